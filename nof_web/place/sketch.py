"""Positions for a graph that has none: evenly spread, and free of crossings if the graph is planar."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise
from math import fsum, sqrt

from nof_web.graph.embedding.embed import stated_plane
from nof_web.graph.embedding.left_right import Ends, darts_around
from nof_web.graph.embedding.positions import UnusableSketchError
from nof_web.graph.model import Graph, Position
from nof_web.graph.plane import PlaneGraph, connected_components
from nof_web.monitor import Monitor
from nof_web.place.component import draw_component, is_crossing_free
from nof_web.place.stress import Spot

EDGE_LENGTH = 60
ASPECT = 1.5  # width over height of the rows of components


def readable_sketch(graph: Graph, monitor: Monitor | None = None) -> Graph:
    """The graph with new positions, in which an ordinary edge is about 60 units long.

    The sketch shows `graph.rotation` if there is one; only then do loops and parallel edges get bends.

    >>> from nof_web.graph.model import Edge, Vertex
    >>> [v.position for v in readable_sketch(Graph([Vertex("a"), Vertex("b")], [Edge(0, 1)])).vertices]
    [(0, 0), (60, 0)]
    """
    ends, plane, bends = _simple_graph(graph)
    n = len(graph.vertices) + sum(map(len, bends))
    around = plane.rotation if plane else darts_around(n, ends)
    _, components = connected_components(around, [v for pair in ends for v in pair])
    pictures = []
    for members in components:
        place = {v: i for i, v in enumerate(members)}
        edges = {d >> 1: 0 for v in members for d in around[v]}
        number = {edge: i for i, edge in enumerate(edges)}
        own_ends = [(place[ends[edge][0]], place[ends[edge][1]]) for edge in edges]
        own_plane = plane and PlaneGraph([[2 * number[d >> 1] + (d & 1) for d in around[v]] for v in members])
        spots = draw_component(len(members), own_ends, own_plane, monitor or Monitor())
        pictures.append(_rounded(upright(spots, own_ends), own_ends))
    at = {v: point for members, picture in zip(components, _in_rows(pictures)) for v, point in zip(members, picture)}
    return replace(
        graph,
        vertices=[replace(vertex, position=at[v]) for v, vertex in enumerate(graph.vertices)],
        edges=[replace(edge, bends=tuple(at[v] for v in own)) for edge, own in zip(graph.edges, bends)],
    )


def _simple_graph(graph: Graph) -> tuple[Ends, PlaneGraph | None, list[range]]:
    """A simple graph to draw, its embedding if that is stated, and per input edge the further vertices on it.

    Where an embedding is stated, loops and repeated edges are subdivided. Otherwise they are just dropped.
    """
    pairs = [(min(pair), max(pair)) for pair in graph.ends]
    try:
        plane = None if graph.rotation is None else stated_plane(graph, graph.rotation)
    except UnusableSketchError:
        plane = None
    if plane is None:
        return [(u, v) for u, v in dict.fromkeys(pairs) if u != v], None, [range(0)] * len(pairs)
    ends: list[tuple[int, int]] = []
    new_dart: list[int] = []
    inner: list[list[int]] = []  # the rotations of the further vertices
    bends, seen = [], set()
    for (u, v), pair in zip(graph.ends, pairs):
        start, first = plane.vertex_count + len(inner), 2 * len(ends)
        bends.append(range(start, start + (2 if u == v else pair in seen)))
        seen.add(pair)
        ends += pairwise((u, *bends[-1], v))
        new_dart += first, 2 * len(ends) - 1
        inner += ([d, d + 1] for d in range(first + 1, 2 * len(ends) - 1, 2))
    rotation = [[new_dart[d] for d in around] for around in plane.rotation] + inner
    return ends, PlaneGraph(rotation, [new_dart[d] for d in plane.outline if d >= 0]), bends


def upright(spots: list[Spot], ends: Ends) -> list[complex]:
    """Turn a drawing so that it lies wide and, if it is like a grid, its edges run along the axes."""
    points = [complex(*spot) for spot in spots]
    middle = _mean(points)
    points = [point - middle for point in points]
    turn = _half_angle(_mean([point * point for point in points]))
    sides = [(points[u] - points[v]) / turn for u, v in ends]
    squares = [side / side.conjugate() for side in sides if side]
    if _length(gridness := _mean([square * square for square in squares])) > 0.4:
        turn *= _half_angle(_half_angle(gridness))
    return [point / turn for point in points]


def _mean(points: list[complex]) -> complex:
    return complex(fsum(p.real for p in points), fsum(p.imag for p in points)) / max(1, len(points))


def _length(point: complex) -> float:
    return sqrt(point.real * point.real + point.imag * point.imag)


def _half_angle(point: complex) -> complex:
    middle = point + _length(point)
    return middle / _length(middle) if middle else 1j if point else 1


def _rounded(points: list[complex], ends: Ends) -> list[Position]:
    """Scale to the sketch's units, and round to whole ones unless that would make a crossing."""
    left, top = min(point.real for point in points), min(point.imag for point in points)
    exact = [((point.real - left) * EDGE_LENGTH, (point.imag - top) * EDGE_LENGTH) for point in points]
    whole: list[Position] = [(round(x), round(y)) for x, y in exact]
    return whole if is_crossing_free(whole, ends) or not is_crossing_free(exact, ends) else exact


def _in_rows(pictures: list[list[Position]]) -> list[list[Position]]:
    """Move the components' pictures into rows, the tallest first."""
    sizes = [[int(max(column)) + EDGE_LENGTH for column in zip(*picture)] for picture in pictures]
    row_width = sqrt(ASPECT * sum(width * height for width, height in sizes))
    placed, left, top, bottom = pictures[:], 0, 0, 0
    for i in sorted(range(len(pictures)), key=lambda i: -sizes[i][1]):
        if left and left + sizes[i][0] / 2 > row_width:
            left, top = 0, bottom
        placed[i] = [(x + left, y + top) for x, y in pictures[i]]
        left, bottom = left + sizes[i][0], max(bottom, top + sizes[i][1])
    return placed
