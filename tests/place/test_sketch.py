import math
from dataclasses import replace
from itertools import combinations
from statistics import median

import networkx as nx
import pytest

from nof_web.graph.embedding.embed import embed
from nof_web.graph.model import Edge, Graph, Vertex
from nof_web.options import Options
from nof_web.place.sketch import readable_sketch
from tests.support.plane_graphs import as_embedded, random_plane
from tests.support.sketches import cyclic_orders, graph_of


def assert_readable(sketch, room):
    points = [vertex.position for vertex in sketch.vertices]
    assert min(math.dist(a, b) for a, b in combinations(points, 2)) >= room
    assert 45 <= median(math.dist(points[u], points[v]) for u, v in sketch.ends if u != v) <= 200


def assert_crossing_free(sketch):
    embedded = embed(replace(sketch, rotation=None), Options(embedding="keep", max_crossings=0))
    assert embedded.crossings == 0
    return embedded.plane


@pytest.mark.parametrize("seed", range(12))
def test_a_planar_multigraph_is_sketched_evenly_without_crossings_or_bends(seed):
    sketch = readable_sketch(as_embedded(random_plane(seed, 50, components=1 + seed % 3)).graph)
    assert_crossing_free(sketch)
    assert_readable(sketch, room=25)
    assert not any(edge.bends for edge in sketch.edges)


@pytest.mark.parametrize("seed", range(12))
def test_a_stated_rotation_is_what_the_sketch_shows(seed):
    plane = random_plane(seed, 4 + 2 * seed, components=1 + seed % 2)
    sketch = readable_sketch(replace(as_embedded(plane).graph, rotation=plane.rotation))
    assert cyclic_orders(assert_crossing_free(sketch)) == cyclic_orders(plane)


@pytest.mark.parametrize(
    "graph",
    [
        nx.icosahedral_graph(),
        nx.cartesian_product(nx.cycle_graph(3), nx.path_graph(60)),
        nx.complete_bipartite_graph(2, 40),
        nx.star_graph(200),
        nx.random_labeled_tree(400, seed=1),
        nx.triangular_lattice_graph(24, 50),
    ],
    ids=["icosahedron", "nested triangles", "two hubs", "star", "tree", "lattice"],
)
def test_shapes_that_crowd_other_methods(graph):
    sketch = readable_sketch(graph_of(graph.edges))
    assert_crossing_free(sketch)
    assert min(math.dist(a.position, b.position) for a, b in combinations(sketch.vertices, 2)) >= 5


def test_a_non_planar_graph_is_spread_and_its_crossings_can_be_kept():
    sketch = readable_sketch(graph_of(nx.karate_club_graph().edges))
    assert_readable(sketch, room=25)
    assert embed(sketch, Options(embedding="keep")).crossings > 0


def test_all_but_the_geometry_stays_and_the_result_is_reproducible():
    vertices = [Vertex("a", "A", (5, 5), "#ff0000"), Vertex("b"), Vertex("c")]
    graph = Graph(vertices, [Edge(0, 1, True, "x", bends=((1, 2),))], "name")
    sketch = readable_sketch(graph)
    assert sketch == readable_sketch(graph)
    assert [replace(v, position=None) for v in sketch.vertices] == [replace(v, position=None) for v in vertices]
    assert (sketch.edges, sketch.name) == ([Edge(0, 1, True, "x")], "name")
    assert len({v.position for v in sketch.vertices}) == 3
    assert readable_sketch(Graph()) == Graph()
