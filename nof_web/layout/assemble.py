"""The last step of the layout: the figures of all parts become one drawing."""

from __future__ import annotations

from math import gcd, lcm

from nof_web.layout.compact.packing import pack
from nof_web.layout.figure import Figure
from nof_web.layout.geometry import Layout, Point
from nof_web.layout.prepare.parts import Part
from nof_web.options import Options
from nof_web.solve.solution import Solution


def assemble(solution: Solution, options: Options, parts: list[Part], figures: list[Figure]) -> Layout:
    """Pack the figures, on the coarsest grid that holds them all."""
    plane, sketch = solution.embedded.plane, solution.embedded.sketch
    unit = lcm(*(figure.unit for figure in figures))
    for figure in figures:
        figure.scale(unit // figure.unit)
    boxes = [figure.bounds() for figure in figures]
    sketched = [min(sketch[v] for v in part.vertices) for part in parts] if sketch else None
    gap = unit if plane.edge_count == 0 else 3 * unit // 2
    corners = pack([(right - left, bottom - top) for left, top, right, bottom in boxes], gap, sketched)
    points: list[Point] = [(0, 0)] * plane.vertex_count
    bends: list[list[Point]] = [[] for _ in range(plane.edge_count)]
    for part, figure, box, corner in zip(parts, figures, boxes, corners):
        placed = [(x - box[0] + corner[0], y - box[1] + corner[1]) for x, y in zip(figure.xs, figure.ys)]
        for v, point in zip(part.vertices, placed):
            points[v] = point
        for edge, route in zip(part.edges, figure.routes):
            bends[edge] = [placed[p] for p in route[1:-1]]
    step = gcd(unit, *(c for line in (points, *bends) for point in line for c in point))
    points, *bends = ([(x // step, y // step) for x, y in line] for line in (points, *bends))
    return Layout(solution, options, points, bends, unit // step)
