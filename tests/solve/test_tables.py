from itertools import product
from random import Random

import pytest

from nof_web.errors import TooWideError
from nof_web.graph.plane import PlaneGraph
from nof_web.monitor import Monitor
from nof_web.solve.decompositions.spherecut import bfs_decomposition
from nof_web.solve.tables.engine import Program, Stopped, Tables, edge_leaf
from nof_web.solve.tables.noose_tables import paper_tables
from tests.support.plane_graphs import random_plane, triangulated_tube

STATES = list(product(range(5), (0, 1)))


def random_program(seed):
    random = Random(seed)
    plane = random_plane(seed, 4)

    def state():
        return random.choice((0, 0, 1, 2)), random.randrange(2)

    leaves = [
        edge_leaf(
            plane, e, {(*sides, state(), state()): random.randrange(4) for sides in [*product((0, 1), repeat=2)] * 2}
        )
        for e in range(plane.edge_count)
    ]
    vertex_costs = {v: {s: random.randrange(3) for s in random.sample(STATES, 9)} for v in range(1, plane.vertex_count)}
    face_costs = {f: random.choice((0, 1, 2, None)) for f in range(plane.face_count)}
    opened = ((0,), plane.ends(0)[::-1]) if seed % 2 else ((), ())
    return Program(leaves, bfs_decomposition(plane).merges, vertex_costs, face_costs, *opened)


def outcome(program, rows):
    """The root's row and the cost of taking these rows at the leaves, or None if they do not fit together."""
    faces, states, cost = {}, {}, 0
    for leaf, row in zip(program.leaves, rows):
        cost += leaf.rows[row]
        if any(faces.setdefault(face, bit) != bit for face, bit in zip(leaf.faces, row)):
            return None
        for vertex, (residual, touched) in zip(leaf.vertices, row[2:]):
            before = states.get(vertex, (0, 0))
            states[vertex] = before[0] + residual, before[1] | touched
    prices = [program.face_costs[f] for f, bit in faces.items() if bit and f not in program.open_faces]
    prices += [costs.get(states[v]) for v, costs in program.vertex_costs.items() if v not in program.open_vertices]
    if None in prices or any(states[v][0] > 4 for v in program.open_vertices):
        return None
    return (*[faces[f] for f in program.open_faces], *[states[v] for v in program.open_vertices]), cost + sum(prices)


@pytest.mark.parametrize("seed", range(40))
def test_arbitrary_leaves_and_costs_agree_with_trying_all_rows(seed):
    program = random_program(seed)
    expected = {}
    for rows in product(*[leaf.rows for leaf in program.leaves]):
        if found := outcome(program, rows):
            expected[found[0]] = min(found[1], expected.get(found[0], found[1]))
    tables = Tables(program, Monitor(), 10**6)
    assert tables.rows() == expected
    for row, cost in expected.items():
        chosen = tables.choice(row).rows
        assert outcome(program, [chosen[leaf] for leaf in range(len(program.leaves))]) == (row, cost)


def test_the_leaf_table_is_the_papers():
    triangle = PlaneGraph([[0, 5], [2, 1], [4, 3]])
    tables = paper_tables(bfs_decomposition(triangle), range(3), Monitor(), 100)
    entries = {(row[:2], (row[2][0], row[3][0])): len(tables.choice(row, 0).faces) for row in tables.rows(0)}
    assert entries == {((0, 0), (1, 1)): 0, ((1, 0), (1, 1)): 1, ((0, 1), (1, 1)): 1, ((1, 1), (0, 0)): 2}


def test_each_row_describes_its_partial_solution_on_the_noose():
    plane = triangulated_tube(3, 3)
    decomposition = bfs_decomposition(plane)
    tables = paper_tables(decomposition, plane.hubs(), Monitor(), 10**6)
    for node, noose in enumerate(decomposition.nooses()):
        faces, vertices = tables.boundary(node)
        assert set(faces) == {face for _, face in noose}
        assert set(vertices) == {vertex for vertex, _ in noose} & set(plane.hubs())
        below = decomposition.edges_below(node)
        for row, cost in list(tables.rows(node).items())[::7]:
            chosen = tables.choice(row, node).faces
            residual = [end for edge in below if not plane.is_free(edge, chosen) for end in plane.ends(edge)]
            assert row == (*[face in chosen for face in faces], *[(residual.count(v), 0) for v in vertices])
            assert cost == len(chosen.difference(faces))


def test_the_budget_and_the_monitor_end_the_work():
    plane = triangulated_tube(8, 5)
    with pytest.raises(TooWideError, match="more than 500 rows"):
        paper_tables(bfs_decomposition(plane), plane.hubs(), Monitor(), 500)
    monitor = Monitor()
    monitor.limit(0)
    with pytest.raises(Stopped):
        paper_tables(bfs_decomposition(plane), plane.hubs(), monitor, 10**6)
