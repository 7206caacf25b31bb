"""Diagrams follow their flow: ranks, straight chains, tidy trees, loops and labels."""

import random
from dataclasses import replace
from itertools import combinations, pairwise

import networkx
import pytest

from nof_web import api
from nof_web.graph.model import Edge, Graph, Vertex
from tests.support.diagrams import DIRECTIONS, diagram, drawn, places, random_diagram
from tests.support.labelled import boxes_of

AHEAD = {"down": (0, 1), "up": (0, -1), "right": (1, 0), "left": (-1, 0)}


def flowing(pairs):
    size = max(map(max, pairs)) + 1
    return Graph([Vertex(v, f"step {v}") for v in range(size)], [Edge(u, v, True) for u, v in pairs], flow="down")


def backward(layout):
    return sum(layout.points[u][1] > layout.points[v][1] for u, v in layout.solution.embedded.graph.ends)


@pytest.mark.parametrize("flow", DIRECTIONS)
def test_a_chain_runs_straight_along_the_flow(flow):
    layout = drawn(diagram("a>b b>c c>d", flow=flow))
    for (ax, ay), (bx, by) in layout.routes:
        assert ((bx > ax) - (bx < ax), (by > ay) - (by < ay)) == AHEAD[flow]


def test_the_option_overrides_the_flow_of_the_file():
    at = places(drawn(diagram("a>b", flow="down"), flow="left"))
    assert at["b"][0] < at["a"][0]


@pytest.mark.parametrize("most_children", [2, 3, 6])
def test_a_tree_has_level_siblings_in_order_around_their_parent(most_children):
    chance, children, pairs = random.Random(most_children), {}, []
    for parent in range(7):
        children[parent] = [len(pairs) + 1 + i for i in range(chance.randint(2, most_children))]
        pairs += [(parent, child) for child in children[parent]]
    layout = drawn(flowing(pairs))
    for parent, own in children.items():
        xs, ys = zip(*(layout.points[child] for child in own))
        assert sorted(xs) == list(xs)
        assert xs[0] < layout.points[parent][0] < xs[-1]
        assert len(set(ys)) == 1
        assert ys[0] > layout.points[parent][1]
    assert layout.solution.proved


def test_a_flowchart_is_orthogonal_and_only_its_way_back_points_up():
    graph = diagram("start>read read>valid valid>pack valid>fix fix>read pack>ship ship>end")
    graph.vertices[2] = replace(graph.vertices[2], shape="diamond")
    layout = drawn(graph)
    at = places(layout)
    assert len({at[name][0] for name in ("start", "read", "valid", "pack", "ship", "end")}) == 1
    assert (backward(layout), layout.solution.non_orthogonal_faces) == (1, 0)
    assert sum(len(route) - 2 for route in layout.routes) == 1


def test_a_cycle_starts_where_the_file_does():
    at = places(drawn(diagram("a>b b>c c>d d>a")))
    assert sorted(at, key=lambda name: at[name][1]) == list("abcd")


def test_shared_ranks_are_level_even_with_edges_within_them():
    at = places(drawn(diagram("a>b b>c a>d c>d d>e x>e", same_rank=[(2, 3), (0, 5)])))
    assert at["c"][1] == at["d"][1]
    assert at["a"][1] == at["x"][1]


def test_an_invisible_edge_ranks_its_ends_and_has_no_route():
    graph = diagram("a>b c>d b>c")
    graph.edges[2] = replace(graph.edges[2], invisible=True)
    layout = drawn(graph)
    assert layout.routes[2] == []
    assert places(layout)["b"][1] < places(layout)["c"][1]


@pytest.mark.parametrize("arcs", ["a>a", "a>a a>a a>a", "a>b b>b b>c b>d x>b", "a>b a>b x>b b>b b>b b>b b>c b>d"])
def test_loops_stay_close_to_their_box(arcs):
    layout = drawn(diagram(arcs))
    assert layout.solution.embedded.crossings == 0
    for (u, v), route in zip(layout.solution.embedded.graph.ends, layout.routes):
        left, top, right, bottom = boxes_of(layout)["vertex", u]
        assert u != v or all(max(left - x, x - right, top - y, y - bottom) <= 24 for x, y in route)


def test_the_many_leaves_of_a_hub_share_several_rows():
    xs = [x for x, _ in drawn(flowing([(0, leaf) for leaf in range(1, 25)])).points]
    assert max(xs) - min(xs) < 1400


def test_three_edges_of_a_symmetric_graph_do_not_cross_in_a_point():
    layout = drawn(flowing([(u, 5 + v) for u in range(5) for v in range(5)]), effort="quick")
    assert layout.solution.embedded.crossings >= 16


@pytest.mark.parametrize("seed", range(12))
def test_a_planar_graph_has_no_crossing_however_its_arrows_run(seed):
    chance, graph = random.Random(seed), networkx.empty_graph(8 + seed)
    for pair in chance.sample(list(combinations(graph, 2)), 3 * len(graph)):
        graph.add_edge(*pair)
        if not networkx.is_planar(graph):
            graph.remove_edge(*pair)
    pairs = [pair if seed % 2 or chance.random() < 0.7 else pair[::-1] for pair in graph.edges]
    layout = drawn(flowing(pairs), effort="quick" if seed else "full")
    assert layout.solution.embedded.crossings == 0
    assert backward(layout) <= len(pairs) / 3


def test_a_grid_needs_no_arrow_back():
    pairs = [(v, w) for v in range(25) for w in (v + 1, v + 5) if w < 25 and (w % 5 or w == v + 5)]
    layout = drawn(flowing(random.Random(0).sample(pairs, len(pairs))))
    assert (layout.solution.embedded.crossings, backward(layout)) == (0, 0)


@pytest.mark.parametrize("seed", range(28))
def test_any_diagram_is_valid_and_has_its_labels_on_their_edges(seed):
    graph = random_diagram(seed, 1 + seed % 14)
    layout = drawn(graph, effort="quick" if seed % 8 else "full", vertices="dots" if seed % 5 == 0 else "auto")
    assert layout.lettering.centres.keys() == layout.lettering.sizes.labels.keys()
    for (kind, edge), centre in layout.lettering.centres.items():
        if kind == "edge" and graph.edges[edge].source != graph.edges[edge].target:
            p, ends = complex(*centre), pairwise(complex(*point) for point in layout.routes[edge])
            assert min(abs(p - a - (b - a) * min(1, max(0, ((p - a) / (b - a)).real))) for a, b in ends) < 4


def test_the_same_diagram_gives_the_same_picture():
    assert drawn(random_diagram(3, 12)).routes == drawn(random_diagram(3, 12)).routes


def test_the_note_tells_what_the_flow_costs():
    drawing = api.draw(diagram("a>b a>c a>d a>e"), goal="readable")
    assert (drawing.non_orthogonal_faces, drawing.lower_bound) == (1, 0)
    assert "Without flow the graph needs 0" in drawing.notes[-1]
    assert api.draw(diagram("a>b a>c"), goal="readable").notes == []
