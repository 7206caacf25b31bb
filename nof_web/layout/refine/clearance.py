"""Exact tests of whether a change to a figure keeps it plane and roomy, with a spatial hash to keep them local."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Container, Sequence
from itertools import pairwise
from math import isqrt
from typing import NamedTuple

from nof_web.graph.spatial_index import Cell, SpatialIndex
from nof_web.layout.figure import Figure
from nof_web.layout.geometry import Point
from nof_web.layout.refine.bearings import LEAST_BEND, bearing, least_angle
from nof_web.monitor import Monitor

_CELL_TRACKS = 12
_STEPS = 400_000  # that the tests on any figure may take; a step looks at one segment
_STEPS_PER_SEGMENT = 100
_STEPS_PER_REPORT = 20_000

Segment = tuple[int, int]


class Wedge(NamedTuple):
    """An angle at (x, y), clockwise from the bearing `start`. With no `width` it has no sides."""

    x: int
    y: int
    start: float
    width: float
    least: float  # the angle that a segment within it should keep to its sides

    def turn_to(self, x: int, y: int) -> float:
        """The angle from the first side to a segment to (x, y)."""
        return (bearing(x - self.x, y - self.y) - self.start) % 360

    def sharpness(self, x: int, y: int) -> float:
        """The smaller angle that a segment to (x, y) makes with a side, as a share of `least`. Outside it is 0."""
        apex_x, apex_y, start, width, least = self
        if not width:
            return 9
        turn = (bearing(x - apex_x, y - apex_y) - start) % 360
        return max(0, min(turn, width - turn)) / least


class Clearance:
    """The segments of a figure by cell, and the neighbours of each point. An isolated vertex is a segment to itself.

    A point may only move while none of its segments is in the index. A test next to a hub looks at all its edges, so
    steps are counted, and callers stop when the budget is spent.
    """

    def __init__(self, figure: Figure, monitor: Monitor) -> None:
        self.figure, self.monitor, xs, ys = figure, monitor, figure.xs, figure.ys
        self.xs, self.ys, segments = xs, ys, figure.segments()
        boxes = sum([(abs(xs[a] - xs[b]) + 1) * (abs(ys[a] - ys[b]) + 1) for a, b in segments])
        self.index = SpatialIndex[Segment](max(_CELL_TRACKS * figure.track, isqrt(boxes // len(segments))))
        self.steps = self.report_at = _STEPS + _STEPS_PER_SEGMENT * len(segments)  # that are left
        self.around: list[list[int]] = [[] for _ in xs]
        for a, b in segments:
            self.add(a, b)
        for v in range(figure.solid_count):
            if not self.around[v]:
                self.index.add((v, v), self._cells((v,), 0))

    def may_go_on(self) -> bool:
        if self.steps < self.report_at:
            self.report_at = self.steps - _STEPS_PER_REPORT
            self.monitor.report("layout")
        return self.steps > 0

    def add(self, a: int, b: int) -> None:
        self.around[a].append(b)
        self.around[b].append(a)
        segment = (a, b) if a < b else (b, a)
        self.index.add(segment, self._cells(segment, 0))

    def remove(self, a: int, b: int) -> None:
        self.around[a].remove(b)
        self.around[b].remove(a)
        segment = (a, b) if a < b else (b, a)
        self.index.remove(segment, self._cells(segment, 0))

    def near(self, points: tuple[int, ...], margin: int) -> set[Segment]:
        """At least the segments within `margin` of the box around `points`."""
        found = self.index.find(self._cells(points, margin))
        self.steps -= len(found)
        return found

    def _cells(self, points: tuple[int, ...], margin: int) -> list[Cell]:
        xs, ys = self.xs, self.ys
        left = right = xs[points[0]]
        top = bottom = ys[points[0]]
        for p in points[1:]:
            x, y = xs[p], ys[p]
            if x < left:
                left = x
            elif x > right:
                right = x
            if y < top:
                top = y
            elif y > bottom:
                bottom = y
        cells = self.index.over(left - margin, top - margin, right + margin, bottom + margin)
        if len(cells) > 1:
            self.steps -= int((cells[-1][0] - cells[0][0]) * (cells[-1][1] - cells[0][1]))
        return cells

    def is_clear(self, a: int, b: int, tolerance: float = 1, crossable: Container[Segment] = ()) -> bool:
        """Whether a new segment from `a` to `b` would cross only `crossable`, and leave all other points their room.

        That is half a unit for a vertex and half a track for a bend or a crossing, times `tolerance`.
        """
        xs, ys, solid = self.xs, self.ys, self.figure.solid_count
        ax, ay, bx, by = xs[a], ys[a], xs[b], ys[b]
        dx, dy = bx - ax, by - ay
        square = dx * dx + dy * dy
        if not square or b in self.around[a]:
            return False
        limit = (tolerance * self.figure.unit) ** 2 * square / 4
        thin = (self.figure.unit // self.figure.track) ** 2
        for c, d in self.near((a, b), self.figure.unit // 2):
            cx, cy, ex, ey = xs[c] - ax, ys[c] - ay, xs[d] - ax, ys[d] - ay
            c_side, d_side = dx * cy - dy * cx, dx * ey - dy * ex
            if (
                c_side * c_side * (1 if c < solid else thin) < limit
                and a != c != b
                and 0 <= dx * cx + dy * cy <= square
            ):
                return False
            if (
                d_side * d_side * (1 if d < solid else thin) < limit
                and a != d != b
                and 0 <= dx * ex + dy * ey <= square
            ):
                return False
            if c_side * d_side < 0:
                a_side = cx * ey - cy * ex
                if a_side * (a_side + c_side - d_side) < 0 and (c, d) not in crossable:
                    return False
        return True

    def has_room(self, p: int) -> bool:
        """Whether `p` has its room from all segments but its own, and from all other points."""
        xs, ys, unit, solid = self.xs, self.ys, self.figure.unit, self.figure.solid_count
        x, y, apart = xs[p], ys[p], unit * unit
        thin = (unit // self.figure.track) ** 2
        # By how much the square of the distance to a vertex, another point or a segment may be less than a unit's.
        to_vertex, to_point, share = (1, 4, 4) if p < solid else (4, thin, 4 * thin)
        for a, b in self.near((p,), unit):
            ax, ay, bx, by = xs[a] - x, ys[a] - y, xs[b] - x, ys[b] - y
            if (ax * ax + ay * ay) * (to_vertex if a < solid else to_point) < apart and a != p:
                return False
            if (bx * bx + by * by) * (to_vertex if b < solid else to_point) < apart and b != p:
                return False
            dx, dy = bx - ax, by - ay
            if ax * dx + ay * dy < 0 < bx * dx + by * dy and share * (ax * by - ay * bx) ** 2 < apart * (
                dx * dx + dy * dy
            ):
                return False
        return True

    def crowding(self) -> dict[Segment, list[int]]:
        """The slanted segments that are closer than half a unit to a vertex, each with those vertices."""
        xs, ys, figure = self.xs, self.ys, self.figure
        found: dict[Segment, list[int]] = {}
        for a, b in figure.segments():
            ax, ay, dx, dy = xs[a], ys[a], xs[b] - xs[a], ys[b] - ys[a]
            if dx and dy and self.may_go_on():
                square = dx * dx + dy * dy
                limit = figure.unit * figure.unit * square / 4
                for p in sorted(set().union(*self.near((a, b), figure.unit // 2))):
                    x, y = xs[p] - ax, ys[p] - ay
                    if p < figure.solid_count and (dx * y - dy * x) ** 2 < limit and 0 < dx * x + dy * y < square:
                        found.setdefault((min(a, b), max(a, b)), []).append(p)
        return found

    def place(self, p: int, x: int, y: int, neighbours: Sequence[int]) -> bool:
        """Put `p`, which has no segments now, at (x, y) and join it to `neighbours`, if all that fits."""
        self.xs[p], self.ys[p] = x, y
        if not (self.has_room(p) and all(self.is_clear(p, q) for q in neighbours)):
            return False
        for q in neighbours:
            self.add(p, q)
        if len(neighbours) == 1 or all(map(self.has_room, neighbours)):
            return True
        for q in neighbours:
            self.remove(p, q)
        return False

    def divert(self, detour: Sequence[int], positions: Sequence[Point]) -> int | None:
        """Replace the path `detour` by one with a single bend, at the first of `positions` that fits; return it."""
        if not positions:
            return None
        bend, ends = self.new_point(), (detour[0], detour[-1])
        for a, b in pairwise(detour):
            self.remove(a, b)
        for x, y in positions:
            if self.may_go_on() and self.place(bend, x, y, ends):
                if not self.encloses_any((*detour, bend)):
                    return bend
                for end in ends:
                    self.remove(bend, end)
        for a, b in pairwise(detour):
            self.add(a, b)
        del self.xs[bend], self.ys[bend], self.around[bend]
        return None

    def bend_at(self, a: int, b: int, positions: Sequence[Point]) -> list[int]:
        """Give the segment from `a` to `b` a bend at each of `positions`. Return the bends; none if they do not fit."""
        first = len(self.xs)
        path = [a, *(self.new_point() for _ in positions)]
        self.remove(a, b)
        if self.grow(list(pairwise(path)), positions):
            if self.is_clear(path[-1], b) and not self.encloses_any((*path, b)):
                self.add(path[-1], b)
                return path[1:]
            for p, q in pairwise(path):
                self.remove(p, q)
        self.add(a, b)
        del self.xs[first:], self.ys[first:], self.around[first:]
        return []

    def grow(self, branches: Sequence[Segment], positions: Sequence[Point]) -> bool:
        """Put the second point of each branch at its place and join it to the first: all of them, or none."""
        for count, ((p, q), (x, y)) in enumerate(zip(branches, positions)):
            if not self.place(q, x, y, (p,)):
                for a, b in branches[:count]:
                    self.remove(a, b)
                return False
        return True

    def slide(self, path: list[int], positions: list[Point]) -> None:
        """Give the inner points of a path other positions."""
        for a, b in pairwise(path):
            self.remove(a, b)
        for p, (x, y) in zip(path[1:], positions):
            self.xs[p], self.ys[p] = x, y
        for a, b in pairwise(path):
            self.add(a, b)

    def new_point(self, x: int = 0, y: int = 0) -> int:
        self.xs.append(x)
        self.ys.append(y)
        self.around.append([])
        return len(self.xs) - 1

    def encloses_any(self, polygon: tuple[int, ...], ignored: Container[int] = ()) -> bool:
        """Whether a point of the figure, other than its corners and `ignored`, is inside `polygon`."""
        xs, ys = self.xs, self.ys
        sides = [(xs[a], ys[a], xs[b], ys[b]) for a, b in pairwise(polygon + polygon[:1]) if ys[a] != ys[b]]
        left, right = min(map(xs.__getitem__, polygon)), max(map(xs.__getitem__, polygon))
        top, bottom = min(map(ys.__getitem__, polygon)), max(map(ys.__getitem__, polygon))
        for segment in self.near(polygon, 0):
            for p in segment:
                x, y = xs[p], ys[p]
                if left < x < right and top < y < bottom and p not in polygon and p not in ignored:
                    inside = False
                    for ax, ay, bx, by in sides:
                        if (ay > y) != (by > y) and ((bx - ax) * (y - ay) > (by - ay) * (x - ax)) == (by > ay):
                            inside = not inside
                    if inside:
                        return True
        return False

    def wedge(self, p: int, q: int) -> Wedge:
        """The angle at `p` in which its segment to `q` may turn without changing the embedding."""
        xs, ys, x, y = self.xs, self.ys, self.xs[p], self.ys[p]
        own = bearing(xs[q] - x, ys[q] - y)
        others = sorted([bearing(xs[r] - x, ys[r] - y) for r in self.around[p] if r != q])
        self.steps -= len(others)
        if not others:
            return Wedge(x, y, 0, 0, 0)
        i = bisect_left(others, own)
        least = least_angle(len(others) + 1, self.figure.spread) if p < self.figure.vertex_count else LEAST_BEND
        return Wedge(x, y, others[i - 1], (others[i % len(others)] - others[i - 1]) % 360 or 360, least)

    def fair_wedge(self, p: int, q: int, share: float) -> Wedge:
        """That part of the wedge which leaves each slanted segment beside it `share` of the least angle."""
        x, y, start, width, least = wedge = self.wedge(p, q)
        if p >= self.figure.solid_count or not width:
            return wedge
        rays = [bearing(self.xs[r] - x, self.ys[r] - y) for r in self.around[p] if r != q]
        taken = []
        for side, sign in (start, -1), (start + width, 1):
            need = 0.0
            for k, (off, ray) in enumerate(sorted((round(sign * (ray - side), 4) % 360, ray) for ray in rays)):
                need = max(need, k * share * least - off)
                if not ray % 90:
                    break
            taken.append(need)
        rest = width - taken[0] - taken[1]
        return Wedge(x, y, start + taken[0], rest, least) if rest > share * least else wedge

    def sharp_vertices(self, share: float) -> dict[int, float]:
        """Those with an angle below `share` of the least that is wanted, each with the share that it has."""
        xs, ys, found = self.xs, self.ys, {}
        for v in range(self.figure.solid_count):
            if len(self.around[v]) > 1:
                rays = sorted([bearing(xs[q] - xs[v], ys[q] - ys[v]) for q in self.around[v]])
                sharpest = min([(ray - rays[i - 1]) % 360 for i, ray in enumerate(rays)]) / least_angle(
                    len(rays), self.figure.spread
                )
                if sharpest < share:
                    found[v] = sharpest
        return found
