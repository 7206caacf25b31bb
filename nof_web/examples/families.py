"""Families of planar graphs. Each takes about the number of vertices, and a source of chance that it may ignore.

All come with an embedding: natural positions where there are any, else a sketch or, past some size, a rotation.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import combinations, pairwise
from random import Random

from nof_web.graph.embedding.left_right import planar_rotation
from nof_web.graph.model import Edge, Graph, Position, Vertex
from nof_web.place.sketch import EDGE_LENGTH, readable_sketch

MOST_SKETCHED = 300
Pairs = Iterable[tuple[int, int]]


def graph_at(positions: Sequence[Position | None], ends: Pairs) -> Graph:
    return Graph([Vertex(v, position=at) for v, at in enumerate(positions)], [Edge(u, v) for u, v in ends])


def below(limit: int, random: Random) -> int:
    """A random number from 0 up to `limit`. Unlike `randrange`, it is the same in all versions of Python."""
    return int(random.random() * limit)


def ring(count: int, radius: float, shift: float = 0) -> list[Position]:
    """Points on a circle, clockwise from the top, or from `shift` steps further."""
    angles = (math.tau * (i + shift) / count for i in range(count))
    return [(round(radius * math.sin(angle), 6), round(-radius * math.cos(angle), 6)) for angle in angles]


def _radius(count: int) -> float:
    return max(1.5 * EDGE_LENGTH, count * EDGE_LENGTH / math.tau)


def _cycle(start: int, count: int) -> list[tuple[int, int]]:
    return [(start + i, start + (i + 1) % count) for i in range(count)]


def _with_embedding(n: int, ends: list[tuple[int, int]]) -> Graph:
    graph = graph_at([None] * n, ends)
    return readable_sketch(graph) if n <= MOST_SKETCHED else replace(graph, rotation=planar_rotation(n, ends))


def path(n: int, random: Random) -> Graph:
    return graph_at([(EDGE_LENGTH * v, 0) for v in range(n)], pairwise(range(n)))


def star(n: int, random: Random) -> Graph:
    return graph_at([(0, 0), *ring(n - 1, _radius(n))], ((0, v) for v in range(1, n)))


def wheel(n: int, random: Random) -> Graph:
    return graph_at([(0, 0), *ring(n - 1, _radius(n))], [*((0, v) for v in range(1, n)), *_cycle(1, n - 1)])


def complete(n: int, random: Random) -> Graph:
    return graph_at([None] * n, combinations(range(n), 2))


def grid(n: int, random: Random) -> Graph:
    return _lattice(n, slanted=False)


def triangular_grid(n: int, random: Random) -> Graph:
    return _lattice(n, slanted=True)


def _lattice(n: int, slanted: bool) -> Graph:
    side, positions, ends = math.isqrt(n - 1) + 1, [], []
    for v in range(n):
        row, column = divmod(v, side)
        shift = row % 2 * slanted
        positions.append(((2 * column + shift) * EDGE_LENGTH // 2, row * (EDGE_LENGTH - slanted * EDGE_LENGTH // 8)))
        ends += [(v - 1, v)] * (column > 0) + [(v - side, v)] * (row > 0)
        if slanted and row and 0 <= column + 2 * shift - 1 < side:
            ends.append((v - side + 2 * shift - 1, v))
    return graph_at(positions, ends)


def triangle_chain(n: int, random: Random) -> Graph:
    positions = [(EDGE_LENGTH * v * 2 // 3, -EDGE_LENGTH * (v % 2)) for v in range(n)]
    return graph_at(positions, [*pairwise(range(n)), *pairwise(range(0, n, 2))])


def series_parallel(n: int, random: Random) -> Graph:
    """Grown from a triangle: a random edge is subdivided, or gets a path of two edges beside it."""
    ends = _cycle(0, 3)
    for w in range(3, n):
        edge = below(len(ends), random)
        u, v = ends[edge]
        ends += (u, w), (w, v)
        if random.random() < 1 / 3:
            ends[edge] = ends.pop()
    return _with_embedding(n, ends)


def nested_series_parallel(n: int, random: Random) -> Graph:
    """Each vertex adds an edge in series to all the rest, and one in parallel: fans between two rails."""
    positions: list[Position] = [(0, 0), (0, EDGE_LENGTH)]
    ends, poles = [(0, 1)], [0, 1]
    for v in range(2, n):
        rail = v // 3 % 2
        positions.append(((v - 1) * EDGE_LENGTH * 2 // 3, rail * EDGE_LENGTH))
        ends += (poles[0], v), (poles[1], v)
        poles[rail] = v
    return graph_at(positions, ends)


def apollonian(n: int, random: Random) -> Graph:
    """Grown from a triangle: a random inner face gets a new vertex, joined to its three corners."""
    ends, faces = _cycle(0, 3), [(0, 1, 2)]
    for v in range(3, n):
        face = below(len(faces), random)
        a, b, c = faces[face]
        faces[face] = a, b, v
        faces += (b, c, v), (c, a, v)
        ends += (a, v), (b, v), (c, v)
    return _with_embedding(n, ends)


def outerplanar(n: int, random: Random) -> Graph:
    """A polygon, cut into triangles at random."""
    ends, open_sides = _cycle(0, n), [(0, n - 1)]
    for a, b in open_sides:
        apex = a + 1 + below(b - a - 1, random)
        chords = [(u, v) for u, v in ((a, apex), (apex, b)) if v - u > 1]
        ends += chords
        open_sides += chords
    return graph_at(ring(n, _radius(n)), ends)


def layered(n: int, random: Random, layers: int = 3) -> Graph:
    """Concentric cycles with random triangles between them. Removing the outer face takes off one cycle."""
    if layers == 1:
        return outerplanar(n, random)
    count = max(3, n // layers)
    positions = [at for layer in range(layers) for at in ring(count, _radius(count) + layer * EDGE_LENGTH)]
    ends = [pair for layer in range(layers) for pair in _cycle(layer * count, count)]
    for u, v in ends[:-count]:
        ends += (u, u + count), (u, v + count) if random.random() < 0.5 else (v, u + count)
    return graph_at(positions, ends)


def tetrahedron(n: int, random: Random) -> Graph:
    return wheel(4, random)


def cube(n: int, random: Random) -> Graph:
    positions = ring(4, EDGE_LENGTH, 0.5) + ring(4, 2.4 * EDGE_LENGTH, 0.5)
    return graph_at(positions, [*_cycle(0, 4), *_cycle(4, 4), *((v, v + 4) for v in range(4))])


def octahedron(n: int, random: Random) -> Graph:
    positions = ring(3, 3 * EDGE_LENGTH) + ring(3, 0.7 * EDGE_LENGTH, 0.5)
    return graph_at(
        positions, [*_cycle(0, 3), *_cycle(3, 3), *((u, i + 3) for i in range(3) for u in (i, (i + 1) % 3))]
    )


def dodecahedron(n: int, random: Random) -> Graph:
    rings = (ring(5, radius * EDGE_LENGTH, shift) for radius, shift in ((3.4, 0), (2.3, 0), (1.75, 0.5), (0.85, 0.5)))
    spokes = (
        pair for i in range(5) for pair in ((i, i + 5), (i + 5, i + 10), (i + 10, (i + 1) % 5 + 5), (i + 10, i + 15))
    )
    return graph_at([at for points in rings for at in points], [*_cycle(0, 5), *spokes, *_cycle(15, 5)])


def icosahedron(n: int, random: Random) -> Graph:
    rings = (ring(3, radius * EDGE_LENGTH, shift) for radius, shift in ((5, 0), (1.8, 0.5), (1.9, 0), (0.6, 0.5)))
    ends = _cycle(0, 3) + _cycle(9, 3)
    for i, j in _cycle(0, 3):
        ends += (i, i + 3), (j, i + 3), (i, i + 6), (i + 6, i + 3), (j + 6, i + 3), (i + 3, i + 9)
        ends += (i + 6, i + 9), (j + 6, i + 9)
    return graph_at([at for points in rings for at in points], ends)
