"""The guide itself as a picture: every vertex stays, and only edges that are new or were dragged get new routes."""

from __future__ import annotations

from itertools import combinations, pairwise

from nof_web.layout.diagram import spacing
from nof_web.layout.diagram.parts import NO_GROUP, Part
from nof_web.layout.diagram.picture import Picture, enclosing
from nof_web.layout.diagram.polish.canvas import INVALID, Canvas, grown, overlap
from nof_web.layout.diagram.polish.shortcuts import is_simple, simplify
from nof_web.layout.diagram.polish.text_places import move_to_free_place
from nof_web.layout.geometry import Point, Rectangle
from nof_web.monitor import Monitor

_FEW_SLANTED = 0.3  # the share of slanted edges up to which a new one takes bends to be orthogonal


def picture_in_place(part: Part, steps: int, monitor: Monitor) -> Picture | None:
    """None if a vertex is new, or if boxes, frames, edges or texts lack room."""
    if len(part.earlier) < len(part.boxes):
        return None
    points = [(round(x), round(y)) for _, (x, y) in sorted(part.earlier.items())]
    picture = Picture(part, points, [], [], {})
    changed = {edge for edge, ends in enumerate(part.ends) if edge not in part.earlier_bends or {*ends} & {*part.held}}
    for edge, (u, v) in enumerate(part.ends):
        bends = [(round(x), round(y)) for x, y in part.earlier_bends.get(edge, ())]
        picture.routes.append([points[u], *(_loop(picture, u) if u == v and edge in changed else bends), points[v]])
    picture.frames = _frames(picture, changed)
    if not _frames_fit(picture) or len(set(points)) < len(points):
        return None
    canvas = Canvas(picture, crossing_free=False)
    if any(len(canvas.boxes_in(grown(box, spacing.BESIDE_TEXT))) > 1 for box in canvas.boxes):
        return None
    if any(len(route) < 2 for route in picture.routes):
        return None
    slanted = sum(any(a[0] != b[0] and a[1] != b[1] for a, b in pairwise(route)) for route in picture.routes)
    orthogonal = changed if slanted - len(changed) <= _FEW_SLANTED * len(part.ends) else set()
    simplify(canvas, sorted({*changed, *_blocked(canvas)}), orthogonal, steps, monitor)
    if _blocked(canvas):
        return None
    if not all(move_to_free_place(canvas, key) for key in part.texts):
        return None
    return picture


def _loop(picture: Picture, v: int) -> list[Point]:
    x, y = picture.box(v)[2] + spacing.SIDE_STUB, picture.points[v][1]
    return [(x, y - spacing.LOOP_PITCH // 2), (x, y + spacing.LOOP_PITCH // 2)]


def _blocked(canvas: Canvas) -> list[int]:
    """The edges that are not valid as they are."""
    return [
        edge
        for edge, route in enumerate(canvas.picture.routes)
        if any(canvas.cost(edge, a, b) >= INVALID for a, b in pairwise(route))
        or not is_simple(route[:-1] if route[0] == route[-1] else route)
    ]


def _frames(picture: Picture, changed: set[int]) -> list[Rectangle]:
    """Each is tight around its members, the edges between them, and its title."""
    part = picture.part
    inside: dict[int, list[Rectangle]] = {group: [] for group in (NO_GROUP, *range(len(part.parents)))}
    for v, home in enumerate(part.homes):
        inside[home].append(picture.box(v))
    for edge, (u, v) in enumerate(part.ends):
        shared = set(part.around(part.homes[u])) & set(part.around(part.homes[v]))
        if shared and (u == v or edge not in changed):
            inside[max(shared)] += [(x, y, x, y) for x, y in picture.routes[edge]]
    frames = []
    for group in reversed(range(len(part.parents))):
        left, top, right, bottom = grown(enclosing(inside[group]), spacing.FRAME_PADDING)
        if title := part.texts.get(("group", group)):
            width, height = (length + 2 * spacing.TITLE_PADDING + 2 for length in title)
            if part.title_side == "left":
                left, bottom = left + spacing.FRAME_PADDING - width, max(bottom, top + height + 2 * spacing.BESIDE_TEXT)
            else:
                right, more = max(right, left + width + 2 * spacing.BESIDE_TEXT), height - spacing.FRAME_PADDING
                top, bottom = (top - more, bottom) if part.title_side == "top" else (top, bottom + more)
        frames.append((left, top, right, bottom))
        inside[part.parents[group]].append(frames[-1])
    return frames[::-1]


def _frames_fit(picture: Picture) -> bool:
    """Whether each frame keeps clear of the other frames and vertices of the group around it."""
    part, frames = picture.part, [grown(frame, spacing.BESIDE_TEXT) for frame in picture.frames]
    siblings: dict[int, list[Rectangle]] = {}
    for parent, frame in zip(part.parents, frames):
        siblings.setdefault(parent, []).append(frame)
    return not (
        any(overlap(a, b) for own in siblings.values() for a, b in combinations(own, 2))
        or any(overlap(picture.box(v), frame) for v, home in enumerate(part.homes) for frame in siblings.get(home, ()))
    )
