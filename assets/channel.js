// The conversation with the server: one request at a time. callbacks/protocol.py is the other end.

import { setProps } from "./dom.js";
import { isDark } from "./theme.js";

// Milliseconds between requests: just after the user acted, while work goes on, while it goes on
// for long or each reply redraws a plot, and at rest. Each request takes time from the solvers.
const EAGER = 40, BUSY = 300, SPARING = 800, IDLE = 2000;
// Milliseconds after the user last acted, from when work counts as long.
const LONG = 8000;
// Milliseconds before a request is sent again: after a failure, and after mere silence.
const RETRY = 1500, PATIENCE = 60_000;
const SILENCE =
  "The server is not answering. If it was stopped, start it again; this page will wait.";
// Milliseconds after the last key before a typed value is sent, unless the user goes on sooner.
const TYPING = 400;
// Of several of these in a row, only the last matters.
const REPLACEABLE = new Set(["step", "find", "own-source", "own-target"]);

// The server knows this tab by its token. The browser tests change it to start afresh.
export const tab = claimTab();
let outbox = [];
let asked = null; // the request that awaits its reply
let heard = null;
let serial = Date.now(); // keeps rising across a reload
let pause = EAGER;
let timer, lastActed, heldUntil;

export function send(name, value = null, delay = 0) {
  if (REPLACEABLE.has(name) && outbox.at(-1)?.[0] === name) outbox.pop();
  outbox.push([name, value]);
  poll(delay);
}

// For what the page has already shown: the drawing comes first.
export const sendSoon = (name, value) => send(name, value, 120);

// A half-typed number would start the wrong work. It is queued all the same, so that the page is
// busy from the first key, and whatever the user does next comes after it.
export function sendTyped(name, text) {
  if (outbox.at(-1)?.[0] === name) outbox.pop();
  send(name, text, TYPING);
}

export const isQueued = (name) => outbox.some(([queued]) => queued === name);

export function poll(delay = 0) {
  document.body.dataset.busy = true;
  [pause, lastActed, heldUntil] = [EAGER, performance.now(), performance.now() + delay];
  if (!asked) wait(ask, delay);
}

export function receive(reply, show) {
  if (reply.serial !== asked?.serial) return;
  if (asked.attempt) setProps("message", { children: "" });
  heard = reply.serial;
  tab.returning = true;
  const plots = "comparison-chart" in reply.props;
  try {
    // A reply lacks its timeline only after a fault, of which the message tells.
    if (reply.timeline) show(reply);
    else setProps("message", reply.props.message ?? {});
  } finally {
    const outdated = outbox.length > 0 || asked.dark !== isDark();
    asked = null;
    document.body.dataset.busy = reply.busy || outdated;
    wait(ask, outdated ? heldUntil - performance.now() : reply.busy ? pause : IDLE);
    pause = Math.min(2 * pause, plots || performance.now() - lastActed > LONG ? SPARING : BUSY);
  }
}

function ask() {
  asked = { ...tab, heard, dark: isDark(), serial: ++serial, actions: outbox, attempt: 0 };
  outbox = [];
  post();
}

function post() {
  wait(postAgain, PATIENCE);
  setProps("request", { data: asked });
}

function postAgain() {
  setProps("message", { children: SILENCE });
  asked = { ...asked, attempt: asked.attempt + 1 };
  post();
}

// Dash tells nobody when a callback fails, but the browser keeps a record of each request, and a
// reply that breaks off half-way leaves a rejected promise.
const failed = () => asked && wait(postAgain, RETRY);
addEventListener("unhandledrejection", failed);
new PerformanceObserver((records) => {
  const last = records.getEntries().findLast(({ name }) => name.includes("_dash-update-component"));
  if (last && (last.responseStatus >= 400 || !last.transferSize)) failed();
}).observe({ type: "resource" });

function wait(then, milliseconds) {
  clearTimeout(timer);
  timer = setTimeout(then, milliseconds);
}

// A reload keeps its workspace. A duplicated tab inherits the same storage, but finds it in use.
function claimTab() {
  const stored = JSON.parse(sessionStorage.getItem("tab"));
  const reloaded = performance.getEntriesByType("navigation")[0]?.type === "reload";
  const returning = Boolean(stored && (!stored.inUse || reloaded || document.wasDiscarded));
  const claimed = { token: returning ? stored.token : crypto.randomUUID(), returning };
  const store = (inUse) => sessionStorage.setItem("tab", JSON.stringify({ ...claimed, inUse }));
  store(true);
  addEventListener("pageshow", () => store(true));
  addEventListener("pagehide", () => {
    store(false);
    navigator.sendBeacon(`leave/${claimed.token}`);
  });
  return claimed;
}
