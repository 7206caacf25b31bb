/** Adjustments of a drawing. None changes the graph: each gives the document a guide that shows what is wanted. */

import { setOptions } from "./edits.js";
import { guideOf, withGuide } from "./guide.js";
import { defined, flowOf } from "./model.js";

/** @import {Drawn} from "./guide.js" */
/** @import {Direction, GraphDocument, Guide, Options, Point} from "./model.js" */

/** @type {Record<Direction, Direction>} */
const TURNED = { right: "down", down: "left", left: "up", up: "right" };
/** @type {Record<Direction, Direction>} */
const MIRRORED = { right: "left", left: "right", down: "down", up: "up" };

/**
 * The guide that shows the picture as it is on the screen, or as it is about to be.
 * @param {GraphDocument} document @param {Drawn | null} drawing if that of the document is finished
 */
export function currentGuide({ options: { like } }, drawing) {
  return drawing ? guideOf(drawing, like?.held) : like;
}

/**
 * Move vertices, and hold them there. An edge between two of them goes along, and one to the rest loses its bends.
 * @param {GraphDocument} document @param {Guide} guide @param {Set<number>} vertices @param {Point} shift
 */
export function hold(document, guide, vertices, [dx, dy]) {
  const ids = new Set([...vertices].map((v) => String(document.nodes[v].id)));
  /** @param {Point} point @returns {Point} */
  const moved = ([x, y]) => [x + dx, y + dy];
  return withGuide(document, {
    nodes: guide.nodes.map(([id, ...at]) => [id, ...(ids.has(String(id)) ? moved(at) : at)]),
    edges: guide.edges.map(([u, v, ...bends]) => {
      const moving = [u, v].filter((id) => ids.has(String(id))).length;
      return [u, v, ...(moving === 0 ? bends : moving === 2 ? bends.map(moved) : [])];
    }),
    held: [...new Set([...(guide.held ?? []), ...ids])],
  });
}

/**
 * A quarter turn clockwise.
 * @param {GraphDocument} document @param {Guide} guide
 */
export function turn(document, guide) {
  return mapped(document, guide, ([x, y]) => [0 - y, x], TURNED);
}

/**
 * Swap left and right. That reverses the embedding, so a kept one is mirrored too, with its sketch and its pins.
 * @param {GraphDocument} document @param {Guide} guide
 */
export function mirror(document, guide) {
  /** @param {Point} point @returns {Point} */
  const flipped = ([x, y]) => [0 - x, y];
  const result = mapped(document, guide, flipped, MIRRORED);
  if (document.options.embedding === "any") return result;
  const nodes = document.nodes.map((node) => (node.x === undefined ? node : { ...node, x: 0 - node.x }));
  const edges = document.edges.map((edge) => defined({ ...edge, bends: edge.bends?.map(flipped) }));
  const rotation = document.rotation?.map((darts) => darts.toReversed());
  /** @type {Options["pins"]} */
  const pins = document.options.pins?.map((pin) => ({ ...pin, side: pin.side === "left" ? "right" : "left" }));
  return setOptions(defined({ ...result, nodes, edges, rotation }), { pins });
}

/**
 * @param {GraphDocument} document @param {Guide} guide @param {(point: Point) => Point} map
 * @param {Record<Direction, Direction>} directions what the map makes of each
 */
function mapped(document, guide, map, directions) {
  const flow = flowOf(document);
  const turned =
    flow && setOptions(document, { flow: directions[flow] === document.flow ? undefined : directions[flow] });
  return withGuide(turned ?? document, {
    ...guide,
    nodes: guide.nodes.map(([id, ...at]) => [id, ...map(at)]),
    edges: guide.edges.map(([u, v, ...bends]) => [u, v, ...bends.map(map)]),
  });
}
