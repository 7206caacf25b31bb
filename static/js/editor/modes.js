/**
 * A class for each thing that a drag can do in the sketch or the drawing. A mode previews as it goes, and makes one
 * edit at the end.
 */

import { changeEdges, moveVertices, selectionOf } from "../document/edits.js";
import { positionOf } from "../document/model.js";
import { boxAround, contains, corners, distance, nearestSegment } from "../view/geometry.js";
import { paintHalos, paintRings } from "../view/highlight.js";
import { withMoved } from "../view/interim.js";

/** @import {Point} from "../document/model.js" */
/** @import {Pointer} from "../view/gestures.js" */
/** @import {Pen} from "../view/pen.js" */
/** @import {Scene} from "../view/scene.js" */
/** @import {DrawingEditor} from "./drawing-editor.js" */
/** @import {Editor} from "./editor.js" */
/** @import {SketchEditor} from "./sketch-editor.js" */

const SNAP_PIXELS = 8;

/** @template {Editor} [Owner=Editor] */
class EditorMode {
  /** @param {Owner} editor @param {Pointer} start */
  constructor(editor, start) {
    this.editor = editor;
    this.start = editor.viewport.camera.toWorld(start.point);
    this.end = this.start;
  }

  /** @param {Pointer} pointer */
  click(pointer) {
    this.editor.click(pointer);
  }

  /** @param {Pointer} pointer */
  drag(pointer) {
    this.end = this.editor.viewport.camera.toWorld(pointer.point);
    this.editor.setMode(/** @type {object} */ (this));
  }

  cancel() {
    this.editor.setMode(null);
  }
}

/**
 * From a vertex to another, to empty space for a new one, or out and back for a loop.
 * @extends {EditorMode<SketchEditor | DrawingEditor>}
 */
export class ConnectMode extends EditorMode {
  /** @type {number | null} */
  to = null;
  hasLeft = false;

  /** @param {SketchEditor | DrawingEditor} editor @param {Pointer} start @param {number} from */
  constructor(editor, start, from) {
    super(editor, start);
    this.from = from;
  }

  /** @param {Pointer} pointer */
  drag(pointer) {
    const { viewport } = this.editor;
    this.to = this.editor.vertexAt(pointer);
    const start = viewport.camera.toScreen(this.start);
    this.hasLeft ||=
      this.to !== this.from && distance(start, pointer.point) > viewport.vertexRadius + 3 * pointer.slack;
    super.drag(pointer);
  }

  /** @param {Pointer} pointer */
  drop(pointer) {
    this.cancel();
    const { viewport } = this.editor;
    if (!contains([0, 0, ...viewport.size], pointer.point)) return;
    if (this.to !== this.from || this.hasLeft) this.finish();
  }

  finish() {
    if (this.to === null) this.editor.addVertex(this.end, this.from);
    else this.editor.connect(this.from, this.to);
  }

  /** @param {Pen} pen */
  paint(pen) {
    const { vertices } = pen.scene;
    const [from, to] = [vertices[this.from].at, this.to === null ? this.end : vertices[this.to].at];
    const stroke = pen.colors.accent;
    paintHalos(pen, pen.colors.glow, new Set([this.from, this.to ?? this.from]), []);
    pen.shape({ stroke, dash: [6, 5] }, () => {
      if (this.to !== this.from) pen.line([from, to]);
      else if (this.hasLeft) pen.circle([from[0], from[1] - (1.6 * pen.radius) / pen.camera.scale], 1.4 * pen.radius);
    });
    if (this.to === null) pen.shape({ stroke, fill: pen.colors.paper }, () => pen.circle(to, pen.radius));
  }
}

/**
 * Changes positions. A small sketch follows the pointer; a large one is not rebuilt for each step.
 * @extends {EditorMode<SketchEditor>}
 */
class ReshapeMode extends EditorMode {
  /** @param {Pointer} pointer */
  drag(pointer) {
    super.drag(pointer);
    if (!this.editor.viewport.isLarge) this.editor.preview(this.reshaped());
  }

  drop() {
    this.editor.commit(this.reshaped());
  }

  reshaped() {
    return this.editor.document;
  }
}

/** Moves the pressed vertex, with the rest of the selection if it is part of it. */
export class MoveMode extends ReshapeMode {
  /** @param {SketchEditor} editor @param {Pointer} start @param {number} vertex */
  constructor(editor, start, vertex) {
    super(editor, start);
    const selected = editor.selection.vertices;
    this.vertices = selected.has(vertex) ? selected : new Set([vertex]);
  }

  /**
   * In a large sketch, the moving vertices are shown on top of the old picture.
   * @param {Pen} pen
   */
  paint(pen) {
    if (this.editor.viewport.isLarge) paintMoved(pen, this.vertices, this.#shift());
    else paintHalos(pen, pen.colors.glow, this.vertices, []);
  }

  #shift() {
    return this.editor.rounded([this.end[0] - this.start[0], this.end[1] - this.start[1]]);
  }

