/** The selection, which the sketch and the drawing share. */

import { selectionOf } from "../document/edits.js";
import { Emitter } from "../emitter.js";

/** @import {Selection} from "../document/edits.js" */
/** @import {Editor} from "./editor.js" */

/** @extends {Emitter} */
export class Selected extends Emitter {
  selection = selectionOf();
  /** @type {Editor | null} the view in which it was made, which shows the buttons for it */
  editor = null;
  /** Whether the edit that is being made has left the selected indices as they were. */
  isKept = false;

  /** @param {import("../document/store.js").Store} store */
  constructor(store) {
    super();
    store.watch(({ reason, before }) => {
      const { nodes, edges } = store.sketch;
      const isChanged = nodes !== before.sketch.nodes || edges !== before.sketch.edges;
      if (isChanged && reason !== "arrange" && !this.isKept) this.selection = selectionOf();
    });
  }

  /** @param {Selection} selection @param {Editor} editor */
  set(selection, editor) {
    [this.selection, this.editor] = [selection, editor];
    this.emit();
  }
}
