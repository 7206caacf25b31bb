"""Placing the parts of a drawing side by side, on shelves that fill the shape of a screen."""

from __future__ import annotations

from math import isqrt

from nof_web.graph.model import Position
from nof_web.layout.geometry import Point

SCREEN = (16, 10)
_WIDTHS_TRIED = 12


def pack(sizes: list[Point], gap: int, sketched: list[Position] | None = None) -> list[Point]:
    """The top left corner for each box. Tall boxes come first, unless the boxes have places in a sketch."""
    if not sizes:
        return []
    padded = [(width + gap, height + gap) for width, height in sizes]
    order = sorted(range(len(sizes)), key=lambda i: sketched[i][::-1] if sketched else (-sizes[i][1], -sizes[i][0]))
    ideal = isqrt(sum(width * height for width, height in padded) * SCREEN[0] // SCREEN[1])
    limits = [ideal * (_WIDTHS_TRIED + 2 * k) * 2 // (3 * _WIDTHS_TRIED) for k in range(_WIDTHS_TRIED)]
    shelves = min((_shelves(padded, order, limit) for limit in limits), key=lambda rows: _screen_size(padded, rows))
    corners, y = [(0, 0)] * len(sizes), 0
    for shelf in shelves:
        x = 0
        for i in sorted(shelf, key=sketched.__getitem__) if sketched else shelf:
            corners[i] = x, y
            x += padded[i][0]
        y += max(padded[i][1] for i in shelf)
    return corners


def _shelves(sizes: list[Point], order: list[int], limit: int) -> list[list[int]]:
    shelves: list[list[int]] = []
    limit, used = max(limit, *(width for width, _ in sizes)), 0
    for i in order:
        if not shelves or used + sizes[i][0] > limit:
            shelves.append([])
            used = 0
        shelves[-1].append(i)
        used += sizes[i][0]
    return shelves


def _screen_size(sizes: list[Point], shelves: list[list[int]]) -> int:
    width = max(sum(sizes[i][0] for i in shelf) for shelf in shelves)
    height = sum(max(sizes[i][1] for i in shelf) for shelf in shelves)
    return max(width * SCREEN[1], height * SCREEN[0])
