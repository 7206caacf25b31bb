"""Mending what compaction could not: angles that are too sharp, and slanted segments too close to a vertex.

The slanted segment at fault gets its bend moved, or else a new bend. In a squeezed fan the outermost edge gives way
first, and far enough to leave room for all the others.
"""

from __future__ import annotations

from math import sqrt

from nof_web.layout.geometry import Point
from nof_web.layout.refine.bearings import ENOUGH, unit_vector
from nof_web.layout.refine.clearance import Clearance, Wedge
from nof_web.layout.refine.point_cost import PointCost

_FAIR = 0.85  # the share of the least angle that an edge leaves to each of those behind it
_MEND_TRIES = 30
_PASSES = 6
_STEPS_PER_PLACE = 3
_BARRED = 1e6
_CLOSE_BY = (3, 4, 6, 8, 12)  # tracks from its vertex at which a segment may get a bend
_ON_THE_WAY = (0.1, 0.2, 0.3, 0.45, 0.6, 0.8)  # and shares of its length
_AROUND = [(dx, dy) for dx in range(-6, 7) for dy in range(-6, 7)]
_AROUND += [(3 * dx, 3 * dy) for dx, dy in _AROUND if max(abs(dx), abs(dy)) > 2]


def mend(clearance: Clearance, add_bends: bool) -> bool:
    """Say whether all is well afterwards."""
    figure = clearance.figure
    for _ in range(_PASSES):
        sharp, crowding = clearance.sharp_vertices(ENOUGH), clearance.crowding()
        if not sharp and not crowding:
            return True
        costs, changed = PointCost(figure), False
        for route in figure.routes:
            if not clearance.may_go_on():
                return False
            if route[0] in sharp:
                changed |= _widen(clearance, costs, route, add_bends)
            if route[-1] in sharp:
                route.reverse()
                changed |= _widen(clearance, costs, route, add_bends)
                route.reverse()
            for i in range(len(route) - 2, -1, -1) if crowding else ():
                for v in crowding.pop((min(route[i : i + 2]), max(route[i : i + 2])), ())[:1]:
                    wedges = clearance.wedge(route[i], route[i + 1]), clearance.wedge(route[i + 1], route[i])
                    changed |= add_bends and _bend(clearance, costs, route, i, i + 1, wedges, v)
        if not changed:
            break
    return False


def _widen(clearance: Clearance, costs: PointCost, route: list[int], add_bends: bool) -> bool:
    """Turn the first segment of `route` away from its neighbours, if it is slanted and they need that."""
    xs, ys, v, p = clearance.xs, clearance.ys, route[0], route[1]
    wedge = clearance.fair_wedge(v, p, _FAIR)
    if xs[v] == xs[p] or ys[v] == ys[p] or wedge.sharpness(xs[p], ys[p]) >= ENOUGH:
        return False
    for end in range(min(2, len(route) - 1), 0 if add_bends else 1, -1):
        if route[end] == v or clearance.figure.is_crossing(route[end]):
            continue
        if _bend(clearance, costs, route, 0, end, (wedge, clearance.wedge(route[end], route[end - 1])), v):
            return True
    return False


def _bend(
    clearance: Clearance,
    costs: PointCost,
    route: list[int],
    start: int,
    end: int,
    wedges: tuple[Wedge, Wedge],
    near: int,
) -> bool:
    """Lead `route` from its point number `start` to `end` by one bend `near` a point, with no sharp angle."""
    xs, ys = clearance.xs, clearance.ys
    track = clearance.figure.track
    positions = [(xs[near] + track * dx, ys[near] + track * dy) for dx, dy in _AROUND]
    if near == route[start]:
        positions += _inside(wedges[0], xs[route[start + 1]], ys[route[start + 1]], track)
    for i, inner, wedge in (start, start + 1, wedges[0]), (end, end - 1, wedges[1]):
        if route[i] < clearance.figure.vertex_count:
            enough = ENOUGH if route[i] == near else min(ENOUGH, wedge.sharpness(xs[route[inner]], ys[route[inner]]))
            positions = [(x, y) for x, y in positions if wedge.sharpness(x, y) >= enough]
    clearance.steps -= len(_AROUND) * _STEPS_PER_PLACE
    ranked = costs.rank(positions, list(wedges), False, _BARRED)
    bend = clearance.divert(route[start : end + 1], ranked[:_MEND_TRIES] + ranked[_MEND_TRIES::8])
    if bend is not None:
        route[start + 1 : end] = [bend]
    return bend is not None


def _inside(wedge: Wedge, x: int, y: int, track: int) -> list[Point]:
    """Points on the way from the apex to (x, y), but turned just far enough from the nearer side of `wedge`."""
    turn = min(wedge.width / 2, _FAIR * wedge.least)
    after_start = (wedge.turn_to(x, y) + 180 - wedge.width / 2) % 360 < 180
    cos, sin = unit_vector(wedge.start + (turn if after_start else wedge.width - turn))
    length = sqrt((x - wedge.x) ** 2 + (y - wedge.y) ** 2)
    distances = [share * length for share in _ON_THE_WAY] + [tracks * track for tracks in _CLOSE_BY]
    return [(wedge.x + round(k * cos), wedge.y + round(k * sin)) for k in distances if k < length]
