import assert from "node:assert/strict";
import { test } from "node:test";

import { checkedDocument } from "../../static/js/document/check.js";
import { editableName, remove, renameVertex, reverseEdges, selectionOf } from "../../static/js/document/edits.js";
import { addGroup, allMembers, groupOf, removeGroup } from "../../static/js/document/groups.js";
import { endsOf, makeDocument } from "../../static/js/document/model.js";
import { randomBelow, STYLED } from "./samples.js";

test("a new name reaches groups, ranks and the guide", () => {
  const renamed = renameVertex(STYLED, 0, "site");
  assert.equal(JSON.stringify({ ...renamed, source: null }).includes('"web"'), false);
  assert.deepEqual(renameVertex(renamed, 0, "web"), STYLED);
});

test("a table is renamed cell by cell", () => {
  assert.deepEqual(renameVertex(STYLED, 1, editableName(STYLED.nodes[1])), STYLED);
  assert.deepEqual(renameVertex(STYLED, 1, "a|b\nc").nodes[1].rows, [["a", "b"], ["c"]]);
});

test("an edge to a group outlasts the member that stood for the group", () => {
  const rest = remove(STYLED, selectionOf([0]));
  assert.deepEqual(rest.edges[0], { ...STYLED.edges[0], target: 7 });
  assert.deepEqual([rest.same_rank, rest.options.like], [undefined, { nodes: [["7", 80, 40]], edges: [] }]);
  const bare = remove(rest, selectionOf([0]));
  assert.deepEqual([bare.groups, bare.edges], [undefined, []]);
});

test("a reversed edge keeps its group and its end labels where they were", () => {
  const { source, source_group, tail_label, head } = reverseEdges(STYLED, new Set([0])).edges[0];
  assert.deepEqual([source, source_group, tail_label, head], ["web", "all", "n", "crow"]);
});

test("any grouping, ungrouping and deleting leaves a forest in which a new group holds just what was chosen", () => {
  const below = randomBelow(5);
  for (let round = 0; round < 200; round++) {
    let document = makeDocument({ nodes: [..."abcdefgh"].map((id) => ({ id })) });
    for (let step = 0; step < 12 && document.nodes.length > 0; step++) {
      const chosen = new Set(Array.from({ length: 1 + below(5) }, () => below(document.nodes.length)));
      const group = document.groups?.[below(document.groups.length)];
      if (below(6) === 0) document = remove(document, selectionOf([...chosen].slice(0, 1)));
      else if (group && below(4) === 0) document = removeGroup(document, group);
      else {
        document = addGroup(document, chosen);
        const { id } = groupOf(document, chosen);
        const edge = { source: document.nodes[0].id, target: document.nodes[[...chosen][0]].id, target_group: id };
        document = { ...document, edges: [...document.edges, edge] };
      }
      const members = allMembers(checkedDocument(document));
      for (const [e, [, v]] of endsOf(document).entries()) {
        assert.ok(members.get(document.edges[e].target_group)?.includes(v) ?? !document.edges[e].target_group);
      }
    }
  }
});
