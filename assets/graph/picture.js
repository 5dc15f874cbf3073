// The graph as it stands, as a picture for a paper: on white, with its title and its legend.

import { byId } from "../dom.js";
import { inLightColours, STYLE } from "../theme.js";
import { locator, scaleBar } from "./map.js";
import { arrowHead, linkWidth } from "./quick_drawing.js";

// In pixels.
const LEAST_WIDTH = 640, MARGIN = 16, ABOVE = 56, BELOW = 58;
const PNG_WIDTH = 2400;
const { light } = STYLE;

// `fillOf` gives a node's colour in the light theme.
export async function picture(cy, map, fillOf, format) {
  const width = Math.max(cy.width(), LEAST_WIDTH), height = ABOVE + cy.height() + BELOW;
  const frame = { x: (width - cy.width()) / 2, y: ABOVE, width: cy.width(), height: cy.height() };
  const font = getComputedStyle(document.body).fontFamily;
  const whole = svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": font, fill: light.text },
    svg("rect", { width, height, fill: light.surface }),
    ...heading(),
    network(cy, fillOf, frame),
    text(byId("step-caption").textContent, MARGIN, height - 38, { "font-weight": 600 }),
    ...legend(cy, height - 16),
    ...scale(scaleBar(cy, map), width - MARGIN, height - 14),
  );
  const file = new Blob([new XMLSerializer().serializeToString(whole)], { type: "image/svg+xml" });
  return format === "svg" ? file : asPng(file, height / width);
}

function heading() {
  const [name, count, symbol, start, value, ratio, spent] = [
    "network-name", "step-count", "mu-symbol", "mu-start", "mu-value", "mu-ratio", "spent",
  ].map((id) => byId(id).textContent);
  const title = [`\u2068${name}\u2069`, byId("strategy").value, `step ${count.replace("/", "of")}`];
  const mu = count.startsWith("0") ? `${symbol} = ${value}` : `${symbol} ${start} → ${value}`;
  return [
    text(title.join(" · "), MARGIN, 24, { "font-size": 15, "font-weight": 700 }),
    text([mu, ratio, spent].filter(Boolean).join(" · "), MARGIN, 44, { "font-size": 13 }),
  ];
}

function network(cy, fillOf, frame) {
  const group = svg("svg", frame), ring = locator(cy);
  if (ring) {
    const style = { stroke: light.latest, fill: light.latest, "fill-opacity": 0.14 };
    group.append(svg("circle", { cx: ring.x, cy: ring.y, r: ring.size / 2, ...style }));
  }
  for (const each of cy.elements().sort((a, b) => a.style("z-index") - b.style("z-index"))) {
    group.append(...(each.isEdge() ? link(each, cy.zoom()) : [node(each, fillOf(each))]));
  }
  group.append(...cy.nodes(".named").map(name));
  return group;
}

function link(edge, zoom) {
  const [from, to] = [edge.source().renderedPosition(), edge.target().renderedPosition()];
  const bend = (zoom * (edge.data("bend") ?? 0)) / (Math.hypot(to.x - from.x, to.y - from.y) || 1);
  const control = {
    x: (from.x + to.x) / 2 - bend * (to.y - from.y),
    y: (from.y + to.y) / 2 + bend * (to.x - from.x),
  };
  const [width, colour] = [zoom * linkWidth(edge), colourOf(edge, "line-color")];
  const opacity = edge.style("opacity");
  const directed = edge.style("target-arrow-shape") !== "none";
  const length = edge.classes().length ? 7 + 2.2 * width : 7 * width;
  const head = directed ? arrowHead(control, to, edge.target().renderedWidth() / 2, length) : [];
  const end = directed ? { x: (head[1].x + head[2].x) / 2, y: (head[1].y + head[2].y) / 2 } : to;
  const d = `M${pair(from)}${bend ? `Q${pair(control)} ` : "L"}${pair(end)}`;
  const line = svg("path", { d, fill: "none", stroke: colour, "stroke-width": width, opacity });
  if (edge.style("line-style") === "dashed") line.setAttribute("stroke-dasharray", "6 4");
  const points = head.map(pair).join(" ");
  return directed ? [line, svg("polygon", { points, fill: colour, opacity })] : [line];
}

