/** Checks a document from a link, a saved record or the clipboard for everything that the page relies on. */

import { endsOf, indexById, InputError, makeDocument, MAX_VERTICES } from "./model.js";

/** @import {GraphDocument} from "./model.js" */

const TEXTS = ["label", "head_label", "tail_label", "category", "shape", "line", "head", "tail"];
const COLOURS = ["color", "outline", "text_color"];
const FLAGS = ["directed", "invisible"];

/**
 * A document of any version, as one of the current version. Python checks the values of options and styles.
 * @param {any} data
 * @returns {GraphDocument}
 */
export function checkedDocument(data) {
  expect(Array.isArray(data?.nodes) && Array.isArray(data.edges), "it holds no graph");
  const { name, nodes, edges, groups, flow, same_rank, category_name, rotation, source } = data;
  expect(nodes.length <= MAX_VERTICES, `it has more than ${MAX_VERTICES.toLocaleString("en")} vertices`);
  expect(nodes.every(isVertex), "a vertex is malformed");
  const index = indexById(nodes);
  const isMember = (/** @type {unknown} */ id) => isId(id) && index.has(String(id));
  expect(index.size === nodes.length, "two vertices have the same id");
  expect(edges.every(isEdge), "an edge is malformed");
  expect(!endsOf(data).some((ends) => ends.includes(-1)), "an edge ends at no vertex");
  expect([name, flow, category_name].every(optional(isText)), "its name, flow or legend is malformed");
  expect(optional(listOf(Array.isArray))(rotation), "its embedding is malformed");
  expect(optional(listOf(listOf(isMember)))(same_rank), "its ranks are malformed");
  expect(optional(isSource)(source), "its text is malformed");
  checkGroups(data, isMember);
  const options = data.options ?? {};
  expect(isRecord(options), "its options are malformed");
  const isPin = (/** @type {any} */ pin) => Number.isInteger(pin?.edge) && pin.edge in edges;
  expect(optional(listOf(isPin))(options.pins), "a pin is malformed");
  expect(optional(listOf(isText))(options.constrained), "its options are malformed");
  expect(optional(isGuide)(options.like), "the drawing that guides it is malformed");
  return makeDocument({ name, nodes, edges, groups, flow, same_rank, category_name, rotation, source, options });
}

/** @param {any} data @param {(id: unknown) => boolean} isMember */
function checkGroups({ groups = [], edges }, isMember) {
  expect(listOf(isRecord)(groups), "its groups are malformed");
  const [earlier, grouped] = [new Set(), new Set()];
  const isEarlier = optional((id) => earlier.has(id));
  for (const group of groups) {
    expect(isText(group.id) && hasValidLook(group) && listOf(isMember)(group.members), "a group is malformed");
    expect(!earlier.has(group.id), "two groups have the same id");
    expect(isEarlier(group.parent), "a group lies in one that does not come before it");
    earlier.add(group.id);
    for (const id of group.members.map(String)) {
      expect(!grouped.has(id), "a vertex is in two groups");
      grouped.add(id);
    }
  }
  for (const edge of edges) expect([edge.source_group, edge.target_group].every(isEarlier), "an edge ends at no group");
}

/** @param {boolean} holds @param {string} otherwise */
function expect(holds, otherwise) {
  if (!holds) throw new InputError(otherwise);
}

/** @typedef {(value: any) => boolean} Test */

/** @param {Test} test @returns {Test} */
const optional = (test) => (value) => value === undefined || test(value);

/** @param {Test} test @returns {Test} */
const listOf = (test) => (value) => Array.isArray(value) && value.every(test);

/** @type {Test} */
const isText = (value) => typeof value === "string";

/** @type {Test} */
const isFlag = (value) => typeof value === "boolean";

/** @type {Test} */
const isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** @type {Test} */
const isId = (value) => isText(value) || Number.isInteger(value);

/** @type {Test} */
const isColour = (value) => isText(value) && /^#[\da-f]{6}$/i.test(value);

/** @type {Test} */
const isPoint = (value) => listOf(Number.isFinite)(value) && value.length === 2;

/** @param {any} item */
function hasValidLook(item) {
  const areAll = (/** @type {string[]} */ names, /** @type {Test} */ test) =>
    names.every((name) => item[name] === undefined || test(item[name]));
  return areAll(TEXTS, isText) && areAll(COLOURS, isColour) && areAll(FLAGS, isFlag);
}

/** @param {any} node */
function isVertex(node) {
  if (!isId(node?.id) || !hasValidLook(node) || !optional(listOf(listOf(isText)))(node.rows)) return false;
  return (node.x === undefined && node.y === undefined) || isPoint([node.x, node.y]);
}

/** @param {any} edge */
function isEdge(edge) {
  return isId(edge?.source) && isId(edge.target) && hasValidLook(edge) && optional(listOf(isPoint))(edge.bends);
}

/** @param {any} guide */
function isGuide(guide) {
  /** @type {Test} */
  const isPlace = (row) => Array.isArray(row) && isId(row[0]) && isPoint(row.slice(1));
  /** @type {Test} */
  const isRoute = (row) => Array.isArray(row) && isId(row[0]) && isId(row[1]) && row.slice(2).every(isPoint);
  return listOf(isPlace)(guide?.nodes) && listOf(isRoute)(guide.edges) && optional(listOf(isId))(guide.held);
}

/** @param {any} source */
function isSource(source) {
  const areHints = (/** @type {any} */ hints) => isRecord(hints) && Object.values(hints).every(isText);
  return (
    isText(source?.text) && optional(areHints)(source.hints) && [source.unread, source.outdated].every(optional(isFlag))
  );
}
