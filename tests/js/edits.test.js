import assert from "node:assert/strict";
import { test } from "node:test";

import { parseEdgeText } from "../../static/js/document/edge-text.js";
import * as edits from "../../static/js/document/edits.js";
import { checkedDocument } from "../../static/js/document/check.js";
import { cyclePin } from "../../static/js/document/pins.js";
import { Store } from "../../static/js/document/store.js";
import { isInside } from "../../static/js/view/geometry.js";
import { ringsAlong } from "../../static/js/view/scene.js";
import { sketchScene } from "../../static/js/view/sketch-scene.js";
import { randomBelow, SAMPLE } from "./samples.js";

function square(text) {
  const document = parseEdgeText(text);
  const places = { a: [0, 0], b: [0, 10], c: [10, 10], d: [10, 0] };
  return { ...document, nodes: document.nodes.map(({ id }) => ({ id, x: places[id][0], y: places[id][1] })) };
}

test("a pin stays on its face when edges are removed or reversed", () => {
  const pins = (document) => document.options.pins;
  assert.equal(pins(edits.remove(SAMPLE, edits.selectionOf([0])))[0].edge, 0);
  assert.equal(pins(edits.remove(SAMPLE, edits.selectionOf([], [1]))), undefined);
  assert.equal(pins(edits.reverseEdges(SAMPLE, new Set([1])))[0].side, "right");
});

test("a pin steps from orthogonal to slanted to none", () => {
  const sides = [
    [0, "right", 0],
    [1, "left", 0],
  ];
  const slanted = cyclePin(SAMPLE, { sides, pin: "orthogonal" });
  assert.deepEqual(slanted.options.pins, [{ edge: 0, side: "right", kind: "slanted" }]);
  assert.equal(cyclePin(slanted, { sides, pin: "slanted" }).options.pins, undefined);
});

test("any run of edits leaves a valid document, and undo retraces it", () => {
  const below = randomBelow(5);
  const store = new Store();
  store.open(SAMPLE);
  const past = [];
  for (let step = 0; step < 150; step++) {
    const { document } = store;
    const vertex = () => below(document.nodes.length);
    const choices = [
      () => edits.addVertex(document, [below(100), below(100)]),
      () => edits.addEdge(document, vertex(), vertex()),
      () => edits.renameVertex(document, vertex(), ["a", "1", "b", ""][below(4)]),
      () => edits.moveVertices(document, new Set([vertex(), vertex()]), [1, 2]),
      () => edits.remove(document, edits.selectionOf([vertex()], [0])),
    ];
    past.push(structuredClone(document));
    store.edit(checkedDocument(choices[document.nodes.length ? below(5) : 0]()));
  }
  for (const document of past.reverse()) {
    store.undo();
    assert.deepEqual(store.document, document);
  }
  assert.equal(store.canUndo, false);
});

test("a sketch's crossings are found, and shared ends and parallel edges are none", () => {
  assert.deepEqual(sketchScene(square("a-b-c-d-a, a-c, b-d")).crossings, [[5, 5]]);
  assert.deepEqual(sketchScene(square("a-b-c-d-a, a-c, c-a, a-a")).crossings, []);
});

test("a face's outline in the sketch follows its sides in any order", () => {
  const { edges } = sketchScene(square("a-b-c-d-a, a-c"));
  const rings = ringsAlong(
    [
      [1, "left", 0],
      [0, "left", 0],
      [4, "right", 0],
    ],
    edges,
  );
  assert.deepEqual([isInside(rings, [2, 8]), isInside(rings, [8, 2])], [true, false]);
});
