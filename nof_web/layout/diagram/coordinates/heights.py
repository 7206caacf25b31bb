"""The y of each row, and with it a first picture that is valid by construction.

A row has a *band*, which holds its boxes, its arches and the frames that begin or end there. Every edge passes a band
parallel to the flow, in its own column. Between two bands there is nothing but edges, which run straight.
"""

from __future__ import annotations

from collections.abc import Collection
from itertools import accumulate, pairwise

from nof_web.layout.diagram import spacing
from nof_web.layout.diagram.coordinates.columns import TitleGaps, title_x
from nof_web.layout.diagram.coordinates.surroundings import Around
from nof_web.layout.diagram.parts import NO_GROUP
from nof_web.layout.diagram.picture import Picture, half, pane_of
from nof_web.layout.diagram.rows.grid import LEFT, RIGHT, Grid, Item, Link
from nof_web.layout.geometry import Point
from nof_web.measure.sizes import FONT_SIZE, LabelKey
from nof_web.place.layered.blocks import DOWN, UP

_STEEPNESS = 3  # a slanted edge should not be more than this many times as wide as it is high
_LEAST_SHARE = 0.3  # of the further room that the gaps wish for, this much is given even if the text gets smaller


def first_picture(grid: Grid, around: Around, gaps: TitleGaps, lengthened: Collection[int]) -> Picture:
    """A title that lies along the flow may be crossed, unless its frame is `lengthened` by it before its first row."""
    part, bands = grid.part, _Bands(grid, around, lengthened)
    ys = _row_centres(grid, bands)
    frames = [
        (lefts[0].x, ys[lefts[0].row] - top, rights[0].x, ys[lefts[-1].row] + bottom)
        for (lefts, rights), top, bottom in zip(grid.sides, *bands.frames)
    ]
    texts: dict[LabelKey, Point] = {}
    routes: list[list[Point]] = [[] for _ in part.ends]
    for item, own in around.items():
        x, y = item.x, ys[item.row]
        texts.update((key, (x + dx, y + dy)) for key, (dx, dy) in own.texts.items())
        for edge, bends in own.loops.items():
            routes[edge] = [(x, y), *((x + dx, y + dy) for dx, dy in bends), (x, y)]

    def way_out(link: Link, item: Item) -> list[Point]:
        """From the centre of an item to where the link leaves its band, or turns into its arch."""
        x, y = item.x, ys[item.row]
        if link.is_level and link.arch is None:
            return [(x, y)]
        side = link.arch if link.arch is not None else DOWN if link.far(item).row > item.row else UP
        reach = bands.arches[link] if link.is_level else bands.reach[side][item.row]
        dx, dy = around[item].exits.get(link, (0, 0))
        return [(x, y), (x + dx, y + dy), (x + dx, y + (reach if side == DOWN else -reach))]

    for link in grid.links():
        start, end = way_out(link, link.start), way_out(link, link.end)
        routes[link.edge] += start + end[::-1]
        if link.labelled:
            left, width = link.left_to_right()[0], part.texts["edge", link.edge][0]
            x = left.x + around[left].across[RIGHT] + spacing.SIDE_STUB + spacing.BESIDE_TEXT + half(width)
            texts["edge", link.edge] = x, start[-1][1]
    for group, (left, top, _, bottom) in enumerate(frames):
        if size := part.texts.get(("group", group)):
            across, along = (half(length) + spacing.TITLE_PADDING for length in size)
            if part.title_side == "left":
                texts["group", group] = left + across, top + along + spacing.BESIDE_TEXT
            else:
                y = top + along if part.title_side == "top" else bottom - along
                texts["group", group] = title_x(grid, around, group, gaps), y
    return Picture(part, [(item.x, ys[item.row]) for item in grid.vertices], routes, frames, texts)


