"""The bends of an edge that Graphviz has laid out."""

from __future__ import annotations

from itertools import pairwise

from nof_web.formats.read.common.attributes import pair
from nof_web.graph.model import Position

_FLAT = 1.0  # in points: a curve that strays less from a line is that line


def bends_of(spline: str) -> list[Position]:
    """Points along the Bézier curves that Graphviz has laid out for an edge, without those on a straight stretch."""
    words = (word for word in spline.partition(";")[0].split() if word[0] not in "se")
    controls = [point for word in words if (point := pair(word, y_up=True))]
    if len(controls) % 3 != 1:
        return []
    points = controls[:1]
    for i in range(0, len(controls) - 1, 3):
        points += [_on_curve(controls[i : i + 4], t) for t in (1 / 3, 2 / 3, 1)]
    kept = points[:1]
    for here, following in pairwise(points[1:]):
        if _strays(kept[-1], here, following):
            kept.append(here)
    return kept[1:]


def _on_curve(controls: list[Position], t: float) -> Position:
    while len(controls) > 1:
        controls = [(a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])) for a, b in pairwise(controls)]
    return round(controls[0][0], 2), round(controls[0][1], 2)


def _strays(start: Position, middle: Position, end: Position) -> bool:
    dx, dy = end[0] - start[0], end[1] - start[1]
    area = dx * (middle[1] - start[1]) - dy * (middle[0] - start[0])
    return area * area > _FLAT * _FLAT * (dx * dx + dy * dy)
