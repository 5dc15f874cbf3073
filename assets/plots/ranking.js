// The strategies from the best to the worst, which is also the legend of the comparison plot.
// components/page/ranking.py makes the rows.

import { byId, element } from "../dom.js";
import { singleOut } from "./charts.js";

let ranking = { rows: [] };
let step = 0;

export function showRanking(data) {
  ranking = data;
  const box = byId("ranking");
  const focused = box.contains(document.activeElement) && document.activeElement.id;
  const head = ["strategy", "", ...data.head, "links"].map((text) => element("th", {}, text));
  const table = element(
    "table",
    { ariaLabel: "Ranking", onpointerleave: () => singleOut("comparison-chart") },
    element("thead", {}, element("tr", {}, ...head)),
    element("tbody", {}, ...data.rows.map(row)),
  );
  box.replaceChildren(table);
  rankAt(step);
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

// A run that has ended early, as under a budget, stays at its last value.
export function rankAt(current) {
  step = current;
  const table = byId("ranking").firstChild;
  if (!table) return;
  table.rows[0].cells[1].textContent = `${ranking.symbol}, step ${step}`;
  ranking.rows.forEach(({ levels, ended }, number) => {
    table.rows[number + 1].cells[1].textContent = levels[step] ?? (ended ? levels.at(-1) : "");
  });
}

function row({ name, colour, dotted, chosen, second, proved, cells }) {
  const className = dotted ? "stroke dotted" : "stroke";
  const choose = element("button", { id: `choose-${name}`, className, ariaPressed: chosen }, name);
  const mark = element("span", { className: "proved" }, "proved");
  const made = element(
    "tr",
    { onpointerenter: () => singleOut("comparison-chart", name) },
    element("th", { scope: "row" }, choose),
    ...["", ...(proved ? cells.with(-1, mark) : cells)].map((cell) => element("td", {}, cell)),
    element("td", {}, chosen ? "" : eye(name, second)),
  );
  made.classList.toggle("chosen", chosen);
  made.style.setProperty("--colour", colour);
  return does(made, "choose-strategy", name);
}

function eye(name, ariaPressed) {
  const title = `Show the links of ${name} on the graph too`;
  const properties = { id: `second-${name}`, className: "icon-button", title, ariaPressed };
  const button = element("button", properties, element("span", { className: "icon" }));
  return does(button, "show-second", ariaPressed ? null : name);
}

// As `does` in components/page/widgets.py.
function does(control, action, value) {
  Object.assign(control.dataset, { action, value: JSON.stringify(value) });
  return control;
}
