/** What the lessons are called, and their small pictures. Their steps come from nof_web/lessons/. */

import { icon } from "../dom.js";

export const PUZZLE = "puzzle";

/**
 * `result` is what the lesson shows of the paper, by the paper's own numbers.
 * @type {Record<string, {short: string, title: string, result: string, about: string}>}
 */
export const LESSONS = {
  1: {
    short: "Degree",
    title: "Degree five forces a slant",
    result: "Lemma 1",
    about: "Free and residual edges, and why choosing faces is all it takes.",
  },
  2: {
    short: "Picture",
    title: "From faces to a picture",
    result: "Lemma 1",
    about: "Cages around the hubs, a flow for angles and bends, and compaction.",
  },
  3: {
    short: "Tables",
    title: "The dynamic program",
    result: "Theorem 6",
    about: "A sphere-cut decomposition at work, with every noose and every table.",
  },
  4: {
    short: "Layers",
    title: "Layers, h and the PTAS",
    result: "Theorems 11 and 12",
    about: "Peel the graph, test whether h faces will do, and cut it into slabs.",
  },
  5: {
    short: "Embedding",
    title: "Changing the embedding",
    result: "Theorem 13",
    about: "Blocks, the SPQR tree, and the flips and reorderings that save faces.",
  },
  6: {
    short: "Hardness",
    title: "Why it is hard",
    result: "Theorem 5",
    about: "From vertex cover through the dual to gadgets of degree five.",
  },
  7: {
    short: "Price",
    title: "The price of the fewest faces",
    result: "Beyond Lemma 1",
    about: "One graph under both goals: what the count saves, and what a reader pays.",
  },
  8: {
    short: "Bound",
    title: "Why the bound is true",
    result: "From Lemma 1",
    about: "Hubs share the cost of their faces, and a checker adds it up.",
  },
  [PUZZLE]: {
    short: "Puzzle",
    title: "Can you match the solver?",
    result: "Lemma 1",
    about: "Click faces until every vertex is down to four residual edges. Use as few as you can.",
  },
};

/** @param {string} lesson */
export function nameOf(lesson) {
  return lesson === PUZZLE ? "Puzzle" : `Lesson ${lesson}`;
}

/** @param {string} lesson @returns {string | undefined} */
export function lessonAfter(lesson) {
  const names = Object.keys(LESSONS);
  return names[names.indexOf(lesson) + 1];
}

/** @param {string} name a symbol of art.svg @param {string} [kind] its class */
export function art(name, kind = "icon") {
  const svg = icon(name);
  svg.setAttribute("class", kind);
  svg.firstElementChild?.setAttribute("href", `${new URL("art.svg", import.meta.url)}#${name}`);
  return svg;
}
