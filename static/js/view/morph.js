/** The scenes between two drawings: vertices glide, edges bend along, and what is new grows out of a neighbour. */

import { edgeKeys } from "../document/model.js";
import { between, boxAround, distance, mix, pointAlong, sharesAlong } from "./geometry.js";
import { ringsAlong } from "./scene.js";

/** @import {Point} from "../document/model.js" */
/** @import {Box} from "./geometry.js" */
/** @import {Scene} from "./scene.js" */

/**
 * @param {Scene} from @param {Scene} to
 * @param {(point: Point) => Point} carry takes a point of `from` to where it appears in the plane of `to`
 * @returns {(share: number) => Scene}
 */
export function morph(from, to, carry) {
  const starts = startingPlaces(from, to, carry);
  const oldEdges = new Map(edgeKeys(from.edges).map((key, e) => [key, from.edges[e].points.map(carry)]));
  const tracks = edgeKeys(to.edges).map((key, e) => {
    const old = oldEdges.get(key);
    return matched(old?.length ? old : to.edges[e].ends.map((v) => starts[v]), to.edges[e].points);
  });
  const carried = (/** @type {Box} */ [left, top, right, bottom]) =>
    /** @type {Box} */ ([...carry([left, top]), ...carry([right, bottom])]);
  const { picture } = to;
  const newPixel = picture?.pixel ?? 1;
  const oldPixel = from.picture ? from.picture.pixel * (carry([1, 0])[0] - carry([0, 0])[0]) : newPixel;
  const isRescaled = Math.abs(oldPixel / newPixel - 1) > 1e-4;
  const moves = tracks.map((track) => isRescaled || track.some(([start, end]) => distance(start, end) > newPixel / 2));
  const oldFrames = new Map(
    from.picture?.frames.map(({ id, box, now = box }) => [id, carried(scaled(now, from.picture?.pixel ?? 1))]),
  );
  const facesFollow = to.faces.length > 0 && to.crossings.length === 0;
  return (share) => {
    const vertices = to.vertices.map((vertex, v) => ({ ...vertex, at: between(starts[v], vertex.at, share) }));
    const edges = to.edges.map((edge, e) => {
      const points = tracks[e].map(([start, end]) => between(start, end, share));
      return { ...edge, points, box: boxAround(points), isMoving: moves[e] };
    });
    const pixel = mix(oldPixel, newPixel, share);
    return {
      ...to,
      vertices,
      edges,
      faces: facesFollow ? to.faces.map((face) => ({ ...face, rings: ringsAlong(face.sides, edges) })) : to.faces,
      fading: facesFollow ? 0 : 1 - share ** 6,
      crossings: [],
      bounds: boxBetween(carried(from.bounds), to.bounds, share),
      rim: from.rim && to.rim && boxBetween(carried(from.rim), to.rim, share),
      settling: moves.includes(true) || isRescaled ? 1 - share ** 6 : 0,
      picture: picture && {
        ...picture,
        pixel,
        frames: picture.frames.map((frame) => {
          const goal = scaled(frame.box, newPixel);
          return { ...frame, now: scaled(boxBetween(oldFrames.get(frame.id) ?? goal, goal, share), 1 / pixel) };
        }),
      },
    };
  };
}

/** @param {Box} box @param {number} factor */
function scaled(box, factor) {
  return /** @type {Box} */ (box.map((side) => side * factor));
}

/** @param {Box} a @param {Box} b @param {number} share */
function boxBetween(a, b, share) {
  return /** @type {Box} */ (a.map((side, i) => mix(side, b[i], share)));
}

/** @param {Scene} from @param {Scene} to @param {(point: Point) => Point} carry */
function startingPlaces(from, to, carry) {
  const old = new Map(from.vertices.map(({ id, at }) => [String(id), carry(at)]));
  const known = to.vertices.map(({ id }) => old.get(String(id)));
  const starts = [...known];
  for (const { ends } of to.edges) {
    starts[ends[0]] ??= known[ends[1]];
    starts[ends[1]] ??= known[ends[0]];
  }
  return starts.map((start, v) => start ?? to.vertices[v].at);
}

/**
 * Pairs of points on two polylines, with every corner of either among them.
 * @param {Point[]} a @param {Point[]} b
 */
function matched(a, b) {
  if (a.length === b.length) return a.map((point, i) => [point, b[i]]);
  if (b.length === 0) return [];
  const [alongA, alongB] = [sharesAlong(a), sharesAlong(b)];
  const shares = [...new Set([...alongA, ...alongB])].sort((s, t) => s - t);
  return shares.map((share) => [pointAlong(a, share, alongA), pointAlong(b, share, alongB)]);
}
