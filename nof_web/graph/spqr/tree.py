"""The SPQR tree of a biconnected multigraph: all its planar embeddings in one structure of linear size.

Each node has a *skeleton*: a cycle (S), a bundle of parallel edges (P) or a simple 3-connected graph (R). A skeleton's
edge is either *real*, an edge of the graph, or *virtual*: it then lies in two skeletons, joins them in the tree, and
stands in each for all that is beyond it. The paper's Q-nodes are the real edges. An embedding is an order for each
P-node and a flip for each R-node.

Edges have darts as in `PlaneGraph`: 2e leaves the first end of edge e, and 2e + 1 leaves the second.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from nof_web.graph.collector import collector_paused
from nof_web.graph.spqr.split import split_components

Kind = Literal["S", "P", "R"]
NO_EDGE = -1


@dataclass(slots=True)
class Node:
    kind: Kind
    edges: list[int]
    parent_edge: int = NO_EDGE  # set by `SPQRTree.top_down`; its ends are the node's *poles*


@dataclass(slots=True)
class SPQRTree:
    nodes: list[Node]
    origin: list[int]  # per dart; the real edges come first, and not every later number is in use
    real_count: int

    def ends(self, edge: int) -> tuple[int, int]:
        return self.origin[2 * edge], self.origin[2 * edge + 1]

    def top_down(self, root: Node) -> list[Node]:
        """Root the tree: set each node's parent edge, and list parents before their children."""
        holders: dict[int, list[Node]] = {}
        for node in self.nodes:
            for e in node.edges:
                if e >= self.real_count:
                    holders.setdefault(e, []).append(node)
        root.parent_edge = NO_EDGE
        order = [root]
        for node in order:
            for e in node.edges:
                if e >= self.real_count and e != node.parent_edge:
                    first, second = holders[e]
                    child = second if first is node else first
                    child.parent_edge = e
                    order.append(child)
        return order

    def darts_at(self, node: Node) -> dict[int, list[int]]:
        """For each vertex of a skeleton, the darts that leave it."""
        darts: dict[int, list[int]] = {}
        for e in node.edges:
            darts.setdefault(self.origin[2 * e], []).append(2 * e)
            darts.setdefault(self.origin[2 * e + 1], []).append(2 * e + 1)
        return darts

    def path_around(self, node: Node, edge: int) -> list[int]:
        """The darts of an S-node's cycle that lead from the first end of `edge` to its second, without it."""
        darts_at, path, d = self.darts_at(node), [], 2 * edge
        for _ in range(len(node.edges) - 1):
            first, second = darts_at[self.origin[d]]
            path.append(second if first == d else first)
            d = path[-1] ^ 1
        return path


@collector_paused()
def spqr_tree(vertex_count: int, ends: Sequence[tuple[int, int]]) -> SPQRTree:
    """The SPQR tree of a biconnected multigraph with no loop and at least two edges, in linear time.

    >>> diamond = spqr_tree(4, [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)])
    >>> sorted(node.kind for node in diamond.nodes)
    ['P', 'S', 'S']
    """
    real_count = len(ends)
    if real_count == vertex_count > 2:
        return SPQRTree([Node("S", list(range(real_count)))], [v for pair in ends for v in pair], real_count)
    components, all_ends = split_components(vertex_count, ends)
    kinds = [_kind(component, all_ends) for component in components]
    nodes = _merge_alike(components, kinds, len(all_ends))
    return SPQRTree(nodes, [v for pair in all_ends for v in pair], real_count)


def _kind(component: list[int], ends: Sequence[tuple[int, int]]) -> Kind:
    first, second = ends[component[0]], ends[component[1]]
    if first[0] in second and first[1] in second:
        return "P"
    return "S" if len(component) == 3 else "R"


def _merge_alike(components: list[list[int]], kinds: list[Kind], edge_count: int) -> list[Node]:
    """Join adjacent triangles into cycles, and adjacent bonds into larger ones."""
    first_holder, last_holder = [-1] * edge_count, [-1] * edge_count
    for i, component in enumerate(components):
        for e in component:
            last_holder[e] = i
            if first_holder[e] < 0:
                first_holder[e] = i
    nodes, taken = [], [False] * len(components)
    for start, kind in enumerate(kinds):
        if taken[start]:
            continue
        taken[start] = True
        group, edges = [start], []
        for i in group:
            for e in components[i]:
                other = first_holder[e] + last_holder[e] - i
                if other == i or kind == "R" or kinds[other] != kind:
                    edges.append(e)
                elif not taken[other]:
                    taken[other] = True
                    group.append(other)
        nodes.append(Node(kind, edges))
    return nodes
