"""Graphs that can be drawn with convex faces, and such drawings: subdivisions of 3-connected planar graphs."""

from __future__ import annotations

from collections import Counter
from contextlib import suppress
from itertools import combinations

from nof_web.examples.families import ring
from nof_web.graph.arrangement import CrossingLimitError
from nof_web.graph.embedding.core import links_of, numbered, reduce_to_core
from nof_web.graph.embedding.left_right import Ends, planar_rotation
from nof_web.graph.embedding.positions import UnusableSketchError, embed_sketch
from nof_web.graph.model import Graph
from nof_web.graph.plane import OUTER_FACE, PlaneGraph
from nof_web.place.sketch import EDGE_LENGTH

SWEEPS = 500
FLAT = 1e-4  # the sine of a reflex angle that still counts as straight


def is_subdivided_polyhedron(n: int, ends: Ends) -> bool:
    """In a 3-connected plane graph every face is a cycle, and two faces share at most a vertex or an edge."""
    links = reduce_to_core(links_of(ends, range(len(ends))))
    if not links or sum(len(link.path) for link in links) < len(ends) or len({v for pair in ends for v in pair}) < n:
        return False
    rotation = planar_rotation(*numbered(links))
    if rotation is None:
        return False
    plane = PlaneGraph(rotation)
    shared = Counter(pair for around in rotation for pair in combinations(sorted(plane.face[d] for d in around), 2))
    shared.subtract((min(sides), max(sides)) for sides in zip(plane.face[::2], plane.face[1::2]))
    return len(plane.components) == 1 and all(f != g and count == 1 for (f, g), count in shared.items())


def convex_drawing(graph: Graph) -> tuple[PlaneGraph, list[complex]]:
    """The graph's own positions if all faces are convex there. Else Tutte's: each inner vertex amid its neighbours."""
    with suppress(UnusableSketchError, CrossingLimitError):
        given = embed_sketch(graph, max_crossings=0)
        points = [complex(*at) for at in given.sketch or ()]
        if not any(edge.bends for edge in graph.edges) and _is_convex(given.plane, points):
            return given.plane, points
    plane = PlaneGraph(planar_rotation(len(graph.vertices), graph.ends) or [])
    rim = [plane.origin[d] for d in plane.walks[OUTER_FACE][0]]
    fixed = dict(zip(rim, ring(len(rim), EDGE_LENGTH * plane.vertex_count**0.5)))
    points = [complex(*fixed.get(v, ())) for v in range(plane.vertex_count)]
    inner = {v: [plane.origin[d ^ 1] for d in around] for v, around in enumerate(plane.rotation) if v not in fixed}
    for _ in range(SWEEPS):
        for v, neighbours in inner.items():
            points[v] = sum(points[w] for w in neighbours) / len(neighbours)
    return plane, points


def _is_convex(plane: PlaneGraph, points: list[complex]) -> bool:
    sides = [points[plane.origin[d ^ 1]] - points[v] for d, v in enumerate(plane.origin)]
    turns = (sides[plane.next_around[d ^ 1]] / side for d, side in enumerate(sides))
    return all((-t.imag if face == OUTER_FACE else t.imag) <= FLAT * abs(t) for t, face in zip(turns, plane.face))
