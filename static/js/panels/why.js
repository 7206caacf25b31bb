/** "Why not fewer?": asks for a certificate of the bound, and shows its witness or what each hub must pay. */

import { byId } from "../dom.js";
import { amount } from "../view/reason.js";
import { faceCount, messageOf, sentence } from "../words.js";
import { download } from "./export.js";
import { showNotes } from "./messages.js";

/** @import {Reason} from "../view/reason.js" */
/** @import {Drawing} from "../view/scene.js" */
/** @import {Message} from "./messages.js" */

const SCOPES = {
  "every embedding": "in any embedding",
  "this embedding": "with your embedding",
  "this planarization": "with these crossings and this embedding",
};

/** @param {import("../app.js").App} app */
export function setUpWhy({ store, live, solver, hover }) {
  const button = byId("why-not-fewer");
  let run = new AbortController();
  /** @type {Drawing | null} the drawing that is explained */
  let explained = null;

  /** @param {Message | null} note @param {Reason | null} [reason] */
  const show = (note, reason = null) => {
    showNotes(byId("why-notes"), note ? [{ ...note, dismiss: hide }] : []);
    button.setAttribute("aria-expanded", String(note !== null));
    hover.explain(reason);
  };
  const hide = () => {
    run.abort();
    explained = null;
    show(null);
  };
  button.onclick = async () => {
    const [drawing, { document }] = [live.finished, store];
    if (explained || !drawing) return hide();
    explained = drawing;
    const { signal } = (run = new AbortController());
    show({ text: "Looking for a short proof…" });
    try {
      /** @type {Reason & {file: string}} */
      const reason = await solver.call("why", { document }, { signal });
      const save = () => download(new Blob([reason.file], { type: "application/json" }), "certified.json");
      const text = explanation(reason, drawing, document.options);
      show({ text, actions: reason.bound > 0 ? { "Save the proof": save } : {} }, reason);
    } catch (error) {
      if (!signal.aborted) show({ text: sentence(messageOf(error)), problem: true });
    }
  };
  live.watch(() => {
    if (explained && explained !== live.finished) hide();
    button.hidden = !live.state.drawing?.non_orthogonal_faces;
    button.toggleAttribute("disabled", !live.finished);
  });
}

/** @param {Reason} reason @param {Drawing} drawing @param {{goal?: string, pins?: unknown}} options */
function explanation(reason, { non_orthogonal_faces: count, lower_bound: stated }, { goal, pins }) {
  const { bound, payments } = reason;
  const rest = goal === "readable" ? "“Readable” spends more for a clearer picture." : "Fewer may be possible.";
  return [
    bound === 0
      ? "No vertex is known to need a slanted face."
      : payments.length > 0
        ? byShares(reason)
        : byWitness(reason),
    bound < stated &&
      (pins ? `With your pins it is ${stated}.` : `The solver proves ${stated}, with no proof this short.`),
    stated < count && rest,
  ]
    .filter(Boolean)
    .join(" ");
}

/** @param {Reason} reason */
function byWitness({ bound, edges }) {
  return (
    `The ${edges.length} thick edges alone need ${faceCount(bound)} in any embedding, because only four edges at a ` +
    "ringed vertex can be horizontal or vertical. More edges never need fewer."
  );
}

/** @param {Reason} reason */
function byShares({ bound, scope, edges, payments }) {
  const total = payments.reduce((sum, [, paid]) => sum + paid, 0);
  const where = edges.length > 0 ? " along the thick edges" : "";
  const together =
    Math.ceil(total) < bound ? " Neighbours must also agree on their common faces, which costs more." : "";
  return (
    `Each face${where} costs 1, shared by its vertices of degree over four. Whichever faces are slanted, such a ` +
    `vertex pays at least the number beside it: ${amount(total)} in all.${together} ` +
    `So no drawing ${SCOPES[scope]} has fewer than ${faceCount(bound)}.`
  );
}
