/**
 * The graph as text, in any format that Python reads. What is typed goes into the document at once, so that it is saved
 * whatever it says, and the graph follows when it has been read.
 */

import { setOptions } from "../document/edits.js";
import { defined, hasPositions, indexById, makeDocument } from "../document/model.js";
import { withNewPlaced } from "../document/placement.js";
import { mergeTyped, sourceText } from "../document/source.js";
import { byId } from "../dom.js";
import { showNotes } from "../panels/messages.js";
import { forThePage, sentence } from "../words.js";
import { CodeEditor } from "./code-editor.js";
import { graphSyntax } from "./graph-syntax.js";

/** @import {GraphDocument, Source} from "../document/model.js" */
/** @import {State} from "../document/store.js" */
/** @import {Message} from "../panels/messages.js" */
/** @import {SolverError} from "../solver/client.js" */
/** @typedef {{document: GraphDocument, notes: string[]}} Reading */

const PAUSE_MS = 250;
const EXAMPLE = "a - b\nb -> c : label\n\nOr Mermaid, DOT, JSON, or cells of a spreadsheet.";

export class GraphTab {
  #timer = 0;
  #isEditing = false;
  #run = new AbortController();
  /**
   * How things stood when the typing began. Each reading is merged into that, so a name typed over and back loses nothing.
   * @type {{state: State, reading?: Reading | null} | null}
   */
  #base = null;
  /** @type {Reading | null} of the text that was last read without a fault */
  #last = null;
  #app;
  #editor;

  /** @param {import("../app.js").App} app */
  constructor(app) {
    this.#app = app;
    this.#editor = new CodeEditor(byId("graph-text"), {
      label: "Graph as text",
      example: EXAMPLE,
      syntax: graphSyntax,
      onInput: () => {
        clearTimeout(this.#timer);
        this.#timer = window.setTimeout(() => this.#take(), PAUSE_MS);
      },
      onSubmit: () => this.#take(),
    });
    byId("graph-text").addEventListener("focusout", () => this.#timer && this.#take());
    window.addEventListener("pagehide", () => this.#timer && this.#take());
    app.store.watch(({ reason }) => !this.#isEditing && reason !== "arrange" && this.#follow());
  }

  show() {
    this.#follow();
    this.#editor.focus();
  }

  /** The document was changed elsewhere. */
  #follow() {
    clearTimeout(this.#timer);
    this.#run.abort();
    [this.#timer, this.#base, this.#last] = [0, null, null];
    if (!byId("graph-text").offsetParent) return;
    const { document } = this.#app.store;
    this.#editor.reset(sourceText(document));
    this.#say([]);
    if (document.source?.unread && !document.source.outdated) this.#read(document.source);
  }

  /** @param {Source["hints"]} hints */
  #take(hints = this.#app.store.document.source?.hints) {
    const { store } = this.#app;
    clearTimeout(this.#timer);
    this.#timer = 0;
    this.#base ??= { state: store.state };
    const text = this.#editor.text;
    const source = defined({ text, hints: text.trim() && Object.keys(hints ?? {}).length > 0 ? hints : undefined });
    this.#edit({ ...store.document, source: { ...source, unread: true } });
    this.#read(source);
  }

  /** @param {Source} source */
  async #read({ text, hints }) {
    this.#run.abort();
    const { signal } = (this.#run = new AbortController());
    const base = (this.#base ??= { state: this.#app.store.state });
    try {
      const reading = await this.#reading(text, hints, signal);
      if (base.reading === undefined) {
        const { document } = base.state;
        const earlier = document.source?.unread ? "" : sourceText(document);
        const found = await this.#reading(earlier, document.source?.hints, signal).catch(() => null);
        signal.throwIfAborted();
        base.reading = found;
      }
      signal.throwIfAborted();
      const graph = this.#merged(base.state, reading.document, base.reading?.document);
      this.#edit({ ...graph, source: defined({ text, hints }) });
      this.#last = reading;
      this.#editor.mark(null);
      this.#say(reading.notes.length > 0 ? [{ text: reading.notes.map(sentence).join(" ") }] : []);
    } catch (error) {
      if (!signal.aborted) this.#fail(/** @type {SolverError} */ (error), hints);
    }
  }

  /** @param {string} text @param {Source["hints"]} hints @param {AbortSignal} signal @returns {Promise<Reading>} */
  async #reading(text, hints, signal) {
    if (!text.trim()) return { document: makeDocument(), notes: [] };
    const data = new TextEncoder().encode(text);
    const [first, ...others] = await this.#app.solver.call("read", { hints }, { data, signal });
    if (others.length > 0) first.notes.push(`This is the first of ${others.length + 1} graphs in the text.`);
    return first;
  }

  /**
   * A mostly new graph, or one that has just got groups or a flow, starts with the goal that it would have as a file,
   * unless the user has chosen one.
   * @param {State} base @param {GraphDocument} typed @param {GraphDocument} [earlier]
   */
  #merged(base, typed, earlier) {
    const { document } = this.#app.store;
    const merged = mergeTyped(base.sketch, typed, earlier);
    const placed = typed.nodes.length > 0 && hasPositions(typed) ? merged : withNewPlaced(merged, base);
    const known = indexById(document.nodes);
    const isNew = 2 * typed.nodes.filter(({ id }) => known.has(String(id))).length < typed.nodes.length;
    const isDiagram = (/** @type {GraphDocument | undefined} */ graph) => Boolean(graph?.groups ?? graph?.flow);
    const startsOver = isNew || (isDiagram(typed) && !isDiagram(this.#last?.document ?? earlier));
    const goal = document.options.goal ?? (startsOver ? typed.options.goal : undefined);
    return setOptions(placed, { goal, like: document.options.like });
  }

  /** @param {GraphDocument} document */
  #edit(document) {
    this.#isEditing = true;
    try {
      this.#app.store.edit(document, { series: "typing" });
    } finally {
      this.#isEditing = false;
    }
  }

  /** @param {SolverError} error @param {Source["hints"]} hints */
  #fail({ message, cause, line, hint, choices = [] }, hints) {
    const text = sentence(String(hint ? cause : message));
    this.#editor.mark(line ? { line, message: sentence(forThePage(text).replace(/^line [\d,]+: /i, "")) } : null);
    const answers = choices.map((choice) => [choice, () => this.#take({ ...hints, [String(hint)]: choice })]);
    this.#say([{ text, problem: true, actions: Object.fromEntries(answers) }]);
  }

  /** @param {Message[]} notes */
  #say(notes) {
    const { store } = this.#app;
    const { hints, outdated } = store.document.source ?? {};
    if (hints) {
      const settings = Object.entries(hints).map(([name, value]) => `${name}: ${value}`);
      notes.push({ text: `Read with ${settings.join(", ")}.`, actions: { Reset: () => this.#take({}) } });
    }
    if (outdated) {
      const actions = {
        "List the edges as they are": () => store.edit(defined({ ...store.document, source: undefined })),
        "Go back to this text": () => this.#take(),
      };
      notes.push({ text: "The graph has been edited since this text. Typing here goes back to the text.", actions });
    }
    showNotes(byId("text-notes"), notes);
  }
}
