// The controls and the uploads: what the user sets goes to the server, and the other way round.

import { isQueued, poll, send, sendTyped } from "./channel.js";
import { byId, setProps } from "./dom.js";

const LARGEST_UPLOAD = Number(document.documentElement.dataset.largestUpload);

// Dash reports a value from the server as if the user had set it; this tells the two apart.
const values = new Map();
let refused = ""; // why the files that were last chosen cannot be sent

export function showProps(props) {
  for (const [id, { value, checked, ...rest }] of Object.entries(props)) {
    const [prop, setting] = value === undefined ? ["checked", checked] : ["value", value];
    if (setting !== undefined) {
      const shown = window.dash_component_api.getLayout(id).props[prop];
      // What the user has set in the meantime is newer, even if Dash has yet to report it.
      const unreported = values.has(id) && values.get(id) !== JSON.stringify(shown ?? null);
      if (!isQueued(id) && !unreported) {
        values.set(id, JSON.stringify(setting));
        // Dash runs the control's callback even for the value that it has, and that is slow.
        if (shown !== setting) rest[prop] = setting;
      }
    }
    if (Object.keys(rest).length) setProps(id, rest);
  }
}

export function changed(value) {
  const id = window.dash_clientside.callback_context.triggered_id;
  const text = JSON.stringify(value ?? null);
  if (!id || values.get(id) === text) return;
  send(id, Array.isArray(value) ? clicked(JSON.parse(values.get(id) ?? "[]"), value) : value);
  values.set(id, text);
}

// Number fields report for themselves: Dash would do so only after the user's next click.
addEventListener("input", ({ target }) => {
  if (!target.matches(".number input")) return;
  values.set(target.id, JSON.stringify(target.value));
  sendTyped(target.id, target.value);
});
addEventListener("change", ({ target }) => target.matches(".number input") && poll());

// Of a group of boxes, those that changed, and whether each is now ticked.
function clicked(before, after) {
  const names = [...before, ...after].filter((n) => before.includes(n) !== after.includes(n));
  return Object.fromEntries(names.map((name) => [name, after.includes(name)]));
}

export function uploaded(contents, name) {
  const id = window.dash_clientside.callback_context.triggered_id;
  if (!contents) return;
  const files = [contents].flat().map((contents, n) => ({ name: [name].flat()[n], contents }));
  if (!refused) send(id, files.length > 1 ? files : files[0]);
  if (id === "upload") byId("reading").scrollTop = 0;
  // Forget the file, so that the same one can be chosen again.
  setProps(id, { contents: null });
  byId(id).querySelector("input").value = "";
}

// The upload component drops some of these files without a word, and passes on the others.
export function refuseUnfit({ target, dataTransfer }) {
  const files = [...((dataTransfer ?? target).files ?? [])];
  if (!files.length) return;
  if (!target.closest(".dropzone")) return passToUpload(dataTransfer);
  refused = objection(files, Boolean(target.closest("#upload")));
  if (refused) send("say", refused);
}

function objection(files, takesPair) {
  if (files.length > 1 && !takesPair) return "Drop one file at a time here.";
  if (files.length > 2) return "Drop one file, or two: the links and a table of their nodes.";
  if (files.reduce((size, file) => size + file.size, 0) <= LARGEST_UPLOAD) return "";
  const names = files.map((file) => file.name).join(" with ");
  return `${names} is larger than the ${LARGEST_UPLOAD / 2 ** 20} MB that an upload may be. ` +
    "Compress it with gzip, or open it with the command fiedlerlab FILE.";
}

// Files dropped anywhere else on the page count as dropped on the main upload.
function passToUpload({ files }) {
  const input = byId("upload").querySelector("input");
  input.files = files;
  input.dispatchEvent(new Event("change", { bubbles: true }));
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
