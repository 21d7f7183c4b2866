import { keep, kept } from "./storage.js";

const { dataset } = document.documentElement;

export function restoreTheme(): void {
  const theme = kept("theme");
  if (theme === "light" || theme === "dark") dataset.theme = theme;
}

export function switchTheme(): void {
  const dark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = dark ? "light" : "dark";
  keep("theme", dataset.theme);
}
