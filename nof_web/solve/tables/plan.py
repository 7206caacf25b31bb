"""Choosing the order in which tables are merged, by the work that it is predicted to take.

Nooses bound the width in the worst case, but most of a noose may run past vertices that are no hubs. So the anytime
method builds its tree straight from the variables that matter. Sparse parts are best merged greedily, smallest boundary
first. In a dense core that leads to joins of two large tables, and one table that sweeps over the core is cheaper.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from heapq import heapify, heappop, heappush, nsmallest
from itertools import accumulate, combinations, repeat
from operator import mul
from typing import NamedTuple

from nof_web.monitor import Monitor
from nof_web.solve.decompositions.spherecut import MergeTree

# The predicted pairs of rows in a merge that involves so many faces; the base is measured on triangulations.
WORK = list(accumulate(repeat(1.6, 70), mul, initial=1.0))
HOPELESS = WORK[-1]
CROWD = 6  # a variable in more tables than this does not make them neighbours
NARROW = 6  # merges up to this boundary are safe to make greedily
MAX_SWEEP = 400  # tables
LOOKAHEAD = 20  # a sweep is rated as if its boundary stayed for so many more tables
BETWEEN_LOOKS = 256  # merges between two looks at the monitor


class Plan(NamedTuple):
    merges: Sequence[tuple[int, int]]
    work: float


def work_of(size: int) -> float:
    return WORK[min(size, len(WORK) - 1)]


def scope_of(faces: Iterable[int], vertices: Sequence[int]) -> tuple[int, ...]:
    """The variables of a leaf, for planning. A vertex has more states than a face, so it counts as two."""
    return (*faces, *[~(2 * v + half) for v in vertices for half in (0, 1)])


class _Forest:
    """Tables that are merged step by step. Once the monitor says stop, the work counts as hopeless."""

    def __init__(self, scopes: Sequence[Collection[int]], monitor: Monitor) -> None:
        self.tree, self.work, self._monitor = MergeTree(len(scopes)), 0.0, monitor
        self.holders: dict[int, set[int]] = {}  # per variable, the waiting nodes that have it
        for node, scope in enumerate(scopes):
            for variable in scope:
                self.holders.setdefault(variable, set()).add(node)
        self.boundary = {node: {v for v in scope if len(self.holders[v]) > 1} for node, scope in enumerate(scopes)}

    def merge(self, one: int, other: int) -> int:
        node = self.tree.merge(one, other)
        both = self.boundary.pop(one) | self.boundary.pop(other)
        self.work += HOPELESS if node % BETWEEN_LOOKS == 0 and self._monitor.should_stop() else work_of(len(both))
        self.boundary[node] = boundary = set()
        for variable in both:
            holders = self.holders[variable]
            holders.discard(one)
            holders.discard(other)
            if holders:
                holders.add(node)
                boundary.add(variable)
        return node

    def merge_greedily(self, widest: int) -> None:
        """Merge neighbours, those first that do not lengthen a boundary, then by the length of the new boundary."""
        boundary, holders = self.boundary, self.holders
        pairs = {pair for nodes in holders.values() if len(nodes) <= CROWD for pair in combinations(sorted(nodes), 2)}
        heap = [self._rank(*pair) for pair in pairs]
        heapify(heap)
        while heap and self.work < HOPELESS:
            rank, _, one, other = heappop(heap)
            if rank > widest:
                break
            if one in boundary and other in boundary:
                node = self.merge(one, other)
                near = {n for v in boundary[node] if len(holders[v]) <= CROWD for n in holders[v] if n != node}
                for neighbour in near:
                    heappush(heap, self._rank(neighbour, node))

    def _rank(self, one: int, other: int) -> tuple[int, int, int, int]:
        a, b, holders = self.boundary[one], self.boundary[other], self.holders
        shared = a & b
        both = len(a) + len(b) - len(shared)
        left = both - len([v for v in shared if len(holders[v]) == 2])
        return (0 if left <= len(a) or left <= len(b) else left), both, one, other

    def eliminate(self) -> None:
        """Close one variable after the other by merging all its tables, ranked as in `merge_greedily`."""
        ranks = {variable: self._closing_rank(variable) for variable in self.holders}
        heap = sorted(rank for rank in ranks.values() if rank)
        while heap and self.work < HOPELESS:
            rank = heappop(heap)
            nodes = self.holders[rank[-1]]
            if ranks[rank[-1]] == rank and len(nodes) > 1:
                node = self.merge_in_order(sorted(nodes, key=lambda n: (len(self.boundary[n]), n)))
                for variable in self.boundary[node]:
                    ranks[variable] = new_rank = self._closing_rank(variable)
                    if new_rank:
                        heappush(heap, new_rank)

    def _closing_rank(self, variable: int) -> tuple[int, int, int] | None:
        nodes = self.holders[variable]
        if not 1 < len(nodes) <= 2 * CROWD:
            return None
        boundaries = [self.boundary[node] for node in nodes]
        involved = set[int]().union(*boundaries)
        left = len([v for v in involved if not self.holders[v] <= nodes])
        return (0 if left <= max(map(len, boundaries)) else left), len(involved), variable

    def merge_crowds(self) -> None:
        """Merge all tables of the variable that is in the fewest, until one table is left."""
        while len(self.boundary) > 1 and self.work < HOPELESS:
            crowds = sorted((len(nodes), v) for v, nodes in self.holders.items() if len(nodes) > 1)
            touched: set[int] = set()
            for crowd in [self.holders[v] for _, v in crowds] or [set(self.boundary)]:
                if len(crowd) > 1 and touched.isdisjoint(crowd):
                    touched.add(self.merge_in_order(sorted(crowd, key=lambda n: (sorted(self.boundary[n]), n))))
            self.merge_greedily(len(WORK))

    def merge_in_order(self, nodes: Sequence[int]) -> int:
        top = nodes[0]
        for node in nodes[1:]:
            top = self.merge(top, node)
        return top


def predicted_work(scopes: Sequence[Collection[int]], merges: Sequence[tuple[int, int]], monitor: Monitor) -> float:
    """The work of a given tree. It gives up at the first merge that is hopelessly wide."""
    forest = _Forest(scopes, monitor)
    for one, other in merges:
        forest.merge(one, other)
        if forest.work >= HOPELESS:
            break
    return forest.work


def greedy_plan(scopes: Sequence[Collection[int]], monitor: Monitor) -> Plan:
    """For tables on the variables `scopes`, in O(n log n) time if boundaries stay short.

    A plan with `HOPELESS` work is left unfinished.
    """
    forest = _Forest(scopes, monitor)
    forest.merge_greedily(len(WORK))
    forest.merge_crowds()
    return Plan(forest.tree.merges, forest.work)


def elimination_plan(scopes: Sequence[Collection[int]], monitor: Monitor) -> Plan:
    """Like `greedy_plan`, and better than that where small separators nest, as in stacked triangulations."""
    forest = _Forest(scopes, monitor)
    forest.eliminate()
    forest.merge_crowds()
    return Plan(forest.tree.merges, forest.work)


def sweep_plan(scopes: Sequence[Collection[int]], beam: int, monitor: Monitor) -> Plan | None:
    """Merge what is narrow, then sweep over the rest. None if too many tables are left for that."""
    forest = _Forest(scopes, monitor)
    forest.merge_greedily(NARROW)
    nodes = list(forest.boundary)
    order = _sweep_order([sorted(forest.boundary[n]) for n in nodes], beam, monitor) if len(nodes) <= MAX_SWEEP else ()
    if not order:
        return None
    forest.merge_in_order([nodes[i] for i in order])
    return Plan(forest.tree.merges, forest.work)


def _sweep_order(scopes: Sequence[Collection[int]], beam: int, monitor: Monitor) -> tuple[int, ...]:
    """A beam search over the sets of tables that are already swept, each a bit mask."""
    holders: dict[int, int] = {}
    for i, scope in enumerate(scopes):
        for variable in scope:
            holders[variable] = holders.get(variable, 0) | 1 << i
    masks = [[holders[variable] for variable in scope] for scope in scopes]
    near = [0] * len(scopes)
    for i, table in enumerate(masks):
        for mask in table:
            near[i] |= mask if mask.bit_count() <= CROWD else 0
    everything = (1 << len(scopes)) - 1
    # Each entry: an estimate to sort by, the work so far, the boundary's length, swept and adjacent tables, the order.
    front: list[tuple[float, float, int, int, int, tuple[int, ...]]] = [(0.0, 0.0, 0, 0, 0, ())]
    for _ in scopes:
        if monitor.should_stop():
            return ()
        reached: dict[int, tuple[float, float, int, int, int, tuple[int, ...]]] = {}
        for _, work, length, swept, adjacent, order in front:
            choices = adjacent & ~swept or everything & ~swept
            while choices:
                bit = choices & -choices
                choices ^= bit
                i, both, closed, rest = bit.bit_length() - 1, length, 0, everything ^ swept ^ bit
                for mask in masks[i]:
                    if not mask & swept:
                        both += 1
                    elif not mask & rest:
                        closed += 1
                total = work + work_of(both)
                if rest not in reached or total < reached[rest][1]:
                    estimate = total + LOOKAHEAD * work_of(both - closed)
                    reached[rest] = (estimate, total, both - closed, swept | bit, adjacent | near[i], (*order, i))
        front = nsmallest(beam, reached.values())
    return front[0][-1]
