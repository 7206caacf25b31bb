"""What no figure shows: graphs whose best drawing everyone knows."""

from itertools import pairwise
from math import dist
from random import Random

import networkx
import pytest

from nof_web import Monitor, Options, draw, verify
from nof_web.graph.plane import OUTER_FACE
from nof_web.layout.pipeline import lay_out
from nof_web.solve.fixed import solve_fixed
from tests.support.drawings import bends, is_slanted
from tests.support.plane_graphs import as_embedded, random_plane


def size(drawing):
    """Width and height in units."""
    axes = zip(*drawing.positions.values(), *(point for route in drawing.routes for point in route))
    return tuple((max(values) - min(values)) / drawing.layout.unit for values in axes)


def lengths(drawing):
    return [sum(dist(*piece) for piece in pairwise(route)) / drawing.layout.unit for route in drawing.routes]


def around(drawing, centre):
    x, y = drawing.positions[centre]
    return {(a - x, b - y) for a, b in drawing.positions.values()}


def fewest_bends(plane):
    """Tamassia's network as it stands in the textbooks, with the one right angle of each corner taken out."""
    network = networkx.MultiDiGraph()
    for v, darts in enumerate(plane.rotation):
        network.add_node(("vertex", v), demand=len(darts) - 4)
    for face, (walk,) in enumerate(plane.walks):
        network.add_node(face, demand=len(walk) + (4 if face == OUTER_FACE else -4))
    for dart, face in enumerate(plane.face):
        network.add_edge(("vertex", plane.origin[dart]), face, weight=0)
        if face != plane.face[dart ^ 1]:
            network.add_edge(face, plane.face[dart ^ 1], weight=1)
    return networkx.network_simplex(network)[0]


def degree_four_graph(seed):
    """A thinned triangular lattice, with its positions."""
    random, lattice = Random(seed), networkx.triangular_lattice_graph(2 + seed % 4, 3 + seed % 7)
    graph = networkx.Graph()
    graph.add_nodes_from(lattice)
    for u, v in random.sample(list(lattice.edges), len(lattice.edges)):
        if max(graph.degree[u], graph.degree[v]) < 4 and random.random() < 0.9:
            graph.add_edge(u, v)
    return graph.subgraph(max(networkx.connected_components(graph), key=len)), dict(lattice.nodes(data="pos"))


@pytest.mark.parametrize("embedding", ["keep", "any"])
@pytest.mark.parametrize("effort", ["full", "quick"])
def test_degree_four_is_orthogonal_with_the_fewest_bends(embedding, effort):
    for seed in range(25):
        graph, pos = degree_four_graph(seed)
        drawing = draw(graph, pos=pos, embedding=embedding, effort=effort)
        assert not any(map(is_slanted, drawing.routes))
        assert bends(drawing) == fewest_bends(drawing.solution.embedded.plane)


def test_so_is_a_multigraph():
    planes = [plane for seed in range(150) if not (plane := random_plane(seed, 3 + seed % 6)).hubs()]
    assert len(planes) > 30
    for plane in planes:
        layout = lay_out(solve_fixed(as_embedded(plane), Options(), Monitor()), Options(), Monitor())
        assert sum(map(len, layout.bends)) == fewest_bends(plane)


