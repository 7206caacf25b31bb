/** The sketch: the choice of a mode for each press, and how its picture follows the document. */

import { addEdge, addVertex, selectionOf } from "../document/edits.js";
import { positionOf, textOf } from "../document/model.js";
import { hasSamePlaces } from "../document/placement.js";
import { announce } from "../dom.js";
import { boxAround, overlap } from "../view/geometry.js";
import { Gestures, PanMode } from "../view/gestures.js";
import { paintSubgraph, paintTarget, pickFace } from "../view/highlight.js";
import { paintReason } from "../view/reason.js";
import { ringsAlong } from "../view/scene.js";
import { sketchScene } from "../view/sketch-scene.js";
import { Viewport } from "../view/viewport.js";
import { Editor } from "./editor.js";
import { paintGrid } from "./grid.js";
import { KeyboardCursor } from "./keyboard.js";
import { BendMode, ConnectMode, MarqueeMode, MoveMode } from "./modes.js";

/** @import {App} from "../app.js" */
/** @import {GraphDocument, Point} from "../document/model.js" */
/** @import {Change, Manner} from "../document/store.js" */
/** @import {Mode, Pointer} from "../view/gestures.js" */
/** @import {Target} from "../view/highlight.js" */
/** @import {Pen} from "../view/pen.js" */
/** @import {Drawing, Face, Scene} from "../view/scene.js" */

const SMALLEST_PITCH = 8; // pixels; in a denser sketch every press hits a vertex, and a drag is meant to pan

export class SketchEditor extends Editor {
  /** @type {"draw" | "move"} */
  tool = "draw";
  /** @type {GraphDocument | null} what the viewport's scene was made from */
  #shown = null;
  /** @type {{drawing: Drawing | null, scene: Scene | null, faces: Face[]}} */
  #outlined = { drawing: null, scene: null, faces: [] };
  #cursor;
  #gestures;

  /** @param {HTMLCanvasElement} canvas @param {App} app */
  constructor(canvas, app) {
    super(
      app,
      new Viewport(canvas, { under: paintGrid, over: (pen) => this.#paintOver(pen), margin: 56, maxPitch: 150 }),
    );
    this.#gestures = new Gestures(this.viewport, {
      press: (pointer) => this.#modeFor(pointer),
      hover: (pointer) => this.point(pointer),
    });
    this.#cursor = new KeyboardCursor(this);
    app.store.watch((change) => this.#follow(change));
  }

  /** @param {"draw" | "move"} tool */
  setTool(tool) {
    this.tool = tool;
    this.emit();
  }

  /** @param {Editor["mode"]} mode */
  setMode(mode) {
    if (!mode) this.preview(this.document);
    super.setMode(mode);
  }

  /**
   * Show a document without making it the current one.
   * @param {GraphDocument} document @param {{fit?: boolean, glide?: boolean}} [manner]
   */
  preview(document, manner) {
    const { nodes, edges, options } = this.#shown ?? {};
    const same =
      document.nodes === nodes && document.edges === edges && document.options.embedding === options?.embedding;
    if (!same || manner?.fit) this.viewport.show(sketchScene(document), manner);
    this.#shown = document;
  }

  /** @param {GraphDocument} document @param {Manner} [manner] */
  commit(document, manner) {
    this.viewport.fitted = false;
    super.commit(document, manner);
  }

  /**
   * No more digits than a pixel has, which keeps links short.
   * @param {Point} point @returns {Point}
   */
  rounded([x, y]) {
    const digits = Math.min(Math.max(0, Math.ceil(Math.log10(this.viewport.camera.scale) - 0.35)), 20);
    return [Number(x.toFixed(digits)), Number(y.toFixed(digits))];
  }

  /**
   * Light up what is under the pointer.
   * @param {Pointer | null} pointer
   */
  point(pointer) {
    const { camera, scene, canvas } = this.viewport;
    const target = pointer && this.targetAt(pointer);
    canvas.style.cursor = !target
      ? this.tool === "draw"
        ? "crosshair"
        : ""
      : this.#wouldMove(target)
        ? "move"
        : "pointer";
    const face = pointer && !target ? pickFace(this.#sketchFaces(), scene.bounds, camera.toWorld(pointer.point)) : null;
    this.app.hover.point(target ?? face);
  }

  /**
   * Select what is there, or else clear the selection, or else add a vertex.
   * @param {Pointer} pointer
   */
  activate(pointer) {
    if (!super.activate(pointer) && this.tool === "draw") this.addVertex(this.viewport.camera.toWorld(pointer.point));
    return true;
  }

  /** @param {Point} place @param {number} [from] a vertex to join it to */
  addVertex(place, from) {
    const document = addVertex(this.document, this.rounded(place));
    const index = document.nodes.length - 1;
    this.select(selectionOf());
    this.commit(from === undefined ? document : addEdge(document, from, index));
    const name = textOf(document.nodes[index]);
    announce(from === undefined ? `Added vertex ${name}` : `Joined ${textOf(document.nodes[from])} and ${name}`);
  }

  /** @param {Pointer} pointer @returns {Mode} */
  #modeFor(pointer) {
    const target = this.targetAt(pointer);
    const moves = target !== null && (pointer.alt || this.#wouldMove(target));
    const { scene, camera } = this.viewport;
    const canAim = scene.unit * camera.scale > SMALLEST_PITCH;
    if (target && moves) return new (target.kind === "vertex" ? MoveMode : BendMode)(this, pointer, target.index);
    if (target?.kind === "vertex" && canAim) return new ConnectMode(this, pointer, target.index);
    if (pointer.shift || this.tool === "move") return new MarqueeMode(this, pointer);
    return new PanMode(this.viewport, pointer, (clicked) => this.click(clicked));
  }

  /** @param {Target} target */
  #wouldMove({ kind, index }) {
    return this.tool === "move" || this.selection[kind === "vertex" ? "vertices" : "edges"].has(index);
  }

  /**
   * The camera stays put under the user's own edits, and follows those that come from elsewhere.
   * @param {Change} change
   */
  #follow({ reason, before }) {
    const { sketch, work, arranged } = this.app.store.state;
    const isOther = work !== before.work;
    const moved = !hasSamePlaces(sketch, before.sketch);
    this.#gestures.cancel();
    this.#cursor.dropEdge();
    this.mode = null;
    const fit =
      isOther ||
      (moved &&
        !this.isCommitting &&
        (reason !== "history" || before.arranged || arranged || isElsewhere(sketch, before.sketch)));
    this.preview(sketch, { fit, glide: fit && !isOther });
    this.emit();
  }

