"""Where a title or a label can stand, the best place first."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from nof_web.layout.diagram.parts import NO_GROUP
from nof_web.layout.diagram.picture import Picture, centred, half
from nof_web.layout.diagram.polish.canvas import Canvas, grown, meets, overlap
from nof_web.layout.diagram.spacing import BESIDE_TEXT, STUB, TITLE_PADDING
from nof_web.layout.geometry import Point
from nof_web.measure.sizes import LabelKey

_SHARES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9)  # of a segment, at which its label is tried
_CORNER = 5  # between a label and a bend of its edge
_TITLE_STEP = 8
_END_STEPS = (0, 8, 16, 28)  # how much further from its box the label at an end may be
_AROUND_A_DOT = ((1, 0), (-1, 0), (0, 1), (0, -1), (1, -1), (-1, -1), (1, 1), (-1, 1))


def move_to_free_place(canvas: Canvas, key: LabelKey) -> bool:
    """Move a text to the best place at which it touches nothing, if there is one."""
    for centre in _places(canvas, key):
        if not canvas.text_conflicts(key, centre):
            canvas.set_text(key, centre)
            return True
    return False


def _places(canvas: Canvas, key: LabelKey) -> Iterator[Point]:
    picture, (kind, index) = canvas.picture, key
    size = picture.part.texts[key]
    if kind == "group":
        return _in_the_frame(picture, index, size)
    if kind == "node":
        return _beside_the_dot(picture, index, size)
    if picture.part.ends[index][0] == picture.part.ends[index][1]:
        return _beside_the_loop(picture, index, size)
    if kind == "edge":
        return _on_the_edge(picture, index, size, canvas.homes.get(key))
    return _at_the_end(picture, index, kind == "head", size)


def _in_the_frame(picture: Picture, group: int, size: Point) -> Iterator[Point]:
    """Along the side that is on top in the picture, from the picture's left."""
    left, top, right, bottom = picture.frames[group]
    across, along = half(size[0]) + TITLE_PADDING, half(size[1]) + TITLE_PADDING
    if picture.part.title_side == "left":
        ys = range(top + along + BESIDE_TEXT, bottom - along + 1, _TITLE_STEP)
        return ((left + across, y if picture.part.direction == "right" else top + bottom - y) for y in ys)
    y = top + along if picture.part.title_side == "top" else bottom - along
    first, last = left + across + BESIDE_TEXT, right - across - BESIDE_TEXT
    return ((x, y) for x in (first, last, *range(first, last, _TITLE_STEP)))


def _beside_the_dot(picture: Picture, v: int, size: Point) -> Iterator[Point]:
    (x, y), (width, height) = picture.points[v], picture.part.boxes[v]
    for dx, dy in _AROUND_A_DOT:
        air = 2 if dx and dy else 2 + BESIDE_TEXT
        yield x + dx * (half(width + size[0]) + air), y + dy * (half(height + size[1]) + air)


def _beside_the_loop(picture: Picture, edge: int, size: Point) -> Iterator[Point]:
    """Beyond the side of the loop that lies along the flow."""
    (x, _), (far, start), (_, end), *_ = *picture.routes[edge], picture.routes[edge][0]
    yield far + (half(size[0]) + BESIDE_TEXT + 2) * (1 if far > x else -1), (start + end) // 2


def _on_the_edge(picture: Picture, edge: int, size: Point, home: Point | None) -> Iterator[Point]:
    """Level with its `home` if possible, and else in the middle of a long segment. Arrowheads stay uncovered."""
    route, part = picture.routes[edge], picture.part
    ends = [
        picture.box(v) if group == NO_GROUP else picture.frames[group]
        for v, group in zip(part.ends[edge], part.frame_ends[edge])
    ]
    segments = sorted(pairwise(route), key=lambda ab: -abs(ab[0][0] - ab[1][0]) - abs(ab[0][1] - ab[1][1]))
    shares = [
        (a, b, (home[1] - a[1]) / (b[1] - a[1])) for a, b in segments if home and (a[1] < home[1]) != (b[1] < home[1])
    ]
    for a, b, share in (*shares, *((a, b, share) for a, b in segments for share in _SHARES)):
        centre = round(a[0] + share * (b[0] - a[0])), round(a[1] + share * (b[1] - a[1]))
        box = centred(centre, size)
        near = centred(centre, (size[0] + 2 * STUB, size[1] + 2 * STUB))
        if any(overlap(grown(box, _CORNER), (x, y, x, y)) for x, y in route[1:-1]):
            continue
        if not any(overlap(grown(box, BESIDE_TEXT), end) or (overlap(near, end) and meets(a, b, end)) for end in ends):
            yield centre


def _at_the_end(picture: Picture, edge: int, at_head: bool, size: Point) -> Iterator[Point]:
    """On either side of the edge, just outside the box."""
    route = picture.routes[edge][::-1] if at_head else picture.routes[edge]
    width, height = picture.part.boxes[picture.part.ends[edge][at_head]]
    (x, y), dx, dy = route[0], route[1][0] - route[0][0], route[1][1] - route[0][1]
    across, along = half(size[0]) + BESIDE_TEXT, half(size[1]) + BESIDE_TEXT
    steep = abs(dy) * width >= abs(dx) * height
    for step in _END_STEPS:
        share = (height / 2 + along + step) / abs(dy) if steep else (width / 2 + across + step) / abs(dx)
        for way in (1, -1) if (dx if steep else dy) >= 0 else (-1, 1):
            if share <= 1 and steep:
                yield round(x + share * dx + way * (across + 3 + along * abs(dx / dy))), round(y + share * dy)
            elif share <= 1:
                yield round(x + share * dx), round(y + share * dy + way * (along + 3 + across * abs(dy / dx)))
