// The marks that lie over the graph: the scale bar, and the ring around a link too short to see.

import { byId } from "../dom.js";

// In pixels.
const LONGEST_BAR = 120, SHORT_LINK = 30, RING_ROOM = 28;
const calm = matchMedia("(prefers-reduced-motion: reduce)");

// The longest round distance that fits, or null where the unit is unknown.
export function scaleBar(cy, map) {
  if (!map?.km) return null;
  const most = LONGEST_BAR / (map.km * cy.zoom());
  const power = 10 ** Math.floor(Math.log10(most));
  const km = [5, 2, 1].map((digit) => digit * power).find((length) => length <= most);
  const [count, unit] = km < 1 ? [1000 * km, "m"] : [km, "km"];
  const text = `${count.toLocaleString("en")} ${unit}${map.world ? " at the equator" : ""}`;
  return { text, width: km * map.km * cy.zoom() };
}

// The circle around the newest link, or null if the link is long enough to catch the eye.
export function locator(cy) {
  const [newest] = cy.edges(".latest");
  if (!newest) return null;
  const [from, to] = [newest.source().renderedPosition(), newest.target().renderedPosition()];
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const ring = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2, size: length + RING_ROOM };
  return length < SHORT_LINK ? { ...ring, link: newest.id() } : null;
}

export function showMarks(cy, map) {
  const bar = scaleBar(cy, map), ring = locator(cy), circle = byId("locator");
  byId("scale-bar").textContent = bar?.text ?? "";
  byId("scale-bar").style.width = `${bar?.width ?? 0}px`;
  circle.style.cssText = ring
    ? `display: block; left: ${ring.x}px; top: ${ring.y}px; width: ${ring.size}px`
    : "";
  if (ring && ring.link !== circle.dataset.link && !calm.matches) {
    circle.animate({ scale: [3.5, 1], opacity: [0, 1] }, { duration: 350, easing: "ease-out" });
  }
  circle.dataset.link = ring?.link ?? "";
}
