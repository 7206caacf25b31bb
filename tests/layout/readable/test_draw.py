import random
from itertools import combinations

import networkx as nx
import pytest

from nof_web import Edge, Graph, InfeasibleError, Vertex, draw, minimize, verify
from nof_web.layout.readable import draw as readable_draw
from nof_web.layout.readable.score import stress
from nof_web.options import Guide
from tests.support.drawings import bends


def readable(graph, **choices):
    drawing = draw(graph, goal="readable", **choices)
    assert verify(drawing) == []
    return drawing


def stress_of(drawing):
    graph = drawing.solution.embedded.graph
    return stress(drawing.layout.points[: len(graph.vertices)], graph.ends)


def swapped(before, after):
    """The share of vertex pairs that have changed sides on either axis."""
    pairs = list(combinations(before.positions, 2))
    old, new = before.positions, after.positions
    return sum(any((old[u][k] - old[v][k]) * (new[u][k] - new[v][k]) < 0 for k in (0, 1)) for u, v in pairs) / len(
        pairs
    )


@pytest.fixture(scope="module")
def karate():
    return readable(nx.Graph(nx.karate_club_graph().edges))


@pytest.mark.parametrize("seed", range(24))
def test_any_multigraph_is_drawn_validly_and_a_planar_one_without_crossings(seed):
    rng = random.Random(seed)
    n = rng.randint(1, 14)
    edges = [
        Edge(rng.randrange(n), rng.randrange(n), invisible=rng.random() < 0.05) for _ in range(rng.randint(0, 3 * n))
    ]
    graph = Graph([Vertex(v) for v in range(n)], edges)
    drawing = readable(graph, effort="quick")
    if nx.is_planar(nx.Graph(graph.visible().ends)):
        assert drawing.crossings == 0
        assert drawing.lower_bound <= minimize(graph).non_orthogonal_faces <= drawing.non_orthogonal_faces


def test_the_karate_club_shows_its_two_factions(karate):
    clubs = nx.get_node_attributes(nx.karate_club_graph(), "club")
    left = set(sorted(karate.positions, key=karate.positions.get)[:17])
    assert max(sum(clubs[v] == club for v in left) for club in ("Mr. Hi", "Officer")) >= 14
    assert stress_of(karate) < 0.14
    assert karate.crossings < 80  # a straight-line drawing by stress has about 97


def test_a_grid_is_drawn_as_a_grid():
    drawing = readable(nx.convert_node_labels_to_integers(nx.grid_2d_graph(4, 5)))
    assert drawing.non_orthogonal_faces == 0
    assert all(len(route) == 2 for route in drawing.routes)
    assert sorted(len(set(axis)) for axis in zip(*drawing.positions.values())) == [4, 5]


def test_a_mesh_of_triangles_is_not_bent_to_save_a_face():
    assert bends(readable(nx.Graph(nx.triangular_lattice_graph(4, 6).edges))) <= 2
    assert bends(readable(nx.wheel_graph(12))) == 0


def test_a_planar_graph_is_annealed_even_if_no_lenient_start_loses_its_crossings(monkeypatch):
    monkeypatch.setattr("nof_web.place.grid.weights.ROOMS", ())
    graph = nx.icosahedral_graph()
    drawing = readable(graph)
    assert drawing.crossings == 0
    assert 0 < bends(drawing) <= bends(draw(graph)) / 2  # neither the straight sketch nor the other goal's picture


@pytest.mark.parametrize("seed", range(6))
def test_a_network_lies_rather_than_stands(seed):
    xs, ys = zip(*readable(nx.random_labeled_tree(11, seed=seed), vertices="dots").positions.values())
    assert max(xs) - min(xs) >= max(ys) - min(ys)


def test_the_same_graph_gives_the_same_drawing():
    assert readable(nx.petersen_graph()).routes == readable(nx.petersen_graph()).routes


def test_a_complete_graph_has_no_three_edges_through_a_point():
    assert readable(nx.complete_graph(16), effort="quick").crossings >= 588  # the least for any drawing of K16


def test_an_added_edge_moves_little(karate):
    after = readable(nx.Graph([*nx.karate_club_graph().edges, (11, 12)]), like=karate)
    assert swapped(karate, after) < 0.06


def test_a_mirrored_guide_gives_the_mirrored_drawing(karate):
    guide = karate.guide
    mirrored = Guide(
        tuple((name, (-x, y)) for name, (x, y) in guide.positions),
        tuple((u, v, tuple((-x, y) for x, y in bends)) for u, v, bends in guide.routes),
    )
    after = readable(nx.Graph(nx.karate_club_graph().edges), like=mirrored)
    right = max(x for route in karate.routes for x, _ in route)
    assert after.routes == [[(right - x, y) for x, y in route] for route in karate.routes]


def test_a_dragged_vertex_stays_where_it_was_put(karate):
    top = min(y for _, y in karate.positions.values()) - 2 * karate.layout.unit
    guide = karate.guide
    moved = tuple((name, (x, top if name == "11" else y)) for name, (x, y) in guide.positions)
    after = readable(nx.Graph(nx.karate_club_graph().edges), like=Guide(moved, guide.routes, held=("11",)))
    assert min(after.positions, key=lambda v: after.positions[v][1]) == 11


def test_a_sketch_keeps_its_embedding_and_its_bound():
    wheel = nx.wheel_graph(9)
    pos = {0: (0, 0), **nx.circular_layout(range(1, 9))}
    exact, drawing = draw(wheel, pos=pos), readable(wheel, pos=pos)
    assert drawing.to_json()["embedding"] == "keep"
    assert drawing.lower_bound == exact.lower_bound
    assert drawing.solution.embedded.plane.next_around == exact.solution.embedded.plane.next_around


def test_at_most_is_never_exceeded():
    assert readable(nx.wheel_graph(9), at_most=5).non_orthogonal_faces <= 5
    with pytest.raises(InfeasibleError):
        readable(nx.wheel_graph(9), at_most=1)


def test_past_the_size_limit_the_other_goal_draws_and_a_note_says_so(monkeypatch):
    monkeypatch.setattr(readable_draw, "MOST_VERTICES", 5)
    drawing = readable(nx.wheel_graph(9))
    assert drawing.proved
    assert "up to 5 vertices" in drawing.notes[-1]
