import networkx as nx

from nof_web.graph.plane import PlaneGraph
from nof_web.solve.decompositions.series_parallel import series_parallel_decomposition
from tests.support.plane_graphs import random_plane


def has_k4_minor(plane):
    """A simple graph has none exactly if it vanishes when vertices of degree at most two are bypassed."""
    graph = nx.Graph(pair for e in range(plane.edge_count) if len(set(pair := plane.ends(e))) == 2)
    while low := [v for v in graph if graph.degree(v) <= 2]:
        if graph.degree(low[0]) == 2:
            graph.add_edge(*graph[low[0]])
        graph.remove_node(low[0])
    return len(graph) > 0


def test_width_two_exactly_where_there_is_no_k4_minor():
    found = 0
    for seed in range(400):
        plane = random_plane(seed, 2 + seed % 45, loops=seed % 3 == 0, components=1 + seed % 2)
        decomposition = series_parallel_decomposition(plane)
        assert (decomposition is None) == has_k4_minor(plane)
        if decomposition:
            found += 1
            assert decomposition.fault() is None
            assert decomposition.width() <= 2
    assert 100 < found < 390


def test_graphs_with_no_edge():
    assert series_parallel_decomposition(PlaneGraph([])).merges == []
    assert series_parallel_decomposition(PlaneGraph([[], []])).merges == []
