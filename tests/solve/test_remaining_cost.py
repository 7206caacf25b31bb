from itertools import product
from random import Random

import pytest

from nof_web.monitor import Monitor
from nof_web.solve.tables.remaining_cost import Charge, outlooks, within

FACES = 9


def random_sweep(seed):
    """Tables on three faces each. A boundary has the faces of both an earlier table and a later one."""
    random, tables = Random(seed), []
    for _ in range(8):
        bits = [1 << face for face in random.sample(range(FACES), 3)]
        keys = [sum(chosen) for chosen in product(*[(0, bit) for bit in bits])]
        tables.append(Charge(sum(bits), {key: random.randrange(50) for key in random.sample(keys, 7)}))
    earlier, sweep = 0, []
    for i, table in enumerate(tables):
        later = sum({1 << face for t in tables[i:] for face in range(FACES) if t.mask >> face & 1})
        sweep.append((earlier & later, table))
        earlier |= table.mask
    return sweep


def total(charges, key):
    return sum(charge.costs.get(key & charge.mask, float("inf")) for charge in charges)


@pytest.mark.parametrize("seed", range(10))
def test_an_outlook_is_a_lower_bound_and_exact_if_all_faces_fit(seed):
    sweep = random_sweep(seed)
    rough, exact = (outlooks(sweep, faces, Monitor())[::-1] for faces in (3, FACES))
    for i, (boundary, _) in enumerate(sweep):
        least = {}
        for key in range(1 << FACES):
            cost = total([table for _, table in sweep[i:]], key)
            least[key & boundary] = min(cost, least.get(key & boundary, cost))
        assert all(total(rough[i], key) <= total(exact[i], key) == cost for key, cost in least.items())
        kept = within(120, dict.fromkeys(least, 20), exact[i], Monitor())
        assert set(kept) == {key for key, cost in least.items() if cost <= 100}
