"""Saving crossings by leading single edges around, even against the flow, while all vertices stay where they are.

A detour passes each row through a *slot* between two items. Walk along two neighbouring rows from the left, and note
at each slot which links between them have had just one of their ends. From one slot to another, an edge then crosses
exactly the links that are in one of the two sets. The sets are kept as bits.
"""

from __future__ import annotations

from heapq import heappop, heappush
from itertools import count, pairwise
from math import fsum

from nof_web.layout.diagram.rows.crossings import crossings_per_edge
from nof_web.layout.diagram.rows.grid import LEFT, RIGHT, Grid, Item, Link
from nof_web.monitor import Monitor
from nof_web.place.layered.blocks import DOWN, UP

# Costs, in bends.
_ROW = 0.4  # for passing one
_TURN = 4.5  # for turning round
_SIDEWAYS = 3.0  # for the whole width of the picture
_FRAME = 1.0  # for entering or leaving one
_LEAST_GAIN = 1.5  # of a detour, which has more bends than the costs above foresee

Place = tuple[int, float]  # a row and a place in it: whole for the slot left of that item, and a half more for the item
Step = tuple[Place, int]  # with the side to which the edge leaves it


class Detours:
    def __init__(self, steps: int, monitor: Monitor) -> None:
        self.steps, self.monitor = steps, monitor  # those that are left, for all grids together

    def lead_around(self, grid: Grid, price: float) -> None:
        """Reroute edges while that pays, if a crossing costs `price` bends."""
        tried: set[int] = set()
        counts = crossings_per_edge(grid)
        while self.steps > 0 and (waiting := [edge for edge, _ in counts.most_common() if edge not in tried]):
            self.monitor.report("layout")
            tried.add(edge := waiting[0])
            rows, path = grid.rows, grid.paths[edge]
            places = [(item.row, item.place) for item in (path[0].start, *(link.end for link in path))]
            limit = price * counts[edge] - _LEAST_GAIN + fsum(_way(grid, a, b) for a, b in pairwise(places))
            grid.rows = [[item for item in row if item.kind != "point" or item.index != edge] for row in rows]
            grid.paths[edge] = []
            grid.connect()
            self.steps -= 12 * sum(map(len, rows))
            if steps := self._cheapest(grid, edge, price, limit):
                _put_in(grid, edge, steps)
                before, counts = counts.total(), crossings_per_edge(grid)
                tried = {edge} if counts.total() < before and price > _TURN else tried
            else:
                grid.rows, grid.paths[edge] = rows, path
                grid.connect()

    def _cheapest(self, grid: Grid, edge: int, price: float, limit: float) -> list[Step] | None:
        """The best way, if it costs less than `limit`. Its first step is from the source itself."""
        slots = _Slots(grid, edge)
        start, goal = ((grid.vertices[v].row, grid.vertices[v].place + 0.5) for v in grid.part.ends[edge])
        turn, costs = count(), dict[Step, float]()
        heap = [(0.0, next(turn), [(start, side)]) for side in (UP, DOWN)]
        while heap:
            cost, _, steps = heappop(heap)
            here, side = steps[-1]
            if here == goal:
                return steps[:-1]
            if cost > costs.get(steps[-1], cost):
                continue
            ahead = slots.beside[here[0] + side]
            self.steps -= len(ahead)
            links, shared = slots.links[here, side], slots.shared.get(here, 0)
            for place, back in ahead:
                crossed = (links ^ slots.links[place, back]) & ~(shared | slots.shared.get(place, 0))
                total = cost + price * crossed.bit_count()
                if total < limit and all(place != passed for passed, _ in steps):
                    total += _way(grid, here, place) + _FRAME * len(slots.frames[here] ^ slots.frames[place])
                    if total < costs.get(step := (place, 1 - back), limit):
                        costs[step] = total
                        heappush(heap, (total, next(turn), [*steps, step]))
                        limit = total if place == goal else limit
        return None


def _way(grid: Grid, one: Place, other: Place) -> float:
    left, right = ((place + 0.5) / (len(grid.rows[row]) + 1) for row, place in (one, other))
    return (_TURN if one[0] == other[0] else _ROW) + _SIDEWAYS * abs(left - right)


class _Slots:
    """The slots that one edge may use, and its ends. It keeps out of the frames that hold neither of these."""

    def __init__(self, grid: Grid, edge: int) -> None:
        part = grid.part
        ends = [grid.vertices[v] for v in part.ends[edge]]
        own = {group for v in part.ends[edge] for group in part.around(part.homes[v])}
        bits = {link: 1 << i for i, link in enumerate(grid.links())}
        self.links: dict[Step, int] = {}
        self.frames: dict[Place, frozenset[int]] = {}
        self.beside: list[list[Step]] = [[] for _ in range(len(grid.rows) + 1)]  # per gap above a row, with their side
        for row, items in enumerate(grid.rows):
            links, groups, covered = [0, 0], frozenset[int](), False
            for place, item in enumerate((*items, None)):
                usable = [place] if groups <= own and not covered else []
                for at in (*usable, place + 0.5) if item in ends else usable:
                    self.frames[row, at] = groups
                    for side in (UP, DOWN):
                        self.links[(row, at), side] = links[side]
                        self.beside[row + side].append(((row, at), side))
                if item:
                    groups ^= {item.index} if item.kind == "side" else set()
                    covered = bool(item.level[RIGHT]) or (covered and not item.level[LEFT])
                    for side in (UP, DOWN):
                        for link in item.links[side]:
                            links[side] ^= bits.get(link, 0)
        # A link at an end of the edge is never crossed next to that end.
        self.shared = {
            (end.row, end.place + 0.5): sum(bits[link] for side in end.links for link in side) for end in ends
        }


def _put_in(grid: Grid, edge: int, steps: list[Step]) -> None:
    source, target = (grid.vertices[v] for v in grid.part.ends[edge])
    items = [source]
    for (row, _), _ in steps[1:]:
        items.append(Item("point", edge, row, grid.new_column()))
    for ((row, place), _), point in sorted(zip(steps[1:], items[1:]), key=lambda pair: pair[0], reverse=True):
        grid.rows[row].insert(int(place), point)
    path = [
        Link(edge, a, b, side if a.row == b.row else None)
        for (a, b), (_, side) in zip(pairwise((*items, target)), steps)
    ]
    grid.paths[edge] = path
    grid.connect()
    for link in (path[0], path[-1]):
        if link.is_level and len(path) > 1:
            grid.flatten(link)
