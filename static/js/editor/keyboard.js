/** Sketching without a pointer: the arrow keys move a cursor, which then does what a pointer would. */

import { moveVertices, selectionOf } from "../document/edits.js";
import { announce } from "../dom.js";
import { pointAlong } from "../view/geometry.js";
import { gridStep } from "./grid.js";
import { ConnectMode } from "./modes.js";
import { rename } from "./rename.js";

/** @import {Point} from "../document/model.js" */
/** @import {Pen} from "../view/pen.js" */
/** @import {SketchEditor} from "./sketch-editor.js" */

/** @type {Record<string, Point>} */
export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class KeyboardCursor {
  /** @type {Point | null} in the plane; null while the pointer is in use */
  #at = null;
  /** @type {ConnectMode | null} */
  #edge = null;
  #stop = -1; // in the tour of all vertices and then all edges
  #editor;

  /** @param {SketchEditor} editor */
  constructor(editor) {
    this.#editor = editor;
    const { canvas } = editor.viewport;
    canvas.addEventListener("keydown", (event) => this.#handle(event) && event.preventDefault());
    canvas.addEventListener("pointerdown", () => {
      this.#at = null;
      this.dropEdge();
    });
    for (const type of ["focus", "blur"]) canvas.addEventListener(type, () => editor.viewport.repaint());
  }

  dropEdge() {
    this.#edge?.cancel();
    this.#edge = null;
  }

  /** @param {Pen} pen */
  paint(pen) {
    if (!this.#at || document.activeElement !== this.#editor.viewport.canvas) return;
    const [x, y] = pen.camera.toScreen(this.#at);
    pen.shape({ stroke: pen.colors.accent, width: 2 * pen.zoom }, () => {
      for (const [dx, dy] of Object.values(ARROWS)) {
        const reaches = [pen.radius + 3 * pen.zoom, pen.radius + 11 * pen.zoom];
        pen.line(reaches.map((reach) => pen.camera.toWorld([x + dx * reach, y + dy * reach])));
      }
    });
  }

  /** @param {KeyboardEvent} event @returns {boolean} whether the key was one of the cursor's */
  #handle({ key, shiftKey, ctrlKey, metaKey, altKey }) {
    if (ctrlKey || metaKey || altKey) return false;
    const editor = this.#editor;
    if (key in ARROWS) this.#step(ARROWS[key], shiftKey ? 4 : 1);
    else if (key.toLowerCase() === "n") this.#tour(shiftKey ? -1 : 1);
    else if (key === "Enter" || key.toLowerCase() === "e") this.#act(key === "Enter", shiftKey);
    else if (key === "Escape") {
      this.dropEdge();
      editor.select(selectionOf());
    } else if (key === "F2") {
      const target = editor.single ?? (this.#at && editor.targetAt(this.#pointer()));
      if (target) rename(editor, target);
    } else return false;
    return true;
  }

  /** @param {boolean} [shift] */
  #pointer(shift = false) {
    const { camera, size } = this.#editor.viewport;
    this.#at ??= camera.toWorld([size[0] / 2, size[1] / 2]);
    return { point: camera.toScreen(this.#at), slack: 6, shift, alt: false };
  }

  /**
   * Selected vertices go along.
   * @param {Point} direction @param {number} count
   */
  #step([dx, dy], count) {
    const editor = this.#editor;
    const { camera, zoom } = editor.viewport;
    const length = count * gridStep(camera, zoom);
    const { vertices } = editor.selection;
    const carries = vertices.size > 0 && !this.#edge;
    if (carries)
      editor.commit(moveVertices(editor.document, vertices, [dx * length, dy * length]), { series: "nudge" });
    if (carries && !this.#at) return;
    const [x, y] = camera.toWorld(this.#pointer().point);
    this.#goTo([x + dx * length, y + dy * length]);
  }

  /** @param {number} direction */
  #tour(direction) {
    const { vertices, edges } = this.#editor.viewport.scene;
    const count = vertices.length + (this.#edge ? 0 : edges.length);
    if (count === 0) return;
    this.#stop = (Math.max(this.#stop, -Math.max(direction, 0)) + direction + count) % count;
    this.#goTo(vertices[this.#stop]?.at ?? pointAlong(edges[this.#stop - vertices.length].points, 0.5));
  }

  /** @param {Point} point */
  #goTo(point) {
    this.#at = point;
    this.#editor.viewport.reveal(point);
    this.#edge?.drag(this.#pointer());
    this.#editor.point(this.#pointer());
    this.#editor.viewport.repaint();
  }

  /** @param {boolean} isEnter or else E, which starts an edge @param {boolean} shift */
  #act(isEnter, shift) {
    const editor = this.#editor;
    const edge = this.#edge;
    const from = editor.single?.kind === "vertex" ? editor.single.index : editor.vertexAt(this.#pointer());
    if (edge) {
      this.dropEdge();
      edge.finish();
    } else if (isEnter) editor.activate(this.#pointer(shift));
    else if (from === null) announce("Put the cursor on a vertex first");
    else {
      this.#edge = new ConnectMode(editor, this.#pointer(), from);
      this.#goTo(editor.viewport.scene.vertices[from].at);
      announce("Move to the other end of the edge, and press Enter");
    }
    editor.viewport.repaint();
  }
}
