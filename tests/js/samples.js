/** Documents that use every field of a version, and a source of repeatable random numbers. */

export const SAMPLE = {
  format: "nof-document",
  version: 2,
  name: "Größe 図",
  nodes: [
    { id: "a", x: 0, y: -1.5, label: "<img onerror=x>", color: "#ff0000" },
    { id: 1, x: 1e-7, y: 100, label: "" },
    { id: "01", x: 123456789.125, y: 0 },
    { id: "__proto__", x: 5, y: 5 },
  ],
  edges: [
    { source: "a", target: 1, directed: true, label: "a_b & 50%", color: "#00ff00", bends: [[3, 4]] },
    { source: 1, target: "01" },
    { source: 1, target: "01", label: "two\nlines 😀" },
    { source: "01", target: "01" },
  ],
  options: { method: "ptas", epsilon: 0.25, pins: [{ edge: 1, side: "left", kind: "orthogonal" }] },
};

export const STYLED = {
  format: "nof-document",
  version: 2,
  nodes: [
    { id: "web", x: 0, y: 0, shape: "hexagon", outline: "#112233", text_color: "#445566", line: "dashed" },
    { id: 7, x: 90, y: 0, rows: [["id", "a | b"], ["two\nlines"]], category: "store" },
    { id: "ghost", x: 90, y: 90, invisible: true },
    { id: "user", x: 0, y: 90 },
  ],
  edges: [
    { source: "user", target: "web", directed: true, head: "crow", tail: "bar", head_label: "n", target_group: "all" },
    { source: "web", target: 7, line: "dotted", tail_label: "1", text_color: "#778899" },
    { source: 7, target: "ghost", invisible: true, source_group: "data" },
  ],
  groups: [
    { id: "all", label: "System", members: ["web"], color: "#eeeeff", outline: "#0000ff", line: "bold" },
    { id: "data", parent: "all", members: [7] },
  ],
  flow: "right",
  same_rank: [["web", "user"]],
  category_name: "kind",
  source: { text: "user -> web # typed", hints: { directed: "yes" }, outdated: true },
  options: {
    goal: "readable",
    flow: "down",
    vertices: "boxes",
    certify: true,
    like: {
      nodes: [
        ["web", 0, 0],
        ["7", 80, 40],
      ],
      edges: [["web", "7", [80, 0]]],
      held: ["web"],
    },
  },
};

/** What the fixture of each version holds. */
export const BY_VERSION = { 1: SAMPLE, 2: STYLED };

/** @returns a function that gives a whole number below its argument */
export function randomBelow(seed) {
  return (limit) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
}

export function randomText(below, pieces, most) {
  return Array.from({ length: below(most + 1) }, () => pieces[below(pieces.length)]).join("");
}
