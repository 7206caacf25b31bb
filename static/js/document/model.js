/**
 * The document: a graph with its options, as plain data that is never changed in place. An edit makes a new document
 * that shares what it did not touch, so undo is just keeping the old one. Vertices and edges are known by their index.
 */

/**
 * @typedef {[number, number]} Point
 * @typedef {string | number} Id unique as text
 * @typedef {"down" | "up" | "left" | "right"} Direction
 *
 * The looks have the meanings and the values of nof_web/graph/model.py. Every colour is #rrggbb.
 * @typedef {{label?: string, color?: string, text_color?: string, line?: string}} Looks
 * @typedef {Looks & {id: Id, x?: number, y?: number, shape?: string, outline?: string, rows?: string[][],
 *   invisible?: boolean, category?: string}} Vertex
 * @typedef {Looks & {source: Id, target: Id, directed?: boolean, bends?: Point[], head?: string, tail?: string,
 *   head_label?: string, tail_label?: string, invisible?: boolean, source_group?: string, target_group?: string}} Edge
 * @typedef {Looks & {id: string, parent?: string, members: Id[], outline?: string}} Group
 *
 * @typedef {"orthogonal" | "slanted"} PinKind
 * @typedef {{edge: number, side: "left" | "right", kind: PinKind, piece?: number}} Pin
 * @typedef {{nodes: [Id, number, number][], edges: [Id, Id, ...Point[]][], held?: Id[]}} Guide see guide.js
 * @typedef {{embedding?: string, goal?: string, flow?: string, pins?: Pin[], constrained?: string[], like?: Guide,
 *   [name: string]: unknown}} Options
 *
 * The text that the graph was read from. It is `unread` while it is being read or has a fault, and `outdated` once the
 * graph has been changed in another way.
 * @typedef {{text: string, hints?: Record<string, string>, unread?: boolean, outdated?: boolean}} Source
 *
 * @typedef {{format: "nof-document", version: 2, name?: string, nodes: Vertex[], edges: Edge[], groups?: Group[],
 *   flow?: Direction, same_rank?: Id[][], category_name?: string, rotation?: number[][], source?: Source,
 *   options: Options}} GraphDocument
 */

export const MAX_VERTICES = 100_000;

/** A link, a typed list or a saved document is at fault. The message is a sentence for the user. */
export class InputError extends Error {
  name = "InputError";
}

/** @param {Partial<GraphDocument>} [parts] @returns {GraphDocument} */
export function makeDocument(parts = {}) {
  return defined({ format: "nof-document", version: 2, nodes: [], edges: [], options: {}, ...parts });
}

/**
 * A copy without the fields that are undefined or null.
 * @template {object} T @param {T} record @returns {T}
 */
export function defined(record) {
  const entries = Object.entries(record).filter(([, value]) => value !== undefined && value !== null);
  return /** @type {T} */ (Object.fromEntries(entries));
}

/** @param {{id: Id, label?: string}} vertex */
export function textOf(vertex) {
  return vertex.label ?? String(vertex.id);
}

/** @param {{id: Id}[]} nodes @returns {Map<string, number>} */
export function indexById(nodes) {
  return new Map(nodes.map((node, index) => [String(node.id), index]));
}

/**
 * The indices of each edge's source and target.
 * @param {{nodes: {id: Id}[], edges: {source: Id, target: Id}[]}} graph
 * @returns {[number, number][]}
 */
export function endsOf({ nodes, edges }) {
  const index = indexById(nodes);
  return edges.map(({ source, target }) => [index.get(String(source)) ?? -1, index.get(String(target)) ?? -1]);
}

/**
 * A name for each edge that outlasts changes to other edges: its ends, and its rank among the edges with those ends.
 * @param {{source: Id, target: Id}[]} edges
 */
export function edgeKeys(edges) {
  const seen = new Map();
  return edges.map(({ source, target }) => {
    const ends = JSON.stringify([String(source), String(target)]);
    seen.set(ends, (seen.get(ends) ?? 0) + 1);
    return ends + seen.get(ends);
  });
}

/** @param {GraphDocument} document */
export function hasPositions(document) {
  return document.nodes.every((node) => node.x !== undefined);
}

/** @param {Vertex} vertex @returns {Point} */
export function positionOf(vertex) {
  return [vertex.x ?? 0, vertex.y ?? 0];
}

/**
 * The way that the arrows should point, if any.
 * @param {GraphDocument} document @returns {Direction | undefined}
 */
export function flowOf({ flow, options: { flow: chosen = "auto" } }) {
  return chosen === "auto" ? flow : chosen === "none" ? undefined : /** @type {Direction} */ (chosen);
}
