// Light or dark: as the system has it, until the user chooses.

import { setProps } from "./dom.js";

export const system = matchMedia("(prefers-color-scheme: dark)");
let chosen = localStorage.getItem("theme");

export const isDark = () => (chosen ? chosen === "dark" : system.matches);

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
