"""The table engine: the paper's dynamic program over a binary tree, for every method that needs it.

Each leaf brings a small table on some faces and vertices. A face is in F or not. A vertex has a *state*: its residual
edges so far, and whether a face of F touches it. A node's *boundary* holds the faces and vertices that occur both below
it and elsewhere, which in a sphere-cut decomposition are those on its noose. Its table gives the least cost for each
*descriptor* of the boundary that can be reached. A face or a vertex is paid for at the node where it leaves the
boundary. The result is exact on any tree; nooses are what keeps boundaries short.

Descriptors are packed into integers, as `descriptors` lays them out.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from nof_web.errors import TooWideError
from nof_web.graph.plane import PORTS, PlaneGraph
from nof_web.monitor import Monitor
from nof_web.solve.decompositions.spherecut import subtree
from nof_web.solve.tables.descriptors import COUNT, FIELD, OVERFLOW, TOUCHED, Packing

State = tuple[int, int]  # of a vertex: its residual edges, and 1 if a face of F touches it
Row = tuple[Any, ...]  # a bit per face, 1 if it is in F, then a state per vertex
Table = dict[int, int]  # from packed descriptors to costs

AT_MOST_FOUR: Mapping[State, int] = {(r, b): 0 for r in range(PORTS + 1) for b in (0, 1)}
EDGE_ROWS: Mapping[Row, int] = {
    (left, right, (1 - left * right, left | right), (1 - left * right, left | right)): 0
    for left in (0, 1)
    for right in (0, 1)
}

CHUNK = 4096  # rows between two looks at the monitor and the budget
NO_COST = 1 << 62
SMALL = 64  # a table of so few rows counts as part of the graph, and not against the budget
PACKED_SHARE = 8  # this many rows of a finished table take the memory of one row at work


class Stopped(Exception):
    """The monitor asked to stop, and half-filled tables hold no answer."""


def stop_if_asked(monitor: Monitor) -> None:
    if monitor.should_stop():
        raise Stopped


class Leaf(NamedTuple):
    """A face that is listed twice must agree with itself, and the states of a vertex that is listed twice add up."""

    faces: tuple[int, ...]
    vertices: tuple[int, ...]
    rows: Mapping[Row, int]
    prices: tuple[int, ...] = ()  # per face, what the rows charge for having it in F; only pruning needs to know


BLANK = Leaf((), (), {(): 0})  # for an edge that does not matter


def edge_leaf(plane: PlaneGraph, edge: int, rows: Mapping[Row, int] = EDGE_ROWS) -> Leaf:
    """The leaf of an edge. Its rows are (left face, right face, state at the source, state at the target)."""
    return Leaf((plane.face[2 * edge], plane.face[2 * edge + 1]), plane.ends(edge), rows)


@dataclass(frozen=True, slots=True)
class Program:
    """What to minimize. Leaf i is node i, and `merges[j]` are the children of node `len(leaves) + j`.

    Open faces and vertices stay on the root's boundary, and are not paid for. A vertex that is neither open nor in
    `vertex_costs` is unconstrained and has no state.
    """

    leaves: Sequence[Leaf]
    merges: Sequence[tuple[int, int]]
    vertex_costs: Mapping[int, Mapping[State, int]]  # by final state; a state that is missing is forbidden
    face_costs: Mapping[int, int | None] = field(default_factory=dict)  # for being in F: 1 by default, None forbids it
    open_faces: tuple[int, ...] = ()
    open_vertices: tuple[int, ...] = ()


class Choice(NamedTuple):
    """The solution behind one row of a table."""

    faces: set[int]  # those in F, on the boundary or inside it
    rows: dict[int, Row]  # the row of each leaf below the node


class Pruner:
    """Watches the tables being filled, and may thin them out. This base class keeps every row."""

    def enter(self, node: int, packing: Packing) -> tuple[int, list[tuple[int, int]]]:
        """Before a merge: a cost that no useful row reaches, and by shift the least residual degrees worth telling."""
        return NO_COST, []

    def leave(self, node: int, packing: Packing, table: Table) -> Table:
        """The rows of a leaf or a merge that are to be kept."""
        return table


class _Rule:
    """How one node turns the parts of two descriptors that its children share into a part of its own descriptor."""

    __slots__ = ("bias", "counts", "faces", "flags", "floors", "keep", "overflow", "prices", "shared")

    def __init__(self, program: Program, packing: Packing, node: int, shared: Iterable[int]) -> None:
        shift = packing.shift
        faces = ones = 0
        for variable in shared:
            if variable >= 0:
                faces |= 1 << shift[variable]
            else:
                ones |= 1 << shift[variable]
        self.faces, self.shared, self.keep = faces, faces | ones * FIELD, packing.boundary[node]
        self.counts, self.flags = ones * COUNT, faces | ones * TOUCHED
        self.bias, self.overflow = ones * (OVERFLOW - 1 - PORTS), ones * OVERFLOW
        self.floors: Sequence[tuple[int, int]] = ()
        self.prices: list[tuple[int, int, Sequence[int | None]]] = []  # a shift, a mask, and the cost of each value
        for variable in packing.closed[node]:
            if variable >= 0:
                self.prices.append((shift[variable], 1, (0, program.face_costs.get(variable, 1))))
            elif (costs := program.vertex_costs[~variable]) is not AT_MOST_FOUR:
                prices = [costs.get((value & COUNT, value // TOUCHED)) for value in range(TOUCHED + PORTS + 1)]
                self.prices.append((shift[variable], FIELD, prices))

    def combine(self, one: int, other: int) -> tuple[int, int] | None:
        """The bits that stay and the cost of those that close, or None if the two are not compatible."""
        counts = (one & self.counts) + (other & self.counts)
        if (counts + self.bias) & self.overflow:
            return None
        key, cost = counts | (one | other) & self.flags, 0
        for shift, mask, prices in self.prices:
            price = prices[key >> shift & mask]
            if price is None:
                return None
            cost += price
        for shift, floor in self.floors:
            key += max(0, floor - (key >> shift & COUNT)) << shift
        return key & self.keep, cost


class Tables:
    """Fills all tables of a program, and keeps them for `choice` and `rows`.

    Raises a TooWideError if they would take more memory than `max_states` rows or more time than `max_steps`, and
    Stopped if the monitor says so.

    >>> from nof_web.solve.decompositions.spherecut import bfs_decomposition
    >>> star = PlaneGraph([[0, 2, 4, 6, 8], [1], [3], [5], [7], [9]])
    >>> program = Program([edge_leaf(star, e) for e in range(5)], bfs_decomposition(star).merges, {0: AT_MOST_FOUR})
    >>> tables = Tables(program, Monitor(), max_states=100)
    >>> tables.rows(), tables.choice().faces
    ({(): 1}, {0})
    """

    def __init__(
        self,
        program: Program,
        monitor: Monitor,
        max_states: int,
        pruner: Pruner | None = None,
        max_steps: int = NO_COST,
    ) -> None:
        self.steps, self.max_steps = 0, max_steps  # a step is one pair of rows
        self._pruner = pruner or Pruner()
        self._floors: dict[int, list[tuple[int, int]]] = {}
        self.program, self._monitor, self._max_states = program, monitor, max_states
        stateful = program.vertex_costs
        self._scopes = [
            tuple({*leaf.faces, *[~v for v in leaf.vertices if v in stateful or v in program.open_vertices]})
            for leaf in program.leaves
        ]
        opened = [*dict.fromkeys(program.open_faces), *[~v for v in dict.fromkeys(program.open_vertices)]]
        self._packing = Packing(self._scopes, program.merges, opened)
        self.root = len(program.leaves) + len(program.merges) - 1
        self._held = 0  # the memory of the finished tables, in packed rows
        self._finished: list[tuple[Sequence[int], Sequence[int]]] = []  # per node, its descriptors and their costs
        self._leaf_tables: dict[object, dict[int, tuple[int, Row]]] = {}
        for node in range(self.root + 1):
            if node % 64 == 0 and monitor.should_stop():
                raise Stopped
            if node < len(program.leaves):
                table = {key: cost for key, (cost, _) in self._leaf_table(node).items()}
            else:
                table = self._merge(node)
            self._store(self._pruner.leave(node, self._packing, table))

    def boundary(self, node: int | None = None) -> tuple[Sequence[int], Sequence[int]]:
        """The faces and the vertices that the rows of a node describe, in their order. The default is the root."""
        if node is None or node == self.root:
            return self.program.open_faces, self.program.open_vertices
        below = subtree(node, len(self._scopes), self.program.merges)
        variables = {variable for leaf in below if leaf < len(self._scopes) for variable in self._scopes[leaf]}
        variables.difference_update(*[self._packing.closed[inner] for inner in below])
        return sorted(f for f in variables if f >= 0), sorted(~v for v in variables if v < 0)

    def rows(self, node: int | None = None) -> dict[Row, int]:
        """The table of a node. A cost leaves out the boundary, which is not paid for yet."""
        faces, vertices = self.boundary(node)
        shift = self._packing.shift
        return {
            (
                *[key >> shift[f] & 1 for f in faces],
                *[(key >> shift[~v] & COUNT, (key >> shift[~v] & TOUCHED) // TOUCHED) for v in vertices],
            ): cost
            for key, cost in zip(*self._finished[self.root if node is None else node])
        }

    def choice(self, row: Row = (), node: int | None = None) -> Choice:
        """Trace one of `rows(node)` back to the leaves."""
        node = self.root if node is None else node
        faces, vertices = self.boundary(node)
        shift, leaves = self._packing.shift, self.program.leaves
        key = 0
        for face, bit in zip(faces, row):
            key |= bit << shift[face]
        for vertex, (residual, touched) in zip(vertices, row[len(faces) :]):
            key |= (residual | touched * TOUCHED) << shift[~vertex]
        keys, costs = self._finished[node]
        choice, stack = Choice(set(), {}), [(node, key, costs[keys.index(key)])]
        while stack:
            node, key, cost = stack.pop()
            if node < len(leaves):
                choice.rows[node] = self._leaf_table(node)[key][1]
                choice.faces.update(face for face, bit in zip(leaves[node].faces, choice.rows[node]) if bit)
            else:
                stack += self._split(node, key, cost)
        return choice

    def _leaf_table(self, node: int) -> dict[int, tuple[int, Row]]:
        """From descriptors to their cost and the leaf's row behind it. Leaves that look alike share one table."""
        leaf, shift, scope = self.program.leaves[node], self._packing.shift, self._scopes[node]
        rule = _Rule(self.program, self._packing, node, scope)
        face_bits = [1 << shift[face] for face in leaf.faces]
        fields = [(shift[~v], self._touch_bit(v)) if ~v in scope else None for v in leaf.vertices]
        look = (id(leaf.rows), rule.keep, *face_bits, *fields, *[(at, *prices) for at, _, prices in rule.prices])
        if look in self._leaf_tables:
            return self._leaf_tables[look]
        table = self._leaf_tables[look] = {}
        for row, cost in leaf.rows.items():
            slanted = orthogonal = counts = 0
            for bit, value in zip(face_bits, row):
                slanted, orthogonal = (slanted | bit, orthogonal) if value else (slanted, orthogonal | bit)
            for place, (residual, touched) in zip(fields, row[len(face_bits) :]):
                if place:
                    counts += residual << place[0]
                    slanted |= place[1] * touched << place[0]
            outcome = None if slanted & orthogonal else rule.combine(slanted, counts)
            if outcome and (outcome[0] not in table or cost + outcome[1] < table[outcome[0]][0]):
                table[outcome[0]] = cost + outcome[1], row
        return table

    def _touch_bit(self, vertex: int) -> int:
        """Being touched is only recorded where it can matter."""
        plain = self.program.vertex_costs.get(vertex) is AT_MOST_FOUR and vertex not in self.program.open_vertices
        return 0 if plain else TOUCHED

    def _children(self, node: int) -> tuple[int, int]:
        """The child with the longer table first."""
        one, other = self.program.merges[node - len(self._scopes)]
        return (one, other) if len(self._finished[one][0]) >= len(self._finished[other][0]) else (other, one)

    def _merge(self, node: int) -> Table:
        """The recurrence. Rows of the longer table that agree on the shared bits have the same extensions."""
        long, short = self._children(node)
        rule = _Rule(self.program, self._packing, node, self._packing.shared[node])
        ceiling, floors = self._pruner.enter(node, self._packing)
        if floors:
            rule.floors = self._floors[node] = floors
        shared, own = rule.shared, ~rule.shared
        groups: dict[int, dict[int, list[tuple[int, int]]]] = {}
        for key, cost in zip(*self._finished[short]):
            groups.setdefault(key & rule.faces, {}).setdefault(key & shared, []).append((key & own, cost))
        alike: dict[int, list[tuple[int, int]]] = {}
        for key, cost in zip(*self._finished[long]):
            alike.setdefault(key & shared, []).append((key & own, cost))

        table: Table = {}
        known, steps = table.get, 0
        for part, rows in alike.items():
            extensions: Table = {}
            for other_part, other_rows in groups.get(part & rule.faces, {}).items():
                if outcome := rule.combine(part, other_part):
                    bits, price = outcome
                    for key, cost in other_rows:
                        extensions[key | bits] = min(cost + price, extensions.get(key | bits, cost + price))
                steps += len(other_rows)
            for bits, price in extensions.items():
                for key, cost in rows:
                    key |= bits
                    cost += price
                    if cost < known(key, ceiling):
                        table[key] = cost
                steps += len(rows)
                if steps > CHUNK:
                    self.steps, steps = self.steps + steps, 0
                    self._check(node, len(table))
        self.steps += steps
        return table

    def _split(self, node: int, key: int, cost: int) -> list[tuple[int, int, int]]:
        """A row of each child that together give this row."""
        rule = _Rule(self.program, self._packing, node, self._packing.shared[node])
        rule.floors = self._floors.get(node, ())
        children, candidates = self._children(node), []
        for child in children:
            given = self._packing.boundary[child] & rule.keep & (~rule.shared | rule.faces)
            wanted = key & given
            candidates.append([row for row in zip(*self._finished[child]) if row[0] & given == wanted])
        by_faces: dict[int, list[tuple[int, int]]] = {}
        for row in candidates[1]:
            by_faces.setdefault(row[0] & rule.faces, []).append(row)
        return next(
            [(children[0], one, one_cost), (children[1], other, other_cost)]
            for one, one_cost in candidates[0]
            for other, other_cost in by_faces.get(one & rule.faces, ())
            if rule.combine(one, other) == (key & rule.shared, cost - one_cost - other_cost)
        )

    def _store(self, table: Table) -> None:
        node = len(self._finished)
        if len(table) <= SMALL and len(table) <= self._max_states:
            self._finished.append((tuple(table), tuple(table.values())))
            return
        self._check(node, len(table))
        short_keys = self._packing.boundary[node].bit_length() < 64
        self._finished.append((array("q", table) if short_keys else list(table), array("q", table.values())))
        self._held += len(table) * (1 if short_keys else PACKED_SHARE // 2)

    def _check(self, node: int, rows: int) -> None:
        stop_if_asked(self._monitor)
        if rows + self._held // PACKED_SHARE > self._max_states:
            raise TooWideError(f"the tables need more than {self._max_states:,} rows")
        if self.steps > self.max_steps:
            raise TooWideError(f"the tables need more than {self.max_steps:,} steps")
        self._monitor.report("tables", node / (self.root + 1))
