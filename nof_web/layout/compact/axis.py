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

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import groupby, pairwise
from math import ceil, degrees, floor, isqrt, sqrt

from nof_web.layout.compact.settle import settle
from nof_web.layout.figure import Figure
from nof_web.layout.network.flow import Network
from nof_web.layout.refine.bearings import ENOUGH, bearing, least_angle, opened, unit_vector
from nof_web.monitor import Monitor

_LENGTH = 4  # the cost of a step of horizontal length
_CLEARANCE = 400  # of a step that is missing to a vertex or an edge
_STEEP = 1  # of the same in a segment that is steeper than 45°
_DIAGONAL = 22  # of a step away from 45°, for a segment that is near that
_NEAR_DIAGONAL = 3  # the steepest slope that counts as that
_KNEE = (3, 5)  # the same as for 45°, to either side, for any other whose bend can slide along a horizontal segment
_EVEN = 3  # steps that are added to two distances before slack is shared out in proportion to them
_URGENT = 8  # how much more an angle counts that is far too sharp, so that it wins over those with some to spare
_EPSILON = 1e-7

Segments = list[tuple[int, int]]
Pull = tuple[int, int, int]  # a point, the coordinate that it is drawn to, and the cost of each step away from that
Bounds = dict[tuple[int, int], int]
Rising = tuple[float, int, int, int, int]  # no horizontal segment: x per y, x and y of its top, its top, its bottom


def compact(
    figure: Figure,
    axis: int,
    segments: Segments,
    angle_cost: int,
    monitor: Monitor,
    pulls: Sequence[Pull] = (),
    growth: float | None = None,
) -> bool:
    """Change the figure's x if `axis` is 0, or else its y, and say whether anything moved.

    `angle_cost` is that of a step that is missing to a wide enough angle. With a `growth`, the figure does not try to
    be narrow, and may grow by that share to give way to the `pulls`.
    """
    xs, ys = (figure.ys, figure.xs) if axis else (figure.xs, figure.ys)
    one = _Pass(figure, axis, segments, angle_cost)
    for route in figure.routes:
        for a, b in pairwise(route) if route[0] == route[-1] else ():
            if ys[a] == ys[b]:  # a loop stays a unit wide, or else its vertex would hide it
                one.bound(one.soft, *((a, b) if xs[a] < xs[b] else (b, a)), abs(xs[a] - xs[b]) - figure.unit)
    return one.run(pulls, growth, monitor)


def _gap(distance: int, dy: int) -> int:
    """The least difference in x that puts two points `distance` apart."""
    return isqrt(distance * distance - dy * dy - 1) + 1 if abs(dy) < distance else 0


