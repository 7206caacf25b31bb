"""The x of each item: neighbours in a row keep their distance, and edges are as straight and short as that allows."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable
from itertools import pairwise

from nof_web.layout.diagram import spacing
from nof_web.layout.diagram.coordinates.surroundings import Around
from nof_web.layout.diagram.coordinates.trees import tidy_offsets
from nof_web.layout.diagram.differences import Differences
from nof_web.layout.diagram.picture import half
from nof_web.layout.diagram.rows.grid import LEFT, RIGHT, Grid, Item, Link
from nof_web.monitor import Monitor
from nof_web.place.layered.blocks import DOWN, UP

# The cost of one pixel across the flow:
_SLANTED = 2  # in an edge that is slanted anyway, or that runs along a row
_LONG = 8  # between a port and the middle part of a long edge, where slanted edges are welcome
_LOOSE = 8  # between two vertices without edges, which so stand together
_TREE = 24  # away from a tidy tree
_STRAIGHT = 32  # between two ports
_FRAME = 1  # in the width of a frame
_WIDTH = 2  # in that of the picture
_EARLIER = 1  # away from where the guide has a vertex
_HELD = 400  # the same for a vertex that the user has placed

TitleGaps = dict[int, tuple[Item, Item]]  # per group, the items between whose edges its title has room


class Columns:
    """Each method sets `x` in all items of the grid."""

    def __init__(self, grid: Grid, around: Around, monitor: Monitor) -> None:
        self.grid, self.around, self.monitor = grid, around, monitor

    def lean(self, favour: list[int], tidy: bool) -> None:
        """Rough columns, in which an item that may lie anywhere between two others is above one of them.

        Edges with more `favour` are straight first. Only if `tidy` are the forks of trees symmetric.
        """
        program, offsets = self._distances({}), tidy_offsets(self.grid, self._distance) if tidy else {}
        self._add_edges(program, offsets, lambda link: _weight(link, orthogonal=False) + favour[link.edge])
        self._set(program.solve(self.monitor))

    def place(self, gaps: TitleGaps, orthogonal: bool) -> None:
        program = self._distances(gaps)
        crossed = _crossed(self.grid)
        offsets = tidy_offsets(self.grid, self._distance)
        self._add_edges(program, offsets, lambda link: _SLANTED if link in crossed else _weight(link, orthogonal))
        xs = program.solve(self.monitor)
        program.centre(xs, _LONG)
        self._set(xs)

    def _set(self, xs: list[int]) -> None:
        for item in (item for row in self.grid.rows for item in row):
            item.x = xs[item.column]

    def _distance(self, left: Item, right: Item) -> int:
        return self.around[left].across[RIGHT] + _air(self.grid, left, right) + self.around[right].across[LEFT]

    def _distances(self, gaps: TitleGaps) -> Differences:
        """A program with all that is required, that keeps the picture and its frames narrow and follows the guide."""
        grid, part, around = self.grid, self.grid.part, self.around
        program = Differences(grid.column_count)
        first, last, origin = program.variable(), program.variable(), program.variable()
        program.wish(last, first, 0, _WIDTH)
        for row in filter(None, grid.rows):
            program.require(first, row[0].column, around[row[0]].across[LEFT])
            program.require(row[-1].column, last, around[row[-1]].across[RIGHT])
            for left, right in pairwise(row):
                program.require(left.column, right.column, self._distance(left, right))
                if left.kind == right.kind == "vertex" and not any((*left.links, *right.links)):
                    program.wish(right.column, left.column, -self._distance(left, right), _LOOSE)
        for link in (link for link in grid.links() if link.labelled):
            left = link.left_to_right()[0]
            right = grid.rows[left.row][left.place + 1]
            room = part.texts["edge", link.edge][0] + 2 * (spacing.SIDE_STUB + spacing.BESIDE_TEXT)
            program.require(left.column, right.column, around[left].across[RIGHT] + room + around[right].across[LEFT])
        for group, (lefts, rights) in enumerate(grid.sides):
            program.wish(rights[0].column, lefts[0].column, 0, _FRAME)
            if ("group", group) in part.texts and part.title_side != "left":
                left, right = gaps.get(group, (lefts[0], rights[0]))
                program.require(left.column, right.column, _title_room(grid, around, group, left, right))
        for v, (x, _) in part.earlier.items():
            program.pull(origin, v, _HELD if v in part.held else _EARLIER, round(x))
        return program

    def _add_edges(self, program: Differences, offsets: dict[Link, int], weight: Callable[[Link], int]) -> None:
        for link in self.grid.links():
            start, end = link.start.column, link.end.column
            if link in offsets:
                program.pull(start, end, _TREE if offsets[link] or link.is_level else _STRAIGHT, offsets[link])
            elif start != end:
                program.pull(start, end, weight(link))


def title_gaps(grid: Grid, around: Around) -> TitleGaps:
    """Where each title lacks the least room, between the edges that pass its side of the frame."""
    gaps: TitleGaps = {}
    side = UP if grid.part.title_side == "top" else DOWN
    for group, (lefts, rights) in enumerate(grid.sides):
        if ("group", group) in grid.part.texts and grid.part.title_side != "left":
            left, right = lefts[-side], rights[-side]
            passing = [item for item in grid.rows[left.row][left.place + 1 : right.place] if item.links[side]]
            gaps[group] = min(
                pairwise((left, *passing, right)),
                key=lambda gap: max(0, _title_room(grid, around, group, *gap) - gap[1].x + gap[0].x),
            )
    return gaps


def title_x(grid: Grid, around: Around, group: int, gaps: TitleGaps) -> int:
    left = gaps[group][0]
    spread = around[left].fans[UP if grid.part.title_side == "top" else DOWN][RIGHT]
    return left.x + spread + spacing.TITLE_PADDING + spacing.BESIDE_TEXT + half(grid.part.texts["group", group][0])


def _title_room(grid: Grid, around: Around, group: int, left: Item, right: Item) -> int:
    side = UP if grid.part.title_side == "top" else DOWN
    text = 2 * (half(grid.part.texts["group", group][0]) + spacing.TITLE_PADDING + spacing.BESIDE_TEXT)
    return around[left].fans[side][RIGHT] + text + around[right].fans[side][LEFT]


def _air(grid: Grid, left: Item, right: Item) -> int:
    """The room between the surroundings of two neighbours."""
    if left.kind == "side" and grid.is_left_side(left):
        title = grid.part.texts.get(("group", left.index)) if grid.part.title_side == "left" else None
        return title[0] + 2 * spacing.TITLE_PADDING + 2 if title else spacing.FRAME_PADDING + _stub(right, LEFT)
    if right.kind == "side" and not grid.is_left_side(right):
        return spacing.FRAME_PADDING + _stub(left, RIGHT)
    if "side" in (left.kind, right.kind):
        return spacing.BETWEEN_FRAMES + max(_stub(left, RIGHT), _stub(right, LEFT))
    if left.kind == right.kind == "vertex":
        return spacing.ROOMY_GAP if left.level[RIGHT] else spacing.BETWEEN_BOXES
    return spacing.BESIDE_LINE + max(_stub(left, RIGHT), _stub(right, LEFT))


def _stub(item: Item, hand: int) -> int:
    """The further room for an edge that leaves a vertex on that hand."""
    return spacing.SIDE_STUB - spacing.BESIDE_LINE if item.kind == "vertex" and item.level[hand] else 0


def _weight(link: Link, orthogonal: bool) -> int:
    if link.is_level:
        return _SLANTED
    upper, lower = link.downward()
    if not all(len(item.links[side]) == 1 or item.ports[side] is link for item, side in ((upper, DOWN), (lower, UP))):
        return _SLANTED
    return _STRAIGHT if orthogonal or upper.kind == lower.kind else _LONG


def _crossed(grid: Grid) -> set[Link]:
    """Links between ports that cannot be straight, because they cross one that is more nearly so, or a frame."""
    crossed = set()
    for row in grid.rows:
        links = [link for item in row for link in item.links[DOWN] if _weight(link, orthogonal=True) > _SLANTED]
        links.sort(key=lambda link: (link.start.column != link.end.column, abs(link.start.x - link.end.x)))
        straight: list[tuple[int, int]] = []
        for link in links:
            upper, lower = (item.place for item in link.downward())
            at = bisect_left(straight, (upper, lower))
            if (at and straight[at - 1][1] > lower) or (at < len(straight) and straight[at][1] < lower):
                crossed.add(link)
            else:
                straight.insert(at, (upper, lower))
    return crossed
