/**
 * The guide is an earlier drawing that the next one stays close to. It is the option `like`, so it is saved, shared
 * and undone with the document, and a link shows what its author saw.
 *
 *     nodes   [id, x, y] for each vertex, in the coordinates of that drawing
 *     edges   [source, target, bend, bend, …] for each edge
 *     held    the vertices that the user has put in their place
 */

import { defined, flowOf, indexById } from "./model.js";

/** @import {GraphDocument, Guide, Id, Point} from "./model.js" */
/** @typedef {{nodes: {id: Id, x: number, y: number}[], edges: {source: Id, target: Id, points: Point[]}[]}} Drawn */

const MAX_GUIDED = 3000; // vertices; the guide of a larger graph would crowd the graph itself out of the autosave

/** @param {GraphDocument} document @param {Guide | undefined} like @returns {GraphDocument} */
export function withGuide(document, like) {
  return { ...document, options: defined({ ...document.options, like }) };
}

/** @param {Drawn} drawing @param {Id[]} [held] @returns {Guide} */
export function guideOf({ nodes, edges }, held) {
  return defined({
    nodes: nodes.map(({ id, x, y }) => [String(id), x, y]),
    edges: edges.map(({ source, target, points }) => [String(source), String(target), ...points.slice(1, -1)]),
    held,
  });
}

/**
 * An edited document, guided by the drawing from before the edit. Another goal, another flow and a mostly new graph
 * ask for another picture, and get no guide.
 * @param {GraphDocument} document @param {GraphDocument} before
 * @param {Drawn | null} drawing of `before`; if that was not finished, its own guide goes on
 */
export function steadied(document, before, drawing) {
  const { like } = before.options;
  const guide = drawing && drawing.nodes.length <= MAX_GUIDED ? guideOf(drawing, like?.held) : like;
  const isOtherwise = goalOf(document) !== goalOf(before) || flowOf(document) !== flowOf(before);
  if (!guide || isOtherwise) return withGuide(document, undefined);
  const successors = successorsOf(before, document);
  const kept = withIdsChanged(guide, (id) => successors.get(id));
  return withGuide(
    document,
    kept.nodes.length > 1 && 2 * kept.nodes.length >= document.nodes.length ? kept : undefined,
  );
}

/** @param {GraphDocument} document */
export function goalOf({ options }) {
  return options.goal ?? "fewest";
}

/**
 * The id that each vertex has after an edit. One that went as another came was renamed. One that was moved in a sketch
 * whose embedding counts is left out, so that it can follow.
 * @param {GraphDocument} before @param {GraphDocument} after
 */
function successorsOf(before, after) {
  const [was, is] = [indexById(before.nodes), indexById(after.nodes)];
  const sketchCounts = before.options.embedding !== "any" && after.options.embedding !== "any";
  /** @type {Map<string, string>} */
  const successors = new Map();
  for (const { id, x, y } of before.nodes) {
    const now = after.nodes[is.get(String(id)) ?? -1];
    if (now && !(sketchCounts && (now.x !== x || now.y !== y))) successors.set(String(id), String(id));
  }
  const [gone, added] = [[...was.keys()].filter((id) => !is.has(id)), [...is.keys()].filter((id) => !was.has(id))];
  if (gone.length === 1 && added.length === 1) successors.set(gone[0], added[0]);
  return successors;
}

/**
 * @param {Guide} guide @param {(id: string) => Id | undefined} newId undefined for a vertex to forget
 * @returns {Guide}
 */
export function withIdsChanged({ nodes, edges, held = [] }, newId) {
  const stays = (/** @type {Id} */ id) => newId(String(id)) !== undefined;
  const name = (/** @type {Id} */ id) => String(newId(String(id)));
  return defined({
    nodes: nodes.flatMap(([id, x, y]) => (stays(id) ? [[name(id), x, y]] : [])),
    edges: edges.flatMap(([u, v, ...bends]) => (stays(u) && stays(v) ? [[name(u), name(v), ...bends]] : [])),
    held: held.some(stays) ? held.filter(stays).map(name) : undefined,
  });
}
