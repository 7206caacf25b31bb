/**
 * Where the viewer is, and how a link says so.
 *
 *     lesson=3&step=7&row=2     a lesson, a step, and what was chosen in it
 *     puzzle&step=4             a level of the puzzle
 *     lesson                    the overview
 *
 * With `edges`, `g`, `text` or `nx`, as in the editor, the lesson is given on that graph. `view=bare` shows it alone.
 */

import { documentOfLink, encodeDocument } from "../document/link.js";
import { InputError } from "../document/model.js";
import { LESSONS, PUZZLE } from "./lessons.js";

/** @import {GraphDocument} from "../document/model.js" */
/** @import {Solver} from "../solver/client.js" */
/**
 * @typedef {Record<string, string>} Choices
 * @typedef {{document: GraphDocument, typed?: string}} OwnGraph with the text of `edges`, if it came as that
 * @typedef {{lesson: string, step: number, choices: Choices, graph: OwnGraph | null}} Place
 *   `lesson` is empty for the overview, and `graph` is null for the lesson's example
 */

const NO_CHOICES = ["lesson", PUZZLE, "step", "edges", "g", "text", "nx", "view"];

/** @param {URLSearchParams} params */
export function isForClassroom(params) {
  return params.has("lesson") || params.has(PUZZLE);
}

/**
 * The place on the lesson's example. An unknown lesson gives the overview.
 * @param {URLSearchParams} params @returns {Place}
 */
export function placeOfLink(params) {
  const lesson = params.has(PUZZLE) ? PUZZLE : (params.get("lesson") ?? "");
  const step = Number(/^\d{1,4}$/.exec(params.get("step") ?? "")) || 1;
  const choices = Object.fromEntries([...params].filter(([name]) => !NO_CHOICES.includes(name)));
  return { lesson: Object.hasOwn(LESSONS, lesson) ? lesson : "", step, choices, graph: null };
}

/** @param {URLSearchParams} params @param {Solver} solver @returns {Promise<OwnGraph | null>} */
export async function graphOfLink(params, solver) {
  const document = await documentOfLink(params);
  if (document) return { document, typed: params.has("g") ? undefined : (params.get("edges") ?? undefined) };
  const [text, call] = [params.get("text"), params.get("nx")];
  if (text?.trim()) {
    const [first] = await solver.call("read", {}, { data: new TextEncoder().encode(text) });
    if (!first) throw new InputError("The text in this link holds no graph.");
    return { document: first.document };
  }
  return call ? { document: (await solver.call("generate", { call })).document } : null;
}

/** @param {Place} place */
export async function linkOf({ lesson, step, choices, graph }) {
  const pairs = [lesson === PUZZLE ? PUZZLE : lesson ? `lesson=${lesson}` : "lesson"];
  if (step > 1) pairs.push(`step=${step}`);
  for (const [name, value] of Object.entries(choices)) if (value) pairs.push(`${escaped(name)}=${escaped(value)}`);
  if (graph?.typed !== undefined) pairs.push(`edges=${escaped(graph.typed)}`);
  else if (graph) pairs.push(`g=${await encodeDocument(graph.document)}`);
  return `${location.origin}${location.pathname}${location.search}#${pairs.join("&")}`;
}

/**
 * Put a number into a set, or take it out. A set is written with dots between its members.
 * @param {string | undefined} set @param {string} member
 */
export function toggled(set, member) {
  const members = (set ?? "").split(".").filter(Boolean);
  return (members.includes(member) ? members.filter((other) => other !== member) : [...members, member]).join(".");
}

/** @param {string} text */
function escaped(text) {
  return encodeURIComponent(text).replace(/%2C|%2F/g, decodeURIComponent);
}
