"""Placing the parts of a drawing side by side, on shelves that fill the shape of a screen."""

from __future__ import annotations

from math import isqrt

from nof_web.graph.model import Position
from nof_web.layout.geometry import Point

SCREEN = (16, 10)
_WIDTHS_TRIED = 12
_MOST_KEPT = 300  # boxes; more of them only keep their order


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


def pack_by_group(sizes: list[Point], gap: int, groups: list[tuple[int, ...]]) -> list[Point]:
    """As `pack`, but those of a group fill a box of their own. Each box has its `groups`, the outermost first."""
    corners = [(0, 0)] * len(sizes)
    contents: dict[tuple[int, ...], list[tuple[Point, list[int]]]] = {}  # per group, its boxes and those in each
    for i, chain in enumerate(groups):
        for depth in range(len(chain)):
            contents.setdefault(chain[:depth], [])
        contents.setdefault(chain, []).append((sizes[i], [i]))
    for chain in sorted(contents, key=len, reverse=True):
        inside = []
        for (_, boxes), (x, y) in zip(contents[chain], pack([size for size, _ in contents[chain]], gap)):
            inside += boxes
            for i in boxes:
                corners[i] = corners[i][0] + x, corners[i][1] + y
        if chain:
            width, height = (max(corners[i][axis] + sizes[i][axis] for i in inside) for axis in (0, 1))
            contents[chain[:-1]].append(((width, height), inside))
    return corners


def pack_near(sizes: list[Point], gap: int, wanted: list[Point]) -> list[Point]:
    """The top left corner for each box: the largest where it is `wanted`, and each other as near as there is room."""
    if len(sizes) > _MOST_KEPT:
        return pack(sizes, gap, list(wanted))
    corners: dict[int, Point] = {}
    for i in sorted(range(len(sizes)), key=lambda i: -(sizes[i][0] + gap) * (sizes[i][1] + gap)):
        (x, y), (width, height) = wanted[i], sizes[i]
        # The corner must stay out of these boxes.
        barred = [
            (a - width - gap, b - height - gap, a + sizes[j][0] + gap, b + sizes[j][1] + gap)
            for j, (a, b) in corners.items()
        ]
        places = [(x, y), *(place for a, b, c, d in barred for place in ((a, y), (c, y), (x, b), (x, d)))]
        places.sort(key=lambda place: abs(place[0] - x) + abs(place[1] - y))
        corners[i] = next((p, q) for p, q in places if not any(a < p < c and b < q < d for a, b, c, d in barred))
    left, top = (min(values) for values in zip(*corners.values()))
    return [(corners[i][0] - left, corners[i][1] - top) for i in range(len(sizes))]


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
