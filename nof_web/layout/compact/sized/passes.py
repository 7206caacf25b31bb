"""One pass of compaction: the best x for the given y, or the other way round.

The gaps are constraints. All else has a cost, per pixel: long edges, a picture wider than the pane, edges that leave a
box too close together, slopes that are nearly level or nearly 45°, and vertices that leave their row.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import floor, inf, sqrt

from nof_web.layout.compact.sized.crossings import keep_triangles, triangle_turns
from nof_web.layout.compact.sized.figure import BoxedFigure
from nof_web.layout.compact.sized.gaps import Gaps, combined, difference
from nof_web.layout.compact.sized.hubs import sharp_angles
from nof_web.layout.compact.sized.program import Program
from nof_web.layout.compact.sized.simplex import Form
from nof_web.monitor import Monitor

# The length of a horizontal segment costs 1.
_MISSING_GAP = 5000  # a gap that rounding has narrowed
_WIDTH = 1.0  # the width of the picture, as long as it fits
_OVERSIZE = 3.0  # and beyond that, per root of the number of points: it outweighs the edges that pass one cut
_SHARP = 2.0  # room that two edges lack where they leave a box, as a multiple of the oversize
_CRAMPED = 2.5  # an edge that is shorter than is comfortable
_NEARLY_STRAIGHT = 1.5  # a slanted segment that is closer to an axis than `_LEAST_SLOPE`
_LEAST_SLOPE = 0.25
_DIAGONAL = 1.3  # a segment that is near 45° and not on it
_STUB = 2.5  # the length of a loop, and of the slanted end of an edge that runs beside another
_KINK = 0.6  # a bend between two slanted segments that could be one
_UNALIGNED = 0.45  # two vertices that were in line
_OFF_CENTRE = 0.04  # a label, or a vertex between two neighbours, that is not in the middle
_TO_END = 0.3  # the distance of a title from its corner, and of an end label from its vertex
_SLIDING = 0.1  # in a pass that only shrinks, moving a label; a column costs 1 there
_RIM = 4.0  # and moving a rim of the picture
_LOOP = 20  # pixels that a side of a loop should have
_NARROWEST_MARGIN = 3  # pixels, of any gap
_HALVINGS = 3  # of a pass that rounding makes invalid


class Pass:
    """It holds what both kinds of pass mind. Use it once. Both return the work that they took."""

    def __init__(self, figure: BoxedFigure, axis: int) -> None:
        self.figure, self.axis = figure, axis
        self.xs, self.ys = figure.at[axis], figure.at[1 - axis]
        self.gaps = Gaps(figure, axis)
        self.program = Program(self.gaps.values)
        self.oversize = _OVERSIZE * (3 + sqrt(len(self.xs)))
        self.sharpness = _SHARP * self.oversize
        for form, least in self.gaps.least.items():
            self._require(form, least)
        for form, least in keep_triangles(figure, axis):
            self._require(form, least)
        for a, b in figure.ordered[axis]:
            self._require(self._span(a, b), min(figure.spacing.bare, self.xs[b] - self.xs[a]))
        self._price_short_segments()

    def shrink(self, factor: float, monitor: Monitor) -> int:
        """Scale by `factor`, and push things apart only where they would be too close."""
        self._price_angles()
        values, columns = self.gaps.values, max(self.gaps.column) + 1
        inertia = [1.0] * columns + [_SLIDING] * (len(values) - columns - 2) + [_RIM] * 2
        self._move(self.program.nearest([factor * value for value in values], inertia, monitor))
        return self.program.work

    def tighten(self, room: float, staggered: bool, monitor: Monitor) -> int:
        """Find the x of the least cost. Up to `room`, width is cheap."""
        self._price_angles()
        self.price_all(room)
        self._move(self.program.solve(monitor, staggered))
        return self.program.work

    def approach(self, wanted: list[float], monitor: Monitor) -> int:
        """Go as near to the wanted x of each point as the gaps allow."""
        values, inertia = list(self.gaps.values), [_SLIDING] * len(self.gaps.values)
        for variable, x in zip(self.gaps.column, wanted):
            values[variable], inertia[variable] = x, 1
        self._move(self.program.nearest(values, inertia, monitor))
        return self.program.work

    def _price_angles(self) -> None:
        for forms, lack, urgency in sharp_angles(self.figure):
            if forms[self.axis]:
                self.program.hinges.append((forms[self.axis], -lack, urgency * self.sharpness, 0))

    def price_all(self, room: float) -> None:
        """Add the costs of `tighten` to the program, but for the angles."""
        low, high = self.gaps.rims
        self.program.hinge(((high, 1), (low, -1)), 0, 0, _WIDTH)
        self.program.hinge(((high, 1), (low, -1)), room, 0, self.oversize)
        self._price_lengths()
        self._price_labels()
        self._price_regularity()

    def _move(self, after: list[float]) -> None:
        figure, before = self.figure, self.gaps.values
        turns = triangle_turns(figure)
        for _ in range(_HALVINGS):
            if not self._is_eroded(self._move_to(after)) and triangle_turns(figure) == turns:
                return
            after = [(old + new) / 2 for old, new in zip(before, after)]
        self._move_to(before)

    def _is_eroded(self, values: list[float]) -> bool:
        """Whether rounding has eaten so far into a gap, over several passes, that things could come to touch."""
        value_of = Program(values).value_of
        return any(
            (value := value_of(form)) < least - _NARROWEST_MARGIN and value < self.program.value_of(form) - 1e-6
            for form, least in self.gaps.least.items()
        )

    def _move_to(self, values: list[float]) -> list[float]:
        """Returns the values as they were rounded."""
        xs, boxes = self.xs, self.figure.boxes
        # Rounding keeps every whole gap. It is not done at one half, where centred things lie and a hair would decide.
        whole: list[float] = [floor(value - values[0] + 0.37) for value in values]
        xs[:] = [whole[variable] for variable in self.gaps.column]
        for i in range(len(xs), len(boxes)):
            if self._slides(i):
                a, b = boxes[i][:2]
                boxes[i] = boxes[i]._replace(share=(whole[self.gaps.places[i][0]] - xs[a]) / (xs[b] - xs[a]))
        return whole

    def _slides(self, box: int) -> bool:
        a, b = self.figure.boxes[box][:2]
        return self.ys[a] == self.ys[b]

    def _span(self, left: int, right: int) -> Form:
        return difference(self.gaps.places[left], self.gaps.places[right])

    def _require(self, form: Form, least: float) -> None:
        """What is too small now must not get smaller, and should grow."""
        value = self.program.value_of(form)
        self.program.hinges.append((form, max(0, value - least), inf, 0))
        if value < least - 1e-3:
            self.program.hinge(form, least, _MISSING_GAP)

    def _spans(self) -> Iterator[tuple[int, int, int, float, float]]:
        """Per segment that is not vertical: its number, its left end and its right, and its width and height."""
        xs, ys = self.xs, self.ys
        for s, (a, b) in enumerate(self.figure.segments):
            if xs[a] != xs[b]:
                left, right = (a, b) if xs[a] < xs[b] else (b, a)
                yield s, left, right, xs[right] - xs[left], abs(ys[a] - ys[b])

    def _price_short_segments(self) -> None:
        figure, hinge, vertices = self.figure, self.program.hinge, len(self.figure.halves)
        spare = figure.spacing.comfortable - figure.spacing.bare
        for s, left, right, _, dy in self._spans():
            if min(left, right) >= vertices:
                if s in figure.loops:
                    hinge(self._span(left, right), _LOOP, 2 * _CRAMPED)
                continue
            across, down = self.gaps.least_span(s, left, right)
            if max(left, right) < vertices and dy < down + spare / 2:
                hinge(self._span(left, right), across + spare / (2 if dy else 1), _CRAMPED)
            elif not dy:
                hinge(self._span(left, right), across + spare // 4, _CRAMPED)

    def _price_lengths(self) -> None:
        hinge = self.program.hinge
        for s, left, right, dx, dy in self._spans():
            form, weight = self._span(left, right), 0.35 + 0.65 * dx / sqrt(dx * dx + dy * dy)
            weight *= _STUB if s in self.figure.loops or s in self.figure.stubs else 1
            if not dy:
                hinge(form, 0, 0, weight)
                continue
            hinge(form, _LEAST_SLOPE * dy, max(0, _NEARLY_STRAIGHT - weight), weight)
            if dx > 3 * dy:
                hinge(form, dy / _LEAST_SLOPE, 0, _NEARLY_STRAIGHT * _LEAST_SLOPE)
            elif 0.6 * dy <= dx <= 1.7 * dy:
                hinge(form, dy, _DIAGONAL, _DIAGONAL)

    def _price_labels(self) -> None:
        figure, places, xs = self.figure, self.gaps.places, self.xs
        for i, label in enumerate(figure.labels, len(xs)):
            if not self._slides(i):
                continue
            a, b = figure.segments[label.segment]
            if label.key[0] == "edge":
                self._centre(a, i, b)
            else:
                end = b if label.key[0] == "head" else a
                self.program.hinge(difference(places[end], places[i]), 0, _TO_END, _TO_END)

    def _price_regularity(self) -> None:
        figure, ys = self.figure, self.ys
        for a, b in figure.aligned[self.axis]:
            self.program.hinge(self._span(a, b), 0, _UNALIGNED, _UNALIGNED)
        for (a, p), (_, b) in figure.kinks():
            if (ys[p] - ys[a]) * (ys[b] - ys[p]) > 0:
                column, share = self.gaps.column, (ys[p] - ys[a]) / (ys[b] - ys[a])
                self.program.hinge(difference((column[a], column[b], share), self.gaps.places[p]), 0, _KINK, _KINK)
        for v, segments in enumerate(figure.segments_at()[: len(figure.halves)]):
            level = [w for s in segments if ys[w := sum(figure.segments[s]) - v] == ys[v]]
            if len(level) == 2:
                self._centre(level[0], v, level[1])

    def _centre(self, a: int, box: int, b: int) -> None:
        """Pull a box to midway between the rims of the points `a` and `b`."""
        figure, places, axis = self.figure, self.gaps.places, self.axis
        rims = [figure.halves[p][axis] if p < len(figure.halves) else 0 for p in (a, b)]
        shift = (rims[0] - rims[1]) / 2 * (1 if self.xs[a] < self.xs[b] else -1)
        form = combined((places[box][0], 1), (places[a][0], -0.5), (places[b][0], -0.5))
        self.program.hinge(form, shift, _OFF_CENTRE, _OFF_CENTRE)
