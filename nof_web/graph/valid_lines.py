"""Building a drawing line by line, with an exact test of whether the next line keeps it valid.

In a valid drawing, lines meet only at vertices that they end at, and in plain crossings of two.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from nof_web.graph.packed_segments import PackedSegments
from nof_web.graph.segments import Point, turn

Route = list[Point]


def crossings_if_valid(points: Sequence[Point], lines: Sequence[Route]) -> int | None:
    """The number of crossings, or None if the drawing is not valid.

    >>> crossings_if_valid([(0, 0), (2, 2), (0, 2), (2, 0)], [[(0, 0), (2, 2)], [(0, 2), (2, 0)]])
    1
    >>> crossings_if_valid([(0, 0), (2, 2), (1, 1)], [[(0, 0), (2, 2)]]) is None
    True
    """
    coordinates = [c for line in (points, *lines) for point in line for c in point]
    low, high = min(coordinates, default=0), max(coordinates, default=0)
    places, *routes = ([(x - low, y - low) for x, y in line] for line in (points, *lines))
    laid = ValidLines(places, high - low, sum(map(len, routes)))
    return laid.crossings if len(set(places)) == len(places) and all(map(laid.lay_as_it_is, routes)) else None


class ValidLines:
    """Vertices at `points`, and up to `capacity` segments, with coordinates from 0 to `side`."""

    def __init__(self, points: Sequence[Point], side: int, capacity: int) -> None:
        self.packed = PackedSegments(capacity + len(points), side)
        self.count = self.present = self.crossings = 0
        for point in points:
            self._put(point, point)

    def lay_as_it_is(self, route: Route) -> bool:
        """Lay a route if it is valid, and tell whether it was."""
        if (crossings := self._crossings(route)) is not None:
            self._lay(route)
            self.crossings += crossings
        return crossings is not None

    def _lay(self, route: Route) -> None:
        for a, b in pairwise(route):
            self._put(a, b)

    def _put(self, a: Point, b: Point) -> None:
        self.packed.put(self.count, (*a, b[0] - a[0], b[1] - a[1]))
        self.present |= self.packed.bit(self.count)
        self.count += 1

    def _crossings(self, route: Route) -> int | None:
        """How often a route crosses what is there, or None if it touches something or crosses at a crossing."""
        packed, total = self.packed, 0
        if (
            len(set(route)) < len(route) - (route[0] == route[-1])
            or len(route) == 2 > len(set(route))
            or any(turn(*three) == 0 for three in zip(route, route[1:], route[2:]))
        ):
            return None
        for a, b in pairwise(route):
            segment = (*a, b[0] - a[0], b[1] - a[1])
            in_line = packed.on_line_with(*segment) & self.present
            (left, right), (top, bottom) = map(sorted, zip(a, b))
            for x, y, dx, dy in packed.members(in_line):
                p, q = x + dx, y + dy
                if x < left > p or x > right < p or y < top > q or y > bottom < q:  # wholly beside the segment
                    continue
                if _touch(a, b, (x, y), (p, q), (route[0], route[-1])):
                    return None
            bits = (packed.sides(*a) ^ packed.sides(*b)) & packed.straddling(*segment) & self.present & ~in_line
            places = packed.places(bits, *segment)
            if len(set(places)) < len(places):
                return None
            total += len(places)
        return total


def _touch(a: Point, b: Point, c: Point, d: Point, vertices: tuple[Point, Point]) -> bool:
    """Whether two segments, one with an end on the other's line, meet anywhere but in a vertex that both end at."""
    shared = {a, b} & {c, d}
    if len(shared) == 2 or not shared.issubset(vertices):
        return True
    return within(c, a, b) or within(d, a, b) or within(a, c, d) or within(b, c, d)


def within(point: Point, a: Point, b: Point) -> bool:
    return (a < point < b or b < point < a) and turn(a, b, point) == 0
