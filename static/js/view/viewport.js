/** A canvas that shows a scene through a camera. It repaints when asked to, at most once a frame. */

import { Bitmaps } from "./bitmaps.js";
import { Camera } from "./camera.js";
import { clamp } from "./geometry.js";
import { morph } from "./morph.js";
import { paintScene } from "./painter.js";
import { Pen, vertexRadius } from "./pen.js";
import { emptyScene, reachesInto } from "./scene.js";
import { magnification, prefersStillness, themeChanges } from "./theme.js";

/** @import {Point} from "../document/model.js" */
/** @import {Box} from "./geometry.js" */
/** @import {Scene} from "./scene.js" */
/**
 * @typedef {object} Settings
 * @property {(pen: Pen) => void} [under] paints behind the scene
 * @property {(pen: Pen) => void} [over] paints on top of it
 * @property {number} [margin] around a fitted scene, in pixels
 * @property {number} [maxPitch] the most pixels that fitting gives to the scene's unit
 */

const LARGE = 1200; // vertices and edges, from which a scene is no longer painted anew for each frame
const GLIDE_MS = 280;
const THRIFTY_PAUSE_MS = 35; // between frames, which leaves a small machine to the solver
const CORNER = [116, 48]; // the pixels that the zoom buttons take, at the lower right

export class Viewport {
  scene = emptyScene();
  camera = new Camera();
  /** @type {Point} in CSS pixels */
  size = [0, 0];
  /** Whether the camera keeps the whole scene in view. Panning and zooming end that. */
  fitted = true;
  zoom = 1;
  #settings;
  #frame = 0;
  /** @type {Bitmaps | null} */
  #bitmaps = null;
  /** @type {{start: number, thrifty: boolean, sceneAt: (share: number) => Scene} | null} */
  #morph = null;
  /** @type {{start: number, from: Camera, to: Camera} | null} */
  #flight = null;
  /** @type {Scene} what the last frame showed */
  #shown = this.scene;

