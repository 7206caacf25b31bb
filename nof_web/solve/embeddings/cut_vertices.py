"""The cut-vertex rule, which takes the paper's result from blocks to all planar graphs.

A *part* at a cut vertex c is a block at c with all that hangs from its other vertices. A solution of a part has a state
(r, b) at c: r residual edges, and b = 1 if a face of F touches c. Two parts combine if r + r' ≤ 4. They cost the sum of
their costs, less one if b = b' = 1, because they can then share that face. docs/theory/embeddings.md proves it.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from nof_web.graph.plane import PORTS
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
from nof_web.solve.tables.engine import AT_MOST_FOUR, State

NO_PART: Table[State] = table_of({NOTHING: 0})  # also a part that cannot be helped, and needs no help
HUB: Table[State] = table_of(AT_MOST_FOUR)


class Price(NamedTuple):
    """What a vertex adds to the cost of its block, by its state there."""

    costs: Table[State]
    care: State  # which of the two numbers matter: the state is multiplied by this


FREE = Price(NO_PART, NOTHING)


@lru_cache(REMEMBERED)
def side_by_side(parts: Table[State], part: Table[State]) -> Step:
    """The rule itself. Where it is free, the new part takes the residual edges, and so may go into any face."""
    return cheapest(
        (together(one, other), one_cost + other_cost - (one[1] & other[1]), (one, other))
        for other, other_cost in reversed(list(part.rows.items()))
        for one, one_cost in parts.rows.items()
        if one[0] + other[0] <= PORTS
    )


@lru_cache(REMEMBERED)
def best_match(parts: Table[State], state: State) -> tuple[int, State]:
    """The cost and the state of the parts that hang from a vertex, given its state in the block above them."""
    fitting = [(cost - (own[1] & state[1]), own) for own, cost in parts.rows.items() if own[0] + state[0] <= PORTS]
    return min(fitting, key=lambda match: (match[0], -match[1][0], match[1][1]))


@lru_cache(REMEMBERED)
def price_of(parts: Table[State], degree: int, is_hub: bool) -> tuple[Price, int]:
    """The price of a vertex with `degree` edges in its block and `parts` below it, and what was taken off its costs.

    If no face of F touches the vertex, all these edges are residual. So often just one of the two numbers matters.
    """
    most = min(degree, PORTS) if is_hub else 0
    touched = [best_match(parts, (r, 1))[0] for r in range(most + 1)]
    too_many = is_hub and degree > PORTS
    surcharge = 0 if too_many else best_match(parts, (most, 0))[0] - touched[-1]
    counted = too_many or touched[0] < touched[-1]
    costs = {
        (r, b): touched[min(r, most)] - touched[0] + surcharge * (1 - b)
        for r in range(PORTS + 1 if counted else 1)
        for b in (0, 1)
    }
    return Price(table_of(costs), (int(counted), surcharge)) if counted or surcharge else FREE, touched[0]


@lru_cache(REMEMBERED)
def bridge_part(is_hub: bool, far_end: Price) -> Step:
    """A bridge has one face, and is free if that is in F. The source of a row says whether it is."""
    return cheapest(
        (
            ((is_hub * (1 - f), f), f + far_end.costs.rows[far_end.care[0] * (1 - f), far_end.care[1] * f], f)
            for f in (0, 1)
        ),
        state_handicap,
    )


@lru_cache(REMEMBERED)
def loop_part(is_hub: bool) -> Step:
    """A loop has two faces, and both or neither are worth having in F."""
    return cheapest([((2 * is_hub, 0), 0, 0), ((0, 1), 2, 1)], state_handicap)


def at_root(part: Step, price: Price) -> Step:
    """Pay for the open vertex of a part too, because nothing lies above it."""
    (counted, touched), prices = price.care, price.costs.rows
    return cheapest(
        (NOTHING, part.shift + cost + prices[counted * r, touched * b], part.sources[r, b])
        for (r, b), cost in part.table.rows.items()
    )
