"""Compaction with sizes, judged from the geometry alone."""

import math
import random
from dataclasses import replace
from itertools import combinations, pairwise

import pytest

from nof_web import api, verify
from nof_web.formats.write.drawing_json import to_json
from nof_web.graph.arrangement import DegenerateError, arrange
from nof_web.graph.model import Edge, Graph, Group, Vertex
from nof_web.layout.compact.sized import program
from nof_web.layout.compact.sized.fit import with_sizes
from nof_web.layout.direct import counted_layout
from nof_web.measure.sizes import measure
from nof_web.monitor import Monitor
from nof_web.options import Options
from tests.support.drawings import assert_shows_its_embedding, slanted_faces
from tests.support.labelled import WORDS, bare_layout, boxes_of, holds, meet, overlaps, random_graph

SHAPES = [None, "box", "ellipse", "circle", "diamond", "hexagon", "cylinder", "none"]
CITIES = ["Amsterdam", "Berlin", "Frankfurt am Main", "Oslo", "Lisbon", "東京", "Bratislava"]


def fitted(layout):
    return with_sizes(layout, measure(layout.solution.embedded.graph, layout.options), Monitor())


def decorated(graph, seed):
    """With shapes, end labels, an invisible edge, and groups of which one lies in another."""
    chance, count = random.Random(seed), len(graph.vertices)
    vertices = [replace(vertex, shape=chance.choice(SHAPES)) for vertex in graph.vertices]
    edges = [
        replace(edge, head_label="0..*", tail_label="1") if chance.random() < 0.15 else edge for edge in graph.edges
    ]
    edges.insert(1, Edge(0, count - 1, label="unseen", invisible=True))
    groups = [
        Group("a", "Outer group", None, (count - 1,)),
        Group("b", chance.choice(WORDS), 0, (count - 2,)),
        Group("c", None, None, (0, 1)),
    ]
    return Graph(vertices, edges, groups=groups)


def placed_at_random(graph, seed):
    """Straight edges and a few with one bend, which cross at any angle."""
    chance = random.Random(seed)
    graph = replace(
        graph, edges=list({frozenset((e.source, e.target)): e for e in graph.edges if e.source != e.target}.values())
    )
    while True:
        points = [(chance.randrange(24), chance.randrange(18)) for _ in graph.vertices]
        routes = [
            [points[u], *[(points[u][0], points[v][1])] * (chance.random() < 0.2), points[v]] for u, v in graph.ends
        ]
        routes = [[] if edge.invisible else route for edge, route in zip(graph.edges, routes)]
        try:
            found = arrange(points, filter(None, routes))
        except DegenerateError:
            continue
        if all(len(found.rotation[v]) == 4 for v in found.crossings):
            return counted_layout(graph, Options(goal="readable"), points, routes, 2)


def crossed_edges(layout):
    """Per edge, the edges that it crosses in order, found from the routes."""
    graph = layout.solution.embedded.graph
    routes = [layout.route(edge) for edge in range(len(graph.edges))]
    embedded = counted_layout(graph, layout.options, layout.points[: len(graph.vertices)], routes).solution.embedded
    at = [[embedded.plane.origin[dart] for dart in path[1:]] for path in embedded.paths]
    return [[[other for other, passed in enumerate(at) if c in passed] for c in crossings] for crossings in at]


def assert_has_room(before, after):
    graph = before.solution.embedded.graph
    assert verify(to_json(after)) == []
    assert crossed_edges(after) == crossed_edges(before)
    wanted = {key for key in measure(graph, before.options).labels if key[0] != "group" or key[1] in after.frames}
    assert after.lettering.centres.keys() == wanted
    boxes, members = boxes_of(after), graph.all_members()
    for group, frame in after.frames.items():
        assert {v for v in range(len(graph.vertices)) if holds(frame, boxes["vertex", v])} == set(members[group])
    assert all(holds(a, b) or holds(b, a) for a, b in combinations(after.frames.values(), 2) if meet(a, b))


def text_size(layout, pane):
    """In pixels, when the picture is fitted to the pane."""
    left, top, right, bottom = (picture := to_json(layout, picture=True))["bounds"]
    return picture["font_size"] * min(pane[0] / (right - left), pane[1] / (bottom - top))


