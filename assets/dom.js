// The ways in which the scripts reach the page.

export const byId = (id) => document.getElementById(id);

export const setProps = (id, props) => window.dash_clientside.set_props(id, props);

// Children that are strings become text, never markup.
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// Resolves once what has been changed so far is on the screen.
export const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));

// Scrolls only the table's box: scrollIntoView would take the page away from the graph.
export function scrollToRow(box, row) {
  const top = (row?.offsetTop ?? 0) - box.querySelector("thead")?.offsetHeight;
  const lowest = (row?.offsetTop ?? 0) + (row?.offsetHeight ?? 0) - box.clientHeight;
  box.scrollTop = Math.min(Math.max(box.scrollTop, lowest), top);
}
