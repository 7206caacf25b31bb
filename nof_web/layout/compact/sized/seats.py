"""Where on its edge or frame each label sits: at the place that has the most room around it.

An edge's label lies on the edge. A loop's lies beside it, an end label beside the first or last segment, and a title
below the top of its frame. The *room* of a place is the factor by which all boxes could grow before the label's meets
anything, so the drawing can shrink by that factor.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from math import sqrt

from nof_web.graph.spatial_index import Cell, SpatialIndex
from nof_web.layout.compact.sized.crossings import crossing_share, point_along
from nof_web.layout.compact.sized.figure import TITLE_GAP, Box, BoxedFigure, Label, reach_around
from nof_web.measure.sizes import LabelKey

Seat = tuple[int, float, tuple[int, int], float]  # a segment, a share of it, an offset, and what the place is worth
Size = tuple[int, int]

# Shares of a segment. The odd ones are for a segment that is crossed at all the others.
_ALONG = (0.5, 0.39, 0.61, 0.28, 0.72, 0.173, 0.827)
_FROM_END = (0.13, 0.22, 0.317, 0.43)
_SEGMENTS = 4  # of an edge, only so many of the longest are tried
_END_GAP = 3  # pixels between an edge and the margin of an end label
_BETTER = 1.05  # a label moves if its room grows by this factor


class Seating:
    """Room beyond `enough` is worth nothing."""

    def __init__(self, figure: BoxedFigure, enough: float) -> None:
        self.figure, self.enough = figure, enough
        width, height, count = figure.extent(0), figure.extent(1), len(figure.boxes)
        side = max(60 * enough, sqrt(width * height / count), (width + height) / count)
        self.lines, self.boxes = SpatialIndex[int](side), SpatialIndex[int](side)
        self.spans: dict[int, tuple[float, float, float, float]] = {}  # per box, its centre and half its size
        for s, (a, b) in enumerate(figure.segments):
            self.lines.add(s, self.lines.along(figure.point(a), figure.point(b)))
        for i in range(len(figure.boxes)):
            self._enter(i)

    def add(self, key: LabelKey, size: Size) -> None:
        """Seat a new label. It may overlap things until the figure is scaled up."""
        figure = self.figure
        seat = max(self._seats(key, size), key=lambda seat: self._room(size, seat, -1) * seat[3])
        figure.labels.append(Label(key, size, seat[0], seat[2]))
        figure.boxes.append(self._box(size, seat))
        self._enter(len(figure.boxes) - 1)

    def improve(self) -> None:
        """Move each label that has a better place which is free. A title only slides, in a pass."""
        figure = self.figure
        for number, (key, size, segment, offset) in enumerate(figure.labels):
            i = len(figure.at[0]) + number
            if key[0] == "group":
                continue
            seats = list(self._seats(key, size))
            share = figure.boxes[i].share
            _, worth = min(((abs(seat[1] - share), seat[3]) for seat in seats if seat[0] == segment), default=(0, 0.5))
            best, score = None, _BETTER * worth * self._room(size, (segment, share, offset, 0), i)
            for seat in seats:
                if (
                    self.enough * seat[3] > score
                    and (room := self._room(size, seat, i)) >= 1
                    and room * seat[3] > score
                ):
                    best, score = seat, room * seat[3]
            if best:
                self.boxes.remove(i, self._cells(*self.spans[i]))
                figure.labels[number], figure.boxes[i] = Label(key, size, best[0], best[2]), self._box(size, best)
                self._enter(i)

    def _box(self, size: Size, seat: Seat) -> Box:
        segment, share, offset, _ = seat
        return Box(*self.figure.segments[segment], share, reach_around(size, offset), (segment,))

    def _enter(self, i: int) -> None:
        figure, box = self.figure, self.figure.boxes[i]
        (x,), (y,), (left, top, right, bottom) = figure.anchors(0, [box]), figure.anchors(1, [box]), box.reach
        self.spans[i] = x + (left + right) / 2, y + (top + bottom) / 2, (right - left) / 2, (bottom - top) / 2
        self.boxes.add(i, self._cells(*self.spans[i]))

    def _cells(self, x: float, y: float, across: float, down: float) -> list[Cell]:
        across, down = across * self.enough, down * self.enough
        return self.boxes.over(x - across, y - down, x + across, y + down)

    def _seats(self, key: LabelKey, size: Size) -> Iterator[Seat]:
        figure, (kind, index) = self.figure, key
        if kind == "group":
            yield figure.frames[index][0], self._widest_opening(index), (0, (size[1] + 1) // 2 + TITLE_GAP), 1
            return
        route = figure.routes[index]
        if kind != "edge":
            segment = route[-1 if kind == "head" else 0]
            for offset in self._beside(segment, size, _END_GAP):
                yield from ((segment, 1 - s if kind == "head" else s, offset, 1 - s) for s in _FROM_END)
            return
        start = figure.segments[route[0]][0]
        if start == figure.segments[route[-1]][1] and len(route) > 2:
            for segment in route[1:-1]:
                x, y = point_along(figure, segment, 0.5)
                away = x - figure.at[0][start], y - figure.at[1][start]
                offset = max(
                    self._beside(segment, size, figure.spacing.line + 1),
                    key=lambda by: by[0] * away[0] + by[1] * away[1],
                )
                yield from ((segment, share, offset, 1 - abs(share - 0.5)) for share in _ALONG)
            return
        lengths, before = [self._length(segment) for segment in route], [0.0]
        for length in lengths:
            before.append(before[-1] + length)
        for i in sorted(range(len(route)), key=lambda i: -lengths[i])[:_SEGMENTS]:
            for share in _ALONG:
                off_centre = abs((before[i] + share * lengths[i]) / before[-1] - 0.5)
                yield route[i], share, (0, 0), 1 - 0.4 * off_centre - 0.2 * abs(share - 0.5)

    def _widest_opening(self, group: int) -> float:
        """The middle of a wide gap between the edges that cross the top of a frame, as far left as there is one."""
        figure, top = self.figure, self.figure.frames[group][0]
        near = self.lines.find(self.lines.along(*map(figure.point, figure.segments[top])))
        gaps = list(pairwise([0, *sorted(filter(None, (crossing_share(figure, top, s) for s in near))), 1]))
        widest = max(end - start for start, end in gaps)
        return next((start + end) / 2 for start, end in gaps if end - start >= widest / 2)

    def _length(self, segment: int) -> float:
        (ax, ay), (bx, by) = map(self.figure.point, self.figure.segments[segment])
        return abs(bx - ax) + abs(by - ay)

    def _beside(self, segment: int, size: Size, gap: int) -> list[tuple[int, int]]:
        """The offsets of a label on either side of a segment. On a slanted one it stays, since the slope changes."""
        (ax, ay), (bx, by) = map(self.figure.point, self.figure.segments[segment])
        _, _, across, down = (reach + gap for reach in reach_around(size))
        return [(across, 0), (-across, 0)] if ax == bx else [(0, -down), (0, down)] if ay == by else [(0, 0)]

    def _room(self, size: Size, seat: Seat, moving: int) -> float:
        segment, share, (dx, dy), _ = seat
        x, y = point_along(self.figure, segment, share)
        _, _, across, down = reach_around(size)
        room = self._room_at(x + dx, y + dy, across, down, segment, moving, bool(dx or dy))
        return min(room, self._room_at(x, y, 0, 0, segment, moving, True)) if (dx or dy) and moving < 0 else room

    def _room_at(self, x: float, y: float, across: int, down: int, own: int, moving: int, is_beside: bool) -> float:
        figure, room, margin = self.figure, self.enough, self.figure.spacing.line + 1
        xs, ys = figure.at
        cells = self._cells(x, y, across + margin, down + margin)
        for i in self.boxes.find(cells):
            if i != moving:
                other_x, other_y, other_across, other_down = self.spans[i]
                more = 1 + (0 if is_beside else figure.tips.get((own, i), 0))
                apart = abs(other_x - x) / (across + other_across + more), abs(other_y - y) / (down + other_down + more)
                room = min(room, max(apart))
        across, down = across + margin, down + margin
        for s in self.lines.find(cells):
            if s != own:
                a, b = figure.segments[s]
                ax, ay, bx, by = xs[a] - x, ys[a] - y, xs[b] - x, ys[b] - y
                off_line = abs(ax * by - ay * bx) / (across * abs(by - ay) + down * abs(bx - ax) or 1)
                if off_line < room:
                    off_x, off_y = max(min(ax, bx), -max(ax, bx)) / across, max(min(ay, by), -max(ay, by)) / down
                    room = min(room, max(off_line, off_x, off_y))
        return room
