"""Sphere-cut decompositions: binary trees over the edges of a plane graph, in which a noose encloses every subtree.

A *noose* is a closed curve that meets the graph only in vertices, in each at most once. It passes a vertex through
two *corners*. Corner d lies between dart d and the dart before it in the rotation, so it belongs to d's face.

The components of a disconnected graph are decomposed one by one, and joined at the top by empty nooses.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from nof_web.graph.layers import outlines, vertex_face_search
from nof_web.graph.plane import PlaneGraph

Noose = list[tuple[int, int]]  # in cyclic order: a vertex, and the face that leads on to the next vertex


class MergeTree:
    """Builds a binary tree from the bottom. The leaves are the nodes below `leaf_count`; each merge makes the next."""

    def __init__(self, leaf_count: int) -> None:
        self.leaf_count = leaf_count
        self.merges: list[tuple[int, int]] = []

    def merge(self, *nodes: int) -> int:
        """Merge the nodes from left to right, and return the top one. -1 stands for no node."""
        top = -1
        for node in nodes:
            if top >= 0 and node >= 0:
                self.merges.append((top, node))
                top = self.leaf_count + len(self.merges) - 1
            elif node >= 0:
                top = node
        return top


@dataclass(frozen=True, slots=True)
class SphereCut:
    """Node e, below `plane.edge_count`, is the leaf of edge e. Node `edge_count + i` has the children `merges[i]`.

    Children come before their parent, so the last node is the root.

    >>> decomposition = bfs_decomposition(PlaneGraph([[0, 5], [2, 1], [4, 3]]))
    >>> decomposition.width(), decomposition.fault()
    (2, None)
    """

    plane: PlaneGraph
    merges: Sequence[tuple[int, int]]

    def width(self) -> int:
        """The most vertices on one noose, in O(width · n) time."""
        origin = self.plane.origin
        return max((len({origin[corner] for corner in corners}) for corners in self._corners()), default=0)

    def nooses(self) -> Iterator[Noose]:
        """The noose of each node in turn. Raises a ValueError at a node that has none."""
        plane = self.plane
        walks = [walk for face in plane.walks for walk in face]
        place = {dart: (w, i) for w, walk in enumerate(walks) for i, dart in enumerate(walk)}
        for node, corners in enumerate(self._corners()):
            try:
                yield _noose(plane, corners, place)
            except ValueError as error:
                raise ValueError(f"node {node} has no noose: {error}") from None

    def fault(self) -> str | None:
        """Why this is no sphere-cut decomposition, or None if it is one."""
        leaves = self.plane.edge_count
        children = sorted(child for pair in self.merges for child in pair)
        if children != list(range(2 * leaves - 2)) or any(max(p) >= leaves + i for i, p in enumerate(self.merges)):
            return "the merges do not form one binary tree over all edges"
        try:
            for _ in self.nooses():
                pass
        except ValueError as error:
            return str(error)
        return None

    def edges_below(self, node: int) -> list[int]:
        return [below for below in subtree(node, self.plane.edge_count, self.merges) if below < self.plane.edge_count]

    def _corners(self) -> Iterator[dict[int, bool]]:
        """Per node, the corners with just one of their two darts below it; True if that is the corner's own dart."""
        plane = self.plane
        waiting: dict[int, dict[int, bool]] = {}
        for node in range(plane.edge_count + len(self.merges)):
            if node < plane.edge_count:
                one, other = ({} if plane.next_around[d] == d else {d: True, plane.next_around[d]: False}
                              for d in (2 * node, 2 * node + 1))  # fmt: skip
            else:
                one, other = (waiting.pop(child) for child in self.merges[node - plane.edge_count])
            waiting[node] = {corner: (one if corner in one else other)[corner] for corner in one.keys() ^ other.keys()}
            yield waiting[node]


