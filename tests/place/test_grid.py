import random
from itertools import combinations, pairwise

import networkx as nx
import pytest

from nof_web import Monitor
from nof_web.graph.packed_segments import PackedSegments
from nof_web.graph.segments import turn
from nof_web.place.grid import weights
from nof_web.place.grid.anneal import Annealer
from nof_web.place.grid.board import STRAIGHT, Board
from nof_web.place.grid.faces import Faces
from nof_web.place.grid.pull import Pull
from nof_web.place.grid.start import board_near
from nof_web.place.stress import springs_of


def cross(a, b, c, d):
    return turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0


@pytest.mark.parametrize("side", [7, 127, 128, 3000])
def test_packed_segments_cross_as_plain_geometry_says(side):
    rng = random.Random(side)

    def point():
        return tuple(rng.choice([0, side, rng.randint(0, side), rng.randint(0, side)]) for _ in "xy")

    packed, lines = PackedSegments(60, side), {}
    for _ in range(150):
        slot, (a, b) = rng.randrange(60), (point(), point())
        segment = (*a, b[0] - a[0], b[1] - a[1])
        bits = packed.straddling(*segment) & (packed.sides(*a) ^ packed.sides(*b)) & ~packed.on_line_with(*segment)
        assert {s for s in lines if bits & packed.bit(s)} == {s for s, line in lines.items() if cross(a, b, *line)}
        packed.put(slot, segment)
        lines[slot] = a, b


@pytest.mark.parametrize("seed", range(4))
def test_after_many_moves_the_board_agrees_with_a_fresh_one(seed):
    rng = random.Random(seed)
    ends = list(nx.connected_watts_strogatz_graph(16, 4, 0.3, seed=seed).edges)
    board, _ = board_near(ends, [complex(rng.random(), rng.random()) * 12 for _ in range(16)], weights.PLANAR)
    annealer = Annealer(board, Pull(board.lattice, springs_of(range(16), ends), 2, {}), rng, Monitor())
    annealer.cool(weights.FROM_A_SKETCH, 10)
    annealer.mend(8)
    routes = board.routes()
    fresh = Board(
        board.lattice, ends, board.points(), {e: routes[e][1] for e, c in enumerate(board.corner) if c != STRAIGHT}
    )
    assert (board.taken, board.shadow, board.grazed, board.angles) == (
        fresh.taken,
        fresh.shadow,
        fresh.grazed,
        fresh.angles,
    )
    assert board.faults() == []
    assert annealer.faces.count() == Faces(fresh).count()
    segments = [segment for route in routes for segment in pairwise(route)]
    assert board.crossings() == sum(cross(*s, *t) for s, t in combinations(segments, 2))
