"""The smallest outline of each shape that holds a text with some air around it. Lengths are in pixels."""

from __future__ import annotations

import math

from nof_web.graph.model import VertexShape

CELL_PADDING = (7, 3)  # in x and y, around the text in a cell of a record
RING = 4  # between the two outlines of a double circle
CYLINDER_CAP = 5  # half the height of the ellipse at each end of a cylinder

_PADDING = (9, 6)  # around the text in a box
_LEADING = 4  # of a text's height, this much is empty, and a curved or slanted outline may cut through it
_NARROWEST = 30
_EMPTY = 16  # the side of a shape without text


def outline_around(shape: VertexShape, width: int, height: int) -> tuple[int, int]:
    """The size of the shape around a text of the given size. The text is at its centre."""
    if not height:
        side = _EMPTY + 2 * RING * (shape in ("double-circle", "diamond"))
        return side, side
    inked = height - _LEADING
    across: float = width + 2 * _PADDING[0]
    down: float = height + 2 * _PADDING[1] - 1
    if shape in ("circle", "double-circle"):
        across = down = max(_NARROWEST - 2, math.sqrt(width * width + inked * inked) + 6)
        across = down = down + 2 * RING * (shape == "double-circle")
    elif shape == "ellipse":
        down = max(down + 2, 1.45 * inked + 8)
        across = max(down + 4, (width + 10) / math.sqrt(1 - (inked / down) * (inked / down)))
    elif shape == "diamond":
        down = max(2 * inked + 12, min(3 * inked + 12, width / 2 + inked))
        across = max(down, (width + 8) / (1 - inked / down))
    elif shape == "hexagon":
        across += down / 2
    elif shape == "cylinder":
        down += 4 * CYLINDER_CAP - _PADDING[1]
    elif shape == "none":
        return even(width + 8), even(height + 4)
    return even(across if across == down else max(_NARROWEST, across)), even(down)


def even(length: float) -> int:
    """Rounded up, so that half of it is whole."""
    return 2 * math.ceil(length / 2)
