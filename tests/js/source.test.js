import assert from "node:assert/strict";
import { test } from "node:test";

import { formatEdgeText, parseEdgeText } from "../../static/js/document/edge-text.js";
import { addEdge, recolour, selectionOf } from "../../static/js/document/edits.js";
import { mergeTyped, withSourceChecked } from "../../static/js/document/source.js";
import { SAMPLE, STYLED } from "./samples.js";

/** The document after its edge list was changed. */
function retyped(document, change) {
  const text = formatEdgeText(document);
  return mergeTyped(document, parseEdgeText(change(text)), parseEdgeText(text));
}

const byId = ({ nodes, ...rest }) => ({ ...rest, nodes: Object.fromEntries(nodes.map((node) => [node.id, node])) });

test("typing keeps what the text does not say", () => {
  for (const document of [SAMPLE, STYLED]) assert.deepEqual(byId(retyped(document, (text) => text)), byId(document));
  assert.equal(retyped(SAMPLE, (text) => `a - 01\n${text}`).options.pins[0].edge, 2);
});

test("a name that is typed over keeps its place, its looks and its group", () => {
  const { nodes, edges, groups, same_rank } = retyped(STYLED, (text) => text.replaceAll("web", "site"));
  assert.deepEqual(nodes[1], { ...STYLED.nodes[0], id: "site" });
  assert.deepEqual(edges[0], { ...STYLED.edges[0], target: "site" });
  assert.deepEqual([groups[0].members, same_rank], [["site"], [["site", "user"]]]);
});

test("what the typing changes or takes away wins", () => {
  const [web, ...rest] = STYLED.nodes;
  const { groups, flow, ...plain } = {
    ...STYLED,
    edges: [],
    nodes: [{ ...web, shape: "box", line: undefined }, ...rest],
  };
  const merged = mergeTyped(recolour(STYLED, selectionOf([0]), "#ff0000"), plain, STYLED);
  const { shape, line, color } = merged.nodes[0];
  assert.deepEqual(
    [shape, line, color, merged.groups, merged.flow],
    ["box", undefined, "#ff0000", undefined, undefined],
  );
});

test("an edit outdates the user's text, and drops a mere edge list", () => {
  const after = (text, edit) => {
    const document = { ...parseEdgeText("a-b"), source: { text } };
    return withSourceChecked(edit(document), document).source;
  };
  const grow = (document) => addEdge(document, 0, 1);
  assert.deepEqual(after("a - b # mine", grow), { text: "a - b # mine", outdated: true });
  assert.equal(after("a - b", grow), undefined);
  assert.deepEqual(
    after("a-b", (document) => recolour(document, selectionOf([0]), "#ff0000")),
    { text: "a-b" },
  );
});
