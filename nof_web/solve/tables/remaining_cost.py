"""What the tables that a sweep has yet to take in will add to a row, at least.

The exact amount would take the same sweep backwards, with tables just as long. So the backward sweep is relaxed, as in
Dechter and Rish's mini-buckets: it carries a sum of *charges*, each a table on a few neighbouring faces. Where joining
two would involve too many faces, each chooses their common faces for itself, and that can only lower the sum.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import compress
from operator import or_
from typing import NamedTuple

from nof_web.monitor import Monitor
from nof_web.solve.tables.engine import NO_COST, Table, stop_if_asked

ROWS_PER_ENTRY = 8  # charges are added up while their sum has one entry for so many rows of the table that it is for


class Charge(NamedTuple):
    """A cost by the bits that a descriptor has in `mask`. Bits that have no cost cannot occur."""

    mask: int
    costs: Table

    def plus(self, other: Charge, keep: int = -1) -> Charge:
        """The sum of the two, at its least over the bits outside `keep`."""
        common, matching = self.mask & other.mask, dict[int, list[tuple[int, int]]]()
        for bits, cost in other.costs.items():
            matching.setdefault(bits & common, []).append((bits & keep, cost))
        costs: Table = {}
        known = costs.get
        for bits, cost in self.costs.items():
            kept = bits & keep
            for key, total in matching.get(bits & common, ()):
                key |= kept
                total += cost
                if total < known(key, NO_COST):
                    costs[key] = total
        return Charge((self.mask | other.mask) & keep, costs)

    def on(self, keep: int) -> Charge:
        """The least over the bits outside `keep`."""
        return self.plus(FREE, keep) if self.mask & ~keep else self


FREE = Charge(0, {0: 0})


def outlooks(sweep: Sequence[tuple[int, Charge]], most_faces: int, monitor: Monitor) -> list[list[Charge]]:
    """The charges before each step of a sweep, from the last step to the first.

    A step is given by the bits of the boundary before it, and the table that it takes in.
    """
    charges, constant, found = list[Charge](), FREE, []
    for boundary, bucket in reversed(sweep):
        stop_if_asked(monitor)
        opened = bucket.mask & ~boundary
        near = sorted([c for c in charges if c.mask & opened], key=lambda c: (c.mask & opened).bit_count())
        charges = [c for c in charges if not c.mask & opened]
        while near:
            charge = near.pop()
            if ((charge.mask | bucket.mask) & boundary).bit_count() <= most_faces:
                bucket = charge.plus(bucket, reduce(or_, [c.mask for c in near], boundary))
            else:
                charge, bucket = _evened_out(charge, bucket)
                charges.append(charge.on(boundary))
        charges.append(bucket.on(boundary))
        constant = reduce(Charge.plus, [c for c in charges if not c.mask], constant)
        charges = [c for c in charges if c.mask]
        found.append([*charges, constant])
    return found


def _evened_out(one: Charge, other: Charge) -> tuple[Charge, Charge]:
    """Move costs between the two until they agree on their common faces, so that they lose little by parting."""
    common = one.mask & other.mask
    mine, theirs = one.on(common).costs, other.on(common).costs
    moved = {bits: (cost - theirs[bits]) // 2 for bits, cost in mine.items() if bits in theirs}
    return one.plus(Charge(common, {bits: -cost for bits, cost in moved.items()})), other.plus(Charge(common, moved))


def within(limit: int, table: Table, charges: Sequence[Charge], monitor: Monitor) -> Table:
    """The rows that stay within the limit when the charges are added."""
    totals: Iterable[int] = table.values()
    for mask, costs in _added_up(list(charges), len(table) // ROWS_PER_ENTRY):
        stop_if_asked(monitor)
        totals = [total + costs.get(key & mask, NO_COST) for key, total in zip(table, totals)]
    return dict(compress(table.items(), map(limit.__ge__, totals)))


def _added_up(charges: list[Charge], most_entries: int) -> Iterator[Charge]:
    """Fewer charges with the same sum, since each takes a pass over a long table."""
    charges.sort(key=lambda charge: len(charge.costs), reverse=True)
    total = charges.pop()
    for charge in reversed(charges):
        if len(total.costs) * len(charge.costs) <= most_entries:
            total = total.plus(charge)
        else:
            yield total
            total = charge
    yield total
