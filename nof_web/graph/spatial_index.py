"""A grid of square cells that finds what is near a place, so that a question costs only its neighbourhood."""

from __future__ import annotations

from typing import Generic, TypeVar

from nof_web.graph.model import Position

T = TypeVar("T")
Cell = tuple[float, float]


class SpatialIndex(Generic[T]):
    """Items are numbers or tuples of numbers, whose order in a set is the same in every run.

    `over` and `along` give the cells of a place, and the other methods take such cells.

    >>> index = SpatialIndex[int](10)
    >>> index.add(7, index.along((0, 0), (95, 95)))
    >>> index.find(index.over(40, 40, 45, 45)), index.find(index.over(80, 0, 95, 15))
    ({7}, set())
    """

    def __init__(self, side: float) -> None:
        self.side = side
        self._members: dict[Cell, set[T]] = {}

    def over(self, left: float, top: float, right: float, bottom: float) -> list[Cell]:
        """The cells that a box meets."""
        side = self.side
        left, top, right, bottom = left // side, top // side, right // side, bottom // side
        if left == right and top == bottom:
            return [(left, top)]
        rows = range(int(top), int(bottom) + 1)
        return [(column, row) for column in range(int(left), int(right) + 1) for row in rows]

    def along(self, a: Position, b: Position) -> list[Cell]:
        """The cells that a segment passes, and not all those of its bounding box."""
        (ax, ay), (bx, by) = (a, b) if a < b else (b, a)
        if ax == bx or ay == by:
            return self.over(ax, ay, bx, by)
        side, slope, cells = self.side, (by - ay) / (bx - ax), list[Cell]()
        for column in range(int(ax // side), int(bx // side) + 1):
            enter, leave = ay + slope * (max(ax, column * side) - ax), ay + slope * (min(bx, (column + 1) * side) - ax)
            rows = range(int(min(enter, leave) // side), int(max(enter, leave) // side) + 1)
            cells += [(column, row) for row in rows]
        return cells

    def add(self, item: T, cells: list[Cell]) -> None:
        members = self._members
        for cell in cells:
            if cell in members:
                members[cell].add(item)
            else:
                members[cell] = {item}

    def remove(self, item: T, cells: list[Cell]) -> None:
        for cell in cells:
            self._members[cell].remove(item)

    def find(self, cells: list[Cell]) -> set[T]:
        members, found = self._members, set[T]()
        for cell in cells:
            if cell in members:
                found |= members[cell]
        return found
