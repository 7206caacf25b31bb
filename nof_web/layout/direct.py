"""A layout from bare geometry: its faces are counted from what is drawn, and its bound is proved afterwards."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from nof_web.graph.embedded import Embedded
from nof_web.graph.embedding.positions import embed_sketch
from nof_web.graph.embedding.valid_drawing import CrossingAtBendError, plane_of
from nof_web.graph.model import Edge, Graph, Position, Vertex
from nof_web.graph.plane import PlaneGraph
from nof_web.graph.segments import turn
from nof_web.layout.geometry import Layout, Point
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.dispatch import solve
from nof_web.solve.fixed import solve_fixed
from nof_web.solve.solution import Solution

NOT_PLANAR = "The drawing has crossings. The count and its bound hold for this planarization."


def layout_of(
    graph: Graph,
    options: Options,
    points: Sequence[Point],
    routes: Sequence[Sequence[Point]],
    monitor: Monitor,
    *,
    unit: int = 1,
    fewest: Solution | None = None,
) -> Layout:
    """The layout with these points for the vertices, and these polylines for the edges; an empty one leaves it out.

    No edges may overlap or touch, run through a vertex, or cross three in a point. Crossings may lie between grid
    points. Without any, the bound is that of `fewest`, the solution of the default goal, which is found if not given.
    """
    layout = counted_layout(graph, options, points, routes, unit, monitor)
    solution, embedded = layout.solution, layout.solution.embedded
    plain = replace(options, at_most=None, pins=(), constrained=None)
    if embedded.crossings:
        best = solve_fixed(embedded, plain, monitor)
        embedded = replace(embedded, notes=(NOT_PLANAR,))
    else:
        best = fewest or solve(graph, replace(plain, embedding="any"), monitor)
        embedded = replace(embedded, kept=best.embedded.kept, notes=best.embedded.notes)
    return replace(
        layout, solution=replace(solution, embedded=embedded, lower_bound=best.lower_bound, method=best.method)
    )


def counted_layout(
    graph: Graph,
    options: Options,
    points: Sequence[Point],
    routes: Sequence[Sequence[Point]],
    unit: int = 1,
    monitor: Monitor | None = None,
) -> Layout:
    """As `layout_of`, but with the bound 0, which takes no solver."""
    lines = [without_straight_bends(route) for route in routes]
    embedded, places = _embedded(graph, points, lines, monitor or Monitor())
    plane = embedded.plane
    bends: list[list[Point]] = [[] for _ in range(plane.edge_count)]
    faces: set[int] = set()
    for line, path in zip(lines, embedded.paths):
        at = 0  # the segment of `line` on which the piece starts
        for dart in path:
            start = at
            end = places[plane.origin[dart ^ 1]]
            at = len(line) - 2 if dart == path[-1] else _segment_with(line, start, end)
            inner = line[start + 1 : at + 1]
            bends[dart >> 1] = inner[::-1] if dart & 1 else inner
            if any(a[0] != b[0] and a[1] != b[1] for a, b in pairwise(line[start : at + 2])):
                faces.update((plane.face[dart], plane.face[dart ^ 1]))
            at += line[at + 1] == end  # it bends in the crossing
    rounded = [(round(x), round(y)) for x, y in places]
    solution = Solution(embedded, frozenset(faces), 0, "none")
    return Layout(solution, options, rounded, bends, unit, routes=lines, crossing_places=places[len(points) :])


def without_straight_bends(route: Sequence[Point]) -> list[Point]:
    """
    >>> without_straight_bends([(0, 0), (1, 1), (1, 1), (2, 2), (2, 5)])
    [(0, 0), (2, 2), (2, 5)]
    """
    line: list[Point] = []
    for point in route:
        if len(line) > 1 and turn(line[-2], line[-1], point) == 0:
            line.pop()
        if not line or point != line[-1]:
            line.append(point)
    return line


def _embedded(
    graph: Graph, points: Sequence[Point], lines: list[list[Point]], monitor: Monitor
) -> tuple[Embedded, list[Position]]:
    """The plane graph of the geometry, and where each of its vertices is."""
    if not points:
        return Embedded(graph, PlaneGraph([]), [], kept=False), []
    ends = [pair for pair, line in zip(graph.ends, lines) if line]
    drawn = list(filter(None, lines))
    try:
        plane, found, places = plane_of(points, ends, drawn, monitor)
    except CrossingAtBendError:
        vertices = [Vertex(v, position=point) for v, point in enumerate(points)]
        edges = [Edge(u, v, bends=tuple(line[1:-1])) for (u, v), line in zip(ends, drawn)]
        swept = embed_sketch(Graph(vertices, edges), sys.maxsize)
        plane, found, places = swept.plane, swept.paths, swept.sketch or []
    paths = iter(found)
    return Embedded(graph, plane, [next(paths) if line else [] for line in lines], kept=False), places


def _segment_with(line: list[Point], start: int, crossing: Position) -> int:
    """The first segment from `start` on that holds the crossing, whose coordinates are right up to rounding."""
    x, y = crossing
    for at in range(start, len(line) - 2):
        (ax, ay), (bx, by) = line[at : at + 2]
        dx, dy = bx - ax, by - ay
        square = dx * dx + dy * dy
        if abs(dx * (y - ay) - dy * (x - ax)) <= 1e-10 * square and 0 < dx * (x - ax) + dy * (y - ay) <= square:
            return at
    return len(line) - 2
