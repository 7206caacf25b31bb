"""The marks at the end of an edge.

Each is described by points (back, aside): how far back from the tip along the edge, and how far to one side.
"""

from __future__ import annotations

from typing import NamedTuple

from nof_web.formats.write.paint.colors import WHITE
from nof_web.formats.write.scene import Disc, Paint, PaintedPath, polygon, polyline
from nof_web.graph.model import Arrowhead, Position


class Mark(NamedTuple):
    length: float
    half_width: float
    covered: float = 0  # how far before the tip the edge's line stops
    area: tuple[Position, ...] = ()
    strokes: tuple[tuple[Position, ...], ...] = ()
    ring: tuple[float, float] | None = None  # how far back its centre is, and its radius
    hollow: bool = False


def _bar(back: float) -> tuple[Position, ...]:
    return (back, -5), (back, 5)


_CROW = ((0, -5.5), (11, 0), (0, 5.5))
_DIAMOND = ((0.5, 0), (7.5, 4.2), (14.5, 0), (7.5, -4.2))
MARKS: dict[Arrowhead, Mark] = {
    "filled": Mark(10, 3.8, covered=8, area=((0, 0), (10, 3.8), (10, -3.8))),
    "hollow": Mark(12, 5.2, covered=11, area=((1, 0), (12, 5.2), (12, -5.2)), hollow=True),
    "diamond": Mark(14.5, 4.2, covered=10, area=_DIAMOND),
    "hollow-diamond": Mark(14.5, 4.2, covered=14, area=_DIAMOND, hollow=True),
    "dot": Mark(8, 4, covered=4, ring=(4, 4)),
    "crow": Mark(11, 5.5, strokes=(_CROW,)),
    "bar": Mark(8, 5, strokes=(_bar(7),)),
    "ring-bar": Mark(18, 5, strokes=(_bar(6),), ring=(14, 3.6), hollow=True),
    "bar-crow": Mark(14, 5.5, strokes=(_CROW, _bar(13))),
    "ring-crow": Mark(19, 5.5, strokes=(_CROW,), ring=(15, 3.6), hollow=True),
}


class Arrow(NamedTuple):
    """A mark in its place."""

    mark: Mark
    tip: Position
    back: Position  # the direction from the tip along the edge
    scale: float

    def at(self, point: Position) -> Position:
        (x, y), (dx, dy), back, aside = self.tip, self.back, point[0] * self.scale, point[1] * self.scale
        return x + back * dx - aside * dy, y + back * dy + aside * dx

    def triangle(self) -> list[Position]:
        """The tip, and the two far corners of the mark's box."""
        length, half = self.mark.length, self.mark.half_width
        return [self.tip, self.at((length, half)), self.at((length, -half))]

    def items(self, color: str, width: float) -> list[PaintedPath | Disc]:
        mark, width = self.mark, min(width, 1.6)
        paint = Paint(fill=WHITE, stroke=color, width=width) if mark.hollow else Paint(fill=color)
        items: list[PaintedPath | Disc] = []
        if mark.strokes:
            lines = [list(map(self.at, stroke)) for stroke in mark.strokes]
            items.append(polyline(lines, Paint(stroke=color, width=width), "arrow"))
        if mark.area:
            items.append(polygon([list(map(self.at, mark.area))], paint, "arrow"))
        if mark.ring:
            items.append(Disc(self.at((mark.ring[0], 0)), mark.ring[1] * self.scale, paint, "arrow"))
        return items
