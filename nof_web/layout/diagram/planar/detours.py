"""Getting rid of the last crossings of a grid by leading edges around, while all vertices stay where they are.

Between two rows, the links cut the plane into *cells*. Walk along both rows from the left, and note which links have
had just one of their ends: two places are in one cell exactly when these sets are equal. A detour goes from cell to
cell through the *slots* between the items of a row.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count, pairwise

from nof_web.layout.diagram.grid import LEFT, NO_EDGE, RIGHT, Grid, Item, Link
from nof_web.monitor import Monitor
from nof_web.place.layered.blocks import DOWN, UP

# The cost of a detour, in rows that it passes:
_TURN = 2.5  # for turning round
_SIDEWAYS = 2.0  # for the whole width of the picture
_FRAME = 1.0  # for entering or leaving a frame

Slot = tuple[int, int]  # a row, and how many of its items lie to the left
Cell = tuple[int, int]  # the row below it, and its set of links as bits
Step = tuple[Slot, int]  # a slot, and the side to which the edge leaves it


def remove_crossings(grid: Grid, monitor: Monitor) -> bool:
    """Change `grid` until it has no crossing, and say whether that worked."""
    while counts := Counter(e for edge, others in _crossings(grid) for other in others for e in (edge, other)):
        found = []
        for edge in counts:
            monitor.report("layout")
            rows, path = _take_out(grid, edge)
            if detour := _shortest_detour(grid, edge):
                found.append(((detour[0] - len(path) + 1) / counts[edge], edge, detour[1]))
            grid.rows, grid.paths[edge] = rows, path
        if not found:
            grid.connect()
            return False
        _, edge, steps = min(found)
        _take_out(grid, edge)
        _put_in(grid, edge, steps)
    return True


def crossing_count(grid: Grid) -> int:
    return sum(len(others) for _, others in _crossings(grid))


def _crossings(grid: Grid) -> Iterator[tuple[int, list[int]]]:
    """Edges, each with some that cross it. Every crossing comes once."""
    for row in range(len(grid.rows) + 1):
        upper = [link for item in grid.rows[row - 1] for link in item.links[DOWN]] if row else []
        lower = [link for items in grid.rows[row : row + 1] for item in items for link in item.links[UP]]
        open_links: dict[Link, int] = {}  # those of which one end has been passed, with the time of that
        times, edges = list[int](), list[int]()
        for time, link in enumerate(link for link in (*upper, *reversed(lower)) if link.edge != NO_EDGE):
            if link in open_links:
                at = bisect_left(times, open_links[link])
                del times[at], edges[at]
                yield link.edge, edges[at:]
            else:
                open_links[link] = time
                times.append(time)
                edges.append(link.edge)
    for link in grid.links():
        if link.is_level and link.arch is None:
            yield link.edge, [item.index for item in grid.between(link) if item.kind == "point"]


def _take_out(grid: Grid, edge: int) -> tuple[list[list[Item]], list[Link]]:
    """Remove an edge, and return the rows and its path as they were."""
    before = grid.rows, grid.paths[edge]
    grid.rows = [[item for item in row if item.kind != "point" or item.index != edge] for row in grid.rows]
    grid.paths[edge] = []
    grid.connect()
    return before


class _Cells:
    """The cells that one edge may use. It keeps out of the frames that hold neither of its ends."""

    def __init__(self, grid: Grid, edge: int) -> None:
        part = grid.part
        own = {group for v in part.ends[edge] for group in part.around(part.homes[v])}
        bits = {link: 1 << i for i, link in enumerate(grid.links())}
        self.of: dict[Step, Cell] = {}
        self.slots: dict[Cell, list[Step]] = {}  # each with the side on which the cell lies
        self.corners: dict[Item, dict[Cell, int]] = {}  # per vertex, its cells with their sides
        self.frames: dict[tuple[int, float], frozenset[int]] = {}  # around a slot, or around the item half a place on
        for row, items in enumerate(grid.rows):
            links, groups, covered = [0, 0], frozenset[int](), False
            for place in range(len(items) + 1):
                self.frames[row, place] = self.frames[row, place + 0.5] = groups
                for side in (UP, DOWN) if groups <= own and not covered else ():
                    self.of[(row, place), side] = cell = row + side, links[side]
                    self.slots.setdefault(cell, []).append(((row, place), side))
                if place == len(items):
                    break
                item = items[place]
                groups ^= {item.index} if item.kind == "side" else set()
                covered = bool(item.level[RIGHT]) or (covered and not item.level[LEFT])
                for side in (UP, DOWN):
                    corners = self.corners.setdefault(item, {})
                    corners[row + side, links[side]] = side
                    for link in item.links[side]:
                        links[side] ^= bits.get(link, 0)
                        corners[row + side, links[side]] = side


def _shortest_detour(grid: Grid, edge: int) -> tuple[float, list[Step]] | None:
    """The cost and the steps of the best way that crosses nothing. The first step is from the source itself."""
    cells = _Cells(grid, edge)
    source, target = (grid.vertices[v] for v in grid.part.ends[edge])

    def cost(one: tuple[int, float], other: tuple[int, float]) -> float:
        shares = [(place + 0.5) / (len(grid.rows[row]) + 1) for row, place in (one, other)]
        frames = len(cells.frames[one] ^ cells.frames[other])
        return (_TURN if one[0] == other[0] else 1) + _SIDEWAYS * abs(shares[0] - shares[1]) + _FRAME * frames

    turn, seen = count(), set[Step]()
    start, goal = (source.row, source.place + 0.5), (target.row, target.place + 0.5)
    heap: list[tuple[float, int, Cell | None, list[Step]]] = [
        (0.0, next(turn), cell, [((source.row, source.place), side)]) for cell, side in cells.corners[source].items()
    ]
    while heap:
        length, _, cell, steps = heappop(heap)
        if cell is None:
            return length, steps
        if len(steps) > 1:
            if steps[-1] in seen:
                continue
            seen.add(steps[-1])
        here = steps[-1][0] if len(steps) > 1 else start
        if cell in cells.corners[target]:
            heappush(heap, (length + cost(here, goal), next(turn), None, steps))
            continue
        for slot, side in cells.slots.get(cell, ()):
            if (step := (slot, 1 - side)) not in seen and (slot, side) not in steps[1:]:
                heappush(heap, (length + cost(here, slot), next(turn), cells.of[step], [*steps, step]))
    return None


def _put_in(grid: Grid, edge: int, steps: list[Step]) -> None:
    source, target = (grid.vertices[v] for v in grid.part.ends[edge])
    items = [source]
    for (row, _), _ in steps[1:]:
        items.append(Item("point", edge, row, grid.new_column()))
    for ((row, place), _), point in sorted(zip(steps[1:], items[1:]), key=lambda pair: pair[0], reverse=True):
        grid.rows[row].insert(place, point)
    path = [
        Link(edge, a, b, side if a.row == b.row else None)
        for (a, b), (_, side) in zip(pairwise((*items, target)), steps)
    ]
    grid.paths[edge] = path
    grid.connect()
    for link in (path[0], path[-1]):
        if link.is_level and len(path) > 1:
            grid.flatten(link)
