/**
 * Groups of vertices. They form a forest: a vertex is a direct member of at most one, and in the document's list a
 * parent comes before its children. An edge that ends at a group is stored as an edge of one of its members.
 */

import { defined, indexById } from "./model.js";

/** @import {Edge, GraphDocument, Group} from "./model.js" */

/**
 * For each group's id, the indices of its vertices with those of the groups inside it.
 * @param {GraphDocument} document @returns {Map<string, number[]>}
 */
export function allMembers({ nodes, groups = [] }) {
  const index = indexById(groups.length > 0 ? nodes : []);
  const members = new Map(groups.map(({ id, members }) => [id, members.flatMap((v) => index.get(String(v)) ?? [])]));
  for (const { id, parent } of groups.toReversed()) {
    if (parent !== undefined) members.set(parent, (members.get(parent) ?? []).concat(members.get(id) ?? []));
  }
  return members;
}

/**
 * The outermost group that holds exactly these vertices.
 * @param {GraphDocument} document @param {Set<number>} vertices
 */
export function groupOf(document, vertices) {
  const members = allMembers(document);
  return document.groups?.find(({ id }) => {
    const inside = members.get(id) ?? [];
    return inside.length > 0 && inside.length === vertices.size && inside.every((v) => vertices.has(v));
  });
}

/**
 * Put vertices into a new group. Groups that lie wholly among them go into it whole, and it lies in the innermost
 * other group that held them all.
 * @param {GraphDocument} document @param {Set<number>} vertices @returns {GraphDocument}
 */
export function addGroup(document, vertices) {
  const { nodes, groups = [] } = document;
  const members = allMembers(document);
  const chosenIn = (/** @type {Group} */ { id }) => members.get(id)?.filter((v) => vertices.has(v)).length ?? 0;
  const whole = groups.filter((group) => chosenIn(group) > 0 && chosenIn(group) === members.get(group.id)?.length);
  const wholeIds = new Set(whole.map(({ id }) => id));
  const parent = groups.findLast((group) => !wholeIds.has(group.id) && chosenIn(group) === vertices.size)?.id;
  const taken = new Set(whole.flatMap((group) => group.members.map(String)));
  const loose = [...vertices].map((v) => nodes[v].id).filter((id) => !taken.has(String(id)));
  const moved = new Set(loose.map(String));
  const id = freshGroupId(new Set(members.keys()));
  const changed = groups.map((group) => ({
    ...group,
    members: group.members.filter((member) => !moved.has(String(member))),
    ...(wholeIds.has(group.id) && !wholeIds.has(group.parent ?? id) && { parent: id }),
  }));
  const place = groups.findIndex((group) => group.id === parent) + 1;
  const all = changed.toSpliced(place, 0, defined({ id, parent, members: loose }));
  return withGroupsMended({ ...document, groups: parentsFirst(all) }, document);
}

/**
 * Dissolve a group. What it held goes to its parent.
 * @param {GraphDocument} document @param {Group} gone @returns {GraphDocument}
 */
export function removeGroup(document, gone) {
  const groups = (document.groups ?? [])
    .filter(({ id }) => id !== gone.id)
    .map((group) => {
      if (group.id === gone.parent) return { ...group, members: [...group.members, ...gone.members] };
      return group.parent === gone.id ? defined({ ...group, parent: gone.parent }) : group;
    });
  return withGroupsMended({ ...document, groups }, document);
}

/** @param {GraphDocument} document @param {string} id @param {Partial<Group>} fields @returns {GraphDocument} */
export function changeGroup(document, id, fields) {
  return {
    ...document,
    groups: document.groups?.map((group) => (group.id === id ? defined({ ...group, ...fields }) : group)),
  };
}

/**
 * Forget members that are gone, and groups that have lost their last one. An edge whose vertex is no longer in its
 * group ends at that vertex.
 * @param {GraphDocument} document @param {GraphDocument} before @returns {GraphDocument}
 */
export function withGroupsMended(document, before) {
  if (!document.groups) return document;
  const index = indexById(document.nodes);
  const [members, earlier] = [allMembers(document), allMembers(before)];
  /** @type {Map<string | undefined, Group>} */
  const kept = new Map();
  for (const group of document.groups) {
    const isEmptied = !members.get(group.id)?.length && Boolean(earlier.get(group.id)?.length);
    if (isEmptied || (group.parent !== undefined && !kept.has(group.parent))) continue;
    kept.set(group.id, { ...group, members: group.members.filter((id) => index.has(String(id))) });
  }
  /** @param {Edge} edge @param {"source" | "target"} end */
  const groupAt = (edge, end) => {
    const id = edge[`${end}_group`];
    return id !== undefined && members.get(id)?.includes(index.get(String(edge[end])) ?? -1) ? id : undefined;
  };
  const edges = document.edges.map((edge) =>
    defined({ ...edge, source_group: groupAt(edge, "source"), target_group: groupAt(edge, "target") }),
  );
  return defined({ ...document, edges, groups: kept.size > 0 ? [...kept.values()] : undefined });
}

/** @param {Set<string>} taken */
export function freshGroupId(taken) {
  let number = 1;
  while (taken.has(`group ${number}`)) number++;
  return `group ${number}`;
}

/**
 * The same order, but for groups that must wait for their parent.
 * @param {Group[]} groups
 */
function parentsFirst(groups) {
  /** @type {Map<string | undefined, Group>} */
  const placed = new Map();
  while (placed.size < groups.length) {
    for (const group of groups) if (group.parent === undefined || placed.has(group.parent)) placed.set(group.id, group);
  }
  return [...placed.values()];
}
