// The two ways in which the scripts reach the page.

export const byId = (id) => document.getElementById(id);

export const setProps = (id, props) => window.dash_clientside.set_props(id, props);
