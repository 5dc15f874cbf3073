// The tables of links: they fit their boxes, and the current step's row stays in sight.

import { byId } from "./dom.js";

let current = 0;

export function startTables() {
  const links = byId("links-table").parentElement, choices = byId("own-choices");
  watch(links, () => (fit(links), showRow()));
  watch(choices, () => fit(choices));
}

export function markRow(step) {
  if (step === current) return;
  current = step;
  showRow();
}

// Call `changed` when the box changes its size or its text.
function watch(box, changed) {
  new MutationObserver(changed).observe(box, { childList: true, characterData: true, subtree: true });
  new ResizeObserver(changed).observe(box);
}

// Give each row two lines, names above numbers, if one line is too wide for the box.
function fit(box) {
  const { scrollTop } = box;
  box.classList.remove("two-lines");
  box.classList.toggle("two-lines", box.scrollWidth > box.clientWidth);
  box.scrollTop = scrollTop;
}

function showRow() {
  const table = byId("links-table"), box = table.parentElement;
  const row = table.tBodies[0]?.rows[current - 1];
  table.querySelector("[aria-current]")?.removeAttribute("aria-current");
  row?.setAttribute("aria-current", "step");
  // Only the table scrolls: scrollIntoView would take the page away from the graph.
  const top = (row?.offsetTop ?? 0) - table.tHead?.offsetHeight;
  const lowest = (row?.offsetTop ?? 0) + (row?.offsetHeight ?? 0) - box.clientHeight;
  box.scrollTop = Math.min(Math.max(box.scrollTop, lowest + 1), top);
}
