import math
from dataclasses import replace
from itertools import combinations
from random import Random

import pytest

from nof_web.errors import InputError, TooManyCrossingsError
from nof_web.graph.embedding.embed import embed
from nof_web.graph.model import Graph
from nof_web.graph.plane import OUTER_FACE
from nof_web.graph.segments import turn
from nof_web.options import Options
from tests.support.sketches import check_embedded, graph_of

KEEP = Options(embedding="keep")
SQUARE = {"a": (0, 0), "b": (9, 0), "c": (9, 9), "d": (0, 9)}
HEXAGON = dict(zip("abcdef", [(2, 0), (1, 2), (-1, 2), (-2, 0), (-1, -2), (1, -2)]))


def kept(graph, **options):
    embedded = check_embedded(embed(graph, replace(KEEP, **options)))
    assert embedded.kept
    return embedded


def test_the_outer_face_is_the_sketch_s_and_not_the_longest():
    plane = kept(graph_of("a-b b-c c-a a-x x-y", a=(0, 0), b=(9, 0), c=(0, 9), x=(1, 1), y=(2, 2))).plane
    assert plane.rotation[0] == [0, 6, 5]
    assert sorted(plane.walks[OUTER_FACE][0]) == [0, 2, 4]


def test_components_and_isolated_vertices_lie_in_their_faces():
    plane = kept(graph_of("a-b b-c c-d d-a a-c p-q", **SQUARE, p=(6, 1), q=(8, 2), x=(1, 7), y=(20, 5))).plane
    assert plane.host_face == [OUTER_FACE, plane.face[8], plane.face[9], OUTER_FACE]


def test_bends_decide_the_rotation():
    around = [("a", "c", (-5, -1), (20, -1)), ("a", "b"), ("b", "c"), ("a", "d")]
    assert kept(graph_of(around, **SQUARE)).plane.rotation[0] == [2, 6, 0]


@pytest.mark.parametrize("scale", [1, 2.0**-1000, 2.0**1000])
def test_a_vertex_one_bit_off_an_edge_is_on_the_right_side(scale):
    for y, inside in ((math.nextafter(1, 2), False), (math.nextafter(1, 0), True)):
        at = {"a": (0, 0), "b": (3, 0), "c": (3, 3), "x": (1, y)}
        plane = kept(graph_of("a-b b-c c-a", **{v: (x * scale, y * scale) for v, (x, y) in at.items()})).plane
        assert (plane.host_face[1] != OUTER_FACE) == inside


def test_straight_parallel_edges_lie_side_by_side_and_hold_nothing():
    embedded = embed(graph_of("a-b b-a a-b b-c c-a c-a", a=(0, 0), b=(9, 0), c=(0, 9), x=(1, 1)))
    plane = check_embedded(embedded).plane
    assert embedded.kept
    assert sorted(len(walks[0]) for walks in plane.walks) == [2, 2, 2, 3, 3]
    assert len(plane.walks[OUTER_FACE][0]) == len(plane.walks[plane.host_face[1]][0]) == 3
    assert plane.host_face[1] != OUTER_FACE


def test_loops_without_a_shape_go_into_the_widest_angle():
    plane = kept(graph_of("a-b b-c c-d d-a c-c c-c x-x", **SQUARE, x=(4, 4))).plane
    assert len(plane.walks[OUTER_FACE][0]) == 6
    assert sorted([len(walk) for walk in walks] for walks in plane.walks[1:]) == [[1], [1], [1], [4, 1]]


def test_a_loop_with_bends_can_enclose_a_vertex():
    plane = kept(graph_of([("a", "a", (9, -5), (9, 5))], a=(0, 0), x=(5, 0))).plane
    assert plane.host_face == [OUTER_FACE, 1]


def test_the_empty_graph_and_a_single_vertex():
    for mode in ("auto", "keep", "any"):
        assert embed(Graph(), Options(embedding=mode)).plane.vertex_count == 0
        assert embed(graph_of("", a=(0, 0)), Options(embedding=mode)).plane.face_count == 1


def test_keep_makes_crossings_vertices_and_auto_avoids_them():
    graph = graph_of("a-b b-c c-d d-a a-c b-d", **SQUARE)
    assert kept(graph).sketch[4:] == [(4.5, 4.5)]
    embedded = embed(graph)
    assert (embedded.kept, embedded.crossings, embedded.sketch) == (False, 0, None)
    assert "the sketch has crossings" in embedded.notes[0]


