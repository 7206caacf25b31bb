/** Finding a vertex by name. The best match is selected and brought into view as one types, and Enter goes on. */

import { editableName, selectionOf } from "../document/edits.js";
import { byId, element, iconButton } from "../dom.js";

/** @import {Vertex} from "../document/model.js" */
/** @import {Editor} from "../editor/editor.js" */

const LEGIBLE_PITCH = 60; // pixels between neighbours

/** @param {Editor} editor */
export function setUpFind(editor) {
  const { canvas } = editor.viewport;
  const input = element("input", { type: "search", "aria-label": "Find a vertex", placeholder: "Find a vertex" });
  const tally = element("span", { class: "muted", "aria-live": "polite" });
  let place = 0;
  const close = () => {
    bar.hidden = true;
    canvas.focus();
  };
  /** @param {number} step */
  const show = (step) => {
    const found = matches(editor.document.nodes, input.value);
    place = step && found.length > 0 ? (place + step + found.length) % found.length : 0;
    tally.textContent = found.length > 0 ? `${place + 1} of ${found.length}` : input.value.trim() && "No match";
    editor.select(selectionOf(found.slice(place, place + 1)));
    if (found.length > 0 && editor.isInStep) bringIntoView(editor, found[place]);
  };
  const buttons = [iconButton("arrow", "Next match", () => show(1)), iconButton("close", "Stop finding", close)];
  const bar = element("div", { class: "floating find", role: "search", hidden: true }, input, tally, ...buttons);
  input.oninput = () => show(0);
  input.onkeydown = (event) => {
    if (event.key === "Enter") show(event.shiftKey ? -1 : 1);
    else if (event.key === "Escape") close();
  };
  canvas.after(bar);
  byId("find").onclick = () => {
    bar.hidden = false;
    input.focus();
    input.select();
  };
  editor.app.store.watch(({ reason }) => reason === "open" && (bar.hidden = true));
}

/**
 * Whole names first, then beginnings, then the rest. Case and accents do not matter.
 * @param {Vertex[]} nodes @param {string} query
 */
function matches(nodes, query) {
  const plain = (/** @type {string} */ text) =>
    text.normalize("NFKD").replace(/\p{M}/gu, "").replace(/\s+/g, " ").trim().toLowerCase();
  const wanted = plain(query);
  const rank = (/** @type {string} */ name) =>
    name === wanted ? 0 : name.startsWith(wanted) ? 1 : name.includes(wanted) ? 2 : Infinity;
  const ranks = nodes.map((node) => Math.min(rank(plain(editableName(node))), 3 + rank(plain(String(node.id)))));
  return [...nodes.keys()].filter((v) => wanted && ranks[v] < Infinity).sort((u, v) => ranks[u] - ranks[v]);
}

/** @param {Editor} editor @param {number} vertex */
function bringIntoView({ viewport }, vertex) {
  const { at } = viewport.scene.vertices[vertex];
  const pitch = viewport.scene.unit * viewport.camera.scale;
  if (pitch < LEGIBLE_PITCH / 2) viewport.zoomBy(LEGIBLE_PITCH / pitch, viewport.camera.toScreen(at));
  if (viewport.fitted) return;
  const [x, y] = viewport.camera.toScreen(at);
  viewport.panBy(viewport.size[0] / 2 - x, viewport.size[1] / 2 - y);
}
