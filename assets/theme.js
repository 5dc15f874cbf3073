// Light or dark: as the system has it, until the user chooses.

import { byId, setProps } from "./dom.js";

// Both palettes and Plotly's configuration, from components/theme.py.
export const STYLE = JSON.parse(byId("style").textContent);
const LIGHT_FOR = new Map(Object.entries(STYLE.dark).map(([key, hex]) => [hex, STYLE.light[key]]));

export const system = matchMedia("(prefers-color-scheme: dark)");
let applied = "light"; // as the page is built
let chosen = localStorage.getItem("theme");

export const isDark = () => (chosen ? chosen === "dark" : system.matches);

// `text` with each colour of the dark palette replaced by its light counterpart.
export const inLightColours = (text) =>
  text.replace(/#\w{6}/g, (hex) => LIGHT_FOR.get(hex) ?? hex);

// Only on a change, since Mantine then renders every control again.
export function applyTheme() {
  const scheme = isDark() ? "dark" : "light";
  if (scheme !== applied) setProps("theme", { forceColorScheme: (applied = scheme) });
}

export function switchTheme() {
  chosen = isDark() ? "light" : "dark";
  localStorage.setItem("theme", chosen);
  applyTheme();
}

// Before the page is built, so that a dark one does not begin with a white flash.
document.documentElement.dataset.mantineColorScheme = isDark() ? "dark" : "light";
