/**
 * The canvas with the drawing. It shows what the solver has drawn, and turns presses into edits: of the graph as in the
 * sketch, of the guide when a vertex is dragged, and of the pins when a face is clicked.
 */

import { currentGuide, hold } from "../document/adjust.js";
import { addEdge, addVertex, selectionOf } from "../document/edits.js";
import { allMembers } from "../document/groups.js";
import { goalOf, withGuide } from "../document/guide.js";
import { adoptDrawing, cyclePin } from "../document/pins.js";
import { withNewPlaced } from "../document/placement.js";
import { announce } from "../dom.js";
import { toast } from "../panels/messages.js";
import { hasCount } from "../panels/status.js";
import { contains, grown } from "../view/geometry.js";
import { Gestures, PanMode } from "../view/gestures.js";
import { paintSubgraph, paintTarget, pickFace } from "../view/highlight.js";
import { withMoved, withPartsOf } from "../view/interim.js";
import { paintReason } from "../view/reason.js";
import { drawingScene, emptyScene } from "../view/scene.js";
import { faceMarking } from "../view/style.js";
import { Viewport } from "../view/viewport.js";
import { Editor } from "./editor.js";
import { isOnHandle, paintHandle, paintHeld } from "./handles.js";
import { ARROWS } from "./keyboard.js";
import { ConnectMode, HoldMode, MarqueeMode } from "./modes.js";
import { rename, renameGroup } from "./rename.js";

/** @import {App} from "../app.js" */
/** @import {GraphDocument, Point} from "../document/model.js" */
/** @import {Mode, Pointer} from "../view/gestures.js" */
/** @import {Target} from "../view/highlight.js" */
/** @import {Pen} from "../view/pen.js" */
/** @import {Drawing} from "../view/scene.js" */

const SMALLEST_PITCH = 12; // pixels; in a denser drawing every press hits a vertex, and a drag is meant to pan
const NAME_OFFSET = 50; // pixels below its neighbour, where a vertex that has no place yet is named
const FRAME_TITLE = 22; // how far the title of a group reaches into its frame, in coordinates

export class DrawingEditor extends Editor {
  /** @type {Drawing | null} */
  #drawing = null;
  /** @type {GraphDocument | null} the last one that `#drawing` was known to be of */
  #drawn = null;
  #work = Symbol();
  #face = -1;
  #stop = -1; // in the tour of all vertices and then all edges
  #isInterim = false;
  #gestures;

