"""From the tables of a block back to an embedding and its faces of F, from the root of the SPQR tree down.

The records leave much open: a flip where both sides agree, and most of the order of a P-node. That freedom goes to the
drawing. Each subgraph turns its longer side *outward*, towards the face that is nearer to the largest face of the root,
and a P-node has its shortest children innermost. So the outer face grows large, and parallel edges lie side by side.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from nof_web.graph.blocks import NO_VERTEX
from nof_web.graph.plane import PlaneGraph
from nof_web.graph.spqr.embedding import Rotation, merged_rotation
from nof_web.graph.spqr.tree import NO_EDGE
from nof_web.monitor import Monitor
from nof_web.solve.embeddings.block_tables import BlockTables, NodeTables, watched
from nof_web.solve.embeddings.edge_tables import Record, turned
from nof_web.solve.tables.engine import State


def embed_block(
    tables: BlockTables, state: State, weights: Sequence[int], monitor: Monitor
) -> tuple[Rotation, list[Record]]:
    """The rotation and the real edges' records that give `state`. `weights` says how much hangs from each vertex."""
    embedder = _Embedder(tables, weights)
    for work in watched(tables.nodes, monitor):
        edge = work.node.parent_edge
        embedder.embed(work, state if edge == NO_EDGE else embedder.records[edge])
    nodes = [work.node for work in tables.nodes]
    rotation = merged_rotation(tables.tree, nodes, [work.rotation for work in tables.nodes])
    return rotation, [embedder.records[e] for e in range(tables.tree.real_count)]


def _mirrored(record: Record) -> Record:
    return record[1], record[0], record[2], record[3]


