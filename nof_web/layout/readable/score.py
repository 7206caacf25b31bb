"""The one score that decides between finished drawings of a connected graph. It has the annealer's weights."""

from __future__ import annotations

from itertools import pairwise
from math import fsum, sqrt

from nof_web.graph.embedding.left_right import Ends
from nof_web.graph.model import Edge, Graph, Vertex
from nof_web.graph.segments import Point, distance_to_segment
from nof_web.graph.spatial_index import SpatialIndex
from nof_web.layout.direct import counted_layout
from nof_web.layout.readable.geometry import Geometry
from nof_web.options import Options
from nof_web.place.grid.lattice import TURN, angle_of, sharpness, wide_enough
from nof_web.place.grid.weights import Weights

_CRAMPED = 8  # per vertex with a cramped angle
_SOURCES = 40  # the stress of a larger graph is that of the distances from this many of its vertices


def score(drawing: Geometry, ends: Ends, weights: Weights) -> float:
    """Lower is better. Lengths are in units of the room that the vertices have, as `room` gives it."""
    graph = Graph([Vertex(v) for v in range(len(drawing.points))], [Edge(u, v) for u, v in ends])
    solution = counted_layout(graph, Options(), drawing.points, drawing.routes).solution
    faces, crossings = len(solution.faces), solution.embedded.crossings
    unit, (width, height) = room(drawing, ends), drawing.extent()[1]
    total = weights.stress * len(drawing.points) * stress(drawing.points, ends)
    total += weights.area * (width / unit + 1) * (height / unit + 1) + weights.face * faces
    total += weights.crossing * crossings
    angles: list[list[int]] = [[] for _ in drawing.points]
    for (u, v), route in zip(ends, drawing.routes):
        steps = [(b[0] - a[0], b[1] - a[1]) for a, b in pairwise(route)]
        bends = len(steps) - 1  # among crossings, each further bend makes an edge harder to follow
        total += weights.bend * (bends * (bends + 1) / 2 if crossings else bends)
        total += weights.length * fsum(sqrt(dx * dx + dy * dy) for dx, dy in steps) / unit
        if slants := [abs(dx) == abs(dy) for dx, dy in steps if dx and dy]:
            total += weights.diagonal if all(slants) else weights.oblique
        angles[u].append(angle_of(*steps[0]))
        angles[v].append(angle_of(*steps[-1]) ^ TURN // 2)
    for around in filter(None, angles):
        around.sort()
        gaps = [b - a for a, b in pairwise([*around, around[0] + TURN])]
        total += _CRAMPED * (min(gaps) * len(gaps) < weights.cramped * TURN)
        total += weights.sharp_angle * fsum(sharpness(max(1, gap), wide_enough(len(around))) for gap in gaps)
    return total


def stress(points: list[Point], ends: Ends) -> float:
    """0 if distances in the picture are proportional to those in the graph, and near 1 if they tell nothing.

    >>> stress([(0, 0), (5, 0), (10, 0)], [(0, 1), (1, 2)])
    0.0
    """
    neighbours: list[list[int]] = [[] for _ in points]
    for u, v in ends:
        neighbours[u].append(v)
        neighbours[v].append(u)
    ratios = []
    for start in range(0, len(points), -(-len(points) // _SOURCES) or 1):
        (x, y), steps, reached = points[start], {start: 0}, [start]
        for v in reached:
            for w in neighbours[v]:
                if w not in steps:
                    steps[w] = steps[v] + 1
                    reached.append(w)
                    ratios.append(sqrt((points[w][0] - x) ** 2 + (points[w][1] - y) ** 2) / steps[w])
    total = fsum(ratios)
    return 1 - total * total / fsum(ratio * ratio for ratio in ratios) / len(ratios) if ratios else 0.0


def room(drawing: Geometry, ends: Ends) -> float:
    """The least distance between two vertices, or twice that from a vertex to a foreign edge, but at most a cell."""
    size, points = drawing.unit, drawing.points
    index = SpatialIndex[int](size)
    for v, (x, y) in enumerate(points):
        index.add(v, index.over(x - size, y - size, x + size, y + size))
    pieces = [((v, v), point, point, 1) for v, point in enumerate(points)]
    pieces += [((u, v), a, b, 2) for (u, v), route in zip(ends, drawing.routes) for a, b in pairwise(route)]
    rooms = (
        factor * distance_to_segment(points[v], a, b)
        for own, a, b, factor in pieces
        for v in index.find(index.along(a, b)).difference(own)
    )
    return min([size, *rooms])
