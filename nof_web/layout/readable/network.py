"""A network under the goal `readable`: each component is drawn on its own, and they are packed side by side."""

from __future__ import annotations

from math import lcm

from nof_web.graph.embedding.left_right import Ends, darts_around
from nof_web.graph.plane import connected_components
from nof_web.graph.segments import Point
from nof_web.layout.compact.packing import SCREEN, pack
from nof_web.layout.readable.component import draw_connected
from nof_web.layout.readable.geometry import Geometry
from nof_web.monitor import Monitor


def draw_network(n: int, ends: Ends, aspect: float, quick: bool, monitor: Monitor) -> Geometry:
    darts = darts_around(n, ends)
    _, components = connected_components(darts, [v for pair in ends for v in pair])
    drawn: dict[tuple[tuple[int, int], ...], Geometry] = {}  # equal components are drawn once, and so look alike
    parts = []
    for members in map(sorted, components):
        number = {v: i for i, v in enumerate(members)}
        edges = sorted({dart >> 1 for v in members for dart in darts[v]})
        own = tuple((number[ends[edge][0]], number[ends[edge][1]]) for edge in edges)
        if own not in drawn:
            drawn[own] = _lying(draw_connected(len(members), own, aspect, quick, monitor).reduced(), aspect)
        parts.append((members, edges, drawn[own]))
    unit = lcm(*(drawing.unit for drawing in drawn.values()))
    sizes = [drawing.moved(unit // drawing.unit).extent()[1] for _, _, drawing in parts]
    gap = unit if not ends else 2 * unit
    corners = pack([(round(aspect) * (width + gap) - gap, height) for width, height in sizes], gap)
    points: list[Point] = [(0, 0)] * n
    routes: list[list[Point]] = [[] for _ in ends]
    for (members, edges, drawing), (x, y) in zip(parts, corners):
        placed = drawing.moved(unit // drawing.unit, x // round(aspect), y)
        for v, point in zip(members, placed.points):
            points[v] = point
        for edge, route in zip(edges, placed.routes):
            routes[edge] = route
    return Geometry(points, routes, unit)


def _lying(drawing: Geometry, aspect: float) -> Geometry:
    """A tall drawing is laid on its side, and so shown larger, unless its cells are wider than a screen."""
    width, height = drawing.extent()[1]
    return drawing.transposed() if height > width and aspect < SCREEN[0] / SCREEN[1] else drawing
