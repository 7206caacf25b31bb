/** The canvas with the drawing: pointing at its parts, and pinning its faces. */

import { adoptDrawing, cyclePin } from "../document/pins.js";
import { announce, byId } from "../dom.js";
import { ARROWS } from "../editor/keyboard.js";
import { Gestures, PanMode } from "../view/gestures.js";
import { paintSubgraph, paintTarget, pick, pickFace } from "../view/highlight.js";
import { drawingScene, emptyScene } from "../view/scene.js";
import { faceMarking } from "../view/style.js";
import { Viewport } from "../view/viewport.js";
import { toast } from "./messages.js";
import { hasCount } from "./status.js";

/** @import {App} from "../app.js" */
/** @import {Pointer} from "../view/gestures.js" */
/** @import {Target} from "../view/highlight.js" */
/** @import {Pen} from "../view/pen.js" */
/** @import {Drawing} from "../view/scene.js" */

export class DrawingPane {
  /** @type {Drawing | null} */
  #drawing = null;
  #work = Symbol();
  #face = -1;
  #app;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    const canvas = /** @type {HTMLCanvasElement} */ (byId("drawing"));
    this.viewport = new Viewport(canvas, { over: (pen) => this.#paintOver(pen), margin: 18 });
    new Gestures(this.viewport, {
      press: (pointer) => new PanMode(this.viewport, pointer, (clicked) => this.#choose(this.#targetAt(clicked))),
      hover: (pointer) => app.hover.point(pointer && this.#targetAt(pointer)),
      yieldsWheel: () => app.isBare,
    });
    canvas.addEventListener("keydown", (event) => this.#onKey(event));
    byId("enlarge").onclick = () => {
      byId("enlarge").setAttribute("aria-pressed", String(document.body.classList.toggle("enlarged")));
    };
    byId("mark-faces").onclick = () => faceMarking.toggle(this.#goal);
    faceMarking.watch(() => this.viewport.show({ ...this.viewport.scene, isPlain: this.#showMarking() }));
    app.live.watch(() => this.#render());
    app.hover.watch(() => {
      canvas.style.cursor = app.hover.target?.kind === "face" && !app.isBare ? "pointer" : "";
      this.viewport.repaint();
    });
  }

  get #goal() {
    return this.#drawing?.document.options?.goal;
  }

  /** Set the switch for marking faces, and return whether the picture is plain. */
  #showMarking() {
    const isOn = faceMarking.isOn(this.#goal);
    byId("mark-faces").setAttribute("aria-pressed", String(isOn));
    byId("drawing-pane").classList.toggle("plain", !isOn);
    return !isOn;
  }

  #render() {
    const { live, store, hover } = this.#app;
    const { drawing, stage } = live.state;
    this.viewport.canvas.classList.toggle("stale", stage === "stale");
    if (drawing === this.#drawing) return;
    const isOther = this.#work !== store.state.work || !this.#drawing;
    [this.#drawing, this.#work] = [drawing, store.state.work];
    if (hover.target?.kind === "face") hover.point(null);
    const manner = { fit: isOther, refit: true, glide: !isOther, thrifty: stage === "preview" };
    this.viewport.show(drawing ? drawingScene(drawing, this.#showMarking()) : emptyScene(), manner);
    if (!drawing || stage === "stored") return;
    this.viewport.paintNow();
    performance.mark(hasCount(live.state) ? "nof:drawn" : "nof:preview", { detail: stage });
  }

  /** @param {Pointer} pointer */
  #targetAt({ point, slack }) {
    const { scene, camera } = this.viewport;
    if (!this.#app.live.current) return null;
    return (
      pick(this.viewport, point, slack / 2) ?? pickFace(scene.faces, scene.rim ?? scene.bounds, camera.toWorld(point))
    );
  }

  /** @param {Target | null} target */
  #choose(target) {
    const { store, live, hover, isBare } = this.#app;
    const drawing = live.current;
    hover.point(target);
    if (target?.kind !== "face" || !drawing || isBare) return;
    const face = drawing.faces[target.index];
    if (face.sides.length === 0) return;
    if (drawing.embedding === "keep") {
      store.edit(cyclePin(store.sketch, face));
      announce(face.pin === "slanted" ? "Pin removed" : "Face pinned");
      return;
    }
    const adopt = () => live.current === drawing && store.edit(cyclePin(adoptDrawing(store.sketch, drawing), face));
    if (drawing.left_out.length > 0) toast({ text: "Faces cannot be pinned while edges are left out." });
    else toast({ text: "A pin needs a kept embedding.", actions: { "Make this drawing my sketch": adopt } });
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const count = this.#app.live.current?.faces.length;
    if (!count || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key in ARROWS) {
      const [dx, dy] = ARROWS[event.key];
      if (event.shiftKey) this.viewport.panBy(-60 * dx, -60 * dy);
      else this.#app.hover.point({ kind: "face", index: (this.#face = (this.#face + dx + dy + count) % count) });
    } else if (event.key === "Enter" && this.#face >= 0) this.#choose({ kind: "face", index: this.#face % count });
    else return;
    event.preventDefault();
  }

  /** @param {Pen} pen */
  #paintOver(pen) {
    if (!this.#app.live.current) return;
    paintSubgraph(pen, this.#app.hover.marked);
    const { target } = this.#app.hover;
    paintTarget(pen, target, target?.kind === "face" ? pen.scene.faces[target.index] : undefined);
  }
}
