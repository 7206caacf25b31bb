import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { makeDocument } from "../../static/js/document/model.js";
import { Autosave, AUTOSAVE_VERSION } from "../../static/js/document/storage.js";
import { BY_VERSION, SAMPLE } from "./samples.js";

class MemoryStorage extends Map {
  room = Infinity;
  get length() {
    return this.size;
  }
  key = (index) => [...this.keys()][index];
  getItem = (key) => this.get(key) ?? null;
  removeItem = (key) => this.delete(key);
  setItem(key, value) {
    if (!this.has(key) && this.size >= this.room) throw new DOMException("full", "QuotaExceededError");
    this.set(key, value);
  }
}

const named = (name, work = Symbol(), edited = true) => ({ work, edited, document: makeDocument({ name }) });
const names = (autosave) => autosave.list().map(({ document }) => document.name);

test("a record of each version still opens", () => {
  for (let version = 1; version <= AUTOSAVE_VERSION; version++) {
    const text = readFileSync(new URL(`fixtures/autosave-${version}.json`, import.meta.url), "utf8");
    const autosave = new Autosave(new MemoryStorage([["nof.work.1", text]]), new MemoryStorage());
    assert.deepEqual(autosave.restore().document, BY_VERSION[version]);
  }
});

test("broken records and those of a newer version are passed over and kept", () => {
  const newer = JSON.stringify({ version: AUTOSAVE_VERSION + 1, document: SAMPLE });
  const shared = new MemoryStorage(["{", "null", '{"version":1}', newer].map((text, i) => [`nof.work.${i}`, text]));
  const autosave = new Autosave(shared, new MemoryStorage([["nof.tab", "nof.work.3 own"]]));
  assert.equal(autosave.restore(), null);
  autosave.save(named("mine"));
  assert.deepEqual([shared.size, shared.get("nof.work.3")], [5, newer]);
});

test("a work keeps one record through edits and reloads", () => {
  const [shared, tab] = [new MemoryStorage(), new MemoryStorage()];
  new Autosave(shared, tab).save(named("first"));
  const reloaded = new Autosave(shared, tab);
  reloaded.save(named("second", reloaded.restore().work));
  assert.deepEqual(names(reloaded), ["second"]);
});

test("a duplicated tab and its original both keep their work", () => {
  const [shared, tab, work] = [new MemoryStorage(), new MemoryStorage(), Symbol()];
  const original = new Autosave(shared, tab);
  const state = named("common", work);
  original.save(state);
  const duplicate = new Autosave(shared, new MemoryStorage(tab));
  duplicate.save(named("theirs", duplicate.restore().work));
  original.save(state);
  assert.deepEqual(names(original).sort(), ["common", "theirs"]);
  assert.equal(new Autosave(shared, tab).restore().document.name, "common");
});

test("only graphs that were never edited make room", () => {
  const shared = new MemoryStorage();
  const autosave = new Autosave(shared, new MemoryStorage());
  autosave.save(named("precious"));
  for (let i = 0; i < 20; i++) autosave.save(named("looked at", Symbol(), false));
  assert.equal(shared.size, 9);
  shared.room = 2;
  assert.deepEqual([autosave.save(named("new")), autosave.save(named("too much"))], [true, false]);
  assert.deepEqual(names(autosave).sort(), ["new", "precious"]);
});
