/**
 * Paints a scene from back to front. The painter is a generator that pauses after each batch of shapes, so a large
 * scene can be spread over several frames.
 */

import { between, boxAround, contains, corners, distance, grown, overlap } from "./geometry.js";
import { paintSketchLabels } from "./labels.js";
import { paintFrames, paintParts } from "./picture.js";
import { inkOn, lineColor } from "./theme.js";

/** @import {Point} from "../document/model.js" */
/** @import {Pen} from "./pen.js" */
/** @import {Face, SceneEdge} from "./scene.js" */

const BATCH = 100;
const RIM_ROUNDING = 14; // in a picture's pixels, like the next
const BAND = 6;

/** @param {Pen} pen */
export function* paintInSteps(pen) {
  const { picture, faces, isPlain } = pen.scene;
  const marked = isPlain ? [] : faces.filter((face) => face.non_orthogonal);
  if (marked[0]?.outer) paintOuterFace(pen, marked[0]);
  if (picture) paintFrames(pen, picture, "fill");
  yield* paintInnerFaces(pen, marked);
  if (picture) paintFrames(pen, picture, "outline");
  yield* picture ? paintParts(pen, picture) : paintSketch(pen);
  for (const face of faces) if (face.pin) markPin(pen, face);
}

/**
 * A scene that has no picture from Python. Its lines and vertices keep their size on the screen.
 * @param {Pen} pen
 */
function* paintSketch(pen) {
  const { scene, view, colors } = pen;
  const edges = scene.edges.filter((edge) => overlap(edge.box, view));
  for (const [color, batch] of batches(edges)) {
    const stroke = lineColor(color, colors);
    pen.shape({ stroke }, () => batch.forEach((edge) => pen.line(edge.points)));
    if (pen.pitch > 10) pen.shape({ fill: stroke }, () => batch.forEach((edge) => pen.line(arrowhead(pen, edge))));
    yield;
  }
  markCrossings(pen);
  for (const [color, batch] of batches(scene.vertices.filter((vertex) => contains(view, vertex.at)))) {
    pen.shape(vertexPaint(pen, color), () => batch.forEach((vertex) => pen.circle(vertex.at, pen.radius)));
    yield;
  }
  yield* paintSketchLabels(pen);
}

/** @param {Pen} pen */
export function paintScene(pen) {
  Array.from(paintInSteps(pen));
}

/**
 * Add a face to the current path, for the even-odd rule. The outer face ends at its rim.
 * @param {Pen} pen @param {Face} face
 */
export function traceFace(pen, face) {
  if (face.outer) traceRim(pen, 0);
  for (const ring of face.rings) pen.line(ring);
}

/** @param {Pen} pen @param {string | undefined} color */
function vertexPaint({ scene, radius, colors, lineWidth }, color) {
  if (radius < 3 || !(scene.discs || color)) return { fill: color ?? colors.ink };
  return { fill: color ?? colors.paper, stroke: colors.ink, width: lineWidth * (scene.discs ? 0.85 : 0.6) };
}

/** @param {Pen} pen @param {number} inset in a picture's pixels */
function traceRim(pen, inset) {
  const { picture, bounds, unit, rim = bounds } = pen.scene;
  const [pixel, { scale }] = [picture?.pixel ?? unit / 50, pen.camera];
  const [left, top, right, bottom] = grown(rim, -inset * pixel);
  const rounding = (RIM_ROUNDING - inset) * pixel * scale;
  pen.plate([(left + right) / 2, (top + bottom) / 2], (right - left) * scale, (bottom - top) * scale, rounding);
}

/**
 * A tint, and a hatched band along the rim.
 * @param {Pen} pen @param {Face} face
 */
function paintOuterFace(pen, face) {
  const { colors, context, scene } = pen;
  context.globalAlpha = 1 - (scene.fading ?? 0);
  pen.shape({ fill: colors.outerFace, rule: "evenodd" }, () => traceFace(pen, face));
  const band = pen.hatching(colors.outerFace, colors.outerHatch);
  pen.shape({ fill: band, rule: "evenodd" }, () => [0, BAND].forEach((inset) => traceRim(pen, inset)));
  pen.shape({ stroke: colors.outerHatch, width: 0.8 }, () => traceRim(pen, 0));
  context.globalAlpha = 1;
}

