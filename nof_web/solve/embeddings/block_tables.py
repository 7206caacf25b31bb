"""The paper's dynamic program on the SPQR tree of one block: a table for each node, from the leaves up.

The tree is rooted at a node that holds the block's parent cut vertex. So that vertex is a pole of every other node that
has it, and its state is known at the top. Vertices and edges have the block's own numbers here.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from nof_web.graph.blocks import NO_VERTEX, Block
from nof_web.graph.plane import PlaneGraph
from nof_web.graph.spqr.embedding import Rotation, skeleton_plane, skeleton_rotations
from nof_web.graph.spqr.tree import NO_EDGE, Node, SPQRTree, spqr_tree
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.embeddings import edge_tables
from nof_web.solve.embeddings.cut_vertices import Price
from nof_web.solve.embeddings.edge_tables import INDIFFERENT, NO_CHILDREN, Record, real_edge, turned_table
from nof_web.solve.embeddings.records import Step, Table
from nof_web.solve.embeddings.rigid import RigidTable, rigid_table
from nof_web.solve.embeddings.skeleton import whole_skeleton

Item = TypeVar("Item")
BETWEEN_LOOKS = 256


def watched(items: Sequence[Item], monitor: Monitor) -> Iterator[Item]:
    """The items of a linear pass. It cannot stop early with an answer, but the monitor may abandon the run."""
    for start in range(0, len(items), BETWEEN_LOOKS):
        if start:
            monitor.should_stop()
            monitor.report("embedding", start / len(items))
        yield from items[start : start + BETWEEN_LOOKS]


@dataclass(slots=True)
class NodeTables:
    """The work at one node of an SPQR tree. The last three fields are filled on the way back down."""

    node: Node
    pole_edge: int = NO_EDGE  # the parent edge; at an S- or P-root, the edge that closes the block
    darts: list[int] = field(default_factory=list)  # of an S- or P-node: the other edges, leading away from pole s
    steps: list[Step] = field(default_factory=list)  # the last one holds the node's table
    plane: PlaneGraph | None = None  # of an R-node: its skeleton, not flipped
    rigid: RigidTable | None = None
    rotation: Rotation = field(default_factory=dict)  # the chosen order or flip
    records: dict[int, Record] = field(default_factory=dict)  # the chosen record of each child edge
    flipped: bool = False


class BlockTables:
    """Fills the tables of a biconnected block. Vertex i is `block.vertices[i]`, and real edge i is `block.edges[i]`.

    `prices` has an entry per vertex, and `place[d]` is where the plane graph has dart d around its vertex.
    """

    def __init__(self, plane: PlaneGraph, block: Block, prices: Sequence[Price], place: Sequence[int]) -> None:
        number, origin = {v: i for i, v in enumerate(block.vertices)}, plane.origin
        ends = [(number[origin[2 * e]], number[origin[2 * e + 1]]) for e in block.edges]
        self.block, self.prices = block, prices
        self.parent = number.get(block.parent, NO_VERTEX)
        self.tree = spqr_tree(len(number), ends)
        top_down = self.tree.top_down(_root(self.tree, self.parent))
        self.nodes = [NodeTables(node, node.parent_edge) for node in top_down]
        if any(node.kind == "R" for node in top_down):
            places = [place[d] for e in block.edges for d in (2 * e, 2 * e + 1)]
            for work, rotation in zip(self.nodes, skeleton_rotations(self.tree, top_down, places)):
                work.rotation = rotation
        self.tables: list[Table[Any]] = [real_edge(prices[u].care, prices[v].care) for u, v in ends]  # per edge
        self.tables += [INDIFFERENT] * (len(self.tree.origin) // 2 - len(ends))
        self.shift = 0  # what was taken off the costs of all tables together

    def fill(self, options: Options, monitor: Monitor) -> Step:
        """The block's table, by the state of its parent cut vertex."""
        for work in watched(self.nodes[::-1], monitor):
            if work.node.kind == "R":
                self._rigid(work, options, monitor)
            elif work.node.parent_edge == NO_EDGE:
                self._close(work)
            else:
                self.tables[work.pole_edge] = self._series(work) if work.node.kind == "S" else self._parallel(work)
        return self.nodes[0].steps[-1]._replace(shift=self.shift)

    def _table_along(self, dart: int) -> Table[Record]:
        return turned_table(self.tables[dart >> 1]) if dart & 1 else self.tables[dart >> 1]

    def _record(self, work: NodeTables, step: Step) -> Table[Any]:
        work.steps.append(step)
        self.shift += step.shift
        return step.table

    def _series(self, work: NodeTables) -> Table[Record]:
        work.darts = self.tree.path_around(work.node, work.pole_edge)
        table, origin = self._table_along(work.darts[0]), self.tree.origin
        for d in work.darts[1:]:
            table = self._record(work, edge_tables.in_series(table, self.prices[origin[d]], self._table_along(d)))
        return table

    def _parallel(self, work: NodeTables) -> Table[Record]:
        origin = self.tree.origin
        s = origin[2 * work.pole_edge]
        work.darts = [2 * e + (origin[2 * e] != s) for e in work.node.edges if e != work.pole_edge]
        bundle, halves = NO_CHILDREN, 0
        for d in work.darts:
            work.steps.append(edge_tables.in_parallel(bundle, self._table_along(d)))
            bundle, halves = work.steps[-1].table, halves + work.steps[-1].shift
        self.shift += halves >> 1
        return self._record(work, edge_tables.lined_up(bundle, halves & 1))

    def _close(self, work: NodeTables) -> None:
        """An S- or P-root: all edges but one are solved as usual, and then meet that one."""
        ends = self.tree.ends
        work.pole_edge = next(e for e in work.node.edges if self.parent in (NO_VERTEX, *ends(e)))
        rest = self._series(work) if work.node.kind == "S" else self._parallel(work)
        s, t = ends(work.pole_edge)
        if t == self.parent:
            rest, s, t = turned_table(rest), t, s
        last = self._table_along(self.closing_dart())
        self._record(work, edge_tables.closed(rest, last, None if s == self.parent else self.prices[s], self.prices[t]))

    def closing_dart(self) -> int:
        """The dart of the edge that closes an S- or P-root. It leaves the parent cut vertex, if there is one."""
        edge = self.nodes[0].pole_edge
        return 2 * edge + (self.tree.origin[2 * edge + 1] == self.parent)

    def _rigid(self, work: NodeTables, options: Options, monitor: Monitor) -> None:
        node, vertices = work.node, list(work.rotation)
        work.plane = skeleton_plane(node, work.rotation)
        if node.parent_edge == NO_EDGE:
            parent_edge = NO_EDGE
            opened: tuple[int, ...] = () if self.parent == NO_VERTEX else (vertices.index(self.parent),)
        else:
            parent_edge = node.edges.index(node.parent_edge)
            opened = work.plane.ends(parent_edge)
        tables, prices = [self.tables[e] for e in node.edges], [self.prices[v] for v in vertices]
        if parent_edge != NO_EDGE and options.time_limit:
            options = replace(options, time_limit=None)  # spare time is for the root, which is the largest
        work.rigid = rigid_table(whole_skeleton(work.plane, tables, prices, parent_edge, opened), options, monitor)
        table = self._record(work, work.rigid.step)
        if parent_edge != NO_EDGE:
            self.tables[node.parent_edge] = table


def _root(tree: SPQRTree, parent: int) -> Node:
    """The largest R-node is cheapest to solve with no poles. Failing one, the largest cycle has the largest faces."""
    nodes = tree.nodes
    if parent != NO_VERTEX and len(nodes) > 1:
        nodes = [node for node in nodes if any(parent in tree.ends(e) for e in node.edges)]
    return max(nodes, key=lambda node: (node.kind == "R", node.kind == "S", len(node.edges)))
