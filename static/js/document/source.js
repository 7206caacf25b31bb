/**
 * The text that a graph was read from. Python reads it; this merges the reading into the document, which may hold what
 * the text does not say: a sketch, styles, groups and options.
 */

import { formatEdgeText } from "./edge-text.js";
import { withReferencesMended } from "./edits.js";
import { withGroupsMended } from "./groups.js";
import { defined, edgeKeys, indexById, makeDocument } from "./model.js";

/** @import {GraphDocument, Id} from "./model.js" */

/**
 * The text to show for a document: the user's own, or else an edge list.
 * @param {GraphDocument} document
 */
export function sourceText(document) {
  return document.source?.text ?? formatEdgeText(document);
}

/**
 * After an edit of the graph, the user's text stays as it is and is marked as outdated. Only text that is just the edge
 * list of the graph goes on following it.
 * @param {GraphDocument} document @param {GraphDocument} before @returns {GraphDocument}
 */
export function withSourceChecked(document, before) {
  const { source } = document;
  if (!source || source !== before.source || source.outdated) return document;
  const listed = formatEdgeText(before);
  if (formatEdgeText(document) === listed) return document;
  const isListed = source.text.trimEnd() === listed.trimEnd();
  return defined({ ...document, source: isListed ? undefined : { ...source, outdated: true } });
}

/**
 * The vertices and edges are those of the new text. A field is the text's if the typing changed it, and else stays as
 * the document has it.
 * @param {GraphDocument} document @param {GraphDocument} typed the reading of the new text
 * @param {GraphDocument} [earlier] the reading of the text before the typing
 * @returns {GraphDocument}
 */
export function mergeTyped(document, typed, earlier = makeDocument()) {
  const [present, read, fresh] = [document, earlier, typed].map(({ nodes }) => indexById(nodes));
  const gone = [...present.keys()].filter((id) => !fresh.has(id));
  const added = [...fresh.keys()].filter((id) => !present.has(id));
  const isRenaming = gone.length === 1 && added.length === 1;
  const formerly = (/** @type {Id} */ id) => (isRenaming && String(id) === added[0] ? gone[0] : String(id));
  // Text has no numbers, so a vertex that stays keeps the type of its id.
  const idOf = (/** @type {Id} */ id) => document.nodes[present.get(String(id)) ?? -1]?.id ?? id;
  const renamed = (/** @type {Id} */ id) => (isRenaming && String(id) === gone[0] ? added[0] : idOf(id));

  const nodes = typed.nodes.map((node) => {
    const id = formerly(node.id);
    const fields = merged(document.nodes[present.get(id) ?? -1], node, earlier.nodes[read.get(id) ?? -1]);
    return { ...fields, id: idOf(node.id) };
  });
  const keys = edgeKeys(
    typed.edges.map(({ source, target }) => ({ source: formerly(source), target: formerly(target) })),
  );
  const [origins, readings] = [document, earlier].map(({ edges }) => {
    const index = new Map(edgeKeys(edges).map((key, e) => [key, e]));
    return keys.map((key) => index.get(key) ?? -1);
  });
  const edges = typed.edges.map((edge, e) => {
    const fields = merged(document.edges[origins[e]], edge, earlier.edges[readings[e]]);
    return { ...fields, source: idOf(edge.source), target: idOf(edge.target) };
  });
  const whole = merged(document, { ...typed, nodes, edges }, { ...earlier, nodes: [], edges: [] });
  const result = defined({
    ...whole,
    nodes,
    edges,
    groups: whole.groups?.map((group) => ({ ...group, members: group.members.map(renamed) })),
    same_rank: whole.same_rank?.map((rank) => rank.map(renamed)),
    rotation: typed.rotation,
    options: document.options,
  });
  const mended = withGroupsMended(result, result.groups && whole.groups === typed.groups ? typed : document);
  return withReferencesMended(mended, new Map(origins.map((origin, e) => [origin, e])));
}

/**
 * @template {object} T
 * @param {T | undefined} ours @param {T} typed @param {T | undefined} earlier @returns {T}
 */
function merged(ours, typed, earlier) {
  if (!ours) return typed;
  const names = /** @type {(keyof T)[]} */ (Object.keys({ ...earlier, ...typed }));
  const changed = names.filter((name) => JSON.stringify(typed[name]) !== JSON.stringify(earlier?.[name]));
  return defined({ ...ours, ...Object.fromEntries(changed.map((name) => [name, typed[name]])) });
}
