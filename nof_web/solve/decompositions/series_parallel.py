"""A sphere-cut decomposition of width 2 for plane series-parallel graphs, in linear time.

The paper makes the SPQR tree binary in the order of the embedding. The same tree comes from undoing the compositions
one at a time: merge the two edges at a vertex of degree two, or two edges that enclose a face of length two. What a
merged edge stands for meets the rest only in its ends, and a noose runs through these and the faces beside it.

Merging a pendant edge or an empty loop into its neighbour extends this to all plane multigraphs with no K4 minor.
"""

from __future__ import annotations

from nof_web.graph.plane import PlaneGraph
from nof_web.solve.decompositions.spherecut import MergeTree, SphereCut


def series_parallel_decomposition(plane: PlaneGraph) -> SphereCut | None:
    """A decomposition of width at most 2, or None if a block of the graph is not series-parallel.

    >>> series_parallel_decomposition(PlaneGraph([[0, 5], [2, 1], [4, 3]])).width()
    2
    """
    reduction = _Reduction(plane)
    waiting = list(range(len(plane.origin)))
    while waiting:
        dart = waiting.pop()
        if reduction.node[dart >> 1] >= 0:
            waiting += reduction.reduce_at(dart)
    left = [node for node in reduction.node if node >= 0]
    if len(left) > sum(dart >= 0 for dart in plane.outline):
        return None
    reduction.tree.merge(*left)
    return SphereCut(plane, reduction.tree.merges)


class _Reduction:
    """The shrinking graph, as a ring of darts around each vertex."""

    def __init__(self, plane: PlaneGraph) -> None:
        self.tree = MergeTree(plane.edge_count)
        self.node = list(range(plane.edge_count))  # per edge, the subtree that it stands for; -1 once it is gone
        self.origin = list(plane.origin)
        self.after = list(plane.next_around)
        self.before = [0] * len(self.after)
        for dart, following in enumerate(self.after):
            self.before[following] = dart

    def reduce_at(self, dart: int) -> list[int]:
        """Merge the dart's edge into a neighbour if a rule allows it. Return the darts to look at again."""
        after, before, back = self.after, self.before, dart ^ 1
        following = after[dart]
        if following in (dart, back):  # a pendant edge, or an empty loop
            neighbour = after[back]
            if neighbour >> 1 == dart >> 1:
                return []
            self._unlink(dart)
            self._unlink(back)
        elif after[following] == dart and self.origin[following ^ 1] != self.origin[back]:  # in series
            neighbour = following  # takes over the far end
            self.origin[neighbour] = self.origin[back]
            self._unlink(neighbour)
            after[neighbour], before[neighbour] = after[back], back
            before[after[back]] = neighbour
            after[back] = neighbour
            self._unlink(back)
        elif after[following ^ 1] == back:  # in parallel
            neighbour = following
            self._unlink(dart)
            self._unlink(back)
        else:
            return []
        self.node[neighbour >> 1] = self.tree.merge(self.node[neighbour >> 1], self.node[dart >> 1])
        self.node[dart >> 1] = -1
        return [neighbour, neighbour ^ 1, before[neighbour], before[neighbour ^ 1]]

    def _unlink(self, dart: int) -> None:
        previous, following = self.before[dart], self.after[dart]
        self.after[previous], self.before[following] = following, previous
