/**
 * Paints the picture that Python has made of a drawing, item by item, so that the canvas shows what the exports show.
 * `nof_web/formats/write/picture_json.py` describes the items. Their lengths are the picture's own pixels.
 */

import { grown, overlap } from "./geometry.js";
import { themed } from "./theme.js";

/** @import {Point} from "../document/model.js" */
/** @import {Box} from "./geometry.js" */
/** @import {Pen} from "./pen.js" */

/**
 * @typedef {[closed: boolean, ...steps: number[][]]} Contour
 * @typedef {["path", paint: number, ...contours: Contour[]]} PathItem
 * @typedef {["disc", paint: number, x: number, y: number, radius: number]} DiscItem
 * @typedef {["text", paint: number, x: number, y: number, width: number, line: string, flushLeft: boolean]} TextItem
 * @typedef {PathItem | DiscItem | TextItem} Item
 * @typedef {{fill: string | null, stroke: string | null, width: number, dash: number[], opacity: number}} ItemPaint
 * @typedef {{id: string, box: Box, fill: PathItem, outline: PathItem, now?: Box}} Frame `now` is where it is in a glide
 * @typedef {object} Picture
 * @property {number} pixel the length of one of its pixels in the plane
 * @property {Box} rim of the outer face
 * @property {ItemPaint[]} paints
 * @property {Frame[]} frames
 * @property {Item[][]} edges each with its line first
 * @property {PathItem[]} plates
 * @property {Item[][]} stamps the shapes of vertices, around the origin
 * @property {[stamp: number, ...text: TextItem[]][]} vertices
 * @property {number[]} own_colors the stamps whose colours mean something, and are the same in both themes
 * @property {TextItem[]} labels
 * @property {Item[]} legend
 * @typedef {{items: Item[], at?: Point, keepsColors?: boolean}} Placed `at` is where the items have their origin
 */

const FONT_SIZE = 14;

const FAMILY = "'nof labels', Helvetica, sans-serif";
const BASELINE = 0.35; // in ems, under the middle of a line
const SMALLEST_TEXT = 3.5; // on the screen, like the next two
const THINNEST_LINE = 0.5;
const SHORTEST_DASH = 1;
const BATCH = 100;
const ORIGIN = /** @type {Point} */ ([0, 0]);

/** @param {Pen} pen @param {Picture} picture @param {"fill" | "outline"} part */
export function paintFrames(pen, picture, part) {
  for (const { box, now = box, [part]: item } of picture.frames) {
    const [across, down] = [0, 1].map((axis) => (now[axis + 2] - now[axis]) / (box[axis + 2] - box[axis] || 1));
    const stretch = new DOMMatrix([across, 0, 0, down, now[0] - across * box[0], now[1] - down * box[1]]);
    const [own, path] = [new Path2D(), new Path2D()];
    trace(own, item, ORIGIN);
    path.addPath(own, stretch);
    inPixels(pen, picture, (scale) => finish(pen, picture.paints[item[1]], path, scale, false));
  }
}

/**
 * All that lies over the faces and frames. In a glide, an edge that moves is a bare line, and what belongs to the edges
 * fades in at its goal.
 * @param {Pen} pen @param {Picture} picture
 */
export function* paintParts(pen, picture) {
  const { scene, view } = pen;
  const { pixel } = picture;
  const shown = 1 - (scene.settling ?? 0);
  const inPicture = (/** @type {Point} */ [x, y]) => /** @type {Point} */ ([x / pixel, y / pixel]);
  /** @type {Record<"lines" | "still" | "settling" | "shapes" | "names", Placed[]>} */
  const { lines, still, settling, shapes, names } = { lines: [], still: [], settling: [], shapes: [], names: [] };
  for (const [e, { box, points, isMoving }] of scene.edges.entries()) {
    const items = picture.edges[e];
    if (!items?.length || !overlap(box, view)) continue;
    if (isMoving) {
      lines.push({ items: [["path", items[0][1], [false, ...points.map(inPicture)]]] });
      settling.push({ items: items.slice(1) });
    } else still.push({ items });
  }
  const ownColors = new Set(picture.own_colors);
  const isLegible = FONT_SIZE * pixel * pen.camera.scale >= SMALLEST_TEXT;
  for (const [v, { at, size }] of scene.vertices.entries()) {
    const [stamp, ...text] = picture.vertices[v];
    const reach = size ? Math.max(...size) / 2 : (text[0]?.[4] ?? 0) * pixel;
    if (!overlap(grown([...at, ...at], reach), view)) continue;
    const keepsColors = ownColors.has(stamp);
    shapes.push({ items: picture.stamps[stamp], at: inPicture(at), keepsColors });
    if (isLegible) names.push({ items: text, at: inPicture(at), keepsColors: keepsColors && Boolean(size) });
  }
  const ifLegible = (/** @type {Item[]} */ items) => (isLegible ? items.map((item) => ({ items: [item] })) : []);
  yield* paintPlaced(pen, picture, [...lines, ...still]);
  yield* paintPlaced(pen, picture, [...settling, ...ifLegible(picture.plates)], shown);
  yield* paintPlaced(pen, picture, shapes);
  yield* paintPlaced(pen, picture, names);
  const legend = picture.legend.map((item) => ({ items: [item], keepsColors: item[0] !== "text" }));
  yield* paintPlaced(pen, picture, [...ifLegible(picture.labels), ...legend], shown);
}

