"""Why a graph is not planar: a subdivision of K5 or K3,3 in it.

Edges are deleted for as long as the rest stays non-planar. Deleting them in batches, sparing a spanning forest, and
folding the rest to its core after each round makes the graph shrink geometrically, so few tests are run on all of it.
"""

from __future__ import annotations

from collections.abc import Sequence

from nof_web.graph.embedding.core import Link, forest_edges, links_of, numbered, reduce_to_core
from nof_web.graph.embedding.left_right import Ends, darts_around, is_planar, planar_rotation
from nof_web.graph.plane import PlaneGraph, connected_components

PATIENCE = 8  # batches that are tried before looking closer


def kuratowski_edges(n: int, ends: Ends) -> list[int]:
    """The edges of a subdivision of K5 or K3,3, in order; none if the graph is planar.

    >>> kuratowski_edges(7, [(0, 6), *((u, v) for u in (0, 1, 2) for v in (3, 4, 5))])
    [1, 2, 3, 4, 5, 6, 7, 8, 9]
    """
    if is_planar(n, ends):
        return []
    links, batches = reduce_to_core(links_of(ends, range(len(ends)))), 2
    while True:
        size = len(links)
        links = _breadth_first(links)
        order = _long_faces_first(links) if batches > PATIENCE else range(size)
        forest = set(forest_edges(*numbered(links), order)) if batches < size else set()
        spared = [link for i, link in enumerate(links) if i in forest]
        rest = [link for i, link in enumerate(links) if i not in forest]
        links = reduce_to_core(_without_batches(spared, rest, batches))
        if len(links) == size <= batches:
            return sorted(edge for link in links for edge in link.path)
        if 8 * len(links) > 7 * size:
            batches *= 2


def _breadth_first(links: list[Link]) -> list[Link]:
    """The links from near to far, so that a batch is a region and what is left is small."""
    n, ends = numbered(links)
    _, components = connected_components(darts_around(n, ends), [v for pair in ends for v in pair])
    rank = {v: i for i, v in enumerate(v for members in components for v in members)}
    order = sorted(range(len(links)), key=lambda i: sorted((rank[v] for v in ends[i]), reverse=True))
    return [links[i] for i in order]


def _long_faces_first(links: list[Link]) -> Sequence[int]:
    """In a thin twisted band, such as a Möbius ladder, every edge of the rim is needed, and only the rungs can go.

    Without one of those edges the band is planar, and its rim is on the long faces.
    """
    n, ends = numbered(links)
    for edge in range(min(len(ends), PATIENCE)):
        rotation = planar_rotation(n, [*ends[:edge], (0, 0), *ends[edge + 1 :]])  # a loop holds the edge's number
        if rotation is not None:
            plane = PlaneGraph(rotation)
            length = [sum(map(len, walks)) for walks in plane.walks]
            return sorted(range(len(ends)), key=lambda e: -max(length[f] for f in plane.face[2 * e : 2 * e + 2]))
    return range(len(ends))


def _without_batches(spared: list[Link], rest: list[Link], batches: int) -> list[Link]:
    """Drop each batch of `rest`, from the last to the first, without which the graph is still not planar."""
    size = -(-len(rest) // batches)
    for start in reversed(range(0, len(rest), size)):
        fewer = rest[:start] + rest[start + size :]
        if not is_planar(*numbered(spared + fewer)):
            rest = fewer
    return spared + rest
