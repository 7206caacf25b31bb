/** The buttons that appear with a selection. On a touch screen they stand in for the keys. */

import { changeEdges, recolour, reverseEdges } from "../document/edits.js";
import { element, fill, iconButton } from "../dom.js";
import { rename } from "./rename.js";
import { styleForm } from "./style-form.js";

/** @import {Editor} from "./editor.js" */

const COLOURS = { Red: "#e5534b", Green: "#3fae6a", Blue: "#4c8df6", Purple: "#a875e8", "No colour": undefined };
const HEIGHT = 90; // pixels at the top of the canvas that the bar may cover

/** @param {HTMLElement} bar @param {Editor} editor @param {{bends?: boolean}} [features] whether its edges can be bent */
export function setUpSelectionBar(bar, editor, { bends = false } = {}) {
  const { canvas } = editor.viewport;
  /** @param {string} name @param {string} caption @param {string} label @param {() => unknown} act */
  const button = (name, caption, label, act) => {
    const made = iconButton(name, label, act);
    made.append(element("span", { class: "caption" }, caption));
    return made;
  };
  /** For a button that its own action takes away. @param {() => unknown} act */
  const leaving = (act) => () => {
    canvas.focus();
    act();
  };
  const style = styleForm(editor);
  const toggleStyle = () => {
    style.form.hidden = !style.form.hidden;
    render();
  };
  const straighten = () => editor.commit(changeEdges(editor.document, editor.selection.edges, { bends: undefined }));
  const buttons = {
    rename: button("rename", "Rename", "Rename (F2)", () => editor.single && rename(editor, editor.single)),
    join: button(
      "join",
      "Join",
      "Join the first to the others",
      leaving(() => editor.connectSelection()),
    ),
    arrow: button("arrow", "Arrow", "Arrow: add, reverse, remove (A)", () => cycleArrows(editor)),
    straighten: button("straighten", "Straighten", "Straighten", leaving(straighten)),
    group: button("group", "Group", "Group and name (Ctrl+G)", () => editor.groupSelection()),
    ungroup: button(
      "ungroup",
      "Ungroup",
      "Ungroup (Ctrl+Shift+G)",
      leaving(() => editor.ungroupSelection()),
    ),
    style: button("style", "Style", "Style", toggleStyle),
    duplicate: button("copy", "Duplicate", "Duplicate (Ctrl+D)", () => editor.paste()),
    remove: button(
      "trash",
      "Delete",
      "Delete (Del)",
      leaving(() => editor.removeSelection()),
    ),
  };
  const swatches = Object.entries(COLOURS).map(([name, colour]) => {
    const onclick = () => editor.commit(recolour(editor.document, editor.selection, colour));
    const swatch = element("button", { class: "quiet colour", title: name, "aria-label": name, onclick });
    if (colour) swatch.style.setProperty("--colour", colour);
    return swatch;
  });
  const row = element("div", { class: "actions" }, ...Object.values(buttons), element("span", {}, ...swatches));
  fill(bar, row, style.form);
  editor.watch(render);

  function render() {
    const { vertices, edges } = editor.selection;
    bar.hidden = !editor.hasSelection || editor.app.selected.editor !== editor;
    if (bar.hidden) return;
    buttons.rename.hidden = !editor.single;
    buttons.join.hidden = vertices.size < 2;
    buttons.arrow.hidden = edges.size === 0;
    buttons.straighten.hidden = !bends || ![...edges].some((e) => editor.document.edges[e].bends);
    buttons.group.hidden = vertices.size === 0;
    buttons.ungroup.hidden = !editor.group;
    buttons.style.setAttribute("aria-expanded", String(!style.form.hidden));
    if (!style.form.hidden) style.render();
    // Under the pointer it must not move away.
    if (!bar.matches(":hover, :focus-within")) bar.classList.toggle("low", isAtTheTop(editor));
  }
}

/** @param {Editor} editor */
function isAtTheTop({ viewport: { scene, camera, zoom, size }, selection }) {
  const ends = [...selection.edges].flatMap((e) => scene.edges[e]?.ends ?? []);
  const heights = [...selection.vertices, ...ends].flatMap((v) =>
    scene.vertices[v] ? [camera.toScreen(scene.vertices[v].at)[1]] : [],
  );
  return (
    heights.some((y) => y < HEIGHT * zoom) &&
    heights.every((y) => y < Math.max(size[1] / 2, size[1] - 2 * HEIGHT * zoom))
  );
}

/** @type {WeakSet<object>} the selections whose arrows were last reversed */
const reversed = new WeakSet();

/**
 * From no arrow to an arrow, to the reverse one, and back to none.
 * @param {Editor} editor
 */
export function cycleArrows(editor) {
  const { document, selection } = editor;
  if (selection.edges.size === 0) return;
  if ([...selection.edges].some((e) => !document.edges[e].directed)) {
    editor.commit(changeEdges(document, selection.edges, { directed: true, head: undefined }));
  } else if (reversed.delete(selection)) {
    editor.commit(changeEdges(document, selection.edges, { directed: undefined, head: undefined, tail: undefined }));
  } else {
    reversed.add(selection);
    editor.commit(reverseEdges(document, selection.edges));
  }
}
