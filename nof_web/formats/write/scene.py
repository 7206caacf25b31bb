"""A picture as a list of shapes, discs and lines of text, which every vector format can render.

Lengths are in points unless the scene has another `unit`, and y grows downward.
Colours are "#rrggbb". Later items are painted over earlier ones.

>>> triangle = polygon([[(0, 0), (40, 0), (0, 30)]], Paint(fill="#ffee99", hatch="#ccaa00", stroke="#000000"))
>>> Scene((-5, -5, 45, 35), [triangle, Text("f", (12, 10), 10)]).width
50
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from nof_web.graph.model import Position
from nof_web.layout.boxes import Box
from nof_web.measure.text import printable, text_width

Step = tuple[Position, ...]  # one point for a straight line to it; two control points and the end for a cubic curve

HATCH_GAP = 5.0  # in points, between hatch lines, which rise to the right at 45 degrees
HATCH_WIDTH = 0.6
ARC = 0.5523  # how far the control points of a quarter circle lie from its ends, as a share of the radius
_BASELINE = 0.35  # how far the baseline lies under the middle of a line of text, as a share of the font size


@dataclass(frozen=True, slots=True)
class Paint:
    """`hatch` is the colour of lines over the fill. `dash` alternates dashes and gaps. Ends and joins are round."""

    fill: str | None = None
    hatch: str | None = None
    stroke: str | None = None
    width: float = 1.0
    dash: tuple[float, ...] = ()
    opacity: float = 1.0  # of the fill

    @property
    def percent(self) -> int:
        return round(100 * self.opacity)


@dataclass(frozen=True, slots=True)
class Contour:
    start: Position
    steps: Sequence[Step]
    closed: bool


@dataclass(frozen=True, slots=True)
class PaintedPath:
    """Contours that are painted together. They are filled by the even-odd rule, so one within another is a hole."""

    contours: Sequence[Contour]
    paint: Paint
    role: str = ""  # what it stands for, such as "edge"; the class in SVG and the layer in Ipe


@dataclass(frozen=True, slots=True)
class Disc:
    centre: Position
    radius: float
    paint: Paint
    role: str = ""

    def as_path(self) -> PaintedPath:
        (x, y), r = self.centre, self.radius
        return rounded_box((x - r, y - r, x + r, y + r), r, self.paint, self.role)


@dataclass(frozen=True, slots=True)
class Text:
    """One line, which is never read as markup."""

    text: str
    centre: Position
    size: float
    color: str = "#000000"
    role: str = ""
    flush_left: bool = False  # in a font that sets it narrower than measured, it keeps its start and not its centre

    @property
    def baseline(self) -> float:
        return self.centre[1] + _BASELINE * self.size

    @property
    def anchor(self) -> Position:
        """The point of the baseline that stays in place in any font."""
        half_width = text_width(printable(self.text)) * self.size / 2 if self.flush_left else 0
        return self.centre[0] - half_width, self.baseline


Item = PaintedPath | Disc | Text


@dataclass(frozen=True, slots=True)
class Scene:
    bounds: Box
    items: Sequence[Item]
    title: str = ""  # for those who cannot see the picture
    unit: float = 1  # in points

    @property
    def width(self) -> float:
        return self.bounds[2] - self.bounds[0]

    @property
    def height(self) -> float:
        return self.bounds[3] - self.bounds[1]

    def in_points(self) -> Scene:
        """The same picture, with the unit 1."""
        if self.unit == 1:
            return self
        left, top, right, bottom = (side * self.unit for side in self.bounds)
        return Scene((left, top, right, bottom), [placed(item, (0, 0), self.unit) for item in self.items], self.title)

    def upward(self, point: Position) -> Position:
        """The point as seen from the lower left corner, with y growing upward."""
        return point[0] - self.bounds[0], self.bounds[3] - point[1]

    def shrink_to(self, longest: float) -> float:
        """The factor, at most 1, with which no side is longer than a format allows."""
        return longest / max(longest, self.width, self.height)

    def opacities(self) -> list[int]:
        """The percentages under 100 that are used."""
        return sorted({item.paint.percent for item in self.items if not isinstance(item, Text)} - {100})

    def hatches(self) -> list[str]:
        """The colours of hatching that are used."""
        return sorted({item.paint.hatch for item in self.items if not isinstance(item, Text) and item.paint.hatch})

    def colors(self) -> list[str]:
        found: list[str | None] = []
        for item in self.items:
            found += [item.color] if isinstance(item, Text) else [item.paint.fill, item.paint.hatch, item.paint.stroke]
        return [color for color in dict.fromkeys(found) if color]


def placed(item: Item, origin: Position, scale: float = 1) -> Item:
    """The item enlarged by `scale`, and then moved so that its origin lies at `origin`."""

    def at(point: Position) -> Position:
        return origin[0] + scale * point[0], origin[1] + scale * point[1]

    if isinstance(item, Text):
        return Text(item.text, at(item.centre), scale * item.size, item.color, item.role, item.flush_left)
    paint = item.paint
    if scale != 1:
        paint = replace(paint, width=scale * paint.width, dash=tuple(scale * part for part in paint.dash))
    if isinstance(item, Disc):
        return Disc(at(item.centre), scale * item.radius, paint, item.role)
    contours = [Contour(at(c.start), [tuple(map(at, step)) for step in c.steps], c.closed) for c in item.contours]
    return PaintedPath(contours, paint, item.role)


def polygon(rings: Iterable[Sequence[Position]], paint: Paint, role: str = "") -> PaintedPath:
    return PaintedPath([_straight(ring, closed=True) for ring in rings if ring], paint, role)


def polyline(lines: Iterable[Sequence[Position]], paint: Paint, role: str = "") -> PaintedPath:
    return PaintedPath([_straight(line, closed=False) for line in lines if line], paint, role)


def curve(points: Sequence[Position], paint: Paint, role: str = "", *, closed: bool = True) -> PaintedPath:
    """A smooth curve through the points, in which each has the direction from its predecessor to its successor."""
    ring = [points[-1], *points, *(list(points) * 2)[:2]] if closed else [points[0], *points, points[-1]]
    steps: list[Step] = [
        ((bx + (cx - ax) / 6, by + (cy - ay) / 6), (cx - (dx - bx) / 6, cy - (dy - by) / 6), (cx, cy))
        for (ax, ay), (bx, by), (cx, cy), (dx, dy) in zip(ring, ring[1:], ring[2:], ring[3:])
    ]
    return PaintedPath([Contour(points[0], steps, closed)], paint, role)


def rounded_box(box: Box, radius: float, paint: Paint, role: str = "") -> PaintedPath:
    left, top, right, bottom = box
    r = min(radius, (right - left) / 2, (bottom - top) / 2)
    c = r * (1 - ARC)
    steps: list[Step] = [
        ((right - r, top),),
        ((right - c, top), (right, top + c), (right, top + r)),
        ((right, bottom - r),),
        ((right, bottom - c), (right - c, bottom), (right - r, bottom)),
        ((left + r, bottom),),
        ((left + c, bottom), (left, bottom - c), (left, bottom - r)),
        ((left, top + r),),
        ((left, top + c), (left + c, top), (left + r, top)),
    ]
    return PaintedPath([Contour((left + r, top), steps, closed=True)], paint, role)


def postfix_path(scene: Scene, shape: PaintedPath) -> Iterator[str]:
    """The shape in the path operators that PDF and Ipe have in common."""
    for contour in shape.contours:
        yield f"{numbers(*scene.upward(contour.start))} m"
        for step in contour.steps:
            yield " ".join(numbers(*scene.upward(point)) for point in step) + (" l" if len(step) == 1 else " c")
        if contour.closed:
            yield "h"


def numbers(*values: float, digits: int = 2, between: str = " ") -> str:
    """Plain decimals, with no exponent and no needless zero.

    >>> numbers(100, 2.5, -0.001, 1 / 3)
    '100 2.5 0 0.33'
    """
    return between.join(f"{value:z.{digits}f}".rstrip("0").rstrip(".") for value in values)


def channels(color: str) -> tuple[float, float, float]:
    """Red, green and blue, from 0 to 1."""
    red, green, blue = bytes.fromhex(color[1:])
    return red / 255, green / 255, blue / 255


def _straight(points: Sequence[Position], *, closed: bool) -> Contour:
    return Contour(points[0], [(point,) for point in points[1:]], closed)
