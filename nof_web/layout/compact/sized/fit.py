"""Fitting a layout to the sizes of its vertices and labels.

1. The layout is scaled up, more in x than in y as boxes are wide and flat, until nothing overlaps.
2. It shrinks in steps, x and y in turn, so that neither axis takes room that the other needs. What cannot shrink
   further keeps its slopes, and pushes its neighbours aside.
3. A pass along each axis makes it as tight as the pane needs, and as regular as is cheap.
4. While it is too large for the pane, it is loosened and tightened again: first by moving both axes at once, and then
   by spreading it along the axis that has room to spare.
5. Parts that have nothing to do with each other are packed anew.

If nothing says which way is up, the drawing is also tried turned by a quarter.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from math import ceil, inf, sqrt

from nof_web.layout.boxes import box_around
from nof_web.layout.compact.packing import pack
from nof_web.layout.compact.sized.build import Builder, components
from nof_web.layout.compact.sized.figure import CROWDED, DENSE, DIAGRAM, DOTS, BoxedFigure, Spacing
from nof_web.layout.compact.sized.gaps import Gaps
from nof_web.layout.compact.sized.joint import JointMove, spread
from nof_web.layout.compact.sized.passes import Pass
from nof_web.layout.compact.sized.seats import Seating
from nof_web.layout.geometry import Layout
from nof_web.layout.labels.placement import lettering_at, with_better_names, with_scaled_text
from nof_web.measure.sizes import Sizes
from nof_web.monitor import Monitor
from nof_web.notes import Note
from nof_web.place.guide import known_positions

PANE = (1190, 670)  # pixels; in a pane of 1400 by 800 this shows, with its margin, at 16 pixels to the em

_CROWDED = 70  # points, which are vertices and bends, from which lines run closer together
_MODEST = 200  # points, up to which a drawing shrinks in small steps and is tried both ways
_MOST_DOTS = 2500  # points, beyond which a drawing of dots only has its text scaled
_DENSE = 0.25  # crossings per vertex, from which names may lie over edges
_WORTH_A_TURN = 0.93
_PROGRESS = 0.985  # a further round is made if the last one shrank the picture to this share
_ROUNDS = 3  # the most of those, of each kind
_ROUND_POINTS = 1600  # and the most points that they may handle in all
_WORK = (3_000_000, 7_000_000)  # of the simplex method, after which none is begun; a dense drawing needs them most
_AIM, _PROMISING = 0.85, 0.95  # shares of its size that a joint move aims at, and that it must promise to reach
_STEP, _LONG_STEP = 0.7, 0.6  # by which one pass shrinks a modest drawing, and a larger one
_LAST_STEP = 0.8  # a smaller step than this is not worth a pass
_FOLLOWING = 0.3  # the share of a step that an axis must follow, or else it is tight
_ENLARGED = (1.45, 1.35, 1.25, 1.15, 1.07)  # names and dots may grow into the room that a dense drawing has left
_MOST_EXCESS = 1e7  # things that still overlap when scaled up so far are taken to touch
_PART_GAP = 16


class _TouchingError(Exception):
    """No scale makes room."""


def with_sizes(layout: Layout, sizes: Sizes, monitor: Monitor) -> Layout:
    """The same drawing with `lettering` and `frames`, in pixels. It keeps its embedding and its slanted faces.

    A drawing of dots or small discs without other text is returned as it is: `lettering_of` scales these to its grid.
    """
    embedded = layout.solution.embedded
    graph = embedded.graph
    if not graph.vertices or not (sizes.need_room or graph.groups):
        return layout
    is_dense = sizes.look == "dots" and embedded.crossings > _DENSE * len(graph.vertices) + 4
    points = len(graph.vertices) + sum(map(len, layout.bends))
    if sizes.look == "dots" and not graph.groups and (points > _MOST_DOTS or (is_dense and _is_placed(layout))):
        return replace(layout, lettering=with_scaled_text(layout, sizes, monitor))
    try:
        return _with_frame_note(_fitted(layout, sizes, points, is_dense, monitor))
    except _TouchingError:
        note = "No room could be made for boxes, so the vertices are dots."
        return replace(layout, solution=replace(layout.solution, notes=(*layout.solution.notes, note)))


def _fitted(layout: Layout, sizes: Sizes, points: int, is_dense: bool, monitor: Monitor) -> Layout:
    embedded = layout.solution.embedded
    graph, options = embedded.graph, layout.options
    is_thorough = points <= _MODEST and options.effort == "full"
    spacing = DENSE if is_dense else DOTS if sizes.look == "dots" else CROWDED if points >= _CROWDED else DIAGRAM
    if options.like and (unchanged := _as_it_is(layout, sizes, spacing)):
        return unchanged
    may_turn = not (embedded.sketch or options.like or options.direction(graph) or layout.frames)
    if may_turn and not is_thorough and _is_better_turned(layout, sizes):
        layout = _turned(layout)
    best = _Fitting(layout, sizes, spacing, is_thorough, monitor)
    if may_turn and is_thorough and best.work < best.budget / 2 and best.oversize() > 1 / _WORTH_A_TURN:
        turned = _Fitting(_turned(layout), sizes, spacing, is_thorough, monitor)
        best = turned if turned.oversize() < _WORTH_A_TURN * best.oversize() else best
    fitted = best.finished()
    if sizes.look == "dots":
        fitted = with_better_names(fitted)
    if is_dense and not fitted.frames and best.oversize() > 1:
        larger = (lettering_at(fitted, sizes, pixel) for pixel in _ENLARGED if pixel < best.oversize())
        fitted = replace(fitted, lettering=next(filter(None, larger), fitted.lettering))
    return fitted


def _as_it_is(layout: Layout, sizes: Sizes, spacing: Spacing) -> Layout | None:
    """An earlier drawing in pixels, with its lettering. None if the layout is another, or lacks room somewhere."""
    graph, guide = layout.solution.embedded.graph, layout.options.like
    if not guide or list(known_positions(graph, guide).values()) != layout.points[: len(graph.vertices)]:
        return None
    builder = Builder(layout, sizes, spacing)
    figure = builder.figure
    if any(c != int(c) for at in figure.at for c in at):  # a frame or a loop was drawn anew
        return None
    seating = Seating(figure, 1.1)
    for key in sorted(builder.labels_to_seat(), key=lambda key: (key[0] == "edge", -sizes.labels[key].width)):
        seating.add(key, (sizes.labels[key].width, sizes.labels[key].height))
    if max(Gaps(figure, axis).shortfall(tolerance=1) for axis in (0, 1)) > 1:  # its own fitting was rounded
        return None
    fitted = builder.finished(layout.unit)
    return with_better_names(fitted) if sizes.look == "dots" else fitted


class _Fitting:
    def __init__(self, layout: Layout, sizes: Sizes, spacing: Spacing, is_thorough: bool, monitor: Monitor) -> None:
        self.builder, self.monitor, self.is_thorough = Builder(layout, sizes, spacing), monitor, is_thorough
        self.figure = figure = self.builder.figure
        self.rounds = self.work = 0
        self.budget = _WORK[spacing == DENSE]
        boxes = figure.boxes[: len(figure.halves)]
        self.pitches = [
            sum(box.reach[axis + 2] - box.reach[axis] for box in boxes) // len(boxes) + spacing.bare for axis in (0, 1)
        ]
        excess = self._scale_up(layout.unit)
        if excess > 1 or not is_thorough:
            self._shrink(excess if is_thorough else inf)
        self._round()
        self._pack()

    def oversize(self) -> float:
        return max(self.figure.extent(axis) / PANE[axis] for axis in (0, 1))

    def _scale_up(self, unit: int) -> float:
        """Seat the labels, and scale by whole numbers until every gap is there. Returns by how much that overshoots."""
        figure, sizes = self.figure, self.builder.sizes
        grid = [list(at) for at in figure.at]

        def scale(excess: float, exactly: bool = False) -> None:
            for at, given, pitch in zip(figure.at, grid, self.pitches):
                factor = ceil(excess * pitch / unit)
                at[:] = [factor * c if exactly else round(factor * c) for c in given]

        if keys := list(self.builder.labels_to_seat()):
            scale(2, exactly=True)
            seating = Seating(figure, 2)
            for key in sorted(keys, key=lambda key: (key[0] == "edge", -sizes.labels[key].width)):
                seating.add(key, (sizes.labels[key].width, sizes.labels[key].height))
        excess = 1.0
        while excess < _MOST_EXCESS:
            self.monitor.report("making room for labels")
            scale(excess)
            if any(figure.point(a) == figure.point(b) for a, b in figure.segments) or self._has_lost_a_slant():
                excess *= 2
            elif (shortfall := Gaps(figure, 1).shortfall() or Gaps(figure, 0).shortfall()) > 1:
                excess *= min(max(shortfall, 1.3), 2 if self.is_thorough else 4)
            else:
                return max(ceil(excess * pitch / unit) * unit / pitch for pitch in self.pitches)
        raise _TouchingError

    def _has_lost_a_slant(self) -> bool:
        """Rounding may do that to a redrawn loop."""
        figure = self.figure
        return any(
            at[a] == at[b] and column[a] != column[b]
            for at, column in zip(figure.at, figure.columns)
            for a, b in figure.segments
        )

    def _shrink(self, excess: float) -> None:
        """Shrink by `excess` in steps. An axis that cannot follow gets a smaller step, and then stops."""
        figure, first = self.figure, self._tight_axis()
        steps = dict.fromkeys((first, 1 - first), _STEP if self.is_thorough else _LONG_STEP)
        left = [excess, excess]
        while steps:
            for axis, step in list(steps.items()):
                before = figure.extent(axis)
                self.work += Pass(figure, axis).shrink(step, self.monitor)
                left[axis] *= step
                if figure.extent(axis) > before * (1 - _FOLLOWING * (1 - step)):
                    steps[axis], left[axis] = sqrt(step), left[axis] / step
                if left[axis] <= 1 or steps[axis] > (_LAST_STEP if len(figure.at[0]) <= _ROUND_POINTS / 2 else step):
                    del steps[axis]
            if self.is_thorough:
                self._reseat(2 / _STEP)

    def finished(self) -> Layout:
        figure = self.figure
        rounds = 0 if self.builder.layout.options.effort == "quick" else _ROUND_POINTS // len(figure.at[0])
        if rounds:
            self._repeat(min(rounds, _ROUNDS), self._move_jointly)
            self._repeat(min(rounds, _ROUNDS), self._widen_spare_axis)
        self._reseat(1.1)
        self._pack()
        return self.builder.finished(min(self.pitches))

    def _repeat(self, most: int, loosen: Callable[[], bool]) -> None:
        """Loosen the figure and tighten it again, while it is too large and that helps. A loss is taken back."""
        figure = self.figure
        for _ in range(most):
            before, kept = self.oversize(), ([list(at) for at in figure.at], list(figure.boxes), list(figure.labels))
            self._reseat(2)
            if not loosen():
                break
            self._round()
            if self.oversize() > max(1, before):
                (figure.at[0][:], figure.at[1][:]), figure.boxes, figure.labels = kept
            if self.oversize() > _PROGRESS * before or self.oversize() <= 1:
                break

    def _move_jointly(self) -> bool:
        figure, oversize = self.figure, self.oversize()
        if (
            oversize * _PROMISING <= 1
            or self.work > self.budget
            or not any(map(figure.is_slanted, range(len(figure.segments))))
        ):
            return False
        move = JointMove(figure, [side * max(1, _AIM * oversize) for side in PANE], self.monitor)
        self.work += move.work
        if max(extent / side for extent, side in zip(move.extents, PANE)) > _PROMISING * oversize:
            return False
        self.work += move.follow()
        return True

    def _widen_spare_axis(self) -> bool:
        """Spread out where the pane has room. Boxes then get past each other on the axis that limits the zoom."""
        figure, spare, oversize = self.figure, 1 - self._tight_axis(), self.oversize()
        if self.work > 1.5 * self.budget:
            return False
        if oversize > 1:
            spread(figure, spare, min(2, oversize * PANE[spare] / figure.extent(spare)))
        return True

    def _pack(self) -> None:
        layout = self.builder.layout
        embedded = layout.solution.embedded
        if not (embedded.sketch or layout.options.like or layout.frames or any(embedded.plane.host_face)):
            _pack_parts(self.figure, embedded.graph.all_members(), list(self.builder.straight.values()))

    def _round(self) -> None:
        """A pass along each axis, first the one that limits the zoom."""
        first = self._tight_axis()
        for axis in (first, 1 - first):
            room = PANE[axis] * (1 if axis == first else max(1, self.figure.extent(first) / PANE[first]))
            self.work += Pass(self.figure, axis).tighten(room, self.rounds % 2 == 1, self.monitor)
        self.rounds += 1

    def _tight_axis(self) -> int:
        return max((0, 1), key=lambda axis: self.figure.extent(axis) / PANE[axis])

    def _reseat(self, enough: float) -> None:
        if self.figure.labels:
            Seating(self.figure, enough).improve()


def _is_placed(layout: Layout) -> bool:
    """Whether it is mostly straight lines between freely placed vertices, which compaction would only distort."""
    return layout.routes is not None and 2 * sum(map(len, layout.bends)) < len(layout.routes)


def _is_better_turned(layout: Layout, sizes: Sizes) -> bool:
    """A guess from the layout's shape and that of the average vertex, for a drawing that is not tried both ways."""
    left, top, right, bottom = box_around(layout.points)
    width, height = right - left + layout.unit, bottom - top + layout.unit
    across = sum(size.width + DIAGRAM.comfortable for size in sizes.vertices) / PANE[0]
    down = sum(size.height + DIAGRAM.comfortable for size in sizes.vertices) / PANE[1]
    return max(height * across, width * down) < _WORTH_A_TURN * max(width * across, height * down)


