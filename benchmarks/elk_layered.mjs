// Lays out each graph of a JSON file with ELK's layered method, and writes the results with their times to another.

import { readFileSync, writeFileSync } from "node:fs";

import ELK from "elkjs";

const [input, output] = process.argv.slice(2);
const elk = new ELK();
await elk.layout({ id: "warm", children: [{ id: "up", width: 1, height: 1 }] });
const results = [];
for (const graph of JSON.parse(readFileSync(input, "utf8"))) {
  const start = performance.now();
  const drawn = await elk.layout(graph);
  results.push({ drawn, seconds: (performance.now() - start) / 1000 });
}
writeFileSync(output, JSON.stringify(results));
