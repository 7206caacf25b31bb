/**
 * Every way in which a graph gets into the page: links, files, examples and saved work. Whichever was asked for last
 * wins, however long the others take, and the work that it replaces stays saved.
 */

import { documentOfLink } from "./document/link.js";
import { InputError, makeDocument } from "./document/model.js";
import { freedIfUnplaced } from "./document/placement.js";
import { closeDialogs } from "./panels/dialog.js";
import { clearToasts, toast } from "./panels/messages.js";
import { messageOf, sentence } from "./words.js";

/** @import {App} from "./app.js" */
/** @import {GraphDocument} from "./document/model.js" */
/** @import {Autosave, Saved} from "./document/storage.js" */
/** @import {FileReading} from "./panels/files.js" */
/** @import {Message} from "./panels/messages.js" */
/** @import {Drawing} from "./view/scene.js" */
/** @typedef {{name: string, title: string, about: string, document: GraphDocument, drawing: Drawing}} Example */

export class Opener {
  #attempt = new AbortController();
  /** @type {Example[] | null} */
  #examples = null;
  #autosave;

  /** @param {App} app @param {Autosave | null} autosave */
  constructor(app, autosave) {
    this.app = app;
    this.#autosave = autosave;
  }

  /** What the page shows when the address names nothing: the last work, or else the first example. */
  async start() {
    const signal = this.#attempt.signal;
    const restored = this.#autosave?.restore();
    if (restored) return this.app.store.open(restored.document, restored);
    const { work } = this.app.store.state;
    const [first] = await this.examples().catch(() => []);
    if (signal.aborted || this.app.store.state.work !== work || this.app.store.state.edited) return;
    if (first) this.app.store.open(this.#prepared(first));
    else this.app.store.open(makeDocument());
  }

  /** @param {GraphDocument} document @param {Message[]} [notes] what to say for as long as this work is open */
  open(document, notes = []) {
    const { store, workNotes } = this.app;
    const hadWork = store.state.edited && store.document.nodes.length > 0;
    const work = Symbol();
    this.#begin();
    workNotes.set(work, notes);
    store.open(freedIfUnplaced(document), { work });
    if (hadWork) {
      const text = this.#autosave
        ? "Your previous graph is kept in the gallery."
        : "Your previous graph is one undo away.";
      toast({ text, actions: { "Go back": () => store.undo() } });
    }
  }

  /** @param {URLSearchParams} params @returns {Promise<boolean>} whether they held a graph that could be opened */
  async openLink(params) {
    if (!params.has("g") && !params.has("edges")) {
      if (params.has("text")) return this.openText(params.get("text") ?? "", "The link's text");
      return params.has("nx") && this.openGenerated(params.get("nx") ?? "");
    }
    const signal = this.#begin();
    try {
      const document = await documentOfLink(params);
      if (document && !signal.aborted) this.open(document);
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      toast({ text: error.message, problem: true });
      return false;
    }
  }

  /** @param {string} call the name of a generator of networkx, and its arguments after commas */
  async openGenerated(call) {
    const signal = this.#begin("networkx");
    try {
      this.open((await this.app.solver.call("generate", { call }, { signal })).document);
    } catch (error) {
      if (signal.aborted) return true;
      this.#begin();
      toast({ text: sentence(messageOf(error)), problem: true });
      return false;
    }
    return true;
  }

  /** @param {string} text @param {string} title for messages */
  async openText(text, title) {
    if (text.trim()) return this.openFile(new File([text], ""), title);
    this.open(makeDocument());
    return true;
  }

  /** @param {File} file @param {string} [title] @returns {Promise<boolean>} false if no graph came of it */
  async openFile(file, title = file.name || "The file") {
    const signal = this.#begin(title);
    try {
      const { FileReading } = await import("./panels/files.js");
      return signal.aborted || (await this.read(new FileReading(this, file, title)));
    } catch (error) {
      this.#begin();
      toast({ text: `The file could not be opened (${messageOf(error)}).`, problem: true });
      return false;
    }
  }

  /** @param {FileReading} reading @returns {Promise<boolean>} false if no graph came of it, and nothing took its place */
  async read(reading) {
    const signal = this.#begin(reading.name);
    await reading.read(signal);
    if (!signal.aborted) this.app.activity.setReading(null);
    return signal.aborted;
  }

  /** @returns {Promise<Example[]>} */
  async examples() {
    if (this.#examples) return this.#examples;
    const response = await fetch(new URL("../gallery.json", import.meta.url));
    if (!response.ok) throw new Error(`status ${response.status}`);
    return (this.#examples = await response.json());
  }

  /** @param {Example} example */
  openExample(example) {
    this.open(this.#prepared(example));
  }

  /** Saved graphs other than the open one and the examples as they came. */
  recent() {
    const open = this.#autosave?.keyOf(this.app.store.state.work);
    const signatureOf = (/** @type {GraphDocument} */ { nodes, edges }) => JSON.stringify([nodes, edges]);
    const seen = new Set(this.#examples?.map((example) => signatureOf(example.document)));
    return (this.#autosave?.list() ?? []).filter(({ key, document, edited }) => {
      const signature = signatureOf(document);
      const isNew = edited || !seen.has(signature);
      seen.add(signature);
      return isNew && key !== open && document.nodes.length > 0;
    });
  }

  /** @param {Saved} saved */
  resume(saved) {
    this.#begin();
    this.app.store.open(saved.document, this.#autosave?.resume(saved));
  }

  /** @param {Saved} saved */
  forget({ key }) {
    this.#autosave?.remove(key);
  }

  /** @param {Example} example */
  #prepared({ title, document, drawing }) {
    const named = { ...document, name: title };
    this.app.live.stored.set(named, drawing);
    return named;
  }

  /**
   * End the attempt before, and clear the way.
   * @param {string | null} [reading] the name of the file that is read now
   */
  #begin(reading = null) {
    this.#attempt.abort();
    this.#attempt = new AbortController();
    clearToasts();
    closeDialogs();
    this.app.activity.setReading(reading);
    return this.#attempt.signal;
  }
}
