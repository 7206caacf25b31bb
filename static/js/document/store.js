/**
 * The current document and its history.
 *
 * A *work* is one graph as it develops: opening something starts a new work, and edits go on with the current one.
 * Opening can be undone like any edit.
 */

import { Emitter } from "../emitter.js";
import { steadied } from "./guide.js";
import { makeDocument } from "./model.js";
import { hasSamePlaces, isSameProblem, withPositions } from "./placement.js";
import { withSourceChecked } from "./source.js";

/** @import {GraphDocument} from "./model.js" */
/**
 * @typedef {object} State
 * @property {GraphDocument} document
 * @property {GraphDocument} sketch the document, with stand-in positions where it has none yet
 * @property {symbol} work
 * @property {boolean} edited whether the work differs from what was opened
 * @property {boolean} arranged whether its positions are Python's, so that nothing is lost by replacing them
 *
 * @typedef {"open" | "edit" | "history" | "arrange"} Reason
 * @typedef {{reason: Reason, before: State}} Change
 *
 * @typedef {object} Manner of an edit
 * @property {string} [series] edits of one series that follow each other quickly are undone together
 * @property {boolean} [hasGuide] whether its guide, or its lack of one, is meant; else the last drawing becomes the guide
 */

const MAX_UNDO = 200;
const SERIES_MS = 1500;

/** @extends {Emitter<Change>} */
export class Store extends Emitter {
  /** @type {State} */
  state = { document: makeDocument(), sketch: makeDocument(), work: Symbol(), edited: false, arranged: false };
  /** @type {() => import("./guide.js").Drawn | null} gives the drawing of the current document, once there is one */
  finishedDrawing = () => null;
  /** @type {State[]} */
  #past = [];
  /** @type {State[]} */
  #future = [];
  #lastEdit = { series: "", time: 0 };

  get document() {
    return this.state.document;
  }

  get sketch() {
    return this.state.sketch;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** @param {GraphDocument} document @param {{work?: symbol, edited?: boolean}} [origin] */
  open(document, { work = Symbol(), edited = false } = {}) {
    if (this.document.nodes.length > 0 || this.canUndo) this.#remember();
    this.#enter({ document, sketch: withPositions(document), work, edited, arranged: false }, "open");
  }

  /** @param {GraphDocument} edited @param {Manner} [manner] */
  edit(edited, { series = "", hasGuide = false } = {}) {
    const [time, before] = [performance.now(), this.document];
    if (!series || series !== this.#lastEdit.series || time - this.#lastEdit.time > SERIES_MS) this.#remember();
    const isGuided = hasGuide || isSameProblem(edited, before);
    const document = withSourceChecked(isGuided ? edited : steadied(edited, before, this.finishedDrawing()), before);
    const arranged = this.state.arranged && hasSamePlaces(document, before);
    const sketch = withPositions(document, this.sketch);
    this.#enter({ ...this.state, document, sketch, edited: true, arranged }, "edit");
    this.#lastEdit = { series, time };
  }

  /**
   * Take Python's positions for a document that had none. This is no step of its own.
   * @param {GraphDocument} document
   */
  arrange(document) {
    this.#enter({ ...this.state, document, sketch: document, arranged: true }, "arrange");
  }

  undo() {
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.#travel(this.#future, this.#past);
  }

  /** @param {State[]} from @param {State[]} to */
  #travel(from, to) {
    const state = from.pop();
    if (!state) return;
    to.push(this.state);
    this.#enter(state, "history");
  }

  #remember() {
    this.#past = [...this.#past.slice(1 - MAX_UNDO), this.state];
    this.#future = [];
  }

  /** @param {State} state @param {Reason} reason */
  #enter(state, reason) {
    const before = this.state;
    this.state = state;
    if (reason !== "arrange") this.#lastEdit = { series: "", time: 0 };
    this.emit({ reason, before });
  }
}
