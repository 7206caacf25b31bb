"""What is put in order from left to right: vertices, the straight middle parts of long edges, and groups.

Each is a *block* that covers some consecutive rows. A group holds its blocks in one list, which orders all its rows at
once. So a frame is a rectangle around exactly its members, and the middle parts of two edges never cross. The idea is
that of global sifting (Bachmaier, Brandenburg, Brunner and Hübner, "A global k-level crossing reduction algorithm").
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from typing import Literal

BlockKind = Literal["vertex", "edge", "group"]
UP, DOWN = 0, 1

EDGE = 3  # the weight of an edge. A crossing costs the product of two weights
SIDE = 1  # of the side of a frame, so that three edges may enter frames to save one crossing


class Block:
    """`first` and `last` number it and the blocks in it from left to right. *Gap* r lies between rows r and r + 1."""

    __slots__ = ("bottom", "children", "first", "index", "kind", "last", "level", "links", "parent", "through", "top")

    def __init__(self, kind: BlockKind, index: int, top: int, bottom: int, parent: Block | None, weight: int = 0):
        self.kind, self.index, self.top, self.bottom, self.parent = kind, index, top, bottom, parent
        self.children: list[Block] = []
        self.first = self.last = 0
        # Upward and downward, per row, the links that leave the block: the far end, the weight, and the edge's number.
        self.links: tuple[dict[int, list[Link]], dict[int, list[Link]]] = {}, {}
        self.through = dict.fromkeys(range(top, bottom), weight)  # per gap, the weight of all that stays inside
        self.level: list[Block] = []  # the vertices of its row that it has an edge with
        if parent:
            parent.children.append(self)

    def ancestry(self) -> list[Block]:
        """The block itself, and the groups around it from the inside out."""
        chain = [self]
        while parent := chain[-1].parent:
            chain.append(parent)
        return chain


Link = tuple[Block, int, int]
Arrangement = list[list[Block]]  # the children of each group


class Blocks:
    """All blocks of a diagram. `root` is the group that holds everything, and has no frame."""

    def __init__(self, row_count: int) -> None:
        self.row_count = row_count
        self.root = Block("group", -1, 0, row_count - 1, None)
        self.groups = [self.root]
        self.gaps: list[list[tuple[Block, Block, int]]] = [[] for _ in range(row_count)]  # upper, lower, weight
        self.level: list[tuple[Block, Block]] = []
        self.size = 0  # the rows of all blocks together

    def add(self, kind: BlockKind, index: int, top: int, bottom: int, parent: Block, edges: int = 0) -> Block:
        """A new rightmost block of `parent`. That of an edge may stand for several parallel `edges`."""
        weight = 2 * SIDE if kind == "group" else EDGE * edges
        block = Block(kind, index, top, bottom, parent, weight)
        self.size += bottom - top + 1
        if kind == "group":
            self.groups.append(block)
        for gap in range(top, bottom):
            self.gaps[gap].append((block, block, weight))
        for group in parent.ancestry()[:-1]:
            for gap in range(top, bottom):
                group.through[gap] += weight
        return block

    def link(self, upper: Block, lower: Block, edges: int, number: int) -> None:
        """Join the bottom of one block to the top of another, in the next row."""
        gap, weight = upper.bottom, EDGE * edges
        self.gaps[gap].append((upper, lower, weight))
        above, below = upper.ancestry(), lower.ancestry()
        while above[-1] is below[-1]:
            above.pop()
            common = below.pop()
            common.through[gap] += weight
        for block in above:
            block.links[DOWN].setdefault(gap, []).append((lower, weight, number))
        for block in below:
            block.links[UP].setdefault(gap + 1, []).append((upper, weight, number))

    def join_level(self, one: Block, other: Block) -> None:
        """Note an edge between two vertices of one row."""
        one.level.append(other)
        other.level.append(one)
        self.level.append((one, other))

    def arrangement(self) -> Arrangement:
        return [group.children.copy() for group in self.groups]

    def arrange(self, arrangement: Arrangement) -> None:
        for group, children in zip(self.groups, arrangement):
            group.children = children.copy()
        number(self.root.children, 0)

    def crossings(self) -> int:
        """The weighted crossings, those with the sides of frames included, and what lies between level neighbours."""
        total = 0
        for links in self.gaps:
            lines = [(a.first, b.first, weight) for a, b, weight in links if a.kind != "group"]
            lines += [(side, side, SIDE) for a, _, _ in links if a.kind == "group" for side in (a.first, a.last)]
            passed: list[int] = []  # the lower ends so far, each as often as its weight
            for _, end, weight in sorted(lines):
                at = bisect_right(passed, end)
                total += weight * (len(passed) - at)
                passed[at:at] = [end] * weight
        if self.level:
            rows = self.rows()
            for one, other in self.level:
                low, high = sorted((one.first, other.first))
                total += sum(hindrance(block) for block in rows[one.top] if low < block.first < high)
        return total

    def rows(self) -> list[list[Block]]:
        """The vertices and edges of each row, from left to right."""
        rows: list[list[Block]] = [[] for _ in range(self.row_count)]
        for block, _ in walk(self.root.children):
            if block.kind != "group":
                for row in rows[block.top : block.bottom + 1]:
                    row.append(block)
        return rows


def hindrance(block: Block) -> int:
    """The cost of a block that lies between two neighbours of one row."""
    return EDGE * EDGE * (1 if block.kind == "edge" else 2)


def walk(blocks: list[Block]) -> Iterator[tuple[Block, bool]]:
    """The blocks and those in them from left to right. A group comes again at its right side, then with True."""
    stack = [(block, False) for block in reversed(blocks)]
    while stack:
        block, closing = step = stack.pop()
        yield step
        if block.kind == "group" and not closing:
            stack.append((block, True))
            stack += [(child, False) for child in reversed(block.children)]


def number(blocks: list[Block], start: int) -> None:
    """Renew `first` and `last` of some consecutive blocks."""
    for place, (block, closing) in enumerate(walk(blocks), start):
        block.last = place
        if not closing:
            block.first = place
