"""An embedding that draws well: as many vertices as possible on the outer face, and the rest in long faces."""

from __future__ import annotations

from nof_web.graph.embedding.left_right import Ends
from nof_web.graph.planarization.subgraph import planar_subgraph
from nof_web.graph.plane import OUTER_FACE, PlaneGraph
from nof_web.monitor import Monitor


def open_embedding(ends: Ends, outermost_first: list[int], monitor: Monitor) -> PlaneGraph:
    """Embed a connected simple planar graph. In the given order, each vertex is put outside if it still can be.

    A vertex is outside if it can be joined to one more vertex, which stands for the outer face.
    """
    n, m = len(outermost_first), len(ends)
    joined = [*ends, *((v, n) for v in outermost_first)]
    routing = planar_subgraph(n + 1, joined, [1] * len(joined), range(len(joined)), monitor, sure=m)
    rotation = []
    for v in range(n):
        edges = (routing.owner[d >> 1] for d in routing.corners(v))
        rotation.append([2 * edge + (ends[edge][1] == v) for edge in edges if edge < m])
    edge = routing.owner[routing.after[routing.corner[n]] >> 1]
    outside = 2 * edge + (ends[edge][1] == routing.origin[routing.corner[n] ^ 1])
    return _hang_in_long_faces(PlaneGraph(rotation, [outside]))


def _hang_in_long_faces(plane: PlaneGraph) -> PlaneGraph:
    """At each inner vertex, move the bridges to the longest face."""
    length = [len(walks[0]) for walks in plane.walks]
    face, rotation = plane.face, list(plane.rotation)
    for v, around in enumerate(rotation):
        rest = [d for d in around if face[d] != face[d ^ 1]]
        if rest and all(face[d] != OUTER_FACE for d in around):
            at = rest.index(max(rest, key=lambda d: length[face[d]]))
            rotation[v] = [*rest[:at], *(d for d in around if face[d] == face[d ^ 1]), *rest[at:]]
    return PlaneGraph(rotation, plane.outline)
