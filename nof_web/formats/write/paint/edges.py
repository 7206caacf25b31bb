"""The painted part of each edge, with its arrowheads.

A route runs from centre to centre. It is painted from outline to outline, or from the frame of a group at which it
ends. Where edges meet a vertex in a tight fan, their arrowheads get smaller and then stand back. At a crossing the
steeper edge has a gap, unless the drawing is so dense that gaps would shred it.
"""

from __future__ import annotations

import math
from collections import defaultdict
from typing import NamedTuple

from nof_web.formats.write.paint.arrowheads import MARKS, Arrow
from nof_web.formats.write.paint.looks import Looks
from nof_web.formats.write.paint.outlines import reach
from nof_web.formats.write.paint.polylines import (
    Line,
    after_leaving,
    distance_along,
    length_of,
    moved,
    rounded,
    without,
)
from nof_web.formats.write.scene import Item, PaintedPath
from nof_web.graph.model import Arrowhead, Position
from nof_web.layout.boxes import direction
from nof_web.layout.geometry import Layout, Lettering

_BEND_RADIUS = 7.0
_LOOP_RADIUS = 11.0
_CROSSING_GAP = 3.6  # on each side of the edge that passes over
_SMALLEST_IN_A_FAN = 0.7  # of an arrowhead's full size
_SMALLEST_ON_A_SHORT_EDGE = 0.45
_FARTHEST_BACK = 36.0


class Course(NamedTuple):
    """An edge as an editor takes it, which cuts the line at the vertices by itself."""

    points: Line  # from the centre of a vertex or from a frame, to the same at the other end
    groups: tuple[int | None, int | None]  # at whose frames it starts and ends


