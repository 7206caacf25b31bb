"""A layout as a frame that gives way when it is pushed, without changing its faces.

Points that a vertical segment joins move together in x, and those that a horizontal one joins in y. A *wish* is a
linear condition on these moves. Hildreth's method finds the shortest moves that meet them: each wish in turn, again and
again, raises or lowers its force. No point goes farther than a set reach.

The frame has wishes of its own: points keep clear of segments, and slants stay slants. But wishes may conflict, so
they prove nothing. That no point passes through a segment on its way is checked in integers, and the points at fault
are held back until it holds.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from nof_web.layout.geometry import Layout, Point
from nof_web.layout.labels.marks import Sizes
from nof_web.layout.labels.obstacles import Grid, grown, length

Weights = Sequence[tuple[int, float]]  # a place between points: each point with its share
_Pair = tuple[int, int, int, float, float, float]

_GAP = 0.7  # in ems, between a segment and a bend or the rim of a vertex
_LEAST_SLOPE = 0.09  # of a slanted segment against either axis, unless it was less
_LEAST_SINE = 0.05  # of the angle between two segments, likewise
_SWEEPS = 35
_FIRM_SWEEPS = 12  # in which only the frame's own wishes count
_OVERSHOOT = 1.5  # meeting each wish by a little more passes a push on sooner
_INERTIA = 0.65  # the share of its last move that a point makes again


class _Wish(NamedTuple):
    terms: list[tuple[int, float]]  # a column or row, and the weight of its move
    least: float
    gain: float  # the force that makes up for one missing step
    strength: float


class Frame:
    """Points are known by index: those of the plane graph, then the bends."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        embedded = layout.solution.embedded
        self.points = list(layout.points)
        self._lines = []  # per edge of the plane graph
        for edge, bends in enumerate(layout.bends):
            inner = range(len(self.points), len(self.points) + len(bends))
            self._lines.append([embedded.plane.origin[2 * edge], *inner, embedded.plane.origin[2 * edge + 1]])
            self.points += bends
        self._solid = len(embedded.graph.vertices)
        self._segments = [segment for line in self._lines for segment in pairwise(line)]
        self._segments += [(v, v) for v in range(self._solid) if len(embedded.plane.rotation[v]) < 2]
        self._joined = {*self._segments, *((b, a) for a, b in self._segments)}
        self._turns, rigid = [], []
        for path in filter(None, embedded.paths):
            darts = [self._lines[dart >> 1][:: -1 if dart & 1 else 1] for dart in path]
            route = [darts[0][0], *(p for line in darts for p in line[1:])]
            for a, b, c in zip(route, route[1:], route[2:]):
                if _area(self.points, a, b, c):
                    self._turns.append((a, b, c))
                elif self._is_slanted(a, b):  # through a crossing, which has to stay on it
                    rigid += [(a, b), (b, c)]
        count = len(self.points)
        self._column, self._row = (
            _groups(count, rigid + [(a, b) for a, b in self._segments if self.points[a][i] == self.points[b][i]])
            for i in (0, 1)
        )
        self._moves = [0] * (2 * count)
        self._row = [count + row for row in self._row]
        self._wishes: list[_Wish] = []

    def wish(self, dx: float, dy: float, weights: Weights, least: float, strength: float = math.inf) -> None:
        """The weighted sum of the points' moves in the direction (dx, dy) is to be at least `least`.

        `strength` is how far the wish alone could push one point.
        """
        terms: dict[int, float] = {}
        for p, weight in weights:
            terms[self._column[p]] = terms.get(self._column[p], 0) + dx * weight
            terms[self._row[p]] = terms.get(self._row[p], 0) + dy * weight
        square = 0.0
        for weight in terms.values():
            square += weight * weight
        if square > 1e-4:
            self._wishes.append(
                _Wish([term for term in terms.items() if term[1]], least, _OVERSHOOT / square, strength)
            )

    def give_way(self, sizes: Sizes, reach: int) -> Layout:
        """Move as the wishes ask, and forget them."""
        pairs = list(self._near_pairs(3 * reach))  # two things close in by at most 2√2 times the reach
        self._wish_for_gaps(pairs, sizes, reach)
        self._wish_for_slants(reach)
        moves = self._restrained(self._solve(), reach)
        self._wishes = []
        while True:
            moved = [(x + moves[i], y + moves[j]) for (x, y), i, j in zip(self.points, self._column, self._row)]
            faulty = {group for p in self._faults(pairs, moved) for group in (self._column[p], self._row[p])}
            if not faulty:
                break
            for group in faulty:
                moves[group] = int(moves[group] / 3)
        self._moves = moves
        self.points, old = moved, self._layout
        bends = [[moved[p] for p in line[1:-1]] for line in self._lines]
        return Layout(old.solution, old.options, moved[: len(old.points)], bends, old.unit)

    def _is_slanted(self, a: int, b: int) -> bool:
        return self.points[a][0] != self.points[b][0] and self.points[a][1] != self.points[b][1]

    def _near_pairs(self, distance: int) -> Iterator[_Pair]:
        """Each point with each segment near it, the share of that at which it is nearest, and the way from there."""
        grid, points = Grid[tuple[int, int]](distance), self.points
        for a, b in self._segments:
            grid.add_along((a, b), points[a], points[b])
        for p, (x, y) in enumerate(points):
            for a, b in dict.fromkeys(grid.near(grown((x, y, x, y), distance))):
                if a != p != b:
                    (ax, ay), (bx, by) = points[a], points[b]
                    dx, dy = bx - ax, by - ay
                    share = ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy or 1)
                    share = 0 if share < 0 else 1 if share > 1 else share
                    across, down = x - ax - share * dx, y - ay - share * dy
                    if across * across + down * down < distance * distance:
                        yield p, a, b, share, across, down

    def _wish_for_gaps(self, pairs: Iterable[_Pair], sizes: Sizes, reach: int) -> None:
        points, done = self.points, set[tuple[int, int]]()
        for p, a, b, share, dx, dy in pairs:
            gap, distance = _GAP * sizes.font + sizes.radius * (p < self._solid), length(dx, dy)
            if share in (0, 1):
                end = b if share else a
                if (p, end) in done:
                    continue
                done.update([(p, end), (end, p)])
                gap += _GAP * sizes.font / 4 + sizes.radius * (end < self._solid)
            else:
                for apex in (a, b):
                    if (p, apex) in self._joined:
                        side = length(points[p][0] - points[apex][0], points[p][1] - points[apex][1])
                        gap = max(gap, min(_LEAST_SINE * side, distance))
            if distance < gap + 1.5 * reach:
                self.wish(dx / distance, dy / distance, ((p, 1), (a, share - 1), (b, -share)), gap - distance)

    def _wish_for_slants(self, reach: int) -> None:
        for a, b in self._segments:
            if self._is_slanted(a, b):
                dx, dy = (self.points[b][i] - self.points[a][i] for i in (0, 1))
                sign_x, sign_y = dx / abs(dx), dy / abs(dy)
                steep, flat = min(_LEAST_SLOPE, abs(dx / dy)), min(_LEAST_SLOPE, abs(dy / dx))
                for x, y in (sign_x, -steep * sign_y), (-flat * sign_x, sign_y):
                    if x * dx + y * dy < 2 * reach:
                        self.wish(x, y, ((b, 1), (a, -1)), -x * dx - y * dy)

    def _solve(self) -> list[float]:
        moves, forces = [_INERTIA * move for move in self._moves], [0.0] * len(self._wishes)
        for sweep in range(_SWEEPS):
            for i, (terms, missing, gain, strength) in list(enumerate(self._wishes))[:: sweep % 2 or -1]:
                for group, weight in terms:
                    missing -= weight * moves[group]
                force = forces[i]
                if missing > 0 or force:
                    wanted = force + gain * missing
                    forces[i] = wanted = 0 if wanted < 0 else strength if wanted > strength else wanted
                    for group, weight in terms:
                        moves[group] += weight * (wanted - force)
        return moves

    def _restrained(self, moves: list[float], reach: int) -> list[int]:
        """The moves within their reach, and changed so as to meet the frame's own wishes again."""
        moves = [max(-reach, min(reach, move)) for move in moves]
        firm = [wish for wish in self._wishes if wish.strength == math.inf]
        for _ in range(_FIRM_SWEEPS):
            for terms, least, gain, _strength in firm:
                missing = least / 2 if least > 0 else least  # a gap that is too small grows by and by
                for group, weight in terms:
                    missing -= weight * moves[group]
                if missing > 0:
                    for group, weight in terms:
                        moves[group] = max(-reach, min(reach, moves[group] + weight * gain * missing))
        return list(map(round, moves))

    def _faults(self, pairs: Iterable[_Pair], moved: list[Point]) -> Iterator[int]:
        """The points that may have touched a segment on their way, or with which a slant or a bend is lost."""
        points = self.points
        for p, a, b, *_ in pairs:
            if not _stays_off(points[p], points[a], points[b], moved[p], moved[a], moved[b]):
                yield from (p, a, b)
        for a, b in self._segments:
            for i in (0, 1):
                before, after = points[b][i] - points[a][i], moved[b][i] - moved[a][i]
                if before and before * after <= 0:
                    yield from (a, b)
        for turn in self._turns:
            if not _area(moved, *turn):
                yield from turn


