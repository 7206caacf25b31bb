/** The switch between the two goals, and the line that says what the other one would cost or save. */

import { setOptions } from "../document/edits.js";
import { goalOf } from "../document/guide.js";
import { byId, checkRadio, onRadio } from "../dom.js";
import { counted } from "../words.js";
import { toast } from "./messages.js";

/** @import {GraphDocument} from "../document/model.js" */
/** @typedef {{non_orthogonal_faces: number, crossings: number, bends: number}} Figures */

const REST_MS = 700; // after a drawing, before the other goal is tried; a user who goes on editing has no use for it
const MAX_WEIGHED = 400; // edges; a larger graph is not drawn twice unasked

/** @type {Record<string, {name: string, other: string, promise: string}>} */
const GOALS = {
  fewest: { name: "Fewest faces", other: "readable", promise: "keeps the count as low as it can be." },
  readable: { name: "Readable", other: "fewest", promise: "puts groups, direction and closeness first." },
};

/** @param {import("../app.js").App} app */
export function setUpGoal({ store, live, solver, isBare }) {
  const line = byId("other-goal");
  let run = new AbortController();
  /** @type {Figures | null} the drawing that the line is about */
  let weighed = null;

  onRadio(byId("goal"), (goal) => {
    const losesPins = goal === "readable" && store.document.options.pins;
    store.edit(withGoal(store.document, goal), { hasGuide: true });
    if (losesPins)
      toast({ text: "Pins go with the fewest faces, so they were removed.", actions: { Undo: () => store.undo() } });
  });
  live.watch(() => {
    const { document } = store;
    const drawing = live.state.stage === "final" ? live.state.drawing : null;
    checkRadio(byId("goal"), goalOf(document));
    if (drawing && drawing === weighed) return;
    run.abort();
    weighed = drawing;
    const { other } = GOALS[goalOf(document)] ?? GOALS.fewest;
    const { name, promise } = GOALS[other];
    line.textContent = `“${name}” ${promise}`;
    if (!drawing || isBare || live.state.stopped || document.edges.length === 0 || document.edges.length > MAX_WEIGHED)
      return;
    const { signal } = (run = new AbortController());
    const weigh = async () => {
      const figures = await solver.call("weigh", { document: withGoal(document, other) }, { signal });
      line.textContent = `“${name}” ${difference(drawing, figures)}`;
    };
    // If the other goal cannot draw the graph, the switch itself will say why.
    setTimeout(() => weigh().catch(() => {}), REST_MS);
  });
}

/** @param {GraphDocument} document @param {string} goal */
export function withGoal(document, goal) {
  return setOptions(document, { goal, like: undefined, ...(goal === "readable" && { pins: undefined }) });
}

/** @param {Figures} now @param {Figures} other */
function difference(now, other) {
  /** @type {[number, string][]} */
  const changes = [
    [other.non_orthogonal_faces - now.non_orthogonal_faces, "slanted face"],
    [other.crossings - now.crossings, "crossing"],
    [other.bends - now.bends, "bend"],
  ];
  /** @param {string} verb @param {number} sign */
  const phrase = (verb, sign) => {
    const items = changes.filter(([change]) => sign * change > 0).map(([change, noun]) => counted(sign * change, noun));
    return items.length > 0 ? [`${verb} ${new Intl.ListFormat("en-GB").format(items)}`] : [];
  };
  return `${[...phrase("saves", -1), ...phrase("costs", 1)].join(", and ") || "has as many faces, crossings and bends"}.`;
}
