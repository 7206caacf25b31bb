"""A diagram as rows of items, before anything has a coordinate.

An *item* is a vertex, a point at which an edge passes the row, or a side of a frame. An edge is a path of *links*. A
link joins two neighbouring rows, or it stays in one row: straight along it, or as an arch above or below it.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from nof_web.layout.diagram.parts import Part
from nof_web.place.layered.blocks import DOWN, UP

LEFT, RIGHT = 0, 1
NO_EDGE = -1


@dataclass(slots=True, eq=False)
class Item:
    kind: Literal["vertex", "point", "side"]
    index: int  # of the vertex, the edge or the group
    row: int
    column: int  # items that share it are exactly above each other
    place: int = 0  # in its row, from the left
    x: int = 0
    # Upward and downward, its links from left to right; and those along the row, to the left and to the right.
    links: tuple[list[Link], list[Link]] = field(default_factory=lambda: ([], []))
    level: list[Link | None] = field(default_factory=lambda: [None, None])
    ports: list[Link | None] = field(default_factory=lambda: [None, None])  # those that leave straight up and down
    labelled: bool = False  # the label of its edge lies on it


@dataclass(slots=True, eq=False)
class Link:
    """From `start` to `end`, which is the way of its edge. A piece of a frame's side is a link of `NO_EDGE`."""

    edge: int
    start: Item
    end: Item
    arch: int | None = None  # UP or DOWN
    labelled: bool = False

    @property
    def is_level(self) -> bool:
        return self.start.row == self.end.row

    def far(self, item: Item) -> Item:
        return self.end if item is self.start else self.start

    def left_to_right(self) -> tuple[Item, Item]:
        return (self.start, self.end) if self.start.place < self.end.place else (self.end, self.start)

    def downward(self) -> tuple[Item, Item]:
        return (self.start, self.end) if self.start.row < self.end.row else (self.end, self.start)


class Grid:
    def __init__(self, part: Part, ranks: list[int], row_count: int) -> None:
        self.part = part
        self.rows: list[list[Item]] = [[] for _ in range(row_count)]
        self.vertices = [Item("vertex", v, row, v) for v, row in enumerate(ranks)]
        self.column_count = len(ranks)
        self.paths: list[list[Link]] = [[] for _ in part.ends]  # that of a loop is empty
        self.sides: list[tuple[list[Item], list[Item]]] = [([], []) for _ in part.parents]  # from top to bottom
        self.loops: dict[int, list[int]] = {}  # per vertex
        for edge, (u, v) in enumerate(part.ends):
            if u == v:
                self.loops.setdefault(u, []).append(edge)

    def copy(self, part: Part | None = None) -> Grid:
        """A copy that can be changed, perhaps for the same part in another direction."""
        grid = Grid(part or self.part, [], 0)
        new = {item: Item(item.kind, item.index, item.row, item.column) for row in self.rows for item in row}
        grid.rows = [[new[item] for item in row] for row in self.rows]
        grid.vertices, grid.column_count = [new[item] for item in self.vertices], self.column_count
        grid.paths = [
            [Link(link.edge, new[link.start], new[link.end], link.arch) for link in path] for path in self.paths
        ]
        grid.sides = [([new[item] for item in lefts], [new[item] for item in rights]) for lefts, rights in self.sides]
        grid.connect()
        return grid

    def has_turns(self) -> bool:
        """Whether an edge between different rows turns round on its way."""
        return any(link.is_level for path in self.paths if len(path) > 1 for link in path)

    def new_column(self) -> int:
        self.column_count += 1
        return self.column_count - 1

    def links(self) -> Iterator[Link]:
        """Those of the edges."""
        return (link for path in self.paths for link in path)

    def number(self, row: int) -> None:
        for place, item in enumerate(self.rows[row]):
            item.row, item.place = row, place

    def connect(self) -> None:
        """Renew what the items know of their places and links."""
        for row, items in enumerate(self.rows):
            self.number(row)
            for item in items:
                item.links, item.level = ([], []), [None, None]
        sides = [Link(NO_EDGE, a, b) for pair in self.sides for side in pair for a, b in pairwise(side)]
        for link in (*self.links(), *sides):
            if not link.is_level:
                upper, lower = link.downward()
                upper.links[DOWN].append(link)
                lower.links[UP].append(link)
            elif link.arch is None:
                left, right = link.left_to_right()
                left.level[RIGHT] = right.level[LEFT] = link
            else:
                link.start.links[link.arch].append(link)
                link.end.links[link.arch].append(link)
        for item in self.vertices:
            for links in item.links:
                links.sort(key=lambda link: _turn(item, link))

    def split(self, link: Link, point: Item) -> Link:
        """Let `link` end at `point`, and return the new link that goes on from there."""
        rest = Link(link.edge, point, link.end)
        link.end = point
        path = self.paths[link.edge]
        path.insert(path.index(link) + 1, rest)
        return rest

    def between(self, link: Link) -> list[Item]:
        """The items between the ends of a link within a row."""
        left, right = link.left_to_right()
        return self.rows[left.row][left.place + 1 : right.place]

    def flatten(self, arch: Link) -> None:
        """Let an arch run straight along its row, if nothing but frames is in the way."""
        left, right = arch.left_to_right()
        taken = left.level[RIGHT] or right.level[LEFT] or (left.kind == "vertex" and left.index in self.loops)
        if not taken and all(item.kind == "side" for item in self.between(arch)):
            arch.arch = None
            self.connect()

    def is_left_side(self, side: Item) -> bool:
        return self.sides[side.index][LEFT][0].column == side.column


def _turn(item: Item, link: Link) -> tuple[int, int, int]:
    """Sorts the links on one side of an item so that they do not cross. Of parallel arches, the last is outermost."""
    far = link.far(item)
    if not link.is_level:
        return 1, far.place, link.edge
    return (0, -far.place, link.edge) if far.place < item.place else (2, -far.place, -link.edge)
