/**
 * The options of the solver and of the style, in a drawer beside the drawing. Each control is named after its option.
 */

import { setOptions } from "../document/edits.js";
import { byId, checkbox, element, field, fill, select } from "../dom.js";
import { counted } from "../words.js";

/** @import {App} from "../app.js" */

const METHODS = {
  auto: "Automatic",
  "sphere-cut": "Sphere-cut (exact)",
  ptas: "Approximation (PTAS)",
  search: "Local search",
};
const SLANTS = { shortcuts: "Also where it saves a bend", forced: "Only where forced" };
const FLOWS = { auto: "As the file says", down: "Down", right: "Right", up: "Up", left: "Left", none: "No direction" };
const VERTICES = { auto: "Automatic", boxes: "Text inside a shape", dots: "Text beside a dot" };
const ELSEWHERE = ["embedding", "goal", "like"]; // options that have controls of their own on the page

/** @type {Record<string, string>} */
const METHOD_HELP = {
  auto: "Exact where that is within reach, and otherwise a search with a proved bound.",
  "sphere-cut": "The exact dynamic program. It says so if the graph is too wide for it.",
  ptas: "Solves slabs of layers exactly, and comes within 1 + ε of the minimum.",
  search: "Quick, but the answer may not be the minimum.",
};

/** @param {App} app */
export function setUpOptions({ store }) {
  const form = /** @type {HTMLFormElement} */ (byId("options"));
  const toggle = byId("toggle-options");
  /** @param {string} name @param {number} min @param {string} step @param {string} placeholder */
  const number = (name, min, step, placeholder) => element("input", { type: "number", name, min, step, placeholder });
  const methodHelp = element("span");
  const epsilon = field("Allowed error ε", number("epsilon", 0.001, "any", "0.5"));
  const unpin = element("button", {
    type: "button",
    onclick: () => store.edit(setOptions(store.document, { pins: undefined })),
  });
  const restore = () => {
    const kept = Object.entries(store.document.options).filter(([name]) => ELSEWHERE.includes(name));
    store.edit({ ...store.document, options: Object.fromEntries(kept) });
  };
  const reset = element("button", { type: "button", onclick: restore }, "Reset all options");
  fill(
    form,
    field("Arrows point", select("flow", FLOWS)),
    field("Vertices", select("vertices", VERTICES)),
    field("Method", select("method", METHODS), methodHelp),
    epsilon,
    field("At most h faces", number("at_most", 0, "1", "no limit"), "Asks whether h non-orthogonal faces are enough."),
    field("Slant edges", select("slants", SLANTS)),
    checkbox("planar_subgraph", "Leave out edges that would cross"),
    checkbox("certify", "Put a certificate into exported JSON"),
    unpin,
    reset,
  );
  const controls = /** @type {(HTMLInputElement | HTMLSelectElement)[]} */ ([...form.querySelectorAll("[name]")]);

  toggle.onclick = () => {
    form.hidden = !form.hidden;
    toggle.setAttribute("aria-expanded", String(!form.hidden));
  };
  form.onsubmit = (event) => event.preventDefault();
  for (const control of controls) {
    control.onchange = () => {
      if (control.reportValidity()) store.edit(setOptions(store.document, { [control.name]: valueOf(control) }));
    };
  }
  store.watch(() => {
    const { options } = store.document;
    for (const control of controls) show(control, options[control.name]);
    methodHelp.textContent = METHOD_HELP[String(options.method ?? "auto")] ?? "";
    epsilon.hidden = options.method !== "ptas";
    unpin.hidden = !options.pins;
    unpin.textContent = `Remove ${counted(options.pins?.length ?? 0, "pin")}`;
    const changed = Object.keys(options).filter((name) => !ELSEWHERE.includes(name));
    reset.hidden = changed.every((name) => name === "pins");
    toggle.classList.toggle("changed", changed.length > 0);
  });
}

/**
 * Undefined for the default.
 * @param {HTMLInputElement | HTMLSelectElement} control
 */
function valueOf(control) {
  if (control instanceof HTMLSelectElement) return control.selectedIndex > 0 ? control.value : undefined;
  if (control.type === "checkbox") return control.checked || undefined;
  return control.value === "" ? undefined : control.valueAsNumber;
}

/** @param {HTMLInputElement | HTMLSelectElement} control @param {unknown} value */
function show(control, value) {
  if (control instanceof HTMLSelectElement) control.value = String(value ?? control.options[0].value);
  else if (control.type === "checkbox") control.checked = value === true;
  else control.value = String(value ?? "");
}
