import math
import random
from functools import cache
from statistics import median

import networkx as nx
import pytest

from nof_web import api, verify
from nof_web.formats.write.drawing_json import to_json
from nof_web.graph.model import Edge, Graph, Vertex
from nof_web.layout.labels.labelling import place_labels
from nof_web.layout.labels.marks import Sizes
from nof_web.layout.labels.obstacles import centre_of
from nof_web.layout.labels.room import make_room
from nof_web.layout.labels.room_frame import Frame
from nof_web.layout.labels.room_stretch import ONE, Stretch
from nof_web.layout.pipeline import lay_out
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.dispatch import solve
from tests.support.labelled import WORDS, overlaps, random_graph

SEEDS = range(24)


def bare_layout(graph):
    options = Options(effort="quick")
    return lay_out(solve(graph, options, Monitor()), options, Monitor())


@cache
def sample(seed):
    """A layout before and after room was made. In every fourth, only edges have long labels."""
    before = bare_layout(random_graph(seed, 4 + seed, WORDS if seed % 4 else None))
    return before, make_room(before)


def rotation_of(layout):
    """Per vertex, which dart follows which, from the geometry alone."""

    def angle(dart):
        (ax, ay), (bx, by) = layout.dart_points(dart)[:2]
        return math.atan2(by - ay, bx - ax)

    rings = (sorted(darts, key=angle) for darts in layout.solution.embedded.plane.rotation)
    return [dict(zip(ring, ring[1:] + ring[:1])) for ring in rings]


def assert_same_drawing(before, after):
    assert verify(to_json(after)) == []
    assert rotation_of(after) == rotation_of(before)
    assert to_json(after)["bends"] == to_json(before)["bends"]


def star(labels, directed=False):
    return Graph(
        [Vertex(v, text) for v, text in enumerate(labels)], [Edge(v, 0, directed) for v in range(1, len(labels))]
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_every_label_is_placed_at_full_size_and_overlaps_nothing(seed):
    _, layout = sample(seed)
    graph, picture = layout.solution.embedded.graph, to_json(layout, picture=True)
    assert overlaps(picture) == []
    wanted = [vertex.text for vertex in graph.vertices] + [edge.label for edge in graph.edges if edge.label]
    assert ["".join(label["text"].split()) for label in picture["labels"]] == ["".join(t.split()) for t in wanted]
    assert picture["font_size"] >= 0.25 * layout.unit
    left, top, right, bottom = picture["bounds"]
    for label in picture["labels"]:
        assert abs(2 * label["x"] - left - right) + label["width"] <= right - left + 1e-6
        assert abs(2 * label["y"] - top - bottom) + label["height"] <= bottom - top + 1e-6


@pytest.mark.parametrize("seed", SEEDS)
def test_making_room_keeps_the_drawing(seed):
    before, after = sample(seed)
    assert_same_drawing(before, after)


@pytest.mark.parametrize("seed", SEEDS)
def test_any_request_for_a_stretch_keeps_the_drawing(seed):
    before, _ = sample(seed)
    stretch = Stretch(before)
    for axis in stretch.axes:
        if axis.size:
            low = axis.size * (seed % 5) / 5
            axis.widen(low, low + 1, 30 * ONE * before.unit)
    after = stretch.apply()
    assert_same_drawing(before, after)


@pytest.mark.parametrize("seed", SEEDS)
def test_any_push_keeps_the_drawing(seed):
    before, chance = Stretch(sample(seed)[0]).apply(), random.Random(seed)
    frame = Frame(before)
    for _ in range(4):
        for p in range(len(frame.points)):
            frame.wish(chance.uniform(-1, 1), chance.uniform(-1, 1), [(p, 1)], 3 * before.unit)
        after = frame.give_way(Sizes(0.01, 0.01, inside=False), reach=before.unit)
    assert after.points != before.points
    assert_same_drawing(before, after)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_label_knows_its_face_and_is_nearest_to_its_own_vertex(seed):
    _, layout = sample(seed)
    vertices = layout.points[: len(layout.solution.embedded.graph.vertices)]
    for label in place_labels(layout).labels:
        if label.place == "beside":
            x, y = centre_of(label.box)
            sides = [side for ring in layout.face_rings(label.face) for side in zip(ring, ring[1:] + ring[:1])]
            passed = sum(
                (ay > y) != (by > y) and x < ax + (y - ay) * (bx - ax) / (by - ay) for (ax, ay), (bx, by) in sides
            )
            assert passed % 2 == (label.face != 0)
        if label.kind == "node":
            left, top, right, bottom = label.box
            away = [math.hypot(max(left - x, x - right, 0), max(top - y, y - bottom, 0)) for x, y in vertices]
            assert away.index(min(away)) == label.index


@pytest.mark.parametrize("seed", [5, 10, 15])
def test_without_room_the_text_shrinks_and_still_overlaps_nothing(seed):
    before, after = sample(seed)
    assert overlaps(to_json(before, picture=True)) == []
    assert place_labels(before).font_size / before.unit < place_labels(after).font_size / after.unit


@pytest.mark.parametrize("names", [range(990, 1000), [f"n{v}" for v in range(90, 100)], "一二三四五六七八九十"])
def test_short_ids_stand_inside_their_discs_and_move_nothing(names):
    layout = bare_layout(Graph([Vertex(name) for name in names], [Edge(0, v) for v in range(1, 10)]))
    assert make_room(layout) is layout
    labelling = place_labels(layout)
    assert [label.place for label in labelling.labels] == ["inside"] * 10
    assert all(label.box[2] - label.box[0] < 2 * labelling.vertex_radius for label in labelling.labels)


def test_labels_that_fit_move_nothing():
    layout = bare_layout(Graph([Vertex("Amsterdam"), Vertex("x")], [Edge(0, 1)]))
    assert (make_room(layout).points, make_room(layout).unit) == (layout.points, layout.unit)


def test_loops_parallel_edges_and_equal_labels():
    edges = [Edge(0, v, True, "the same label") for v in (0, 0, 0, 1, 1, 1, 1, 1, 1)]
    picture = to_json(api.draw(Graph([Vertex("a", "twin"), Vertex("b", "twin")], edges)).layout, picture=True)
    assert len(picture["labels"]) == 11
    assert overlaps(picture) == []


def test_arrowheads_point_at_the_rim_of_their_target():
    layout = api.draw(nx.DiGraph([(0, 1), (2, 1)])).layout
    labelling = place_labels(layout)
    assert sorted(labelling.arrows) == [0, 1]
    for tip, *corners in labelling.arrows.values():
        assert math.dist(tip, layout.points[1]) == pytest.approx(labelling.vertex_radius)
        assert all(math.dist(corner, layout.points[1]) > labelling.vertex_radius for corner in corners)


def test_fifty_named_vertices_are_legible_in_a_laptop_pane():
    cities, pixels = ["Amsterdam", "Berlin", "Frankfurt am Main", "Oslo", "Lisbon", "東京", "Bratislava"], []
    for seed in range(5):
        picture = to_json(api.draw(random_graph(seed, 50, cities, edge_labels=0)).layout, picture=True)
        assert verify(picture) == overlaps(picture) == []
        left, top, right, bottom = picture["bounds"]
        pixels.append(picture["font_size"] * min(700 / (right - left), 600 / (bottom - top)))
    assert median(pixels) >= 10
    assert min(pixels) >= 7