/** @param {Pen} pen @param {Face[]} marked */
function* paintInnerFaces(pen, marked) {
  const fill = pen.hatching(pen.colors.face, pen.colors.hatch);
  pen.context.globalAlpha = 1 - (pen.scene.fading ?? 0);
  let count = 0;
  for (const face of marked) {
    if (face.outer || !overlap(boxAround(face.rings[0] ?? []), pen.view)) continue;
    pen.shape({ fill, rule: "evenodd" }, () => traceFace(pen, face));
    if (++count % BATCH === 0) yield;
  }
  pen.context.globalAlpha = 1;
}

/**
 * @template {{color?: string}} Item
 * @param {Item[]} items
 * @returns {Generator<[string | undefined, Item[]]>} small groups of one colour
 */
function* batches(items) {
  /** @type {Map<string | undefined, Item[]>} */
  const groups = new Map();
  for (const item of items) {
    if (!groups.get(item.color)?.push(item)) groups.set(item.color, [item]);
  }
  for (const [color, group] of groups) {
    for (let i = 0; i < group.length; i += BATCH) yield [color, group.slice(i, i + BATCH)];
  }
}

/**
 * It sits where the edge meets its target.
 * @param {Pen} pen @param {SceneEdge} edge @returns {Point[]}
 */
function arrowhead(pen, { directed, points }) {
  if (!directed || points.length < 2) return [];
  const end = points[points.length - 1];
  const [gap, length] = [pen.radius + 0.5, 5.5 * pen.lineWidth].map((pixels) => pixels / pen.camera.scale);
  const from = points.findLast((point) => distance(point, end) > gap + length / 2) ?? points[0];
  const [tip, base] = [gap, gap + length].map((reach) => between(end, from, reach / distance(end, from)));
  const [dx, dy] = [0.42 * (tip[0] - base[0]), 0.42 * (tip[1] - base[1])];
  return [tip, [base[0] - dy, base[1] + dx], [base[0] + dy, base[1] - dx]];
}

/**
 * A diamond, which looks like no vertex.
 * @param {Pen} pen
 */
function markCrossings(pen) {
  const reach = Math.min(7 * pen.zoom, Math.max(pen.pitch / 12, 2.5)) / pen.camera.scale;
  pen.shape({ stroke: pen.colors.alert, width: Math.max(1, 0.9 * pen.lineWidth) }, () => {
    for (const [x, y] of pen.scene.crossings) {
      pen.line(corners([-1, -1, 1, 1]).map(([u, v]) => [x + (reach * (u + v)) / 2, y + (reach * (v - u)) / 2]));
      pen.context.closePath();
    }
  });
}

/**
 * A badge with a right angle or a slanted line in it.
 * @param {Pen} pen @param {Face} face
 */
function markPin(pen, face) {
  const radius = Math.min(Math.max(0.2 * pen.pitch, 6), 12 * pen.zoom);
  const [left, top] = pen.scene.rim ?? pen.scene.bounds;
  const [x, y] = face.outer ? [left, top] : pointWithin(face.rings);
  const reach = (0.42 * radius) / pen.camera.scale;
  const [, topRight, bottomRight, bottomLeft] = corners([x - reach, y - reach, x + reach, y + reach]);
  pen.shape({ fill: pen.colors.accent }, () => pen.circle([x, y], radius));
  pen.shape({ stroke: inkOn(pen.colors.accent), width: radius / 6 }, () =>
    pen.line(face.pin === "slanted" ? [bottomLeft, topRight] : [bottomLeft, bottomRight, topRight]),
  );
}

/**
 * The middle of the longest stretch that a level line has within a face.
 * @param {Point[][]} rings @returns {Point}
 */
function pointWithin(rings) {
  const [left, top, , bottom] = boxAround(rings.flat());
  const y = top + (bottom - top) * 0.5001;
  const hits = rings
    .flatMap((ring) => ring.map((a, i) => [a, ring[(i + 1) % ring.length]]))
    .filter(([a, b]) => a[1] > y !== b[1] > y)
    .map(([a, b]) => between(a, b, (y - a[1]) / (b[1] - a[1]))[0])
    .sort((a, b) => a - b);
  let [from, to] = [left, left];
  for (let i = 0; i < hits.length; i += 2) {
    if (hits[i + 1] - hits[i] > to - from) [from, to] = [hits[i], hits[i + 1]];
  }
  return [(from + to) / 2, y];
}
