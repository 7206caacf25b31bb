/** The gallery's part on networkx: its named graphs, and its generators with their parameters. */

import { element, field, fill, select } from "../dom.js";

/** @import {Opener} from "../opener.js" */
/**
 * @typedef {{name: string, usual: number, least: number, most: number}} Parameter
 * @typedef {{name: string, title: string, parameters: Parameter[]}} Generator
 */

/** @param {Opener} opener @returns {Promise<HTMLElement[]>} */
export async function generatorControls(opener) {
  const response = await fetch(new URL("../../generators.json", import.meta.url));
  if (!response.ok) throw new Error(`status ${response.status}`);
  /** @type {Generator[]} */
  const all = await response.json();
  /** The address names the graph, so that it can be passed on. @param {(string | number)[]} call */
  const open = (...call) => {
    const fragment = `#nx=${call.join(",")}`;
    if (location.hash === fragment) opener.openGenerated(call.join(","));
    else location.hash = fragment;
  };
  const named = all
    .filter(({ parameters }) => parameters.length === 0)
    .map(({ name, title }) => element("button", { class: "small", onclick: () => open(name) }, title));

  const families = all.filter(({ parameters }) => parameters.length > 0);
  const family = select("family", Object.fromEntries(families.map(({ name, title }) => [name, title])));
  const fields = element("span", { class: "row wrap" });
  const showFields = () => fill(fields, ...families[family.selectedIndex].parameters.map(numberField));
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    open(family.value, ...[...fields.querySelectorAll("input")].map((input) => input.valueAsNumber));
  };
  family.onchange = showFields;
  showFields();
  const submit = element("button", { class: "primary" }, "Generate");
  return [
    element("form", { class: "row wrap generator", onsubmit }, field("Generator", family), fields, submit),
    element("div", { class: "row wrap" }, ...named),
  ];
}

/** @param {Parameter} parameter */
function numberField({ name, usual, least, most }) {
  return field(name, element("input", { type: "number", value: usual, min: least, max: most, required: true }));
}
