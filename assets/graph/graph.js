// The Cytoscape instance: its elements, and how they look at a step.

import { send } from "../channel.js";
import { byId } from "../dom.js";
import { showMarks } from "./map.js";
import { refreshOverlay, watchOverlay } from "./overlay.js";
import { picture } from "./picture.js";
import { drawQuickly, recolour, redraw, resize } from "./quick_drawing.js";

const PADDING = 26, MAP_PADDING = 14;
const CLOSEST_FIT = 4;
// A followed link fills a third of the height, or is shown among a dozen typical links' lengths.
const FOLLOWED_ROOM = 3, LEAST_SURROUNDINGS = 600;
// A map, or a layout with more nodes than this, is offered the button that follows the newest link.
const FEW_NODES = 130;
const A = "a".charCodeAt(0); // the letter of the first shade

let cy;
let drawing = null;
let nodes = []; // in the order of a frame's shades
let look = {}; // see look() in components/figures/graph.py
let shades = "";
let picked = [];
let fitted = true; // whether the user has left the pan and the zoom alone
let following = false; // whether the view goes to the newest link at each step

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
  cy.on("dragpan", () => setFollowing(false));
  cy.on("zoom", keepSizesOnMap);
  cy.on("viewport drag", () => showMarks(cy, look.map));
  // Taps miss once the page has shifted under the graph.
  box.addEventListener("pointerenter", () => cy.renderer().invalidateContainerClientCoordsCache());
  const sizes = new ResizeObserver(() => {
    cy.resize();
    if (fitted) fit();
  });
  [box, byId("legend")].forEach((each) => sizes.observe(each));
}

// A reduced view grows: what is drawn already stays as it is.
export function draw({ id, look: newLook, elements }) {
  if (id !== drawing) {
    cy.elements().remove();
    [drawing, fitted, nodes, picked] = [id, true, [], []];
  }
  // Before the elements, so that each of them is styled only once.
  if (newLook) {
    look = newLook;
    cy.style().fromJson(look.stylesheet).update();
  }
  if (elements) {
    const missing = elements.filter(({ data }) => !cy.hasElementWithId(data.id));
    cy.add(missing.map((each) => ({ ...each, data: { ...each.data, colour: "grey" } })));
    nodes = elements.filter((each) => each.position).map(({ data }) => cy.$id(data.id));
    byId("follow").style.display = look.map || nodes.length > FEW_NODES ? "" : "none";
    if (fitted) fit();
  }
  keepSizesOnMap();
}

// `frames` runs from the original network to the step to show. `second` holds the links and the
// colour of a second strategy, if one is shown.
export function showFrames(frames, second) {
  cy.batch(() => {
    const marked = cy.filter((each) => each.classes().length > 0).removeClass("latest end joined");
    const added = cy.collection(
      frames.slice(1).map(({ ends, reinforces }) => link("added", ends, { reinforces })));
    const others = second?.links.map((ends) => link("second", ends, second)) ?? [];
    marked.edges(".added, .second").difference(added.union(cy.collection(others))).remove();
    added.last().addClass("latest").connectedNodes().addClass("end");
    // On a map, added links may be very short: they are bolder, and their ends are marked too.
    if (look.map) added.addClass("bold").connectedNodes().addClass("joined");
  });
  shades = frames.at(-1)?.shades ?? "";
  nodes.forEach((node, row) => recolour(node, shadeOf(row, look.colours)));
  if (following) goToNewest();
  redraw(cy);
  refreshOverlay();
  showMarks(cy, look.map);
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
  setFollowing(false);
  if (!nodes.length) return;
  const [xs, ys] = ["x", "y"].map((axis) => nodes.map((node) => node.position(axis)));
  const [x1, x2, y1, y2] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const padding = look.map && nodes.length > FEW_NODES ? MAP_PADDING : PADDING;
  // The viewport that fits the nodes beside a strip at the left, or above one at the bottom.
  const leaving = (left, bottom) => {
    const [width, height] = [cy.width() - left, cy.height() - bottom];
    const room = (size, from, to) => Math.max(size - 2 * padding, 1) / (to - from + 10);
    const zoom = Math.min(room(width, x1, x2), room(height, y1, y2), CLOSEST_FIT);
    const pan = { x: left + (width - zoom * (x1 + x2)) / 2, y: (height - zoom * (y1 + y2)) / 2 };
    return { zoom, pan };
  };
  // Only a legend that would hide a node is given room.
  const whole = leaving(0, 0), { right, top } = legendCorner();
  const hides = xs.some((x, row) =>
    whole.pan.x + whole.zoom * x < right + 8 && whole.pan.y + whole.zoom * ys[row] > top - 8);
  const choices = hides ? [leaving(right, 0), leaving(0, cy.height() - top)] : [whole];
  cy.viewport(choices.sort((a, b) => b.zoom - a.zoom)[0]);
}

