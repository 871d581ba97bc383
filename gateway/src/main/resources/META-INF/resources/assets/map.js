// The map of a portfolio or an earthquake. The server gathers buildings into cells for each view.
import { addCoasts } from "./coasts.js";
import { request, showTrouble } from "./requests.js";
import { loadShaking, shade } from "./shaking.js";

/** @typedef {{ count: number, lat: number, lon: number, level?: string, pga?: number, portfolio?: string, buildingId?: string }} Cell */

const CELL_PIXELS = 44;
/** Where pins overlap, one that is later in this list lies on top. */
const URGENT = ["medium", "yellow", "high", "orange", "catastrophic", "red"];
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 2 });

/**
 * Leaflet reads a string as HTML, so it is only ever given elements.
 *
 * @param {string} tag
 * @param {string} textContent
 * @param {object} [more]
 */
const element = (tag, textContent, more = {}) => Object.assign(document.createElement(tag), { textContent }, more);

/**
 * @param {L.Map} map
 * @param {Cell} cell
 */
function marker(map, { count, lat, lon, level, pga, portfolio, buildingId }) {
  const html = element("span", count > 1 ? compact.format(count) : "", { className: `level ${level ?? ""}` });
  const shaking = pga === undefined ? "" : `, PGA ${pga.toPrecision(2)} g`;
  const title = `${buildingId ?? `${count} buildings, the worst`}: ${level ?? "not graded"}${shaking}`;
  const zIndexOffset = 100 * (URGENT.indexOf(level ?? "") + 1);
  const pin = L.marker([lat, lon], { title, zIndexOffset, icon: L.divIcon({ html, className: "pin", iconSize: [24, 24] }) });
  if (portfolio && buildingId) {
    const href = `/portfolios/${portfolio}/buildings/${encodeURIComponent(buildingId)}`;
    return pin.bindPopup(element("a", title, { href }));
  }
  const closer = () => map.setView([lat, lon], map.getZoom() + 2);
  return pin.on("click keypress", closer);
}

/**
 * @param {L.Map} map
 * @param {L.LatLng} place
 */
function star(map, place) {
  const icon = L.divIcon({ html: element("span", "★", { className: "star" }), className: "pin", iconSize: [24, 24] });
  return L.marker(place, { icon, interactive: false, keyboard: false, zIndexOffset: 1000 }).addTo(map);
}

/** @param {L.Map} map */
function addCoordinates(map) {
  const readout = element("div", "", { className: "coordinates" });
  const show = (/** @type {L.LatLng} */ place) => {
    const { lat, lng } = place.wrap();
    readout.textContent = `${Math.abs(lat).toFixed(3)}°${lat < 0 ? "S" : "N"} ${Math.abs(lng).toFixed(3)}°${lng < 0 ? "W" : "E"}`;
  };
  Object.assign(new L.Control({ position: "topright" }), { onAdd: () => readout }).addTo(map);
  map.on("mousemove", ({ latlng }) => show(latlng)).on("moveend mouseout", () => show(map.getCenter()));
  show(map.getCenter());
}

/**
 * While the drill's form is open, a click on the map is its epicentre.
 *
 * @param {L.Map} map
 */
function enableDrill(map) {
  /** @type {L.Marker | undefined} */
  let chosen;
  map.on("click", ({ latlng }) => {
    const form = document.querySelector("#drill[open] form");
    if (form instanceof HTMLFormElement) {
      chosen?.remove();
      chosen = star(map, latlng);
      form.lat.value = latlng.lat.toFixed(4);
      form.lon.value = latlng.wrap().lng.toFixed(4);
    }
  });
}

/** @param {HTMLElement} container */
export async function showMap(container) {
  const { cells = "", shaking, epicentre, tiles, credit = "" } = container.dataset;
  const map = L.map(container, { minZoom: 1, maxZoom: 18, scrollWheelZoom: false }).setView([20, 0], 1);
  map.attributionControl.setPrefix("Leaflet");
  L.control.scale({ imperial: false }).addTo(map);
  addCoordinates(map);
  enableDrill(map);
  const pins = L.layerGroup().addTo(map);
  const event = L.layerGroup().addTo(map);
  let mapped = false;
  let fitted = false;
  let latest = 0;

  async function drawCells() {
    const mine = ++latest;
    const url = new URL(cells, location.href);
    const cell = (360 * CELL_PIXELS) / 256 / 2 ** map.getZoom();
    url.searchParams.set("view", `${map.getBounds().toBBoxString()},${cell}`);
    /** @type {{ cells: Cell[] }} */
    const layer = await (await request(url)).json();
    if (mine !== latest) {
      return;
    }
    pins.clearLayers();
    for (const one of layer.cells) {
      const fillColor = mapped || one.pga === undefined ? undefined : shade(one.pga, "PGA");
      if (fillColor) {
        pins.addLayer(L.circleMarker([one.lat, one.lon], { radius: 28, stroke: false, fillColor, fillOpacity: 0.6, interactive: false }));
      }
      pins.addLayer(marker(map, one));
    }
  }

  async function refresh() {
    const { extent } = await (await request(cells)).json();
    let box = extent && L.latLngBounds(extent.slice(0, 2), extent.slice(2));
    if (shaking && epicentre) {
      const [lat, lon] = epicentre.split(",").map(Number);
      const place = L.latLng(lat, lon + (box ? 360 * Math.round((box.getCenter().lng - lon) / 360) : 0));
      const overlay = await loadShaking(shaking, place.lng);
      mapped = overlay !== undefined;
      event.clearLayers().addLayer(star(map, place));
      if (overlay) {
        event.addLayer(overlay);
      }
      box = box ? box.extend(place) : place.toBounds(200_000);
    }
    if (box && !fitted) {
      fitted = Boolean(extent);
      map.fitBounds(box, { padding: [40, 40], maxZoom: 12, animate: false });
    }
    await drawCells();
  }

  await refresh();
  map.on("moveend", () => drawCells().catch((error) => showTrouble(error.message)));
  const state = () => document.getElementById("totals")?.dataset.count;
  let drawn = state();
  document.body.addEventListener("htmx:afterSettle", () => {
    if (state() !== drawn) {
      drawn = state();
      refresh().catch((error) => showTrouble(error.message));
    }
  });
  if (tiles) {
    L.tileLayer(tiles, { attribution: element("span", credit).innerHTML }).addTo(map);
  } else {
    await addCoasts(map);
  }
  container.dataset.ready = "";
}
