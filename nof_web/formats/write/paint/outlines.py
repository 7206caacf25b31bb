"""The shapes of vertices, centred on the origin: how each is painted, and where an edge meets it."""

from __future__ import annotations

import math
from dataclasses import replace

from nof_web.formats.write.paint.colors import WHITE
from nof_web.formats.write.scene import ARC, Contour, Disc, Paint, PaintedPath, Step, polygon, polyline, rounded_box
from nof_web.graph.model import Position
from nof_web.measure.shapes import CYLINDER_CAP, RING
from nof_web.measure.sizes import VertexSize

_CORNERS = {"box": 0.0, "none": 3.0, "rounded": 7.0}


def outline(size: VertexSize, paint: Paint, role: str = "vertex") -> list[PaintedPath | Disc]:
    """The shape, and then the lines inside it."""
    x, y = size.width / 2, size.height / 2
    lines = replace(paint, fill=None)
    match size.shape:
        case "none":
            return [rounded_box((-x, -y, x, y), _corner(size), replace(paint, stroke=None), role)] * bool(paint.fill)
        case "box":
            return [polygon([[(-x, -y), (x, -y), (x, y), (-x, y)]], paint, role)]
        case "rounded":
            return [rounded_box((-x, -y, x, y), _corner(size), paint, role)]
        case "diamond":
            return [polygon([[(0, -y), (x, 0), (0, y), (-x, 0)]], paint, role)]
        case "hexagon":
            flat = x - hexagon_point(size)
            return [polygon([[(-flat, -y), (flat, -y), (x, 0), (flat, y), (-flat, y), (-x, 0)]], paint, role)]
        case "cylinder":
            cap = cylinder_cap(size)
            steps = [*_half_ellipse(cap - y, x, -cap), ((x, y - cap),), *_half_ellipse(y - cap, -x, cap)]
            lid = Contour((-x, cap - y), _half_ellipse(cap - y, x, cap), closed=False)
            return [PaintedPath([Contour((-x, cap - y), steps, True)], paint, role), PaintedPath([lid], lines, "rule")]
        case "double-circle":
            return [_ellipse(x, y, replace(paint, fill=WHITE), role), _ellipse(x - RING, y - RING, paint, "rule")]
        case _:
            return [_ellipse(x, y, paint, role)]


def rules(size: VertexSize, paint: Paint) -> list[PaintedPath]:
    """The lines between the cells of a record. A record without an outline gets them too."""
    if len(size.cells) < 2:
        return []
    first_x, first_y = (min(cell.box[axis] for cell in size.cells) for axis in (0, 1))
    lines: list[list[Position]] = []
    for left, top, right, bottom in (cell.box for cell in size.cells):
        if top > first_y:
            lines.append([(left, top), (right, top)])
        if left > first_x:
            lines.append([(left, top), (left, bottom)])
    return [polyline(lines, Paint(stroke=paint.stroke, width=0.8), "rule")]


def text_shift(size: VertexSize) -> float:
    """How far the text stands under the centre, to be clear of a lid."""
    return 0.7 * cylinder_cap(size) if size.shape == "cylinder" else 0


def hexagon_point(size: VertexSize) -> float:
    """How far the left and right corners stick out."""
    return min(size.height, size.width) / 4


def cylinder_cap(size: VertexSize) -> float:
    """Half the height of the lid."""
    return min(CYLINDER_CAP, size.height / 6)


def reach(size: VertexSize, dx: float, dy: float) -> float:
    """The distance from the centre to the outline, in a direction of length 1.

    >>> reach(VertexSize("diamond", 40, 20), 0, -1), reach(VertexSize("box", 60, 200), 0.6, 0.8)
    (10.0, 50.0)
    """
    x, y, dx, dy = size.width / 2, size.height / 2, abs(dx), abs(dy)
    if not (x and y):
        return 0.0
    to_box = 1 / max(dx / x, dy / y)
    match size.shape:
        case "box" | "none" | "rounded":
            r = _corner(size)
            is_in_corner = r and to_box * dx > x - r and to_box * dy > y - r
            return _leave_ellipse((x - r, y - r), r, r, dx, dy) if is_in_corner else to_box
        case "diamond":
            return 1 / (dx / x + dy / y)
        case "hexagon":
            return min(to_box, x / (dx + dy * hexagon_point(size) / y))
        case "cylinder":
            cap = cylinder_cap(size)
            return _leave_ellipse((0, y - cap), x, cap, dx, dy) if to_box * dy > y - cap else to_box
        case _:
            return 1 / math.hypot(dx / x, dy / y)


def _corner(size: VertexSize) -> float:
    return min(_CORNERS[size.shape], size.width / 2, size.height / 2)


def _leave_ellipse(centre: Position, across: float, down: float, dx: float, dy: float) -> float:
    """How far a ray from the origin goes until it leaves an ellipse with these half axes."""
    cx, cy, dx, dy = centre[0] / across, centre[1] / down, dx / across, dy / down
    square, towards = dx * dx + dy * dy, cx * dx + cy * dy
    return (towards + math.sqrt(max(0, towards * towards - square * (cx * cx + cy * cy - 1)))) / square


def _ellipse(x: float, y: float, paint: Paint, role: str) -> PaintedPath | Disc:
    if x == y:
        return Disc((0, 0), x, paint, role)
    return PaintedPath([Contour((-x, 0), [*_half_ellipse(0, x, -y), *_half_ellipse(0, -x, y)], True)], paint, role)


def _half_ellipse(level: float, x: float, bulge: float) -> list[Step]:
    """The steps from (-x, level) to (x, level), by way of (0, level + bulge)."""
    near, far = level + ARC * bulge, level + bulge
    return [((-x, near), (-ARC * x, far), (0, far)), ((ARC * x, far), (x, near), (x, level))]
