"""Packing descriptors into integers.

Face f is the variable f and takes one bit. Vertex v is the variable ~v and takes five: four for its residual degree,
with room for a sum of two, and one for being touched by F. A variable keeps its place from the leaves up to the node
that *closes* it, where it leaves the boundary. So merging two descriptors never moves a bit, and a descriptor is only
about as long as a boundary.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence

COUNT, OVERFLOW, TOUCHED, FIELD = 0b01111, 0b01000, 0b10000, 0b11111


class Packing:
    """Places the variables, given those of each leaf and those that stay open at the root. Takes O(width · n) time."""

    def __init__(
        self, scopes: Sequence[Sequence[int]], merges: Sequence[tuple[int, int]], open_variables: Sequence[int]
    ) -> None:
        self.shift: dict[int, int] = {}  # per variable, its lowest bit
        self.closed: list[list[int]] = []  # per node, the variables that it closes
        self.shared: list[list[int]] = []  # per node, the variables that both its children have
        self.boundary = [0] * (len(scopes) + len(merges))  # per node, the bits in use
        shorter = self._climb(scopes, merges, open_variables)
        self.boundary[-1] = self._place(open_variables, 0)
        for node in reversed(range(len(self.boundary))):
            both = self._place(self.closed[node], self.boundary[node])
            if node >= len(scopes):
                short, long, variables = shorter[node - len(scopes)]
                self.boundary[short] = self.mask(variables)
                self.boundary[long] = both & ~self.boundary[short] | self.mask(self.shared[node])

    def mask(self, variables: Iterable[int]) -> int:
        mask, shift = 0, self.shift
        for variable in variables:
            mask |= (1 if variable >= 0 else FIELD) << shift[variable]
        return mask

    def _climb(
        self, scopes: Sequence[Sequence[int]], merges: Sequence[tuple[int, int]], open_variables: Sequence[int]
    ) -> list[tuple[int, int, tuple[int, ...]]]:
        """Fill `closed` and `shared`. Return per merge the child with the shorter boundary, the other, and that one."""
        total = Counter([variable for scope in (*scopes, open_variables) for variable in scope])
        seen: dict[int, dict[int, int]] = {}  # per waiting node and variable on its boundary, the leaves that have it
        for node, scope in enumerate(scopes):
            seen[node] = {variable: 1 for variable in scope if total[variable] > 1}
            self.closed.append([variable for variable in scope if total[variable] == 1])
            self.shared.append([])
        shorter = []
        for node, (short, long) in enumerate(merges, len(scopes)):
            if len(seen[short]) > len(seen[long]):
                short, long = long, short
            few, many = seen.pop(short), seen.pop(long)
            shared, closed = [], []
            for variable, count in few.items():
                if variable in many:
                    shared.append(variable)
                    many[variable] += count
                    if many[variable] == total[variable]:
                        closed.append(variable)
                        del many[variable]
                else:
                    many[variable] = count
            seen[node] = many
            self.shared.append(shared)
            self.closed.append(closed)
            shorter.append((short, long, tuple(few)))
        return shorter

    def _place(self, variables: Iterable[int], used: int) -> int:
        for variable in variables:
            blocked = used if variable >= 0 else used | used >> 1 | used >> 2 | used >> 3 | used >> 4
            lowest_free = ~blocked & (blocked + 1)
            self.shift[variable] = lowest_free.bit_length() - 1
            used |= lowest_free if variable >= 0 else lowest_free * FIELD
        return used
