"""A lower bound from exact solutions on windows of a problem that is too wide as a whole.

The hubs are cut into compact windows. Each window pays its hubs' shares of the faces that it needs, and decides
alone. Its hubs must now agree on their common faces, so it pays at least what they would pay one by one.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from nof_web.errors import TooWideError
from nof_web.monitor import Monitor
from nof_web.solve.bounds.cost_sharing import UNIT, Shares, least_payment, whole_faces
from nof_web.solve.bounds.deals import Deals
from nof_web.solve.problem import Hub, hubs_by_face
from nof_web.solve.tables.engine import Stopped
from nof_web.solve.tables.exact import Exact
from nof_web.solve.tables.plan import CROWD

STEPS_PER_PAIR = 200  # a window of k hubs may take this many steps, times k squared
GAIN_PER_HUB = UNIT // 50  # with deals, a window hardly ever gains more


def window_bound(hubs: Sequence[Hub], shares: Shares, size: int, max_states: int, monitor: Monitor) -> int:
    """With windows of up to `size` hubs. One that is too wide, or comes too late, counts hub by hub."""
    payments = list(map(least_payment, hubs, shares))
    paid = sum(payments)
    for window in windows(hubs, size):
        exact = Exact([hubs[h] for h in window], monitor)
        exact.replan()
        try:
            tables = exact.tables(max_states, STEPS_PER_PAIR * size * size, [shares[h] for h in window])
        except TooWideError:
            continue
        except Stopped:
            break
        paid += tables.rows()[()] - sum(payments[h] for h in window)
    return whole_faces(paid)


def window_bound_with_deals(deals: Deals, size: int, max_states: int, monitor: Monitor) -> int:
    """As `window_bound`, with deals on top of the shares. Little is left to gain, so a limit keeps the tables small."""
    paid, taken = deals.paid(), set[int]()
    for window in windows(deals.hubs, size):
        exact, costs = Exact([deals.hubs[h] for h in window], monitor), deals.costs_of(window, taken)
        exact.replan()
        limit = costs.least + GAIN_PER_HUB * len(window)
        try:
            tables = exact.tables_with_deals(max_states, STEPS_PER_PAIR * size * size, costs, limit)
        except TooWideError:
            continue
        except Stopped:
            break
        paid += tables.rows().get((), limit) - costs.least
    return whole_faces(paid)


def windows(hubs: Sequence[Hub], size: int) -> Iterator[list[int]]:
    """A window grows by the hub that has most faces in common with it, and starts beside the earlier windows."""
    at = hubs_by_face(hubs)
    taken = [False] * len(hubs)
    for start in range(len(hubs)):
        starts = [start]
        for first in starts:
            window, ties = list[int](), {} if taken[first] else {first: 0}
            while ties and len(window) < size:
                h = max(ties, key=ties.__getitem__)
                del ties[h]
                taken[h] = True
                window.append(h)
                for face in hubs[h].faces:
                    for other, _ in at[face] if len(at[face]) <= CROWD else ():
                        if not taken[other]:
                            ties[other] = ties.get(other, 0) + 1
            starts += ties
            if len(window) > 1:
                yield window
