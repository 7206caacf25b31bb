/** Opening a file: the chooser for one of many graphs, the notes on what was dropped, and the hints for reading it. */

import { defined } from "../document/model.js";
import { element, field, fill, select } from "../dom.js";
import { counted, forThePage, messageOf, sentence, shortened, sizeOf } from "../words.js";
import { card } from "./cards.js";
import { openDialog } from "./dialog.js";
import { toast } from "./messages.js";

/** @import {GraphDocument} from "../document/model.js" */
/** @import {Opener} from "../opener.js" */
/** @import {SolverError} from "../solver/client.js" */
/** @import {Message} from "./messages.js" */
/** @typedef {{document: GraphDocument, notes: string[]}} Found */
/** @typedef {{name: string, help: string, choices: Record<string, string>}} Hint */

const MAX_BYTES = 50 * 1024 * 1024;
const PAGE = 120;
const MAX_SOURCE_BYTES = 200_000;
const WRITTEN_BY_HAND = /^$|\.(gv|dot|mmd|mermaid)$/i; // the names of files whose text the pane shows

/** One file, from the first attempt to read it until another graph is opened. */
export class FileReading {
  /** @type {Record<string, string>} */
  #hints = {};
  /** @type {Found[]} */
  #found = [];
  #opener;
  #file;

  /** @param {Opener} opener @param {File} file one without a name is text @param {string} name for messages */
  constructor(opener, file, name) {
    this.#opener = opener;
    this.#file = file;
    this.name = name;
  }

  /** @param {AbortSignal} signal */
  async read(signal) {
    const { solver } = this.#opener.app;
    try {
      if (this.#file.size > MAX_BYTES) throw new Error("the file is larger than the limit of 50 MB");
      const data = new Uint8Array(await this.#file.arrayBuffer());
      this.#found = await solver.call("read", { name: this.#file.name, hints: this.#hints }, { data, signal });
      if (this.#found.length === 0) throw new Error("it holds no graph");
      const [first, second] = this.#found;
      if (!second && WRITTEN_BY_HAND.test(this.#file.name)) first.document.source = sourceOf(data, this.#hints);
    } catch (error) {
      if (!signal.aborted) this.#failed(/** @type {SolverError} */ (error));
      return;
    }
    this.#open(0);
    if (this.#found.length > 1) this.#choose();
  }

  /** @param {SolverError} error */
  #failed(error) {
    if (error.hint) return this.#ask(error);
    const actions = error.kind === "InputError" ? { "Reading options": () => this.#ask(error) } : undefined;
    toast({ text: forThePage(`${this.name}: ${error.message}`), problem: true, actions });
  }

  /** @param {number} index */
  #open(index) {
    const { document, notes } = this.#found[index];
    const many = this.#found.length > 1;
    const stem = this.#file.name.replace(/(?<=.)\.[^.]*$/, "");
    const isOurs = /\.(svg|json)$/i.test(this.#file.name);
    const name =
      (isOurs || many ? document.name : undefined) ?? (stem ? stem + (many ? ` ${index + 1}` : "") : document.name);
    /** @type {Message[]} */
    const messages = [];
    if (many) {
      const text = `Graph ${index + 1} of ${this.#found.length} in ${this.name}.`;
      messages.push({ text, actions: { "Choose another": () => this.#choose() } });
    }
    if (notes.length > 0) {
      messages.push({ text: notes.map(sentence).join(" "), actions: { "Reading options": () => this.#ask() } });
    }
    this.#opener.open(defined({ ...document, name: name || undefined }), messages);
  }

  #choose() {
    const list = element("ul", { class: "cards compact" });
    const showMore = () => {
      const start = list.children.length;
      for (const [i, { document }] of this.#found.slice(start, start + PAGE).entries()) {
        const title = `${start + i + 1}${document.name ? `. ${shortened(document.name, 60)}` : ""}`;

        list.append(card({ title, document, detail: sizeOf(document) }, () => this.#open(start + i)));
      }
      more.hidden = list.children.length === this.#found.length;
    };
    const more = element("button", { onclick: showMore }, "Show more");
    showMore();
    openDialog(`${this.name} holds ${counted(this.#found.length, "graph")}`, [list, more], "wide");
  }

  /**
   * Offer the hints, the one that settles `error` first.
   * @param {SolverError} [error]
   */
  async #ask(error) {
    const cause = error && sentence(String(error.hint ? error.cause : error.message));
    const problem = element("p", { class: "problem", role: "alert" }, cause);
    const fields = element("div", { class: "columns" });
    /** @param {Record<string, string>} hints */
    const readWith = (hints) => {
      this.#hints = hints;
      this.#opener.read(this);
    };
    const onsubmit = (/** @type {Event} */ event) => {
      event.preventDefault();
      readWith(
        Object.fromEntries(
          [...new FormData(form)].filter(([, value]) => value).map(([name, value]) => [name, String(value)]),
        ),
      );
    };
    const form = element(
      "form",
      { class: "stack", onsubmit },
      fields,
      element("button", { class: "primary" }, "Read again"),
    );
    const answers = (error?.choices ?? []).map((choice) =>
      element("button", { onclick: () => readWith({ ...this.#hints, [String(error?.hint)]: choice }) }, choice),
    );
    const question = element("p", {});
    const settle =
      answers.length > 0 &&
      element("div", { class: "stack" }, question, element("div", { class: "row wrap" }, ...answers));
    const rest = settle ? element("details", {}, element("summary", {}, "All reading options"), form) : form;
    openDialog(`How to read ${this.name}`, [problem, settle, rest]);
    try {
      /** @type {Hint[]} */
      const hints = await this.#opener.app.solver.call("hints");
      question.textContent = `Choose ${hints.find(({ name }) => name === error?.hint)?.help ?? "one"}:`;
      fill(fields, ...hints.map((hint) => hintField(hint, this.#hints[hint.name])));
    } catch (failure) {
      problem.textContent = sentence(messageOf(failure));
    }
  }
}

/** @param {Hint} hint @param {string} [value] */
function hintField({ name, help, choices }, value) {
  const control = Object.keys(choices).length
    ? select(name, { "": "automatic", ...choices }, value)
    : element("input", { type: "text", name, value, placeholder: "automatic" });
  return field(name.charAt(0).toUpperCase() + name.slice(1), control, sentence(help));
}

/**
 * Undefined for a file that is long, or is not plain UTF-8.
 * @param {Uint8Array} data @param {Record<string, string>} hints
 */
function sourceOf(data, hints) {
  const text = data.length <= MAX_SOURCE_BYTES && !hints.encoding ? new TextDecoder().decode(data) : "";
  if (!text || text.includes("\ufffd") || text.includes("\0")) return undefined;
  return Object.keys(hints).length > 0 ? { text, hints } : { text };
}
