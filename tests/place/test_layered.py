"""Orders of rows, against brute force."""

import random
from itertools import combinations, permutations

import pytest

from nof_web.monitor import Monitor
from nof_web.place.layered.acyclic import forward_places, with_fewer_back
from nof_web.place.layered.blocks import EDGE, Blocks
from nof_web.place.layered.order import good_orders


@pytest.mark.parametrize("seed", range(10))
def test_no_arc_of_an_acyclic_graph_points_back_and_moves_only_help(seed):
    chance = random.Random(seed)
    names = chance.sample(range(12), 12)
    arcs = [(names[u], names[v]) for u, v in chance.sample(list(combinations(range(12), 2)), 20)]
    places = forward_places(12, arcs)
    assert all(places[u] < places[v] for u, v in arcs)
    arcs += [(v, u) for u, v in arcs[:3]] * 2
    better = with_fewer_back(places, arcs)
    assert sorted(better) == list(range(12))
    assert sum(better[u] > better[v] for u, v in arcs) <= 6


@pytest.mark.parametrize("seed", range(10))
def test_two_small_rows_get_their_fewest_crossings(seed):
    pairs = random.Random(seed).sample([(u, v) for u in range(4) for v in range(4)], 9)
    blocks = Blocks(2)
    rows = [[blocks.add("vertex", 4 * row + i, row, row, blocks.root) for i in range(4)] for row in range(2)]
    for number, (u, v) in enumerate(pairs):
        blocks.link(rows[0][u], rows[1][v], 1, number)

    def crossings(upper, lower):
        return sum((upper[a] - upper[c]) * (lower[b] - lower[d]) < 0 for (a, b), (c, d) in combinations(pairs, 2))

    blocks.arrange(good_orders(blocks, 100_000, Monitor())[0])
    fewest = min(crossings(upper, lower) for upper in permutations(range(4)) for lower in permutations(range(4)))
    assert crossings(*([block.first for block in row] for row in rows)) == fewest
    assert blocks.crossings() == EDGE * EDGE * fewest
