"""The paper's reduction from vertex cover, with every stage drawn in one frame of coordinates.

H is a subdivision of a 3-connected planar graph. In its dual, each vertex is blown up to a cycle, which gives the cubic
graph G'. Each edge of the dual then gets a *centre* of degree five, which gives G. A centre needs two adjacent faces:
a triangle of its own, and either another one or the face of an end of its edge in H. So G's optimum is VC(H) + |E(H)|.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from random import Random

from nof_web.errors import InputError
from nof_web.examples.convex import convex_drawing, is_subdivided_polyhedron
from nof_web.examples.families import below, graph_at, wheel
from nof_web.graph.embedded import Embedded
from nof_web.graph.embedding.embed import embed
from nof_web.graph.model import Edge, Graph, Position, Vertex
from nof_web.graph.plane import OUTER_FACE, PlaneGraph

ZOOM = 4  # G has six vertices for each edge of H
INNER_CYCLE = 0.55  # the size of a face's cycle against the face's
OUTER_CYCLE = 1.25
DUAL_LANE = 0.15  # between the dual edges that go around H to the vertex of the outer face


@dataclass(frozen=True, slots=True)
class Reduction:
    """The stages. Edge e of `dual` and of `cubic` crosses edge e of H; `graph` has the vertices of `cubic` first."""

    source: Graph  # H, with convex faces
    dual: Graph
    cubic: Graph  # G'
    embedded: Embedded  # G
    centres: list[int]  # per edge of H, its vertex of degree five in G
    faces: list[int]  # per vertex of H, its face in G

    @property
    def graph(self) -> Graph:
        return self.embedded.graph

    def witness(self, cover: Iterable[int]) -> frozenset[int]:
        """A face set of G for a vertex cover of H: the cover's faces, and one triangle at each centre."""
        plane, covering = self.embedded.plane, {self.faces[v] for v in cover}
        around = (plane.rotation[centre] for centre in self.centres)
        beside = (next(plane.face[d ^ 1] for d in darts if plane.face[d] in covering) for darts in around)
        return frozenset((*covering, *beside))

    def cover(self, faces: frozenset[int]) -> list[int]:
        """A vertex cover of H for a feasible face set of G, with at least |E(H)| fewer members."""
        cover = {v for v, face in enumerate(self.faces) if face in faces}
        for u, v in self.source.ends:
            if v not in cover:
                cover.add(u)
        return sorted(cover)


def reduce_vertex_cover(source: Graph) -> Reduction:
    """The graph whose fewest non-orthogonal faces are the least vertex cover of `source` plus its number of edges.

    >>> reduction = reduce_vertex_cover(wheel(5, Random(0)))
    >>> len(reduction.graph.vertices), len(reduction.witness([0, 1, 3]))
    (48, 11)
    """
    if not is_subdivided_polyhedron(len(source.vertices), source.ends):
        raise InputError("the reduction needs a subdivision of a 3-connected planar graph, such as a wheel or a cube")
    plane, points = convex_drawing(source)
    picture = _Picture(plane, [ZOOM * point for point in points])
    vertices = [replace(v, position=_position(at)) for v, at in zip(source.vertices, picture.points)]
    source = Graph(vertices, [replace(edge, bends=()) for edge in source.edges], source.name)
    embedded = embed(picture.with_gadgets())
    centres = [2 * plane.edge_count + edge for edge in range(plane.edge_count)]
    faces_at = [{embedded.plane.face[d] for d in embedded.plane.rotation[centre]} for centre in centres]
    faces = [min(faces_at[around[0] >> 1] & faces_at[around[1] >> 1]) for around in plane.rotation]
    return Reduction(source, picture.dual(), picture.cubic(), embedded, centres, faces)


