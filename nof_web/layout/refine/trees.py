"""Moving whole trees that hang on a free edge, so that the edge becomes short and straight.

Such a tree is shifted, and may be given quarter turns. It encloses nothing, so the embedding stays the same as long as
nothing crosses and the edge keeps its place among the others at both ends.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from nof_web.layout.figure import Figure
from nof_web.layout.geometry import Point
from nof_web.layout.refine.bearings import bearing
from nof_web.layout.refine.clearance import Clearance, Wedge
from nof_web.layout.refine.point_cost import (
    BEND,
    FURTHER,
    NEARBY,
    PointCost,
    add_ray_costs,
    angle_cost,
    elbows,
    ray_cost,
)

_MOST_POINTS = 16
_TREE_TRIES = 16
_TURN = 1.0  # the cost of turning a tree, in grid steps


def move_trees(clearance: Clearance, costs: PointCost, shortcuts: bool) -> int:
    """Return the number of trees that were moved. Without `shortcuts`, only slanted edges are changed."""
    figure, moves = clearance.figure, 0
    for edge, root in hanging_trees(figure):
        route = figure.routes[edge]
        if not clearance.may_go_on():
            break
        if figure.may_slant(edge, shortcuts) and _move(clearance, costs, route if route[-1] == root else route[::-1]):
            del route[1:-1]
            moves += 1
    return moves


def hanging_trees(figure: Figure) -> Iterator[tuple[int, int]]:
    """Each edge that has a small tree on one side, with its end on that side. Leaves come first."""
    degree, others, size = [0] * figure.vertex_count, [0] * figure.vertex_count, [1] * figure.vertex_count
    for edge, route in enumerate(figure.routes):
        for v in route[0], route[-1]:
            degree[v] += 1
            others[v] ^= edge  # once one edge is left, this is it
    ends = [v for v in range(figure.solid_count) if degree[v] == 1]
    for v in ends:
        if degree[v] == 1 and size[v] <= _MOST_POINTS:
            edge = others[v]
            parent = figure.routes[edge][0] + figure.routes[edge][-1] - v
            if parent >= figure.solid_count:
                continue
            yield edge, v
            degree[parent] -= 1
            others[parent] ^= edge
            size[parent] += size[v]
            if degree[parent] == 1:
                ends.append(parent)


def _move(clearance: Clearance, costs: PointCost, stem: list[int]) -> bool:
    """`stem` is the route from the rest of the drawing to the tree's root."""
    xs, ys, parent, root = clearance.xs, clearance.ys, stem[0], stem[-1]
    if len(stem) == 2 and abs(xs[root] - xs[parent]) + abs(ys[root] - ys[parent]) == clearance.figure.unit:
        return False
    branches = [(stem[-2], root)]
    for before, p in branches:
        branches += [(p, q) for q in clearance.around[p] if q != before]
    offsets = [(xs[p] - xs[root], ys[p] - ys[root]) for _, p in branches]
    choices = _better_positions(clearance, costs, stem, offsets)
    if not choices:
        return False
    old = [(xs[p], ys[p]) for _, p in branches]
    segments = [*pairwise(stem), *branches[1:]]
    for a, b in segments:
        clearance.remove(a, b)
    branches[0] = parent, root
    for x, y, turned in choices:
        if clearance.grow(branches, [(x + dx, y + dy) for dx, dy in turned]):
            return True
    for (_, p), place in zip(branches, old):
        xs[p], ys[p] = place
    for a, b in segments:
        clearance.add(a, b)
    return False


def _better_positions(
    clearance: Clearance, costs: PointCost, stem: list[int], offsets: list[Point]
) -> list[tuple[int, int, list[Point]]]:
    """The best positions for the root, each with the offsets of the tree's points from there."""
    xs, ys, parent, root = clearance.xs, clearance.ys, stem[0], stem[-1]
    at_parent, at_root = clearance.wedge(parent, stem[1]), clearance.wedge(root, stem[-2])
    now = (
        ray_cost(at_parent, xs[stem[1]], ys[stem[1]])
        + _root_cost(at_root, 0, xs[stem[-2]] - xs[root], ys[stem[-2]] - ys[root])
        - 0.01
    )
    for a, b in pairwise(stem[1:]):
        now += BEND + abs(xs[a] - xs[b]) + abs(ys[a] - ys[b])
    positions = [(xs[p] + dx, ys[p] + dy) for p in stem for dx, dy in NEARBY + FURTHER]
    positions += elbows(xs[root], ys[root], xs[parent], ys[parent])
    apart = clearance.figure.unit**2
    near = [(0.0, x, y) for x, y in dict.fromkeys(positions) if (x - xs[parent]) ** 2 + (y - ys[parent]) ** 2 >= apart]
    rated = add_ray_costs(near, at_parent, now)
    choices = []
    for turns in range(4 if len(offsets) > 1 and rated else 1):
        (left, *_, right), (top, *_, bottom) = (sorted((0, *values)) for values in zip(*offsets))
        for cost, x, y in rated:
            cost += _root_cost(at_root, turns, xs[parent] - x, ys[parent] - y) + (_TURN if turns else 0)
            if cost < now and (cost := cost + costs.overhang(x + left, y + top, x + right, y + bottom)) < now:
                choices.append((cost, x, y, offsets))
        offsets = [(-dy, dx) for dx, dy in offsets]
    choices.sort()
    # The cheapest positions are often taken, so a thinner sample of the others follows them.
    sample = choices[: _TREE_TRIES // 2] + choices[_TREE_TRIES // 2 :: 1 + 2 * len(choices) // _TREE_TRIES]
    return [choice[1:] for choice in sample]


def _root_cost(wedge: Wedge, turns: int, dx: int, dy: int) -> float:
    if not wedge.width:
        return 0
    turn = (bearing(dx, dy) - wedge.start - 90 * turns) % 360
    return angle_cost(min(turn, wedge.width - turn), wedge.least) if 0 < turn < wedge.width else 1e9