/**
 * Within a batch, the first items of all come before their second ones, and items of one paint share a path.
 * @param {Pen} pen @param {Picture} picture @param {Placed[]} all @param {number} [opacity]
 */
function* paintPlaced(pen, picture, all, opacity = 1) {
  for (let start = 0; start < all.length; start += BATCH) {
    inPixels(pen, picture, (scale) => {
      pen.context.globalAlpha = opacity;
      let batch = all.slice(start, start + BATCH);
      for (let depth = 0; (batch = batch.filter(({ items }) => items.length > depth)).length > 0; depth++) {
        /** @type {Map<number, Path2D>} by twice the paint, plus 1 if it keeps its colours */
        const paths = new Map();
        for (const { items, at = ORIGIN, keepsColors = false } of batch) {
          const item = items[depth];
          const key = 2 * item[1] + Number(keepsColors);
          if (item[0] === "text") write(pen, item, at, picture.paints[item[1]], keepsColors);
          else trace(paths.get(key) ?? /** @type {Path2D} */ (paths.set(key, new Path2D()).get(key)), item, at);
        }
        for (const [key, path] of paths) finish(pen, picture.paints[key >> 1], path, scale, key % 2 === 1);
      }
    });
    yield;
  }
}

/**
 * Paint in the picture's pixels.
 * @param {Pen} pen @param {Picture} picture @param {(scale: number) => void} paint is told their size on the screen
 */
function inPixels({ context, camera }, { pixel }, paint) {
  const scale = camera.scale * pixel;
  context.save();
  context.transform(scale, 0, 0, scale, camera.x, camera.y);
  // Round ends and joins are slow to paint, and cannot be seen on thin lines.
  if (scale > 0.4) Object.assign(context, { lineCap: "round", lineJoin: "round" });
  Object.assign(context, { font: `${FONT_SIZE}px ${FAMILY}`, textBaseline: "alphabetic" });
  paint(scale);
  context.restore();
}

/** @param {Path2D} path @param {PathItem | DiscItem} item @param {Point} origin */
function trace(path, item, [x, y]) {
  if (item[0] === "disc") {
    const [, , dx, dy, radius] = item;
    path.moveTo(x + dx + radius, y + dy);
    return path.arc(x + dx, y + dy, radius, 0, 2 * Math.PI);
  }
  const [, , ...contours] = item;
  for (const [closed, start, ...steps] of contours) {
    path.moveTo(x + start[0], y + start[1]);
    for (const step of steps) {
      if (step.length === 2) path.lineTo(x + step[0], y + step[1]);
      else path.bezierCurveTo(x + step[0], y + step[1], x + step[2], y + step[3], x + step[4], y + step[5]);
    }
    if (closed) path.closePath();
  }
}

/** @param {Pen} pen @param {ItemPaint} paint @param {Path2D} path @param {number} scale @param {boolean} keepsColors */
function finish({ context, colors }, { fill, stroke, width, dash, opacity }, path, scale, keepsColors) {
  if (fill) {
    const before = context.globalAlpha;
    context.fillStyle = keepsColors ? fill : themed(fill, colors);
    context.globalAlpha *= opacity;
    context.fill(path);
    context.globalAlpha = before;
  }
  if (stroke) {
    context.strokeStyle = keepsColors ? stroke : themed(stroke, colors);
    context.lineWidth = Math.max(width, THINNEST_LINE / scale);
    context.setLineDash((dash[1] ?? 0) * scale < SHORTEST_DASH ? [] : dash);
    context.stroke(path);
  }
}

/** @param {Pen} pen @param {TextItem} item @param {Point} origin @param {ItemPaint} paint @param {boolean} keepsColors */
function write({ context, colors }, [, , dx, dy, width, line, flushLeft], [x, y], { fill, width: size }, keepsColors) {
  const color = fill ?? colors.ink;
  context.fillStyle = keepsColors ? color : themed(color, colors);
  context.textAlign = flushLeft ? "left" : "center";
  // The isolate gives a line the direction of its first letter.
  const shown = /[\u0590-\u08ff]/.test(line) ? `\u2068${line}\u2069` : line;
  if (size !== FONT_SIZE) context.font = `${size}px ${FAMILY}`;
  context.fillText(shown, x + dx - (flushLeft ? width / 2 : 0), y + dy + BASELINE * size, width + 1);
  if (size !== FONT_SIZE) context.font = `${FONT_SIZE}px ${FAMILY}`;
}
