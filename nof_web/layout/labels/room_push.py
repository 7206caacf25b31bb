"""Making a drawing legible in its pane, by letting the labels push aside what is around them.

The drawing is fitted to a pane, and the text grows in steps. In each step, a label that is in the way of something
takes the spot where it overlaps least. Each overlap then becomes a wish to the frame, in the direction in which it is
shallowest. So crowded parts spread into empty ones, and the drawing as a whole does not grow.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from nof_web.graph.model import Position
from nof_web.layout.geometry import Layout
from nof_web.layout.labels.board import Board, Request
from nof_web.layout.labels.candidates import Spot
from nof_web.layout.labels.marks import PANE, Sizes, free_radius, pane_height
from nof_web.layout.labels.obstacles import Box, box_around, centre_of, grown, length
from nof_web.layout.labels.room_frame import Frame, Weights
from nof_web.monitor import Monitor

_GRID = 2000  # steps in the height of the pane, at least
_MOST_DISTORTION = 1.5  # of a drawing that has not the shape of the pane
_HEIGHTS = (66, 60, 55, 52, 50, 49, *[48] * 12)  # of the pane in ems, step by step
_STEPS_IN_PANE = 10  # after these, what still has no room may leave the pane
_RIM = 1.0  # that labels may take around the drawing; in ems, like all that follow
_REACH = 1.6  # of a point in one step
_LOOKOUT = 0.6  # how near a thing must be for a label to mind it
_SPARE = 0.2  # the room that a label asks for beyond what it needs
_SPOT_COST = 0.05  # the overlap that one unit of a spot's cost is worth
_LABEL_STRENGTH = 20
_PANE_STRENGTH = 6
_AXES: tuple[Position, ...] = ((1, 0), (-1, 0), (0, 1), (0, -1))


class Contact(NamedTuple):
    """Seen from a label, something lies in the direction (dx, dy), and overlaps it by `depth` if that is positive."""

    depth: float
    dx: float
    dy: float
    places: Sequence[Position]  # what it moves with: a point, or the ends of a segment
    share: float = 0.0  # at which the segment is met


def pushed_apart(layout: Layout, sizes: Sizes, requests: Sequence[Request], monitor: Monitor) -> Board:
    """A board with a spot for each label, of which some may still overlap a little. `sizes` give proportions."""
    layout = _fitted(layout)
    frame = Frame(layout)
    box = box_around(frame.points)
    (x, y), height = centre_of(box), pane_height(box)
    pane = x - PANE[0] * height / 2, y - PANE[1] * height / 2, x + PANE[0] * height / 2, y + PANE[1] * height / 2
    spots: list[Spot | None] = [None] * len(requests)
    for step, ems in enumerate(_HEIGHTS, 1):
        em = height / ems
        board = Board(layout, sizes.times(em / sizes.font), requests)
        all_free = _choose_spots(board, spots)
        if monitor.should_stop() or step == len(_HEIGHTS) or (all_free and ems == _HEIGHTS[-1]):
            break
        _wish_for_room(frame, board, grown(pane, _RIM * em if step <= _STEPS_IN_PANE else height))
        layout, spots = frame.give_way(board.sizes, round(_REACH * em)), board.chosen
    board.sizes = board.sizes.times(free_radius(layout, board.sizes.radius) / board.sizes.radius)
    return board


def _fitted(layout: Layout) -> Layout:
    """On a fine grid, and stretched towards the shape of the pane."""
    left, top, right, bottom = box_around([*layout.points, *(point for bends in layout.bends for point in bends)])
    height = pane_height((left, top, right, bottom))
    least = max(8, math.ceil(_GRID / height))
    across, down = (
        round(least * min(_MOST_DISTORTION, side * height / (size or 1)))
        for side, size in zip(PANE, (right - left, bottom - top))
    )
    points, *bends = ([(x * across, y * down) for x, y in line] for line in (layout.points, *layout.bends))
    return Layout(layout.solution, layout.options, points, bends, layout.unit * least)


def _choose_spots(board: Board, earlier: Sequence[Spot | None]) -> bool:
    """Move each label that is not free to where it overlaps least. Say whether all are free now."""
    for label, spot in enumerate(earlier):
        board.put(label, spot)
    all_free = True
    for label, best in enumerate(earlier):
        least = _trouble(board, label, best, math.inf) if best else math.inf
        if best and least == _SPOT_COST * best.cost:
            continue
        for spot in board.spots(label):
            if _SPOT_COST * spot.cost >= least:
                break
            if (trouble := _trouble(board, label, spot, least)) < least:
                best, least = spot, trouble
        board.put(label, best)
        all_free &= best is not None and least == _SPOT_COST * best.cost
    return all_free


def _trouble(board: Board, label: int, spot: Spot, enough: float) -> float:
    """The cost of the spot and all its overlaps, in ems. The sum ends when it is `enough`."""
    total = _SPOT_COST * spot.cost
    for contact in _contacts(board, label, spot, 0):
        total += max(0, contact.depth) / board.sizes.font
        if total >= enough:
            break
    return total


def _wish_for_room(frame: Frame, board: Board, pane: Box) -> None:
    index: dict[Position, int] = {point: p for p, point in enumerate(frame.points)}
    em = board.sizes.font

    def weights(places: Sequence[Position], share: float, sign: int) -> Weights:
        return (index[places[0]], sign * (1 - share)), (index[places[-1]], sign * share)

    for label, spot in enumerate(board.chosen):
        if spot:
            own = weights(board.holders(label, spot), spot.along, -1)
            for depth, dx, dy, places, share in _contacts(board, label, spot, _LOOKOUT * em):
                frame.wish(dx, dy, (*own, *weights(places, share, 1)), depth + _SPARE * em, _LABEL_STRENGTH * em)
            for dx, dy, room in _rooms(board.box(label, spot), pane):
                if room < _REACH * em:
                    frame.wish(dx, dy, own, -room, _PANE_STRENGTH * em)
    for p, (x, y) in enumerate(frame.points):
        for dx, dy, room in _rooms((x, y, x, y), pane):
            if room < _REACH * em:
                frame.wish(dx, dy, ((p, -1),), -room, _PANE_STRENGTH * em)


def _rooms(box: Box, pane: Box) -> Iterator[tuple[int, int, float]]:
    """How far the box can go in each direction."""
    yield from (
        (1, 0, pane[2] - box[2]),
        (-1, 0, box[0] - pane[0]),
        (0, 1, pane[3] - box[3]),
        (0, -1, box[1] - pane[1]),
    )


def _contacts(board: Board, label: int, spot: Spot, margin: float) -> Iterator[Contact]:
    """Only directions in which a thing lies from the label's anchor count, as it cannot be pushed past that."""
    anchor, seen = board.anchor(label, spot), set()
    for obstacle, zone in board.blockers(label, spot, margin):
        if obstacle not in seen:
            seen.add(obstacle)
            if obstacle.kind == "arrow":
                target = board.layout.points[obstacle.owner]
                yield Contact(*_overlap(anchor, grown(zone, -margin), target, obstacle.box), [target])
            else:
                yield _segment_contact(anchor, grown(zone, -margin), obstacle.a, obstacle.b)
    for rival in board.rivals(label, spot, margin):
        if other := board.chosen[rival]:
            overlap = _overlap(anchor, board.claim(label, spot), board.anchor(rival, other), board.claims[rival])
            yield Contact(*overlap, board.holders(rival, other), other.along)


