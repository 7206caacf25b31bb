"""Crossings as vertices of degree four.

A planarization is stated without an embedding, by *routes*: per edge, the crossings that it passes. Any planar
embedding of that graph is a drawing. In some, two edges only touch at such a vertex; then it is removed.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from nof_web.graph.embedded import Embedded
from nof_web.graph.embedding.left_right import planar_rotation
from nof_web.graph.model import Graph
from nof_web.graph.plane import PlaneGraph


def embed_routes(graph: Graph, vertex_order: Sequence[int], routes: Mapping[int, Iterable[int]]) -> Embedded:
    """Embed the planarization in which each dart of `routes` passes its crossings, which are numbered from 0.

    Edges with no dart there are left out. The embedding depends only on the order of `routes` and `vertex_order`.
    """
    n = len(graph.vertices)
    rank = {v: i for i, v in enumerate(vertex_order)}
    pieces: list[tuple[int, int]] = []
    flipped: list[int] = []  # per piece, 1 if it runs against its edge
    paths: list[list[int]] = [[] for _ in graph.edges]
    for dart, crossings in routes.items():
        edge, first = graph.edges[dart >> 1], len(pieces)
        u, v = (edge.target, edge.source) if dart & 1 else (edge.source, edge.target)
        pieces += pairwise((rank[u], *(n + crossing for crossing in crossings), rank[v]))
        flipped += [dart & 1] * (len(pieces) - first)
        paths[dart >> 1] = list(range(2 * first, 2 * len(pieces), 2))[:: -1 if dart & 1 else 1]
    rotation = planar_rotation(n + (len(pieces) - len(routes)) // 2, pieces)
    assert rotation is not None, "the routes come from a drawing"
    rotation[:n] = [rotation[rank[v]] for v in range(n)]
    plane = PlaneGraph([[d ^ flipped[d >> 1] for d in around] for around in rotation])
    return uncross(Embedded(graph, plane, paths, kept=False))


def uncross(embedded: Embedded) -> Embedded:
    """Remove each crossing vertex at which the two edges only touch. If there is none, return `embedded` itself."""
    plane, n = embedded.plane, len(embedded.graph.vertices)
    after = plane.next_around
    touchings = {plane.origin[b] for path in embedded.paths for a, b in pairwise(path) if after[after[b]] != a ^ 1}
    if not touchings:
        return embedded
    new_dart, paths, dart = [0] * len(after), [], -2
    for path in embedded.paths:
        for d in path:
            dart += 0 if plane.origin[d] in touchings else 2
            new_dart[d], new_dart[d ^ 1] = dart, dart + 1
        paths.append(list(range(new_dart[path[0]], dart + 2, 2)) if path else [])
    vertices = [v for v in range(plane.vertex_count) if v < n or v not in touchings]
    rotation = [[new_dart[d] for d in plane.rotation[v]] for v in vertices]
    outlines = [new_dart[d] for d in plane.outline if d >= 0]
    return replace(embedded, plane=PlaneGraph(rotation, outlines), paths=paths, sketch=None)


def edges_to_drop(embedded: Embedded) -> set[int]:
    """Few edges without which nothing crosses: again and again, the one that crosses most."""
    edges_at: dict[int, list[int]] = {}
    for edge, path in enumerate(embedded.paths):
        for d in path[1:]:
            edges_at.setdefault(embedded.plane.origin[d], []).append(edge)
    crosses: dict[int, set[int]] = {}
    for e, f in edges_at.values():
        crosses.setdefault(e, set()).add(f)
        crosses.setdefault(f, set()).add(e)
    left, dropped = {edge: len(others) for edge, others in crosses.items()}, []
    while left and left[worst := max(left, key=left.__getitem__)]:
        dropped.append(worst)
        del left[worst]
        for other in crosses[worst] & left.keys():
            left[other] -= 1
    needed = set(dropped)
    for edge in reversed(dropped):
        if edge not in crosses[edge] and crosses[edge] <= needed:
            needed.remove(edge)
    return needed
