"""A large tree on concentric circles around its centre (Eades' radial drawing).

Each subtree gets a wedge in proportion to its leaves. The wedge is cut to the part of the next circle that lies beyond
the tangent at its root, which keeps edges from crossing.
"""

from __future__ import annotations

import math

from nof_web.graph.embedding.left_right import Ends, darts_around
from nof_web.place.stress import Spot

LEAF_ROOM = 0.5  # along its circle, for a typical leaf


def draw_tree(n: int, ends: Ends) -> list[Spot]:
    neighbours = [[ends[d >> 1][~d & 1] for d in around] for around in darts_around(n, ends)]
    order, parent, leaves = _peeled(neighbours)
    depth, angle, wedge = [0] * n, [0.0] * n, [math.tau] * n
    for v in reversed(order):
        width = min(wedge[v], 2 * math.acos(depth[v] / (depth[v] + 1))) if depth[v] else math.tau
        start = angle[v] - width / 2
        for w in neighbours[v]:
            if parent[w] == v:
                wedge[w] = width * leaves[w] / leaves[v]
                depth[w], angle[w] = depth[v] + 1, start + wedge[w] / 2
                start += wedge[w]
    arcs = [depth[v] * wedge[v] for v in range(n) if len(neighbours[v]) == 1]
    step = max(1.0, LEAF_ROOM / sorted(arcs)[len(arcs) // 2])
    return [[step * depth[v] * math.cos(angle[v]), step * depth[v] * math.sin(angle[v])] for v in range(n)]


def _peeled(neighbours: list[list[int]]) -> tuple[list[int], list[int], list[int]]:
    """The vertices from the leaves to the centre, each one's parent, and the number of leaves below it."""
    degree, parent = list(map(len, neighbours)), [-1] * len(neighbours)
    leaves = [int(count == 1) for count in degree]
    order = [v for v, count in enumerate(degree) if count == 1]
    for v in order:
        degree[v] = -1
        for w in neighbours[v]:
            if degree[w] >= 0:
                parent[v] = w
                leaves[w] += leaves[v]
                degree[w] -= 1
                if degree[w] == 1:
                    order.append(w)
    return order, parent, leaves
