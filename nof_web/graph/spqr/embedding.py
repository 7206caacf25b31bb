"""Between an embedding of a block and embeddings of its skeletons, in both directions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from nof_web.graph.plane import PlaneGraph
from nof_web.graph.spqr.tree import NO_EDGE, Node, SPQRTree

Rotation = dict[int, list[int]]  # per vertex of a skeleton, its darts clockwise


def skeleton_rotations(tree: SPQRTree, top_down: Sequence[Node], place: Sequence[int]) -> list[Rotation]:
    """Embed each skeleton as the block is embedded. `place[d]` is where the real dart d stands around its vertex.

    The darts behind a virtual dart stand together, so any one of them gives its place.
    """
    origin, real_darts = tree.origin, 2 * tree.real_count
    rotations = [tree.darts_at(node) for node in top_down]
    below = [*place, *[0] * (len(origin) - real_darts)]  # for a virtual dart, as seen from the parent
    for node, rotation in zip(reversed(top_down), reversed(rotations)):
        if node.parent_edge != NO_EDGE:
            for d in (2 * node.parent_edge, 2 * node.parent_edge + 1):
                first, second = rotation[origin[d]][:2]
                below[d] = below[second if first == d else first]
    above: dict[int, int] = {}  # for a virtual dart, as seen from the child
    for node, rotation in zip(top_down, rotations):
        if node.parent_edge != NO_EDGE:
            for d in (2 * node.parent_edge, 2 * node.parent_edge + 1):
                below[d] = above[d]
        for around in rotation.values():
            if len(around) > 2:
                around.sort(key=below.__getitem__)
            for i, d in enumerate(around):
                if d >= real_darts:
                    above[d] = below[around[i - 1]]
    return rotations


def skeleton_plane(node: Node, rotation: Rotation) -> PlaneGraph:
    """An embedded skeleton as a graph of its own: edge i is `node.edges[i]`, and vertices come as in `rotation`."""
    first_dart = {e: 2 * i for i, e in enumerate(node.edges)}
    return PlaneGraph([[first_dart[d >> 1] | d & 1 for d in around] for around in rotation.values()])


def merged_rotation(tree: SPQRTree, top_down: Sequence[Node], rotations: Sequence[Mapping[int, list[int]]]) -> Rotation:
    """The embedding of the block: each virtual dart is replaced by the darts that follow it in the child."""
    origin, real_darts = tree.origin, 2 * tree.real_count
    behind: dict[int, list[int]] = {}
    topmost: Rotation = {}
    for node, rotation in zip(reversed(top_down), reversed(rotations)):
        topmost.update(rotation)
        if node.parent_edge != NO_EDGE:
            for d in (2 * node.parent_edge, 2 * node.parent_edge + 1):
                around = rotation[origin[d]]
                i = around.index(d)
                behind[d] = (around[i + 1 :] + around[:i])[::-1]
    for v, around in topmost.items():
        if max(around) >= real_darts:
            topmost[v] = real = []
            waiting = around[::-1]
            while waiting:
                d = waiting.pop()
                if d < real_darts:
                    real.append(d)
                else:
                    waiting += behind[d]
    return topmost
