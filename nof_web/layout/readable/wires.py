"""From the grid to a valid drawing of every edge, on a finer grid.

The annealer draws one edge per pair of vertices, and may leave a few that touch something. Here the edges are laid one
by one, each only if an exact test lets it: a faulty one gets a slight kink, a repeated one runs beside the first, and a
loop goes into the widest angle at its vertex.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise
from math import inf, sqrt

from nof_web.graph.segments import Point
from nof_web.graph.valid_lines import Route, ValidLines, within

_GAP = 1 / 8  # between parallel edges, in cells
_FLARE = 1 / 3  # how far from its vertex a repeated edge is beside the first
_LOOP = 3 / 8  # the side of a loop
_QUADRANTS = (((0, -1), (1, 0)), ((-1, 0), (0, -1)), ((1, 0), (0, 1)), ((0, 1), (-1, 0)))


class NoRoomError(Exception):
    """An edge found no valid route. A finer grid has more."""


class Wires(ValidLines):
    """`cell` is the length of the coarse grid's cell. No coordinate may be below one cell."""

    def __init__(self, points: Sequence[Point], cell: int, side: int, capacity: int) -> None:
        super().__init__(points, side, capacity)
        self.cell = cell
        self.plane = False  # whether what is still to come may not cross anything
        self.rays: dict[Point, list[complex]] = {point: [] for point in points}  # the directions of each one's edges

    def lay_first(self, route: Route) -> Route:
        """The route as it is, or else with a kink."""
        if self.lay_as_it_is(route):
            return route
        return self._lay_best(islice((one for one in self._kinked(route) if self._crossings(one) is not None), 1))

    def lay_beside(self, route: Route, copy: int, copies: int) -> Route:
        """The `copy`-th of further edges along `route`, counted from 1. It moves closer if it would cross more."""
        offset = (copy + 1) // 2 * (1 if copy % 2 else -1) * self.cell * min(_GAP, 2 * _FLARE / copies)
        routes = [self._beside(route, side * less) for less in _shrinking(offset) for side in (1, -1)]
        closest = next((count for count in map(self._crossings, reversed(routes)) if count is not None), 0)
        return self._lay_best(routes, enough=closest)

    def lay_loop(self, at: Point, later: int) -> Route:
        """A square if two ports side by side are free, and else a petal. `later` more loops will follow."""
        return self._lay_best(self._loops(at, later))

    def _lay_best(self, routes: Iterable[Route], enough: int = 0) -> Route:
        """The first valid one with few `enough` crossings, or else with the fewest. A plane drawing allows none."""
        best, fewest = None, 1 if self.plane else inf
        for route in routes:
            crossings = self._crossings(route)
            if crossings is not None and crossings < fewest:
                best, fewest = route, crossings
                if crossings <= enough:
                    break
        if best is None:
            raise NoRoomError
        self._lay(best)
        return best

    def _lay(self, route: Route) -> None:
        super()._lay(route)
        for a, b in (route[:2], route[:-3:-1]):
            self.rays[a].append(_direction(a, b))

    def _kinked(self, route: Route) -> Iterator[Route]:
        """Straight but for one bend, which is at first hardly to be seen, and then far enough out to pass a vertex."""
        start, end = complex(*route[0]), complex(*route[-1])
        across = 1j * _direction(route[0], route[-1])
        middle = complex(*route[1]) if len(route) == 3 else (start + end) / 2
        blocked = any(within(point, a, b) for a, b in pairwise(route) for point in self.rays)
        for step in range(24):
            offset = self.cell * 0.4 + step // 2 if blocked else 1 + step // 2
            shift = across * offset * (1 if step % 2 else -1) + step % 3 * across * 1j
            yield [route[0], _rounded(middle + shift), route[-1]]

    def _beside(self, route: Route, offset: float) -> Route:
        ways = [_direction(a, b) for a, b in pairwise(route)]
        flare = _FLARE * self.cell
        bends = [complex(*route[0]) + ways[0] * complex(flare, offset)]
        for corner, before, after in zip(route[1:], ways, ways[1:]):
            bends.append(complex(*corner) + 1j * offset * (before + after) / (1 + (before / after).real))
        bends.append(complex(*route[-1]) + ways[-1] * complex(-flare, offset))
        return [route[0], *map(_rounded, bends), route[-1]]

    def _loops(self, at: Point, later: int) -> Iterator[Route]:
        (x, y), rays, size = at, self.rays[at], round(_LOOP * self.cell)
        for (ax, ay), (bx, by) in _QUADRANTS if len(rays) + 2 * later <= 2 else ():
            a, b = complex(ax, ay), complex(bx, by)
            if not any((ray / a).real > -1e-9 and (ray / b).real > -1e-9 for ray in rays):
                yield [at, *((x + size * dx, y + size * dy) for dx, dy in ((ax, ay), (ax + bx, ay + by), (bx, by))), at]
        around = sorted(rays, key=_quarters) or [1j]
        gaps = [(_quarters(b / a) or 4, a) for a, b in zip(around, around[1:] + around[:1])]
        for width, first in sorted(gaps, key=lambda gap: -gap[0])[:4]:
            share = width / (later + 1)
            for reach in _shrinking(1.2 * size):
                half = min(0.35, share / 4)
                tips = (first * _turned(share / 2 + way * half) * reach for way in (-1, 1))
                yield [at, *(_rounded(complex(x, y) + tip) for tip in tips), at]


def _shrinking(length: float) -> Iterator[float]:
    while abs(length) >= 1:
        yield length
        length /= 1.7


def _direction(a: Point, b: Point) -> complex:
    dx, dy = b[0] - a[0], b[1] - a[1]
    return complex(dx, dy) / sqrt(dx * dx + dy * dy)


def _quarters(way: complex) -> float:
    """A number from 0 to 4 that grows with the angle of a direction, by one for each right angle."""
    lean = way.real / (abs(way.real) + abs(way.imag))
    return 1 - lean if way.imag >= 0 else 3 + lean


def _turned(quarters: float) -> complex:
    """The inverse of `_quarters`."""
    real = 1 - quarters if quarters < 2 else quarters - 3
    imag = (1 - abs(real)) * (1 if quarters < 2 else -1)
    return complex(real, imag) / sqrt(real * real + imag * imag)


def _rounded(point: complex) -> Point:
    return round(point.real), round(point.imag)
