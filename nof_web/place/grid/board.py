"""A simple graph on the grid, with all that is needed to price a change quickly.

An edge is straight, or has one bend, its *corner*, in a cell. Edge e has the darts 2e and 2e + 1. The drawing need not
be valid: edges may overlap or run through vertices. Only two points in one cell never happen.
"""

from __future__ import annotations

from bisect import insort
from collections.abc import Sequence
from itertools import pairwise

from nof_web.graph.embedding.left_right import Ends, darts_around
from nof_web.graph.packed_segments import PackedSegments
from nof_web.graph.segments import Point
from nof_web.place.grid.lattice import GRAZING, ON_THE_LINE, TURN, Lattice

STRAIGHT = -1  # in place of a corner


class Board:
    def __init__(self, lattice: Lattice, ends: Ends, points: Sequence[Point], corners: dict[int, Point]) -> None:
        n, m = len(points), len(ends)
        self.lattice = lattice
        self.origin = [v for pair in ends for v in pair]
        self.darts = darts_around(n, ends)
        self.xs, self.ys = [x for x, _ in points], [y for _, y in points]
        self.cells = [lattice.cell(*point) for point in points]
        self.laid = [True] * n
        self.corner = [STRAIGHT] * m
        # Per cell, 0 if it is free, and else the closeness from which a segment disturbs its vertex or corner.
        self.taken = [0] * (lattice.side * lattice.stride)
        self.shadow = [0] * len(self.taken)  # per cell, the closeness of all segments to it
        self.grazed = self.shadow[:]  # the same, of those that would disturb a corner
        self.angle = [0] * (2 * m)  # at which each dart leaves its vertex
        self.angles: list[list[int]] = [[] for _ in range(n)]  # those of each vertex, in order
        # An edge's first segment has the edge's number as its slot. A bent one takes a spare one for its second.
        self.spare = list(range(m, m + len(corners) + 4 + m // 2))
        self.second = [0] * m
        self.packed = PackedSegments(m + len(self.spare), lattice.side)
        self.present = 0  # the segments that are on the board
        self.touching = [0] * n  # those that end at each vertex
        for cell in self.cells:
            self.taken[cell] = 1
        for edge in range(m):
            self.lay(edge, lattice.cell(*corners[edge]) if edge in corners else STRAIGHT)

    def route(self, edge: int) -> list[int]:
        start, end, corner = self.cells[self.origin[2 * edge]], self.cells[self.origin[2 * edge + 1]], self.corner[edge]
        return [start, end] if corner == STRAIGHT else [start, corner, end]

    def points(self) -> list[Point]:
        return list(zip(self.xs, self.ys))

    def routes(self) -> list[list[Point]]:
        return [[divmod(cell, self.lattice.stride) for cell in self.route(e)] for e in range(len(self.corner))]

    def is_slanted(self, edge: int) -> bool:
        return bool((self.angle[2 * edge] | self.angle[2 * edge + 1]) % (TURN // 4))

    def lay(self, edge: int, corner: int) -> None:
        """Put an edge onto the board, between its vertices as they now stand."""
        lattice, shadow, packed = self.lattice, self.shadow, self.packed
        self.corner[edge] = corner
        route, slots = self.route(edge), [edge]
        if corner != STRAIGHT:
            self.taken[corner] = GRAZING
            self.second[edge] = self.spare.pop()
            slots.append(self.second[edge])
        for slot, (start, end) in zip(slots, pairwise(route)):
            step = lattice[end - start]
            packed.put(slot, (*divmod(start, lattice.stride), step.dx, step.dy))
            self.present |= packed.bit(slot)
            for offset, closeness in step.near:
                shadow[start + offset] += closeness
                if closeness >= GRAZING:
                    self.grazed[start + offset] += closeness
        for dart, slot, step in (
            (2 * edge, edge, lattice[route[1] - route[0]]),
            (2 * edge + 1, slots[-1], lattice[route[-2] - route[-1]]),
        ):
            self.angle[dart] = step.angle
            insort(self.angles[self.origin[dart]], step.angle)
            self.touching[self.origin[dart]] |= packed.bit(slot)

    def lift(self, edge: int) -> None:
        """Take an edge off the board. `corner` and `angle` remember it."""
        lattice, shadow = self.lattice, self.shadow
        bits = self.packed.bit(edge)
        if self.corner[edge] != STRAIGHT:
            self.taken[self.corner[edge]] = 0
            self.spare.append(self.second[edge])
            bits |= self.packed.bit(self.second[edge])
        for start, end in pairwise(self.route(edge)):
            for offset, closeness in lattice[end - start].near:
                shadow[start + offset] -= closeness
                if closeness >= GRAZING:
                    self.grazed[start + offset] -= closeness
        self.present ^= bits
        for dart in (2 * edge, 2 * edge + 1):
            self.angles[self.origin[dart]].remove(self.angle[dart])
            self.touching[self.origin[dart]] &= ~bits

    def lift_vertex(self, v: int) -> list[int]:
        """Take a vertex off the board with its edges. Gives the corners of those that were still on it."""
        edges = [dart >> 1 for dart in self.laid_darts(v)]
        for edge in edges:
            self.lift(edge)
        self.taken[self.cells[v]], self.laid[v] = 0, False
        return [self.corner[edge] for edge in edges]

    def lay_vertex(self, v: int, cell: int, corners: Sequence[int]) -> None:
        """Put a lifted vertex down, with a corner for each of its `laid_darts`."""
        self.move(v, cell)
        self.taken[cell], self.laid[v] = 1, True
        for dart, corner in zip(self.laid_darts(v), corners):
            self.lay(dart >> 1, corner)

    def move(self, v: int, cell: int) -> None:
        """Change the place of a lifted vertex."""
        self.cells[v] = cell
        self.xs[v], self.ys[v] = divmod(cell, self.lattice.stride)

    def laid_darts(self, v: int) -> list[int]:
        """The darts from `v` to vertices that are on the board."""
        return [dart for dart in self.darts[v] if self.laid[self.origin[dart ^ 1]]]

    def crossed(self, edge: int) -> list[list[float]]:
        """Per segment of an edge, how far along it each crossing lies."""
        packed, route = self.packed, self.route(edge)
        u, v = self.origin[2 * edge], self.origin[2 * edge + 1]
        found = []
        for start, end in pairwise(route):
            x, y = divmod(start, self.lattice.stride)
            dx, dy = self.lattice[end - start][:2]
            own = (self.touching[u] if start == route[0] else 0) | (self.touching[v] if end == route[-1] else 0)
            own |= packed.bit(edge) | (packed.bit(self.second[edge]) if len(route) > 2 else 0)
            bits = (packed.sides(x, y) ^ packed.sides(x + dx, y + dy)) & packed.straddling(x, y, dx, dy)
            found.append(packed.places(bits & self.present & ~own, x, y, dx, dy))
        return found

    def passed(self, edge: int, closeness: int = 1) -> list[int]:
        """The cells with a vertex or a corner that an edge passes at least this closely."""
        return [
            start + offset
            for start, end in pairwise(self.route(edge))
            for offset, close in self.lattice[end - start].near
            if 0 < self.taken[start + offset] <= close >= closeness
        ]

    def faults(self) -> list[int]:
        """The edges that make the drawing invalid: they run through a vertex or a corner, or cross three in a point."""
        return [
            edge
            for edge in range(len(self.corner))
            if self.passed(edge, ON_THE_LINE) or any(len(set(places)) < len(places) for places in self.crossed(edge))
        ]

    def cramped(self, share: float) -> list[int]:
        """The edges that leave a vertex at less than this share of 360° / degree from the next."""
        found: list[int] = []
        for darts in self.darts:
            around = sorted(darts, key=self.angle.__getitem__) if len(darts) > 1 else []
            for before, after in zip(around, around[1:] + around[:1]):
                if (self.angle[after] - self.angle[before]) % TURN * len(darts) < share * TURN:
                    found += before >> 1, after >> 1
        return found

    def crossings(self) -> int:
        return sum(len(places) for edge in range(len(self.corner)) for places in self.crossed(edge)) // 2
