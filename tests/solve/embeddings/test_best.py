"""`best_embedding` against a search of all embeddings, an integer program, and values known by hand."""

from dataclasses import replace
from itertools import permutations
from random import Random

import networkx as nx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from nof_web.errors import TooWideError
from nof_web.examples.registry import example
from nof_web.graph.embedded import Embedded
from nof_web.graph.embedding.left_right import planar_rotation
from nof_web.graph.model import Edge, Graph, Vertex
from nof_web.graph.planarization.crossings import uncross
from nof_web.graph.plane import OUTER_FACE, PlaneGraph
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.embeddings import rigid
from nof_web.solve.embeddings.best import best_embedding
from nof_web.solve.embeddings.block_cut import solve_blocks
from nof_web.solve.embeddings.relaxation import is_faithful, relaxed
from tests.support.all_embeddings import all_embeddings, optimum_of_all_embeddings, shuffled
from tests.support.plane_graphs import as_embedded, integer_program_optimum, random_plane, triangulated_tube

SEEDS = st.integers(0, 10**6)


def repeatable(examples):
    return settings(max_examples=examples, derandomize=True, deadline=None)


def plane_of(ends):
    ends = [tuple(pair[:2]) for pair in ends]
    return PlaneGraph(planar_rotation(1 + max(map(max, ends)), ends))


def solved(plane, monitor=None, **options):
    """The solution, after checking that it is one, on the same graph, with no face to spare."""
    solution = best_embedding(replace(as_embedded(plane), kept=False), Options(**options), monitor or Monitor())
    chosen, faces = solution.embedded.plane, solution.faces
    assert chosen.origin == plane.origin

    def is_feasible(faces):
        return not any(str(v) in options.get("constrained", [str(v)]) for v in chosen.overloaded(faces))

    assert is_feasible(faces)
    assert len(faces) > 50 or not any(is_feasible(faces - {face}) for face in faces)
    assert solution.lower_bound <= len(faces)
    return solution


def optimum(plane, **options):
    solution = solved(plane, **options)
    assert solution.proved
    return solution.lower_bound


PIECES = [nx.path_graph(2), nx.cycle_graph(3), nx.cycle_graph(4), nx.complete_graph(4), nx.wheel_graph(5)]


def glued(seed, count, pieces=PIECES):
    """Small blocks, each glued to the graph so far at a vertex or along an edge."""
    random = Random(seed)
    ends = list(random.choice(pieces).edges)
    for _ in range(count - 1):
        piece, n = random.choice(pieces), 1 + max(map(max, ends))
        seam, how = random.choice(list(piece.edges)), random.choice(["vertex", "edge", "in place of the edge"])
        shared = dict(zip(seam[: 1 if how == "vertex" else 2], old := random.choice(ends)))
        names = shared | {v: n + i for i, v in enumerate(v for v in piece if v not in shared)}
        ends += [(names[u], names[v]) for u, v in piece.edges if (u, v) != seam or how == "vertex" or len(piece) == 2]
        if how == "in place of the edge":
            ends.remove(old)
    return shuffled(plane_of(ends), seed)


def test_the_search_finds_every_embedding():
    counts = [(nx.star_graph(5).edges, 24), (nx.complete_graph(4).edges, 2), ([(0, 1)] * 4, 6), ([(0, 0)] * 2, 4)]
    for ends, count in counts:
        assert len({tuple(plane.next_around) for plane in all_embeddings(plane_of(ends))}) == count


@repeatable(40)
@given(SEEDS, st.integers(5, 10), st.booleans())
def test_multigraphs_against_all_embeddings(seed, edges, loops):
    plane = random_plane(seed, edges, loops=loops, pendant=0.45)
    assume(plane.hubs() and (expected := optimum_of_all_embeddings(plane, limit=300)))
    assert optimum(plane) == expected


@repeatable(50)
@given(SEEDS, st.integers(2, 4))
def test_glued_blocks_against_all_embeddings(seed, count):
    plane = glued(seed, count)
    assume(plane.hubs() and (expected := optimum_of_all_embeddings(plane, limit=200)))
    assert optimum(plane) == expected


@repeatable(20)
@given(SEEDS)
def test_only_some_vertices_constrained(seed):
    plane = glued(seed, 4)
    some = plane.hubs()[1:]
    assume(some and (expected := optimum_of_all_embeddings(plane, some, limit=200)))
    assert optimum(plane, constrained=tuple(map(str, some))) == expected


@repeatable(25)
@given(SEEDS, st.integers(15, 60), st.integers(1, 4))
def test_no_given_embedding_or_nesting_is_better(seed, edges, components):
    plane = random_plane(seed, edges, components=components, pendant=0.5)
    solution = solved(plane)
    assert solution.proved
    assert integer_program_optimum(solution.embedded.plane) == solution.lower_bound <= integer_program_optimum(plane)


@repeatable(40)
@given(SEEDS, st.integers(5, 20))
def test_the_numbering_does_not_matter(seed, count):
    plane = glued(seed, count)
    assert optimum(plane) == optimum(shuffled(plane, seed + 1))


@pytest.mark.parametrize(
    ("ends", "expected"),
    [
        ([(0, 0)] * 2, 0),
        ([(0, 0)] * 3, 2),
        ([(0, 0)] * 7, 6),
        ([(0, 1)] * 5, 2),
        ([(0, 1)] * 6, 3),
        (nx.star_graph(71).edges, 1),
        (nx.balanced_tree(5, 3).edges, 1),
        (nx.complete_bipartite_graph(2, 40).edges, 37),
        (nx.windmill_graph(6, 3).edges, 5),
    ],
)
def test_known_optima(ends, expected):
    assert optimum(plane_of(ends)) == expected


