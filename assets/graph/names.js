// Where the names of nodes go: inside the canvas, and off the added links, the nodes and each other.

import { locator } from "./map.js";

// The sides of a node at which its name may stand, best first.
const SIDES = [[0, -1], [0, 1], [1, 0], [-1, 0], [1, -1], [-1, -1], [1, 1], [-1, 1]];
// In pixels: how far from its node a name that must be shown may stand.
const GAPS = [2, 9, 16, 24, 36, 50, 66];
// What it costs a name to cover each kind of thing, or to be cut by the canvas's edge.
const COST = { node: 1, ring: 14, link: 40, name: 300, edge: 1000 };
const LINK_SAMPLING = 5;
export const LINE_HEIGHT = 1.15;
const ruler = new OffscreenCanvas(1, 1).getContext("2d");
const family = getComputedStyle(document.documentElement).getPropertyValue("--font");

export function textWidth(text, size, bold = false) {
  ruler.font = `${bold ? "bold " : ""}${size}px ${family}`;
  return ruler.measureText(text).width;
}

// `claim(node, font, always)` returns the offset of the node's name, and keeps later names off it.
// Where no side is free it returns null or, with `always`, the place that covers least.
export function roomForNames(cy, nodes, links) {
  const [width, height] = [cy.width(), cy.height()], ring = locator(cy);
  const taken = [
    ...nodes.map((node) =>
      box(node.renderedPosition(), radiusOf(node), radiusOf(node), COST.node)),
    ...links.toArray().flatMap((link) => pointsAlong(link).map((at) => box(at, 3, 3, COST.link))),
    ...(ring ? [box(ring, ring.size / 2, ring.size / 2, COST.ring)] : []),
    ...controlsOver(cy.container()),
  ].filter(({ x, y }) => -20 < x && x < width + 20 && -20 < y && y < height + 20);

  function claim(node, font, always) {
    const at = node.renderedPosition(), lines = node.data("label").split("\n");
    if (at.x < 0 || at.y < 0 || at.x > width || at.y > height) return null;
    const across = Math.max(...lines.map((line) => textWidth(line, font, always))) / 2 + 2;
    const down = (lines.length * font * LINE_HEIGHT) / 2;
    const radius = radiusOf(node);
    const gaps = always ? GAPS : GAPS.slice(0, 1), reach = radius + gaps.at(-1) + 2;
    const around = box(at, reach + 2 * across, reach + 2 * down);
    const near = taken.filter((other) => overlap(other, around));
    let best = { cost: always ? Infinity : COST.node };
    for (const gap of gaps) {
      for (const [right, below] of SIDES) {
        const clear = (radius + gap) / Math.hypot(right, below);
        const [x, y] = [at.x + right * (clear + across), at.y + below * (clear + down)];
        // Above or below its node, a name may slide along to stay inside the canvas.
        const slid = below ? Math.min(Math.max(x, across), width - across) : x;
        const place = box({ x: slid, y }, across, down);
        const isCut = slid < across || slid > width - across || y < down || y > height - down;
        place.cost = (isCut ? COST.edge : 0) + (gap - GAPS[0]) / 2;
        for (const other of near) if (overlap(place, other)) place.cost += other.cost;
        if (place.cost < best.cost) best = place;
        if (!best.cost) break;
      }
    }
    if (best.x === undefined) return null;
    taken.push({ ...best, cost: COST.name });
    return { x: best.x - at.x, y: best.y - at.y };
  }

  return { claim };
}

// The overlay draws marked nodes at least this large.
const radiusOf = (node) => Math.max(
  (node.data("size") * node.cy().zoom()) / 2,
  node.hasClass("end") || node.hasClass("picked") ? 7 : 3,
);

// A box is its centre, half its width and half its height.
const box = ({ x, y }, across, down, cost = 0) => ({ x, y, across, down, cost });

const overlap = (a, b) =>
  Math.abs(a.x - b.x) < a.across + b.across && Math.abs(a.y - b.y) < a.down + b.down;

// Points a few pixels apart on the curve of an added link.
function pointsAlong(link) {
  const [from, to] = [link.source().renderedPosition(), link.target().renderedPosition()];
  const [dx, dy] = [to.x - from.x, to.y - from.y], length = Math.hypot(dx, dy) || 1;
  const bend = (link.data("bend") * link.cy().zoom()) / length;
  const count = Math.min(Math.ceil(length / LINK_SAMPLING), 400);
  return Array.from({ length: count }, (_, number) => {
    const t = (number + 0.5) / count, aside = 2 * t * (1 - t) * bend;
    return { x: from.x + t * dx - aside * dy, y: from.y + t * dy + aside * dx };
  });
}

// The boxes of the buttons, the scale bar and the legend that lie over the canvas.
function controlsOver(canvas) {
  const { left, top } = canvas.getBoundingClientRect();
  const controls = document.querySelectorAll("#layout-switch, .zoom, #scale-bar, #legend");
  return [...controls].map((control) => {
    const { x, y, width, height } = control.getBoundingClientRect();
    const centre = { x: x + width / 2 - left, y: y + height / 2 - top };
    return box(centre, width / 2, height / 2, COST.name);
  });
}
