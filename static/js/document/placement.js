/**
 * Stand-in positions, so that every vertex can be seen and edited at once. A real sketch comes from Python.
 */

import { setEmbedding } from "./edits.js";
import { defined, endsOf, hasPositions, indexById, positionOf } from "./model.js";

/** @import {GraphDocument, Point} from "./model.js" */

const SPACING = 100;
const GOLDEN_ANGLE = 2.4; // successive turns by it never line up

/** @param {GraphDocument} document @returns {GraphDocument} */
export function withoutPositions(document) {
  const nodes = document.nodes.map((node) => defined({ ...node, x: undefined, y: undefined }));
  return { ...document, nodes, edges: document.edges.map((edge) => defined({ ...edge, bends: undefined })) };
}

/** @param {GraphDocument} document @param {GraphDocument} sketch of the same graph @returns {GraphDocument} */
export function withPositionsOf(document, sketch) {
  const nodes = document.nodes.map((node, v) => ({ ...node, x: sketch.nodes[v].x, y: sketch.nodes[v].y }));
  const edges = document.edges.map((edge, e) => defined({ ...edge, bends: sketch.edges[e].bends }));
  return defined({ ...document, nodes, edges, rotation: undefined });
}

/**
 * Give each vertex that has no position the one it had in `earlier`, or else a spot next to a neighbour. If most
 * vertices are new, they go on a circle.
 * @param {GraphDocument} document @param {GraphDocument} [earlier]
 * @returns {GraphDocument}
 */
export function withPositions(document, earlier = document) {
  if (hasPositions(document)) return document;
  const before = indexById(earlier.nodes);
  const known = document.nodes.map((node) => {
    const source = node.x === undefined ? earlier.nodes[before.get(String(node.id)) ?? -1] : node;
    return source?.x === undefined ? undefined : positionOf(source);
  });
  const places = 2 * known.filter(Boolean).length < known.length ? onCircle(known.length) : filledIn(document, known);
  const nodes = document.nodes.map((node, v) => ({ ...node, x: places[v][0], y: places[v][1] }));
  return defined({ ...document, nodes, rotation: undefined });
}

/**
 * A graph that comes without positions has no embedding of the user's. The one that its sketch will happen to have
 * must not restrict the solver.
 * @param {GraphDocument} document
 */
export function freedIfUnplaced(document) {
  return hasPositions(document) || document.rotation ? document : setEmbedding(document, "any");
}

/**
 * For a graph that was changed elsewhere than in the sketch. A sketch of the user's own keeps its positions. One that
 * Python made, or one of mostly new vertices, is made anew.
 * @param {GraphDocument} changed @param {import("./store.js").State} before
 */
export function withNewPlaced(changed, { document, sketch, arranged }) {
  const placed = changed.nodes.filter((node) => node.x !== undefined).length;
  const isPythons = (arranged || document !== sketch) && document.options.embedding === "any";
  return isPythons || 2 * placed <= changed.nodes.length
    ? freedIfUnplaced(withoutPositions(changed))
    : withPositions(changed);
}

/**
 * About the distance of neighbours in a sketch.
 * @param {GraphDocument} document
 */
export function usualGap({ nodes }) {
  return gapAmong(nodes.map(positionOf));
}

/** @param {Point[]} places */
function gapAmong(places) {
  const spread = places.reduce((most, [x, y]) => Math.max(most, Math.hypot(x - places[0][0], y - places[0][1])), 0);
  return (0.6 * spread) / Math.sqrt(places.length) || SPACING;
}

/** @param {GraphDocument} a @param {GraphDocument} b */
export function hasSamePlaces(a, b) {
  return a.nodes.length === b.nodes.length && a.nodes.every(({ x, y }, v) => x === b.nodes[v].x && y === b.nodes[v].y);
}

/**
 * Whether two documents surely get the same drawing. Where any embedding may be chosen, positions have no part in it.
 * @param {GraphDocument[]} documents
 */
export function isSameProblem(...documents) {
  const [a, b] = documents;
  if (a.nodes.length !== b.nodes.length || a.edges.length !== b.edges.length) return false;
  const [first, second] = documents.map((document) => {
    const isFree = document.options.embedding === "any";
    const { name, source, ...problem } = isFree ? { ...withoutPositions(document), rotation: undefined } : document;
    return JSON.stringify(Object.entries(defined(problem)).sort(([s], [t]) => (s < t ? -1 : 1)));
  });
  return first === second;
}

/** @param {number} count @returns {Point[]} */
function onCircle(count) {
  const radius = SPACING * Math.max(1, count / 6);
  return Array.from({ length: count }, (_, v) => around([0, 0], radius, 2 * Math.PI * (v / count - 0.25)));
}

/** @param {GraphDocument} document @param {(Point | undefined)[]} known @returns {Point[]} */
function filledIn(document, known) {
  const placed = known.filter((place) => place !== undefined);
  const step = gapAmong(placed);
  const anchors = new Map();
  for (const [u, v] of endsOf(document)) {
    if (known[u]) anchors.set(v, known[u]);
    if (known[v]) anchors.set(u, known[v]);
  }
  const rightmost = placed.reduce((best, place) => (place[0] > best[0] ? place : best));
  return known.map((place, v) => place ?? around(anchors.get(v) ?? rightmost, step, v * GOLDEN_ANGLE));
}

/** @param {Point} centre @param {number} radius @param {number} angle @returns {Point} */
function around([x, y], radius, angle) {
  const digits = Math.min(Math.max(0, 2 - Math.floor(Math.log10(radius))), 20);
  return [
    Number((x + radius * Math.cos(angle)).toFixed(digits)),
    Number((y + radius * Math.sin(angle)).toFixed(digits)),
  ];
}