def _overlap(anchor: Position, zone: Box, base: Position, box: Box) -> tuple[float, float, float]:
    """The depth and the direction, for `box`, which hangs on `base`, and `zone`, which hangs on `anchor`."""
    depths = zone[2] - box[0], box[2] - zone[0], zone[3] - box[1], box[3] - zone[1]
    x, y = base[0] - anchor[0], base[1] - anchor[1]
    ways = ((depth, dx, dy) for depth, (dx, dy) in zip(depths, _AXES) if dx * x + dy * y > 0)
    return min(ways, default=(max(depths), 0, 0))


def _segment_contact(anchor: Position, zone: Box, a: Position, b: Position) -> Contact:
    (x, y), (ax, ay), (bx, by), (left, top, right, bottom) = anchor, a, b, zone
    best = Contact(math.inf, 0, 0, [a])
    for (dx, dy), side in zip(_AXES, (right, -left, bottom, -top)):
        front, end = min((dx * ax + dy * ay, a), (dx * bx + dy * by, b))
        if front > dx * x + dy * y and side - front < best.depth:
            best = Contact(side - front, dx, dy, [end])
    if a != b:
        size = length(bx - ax, by - ay)
        dx, dy = (by - ay) / size, (ax - bx) / size
        away = dx * (ax - x) + dy * (ay - y)
        if abs(away) < 1:  # the label's own edge
            away = dx * (2 * ax - left - right) + dy * (2 * ay - top - bottom)
        dx, dy = (dx, dy) if away > 0 else (-dx, -dy)
        corner_x, corner_y = (right if dx > 0 else left) - ax, (bottom if dy > 0 else top) - ay
        if (depth := dx * corner_x + dy * corner_y) < best.depth:
            share = (corner_x * (bx - ax) + corner_y * (by - ay)) / (size * size)
            best = Contact(depth, dx, dy, [a, b], min(1, max(0, share)))
    return best
