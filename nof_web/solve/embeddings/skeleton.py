"""The problem at an R-node: a plane graph whose edges bring the tables of the node's children."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from nof_web.graph.plane import PlaneGraph
from nof_web.graph.spqr.tree import NO_EDGE
from nof_web.solve.embeddings.cut_vertices import FREE, Price
from nof_web.solve.embeddings.edge_tables import INDIFFERENT, Record
from nof_web.solve.embeddings.records import Table
from nof_web.solve.tables.engine import Row


class Skeleton(NamedTuple):
    """Its table is on the parent edge, or at the root of a block on the block's cut vertex, if there is one."""

    plane: PlaneGraph
    tables: Sequence[Table[Record]]  # per edge
    prices: Sequence[Price]  # per vertex; of an open one, only the care counts
    edges: Sequence[int]  # those that are part of the problem
    parent_edge: int = NO_EDGE
    open_vertices: tuple[int, ...] = ()

    @property
    def open_faces(self) -> tuple[int, ...]:
        """Left and right of what the parent edge stands for: that is right and left of the edge itself."""
        e = self.parent_edge
        return () if e == NO_EDGE else (self.plane.face[2 * e + 1], self.plane.face[2 * e])

    def inner_vertices(self) -> list[int]:
        """Those that have a price, and are paid for here."""
        ends = dict.fromkeys([v for e in self.edges for v in self.plane.ends(e)])
        return [v for v in ends if self.prices[v] is not FREE and v not in self.open_vertices]

    def independent_pieces(self) -> list[Skeleton]:
        """Split the edges into groups that share no face and no priced vertex. The first has all that is open."""
        plane, left = self.plane, set(self.edges)
        at_face = {face: walks[0] for face, walks in enumerate(plane.walks)}
        at_vertex = {v: around for v, around in enumerate(plane.rotation) if self.prices[v] is not FREE}

        def group(darts: list[int]) -> list[int]:
            edges = []
            for d in darts:
                if d >> 1 in left:
                    left.remove(d >> 1)
                    edges.append(d >> 1)
                    for end in (d, d ^ 1):
                        darts += (*at_face.pop(plane.face[end], ()), *at_vertex.pop(plane.origin[end], ()))
            return edges

        opened = [d for v in self.open_vertices for d in plane.rotation[v]]
        pieces = [self._replace(edges=group(opened))]
        return pieces + [Skeleton(plane, self.tables, self.prices, group([2 * e])) for e in self.edges if e in left]


def whole_skeleton(
    plane: PlaneGraph,
    tables: Sequence[Table[Record]],
    prices: Sequence[Price],
    parent_edge: int,
    opened: tuple[int, ...],
) -> Skeleton:
    edges = [e for e, table in enumerate(tables) if table is not INDIFFERENT or e == parent_edge]
    return Skeleton(plane, tables, prices, edges, parent_edge, opened)


class Outcome(NamedTuple):
    """What a method found for a skeleton, or for a piece of one."""

    rows: Mapping[Row, int]  # by the open faces and vertices
    trace: Callable[[Row], tuple[set[int], dict[int, Record]]]  # F, and the records that do not follow from it
    gap: int | None = None  # if the rows are only bounds: how far the traced faces lie above them
