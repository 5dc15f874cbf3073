// The graph as it stands, as a picture for a paper: on white, with its title and its legend.

import { byId } from "../dom.js";
import { inLightColours, STYLE } from "../theme.js";
import { locator, scaleBar } from "./map.js";
import { LINE_HEIGHT, textWidth } from "./names.js";
import { arrowHead, linkWidth } from "./quick_drawing.js";

// In pixels.
const LEAST_WIDTH = 640, MARGIN = 16, ABOVE = 56, BELOW = 58, BAR_ROOM = 140;
const PNG_WIDTH = 2400;
const { light } = STYLE;

// `fillOf` gives a node's colour in the light theme.
export async function picture(cy, map, fillOf, format) {
  const caption = byId("step-caption").textContent, key = legend(cy);
  const bar = scaleBar(cy, map), [title, result] = heading();
  // The picture is as wide as its longest line of text needs.
  const lines = [textWidth(title, 15, true), textWidth(caption, 12, true) + (bar ? BAR_ROOM : 0), key.width];
  const width = Math.ceil(Math.max(cy.width(), LEAST_WIDTH, ...lines.map((w) => w + 2 * MARGIN)));
  const height = ABOVE + cy.height() + BELOW;
  const frame = { x: (width - cy.width()) / 2, y: ABOVE, width: cy.width(), height: cy.height() };
  const font = getComputedStyle(document.body).fontFamily;
  const whole = svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": font, fill: light.text },
    svg("rect", { width, height, fill: light.surface }),
    text(title, MARGIN, 24, { "font-size": 15, "font-weight": 700 }),
    text(result, MARGIN, 44, { "font-size": 13 }),
    network(cy, fillOf, frame),
    text(caption, MARGIN, height - 38, { "font-weight": 600 }),
    svg("g", { transform: `translate(${MARGIN},${height - 16})` }, ...key.parts),
    ...scale(bar, width - MARGIN, height - 14),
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
  return [title, [mu, ratio, spent].filter(Boolean)].map((parts) => parts.join(" · "));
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
  const isDouble = edge.hasClass("reinforced"), thin = zoom * linkWidth(edge);
  const width = isDouble ? 2 * zoom * edge.numericStyle("underlay-padding") : thin;
  const colour = colourOf(edge, isDouble ? "underlay-color" : "line-color");
  const opacity = edge.style("opacity");
  const directed = edge.style("target-arrow-shape") !== "none";
  const length = edge.classes().length ? 7 + 2.2 * width : 7 * width;
  const head = directed ? arrowHead(control, to, edge.target().renderedWidth() / 2, length) : [];
  const end = directed ? { x: (head[1].x + head[2].x) / 2, y: (head[1].y + head[2].y) / 2 } : to;
  const d = `M${pair(from)}${bend ? `Q${pair(control)} ` : "L"}${pair(end)}`;
  const line = svg("path", { d, fill: "none", stroke: colour, "stroke-width": width, opacity });
  if (edge.style("line-style") === "dashed") line.setAttribute("stroke-dasharray", "6 4");
  const points = head.map(pair).join(" ");
  return [
    line,
    ...(isDouble ? [gap(d, thin)] : []),
    ...(directed ? [svg("polygon", { points, fill: colour, opacity })] : []),
  ];
}

// The white middle of a double line.
const gap = (d, width) => svg("path", { d, fill: "none", stroke: light.surface, "stroke-width": width });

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
  const lines = each.data("label").split("\n");
  const baseline = (row) => y + down + size * (0.35 + LINE_HEIGHT * (row - (lines.length - 1) / 2));
  const font = { "font-size": size, "font-weight": each.style("font-weight") };
  const outline = { stroke: light.surface, "stroke-width": 3, "stroke-linejoin": "round" };
  const layers = [outline, { fill: colourOf(each, "color") }];
  return svg("g", { "text-anchor": "middle" }, ...layers.flatMap((layer) =>
    lines.map((line, row) => text(line, x + right, baseline(row), { ...font, ...layer }))));
}

// The parts of the legend, from the origin to the right, and its width.
function legend(cy) {
  const [second] = cy.edges(".second");
  const strokes = [
    ["original", { stroke: light.link, "stroke-width": 1.5 }],
    ["added", { stroke: light.added, "stroke-width": 2 }],
    ["newest", { stroke: light.latest, "stroke-width": 4 }],
  ];
  if (cy.edges(".reinforced").length) {
    strokes.push(["reinforced", { stroke: light.added, "stroke-width": 5.4 }, 1.8]);
  }
  if (second) {
    const dashed = { stroke: second.data("colour"), "stroke-width": 2, "stroke-dasharray": "5 3" };
    strokes.push([byId("second-name").textContent, dashed]);
  }
  const small = { "font-size": 11, fill: light.muted };
  const stops = [light.negative, light.zero, light.positive].map((colour, number) =>
    svg("stop", { offset: number / 2, "stop-color": colour }));
  const parts = [
    svg("linearGradient", { id: "z" }, ...stops),
    text("z −", 0, 0, small),
    svg("rect", { x: 20, y: -8, width: 48, height: 8, rx: 4, fill: "url(#z)" }),
    text("+", 72, 0, small),
  ];
  let x = 96;
  for (const [words, style, middle] of strokes) {
    const d = `M${rounded(x)},-4h18`;
    parts.push(svg("path", { d, ...style }), ...(middle ? [gap(d, middle)] : []));
    parts.push(text(words, x + 23, 0, small));
    x += 36 + textWidth(words, 11);
  }
  return { parts, width: x };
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
