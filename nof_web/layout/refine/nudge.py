"""Moving single points in the plane, which compaction along one axis cannot do.

A bend of a free edge is moved, or merged with the next one. A vertex whose edges are all free is moved. Each move
rates some positions, and then takes the best one that fits.
"""

from __future__ import annotations

from itertools import pairwise

from nof_web.layout.refine.bearings import bearing
from nof_web.layout.refine.clearance import Clearance
from nof_web.layout.refine.point_cost import BEND, FURTHER, NARROW, NEARBY, PointCost, elbows, ray_cost
from nof_web.layout.refine.trees import move_trees

_TRIES = 12
_MOST_EDGES = 12  # of a vertex that may move


def nudge(clearance: Clearance, shortcuts: bool) -> int:
    """Try every move once, and return how many were made. Without `shortcuts`, only slanted edges are changed."""
    figure, costs = clearance.figure, PointCost(clearance.figure)
    moves = move_trees(clearance, costs, shortcuts)
    held = [False] * figure.vertex_count
    for edge, route in enumerate(figure.routes):
        if not figure.may_slant(edge, shortcuts):
            held[route[0]] = held[route[-1]] = True
        elif len(route) > 2 and route[0] != route[-1] and clearance.may_go_on():
            moves += _reroute(clearance, costs, route)
    for v in range(figure.solid_count):
        if (
            not held[v]
            and 1 < len(clearance.around[v]) <= _MOST_EDGES
            and not any(map(figure.is_crossing, clearance.around[v]))
        ):
            moves += clearance.may_go_on() and _move_vertex(clearance, costs, v)
    return moves


def _reroute(clearance: Clearance, costs: PointCost, route: list[int]) -> bool:
    """Segments at a crossing stay as they are."""
    first, last = (int(clearance.figure.is_crossing(route[end])) for end in (0, -1))
    old = route.copy()
    for span in 3, 2:
        i = first
        while i + span < len(route) - last:
            if route[i] != route[i + span] and (bend := _better_bend(clearance, costs, route[i : i + span + 1])):
                route[i + 1 : i + span] = [bend]
            i += 1
    return route != old


def _better_bend(clearance: Clearance, costs: PointCost, detour: list[int]) -> int | None:
    xs, ys = clearance.xs, clearance.ys
    start, *bends, end = detour
    wedges = [clearance.wedge(start, bends[0]), clearance.wedge(end, bends[-1])]
    now = costs.cost(xs[bends[0]], ys[bends[0]], [wedges[0], clearance.wedge(detour[2], bends[0])], solid=False)
    if len(bends) > 1:
        now += BEND + ray_cost(wedges[1], xs[bends[1]], ys[bends[1]])
    positions = [(xs[p] + dx, ys[p] + dy) for p in bends for dx, dy in NEARBY + FURTHER]
    positions += elbows(xs[start], ys[start], xs[end], ys[end])
    return clearance.divert(detour, costs.rank(positions, wedges, False, now)[:_TRIES])


def _move_vertex(clearance: Clearance, costs: PointCost, v: int) -> bool:
    xs, ys = clearance.xs, clearance.ys
    x, y = xs[v], ys[v]
    neighbours = sorted(clearance.around[v], key=lambda q: bearing(xs[q] - x, ys[q] - y))
    wedges = [clearance.wedge(q, v) for q in neighbours]
    now = costs.cost(x, y, wedges, solid=True)
    if now <= len(wedges) * (clearance.figure.unit + NARROW):
        return False
    positions = [(x + dx, y + dy) for dx, dy in NEARBY + FURTHER]
    if len(neighbours) == 2:
        positions += elbows(*wedges[0][:2], *wedges[1][:2])
    clearance.steps -= len(positions) * len(wedges)
    better = costs.rank(positions, wedges, True, now)
    if not better:
        return False
    for q in neighbours:
        clearance.remove(v, q)
    old = clearance.new_point(x, y)
    for place in better[:_TRIES]:
        if clearance.place(v, *place, neighbours):
            if not any(clearance.encloses_any((a, old, b, v), neighbours) for a, b in pairwise(neighbours)):
                return True
            for q in neighbours:
                clearance.remove(v, q)
    xs[v], ys[v] = x, y
    for q in neighbours:
        clearance.add(v, q)
    return False
