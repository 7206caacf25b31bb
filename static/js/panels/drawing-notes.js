/** What there is to know about the drawing: why there is none, why it has crossings, and what it leaves out. */

import { setEmbedding, setOptions } from "../document/edits.js";
import { goalOf, guideOf, withGuide } from "../document/guide.js";
import { endsOf, textOf } from "../document/model.js";
import { byId, element } from "../dom.js";
import { counted, messageOf, sentence } from "../words.js";
import { openDialog } from "./dialog.js";
import { withGoal } from "./goal.js";
import { showNotes, toast } from "./messages.js";

/** @import {App} from "../app.js" */
/** @import {SolverError} from "../solver/client.js" */
/** @import {Drawing} from "../view/scene.js" */
/** @import {Message} from "./messages.js" */

/** @param {App} app */
export function setUpDrawingNotes(app) {
  const { store, live, hover } = app;
  const render = () => {
    const { error, drawing, stage, working } = live.state;
    // While an edit is being drawn, the notes stay as they are, so that the pane does not jump.
    if (working && stage === "stale" && drawing) {
      byId("drawing-notes").querySelector(".problem")?.remove();
      return byId("drawing-notes").toggleAttribute("inert", true);
    }
    byId("drawing-notes").toggleAttribute("inert", false);
    const notes = error ? [failure(app, error)] : live.current ? remarks(app, live.current) : [];
    showNotes(byId("drawing-notes"), [...notes, ...(hover.marked.length > 0 ? [obstruction(app)] : [])]);
  };
  let marked = hover.marked;
  store.watch(({ reason }) => reason !== "arrange" && hover.marked.length > 0 && hover.mark([]));
  live.watch(render);
  hover.watch(() => {
    if (marked !== hover.marked) render();
    marked = hover.marked;
  });
}

/** @param {App} app @param {SolverError} error @returns {Message} */
function failure(app, error) {
  const { store, live } = app;
  const { options } = store.document;
  /** @param {Record<string, unknown>} changes */
  const change = (changes) => () => store.edit(setOptions(store.document, changes));
  /** @type {Message["actions"]} */
  const actions = {};
  if (error.kind === "TooManyCrossingsError") {
    actions["Draw a planar subgraph"] = change({ planar_subgraph: true });
    actions["Show why"] = () => showObstruction(app);
  } else if (error.kind === "TooWideError") actions["Use the automatic method"] = change({ method: undefined });
  else if (error.kind === "load" || error.kind === "crash") actions["Try again"] = () => live.redraw();
  else {
    if (options.pins && store.canUndo) actions.Undo = () => store.undo();
    if (options.pins) actions["Remove all pins"] = change({ pins: undefined });
    if (options.at_most !== undefined) actions["Lift the limit"] = change({ at_most: undefined });
    if (Object.keys(actions).length === 0 && Object.keys(options).length > 0) {
      actions["Reset the options"] = () => store.edit({ ...store.sketch, options: {} }, { hasGuide: true });
    }
  }
  return { text: sentence(error.message), problem: true, actions };
}

/**
 * Python's notes, with what can be done about them.
 * @param {App} app @param {Drawing} drawing @returns {Message[]}
 */
function remarks(app, drawing) {
  const { store, hover } = app;
  /** @param {true | undefined} wanted */
  const subgraph = (wanted) => () => store.edit(setOptions(store.document, { planar_subgraph: wanted }));
  const isCut = drawing.left_out.length > 0;
  const isCrossed = drawing.crossings > 0 && drawing.embedding === "any";
  const isUnframed = drawing.note_kinds.includes("unframed") && goalOf(store.document) === "fewest";
  const price = drawing.notes[drawing.note_kinds.indexOf("price")]; // too long to stand under the picture
  const actions = {
    ...(price && { "What it costs": () => openDialog("What the diagram costs", [element("p", {}, price)]) }),
    ...(isCut && { "List them": () => listLeftOut(app), "Draw all edges": subgraph(undefined) }),
    ...((isCut || isCrossed) && hover.marked.length === 0 && { "Show why": () => showObstruction(app) }),
    ...(isCrossed && { "Planar subgraph": subgraph(true) }),
    ...(isUnframed && {
      "Keep groups together": () => store.edit(withGoal(store.document, "readable"), { hasGuide: true }),
    }),
  };
  const text = drawing.notes
    .filter((note, i) => note !== price && drawing.note_kinds[i] !== "sketch-crossed") // the sketch's pane says that
    .map(sentence)
    .join(" ");
  const notes = text || price ? [{ text: text || "Flow and groups come before the count.", actions }] : [];
  return [...notes, ...holding(app, drawing)];
}

/** @param {App} app @param {Drawing} drawing @returns {Message[]} */
function holding({ store }, drawing) {
  const { like, pins } = store.document.options;
  if (!like?.held) return [];
  const isKept = drawing.embedding === "keep";
  const limit = `, as far as ${isKept ? "your embedding" : "the layout"} allows`;
  const actions = {
    Release: () => store.edit(withGuide(store.document, guideOf(drawing)), { hasGuide: true }),
    ...(isKept &&
      !pins && { "Allow any embedding": () => store.edit(setEmbedding(store.document, "any"), { hasGuide: true }) }),
  };
  return [{ text: `${counted(like.held.length, "vertex is", "vertices are")} held in place${limit}.`, actions }];
}

/** @param {App} app */
async function showObstruction({ store, solver, hover }) {
  const { edges } = store.document;
  try {
    const marked = await solver.kuratowski(store.document);
    if (marked.length === 0) toast({ text: "The graph is planar: only this sketch of it has crossings." });
    else if (store.document.edges.length === edges.length) hover.mark(marked);
  } catch (error) {
    toast({ text: sentence(messageOf(error)), problem: true });
  }
}

/** @param {App} app @returns {Message} */
function obstruction({ store, hover }) {
  const ends = endsOf(store.document);
  const degrees = new Map();
  for (const v of hover.marked.flatMap((e) => ends[e])) degrees.set(v, (degrees.get(v) ?? 0) + 1);
  const name = [...degrees.values()].includes(4) ? "K₅" : "K₃,₃";
  const text = `A Kuratowski subgraph: the thick paths join the ringed vertices as in ${name}.`;
  return { text, actions: { Hide: () => hover.mark([]) } };
}

/** @param {App} app */
function listLeftOut({ store, live }) {
  const { nodes } = store.document;
  const ends = endsOf({ nodes, edges: live.current?.left_out ?? [] });
  const list = element("textarea", { class: "code", rows: 12, readonly: true, "aria-label": "Edges left out" });
  list.value = ends.map((pair) => pair.map((v) => textOf(nodes[v])).join(" - ")).join("\n");
  openDialog(`${counted(ends.length, "edge")} left out`, [list]);
}
