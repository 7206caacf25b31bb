"""Upright boxes and segments, with coordinates that need not be whole."""

from __future__ import annotations

import math
from collections.abc import Iterable

from nof_web.graph.model import Position

Box = tuple[float, float, float, float]  # left, top, right, bottom


def box_around(points: Iterable[Position]) -> Box:
    xs, ys = zip(*(list(points) or [(0, 0)]))
    return min(xs), min(ys), max(xs), max(ys)


def span_of(a: Position, b: Position) -> Box:
    (left, right), (top, bottom) = (a[0], b[0]), (a[1], b[1])
    if left > right:
        left, right = right, left
    return (left, top, right, bottom) if top < bottom else (left, bottom, right, top)


def grown(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def centre_of(box: Box) -> Position:
    return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2


def boxes_meet(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def line_meets(a: Position, b: Position, box: Box) -> bool:
    """Whether the whole line through a and b meets the box. If the two are one point, it does."""
    left, top, right, bottom = box
    dx, dy = b[0] - a[0], b[1] - a[1]
    offset = dx * (top + bottom - 2 * a[1]) - dy * (left + right - 2 * a[0])
    return abs(offset) <= abs(dx) * (bottom - top) + abs(dy) * (right - left)


def length(dx: float, dy: float) -> float:
    """Unlike `math.hypot`, this has the same last bit everywhere."""
    return math.sqrt(dx * dx + dy * dy)


def direction(a: Position, b: Position) -> Position:
    """Of length 1, or (0, 0) if the two are one point."""
    size = length(b[0] - a[0], b[1] - a[1]) or 1
    return (b[0] - a[0]) / size, (b[1] - a[1]) / size


def distance_to(point: Position, a: Position, b: Position) -> float:
    """From a point to a segment."""
    x, y, dx, dy = point[0] - a[0], point[1] - a[1], b[0] - a[0], b[1] - a[1]
    along = min(1, max(0, (x * dx + y * dy) / (dx * dx + dy * dy or 1)))
    return length(x - along * dx, y - along * dy)
