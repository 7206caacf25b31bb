"""The sizes and the labels that a layout is painted with.

A layout from `with_sizes` brings them. Any other stays on its grid, and gets dots or small discs that are scaled to it.
These grow where a drawing of modest size would be hard to read when fitted to a pane.
"""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise
from math import sqrt

from nof_web.graph.spatial_index import SpatialIndex
from nof_web.layout.boxes import box_around, distance_to, length
from nof_web.layout.geometry import Layout, Lettering, Point
from nof_web.layout.labels.placement import with_scaled_text
from nof_web.measure.sizes import DOT, FONT_SIZE, Sizes, measure
from nof_web.monitor import Monitor

_PANE = (675, 590)  # pixels, in which text of a modest drawing should have its full size
_MODEST = 150  # vertices and crossings; a larger drawing is read by zooming in
_FONT_SIZES = (0.36, 0.75)  # the least and the most beside dots, in units
_DISC_RADII = (0.28, 0.38)
_TO_VERTEX, _TO_EDGE = 0.4, 0.8  # the largest radius of a disc, per distance to another vertex and to a foreign edge
_TO_SQUARE = 0.98  # and per radius at which the square around it would meet another one, a bend or a foreign edge


def lettering_of(layout: Layout, shown: bool = True) -> Lettering:
    """`layout.lettering`, or else dots or small discs with text that is scaled down to fit the grid.

    Unless the text is `shown`, boxes are empty and there is no label.
    """
    if lettering := layout.lettering:
        if shown:
            return lettering
        empty = [replace(size, cells=()) for size in lettering.sizes.vertices]
        return Lettering(Sizes(empty, {}, lettering.sizes.look), {}, lettering.pixel)
    graph, unit = layout.solution.embedded.graph, layout.unit
    sizes = measure(graph, replace(layout.options, vertices="dots")) if shown else None
    sizes = sizes or Sizes([DOT] * len(graph.vertices), {}, "dots")
    left, top, right, bottom = box_around(layout.points)
    pixel = max((right - left) / _PANE[0], (bottom - top) / _PANE[1]) if len(layout.points) <= _MODEST else 0
    if sizes.look == "discs":
        half = sizes.vertices[0].width / 2
        pixel = _free_radius(layout, min(max(pixel * half, _DISC_RADII[0] * unit), _DISC_RADII[1] * unit)) / half
    else:
        pixel = min(max(pixel, _FONT_SIZES[0] * unit / FONT_SIZE), _FONT_SIZES[1] * unit / FONT_SIZE)
    return with_scaled_text(layout, sizes, Monitor(), pixel) if sizes.labels else Lettering(sizes, {}, pixel)


def _free_radius(layout: Layout, radius: float) -> float:
    """The given radius, or less if a disc would come close to another disc or to an edge that is not its own."""
    graph, points = layout.solution.embedded.graph, layout.points
    left, top, right, bottom = box_around(points)
    index = SpatialIndex[int](max(1.5 * layout.unit, sqrt((right - left) * (bottom - top) / len(points))))
    reach = radius / _TO_VERTEX
    for v, (x, y) in enumerate(points[: len(graph.vertices)]):
        for other in index.find(index.over(x, y, x, y)):
            dx, dy = points[other][0] - x, points[other][1] - y
            radius = min(radius, _TO_VERTEX * length(dx, dy), _TO_SQUARE * max(abs(dx), abs(dy)) / 2)
        index.add(v, index.over(x - reach, y - reach, x + reach, y + reach))
    for number, edge in enumerate(graph.edges):
        for a, b in pairwise(layout.route(number)):
            left, right = min(a[0], b[0]) - reach / 2, max(a[0], b[0]) + reach / 2
            top, bottom = min(a[1], b[1]) - reach / 2, max(a[1], b[1]) + reach / 2
            for v in index.find(index.along(a, b)):
                x, y = points[v]
                if not (left < x < right and top < y < bottom) or (x, y) in (a, b):
                    continue
                radius = min(radius, _TO_SQUARE * _square_touching((x, y), a, b))
                if v != edge.source and v != edge.target:
                    radius = min(radius, _TO_EDGE * distance_to((x, y), a, b))
    return radius


def _square_touching(centre: Point, a: Point, b: Point) -> float:
    """Half the side of the square around `centre` that touches a segment."""
    ax, ay, bx, by = a[0] - centre[0], a[1] - centre[1], b[0] - centre[0], b[1] - centre[1]
    off_line = abs(ax * by - ay * bx) / (abs(bx - ax) + abs(by - ay))
    return max(off_line, min(ax, bx), -max(ax, bx), min(ay, by), -max(ay, by))
