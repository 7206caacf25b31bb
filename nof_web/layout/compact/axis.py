"""Compaction of a drawing with slanted segments, one axis at a time.

With every y fixed, a drawing stays plane as long as each point stays on its side of whatever is next to it at its own
height. A sweep finds these neighbours. Points joined by vertical segments move as one *column*. Keeping a point clear
of a slanted segment is a linear condition on three columns; its slack is shared out between the segment's two ends,
which leaves only bounds on differences of two columns. Short edges and a small width under such bounds are the dual
of a min-cost flow.

Bounds that keep the drawing plane are hard. Those for clearance and for wide angles are dear but soft, so a pass also
mends what was too tight before it.
"""

from __future__ import annotations

from bisect import bisect_left
from itertools import groupby, pairwise
from math import floor, sqrt

from nof_web.layout.compact.settle import settle
from nof_web.layout.figure import UNIT, Figure
from nof_web.layout.network.flow import Network
from nof_web.layout.refine.bearings import ENOUGH, bearing, least_angle, opened, unit_vector
from nof_web.monitor import Monitor

_LENGTH = 4  # the cost of a step of horizontal length
_CLEARANCE = 400  # of a step that is missing to a vertex or an edge
_STEEP = 1  # of the same in a segment that is steeper than 45°
_DIAGONAL = 3  # of a step away from 45°, for a segment that is near that
_KNEE = 5  # the same for one that is flatter, and whose bend can slide along a horizontal segment
_EVEN = 3  # steps that are added to two distances before slack is shared out in proportion to them
_URGENT = 3  # how much more an angle counts that is far too sharp, so that it wins over those with some to spare
_EPSILON = 1e-7

Segments = list[tuple[int, int]]
Bounds = dict[tuple[int, int], int]
Rising = tuple[float, int, int, int, int]  # no horizontal segment: x per y, x and y of its top, its top, its bottom


def compact(figure: Figure, axis: int, segments: Segments, angle_cost: int, monitor: Monitor) -> bool:
    """Change the figure's x if `axis` is 0, or else its y, and say whether anything moved.

    `angle_cost` is that of a step that is missing to a wide enough angle.
    """
    xs, ys = (figure.ys, figure.xs) if axis else (figure.xs, figure.ys)
    one = _Pass(xs, ys, figure.solid_count, segments, angle_cost)
    for route in figure.routes:
        for a, b in pairwise(route) if route[0] == route[-1] else ():
            if ys[a] == ys[b]:  # a loop stays a unit wide, or else its vertex would hide it
                one.bound(one.soft, *((a, b) if xs[a] < xs[b] else (b, a)), abs(xs[a] - xs[b]) - UNIT)
    return one.run(monitor)


