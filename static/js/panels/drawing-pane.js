/** The tools around the drawing. */

import { mirror, turn } from "../document/adjust.js";
import { withGuide } from "../document/guide.js";
import { byId } from "../dom.js";
import { setUpSelectionBar } from "../editor/selection-bar.js";
import { faceMarking } from "../view/style.js";
import { setUpFind } from "./find.js";

/** @param {import("../app.js").App} app @param {import("../editor/drawing-editor.js").DrawingEditor} editor */
export function setUpDrawingPane({ store, live }, editor) {
  setUpSelectionBar(byId("drawing-selection-bar"), editor);
  setUpFind(editor);
  byId("enlarge").onclick = () => {
    byId("enlarge").setAttribute("aria-pressed", String(document.body.classList.toggle("enlarged")));
    editor.select(editor.selection);
  };
  byId("mark-faces").onclick = () => faceMarking.toggle(editor.goal);
  editor.watch(() => {
    byId("mark-faces").setAttribute("aria-pressed", String(!editor.isPlain));
    byId("drawing-pane").classList.toggle("plain", editor.isPlain);
  });
  byId("undo-drawing").onclick = () => store.undo();
  byId("redo-drawing").onclick = () => store.redo();
  byId("add-vertex").onclick = () => {
    editor.addVertex(null, editor.single?.kind === "vertex" ? editor.single.index : undefined);
  };
  for (const [id, adjust] of Object.entries({ turn, mirror })) {
    byId(id).onclick = () => {
      const { guide } = editor;
      if (guide) editor.commit(adjust(store.document, guide), { hasGuide: true });
    };
  }
  byId("afresh").onclick = () => editor.commit(withGuide(store.document, undefined), { hasGuide: true });
  const render = () => {
    const isDrawn = Boolean(live.state.drawing?.nodes.length);
    for (const id of ["find", "turn", "mirror"]) byId(id).toggleAttribute("disabled", !isDrawn);
    byId("undo-drawing").toggleAttribute("disabled", !store.canUndo);
    byId("redo-drawing").toggleAttribute("disabled", !store.canRedo);
    byId("afresh").toggleAttribute("disabled", !store.document.options.like);
  };
  live.watch(render);
  store.watch(render);
}
