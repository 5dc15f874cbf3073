// Starts the page, and sends each event to the script that deals with it.

import { poll, receive, send } from "./channel.js";
import { changed, refuseUnfit, saveFile, showProps, strategyOption, uploaded } from "./controls.js";
import { byId, painted, setProps } from "./dom.js";
import * as graph from "./graph/graph.js";
import { actionFor } from "./keys.js";
import { jump, moves, showTimeline, startPlayer } from "./player.js";
import { showFigure, stepClicked } from "./plots/charts.js";
import { showRanking } from "./plots/ranking.js";
import { enlarge, plotPicture } from "./plots/tools.js";
import { startTables } from "./tables.js";
import { applyTheme, switchTheme, system } from "./theme.js";

const PLAYER_KEEPS_KEYS = ".player button, .canvas, #enlarge, [role=tab], .plots-column";

let latest = {}; // the last reply

// Actions that the page carries out itself; callbacks/inputs/actions.py has the others.
const ACTIONS = {
  ...moves,
  zoom: graph.zoom,
  fit: graph.fit,
  follow: graph.follow,
  enlarge,
  reveal,
  "focus-find": () => byId("find").focus(),
  unpick: () => setProps("find", { value: "" }),
  "show-help": () => setProps("help", { opened: true }),
  "show-paste": () => setProps("paste", { opened: true }),
  "read-pasted": () => {
    send("paste", byId("pasted").value);
    setProps("paste", { opened: false });
  },
  "switch-theme": () => {
    switchTheme();
    poll();
  },
  "save-picture": async (format) =>
    saveFile(await graph.graphPicture(format), `${latest.name}-graph.${format}`),
  "save-plot": async ([id, format]) =>
    saveFile(await plotPicture(id, format), `${latest.name}-${id.replace("-chart", "")}.${format}`),
};

function act(name, value) {
  if (name in ACTIONS) ACTIONS[name](value);
  else send(name, value);
}

function show(reply) {
  const { ranking, ...rest } = reply.props;
  const [figures, props] = [true, false].map((wanted) =>
    Object.entries(rest).filter(([, { figure }]) => Boolean(figure) === wanted));
  showProps(Object.fromEntries(props));
  figures.forEach(([id, { figure }]) => showFigure(id, figure));
  if (ranking) showRanking(ranking.data);
  if (reply.drawing) graph.draw(reply.drawing);
  showTimeline(reply.timeline, Boolean(reply.drawing));
  graph.showPicked(reply.picked);
  if (reply.unfolded !== latest.unfolded) byId("reading").open = reply.unfolded !== null;
  if (reply.props.message?.children) revealMessage(reply.props.message.children);
  latest = { name: reply.name, unfolded: reply.unfolded };
}

// If the field that the user is typing in gives the same reason, it is the one to keep in sight.
async function revealMessage(text) {
  await painted();
  const field = document.activeElement.closest(".number");
  const reason = field?.textContent.includes(text) ? field : byId("message");
  reason.scrollIntoView({ block: "nearest" });
}

// Unfold the section that holds a control, if one does, and put the cursor in the control.
async function reveal([id, fold]) {
  if (fold) byId(fold).open = true;
  while (!byId(id)) await painted();
  await painted();
  const fields = [byId(id), ...byId(id).querySelectorAll("input, button")];
  fields.find((field) => field.matches("input, button") && field.offsetParent)?.focus();
}

function onClick(event) {
  const control = event.target.closest("[data-action]");
  const row = event.target.closest("#links-table tbody tr");
  if (control) act(control.dataset.action, JSON.parse(control.dataset.value));
  else if (row) jump(row.sectionRowIndex + 1);
  else if (event.target.closest("[role=tab]")) setTimeout(revealTabs, 50);
  if (control?.closest("#export-menu")) byId("export-menu").hidePopover();
  // After a click with the mouse, the arrows and the space bar are the player's again.
  if (event.detail && event.target.closest(PLAYER_KEEPS_KEYS)) {
    setTimeout(() => document.activeElement.blur());
  }
}

// In a low window, a tab may be taller than the room under the graph.
function revealTabs() {
  byId("tabs").scrollIntoView({ block: "nearest", behavior: "smooth" });
}

// Most controls are folded away, and building them all at the start would delay the graph.
function onToggle({ target }) {
  if (target.matches(".sidebar details[open]")) setProps(`${target.id}-content`, { opened: true });
}

function onKey(event) {
  const action = actionFor(event);
  if (!action) return;
  event.preventDefault();
  act(...action);
}

function start() {
  // Dash builds the page some time after this script has run.
  if (!byId("graph")?._cyreg) return setTimeout(start, 20);
  applyTheme();
  graph.startGraph();
  startPlayer();
  startTables();
  byId("export").popoverTargetElement = Object.assign(byId("export-menu"), { popover: "auto" });
  system.addEventListener("change", () => (applyTheme(), poll()));
  addEventListener("click", onClick);
  addEventListener("keydown", onKey);
  addEventListener("toggle", onToggle, true);
  addEventListener("pointerdown", (event) => {
    const step = event.button === 0 ? stepClicked(event) : null;
    if (step !== null) jump(step);
  });
  addEventListener("change", refuseUnfit, true);
  addEventListener("drop", refuseUnfit, true);
  poll();
}

// The clientside callbacks of callbacks/wiring.py.
window.dash_clientside.fiedlerlab = {
  replied: (reply) => receive(reply, show),
  changed,
  uploaded,
};
window.dashMantineFunctions = { strategyOption };
start();