@pytest.mark.parametrize(("columns", "rows"), [(2, 2), (5, 2), (3, 3), (7, 4), (11, 9)])
@pytest.mark.parametrize("embedding", ["keep", "any"])
def test_a_grid_is_a_grid(columns, rows, embedding):
    graph, random = networkx.convert_node_labels_to_integers(networkx.grid_2d_graph(columns, rows)), Random(rows)
    pos = {v: [c + random.uniform(-0.2, 0.2) for c in (v // rows, -(v % rows))] for v in graph}
    drawing = draw(graph, pos=pos, embedding=embedding)
    assert size(drawing) == (columns - 1, rows - 1)
    assert set(lengths(drawing)) == {1}
    assert embedding == "any" or all(divmod(v, rows) == point for v, point in drawing.positions.items())


@pytest.mark.parametrize("leaves", [3, 4, 5, 6, 8, 13, 30, 200])
def test_a_star_is_symmetric(leaves):
    drawing = draw(networkx.star_graph(leaves))
    points = around(drawing, 0)
    assert points in ({(-x, y) for x, y in points}, {(x, -y) for x, y in points})
    assert max(lengths(drawing)) < 1.05 * min(lengths(drawing))
    assert verify(drawing) == []


@pytest.mark.parametrize("spokes", [4, 5, 6, 7, 8, 11, 40])
def test_a_wheel_is_symmetric(spokes):
    drawing = draw(networkx.wheel_graph(spokes + 1))
    points = around(drawing, 0)
    assert points in ({(y, x) for x, y in points}, {(-y, -x) for x, y in points})
    assert verify(drawing) == []


def test_a_path_is_straight_and_a_cycle_is_square():
    assert size(draw(networkx.path_graph(9))) == (8, 0)
    assert size(draw(networkx.cycle_graph(16))) == (4, 4)


def test_a_binary_tree_is_an_h_tree():
    drawing = draw(networkx.balanced_tree(2, 4))
    assert max(size(drawing)) <= 6
    for parent in range(15):
        (ax, ay), (bx, by) = (drawing.positions[2 * parent + child] for child in (1, 2))
        assert ax == bx or ay == by


def test_the_trunk_of_a_tree_runs_straight_through_its_hubs():
    graph = networkx.path_graph(7)
    graph.add_edges_from((hub, (hub, leaf)) for hub in (2, 4) for leaf in range(6))
    drawing = draw(graph)
    assert len({drawing.positions[v][1] for v in range(7)}) == 1
    assert bends(drawing) == 0
    for hub in 2, 4:
        sides = [drawing.positions[hub, leaf][1] > drawing.positions[hub][1] for leaf in range(6)]
        assert sum(sides) == 3


def test_pendant_paths_hang_outside():
    graph = networkx.cycle_graph(8)
    for v in range(8):
        networkx.add_path(graph, [v, (v, 1), (v, 2)])
    plane = draw(graph).solution.embedded.plane
    assert [len(walk) for (walk,) in plane.walks] == [40, 8]


@pytest.mark.parametrize(
    ("edges", "faces"), [([(0, 0)], 0), ([(0, 0)] * 3, 2), ([(0, 1)] * 4, 0), ([(0, 1)] * 6, 3)], ids=str
)
def test_loops_and_parallel_edges(edges, faces):
    drawing = draw(edges)
    assert verify(drawing) == []
    assert drawing.non_orthogonal_faces == faces
    assert max(size(drawing)) <= 5
    assert edges[0] != (0, 0) or min(lengths(drawing)) > 3


@pytest.mark.parametrize("count", [6, 20, 50])
def test_components_fill_a_screen_and_keep_their_bends(count):
    kinds = [networkx.complete_graph(4), networkx.cycle_graph(3), networkx.star_graph(7), networkx.empty_graph(1)]
    components = [kinds[i % 4] for i in range(count)]
    drawing = draw(networkx.disjoint_union_all(components))
    assert verify(drawing) == []
    assert bends(drawing) == sum(bends(draw(component)) for component in components)
    width, height = size(drawing)
    assert 1 <= width / height <= 2.5


def test_a_nested_component_stays_inside():
    graph, pos = networkx.Graph(), {0: (0, 0)}
    graph.add_node(0)
    for ring in 1, 2, 3:
        pos |= {4 * ring + i: (ring * x, -ring * y) for i, (x, y) in enumerate([(-1, -1), (1, -1), (1, 1), (-1, 1)])}
        networkx.add_cycle(graph, range(4 * ring, 4 * ring + 4))
    drawing = draw(graph, pos=pos)
    assert bends(drawing) == 0
    for axis, sign in (0, 1), (1, -1):  # networkx has y growing upward
        order = sorted(pos, key=lambda v: sign * drawing.positions[v][axis])
        assert [pos[v][axis] for v in order] == sorted(point[axis] for point in pos.values())


def test_a_giant_bundle_is_no_thin_line():
    drawing = draw([(0, 1)] * 450)
    assert verify(drawing) == []
    assert max(size(drawing)) < 3 * min(size(drawing))


@pytest.mark.parametrize("leaves", [5, 7, 12])
def test_a_fan_has_a_leaf_at_45_degrees(leaves):
    graph = networkx.wheel_graph(5)
    graph.add_edges_from((1, 5 + leaf) for leaf in range(leaves))
    assert any(abs(dx) == abs(dy) != 0 for dx, dy in around(draw(graph), 1))


@pytest.mark.parametrize("side", [19, 30])
def test_medium_and_large_figures_are_polished_too(side):
    graph, random = networkx.triangular_lattice_graph(side, 2 * side), Random(side)
    graph.remove_edges_from([edge for edge in list(graph.edges) if random.random() < 0.3])
    drawing = draw(
        networkx.convert_node_labels_to_integers(graph), pos=dict(enumerate(p for _, p in graph.nodes("pos")))
    )
    assert verify(drawing) == []
    assert bends(drawing) < 0.3 * graph.number_of_edges()
