/** The marks on vertices of the drawing: a handle from which edges are drawn, and a pin on each one that is held. */

import { distance } from "../view/geometry.js";
import { inkOn } from "../view/theme.js";

/** @import {Id, Point} from "../document/model.js" */
/** @import {Pointer} from "../view/gestures.js" */
/** @import {Pen} from "../view/pen.js" */
/** @import {Viewport} from "../view/viewport.js" */

const HANDLE_RADIUS = 9; // pixels

/** @param {Viewport} viewport @param {number} vertex @param {Pointer} pointer */
export function isOnHandle(viewport, vertex, { point, slack }) {
  const { scene, camera, zoom, vertexRadius: radius } = viewport;
  return distance(handleOf({ scene, camera, zoom, radius }, vertex), point) < HANDLE_RADIUS * zoom + slack / 2;
}

/** @param {Pen} pen @param {number} vertex */
export function paintHandle(pen, vertex) {
  const [x, y] = pen.camera.toWorld(handleOf(pen, vertex));
  const arm = (0.5 * HANDLE_RADIUS * pen.zoom) / pen.camera.scale;
  pen.shape({ fill: pen.colors.accent }, () => pen.circle([x, y], HANDLE_RADIUS * pen.zoom));
  pen.shape({ stroke: inkOn(pen.colors.accent), width: 1.8 * pen.zoom }, () => {
    for (const dx of [arm, 0]) pen.line([-1, 1].map((side) => [x + side * dx, y + side * (arm - dx)]));
  });
}

/** @param {Pen} pen @param {Id[]} held */
export function paintHeld(pen, held) {
  const ids = new Set(held.map(String));
  pen.shape({ fill: pen.colors.accent, stroke: pen.colors.paper, width: 1.5 * pen.zoom }, () => {
    for (const [v, { id }] of ids.size > 0 ? pen.scene.vertices.entries() : []) {
      if (ids.has(String(id))) pen.circle(pen.camera.toWorld(cornerOf(pen, v, -1)), 4 * pen.zoom);
    }
  });
}

/** @typedef {Pick<Pen, "scene" | "camera" | "zoom" | "radius">} View */

/** @param {View} view @param {number} vertex @returns {Point} on the screen */
function handleOf(view, vertex) {
  const [x, y] = cornerOf(view, vertex, 1);
  return [x + HANDLE_RADIUS * view.zoom, y + HANDLE_RADIUS * view.zoom];
}

/** @param {View} view @param {number} vertex @param {1 | -1} side lower right, or upper left @returns {Point} */
function cornerOf({ scene, camera, radius }, vertex, side) {
  const { at, size } = scene.vertices[vertex];
  const [[x, y], [dx, dy]] = [
    camera.toScreen(at),
    size?.map((length) => (length * camera.scale) / 2) ?? [radius, radius],
  ];
  return [x + side * (dx - 2), y + side * (dy - 2)];
}
