/** The foot of the drawing pane. It explains the yellow faces, or else whatever the user points at. */

import { goalOf } from "../document/guide.js";
import { endsOf, textOf } from "../document/model.js";
import { announce, byId, element, fill } from "../dom.js";
import { faceMarking } from "../view/style.js";
import { shortened } from "../words.js";

/** @import {App} from "../app.js" */
/** @import {Target} from "../view/highlight.js" */
/** @import {Drawing} from "../view/scene.js" */

const MAX_LISTED = 6;

const PINS = {
  none: "Click to pin it.",
  orthogonal: "Pinned: it must stay orthogonal. Click to let it slant.",
  slanted: "Pinned: it may be slanted. Click to unpin.",
};

/** @param {App} app */
export function setUpInspector({ hover, live, store }) {
  const render = () => {
    const { target } = hover;
    const isPlain = !faceMarking.isOn(goalOf(store.document));
    const words = target && (isPlain ? describePlainly : describe)(target, store.document, live.current);
    byId("legend").hidden = Boolean(words);
    byId("drawing-hint").hidden = Boolean(words) || !isPlain;
    byId("inspector").hidden = !words;
    if (words) fill(byId("inspector"), element("span", {}, element("strong", {}, words[0]), ` ${words[1]}`));
    return words;
  };
  live.watch(render);
  faceMarking.watch(render);
  hover.watch(() => {
    const words = render();
    if (words && document.activeElement?.matches("canvas:not(:hover)")) announce(words.join(" "));
  });
}

/**
 * @param {Target} target @param {import("../document/model.js").GraphDocument} graph @param {Drawing | null} drawing
 * @returns {[title: string, rest: string] | null}
 */
function describe({ kind, index }, graph, drawing) {
  const name = (/** @type {number} */ v) => shortened(textOf(graph.nodes[v]) || String(graph.nodes[v].id), 30);
  /** @param {number[]} vertices */
  const residual = (vertices) => {
    const listed = vertices.slice(0, MAX_LISTED).map((v) => `${drawing?.nodes[v].residual_degree} at ${name(v)}`);
    return `Residual degree ${listed.join(", ")}${vertices.length > MAX_LISTED ? ", …" : "."}`;
  };
  if (kind === "vertex" && graph.nodes[index]) {
    const node = drawing?.nodes[index];
    if (!node) return [`Vertex ${name(index)}`, ""];
    const free = node.degree - node.residual_degree;
    const reason = free > 0 ? `, as ${free} of its edges ${free > 1 ? "have" : "has"} yellow on both sides` : "";
    return [`Vertex ${name(index)}`, `has degree ${node.degree} and residual degree ${node.residual_degree}${reason}.`];
  }
  if (kind === "edge" && graph.edges[index]) {
    const [ends] = endsOf({ nodes: graph.nodes, edges: [graph.edges[index]] });
    const edge = drawing?.edges.find((drawn) => drawn.index === index);
    const title = `Edge ${ends.map(name).join(graph.edges[index].directed ? " → " : " – ")}`;
    if (!edge) return [title, drawing ? "is left out of the drawing." : ""];
    const role = edge.free
      ? "is free: it has yellow on both sides, and may slant."
      : "is residual: it borders an orthogonal face.";
    return [title, `${role} ${residual([...new Set(ends)])}`];
  }
  const face = kind === "face" ? drawing?.faces[index] : undefined;
  if (!face || !drawing) return null;
  const byDegree = face.vertices.toSorted((u, v) => drawing.nodes[v].degree - drawing.nodes[u].degree);
  const title = `${face.non_orthogonal ? "Non-orthogonal" : "Orthogonal"} ${face.outer ? "outer " : ""}face.`;
  return [
    title,
    `${byDegree.length > 0 ? residual(byDegree) : ""} ${goalOf(graph) === "fewest" ? PINS[face.pin ?? "none"] : ""}`,
  ];
}

/**
 * Where no face is marked, there is no talk of faces.
 * @type {typeof describe}
 */
function describePlainly(target, graph, drawing) {
  const words = target.kind === "face" ? null : describe(target, graph, null);
  const node = target.kind === "vertex" ? drawing?.nodes[target.index] : undefined;
  return words && [words[0], node ? `has degree ${node.degree}.` : ""];
}
