/** The text of a sketch, which shows the labels that happen to have room. */

import { shortened } from "../words.js";
import { clamp, contains, overlap, pointAlong } from "./geometry.js";
import { isShort } from "./sketch-scene.js";
import { inkOn } from "./theme.js";

/** @import {Point} from "../document/model.js" */
/** @import {Box} from "./geometry.js" */
/** @import {Pen} from "./pen.js" */
/** @import {SceneVertex} from "./scene.js" */

const SKETCH_FONT = "Inter, system-ui, sans-serif";
const MAX_LABELLED = 600; // vertices in view
const MAX_CRAMPED = 150; // vertices of a sketch that shows names even where it is dense
const TURNS = [0, 0.8, -0.8, 1.6, -1.6, Math.PI];

/** @param {Pen} pen */
export function* paintSketchLabels(pen) {
  const { scene, camera, colors, radius } = pen;
  if (pen.pitch < 16 && scene.vertices.length > MAX_CRAMPED) return;
  const visible = scene.vertices.filter((vertex) => contains(pen.view, vertex.at));
  const isInside = (/** @type {SceneVertex} */ { text }) => scene.discs && isShort(text);
  pen.font(radius * 1.02, SKETCH_FONT, 520);
  for (const [i, { text, at, color }] of (radius > 5 ? visible.filter(isInside) : []).entries()) {
    const [x, y] = camera.toScreen(at);
    pen.text(text, [x, y + 0.5], color ? inkOn(color) : colors.ink, 1.65 * radius);
    if (i % 50 === 49) yield;
  }
  if (visible.length > MAX_LABELLED) return;
  const size = clamp(pen.pitch / 4, 9.5, 12 * pen.zoom);
  const taken = visible.map(({ at }) => boxAt(camera.toScreen(at), 0.8 * radius, 0.8 * radius));
  pen.font(size, SKETCH_FONT, 480);
  for (const [i, vertex] of visible.entries()) {
    const turns = TURNS.map((turn) => (vertex.room ?? -Math.PI / 2) + turn);
    if (vertex.text && !isInside(vertex)) paintWhereRoom(pen, vertex.text, size, taken, vertex.at, turns);
    if (i % 50 === 49) yield;
  }
  for (const { label, points, box } of scene.edges) {
    if (label && overlap(box, pen.view)) paintWhereRoom(pen, label, size, taken, pointAlong(points, 0.5), [null]);
  }
}

/**
 * Paint a label in the first of some directions from its anchor where it meets nothing in `taken`, if there is one.
 * @param {Pen} pen @param {string} label @param {number} size @param {Box[]} taken on the screen; the label joins them
 * @param {Point} anchor @param {(number | null)[]} directions angles, or null for right on the anchor
 */
function paintWhereRoom(pen, label, size, taken, anchor, directions) {
  const text = shortened(label, 24).replace(/\s+/g, " ");
  const [x, y] = pen.camera.toScreen(anchor);
  const [halfWidth, halfHeight] = [pen.context.measureText(text).width / 2 + 2, 0.58 * size];
  for (const angle of directions) {
    const [dx, dy] = angle === null ? [0, 0] : [Math.cos(angle), Math.sin(angle)];
    const reach = 1 / Math.max(Math.abs(dx), Math.abs(dy), 0.1);
    /** @type {Point} */
    const centre = [x + dx * reach * (halfWidth + pen.radius + 1), y + dy * reach * (halfHeight + pen.radius + 1)];
    const box = boxAt(centre, halfWidth, halfHeight);
    const isCutOff = angle !== null && (box[0] < 0 || box[2] > pen.size[0]);
    if (isCutOff || taken.some((other) => overlap(box, other))) continue;
    taken.push(box);
    pen.shape({ fill: `${pen.colors.sketchPaper}e6` }, () =>
      pen.plate(pen.camera.toWorld(centre), 2 * halfWidth, 2 * halfHeight, 3),
    );
    return pen.text(text, centre, angle === null ? pen.colors.muted : pen.colors.ink);
  }
}

/** @param {Point} centre @param {number} halfWidth @param {number} halfHeight @returns {Box} */
function boxAt([x, y], halfWidth, halfHeight) {
  return [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight];
}
