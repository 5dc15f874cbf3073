// What must stay legible at any zoom: the added links, their ends, and as many names as fit.

import { roomForNames } from "./names.js";

// Sizes on the screen, in pixels.
const FONT = 11, STRONG_FONT = 12.5, RING = 2.5, SMALLEST_END = 11, SMALLEST_JOINED = 6;
const WIDTHS = { latest: 4, trial: 2.5, bold: 3, added: 2, second: 2 }, DOUBLE_GAP = 1.8;
// With more nodes than this in sight, names would only be clutter.
const MOST_NAMED = 130;
const NODE_STYLES = "font-size text-outline-width text-margin-y text-margin-x border-width " +
  "width height";

let cy;
let timer;
let styled; // the nodes that were given sizes of their own

export function watchOverlay(instance) {
  [cy, styled] = [instance, instance.collection()];
  cy.on("viewport dragfree resize", () => {
    clearTimeout(timer);
    timer = setTimeout(refreshOverlay, 80);
  });
  cy.on("mouseover", "node", ({ target }) => hover(target));
  cy.on("mouseout", "node", () => hover(null));
}

export function refreshOverlay() {
  const zoom = cy.zoom();
  const marked = cy.filter((each) => each.classes().length > 0);
  cy.batch(() => {
    marked.edges().forEach((edge) => {
      const stroke = WIDTHS[Object.keys(WIDTHS).find((kind) => edge.hasClass(kind))] / zoom;
      const isDouble = edge.hasClass("reinforced"), width = isDouble ? DOUBLE_GAP / zoom : stroke;
      if (isDouble) edge.style("underlay-padding", (width + stroke) / 2 + 0.8 / zoom);
      // The length that we want, over the one that Cytoscape gives an arrow on such a link.
      const arrow = ((isDouble ? 12 : 7) / zoom + 2.2 * stroke) / (0.3 * Math.max((13.37 * width) ** 0.9, 29));
      edge.style({ width, "arrow-scale": arrow, "line-dash-pattern": [6 / zoom, 4 / zoom] });
    });
    styled.removeClass("named").removeStyle(NODE_STYLES);
    // From the top down, so that the names of two close nodes go above and below them.
    const strong = marked.nodes(".end, .picked").sort((a, b) => a.position("y") - b.position("y"));
    const visible = inSight();
    const room = roomForNames(cy, visible.union(marked.nodes()), marked.edges());
    styled = marked.nodes().union(visible);
    marked.nodes(".joined, .unplaced").forEach((node) => outline(node, SMALLEST_JOINED, 1.5));
    strong.forEach((node) => {
      outline(node, SMALLEST_END, RING);
      name(node, STRONG_FONT, room, true);
    });
    const plain = visible.difference(strong);
    plain.not(".joined, .unplaced").style("border-width", 1 / zoom);
    // The ends of added links have the first claim to a name, and then the largest nodes.
    const claim = (node) => node.data("size") * (node.hasClass("joined") ? 10 : 1);
    plain.sort((a, b) => claim(b) - claim(a))
      .forEach((node) => void name(node, FONT, room, false));
  });
}

function outline(node, smallest, border) {
  const size = Math.max(node.data("size"), smallest / cy.zoom());
  node.style({ width: size, height: size, "border-width": border / cy.zoom() });
}

// The tooltip is plain text, and costs no drawing.
function hover(node) {
  cy.container().title = node?.data("name") ?? "";
  cy.container().style.cursor = node ? "pointer" : "";
}

function inSight() {
  const { x1, x2, y1, y2 } = cy.extent();
  const nodes = cy.nodes().filter((node) => {
    const { x, y } = node.position();
    return x1 < x && x < x2 && y1 < y && y < y2;
  });
  return nodes.length <= MOST_NAMED ? nodes : cy.collection();
}

function name(node, font, room, always) {
  const offset = room.claim(node, font, always), zoom = cy.zoom();
  if (!offset) return;
  node.addClass("named").style({
    "font-size": font / zoom,
    "text-outline-width": 2 / zoom,
    "text-margin-x": offset.x / zoom,
    "text-margin-y": offset.y / zoom,
  });
}
