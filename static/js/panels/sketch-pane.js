/** What surrounds the sketch: its tools, the embedding switch, and what the page has to say about crossings. */

import { setEmbedding } from "../document/edits.js";
import { withGuide } from "../document/guide.js";
import { hasPositions } from "../document/model.js";
import { withoutPositions } from "../document/placement.js";
import { byId, checkRadio, onRadio } from "../dom.js";
import { setUpSelectionBar } from "../editor/selection-bar.js";
import { MAX_MARKED_CROSSINGS } from "../view/sketch-scene.js";
import { counted, messageOf, sentence, sizeOf } from "../words.js";
import { showNotes, toast } from "./messages.js";

/** @import {App} from "../app.js" */
/** @import {SketchEditor} from "../editor/sketch-editor.js" */
/** @import {Message} from "./messages.js" */

const HINTS = {
  draw: "Click to add a vertex. Drag from a vertex to add an edge.",
  move: "Drag a vertex to move it, or empty space to select several.",
  selection: "Drag the selection to move it. Double-click to rename.",
  auto: "Edges stay in the order you drew.",
  any: "Parts may flip to save faces.",
};

/** @param {App} app @param {SketchEditor} editor */
export function setUpSketchPane(app, editor) {
  const { store, live } = app;
  let sketchFailed = false;
  setUpSelectionBar(byId("selection-bar"), editor, { bends: true });
  onRadio(byId("tool"), (tool) => editor.setTool(tool === "move" ? "move" : "draw"));
  onRadio(byId("embedding"), (embedding) => chooseEmbedding(app, embedding));
  byId("undo").onclick = () => store.undo();
  byId("redo").onclick = () => store.redo();
  byId("tidy").onclick = () => tidy(app);
  store.watch(() => (sketchFailed = false));
  live.sketchFailures.watch((error) => {
    sketchFailed = true;
    if (!live.state.error)
      toast({ text: `The sketch could not be arranged. ${sentence(messageOf(error))}`, problem: true });
    render();
  });
  editor.watch(render);

  function render() {
    const { document } = store;
    const isEmpty = document.nodes.length === 0;
    const isWaiting = !hasPositions(document) && !sketchFailed;
    byId("summary").textContent = [document.name, sizeOf(document)].filter(Boolean).join(" · ");
    const embedding = document.options.embedding === "any" ? "any" : "auto";
    byId("hint").textContent = isEmpty ? "" : HINTS[editor.hasSelection ? "selection" : editor.tool];
    byId("undo").toggleAttribute("disabled", !store.canUndo);
    byId("redo").toggleAttribute("disabled", !store.canRedo);
    byId("tidy").toggleAttribute("disabled", isEmpty);
    checkRadio(byId("tool"), editor.tool);
    checkRadio(byId("embedding"), embedding);
    editor.viewport.canvas.classList.toggle("stale", isWaiting);
    Object.assign(byId("sketch-placeholder"), {
      hidden: !isEmpty && !isWaiting,
      textContent: isEmpty
        ? `${HINTS.draw.replace(". ", ".\n")}\nOr drop a graph file anywhere.`
        : "Arranging the sketch…",
    });
    const crossings = isWaiting ? 0 : editor.viewport.scene.crossings.length;
    byId("embedding-help").textContent = crossings > 0 ? "" : HINTS[embedding];
    showNotes(byId("sketch-notes"), [...crossingNotes(app, crossings), ...fileNotes(app, render)]);
  }
}

/** @param {App} app @param {string} embedding */
function chooseEmbedding({ store }, embedding) {
  const losesPins = embedding === "any" && store.document.options.pins;
  if (embedding === "any") store.edit(setEmbedding(store.document, embedding));
  else store.edit(withGuide(setEmbedding(store.sketch, embedding), undefined), { hasGuide: true });
  if (losesPins)
    toast({ text: "Pins need a kept embedding, so they were removed.", actions: { Undo: () => store.undo() } });
}

/**
 * Have Python place all vertices anew. The embedding is then no longer the user's.
 * @param {App} app
 */
function tidy({ store }) {
  store.edit(setEmbedding(withoutPositions(store.document), "any"));
}

/** @param {App} app @param {number} count @returns {Message[]} */
function crossingNotes(app, count) {
  const { embedding } = app.store.document.options;
  if (count === 0) return [];
  const marked = `The sketch has ${count === MAX_MARKED_CROSSINGS ? "many crossings" : counted(count, "crossing")} (◇)`;
  if (embedding === "keep") {
    return [
      {
        text: `${marked}, which the drawing keeps.`,
        actions: { "Avoid crossings": () => chooseEmbedding(app, "auto") },
      },
    ];
  }
  const text = `${marked}, so it fixes no embedding. nof chooses the best one instead.`;
  return [{ text, actions: { "Keep the crossings": () => chooseEmbedding(app, "keep") } }];
}

/** @param {App} app @param {() => void} render @returns {Message[]} */
function fileNotes({ store, workNotes }, render) {
  const notes = () => workNotes.get(store.state.work) ?? [];
  return notes().map((note) => {
    const dismiss = () => {
      workNotes.set(
        store.state.work,
        notes().filter(({ text }) => text !== note.text),
      );
      render();
    };
    return { ...note, dismiss };
  });
}
