// The plots of μ against the step: a marker follows the current step, and a click moves it.

import { byId, setProps } from "./dom.js";

const MARKED = ["estimates-chart", "comparison-chart"];
const watched = new WeakSet();
let marked = 0;

export const followsStep = (id) => MARKED.includes(id);

export function showFigure(id, { data, layout }) {
  const color = getComputedStyle(byId(id)).getPropertyValue("--latest");
  const marker = { type: "line", x0: marked, x1: marked, yref: "paper", y0: 0, y1: 1 };
  const shapes = [{ ...marker, line: { color, width: 1.5 }, opacity: 0.8 }];
  setProps(id, { figure: { data, layout: { ...layout, shapes } } });
  watch(id);
}

export function markStep(step) {
  marked = step;
  MARKED.forEach(moveMarker);
}

// Plotly reports only clicks on a curve; here the whole height of a step counts.
export function stepClicked({ target, clientX }) {
  const area = target.closest(".nsewdrag");
  const layout = target.closest(".js-plotly-plot")?.layout;
  if (!area || !layout?.meta?.steps) return null;
  const { left, width } = area.getBoundingClientRect();
  const [from, to] = layout.xaxis.range;
  return Math.round(from + ((clientX - left) / width) * (to - from));
}

const plotIn = (id) => byId(id).querySelector(".js-plotly-plot");

// By hand: for any change, Plotly goes over the whole figure, which takes longer than a step may.
function moveMarker(id) {
  const plot = plotIn(id);
  const line = plot?.querySelector(".shapelayer path");
  if (!line) return;
  Object.assign(plot.layout.shapes[0], { x0: marked, x1: marked });
  const { xaxis } = plot._fullLayout;
  const x = xaxis._offset + xaxis.l2p(marked);
  line.setAttribute("d", line.getAttribute("d").replace(/([ML])[^,]+/g, `$1${x}`));
}

// Dash draws a figure a little later, and again on a resize, with the marker where it once was.
function watch(id) {
  const plot = plotIn(id);
  if (!plot?.on) return void setTimeout(watch, 100, id);
  if (watched.has(plot)) return;
  watched.add(plot);
  plot.on("plotly_afterplot", () => moveMarker(id));
  moveMarker(id);
}
