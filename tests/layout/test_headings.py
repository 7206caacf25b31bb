"""Drawings of sketches: they are right, and they look like the sketch."""

from contextlib import suppress
from dataclasses import replace
from random import Random

import pytest

from nof_web import Edge, Graph, InputError, Monitor, Vertex, draw, example, minimize, verify
from nof_web.layout.prepare.parts import split_into_parts
from nof_web.layout.shape import headings
from nof_web.layout.shape.tamassia import orthogonal_shape
from tests.support.sketches import graph_of


def scribble(seed):
    """Edges with bends, loops, parallel edges and crossings, often inside a frame of their own."""
    random, count = Random(seed), 1 + seed % 9

    def place():
        return random.uniform(0, 100), random.uniform(0, 100)

    vertices = [Vertex(v, position=place()) for v in range(count)]
    edges = []
    for _ in range(random.randint(0, 14)):
        bends = tuple(place() for _ in range(random.choice([0, 0, 0, 0, 1, 2, 3])))
        edges.append(Edge(random.randrange(1 + count // 3), random.randrange(count), bends=bends))
    if seed % 2:
        vertices.append(Vertex("frame", position=(-9, -9)))
        edges.append(Edge(count, count, bends=((300, -9), (-9, 300))))
    return Graph(vertices, edges)


def neighbours_in_turn(graph):
    rotation = minimize(graph, embedding="keep").rotation
    return [
        min((around[i:] + around[:i] for i in range(len(around))), default=[], key=str) for around in rotation.values()
    ]


def as_drawn(graph, drawing):
    vertices = [replace(vertex, position=point) for vertex, point in zip(graph.vertices, drawing.layout.points)]
    return Graph(
        vertices, [replace(edge, bends=tuple(route[1:-1])) for edge, route in zip(graph.edges, drawing.routes)]
    )


@pytest.mark.parametrize("slants", ["shortcuts", "forced"])
@pytest.mark.parametrize("patches", [False, True])
def test_scribbles_are_drawn_with_their_embedding(slants, patches, monkeypatch):
    monkeypatch.setattr(headings, "_SMALL", 0)
    if patches:
        monkeypatch.setattr(headings, "_WHOLE", 0)
        monkeypatch.setattr(headings, "_PATCH", 8)
    drawn = 0
    for seed in range(50):
        with suppress(InputError):  # an edge may touch itself
            drawing = draw(graph := scribble(seed), embedding="keep", slants=slants, effort="quick")
            assert verify(drawing) == [], seed
            assert neighbours_in_turn(as_drawn(graph, drawing)) == neighbours_in_turn(graph), seed
            drawn += 1
    assert drawn > 40


def test_without_hubs_the_sketch_costs_no_bend():
    for seed in range(20):
        graph, degree, kept = example("triangulation", 25, seed), [0] * 25, []
        for edge in Random(seed).sample(graph.edges, len(graph.edges)):
            if max(degree[edge.source], degree[edge.target]) < 4:
                kept.append(edge)
                degree[edge.source] += 1
                degree[edge.target] += 1
        for part in split_into_parts(minimize(replace(graph, edges=kept)).solution):
            if part.edges:
                ours, flow = (shape(part, True, Monitor()) for shape in (headings.best_shape, orthogonal_shape))
                assert sum(map(abs, ours.left_turns)) == sum(map(abs, flow.left_turns))


def test_a_spiral_keeps_its_directions():
    places = {"a": (0, 0), "b": (90, 8), "c": (84, 70), "d": (20, 75), "e": (26, 30), "f": (60, 35)}
    at = draw(graph_of("a-b b-c c-d d-e e-f", **places)).positions
    ways = [tuple((q > p) - (q < p) for p, q in zip(at[u], at[v])) for u, v in ("ab", "bc", "cd", "de", "ef")]
    assert ways == [(1, 0), (0, 1), (-1, 0), (0, -1), (1, 0)]


def test_no_region_of_a_large_sketch_drifts_away():
    graph = example("triangulation", 500, 1)
    graph = replace(graph, edges=[edge for i, edge in enumerate(graph.edges) if i % 4])
    points = draw(graph, effort="quick").layout.points
    backwards = 0
    for u, v in graph.ends:
        sketched = (b - a for a, b in zip(graph.vertices[u].position, graph.vertices[v].position))
        backwards += sum(way * (b - a) for way, a, b in zip(sketched, points[u], points[v])) < 0
    assert backwards < len(graph.edges) / 25