class Edges:
    def __init__(self, layout: Layout, lettering: Lettering, looks: Looks) -> None:
        self._layout, self._looks, self._pixel = layout, looks, lettering.pixel
        self._graph, self._sizes = layout.solution.embedded.graph, lettering.sizes.vertices
        self.lines = [self._visible(index) for index in range(len(self._graph.edges))]
        self._spreads = self._spreads_at_arrows()
        self._gaps = {} if looks.is_dense else _underpasses(layout)
        # Dots and numbered discs keep the sharp corners of the paper's figures.
        self.has_soft_bends = lettering.sizes.look == "boxes" or (
            layout.options.goal == "readable" and layout.options.vertices != "dots"
        )

    def items(self, index: int) -> list[Item]:
        if not (line := self.lines[index]):
            return []
        edge, look = self._graph.edges[index], self._looks.edge(index)
        tail, head = self.arrow(index, at_target=False), self.arrow(index, at_target=True)
        gaps = []
        if tail and tail.tip == line[0]:
            gaps.append((0.0, tail.mark.covered * tail.scale))
        if head and head.tip == line[-1]:
            gaps.append((length_of(line) - head.mark.covered * head.scale, math.inf))
        for x, y in self._gaps.get(index, ()):
            away, along = distance_along(line, (x / self._pixel, y / self._pixel))
            if away < _CROSSING_GAP:
                gaps.append((along - _CROSSING_GAP, along + _CROSSING_GAP))
        radius = self.has_soft_bends * (_LOOP_RADIUS if edge.source == edge.target else _BEND_RADIUS)
        contours = [rounded(piece, radius) for piece in (without(line, gaps) if gaps else [line])]
        marks = [item for arrow in (tail, head) if arrow for item in arrow.items(look.stroke, look.width)]
        return [PaintedPath(contours, look.outline(), "edge"), *marks]

    def arrow(self, index: int, at_target: bool) -> Arrow | None:
        kind = self._kind(index, at_target)
        if kind == "none" or not self.lines[index]:
            return None
        mark, line = MARKS[kind], self.lines[index]
        tip, before = (line[-1], line[-2]) if at_target else (line[0], line[1])
        shares_its_segment = len(line) == 2 and self._kind(index, not at_target) != "none"
        room = math.dist(tip, before) * (0.45 if shares_its_segment else 0.8)
        full = (1.25 if self._graph.edges[index].line == "bold" else 1) - 0.2 * self._looks.density
        scale = max(_SMALLEST_ON_A_SHORT_EDGE, min(full, room / mark.length))
        back = direction(tip, before)
        if (spread := self._spreads.get((index, at_target))) is not None:
            edge = self._graph.edges[index]
            from_centre = math.dist(tip, self._centre(edge.target if at_target else edge.source))
            # At a distance d from the centre, the mark may reach d * spread to either side.
            wanted = mark.half_width - mark.length * spread
            if wanted > 0:
                scale = min(scale, max(_SMALLEST_IN_A_FAN, from_centre * spread / wanted))
                stand_back = min(scale * wanted / spread - from_centre, _FARTHEST_BACK, room - scale * mark.length)
                tip = moved(tip, before, stand_back) if stand_back > 1 and mark.covered else tip
        return Arrow(mark, tip, back, scale)

    def course(self, index: int) -> Course:
        edge = self._graph.edges[index]
        line = [] if edge.invisible else [(x / self._pixel, y / self._pixel) for x, y in self._layout.route(index)]
        if edge.source_group is None and edge.target_group is None:
            return Course(line, (None, None))
        line, source_group = self._leaving_frame(line, edge.source_group)
        line, target_group = self._leaving_frame(line[::-1], edge.target_group)
        return Course(line[::-1], (source_group, target_group))

    def _kind(self, index: int, at_target: bool) -> Arrowhead:
        edge = self._graph.edges[index]
        return edge.arrowhead if at_target else edge.tail

    def _centre(self, v: int) -> Position:
        x, y = self._layout.points[v]
        return x / self._pixel, y / self._pixel

    def _visible(self, index: int) -> Line:
        edge, (line, (source_group, target_group)) = self._graph.edges[index], self.course(index)
        if source_group is None:
            line = self._leaving_vertex(line, edge.source)
        return self._leaving_vertex(line[::-1], edge.target)[::-1] if target_group is None else line

    def _leaving_frame(self, line: Line, group: int | None) -> tuple[Line, int | None]:
        """The line from where it leaves the group's frame. Without a frame that it leaves: all of it, and no group."""
        if group is None or group not in self._layout.frames:
            return line, None
        left, top, right, bottom = (side / self._pixel for side in self._layout.frames[group])
        outside = after_leaving(line, lambda point: left <= point[0] <= right and top <= point[1] <= bottom)
        return (outside, group) if outside else (line, None)

    def _leaving_vertex(self, line: Line, v: int) -> Line:
        """The line, which starts at the centre of the vertex, from where it leaves its shape."""
        if not line or self._graph.vertices[v].invisible:
            return line
        centre, size, (dx, dy) = line[0], self._sizes[v], direction(line[0], line[1])
        if (rim := reach(size, dx, dy)) < math.dist(centre, line[1]):
            return [(centre[0] + rim * dx, centre[1] + rim * dy), *line[1:]]
        return after_leaving(line, lambda p: p == centre or math.dist(centre, p) <= reach(size, *direction(centre, p)))

    def _spreads_at_arrows(self) -> dict[tuple[int, bool], float]:
        """Per end of an edge in a fan, the angle that its mark has to either side before it meets a neighbour."""
        edges = self._graph.edges
        marked = {e.target for e in edges if e.arrowhead != "none"} | {e.source for e in edges if e.tail != "none"}
        fans = defaultdict(list)
        for index, (edge, line) in enumerate(zip(edges, self.lines)):
            for at_target, v, group in (
                (False, edge.source, edge.source_group),
                (True, edge.target, edge.target_group),
            ):
                if line and v in marked and group not in self._layout.frames:
                    dx, dy = direction(line[-1], line[-2]) if at_target else direction(line[0], line[1])
                    fans[v].append((round(math.atan2(dy, dx), 9), index, at_target))
        spreads: dict[tuple[int, bool], float] = {}
        for fan in fans.values():
            fan.sort()
            for (first, *one), (second, *other) in zip(fan, fan[1:] + fan[:1]):
                ends = [(int(index), bool(at_target)) for index, at_target in (one, other)]
                ends = [end for end in ends if self._kind(*end) != "none"]
                if 0 < (angle := (second - first) % math.tau) < 1:
                    spreads.update({end: min(spreads.get(end, 1), 0.9 * angle / len(ends)) for end in ends})
        return spreads


def _underpasses(layout: Layout) -> dict[int, list[Position]]:
    """Per edge, the crossings at which it has a gap. The flatter edge passes over the steeper one."""
    embedded = layout.solution.embedded
    steepest: dict[int, tuple[float, int]] = {}
    for edge, path in enumerate(embedded.paths):
        for dart in path[1:]:
            crossing, (here, ahead, *_) = embedded.plane.origin[dart], layout.dart_places(dart)
            dy = direction(here, ahead)[1] if here != ahead else 0
            steepest[crossing] = max(steepest.get(crossing, (-1, -1)), (abs(dy), edge))
    gaps: dict[int, list[Position]] = defaultdict(list)
    for crossing, (_, edge) in steepest.items():
        gaps[edge].append(layout.place(crossing))
    return gaps