def test_graphs_with_no_edge():
    assert optimum(PlaneGraph([])) == optimum(PlaneGraph([[], []])) == 0


def test_components_lie_side_by_side_and_share_the_outer_face():
    graphs = [nx.star_graph(5), nx.wheel_graph(7), nx.cycle_graph(3), nx.complete_bipartite_graph(2, 5)]
    solution = solved(plane_of(nx.disjoint_union_all(graphs).edges))
    assert solution.lower_bound == len(solution.faces) == 1 + 3 + 2 - 2
    assert OUTER_FACE in solution.faces
    assert set(solution.embedded.plane.host_face) == {OUTER_FACE}


DENSE_PIECES = [*PIECES, *PIECES[:2], nx.wheel_graph(7), nx.octahedral_graph(), nx.icosahedral_graph()]


@pytest.mark.parametrize("seed", range(16))
def test_all_ways_to_solve_an_r_node_agree(seed, monkeypatch):
    plane = glued(seed, 2 + seed % 5, DENSE_PIECES)
    starred = {"constrained": tuple(map(str, plane.hubs()[::2]))} if seed % 4 == 0 else {}
    expected = optimum(plane, method="sphere-cut", **starred)
    assert optimum(plane, **starred) == expected
    monkeypatch.setattr(rigid, "SMALL", 0)
    assert optimum(plane, **starred) == expected
    rough = solved(plane, max_states=0, effort="quick", **starred)
    assert rough.lower_bound <= expected <= len(rough.faces)


@pytest.mark.parametrize("extra", ["leaves", "loops", "doubled edges"])
def test_the_relaxation_loses_nothing_on_common_additions(extra):
    ends = list(nx.icosahedral_graph().edges) + list(nx.path_graph([0, 12, 1]).edges)
    additions = {"leaves": [(v, v + 13) for v in range(13)], "loops": [(2, 2), (7, 7)], "doubled edges": ends[::4]}
    plane = plane_of(ends + additions[extra])
    part = solve_blocks(plane, None, Options(method="sphere-cut"), Monitor()).parts[0]
    skeleton = part.tables.nodes[0].rigid.skeleton
    assert is_faithful(skeleton)
    assert relaxed(skeleton, Options(), Monitor()).rows == {(): part.tables.nodes[0].rigid.step.shift}


def test_an_exact_method_says_that_it_is_too_wide():
    with pytest.raises(TooWideError, match=r"width \d+.*100 rows"):
        solved(triangulated_tube(8, 6), method="sphere-cut", max_states=100)


def test_a_stopped_run_still_answers():
    monitor = Monitor()
    monitor.deadline = 0.0
    plane = glued(3, 12)
    stopped = solved(plane, monitor)
    assert stopped.lower_bound <= optimum(plane) <= len(stopped.faces)


@pytest.mark.parametrize("family", ["path", "triangle-chain", "nested-series-parallel"])
def test_nothing_recurses_on_the_depth(family):
    assert solved(plane_of(example(family, 3000).ends)).proved


def test_a_crossing_that_becomes_a_touching_is_removed():
    """Two edges cross at a cut vertex, and its four bridges are free to go round it in any order."""
    removed = 0
    for tails in permutations(range(4)):
        ends = [(0, 4), (4, 1), (2, 4), (4, 3)]
        graph_ends, rotation, n = [(0, 1), (2, 3)], [[0], [3], [4], [7]], 4
        for v, length in enumerate(tails):
            for _ in range(length):
                rotation[v].append(2 * len(ends))
                rotation.append([2 * len(ends) + 1])
                ends.append((v, n))
                graph_ends.append((v, n))
                n += 1
        graph = Graph([Vertex(v) for v in range(n)], [Edge(*pair) for pair in graph_ends])
        paths = [[0, 2], [4, 6], *[[2 * e] for e in range(4, len(ends))]]
        crossed = Embedded(graph, PlaneGraph([*rotation, [1, 5, 2, 6]]), paths, kept=False)
        assert uncross(crossed) is crossed
        solution = best_embedding(crossed, Options(), Monitor())
        assert solution.proved
        assert uncross(solution.embedded) is solution.embedded
        removed += solution.embedded.crossings == 0
    assert removed


def test_a_ladder_has_all_its_vertices_outside():
    for seed in range(5):
        plane = solved(shuffled(plane_of(nx.ladder_graph(9).edges), seed)).embedded.plane
        assert len(plane.walks[OUTER_FACE][0]) == 18


def test_trees_and_cycles_hang_in_the_outer_face():
    cactus = [(0, 1), (1, 2), (2, 0), (0, 3), (3, 4), (4, 0), (1, 5), (4, 6), (6, 7), (7, 8), (8, 6), (7, 9)]
    for seed in range(5):
        plane = solved(shuffled(plane_of(cactus), seed)).embedded.plane
        assert [len(walks[0]) for walks in plane.walks[1:]] == [3, 3, 3]


def test_parallel_edges_lie_side_by_side():
    ends = [(0, 1), (0, 2), (2, 1), (0, 1), (0, 3), (3, 4), (4, 1)]
    for seed in range(10):
        plane = solved(shuffled(plane_of(ends), seed)).embedded.plane
        assert sorted(len(walks[0]) for walks in plane.walks) == [2, 3, 4, 5]
        assert len(plane.walks[OUTER_FACE][0]) == 5