def subtree(node: int, leaf_count: int, merges: Sequence[tuple[int, int]]) -> list[int]:
    """The nodes from `node` down, parents first."""
    nodes = [node]
    for below in nodes:
        if below >= leaf_count:
            nodes.extend(merges[below - leaf_count])
    return nodes


def _noose(plane: PlaneGraph, corners: dict[int, bool], place: dict[int, tuple[int, int]]) -> Noose:
    """Join the corners into one closed curve. It leaves a vertex by a True corner, and enters by a False one."""
    way_out: dict[int, int] = {}
    for entry in [corner for corner, leaves in corners.items() if not leaves]:
        vertex = plane.origin[entry]
        exits = [corner for corner, leaves in corners.items() if leaves and plane.origin[corner] == vertex]
        if len(exits) > 1 and not any(plane.origin[dart ^ 1] == vertex for dart in plane.rotation[vertex]):
            raise ValueError(f"it would pass vertex {vertex} twice")  # only a loop can force that
        last = exits[0]
        dart = plane.next_around[entry] if len(exits) > 1 else entry
        while dart != entry:
            last = dart if dart in exits else last
            dart = plane.next_around[dart]
        way_out[entry] = last

    by_walk: dict[int, list[int]] = {}
    for corner in sorted(corners, key=place.__getitem__):
        by_walk.setdefault(place[corner][0], []).append(corner)
    way_in = {walk[i - 1]: c for walk in by_walk.values() for i, c in enumerate(walk) if corners[walk[i - 1]]}

    def curve(start: int) -> list[int]:
        passed = [start]
        while (corner := way_out[way_in[passed[-1]]]) != start:
            passed.append(corner)
        return passed

    # So far the curves hug the enclosed edges. Those that pass through the same face can be spliced there.
    for walk in by_walk.values():
        if len(walk) > 2:
            apart = list({min(curve(corner)): corner for corner in walk if corners[corner]}.values())
            apart.sort(key=place.__getitem__)
            way_in.update({corner: way_in[apart[i - 1]] for i, corner in enumerate(apart)})
    passed = curve(min(way_in)) if way_in else []
    if len(passed) < len(way_in):
        raise ValueError("its boundary falls into several curves")
    return [(plane.origin[corner], plane.face[corner]) for corner in passed]


def bfs_decomposition(plane: PlaneGraph, roots: Iterable[int] | None = None) -> SphereCut:
    """A decomposition of width at most 2k for a k-outerplane graph, in linear time.

    Take a BFS tree of the vertex-face graph, from the outer face or from the faces of the darts `roots`, one per
    component. Each corner outside that tree closes a cycle with it, and that cycle is a noose. These corners also link
    the edges of the graph into a tree, which only has to be made binary.
    """
    roots = outlines(plane) if roots is None else list(roots)
    closed = vertex_face_search(plane, roots).in_tree
    after = plane.next_around
    before = [0] * len(after)
    for dart, following in enumerate(after):
        before[following] = dart

    def corners_of(dart: int) -> list[tuple[int, int]]:
        """The corners of an edge and the dart across each: the two on the dart's left, then the two on its right."""
        back = dart ^ 1
        return [
            (dart, before[dart] ^ 1),
            (after[back], after[back]),
            (back, before[back] ^ 1),
            (after[dart], after[dart]),
        ]

    # Each edge is reached as the dart that has the corner to its parent on the left.
    reached = list(roots)
    children: dict[int, list[int]] = {}
    for dart in reached:
        children[dart] = []
        for corner, across in corners_of(dart):
            children[dart].append(-1 if closed[corner] else across)
            if not closed[corner]:
                closed[corner] = True
                reached.append(across)

    tree, top = MergeTree(plane.edge_count), {-1: -1}
    for dart in reversed(reached):
        left_a, left_b, right_a, right_b = (top[child] for child in children.pop(dart))
        top[dart] = tree.merge(right_a, right_b, dart >> 1, left_a, left_b)
    tree.merge(*(top[dart] for dart in roots))
    return SphereCut(plane, tree.merges)
