// What every page needs: the CSRF token on htmx's requests, errors in words, and the parts that a page has.
import { drawCharts } from "./charts.js";
import { enableImport } from "./import.js";
import { showMap } from "./map.js";
import { csrfHeaders, describeFailure, showTrouble } from "./requests.js";

/**
 * @param {string} name
 * @param {(detail: { headers: Record<string, string>, xhr: XMLHttpRequest, successful?: boolean }) => void} listener
 */
function onHtmx(name, listener) {
  document.body.addEventListener(`htmx:${name}`, (event) => listener(/** @type {CustomEvent} */ (event).detail));
}

onHtmx("configRequest", ({ headers }) => Object.assign(headers, csrfHeaders()));
onHtmx("responseError", ({ xhr }) => showTrouble(describeFailure(xhr.status, xhr.responseText)));
onHtmx("sendError", () => showTrouble(describeFailure(0, "")));
onHtmx("afterSettle", drawCharts);

document.body.addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.id === "print") {
    window.print();
  }
});

drawCharts();
enableImport();
const map = document.querySelector(".map");
if (map instanceof HTMLElement) {
  showMap(map).catch((error) => showTrouble(error.message));
}
