"""Cutting polylines, and rounding their corners."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from nof_web.formats.write.scene import ARC, Contour, Step
from nof_web.graph.model import Position
from nof_web.layout.boxes import direction

Line = list[Position]

_GENTLEST = 0.3  # as a share of the sharpness of a right angle; it limits the length of a curve


def moved(point: Position, towards: Position, distance: float) -> Position:
    dx, dy = direction(point, towards)
    return point[0] + distance * dx, point[1] + distance * dy


def length_of(line: Line) -> float:
    return sum(math.dist(a, b) for a, b in pairwise(line))


def after_leaving(line: Line, is_inside: Callable[[Position], bool]) -> Line:
    """The line from where it first leaves a convex region. Empty if it never does."""
    for index, (inner, outer) in enumerate(pairwise(line), 1):
        if not is_inside(outer):
            for _ in range(24):
                middle = (inner[0] + outer[0]) / 2, (inner[1] + outer[1]) / 2
                inner, outer = (middle, outer) if is_inside(middle) else (inner, middle)
            return [inner, *line[index:]]
    return []


def distance_along(line: Line, point: Position) -> tuple[float, float]:
    """How far the point is from the line, and how far along the line the nearest place is."""
    best, start = (math.inf, 0.0), 0.0
    for a, b in pairwise(line):
        (dx, dy), length = direction(a, b), math.dist(a, b)
        along = min(max((point[0] - a[0]) * dx + (point[1] - a[1]) * dy, 0), length)
        best = min(best, (math.dist(point, (a[0] + along * dx, a[1] + along * dy)), start + along))
        start += length
    return best


def without(line: Line, gaps: Iterable[tuple[float, float]]) -> list[Line]:
    """The pieces that remain when stretches are cut out, each given by its distances along the line.

    >>> without([(0, 0), (10, 0), (10, 10)], [(0, 2), (9, 11)])
    [[(2.0, 0.0), (9.0, 0.0)], [(10.0, 1.0), (10, 10)]]
    """
    pending = sorted(gaps, reverse=True)
    pieces, start, resume = [line[:1]], 0.0, None
    for a, b in pairwise(line):
        end = start + math.dist(a, b)
        while True:
            if pending and pending[-1][0] <= (end if resume is None else resume):
                begin, finish = pending.pop()
                if resume is None:
                    pieces[-1].append(moved(a, b, max(0, begin - start)))
                resume = finish if resume is None else max(resume, finish)
            elif resume is not None and resume < end:
                pieces.append([moved(a, b, max(0, resume - start))])
                resume = None
            else:
                break
        if resume is None:
            pieces[-1].append(b)
        start = end
    return [piece for piece in pieces if length_of(piece) > 0.01]


def rounded(line: Sequence[Position], radius: float) -> Contour:
    """The line with a curve in place of each corner, which starts `radius` before a right angle.

    At a gentler bend the curve is longer, and still strays no further from the corner.
    """
    if not radius:
        return Contour(line[0], [(point,) for point in line[1:]], closed=False)
    steps: list[Step] = []
    for index in range(1, len(line) - 1):
        before, corner, after = line[index - 1 : index + 2]
        # A segment between two corners is shared by both.
        room_before = math.dist(before, corner) / (1 + (index > 1))
        room_after = math.dist(corner, after) / (1 + (index < len(line) - 2))
        sharpness = math.dist(direction(before, corner), direction(corner, after)) / math.sqrt(2)
        if (r := min(radius / max(sharpness, _GENTLEST), room_before, room_after)) < 0.5:
            steps.append((corner,))
        else:
            near = r * (1 - ARC)
            steps.append((moved(corner, before, r),))
            steps.append((moved(corner, before, near), moved(corner, after, near), moved(corner, after, r)))
    return Contour(line[0], [*steps, (line[-1],)], closed=False)
