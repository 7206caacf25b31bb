"""Exact geometry of points and segments. Coordinates are integers, or fractions at a crossing; y grows downward."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import sqrt
from typing import TYPE_CHECKING, TypeAlias

from nof_web.graph.model import Position

if TYPE_CHECKING:
    from fractions import Fraction

Point = tuple[int, int]
ExactPoint: TypeAlias = "tuple[int | Fraction, int | Fraction]"


def turn(a: Point, b: Point, c: Point) -> int:
    """Twice the signed area of a triangle: positive if a, b, c turns right on screen, zero if it is straight."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def distance_to_segment(point: Point, a: Point, b: Point) -> float:
    """
    >>> distance_to_segment((1, 2), (0, 0), (5, 0)), distance_to_segment((8, 4), (0, 0), (5, 0))
    (2.0, 5.0)
    """
    x, y, dx, dy = point[0] - a[0], point[1] - a[1], b[0] - a[0], b[1] - a[1]
    along = min(1, max(0, (x * dx + y * dy) / (dx * dx + dy * dy or 1)))
    across_x, across_y = x - along * dx, y - along * dy
    return sqrt(across_x * across_x + across_y * across_y)


def crossing_point(a: Point, b: Point, c: Point, d: Point) -> ExactPoint:
    """Where the line through a and b meets the line through c and d. They must not be parallel."""
    from fractions import Fraction  # slow to import, and most sketches have no crossing

    before, after = turn(c, d, a), turn(c, d, b)
    return Fraction(b[0] * before - a[0] * after, before - after), Fraction(
        b[1] * before - a[1] * after, before - after
    )


def on_integer_grid(positions: Iterable[Position]) -> tuple[list[Point], int]:
    """The positions times the least power of two that makes them whole, and that factor. Nothing is rounded.

    >>> on_integer_grid([(0.5, 3), (1.25, 0)])
    ([(2, 12), (5, 0)], 4)
    """
    ratios = [(*x.as_integer_ratio(), *y.as_integer_ratio()) for x, y in positions]
    scale = max((max(ratio[1], ratio[3]) for ratio in ratios), default=1)
    return [(x * (scale // per_x), y * (scale // per_y)) for x, per_x, y, per_y in ratios], scale


def widest_angle(rays: Sequence[ExactPoint]) -> int:
    """Of directions in clockwise order, the one at which the widest angle between two neighbours ends.

    >>> widest_angle([(0, -1), (1, 0), (1, 1)])
    0
    """
    from fractions import Fraction

    def width(i: int) -> Fraction:
        """A rational number from 0 to 4 that grows with the angle before ray i."""
        (ax, ay), (bx, by) = rays[i - 1], rays[i]
        cosine, sine = Fraction(ax * bx + ay * by), Fraction(ax * by - ay * bx)
        lean = cosine / (abs(cosine) + abs(sine))
        return 1 - lean if sine > 0 else 3 + lean

    return max(range(len(rays)), key=width)