def _stays_off(p: Point, a: Point, b: Point, new_p: Point, new_a: Point, new_b: Point) -> bool:
    """Whether p never touches the segment ab, while all three move evenly.

    With u and v from p to the ends, it does not if their cross product is never zero, or their dot product is always
    positive. Both are quadratic in time, and keep a sign that their three Bernstein coefficients share.
    """
    ux, uy, vx, vy = a[0] - p[0], a[1] - p[1], b[0] - p[0], b[1] - p[1]
    sx, sy, tx, ty = new_a[0] - new_p[0], new_a[1] - new_p[1], new_b[0] - new_p[0], new_b[1] - new_p[1]
    cross = ux * vy - uy * vx
    if cross * (sx * ty - sy * tx) > 0 and cross * (ux * ty - uy * tx + sx * vy - sy * vx) > 0:
        return True
    return ux * vx + uy * vy > 0 and sx * tx + sy * ty > 0 and ux * tx + uy * ty + sx * vx + sy * vy > 0


def _area(points: Sequence[Point], a: int, b: int, c: int) -> int:
    (ax, ay), (bx, by), (cx, cy) = points[a], points[b], points[c]
    return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)


def _groups(count: int, ties: Iterable[tuple[int, int]]) -> list[int]:
    """For each point, one that stands for all that are tied to it."""
    leader = list(range(count))

    def find(p: int) -> int:
        while leader[p] != p:
            leader[p] = leader[leader[p]]
            p = leader[p]
        return p

    for a, b in ties:
        leader[find(a)] = find(b)
    return [find(p) for p in range(count)]
