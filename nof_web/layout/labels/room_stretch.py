"""Stretching the rows and columns of a layout, without changing its faces.

Each gap between two neighbouring x or y coordinates gets a factor. That keeps horizontal and vertical segments as they
are, and all coordinates in order. What it can do is move a point across a slanted segment, and only a point within that
segment's bounding box. If no such point changes sides, everything is above and below the same things as before, so the
drawing has the same embedding. That is checked in integers. Where it fails, the factors under the segment are evened
out. If it keeps failing they are *tied* to one value, which makes the stretch affine there, and so harmless.
"""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise

from nof_web.layout.geometry import Layout, Point

ONE = 8  # factors are whole multiples of one eighth
_ATTEMPTS = 6  # to mend a segment by evening out, before its gaps are tied


class Axis:
    """The factors of one direction. Requests use the coordinates of the last `commit`."""

    def __init__(self, values: Iterable[int]) -> None:
        self._lines = sorted(set(values))
        self._gaps = [b - a for a, b in pairwise(self._lines)]
        self._factors = [ONE] * len(self._gaps)
        self._tied = [False] * len(self._lines)  # per line, whether the gaps on its two sides share their factor
        self.commit()

    def commit(self) -> None:
        self._committed = self._factors[:]
        self._at = list(accumulate((gap * factor for gap, factor in zip(self._gaps, self._factors)), initial=0))
        self.moved = dict(zip(self._lines, self._at))
        self.size = self._at[-1]  # with all that was widened since

    def price(self, low: float, high: float, amount: float) -> float:
        """By how much the whole axis would grow, if the part from `low` to `high` is to grow by `amount`."""
        first, last, step = self._plan(low, high, amount)
        return step and step * (self._lines[last] - self._lines[first])

    def widen(self, low: float, high: float, amount: float) -> None:
        first, last, step = self._plan(low, high, amount)
        for gap in range(first, last):
            self._factors[gap] += step
        self.size += step * (self._lines[last] - self._lines[first])

    def scale(self, by: float) -> None:
        self._factors = [math.ceil(factor * by) for factor in self._factors]

    def even_out(self, low: int, high: int, *, tie: bool) -> None:
        """Bring the factors between two coordinates of the unstretched layout closer to their mean, or tie them."""
        first, last = self._with_ties(bisect_left(self._lines, low), bisect_left(self._lines, high))
        total = sum(self._gaps[gap] * self._factors[gap] for gap in range(first, last))
        mean = -(-total // (self._lines[last] - self._lines[first]))
        self._factors[first:last] = [mean if tie else (3 * old + mean) // 4 for old in self._factors[first:last]]
        if tie:
            self._tied[first + 1 : last] = [True] * (last - first - 1)

    def _plan(self, low: float, high: float, amount: float) -> tuple[int, int, int]:
        """The range of gaps whose factors have to rise, and by how much."""
        at = self._at
        first, last = max(0, bisect_right(at, low) - 1), min(len(self._gaps), bisect_left(at, high))
        span = 0.0
        for gap in range(first, last):
            share = (min(high, at[gap + 1]) - max(low, at[gap])) / self._committed[gap]
            amount -= share * (self._factors[gap] - self._committed[gap])
            span += share
        return (*self._with_ties(first, last), math.ceil(amount / span)) if amount > 0 else (0, 0, 0)

    def _with_ties(self, first: int, last: int) -> tuple[int, int]:
        while self._tied[first]:
            first -= 1
        while self._tied[last]:
            last += 1
        return first, last


class Stretch:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        points = [*layout.points, *(point for bends in layout.bends for point in bends)]
        self.axes = Axis(x for x, _ in points), Axis(y for _, y in points)
        self._failures = Counter[tuple[Point, Point]]()
        self._watched = list(_slanted_segments(layout, points))

    def scale(self, by: float) -> None:
        for axis in self.axes:
            axis.scale(by)

    def apply(self) -> Layout:
        """The layout with all that was asked for so far, as nearly as it stays valid."""
        across, down = self.axes
        while True:
            across.commit()
            down.commit()
            broken = [(a, b) for a, b, near in self._watched if not self._keeps_clear(a, b, near)]
            if not broken:
                break
            for a, b in broken:
                self._failures[a, b] += 1
                for axis, ends in zip(self.axes, zip(a, b)):
                    axis.even_out(min(ends), max(ends), tie=self._failures[a, b] > _ATTEMPTS)
        layout = self._layout
        bends = [list(map(self._moved, bends)) for bends in layout.bends]
        return Layout(layout.solution, layout.options, list(map(self._moved, layout.points)), bends, layout.unit * ONE)

    def _moved(self, point: Point) -> Point:
        return self.axes[0].moved[point[0]], self.axes[1].moved[point[1]]

    def _keeps_clear(self, a: Point, b: Point, near: list[Point]) -> bool:
        """Whether each point stays on its side and does not come much closer. A crossing must stay on the segment."""
        new_a, new_b = self._moved(a), self._moved(b)
        square, new_square = _square(a, b), _square(new_a, new_b)
        for point in near:
            area, new_area = _area(a, b, point), _area(new_a, new_b, self._moved(point))
            if area * new_area <= 0 and (area or new_area):
                return False
            # A distance is an area over a length. It must stay above 3/4 of what it was, or of a unit.
            if 16 * new_area**2 * square < 9 * ONE**2 * new_square * min(area**2, self._layout.unit**2 * square):
                return False
        return True


def _slanted_segments(layout: Layout, points: list[Point]) -> Iterator[tuple[Point, Point, list[Point]]]:
    """Each slanted segment with the other points in its bounding box, if there are any."""
    columns: dict[int, list[int]] = {}
    for x, y in sorted(points):
        columns.setdefault(x, []).append(y)
    xs = list(columns)
    for edge in range(len(layout.solution.embedded.paths)):
        for a, b in pairwise(layout.route(edge)):
            if a[0] != b[0] and a[1] != b[1]:
                (left, right), (top, bottom) = sorted((a[0], b[0])), sorted((a[1], b[1]))
                near = [
                    (x, y)
                    for x in xs[bisect_left(xs, left) : bisect_right(xs, right)]
                    for y in columns[x][bisect_left(columns[x], top) : bisect_right(columns[x], bottom)]
                    if a != (x, y) != b
                ]
                if near:
                    yield a, b, near


def _area(a: Point, b: Point, c: Point) -> int:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def _square(a: Point, b: Point) -> int:
    return (b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2
