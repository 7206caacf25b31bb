import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { formatEdgeText, parseEdgeText } from "../../static/js/document/edge-text.js";
import { defined, makeDocument } from "../../static/js/document/model.js";
import { randomBelow, randomText } from "./samples.js";

test("the ways to write edges", () => {
  const cases = {
    "a-b,b-c;c--a": "a - b\nb - c\nc - a\n",
    "a-c a-d b-c": "a - c\na - d\nb - c\n",
    "a b\r\nb\tc # a comment": "a - b\nb - c\n",
    "a>b->c → d": "a -> b\nb -> c\nc -> d\n",
    "New York - Boston": '"New York" - Boston\n',
    "1-01, NA": "1 - 01\nNA\n",
    'a - a : once more\n"x-1" : "y: z"': 'a - a : once more\n"x-1" : "y: z"\n',
    " \n,,": "",
  };
  for (const [text, plain] of Object.entries(cases)) assert.equal(formatEdgeText(parseEdgeText(text)), plain);
});

test("a fault is named, with its line", () => {
  const cases = {
    "a-b\n\nc-": /line 3: an edge needs a vertex at each end/,
    'a-"b': /not closed/,
    "a b c": /write an edge as/,
    "a<-b": /“<”/,
    "a-b : x-y": /label/,
    ": x": /needs a name/,
  };
  for (const [text, message] of Object.entries(cases)) assert.throws(() => parseEdgeText(text), message);
});

test("any names and labels survive the text", () => {
  const below = randomBelow(4);
  const word = () => randomText(below, [...'ab -"\\#,:;<>→\n\t\u2028\u00a0é😀'], 4);
  for (let round = 0; round < 500; round++) {
    const ids = [...new Set([word(), word(), word()])];
    const nodes = ids.map((id) => defined({ id, label: below(2) ? word() : undefined }));
    const end = () => ids[below(ids.length)];
    const edge = () => defined({ source: end(), target: end(), label: word(), directed: below(2) ? true : undefined });
    const document = makeDocument({ nodes, edges: Array.from({ length: below(4) }, edge) });
    const read = parseEdgeText(formatEdgeText(document));
    assert.deepEqual([new Set(read.nodes), read.edges], [new Set(nodes), document.edges]);
  }
});

test("graphs are written as the texts that Python is tested on", () => {
  for (const { text, ...graph } of JSON.parse(readFileSync(new URL("fixtures/edge-lists.json", import.meta.url)))) {
    assert.equal(formatEdgeText(makeDocument(graph)), text);
  }
});