class _Pass:
    """The network's nodes are the columns, and their prices are how far they move."""

    def __init__(self, xs: list[int], ys: list[int], solid_count: int, segments: Segments, angle_cost: int) -> None:
        self.angle_cost = angle_cost
        self.xs, self.ys, self.solid_count, self.segments = xs, ys, solid_count, segments
        self.around: dict[int, list[int]] = {}
        for a, b in segments:
            self.around.setdefault(a, []).append(b)
            self.around.setdefault(b, []).append(a)
        for p in range(solid_count):
            self.around.setdefault(p, [])
        self.points = sorted(sorted(self.around, key=xs.__getitem__), key=ys.__getitem__)
        self.column = [-1] * len(xs)
        self.positions: list[int] = []  # the x of each column
        for p in self.points:
            if self.column[p] < 0:
                self.column[p] = len(self.positions)
                self.positions.append(xs[p])
            for q in self.around[p]:
                if xs[q] == xs[p]:
                    self.column[q] = self.column[p]
        self.network = Network([0] * len(self.positions))
        # By how much the first column may gain on the second.
        self.hard: Bounds = {}
        self.soft: Bounds = {}
        self.falling: dict[int, list[Rising]] = {}  # from each point downward
        self.ending = [0] * len(xs)  # the number of those that end at each point
        # The slanted segments that go to the left from each point, and to the right.
        self.to_left: dict[int, list[Rising]] = {}
        self.to_right: dict[int, list[Rising]] = {}
        self.leftmost: list[int] = []
        self.rightmost: list[int] = []

    def run(self, monitor: Monitor) -> bool:
        self._add_segments()
        rows = [list(row) for _, row in groupby(self.points, self.ys.__getitem__)]
        self._sweep(rows)
        self._part_adjacent_rows(rows)
        self._add_width()
        network = self.network
        for (left, right), slack in self.hard.items():
            network.add_arc(right, left, slack)
        for (left, right), slack in self.soft.items():
            if slack < self.hard.get((left, right), slack + 1):
                network.add_arc(right, left, slack, _CLEARANCE)
        prices = settle(network, self.positions, monitor)
        moves = [prices[self.column[p]] for p in self.points]
        for p, move in zip(self.points, moves):
            self.xs[p] += move
        return min(moves) != max(moves)

    def bound(self, bounds: Bounds, left: int, right: int, slack: int) -> None:
        pair = self.column[left], self.column[right]
        if pair[0] != pair[1] and slack < bounds.get(pair, slack + 1):
            bounds[pair] = slack

    def _add_segments(self) -> None:
        xs, ys, column, surplus = self.xs, self.ys, self.column, self.network.surplus
        tips: dict[int, None] = {}
        for a, b in self.segments:
            if ys[a] > ys[b]:
                a, b = b, a
            dx, dy = xs[b] - xs[a], ys[b] - ys[a]
            if dy == 0:
                pull = _LENGTH if dx > 0 else -_LENGTH
                surplus[column[b]] += pull
                surplus[column[a]] -= pull
                continue
            segment = dx / dy, xs[a], ys[a], a, b
            if dx:
                self._add_slant(*((a, b) if dx > 0 else (b, a)), segment)
                tips[a] = tips[b] = None
            self.falling.setdefault(a, []).append(segment)
            self.ending[b] += 1
        for p in tips:
            self._keep_angles(p)

    def _add_slant(self, left: int, right: int, segment: Rising) -> None:
        """Price the length of a slanted segment. It may become vertical, but not lean the other way."""
        network, a, b = self.network, self.column[left], self.column[right]
        dx, dy = self.xs[right] - self.xs[left], abs(self.ys[right] - self.ys[left])
        self.to_right.setdefault(left, []).append(segment)
        self.to_left.setdefault(right, []).append(segment)
        network.surplus[b] += _STEEP
        network.surplus[a] -= _STEEP
        network.add_arc(a, b, dy - dx, _LENGTH - _STEEP)
        knee = self._slides(left) or self._slides(right)
        if knee or (dy <= 2 * dx and dx <= 2 * dy):
            network.add_arc(a, b, dy - dx, _DIAGONAL)
            network.add_arc(b, a, dx - dy, _KNEE if knee else _DIAGONAL)
        self.bound(self.hard, left, right, dx)

    def _slides(self, p: int) -> bool:
        """Whether `p` is a bend with a horizontal segment."""
        around, ys = self.around[p], self.ys
        return p >= self.solid_count and len(around) == 2 and ys[p] in (ys[around[0]], ys[around[1]])

    def _keep_angles(self, p: int) -> None:
        """Bound each slanted segment at `p` to its share of the angles on either side."""
        xs, ys, x, y = self.xs, self.ys, self.xs[p], self.ys[p]
        if len(self.around[p]) < 2:
            return
        rays = sorted([(bearing(xs[q] - x, ys[q] - y), q) for q in self.around[p]])
        least = least_angle(len(rays))
        aims = opened([ray for ray, _ in rays], least)
        for i, (second, r) in enumerate(rays):
            first, q = rays[i - 1]
            spare = (aims[i] - aims[i - 1]) % 360 - least
            if spare < 90:
                share = spare / 2 if first % 90 and second % 90 else spare
                cost = self.angle_cost * (_URGENT if (second - first) % 360 < ENOUGH * least else 1)
                if first % 90:
                    self._limit_turn(p, q, aims[i - 1] + share, cost, clockwise=True)
                if second % 90:
                    self._limit_turn(p, r, aims[i] - share, cost, clockwise=False)

    def _limit_turn(self, p: int, q: int, limit: float, cost: int, clockwise: bool) -> None:
        dx, dy = self.xs[q] - self.xs[p], self.ys[q] - self.ys[p]
        cos, sin = unit_vector(limit)
        if sin * dy <= 0.02 * abs(dy):  # no change of x takes it that far
            return
        change = dy * cos / sin - dx
        if (dy > 0) == clockwise:
            self.network.add_arc(self.column[q], self.column[p], floor(_EPSILON - change), cost)
        else:
            self.network.add_arc(self.column[p], self.column[q], floor(_EPSILON + change), cost)

    def _sweep(self, rows: list[list[int]]) -> None:
        xs, ending, falling = self.xs, self.ending, self.falling
        active: list[Rising] = []  # from left to right
        y = 0

        def x_here(segment: Rising) -> float:
            return segment[1] + (y - segment[2]) * segment[0]

        for row in rows:
            y = self.ys[row[0]]
            end, wall, run = 0, None, list[int]()
            for p in row:
                start = bisect_left(active, xs[p] - _EPSILON, end, key=x_here)
                if start > end:
                    if run:
                        self._separate(wall, run, active[end])
                    wall, run = active[start - 1], []
                run.append(p)
                below = sorted(falling.get(p, ()))
                active[start : start + ending[p]] = below
                end = start + len(below)
            self._separate(wall, run, active[end] if end < len(active) else None)

    def _separate(self, left_wall: Rising | None, run: list[int], right_wall: Rising | None) -> None:
        """Keep apart the points of one height that lie between two walls.

        Bends may come closer to a slanted segment than vertices, so a vertex also minds what is behind a bend.
        """
        solid_count = self.solid_count
        for wall, side, points, outermost in (
            (left_wall, -1, run, self.leftmost),
            (right_wall, 1, run[::-1], self.rightmost),
        ):
            if wall is None:
                outermost.append(points[0])
                continue
            self._keep_beside(points[0], wall, side)
            if wall[0] and points[0] >= solid_count:
                for p in points:
                    if p < solid_count:
                        self._keep_beside(p, wall, side)
                        break
        xs, since = self.xs, 0  # the last vertex
        for i in range(1, len(run)):
            p, q = run[i - 1], run[i]
            self.bound(self.hard, p, q, xs[q] - xs[p] - (UNIT if p < solid_count and q < solid_count else 1))
            for segment in self.to_left.get(q, ()):
                self._keep_beside(p, segment, 1)
                if since < i - 1 and run[since] < solid_count:
                    self._keep_beside(run[since], segment, 1)
            for p in run[since if q < solid_count else i - 1 : i]:
                for segment in self.to_right.get(p, ()):
                    self._keep_beside(q, segment, -1)
            if q < solid_count:
                since = i

    def _keep_beside(self, p: int, segment: Rising, side: int) -> None:
        """Keep `segment` on the right of `p` if `side` is 1, and on its left if it is -1.

        A slanted segment is measured a little above or below `p`, where it comes closer. The room that is needed
        there hardly depends on the slope, so the condition is as good as linear.
        """
        slope, top_x, top_y, top, bottom = segment
        if not slope:
            self.bound(self.hard, *((p, top) if side > 0 else (top, p)), side * (top_x - self.xs[p]) - 1)
            return
        reach = 1 if p < self.solid_count else 0.5
        y = self.ys[p] + (reach if slope * side < 0 else -reach)
        slack = side * (top_x + (y - top_y) * slope - self.xs[p]) - reach * (sqrt(1 + slope * slope) - abs(slope))
        if slack > -_EPSILON:
            self._share(self.hard, p, segment, side, y, slack)
        else:
            self._share(self.soft, p, segment, side, y, slack)
            y = self.ys[p]
            if top_y < y < self.ys[bottom]:
                self._share(self.hard, p, segment, side, y, 0.75 * side * (top_x + (y - top_y) * slope - self.xs[p]))

    def _share(self, bounds: Bounds, p: int, segment: Rising, side: int, y: float, slack: float) -> None:
        """Let `p` gain at most `slack` on the point of `segment` at height `y`, by a bound for each of its ends.

        An end that is far from `p` in x may gain more, so that the drawing can shrink as a whole.
        """
        _, _, top_y, near, far = segment
        weight = (y - top_y) / (self.ys[far] - top_y)
        if weight > 0.5:
            near, far, weight = far, near, 1 - weight
        if slack < -_EPSILON and self.column[near] == self.column[p] and weight:  # only the far end can give way
            near, far, weight = far, near, 1 - weight
        share = 1 / (1 - weight)
        if slack > -_EPSILON:
            near_gap, far_gap = (max(0, side * (self.xs[end] - self.xs[p])) + _EVEN for end in (near, far))
            share = near_gap / (near_gap + weight * (far_gap - near_gap))
        near_slack = floor(slack * share + _EPSILON)
        self.bound(bounds, *((p, near) if side > 0 else (near, p)), near_slack)
        if weight:
            far_slack = max(0, floor((slack - near_slack * (1 - weight)) / weight + _EPSILON))
            self.bound(bounds, *((p, far) if side > 0 else (far, p)), far_slack)

    def _part_adjacent_rows(self, rows: list[list[int]]) -> None:
        """Vertices whose heights differ by half a unit are too close unless they are a unit apart in x."""
        xs, ys = self.xs, self.ys
        solid = [[p for p in row if p < self.solid_count] for row in rows]
        for upper, lower in pairwise(solid):
            if upper and lower and ys[lower[0]] - ys[upper[0]] < UNIT:
                for p, q in pairwise(sorted(upper + lower, key=xs.__getitem__)):
                    if ys[p] != ys[q]:
                        self.bound(self.hard, p, q, xs[q] - xs[p] - UNIT)

    def _add_width(self) -> None:
        xs, column, network = self.xs, self.column, self.network
        height = self.ys[self.points[-1]] - self.ys[self.points[0]]
        weight = _LENGTH + min(height // 2, 40)
        low, high = min(xs[p] for p in self.leftmost), max(xs[p] for p in self.rightmost)
        left, right = network.add_node(-weight), network.add_node(weight)
        self.positions += low - 1, high + 1
        for p in self.leftmost:
            self.hard[left, column[p]] = xs[p] - low
        for p in self.rightmost:
            self.hard[column[p], right] = high - xs[p]
