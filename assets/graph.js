// The Cytoscape instance: its elements, and how they look at a step.

import { send } from "./channel.js";
import { byId } from "./dom.js";
import { refreshOverlay, watchOverlay } from "./overlay.js";
import { drawQuickly, recolour, redraw } from "./quick_drawing.js";

const PADDING = 26;
const CLOSEST_FIT = 4;
const A = "a".charCodeAt(0); // the letter of the first shade

let cy;
let drawing = null;
let nodes = []; // in the order of a frame's shades
let colours = [];
let picked = [];
let fitted = true; // whether the user has left the pan and the zoom alone

export function startGraph() {
  const box = byId("graph");
  cy = box._cyreg.cy;
  // dash-cytoscape would copy the whole graph into Dash on each of these, and then draw it again.
  cy.off("add remove dragfree tap mouseover mouseout viewport");
  drawQuickly(cy);
  watchOverlay(cy);
  cy.on("tap", ({ target }) => send("tap", { drawing, node: target.data("node") ?? null }));
  cy.on("dragfree", "node", ({ target }) =>
    send("move", { drawing, node: target.data("node"), ...target.position() }),
  );
  cy.on("dragpan scrollzoom pinchzoom", () => (fitted = false));
  // Taps miss once the page has shifted under the graph.
  box.addEventListener("pointerenter", () => cy.renderer().invalidateContainerClientCoordsCache());
  new ResizeObserver(() => {
    cy.resize();
    if (fitted) fit();
  }).observe(box);
}

// A reduced view grows: what is drawn already stays as it is.
export function draw({ id, look, elements }) {
  if (id !== drawing) {
    cy.elements().remove();
    [drawing, fitted] = [id, true];
  }
  // Before the elements, so that each of them is styled only once.
  if (look) {
    cy.style().fromJson(look.stylesheet).update();
    colours = look.colours;
  }
  if (elements) {
    const missing = elements.filter(({ data }) => !cy.hasElementWithId(data.id));
    cy.add(missing.map((each) => ({ ...each, data: { ...each.data, colour: "grey" } })));
    nodes = elements.filter((each) => each.position).map(({ data }) => cy.$id(data.id));
    if (fitted) fit();
  }
}

// `frames` runs from the original network to the step to show.
export function showFrames(frames) {
  const links = frames.slice(1).map(({ ends }) => ends);
  cy.batch(() => {
    const wanted = cy.collection(links.map((ends) => link("added", ends)));
    const marked = cy.filter((each) => each.classes().length > 0).removeClass("latest end");
    marked.edges(".added").difference(wanted).remove();
    wanted.last().addClass("latest").connectedNodes().addClass("end");
  });
  paint(frames.at(-1)?.shades ?? "");
  refreshOverlay();
}

// The node that was searched for, then the two ends of the user's own link; null for none.
export function showPicked(ids) {
  const [found, source, target] = ids.map((id) => (cy.hasElementWithId(id) ? id : null));
  if (String([found, source, target]) === String(picked)) return;
  if (found && found !== picked[0]) bringIntoSight(cy.$id(found));
  picked = [found, source, target];
  cy.edges(".trial").remove();
  cy.nodes(".picked").removeClass("picked");
  picked.filter(Boolean).forEach((id) => cy.$id(id).addClass("picked"));
  if (source && target && source !== target) link("trial", [source, target]);
  refreshOverlay();
}

export function fit() {
  fitted = true;
  if (!nodes.length) return;
  const [xs, ys] = ["x", "y"].map((axis) => nodes.map((node) => node.position(axis)));
  const [x1, x2, y1, y2] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const room = (size, from, to) => Math.max(size - 2 * PADDING, 1) / (to - from + 10);
  const zoom = Math.min(room(cy.width(), x1, x2), room(cy.height(), y1, y2), CLOSEST_FIT);
  const pan = { x: (cy.width() - zoom * (x1 + x2)) / 2, y: (cy.height() - zoom * (y1 + y2)) / 2 };
  cy.viewport({ zoom, pan });
}

export function zoom(direction) {
  fitted = false;
  const renderedPosition = { x: cy.width() / 2, y: cy.height() / 2 };
  cy.zoom({ level: cy.zoom() * 1.5 ** direction, renderedPosition });
}

export function picture(format) {
  const bg = getComputedStyle(document.body).getPropertyValue("--surface");
  if (format === "svg") return new Blob([cy.svg({ full: true, bg })], { type: "image/svg+xml" });
  return cy.png({ output: "blob", full: true, bg, maxWidth: 2400, maxHeight: 2400 });
}

// The link of this kind between two nodes, added if it is not there. It bends, so as not to hide
// the links that it crosses.
function link(kind, [source, target]) {
  const id = `${kind}-${source}-${target}`;
  if (cy.hasElementWithId(id)) return cy.$id(id)[0];
  const [from, to] = [cy.$id(source).position(), cy.$id(target).position()];
  const bend = (kind === "added" ? -0.14 : 0.14) * Math.hypot(to.x - from.x, to.y - from.y);
  return cy.add({ data: { id, source, target, bend }, classes: kind })[0];
}

function paint(shades) {
  const neutral = colours[(colours.length - 1) / 2];
  nodes.forEach((node, row) => recolour(node, colours[shades.charCodeAt(row) - A] ?? neutral));
  redraw(cy);
}

function bringIntoSight(node) {
  const { x, y } = node.renderedPosition();
  if (x < 0 || y < 0 || x > cy.width() || y > cy.height()) cy.center(node);
}