def hardness(n: int, random: Random) -> Graph:
    """The reduction for a wheel on `n` vertices, of which a third from the sixth on subdivide random edges."""
    base = wheel(n - max(0, n - 3) // 3, random)
    points, ends = [complex(*vertex.position or ()) for vertex in base.vertices], base.ends
    while len(points) < n:
        u, v = ends.pop(below(len(ends), random))
        ends += (u, len(points)), (len(points), v)
        points.append((points[u] + points[v]) / 2)
    return reduce_vertex_cover(graph_at([_position(point) for point in points], ends)).graph


def _position(point: complex) -> Position:
    return round(point.real, 9), round(point.imag, 9)


def _edge(u: int, v: int, bends: Iterable[complex] = ()) -> Edge:
    return Edge(u, v, bends=tuple(map(_position, bends)))


class _Picture:
    """Dart d of H stands for the vertex of G' that lies beside the middle of its edge, in its face."""

    def __init__(self, plane: PlaneGraph, points: list[complex]) -> None:
        self.plane, self.points = plane, points
        self.rims = [walks[0] for walks in plane.walks]
        self.hearts = [sum(points[plane.origin[d]] for d in rim) / len(rim) for rim in self.rims]
        self.middles = [sum(points[v] for v in plane.ends(edge)) / 2 for edge in range(plane.edge_count)]
        self.beside = [self._on_cycle(d, self.middles[d >> 1]) for d in range(2 * plane.edge_count)]

    def _scaled(self, face: int, point: complex, factor: float) -> complex:
        return self.hearts[face] + factor * (point - self.hearts[face])

    def _on_cycle(self, d: int, point: complex) -> complex:
        face = self.plane.face[d]
        return self._scaled(face, point, OUTER_CYCLE if face == OUTER_FACE else INNER_CYCLE)

    def _cycle_edge(self, d: int) -> tuple[int, list[complex]]:
        """The dart after d in its face, and the bend by which the outer cycle gets there around a corner of H."""
        corner = self._on_cycle(d, self.points[self.plane.origin[d ^ 1]])
        return self.plane.next_around[d ^ 1], [corner] if self.plane.face[d] == OUTER_FACE else []

    def dual(self) -> Graph:
        plane, rim = self.plane, self.rims[OUTER_FACE]
        lanes = {rim[0]: list[complex]()}  # per outer dart, the way from its middle to the outer vertex
        for i, d in enumerate(rim[1:], 1):
            passed = rim[i:0:-1] if 2 * i <= len(rim) else [*rim[i + 1 :], rim[0]]
            way = [self.middles[d >> 1], *(self.points[plane.origin[dart]] for dart in passed)]
            lanes[d] = [self._scaled(OUTER_FACE, point, 1 + DUAL_LANE * len(passed)) for point in way]
        outside = self._scaled(OUTER_FACE, self.middles[rim[0] >> 1], 1 + DUAL_LANE * (len(rim) // 2 + 3))
        edges = []
        for d in range(0, 2 * plane.edge_count, 2):
            bends = [*lanes.get(d, [])[::-1], self.middles[d >> 1], *lanes.get(d + 1, [])]
            edges.append(_edge(plane.face[d], plane.face[d + 1], bends))
        return Graph([Vertex(f, "", _position(at)) for f, at in enumerate([outside, *self.hearts[1:]])], edges)

    def cubic(self) -> Graph:
        edges = [_edge(2 * edge, 2 * edge + 1, [middle]) for edge, middle in enumerate(self.middles)]
        edges += (_edge(d, *self._cycle_edge(d)) for d in range(len(self.beside)))
        return Graph([Vertex(d, "", _position(at)) for d, at in enumerate(self.beside)], edges)

    def with_gadgets(self) -> Graph:
        """Each centre is joined to a new vertex after each of its two darts, and to one before the even dart."""
        darts, points = len(self.beside), self.beside + self.middles
        edges = [_edge(d, darts + (d >> 1)) for d in range(darts)]

        def subdivide(d: int, towards: int) -> int:
            points.append(self._on_cycle(d, (self.middles[d >> 1] + self.points[towards]) / 2))
            edges.extend((_edge(d, len(points) - 1), _edge(darts + (d >> 1), len(points) - 1)))
            return len(points) - 1

        for d in range(darts):
            following, bends = self._cycle_edge(d)
            corner = self.plane.origin[following]
            start, end = subdivide(d, corner), following if following & 1 else subdivide(following, corner)
            edges.append(_edge(start, end, bends))
        return Graph([Vertex(v, position=_position(at)) for v, at in enumerate(points)], edges)
