"""Dropping table rows that no optimal solution needs.

This is for *monotone* programs, as all fixed-embedding problems are: vertices only ask for at most four residual edges,
and putting a face into F never forbids a row and costs at most the face's price. Three rules apply.

- Residual degrees so low that the remaining edges cannot overload the vertex are all the same.
- A row is *dominated* if one more boundary face in F, or one residual edge less, comes at no extra cost in the end.
- A row is hopeless if it passes the limit even when every other table contributes its cheapest row. In a sweep, the
  `outlook` tells far better what is yet to come.

Compare optimal solutions by their descriptors from the root down, preferring faces in F and low degrees. Swapping in a
dominating row improves a solution in that order, so the best one survives in every table.
"""

from __future__ import annotations

from nof_web.graph.plane import PORTS
from nof_web.monitor import Monitor
from nof_web.solve.tables.descriptors import Packing
from nof_web.solve.tables.engine import CHUNK, NO_COST, Program, Pruner, Table, stop_if_asked
from nof_web.solve.tables.remaining_cost import Charge, outlooks, within

WORTH_SIFTING = 24  # rows
WORTH_AN_OUTLOOK = 100  # rows
GROWTH = 1.5  # a table is sifted once it has grown this much since the last time


class MonotonePruner(Pruner):
    """For one run of the engine. It drops what is dominated."""

    def __init__(self, program: Program, monitor: Monitor) -> None:
        self._program, self._monitor = program, monitor
        # The weight of a leaf is, for a face, what the leaf charges for it, and for a vertex its one edge there.
        self._below: dict[int, dict[int, int]] = {}  # per waiting node and variable, the weight of the leaves below
        self._total: dict[int, int] = {}
        for node, leaf in enumerate(program.leaves):
            weights = self._below[node] = dict(zip(leaf.faces, leaf.prices or (0,) * len(leaf.faces)))
            for vertex in leaf.vertices:
                if vertex in program.vertex_costs:
                    weights[~vertex] = weights.get(~vertex, 0) + 1
            for variable, weight in weights.items():
                self._total[variable] = self._total.get(variable, 0) + weight
        self._beside = {(face, vertex) for leaf in program.leaves for vertex in leaf.vertices for face in leaf.faces}
        self._sifted: dict[int, int] = {}  # per waiting node, the rows that the last search below it left

    def enter(self, node: int, packing: Packing) -> tuple[int, list[tuple[int, int]]]:
        children = self._children(node)
        few, many = sorted(map(self._below.pop, children), key=len)
        for variable, weight in few.items():
            many[variable] = many.get(variable, 0) + weight
        for variable in packing.closed[node]:
            del many[variable]
        self._below[node] = many
        self._sifted[node] = max(self._sifted.pop(children[0], 0), self._sifted.pop(children[1], 0))
        floors = [
            (packing.shift[variable], floor)
            for variable in packing.shared[node]
            if variable < 0 and variable in many and self._total[variable] > PORTS
            if (floor := PORTS - self._total[variable] + many[variable]) > 0
        ]
        return NO_COST, floors

    def leave(self, node: int, packing: Packing, table: Table) -> Table:
        if node < len(self._program.leaves):
            for variable in packing.closed[node]:
                del self._below[node][variable]
        else:
            if len(table) > max(WORTH_SIFTING, GROWTH * self._sifted[node]):
                table = self._sift(node, packing, table)
                self._sifted[node] = len(table)
            self._sifted[node] = min(self._sifted[node], len(table))
        return table

    def _children(self, node: int) -> tuple[int, int]:
        return self._program.merges[node - len(self._program.leaves)]

    def _sift(self, node: int, packing: Packing, table: Table) -> Table:
        """Taking one from a residual degree of zero gives a key that no table has, so that needs no test."""
        rows, known, below = list(table.items()), table.get, self._below[node]
        vertices = [(~variable, 1 << packing.shift[variable]) for variable in below if variable < 0]
        for _, one in vertices:
            rows = [row for row in rows if known(row[0] - one, NO_COST) > row[1]]
        for face, weight in below.items():
            if face >= 0 and (price := self._program.face_costs.get(face, 1)) is not None:
                bit, unpaid = 1 << packing.shift[face], price + self._total[face] - weight
                changes = [bit]  # a face that joins F may also free an edge at each vertex beside it
                for one in [one for vertex, one in vertices if (face, vertex) in self._beside][:2]:
                    changes += [change - one for change in changes]
                for change in reversed(changes):
                    if len(rows) > CHUNK:
                        stop_if_asked(self._monitor)
                    rows = [row for row in rows if row[0] & bit or known(row[0] + change, NO_COST) > row[1] - unpaid]
        return dict(rows)


class LimitPruner(MonotonePruner):
    """Also drops what is hopeless: only solutions that cost at most `limit` are looked for."""

    def __init__(self, program: Program, monitor: Monitor, limit: int, max_states: int) -> None:
        super().__init__(program, monitor)
        self._limit = limit
        self._waiting: dict[int, tuple[int, Table]] = {}  # per waiting node, its least cost and its table
        self._all_least = 0
        self._root = len(program.leaves) + len(program.merges) - 1
        self._sweep_start = self._root  # from this node on, each is a child of the next
        while self._sweep_start > len(program.leaves) and self._sweep_start - 1 in self._children(self._sweep_start):
            self._sweep_start -= 1
        self._outlooks: list[list[Charge]] = []  # from the root's child down
        self._faces = 0  # of a charge in them
        self._most_faces = (max_states // (self._root - self._sweep_start + 1)).bit_length()

    def enter(self, node: int, packing: Packing) -> tuple[int, list[tuple[int, int]]]:
        for child in self._children(node):
            self._all_least -= self._waiting.pop(child)[0]
        return self._limit - self._all_least + 1, super().enter(node, packing)[1]

    def leave(self, node: int, packing: Packing, table: Table) -> Table:
        table = super().leave(node, packing, table)
        self._waiting[node] = min(table.values(), default=self._limit + 1), table
        self._all_least += self._waiting[node][0]
        return table

    def _sift(self, node: int, packing: Packing, table: Table) -> Table:
        if self._sweep_start <= node < self._root and len(table) >= WORTH_AN_OUTLOOK:
            # The outlook is worth about as much work as the tables, so it is renewed when they have grown fourfold.
            faces = min(len(table).bit_length(), self._most_faces)
            if not self._outlooks or faces >= self._faces + 2:
                self._outlooks, self._faces = outlooks(self._sweep(node, packing), faces, self._monitor), faces
            table = within(self._limit, table, self._outlooks[self._root - 1 - node], self._monitor)
        return super()._sift(node, packing, table)

    def _sweep(self, node: int, packing: Packing) -> list[tuple[int, Charge]]:
        """The steps from `node` to the root. The tables that they take in are all waiting."""
        sweep = []
        for swept in range(node, self._root):
            other = sum(self._children(swept + 1)) - swept
            faces = packing.mask([variable for variable in self._below[other] if variable >= 0])
            sweep.append((packing.boundary[swept], Charge(packing.boundary[other], self._waiting[other][1]).on(faces)))
        return sweep
