// Draws the figures that the server sends. On a plot against the step, a marker follows the
// current step and a click moves it.

import { byId, element, painted } from "../dom.js";
import { STYLE } from "../theme.js";

const PLOTLY = "plotly.js";
// The browser fetches and compiles it in the background, while Dash builds the page.
document.head.append(element("link", { rel: "preload", as: "script", href: PLOTLY }));

// By the id of its place in the page: the figure, and the element that Plotly draws it in.
const charts = new Map();
const undrawn = new Set();
const resizes = new ResizeObserver((entries) => entries.forEach(({ target }) => redraw(target.id)));
let drawing = false;
let marked = 0;

export const figureIn = (id) => charts.get(id)?.figure;

export function showFigure(id, figure) {
  if (!charts.has(id)) {
    charts.set(id, { plot: byId(id).appendChild(element("div")) });
    resizes.observe(byId(id));
  }
  charts.get(id).figure = figure;
  redraw(id);
}

// Running Plotly's script takes longer than all else in the page, so the graph is painted first.
// If it fails to load, the next figure tries again.
async function loadPlotly() {
  if (window.Plotly) return;
  await painted();
  await new Promise((onload, onerror) => {
    document.body.append(element("script", { src: PLOTLY, onload, onerror }));
  });
}

export function markStep(step) {
  marked = step;
  charts.forEach(({ plot }) => moveMarker(plot));
}

// Plotly reports only clicks on a curve; here the whole height of a step counts.
export function stepClicked({ target, clientX }) {
  const area = target.closest(".nsewdrag");
  const layout = target.closest(".js-plotly-plot")?.layout;
  if (!area || !layout?.meta?.steps) return null;
  const { left, width } = area.getBoundingClientRect();
  const [from, to] = layout.xaxis.range;
  const clicked = from + ((clientX - left) / width) * (to - from);
  const gaps = layout.meta.steps.map((x) => Math.abs(x - clicked));
  return gaps.indexOf(Math.min(...gaps));
}

// Fades all curves but the one called `name`, or none if that is undefined.
export function singleOut(id, name) {
  for (const curve of byId(id).querySelectorAll(".scatterlayer .trace")) {
    curve.classList.toggle("faded", Boolean(name) && curve.__data__[0].trace.name !== name);
  }
}

// One plot a frame, so that the page stays lively; a figure that is replaced meanwhile is skipped.
async function redraw(id) {
  undrawn.add(id);
  byId(id).ariaBusy = true;
  if (drawing) return;
  drawing = true;
  try {
    await loadPlotly();
    for (const next of undrawn) {
      await painted();
      undrawn.delete(next);
      byId(next).ariaBusy = false;
      draw(byId(next), charts.get(next));
    }
  } finally {
    drawing = false;
  }
}

function draw({ clientWidth: width, clientHeight: height }, { plot, figure }) {
  if (!width || !height) return; // its tab is hidden
  // Plotly writes into what it is given, and the figure must stay fit to be saved.
  const { data, layout } = structuredClone(figure);
  if (layout.meta?.steps) {
    const line = { color: getComputedStyle(plot).getPropertyValue("--latest"), width: 1.5 };
    const x = markerAt(layout);
    layout.shapes = [{ type: "line", x0: x, x1: x, yref: "paper", y0: 0, y1: 1, line }];
  }
  window.Plotly.react(plot, data, { ...layout, width, height }, STYLE.plots);
}

const markerAt = ({ meta: { steps } }) => steps[marked] ?? steps.at(-1);

// By hand: for any change, Plotly goes over the whole figure, which takes longer than a step may.
function moveMarker(plot) {
  const line = plot.querySelector(".shapelayer path");
  if (!line || !plot.layout.meta?.steps) return;
  const x = markerAt(plot.layout);
  Object.assign(plot.layout.shapes[0], { x0: x, x1: x });
  const { xaxis } = plot._fullLayout;
  const pixel = xaxis._offset + xaxis.l2p(x);
  line.setAttribute("d", line.getAttribute("d").replace(/([ML])[^,]+/g, `$1${pixel}`));
}