  /** The drawing's faces, as the sketch has them. */
  #sketchFaces() {
    const [drawing, scene] = [this.app.live.current, this.viewport.scene];
    if (drawing !== this.#outlined.drawing || scene !== this.#outlined.scene) {
      this.#outlined = { drawing, scene, faces: drawing?.faces.map((face) => this.#outline(drawing, face)) ?? [] };
    }
    return this.#outlined.faces;
  }

  /**
   * A face has an outline in the sketch only if that has the drawing's embedding.
   * @param {Drawing} drawing @param {Face} face @returns {Face}
   */
  #outline({ embedding, crossings, left_out: leftOut }, face) {
    const isKept = embedding === "keep" && crossings === 0 && leftOut.length === 0 && !face.outer;
    return { ...face, outer: false, rings: isKept ? ringsAlong(face.sides, this.viewport.scene.edges) : [] };
  }

  /** @param {Pen} pen */
  #paintOver(pen) {
    const { target, marked, reason } = this.app.hover;
    paintSubgraph(pen, marked);
    paintReason(pen, reason);
    const drawing = this.app.live.current;
    const face = target?.kind === "face" ? drawing?.faces[target.index] : undefined;
    if (!this.mode) paintTarget(pen, target, face && drawing ? this.#outline(drawing, face) : undefined);
    this.paintSelection(pen);
    this.#cursor.paint(pen);
  }
}

/**
 * Whether two sketches differ so much in place or size that one view cannot suit both.
 * @param {GraphDocument[]} sketches
 */
function isElsewhere(...sketches) {
  if (sketches.some(({ nodes }) => nodes.length < 4)) return false;
  const [a, b] = sketches.map(({ nodes }) => boxAround(nodes.map(positionOf)));
  const [small, large] = [a, b].map(([left, top, right, bottom]) => right - left + bottom - top).sort((s, t) => s - t);
  return !overlap(a, b) || large > 2 * small;
}
