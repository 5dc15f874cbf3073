// The one current step, which drives the graph, the headline, the plots and the table.

import { isQueued, sendSoon } from "./channel.js";
import { byId } from "./dom.js";
import { showFrames } from "./graph/graph.js";
import { markStep } from "./plots/charts.js";
import { rankAt } from "./plots/ranking.js";
import { markRow } from "./tables.js";

const BLANK = { "mu-start": "", "mu-value": "…", "mu-ratio": "", spent: "", "step-caption": "" };

const slider = document.createElement("input");
let run = null;
let frames = []; // the steps that have arrived, from the original network on
let last = 0; // the step that the run will end on
let wanted = 0; // may be ahead of the frames; the page then follows them as they come
let second = null; // the strategy that is drawn beside the chosen one
let shown = null;
let playing = null;
let toEnd = false; // the last step was asked for, while a change may have been on its way

const current = () => Math.max(0, Math.min(wanted, frames.length - 1));

export function startPlayer() {
  Object.assign(slider, { id: "step-slider", type: "range", max: 0, ariaLabel: "Step" });
  slider.addEventListener("input", () => jump(slider.valueAsNumber));
  byId("step-count").before(slider);
}

export function showTimeline(timeline, repaint) {
  const isNew = timeline.run !== run;
  if (isNew) {
    pause();
    [run, wanted, shown] = [timeline.run, timeline.step, null];
  }
  frames = [...frames.slice(0, timeline.offset), ...timeline.frames];
  const before = JSON.stringify([last, second]);
  ({ last, second } = timeline);
  const changed = JSON.stringify([last, second]) !== before;
  if (isNew && toEnd) goTo(last);
  else if (repaint || changed || (frames[current()] ?? BLANK) !== shown) show();
  toEnd &&= isQueued("step");
}

function goTo(step) {
  wanted = Math.max(0, Math.min(step, last));
  show();
  sendSoon("step", { run, step: wanted });
}

export const moves = {
  first: () => jump(0),
  back: () => jump(current() - 1),
  next: () => jump(wanted + 1),
  last: () => jump(Infinity),
  play: () => (playing ? pause() : play()),
};

export function jump(step) {
  pause();
  toEnd = step === Infinity && document.body.dataset.busy === "true";
  goTo(step);
}

function play() {
  if (current() >= last) goTo(0);
  byId("step-play").ariaPressed = "true";
  playing = setInterval(() => {
    goTo(current() + 1);
    if (current() >= last) pause();
  }, last > 60 ? 300 : 700);
}

function pause() {
  clearInterval(playing);
  playing = null;
  byId("step-play").ariaPressed = "false";
}

function show() {
  const step = current();
  shown = frames[step] ?? BLANK;
  showFrames(frames.slice(0, step + 1), showSecond(step));
  for (const [id, text] of Object.entries(shown.text ?? BLANK)) byId(id).textContent = text;
  byId("step-count").textContent = `${step} / ${last}`;
  Object.assign(document.body.dataset, { step, atEnd: step === last });
  Object.assign(slider, { max: last, value: step });
  slider.style.setProperty("--done", `${(100 * step) / (last || 1)}%`);
  markStep(step);
  rankAt(step);
  markRow(step);
}

// Names the second strategy, and returns its links so far. Under a budget it may have more links
// than the chosen one; the last step then shows them all.
function showSecond(step) {
  const links = second?.links.slice(0, step && step === last ? undefined : step);
  const words = second && `${second.name}: ${second.levels[links.length]}`;
  const count = links?.length === step ? "" : ` with ${links?.length} added`;
  byId("second-name").textContent = second ? words + count : "";
  byId("second").style.setProperty("--colour", second?.colour);
  return second && { links, colour: second.colour };
}