// The legend's upper right corner on the canvas, or a point off it if the legend is elsewhere.
function legendCorner() {
  const [canvas, legend] = ["graph", "legend"].map((id) => byId(id).getBoundingClientRect());
  const isOver = byId("key").classList.contains("cornered");
  return { right: legend.right - canvas.left, top: isOver ? legend.top - canvas.top : Infinity };
}

export function zoom(direction) {
  fitted = false;
  const renderedPosition = { x: cy.width() / 2, y: cy.height() / 2 };
  cy.zoom({ level: cy.zoom() * 1.5 ** direction, renderedPosition });
}

export function follow() {
  if (following) return fit();
  setFollowing(true);
  goToNewest();
}

export function graphPicture(format) {
  const fills = new Map(nodes.map((node, row) => [node.id(), shadeOf(row, look.lightColours)]));
  return picture(cy, look.map, (node) => `rgb(${fills.get(node.id())})`, format);
}

function setFollowing(on) {
  following = byId("follow").ariaPressed = on;
}

function goToNewest() {
  const [newest] = cy.edges(".latest");
  if (!newest) return;
  fitted = false;
  const [from, to] = [newest.source().position(), newest.target().position()];
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const zoom = cy.height() / Math.max(FOLLOWED_ROOM * length, LEAST_SURROUNDINGS);
  centreOn((from.x + to.x) / 2, (from.y + to.y) / 2, zoom);
}

function centreOn(x, y, zoom) {
  cy.viewport({ zoom, pan: { x: cy.width() / 2 - zoom * x, y: cy.height() / 2 - zoom * y } });
}

// On a map, nodes grow much less than the zoom, so that zooming in parts close neighbours.
function keepSizesOnMap() {
  resize(look.map ? nodes : [], look.map ? (look.map.pixel * cy.zoom()) ** -0.65 : 1);
}

// The link of this kind between two nodes, added if it is not there. It bends, so as not to hide
// the links that it crosses; one that reinforces a link lies on that link.
function link(kind, [source, target], { colour = "", reinforces = false } = {}) {
  const id = `${kind}${colour}-${source}-${target}`;
  if (cy.hasElementWithId(id)) return cy.$id(id)[0];
  const [from, to] = [cy.$id(source).position(), cy.$id(target).position()];
  const bend = (kind === "added" ? -0.14 : 0.14) * Math.hypot(to.x - from.x, to.y - from.y);
  const data = { id, source, target, bend: reinforces ? 0 : bend, colour };
  return cy.add({ data, classes: reinforces ? `${kind} reinforced` : kind })[0];
}

const shadeOf = (row, colours) =>
  colours[shades.charCodeAt(row) - A] ?? colours[(colours.length - 1) / 2];

function bringIntoSight(node) {
  const { x, y } = node.renderedPosition();
  if (x < 0 || y < 0 || x > cy.width() || y > cy.height()) cy.center(node);
}