class _Pass:
    """The network's nodes are the columns, and their prices are how far they move."""

    def __init__(self, figure: Figure, axis: int, segments: Segments, angle_cost: int) -> None:
        xs, ys = (figure.ys, figure.xs) if axis else (figure.xs, figure.ys)
        solid_count = figure.solid_count
        self.angle_cost, self.unit, self.radius, self.spread = angle_cost, figure.unit, figure.unit // 2, figure.spread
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
        self.most_diagonal: dict[tuple[int, bool, bool], tuple[float, int]] = {}  # how far off, and the other end
        self.cleared: set[tuple[int, Rising]] = set()
        self.leftmost: list[int] = []
        self.rightmost: list[int] = []

    def run(self, pulls: Sequence[Pull], growth: float | None, monitor: Monitor) -> bool:
        self._add_segments()
        rows = [list(row) for _, row in groupby(self.points, self.ys.__getitem__)]
        self._sweep(rows)
        self._part_adjacent_rows(rows)
        self._add_width(growth)
        self._add_pulls(pulls)
        network = self.network
        for (left, right), slack in self.hard.items():
            network.add_arc(right, left, slack)
        for (left, right), slack in self.soft.items():
            if slack < self.hard.get((left, right), slack + 1):
                network.add_arc(right, left, slack, max(_CLEARANCE, self.angle_cost))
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
            if (dx := abs(xs[b] - xs[a])) and (dy := abs(ys[b] - ys[a])):
                off = abs(dx - dy) / (dx + dy)
                for p, q in (a, b), (b, a):
                    quadrant = self._quadrant(p, q)
                    self.most_diagonal[quadrant] = min(self.most_diagonal.get(quadrant, (1, q)), (off, q))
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
        if dy <= _NEAR_DIAGONAL * dx and dx <= _NEAR_DIAGONAL * dy and self._is_most_diagonal(left, right):
            network.add_arc(a, b, dy - dx, _DIAGONAL)
            network.add_arc(b, a, dx - dy, _DIAGONAL)
        elif self._slides(left) or self._slides(right):
            network.add_arc(a, b, dy - dx, _KNEE[0])
            network.add_arc(b, a, dx - dy, _KNEE[1])
        self.bound(self.hard, left, right, dx)

    def _is_most_diagonal(self, a: int, b: int) -> bool:
        """Whether no other segment in its quadrant at either end is nearer to 45°. Only one of them can be at that."""
        return all(b == self.most_diagonal[self._quadrant(a, b)][1] for a, b in ((a, b), (b, a)))

    def _quadrant(self, p: int, q: int) -> tuple[int, bool, bool]:
        return p, self.xs[q] > self.xs[p], self.ys[q] > self.ys[p]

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
        least = least_angle(len(rays), self.spread)
        aims = opened([ray for ray, _ in rays], least)
        for i, (second, r) in enumerate(rays):
            first, q = rays[i - 1]
            spare = (aims[i] - aims[i - 1]) % 360 - least
            if spare < 90:
                share = spare / 2 if first % 90 and second % 90 else spare
                cost = self.angle_cost * (_URGENT if (second - first) % 360 < ENOUGH * least else 1)
                if first % 90:
                    self._limit_turn(p, q, aims[i - 1] + share, cost, least, clockwise=True)
                if second % 90:
                    self._limit_turn(p, r, aims[i] - share, cost, least, clockwise=False)

    def _limit_turn(self, p: int, q: int, limit: float, cost: int, least: float, clockwise: bool) -> None:
        dx, dy = self.xs[q] - self.xs[p], self.ys[q] - self.ys[p]
        cos, sin = unit_vector(limit)
        if sin * dy <= 0.02 * abs(dy):  # no change of x takes it that far
            return
        change = dy * cos / sin - dx
        tail, head, slack = (q, p, -change) if (dy > 0) == clockwise else (p, q, change)
        # A step that hardly turns the segment is cheap: the other axis can do the same with far less room.
        effect = min(1, degrees(abs(dy) / (dx * dx + dy * dy)) / least)
        self.network.add_arc(self.column[tail], self.column[head], floor(_EPSILON + slack), ceil(cost * effect))

    def _sweep(self, rows: list[list[int]]) -> None:
        xs, ending, falling = self.xs, self.ending, self.falling
        active: list[Rising] = []  # from left to right
        y = 0

        def x_here(segment: Rising) -> float:
            return segment[1] + (y - segment[2]) * segment[0]

        row_at = {self.ys[row[0]]: row for row in rows}
        reaching: dict[int, list[int]] = {}  # per height, the vertices of other heights whose clearance reaches it
        for offset in range(1, self.radius):
            for p in range(self.solid_count):
                reaching.setdefault(self.ys[p] - offset, []).append(p)
                reaching.setdefault(self.ys[p] + offset, []).append(p)
        for y in sorted(row_at.keys() | reaching.keys()):
            row, vertices = row_at.get(y, []), reaching.get(y, ())
            for p in vertices:
                self._clear_segments(p, active, bisect_left(active, xs[p] - _EPSILON, key=x_here))
            if not row:
                continue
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
            for p in vertices:
                self._clear_segments(p, active, bisect_left(active, xs[p] - _EPSILON, key=x_here))
                self._clear_points(p, row)

    def _clear_segments(self, p: int, active: list[Rising], place: int) -> None:
        """Keep vertex `p` clear of the foreign segments on either side of `place`. Points stand for vertical ones."""
        for side, i in (-1, place - 1), (1, place):
            while 0 <= i < len(active) and p in active[i][3:]:
                i += side
            if 0 <= i < len(active) and active[i][0] and (p, active[i]) not in self.cleared:
                self.cleared.add((p, active[i]))
                self._keep_beside(p, active[i], side)

    def _clear_points(self, p: int, row: list[int]) -> None:
        """Keep vertex `p` clear of the points on either side of it in a row that is a little higher or lower."""
        xs, x = self.xs, self.xs[p]
        gap = _gap(self.radius, self.ys[row[0]] - self.ys[p])
        before, after = bisect_left(row, x, key=xs.__getitem__), bisect_right(row, x, key=xs.__getitem__)
        if before:
            self._keep_apart(row[before - 1], p, gap)
        if after < len(row):
            self._keep_apart(p, row[after], gap)

    def _keep_apart(self, left: int, right: int, gap: int) -> None:
        """If the two points are closer than `gap` already, they may not come closer still, and should part."""
        slack = self.xs[right] - self.xs[left] - gap
        self.bound(self.hard, left, right, max(0, slack))
        if slack < 0:
            self.bound(self.soft, left, right, slack)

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
        since = 0  # the last vertex
        for i in range(1, len(run)):
            p, q = run[i - 1], run[i]
            self._keep_apart(p, q, self.radius * ((p < solid_count) + (q < solid_count)) or 1)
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
            self._keep_apart(*((p, top) if side > 0 else (top, p)), self.radius if p < self.solid_count else 1)
            return
        reach, secant = self.radius if p < self.solid_count else 0.5, sqrt(1 + slope * slope)
        if slope * side < 0:
            y = self.ys[p] + (offset := min(reach, self.ys[bottom] - self.ys[p]))
        else:
            y = self.ys[p] - (offset := min(reach, self.ys[p] - top_y))
        if offset < reach and offset * secant < reach * abs(slope):  # its end comes closest
            needed = sqrt(reach * reach - offset * offset)
        else:
            needed = reach * secant - offset * abs(slope)
        slack = side * (top_x + (y - top_y) * slope - self.xs[p]) - needed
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
        """Vertices whose heights differ by less than a unit have to make up for that in x."""
        xs, ys = self.xs, self.ys
        solid = [vertices for row in rows if (vertices := [p for p in row if p < self.solid_count])]
        for i, upper in enumerate(solid):
            for lower in solid[i + 1 : i + self.unit]:
                if gap := _gap(self.unit, ys[lower[0]] - ys[upper[0]]):
                    for p, q in pairwise(sorted(upper + lower, key=xs.__getitem__)):
                        if ys[p] != ys[q]:
                            self._keep_apart(p, q, gap)

    def _add_pulls(self, pulls: Sequence[Pull]) -> None:
        if pulls:
            ground = self.network.add_node(0)
            self.positions.append(self.positions[-1])
            for p, x, cost in pulls:
                self.network.add_arc(ground, self.column[p], x - self.xs[p], cost)
                self.network.add_arc(self.column[p], ground, self.xs[p] - x, cost)

    def _add_width(self, growth: float | None) -> None:
        """Price the width, or else limit its `growth`."""
        xs, column, network = self.xs, self.column, self.network
        height = self.ys[self.points[-1]] - self.ys[self.points[0]]
        weight = _LENGTH + min(height // 2, 40) if growth is None else 0
        low, high = min(xs[p] for p in self.leftmost), max(xs[p] for p in self.rightmost)
        left, right = network.add_node(-weight), network.add_node(weight)
        self.positions += low - 1, high + 1
        if growth is not None:
            self.hard[right, left] = int(growth * (high - low))
        for p in self.leftmost:
            self.hard[left, column[p]] = xs[p] - low
        for p in self.rightmost:
            self.hard[column[p], right] = high - xs[p]