  /** @param {HTMLCanvasElement} canvas @param {App} app */
  constructor(canvas, app) {
    super(app, new Viewport(canvas, { over: (pen) => this.#paintOver(pen), margin: 18 }));
    this.#gestures = new Gestures(this.viewport, {
      press: (pointer) => this.#modeFor(pointer),
      hover: (pointer) => this.#point(pointer),
      yieldsWheel: () => app.isBare,
    });
    canvas.addEventListener("keydown", (event) => this.#handle(event) && event.preventDefault());
    faceMarking.watch(() => {
      this.viewport.show({ ...this.viewport.scene, isPlain: this.isPlain });
      this.emit();
    });
    app.live.watch(() => this.#render());
    app.store.watch(({ reason }) => {
      if (reason === "arrange") return;
      this.#gestures.cancel();
      if (app.live.state.stage === "stale") this.#showInterim();
      this.emit();
    });
  }

  /** While an edit is being drawn, the old picture can still be used if the graph has the same parts. */
  get isInStep() {
    const [drawn, { nodes, edges }] = [this.#drawn, this.document];
    if (this.app.live.current) return true;
    if (!drawn || nodes.length !== drawn.nodes.length || edges.length !== drawn.edges.length) return false;
    return (
      nodes.every(({ id }, v) => id === drawn.nodes[v].id) &&
      edges.every(({ source, target }, e) => source === drawn.edges[e].source && target === drawn.edges[e].target)
    );
  }

  /** Of the picture on the screen. */
  get goal() {
    return goalOf(this.#drawing?.document ?? this.document);
  }

  /** Whether no face is marked. */
  get isPlain() {
    return !faceMarking.isOn(this.goal);
  }

  /** The picture on the screen, or the one that is being drawn, as a guide. */
  get guide() {
    const { store, live } = this.app;
    const fallback = this.isInStep ? this.#drawing : null;
    return currentGuide(store.document, live.finished ?? (store.document.options.like ? null : fallback));
  }

  /** @param {Set<number>} vertices @param {Point} shift */
  hold(vertices, [dx, dy]) {
    const { guide, viewport } = this;
    if (!guide || !this.isInStep || (dx === 0 && dy === 0)) return;
    if (!viewport.isLarge) viewport.show(withMoved(viewport.scene, vertices, [dx, dy]));
    this.commit(hold(this.app.store.document, guide, vertices, [Math.round(dx), Math.round(dy)]), { hasGuide: true });
  }

  /** @param {Point | null} place null leaves it to the layout @param {number} [from] a vertex to join it to */
  addVertex(place, from) {
    const { guide, app } = this;
    const { scene, camera, size } = this.viewport;
    const [x, y] = scene.vertices[from ?? -1]?.at ?? camera.toWorld([size[0] / 2, size[1] / 2]);
    /** @type {Point} */
    const beside = [x, y + NAME_OFFSET / camera.scale];
    const added = addVertex(this.document, null);
    const index = added.nodes.length - 1;
    const document = withNewPlaced(from === undefined ? added : addEdge(added, from, index), app.store.state);
    if (guide && place) {
      const nodes = guide.nodes.concat([[String(added.nodes[index].id), Math.round(place[0]), Math.round(place[1])]]);
      this.commit(withGuide(document, { ...guide, nodes }), { hasGuide: true });
    } else this.commit(document);
    this.select(selectionOf([index]));
    rename(this, { kind: "vertex", index }, place ?? beside);
  }

  /**
   * Select a vertex, a group or a face, or else nothing.
   * @param {Pointer} pointer
   */
  activate(pointer) {
    const group = this.targetAt(pointer) ? undefined : this.#frameAt(pointer);
    if (group && group.id === this.group?.id) renameGroup(this, group);
    else if (group) this.select(selectionOf(allMembers(this.document).get(group.id)));
    else if (!super.activate(pointer)) this.#pin(this.#faceAt(pointer));
    return true;
  }

  /** @param {Pointer} pointer */
  targetAt(pointer) {
    return super.targetAt({ ...pointer, slack: (2 * pointer.slack) / 3 });
  }

  /** Show the parts that an edit has added or taken away, or after its undoing, the drawing as it was. */
  #showInterim() {
    const { viewport, isInStep } = this;
    if (!this.#drawing || viewport.isLarge || (isInStep && !this.#isInterim)) return;
    const scene = drawingScene(this.#drawing, this.isPlain);
    viewport.show(isInStep ? scene : withPartsOf(scene, this.document));
    this.#isInterim = !isInStep;
  }

  #render() {
    const { live, store, hover } = this.app;
    const { drawing, stage } = live.state;
    this.viewport.canvas.classList.toggle("stale", stage === "stale");
    if (stage !== "stale" || !drawing) this.#drawn = drawing && store.document;
    if (drawing === this.#drawing) return;
    if (this.mode) this.#gestures.cancel(); // the drag was in the old picture's plane
    const isOther = this.#work !== store.state.work || !this.#drawing;
    [this.#drawing, this.#work, this.#isInterim] = [drawing, store.state.work, false];
    if (hover.target?.kind === "face") hover.point(null);
    const manner = { fit: isOther, refit: true, glide: !isOther, thrifty: stage === "preview" };
    this.viewport.show(drawing ? drawingScene(drawing, this.isPlain) : emptyScene(), manner);
    this.emit();
    if (!drawing || stage === "stored") return;
    this.viewport.paintNow();
    performance.mark(hasCount(live.state) ? "nof:drawn" : "nof:preview", { detail: stage });
  }

  /** @param {Pointer} pointer @returns {Mode} */
  #modeFor(pointer) {
    const { viewport, app } = this;
    if (app.isBare) return new PanMode(viewport, pointer, (clicked) => this.#point(clicked));
    const handled = this.#handled;
    if (handled !== null && isOnHandle(viewport, handled, pointer)) {
      return Object.assign(new ConnectMode(this, pointer, handled), { click: () => this.addVertex(null, handled) });
    }
    const vertex = viewport.scene.unit * viewport.camera.scale > SMALLEST_PITCH ? this.vertexAt(pointer) : null;
    if (vertex !== null) return new (pointer.alt ? ConnectMode : HoldMode)(this, pointer, vertex);
    if (pointer.shift && this.isInStep) return new MarqueeMode(this, pointer);
    return new PanMode(viewport, pointer, (clicked) => this.click(clicked));
  }

  /** The vertex that shows the handle from which edges are drawn. */
  get #handled() {
    const { single } = this;
    return single?.kind === "vertex" && this.isInStep && this.app.selected.editor === this ? single.index : null;
  }

  /** @param {Pointer | null} pointer */
  #point(pointer) {
    const [handled, { hover, isBare }] = [this.#handled, this.app];
    const target = pointer && (this.targetAt(pointer) ?? this.#faceAt(pointer));
    const isHandle = pointer && handled !== null && isOnHandle(this.viewport, handled, pointer);
    const cursor = isHandle ? "crosshair" : target?.kind === "vertex" ? "move" : target ? "pointer" : "";
    this.viewport.canvas.style.cursor = isBare ? "" : cursor;
    hover.point(isHandle ? null : target);
  }

  /** @param {Pointer} pointer */
  #faceAt({ point }) {
    const { scene, camera } = this.viewport;
    return this.app.live.current ? pickFace(scene.faces, scene.rim ?? scene.bounds, camera.toWorld(point)) : null;
  }

  /**
   * The innermost group whose frame or title is under the pointer.
   * @param {Pointer} pointer
   */
  #frameAt({ point, slack }) {
    const { camera } = this.viewport;
    const [at, reach] = [camera.toWorld(point), slack / camera.scale];
    const found = this.app.live.current?.groups?.findLast(({ box, label }) => {
      if (!box || !contains(grown(box, reach), at)) return false;
      return !contains(grown(box, -reach), at) || (Boolean(label) && at[1] < box[1] + FRAME_TITLE);
    });
    return this.document.groups?.find(({ id }) => id === found?.id);
  }

  /** @param {Target | null} target */
  #pin(target) {
    const { store, live, hover, isBare } = this.app;
    const drawing = live.current;
    hover.point(target);
    if (target?.kind !== "face" || !drawing || isBare || this.goal !== "fewest" || this.isPlain) return;
    const face = drawing.faces[target.index];
    if (face.sides.length === 0) return;
    if (drawing.embedding === "keep") {
      store.edit(cyclePin(store.sketch, face));
      announce(face.pin === "slanted" ? "Pin removed" : "Face pinned");
      return;
    }
    const adopt = () => {
      if (live.current !== drawing) return;
      store.edit(withGuide(cyclePin(adoptDrawing(store.sketch, drawing), face), this.guide), { hasGuide: true });
    };
    if (drawing.left_out.length > 0) toast({ text: "Faces cannot be pinned while edges are left out." });
    else toast({ text: "A pin needs a kept embedding.", actions: { "Make this drawing my sketch": adopt } });
  }

  /** @param {KeyboardEvent} event @returns {boolean} whether the key was one of the drawing's */
  #handle({ key, shiftKey, ctrlKey, metaKey, altKey }) {
    if (altKey || ctrlKey || metaKey || !this.isInStep) return false;
    const edits = !this.app.isBare;
    if (key in ARROWS) this.#step(ARROWS[key], shiftKey);
    else if (key === "Enter" && this.#face >= 0 && !this.hasSelection) this.#pin(this.#faceNumber(0));
    else if (key === "Escape") this.select(selectionOf());
    else if (edits && key.toLowerCase() === "n") this.#tour(shiftKey ? -1 : 1);
    else if (edits && (key === "F2" || key === "Enter") && this.single) rename(this, this.single);
    else if (edits && key === "Insert") this.addVertex(null, this.#handled ?? undefined);
    else if (edits && key.toLowerCase() === "e") this.connectSelection();
    else return false;
    return true;
  }

  /**
   * Pan, or move the selected vertices, or go to the next face.
   * @param {Point} direction @param {boolean} pans
   */
  #step([dx, dy], pans) {
    const [{ vertices }, { unit }] = [this.selection, this.viewport.scene];
    if (pans) this.viewport.panBy(-60 * dx, -60 * dy);
    else if (vertices.size > 0) this.hold(vertices, [dx * unit, dy * unit]);
    else this.app.hover.point(this.#faceNumber(dx + dy));
  }

  /** @param {number} step from the last face that the keys were on @returns {Target | null} */
  #faceNumber(step) {
    const count = this.app.live.current?.faces.length;
    return count ? { kind: "face", index: (this.#face = (this.#face + step + count) % count) } : null;
  }

  /** @param {number} direction */
  #tour(direction) {
    const { vertices, edges } = this.viewport.scene;
    const count = vertices.length + edges.length;
    if (count === 0) return;
    const stop = (this.#stop = (Math.max(this.#stop, -Math.max(direction, 0)) + direction + count) % count);
    /** @type {Target} */
    const target =
      stop < vertices.length ? { kind: "vertex", index: stop } : { kind: "edge", index: stop - vertices.length };
    this.toggle(target, false);
    this.app.hover.point(target);
    this.viewport.reveal(vertices[stop]?.at ?? vertices[edges[target.index].ends[0]].at);
  }

  /** @param {Pen} pen */
  #paintOver(pen) {
    const { live, hover, store, isBare } = this.app;
    if (!this.isInStep) return;
    if (live.current) paintSubgraph(pen, hover.marked);
    paintReason(pen, hover.reason);
    const { target } = hover;
    if (!this.mode) paintTarget(pen, target, target?.kind === "face" ? pen.scene.faces[target.index] : undefined);
    this.paintSelection(pen);
    if (!isBare) paintHeld(pen, store.document.options.like?.held ?? []);
    if (this.#handled !== null && !this.mode) paintHandle(pen, this.#handled);
  }
}
