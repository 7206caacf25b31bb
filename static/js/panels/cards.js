/** Cards with a small picture of a graph, for the gallery and for a file of many graphs. */

import { hasPositions } from "../document/model.js";
import { withPositions } from "../document/placement.js";
import { element } from "../dom.js";
import { Camera } from "../view/camera.js";
import { paintScene } from "../view/painter.js";
import { Pen } from "../view/pen.js";
import { drawingScene } from "../view/scene.js";
import { sketchScene } from "../view/sketch-scene.js";
import { faceMarking } from "../view/style.js";

/** @import {GraphDocument} from "../document/model.js" */
/** @import {Drawing} from "../view/scene.js" */

const MAX_PICTURED = 6000; // edges
const MAX_ON_CIRCLE = 150; // edges, beyond which a graph without positions is just a blot

/**
 * The picture is painted when it first comes into view.
 * @param {{title: string, detail: string, document: GraphDocument, drawing?: Drawing}} item @param {() => void} onclick
 */
export function card({ title, detail, document, drawing }, onclick) {
  const canvas = element("canvas", { "aria-hidden": "true" });
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    observer.disconnect();
    if (document.edges.length > (hasPositions(document) ? MAX_PICTURED : MAX_ON_CIRCLE)) return;
    const full = drawing
      ? drawingScene(drawing, !faceMarking.isOn(document.options?.goal))
      : sketchScene(withPositions(document));
    const scene = {
      ...full,
      vertices: full.vertices.map((vertex) => ({ ...vertex, text: "" })),
      edges: full.edges.map((edge) => ({ ...edge, label: undefined })),
      crossings: [],
      discs: false,
      picture: undefined,
      radius: undefined,
    };
    /** @type {[number, number]} */
    const size = [canvas.clientWidth, canvas.clientHeight];
    paintScene(new Pen(canvas, size, scene, Camera.fitting(scene.bounds, size, 5, 50 / scene.unit), 0.55));
  });
  observer.observe(canvas);
  const picture = element("span", { class: "picture" }, canvas);
  const words = [element("strong", {}, title), element("span", { class: "muted" }, detail)];
  return element("li", {}, element("button", { class: "card", onclick }, picture, ...words));
}
