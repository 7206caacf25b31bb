/**
 * The edge list of `#edges=` links, which opens before Python has loaded. The text pane shows a graph in the part of
 * this syntax that Python reads too; see nof_web/formats/read/tables/edge_list.py.
 *
 *     a - b            an edge; also `a-b`, `a -- b` and `a b`
 *     a -> b           an arrow; also `a>b`
 *     a - b - c        a path
 *     a - b : text     a label for the edge; `a : text` is one for the vertex
 *     "x-1" - y        a name with special characters is quoted as in JSON
 *
 * Line ends, commas and semicolons separate the items, and so does a space between two edges. `#` starts a comment.
 */

import { defined, endsOf, InputError, makeDocument, MAX_VERTICES } from "./model.js";

/** @import {Edge, GraphDocument, Vertex} from "./model.js" */
/** @typedef {{kind: "name" | "link" | "colon" | "separator", text: string}} Token */

const BARE = String.raw`[^\s"#,:;<>→–—-]+`;
const TOKEN = new RegExp(String.raw`\s*(?:("(?:[^"\\]|\\.)*")|(${BARE})|(-*>|→|-+|[–—])|(:)|([,;])|#.*|(\S))`, "gsuy");
const IS_BARE = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.'?!]*$/u; // what is written without quotation marks

/** @param {string} text @returns {GraphDocument} a graph without positions */
export function parseEdgeText(text) {
  /** @type {Map<string, Vertex>} */
  const vertices = new Map();
  /** @type {Edge[]} */
  const edges = [];
  const lines = text.split(/\r\n?|\n/);
  for (const [number, line] of lines.entries()) {
    try {
      for (const item of split(tokenize(line.trim()), "separator")) addItem(item, vertices, edges);
    } catch (error) {
      if (!(error instanceof InputError) || lines.length === 1) throw error;
      throw new InputError(`line ${number + 1}: ${error.message}`);
    }
  }
  if (vertices.size > MAX_VERTICES)
    throw new InputError(`there are over ${MAX_VERTICES.toLocaleString("en")} vertices`);
  return makeDocument({ nodes: [...vertices.values()], edges });
}

/** @param {GraphDocument} document */
export function formatEdgeText(document) {
  const touched = new Set(endsOf(document).flat());
  const labelled = (/** @type {{label?: string}} */ { label }) =>
    label === undefined
      ? ""
      : ` : ${label.split(" ").every((word) => IS_BARE.test(word)) ? label : JSON.stringify(label)}`;
  const edges = document.edges.map(
    (edge) => `${quoted(edge.source)} ${edge.directed ? "->" : "-"} ${quoted(edge.target)}${labelled(edge)}\n`,
  );
  const vertices = document.nodes
    .filter((node, v) => !touched.has(v) || node.label !== undefined)
    .map((node) => `${quoted(node.id)}${labelled(node)}\n`);
  return [...edges, ...vertices].join("");
}

/** @param {string | number} id */
function quoted(id) {
  return IS_BARE.test(String(id)) ? String(id) : JSON.stringify(String(id));
}

/** @param {string} line @returns {Token[]} */
function tokenize(line) {
  /** @type {Token[]} */
  const tokens = [];
  for (const [, string, bare, link, colon, separator, stray] of line.matchAll(TOKEN)) {
    if (stray === '"') throw new InputError("a quotation mark is not closed");
    if (stray) throw new InputError(`a name with “${stray}” needs quotation marks around it`);
    if (string || bare) tokens.push({ kind: "name", text: bare ?? unquoted(string) });
    else if (link) tokens.push({ kind: "link", text: link });
    else if (colon || separator) tokens.push({ kind: colon ? "colon" : "separator", text: "" });
  }
  return tokens;
}

/** @param {string} string @returns {string} */
function unquoted(string) {
  try {
    return JSON.parse(string);
  } catch {
    throw new InputError("inside quotation marks, write a backslash twice");
  }
}

/** @param {Token[]} tokens @param {Token["kind"]} kind */
function split(tokens, kind) {
  /** @type {Token[][]} */
  const parts = [[]];
  for (const token of tokens) {
    if (token.kind === kind) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}

/** @param {Token[]} item @param {Map<string, Vertex>} vertices @param {Edge[]} edges */
function addItem(item, vertices, edges) {
  if (item.length === 0) return;
  const [body, words, extra] = split(item, "colon");
  if (extra || words?.some((word) => word.kind !== "name")) {
    throw new InputError("a label with “-” or “:” needs quotation marks around it");
  }
  const label = words?.map((word) => word.text).join(" ");
  const stops = split(body, "link").map((stop) => stop.map((token) => token.text));
  if (stops.some((names) => names.length === 0)) {
    throw new InputError(stops.length > 1 ? "an edge needs a vertex at each end" : "a label needs a name before it");
  }
  const links = body.filter((token) => token.kind === "link").map((token) => /[>→]/.test(token.text));
  const pairs = pairsOf(stops, links);
  for (const id of pairs.flatMap(({ source, target }) => [String(source), String(target)])) {
    if (!vertices.has(id)) vertices.set(id, { id });
  }
  for (const pair of pairs) edges.push(defined({ ...pair, label }));
  if (pairs.length === 0)
    vertices.set(stops[0][0], defined({ id: stops[0][0], ...vertices.get(stops[0][0]), ...defined({ label }) }));
}

/**
 * @param {string[][]} stops the names between the dashes @param {boolean[]} arrows for each dash
 * @returns {Edge[]}
 */
function pairsOf(stops, arrows) {
  if (arrows.length === 0) {
    const [source, target, third] = stops[0];
    if (third !== undefined)
      throw new InputError("write an edge as “a - b”, and a name with spaces in quotation marks");
    return target === undefined ? [] : [{ source, target }];
  }
  // In `a-b c-d` the space parts two edges. In `New York - Boston` it cannot, as a word would be left over.
  const spaced = stops.some((names, i) => names.length > (i === 0 || i === arrows.length ? 1 : 2));
  const names = spaced ? stops.map((words) => [words.join(" ")]) : stops;
  return arrows.map((arrow, i) => ({
    source: names[i][names[i].length - 1],
    target: names[i + 1][0],
    directed: arrow || undefined,
  }));
}
