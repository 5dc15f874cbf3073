// The strategies from the best to the worst, which is also the legend of the comparison plot.
// components/page/ranking.py makes the rows.

import { byId, element, scrollToRow } from "../dom.js";
import { singleOut } from "./charts.js";

let ranking = { rows: [] };
let step = 0;

export function showRanking(data) {
  const newlyChosen = chosenIn(data) !== chosenIn(ranking);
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
  const { scrollTop } = box;
  box.replaceChildren(table);
  rankAt(step);
  box.scrollTop = scrollTop;
  if (newlyChosen) scrollToRow(box, table.querySelector(".chosen"));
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

const chosenIn = ({ rows }) => rows.find(({ chosen }) => chosen)?.name;

function row({ name, colour, dotted, chosen, second, proved, cells }) {
  const className = dotted ? "stroke dotted" : "stroke";
  const choose = element("button", { id: `choose-${name}`, className, ariaPressed: chosen }, name);
  const title = `Show the links of ${name} on the graph too`;
  const show = element(
    "button",
    { id: `second-${name}`, className: "icon-button", title, ariaPressed: second, disabled: chosen },
    element("span", { className: "icon" }),
  );
  const mark = element("span", { className: "proved", title: "No allowed choice is better" }, "proved");
  const made = element(
    "tr",
    { className: chosen ? "chosen" : "", onpointerenter: () => singleOut("comparison-chart", name) },
    element("th", { scope: "row" }, choose),
    ...["", ...(proved ? cells.with(-1, mark) : cells)].map((cell) => element("td", {}, cell)),
    element("td", {}, does(show, "show-second", second ? null : name)),
  );
  made.style.setProperty("--colour", colour);
  return does(made, "choose-strategy", name);
}

// As `does` in components/page/widgets.py.
function does(control, action, value) {
  Object.assign(control.dataset, { action, value: JSON.stringify(value) });
  return control;
}
