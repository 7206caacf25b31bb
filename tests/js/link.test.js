import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateSync, inflateSync } from "node:zlib";

import { checkedDocument } from "../../static/js/document/check.js";
import {
  decodeDocument,
  documentOfLink,
  encodeDocument,
  LINK_VERSION,
  MAX_INFLATED_BYTES,
  parseFragment,
} from "../../static/js/document/link.js";
import { InputError, makeDocument } from "../../static/js/document/model.js";
import { sketchScene } from "../../static/js/view/sketch-scene.js";
import { BY_VERSION, randomBelow, randomText, SAMPLE, STYLED } from "./samples.js";

const packed = (json) => `2.${deflateSync(json).toString("base64url")}`;
const orRefusal = (promise) => promise.catch((error) => assert.ok(error instanceof InputError, error.stack));

test("a document comes back as it was", async () => {
  const turned = makeDocument({ nodes: [{ id: "a" }], edges: [{ source: "a", target: "a" }], rotation: [[0, 1]] });
  for (const document of [SAMPLE, STYLED, makeDocument(), turned]) {
    const text = await encodeDocument(document);
    assert.match(text, /^2\.[\w-]+$/);
    assert.deepEqual(await decodeDocument(text), document);
  }
});

test("a link of each version still opens", async () => {
  for (let version = 1; version <= LINK_VERSION; version++) {
    const link = readFileSync(new URL(`fixtures/link-${version}.txt`, import.meta.url), "utf8");
    assert.deepEqual(await documentOfLink(parseFragment(link)), BY_VERSION[version]);
  }
});

test("a link from a newer version says so", async () => {
  await assert.rejects(decodeDocument(`${LINK_VERSION + 1}.anything`), /newer version/);
});

test("line breaks and a closing full stop do no harm", async () => {
  const text = await encodeDocument(SAMPLE);
  assert.deepEqual(await documentOfLink(parseFragment(`#g=${text.slice(0, 30)}%0D%0A${text.slice(30)}).`)), SAMPLE);
});

test("every cut is noticed", async () => {
  const text = await encodeDocument(SAMPLE);
  for (let length = 0; length < text.length; length++) {
    await assert.rejects(decodeDocument(text.slice(0, length)), /damaged or was cut off/);
  }
});

test("a changed character never gives another graph", async () => {
  const text = await encodeDocument(SAMPLE);
  const below = randomBelow(1);
  for (let i = 0; i < text.length; i++) {
    const changed = text.slice(0, i) + "Az09-_%. é"[below(10)] + text.slice(i + 1);
    assert.deepEqual((await orRefusal(decodeDocument(changed))) ?? SAMPLE, SAMPLE);
  }
});

test("a well-packed link with wrong contents is refused, or else can be shown", async () => {
  const json = inflateSync(Buffer.from((await encodeDocument(STYLED)).slice(2), "base64url")).toString();
  const values = [null, true, -1, 0.5, 99, 1e308, "", "a", "length", "#12", [], [[]], [null], {}, { pins: [null] }];
  const below = randomBelow(2);
  let refused = 0;
  for (let round = 0; round < 1000; round++) {
    const root = [JSON.parse(json)];
    let [holder, key] = [root, 0];
    while (holder[key] instanceof Object && Object.keys(holder[key]).length > 0 && below(6) > 0) {
      holder = holder[key];
      key = Object.keys(holder)[below(Object.keys(holder).length)];
    }
    holder[key] = values[below(values.length)];
    const document = await orRefusal(decodeDocument(packed(JSON.stringify(root[0]))));
    if (document) assert.equal(sketchScene(checkedDocument(document)).edges.length, document.edges.length);
    else refused++;
  }
  assert.ok(refused > 300 && refused < 1000);
});

test("any fragment gives a graph, nothing, or our own error", async () => {
  const below = randomBelow(3);
  const pieces = ["g=", "edges=", "1.", "&", "=", "%", "%E2", "%22", "-", ">", ",", ":", "a", "eJw", "\\", "\ud800"];
  for (let round = 0; round < 2000; round++) {
    const document = await orRefusal(documentOfLink(parseFragment(pieces[below(2)] + randomText(below, pieces, 8))));
    if (document) assert.deepEqual(checkedDocument(document), document);
  }
});

test("a link that inflates past the limit is refused, and none is made", async () => {
  await assert.rejects(decodeDocument(packed(Buffer.alloc(2 * MAX_INFLATED_BYTES, " "))), /more than 20 MB/);
  await assert.rejects(encodeDocument(makeDocument({ name: "x".repeat(MAX_INFLATED_BYTES) })), /too large/);
  await assert.rejects(decodeDocument(packed("[".repeat(1e5) + "]".repeat(1e5))), InputError);
});

test("a typed link keeps plus signs and stray percent signs, and may be escaped as a whole", async () => {
  const names = async (fragment) => (await documentOfLink(parseFragment(fragment))).nodes.map(({ id }) => id);
  assert.deepEqual(await names("#lesson=3&edges=C++-50%,%C3%A9-x"), ["C++", "50%", "é", "x"]);
  assert.deepEqual(await names(`#edges=${encodeURIComponent("a-b,c->d")}`), ["a", "b", "c", "d"]);
  assert.equal(await documentOfLink(parseFragment("#other=1")), null);
});
