// A file goes to the gateway twice: once to see how it is read, and again when the user confirms.
import { csrfHeaders, request } from "./requests.js";

/** Only the answer to the latest request is shown, so that what is confirmed is what was chosen last. */
let latest = 0;

/** @param {string} id */
const input = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/**
 * @param {HTMLElement} report
 * @param {string} text
 * @param {string} className
 */
function say(report, text, className) {
  report.replaceChildren(Object.assign(document.createElement("p"), { textContent: text, className }));
}

/** @param {boolean} dryRun */
async function send(dryRun) {
  const form = document.forms.namedItem("import-form");
  const report = document.getElementById("import-report");
  const file = input("file").files?.[0];
  if (!form || !report || !file) {
    return;
  }
  const query = new URLSearchParams(input("more").value);
  new FormData(form).forEach((value, name) => value && query.set(name, String(value)));
  query.set("dryRun", String(dryRun));
  const mine = ++latest;
  say(report, `${dryRun ? "Reading" : "Sending"} ${file.name}…`, "notice");
  const headers = { ...csrfHeaders(), "Content-Type": "application/octet-stream" };
  const refresh = () => document.body.dispatchEvent(new Event("imported"));
  // A large file's buildings show in the totals while its rows are still being sent.
  const refreshing = dryRun ? undefined : setInterval(refresh, 3000);
  try {
    const html = await (await request(`${form.action}?${query}`, { method: "POST", body: file, headers })).text();
    if (mine === latest) {
      htmx.swap(report, html, { swapStyle: "innerHTML", swapDelay: 0, settleDelay: 0 });
    }
  } catch (error) {
    if (mine === latest) {
      say(report, /** @type {Error} */ (error).message, "notice bad");
    }
  } finally {
    if (!dryRun) {
      clearInterval(refreshing);
      refresh();
    }
  }
}

export function enableImport() {
  const panel = document.getElementById("import");
  if (!(panel instanceof HTMLDetailsElement)) {
    return;
  }
  panel.addEventListener("change", () => send(true));
  panel.addEventListener("submit", (event) => event.preventDefault());
  panel.addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.id === "confirm-import") {
      send(false);
    }
  });
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (event.dataTransfer?.files.length) {
      event.preventDefault();
      input("file").files = event.dataTransfer.files;
      panel.open = true;
      panel.scrollIntoView();
      send(true);
    }
  });
}
