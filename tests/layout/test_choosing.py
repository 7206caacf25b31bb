"""Among the drawings with the optimal count, distances, flow and groups decide."""

from itertools import islice
from math import inf, prod
from statistics import mean

import networkx
import pytest

from nof_web import Edge, Graph, Group, Monitor, Options, Vertex, draw, minimize, verify
from nof_web.graph.plane import PlaneGraph
from nof_web.layout.choose import by_distances
from nof_web.layout.pipeline import lay_out
from nof_web.layout.prepare.closest import Bearings, closest_rotation
from nof_web.layout.prepare.rearrangements import rearrangements
from nof_web.layout.refine import tails
from tests.support.plane_graphs import as_embedded, random_plane

AHEAD = {"down": (0, 1), "up": (0, -1), "left": (-1, 0), "right": (1, 0)}


def some_plane(seed):
    return random_plane(seed, 4 + seed % 25, loops=seed % 3 == 0, components=1 + seed % 5 // 4, pendant=seed % 4 / 4)


def cycles(rotation):
    return tuple(min(((*around[i:], *around[:i]) for i in range(len(around))), default=()) for around in rotation)


def test_the_closest_embedding_to_the_bearings_of_an_embedding_is_that_one():
    for seed in range(150):
        plane = some_plane(seed)
        wanted = [0.0] * len(plane.origin)
        for v, around in enumerate(plane.rotation):
            for i, dart in enumerate(around):
                wanted[dart] = (37 * v + 360 * (i / len(around)) ** (1 + seed % 3)) % 360
        other = minimize(as_embedded(plane).graph, effort="quick").solution.embedded.plane
        weights = [1 + dart * seed % 5 for dart in range(len(wanted))]
        assert cycles(closest_rotation(other, Bearings(wanted, weights))) == cycles(plane.rotation)


def test_every_rearrangement_is_planar():
    for seed in range(40):
        plane = some_plane(seed)
        for _, change in islice(rearrangements(plane), 200):
            rotation = [change.get(v, around) for v, around in enumerate(plane.rotation)]
            assert PlaneGraph(rotation).origin == plane.origin


def test_rearrangements_reach_every_embedding():
    """Four paths between two vertices have 3! orders, and a leaf on one of them lies on either side."""
    graph = networkx.complete_bipartite_graph(2, 4)
    graph.add_edge(2, 6)
    reached = [cycles(minimize(graph).solution.embedded.plane.rotation)]
    for rotation in reached:
        for _, change in rearrangements(PlaneGraph(rotation)):
            if (found := cycles([change.get(v, around) for v, around in enumerate(rotation)])) not in reached:
                reached.append(found)
    assert len(reached) == 6 * 2


def stress(graph, points):
    distances = networkx.all_pairs_shortest_path_length(networkx.Graph(graph.ends))
    ratios = [abs(complex(*points[u]) - complex(*points[v])) / d for u, row in distances for v, d in row.items() if d]
    return 1 - mean(ratios) ** 2 / mean(ratio * ratio for ratio in ratios)


def test_the_search_lowers_the_stress_at_the_same_count(monkeypatch):
    graphs = [as_embedded(random_plane(seed, 28, loops=False, pendant=0.6)).graph for seed in range(12)]
    searched = [draw(graph) for graph in graphs]
    monkeypatch.setattr(by_distances, "_MOST_EDGES", 0)
    first = [draw(graph) for graph in graphs]
    assert [d.non_orthogonal_faces for d in searched] == [d.non_orthogonal_faces for d in first]
    after, before = (mean(map(stress, graphs, (d.layout.points for d in found))) for found in (searched, first))
    assert after < 0.93 * before


def digraph(arcs, **fields):
    count = 1 + max(map(max, arcs))
    return Graph([Vertex(v) for v in range(count)], [Edge(u, v, directed=True) for u, v in arcs], **fields)


FLOWCHART = [(0, 1), (1, 2), (1, 3), (2, 4), (3, 4), (4, 5), (5, 6), (5, 7), (7, 8)]


@pytest.mark.parametrize("flow", AHEAD)
@pytest.mark.parametrize("arcs", [[(0, 1)], [(v, v + 1) for v in range(5)], FLOWCHART, [(0, v) for v in range(1, 7)]])
def test_no_arrow_points_back_where_that_is_free(arcs, flow):
    drawing, (x, y) = draw(digraph(arcs), flow=flow), AHEAD[flow]
    along = [a * x + b * y for a, b in drawing.layout.points]
    assert verify(drawing) == []
    assert drawing.non_orthogonal_faces == minimize(digraph(arcs)).non_orthogonal_faces
    assert all(along[u] <= along[v] for u, v in arcs)
    assert 2 * sum(along[u] < along[v] for u, v in arcs) >= len(arcs)


def test_siblings_come_in_the_order_of_the_file():
    for arcs in [(0, 1), (1, 2), (1, 3)], [(0, 1), (1, 3), (1, 2)]:
        points = draw(digraph(arcs, flow="down")).positions
        assert points[arcs[1][1]][0] < points[arcs[2][1]][0]


@pytest.mark.parametrize("effort", ["full", "quick"])
def test_a_flow_costs_no_face(effort):
    for graph in (
        *(digraph(as_embedded(some_plane(seed)).graph.ends) for seed in range(10)),
        digraph(networkx.petersen_graph().edges),
    ):
        drawing = draw(graph, flow="right", effort=effort)
        assert verify(drawing) == []
        assert drawing.non_orthogonal_faces <= minimize(graph, effort=effort).non_orthogonal_faces


def strangers(graph):
    points = lay_out(minimize(graph).solution, Options(), Monitor()).points
    found = []
    for members in graph.all_members():
        xs, ys = zip(*(points[v] for v in members), strict=True)
        inside = (v for v, (x, y) in enumerate(points) if min(xs) <= x <= max(xs) and min(ys) <= y <= max(ys))
        found += set(inside) - set(members)
    return found


def test_the_members_of_a_group_lie_together():
    groups = [Group("odd", members=(1, 3, 5, 7)), Group("even", members=(2, 4, 6, 8))]
    arcs = [(0, 1), (0, 2), *((v, v + 2) for v in range(1, 7)), (7, 9), (8, 9)]
    assert strangers(digraph(arcs, groups=groups)) == []


def test_the_components_of_a_group_are_packed_together():
    groups = [Group(str(k), members=tuple(range(k, 18, 3))) for k in range(3)]
    assert strangers(Graph([Vertex(v) for v in range(18)], [Edge(0, 3)], groups=groups)) == []


def area(drawing):
    spans = (max(values) - min(values) for values in zip(*drawing.layout.points, strict=True))
    return prod(span / drawing.layout.unit + 1 for span in spans)


def test_long_tails_are_folded_in(monkeypatch):
    graph = networkx.convert_node_labels_to_integers(networkx.grid_2d_graph(4, 4))
    for k, v in enumerate((1, 7, 8, 14)):
        networkx.add_path(graph, [v, *range(16 + 4 * k, 20 + 4 * k)])
    folded = draw(graph)
    monkeypatch.setattr(tails, "_ROOMY", inf)
    assert verify(folded) == []
    assert area(folded) < 0.75 * area(draw(graph))
    assert all(len(route) == 2 for route in folded.routes)


def test_a_path_with_a_few_leaves_is_a_comb():
    graph = networkx.path_graph(9)
    graph.add_edges_from([(2, 9), (5, 10), (6, 11)])
    assert area(draw(graph)) <= 18