@pytest.mark.parametrize("seed", range(18))
def test_every_box_has_its_room_in_the_same_drawing(seed):
    graph = random_graph(seed, 4 + seed % 16, WORDS if seed % 4 else None, edge_labels=0.3 + (seed % 4 == 0))
    graph = decorated(graph, seed) if seed % 3 == 0 else graph
    before = bare_layout(graph, vertices="dots" if seed % 5 == 0 else "auto", effort="full" if seed % 2 else "quick")
    after = fitted(before)
    assert_has_room(before, after)
    assert overlaps(after) == []
    if after.routes is None:
        assert_shows_its_embedding(after)
        assert slanted_faces(after) == before.solution.faces


@pytest.mark.parametrize("seed", range(7))
def test_edges_that_cross_at_any_angle_keep_their_crossings(seed):
    graph = random_graph(seed, 6 + seed, CITIES, edge_labels=0.15)
    before = placed_at_random(decorated(graph, seed) if seed % 2 else graph, seed)
    after = fitted(before)
    assert_has_room(before, after)
    assert overlaps(after) == []


def test_a_large_program_is_solved_window_by_window(monkeypatch):
    monkeypatch.setattr(program, "_WHOLE", 10)
    monkeypatch.setattr(program, "_WINDOW", 8)
    before = bare_layout(random_graph(3, 25))
    after = fitted(before)
    assert_has_room(before, after)
    assert overlaps(after) == []


@pytest.mark.parametrize("seed", range(30))
def test_the_simplex_method_finds_the_cheapest_values(seed):
    """Against all whole values in a range: a program of differences has a whole optimum."""
    chance, found = random.Random(seed), program.Program([0, 3, 6])
    hinges = [(*chance.sample(range(3), 2), chance.randint(-3, 3), chance.random(), chance.random()) for _ in range(7)]
    hinges.append((2, 0, 2, math.inf, 0))
    for a, b, value, below, above in hinges:
        found.hinge(((a, 1), (b, -1)), value, below, above)

    def cost(x):
        excesses = [(x[a] - x[b] - value, below, above) for a, b, value, below, above in hinges]
        return sum(-excess * below if excess < -0.01 else excess * above for excess, below, above in excesses)

    best = min(cost((0, y, z)) for y in range(-7, 8) for z in range(-7, 8))
    assert cost(found.solve(Monitor())) == pytest.approx(best, abs=0.01)


@pytest.mark.parametrize("leaves", [7, 30])
def test_arrows_meet_a_hub_at_distinct_points(leaves):
    graph = Graph([Vertex(v, f"Stop {v}") for v in range(leaves + 1)], [Edge(v + 1, 0, True) for v in range(leaves)])
    layout = api.draw(graph).layout
    (x, y), size, tips = layout.points[0], layout.lettering.sizes.vertices[0], []
    for edge in range(leaves):
        dx, dy = layout.route(edge)[-2][0] - x, layout.route(edge)[-2][1] - y
        share = 0.5 / max(abs(dx) / size.width, abs(dy) / size.height)
        tips.append((share * dx, share * dy))
    assert min(math.dist(a, b) for a, b in combinations(tips, 2)) >= 4


@pytest.mark.parametrize("neighbours", range(7))
def test_a_loop_is_small_and_has_no_slant_outside_its_ends(neighbours):
    edges = [Edge(0, 0, True), *(Edge(0, v + 1) for v in range(neighbours))]
    layout = api.draw(Graph([Vertex(f"State {v}") for v in range(neighbours + 1)], edges)).layout
    bends, (left, top, right, bottom) = layout.route(0)[1:-1], boxes_of(layout)["vertex", 0]
    assert all(a[0] == b[0] or a[1] == b[1] for a, b in pairwise(bends))
    assert all(holds((left - 40, top - 40, right + 40, bottom + 40), (x, y, x, y)) for x, y in bends)


