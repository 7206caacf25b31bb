"""The geometry of a part, in pixels."""

from __future__ import annotations

from dataclasses import dataclass

from nof_web.layout.diagram.parts import Part
from nof_web.layout.diagram.spacing import AMPLE_TEXT, MARGIN, PANE
from nof_web.layout.geometry import Point, Rectangle
from nof_web.measure.sizes import FONT_SIZE, LabelKey


@dataclass(slots=True)
class Picture:
    part: Part
    points: list[Point]
    routes: list[list[Point]]
    frames: list[Rectangle]
    texts: dict[LabelKey, Point]  # their centres

    def box(self, v: int) -> Rectangle:
        return centred(self.points[v], self.part.boxes[v])

    def bounds(self) -> Rectangle:
        boxes = [self.box(v) for v in range(len(self.points))] + self.frames
        boxes += [centred(centre, self.part.texts[key]) for key, centre in self.texts.items()]
        boxes += [(x, y, x, y) for route in self.routes for x, y in route[1:-1]]
        return enclosing(boxes)


def enclosing(boxes: list[Rectangle]) -> Rectangle:
    left, top, right, bottom = zip(*boxes)
    return min(left), min(top), max(right), max(bottom)


def half(length: int) -> int:
    return (length + 1) // 2


def centred(centre: Point, size: Point) -> Rectangle:
    (x, y), width, height = centre, half(size[0]), half(size[1])
    return x - width, y - height, x + width, y + height


def pane_of(part: Part) -> Point:
    """The pane, turned as the part is."""
    return PANE if part.direction in ("down", "up") else (PANE[1], PANE[0])


def fitted_text(part: Part, width: int, height: int) -> float:
    """The size of the letters when a picture of that size fills the pane, up to where more is no better."""
    across, along = pane_of(part)
    return min(AMPLE_TEXT, FONT_SIZE * min(across / (width + MARGIN), along / (height + MARGIN)))
