"""Graphs with crossings: the choice of planarization, face set and outer face, and how edges cross."""

from itertools import combinations, pairwise
from math import atan2, dist, tau
from random import Random

import networkx
import pytest

from nof_web import Monitor, Options, draw, minimize, verify
from nof_web.graph.embedding.embed import embed
from nof_web.graph.planarization.variants import CrossedBlock
from nof_web.layout.untangle.fan_search import aim_fans
from nof_web.layout.untangle.outer_face import shallowest_faces
from nof_web.layout.untangle.turning import Turning
from tests.support.drawings import assert_shows_its_embedding, clearance, slanted_faces
from tests.support.sketches import check_embedded, graph_of


def stress(graph, positions):
    ratios = [
        dist(positions[u], positions[v]) / steps
        for u, row in networkx.all_pairs_shortest_path_length(graph)
        for v, steps in row.items()
        if steps
    ]
    return 1 - sum(ratios) ** 2 / sum(ratio * ratio for ratio in ratios) / len(ratios)


def spread(drawing):
    """The sharpest angle at any vertex, as a share of a full turn divided by its degree."""
    rays = {}
    for route in drawing.routes:
        for (x, y), (to_x, to_y) in route[:2], route[:-3:-1]:
            rays.setdefault((x, y), []).append(atan2(to_y - y, to_x - x))
    fans = [sorted(angles) for angles in rays.values()]
    return min((b - a) * len(fan) / tau for fan in fans for a, b in pairwise([*fan, fan[0] + tau]))


def crossing_sines(drawing):
    segments = [(complex(*a), complex(*b)) for route in drawing.routes for a, b in pairwise(route)]

    def parts(a, b, c, d):
        return ((b - a).conjugate() * (c - a)).imag * ((b - a).conjugate() * (d - a)).imag < 0

    ratios = [
        (b - a) / (d - c) for (a, b), (c, d) in combinations(segments, 2) if parts(a, b, c, d) and parts(c, d, a, b)
    ]
    return [abs(ratio.imag) / abs(ratio) for ratio in ratios]


def assert_sound(drawing):
    assert verify(drawing) == []
    assert_shows_its_embedding(drawing.layout)
    assert slanted_faces(drawing.layout) == drawing.solution.faces
    assert clearance(drawing.layout) >= drawing.layout.unit - 1e-9
    sines = crossing_sines(drawing)
    assert len(sines) == drawing.crossings
    assert min(sines) > 0.59


def test_the_karate_club_is_no_spiral():
    graph = networkx.karate_club_graph()
    drawing = draw(graph)
    assert_sound(drawing)
    assert drawing.proved
    assert drawing.non_orthogonal_faces <= minimize(graph).non_orthogonal_faces
    assert stress(graph, drawing.positions) < 0.28
    assert max(len(route) - 2 for route in drawing.routes) <= 4


def test_a_crowded_figure_keeps_its_angles_and_its_distances():
    drawing = draw(networkx.complete_bipartite_graph(5, 11))
    assert_sound(drawing)
    assert spread(drawing) > 0.08


@pytest.mark.parametrize("seed", range(8))
def test_no_choice_costs_a_face(seed):
    """With several components, which may share a non-orthogonal outer face, and with loops and parallel edges."""
    graph = networkx.MultiGraph(networkx.barabasi_albert_graph(13, 3, seed=seed))
    graph.add_edges_from([(0, 0), (1, 13), (13, 13), *[(2, 3)] * (seed % 4)])
    others = [networkx.star_graph(6), networkx.complete_graph(5), networkx.empty_graph(1)]
    graph = networkx.disjoint_union_all([graph, *map(networkx.MultiGraph, others[seed % 3 : seed // 2])])
    drawing = draw(graph)
    assert_sound(drawing)
    assert drawing.lower_bound == drawing.non_orthogonal_faces <= minimize(graph).non_orthogonal_faces
    assert any("planarization" in note for note in drawing.notes)


def test_free_edges_cross_straight():
    slanted = 0
    for seed in range(6, 12):
        drawing = draw(networkx.gnm_random_graph(10, 27, seed=seed))
        assert_sound(drawing)
        slanted += min(crossing_sines(drawing)) < 0.999
    assert slanted


def test_forced_slants_cross_squarely():
    assert min(crossing_sines(draw(networkx.gnm_random_graph(10, 27, seed=8), slants="forced"))) == 1


@pytest.mark.parametrize("seed", range(6))
def test_a_variant_is_a_planarization_of_the_same_graph(seed):
    edges = [*networkx.gnm_random_graph(12, 32, seed=seed).edges, *combinations(range(11, 16), 2), (3, 3), (0, 20)]
    embedded, random = embed(graph_of(edges), Options(effort="quick")), Random(seed)
    block = CrossedBlock(embedded, range(len(embedded.graph.vertices)))
    for size in 0, 2, 5:
        variant = check_embedded(
            block.variant(embedded, random.sample(range(len(block.number)), size), random, Monitor())
        )
        assert not variant.left_out
        assert variant.crossings < 2 * embedded.crossings


@pytest.mark.parametrize("seed", range(4))
def test_aimed_fans_turn_no_more_with_as_many_faces(seed):
    solution = minimize(networkx.gnm_random_graph(14, 45, seed=seed), effort="quick").solution
    plane = solution.embedded.plane
    turning = Turning(plane, 14, solution.faces, Monitor())
    turning.set_outer(1)
    before = turning.settle()
    aim_fans(turning, rounds=3, steps=10**6)
    assert len(turning.faces) == len(solution.faces)
    assert not plane.overloaded(turning.faces)
    afresh = Turning(plane, 14, turning.faces, Monitor())
    afresh.set_outer(1)
    assert afresh.settle() == turning.settle() <= before


def test_the_shallowest_face_of_a_tube_is_in_its_middle():
    tube = networkx.convert_node_labels_to_integers(networkx.grid_2d_graph(8, 4, periodic=(False, True)))
    embedded = embed(graph_of(list(tube.edges)))
    plane = embedded.plane
    (walk,) = plane.walks[shallowest_faces(plane, plane.vertex_count)[0]]
    assert {int(embedded.graph.vertices[plane.origin[dart]].id) // 4 for dart in walk} == {3, 4}
