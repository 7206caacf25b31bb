import assert from "node:assert/strict";
import { test } from "node:test";

import { hold, mirror, turn } from "../../static/js/document/adjust.js";
import { checkedDocument } from "../../static/js/document/check.js";
import { clipOf, clipText, insertClip, parseClip } from "../../static/js/document/clip.js";
import { parseEdgeText } from "../../static/js/document/edge-text.js";
import { addEdge, moveVertices, renameVertex, selectionOf, setOptions } from "../../static/js/document/edits.js";
import { withPositions } from "../../static/js/document/placement.js";
import { Store } from "../../static/js/document/store.js";
import { SAMPLE, STYLED } from "./samples.js";

// prettier-ignore
const DRAWN = {
  nodes: [{ id: "a", x: 0, y: 0 }, { id: "b", x: 10, y: 10 }, { id: "c", x: 20, y: 10 }],
  edges: [
    { source: "a", target: "b", points: [[0, 0], [0, 10], [10, 10]] },
    { source: "b", target: "c", points: [[10, 10], [20, 10]] },
  ],
};
// prettier-ignore
const GUIDE = { nodes: [["a", 0, 0], ["b", 10, 10], ["c", 20, 10]], edges: [["a", "b", [0, 10]], ["b", "c"]] };

function drawnPath(options = {}) {
  const store = new Store();
  store.open(setOptions(withPositions(parseEdgeText("a-b-c")), options));
  store.finishedDrawing = () => DRAWN;
  return store;
}

test("an edit takes the last drawing as its guide, hands it on while none is finished, and undo takes it back", () => {
  const store = drawnPath();
  store.edit(addEdge(store.document, 0, 2));
  assert.deepEqual(store.document.options.like, GUIDE);
  store.finishedDrawing = () => null;
  store.edit(renameVertex(store.document, 2, "z"));
  assert.deepEqual(store.document.options.like.nodes[2], ["z", 20, 10]);
  store.undo();
  store.undo();
  assert.equal(store.document.options.like, undefined);
});

test("another goal, another flow and another graph get no guide", () => {
  const changes = [(d) => setOptions(d, { goal: "readable" }), (d) => setOptions(d, { flow: "up" })];
  for (const change of [...changes, () => parseEdgeText("a-b-p-q-r")]) {
    const store = drawnPath({ like: GUIDE });
    store.edit(change(store.document));
    assert.equal(store.document.options.like, undefined);
  }
});

test("a vertex that is moved in the sketch may follow, unless the sketch does not count", () => {
  const [kept, free] = [drawnPath(), drawnPath({ embedding: "any" })];
  for (const store of [kept, free]) store.edit(moveVertices(store.document, new Set([0]), [5, 5]));
  assert.deepEqual(kept.document.options.like, { nodes: GUIDE.nodes.slice(1), edges: [["b", "c"]] });
  assert.deepEqual(free.document.options, { embedding: "any" });
});

test("a held vertex is moved in the guide, and stays held through later edits", () => {
  const store = drawnPath();
  store.edit(hold(store.document, GUIDE, new Set([0]), [10, -5]), { hasGuide: true });
  const { nodes, edges, held } = store.document.options.like;
  assert.deepEqual([nodes[0], edges[0], held], [["a", 10, -5], ["a", "b"], ["a"]]);
  store.edit(addEdge(store.document, 0, 2));
  assert.deepEqual(store.document.options.like.held, ["a"]);
});

test("a turn takes the flow along, and a mirror a kept embedding with its pins", () => {
  const once = turn({ ...SAMPLE, flow: "right" }, GUIDE);
  assert.deepEqual([once.options.flow, once.options.like.nodes[2]], ["down", ["c", -10, 20]]);
  const around = [1, 2, 3].reduce((document) => turn(document, document.options.like), once);
  assert.deepEqual(around.options, { ...SAMPLE.options, like: GUIDE });
  const mirrored = mirror(SAMPLE, GUIDE);
  assert.deepEqual(
    [mirrored.nodes[3].x, mirrored.edges[0].bends, mirrored.options.pins[0].side],
    [-5, [[-3, 4]], "right"],
  );
  assert.deepEqual(mirror(mirrored, mirrored.options.like), setOptions(SAMPLE, { like: GUIDE }));
});

test("a pasted part keeps its looks and whole groups, under new names", () => {
  const clip = parseClip(clipText(clipOf(STYLED, selectionOf([], [1]))));
  const { nodes, edges, groups } = checkedDocument(insertClip(STYLED, clip, 10));
  assert.deepEqual(nodes.slice(4), [
    { ...STYLED.nodes[0], id: "web 2", x: 100 },
    { ...STYLED.nodes[1], id: "a", x: 190 },
  ]);
  assert.deepEqual(edges.slice(3), [{ ...STYLED.edges[1], source: "web 2", target: "a" }]);
  assert.deepEqual(groups[3], { id: "group 2", parent: "group 1", members: ["a"] });
  assert.equal(clipOf(STYLED, selectionOf([0, 3])).edges[0].target_group, undefined, "half a group is not copied");
  assert.equal(parseClip(JSON.stringify(STYLED)), null);
});
