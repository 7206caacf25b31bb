"""After an edit, a diagram stays close to its earlier drawing."""

from dataclasses import replace
from math import dist

import pytest

from nof_web.options import Guide
from tests.support.diagrams import DIRECTIONS, diagram, drawn, places, random_diagram

ARCS = (
    "in>check check>route route>bill route>repair route>back repair>test back>refund bill>close test>close refund>close"
)


def guide_of(layout, **moved):
    graph = layout.solution.embedded.graph
    names = [str(vertex.id) for vertex in graph.vertices]
    routes = [(names[u], names[v], tuple(route[1:-1])) for (u, v), route in zip(graph.ends, layout.routes) if route]
    return Guide(tuple((dict(zip(names, layout.points)) | moved).items()), tuple(routes), tuple(moved))


@pytest.mark.parametrize("flow", DIRECTIONS)
@pytest.mark.parametrize("edit", ["", " test>bill", " bill>new", " far>away"])
def test_an_edit_moves_little(flow, edit):
    before = drawn(diagram(ARCS, [("shop", None, "repair test")], flow))
    after = places(drawn(diagram(ARCS + edit, [("shop", None, "repair test")], flow), like=guide_of(before)))
    moves = [dist(point, after[name]) for name, point in places(before).items()]
    assert sum(moves) / len(moves) <= (20 if edit else 0)


@pytest.mark.parametrize("shift", [(-160, 0), (260, 23), (-300, -140)])
def test_a_held_vertex_stays_where_it_was_put(shift):
    before = drawn(diagram(ARCS))
    x, y = places(before)["bill"]
    put = x + shift[0], y + shift[1]
    assert places(drawn(diagram(ARCS), like=guide_of(before, bill=put)))["bill"] == put


def test_a_guide_may_swap_siblings():
    at = places(drawn(diagram("a>b a>c"), like=Guide((("a", (1, 0)), ("b", (2, 1)), ("c", (0, 1))))))
    assert at["c"][0] < at["b"][0]


def test_a_guide_for_another_flow_is_set_aside():
    at = places(drawn(diagram(ARCS), like=guide_of(drawn(diagram(ARCS, flow="right")))))
    assert at == places(drawn(diagram(ARCS)))


@pytest.mark.parametrize("seed", range(8))
def test_any_guide_gives_a_valid_diagram(seed):
    graph = random_diagram(seed, 3 + seed)
    guide = guide_of(drawn(replace(graph, edges=graph.edges[1:]), effort="quick"), **{"1": (40 * seed, 90)})
    assert drawn(graph, like=guide, effort="quick").points[1] == (40 * seed, 90)
