// Reads a JSON list of Mermaid sources, and prints for each what Mermaid's own parser makes of it: null if it refuses.
import { readFileSync } from "node:fs";
import { classDiagram } from "@mermaid-js/diagram-class";
import { er } from "@mermaid-js/diagram-er";
import { flowchart } from "@mermaid-js/diagram-flowchart";
import { state } from "@mermaid-js/diagram-state";

const plugin = { flowchart, state, class: classDiagram, er }[process.argv[2]];
const models = JSON.parse(readFileSync(0, "utf8")).map((source) => {
  const { model, diagnostics } = plugin.parse(source, { config: {} });
  return diagnostics.some(({ severity }) => severity === "error") ? null : model;
});
console.log(JSON.stringify(models, (_, value) => (value instanceof Map ? [...value.values()] : value)));
