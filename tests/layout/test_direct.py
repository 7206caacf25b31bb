import random

import networkx as nx
import pytest

from nof_web import Drawing, Edge, Graph, Monitor, Options, Vertex, minimize, verify
from nof_web.layout.direct import layout_of


def drawn(points, routes):
    index = {point: v for v, point in enumerate(points)}
    graph = Graph([Vertex(v) for v in range(len(points))], [Edge(index[r[0]], index[r[-1]]) for r in routes])
    layout = layout_of(graph, Options(goal="readable"), points, routes, Monitor())
    return Drawing(layout.solution, layout)


def test_a_crossing_between_grid_points_leaves_the_routes_as_they_are():
    routes = [[(0, 0), (3, 1)], [(0, 1), (2, 0)]]
    drawing = drawn([(0, 0), (3, 1), (0, 1), (2, 0)], routes)
    assert (drawing.routes, drawing.crossings, drawing.non_orthogonal_faces) == (routes, 1, 1)


def test_only_the_faces_beside_the_slanted_piece_of_an_edge_count():
    square = [(0, 0), (4, 0), (4, 4), (0, 4)]
    sides = [[a, b] for a, b in zip(square, square[1:] + square[:1])]
    drawing = drawn([*square, (2, 2), (8, 4)], [*sides, [(2, 2), (6, 2), (8, 4)]])
    assert (drawing.crossings, drawing.non_orthogonal_faces, drawing.lower_bound) == (1, 1, 0)


def test_an_edge_may_bend_in_a_crossing():
    square = [(0, 0), (4, 0), (4, 4), (0, 4)]
    sides = [[a, b] for a, b in zip(square, square[1:] + square[:1])]
    drawing = drawn([*square, (2, 3), (8, 1)], [*sides, [(2, 3), (4, 1), (8, 1)]])
    assert (drawing.crossings, drawing.non_orthogonal_faces, verify(drawing)) == (1, 1, [])


def test_a_plane_drawing_gets_the_bound_of_all_embeddings():
    rim = [(2, 0), (1, 2), (-1, 2), (-2, 0), (-1, -2), (1, -2)]
    drawing = drawn([(0, 0), *rim], [*([(0, 0), p] for p in rim), *map(list, zip(rim, rim[1:] + rim[:1]))])
    assert (drawing.non_orthogonal_faces, drawing.lower_bound) == (7, minimize(nx.wheel_graph(7)).lower_bound)


@pytest.mark.parametrize("seed", range(10))
def test_random_geometry_is_counted_as_the_verifier_counts_it(seed):
    rng = random.Random(seed)
    points = [(rng.randrange(10**5), rng.randrange(10**5)) for _ in range(12)]
    routes = [[a, (a[0], b[1]), b] if rng.random() < 0.8 else [a, b] for a, b in zip(points[::2], points[1::2])]
    assert verify(drawn(points, routes)) == []
