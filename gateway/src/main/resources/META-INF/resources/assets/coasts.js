// The land, for a map that has no tile server.
import { request } from "./requests.js";

const UNITS_PER_DEGREE = 250;

/**
 * @param {string} line an encoded polyline: differences, five bits to a character
 * @returns {[number, number][]} latitudes and longitudes
 */
function decode(line) {
  /** @type {[number, number][]} */
  const ring = [];
  let at = 0;
  const next = () => {
    let value = 0;
    for (let shift = 0, bits = 32; bits >= 32; shift += 5) {
      bits = line.charCodeAt(at++) - 63;
      value |= (bits & 31) << shift;
    }
    return value & 1 ? ~(value >> 1) : value >> 1;
  };
  for (let lat = 0, lon = 0; at < line.length; ) {
    lat += next();
    lon += next();
    ring.push([lat / UNITS_PER_DEGREE, lon / UNITS_PER_DEGREE]);
  }
  return ring;
}

/**
 * Draws the rings that are in view, in each copy of the world that the view reaches.
 *
 * @param {L.Map} map
 */
export async function addCoasts(map) {
  const text = await (await request("/assets/coasts.txt")).text();
  const rings = text
    .split("\n")
    .filter((line) => line && !line.startsWith("#"))
    .map(decode)
    .map((points) => ({ points, box: L.latLngBounds(points) }));
  const renderer = L.canvas({ pane: "tilePane", padding: 0.5 });
  const land = L.polygon([], { renderer, interactive: false, color: "#8795a1", weight: 1, fillColor: "#f5f2ea", fillOpacity: 1 }).addTo(map);
  const redraw = () => {
    const view = map.getBounds().pad(0.5);
    land.setLatLngs(
      [-360, 0, 360].flatMap((turn) => {
        const shifted = L.latLngBounds([view.getSouth(), view.getWest() - turn], [view.getNorth(), view.getEast() - turn]);
        return rings.filter(({ box }) => box.intersects(shifted)).map(({ points }) => points.map(([lat, lon]) => L.latLng(lat, lon + turn)));
      }),
    );
  };
  map.on("moveend", redraw).attributionControl.addAttribution("Natural Earth");
  redraw();
}
