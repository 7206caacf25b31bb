/** The edits of a sketch. Each takes a document and returns a new one. */

import { allMembers, withGroupsMended } from "./groups.js";
import { withIdsChanged } from "./guide.js";
import { defined, endsOf, indexById, positionOf } from "./model.js";

/** @import {Edge, GraphDocument, Id, Options, Point, Vertex} from "./model.js" */
/** @typedef {{vertices: Set<number>, edges: Set<number>}} Selection */

/** @param {Iterable<number>} [vertices] @param {Iterable<number>} [edges] @returns {Selection} */
export function selectionOf(vertices = [], edges = []) {
  return { vertices: new Set(vertices), edges: new Set(edges) };
}

/**
 * The new vertex is the last. If all others have one shape, so has it.
 * @param {GraphDocument} document @param {Point | null} position @returns {GraphDocument}
 */
export function addVertex(document, position) {
  const [{ nodes }, [x, y]] = [document, position ?? []];
  const shape = nodes.every((node) => node.shape === nodes[0].shape) ? nodes[0]?.shape : undefined;
  const id = nameMaker(document)();
  return defined({ ...document, nodes: [...nodes, defined({ id, x, y, shape })], rotation: undefined });
}

/** @param {GraphDocument} document @param {number} from @param {number} to @returns {GraphDocument} */
export function addEdge(document, from, to) {
  const { nodes, edges } = document;
  const directed = (edges.length > 0 && edges.every((edge) => edge.directed)) || undefined;
  return { ...document, edges: [...edges, defined({ source: nodes[from].id, target: nodes[to].id, directed })] };
}

/**
 * An edge's bends go along when both its ends move.
 * @param {GraphDocument} document @param {Set<number>} vertices @param {Point} shift
 * @returns {GraphDocument}
 */
export function moveVertices(document, vertices, [dx, dy]) {
  /** @param {Point} point @returns {Point} */
  const moved = ([x, y]) => [Number((x + dx).toPrecision(15)), Number((y + dy).toPrecision(15))];
  const ids = new Set([...vertices].map((v) => String(document.nodes[v].id)));
  const nodes = document.nodes.map((node, v) => {
    if (!vertices.has(v)) return node;
    const [x, y] = moved(positionOf(node));
    return { ...node, x, y };
  });
  const edges = document.edges.map((edge) => {
    if (!edge.bends || !ids.has(String(edge.source)) || !ids.has(String(edge.target))) return edge;
    return { ...edge, bends: edge.bends.map(moved) };
  });
  return { ...document, nodes, edges };
}

/**
 * An edge that ends at a group stays for as long as the group has a member.
 * @param {GraphDocument} document @param {Selection} selection @returns {GraphDocument}
 */
export function remove(document, { vertices, edges }) {
  const members = allMembers(document);
  /** @param {number} v @param {string} [group] */
  const heir = (v, group) => {
    if (!vertices.has(v)) return v;
    return group === undefined ? undefined : members.get(group)?.find((member) => !vertices.has(member));
  };
  /** @type {Map<number, Edge>} */
  const kept = new Map();
  for (const [e, [u, v]] of endsOf(document).entries()) {
    const edge = document.edges[e];
    const [from, to] = [heir(u, edge.source_group), heir(v, edge.target_group)];
    if (edges.has(e) || from === undefined || to === undefined) continue;
    const [source, target] = [document.nodes[from].id, document.nodes[to].id];
    kept.set(e, from === u && to === v ? edge : defined({ ...edge, source, target, bends: undefined }));
  }
  const nodes = document.nodes.filter((_, v) => !vertices.has(v));
  const rest = withGroupsMended({ ...document, nodes, edges: [...kept.values()] }, document);
  return withReferencesMended(rest, new Map([...kept.keys()].map((e, place) => [e, place])));
}

/**
 * Point the pins at their edges' new indices, and forget what ranks and options say of vertices and edges that are gone.
 * @param {GraphDocument} document @param {Map<number, number>} newIndex
 */
export function withReferencesMended(document, newIndex) {
  const { pins = [], constrained, like } = document.options;
  const ids = indexById(document.nodes);
  const isThere = (/** @type {Id} */ id) => ids.has(String(id));
  const ranks = document.same_rank?.map((rank) => rank.filter(isThere)).filter((rank) => rank.length > 1);
  return setOptions(defined({ ...document, same_rank: ranks?.length ? ranks : undefined }), {
    pins: pins.map((pin) => ({ ...pin, edge: newIndex.get(pin.edge) ?? -1 })).filter((pin) => pin.edge >= 0),
    constrained: constrained?.filter(isThere),
    like: like && withIdsChanged(like, (id) => (isThere(id) ? id : undefined)),
  });
}

/**
 * The name becomes the id where it can, so that the edge list shows it too. Otherwise it is a label.
 * @param {GraphDocument} document @param {number} vertex @param {string} name
 * @returns {GraphDocument}
 */
