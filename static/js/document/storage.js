/**
 * Autosave. Each work has a record of its own in localStorage, so opening one never overwrites another.
 *
 *     nof.work.ID = {"version": 2, "saved": milliseconds since 1970, "edited": boolean, "document": {…}}
 *
 * A record of version 1 holds a document of version 1. An older nof leaves newer records alone, and so cannot strip them.
 *
 * A tab notes in sessionStorage which record it shows and whether it wrote that record. It only overwrites a record
 * that it wrote and that is still as it left it. In every other case it saves under a new key.
 */

import { checkedDocument } from "./check.js";

/** @import {GraphDocument} from "./model.js" */
/** @typedef {{key: string, saved: number, edited: boolean, document: GraphDocument}} Saved */
/** @typedef {{work: symbol, document: GraphDocument, edited: boolean}} Work */

export const AUTOSAVE_VERSION = 2;

const PREFIX = "nof.work.";
const TAB = "nof.tab";
const MAX_UNEDITED = 8; // records of files, links and examples that were only looked at

export class Autosave {
  /** @type {Map<symbol, {key: string, text: string | null, document: GraphDocument, own: boolean}>} */
  #slots = new Map();
  #shared;
  #tab;

  /** @param {Storage} shared @param {Storage} tab */
  constructor(shared, tab) {
    this.#shared = shared;
    this.#tab = tab;
  }

  /**
   * Every readable record, the newest first. Others, such as a newer version's, are left alone.
   * @returns {Saved[]}
   */
  list() {
    const keys = Array.from({ length: this.#shared.length }, (_, i) => this.#shared.key(i) ?? "");
    const records = keys.filter((key) => key.startsWith(PREFIX)).flatMap((key) => this.#read(key) ?? []);
    return records.sort((a, b) => b.saved - a.saved);
  }

  /**
   * What this tab showed before a reload, or else the work that was last edited in any tab.
   * @returns {Work | null}
   */
  restore() {
    const [key, own] = (this.#tab.getItem(TAB) ?? "").split(" ");
    const mine = this.#read(key);
    const saved = mine ?? this.list().find((record) => record.edited && record.document.nodes.length > 0);
    return saved ? this.resume(saved, Boolean(mine && own)) : null;
  }

  /** @param {Saved} saved @param {boolean} [own] @returns {Work} */
  resume({ key, document, edited }, own = false) {
    const text = this.#shared.getItem(key);
    const work = Symbol();
    own ||= [...this.#slots.values()].some((slot) => slot.own && slot.key === key && slot.text === text);
    this.#slots.set(work, { key, text, document, own });
    return { work, document, edited };
  }

  /** @param {Work} state @returns {boolean} false if the browser has no room for it */
  save({ work, document, edited }) {
    let slot = this.#slots.get(work);
    const intact = slot !== undefined && this.#shared.getItem(slot.key) === slot.text;
    if (!slot || !intact || slot.document !== document) {
      const key = slot?.own && intact ? slot.key : PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
      const text = JSON.stringify({ version: AUTOSAVE_VERSION, saved: Date.now(), edited, document });
      if (!slot) this.#dropUnedited(MAX_UNEDITED - 1);
      if (!this.#write(key, text)) {
        this.#dropUnedited(0);
        if (!this.#write(key, text)) return false;
      }
      slot = { key, text, document, own: true };
      this.#slots.set(work, slot);
    }
    this.#tab.setItem(TAB, slot.own ? `${slot.key} own` : slot.key);
    return true;
  }

  /** @param {symbol} work */
  keyOf(work) {
    return this.#slots.get(work)?.key;
  }

  /** @param {string} key */
  remove(key) {
    this.#shared.removeItem(key);
  }

  /** @param {number} keep */
  #dropUnedited(keep) {
    const unedited = this.list().filter((record) => !record.edited);
    for (const { key } of unedited.slice(keep)) this.remove(key);
  }

  /** @param {string} key @param {string} text */
  #write(key, text) {
    try {
      this.#shared.setItem(key, text);
      return true;
    } catch {
      return false;
    }
  }

  /** @param {string} key @returns {Saved | null} */
  #read(key) {
    try {
      const { version, saved, edited, document } = JSON.parse(this.#shared.getItem(key) ?? "");
      if (!(version >= 1 && version <= AUTOSAVE_VERSION)) return null;
      return { key, saved: Number(saved) || 0, edited: edited !== false, document: checkedDocument(document) };
    } catch {
      return null;
    }
  }
}
