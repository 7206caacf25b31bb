from random import Random

import networkx as nx
import pytest

from nof_web.graph.embedding.kuratowski import kuratowski_edges
from nof_web.graph.embedding.left_right import is_planar, planar_rotation
from nof_web.graph.plane import PlaneGraph
from tests.support.plane_graphs import random_plane


def random_multigraph(seed):
    random = Random(seed)
    n = random.randint(1, 18)
    return n, [(random.randrange(n), random.randrange(n)) for _ in range(random.randint(0, 3 * n))]


def assert_embeds(n, ends):
    plane = PlaneGraph(planar_rotation(n, ends))  # which checks Euler's formula
    assert [plane.ends(edge) for edge in range(plane.edge_count)] == ends


def assert_kuratowski(n, ends):
    edges = kuratowski_edges(n, ends)
    graph = nx.MultiGraph(ends[edge] for edge in edges)
    for v in [v for v, degree in graph.degree if degree == 2]:
        graph.add_edge(*graph[v])
        graph.remove_node(v)
    models = nx.complete_graph(5), nx.complete_bipartite_graph(3, 3)
    assert any(nx.is_isomorphic(graph, nx.MultiGraph(model)) for model in models)


def test_random_multigraphs_agree_with_networkx():
    answers = set()
    for seed in range(1200):
        n, ends = random_multigraph(seed)
        planar = nx.is_planar(nx.Graph(ends))
        answers.add(planar)
        assert is_planar(n, ends) == planar
        if planar:
            assert_embeds(n, ends)
        else:
            assert planar_rotation(n, ends) is None
    assert answers == {True, False}


@pytest.mark.parametrize("seed", range(15))
def test_a_shuffled_planar_graph_is_embedded_and_one_more_edge_is_judged_rightly(seed):
    plane, random = random_plane(seed, 120, components=1 + seed % 2), Random(seed)
    n, ends = plane.vertex_count, [plane.ends(edge) for edge in range(plane.edge_count)]
    random.shuffle(ends)
    assert_embeds(n, ends)
    ends.append((random.randrange(n), random.randrange(n)))
    assert is_planar(n, ends) == nx.is_planar(nx.Graph(ends))


def test_a_deep_graph_needs_no_recursion():
    assert_embeds(5000, [(v, v + step) for v in range(4998) for step in (1, 2)])


def test_a_kuratowski_subgraph_is_found_exactly_in_the_non_planar_graphs():
    for seed in range(400):
        n, ends = random_multigraph(seed)
        if is_planar(n, ends):
            assert kuratowski_edges(n, ends) == []
        else:
            assert_kuratowski(n, ends)


@pytest.mark.parametrize(
    "graph",
    [nx.circulant_graph(600, [1, 300]), nx.circulant_graph(301, [1, 2]), nx.grid_2d_graph(15, 15, periodic=True)],
    ids=["Möbius ladder", "twisted band", "torus"],
)
def test_a_kuratowski_subgraph_that_goes_around_the_whole_graph(graph):
    assert_kuratowski(len(graph), list(nx.convert_node_labels_to_integers(graph).edges))
