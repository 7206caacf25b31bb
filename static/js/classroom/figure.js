/** A figure is the SVG that Python wrote, with the page's colours and type, and with its targets made clickable. */

import { element } from "../dom.js";

/** @import {Figure, Target} from "./source.js" */

const SHORT_TEXT = 4; // characters that fit into their place in any font

/** @param {string} text @param {Record<string, string>} dark the partner of each colour */
export function picture(text, dark) {
  const parsed = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  const svg = /** @type {SVGSVGElement} */ (/** @type {Element} */ (document.importNode(parsed, true)));
  for (const name of ["width", "height", "font-family"]) svg.removeAttribute(name);
  // A title would pop up under the presenter's pointer.
  const title = svg.querySelector("title");
  if (title) svg.setAttribute("aria-label", title.textContent ?? "");
  else svg.setAttribute("aria-hidden", "true");
  title?.remove();
  for (const part of /** @type {NodeListOf<SVGElement>} */ (svg.querySelectorAll("path, circle, text"))) {
    if (part.matches("[class^=target]")) continue;
    for (const name of ["fill", "stroke"]) {
      const color = part.getAttribute(name) ?? "";
      if (color in dark) part.style.setProperty(name, `light-dark(${color}, ${dark[color]})`);
    }
    const width = part.getAttribute("stroke-width");
    if (width) part.style.strokeWidth = `calc(${width}px * var(--weight))`;
    if ((part.textContent ?? "").length <= SHORT_TEXT) part.removeAttribute("textLength");
  }
  return svg;
}

/**
 * The figures of a step. They share the room so that all have one scale.
 * @param {Figure[]} figures @param {Record<string, string>} dark @param {(target: Target) => void} onTarget
 */
export function figureElements(figures, dark, onTarget) {
  const pictures = figures.map(({ svg }) => picture(svg, dark));
  const tallest = Math.max(...pictures.map((svg) => svg.viewBox.baseVal.height));
  return figures.map(({ caption, targets }, i) => {
    const svg = pictures[i];
    if (targets.length > 0) svg.setAttribute("role", "group");
    targets.forEach((target, t) => activate(svg.querySelector(`.target-${t}`), target, () => onTarget(target)));
    const made = element("figure", {}, element("figcaption", {}, caption), element("div", { class: "frame" }, svg));
    const { width, height } = svg.viewBox.baseVal;
    made.style.setProperty("--width", String(width));
    made.style.setProperty("--tallest", String(tallest));
    made.style.setProperty("--tall", String(height / tallest));
    return made;
  });
}

/** @param {Element | null} shape @param {Target} target @param {() => void} act */
function activate(shape, { label, sets, member }, act) {
  if (!(shape instanceof SVGElement)) return;
  shape.setAttribute("class", "target");
  shape.setAttribute("tabindex", "0");
  shape.setAttribute("role", member === null ? "button" : "checkbox");
  shape.setAttribute("aria-label", label);
  if (member !== null) shape.setAttribute("aria-checked", String(member));
  shape.dataset.key = JSON.stringify(sets);
  shape.onclick = act;
  shape.onkeydown = (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    act();
  };
}
