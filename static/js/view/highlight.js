/** Finding what is under the pointer, and lighting it up. */

import { contains, distance, grown, isInside, nearestSegment } from "./geometry.js";
import { traceFace } from "./painter.js";

/** @import {Point} from "../document/model.js" */
/** @import {Pen} from "./pen.js" */
/** @import {Face, Scene, SceneVertex} from "./scene.js" */
/** @import {Viewport} from "./viewport.js" */
/** @typedef {{kind: "vertex" | "edge" | "face", index: number}} Target */

const MAX_HALOS = 2000;

/**
 * The vertex, or else the edge, at a point of the screen.
 * @param {Viewport} viewport @param {Point} screenPoint @param {number} slack in pixels
 * @returns {Target | null}
 */
export function pick({ scene, camera, vertexRadius }, screenPoint, slack) {
  const point = camera.toWorld(screenPoint);
  /** @type {Target | null} */
  let nearest = null;
  let reach = (vertexRadius + slack) / camera.scale;
  for (let index = 0; index < scene.vertices.length; index++) {
    const { at, size } = scene.vertices[index];
    const gap = size ? distanceFromBox(at, size, point) + vertexRadius / camera.scale : distance(at, point);
    if (gap <= reach) [nearest, reach] = [{ kind: "vertex", index }, gap];
  }
  if (nearest) return nearest;
  reach = slack / camera.scale;
  for (let index = 0; index < scene.edges.length; index++) {
    const { box, points } = scene.edges[index];
    const gap = contains(grown(box, reach), point) ? nearestSegment(points, point).distance : Infinity;
    if (gap <= reach) [nearest, reach] = [{ kind: "edge", index }, gap];
  }
  return nearest;
}

/** @param {Point} centre @param {Point} size @param {Point} point */
function distanceFromBox(centre, size, point) {
  return Math.hypot(...point.map((at, axis) => Math.max(0, Math.abs(at - centre[axis]) - size[axis] / 2)));
}

/**
 * Add a vertex to the current path.
 * @param {Pen} pen @param {SceneVertex} vertex @param {number} margin in pixels
 */
function traceVertex(pen, { at, size }, margin) {
  if (!size) return pen.circle(at, pen.radius + margin);
  const [width, height] = size.map((length) => length * pen.camera.scale + 2 * margin);
  pen.plate(at, width, height, Math.min(pen.radius, width === height ? Infinity : 7 * pen.zoom) + margin);
}

/**
 * The outer face counts only within the bounds.
 * @param {Face[]} faces @param {Scene["bounds"]} bounds @param {Point} point @returns {Target | null}
 */
export function pickFace(faces, bounds, point) {
  const index = contains(bounds, point) ? faces.findIndex((face) => isInside(face.rings, point) !== face.outer) : -1;
  return index < 0 ? null : { kind: "face", index };
}

/** @param {Target | null} a @param {Target | null} b */
export function isSameTarget(a, b) {
  return a?.kind === b?.kind && a?.index === b?.index;
}

/**
 * A face without rings is shown by its sides alone.
 * @param {Pen} pen @param {Target | null} target @param {Face} [face] the target, if it is one
 */
export function paintTarget(pen, target, face) {
  if (face) {
    if (face.rings.length > 0) pen.shape({ fill: pen.colors.tint, rule: "evenodd" }, () => traceFace(pen, face));
    if (pen.scene.picture)
      paintBand(
        pen,
        pen.colors.glow,
        face.rings.map((ring) => [...ring, ring[0]]),
      );
    else
      paintHalos(
        pen,
        pen.colors.glow,
        [],
        face.sides.map(([edge]) => edge),
      );
  } else if (target?.kind === "vertex") paintHalos(pen, pen.colors.glow, [target.index], []);
  else if (target?.kind === "edge") paintHalos(pen, pen.colors.glow, [], [target.index]);
}

/** @param {Pen} pen @param {string} color @param {Iterable<number>} vertices @param {Iterable<number>} edges */
export function paintHalos(pen, color, vertices, edges) {
  const { scene } = pen;
  paintBand(
    pen,
    color,
    [...edges].flatMap((e) => (scene.edges[e] ? [scene.edges[e].points] : [])),
  );
  const visible = [...vertices].flatMap((v) => scene.vertices[v] ?? []).filter(({ at }) => contains(pen.view, at));
  if (visible.length > MAX_HALOS) pen.shape({ fill: color }, () => visible.forEach(({ at }) => pen.circle(at, 1.4)));
  else pen.shape({ fill: color }, () => visible.forEach((vertex) => traceVertex(pen, vertex, 5 * pen.zoom)));
}

/** @param {Pen} pen @param {string} color @param {Point[][]} lines */
function paintBand(pen, color, lines) {
  const width = pen.lineWidth + Math.min(7 * pen.zoom, 2 + pen.pitch / 6);
  pen.shape({ stroke: color, width }, () => lines.forEach((line) => pen.line(line)));
}

/**
 * Single out a subgraph: the rest fades, its edges are thick, and its vertices of high degree get a ring.
 * @param {Pen} pen @param {number[]} marked @param {number} [ringed] the least degree for a ring
 */
export function paintSubgraph(pen, marked, ringed = 3) {
  const edges = marked.flatMap((e) => pen.scene.edges[e] ?? []);
  if (edges.length === 0) return;
  const degrees = new Map();
  for (const v of edges.flatMap((edge) => edge.ends)) degrees.set(v, (degrees.get(v) ?? 0) + 1);
  const branches = [...degrees].filter(([, degree]) => degree >= ringed).map(([v]) => pen.scene.vertices[v]);
  const { context, colors } = pen;
  pen.shape({ fill: `${colors.paper}70` }, () => context.rect(0, 0, ...pen.size));
  context.save();
  context.beginPath();
  context.rect(0, 0, ...pen.size);
  for (const v of degrees.keys()) traceVertex(pen, pen.scene.vertices[v], 0);
  context.clip("evenodd");
  pen.shape({ stroke: colors.alert, width: pen.lineWidth + 2.5 * pen.zoom }, () => {
    for (const edge of edges) pen.line(edge.points);
    for (const vertex of branches) traceVertex(pen, vertex, 2 * pen.zoom);
  });
  context.restore();
}

/**
 * A ring around each of some vertices, which leaves their own colours as they are.
 * @param {Pen} pen @param {Iterable<number>} vertices
 */
export function paintRings(pen, vertices) {
  const visible = [...vertices].flatMap((v) => pen.scene.vertices[v] ?? []).filter(({ at }) => contains(pen.view, at));
  if (visible.length > MAX_HALOS) return paintHalos(pen, pen.colors.glow, vertices, []);
  const trace = (/** @type {number} */ margin) => () => visible.forEach((v) => traceVertex(pen, v, margin * pen.zoom));
  pen.shape({ stroke: pen.colors.glow, width: 4 * pen.zoom }, trace(3));
  pen.shape({ stroke: pen.colors.accent, width: 1.5 * pen.zoom }, trace(5));
}
