"""What a label must keep clear of, in a grid of cells, so that a question costs only its neighbourhood."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Generic, NamedTuple, TypeVar

from nof_web.graph.model import Position

Box = tuple[float, float, float, float]  # left, top, right, bottom
T = TypeVar("T")


class Obstacle(NamedTuple):
    """A segment, or a point, with its bounding box."""

    kind: str  # "node", "edge" or "arrow"
    owner: int  # the input's vertex or edge; for an arrow, the vertex that it points at
    a: Position
    b: Position
    box: Box

    @staticmethod
    def between(kind: str, owner: int, a: Position, b: Position) -> Obstacle:
        return Obstacle(kind, owner, a, b, span_of(a, b))


class Grid(Generic[T]):
    def __init__(self, cell: float) -> None:
        self._cell = cell
        self._members: defaultdict[tuple[int, int], list[T]] = defaultdict(list)

    def add(self, item: T, box: Box) -> None:
        for key in self._cells(box):
            self._members[key].append(item)

    def add_along(self, item: T, a: Position, b: Position) -> None:
        for key in self._cells_along(a, b):
            self._members[key].append(item)

    def remove(self, item: T, box: Box) -> None:
        for key in self._cells(box):
            self._members[key].remove(item)

    def near(self, box: Box) -> Iterator[T]:
        """All that may meet the box, some of it more than once."""
        for key in self._cells(box):
            yield from self._members.get(key, ())

    def along(self, a: Position, b: Position) -> list[T]:
        """The same for a segment."""
        return [item for key in self._cells_along(a, b) for item in self._members.get(key, ())]

    def _cells_along(self, a: Position, b: Position) -> list[tuple[int, int]]:
        """The cells that a segment passes, and not all those of its bounding box."""
        (ax, ay), (bx, by) = (a, b) if a < b else (b, a)
        if ax == bx or ay == by:
            return self._cells((ax, ay, bx, by))
        cell, slope, cells = self._cell, (by - ay) / (bx - ax), []
        for column in range(int(ax // cell), int(bx // cell) + 1):
            enter, leave = ay + slope * (max(ax, column * cell) - ax), ay + slope * (min(bx, (column + 1) * cell) - ax)
            cells += [
                (column, row) for row in range(int(min(enter, leave) // cell), int(max(enter, leave) // cell) + 1)
            ]
        return cells

    def _cells(self, box: Box) -> list[tuple[int, int]]:
        cell = self._cell
        rows = range(int(box[1] // cell), int(box[3] // cell) + 1)
        return [(column, row) for column in range(int(box[0] // cell), int(box[2] // cell) + 1) for row in rows]


def cell_size(points: Sequence[Position], least: float) -> float:
    """The size that gives about one cell per point."""
    left, top, right, bottom = box_around(points)
    return max(least, math.sqrt((right - left) * (bottom - top) / (len(points) or 1)))


def box_around(points: Iterable[Position]) -> Box:
    xs, ys = zip(*(list(points) or [(0, 0)]))
    return min(xs), min(ys), max(xs), max(ys)


def span_of(a: Position, b: Position) -> Box:
    (left, right), (top, bottom) = (a[0], b[0]), (a[1], b[1])
    if left > right:
        left, right = right, left
    return (left, top, right, bottom) if top < bottom else (left, bottom, right, top)


def grown(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def centre_of(box: Box) -> Position:
    return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2


def reach_of(box: Box, dx: float, dy: float) -> float:
    """How far it is from the centre of the box to its rim, in the given direction."""
    return 0.5 / max(abs(dx) / (box[2] - box[0]), abs(dy) / (box[3] - box[1]))


def boxes_meet(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def line_meets(a: Position, b: Position, box: Box) -> bool:
    """Whether the whole line through a and b meets the box. If the two are one point, it does."""
    left, top, right, bottom = box
    dx, dy = b[0] - a[0], b[1] - a[1]
    offset = dx * (top + bottom - 2 * a[1]) - dy * (left + right - 2 * a[0])
    return abs(offset) <= abs(dx) * (bottom - top) + abs(dy) * (right - left)


def length(dx: float, dy: float) -> float:
    """Unlike `math.hypot`, this has the same last bit everywhere."""
    return math.sqrt(dx * dx + dy * dy)


def direction(a: Position, b: Position) -> Position:
    size = length(b[0] - a[0], b[1] - a[1])
    return (b[0] - a[0]) / size, (b[1] - a[1]) / size


def distance_to(point: Position, a: Position, b: Position) -> float:
    """From a point to a segment."""
    x, y, dx, dy = point[0] - a[0], point[1] - a[1], b[0] - a[0], b[1] - a[1]
    along = min(1, max(0, (x * dx + y * dy) / (dx * dx + dy * dy or 1)))
    return length(x - along * dx, y - along * dy)
