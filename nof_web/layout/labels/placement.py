"""Placing labels in a drawing whose points stay where they are.

Each label takes its cheapest spot that is clear of the vertices and of other labels. If it has none, it may push one
other label aside, which may do the same in turn. A name avoids edges where it can, and else lies over them.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from nof_web.graph.model import Position
from nof_web.graph.spatial_index import SpatialIndex
from nof_web.layout.boxes import Box, box_around, boxes_meet, centre_of, grown, length, line_meets, span_of
from nof_web.layout.geometry import Layout, Lettering, Point
from nof_web.measure.sizes import LabelKey, Sizes, Text, VertexSize
from nof_web.monitor import Monitor

Spot = tuple[float, Box]  # with its cost

# Per spot at a vertex: its cost, and on which side of the vertex it lies in x and in y. 0 is centred.
_AROUND = (
    *((0.0, 0, -1), (0.1, 0, 1), (0.2, 1, 0), (0.3, -1, 0)),
    *((0.5, 1, -1), (0.6, -1, -1), (0.7, 1, 1), (0.8, -1, 1)),
    *((0.9, 0.5, -1), (0.9, -0.5, -1), (1.0, 0.5, 1), (1.0, -0.5, 1)),
)
_ALONG = {"edge": (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8), "tail": (0.2, 0.3, 0.1, 0.4), "head": (0.8, 0.7, 0.9, 0.6)}
_OVER_EDGE = 2.0  # the cost of the first edge under a label; each further one costs half of that
_EDGES_COUNTED = 4
_NEAR_STRANGER = (5, 0.8)  # pixels within which a foreign vertex might be taken for a label's own, and the cost of that
_MARGIN = (2, 0)  # pixels around a label, in x and y
_PUSH_DEPTH = 2
_SCREEN = (1500, 850)  # pixels that a modest drawing is first tried in
_MODEST = 400  # vertices
_UNIT_PIXELS = (25, 45)  # that a unit gets at first in a larger drawing, and at most in a modest one
_SHRINK = (0.93, 0.75)  # of the text, after a try that failed in a modest drawing, and in a larger one


def first_offset(text: Text, vertex: VertexSize, rays: Sequence[Position]) -> Point:
    """From a vertex to the centre of its name, clear of as many as possible of the edges that leave along `rays`."""

    def cost(spot: Spot) -> float:
        box, far = grown(spot[1], 1), text.width + text.height + vertex.width
        ends = [(dx * far / length(dx, dy), dy * far / length(dx, dy)) for dx, dy in rays]
        return spot[0] + _OVER_EDGE * sum(_passes((0, 0), end, box) for end in ends)

    x, y = centre_of(min(_spots_around((0, 0), vertex, text), key=cost)[1])
    return round(x), round(y)


def with_better_names(layout: Layout) -> Layout:
    """Move each name of a layout with lettering to the best spot that is free."""
    assert layout.lettering
    board = _Board(layout, layout.lettering.sizes, 1)
    for label, key in enumerate(board.keys):
        board.put(label, _box_at(*layout.lettering.centres[key], board.sizes.labels[key]))
    board.improve([label for label, key in enumerate(board.keys) if key[0] == "node"])
    return replace(layout, lettering=board.lettering())


def with_scaled_text(layout: Layout, sizes: Sizes, monitor: Monitor, largest: float = math.inf) -> Lettering:
    """The largest lettering that fits the layout as it is. Its `pixel` is at most `largest`."""
    is_modest = len(sizes.vertices) <= _MODEST
    left, top, right, bottom = box_around([*layout.points, *(point for bends in layout.bends for point in bends)])
    fitting = max((right - left) / _SCREEN[0], (bottom - top) / _SCREEN[1], layout.unit / _UNIT_PIXELS[1])
    pixel = min(largest, fitting if is_modest else layout.unit / _UNIT_PIXELS[0])
    while not (lettering := lettering_at(layout, sizes, pixel)):
        monitor.report("making room for labels")
        pixel *= _SHRINK[not is_modest]
    return lettering


def lettering_at(layout: Layout, sizes: Sizes, pixel: float) -> Lettering | None:
    """None unless every label finds a spot, with pixels of the given length. Titles are left out."""
    paths = layout.solution.embedded.paths
    labels: dict[LabelKey, Text] = {
        (kind, index): text
        for (kind, index), text in sizes.labels.items()
        if kind == "node" or (kind != "group" and paths[index])
    }
    board = _Board(layout, replace(sizes, labels=labels), pixel)
    if not (board.are_vertices_apart and all(board.place(label, _PUSH_DEPTH, {label}) for label in board.by_urgency())):
        return None
    board.improve(range(len(labels)))
    return board.lettering()


class _Board:
    """All lengths are in pixels. Labels go by their place in `keys`."""

    def __init__(self, layout: Layout, sizes: Sizes, pixel: float) -> None:
        self.layout, self.sizes, self.pixel, self.keys = layout, sizes, pixel, list(sizes.labels)
        self.points = [(x / pixel, y / pixel) for x, y in layout.points[: len(sizes.vertices)]]
        left, top, right, bottom = box_around(self.points)
        side = max(50, math.sqrt((right - left) * (bottom - top) / len(layout.points)))
        self.placed: dict[int, Box] = {}
        self.label_index, self.vertex_index = SpatialIndex[int](side), SpatialIndex[int](side)
        self.vertex_boxes: list[Box] = []
        self.are_vertices_apart = True
        for v, ((x, y), size) in enumerate(zip(self.points, sizes.vertices)):
            box = x - size.width / 2, y - size.height / 2, x + size.width / 2, y + size.height / 2
            self.are_vertices_apart &= not self._vertices_in(box)
            self.vertex_boxes.append(box)
            self.vertex_index.add(v, self.vertex_index.over(*box))
        self.segments: list[tuple[int, Position, Position]] = []
        self.segment_index = SpatialIndex[int](side)
        self._spots: dict[int, list[Spot]] = {}

    def lettering(self) -> Lettering:
        centres: dict[LabelKey, Position] = {}
        for label in sorted(self.placed):
            x, y = centre_of(self.placed[label])
            centres[self.keys[label]] = x * self.pixel, y * self.pixel
        return Lettering(
            replace(self.sizes, labels={key: self.sizes.labels[key] for key in centres}), centres, self.pixel
        )

    def by_urgency(self) -> list[int]:
        """Labels in a crowd come first, so that a try which must fail does so early."""

        def crowd(label: int) -> int:
            kind, index = self.keys[label]
            return len(self._vertices_in(grown(self.vertex_boxes[index], 40))) if kind == "node" else 0

        return sorted(range(len(self.keys)), key=crowd, reverse=True)

    def put(self, label: int, box: Box | None) -> None:
        if label in self.placed:
            self.label_index.remove(label, self.label_index.over(*self.placed.pop(label)))
        if box:
            self.placed[label] = box
            self.label_index.add(label, self.label_index.over(*box))

    def place(self, label: int, depth: int, moved: set[int]) -> bool:
        """Find a spot, if need be by moving up to `depth` other labels in a chain."""
        contested = []
        for _, box in self.spots(label):
            if not (rivals := self._rivals(label, box)):
                self.put(label, box)
                return True
            if len(rivals) == 1 and depth:
                contested.append((box, rivals[0]))
        before = self.placed.get(label)
        for box, rival in contested:
            if rival not in moved:
                self.put(label, box)
                if self.place(rival, depth - 1, moved | {rival}):
                    return True
                self.put(label, before)
        return False

    def improve(self, labels: Sequence[int]) -> None:
        """Move each of the labels to the free spot that is cheapest, now with what lies under it and near it."""
        lines = [(edge, self._route(edge)) for edge in range(len(self.layout.solution.embedded.paths))]
        for frame in self.layout.frames.values():
            left, top, right, bottom = (side / self.pixel for side in frame)
            lines.append((-1, [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]))
        for edge, line in lines:
            for a, b in pairwise(line):
                self.segment_index.add(len(self.segments), self.segment_index.along(a, b))
                self.segments.append((edge, a, b))
        for label in labels:
            best, least = self.placed[label], 1.1 + self._clutter(label, self.placed[label])
            for cost, box in self.spots(label):
                if cost < least and not self._rivals(label, box) and (cost := cost + self._clutter(label, box)) < least:
                    best, least = box, cost
            self.put(label, best)

    def spots(self, label: int) -> list[Spot]:
        """Those that are clear of the vertices, from the best to the worst."""
        if label not in self._spots:
            kind, index = key = self.keys[label]
            text = self.sizes.labels[key]
            if kind == "node":
                spots = _spots_around(self.points[index], self.sizes.vertices[index], text)
            else:
                spots = _spots_along(self._route(index), _ALONG[kind], text)
            own = [index] if kind == "node" else []
            self._spots[label] = [spot for spot in spots if self._vertices_in(spot[1]) in ([], own)]
        return self._spots[label]

    def _route(self, edge: int) -> list[Position]:
        return [(x / self.pixel, y / self.pixel) for x, y in self.layout.route(edge)]

    def _vertices_in(self, box: Box) -> list[int]:
        near = self.vertex_index.find(self.vertex_index.over(*box))
        return [v for v in near if boxes_meet(box, self.vertex_boxes[v])]

    def _rivals(self, label: int, box: Box) -> list[int]:
        near = self.label_index.find(self.label_index.over(*box))
        return [other for other in near if other != label and boxes_meet(box, self.placed[other])]

    def _clutter(self, label: int, box: Box) -> float:
        kind, index = self.keys[label]
        under = 0
        for s in self.segment_index.find(self.segment_index.over(*box)):
            edge, a, b = self.segments[s]
            under += (kind == "node" or edge != index) and _passes(a, b, box)
            if under == _EDGES_COUNTED:
                break
        strangers = any(kind != "node" or v != index for v in self._vertices_in(grown(box, _NEAR_STRANGER[0])))
        return _OVER_EDGE * (under + bool(under)) / 2 + _NEAR_STRANGER[1] * strangers


def _passes(a: Position, b: Position, box: Box) -> bool:
    return boxes_meet(span_of(a, b), box) and line_meets(a, b, box)


def _box_at(x: float, y: float, text: Text) -> Box:
    across, down = text.width / 2 + _MARGIN[0], text.height / 2 + _MARGIN[1]
    return x - across, y - down, x + across, y + down


def _spots_around(point: Position, vertex: VertexSize, text: Text) -> Iterator[Spot]:
    for cost, side_x, side_y in _AROUND:
        across, down = (text.width + vertex.width) / 2 + 3, (text.height + vertex.height) / 2 + 1
        if abs(side_x) == abs(side_y):
            across, down = across - 2, down - 1
        yield cost, _box_at(point[0] + side_x * across, point[1] + side_y * down, text)


def _spots_along(route: list[Position], shares: Sequence[float], text: Text) -> Iterator[Spot]:
    """On the edge, at the given shares of its length."""
    lengths = [length(b[0] - a[0], b[1] - a[1]) for a, b in pairwise(route)]
    for rank, share in enumerate(shares):
        rest = share * math.fsum(lengths)
        for ((ax, ay), (bx, by)), size in zip(pairwise(route), lengths):
            if rest <= size:
                yield rank / 5, _box_at(ax + rest / size * (bx - ax), ay + rest / size * (by - ay), text)
                break
            rest -= size
