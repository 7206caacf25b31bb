/** Light and dark. The page follows the system until the user chooses; canvases take their colours from here. */

import { Emitter } from "../emitter.js";

const KEY = "nof.theme";

const LIGHT = {
  paper: "#ffffff",
  sketchPaper: "#fbfaf7",
  grid: "#d5d2c8",
  ink: "#1d2433",
  line: "#39425a",
  muted: "#525b6d",
  face: "#fff2bd",
  hatch: "#ebd277",
  outerFace: "#fffdf4",
  outerHatch: "#ebd68a",
  accent: "#2f55d4",
  glow: "#2f55d438",
  tint: "#3d7bff17",
  alert: "#c92a2a",
};

/** @typedef {typeof LIGHT} Palette */

/** @type {Palette} */
const DARK = {
  paper: "#191d26",
  sketchPaper: "#151921",
  grid: "#323a4b",
  ink: "#e9ecf3",
  line: "#c3cad9",
  muted: "#b0b9ca",
  face: "#51451a",
  hatch: "#94802a",
  outerFace: "#1f2023",
  outerHatch: "#776620",
  accent: "#8fabff",
  glow: "#8fabff55",
  tint: "#8fabff26",
  alert: "#ff8a80",
};

const systemDark = matchMedia("(prefers-color-scheme: dark)");
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
const root = document.documentElement;

/** @type {Emitter} */
export const themeChanges = new Emitter();
systemDark.addEventListener("change", () => themeChanges.emit());

export function palette() {
  return isDark() ? DARK : LIGHT;
}

export function prefersStillness() {
  return reducedMotion.matches;
}

/** How much larger than on a laptop the page's type is. Lines and vertices grow with it. */
export function magnification() {
  return parseFloat(getComputedStyle(root).fontSize) / 14;
}

/** @param {Storage | null} storage */
export function restoreTheme(storage) {
  const theme = storage?.getItem(KEY);
  if (theme) root.dataset.theme = theme;
}

/**
 * Choosing what the system has goes back to following the system.
 * @param {Storage | null} storage
 */
export function toggleTheme(storage) {
  const dark = !isDark();
  if (dark === systemDark.matches) delete root.dataset.theme;
  else root.dataset.theme = dark ? "dark" : "light";
  themeChanges.emit();
  storage?.setItem(KEY, root.dataset.theme ?? "");
}

/**
 * Black or white, whichever reads better on a colour.
 * @param {string} color as #rrggbb
 */
export function inkOn(color) {
  return brightness(color) > 0.55 ? LIGHT.ink : LIGHT.paper;
}

/**
 * A user's colour for a line, unless it would vanish into the paper.
 * @param {string | undefined} color @param {Palette} colors
 */
export function lineColor(color, colors) {
  return color && Math.abs(brightness(color) - brightness(colors.paper)) > 0.16 ? color : colors.line;
}

/**
 * A colour of a picture that was made for white paper. On dark paper it keeps its hue and gets the opposite brightness,
 * so that all contrasts stay.
 * @param {string} color as #rrggbb @param {Palette} colors
 */
export function themed(color, colors) {
  if (colors === LIGHT) return color;
  const [own, paper] = [brightness(color), channels(colors.paper)];
  const lift = 255 * ((1 - own) * (1 - brightness(colors.paper)) - own);
  return `rgb(${channels(color).map((channel, i) => Math.round(paper[i] + channel + lift))})`;
}

function isDark() {
  return root.dataset.theme ? root.dataset.theme === "dark" : systemDark.matches;
}

/** @param {string} color */
function brightness(color) {
  const [red, green, blue] = channels(color);
  return (0.299 * red + 0.587 * green + 0.114 * blue) / 255;
}

/** @param {string} color */
function channels(color) {
  const rgb = parseInt(color.slice(1), 16);
  return [rgb >> 16, (rgb >> 8) & 255, rgb & 255];
}