def test_loops_parallel_edges_and_equal_labels():
    edges = [Edge(0, v, True, "the same label") for v in (0, 0, 0, 1, 1, 1, 1, 1, 1)]
    layout = api.draw(Graph([Vertex("a", "twins"), Vertex("b", "twins")], edges)).layout
    assert len(layout.lettering.centres) == 9
    assert overlaps(layout) == []


def test_slanted_parallel_edges_run_beside_the_straight_one():
    graph = Graph([Vertex("Source"), Vertex("Target")], [Edge(0, 1, True)] * 3)
    ends = (0, 0), (12, 0)
    routes = [list(ends), [ends[0], (6, 5), ends[1]], [ends[0], (5, 9), ends[1]]]
    layout = fitted(counted_layout(graph, Options(), ends, routes, 4))
    assert verify(to_json(layout)) == []
    level = layout.points[0][1]
    (near,), (far,) = ({y - level for _, y in layout.route(edge)[1:-1]} for edge in (1, 2))
    assert 8 <= near <= 15
    assert 8 <= far - near <= 15


def test_each_end_label_is_on_its_own_half_of_the_edge():
    edge = Edge(0, 1, head_label="eth0/1", tail_label="xe-0/0/12")
    layout = api.draw(Graph([Vertex("Router"), Vertex("Switch")], [edge])).layout
    for kind, own in (("tail", 0), ("head", 1)):
        away = [math.dist(layout.lettering.centres[kind, 0], point) for point in layout.points]
        assert away[own] < 0.7 * away[1 - own]


def test_names_in_a_dense_network_are_legible_and_apart():
    chance = random.Random(1)
    pairs = chance.sample(list(combinations(range(30), 2)), 64)
    graph = Graph([Vertex(v, chance.choice(CITIES)) for v in range(30)], [Edge(*pair) for pair in pairs])
    layout = api.draw(graph, effort="quick").layout
    assert layout.lettering.sizes.look == "dots"
    assert len(layout.lettering.centres) == 30
    assert verify(to_json(layout)) == overlaps(layout, lines=False) == []
    assert text_size(layout, (1920, 1080)) >= 14


def test_a_group_is_framed_if_a_rectangle_holds_just_its_members():
    vertices = [Vertex(f"Stop {v}", position=(v, 0)) for v in range(5)]
    groups = [Group("ends", "Ends", None, (0, 4)), Group("middle", "The middle of the line", None, (1, 2))]
    drawing = api.draw(Graph(vertices, [Edge(v, v + 1) for v in range(4)], groups=groups))
    assert list(drawing.layout.frames) == [1]
    assert holds(drawing.layout.frames[1], boxes_of(drawing.layout)["group", 1])
    assert boxes_of(drawing.layout)["group", 1][3] <= boxes_of(drawing.layout)["vertex", 1][1]
    assert [note for note in drawing.notes if "(Ends)" in note and "--goal readable" in note]
    assert [group["id"] for group in drawing.to_json()["unframed_groups"]] == ["ends"]


def test_a_diagonal_edge_may_leave_through_the_corner_of_a_frame():
    graph = Graph([Vertex("Inside"), Vertex("Outside")], [Edge(0, 1)], groups=[Group("g", "Title", None, (0,))])
    before = counted_layout(graph, Options(), [(0, 0), (2, 2)], [[(0, 0), (2, 2)]])
    after = fitted(before)
    assert list(after.frames) == [0]
    assert overlaps(after) == []


def test_a_long_row_of_boxes_is_turned_unless_it_has_a_flow():
    row = Graph([Vertex(f"Hauptbahnhofsvorplatz{v}") for v in range(12)], [Edge(v, v + 1, True) for v in range(11)])
    for flow, xs in ((None, 1), ("right", 12)):
        points = [(v, 0) for v in range(12)]
        layout = counted_layout(replace(row, flow=flow), Options(), points, [list(pair) for pair in pairwise(points)])
        assert len({x for x, _ in fitted(layout).points}) == xs


def test_fifty_boxes_are_legible_in_a_laptop_pane():
    sizes = [text_size(api.draw(random_graph(seed, 50, CITIES, 0)).layout, (1400, 800)) for seed in range(2)]
    assert min(sizes) >= 11
