"""Leaves that hold the deals among their hubs as well, for a sweep with a limit.

Deals change the cost of no solution. But they show early what a row will have to pay, so a limit drops far more rows.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import product

from nof_web.solve.bounds.deals import Costs, Term
from nof_web.solve.problem import Hub, Surroundings, patterns
from nof_web.solve.tables.engine import Leaf, Row


def deal_leaves(hubs: Sequence[Hub], costs: Costs, order: Sequence[int]) -> dict[int, Leaf]:
    """A leaf for each hub that is not crowded. `order` is that in which the sweep meets the hubs.

    A deal goes into the leaf at which the sweep has met all its faces, where it hardly lengthens the boundary.
    """
    rank = {h: i for i, h in enumerate(order)}
    held: dict[int, list[Term]] = {h: [] for h in costs.by_pattern}
    for term in costs.terms:
        missing = set(term.faces)
        for h in sorted(term.hubs, key=rank.__getitem__):
            missing.difference_update(hubs[h].faces)
            if not missing:
                held[h].append(term)
                break
    return {h: _leaf(hubs[h], costs.by_pattern[h], terms) for h, terms in held.items()}


def _leaf(hub: Hub, by_pattern: list[int], terms: list[Term]) -> Leaf:
    faces = tuple(dict.fromkeys([*hub.faces, *[face for term in terms for face in term.faces]]))
    rows, changes = _rows(hub.shape, len(faces))
    costs = [cost for cost in by_pattern for _ in range(len(rows) // len(by_pattern))]
    for term in terms:
        options = _options(hub.shape, len(faces), tuple(map(faces.index, term.faces)))
        costs = [cost + term.costs[option] for cost, option in zip(costs, options)]
    prices = [max([costs[after] - costs[before] for before, after in pairs], default=0) for pairs in changes]
    return Leaf(faces, (), dict(zip(rows, costs)), tuple(prices))


@lru_cache(maxsize=256)
def _rows(shape: Surroundings, faces: int) -> tuple[list[Row], list[list[tuple[int, int]]]]:
    """Each pattern with each choice for the further faces; and per face, the rows before and after it joins F."""
    own = [tuple([int(i not in pattern) for i in range(len(shape.sides))]) for pattern in patterns(shape)]
    rows = [bits + more for bits in own for more in product((0, 1), repeat=faces - len(shape.sides))]
    number = {row: n for n, row in enumerate(rows)}
    return rows, [
        [(n, number[(*row[:i], 1, *row[i + 1 :])]) for n, row in enumerate(rows) if not row[i]] for i in range(faces)
    ]


@lru_cache(maxsize=1024)
def _options(shape: Surroundings, faces: int, places: tuple[int, ...]) -> list[int]:
    """Per row, the option of a deal on the faces in these places."""
    return [sum([1 << i for i, place in enumerate(places) if not row[place]]) for row in _rows(shape, faces)[0]]
