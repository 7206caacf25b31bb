/**
 * Keeps the drawing in step with the document. Each change starts a new run and ends the one before, and the last
 * drawing stays at hand, marked as stale, until a newer one replaces it.
 */

import { hasPositions } from "./document/model.js";
import { isSameProblem, withoutPositions, withPositionsOf } from "./document/placement.js";
import { Emitter } from "./emitter.js";
import { prefersStillness } from "./view/theme.js";
import { sizeOf } from "./words.js";

/** @import {GraphDocument} from "./document/model.js" */
/** @import {Change, Store} from "./document/store.js" */
/** @import {Progress, Solver, SolverError} from "./solver/client.js" */
/** @import {Drawing} from "./view/scene.js" */
/**
 * @typedef {object} LiveState
 * @property {Drawing | null} drawing
 * @property {"stale" | "preview" | "stored" | "final"} stage a "stored" drawing was computed when the site was built
 * @property {boolean} working
 * @property {boolean} stopped by the user, before the solver was done
 * @property {Progress | null} progress
 * @property {SolverError | null} error
 */

const CALM_MS = 300; // after a mere rearrangement, or with reduced motion, a quick picture is held back this long
const SKETCH_WAIT_MS = 1500; // for the drawing, before the sketch goes first
const SKETCH_FIRST = 300; // vertices, from which a drawing takes too long for the sketch to wait

/** @type {Omit<LiveState, "drawing">} */
const FRESH = { stage: "stale", working: true, stopped: false, progress: null, error: null };

/** @extends {Emitter} */
export class LiveDrawing extends Emitter {
  /** @type {LiveState} */
  state = { ...FRESH, drawing: null };
  /** @type {WeakMap<GraphDocument, Drawing>} drawings that are known without asking */
  stored = new WeakMap();
  /** @type {Emitter<unknown>} */
  sketchFailures = new Emitter();
  #run = new AbortController();
  #store;
  #solver;

  /** @param {Store} store @param {Solver} solver */
  constructor(store, solver) {
    super();
    this.#store = store;
    this.#solver = solver;
    store.watch((change) => this.#follow(change));
    store.finishedDrawing = () => this.finished;
  }

  /** The drawing, if it is one of the document as it is now. */
  get current() {
    return this.state.stage === "stale" ? null : this.state.drawing;
  }

  /** The drawing, if it is one of the document as it is now and will not be improved. */
  get finished() {
    return this.state.stage === "preview" ? null : this.current;
  }

  stop() {
    this.#update({ stopped: true });
    this.#solver.stop();
  }

  /** @param {{calm?: boolean, start?: Partial<LiveState>}} [manner] a `start` that is not `working` is the answer */
  async redraw({ calm = false, start = {} } = {}) {
    this.#run.abort();
    const { signal } = (this.#run = new AbortController());
    const { document } = this.#store;

    const stored = this.stored.get(document);
    this.#update({ ...FRESH, ...(stored ? { drawing: stored, stage: "stored" } : start) });
    const drawn = this.state.working ? this.#draw(document, signal, calm) : Promise.resolve();
    if (!hasPositions(document)) await this.#sketch(document, signal, drawn);
  }

  /** @param {Change} change */
  #follow({ reason, before }) {
    const { document, work } = this.#store.state;
    const { drawing, stage } = this.state;
    const isSame = isSameProblem(document, before.document);
    const isOnlyText = work === before.work && document.source !== before.document.source;
    if (isSame && (reason === "arrange" || (isOnlyText && hasPositions(document) === hasPositions(before.document))))
      return;
    if (reason !== "arrange") performance.mark("nof:edit");
    if (work !== before.work) this.redraw({ start: { drawing: null } });
    else if (isSame && drawing && stage === "final") this.redraw({ start: { ...this.state, drawing: { ...drawing } } });
    else this.redraw({ calm: sizeOf(document) === sizeOf(before.document) });
  }

  /** @param {GraphDocument} document @param {AbortSignal} signal @param {boolean} calm */
  async #draw(document, signal, calm) {
    /** @param {Partial<LiveState>} changes */
    const update = (changes) => !signal.aborted && this.state.working && this.#update(changes);
    /** @param {Drawing} drawing */
    const preview = (drawing) => update({ drawing, stage: "preview" });
    const onPreview =
      calm || prefersStillness() ? (/** @type {Drawing} */ drawing) => setTimeout(preview, CALM_MS, drawing) : preview;
    try {
      const drawing = await this.#solver.draw(document, {
        signal,
        onPreview: this.state.stage === "stored" ? undefined : onPreview,
        onProgress: (progress) => update({ progress }),
      });
      update({ drawing, stage: "final", working: false, progress: null });
    } catch (caught) {
      const error = /** @type {SolverError} */ (caught);
      if (error.name === "AbortError") return;
      update({ error, working: false, progress: null, stage: this.state.stage === "stored" ? "stored" : "stale" });
    }
  }

  /** @param {GraphDocument} document @param {AbortSignal} signal @param {Promise<void>} drawn */
  async #sketch(document, signal, drawn) {
    if (document.nodes.length < SKETCH_FIRST) {
      const patience = this.#solver.ready.then(() => new Promise((resolve) => setTimeout(resolve, SKETCH_WAIT_MS)));
      await Promise.race([drawn, patience]);
    }
    try {
      const sketch = await this.#solver.call("sketch", { document: withoutPositions(document) }, { signal });
      if (!signal.aborted) this.#store.arrange(withPositionsOf(this.#store.document, sketch));
    } catch (error) {
      if (!signal.aborted) this.sketchFailures.emit(error);
    }
  }

  /** @param {Partial<LiveState>} changes */
  #update(changes) {
    this.state = { ...this.state, ...changes };
    this.emit();
  }
}
