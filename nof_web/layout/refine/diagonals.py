"""Putting slanted edges at 45° where they can be, so that they look deliberate.

A leaf moves onto the diagonal if it can. Else the edge gets a *knee*: it runs at 45° and then along an axis, or turns
squarely. That is free if it had a bend already, and else only done in a figure that has few bends.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from nof_web.layout.figure import Figure
from nof_web.layout.geometry import Point, Rectangle
from nof_web.layout.refine.clearance import Clearance, Wedge
from nof_web.monitor import Monitor

_FEW_BENDS = 0.5  # per edge, up to which a knee is worth a new bend
_LEAF_STEPS = (0, 1, -1, -0.5, 0.5, -0.25, -1.5, 2)  # tracks by which a leaf may go out or in as it turns
_WIDE = 0.92  # times the least angle; a change may narrow an angle down to this


def align_to_diagonals(figure: Figure, add_bends: bool, monitor: Monitor) -> None:
    """No vertex moves but a leaf, and that stays inside the figure's box."""
    odd = [route for route in figure.routes if len(route) <= 3 and route[0] != route[-1] and _is_odd(figure, route)]
    if not odd:
        return
    clearance, box = Clearance(figure, monitor), figure.bounds()
    spare = _FEW_BENDS * len(figure.routes) - sum(len(route) - 2 for route in figure.routes) if add_bends else 0
    for route in sorted(odd, key=lambda route: _distance_from_diagonal(figure, route)):
        if not clearance.may_go_on():
            break
        leaf, hub = sorted((route[0], route[-1]), key=lambda p: len(clearance.around[p]))
        if len(route) == 3:
            _give_knee(clearance, route)
        elif not (len(clearance.around[leaf]) == 1 and _move_leaf(clearance, leaf, hub, box)) and spare > 0:
            spare -= _give_knee(clearance, route)


def _is_odd(figure: Figure, route: list[int]) -> bool:
    xs, ys = figure.xs, figure.ys
    return any(0 != abs(xs[a] - xs[b]) != abs(ys[a] - ys[b]) != 0 for a, b in pairwise(route))


def _distance_from_diagonal(figure: Figure, route: list[int]) -> float:
    dx, dy = (abs(values[route[0]] - values[route[-1]]) for values in (figure.xs, figure.ys))
    return abs(dx - dy) / (dx + dy)


def _stays_wide(wedge: Wedge, old: Point, new: Point) -> bool:
    return wedge.sharpness(*new) >= min(_WIDE, wedge.sharpness(*old))


def _give_knee(clearance: Clearance, route: list[int]) -> bool:
    figure, xs, ys = clearance.figure, clearance.xs, clearance.ys
    knees = list(_knees((xs[route[0]], ys[route[0]]), (xs[route[-1]], ys[route[-1]]), figure.unit // 2))
    for p, q in route[:2], route[:-3:-1]:
        if figure.is_crossing(p):  # the segment there keeps its heading
            knees = [(x, y) for x, y in knees if (x == xs[p], y == ys[p]) == (xs[q] == xs[p], ys[q] == ys[p])]
        wedge = clearance.wedge(p, q)
        knees = [knee for knee in knees if _stays_wide(wedge, (xs[q], ys[q]), knee)]
    bend = clearance.divert(route, knees)
    if bend is not None:
        route[1:-1] = [bend]
    return bend is not None


def _knees(start: Point, end: Point, shortest: int) -> Iterator[Point]:
    dx, dy = end[0] - start[0], end[1] - start[1]
    side = min(abs(dx), abs(dy))
    if side >= shortest and abs(dx) + abs(dy) - 2 * side >= shortest:
        step_x, step_y = side if dx > 0 else -side, side if dy > 0 else -side
        yield start[0] + step_x, start[1] + step_y
        yield end[0] - step_x, end[1] - step_y
    if side >= shortest:
        yield from ((start[0], end[1]), (end[0], start[1]))


def _move_leaf(clearance: Clearance, leaf: int, hub: int, box: Rectangle) -> bool:
    xs, ys, track = clearance.xs, clearance.ys, clearance.figure.track
    old, wedge = (xs[leaf], ys[leaf]), clearance.wedge(hub, leaf)
    dx, dy = old[0] - xs[hub], old[1] - ys[hub]
    usual = (abs(dx) + abs(dy) + track) // (2 * track) * track
    clearance.remove(hub, leaf)
    for side in dict.fromkeys(usual + round(tracks * track) for tracks in _LEAF_STEPS):
        x, y = xs[hub] + (side if dx > 0 else -side), ys[hub] + (side if dy > 0 else -side)
        is_inside = side > 0 and box[0] <= x <= box[2] and box[1] <= y <= box[3]
        if is_inside and _stays_wide(wedge, old, (x, y)) and clearance.place(leaf, x, y, (hub,)):
            return True
    xs[leaf], ys[leaf] = old
    clearance.add(hub, leaf)
    return False
