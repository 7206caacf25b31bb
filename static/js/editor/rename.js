/** A field on top of a vertex, an edge or a group, for its name. */

import { changeEdges, editableName, renameVertex } from "../document/edits.js";
import { allMembers, changeGroup } from "../document/groups.js";
import { element } from "../dom.js";
import { boxAround, clamp, pointAlong } from "../view/geometry.js";

/** @import {GraphDocument, Group, Point} from "../document/model.js" */
/** @import {Target} from "../view/highlight.js" */
/** @import {Editor} from "./editor.js" */

/** @param {Editor} editor @param {Target} target @param {Point} [place] of a vertex that has not been drawn yet */
export function rename(editor, { kind, index }, place) {
  const [{ nodes, edges }, { vertices, edges: lines }] = [editor.document, editor.viewport.scene];
  if (!place && !editor.isInStep) return;
  if (kind === "vertex") {
    const { id } = nodes[index];
    ask(editor, "Name of the vertex", editableName(nodes[index]), place ?? vertices[index].at, (document, name) =>
      document.nodes[index]?.id === id ? renameVertex(document, index, name) : null,
    );
  } else {
    const { points, ends } = lines[index];
    const at = points.length > 1 ? pointAlong(points, 0.5) : vertices[ends[0]].at;
    ask(editor, "Label of the edge", edges[index].label ?? "", at, (document, name) =>
      document.edges.length === edges.length
        ? changeEdges(document, new Set([index]), { label: name || undefined })
        : null,
    );
  }
}

/** @param {Editor} editor @param {Group} group */
export function renameGroup(editor, { id, label = "" }) {
  const { vertices } = editor.viewport.scene;
  const members = allMembers(editor.document).get(id) ?? [];
  const [left, top, right] = boxAround(members.flatMap((v) => (vertices[v] ? [vertices[v].at] : [])));
  ask(editor, "Name of the group", label, [(left + right) / 2, top], (document, name) =>
    changeGroup(document, id, { label: name || undefined }),
  );
}

/**
 * Enter or leaving the field keeps the new name, and Escape drops it. Shift and Enter start a new line.
 * @param {Editor} editor @param {string} title @param {string} old @param {Point} at in the plane
 * @param {(document: GraphDocument, name: string) => GraphDocument | null} renamed null if the thing is gone
 */
function ask(editor, title, old, at, renamed) {
  const { camera, canvas, size, zoom } = editor.viewport;
  const { work } = editor.app.store.state;
  const input = element("textarea", {
    class: "rename",
    "aria-label": title,
    placeholder: title,
    autocapitalize: "off",
    spellcheck: "false",
  });
  const fitRows = () => (input.rows = Math.min(input.value.split("\n").length, 8));
  input.value = old;
  const shown = input.value; // a field changes line ends
  const [x, y] = camera.toScreen(at);
  input.style.left = `${clamp(x, 84 * zoom, size[0] - 84 * zoom)}px`;
  input.style.top = `${clamp(y, (10 + 12 * fitRows()) * zoom, size[1] - (10 + 12 * input.rows) * zoom)}px`;

  input.addEventListener("input", fitRows);
  input.addEventListener("keydown", (event) => {
    if (event.key === "Escape") input.value = old;
    else if (event.key !== "Enter" || event.isComposing || event.shiftKey) return;
    event.preventDefault();
    canvas.focus();
  });
  const finish = () => {
    input.remove();
    const isWanted = input.value !== shown && editor.app.store.state.work === work;
    const document = isWanted && renamed(editor.document, input.value.trim());
    if (document) editor.commit(document);
  };
  input.addEventListener("blur", finish, { once: true });
  canvas.after(input);
  input.focus();
  input.select();
}
