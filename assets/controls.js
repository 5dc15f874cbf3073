// The controls and the uploads: what the user sets goes to the server, and the other way round.

import { isQueued, send } from "./channel.js";
import { followsStep, showFigure } from "./charts.js";
import { byId, setProps } from "./dom.js";

const LARGEST_UPLOAD = Number(document.documentElement.dataset.largestUpload);

// Dash reports a value from the server as if the user had set it; this tells the two apart.
const values = new Map();

export function showProps(props) {
  for (const [id, { value, checked, ...rest }] of Object.entries(props)) {
    const [prop, setting] = value === undefined ? ["checked", checked] : ["value", value];
    // What the user has set in the meantime is newer.
    if (setting !== undefined && !isQueued(id)) {
      rest[prop] = setting;
      values.set(id, JSON.stringify(setting));
    }
    if (followsStep(id)) showFigure(id, rest.figure);
    else setProps(id, rest);
  }
}

export function changed(value) {
  const id = window.dash_clientside.callback_context.triggered_id;
  const text = JSON.stringify(value ?? null);
  if (!id || values.get(id) === text) return;
  values.set(id, text);
  send(id, value);
}

export function uploaded(contents, name) {
  const id = window.dash_clientside.callback_context.triggered_id;
  if (!contents) return;
  send(id, { name, contents });
  setProps(id, { contents: null }); // so that the same file can be chosen again
}

// The upload component drops these without a word.
export function refuseUnfit({ target, dataTransfer }) {
  if (!target.closest(".dropzone")) return;
  const files = [...((dataTransfer ?? target).files ?? [])];
  if (files.length > 1) {
    send("say", "Drop one file at a time.");
  } else if (files[0]?.size > LARGEST_UPLOAD) {
    const limit = `${LARGEST_UPLOAD / 2 ** 20} MB`;
    send("say", `${files[0].name} is larger than the ${limit} that an upload may be. ` +
      "Compress it with gzip, or open it with the command fiedlerlab FILE.");
  }
}

// An edit replaces the button that made it. The one that takes its place gets the focus.
addEventListener("click", ({ target }) => {
  const region = target.closest("#own-choices, #edit-list");
  const place = [...(region?.querySelectorAll("button") ?? [])].indexOf(target.closest("button"));
  if (place >= 0) keepFocus(region.id, place);
});

function keepFocus(region, place) {
  let checksAtRest = 0;
  const timer = setInterval(() => {
    const buttons = [...byId(region).querySelectorAll("button")];
    const heir = buttons[place] ?? buttons.at(-1) ?? byId("undo");
    if (document.activeElement === document.body) heir.focus({ preventScroll: true });
    if (document.body.dataset.busy === "false" && ++checksAtRest > 5) clearInterval(timer);
  }, 50);
  addEventListener("pointerdown", () => clearInterval(timer), { once: true });
}

export function strategyOption({ option }) {
  const element = window.React.createElement;
  const name = element("strong", null, option.label);
  const summary = element("small", null, option.summary);
  return element("div", { className: "option" }, name, ` · ${option.title}`, summary);
}

export function saveFile(blob, name) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
