/**
 * The guide is an earlier drawing that the next one stays close to. It is the option `like`, so it is saved, shared
 * and undone with the document, and a link shows what its author saw.
 */

import { defined } from "./model.js";

/** @import {Guide, Id} from "./model.js" */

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
