/** The form that restyles a selection. Each control shows the value that the selected things have in common. */

import { changeEdges, changeVertices } from "../document/edits.js";
import { changeGroup } from "../document/groups.js";
import { element, field, select } from "../dom.js";

/** @import {GraphDocument} from "../document/model.js" */
/** @import {Editor} from "./editor.js" */
/**
 * @typedef {"vertices" | "edges" | "group"} Part of a selection
 * @typedef {object} Setting
 * @property {string} title
 * @property {Part} part
 * @property {string} name of the field
 * @property {Record<string, string>} [choices] in which "" is the default
 * @property {string} [colour] what to show for the default, if it is a colour
 */

const SHAPES = {
  "": "Automatic",
  box: "Box",
  rounded: "Rounded",
  ellipse: "Ellipse",
  circle: "Circle",
  "double-circle": "Double circle",
  diamond: "Diamond",
  hexagon: "Hexagon",
  cylinder: "Cylinder",
  none: "Text only",
};
const LINES = { "": "Solid", dashed: "Dashed", dotted: "Dotted", bold: "Bold" };
const HEADS = {
  "": "None",
  filled: "Arrow",
  hollow: "Hollow arrow",
  diamond: "Diamond",
  "hollow-diamond": "Hollow diamond",
  dot: "Dot",
  bar: "One",
  crow: "Many",
  "ring-bar": "Zero or one",
  "bar-crow": "One or many",
  "ring-crow": "Zero or many",
};
const [PAPER, INK] = ["#ffffff", "#1d2433"];

/** @type {Setting[]} */
const SETTINGS = [
  { title: "Shape", part: "vertices", name: "shape", choices: SHAPES },
  { title: "Border", part: "vertices", name: "line", choices: LINES },
  { title: "Fill", part: "vertices", name: "color", colour: PAPER },
  { title: "Border colour", part: "vertices", name: "outline", colour: INK },
  { title: "Text colour", part: "vertices", name: "text_color", colour: INK },
  { title: "Frame", part: "group", name: "line", choices: LINES },
  { title: "Group fill", part: "group", name: "color", colour: PAPER },
  { title: "Frame colour", part: "group", name: "outline", colour: INK },
  { title: "Line", part: "edges", name: "line", choices: LINES },
  { title: "Start", part: "edges", name: "tail", choices: HEADS },
  { title: "End", part: "edges", name: "head", choices: HEADS },
  { title: "Line colour", part: "edges", name: "color", colour: INK },
  { title: "Label colour", part: "edges", name: "text_color", colour: INK },
  { title: "Start label", part: "edges", name: "tail_label" },
  { title: "End label", part: "edges", name: "head_label" },
];

/** @param {Editor} editor @returns {{form: HTMLFormElement, render: () => void}} */
export function styleForm(editor) {
  const rows = SETTINGS.map((setting) => {
    const { title, name, choices, colour } = setting;
    const control = choices ? select(name, choices) : element("input", { type: colour ? "color" : "text", name });
    control.onchange = () => editor.commit(restyled(editor, editor.document, setting, control.value || undefined));
    return { setting, control, row: field(title, control) };
  });
  const reset = () => {
    const looks = SETTINGS.filter(({ name }) => name !== "head" && !name.endsWith("label"));
    const plain = looks.reduce((document, setting) => restyled(editor, document, setting, undefined), editor.document);
    editor.commit(changeEdges(plain, editor.selection.edges, { head: undefined }));
  };
  const form = element(
    "form",
    { class: "style", "aria-label": "Style", hidden: true, onsubmit: (event) => event.preventDefault() },
    ...rows.map(({ row }) => row),
    element("button", { type: "button", class: "small", onclick: reset }, "Reset the style"),
  );
  const render = () => {
    const { document, selection, group } = editor;
    /** @type {Record<Part, Record<string, unknown>[]>} */
    const items = {
      vertices: [...selection.vertices].map((v) => document.nodes[v]),
      edges: [...selection.edges]
        .map((e) => document.edges[e])
        .map((edge) => ({ ...edge, head: edge.head ?? (edge.directed ? "filled" : undefined) })),
      group: group ? [group] : [],
    };
    for (const { setting, control, row } of rows) {
      const values = new Set(items[setting.part].map((item) => String(item[setting.name] ?? "")));
      const [value] = values;
      row.hidden = values.size === 0;
      if (control instanceof HTMLSelectElement && values.size > 1) control.selectedIndex = -1;
      else if (setting.choices) control.value = value in setting.choices ? value : "";
      else control.value = (values.size === 1 && value) || (setting.colour ?? "");
    }
  };
  return { form, render };
}

/** @param {Editor} editor @param {GraphDocument} document @param {Setting} setting @param {string | undefined} value */
function restyled({ selection, group }, document, { part, name }, value) {
  if (part === "group") return group ? changeGroup(document, group.id, { [name]: value }) : document;
  if (part === "vertices") return changeVertices(document, selection.vertices, { [name]: value });
  if (name !== "head") return changeEdges(document, selection.edges, { [name]: value });
  // An arrow gives the edge a direction. The marks of entity-relationship diagrams leave that as it is.
  const isArrow = value === "filled" || value === "hollow";
  const direction = isArrow || value === undefined ? { directed: isArrow || undefined } : {};
  return changeEdges(document, selection.edges, { head: value === "filled" ? undefined : value, ...direction });
}
