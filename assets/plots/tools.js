// The buttons on each plot: enlarge it, or save it for a paper.

import { byId } from "../dom.js";
import { inLightColours } from "../theme.js";
import { figureIn } from "./charts.js";

// In pixels. The type is then about 7 points in one column of a paper, and 13 across the page.
const WIDTH = 600, HEIGHT = 380, FONT = 15;
const PNG_SCALE = 4;

// Enlarge the card that holds a plot or the graph, or put it back.
// As a popover the card lies over the page, and Escape or a click beside it puts it back.
export function enlarge(id) {
  const card = byId(id).closest(".enlargeable");
  if (card.popover) return card.hidePopover();
  card.popover = "auto";
  card.ontoggle = ({ newState }) => newState === "closed" && (card.popover = null);
  card.showPopover();
}

// The plot on white, with its legend and without the step's marker.
export async function plotPicture(id, format) {
  const { data, layout } = JSON.parse(inLightColours(JSON.stringify(figureIn(id))));
  const { font, legend, xaxis, yaxis, margin } = layout.template.layout;
  const titles = [xaxis.title.font, yaxis.title.font, font];
  const ticks = [xaxis.tickfont, yaxis.tickfont, legend.font];
  titles.forEach((each) => Object.assign(each, { size: FONT, color: font.color }));
  ticks.forEach((each) => Object.assign(each, { size: FONT - 2, color: font.color }));
  [xaxis, yaxis].forEach((axis) => Object.assign(axis, { showline: true, linecolor: font.color }));
  Object.assign(margin, { l: 64, b: 52, t: 32 });
  const width = layout.xaxis2 ? 1.6 * WIDTH : WIDTH;
  const size = { format, width, height: HEIGHT, scale: format === "png" ? PNG_SCALE : 1 };
  const url = await window.Plotly.toImage({ data, layout: { ...layout, showlegend: true } }, size);
  return (await fetch(url)).blob();
}
