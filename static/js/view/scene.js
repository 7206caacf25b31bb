/**
 * A scene is what a canvas shows, be it a sketch or a drawing. Its vertices and edges have the indices that they have
 * in the document, which is how the two views light up the same thing.
 */

import { endsOf, textOf } from "../document/model.js";
import { boxAround, contains, overlap } from "./geometry.js";

/** @import {Edge, Id, PinKind, Point, Vertex} from "../document/model.js" */
/** @import {Box} from "./geometry.js" */
/** @import {Picture} from "./picture.js" */

/**
 * The picture form of drawing JSON, as far as the page reads it.
 * @typedef {[edge: number, side: "left" | "right", piece: number]} Side
 * @typedef {{outer: boolean, non_orthogonal: boolean, rings: Point[][], sides: Side[], vertices: number[],
 *   pin?: PinKind}} Face
 * @typedef {{text: string, x: number, y: number, width: number, height: number, place: "inside" | "beside"}} Label
 * @typedef {object} Drawing
 * @property {(Vertex & {x: number, y: number, width?: number, height?: number, degree: number,
 *   residual_degree: number})[]} nodes
 * @property {(Edge & {index: number, points: Point[], free: boolean})[]} edges
 * @property {{index: number, source: Id, target: Id}[]} left_out
 * @property {{id: string, label?: string, box?: Box}[]} [groups]
 * @property {Face[]} faces
 * @property {Label[]} labels
 * @property {Point[]} crossing_points
 * @property {Box} bounds
 * @property {number} non_orthogonal_faces
 * @property {number} lower_bound
 * @property {boolean} proved
 * @property {number} crossings
 * @property {number} bends
 * @property {string} method
 * @property {"keep" | "any"} embedding
 * @property {string[]} notes
 * @property {string[]} note_kinds for each note; see nof_web/notes.py
 * @property {number} unit
 * @property {number} font_size
 * @property {number} vertex_radius
 * @property {Picture} scene
 * @property {import("../document/model.js").GraphDocument} document
 */

/**
 * @typedef {{id: Id, at: Point, text: string, color?: string, room?: number, size?: Point}} SceneVertex `room` is the
 *   direction, as an angle, in which a long name is least in the way; `size` is that of a shape that holds its text
 * @typedef {{source: Id, target: Id, ends: [number, number], points: Point[], box: Box, directed?: boolean,
 *   color?: string, label?: string, isMoving?: boolean}} SceneEdge no points if it is left out
 * @typedef {object} Scene
 * @property {SceneVertex[]} vertices
 * @property {SceneEdge[]} edges
 * @property {Face[]} faces
 * @property {Point[]} crossings
 * @property {Box} bounds
 * @property {number} unit the usual distance of neighbours
 * @property {boolean} discs whether vertices are discs with their names inside, rather than dots
 * @property {Picture} [picture] what a drawing looks like; it comes with the next four
 * @property {Label[]} [labels]
 * @property {number} [radius] of the smallest vertices
 * @property {Box} [rim] at which the outer face ends
 * @property {number} [largestScale] up to which fitting enlarges it
 * @property {boolean} [isPlain] whether no face is marked
 * @property {number} [settling] from 0 to 1, how far arrowheads and the labels of edges are from being fully shown
 * @property {number} [fading] from 0 to 1, how far faces are from being fully shown
 */

const MOST_ENLARGED = 1.6; // times the size of the exports, when a small drawing is fitted to its pane

/** @returns {Scene} */
export function emptyScene() {
  return { vertices: [], edges: [], faces: [], crossings: [], bounds: [0, 0, 0, 0], unit: 100, discs: true };
}

/** @param {Drawing} drawing @param {boolean} [isPlain] @returns {Scene} */
export function drawingScene(drawing, isPlain = false) {
  /** @type {(Edge & {points?: Point[]})[]} an edge that is invisible or left out has no points */
  const all = [...drawing.document.edges];
  for (const edge of drawing.edges) all[edge.index] = edge;
  const { pixel, rim } = drawing.scene;
  const ends = endsOf({ nodes: drawing.nodes, edges: all });
  return {
    vertices: drawing.nodes.map((node) => ({
      id: node.id,
      at: [node.x, node.y],
      text: textOf(node),
      color: node.color,
      size: node.width && node.height ? [node.width, node.height] : undefined,
    })),
    edges: all.map((edge, e) => sceneEdge(edge, ends[e], edge.points ?? [])),
    faces: drawing.faces,
    crossings: drawing.crossing_points,
    bounds: drawing.bounds,
    unit: drawing.unit,
    discs: drawing.labels.some((label) => label.place === "inside"),
    picture: drawing.scene,
    labels: drawing.labels,
    radius: drawing.vertex_radius,
    rim: /** @type {Box} */ (rim.map((side) => side * pixel)),
    largestScale: MOST_ENLARGED / pixel,
    isPlain,
  };
}

/**
 * @param {Edge} edge @param {[number, number]} ends @param {Point[]} points
 * @returns {SceneEdge}
 */
export function sceneEdge({ source, target, directed, color, label }, ends, points) {
  return { source, target, ends, points, box: boxAround(points), directed, color, label };
}

/**
 * Whether a vertex, a bend or a label lies in a box.
 * @param {Scene} scene @param {Box} box
 */
export function reachesInto({ vertices, edges, labels }, box) {
  const points = [...vertices.map(({ at }) => at), ...edges.flatMap(({ points }) => points)];
  const meets = (/** @type {Label} */ { x, y, width, height }) =>
    overlap(box, [x - width / 2, y - height / 2, x + width / 2, y + height / 2]);
  return points.some((point) => contains(box, point)) || Boolean(labels?.some(meets));
}

/**
 * The outline of a face in another scene of the same graph, to be filled by the even-odd rule. For that rule it does
 * not matter how the sides are chained, so long as every ring closes. No edge may be crossed.
 * @param {Side[]} sides @param {SceneEdge[]} edges
 */
export function ringsAlong(sides, edges) {
  /** @type {Map<number, {to: number, points: Point[]}[]>} */
  const leaving = new Map();
  for (const [e, side] of sides) {
    const { ends, points } = edges[e];
    const [from, to] = side === "left" ? ends : ends.toReversed();
    if (!leaving.has(from)) leaving.set(from, []);
    leaving.get(from)?.push({ to, points: side === "left" ? points : points.toReversed() });
  }
  const rings = [];
  for (const steps of leaving.values()) {
    const ring = [];
    for (let step = steps.pop(); step; step = leaving.get(step.to)?.pop()) ring.push(...step.points);
    if (ring.length > 0) rings.push(ring);
  }
  return rings;
}