  /** @param {HTMLCanvasElement} canvas sized by CSS @param {Settings} [settings] */
  constructor(canvas, settings = {}) {
    this.canvas = canvas;
    this.#settings = settings;
    new ResizeObserver(() => this.#resize()).observe(canvas);
    themeChanges.watch(() => this.repaint());
    document.fonts.addEventListener("loadingdone", () => this.repaint());
  }

  get vertexRadius() {
    return vertexRadius(this.scene, this.camera, this.zoom);
  }

  get isLarge() {
    return this.scene.vertices.length + this.scene.edges.length > LARGE;
  }

  /**
   * @param {Scene} scene
   * @param {{fit?: boolean, refit?: boolean, glide?: boolean, thrifty?: boolean}} [manner] `fit` shows all of the scene,
   *   and `refit` the part that corresponds to what was in view. `glide` moves the old picture into the new, with
   *   `thrifty` in fewer frames.
   */
  show(scene, { fit = false, refit = false, glide = false, thrifty = false } = {}) {
    const [old, oldCamera, oldFitting] = [this.#shown, this.camera, this.#fitting()];
    this.scene = scene;
    if (fit || refit) {
      const fitting = this.#fitting();
      const scale = (fitting.scale * oldCamera.scale) / oldFitting.scale;
      [this.fitted, this.#flight] = [fit || this.fitted, null];
      this.camera = this.fitted
        ? fitting
        : new Camera(scale, ...oldCamera.toScreen(oldFitting.toWorld([fitting.x, fitting.y])));
      this.#bitmaps?.carry(oldCamera, this.camera);
    }
    const camera = this.camera;
    const glides = glide && old.vertices.length > 0 && !this.isLarge && !prefersStillness();
    const sceneAt = glides && morph(old, scene, (point) => camera.toWorld(oldCamera.toScreen(point)));
    this.#morph = sceneAt ? { start: performance.now(), thrifty, sceneAt } : null;
    this.#shown = sceneAt ? sceneAt(0) : scene;
    this.repaint();
  }

  fit() {
    this.#flyTo(this.#fitting());
    this.fitted = true;
  }

  /** @param {number} dx @param {number} dy */
  panBy(dx, dy) {
    [this.camera, this.fitted, this.#flight] = [this.camera.panned(dx, dy), false, null];
    this.repaint();
  }

  /**
   * @param {number} factor
   * @param {Point} [fixed] a point of the screen; without one, it is a smooth step about the middle
   */
  zoomBy(factor, fixed) {
    const from = fixed ? this.camera : (this.#flight?.to ?? this.camera);
    const most = Math.max(2000 / this.scene.unit, 5 * (this.scene.largestScale ?? 0), from.scale);
    const scale = clamp(from.scale * factor, Math.min(this.#fitting().scale / 8, from.scale), most);
    const goal = from.zoomed(scale / from.scale, fixed ?? [this.size[0] / 2, this.size[1] / 2]);
    this.fitted = false;
    if (fixed) [this.camera, this.#flight] = [goal, null];
    else this.#flyTo(goal);
    this.repaint();
  }

  /**
   * Pan just enough to have a point of the plane in view.
   * @param {Point} point
   */
  reveal(point) {
    const [dx, dy] = this.camera.toScreen(point).map((at, axis) => clamp(at, 20, this.size[axis] - 20) - at);
    if (dx || dy) this.panBy(dx, dy);
  }

  /** @param {{clientX: number, clientY: number}} event @returns {Point} */
  pointOf({ clientX, clientY }) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  repaint() {
    this.#frame ||= requestAnimationFrame(() => this.paintNow());
  }

  paintNow() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    if (!this.size[0]) return;
    this.#animate();
    const pen = new Pen(this.canvas, this.size, this.#shown, this.camera, this.zoom);
    this.#bitmaps = this.isLarge ? (this.#bitmaps ?? new Bitmaps()) : null;
    if (!this.#bitmaps) {
      this.#settings.under?.(pen);
      paintScene(pen);
    }
    const unfinished = this.#bitmaps?.paint(pen);
    this.#settings.over?.(pen);
    const busy = Boolean(unfinished || this.#morph || this.#flight);
    this.canvas.setAttribute("aria-busy", String(busy));
    if (this.#morph?.thrifty) setTimeout(() => this.repaint(), THRIFTY_PAUSE_MS);
    else if (busy) this.repaint();
  }

  #animate() {
    if (this.#flight) {
      const { start, from, to } = this.#flight;
      const share = progress(start);
      [this.camera, this.#flight] = share < 1 ? [from.towards(to, share), this.#flight] : [to, null];
    }
    const share = this.#morph ? progress(this.#morph.start) : 1;
    if (share === 1) this.#morph = null;
    this.#shown = this.#morph?.sceneAt(share) ?? this.scene;
  }

  /** @param {Camera} to */
  #flyTo(to) {
    if (prefersStillness()) this.camera = to;
    else this.#flight = { start: performance.now(), from: this.camera, to };
    this.repaint();
  }

  #fitting() {
    const { margin = 24, maxPitch = 110 } = this.#settings;
    const room = Math.min(margin * this.zoom, Math.min(...this.size) / 9);
    const [width, height] = this.size;
    const { bounds, unit, largestScale = maxPitch / unit } = this.scene;
    /** @param {number} foot the pixels to leave free at the bottom */
    const above = (foot) => Camera.fitting(bounds, [width, height - foot], room, largestScale * this.zoom);
    const camera = above(0);
    const [across, down] = CORNER.map((length) => length * this.zoom);
    const corner = /** @type {Box} */ ([...camera.toWorld([width - across, height - down]), Infinity, Infinity]);
    const isCovered = !this.isLarge && height > 6 * down && reachesInto(this.scene, corner);
    return isCovered ? above(Math.max(0, down - room)) : camera;
  }

  #resize() {
    if (this.canvas.clientWidth === 0) return; // it is hidden, and will come back as it was
    this.size = [this.canvas.clientWidth, this.canvas.clientHeight];
    this.zoom = magnification();
    if (this.fitted) [this.camera, this.#flight] = [this.#fitting(), null];
    this.paintNow();
  }
}

/**
 * Fast at first, and slowing down to the end.
 * @param {number} start
 */
function progress(start) {
  return 1 - (1 - Math.min((performance.now() - start) / GLIDE_MS, 1)) ** 3;
}
