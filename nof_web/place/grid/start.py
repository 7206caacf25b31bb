"""From rough positions to a board: each vertex takes the nearest free cell."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from math import isqrt

from nof_web.graph.embedding.left_right import Ends, darts_around
from nof_web.graph.model import Position
from nof_web.graph.segments import Point
from nof_web.place.grid.board import Board
from nof_web.place.grid.lattice import Lattice
from nof_web.place.grid.weights import Weights

_MARGIN = 4  # cells around the first drawing, for it to move in


def board_near(
    ends: Ends, places: Sequence[complex], weights: Weights, aspect: float = 1, bent: dict[int, bool] | None = None
) -> tuple[Board, complex]:
    """A board with the vertices near `places`, given in cells, and the shift that took the places onto it.

    `bent` has the edges that should be an L, and for each whether it leaves its first vertex horizontally.
    """
    darts = darts_around(len(places), ends)
    points: list[Point] = [(0, 0)] * len(places)
    taken: set[Point] = set()
    for v in sorted(range(len(places)), key=lambda v: -len(darts[v])):
        points[v] = next(cell for cell in _cells_around(places[v]) if cell not in taken)
        taken.add(points[v])
    corners = {}
    for edge, level in (bent or {}).items():
        (ax, ay), (bx, by) = (points[v] for v in ends[edge])
        if (corner := (bx, ay) if level else (ax, by)) not in taken:
            taken.add(corner)
            corners[edge] = corner
    (left, right), (top, bottom) = ((min(column), max(column)) for column in zip(*points))
    side = max(right - left, bottom - top) + 1 + 2 * (_MARGIN + isqrt(len(places)) // 2)
    dx, dy = (side - left - right) // 2, (side - top - bottom) // 2
    moved = {edge: (x + dx, y + dy) for edge, (x, y) in corners.items()}
    return Board(Lattice(side, weights, aspect), ends, [(x + dx, y + dy) for x, y in points], moved), complex(dx, dy)


def ells_of(routes: Iterable[Sequence[Position]]) -> dict[int, bool]:
    """The routes that are an L, as `board_near` takes them."""
    bent = ((edge, route) for edge, route in enumerate(routes) if len(route) == 3)
    return {edge: a[1] == b[1] for edge, (a, b, c) in bent if tuple(b) in ((a[0], c[1]), (c[0], a[1]))}


def _cells_around(place: complex) -> Iterator[Point]:
    """Ring by ring, and in each ring the nearest first."""
    x, y = round(place.real), round(place.imag)
    yield x, y
    for r in count(1):
        ring = [cell for i in range(-r, r) for cell in ((x + i, y - r), (x + r, y + i), (x - i, y + r), (x - r, y - i))]
        yield from sorted(ring, key=lambda cell: (away := complex(*cell) - place).real ** 2 + away.imag**2)
