import json
from pathlib import Path

import pytest

from nof_web import InputError
from nof_web.formats.read.registry import read_graphs

# The page's tests check that it writes these texts for these graphs.
LISTS = json.loads((Path(__file__).parents[2] / "js" / "fixtures" / "edge-lists.json").read_text("utf-8"))


def edges_of(text):
    (graph,) = read_graphs(text.encode())
    return [(graph.vertices[e.source].id, graph.vertices[e.target].id, e.directed, e.label) for e in graph.edges]


@pytest.mark.parametrize("case", LISTS)
def test_what_the_page_writes_is_read_as_its_graph(case):
    (graph,) = read_graphs(case["text"].encode())
    assert {v.id: v.label for v in graph.vertices} == {node["id"]: node.get("label") for node in case["nodes"]}
    assert edges_of(case["text"]) == [
        (edge["source"], edge["target"], edge.get("directed", False), edge.get("label")) for edge in case["edges"]
    ]
    assert graph.notes == []


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("web-server -> New York : a, b: c # why", [("web-server", "New York", True, "a, b: c")]),
        ("a - b\nb-c\na d\nx-y", [("a", "b", False, None), ("b", "c", False, None), ("a", "d", False, None)]),
        ("a - a-b\na-b", [("a", "a-b", False, None)]),
        ("a <- b -- c", [("b", "a", True, None), ("b", "c", False, None)]),
    ],
)
def test_what_people_add(text, edges):
    assert edges_of(text) == edges


@pytest.mark.parametrize(
    ("text", "message"), [("a - b\n\nc - \n", "at each end"), ('a - b\n\n"\\q" - c', "backslash twice")]
)
def test_a_fault_has_its_line(text, message):
    with pytest.raises(InputError, match=message) as caught:
        edges_of(text)
    assert caught.value.line == 3
