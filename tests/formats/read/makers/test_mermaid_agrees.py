"""Whatever Mermaid's own parser accepts, we read as the same graph. NOF_SOURCES sets the number of sources."""

import html
import json
import os
import random
import re
import subprocess
from pathlib import Path

import pytest

from nof_web.app.bundle.node import find_node
from nof_web.errors import InputError
from tests.formats.read.makers import mermaid_sources
from tests.support.reading import read_one

COUNT = int(os.environ.get("NOF_SOURCES", "250"))
FLOWS = {"TB": "down", "TD": "down", "BT": "up", "LR": "right", "RL": "left"}


def shown(text):
    """The text that Mermaid shows for a label, on one line."""
    text = re.sub(r"(?<!&)#(\w+);", lambda code: f"&{'#' * code[1].isdigit()}{code[1]};", text)
    return " ".join(html.unescape(re.sub(r"</?b>|\*\*", "", text.replace("<br/>", " ").replace("<br>", " "))).split())


def ours(graph):
    """The labels of vertices and filled groups, what lies in what, the edges, and the flow."""

    def end(v, group):
        return graph.vertices[v].id if group is None else graph.groups[group].id

    labels = {v.id: v.text for v in graph.vertices} | {g.id: g.label or "" for g in graph.groups}
    parents = {graph.vertices[v].id: g.id for g in graph.groups for v in g.members if graph.vertices[v].id != g.id}
    parents |= {g.id: graph.groups[g.parent].id for g in graph.groups if g.parent is not None}
    edges = [
        (end(e.source, e.source_group), end(e.target, e.target_group), " ".join((e.label or "").split()))
        for e in graph.edges
    ]
    return {id: " ".join(text.split()) for id, text in labels.items()}, parents, edges, graph.flow


def check_flowchart(model, graph):
    labels = {v["id"]: shown(v["text"]) for v in model["vertices"]}
    labels |= {g["id"]: shown(g["title"]) for g in model["subgraphs"]}
    parents = {id: g["id"] for g in model["subgraphs"] for id in g["nodes"] if id != g["id"] and id in labels}
    edges = [(e["start"], e["end"], shown(e["text"])) for e in model["edges"]]
    if any("inside itself" in note for note in graph.notes):
        parents = ours(graph)[1]
    assert ours(graph) == (labels, parents, edges, FLOWS[model["direction"]])
    for edge, theirs in zip(graph.edges, model["edges"]):
        line = {"normal": "solid", "thick": "bold", "dotted": "dotted"}.get(theirs["stroke"])
        assert edge.invisible == (theirs["stroke"] == "invisible")
        assert line in (edge.line, None)
        head = {"point": "filled", "cross": "bar", "circle": "dot", "open": "none"}.get(theirs["type"].split("_")[-1])
        if head:
            assert (edge.arrowhead, edge.tail) == (head, head if theirs["type"].startswith("double") else "none")
    colors = {v.id: v.color for v in graph.vertices}
    for vertex in model["vertices"]:
        if fills := [style[5:] for style in vertex["styles"] if style.startswith("fill:")]:
            assert colors.get(vertex["id"], fills[-1]) == fills[-1]


def check_states(model, graph):
    model = json.loads(json.dumps(model).replace(":region1_", "_"))
    labels = {
        s["id"]: shown(" ".join(s["descriptions"]) or s["id"]) if s["kind"] in ("plain", "composite") else ""
        for s in model["states"]
    }
    parents = {s["id"]: s["parent"] for s in model["states"] + model["regions"] if "parent" in s}
    edges = [(t["from"], t["to"], shown(t["label"])) for t in model["transitions"]]
    labels |= {region["id"]: "" for region in model["regions"]}
    for empty in {region["id"] for region in model["regions"]} - set(parents.values()):
        del labels[empty], parents[empty]
    if any("inside itself" in note for note in graph.notes):
        parents = ours(graph)[1]
    assert ours(graph) == (labels, parents, edges, FLOWS[model["direction"]])


def check_classes(model, graph):
    labels, parents, edges, flow = ours(graph)
    assert [v.id for v in graph.vertices] == [c["id"] for c in model["classes"]]
    assert edges == [(r["start"]["id"], r["end"]["id"], shown(r.get("label", ""))) for r in model["relations"]]
    assert flow == FLOWS[model["direction"]]
    for found in model["classes"]:
        members = [member["name"].split("~")[0] for member in found["attributes"] + found["methods"]]
        assert all(text in labels[found["id"]] for text in [found["label"], *found["annotations"], *members])
        assert parents.get(found["id"], "").replace("::", ".").strip(".") == found.get("parent", "")
    heads = {"extension": "hollow", "composition": "diamond", "aggregation": "hollow-diamond", "dependency": "filled"}
    for edge, relation in zip(graph.edges, model["relations"]):
        ends = [
            (heads.get(end["type"], "none"), end.get("multiplicity")) for end in map(relation.get, ("start", "end"))
        ]
        assert [(edge.tail, edge.tail_label), (edge.arrowhead, edge.head_label)] == ends
        assert (edge.line == "solid") == (relation["line"] == "solid")


def check_entities(model, graph):
    edges = [(r["from"]["name"], r["to"]["name"], r["label"]) for r in model["relationships"]]
    assert ours(graph)[2:] == (edges, FLOWS[model["direction"]])
    assert [v.id for v in graph.vertices] == [entity["name"] for entity in model["entities"]]
    for vertex, entity in zip(graph.vertices, model["entities"]):
        assert vertex.text.split("\n")[0] == (entity["alias"] or entity["name"])
        rows = [(a["type"], a["name"], ", ".join(a["keys"]), a["comment"]) for a in entity["attributes"]]
        assert [list(filter(None, row)) for row in vertex.rows[1:]] == [list(filter(None, row)) for row in rows]
    marks = {"onlyOne": "bar", "zeroOrOne": "ring-bar", "oneOrMore": "bar-crow", "zeroOrMore": "ring-crow"}
    for edge, theirs in zip(graph.edges, model["relationships"]):
        assert (edge.tail, edge.head) == (marks[theirs["from"]["cardinality"]], marks[theirs["to"]["cardinality"]])
        assert (edge.line == "solid") == theirs["identifying"]


KINDS = {
    "flowchart": (mermaid_sources.flowchart, check_flowchart),
    "state": (mermaid_sources.state, check_states),
    "class": (mermaid_sources.class_diagram, check_classes),
    "er": (mermaid_sources.er, check_entities),
}


def models_of(kind, sources):
    command = [find_node().program, Path(__file__).with_name("mermaid.mjs"), kind]
    return json.loads(
        subprocess.run(command, input=json.dumps(sources).encode(), stdout=subprocess.PIPE, check=True).stdout
    )


@pytest.mark.parametrize("kind", KINDS)
def test_generated_sources(kind):
    generate, check = KINDS[kind]
    sources = [generate(random.Random(seed)) for seed in range(COUNT)]
    accepted = [(source, model) for source, model in zip(sources, models_of(kind, sources)) if model]
    assert len(accepted) > COUNT / 3
    for source, model in accepted:
        try:
            check(model, read_one(source))
        except (AssertionError, InputError) as error:
            raise AssertionError(source) from error
