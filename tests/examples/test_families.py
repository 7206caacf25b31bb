from itertools import combinations

import networkx as nx
import pytest

from nof_web.errors import InputError
from nof_web.examples.registry import FAMILIES, example
from nof_web.graph.embedding.core import links_of, reduce_to_core
from nof_web.graph.embedding.embed import embed
from nof_web.graph.layers import outer_layers
from nof_web.options import Options

SOLIDS = {
    "tetrahedron": nx.tetrahedral_graph,
    "cube": nx.cubical_graph,
    "octahedron": nx.octahedral_graph,
    "dodecahedron": nx.dodecahedral_graph,
    "icosahedron": nx.icosahedral_graph,
}
SIZED = [name for name in FAMILIES if name not in (*SOLIDS, "complete", "hardness")]


def plane_of(graph):
    return embed(graph, Options(embedding="keep", max_crossings=0)).plane


@pytest.mark.parametrize("name", [name for name in FAMILIES if name != "complete"])
def test_a_planar_example_is_simple_connected_and_comes_with_positions(name):
    graph = example(name)
    assert graph == example(name)
    assert graph.has_positions
    assert graph.adjacent_pairs == len(graph.edges)
    assert len(plane_of(graph).components) == 1


@pytest.mark.parametrize("name", SIZED)
def test_small_and_large_sizes_have_an_embedding(name):
    for size in (9, 12, 1500):
        plane = plane_of(example(name, size, seed=size))
        assert (plane.vertex_count, len(plane.components)) == (size, 1)


@pytest.mark.parametrize("name", SOLIDS)
def test_the_solids(name):
    assert nx.is_isomorphic(nx.Graph(example(name).ends), SOLIDS[name]())


@pytest.mark.parametrize("name", ["series-parallel", "nested-series-parallel", "outerplanar"])
def test_series_parallel_graphs_fold_away(name):
    ends = example(name, 400, seed=3).ends
    assert nx.is_biconnected(nx.Graph(ends))
    assert reduce_to_core(links_of(ends, range(len(ends)))) == []


@pytest.mark.parametrize("k", [1, 2, 5])
def test_k_outerplanar_graphs_have_k_layers(k):
    assert len(set(outer_layers(plane_of(example(f"{k}-outerplanar", 60))))) == k


def test_an_apollonian_network_is_a_chordal_triangulation():
    graph = nx.Graph(example("apollonian", 25).ends)
    assert nx.is_chordal(graph)
    assert graph.number_of_edges() == 3 * 25 - 6


@pytest.mark.parametrize("seed", range(4))
def test_a_random_triangulation_is_delaunay(seed):
    graph = example("triangulation", 40, seed)
    plane, points = plane_of(graph), [complex(*vertex.position) for vertex in graph.vertices]
    for (walk,) in plane.walks[1:]:
        a, b, c = (points[plane.origin[d]] for d in walk)
        w = (c - a) / (b - a)
        centre = a + (b - a) * (w - abs(w) ** 2) / (2j * w.imag)
        assert min(abs(point - centre) for point in points) >= abs(a - centre) * (1 - 1e-9)
    assert graph != example("triangulation", 40, seed + 1)


def test_complete_graphs():
    assert example("complete", 7).ends == list(combinations(range(7), 2))


@pytest.mark.parametrize(
    ("name", "size", "message"),
    [
        ("whale", None, "no example 'whale'; the examples are wheel,"),
        ("0-outerplanar", None, "no example"),
        ("wheel", 3, "from 4 to 100,000, not 3"),
        ("cube", 9, "must be 8, not 9"),
        ("path", 2.5, "not 2.5"),
    ],
)
def test_a_bad_request_is_named(name, size, message):
    with pytest.raises(InputError, match=message):
        example(name, size)
