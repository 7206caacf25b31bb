"""Moving single points in the plane, which compaction along one axis cannot do.

A bend of a free edge is moved, or merged with the next one. A vertex whose edges are all free is moved. Each move
rates some places, and then takes the best one that fits.
"""

from __future__ import annotations

from itertools import pairwise

from nof_web.layout.refine.bearings import bearing
from nof_web.layout.refine.clearance import Clearance
from nof_web.layout.refine.point_cost import BEND, FURTHER, NARROW, NEARBY, PointCost, elbows, ray_cost
from nof_web.layout.refine.trees import move_trees

_TRIES = 12
_MOST_EDGES = 12  # of a vertex that may move


def nudge(space: Clearance, shortcuts: bool) -> int:
    """Try every move once, and return how many were made. Without `shortcuts`, only slanted edges are changed."""
    figure, judge = space.figure, PointCost(space.figure)
    moves = move_trees(space, judge, shortcuts)
    held = [False] * figure.vertex_count
    for edge, route in enumerate(figure.routes):
        if not figure.may_slant(edge, shortcuts):
            held[route[0]] = held[route[-1]] = True
        elif len(route) > 2 and route[0] != route[-1] and space.may_go_on():
            moves += _reroute(space, judge, route)
    for v in range(figure.solid_count):
        if (
            not held[v]
            and 1 < len(space.around[v]) <= _MOST_EDGES
            and not any(map(figure.is_crossing, space.around[v]))
        ):
            moves += space.may_go_on() and _move_vertex(space, judge, v)
    return moves


def _reroute(space: Clearance, judge: PointCost, route: list[int]) -> bool:
    """Segments at a crossing stay as they are."""
    first, last = (int(space.figure.is_crossing(route[end])) for end in (0, -1))
    old = route.copy()
    for span in 3, 2:
        i = first
        while i + span < len(route) - last:
            if route[i] != route[i + span] and (bend := _better_bend(space, judge, route[i : i + span + 1])):
                route[i + 1 : i + span] = [bend]
            i += 1
    return route != old


def _better_bend(space: Clearance, judge: PointCost, detour: list[int]) -> int | None:
    xs, ys = space.xs, space.ys
    start, *bends, end = detour
    wedges = [space.wedge(start, bends[0]), space.wedge(end, bends[-1])]
    now = judge.cost(xs[bends[0]], ys[bends[0]], [wedges[0], space.wedge(detour[2], bends[0])], solid=False)
    if len(bends) > 1:
        now += BEND + ray_cost(wedges[1], xs[bends[1]], ys[bends[1]])
    places = [(xs[p] + dx, ys[p] + dy) for p in bends for dx, dy in NEARBY + FURTHER]
    places += elbows(xs[start], ys[start], xs[end], ys[end])
    return space.divert(detour, judge.rank(places, wedges, False, now)[:_TRIES])


def _move_vertex(space: Clearance, judge: PointCost, v: int) -> bool:
    xs, ys = space.xs, space.ys
    x, y = xs[v], ys[v]
    neighbours = sorted(space.around[v], key=lambda q: bearing(xs[q] - x, ys[q] - y))
    wedges = [space.wedge(q, v) for q in neighbours]
    now = judge.cost(x, y, wedges, solid=True)
    if now <= len(wedges) * (space.figure.unit + NARROW):
        return False
    places = [(x + dx, y + dy) for dx, dy in NEARBY + FURTHER]
    if len(neighbours) == 2:
        places += elbows(*wedges[0][:2], *wedges[1][:2])
    space.steps -= len(places) * len(wedges)
    better = judge.rank(places, wedges, True, now)
    if not better:
        return False
    for q in neighbours:
        space.remove(v, q)
    old = space.new_point(x, y)
    for place in better[:_TRIES]:
        if space.place(v, *place, neighbours):
            if not any(space.encloses_any((a, old, b, v), neighbours) for a, b in pairwise(neighbours)):
                return True
            for q in neighbours:
                space.remove(v, q)
    xs[v], ys[v] = x, y
    for q in neighbours:
        space.add(v, q)
    return False
