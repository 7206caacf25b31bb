"""What must stay apart when a figure moves along one axis. The text speaks of x; for y, read it turned.

With every y fixed, a drawing stays valid as long as each box stays on its side of whatever is next to it at its own
heights, and each such condition is linear. One sweep finds the boxes that are next to each other. Another finds the
foreign segments that are next to the corners of each box. A point is a small box, so no point passes a segment, and the
embedding stays as it is.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from itertools import pairwise

from nof_web.layout.compact.sized.figure import Box, BoxedFigure
from nof_web.layout.compact.sized.simplex import Form
from nof_web.layout.compact.sized.sweep import SweepLine

Place = tuple[int, int, float]  # an x that lies the given share of the way from one variable to another

_HAIR = 1e-3
_ROUNDING = 0.6  # pixels that are added to a gap which rounding may narrow
_LEAST_LEAN = 4  # pixels between the ends of a slanted segment


class Gaps:
    """The variables are the columns, then the labels that slide along a horizontal segment, and last the two rims."""

    def __init__(self, figure: BoxedFigure, axis: int) -> None:
        self.figure, self.axis = figure, axis
        self.xs, self.ys, self.column = figure.at[axis], figure.at[1 - axis], figure.columns[axis]
        self.values = [0.0] * (max(self.column) + 1)
        for variable, x in zip(self.column, self.xs):
            self.values[variable] = x
        self.box_xs, self.box_ys = figure.anchors(axis, figure.boxes), figure.anchors(1 - axis, figure.boxes)
        self.places = [self._place(box, x) for box, x in zip(figure.boxes, self.box_xs)]
        self.rims = len(self.values), len(self.values) + 1
        self.values += 0, 0
        self.least: dict[Form, float] = {}  # the least value of each form
        # Per gap at a slanted segment: the box, the segment's ends and the share between them, and the gap's growth
        # when the box moves down.
        self.slopes: dict[Form, tuple[int, int, int, float, float]] = {}
        self.outermost: tuple[list[tuple[Place, int]], list[tuple[Place, int]]] = [], []  # with their reach
        self._part_boxes(figure.boxes, self.places, self.box_xs, self.box_ys)
        if figure.names:
            kept = [*range(len(figure.names)), *range(len(self.xs), len(figure.boxes))]
            boxes = figure.names + figure.boxes[len(self.xs) :]
            xs, ys = [self.box_xs[i] for i in kept], [self.box_ys[i] for i in kept]
            self._part_boxes(boxes, [self.places[i] for i in kept], xs, ys)
        self._part_boxes_from_segments()
        self._keep_segments()
        self._keep_labels_beside()
        for above, below, gap in figure.headroom if axis else ():
            self.keep(self.places[above], self.places[below], gap)
        for left, right, gap in figure.spans[axis]:
            self.keep(self.places[left], self.places[right], gap)
        self._add_rims()

    def x_of(self, place: Place) -> float:
        first, second, share = place
        return self.values[first] + share * (self.values[second] - self.values[first])

    def keep(self, left: Place, right: Place, gap: float) -> Form:
        form = difference(left, right)
        if left[2] or right[2]:
            gap += _ROUNDING
        if form and (form not in self.least or gap > self.least[form]):
            self.least[form] = gap
        return form

    def shortfall(self, tolerance: float = 0) -> float:
        """By what factor the x would have to grow to leave every gap, within `tolerance`. At most 1 if they do."""
        worst, values = 0.0, self.values
        for form, least in self.least.items():
            value = 0.0
            for variable, coefficient in form:
                value += coefficient * values[variable]
            if value < least - tolerance - _ROUNDING - _HAIR:
                worst = max(worst, least / max(value, _HAIR), 1 + _HAIR)
        return worst

    def _place(self, box: Box, x: float) -> Place:
        first, second = self.column[box.a], self.column[box.b]
        if first == second:
            return first, first, 0
        if self.ys[box.a] != self.ys[box.b]:
            return first, second, box.share
        self.values.append(x)
        return len(self.values) - 1, len(self.values) - 1, 0

    def _part_boxes(self, boxes: list[Box], places: list[Place], xs: list[float], ys: list[float]) -> None:
        """Go from left to right. `seen[i]` is the last box at the heights from `cuts[i]` to the next cut."""
        axis = self.axis
        cuts, seen, has_right = [-1e18], [-1], [False] * len(boxes)
        middles = [x + (box.reach[axis] + box.reach[axis + 2]) / 2 for x, box in zip(xs, boxes)]
        for i in sorted(range(len(boxes)), key=middles.__getitem__):
            reach = boxes[i].reach
            slack = _ROUNDING if boxes[i].a != boxes[i].b else _HAIR
            top, bottom = ys[i] + reach[1 - axis] + slack, ys[i] + reach[3 - axis] - slack
            first, last = bisect_right(cuts, top), bisect_left(cuts, bottom)
            lefts = {other for other in seen[first - 1 : last] if other >= 0}
            for other in lefts:
                self.keep(places[other], places[i], boxes[other].reach[axis + 2] - reach[axis])
                has_right[other] = True
            if not lefts:
                self.outermost[0].append((places[i], reach[axis]))
            seen[first:last], cuts[first:last] = (i, seen[last - 1]), (top, bottom)
        self.outermost[1].extend((places[i], box.reach[axis + 2]) for i, box in enumerate(boxes) if not has_right[i])

    def _part_boxes_from_segments(self) -> None:
        """Go from top to bottom, and look to both sides from the top and the bottom of each box."""
        figure, axis, margin = self.figure, self.axis, self.figure.spacing.line
        looks: dict[float, list[int]] = {}
        for i, (y, box) in enumerate(zip(self.box_ys, figure.boxes)):
            slack = _ROUNDING if box.a != box.b else _HAIR
            looks.setdefault(y + box.reach[1 - axis] - margin + slack, []).append(i)
            looks.setdefault(y + box.reach[3 - axis] + margin - slack, []).append(i)
        sweep = SweepLine(self.xs, self.ys, figure.segments, may_cross=bool(figure.crossed))
        for y in sorted(looks):
            sweep.move_to(y)
            for i in looks[y]:
                reach = figure.boxes[i].reach
                middle_x = self.box_xs[i] + (reach[axis] + reach[axis + 2]) / 2
                middle_y = self.box_ys[i] + (reach[1 - axis] + reach[3 - axis]) / 2
                for s, is_left in self._walls(sweep, i, middle_x, middle_y):
                    _, top_y, slope, bottom_y, top, bottom = sweep.lines[s]
                    first, second = self.column[top], self.column[bottom]
                    place = first, second, 0 if first == second else (y - top_y) / (bottom_y - top_y)
                    if is_left:
                        form = self.keep(place, self.places[i], margin - reach[axis])
                    else:
                        form = self.keep(self.places[i], place, margin + reach[axis + 2])
                    if slope:
                        self.slopes[form] = i, top, bottom, place[2], -slope if is_left else slope

    def _walls(self, sweep: SweepLine, box: int, x: float, y: float) -> list[tuple[int, bool]]:
        """The nearest foreign segment on each side of the box whose middle is given, and whether it is on the left.

        Segments behind it count too if they cross it, as they could come to the front. The side is judged at the height
        of the middle: after rounding, a flat segment may cut the margin, and lie on the other side up here.
        """
        own, crossed, active = self.figure.boxes[box].own, self.figure.crossed, sweep.active
        middle, walls = bisect_left(active, x, key=sweep.x_here), []
        for outward in (range(middle - 1, -1, -1), range(middle, len(active))):
            rivals: set[int] | None = None
            for i in outward:
                if (s := active[i]) in own or (rivals is not None and s not in rivals):
                    continue
                walls.append((s, is_left := sweep.x_near(s, y) < x))
                if is_left == (i < middle) and (
                    s not in crossed or not (rivals := crossed[s] if rivals is None else rivals & crossed[s])
                ):
                    break
        return walls

    def _keep_segments(self) -> None:
        """Each segment keeps its direction, and enough of it shows between the boxes on it."""
        figure, xs, places, count = self.figure, self.xs, self.places, len(self.xs)
        riders: dict[int, list[tuple[float, int]]] = {}
        for i, label in enumerate(figure.labels, count):
            if label.offset == (0, 0):
                riders.setdefault(label.segment, []).append((figure.boxes[i].share, i))
        for s, (a, b) in enumerate(figure.segments):
            if xs[a] == xs[b]:
                continue
            if self.ys[a] != self.ys[b]:
                left, right = (a, b) if xs[a] < xs[b] else (b, a)
                self.keep(places[left], places[right], min(_LEAST_LEAN, xs[right] - xs[left]))
            stops = [a, *(i for _, i in sorted(riders[s])), b] if s in riders else [a, b]
            for left, right in pairwise(stops if xs[a] < xs[b] else stops[::-1]):
                across, down = self.least_span(s, left, right)
                if abs(self.box_ys[right] - self.box_ys[left]) < down - _ROUNDING:
                    self.keep(places[left], places[right], across)

    def _keep_labels_beside(self) -> None:
        """A label beside a segment stays between its ends. Those of a head and a tail do not reach past each other."""
        figure, xs, places, on_segment = self.figure, self.xs, self.places, dict[int, int]()
        for i, label in enumerate(figure.labels, len(xs)):
            left, right = sorted(figure.segments[label.segment], key=xs.__getitem__)
            if label.offset == (0, 0) or xs[left] == xs[right]:
                continue
            self.keep(places[left], places[i], 1)
            self.keep(places[i], places[right], 1)
            if label.key[0] in ("head", "tail") and (other := on_segment.setdefault(label.segment, i)) != i:
                left, right = sorted((i, other), key=self.box_xs.__getitem__)
                reach = figure.boxes[left].reach[self.axis + 2] - figure.boxes[right].reach[self.axis]
                self.keep(places[left], places[right], reach + figure.spacing.bare)

    def least_span(self, segment: int, one: int, other: int) -> tuple[int, int]:
        """How far apart two boxes that follow each other on a segment must be, in x or else in y."""
        figure, axis = self.figure, self.axis
        across = down = figure.spacing.bare if max(one, other) < len(self.xs) else figure.spacing.line
        for i in (one, other):
            if i < len(figure.halves):
                tip = figure.tips.get((segment, i), 0)
                across, down = across + figure.halves[i][axis] + tip, down + figure.halves[i][1 - axis] + tip
            elif i >= len(self.xs):
                across, down = across + figure.boxes[i].reach[axis + 2], down + figure.boxes[i].reach[3 - axis]
        return across, down

    def _add_rims(self) -> None:
        low, high = self.rims
        self.values[low] = min(self.x_of(place) + reach for place, reach in self.outermost[0]) - 1
        self.values[high] = max(self.x_of(place) + reach for place, reach in self.outermost[1]) + 1
        for place, reach in self.outermost[0]:
            self.keep((low, low, 0), place, -reach)
        for place, reach in self.outermost[1]:
            self.keep(place, (high, high, 0), reach)


def difference(left: Place, right: Place) -> Form:
    """The form whose value is how far `right` lies to the right of `left`."""
    if not (left[2] or right[2]):
        return ((right[0], 1), (left[0], -1)) if left[0] != right[0] else ()
    return combined((right[0], 1 - right[2]), (right[1], right[2]), (left[0], left[2] - 1), (left[1], -left[2]))


def combined(*terms: tuple[int, float]) -> Form:
    sums: dict[int, float] = {}
    for variable, coefficient in terms:
        sums[variable] = sums[variable] + coefficient if variable in sums else coefficient
    return tuple([term for term in sums.items() if abs(term[1]) > 1e-9])
