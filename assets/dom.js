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
