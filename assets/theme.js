// Light or dark: as the system has it, until the user chooses.

import { byId, setProps } from "./dom.js";

// Both palettes and Plotly's configuration, from components/theme.py.
export const STYLE = JSON.parse(byId("style").textContent);
const LIGHT_FOR = new Map(Object.keys(STYLE.dark).map((key) => [STYLE.dark[key], STYLE.light[key]]));

export const system = matchMedia("(prefers-color-scheme: dark)");
let chosen = localStorage.getItem("theme");

export const isDark = () => (chosen ? chosen === "dark" : system.matches);

export const inLightColours = (text) => text.replace(/#\w{6}/g, (hex) => LIGHT_FOR.get(hex) ?? hex);

export function applyTheme() {
  setProps("theme", { forceColorScheme: isDark() ? "dark" : "light" });
}

export function switchTheme() {
  chosen = isDark() ? "light" : "dark";
  localStorage.setItem("theme", chosen);
  applyTheme();
}

// Before the page is built, so that a dark one does not begin with a white flash.
document.documentElement.dataset.mantineColorScheme = isDark() ? "dark" : "light";
