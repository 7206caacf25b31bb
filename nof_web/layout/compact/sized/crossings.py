"""Crossings while a figure moves: where they are, and how they keep their order.

As long as no point passes a segment, the same segments cross. Their order along a segment can only change if three of
them cross each other, and the triangle between them flips.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from nof_web.graph.model import Position
from nof_web.layout.compact.sized.figure import BoxedFigure
from nof_web.layout.compact.sized.gaps import combined
from nof_web.layout.compact.sized.simplex import Form

_TRIANGLE = 4  # pixels across a triangle of crossings


def crossing_share(figure: BoxedFigure, s: int, t: int) -> float | None:
    """How far along segment `s` it crosses `t`, from 0 to 1. None if they do not cross, or only touch."""
    xs, ys = figure.at
    (a, b), (c, d) = figure.segments[s], figure.segments[t]
    ux, uy, vx, vy = xs[b] - xs[a], ys[b] - ys[a], xs[d] - xs[c], ys[d] - ys[c]
    wx, wy, sine = xs[c] - xs[a], ys[c] - ys[a], ux * vy - uy * vx
    if not sine or a in (c, d) or b in (c, d):
        return None
    share = (wx * vy - wy * vx) / sine
    return share if 0 < share < 1 and 0 < (wx * uy - wy * ux) / sine < 1 else None


def point_along(figure: BoxedFigure, segment: int, share: float) -> Position:
    (ax, ay), (bx, by) = map(figure.point, figure.segments[segment])
    return ax + share * (bx - ax), ay + share * (by - ay)


def note_crossing(figure: BoxedFigure, s: int, t: int) -> None:
    """Enter two crossing segments in `figure.crossed`. A right angle needs no care, unless a third one crosses both."""
    if figure.is_slanted(s) or figure.is_slanted(t):
        figure.crossed.setdefault(s, set()).add(t)
        figure.crossed.setdefault(t, set()).add(s)


def triangle_turns(figure: BoxedFigure) -> list[list[int]]:
    """Per slanted segment, the edges' segments that cross it, in order. Two in one point are both given as -1."""
    orders = []
    for s in figure.crossed:
        if figure.is_slanted(s):
            met = _met_by(figure, s)
            orders.append([-1 if i and share == met[i - 1][0] else t for i, (share, t) in enumerate(met)])
    return orders


def keep_triangles(figure: BoxedFigure, axis: int) -> Iterator[tuple[Form, float]]:
    """Per triangle of crossings with nothing in it, a form for its width, and the least value of that.

    The width is not linear in x unless one side is horizontal, so the form is its tangent at today's x.
    """
    xs, ys, column, done = figure.at[axis], figure.at[1 - axis], figure.columns[axis], set[tuple[int, ...]]()

    def x_at(segment: int, y: float, weight: float) -> tuple[tuple[int, float], ...]:
        a, b = figure.segments[segment]
        share = (y - ys[a]) / (ys[b] - ys[a])
        return (a, weight * (1 - share)), (b, weight * share)

    for s in figure.crossed:
        met = [t for _, t in _met_by(figure, s)] if figure.is_slanted(s) else []
        for t, u in pairwise(met):
            if (sides := tuple(sorted((s, t, u)))) in done or crossing_share(figure, t, u) is None:
                continue
            done.add(sides)
            ends = [figure.segments[side] for side in sides]
            slopes = sorted(((xs[b] - xs[a]) / (ys[b] - ys[a]), i) for (a, b), i in zip(ends, sides) if ys[a] != ys[b])
            if len(slopes) == 2:
                y = next(ys[a] for a, b in ends if ys[a] == ys[b])
                terms = x_at(slopes[0][1], y, 1) + x_at(slopes[1][1], y, -1)
            else:
                (low, first), (middle, third), (high, second) = slopes
                y = point_along(figure, first, crossing_share(figure, first, second) or 0)[1 - axis]
                weight = (middle - low) / (high - low)
                terms = x_at(third, y, 1) + x_at(first, y, weight - 1) + x_at(second, y, -weight)
            width = 0.0
            for p, coefficient in terms:
                width += coefficient * xs[p]
            sign = 1 if width > 0 else -1
            yield combined(*((column[p], sign * c) for p, c in terms)), min(_TRIANGLE, sign * width + 1)


def _met_by(figure: BoxedFigure, s: int) -> list[tuple[float, int]]:
    """Frames are left out: it does not matter on which side of one a crossing lies."""
    drawn = len(figure.segments) - 4 * len(figure.frames)
    return sorted((crossing_share(figure, s, t) or 0, t) for t in figure.crossed[s] if t < drawn)
