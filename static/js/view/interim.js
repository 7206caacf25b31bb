/** Scenes that show an edit in the old drawing at once, while the solver works on the new one. */

import { edgeKeys, indexById } from "../document/model.js";
import { boxAround } from "./geometry.js";
import { sceneEdge } from "./scene.js";

/** @import {GraphDocument, Point} from "../document/model.js" */
/** @import {Item} from "./picture.js" */
/** @import {Scene} from "./scene.js" */

const NEW_LINE = { fill: null, stroke: "#2f55d4", width: 1.5, dash: [6, 5], opacity: 1 };

/**
 * An edge between two moved vertices goes along, and one to the rest becomes straight.
 * @param {Scene} scene @param {Set<number>} moved @param {Point} shift @returns {Scene}
 */
export function withMoved(scene, moved, [dx, dy]) {
  /** @param {Point} point @returns {Point} */
  const shifted = ([x, y]) => [x + dx, y + dy];
  const vertices = scene.vertices.map((vertex, v) => (moved.has(v) ? { ...vertex, at: shifted(vertex.at) } : vertex));
  const edges = scene.edges.map((edge) => {
    const count = edge.points.length > 0 ? edge.ends.filter((v) => moved.has(v)).length : 0;
    if (count === 0) return edge;
    const points = count === 2 ? edge.points.map(shifted) : edge.ends.map((v) => vertices[v].at);
    return { ...edge, points, box: boxAround(points), isMoving: true };
  });
  const picture = scene.picture && {
    ...scene.picture,
    edges: scene.picture.edges.map((items, e) => (edges[e].isMoving ? items.slice(0, 1) : items)),
  };
  return { ...scene, vertices, edges, faces: [], picture };
}

/**
 * Without the vertices and edges that the document has lost, and with a dashed line for each new edge.
 * @param {Scene} scene @param {GraphDocument} document @returns {Scene}
 */
export function withPartsOf(scene, document) {
  const { picture } = scene;
  const wanted = indexById(document.nodes);
  const staying = [...scene.vertices.keys()].filter((v) => wanted.has(String(scene.vertices[v].id)));
  const isRenaming = staying.length < document.nodes.length && staying.length < scene.vertices.length;
  if (!picture || isRenaming) return scene;
  const vertices = staying.map((v) => scene.vertices[v]);
  const index = indexById(vertices);
  const old = new Map(edgeKeys(scene.edges).map((key, e) => [key, e]));
  const parts = edgeKeys(document.edges).flatMap((key, e) => {
    const edge = document.edges[e];
    const [u, v, was] = [index.get(String(edge.source)), index.get(String(edge.target)), old.get(key)];
    if (u === undefined || v === undefined) return [];
    /** @type {[number, number]} */
    const ends = [u, v];
    if (was !== undefined) return [{ edge: { ...scene.edges[was], ends }, items: picture.edges[was] }];
    /** @type {Item[]} */
    const items = [["path", picture.paints.length]];
    return [{ edge: { ...sceneEdge(edge, ends, [vertices[u].at, vertices[v].at]), isMoving: true }, items }];
  });
  return {
    ...scene,
    vertices,
    edges: parts.map(({ edge }) => edge),
    picture: {
      ...picture,
      paints: [...picture.paints, NEW_LINE],
      vertices: staying.map((v) => picture.vertices[v]),
      edges: parts.map(({ items }) => items),
    },
  };
}
