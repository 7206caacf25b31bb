from random import Random

import networkx as nx
import pytest

from nof_web.errors import TooManyCrossingsError
from nof_web.graph.embedded import Embedded
from nof_web.graph.embedding.embed import embed
from nof_web.graph.planarization.crossings import uncross
from nof_web.graph.plane import PlaneGraph
from nof_web.monitor import Monitor
from nof_web.options import Options
from tests.support.sketches import check_embedded, graph_of

K5 = list(nx.complete_graph(5).edges)


def planarized(edges, monitor=None, **options):
    return check_embedded(embed(graph_of(edges), Options(**options), monitor))


def tangle(seed):
    """A random multigraph with loops, subdivided edges, and often several blocks."""
    random = Random(seed)
    n = random.randint(6, 14)
    edges = [(random.randrange(n), random.randrange(n)) for _ in range(3 * n)]
    for w, (u, v) in enumerate(random.sample(edges, n // 2), n):
        edges += (u, w), (v, w), (w, v)
    return edges + [(-u, -v) for u, v in K5] * (seed % 3)


@pytest.mark.parametrize(
    ("graph", "crossing_number"),
    [
        (nx.complete_graph(5), 1),
        (nx.complete_graph(6), 3),
        (nx.complete_graph(7), 9),
        (nx.complete_graph(8), 18),
        (nx.complete_bipartite_graph(3, 3), 1),
        (nx.complete_bipartite_graph(4, 5), 8),
        (nx.petersen_graph(), 2),
        (nx.heawood_graph(), 3),
        (nx.moebius_kantor_graph(), 4),
        (nx.pappus_graph(), 5),
        (nx.hypercube_graph(4), 8),
    ],
)
def test_known_crossing_numbers_are_met(graph, crossing_number):
    embedded = planarized(graph.edges)
    assert (embedded.crossings, embedded.left_out, embedded.kept) == (crossing_number, [], False)
    assert "hold for this planarization" in embedded.notes[0]


def test_parallel_edges_weigh_as_many():
    assert planarized(K5 * 3).crossings == 9
    assert planarized(K5 * 3 + [(0, 1), (2, 3)] * 5).crossings == 9
    assert planarized([*K5[1:-1] * 4, K5[0], K5[-1]]).crossings == 1


@pytest.mark.parametrize("seed", range(12))
def test_every_order_of_the_edges_gives_the_same_planarization(seed):
    def crossing_pairs(edges):
        embedded = planarized(edges, effort="full" if seed < 3 else "quick")
        at = {}
        for pair, path in zip(edges, embedded.paths):
            for d in path[1:]:
                at.setdefault(embedded.plane.origin[d], []).append(sorted(pair))
        return sorted(map(sorted, at.values()))

    edges, random = tangle(seed), Random(seed)
    shuffled = [pair[:: random.choice([1, -1])] for pair in random.sample(edges, len(edges))]
    assert crossing_pairs(edges) == crossing_pairs(shuffled)


@pytest.mark.parametrize("seed", range(12))
def test_the_planar_subgraph_is_maximal(seed):
    edges = tangle(seed) + K5
    embedded = planarized(edges, planar_subgraph=True)
    rest = [pair for pair, path in zip(edges, embedded.paths) if path]
    assert embedded.crossings == 0
    assert embedded.left_out
    assert not any(nx.is_planar(nx.Graph([*rest, edges[edge]])) for edge in embedded.left_out)


def test_one_stray_edge_in_a_grid_takes_the_short_way():
    edges = [*nx.grid_2d_graph(20, 20).edges, ((9, 9), (9, 13))]
    assert planarized(edges).crossings == 3
    assert planarized(edges, planar_subgraph=True).left_out == [len(edges) - 1]


def test_les_miserables_is_drawn_in_full():
    embedded = planarized(nx.les_miserables_graph().edges)
    assert embedded.left_out == []
    assert embedded.crossings < 350


@pytest.mark.parametrize(
    ("graph", "limit", "cause"),
    [
        (nx.complete_graph(60), 2000, "needs at least"),
        (nx.gnm_random_graph(150, 440, seed=1), 200, "found no drawing"),
        (nx.petersen_graph(), 1, "found no drawing"),
        (nx.complete_graph(5), 0, "needs at least 1 crossing,"),
    ],
)
def test_past_the_limit_a_planar_subgraph_is_offered(graph, limit, cause):
    with pytest.raises(TooManyCrossingsError, match=f"{cause}.*--planar-subgraph"):
        planarized(graph.edges, max_crossings=limit)


def test_the_limit_itself_is_allowed_with_any_effort():
    for effort in ("quick", "full"):
        assert planarized(nx.heawood_graph().edges, max_crossings=3, effort=effort).crossings == 3


def test_a_run_that_is_stopped_still_has_all_edges():
    monitor = Monitor()
    monitor.limit(0)
    assert planarized(nx.complete_graph(9).edges, monitor).left_out == []


def test_a_touching_is_removed_and_a_crossing_stays():
    graph = graph_of("a-b c-d a-c")
    for at_crossing, crosses in (([1, 2, 5, 6], False), ([1, 5, 2, 6], True)):
        plane = PlaneGraph([[0, 8], [3], [4, 9], [7], at_crossing])
        embedded = Embedded(graph, plane, [[0, 2], [4, 6], [8]], kept=False)
        assert check_embedded(uncross(embedded)).crossings == crosses
        assert (uncross(embedded) is embedded) == crosses
