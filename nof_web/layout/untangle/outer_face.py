"""Which faces are worth trying as the outer one.

The *depth* of a vertex is the number of edges that lie between it and the outer face. Each of those edges wraps around
the vertex, so the best outer faces are those that leave the least depth in all.
"""

from __future__ import annotations

from nof_web.graph.plane import PlaneGraph

_SOURCES = 64  # vertices whose depth is measured, at most
_PER_SIDE = 0.04  # the mean depth that one more side of the outer face is worth, as it shares the way around


def shallowest_faces(plane: PlaneGraph, solid_count: int) -> list[int]:
    """All faces of a connected plane graph, the best first. The vertices from `solid_count` on are crossings."""
    beside = [{plane.face[dart ^ 1] for dart in walk} for (walk,) in plane.walks]
    sources = range(0, solid_count, -(-solid_count // _SOURCES))
    depth = [-_PER_SIDE * len(sources) * len(others) for others in beside]
    for v in sources:
        ring = {plane.face[dart] for dart in plane.rotation[v]}
        seen, level = ring.copy(), 0
        while ring := set[int]().union(*(beside[face] for face in ring)) - seen:
            seen |= ring
            level += 1
            for face in ring:
                depth[face] += level
    return sorted(range(plane.face_count), key=depth.__getitem__)
