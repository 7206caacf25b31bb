"""Loops as small, regular ears.

A loop with a slanted end is redrawn between the same two directions, along a small square around its vertex. So its
outer segments are horizontal or vertical, compaction lays them close to the box, and the same faces are slanted.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from nof_web.graph.model import Position
from nof_web.graph.spatial_index import SpatialIndex
from nof_web.layout.boxes import distance_to
from nof_web.layout.geometry import Layout
from nof_web.layout.refine.bearings import bearing

_CORNERS = ((45, (1, 1)), (135, (-1, 1)), (225, (-1, -1)), (315, (1, -1)))


def with_regular_loops(layout: Layout, routes: list[list[Position]]) -> list[list[Position]]:
    """The routes with each loop redrawn that is not crossed and holds nothing but such loops."""
    embedded = layout.solution.embedded
    plane, edges = embedded.plane, embedded.graph.edges
    edge_of = {
        path[0] >> 1: index
        for index, (edge, path) in enumerate(zip(edges, embedded.paths))
        if edge.source == edge.target and len(path) == 1
    }
    if not edge_of:
        return routes
    segments = [segment for route in routes for segment in pairwise(route)]
    segments += [(point, point) for point in layout.points[: len(embedded.graph.vertices)]]
    index, redrawn = SpatialIndex[int](4 * layout.unit), list(routes)
    for s, segment in enumerate(segments):
        index.add(s, index.along(*segment))
    for v in sorted({edges[edge].source for edge in edge_of.values()}):
        x, y = centre = layout.points[v]
        near = index.find(index.over(x - layout.unit, y - layout.unit, x + layout.unit, y + layout.unit))
        free = min([layout.unit, *(distance_to(centre, *segments[s]) for s in near if centre not in segments[s])])
        rays = [(dart, _ray(layout, dart)) for dart in plane.rotation[v]]
        ears = _ears(layout, rays, edge_of)
        deepest = max((depth for _, _, depth in ears), default=1)
        for first, last, depth in ears:
            (dart, start), (_, end) = rays[first], rays[last]
            size = 0.6 * free * (depth + 1) / (deepest + 1)
            line = [centre, *((x + size * dx, y + size * dy) for dx, dy in _along_square(start, end)), centre]
            edge = edge_of[dart >> 1]
            redrawn[edge] = line if dart == embedded.paths[edge][0] else line[::-1]
    return redrawn


def _ray(layout: Layout, dart: int) -> Position:
    """The direction of a dart, scaled to end on the unit square."""
    (x, y), (next_x, next_y) = layout.dart_points(dart)[:2]
    reach = max(abs(next_x - x), abs(next_y - y)) or 1
    return (next_x - x) / reach, (next_y - y) / reach


def _ears(layout: Layout, rays: Sequence[tuple[int, Position]], loops: dict[int, int]) -> list[tuple[int, int, int]]:
    """The loops to redraw: the places of their two darts in `rays`, clockwise, and how many deep they nest."""
    plane = layout.solution.embedded.plane
    ears: dict[int, tuple[int, int, int]] = {}
    opened: list[list[int]] = []  # the place of a first dart, and the depth of the ears that have followed it
    for i in [*range(len(rays))] * 2:
        dart, ray = rays[i]
        if dart >> 1 not in loops:
            opened.clear()
        elif opened and rays[opened[-1][0]][0] == dart ^ 1:
            first, inner = opened.pop()
            face = plane.face[dart]
            is_empty = face and len(plane.walks[face]) == 1 and face not in plane.host_face
            if is_empty and (all(ray) or all(rays[first][1])) and _is_clockwise(layout.dart_points(dart ^ 1)):
                ears.setdefault(dart >> 1, (first, i, inner + 1))
                if opened:
                    opened[-1][1] = max(opened[-1][1], inner + 1)
            else:
                opened[:] = [[i, 0]]
        else:
            opened.append([i, 0])
    return list(ears.values())


def _is_clockwise(ring: Sequence[tuple[int, int]]) -> bool:
    return sum(a[0] * b[1] - a[1] * b[0] for a, b in pairwise(ring)) > 0


def _along_square(start: Position, end: Position) -> list[Position]:
    """Clockwise along the unit square from one of its points to another."""
    first = bearing(*start)
    sweep = (bearing(*end) - first) % 360
    passed = sorted(((angle - first) % 360, corner) for angle, corner in _CORNERS if corner not in (start, end))
    return [start, *(corner for turn, corner in passed if turn < sweep), end]