  reshaped() {
    return moveVertices(this.editor.document, this.vertices, this.#shift());
  }
}

/**
 * Moves vertices of the drawing, and holds them there. The layout follows when they are dropped.
 * @extends {EditorMode<DrawingEditor>}
 */
export class HoldMode extends EditorMode {
  /** @param {DrawingEditor} editor @param {Pointer} start @param {number} vertex */
  constructor(editor, start, vertex) {
    super(editor, start);
    const selected = editor.selection.vertices;
    this.vertex = vertex;
    /** @type {Scene | null} as it was when the drag began */
    this.scene = null;
    this.vertices = selected.has(vertex) ? selected : new Set([vertex]);
  }

  /** @param {Pointer} pointer */
  drag(pointer) {
    const { viewport } = this.editor;
    this.scene ??= viewport.scene;
    super.drag(pointer);
    if (!viewport.isLarge) viewport.show(withMoved(this.scene, this.vertices, this.#shift()));
  }

  cancel() {
    if (this.scene) this.editor.viewport.show(this.scene);
    super.cancel();
  }

  drop() {
    this.cancel();
    this.editor.hold(this.vertices, this.#shift());
  }

  /** @param {Pen} pen */
  paint(pen) {
    if (this.editor.viewport.isLarge) paintMoved(pen, this.vertices, this.#shift());
    else paintRings(pen, this.vertices);
  }

  /**
   * The pressed vertex snaps to the rows and columns that vertices have.
   * @returns {Point}
   */
  #shift() {
    const [{ camera }, scene] = [this.editor.viewport, this.scene ?? this.editor.viewport.scene];
    const along = (/** @type {0 | 1} */ axis) => {
      const [from, shift] = [scene.vertices[this.vertex].at[axis], this.end[axis] - this.start[axis]];
      let [best, reach] = [shift, SNAP_PIXELS / camera.scale];
      for (const { at } of scene.vertices) {
        const miss = Math.abs(at[axis] - from - shift);
        if (miss < reach) [best, reach] = [at[axis] - from, miss];
      }
      return best;
    };
    return [along(0), along(1)];
  }
}

/**
 * Vertices at their new places, with their edges to the rest, on top of the old picture.
 * @param {Pen} pen @param {Set<number>} vertices @param {Point} shift
 */
function paintMoved(pen, vertices, [dx, dy]) {
  /** @param {number} v @returns {Point} */
  const place = (v) => {
    const [x, y] = pen.scene.vertices[v].at;
    return vertices.has(v) ? [x + dx, y + dy] : [x, y];
  };
  const touched = pen.scene.edges.filter(({ ends }) => ends.some((v) => vertices.has(v)));
  pen.shape({ stroke: pen.colors.accent }, () => touched.forEach(({ ends }) => pen.line(ends.map(place))));
  pen.shape({ fill: pen.colors.accent }, () => vertices.forEach((v) => pen.circle(place(v), pen.radius)));
}

/** Drags the bend of an edge that is under the pointer, or else a new one. */
export class BendMode extends ReshapeMode {
  /** @param {SketchEditor} editor @param {Pointer} start @param {number} edge */
  constructor(editor, start, edge) {
    super(editor, start);
    const { scene, camera } = editor.viewport;
    const [from, to] = scene.edges[edge].ends.map((v) => positionOf(editor.document.nodes[v]));
    this.edge = edge;
    this.bends = editor.document.edges[edge].bends ?? [];
    const held = this.bends.findIndex((bend) => distance(bend, this.start) * camera.scale < 2 * start.slack);
    this.place = held >= 0 ? held : nearestSegment([from, ...this.bends, to], this.start).segment;
    this.replaces = held >= 0 ? 1 : 0;
  }

  /** @param {Pen} pen */
  paint(pen) {
    pen.shape({ fill: pen.colors.accent }, () => pen.circle(this.end, 4 * pen.zoom));
  }

  reshaped() {
    const bends = this.bends.toSpliced(this.place, this.replaces, this.editor.rounded(this.end));
    return changeEdges(this.editor.document, new Set([this.edge]), { bends });
  }
}

/** Selects the vertices within a rectangle, and the edges between them. */
export class MarqueeMode extends EditorMode {
  /** @param {Pointer} pointer */
  drop({ shift }) {
    const { selection, viewport } = this.editor;
    const vertices = new Set([...(shift ? selection.vertices : []), ...this.#enclosed()]);
    const edges = viewport.scene.edges.flatMap(({ ends }, e) => (ends.every((v) => vertices.has(v)) ? [e] : []));
    this.cancel();
    this.editor.select(selectionOf(vertices, [...(shift ? selection.edges : []), ...edges]));
  }

  /** @param {Pen} pen */
  paint(pen) {
    pen.shape({ fill: pen.colors.tint, stroke: pen.colors.accent, width: 1 }, () => {
      pen.line(corners(boxAround([this.start, this.end])));
      pen.context.closePath();
    });
    paintHalos(pen, pen.colors.glow, this.#enclosed(), []);
  }

  #enclosed() {
    const box = boxAround([this.start, this.end]);
    return this.editor.viewport.scene.vertices.flatMap(({ at }, v) => (contains(box, at) ? [v] : []));
  }
}
