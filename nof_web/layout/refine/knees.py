"""Evening out squeezed fans on a finer grid, without a new bend.

A *knee* is the first bend of a slanted edge, where it turns into a horizontal or vertical segment. It can slide along
that segment, which turns the edge at its hub. Each knee in turn goes half way between its neighbours, or as near to
that as there is room.
"""

from __future__ import annotations

from nof_web.layout.geometry import Point
from nof_web.layout.refine.bearings import ENOUGH, unit_vector
from nof_web.layout.refine.clearance import Clearance, Wedge

_PASSES = 8
_SHARES = (1, 0.5, 0.25)  # of the way to the best position, in the order in which they are tried
_GAIN = 1.05  # by which a slide must widen the sharper angle


def slide_knees(clearance: Clearance, at_least: float) -> None:
    """Widen the angles at the vertices that have too sharp a one, each to `at_least` of the least angle."""
    sharp = clearance.sharp_vertices(ENOUGH)
    ends = [(route, end) for route in clearance.figure.routes for end in (0, -1) if route[end] in sharp and route[2:]]
    for _ in range(_PASSES):
        moved = {route[end] for route, end in ends if clearance.may_go_on() and _slide(clearance, route, end, at_least)}
        ends = [(route, end) for route, end in reversed(ends) if route[end] in moved]


def _slide(clearance: Clearance, route: list[int], end: int, at_least: float) -> bool:
    xs, ys = clearance.xs, clearance.ys
    hub, knee, after = detour = route[:-4:-1] if end else route[:3]
    if xs[hub] == xs[knee] or ys[hub] == ys[knee] or (xs[knee] != xs[after] and ys[knee] != ys[after]) or hub == after:
        return False
    wedge, (x, y) = clearance.wedge(hub, knee), (xs[knee], ys[knee])
    now = wedge.sharpness(x, y)
    if now >= 1:
        return False
    best_x, best_y = _best_position(wedge, (x, y), (xs[after], ys[after]), clearance.figure.track)
    positions = dict.fromkeys((x + round(k * (best_x - x)), y + round(k * (best_y - y))) for k in _SHARES)
    wanted = max(at_least, _GAIN * now)
    bend = clearance.divert(detour, [position for position in positions if wedge.sharpness(*position) > wanted])
    if bend is not None:
        route[-2 if end else 1] = bend
    return bend is not None


def _best_position(wedge: Wedge, knee: Point, after: Point, shortest: int) -> Point:
    """On the line from `knee` to `after`, at least `shortest` before that: the least angle from the nearer side."""
    turn = min(wedge.width / 2, wedge.least)
    cos, sin = unit_vector(wedge.start + (turn if 2 * wedge.turn_to(*knee) < wedge.width else wedge.width - turn))
    axis = int(knee[0] == after[0])  # along which the knee slides
    apex, along, across = (wedge.x, wedge.y), *((sin, cos) if axis else (cos, sin))
    offset = knee[1 - axis] - apex[1 - axis]
    if across * offset <= 0:
        return knee
    best = round(apex[axis] + offset * along / across)
    best = min(best, after[axis] - shortest) if after[axis] > knee[axis] else max(best, after[axis] + shortest)
    return (knee[0], best) if axis else (best, knee[1])
