/** A pen draws the shapes of a scene through a camera. Points are in the plane; widths and radii are in pixels. */

import { clamp, grown } from "./geometry.js";
import { palette } from "./theme.js";

/** @import {Point} from "../document/model.js" */
/** @import {Camera} from "./camera.js" */
/** @import {Scene} from "./scene.js" */
/**
 * @typedef {{fill?: string | CanvasPattern, stroke?: string, width?: number, dash?: number[], rule?: CanvasFillRule}}
 *   Paint
 */

const FAR = 60; // pixels outside the screen from which a vertex or a label can still reach into it

/** @type {Map<string, HTMLCanvasElement>} */
const hatchTiles = new Map();

/**
 * The radius of a scene's smallest vertices in pixels.
 * @param {Scene} scene @param {Camera} camera @param {number} zoom
 */
export function vertexRadius(scene, camera, zoom) {
  if (scene.radius) return Math.max(scene.radius * camera.scale, 0.6);
  const pitch = scene.unit * camera.scale;
  return scene.discs ? clamp(0.24 * pitch, 0.6, 13 * zoom) : clamp(0.12 * pitch, 0.6, 6 * zoom);
}

export class Pen {
  /**
   * Clears the canvas, and gives it the pixels that the screen has.
   * @param {HTMLCanvasElement} canvas @param {Point} size in CSS pixels @param {Scene} scene @param {Camera} camera
   * @param {number} zoom the page's magnification
   */
  constructor(canvas, size, scene, camera, zoom) {
    this.ratio = Math.min(devicePixelRatio, 3);
    const [width, height] = size.map((length) => Math.max(1, Math.round(length * this.ratio)));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.context.resetTransform();
    this.context.clearRect(0, 0, width, height);
    this.context.scale(this.ratio, this.ratio);
    this.size = size;
    this.scene = scene;
    this.camera = camera;
    this.zoom = zoom;
    this.colors = palette();
    this.view = grown(camera.visible(size), FAR / camera.scale + scene.unit);
    this.pitch = scene.unit * camera.scale;
    this.radius = vertexRadius(scene, camera, zoom);
    this.lineWidth = clamp(0.29 * Math.sqrt(this.pitch * zoom), 0.45, 2 * zoom);
    // Round joins are slow to paint, and cannot be seen on thin lines.
    this.context.lineJoin = this.lineWidth > 1 ? "round" : "bevel";
    this.context.textAlign = "center";
    this.context.textBaseline = "middle";
  }

  /**
   * Add a polyline to the current path.
   * @param {Point[]} points
   */
  line(points) {
    const { scale, x, y } = this.camera;
    for (let i = 0; i < points.length; i++) {
      if (i === 0) this.context.moveTo(points[i][0] * scale + x, points[i][1] * scale + y);
      else this.context.lineTo(points[i][0] * scale + x, points[i][1] * scale + y);
    }
  }

  /** @param {Point} centre @param {number} radius */
  circle(centre, radius) {
    const [x, y] = this.camera.toScreen(centre);
    if (radius < 1.5) return this.context.rect(x - radius, y - radius, 2 * radius, 2 * radius);
    this.context.moveTo(x + radius, y);
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
  }

  /** @param {Point} centre @param {number} width @param {number} height @param {number} rounding */
  plate(centre, width, height, rounding) {
    const [x, y] = this.camera.toScreen(centre);
    this.context.roundRect(x - width / 2, y - height / 2, width, height, rounding);
  }

  /**
   * Paint the path that `trace` makes.
   * @param {Paint} paint @param {() => void} trace
   */
  shape({ fill, stroke, width = this.lineWidth, dash = [], rule = "nonzero" }, trace) {
    const { context } = this;
    context.beginPath();
    trace();
    if (fill) {
      context.fillStyle = fill;
      context.fill(rule);
    }
    if (stroke) {
      context.strokeStyle = stroke;
      context.lineWidth = width;
      context.setLineDash(dash);
      context.stroke();
    }
  }

  /** @param {number} size @param {string} family @param {number} [weight] */
  font(size, family, weight = 400) {
    this.context.font = `${weight} ${size.toFixed(1)}px ${family}`;
  }

  /** @param {string} text @param {Point} at on the screen @param {string} color @param {number} [maxWidth] */
  text(text, [x, y], color, maxWidth) {
    this.context.fillStyle = color;
    this.context.fillText(text, x, y, maxWidth);
  }

  /**
   * Diagonal lines on a ground, which move with the picture.
   * @param {string} ground @param {string} ink
   */
  hatching(ground, ink) {
    const side = Math.round(clamp(this.pitch / 5, 7, 9 * this.zoom) * this.ratio);
    const pattern = /** @type {CanvasPattern} */ (this.context.createPattern(hatchTile(ground, ink, side), "repeat"));
    const [x, y] = [this.camera.x, this.camera.y].map((shift) => Math.round(shift * this.ratio) % side);
    pattern.setTransform(new DOMMatrix().scale(1 / this.ratio).translate(x, y));
    return pattern;
  }
}

/** @param {string} ground @param {string} ink @param {number} side */
function hatchTile(ground, ink, side) {
  const key = `${ground}${ink}${side}`;
  let tile = hatchTiles.get(key);
  if (!tile) {
    tile = Object.assign(document.createElement("canvas"), { width: side, height: side });
    const context = /** @type {CanvasRenderingContext2D} */ (tile.getContext("2d"));
    Object.assign(context, { fillStyle: ground, strokeStyle: ink, lineWidth: side / 10 });
    context.fillRect(0, 0, side, side);
    for (const reach of [0, side, 2 * side]) {
      context.moveTo(-side, reach + side);
      context.lineTo(reach + side, -side);
    }
    context.stroke();
    hatchTiles.set(key, tile);
  }
  return tile;
}
