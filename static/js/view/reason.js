/** The reason for the lower bound, painted over the sketch or the drawing. */

import { contains } from "./geometry.js";
import { paintSubgraph } from "./highlight.js";

/** @import {Pen} from "./pen.js" */
/**
 * @typedef {object} Reason
 * @property {number} bound what the checker has confirmed
 * @property {"every embedding" | "this embedding" | "this planarization"} scope
 * @property {number[]} edges the subgraph that the proof is about; none if it is about the whole graph
 * @property {[number, number][]} payments each hub with what it pays, in faces; none for a witness
 */

const HUB_DEGREE = 5;

/** Rounded down, so that it is still a lower bound. @param {number} faces */
export function amount(faces) {
  return String(Math.floor(faces * 100) / 100);
}

/** @param {Pen} pen @param {Reason | null} reason */
export function paintReason(pen, reason) {
  if (!reason) return;
  paintSubgraph(pen, reason.edges, HUB_DEGREE);
  const { context, camera, colors, zoom } = pen;
  const height = 18 * zoom;
  pen.font(12 * zoom, getComputedStyle(context.canvas).fontFamily, 650);
  /** @type {Set<string>} squares of the screen that have a tag; the others show when the user zooms in */
  const taken = new Set();
  for (const [v, paid] of reason.payments) {
    const vertex = pen.scene.vertices[v];
    if (!vertex || !contains(pen.view, vertex.at)) continue;
    const text = amount(paid);
    const width = context.measureText(text).width + 10 * zoom;
    const [right, up] = vertex.size?.map((length) => (length * camera.scale) / 2) ?? [pen.radius, pen.radius];
    const [x, y] = camera.toScreen(vertex.at);
    const [left, top] = [x + 0.7 * right, y - 0.7 * up - height];
    const squares = [left, left + width / 2, left + width].flatMap((across) =>
      [top, top + height].map((down) => `${Math.floor(across / height)},${Math.floor(down / height)}`),
    );
    if (squares.some((square) => taken.has(square))) continue;
    for (const square of squares) taken.add(square);
    pen.shape({ fill: colors.alert }, () => context.roundRect(left, top, width, height, height / 2));
    pen.text(text, [left + width / 2, top + height / 2 + zoom / 2], colors.paper);
  }
}
