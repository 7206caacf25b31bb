from itertools import combinations

import networkx as nx
import pytest

import nof_web
from nof_web.examples.hardness import reduce_vertex_cover
from nof_web.examples.registry import example
from nof_web.graph.embedding.embed import embed
from tests.support.plane_graphs import integer_program_optimum
from tests.support.sketches import graph_of

K4 = "a-b a-c a-d b-c b-d "
SOURCES = {
    "K4": graph_of(K4 + "c-d"),
    "subdivided K4": graph_of(K4 + "c-x x-y y-z z-d"),
    "wheel": example("wheel", 5),
    "prism": graph_of(nx.circular_ladder_graph(3).edges),
    "cube": example("cube"),
    "octahedron": example("octahedron"),
    "not convex": graph_of(K4 + "c-x x-d", a=(0, 0), b=(90, 0), c=(0, 90), d=(20, 20), x=(20, 50)),
}


def least_cover(graph):
    vertices = range(len(graph.vertices))
    subsets = (subset for size in vertices for subset in combinations(vertices, size))
    return next(subset for subset in subsets if all(u in subset or v in subset for u, v in graph.ends))


@pytest.mark.parametrize("name", SOURCES)
def test_the_optimum_is_the_vertex_cover_plus_the_edges(name):
    source = SOURCES[name]
    reduction, cover = reduce_vertex_cover(source), least_cover(source)
    plane, optimum = reduction.embedded.plane, len(cover) + len(source.edges)
    assert integer_program_optimum(plane) == optimum
    assert len(reduction.witness(cover)) == optimum
    assert plane.overloaded(reduction.witness(cover)) == []

    solution = nof_web.minimize(reduction.graph).solution
    assert (len(solution.faces), solution.proved) == (optimum, True)
    found = reduction.cover(solution.faces)
    assert len(found) == len(cover)
    assert all(u in found or v in found for u, v in source.ends)


@pytest.mark.parametrize("name", SOURCES)
def test_the_stages_are_the_paper_s_and_are_drawn_without_crossings(name):
    reduction = reduce_vertex_cover(SOURCES[name])
    source, dual, cubic, graph = map(embed, (reduction.source, reduction.dual, reduction.cubic, reduction.graph))
    assert all(stage.kept for stage in (source, dual, cubic, graph))
    assert (dual.plane.vertex_count, dual.plane.face_count) == (source.plane.face_count, source.plane.vertex_count)
    assert {len(around) for around in cubic.plane.rotation} == {3}
    assert [v for v, around in enumerate(graph.plane.rotation) if len(around) != 3] == reduction.centres
    for v, face in enumerate(reduction.faces):
        on_face = {graph.plane.origin[d] for d in graph.plane.walks[face][0]}
        assert on_face & set(reduction.centres) == {reduction.centres[d >> 1] for d in source.plane.rotation[v]}


@pytest.mark.parametrize("size", [5, 8])
def test_the_example_is_3_connected(size):
    assert nx.node_connectivity(nx.Graph(example("hardness", size).ends)) == 3


@pytest.mark.parametrize(
    "edges",
    ["", "a-b b-c c-a", K4, K4 + "c-d d-e", K4 + "c-d c-d", K4 + "c-p c-q d-p d-q p-q", nx.complete_graph(5).edges],
)
def test_other_graphs_are_refused(edges):
    with pytest.raises(nof_web.InputError, match="subdivision of a 3-connected planar graph"):
        reduce_vertex_cover(graph_of(edges))
