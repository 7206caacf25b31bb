/** The head of the drawing pane: the count and what is proved about it, or else what the page is busy with. */

import { byId, element, fill, icon } from "../dom.js";
import { counted, faceCount } from "../words.js";

/** @import {App} from "../app.js" */
/** @import {Options} from "../document/model.js" */
/** @import {LiveState} from "../live.js" */
/** @import {Drawing} from "../view/scene.js" */

const SLOW_MS = 400; // shorter work shows no progress, which would only flicker

/**
 * Whether the count is the one that will stand. A quick picture's does if it is proved for the graph itself.
 * @param {LiveState} state
 */
export function hasCount({ stage, drawing }) {
  if (stage !== "preview") return stage !== "stale";
  return drawing !== null && drawing.proved && drawing.crossings === 0 && drawing.left_out.length === 0;
}

/** @param {App} app */
export function setUpStatus(app) {
  const { live, activity } = app;
  let timer = 0;
  let isSlow = true;
  byId("stop").onclick = () => live.stop();
  live.watch(() => {
    if (!live.state.working) {
      clearTimeout(timer);
      [timer, isSlow] = [0, false];
    } else {
      timer ||= window.setTimeout(() => render(app, (isSlow = true)), SLOW_MS);
    }
    render(app, isSlow);
  });
  activity.watch(() => render(app, isSlow));
}

/** @param {App} app @param {boolean} isSlow */
function render(app, isSlow) {
  const { live, activity } = app;
  const { drawing, stage, working, progress, error, stopped } = live.state;
  const isLoading = activity.loading.fraction < 1 && !activity.error;
  const isBusy = activity.reading !== null || (working && stage !== "stored" && (isSlow || isLoading));

  if (activity.reading !== null) say("Reading the file…", activity.reading);
  else if (drawing?.nodes.length === 0 && hasCount(live.state)) say(faceCount(0), "");
  else if (drawing && hasCount(live.state))
    say(
      faceCount(drawing.non_orthogonal_faces),
      figuresOf(drawing, stopped, app.store.document.options),
      proofOf(drawing),
    );
  else if (error) say("No drawing", "");
  else if (isLoading) say("Starting the solver…", activity.loading.text);
  else if (isSlow || !drawing) say(stage === "preview" ? "Improving…" : "Drawing…", bestSoFar(live.state));
  else leaveTrace();

  const share = isLoading ? activity.loading.fraction : activity.reading === null ? progress?.done : null;
  const bar = byId("progress");
  bar.hidden = !isBusy && !isLoading;
  if (typeof share === "number") bar.setAttribute("value", String(share));
  else bar.removeAttribute("value");
  byId("stop").hidden = !isBusy || isLoading || activity.reading !== null;
  byId("stop").toggleAttribute("disabled", stopped);
  const waiting = isLoading ? "The solver runs in your browser.\nIt is loaded once, and then works offline." : "";
  const placeholder = app.store.document.nodes.length > 0 ? waiting : "The drawing appears here as you sketch.";
  Object.assign(byId("drawing-placeholder"), { hidden: Boolean(drawing?.nodes.length), textContent: placeholder });
}

/** @param {string} headline @param {string} detail @param {HTMLElement} [badge] */
function say(headline, detail, badge) {
  const status = byId("status");
  const parts = element("p", {}, element("span", {}, headline), " ", badge);
  delete status.dataset.trace;
  if (status.textContent !== parts.textContent) fill(status, ...parts.childNodes);
  byId("figures").textContent = detail;
}

function leaveTrace() {
  const status = byId("status");
  status.dataset.trace ??= status.firstChild?.textContent ?? "";
  status.replaceChildren();
}

/** @param {Drawing} drawing */
function proofOf({ proved, lower_bound: bound, non_orthogonal_faces: count, crossings, left_out: leftOut, embedding }) {
  const kept = embedding === "keep" ? "with your embedding" : "in any embedding";
  const scope = leftOut.length ? "of this planar subgraph" : crossings ? "with these crossings" : kept;
  const title = `No drawing ${scope} has fewer than ${bound}.`;
  if (proved) return element("span", { class: "badge proved", title }, icon("check"), "proved minimal");
  return element("span", { class: "badge", title }, `at most ${count - bound} above the minimum`);
}

/** @param {Drawing} drawing @param {boolean} stopped @param {Options} options */
function figuresOf(drawing, stopped, { at_most: limit, pins }) {
  const { bends, crossings, embedding, proved, lower_bound: bound, non_orthogonal_faces: count } = drawing;
  const parts = [
    typeof limit === "number" && count <= limit && `h = ${limit} is enough`,
    counted(bends, "bend"),
    crossings > 0 && counted(crossings, "crossing"),
    !proved && `lower bound ${bound}`,
    embedding === "keep" ? "your embedding" : crossings === 0 && "over all embeddings",
    pins && counted(pins.length, "pin"),
    stopped && "stopped early",
  ];
  return parts.filter(Boolean).join(" · ");
}

/** @param {LiveState} state */
function bestSoFar({ progress, drawing, stage }) {
  const quick = stage === "preview" ? drawing : null;
  const best = Math.min(progress?.best ?? Infinity, quick?.non_orthogonal_faces ?? Infinity);
  const bound = progress?.bound ?? quick?.lower_bound;
  return [best < Infinity && `best so far ${best}`, bound && `lower bound ${bound}`, progress?.phase]
    .filter(Boolean)
    .join(" · ");
}
