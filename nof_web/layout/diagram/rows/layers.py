"""From ranks to blocks that can be put in order, and from their order to a grid."""

from __future__ import annotations

from collections.abc import Callable
from itertools import groupby, pairwise

from nof_web.layout.diagram.parts import NO_GROUP, Part
from nof_web.layout.diagram.rows.grid import LEFT, RIGHT, Grid, Item, Link
from nof_web.place.layered.blocks import DOWN, UP, Block, Blocks, walk

_NEW_IN_A_CHAIN = 4  # vertices that still find their place from those of the guide


class Layers:
    """Parallel edges, in either direction, form a *bundle* and share their blocks."""

    def __init__(self, part: Part, ranks: list[int]) -> None:
        self.part, self.ranks = part, ranks
        self.blocks = blocks = Blocks(max(ranks) + 1)
        tops, bottoms = [blocks.row_count] * len(part.parents), [0] * len(part.parents)
        inside = [(row, row, home) for row, home in zip(ranks, part.homes)]
        for top, bottom, home in inside:
            for group in part.around(home):
                tops[group], bottoms[group] = min(tops[group], top), max(bottoms[group], bottom)
        groups = {NO_GROUP: blocks.root}
        for group, parent in enumerate(part.parents):
            groups[group] = blocks.add("group", group, tops[group], bottoms[group], groups[parent])
        self.vertices = [blocks.add("vertex", v, row, row, groups[part.homes[v]]) for v, row in enumerate(ranks)]
        self.bundles: dict[tuple[int, int], list[int]] = {}  # by their upper and lower end
        for edge, (u, v) in enumerate(part.ends):
            if u != v:
                self.bundles.setdefault((u, v) if (ranks[u], u) < (ranks[v], v) else (v, u), []).append(edge)
        self.ends: dict[Block, tuple[int, int]] = {}  # per block of a bundle
        for (u, v), edges in self.bundles.items():
            self._add_bundle(u, v, edges)

    def _add_bundle(self, u: int, v: int, edges: list[int]) -> None:
        upper, lower, blocks = self.vertices[u], self.vertices[v], self.blocks
        if upper.top == lower.top:
            blocks.join_level(upper, lower)
            return
        chain, row = [upper], upper.top + 1
        for group, same in groupby(_groups_on_the_way(upper, lower)):
            length = len(list(same))
            chain.append(blocks.add("edge", len(self.ranks) + edges[0], row, row + length - 1, group, len(edges)))
            self.ends[chain[-1]] = u, v
            row += length
        for one, other in pairwise((*chain, lower)):
            blocks.link(one, other, len(edges), edges[0])

    def as_before(self) -> Callable[[Block], float]:
        """How far right the guide has a block. A new vertex comes just right of the middle of its neighbours."""
        part = self.part
        xs = {v: x for v, (x, _) in part.earlier.items()}
        for _ in range(_NEW_IN_A_CHAIN):
            near: dict[int, list[float]] = {}
            for u, v in (pair for ends in self.bundles for pair in (ends, ends[::-1])):
                if u in xs and v not in xs:
                    near.setdefault(v, []).append(xs[u])
            xs.update((v, sum(known) / len(known) + 1) for v, known in near.items())
        last = max(xs.values()) + 1

        def key(block: Block) -> float:
            if block.kind == "vertex":
                return xs.get(block.index, last)
            u, v = self.ends[block]
            edge = self.bundles[u, v][0]
            bends = part.earlier_bends.get(edge, [])[:: 1 if part.ends[edge][0] == u else -1]
            if u not in part.earlier or v not in part.earlier:
                return (xs.get(u, last) + xs.get(v, last)) / 2
            line = [part.earlier[u], *bends, part.earlier[v]]
            share = ((block.top + block.bottom) / 2 - self.ranks[u]) / (self.ranks[v] - self.ranks[u])
            y = line[0][1] + share * (line[-1][1] - line[0][1])
            passing = [(a, b) for a, b in pairwise(line) if a[1] <= y < b[1]]
            return next((ax + (bx - ax) * (y - ay) / (by - ay) for (ax, ay), (bx, by) in passing), xs[u])

        return key

    def grid(self) -> Grid:
        """The grid for the present order of the blocks."""
        grid = Grid(self.part, self.ranks, self.blocks.row_count)
        points: list[list[Item]] = [[] for _ in self.part.ends]
        for block, closing in walk(self.blocks.root.children):
            rows = range(block.top, block.bottom + 1)
            if block.kind == "vertex":
                grid.rows[block.top].append(grid.vertices[block.index])
            elif block.kind == "group":
                column = grid.new_column()
                for row in rows:
                    grid.rows[row].append(Item("side", block.index, row, column))
                    grid.sides[block.index][closing].append(grid.rows[row][-1])
            else:
                for edge in self.bundles[self.ends[block]]:
                    column = grid.new_column()
                    for row in rows:
                        grid.rows[row].append(Item("point", edge, row, column))
                        points[edge].append(grid.rows[row][-1])
        level = []
        for edge, (u, v) in enumerate(self.part.ends):
            if self.ranks[u] != self.ranks[v]:
                points[edge].sort(key=lambda point: point.row, reverse=self.ranks[u] > self.ranks[v])
                items = (grid.vertices[u], *points[edge], grid.vertices[v])
                grid.paths[edge] = [Link(edge, a, b) for a, b in pairwise(items)]
            elif u != v:
                level.append(Link(edge, grid.vertices[u], grid.vertices[v]))
        grid.connect()
        if level:
            _add_level_edges(grid, level)
        return grid


def _groups_on_the_way(upper: Block, lower: Block) -> list[Block]:
    """Per row between two vertices, the group that their edge is in.

    It leaves frames by the bottom and enters them by the top, unless they stand side by side.
    """
    leaving, entering = upper.ancestry(), lower.ancestry()
    common = leaving[-1]
    while leaving[-1] is entering[-1]:
        common = leaving.pop()
        entering.pop()
    if leaving[-1].bottom >= entering[-1].top:
        return [common] * (lower.top - upper.top - 1)
    own = (*leaving, *entering, common)
    return [next(group for group in own if group.top <= row <= group.bottom) for row in range(upper.top + 1, lower.top)]


def _add_level_edges(grid: Grid, links: list[Link]) -> None:
    """An edge within a row is straight if no vertex is in its way. Else it arches where it crosses less."""
    for link in sorted(links, key=lambda link: abs(link.start.place - link.end.place)):
        left, right = link.left_to_right()
        between = grid.between(link)
        grid.paths[link.edge] = [link]
        if left.level[RIGHT] or left.index in grid.loops or any(item.kind == "vertex" for item in between):
            link.arch = min((UP, DOWN), key=lambda side: _in_the_way(left, right, between, side))
            left.links[link.arch].append(link)
            right.links[link.arch].append(link)
        else:
            left.level[RIGHT] = right.level[LEFT] = link
    grid.connect()


def _in_the_way(left: Item, right: Item, between: list[Item], side: int) -> tuple[int, int]:
    """The links that an arch would cross, and those that it would share its ends with."""
    crossed = sum(
        not (link.is_level and left.place <= link.far(item).place <= right.place)
        for item in between
        for link in item.links[side]
    )
    return crossed, len(left.links[side]) + len(right.links[side])
