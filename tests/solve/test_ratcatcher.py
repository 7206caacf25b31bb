from functools import cache

import networkx as nx
import pytest

from nof_web.errors import TooWideError
from nof_web.examples.registry import example
from nof_web.graph.embedding.embed import embed
from nof_web.graph.plane import PlaneGraph
from nof_web.monitor import Monitor
from nof_web.solve.decompositions.ratcatcher import greedy_decomposition, ratcatcher_decomposition
from nof_web.solve.decompositions.spherecut import bfs_decomposition
from nof_web.solve.tables.engine import Stopped
from tests.support.plane_graphs import flipped_tube, random_plane
from tests.support.sketches import graph_of


def branchwidth(plane):
    """By the definition: the least k for which all edges can be halved again and again, with k vertices between."""
    everything = (1 << plane.edge_count) - 1
    stars = [sum({1 << (d >> 1) for d in around}) for around in plane.rotation]
    middle = [sum(0 != star & part != star for star in stars) for part in range(everything + 1)]

    @cache
    def splits(part, k):
        half = part & part - 1
        if not half:
            return True
        while half:
            if middle[half] <= k >= middle[part ^ half] and splits(half, k) and splits(part ^ half, k):
                return True
            half = half - 1 & part & part - 1
        return False

    return next(k for k in range(len(stars) + 1) if splits(everything, k))


def checked_width(plane):
    decomposition = ratcatcher_decomposition(plane)
    assert decomposition.fault() is None
    assert greedy_decomposition(plane).fault() is None
    return decomposition.width()


def test_multigraphs_agree_with_exhaustive_search():
    for seed in range(250):
        plane = random_plane(seed, 2 + seed % 9, loops=seed % 2, components=1 + (seed % 5 == 0), pendant=0.4)
        assert checked_width(plane) == branchwidth(plane), seed


def test_no_noose_has_to_cross_a_loop():
    for seed in range(150):
        plane = random_plane(seed, 10 + seed % 25 * 3, components=1 + seed % 3, pendant=[0.1, 0.35, 0.6][seed % 3])
        assert checked_width(plane) <= bfs_decomposition(plane).width()


def test_graphs_of_up_to_seven_vertices_agree_with_exhaustive_search():
    graphs = [g for g in nx.graph_atlas_g()[1:] if min(d for _, d in g.degree) >= 3 and nx.is_planar(g)]
    planes = [embed(graph_of(graph.edges)).plane for graph in graphs if graph.number_of_edges() <= 13]
    widths = [checked_width(plane) for plane in planes]
    assert widths == [branchwidth(plane) for plane in planes]
    assert set(widths) == {3, 4}


@pytest.mark.parametrize(("rows", "columns"), [(2, 7), (3, 3), (4, 9), (5, 5), (6, 8), (8, 8)])
def test_a_grid_has_the_width_of_its_shorter_side(rows, columns):
    assert checked_width(embed(graph_of(nx.grid_2d_graph(rows, columns).edges)).plane) == rows


@pytest.mark.parametrize(
    ("name", "size", "width"),
    [
        ("star", 9, 1),
        ("path", 9, 2),
        ("series-parallel", 1500, 2),
        ("wheel", 30, 3),
        ("cube", 8, 4),
        ("octahedron", 6, 4),
    ],
)
def test_known_widths(name, size, width):
    assert checked_width(embed(example(name, size)).plane) == width


@pytest.mark.parametrize("seed", range(10))
def test_the_dual_has_the_same_width_and_no_bfs_does_better(seed):
    plane = flipped_tube(seed, 6 + seed % 3, 5)
    dual = PlaneGraph([walks[0][::-1] for walks in plane.walks])
    width = checked_width(plane)
    assert checked_width(dual) == width
    assert all(bfs_decomposition(plane, [d]).width() >= width for d in range(0, 2 * plane.edge_count, 20))


def test_graphs_without_edges():
    assert checked_width(PlaneGraph([])) == checked_width(PlaneGraph([[], []])) == 0


def test_it_can_be_stopped_and_refuses_what_would_take_too_long():
    monitor = Monitor()
    monitor.limit(0)
    with pytest.raises(Stopped):
        ratcatcher_decomposition(embed(example("grid", 36)).plane, monitor)
    with pytest.raises(TooWideError, match="up to 2,500 edges"):
        ratcatcher_decomposition(embed(example("grid", 1600)).plane)
