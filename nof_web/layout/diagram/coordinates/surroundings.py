"""What lies right around an item and moves with it: the ends of its edges, its loops, and their labels.

All of it is in the item's own rectangle, which the columns and rows keep free. So this is a valid drawing of it
whatever happens elsewhere. Positions count from the item's centre.
"""

from __future__ import annotations

from dataclasses import dataclass, field

from nof_web.layout.diagram.picture import half
from nof_web.layout.diagram.rows.grid import LEFT, RIGHT, Grid, Item, Link
from nof_web.layout.diagram.spacing import BESIDE_TEXT, FAN_PITCH, LOOP, LOOP_PITCH, SIDE_STUB, STUB
from nof_web.layout.geometry import Point
from nof_web.measure.sizes import LabelKey
from nof_web.place.layered.blocks import DOWN, UP


@dataclass(slots=True)
class Surroundings:
    across: list[int]  # how far it reaches to the left and to the right
    along: list[int]  # upward and downward, without the stubs of its edges
    fans: list[tuple[int, int]] = field(default_factory=lambda: [(0, 0), (0, 0)])  # how far the edges spread, per side
    exits: dict[Link, Point] = field(default_factory=dict)  # where a link turns parallel to the flow
    loops: dict[int, list[Point]] = field(default_factory=dict)  # their bends
    texts: dict[LabelKey, Point] = field(default_factory=dict)  # their centres

    def include(self, x: int, y: int, size: Point = (0, 0)) -> None:
        """Grow around a rectangle with this centre."""
        width, height = half(size[0]), half(size[1])
        self.across = [max(self.across[LEFT], width - x), max(self.across[RIGHT], width + x)]
        self.along = [max(self.along[UP], height - y), max(self.along[DOWN], height + y)]

    def add_text(self, key: LabelKey, size: Point, corner: Point, way: Point) -> None:
        """Put a text beside `corner`, in the direction `way`, whose parts are -1, 0 or 1."""
        x, y = (at + step * (half(length) + BESIDE_TEXT) for at, step, length in zip(corner, way, size))
        self.texts[key] = x, y
        self.include(x, y, size)


Around = dict[Item, Surroundings]


def surround(grid: Grid) -> Around:
    bare = Surroundings([0, 0], [0, 0])
    around = {}
    for item in (item for row in grid.rows for item in row):
        if item.kind == "vertex":
            around[item] = _of_vertex(grid, item)
        elif item.labelled:
            around[item] = Surroundings([0, 0], [0, 0])
            around[item].add_text(("edge", item.index), grid.part.texts["edge", item.index], (0, 0), (0, 0))
        else:
            around[item] = bare
    return around


def _of_vertex(grid: Grid, item: Item) -> Surroundings:
    width, height = (length // 2 for length in grid.part.boxes[item.index])
    own = Surroundings([width, width], [height, height])
    loops = grid.loops.get(item.index, [])
    beside_loops = half(sum(_loop_pitch(grid, edge) for edge in loops)) if len(loops) > 1 else 0
    own.include(0, 0, (0, 2 * beside_loops))
    for side in (UP, DOWN):
        _add_fan(grid, item, side, own, max(height, beside_loops))
    if loops:
        _add_loops(grid, item, loops, own)
    left, right = -own.across[LEFT], own.across[RIGHT]
    if size := grid.part.texts.get(("node", item.index)):
        own.add_text(("node", item.index), size, (left if loops else right, 0), (-1 if loops else 1, -1))
    for link, x, way in zip(item.level, (left, right), (-1, 1)):
        if link and (key := _end_label(grid, item, link)):
            own.add_text(key, grid.part.texts[key], (x + way * STUB, BESIDE_TEXT), (way, 1))
    return own


def _end_label(grid: Grid, item: Item, link: Link) -> LabelKey | None:
    key: LabelKey = ("tail" if link.start is item else "head", link.edge)
    return key if key in grid.part.texts else None


def _add_fan(grid: Grid, item: Item, side: int, own: Surroundings, height: int) -> None:
    """Spread the links on one side. The label at the end of each lies to its right."""
    links, way = item.links[side], 1 if side == DOWN else -1
    if not links:
        return
    keys = [_end_label(grid, item, link) for link in links]
    xs = [0]
    for key in keys:
        xs.append(xs[-1] + FAN_PITCH + (grid.part.texts[key][0] + BESIDE_TEXT if key else 0))
    port = item.ports[side]
    middle = xs[links.index(port)] if port in links else xs[-2] // 2
    for link, key, x in zip(links, keys, xs):
        own.exits[link] = x - middle, way * (height + STUB)
        own.include(x - middle, 0)
        if key:
            own.add_text(key, grid.part.texts[key], (x - middle + 2, way * (height + STUB - BESIDE_TEXT)), (1, way))
    own.fans[side] = middle, xs[-1] - FAN_PITCH - middle


def _add_loops(grid: Grid, item: Item, loops: list[int], own: Surroundings) -> None:
    """A single loop goes round a corner whose two ports are free. Else the loops lie side by side on the right."""
    texts = grid.part.texts
    width, height = (length // 2 for length in grid.part.boxes[item.index])
    keys = [_labels(grid, edge) for edge in loops]
    free = [side for side in (UP, DOWN) if not item.links[side]]
    x = max(width + LOOP, own.across[RIGHT] + LOOP)
    if len(loops) == 1 and free:
        y = (height + LOOP) * (1 if free[0] == DOWN else -1)
        own.loops[loops[0]] = [(x, 0), (x, y), (0, y)]
        own.include(x, y)
        middles = [y // 2]
    else:
        x += SIDE_STUB - LOOP
        pitches = [_loop_pitch(grid, edge) for edge in loops]
        top, middles, spread = -sum(pitches) // 2, [], LOOP_PITCH // 2 - (3 if len(loops) > 1 else 0)
        for edge, pitch in zip(loops, pitches):
            middles.append(top + pitch // 2)
            own.loops[edge] = [(x, middles[-1] - spread), (x, middles[-1] + spread)]
            own.include(x, middles[-1], (0, 2 * spread))
            top += pitch
    for labels, middle in zip(keys, middles):
        right = x + 2
        for key in labels:
            own.add_text(key, texts[key], (right, middle), (1, 0))
            right += texts[key][0] + 2 * BESIDE_TEXT


def _labels(grid: Grid, edge: int) -> list[LabelKey]:
    keys: list[LabelKey] = [("tail", edge), ("edge", edge), ("head", edge)]
    return [key for key in keys if key in grid.part.texts]


def _loop_pitch(grid: Grid, edge: int) -> int:
    return max([LOOP_PITCH, *(grid.part.texts[key][1] + BESIDE_TEXT for key in _labels(grid, edge))])
