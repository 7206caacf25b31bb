import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nof_web import Edge, Graph, Group, InputError, Options, Pin, Vertex
from nof_web.formats.document import from_document, to_document
from nof_web.options import Guide

GRAPH = Graph(
    [Vertex(1, "one", (0, 0.5), "#aa0000"), Vertex("01", "", (3, 4)), Vertex("NA")],
    [Edge(0, 1, True, "<e>", "#00bb00", ((1, 1),)), Edge(1, 2)],
    name="all fields",
    rotation=[[0], [1, 2], [3]],
)
OPTIONS = Options(embedding="keep", at_most=0, constrained=("1",), pins=(Pin(1, "right", "slanted"),))


def test_a_document_holds_everything():
    assert from_document(json.loads(json.dumps(to_document(GRAPH, OPTIONS)))) == (GRAPH, OPTIONS)


def test_a_document_holds_looks_groups_and_a_guide():
    graph = Graph(
        [
            Vertex("a", shape="cylinder", outline="#010203", text_color="#040506", line="bold", category="x"),
            Vertex("b", rows=(("id", "int"), ("name",)), invisible=True),
        ],
        [Edge(0, 1, True, line="dashed", head="crow", tail="bar", head_label="*", tail_label="1", target_group=1)],
        groups=[Group("outer", "Outer", color="#eeeeee"), Group("inner", parent=0, members=(1,))],
        flow="right",
        same_rank=[(0, 1)],
        category_name="team",
    )
    guide = Guide((("a", (0, 0)), ("b", (2, 1))), (("a", "b", ((2, 0),)),), held=("b",))
    options = Options(goal="readable", flow="up", vertices="dots", like=guide, certify=True)
    assert from_document(json.loads(json.dumps(to_document(graph, options)))) == (graph, options)


def test_defaults_are_not_written():
    assert to_document(Graph(), Options())["options"] == {}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"version": 3}, "newer"),
        ({"nodes": [{"id": 1, "shape": "blob"}]}, '"shape" must be one of'),
        ({"groups": [{"id": "g", "parent": "g"}]}, "no earlier group"),
        ({"groups": [{"id": "g", "members": [1]}, {"id": "h", "members": [1]}]}, "in two groups"),
        ({"groups": [{"id": "g"}], "edges": [{"source": 1, "target": 1, "target_group": "g"}]}, "not in it"),
        ({"options": {"like": {"nodes": [["a", 1]]}}}, "two finite numbers"),
        ({"nodes": [{"id": 1}, {"id": "1"}]}, "two vertices"),
        ({"nodes": [{"id": 1, "x": 1}]}, "two finite numbers"),
        ({"nodes": [{"id": 1, "color": 'red" onload="'}]}, "colour"),
        ({"edges": [{"source": 1, "target": "z"}]}, "'z', which is no vertex"),
        ({"rotation": [[0], [1], [2, 3]]}, "rotation"),
        ({"options": {"method": "magic"}}, "method must be one of"),
        ({"options": {"epsilon": 0}}, "epsilon must be a number above 0"),
        ({"options": {"shiny": True}}, "no option 'shiny'"),
    ],
)
def test_a_bad_field_is_named(change, words):
    with pytest.raises(InputError, match=words):
        from_document(to_document(GRAPH, OPTIONS) | change)


JUNK = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=3),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=2), inner, max_size=2),
    max_leaves=4,
)


def slots(value):
    for key, child in value.items() if isinstance(value, dict) else enumerate(value):
        yield value, key
        if isinstance(child, dict | list):
            yield from slots(child)


@settings(derandomize=True, deadline=None, max_examples=400)
@given(st.integers(0, 999), JUNK)
def test_junk_in_any_field_is_refused_or_read_back_the_same(place, junk):
    document = json.loads(json.dumps(to_document(GRAPH, OPTIONS)))
    found = list(slots(document))
    holder, key = found[place % len(found)]
    holder[key] = junk
    try:
        read = from_document(document)
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert from_document(to_document(*read)) == read
