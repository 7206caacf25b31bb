"""Sliding the vertices of degree two along their paths, which leaves every line where it is.

Compaction is indifferent to where a vertex sits between two collinear edges, so straight paths are divided evenly.
It also cannot shorten a side that is full of vertices, so some of them go around a corner to a side with room.
"""

from __future__ import annotations

from itertools import pairwise

from nof_web.layout.geometry import Point
from nof_web.layout.refine.clearance import Clearance


def divide_paths_evenly(clearance: Clearance, around_corners: bool) -> bool:
    """Divide each side evenly, or else only move vertices `around_corners`, and say whether any did."""
    xs, ys, unit, went = clearance.xs, clearance.ys, clearance.figure.unit, False
    for path in _paths(clearance):
        points = [(xs[p], ys[p]) for p in path]
        ends = [0, *(i for i, (a, b) in enumerate(zip(points, points[2:]), 1) if a[0] != b[0] and a[1] != b[1])]
        ends.append(len(path) - 1)
        sides = [(points[i], points[j]) for i, j in pairwise(ends)]
        counts = [j - i for i, j in pairwise(ends)]
        if around_corners and (shared := _shared_out(sides, counts, unit)) != counts:
            went |= _slide(clearance, path, _divided(sides, shared, unit))
        elif not around_corners:
            _slide(clearance, path, _divided(sides, counts, unit))
    return went


def _paths(clearance: Clearance) -> list[list[int]]:
    """The maximal paths of horizontal and vertical segments whose inner points are vertices of degree two."""
    xs, ys, around = clearance.xs, clearance.ys, clearance.around
    inner = {
        v
        for v in range(clearance.figure.solid_count)
        if len(around[v]) == 2 and all(xs[q] == xs[v] or ys[q] == ys[v] for q in around[v])
    }
    paths = []
    for v in sorted(inner):
        for start in around[v]:
            if v in inner and start not in inner:
                path = [start, v]
                while path[-1] in inner:
                    path.append(sum(around[path[-1]]) - path[-2])
                paths.append(path)
    return [path for path in paths if path[1] < path[-2] or (path[1] == path[-2] and path[0] < path[-1])]


def _shared_out(sides: list[tuple[Point, Point]], counts: list[int], unit: int) -> list[int]:
    """The number of edges for each side: a full side gives one to the side with the most room, if that is a unit."""
    counts = counts.copy()
    room = [abs(b[0] - a[0]) + abs(b[1] - a[1]) - unit * count for (a, b), count in zip(sides, counts)]
    for full in [i for i in range(len(sides)) if not room[i]]:
        if counts[full] > 1 and (most := max(room)) >= unit:
            taker = room.index(most)
            counts[full], counts[taker] = counts[full] - 1, counts[taker] + 1
            room[taker] -= unit
    return counts


def _divided(sides: list[tuple[Point, Point]], counts: list[int], unit: int) -> list[Point]:
    """The positions of a path's inner vertices, at whole units where the length of the side allows."""
    positions = []
    for ((ax, ay), (bx, by)), count in zip(sides, counts):
        length = abs(bx - ax) + abs(by - ay)
        step = 1 if length % unit or length % count == 0 else unit
        for i in range(1, count + 1):
            way = step * (i * length // (step * count))
            positions.append((ax + (bx - ax) * way // length, ay + (by - ay) * way // length))
    return positions[:-1]


def _slide(clearance: Clearance, path: list[int], positions: list[Point]) -> bool:
    """Leave the path as it is if a vertex would come too close to something."""
    old = [(clearance.xs[p], clearance.ys[p]) for p in path[1:-1]]
    if positions == old or not clearance.may_go_on():
        return False
    clearance.slide(path, positions)
    if all(map(clearance.has_room, path[1:-1])):
        return True
    clearance.slide(path, old)
    return False
