"""Whatever Graphviz accepts, we read as the graph that `dot -Tjson` shows. NOF_SOURCES sets the number of sources."""

import json
import os
import random
import shutil
import subprocess
from collections import Counter

import pytest

from nof_web.errors import InputError
from tests.support.reading import read_one

COUNT = int(os.environ.get("NOF_SOURCES", "100"))

IDS = ["a", "b", "_c1", "7", "-1.5", ".5", "é", "日本", '"a"', '"two words"', '"node"', '"x" + "y"', '"q\\"t"', "<h>"]
IDS += [
    '"up\\ndown"',
    '"back\\\\"',
    '"long\\\nline"',
    '"a -> b"',
    '"// no"',
    '"#1"',
    "Graphs",
    "01",
    '"&amp;"',
    '"\\N"',
]
LABELS = [
    '""',
    "plain",
    '"l\\lr\\rn\\n"',
    '"\\N!"',
    '"\\G"',
    '"a\\\\n"',
    '"&lt;&#233;&gt;"',
    '"a" + "b"',
    '"x\\ y"',
    "12",
]
LABELS += ["<<b>bold</b> text>", "<one<br/>two>", "<a<!-- <b>no</b> -->b>", '"\\T\\E\\H"', '"{a|b}"', '"<p> a|{b|c}"']
LABELS += ['<<table><tr><td port="p">a</td><td>b &amp; c</td></tr><!-- <tr><td>x</td></tr> --></table>>', '"a\nb"']
SHAPES = {"box": "box", "circle": "circle", "doublecircle": "double-circle", "diamond": "diamond", "record": "box"}
GAPS = [" ", " ", " ", "\n", " /* a -> b */ ", " // } \n", "\n# c\n"]


def source(rng):
    directed, ids, clusters = rng.random() < 0.7, rng.sample(IDS, 5), []

    def attributes(kind):
        choices = [f"label={rng.choice(LABELS)}", f"style={rng.choice(['dashed', 'solid', 'dotted'])}"]
        choices += [f"shape={rng.choice(list(SHAPES))}"] if kind == "node" else [f"key={rng.randint(0, 1)}"] * own(kind)
        chosen = rng.sample(choices, rng.randint(0, 2))
        return "[" + rng.choice([",", ";", " ", "]["]).join(chosen) + "]"

    def own(kind):
        return kind == "own edge" and not strict

    def subgraph(depth):
        clusters.append(name := f"cluster{len(clusters)}")
        head = rng.choice(["", "subgraph", "subgraph s", "subgraph t", f"subgraph {name}", f'subgraph "{name}"'])
        return f"{head} {{{statements(depth + 1)}}}"

    def end(depth):
        if depth < 3 and rng.random() < 0.2:
            return subgraph(depth)
        return rng.choice(ids) + rng.choice(["", "", "", ":n", ":p:e", f", {rng.choice(ids)}"])

    def statement(depth):
        kind = rng.random()
        if kind < 0.4:
            chain = (" -> " if directed else " -- ").join(end(depth) for _ in range(rng.choice([2, 2, 3])))
            return chain + rng.choice(["", attributes("own edge")])
        if kind < 0.6:
            return rng.choice(ids) + attributes("node")
        if kind < 0.75:
            return (word := rng.choice(["node", "edge"])).upper() + attributes(word)
        if kind < 0.9 and depth < 3:
            return subgraph(depth)
        return rng.choice(["label={}", "graph [label={}]"]).format(rng.choice(["T", '"\\G"', '"two words"']))

    def statements(depth):
        return "".join(statement(depth) + rng.choice(["", ";"]) + rng.choice(GAPS) for _ in range(rng.randint(0, 4)))

    strict = rng.random() < 0.2
    return f"{'strict ' * strict}{'di' * directed}graph G {{ {statements(0)} {statements(0)} }}\n"


def letters(text):
    return "".join((text or "").split())


def drawn(thing):
    """The text that Graphviz paints for a node, an edge or a cluster, without spaces."""
    return letters("".join(step["text"] for step in thing.get("_ldraw_", ()) if step["op"] == "T"))


def check(model, graph):
    things = model.get("objects", [])
    subgraphs, nodes = things[: model["_subgraph_cnt"]], things[model["_subgraph_cnt"] :]
    assert [vertex.id for vertex in graph.vertices] == [node["name"] for node in nodes]
    for vertex, node in zip(graph.vertices, nodes):
        assert letters(vertex.text) == drawn(node), vertex
        assert vertex.line == (node.get("style") or "solid")
        assert vertex.shape == SHAPES.get(node.get("shape")) or "<table" in node["label"]
    first = len(subgraphs)
    edges = [
        (e["tail"] - first, e["head"] - first, drawn(e), e.get("style") or "solid") for e in model.get("edges", ())
    ]
    assert Counter((e.source, e.target, letters(e.label), e.line) for e in graph.edges) == Counter(edges)
    if not any("do not nest" in note for note in graph.notes):
        frames = [g for g in subgraphs if g["name"].startswith("cluster") and g.get("nodes")]
        theirs = {g["name"]: (drawn(g), sorted(v - first for v in g["nodes"])) for g in frames}
        assert {g.id: (letters(g.label), sorted(vs)) for g, vs in zip(graph.groups, graph.all_members())} == theirs


def model_of(text):
    """None if Graphviz complains. The quick layout of osage keeps clusters and their titles."""
    done = subprocess.run(["dot", "-Kosage", "-Tjson"], input=text.encode(), capture_output=True)
    return None if done.returncode or b"Error" in done.stderr else json.loads(done.stdout, strict=False)


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
def test_generated_sources():
    accepted = [(text, model) for seed in range(COUNT) if (model := model_of(text := source(random.Random(seed))))]
    assert len(accepted) > COUNT / 2
    for text, model in accepted:
        try:
            check(model, read_one(text))
        except (AssertionError, InputError) as error:
            raise AssertionError(text) from error
