"""The small tables that the choice of an embedding works with.

A table gives the least number of faces for each way in which a subgraph can meet the rest. Its costs are shifted so
that the least is 0, and equal tables are one object. Few different ones occur, so each operation is worked out once and
then looked up.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import lru_cache
from typing import Any, Generic, NamedTuple, TypeVar

from nof_web.solve.tables.engine import State

Key = TypeVar("Key", bound=Hashable)

REMEMBERED = 4096  # results per operation
NOTHING: State = (0, 0)  # also the state of a vertex at which neither number matters


class Table(Generic[Key]):
    """Compared by identity. Get one from `table_of`."""

    __slots__ = ("rows",)

    def __init__(self, rows: Mapping[Key, int]) -> None:
        self.rows = rows


class Step(NamedTuple):
    """The result of an operation on tables."""

    table: Table[Any]
    shift: int  # what was taken off each cost
    sources: Mapping[Any, Any]  # per row, the rows of the operands that give it


def table_of(rows: Mapping[Any, int]) -> Table[Any]:
    return _shared_table(tuple(sorted(rows.items())))


@lru_cache(REMEMBERED)
def _shared_table(rows: tuple[tuple[Any, int], ...]) -> Table[Any]:
    return Table(dict(rows))


def cheapest(offers: Iterable[tuple[Key, int, Any]], handicap: Callable[[Key, Key], int | None] | None = None) -> Step:
    """The table of the cheapest (row, cost, source) for each row. Of equal offers the first is taken.

    `handicap(one, other)` is how much less the first row must cost to make the other needless; None if it never does.
    """
    costs: dict[Key, int] = {}
    sources = {}
    for row, cost, source in offers:
        if cost < costs.get(row, cost + 1):
            costs[row], sources[row] = cost, source
    if handicap is not None:
        costs = _undominated(costs, handicap)
    shift = min(costs.values())
    return Step(table_of({row: cost - shift for row, cost in costs.items()}), shift, sources)


def _undominated(costs: dict[Key, int], handicap: Callable[[Key, Key], int | None]) -> dict[Key, int]:
    ranked, kept = sorted(costs, key=costs.__getitem__), {}
    for row in ranked:
        cost = costs[row]
        for other in ranked:
            lead = cost - costs[other]
            if lead < 0:
                kept[row] = cost
                break
            if other is not row and (needed := handicap(other, row)) is not None and needed <= lead:
                break
        else:
            kept[row] = cost
    return kept


def state_handicap(one: State, other: State) -> int | None:
    """Fewer residual edges never hurt, and being touched by F saves at most one face."""
    return None if one[0] > other[0] else other[1] & ~one[1]


def together(one: State, other: State) -> State:
    """The state of a vertex in the union of two subgraphs. The residual degree may come out too high."""
    return one[0] + other[0], one[1] | other[1]