def test_edges_through_one_point_are_drawn_apart():
    assert kept(graph_of(combinations("abcdef", 2), **HEXAGON)).crossings == 15
    assert kept(graph_of("a-d d-a b-e b-e e-b f-c", **HEXAGON)).crossings == 2 * 3 + 2 + 3


def test_random_multigraphs_keep_a_crossing_for_each_pair_that_crosses():
    for seed in range(150):
        random = Random(seed)
        at = {name: (random.random(), random.random()) for name in "abcdefg"} if seed % 2 else HEXAGON
        pairs = [random.choices(list(at), k=2) for _ in range(12)]
        lines = combinations([(at[u], at[v]) for u, v in pairs], 2)
        crossing = [turn(*s, t[0]) * turn(*s, t[1]) < 0 > turn(*t, s[0]) * turn(*t, s[1]) for s, t in lines]
        assert kept(graph_of(pairs, **at)).crossings == sum(crossing)


def test_a_kept_sketch_can_lose_its_crossed_edges():
    embedded = kept(graph_of("a-c b-d b-e b-f a-b", **HEXAGON), planar_subgraph=True)
    assert (embedded.crossings, embedded.left_out) == (0, [0])
    assert "1 edge is left out: a-c." in embedded.notes[0]


def test_a_kept_sketch_has_a_limit_too():
    with pytest.raises(TooManyCrossingsError, match="more than 3 crossings"):
        kept(graph_of("a-c a-c b-d b-d", **SQUARE), max_crossings=3)


@pytest.mark.parametrize(
    ("graph", "cause"),
    [
        (graph_of("a-b b-c", a=(0, 0), b=(1, 1)), "vertex c has no position"),
        (graph_of("a-b b-c", a=(0, 0), b=(math.nan, 1), c=(math.inf, 0)), "vertices b, c have no position"),
        (graph_of("a-b b-c", a=(0, 0), b=(1, 1), c=(0.0, 0.0)), "vertices a and c are at the same point"),
        (graph_of("a-b", a=(0, 0), b=(2, 2), c=(1, 1)), "edge a-b runs through vertex c"),
        (graph_of([("a", "b", (9, 9))], **SQUARE), "edge a-b runs through vertex c"),
        (graph_of([("a", "b"), ("a", "c", (4, 0))], **SQUARE), "edges a-b and a-c overlap"),
        (graph_of([("a", "b", (math.nan, 0))], **SQUARE), "a bend of edge a-b has no finite position"),
        (replace(graph_of("a-b a-b a-b"), rotation=[[0, 2, 4], [1, 3, 5]]), "its rotation is not planar"),
        (replace(graph_of("a-b"), rotation=[[1], [0]]), "its rotation does not list each edge"),
    ],
)
def test_keep_names_the_fault_and_auto_says_what_it_does_instead(graph, cause):
    with pytest.raises(InputError, match=cause):
        embed(graph, KEEP)
    embedded = check_embedded(embed(graph))
    assert not embedded.kept
    assert cause in embedded.notes[0]


def test_a_graph_without_positions_cannot_be_kept_and_needs_no_note():
    with pytest.raises(InputError, match="the graph has no positions"):
        embed(graph_of("a-b"), KEEP)
    assert embed(graph_of("a-b")).notes == ()


def test_a_stated_rotation_is_kept():
    graph = replace(graph_of("a-b a-c a-d a-e"), rotation=[[0, 4, 2, 6], [1], [3], [5], [7]])
    assert embed(graph).kept
    assert embed(graph).plane.rotation == graph.rotation
    assert not embed(graph, Options(embedding="any")).kept


def test_any_does_not_look_at_positions():
    edges, options = "a-b b-c c-d d-a a-c", Options(embedding="any")
    assert embed(graph_of(edges, **SQUARE), options).plane.rotation == embed(graph_of(edges), options).plane.rotation


@pytest.mark.parametrize("embedding", ["auto", "keep", "any"])
def test_an_invisible_edge_is_no_part_of_the_problem(embedding):
    graph = graph_of("a-c b-d a-b", **SQUARE)
    graph.edges[1] = replace(graph.edges[1], invisible=True)
    embedded = embed(graph, Options(embedding=embedding))
    assert embedded.graph is graph
    assert [len(path) for path in embedded.paths] == [1, 0, 1]
    assert (embedded.crossings, embedded.left_out, embedded.notes) == (0, [], ())