function node(each, fill) {
  const { x, y } = each.renderedPosition(), r = each.renderedWidth() / 2;
  const border = each.numericStyle("border-width") * each.cy().zoom();
  const style = { fill, stroke: colourOf(each, "border-color"), "stroke-width": border };
  if (!each.hasClass("unplaced")) return svg("circle", { cx: x, cy: y, r, ...style });
  return svg("path", { d: `M${x - r},${y}l${r},${-r} ${r},${r} ${-r},${r}z`, ...style });
}

// Twice over, since not every program that reads SVG can paint the outline under the letters.
function name(each) {
  const { x, y } = each.renderedPosition(), zoom = each.cy().zoom();
  const [size, right, down] = ["font-size", "text-margin-x", "text-margin-y"]
    .map((property) => zoom * each.numericStyle(property));
  const baseline = y + down + 0.35 * size;
  const font = { "font-size": size, "font-weight": each.style("font-weight") };
  const outline = { stroke: light.surface, "stroke-width": 3, "stroke-linejoin": "round" };
  const layers = [outline, { fill: colourOf(each, "color") }];
  return svg("g", { "text-anchor": "middle" }, ...layers.map((layer) =>
    text(each.data("label"), x + right, baseline, { ...font, ...layer })));
}

function legend(cy, y) {
  const [second] = cy.edges(".second");
  const strokes = [
    ["original", { stroke: light.link, "stroke-width": 1.5 }],
    ["added", { stroke: light.added, "stroke-width": 2 }],
    ["newest", { stroke: light.latest, "stroke-width": 4 }],
  ];
  if (second) {
    const dashed = { stroke: second.data("colour"), "stroke-width": 2, "stroke-dasharray": "5 3" };
    strokes.push([byId("second-name").textContent, dashed]);
  }
  const small = { "font-size": 11, fill: light.muted };
  const stops = [light.negative, light.zero, light.positive].map((colour, number) =>
    svg("stop", { offset: number / 2, "stop-color": colour }));
  const parts = [
    svg("linearGradient", { id: "z" }, ...stops),
    text("z −", MARGIN, y, small),
    svg("rect", { x: MARGIN + 20, y: y - 8, width: 48, height: 8, rx: 4, fill: "url(#z)" }),
    text("+", MARGIN + 72, y, small),
  ];
  strokes.forEach(([words, style], number) => {
    const x = MARGIN + 96 + 74 * number;
    parts.push(svg("path", { d: `M${x},${y - 4}h18`, ...style }), text(words, x + 23, y, small));
  });
  return parts;
}

function scale(bar, right, y) {
  if (!bar) return [];
  const d = `M${right},${y - 26}v4h${-bar.width}v-4`;
  return [
    svg("path", { d, fill: "none", stroke: light.text }),
    text(bar.text, right, y - 30, { "font-size": 11, "text-anchor": "end" }),
  ];
}

async function asPng(file, aspect) {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_WIDTH, Math.round(PNG_WIDTH * aspect));
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return canvas.convertToBlob();
}

function colourOf(each, property) {
  const digits = each.numericStyle(property).slice(0, 3).map((v) => v.toString(16).padStart(2, 0));
  return inLightColours(`#${digits.join("")}`);
}

const rounded = (value) => (typeof value === "number" ? Number(value.toFixed(2)) : value);
const pair = ({ x, y }) => `${rounded(x)},${rounded(y)}`;

// XML cannot hold control characters, which a name may.
const text = (words, x, y, style) =>
  svg("text", { x, y, "font-size": 12, ...style }, words.replace(/\p{Cc}/gu, " "));

function svg(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, rounded(value));
  made.append(...children);
  return made;
}