class _Bands:
    """How far things reach from the centre of their row. `reach` and `frames` have a list for UP and one for DOWN."""

    def __init__(self, grid: Grid, around: Around, lengthened: Collection[int]) -> None:
        self.grid, self.around, self.lengthened = grid, around, lengthened
        self.boxes = [
            [max((around[item].along[side] for item in row), default=0) for row in grid.rows] for side in (UP, DOWN)
        ]
        self.arches: dict[Link, int] = {}
        arches: dict[tuple[int, int], list[Link]] = {}
        for link in grid.links():
            if link.arch is not None:
                arches.setdefault((link.start.row, link.arch), []).append(link)
            elif link.labelled:
                for boxes in self.boxes:
                    boxes[link.start.row] = max(boxes[link.start.row], self._thickness(link))
        self.reach = [boxes.copy() for boxes in self.boxes]
        outer = {link for (_, side), links in arches.items() for link in links if self._spans_a_frame(link, side)}
        for (row, side), links in arches.items():
            self._stack([link for link in links if link not in outer], row, side)
        self.frames = self._frames(set(arches))
        for (row, side), links in arches.items():
            self._stack([link for link in links if link in outer], row, side)
        self.is_thin = [all(item.kind != "vertex" for item in row) for row in grid.rows]
        for reach in self.reach:
            reach[:] = [far + (spacing.BESIDE_TEXT if thin else spacing.STUB) for far, thin in zip(reach, self.is_thin)]

    def _thickness(self, link: Link) -> int:
        return half(self.grid.part.texts["edge", link.edge][1]) if link.labelled else 0

    def _spans_a_frame(self, link: Link, side: int) -> bool:
        return any(item.kind == "side" and not item.links[side] for item in self.grid.between(link))

    def _stack(self, links: list[Link], row: int, side: int) -> None:
        """Lay arches over all that the band has so far, the short ones first."""
        skyline = [self.reach[side][row] + spacing.SIDE_STUB - spacing.ARCH] * len(self.grid.rows[row])
        for link in sorted(links, key=lambda link: (abs(link.start.place - link.end.place), link.edge)):
            left, right = (item.place for item in link.left_to_right())
            self.arches[link] = max(skyline[left:right]) + spacing.ARCH + self._thickness(link)
            skyline[left:right] = [self.arches[link] + self._thickness(link)] * (right - left)
            self.reach[side][row] = max(self.reach[side][row], skyline[left])

    def _frames(self, arched: set[tuple[int, int]]) -> list[list[int]]:
        grid, part = self.grid, self.grid.part
        frames, inner = [[0] * len(grid.sides) for _ in (UP, DOWN)], [reach.copy() for reach in self.reach]
        ended_at = {group for ends in part.frame_ends for group in ends}
        ended_at.update(
            g for g, (lefts, _) in enumerate(grid.sides) if {(lefts[0].row, UP), (lefts[-1].row, DOWN)} & arched
        )
        for group in reversed(range(len(grid.sides))):
            (lefts, rights), title = grid.sides[group], part.texts.get(("group", group))
            for side in (UP, DOWN):
                left, right = lefts[-side], rights[-side]
                items = grid.rows[left.row][left.place + 1 : right.place]
                own = max((self.around[item].along[side] for item in items), default=0)
                if (left.row, side) in arched or any(link and link.labelled for item in items for link in item.level):
                    own = inner[side][left.row]
                titled = title and part.title_side == ("top", "bottom")[side]
                padding = title[1] + 2 * spacing.TITLE_PADDING + 2 if title and titled else spacing.FRAME_PADDING + 3
                frames[side][group] = max(own, frames[side][group]) + padding
            if title and group in self.lengthened:
                frames[UP][group] += title[1]
            if title and part.title_side == "left":
                rows = range(lefts[0].row, lefts[-1].row + 1)
                length = sum(self.boxes[DOWN][a] + spacing.STUB + self.boxes[UP][b] for a, b in pairwise(rows))
                lack = title[1] + 4 * spacing.TITLE_PADDING - length - frames[UP][group] - frames[DOWN][group]
                for side in (UP, DOWN):
                    frames[side][group] += max(0, half(lack))
            for side in (UP, DOWN):
                row, parent = lefts[-side].row, part.parents[group]
                # The stubs of the row pass the frame anyway. Only an arch or an edge to the frame needs more.
                beyond = frames[side][group] - (0 if group in ended_at else spacing.STUB - spacing.BESIDE_TEXT)
                self.reach[side][row] = max(self.reach[side][row], beyond)
                if parent != NO_GROUP and grid.sides[parent][LEFT][-side].row == row:
                    frames[side][parent] = max(frames[side][parent], frames[side][group])
        return frames


def _row_centres(grid: Grid, bands: _Bands) -> list[int]:
    """The gaps get the room that they wish for as far as that leaves the text its size."""
    part, least = grid.part, spacing.TIGHT_GAP - 2 * spacing.STUB
    tight = [bands.reach[DOWN][row] + least + bands.reach[UP][row + 1] for row in range(len(grid.rows) - 1)]
    wishes = []
    for row, items in enumerate(grid.rows[:-1]):
        shifts = [(item.x, link.far(item).x) for item in items for link in item.links[DOWN] if not link.is_level]
        widest = max((abs(a - b) for a, b in shifts), default=0)
        roomy = (spacing.ROOMY_GAP - spacing.TIGHT_GAP) // (4 if bands.is_thin[row] or bands.is_thin[row + 1] else 1)
        wishes.append(max(roomy, min(widest // _STEEPNESS, spacing.WIDEST_GAP) - spacing.TIGHT_GAP))
    lefts = [row[0].x - bands.around[row[0]].across[LEFT] for row in grid.rows if row]
    rights = [row[-1].x + bands.around[row[-1]].across[RIGHT] for row in grid.rows if row]
    across, along = pane_of(part)
    scale = max(FONT_SIZE / spacing.AMPLE_TEXT, (max(rights) - min(lefts) + spacing.MARGIN) / across)
    spare = along * scale - spacing.MARGIN - sum(tight) - bands.reach[UP][0] - bands.reach[DOWN][-1]
    share = min(1, max(_LEAST_SHARE, spare / max(1, sum(wishes))))
    steps = [step + int(share * wish) for step, wish in zip(tight, wishes)]
    _keep_held_rows(grid, steps, tight)
    return [0, *accumulate(steps)]


def _keep_held_rows(grid: Grid, steps: list[int], tight: list[int]) -> None:
    """Change `steps` so that held vertices are as far apart as the user put them, if there is room."""
    part = grid.part
    held = {grid.vertices[v].row: round(y) for v, (_, y) in part.earlier.items() if part.held}
    held.update((grid.vertices[v].row, round(part.earlier[v][1])) for v in part.held)
    for (upper, top), (lower, bottom) in pairwise(sorted(held.items())):
        spare = max(0, bottom - top - sum(tight[upper:lower]))
        for i, row in enumerate(range(upper, lower)):
            steps[row] = tight[row] + (spare + i) // (lower - upper)
