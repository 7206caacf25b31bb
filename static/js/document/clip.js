/** Copy and paste. A *clip* is a document with a part of a graph, and lies on the clipboard as JSON text. */

import { checkedDocument } from "./check.js";
import { freshIds, remove, selectionOf } from "./edits.js";
import { allMembers, freshGroupId, withGroupsMended } from "./groups.js";
import { defined, endsOf, InputError, makeDocument, positionOf } from "./model.js";

/** @import {Selection} from "./edits.js" */
/** @import {GraphDocument, Id, Point} from "./model.js" */

const MARK = '{"clip":true,'; // what tells a clip from a whole document, which is opened rather than inserted

/**
 * The selected vertices and the ends of the selected edges, with the edges between them and the groups that they fill.
 * @param {GraphDocument} document @param {Selection} selection
 */
export function clipOf(document, { vertices, edges }) {
  const ends = endsOf(document);
  const chosen = new Set([...vertices, ...[...edges].flatMap((e) => ends[e])]);
  const members = allMembers(document);
  const isWhole = (/** @type {string | undefined} */ id) => {
    const inside = members.get(id ?? "");
    return id !== undefined && inside !== undefined && inside.length > 0 && inside.every((v) => chosen.has(v));
  };
  const groups = document.groups
    ?.filter(({ id }) => isWhole(id))
    .map((group) => defined({ ...group, parent: isWhole(group.parent) ? group.parent : undefined }));
  const whole = withGroupsMended(makeDocument({ nodes: document.nodes, edges: document.edges, groups }), document);
  const others = [...document.nodes.keys()].filter((v) => !chosen.has(v));
  const leaving = [...ends.keys()].filter((e) => ends[e].some((v) => !chosen.has(v)));
  return remove(whole, selectionOf(others, leaving));
}

/** @param {GraphDocument} clip */
export function clipText(clip) {
  return JSON.stringify({ clip: true, ...clip });
}

/** @param {string} text @returns {GraphDocument | null} null for any other text */
export function parseClip(text) {
  try {
    return text.startsWith(MARK) ? checkedDocument(JSON.parse(text)) : null;
  } catch (error) {
    if (error instanceof InputError || error instanceof SyntaxError) return null;
    throw error;
  }
}

/**
 * Add a clip, to the right of the sketch. Its vertices and edges come last, and a name that is taken gets a new one.
 * @param {GraphDocument} document @param {GraphDocument} clip @param {number} gap from the sketch
 * @returns {GraphDocument}
 */
export function insertClip(document, clip, gap) {
  const ids = new Map(freshIds(document, clip.nodes).map((id, v) => [String(clip.nodes[v].id), id]));
  const idOf = (/** @type {Id} */ id) => ids.get(String(id)) ?? id;
  const taken = new Set(document.groups?.map(({ id }) => id));
  /** @type {Map<string | undefined, string>} */
  const groupIds = new Map();
  for (const { id } of clip.groups ?? []) {
    const fresh = taken.has(id) ? freshGroupId(taken) : id;
    groupIds.set(id, fresh);
    taken.add(fresh);
  }
  const [dx, dy] = shiftBeside(document, clip, gap);
  /** @param {Point} point @returns {Point} */
  const moved = ([x, y]) => [x + dx, y + dy];
  const nodes = clip.nodes.map((node) => {
    const [x, y] = node.x === undefined ? [] : moved(positionOf(node));
    return defined({ ...node, id: idOf(node.id), x, y });
  });
  const edges = clip.edges.map((edge) =>
    defined({
      ...edge,
      source: idOf(edge.source),
      target: idOf(edge.target),
      source_group: groupIds.get(edge.source_group),
      target_group: groupIds.get(edge.target_group),
      bends: edge.bends?.map(moved),
    }),
  );
  const groups = (clip.groups ?? []).map(({ id, parent, members, ...looks }) =>
    defined({ id: groupIds.get(id) ?? id, parent: groupIds.get(parent), members: members.map(idOf), ...looks }),
  );
  return defined({
    ...document,
    nodes: [...document.nodes, ...nodes],
    edges: [...document.edges, ...edges],
    groups: groups.length > 0 ? [...(document.groups ?? []), ...groups] : document.groups,
    rotation: undefined,
  });
}

/** @param {GraphDocument} document @param {GraphDocument} clip @param {number} gap @returns {Point} */
function shiftBeside(document, clip, gap) {
  if (document.nodes.length === 0) return [0, 0];
  /** @param {GraphDocument} graph @param {0 | 1} axis @param {(a: number, b: number) => number} pick */
  const extreme = ({ nodes, edges }, axis, pick) =>
    [...nodes.map(positionOf), ...edges.flatMap(({ bends }) => bends ?? [])]
      .map((point) => point[axis])
      .reduce((best, value) => pick(best, value), nodes.length > 0 ? positionOf(nodes[0])[axis] : 0);
  return [
    extreme(document, 0, Math.max) + gap - extreme(clip, 0, Math.min),
    extreme(document, 1, Math.min) - extreme(clip, 1, Math.min),
  ];
}
