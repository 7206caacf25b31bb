"""The way from a given embedding to the solver's best one, as single moves.

The solver's embedding differs from the given one in the flips of some R-nodes, the orders of some P-nodes, and the way
in which the blocks nest at some cut vertices. Each difference is a *move*, and any set of them gives an embedding.
The solver also makes moves that only serve the drawing. Those are left out.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from nof_web.graph.plane import PlaneGraph
from nof_web.graph.spqr.embedding import Rotation, merged_rotation, skeleton_rotations
from nof_web.solve.embeddings.block_cut import BlockCutTables, Part
from nof_web.solve.embeddings.block_tables import BlockTables
from nof_web.solve.embeddings.nesting import nest

Count = Callable[[PlaneGraph], int]


class Move(NamedTuple):
    kind: str  # "R" for a flip, "P" for a new order, "C" at a cut vertex
    at: tuple[int, ...]  # the poles, or the cut vertex; none for a block that is rigid as a whole
    part: int = -1
    node: int = -1


class Stop(NamedTuple):
    """A move, the embedding after it, and the faces which that needs."""

    move: Move
    plane: PlaneGraph
    faces: int


def way_to_best(tables: BlockCutTables, count: Count) -> list[Stop]:
    """To the solver's embedding or its mirror image, whichever is nearer. `count` solves one embedding."""
    return min((_Moves(tables, mirrored).way(count) for mirrored in (False, True)), key=len)


def same_order(one: Sequence[int], other: Sequence[int]) -> bool:
    """Whether two lists are one cyclic order."""
    return set(pairwise([*one, *one[:1]])) == set(pairwise([*other, *other[:1]]))


class _Moves:
    def __init__(self, tables: BlockCutTables, mirrored: bool) -> None:
        self.tables, self.given, sense = tables, tables.plane, -1 if mirrored else 1
        self.best = [list(around)[::sense] for around in nest(tables)[0].rotation]
        self.skeletons: dict[int, list[tuple[Rotation, Rotation]]] = {}  # per part and node: as given, and at best
        self.moves = []
        for v, parts in tables.hanging.items():
            _keep_order_of_guests(self.best[v], self.given.rotation[v], parts)
        for p, part in enumerate(tables.parts):
            if block := part.tables:
                best = [{v: around[::sense] for v, around in work.rotation.items()} for work in block.nodes]
                self.skeletons[p] = list(zip(given_skeletons(self.given, block), best))
                for n, (one, other) in enumerate(self.skeletons[p]):
                    if not all(same_order(one[v], other[v]) for v in one):
                        self.moves.append(Move(block.nodes[n].node.kind, poles(block, n) or _hinge(block), p, n))
        self.moves += [Move("C", (v,)) for v in sorted(tables.hanging)]

    def way(self, count: Count) -> list[Stop]:
        """Drop the moves that are not needed, and make the others in the order in which they save most."""
        needed, goal = list(self.moves), count(self.after(self.moves))
        if count(self.given) <= goal:
            return []
        size = len(needed) + 1
        while len(needed) < size:
            size = len(needed)
            for move in list(needed):
                if count(self.after(set(needed) - {move})) <= goal:
                    needed.remove(move)
        way: list[Stop] = []
        while needed:
            planes = [self.after([move, *(stop.move for stop in way)]) for move in needed]
            way.append(min((Stop(m, plane, count(plane)) for m, plane in zip(needed, planes)), key=lambda s: s.faces))
            needed.remove(way[-1].move)
        return way

    def after(self, moves: Collection[Move]) -> PlaneGraph:
        nested = {move.at[0] for move in moves if move.kind == "C"}
        turned = {(move.part, move.node) for move in moves}
        rotation = [list(self.best[v] if v in nested else around) for v, around in enumerate(self.given.rotation)]
        for p, skeletons in self.skeletons.items():
            block = self.tables.parts[p].tables
            assert block
            chosen = [pair[(p, n) in turned] for n, pair in enumerate(skeletons)]
            for v, around in merged_rotation(block.tree, [work.node for work in block.nodes], chosen).items():
                darts = [2 * block.block.edges[dart >> 1] | dart & 1 for dart in around]
                _reorder(rotation[block.block.vertices[v]], darts)
        return PlaneGraph(rotation)


def poles(block: BlockTables, node: int) -> tuple[int, ...]:
    """In the numbers of the whole graph. Of the nodes at a root, only a P-node has any."""
    work = block.nodes[node]
    if node == 0 and work.node.kind != "P":
        return ()
    return tuple(block.block.vertices[v] for v in block.tree.ends(work.pole_edge))


def given_skeletons(plane: PlaneGraph, block: BlockTables) -> list[Rotation]:
    """The skeletons as they are embedded in `plane`."""
    place = {dart: i for around in plane.rotation for i, dart in enumerate(around)}
    places = [place[2 * e + end] for e in block.block.edges for end in (0, 1)]
    return skeleton_rotations(block.tree, [work.node for work in block.nodes], places)


def _hinge(block: BlockTables) -> tuple[int, ...]:
    """The vertices that the root flips about, if it has only one neighbour."""
    virtual = [edge for edge in block.nodes[0].node.edges if edge >= block.tree.real_count]
    return poles(block, 1) if len(virtual) == 1 else ()


def _keep_order_of_guests(best: list[int], given: Sequence[int], parts: Sequence[Part]) -> None:
    """Blocks that lie side by side in one corner make the same faces in any order, so they keep the given one."""
    guest = {edge: i for i, part in enumerate(parts) for edge in part.block.edges}
    host = next(i for i, dart in enumerate(given) if dart >> 1 not in guest)
    rank = {guest.get(dart >> 1): i for i, dart in enumerate([*given[host:], *given[:host]])}
    start = best.index(given[host])
    runs = groupby(best[start:] + best[:start], key=lambda dart: dart >> 1 in guest)
    best[:] = [dart for _, run in runs for dart in sorted(run, key=lambda dart: rank[guest.get(dart >> 1)])]


def _reorder(around: list[int], darts: list[int]) -> None:
    """Give a block's darts this cyclic order. Other blocks stay between the same two, if those are still neighbours."""
    places = [i for i, dart in enumerate(around) if dart in darts]
    neighbours = set(pairwise([*darts, darts[0]]))
    guests: dict[int, list[int]] = {dart: [] for dart in darts}
    twice = around * 2
    for i, j in pairwise([*places, places[0] + len(around)]):
        one, other = twice[i], twice[j]
        is_mirrored = (other, one) in neighbours and (one, other) not in neighbours
        guests[other if is_mirrored else one] += twice[i + 1 : j]
    around[:] = [each for dart in darts for each in (dart, *guests[dart])]