def _turned(layout: Layout) -> Layout:
    points, *bends = ([(-y, x) for x, y in line] for line in (layout.points, *layout.bends))
    routes = layout.routes and [[(-y, x) for x, y in line] for line in layout.routes]
    places = layout.crossing_places and [(-y, x) for x, y in layout.crossing_places]
    return replace(layout, points=points, bends=bends, routes=routes, crossing_places=places)


def _pack_parts(figure: BoxedFigure, groups: list[list[int]], crossings: list[tuple[int, int]]) -> None:
    """Put the parts on shelves, if that fits the pane better. Edges, crossings and groups hold a part together."""
    segments = figure.segments
    joined = segments + [(segments[s][0], segments[t][0]) for s, t in crossings]
    joined += [(members[0], v) for members in groups for v in members]
    joined += [(groups[group][0], segments[sides[0]][0]) for group, sides in figure.frames.items()]
    part = components(len(figure.at[0]), joined)
    if not any(part):
        return
    boxes = figure.boxes + figure.names
    lows, highs = ([[bound] * (max(part) + 1) for _ in (0, 1)] for bound in (1 << 60, -1 << 60))
    for axis in (0, 1):
        for box, anchor in zip(boxes, figure.anchors(axis, boxes)):
            lows[axis][part[box.a]] = min(lows[axis][part[box.a]], int((anchor + box.reach[axis]) // 1))
            highs[axis][part[box.a]] = max(highs[axis][part[box.a]], ceil(anchor + box.reach[axis + 2]))
    sizes = [(right - left, bottom - top) for left, top, right, bottom in zip(*lows, *highs)]
    corners = pack(sizes, _PART_GAP)
    packed = max((corner[axis] + size[axis]) / PANE[axis] for corner, size in zip(corners, sizes) for axis in (0, 1))
    if packed <= max(1, *(figure.extent(axis) / PANE[axis] for axis in (0, 1))):
        for axis, at in enumerate(figure.at):
            at[:] = [c - lows[axis][p] + corners[p][axis] for c, p in zip(at, part)]


def _with_frame_note(layout: Layout) -> Layout:
    graph, solution = layout.solution.embedded.graph, layout.solution
    missing = [
        group.label or group.id
        for index, (group, members) in enumerate(zip(graph.groups, graph.all_members()))
        if members and index not in layout.frames
    ]
    if not missing:
        return layout
    names = ", ".join(" ".join(name.split()) for name in missing[:3]) + ", …" * (len(missing) > 3)
    count = "1 group has" if len(missing) == 1 else f"{len(missing):,} groups have"
    advice = "; --goal readable keeps groups together" * (layout.options.goal == "fewest")
    note = Note(f"{count} no frame, as no rectangle holds just the members ({names}){advice}.", "unframed")
    return replace(layout, solution=replace(solution, notes=(*solution.notes, note)))
