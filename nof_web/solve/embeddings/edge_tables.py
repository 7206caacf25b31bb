"""The tables of real edges, S-nodes and P-nodes.

A skeleton's edge stands for a subgraph between two poles s and t. A row of its table is a *record*: whether the face on
its left is in F, whether the one on its right is, and the states of s and t. The cost counts the faces of F between the
two, and all that hangs from the inner vertices. A subgraph can be flipped, so each record comes with its mirror image.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from nof_web.graph.plane import PORTS
from nof_web.solve.embeddings.cut_vertices import Price
from nof_web.solve.embeddings.records import (
    NOTHING,
    REMEMBERED,
    Step,
    Table,
    cheapest,
    state_handicap,
    table_of,
    together,
)
from nof_web.solve.tables.engine import State

Record = tuple[int, int, State, State]
SIDES = ((0, 0), (0, 1), (1, 0), (1, 1))

# A P-node's children can be lined up so that neighbours agree on the face between them, or they cannot. That depends
# only on how many have F on just one side, and if none has, on whether there are both of the other two kinds.
NEITHER, BOTH, UNLIKE, ODD, EVEN = 1, 2, 3, 4, 5
Bundle = tuple[int, State, State]  # one of these five, and the poles' states; its cost is counted in half faces
NO_CHILDREN: Table[Bundle] = table_of({(0, NOTHING, NOTHING): 0})
OUTER_SIDES = {NEITHER: [(0, 0)], BOTH: [(1, 1)], UNLIKE: [], ODD: [(0, 1), (1, 0)], EVEN: [(0, 0), (1, 1)]}


def record_handicap(one: Record, other: Record) -> int | None:
    """To use `one` in place of `other`, we may have to put its sides into F. That has to be a strict gain."""
    if one[2][0] > other[2][0] or one[3][0] > other[3][0]:
        return None
    lost = (other[2][1] & ~one[2][1]) + (other[3][1] & ~one[3][1])
    if one[0] == other[0] and one[1] == other[1]:
        return lost
    return None if one[0] < other[0] or one[1] < other[1] else lost + one[0] - other[0] + one[1] - other[1] + 1


@lru_cache(REMEMBERED)
def real_edge(care_s: State, care_t: State) -> Table[Record]:
    """The paper's Q-node."""

    def state(care: State, left: int, right: int) -> State:
        return care[0] * (1 - left * right), care[1] * (left | right)

    return table_of({(*sides, state(care_s, *sides), state(care_t, *sides)): 0 for sides in SIDES})


INDIFFERENT = real_edge(NOTHING, NOTHING)


def turned(record: Record) -> Record:
    """The same record, as seen from t."""
    left, right, s, t = record
    return right, left, t, s


@lru_cache(REMEMBERED)
def turned_table(table: Table[Record]) -> Table[Record]:
    return table_of({turned(record): cost for record, cost in table.rows.items()})


def _agreeing(first: Table[Record], second: Table[Record], opposite: bool) -> Iterator[tuple[Record, Record, int]]:
    """The pairs of records with equal sides, or with mirrored ones, and their joint cost."""
    by_sides: dict[tuple[int, int], list[tuple[Record, int]]] = {}
    for record, cost in second.rows.items():
        by_sides.setdefault((record[1], record[0]) if opposite else record[:2], []).append((record, cost))
    for one, one_cost in first.rows.items():
        for other, other_cost in by_sides.get(one[:2], ()):
            yield one, other, one_cost + other_cost


@lru_cache(REMEMBERED)
def in_series(first: Table[Record], middle: Price, second: Table[Record]) -> Step:
    """One step of an S-node. The vertex in the middle has all its edges now, and is paid for."""
    prices = middle.costs.rows
    offers = [
        ((one[0], one[1], one[2], other[3]), cost + prices[state], (one, other))
        for one, other, cost in _agreeing(first, second, opposite=False)
        if (state := together(one[3], other[2])) in prices
    ]
    return cheapest(offers, record_handicap)


@lru_cache(REMEMBERED)
def in_parallel(bundle: Table[Bundle], child: Table[Record]) -> Step:
    """One step of a P-node's knapsack. A face between two children is paid half by each."""
    offers = []
    for record, child_cost in child.rows.items():
        left, right, child_s, child_t = record
        if left <= right:
            for row, cost in bundle.rows.items():
                s, t = together(row[1], child_s), together(row[2], child_t)
                if s[0] <= PORTS and t[0] <= PORTS:
                    joined = _kind_with(row[0], left, right), s, t
                    offers.append((joined, cost + 2 * child_cost + left + right, (row, record)))
    return cheapest(offers, _bundle_handicap)


def _kind_with(kind: int, left: int, right: int) -> int:
    if left != right:
        return EVEN if kind == ODD else ODD
    return kind if kind >= ODD else kind | (BOTH if left else NEITHER)


def _bundle_handicap(one: Bundle, other: Bundle) -> int | None:
    if one[0] != other[0] or one[1][0] > other[1][0] or one[2][0] > other[2][0]:
        return None
    return 2 * ((other[1][1] & ~one[1][1]) + (other[2][1] & ~one[2][1]))


@lru_cache(REMEMBERED)
def lined_up(bundle: Table[Bundle], odd_shift: int) -> Step:
    """The table of a P-node, in whole faces. `odd_shift` is the half face that the bundle's shifts leave over."""
    offers = [
        ((left, right, row[1], row[2]), (cost + odd_shift - left - right) // 2, row)
        for row, cost in bundle.rows.items()
        for left, right in OUTER_SIDES[row[0]]
    ]
    return cheapest(offers, record_handicap)


@lru_cache(REMEMBERED)
def closed(first: Table[Record], second: Table[Record], price_s: Price | None, price_t: Price) -> Step:
    """A whole block from two subgraphs with the same poles: a table by the state of s, unless s has a price too."""
    offers = []
    for one, other, cost in _agreeing(first, second, opposite=True):
        s, t = together(one[2], other[2]), together(one[3], other[3])
        if s[0] <= PORTS and t[0] <= PORTS:
            cost += one[0] + one[1] + price_t.costs.rows[t] + (price_s.costs.rows[s] if price_s else 0)
            offers.append((NOTHING if price_s else s, cost, (one, other)))
    return cheapest(offers, state_handicap)
