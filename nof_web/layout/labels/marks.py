"""The sizes of text and vertices, and the arrowheads.

If all vertex labels are short, they stand inside discs, and need no room of their own. Otherwise vertices are dots,
with their labels beside them. Both grow where a drawing of modest size would be hard to read when fitted to a pane.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from nof_web.graph.model import Position
from nof_web.layout.geometry import Layout
from nof_web.layout.labels.obstacles import (
    Box,
    Grid,
    Obstacle,
    box_around,
    cell_size,
    direction,
    distance_to,
    grown,
    length,
    reach_of,
    span_of,
)
from nof_web.measure.text import text_width

DOT_RADIUS = 0.3  # in ems, like the next two
ARROW_LENGTH = 0.68
ARROW_HALF_WIDTH = 0.25

PANE = (1.15, 1.0)  # the shape that a drawing is fitted into

_LEGIBLE_HEIGHT = 42  # of the pane, in ems: 14 pixels in a pane of 600
_MODEST = 150  # vertices and crossings; a larger drawing is read by zooming in
_FONT_SIZES = (0.36, 0.75)  # the least and the most, in units
_DISC_RADII = (0.28, 0.38)
_SHORT = 2.05  # in ems: three digits, or two ideographs
_CAPITAL_HEIGHT = 0.72


@dataclass(frozen=True, slots=True)
class Sizes:
    font: float
    radius: float
    inside: bool  # vertex labels stand inside their discs

    def times(self, factor: float) -> Sizes:
        return Sizes(self.font * factor, self.radius * factor, self.inside)


def fits_inside(texts: Sequence[tuple[str, ...]]) -> bool:
    """Whether the vertex labels are short. A letter and the number of a vertex always is."""
    limit = max(_SHORT, text_width(f"0{len(texts)}"))
    return any(texts) and all(len(lines) == 1 and text_width(lines[0]) <= limit for lines in texts if lines)


def is_modest(layout: Layout) -> bool:
    return len(layout.points) <= _MODEST


def pane_height(box: Box) -> float:
    """Of the smallest pane that holds the box."""
    return max((box[2] - box[0]) / PANE[0], (box[3] - box[1]) / PANE[1])


def sizes_for(layout: Layout, texts: Sequence[tuple[str, ...]]) -> Sizes:
    """`texts` are the lines of each vertex's label."""
    legible = pane_height(box_around(layout.points)) / _LEGIBLE_HEIGHT if is_modest(layout) else 0
    if not fits_inside(texts):
        font = _within(legible, _FONT_SIZES, layout.unit)
        return Sizes(font, DOT_RADIUS * font, inside=False)
    widest = max(text_width(lines[0]) for lines in texts if lines)
    font_per_radius = min(1.2, 1.8 / length(widest, _CAPITAL_HEIGHT))
    radius = free_radius(layout, _within(legible / font_per_radius, _DISC_RADII, layout.unit))
    return Sizes(radius * font_per_radius, radius, inside=True)


def obstacles_of(layout: Layout) -> Grid[Obstacle]:
    """The vertices and the segments of the edges."""
    embedded = layout.solution.embedded
    grid = Grid[Obstacle](cell_size(layout.points, 1.5 * layout.unit))
    for v, point in enumerate(layout.points[: len(embedded.graph.vertices)]):
        grid.add_along(Obstacle.between("node", v, point, point), point, point)
    for edge in range(len(embedded.paths)):
        for a, b in pairwise(layout.route(edge)):
            grid.add_along(Obstacle.between("edge", edge, a, b), a, b)
    return grid


def rays_at(layout: Layout, vertex: int) -> list[Position]:
    """The directions in which edges leave a vertex, clockwise."""
    return [direction(*layout.dart_points(dart)[:2]) for dart in layout.solution.embedded.plane.rotation[vertex]]


def arrowheads(layout: Layout, sizes: Sizes, plates: Mapping[int, Box]) -> dict[int, list[Position]]:
    """Per directed edge a triangle, tip first. In a tight fan of edges it stands back, to where there is room."""
    embedded = layout.solution.embedded
    arrows, crowding = {}, dict[int, float]()
    for index, (edge, path) in enumerate(zip(embedded.graph.edges, embedded.paths)):
        if not (edge.directed and path):
            continue
        if path[-1] ^ 1 not in crowding:
            crowding.update(_crowding(layout, edge.target))
        *_, before, (x, y) = layout.route(index)
        (dx, dy), reach = direction((x, y), before), length(before[0] - x, before[1] - y)
        em = max(sizes.font / 2, min(sizes.font, (reach - 2.3 * sizes.radius) / ARROW_LENGTH))  # less on a short edge
        size, half = ARROW_LENGTH * em, ARROW_HALF_WIDTH * em
        if edge.target in plates:
            back = reach_of(plates[edge.target], dx, dy)
        else:
            back = max(sizes.radius, min(2 * half / crowding[path[-1] ^ 1] - size, reach / 2 - size, 2.5 * sizes.font))
        base_x, base_y = x + (back + size) * dx, y + (back + size) * dy
        corners = [(base_x - side * dy, base_y + side * dx) for side in (half, -half)]
        arrows[index] = [(x + back * dx, y + back * dy), *corners]
    return arrows


def _within(wanted: float, limits: tuple[float, float], unit: int) -> float:
    return min(max(wanted, limits[0] * unit), limits[1] * unit)


def _crowding(layout: Layout, vertex: int) -> Iterator[tuple[int, float]]:
    """Per dart of the vertex, how far its nearer neighbour is after one unit of length."""
    darts, rays = layout.solution.embedded.plane.rotation[vertex], rays_at(layout, vertex)
    gaps = [length(a[0] - b[0], a[1] - b[1]) or 2 for a, b in pairwise(rays + rays[:1])]
    return ((dart, min(gaps[i - 1], gaps[i])) for i, dart in enumerate(darts))


def free_radius(layout: Layout, radius: float) -> float:
    """The given radius, or less if a disc would come close to another disc or to an edge that is not its own."""
    graph, points = layout.solution.embedded.graph, layout.points
    reach = radius / 0.4
    grid = Grid[int](cell_size(points, 1.5 * layout.unit))
    for v, (x, y) in enumerate(points[: len(graph.vertices)]):
        for other in grid.along((x, y), (x, y)):
            radius = min(radius, 0.4 * length(points[other][0] - x, points[other][1] - y))
        grid.add(v, grown((x, y, x, y), reach))
    for index, edge in enumerate(graph.edges):
        for a, b in pairwise(layout.route(index)):
            zone = grown(span_of(a, b), reach / 2)
            for v in grid.along(a, b):
                x, y = points[v]
                if zone[0] < x < zone[2] and zone[1] < y < zone[3] and v != edge.source and v != edge.target:
                    radius = min(radius, 0.8 * distance_to((x, y), a, b))
    return radius