export function renameVertex(document, vertex, name) {
  const node = document.nodes[vertex];
  if (node.rows) return changeVertices(document, new Set([vertex]), { rows: rowsOf(name) });
  if (node.label !== undefined || name === "" || name.includes("\n") || indexById(document.nodes).has(name)) {
    const label = name === String(node.id) ? undefined : name;
    return { ...document, nodes: document.nodes.with(vertex, defined({ ...node, label })) };
  }
  /** @template T @param {T} id */
  const renamed = (id) => (String(id) === String(node.id) ? name : id);
  const nodes = document.nodes.with(vertex, { ...node, id: name });
  const edges = document.edges.map((edge) => ({ ...edge, source: renamed(edge.source), target: renamed(edge.target) }));
  const groups = document.groups?.map((group) => ({ ...group, members: group.members.map(renamed) }));
  const ranks = document.same_rank?.map((rank) => rank.map(renamed));
  const { constrained, like } = document.options;
  return setOptions(defined({ ...document, nodes, edges, groups, same_rank: ranks }), {
    constrained: constrained?.map(renamed),
    like: like && withIdsChanged(like, renamed),
  });
}

/**
 * What the user edits to rename a vertex. A table has a line for each row, with bars between the cells.
 * @param {Vertex} vertex
 */
export function editableName({ id, label, rows }) {
  const cell = (/** @type {string} */ text) => text.replaceAll("|", "\\|").replaceAll("\n", "\\n");
  return rows?.map((row) => row.map(cell).join(" | ")).join("\n") ?? label ?? String(id);
}

/** @param {string} name as `editableName` writes a table */
function rowsOf(name) {
  const cell = (/** @type {string} */ text) => text.trim().replaceAll("\\|", "|").replaceAll("\\n", "\n");
  return name.split("\n").map((line) => line.split(/(?<!\\)\|/).map(cell));
}

/**
 * @param {GraphDocument} document @param {Set<number>} chosen @param {Partial<Vertex>} fields undefined removes a field
 * @returns {GraphDocument}
 */
export function changeVertices(document, chosen, fields) {
  const nodes = document.nodes.map((node, v) => (chosen.has(v) ? defined({ ...node, ...fields }) : node));
  return { ...document, nodes };
}

/**
 * @param {GraphDocument} document @param {Set<number>} chosen @param {Partial<Edge>} fields undefined removes a field
 * @returns {GraphDocument}
 */
export function changeEdges(document, chosen, fields) {
  const edges = document.edges.map((edge, e) => (chosen.has(e) ? defined({ ...edge, ...fields }) : edge));
  return { ...document, edges };
}

/** @param {GraphDocument} document @param {Selection} selection @param {string | undefined} color */
export function recolour(document, { vertices, edges }, color) {
  return changeEdges(changeVertices(document, vertices, { color }), edges, { color });
}

/**
 * Turn edges around. A pin stays on its face, which is now on the other side, and a label at an end stays
 * with its vertex.
 * @param {GraphDocument} document @param {Set<number>} chosen
 */
export function reverseEdges(document, chosen) {
  const edges = document.edges.map((edge, e) =>
    chosen.has(e)
      ? defined({
          ...edge,
          source: edge.target,
          target: edge.source,
          source_group: edge.target_group,
          target_group: edge.source_group,
          head_label: edge.tail_label,
          tail_label: edge.head_label,
          bends: edge.bends?.toReversed(),
        })
      : edge,
  );
  /** @type {Options["pins"]} */
  const pins = document.options.pins?.map((pin) =>
    chosen.has(pin.edge) ? { ...pin, side: pin.side === "left" ? "right" : "left" } : pin,
  );
  return setOptions({ ...document, edges }, { pins });
}

/** @param {GraphDocument} document @param {Options} changes undefined restores a default @returns {GraphDocument} */
export function setOptions(document, changes) {
  const options = { ...document.options, ...changes };
  return { ...document, options: defined({ ...options, pins: options.pins?.length ? options.pins : undefined }) };
}

/**
 * Pins name faces, and faces exist only in a kept embedding.
 * @param {GraphDocument} document @param {string} embedding
 */
export function setEmbedding(document, embedding) {
  const pins = embedding === "any" ? undefined : document.options.pins;
  return setOptions(document, { embedding: embedding === "auto" ? undefined : embedding, pins });
}

/**
 * Ids for vertices that join a document. One that is taken gets a number, or is replaced if it is a mere letter.
 * @param {GraphDocument} document @param {Vertex[]} newcomers @returns {Id[]}
 */
export function freshIds(document, newcomers) {
  const present = indexById(document.nodes);
  const taken = new Set([...present.keys(), ...newcomers.map(({ id }) => String(id))]);
  const nextName = nameMaker(document, taken);
  return newcomers.map(({ id }) => {
    if (!present.has(String(id))) return id;
    if (/^(\d+|[a-z]\d*)$/.test(String(id))) return nextName();
    const stem = String(id).replace(/ \d+$/, "");
    let number = 2;
    while (taken.has(`${stem} ${number}`)) number++;
    taken.add(`${stem} ${number}`);
    return `${stem} ${number}`;
  });
}

/**
 * Gives the unused names in the style of the graph, one by one: 1, 2, 3, … or a, b, c, …, a2, b2, …
 * @param {GraphDocument} document @param {Iterable<string>} [reserved]
 */
function nameMaker({ nodes }, reserved = []) {
  const taken = new Set([...reserved, ...nodes.flatMap((node) => [String(node.id), node.label])]);
  const numbered = nodes.length > 0 && nodes.every((node) => /^\d+$/.test(String(node.id)));
  let n = -1;
  return () => {
    for (n++; ; n++) {
      const id = numbered ? String(n + 1) : String.fromCharCode(97 + (n % 26)) + (n < 26 ? "" : Math.floor(n / 26) + 1);
      if (!taken.has(id)) return id;
    }
  };
}