class _Embedder:
    def __init__(self, tables: BlockTables, weights: Sequence[int]) -> None:
        self.tables, self.weights, self.origin = tables, weights, tables.tree.origin
        self.records: dict[int, Record] = {}
        self.left_is_outward = [True] * len(tables.tables)
        self.length = [1] * len(tables.tables)  # of each edge's longer side, with what hangs from it
        for work in reversed(tables.nodes[1:]):
            self.length[work.pole_edge] = self._longer_side(work)

    def _longer_side(self, work: NodeTables) -> int:
        if work.plane:
            return max(self._side_lengths(work, work.plane))
        if work.node.kind == "P":
            return max(self.length[d >> 1] for d in work.darts)
        return self._path_length(work.darts)

    def _path_length(self, darts: Sequence[int]) -> int:
        length, weights, origin = self.length, self.weights, self.origin
        return sum([length[d >> 1] + weights[origin[d]] for d in darts]) - weights[origin[darts[0]]]

    def _face_length(self, work: NodeTables, walk: Sequence[int]) -> int:
        edges, length, weights, origin = work.node.edges, self.length, self.weights, self.origin
        return sum([length[edges[d >> 1]] + weights[origin[2 * edges[d >> 1] | d & 1]] for d in walk])

    def _side_lengths(self, work: NodeTables, plane: PlaneGraph) -> list[int]:
        """Of the left and the right side of an R-node that is not flipped."""
        e = work.pole_edge
        dart = 2 * work.node.edges.index(e)
        poles = self.length[e] + self.weights[self.origin[2 * e]] + self.weights[self.origin[2 * e + 1]]
        return [self._face_length(work, plane.walks[plane.face[d]][0]) - poles for d in (dart + 1, dart)]

    def embed(self, work: NodeTables, row: Any) -> None:
        """Embed the skeleton so that it gives this row of its table, and hand a record to each child."""
        if work.plane:
            self._rigid(work, work.plane, row)
            return
        steps = list(work.steps)
        if work.node.parent_edge == NO_EDGE:
            row, last = steps.pop().sources[row]
            dart = self.tables.closing_dart()
            row = turned(row) if dart & 1 else row
            outward = self.left_is_outward[work.pole_edge]
        else:
            dart, outward = NO_EDGE, self.left_is_outward[work.pole_edge]
        if work.node.kind == "S":
            records = []
            for step in reversed(steps):
                row, record = step.sources[row]
                records.append(record)
            self._series(work, [row, *reversed(records)], outward)
        else:
            records, bundle = [], steps.pop().sources[row]
            for step in reversed(steps):
                bundle, record = step.sources[bundle]
                records.append(record)
            self._parallel(work, records[::-1], row, outward)
        if dart != NO_EDGE:
            self._hand_down(work, dart, last, outward == dart & 1)

    def _hand_down(self, work: NodeTables, dart: int, record: Record, left_is_outward: bool) -> None:
        """Give a child its record and its outward side, both as seen along `dart`."""
        work.records[dart >> 1] = self.records[dart >> 1] = turned(record) if dart & 1 else record
        self.left_is_outward[dart >> 1] = left_is_outward != dart & 1

    def _series(self, work: NodeTables, records: Sequence[Record], left_is_outward: bool) -> None:
        back, work.rotation = 2 * work.pole_edge, {}
        for dart, record in zip(work.darts, records):
            self._hand_down(work, dart, record, left_is_outward)
            work.rotation[self.origin[dart]], back = [back, dart], dart ^ 1
        work.rotation[self.origin[back]] = [back, 2 * work.pole_edge + 1]

    def _parallel(self, work: NodeTables, records: Sequence[Record], row: Record, left_is_outward: bool) -> None:
        children = sorted(zip(work.darts, records), key=lambda child: self.length[child[0] >> 1])
        order = _line_up(children, row[0] if left_is_outward else row[1])
        if not left_is_outward:
            order = [(dart, _mirrored(record)) for dart, record in reversed(order)]
        for dart, record in order:
            self._hand_down(work, dart, record, left_is_outward)
        around = [2 * work.pole_edge, *[dart for dart, _ in order]]
        work.rotation = {self.origin[around[0]]: around, self.origin[around[0] ^ 1]: [d ^ 1 for d in reversed(around)]}

    def _rigid(self, work: NodeTables, plane: PlaneGraph, row: Any) -> None:
        assert work.rigid
        source, work.flipped = work.rigid.step.sources[row]
        edges = work.node.edges
        if work.pole_edge == NO_EDGE:
            outer = self._largest_face(work, plane)
        else:
            left_is_outward = self.left_is_outward[work.pole_edge]
            if row[0] == row[1]:
                left, right = self._side_lengths(work, plane)
                work.flipped = left != right and (left > right) != left_is_outward
            outer = plane.face[2 * edges.index(work.pole_edge) + (left_is_outward != work.flipped)]
        depth = _depths(plane, outer)
        for i, (e, record) in enumerate(zip(edges, work.rigid.records(source))):
            if e != work.pole_edge:
                left, right = plane.face[2 * i], plane.face[2 * i + 1]
                outward = (depth[left], len(plane.walks[right][0])) <= (depth[right], len(plane.walks[left][0]))
                self._hand_down(work, 2 * e, _mirrored(record) if work.flipped else record, outward != work.flipped)
        if work.flipped:
            work.rotation = {v: around[::-1] for v, around in work.rotation.items()}

    def _largest_face(self, work: NodeTables, plane: PlaneGraph) -> int:
        """Of a root's skeleton. It has to be at the cut vertex by which the block hangs."""
        faces: Sequence[int] = range(plane.face_count)
        if self.tables.parent != NO_VERTEX:
            faces = [plane.face[d] for d in plane.rotation[list(work.rotation).index(self.tables.parent)]]
        return max(faces, key=lambda face: self._face_length(work, plane.walks[face][0]))


def _line_up(children: Sequence[tuple[int, Record]], side: int) -> list[tuple[int, Record]]:
    """Order a P-node's children from the left, where the face is `side`, so that neighbours agree on their face.

    They come with the shortest first, and the longest that leaves room for the rest goes next.
    """
    waiting: list[list[int]] = [[], [], []]  # by the number of sides in F
    for i, (_, record) in enumerate(children):
        waiting[record[0] + record[1]].append(i)
    changing, order = waiting[1], []
    for _ in children:
        staying = waiting[2 * side]
        changes = not staying or (len(changing) > 1 and changing[-1] > staying[-1])
        dart, record = children[(changing if changes else staying).pop()]
        order.append((dart, (side, side ^ changes, record[2], record[3])))
        side ^= changes
    return order


def _depths(plane: PlaneGraph, outer: int) -> dict[int, int]:
    """How many edges lie between each face and `outer`."""
    depth, faces = {outer: 0}, [outer]
    for face in faces:
        for d in plane.walks[face][0]:
            if (beyond := plane.face[d ^ 1]) not in depth:
                depth[beyond] = depth[face] + 1
                faces.append(beyond)
    return depth
