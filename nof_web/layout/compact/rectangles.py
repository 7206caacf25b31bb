"""First coordinates for an orthogonal graph, by cutting its faces into rectangles.

A *line* is a maximal straight run of segments, and has one coordinate. Two left turns in a row on a face's boundary
make a *pocket*: a floor between two walls. If a wall ends in a right turn, the side beyond that can be prolonged until
it hits the other wall, which cuts off a rectangle. The cut itself is never built: all that it asks is that one line
lies before another. Once no such pockets are left, any coordinates that keep these orders and the direction of each
segment are free of crossings.

Each cut claims that one wall is the shorter. Cuts whose claim holds anyway come first, so that few sides are stretched.
"""

from __future__ import annotations

from collections.abc import Iterator
from heapq import heappop, heappush

from nof_web.layout.compact.cages import Caged
from nof_web.layout.figure import UNIT, Figure
from nof_web.layout.prepare.parts import Part

_LEFT, _RIGHT = 3, 1  # changes of heading

Side = tuple[int, int]  # line, heading
Orders = dict[tuple[int, int], int]  # by how much the second line's coordinate must exceed the first's


def first_figure(part: Part, caged: Caged) -> Figure:
    """The figure has a point for every node of `caged`, but no route runs along a cage or a tether."""
    xs, ys = _coordinates(caged.neighbour)
    routes = [
        caged.routes[chain[0] >> 1][:1] + [p for dart in chain for p in caged.routes[dart >> 1][1:]]
        for chain in part.chains
    ]
    return Figure(xs, ys, part.solid_count, len(part.vertices), routes, part.free[: len(routes)])


def _coordinates(neighbour: list[int]) -> tuple[list[int], list[int]]:
    """The x and the y of every node, each as low as it can be."""
    line, count = _lines(neighbour)
    orders = {
        (line[2 * (slot >> 2) + (slot & 1)], line[2 * other + (slot & 1)]): UNIT
        for slot, other in enumerate(neighbour)
        if other >= 0 and not slot & 2
    }
    guess = _longest_paths(count, orders)
    for sides in _faces(neighbour, line):
        for low, high, gap in _cuts(sides, guess):
            orders[low, high] = max(gap, orders.get((low, high), 0))
    place = _longest_paths(count, orders)
    return [place[i] for i in line[::2]], [place[i] for i in line[1::2]]


def _lines(neighbour: list[int]) -> tuple[list[int], int]:
    """At 2 * node the line that fixes its x, at 2 * node + 1 the one that fixes its y; and the number of lines."""
    line, count = [0] * (len(neighbour) // 2), 0
    for start in range(len(neighbour) // 4):
        for axis, along in (0, 1), (1, 0):
            if neighbour[4 * start + along + 2] < 0:
                node = start
                while node >= 0:
                    line[2 * node + axis] = count
                    node = neighbour[4 * node + along]
                count += 1
    return line, count


def _faces(neighbour: list[int], line: list[int]) -> Iterator[list[Side]]:
    """The sides of each face, which lies on their left. The tip of a dead end is a side of no length."""
    seen = [other < 0 for other in neighbour]
    for slot in range(len(neighbour)):
        sides = []
        while not seen[slot]:
            seen[slot] = True
            node, heading = neighbour[slot], slot & 3
            if neighbour[4 * node + (heading + _LEFT) % 4] >= 0:
                heading = (heading + _LEFT) % 4
                sides.append((line[2 * node + 1 - heading % 2], heading))
            while neighbour[4 * node + heading] < 0:
                heading = (heading + _RIGHT) % 4
                sides.append((line[2 * node + 1 - heading % 2], heading))
            slot = 4 * node + heading
        if len(sides) > 4:
            yield sides


def _cuts(sides: list[Side], guess: list[int]) -> Iterator[tuple[int, int, int]]:
    """The orders that cut a face into rectangles: two lines and the gap between them. `guess` has a place per line."""
    count = len(sides)
    after, before = [*range(1, count), 0], [count - 1, *range(count - 1)]
    turn = [(heading - sides[i - 1][1]) % 4 for i, (_, heading) in enumerate(sides)]  # into each side; 0 once cut off
    length = [abs(guess[sides[after[i]][0]] - guess[sides[i - 1][0]]) for i in range(count)]

    def best_cut(floor: int) -> tuple[int, int, int, bool, int] | None:
        """By how much it stretches the other wall, its width, `floor`, whether the first wall ends it, and its gap."""
        first, second = before[floor], after[floor]
        if turn[floor] != _LEFT or turn[second] != _LEFT:
            return None
        open_first, open_second = turn[first] == _RIGHT, turn[after[second]] == _RIGHT
        if not (open_first or open_second):
            return None
        forward = open_first and (not open_second or length[first] <= length[second])
        wall, hit = (first, second) if forward else (second, first)
        gap = 0 if open_first and open_second else UNIT
        return max(0, length[wall] + gap - length[hit]), length[floor], floor, forward, gap

    heap = sorted(filter(None, map(best_cut, range(count))))
    while heap:
        cut = heappop(heap)
        excess, _, floor, forward, gap = cut
        if cut != best_cut(floor):
            continue
        onward, back = (after, before) if forward else (before, after)
        wall, hit = back[floor], onward[floor]
        prolonged = back[wall]
        start, end = sides[prolonged][0], sides[onward[hit]][0]
        yield (start, end, gap) if (sides[hit][1] < 2) == forward else (end, start, gap)
        turn[wall] = turn[floor] = 0
        if not forward:
            turn[prolonged] = _LEFT
        onward[prolonged], back[hit] = hit, prolonged
        length[prolonged] += length[floor]
        length[hit] += excess - length[wall]
        for side in back[prolonged], prolonged, hit, onward[hit]:
            if cut_there := best_cut(side):
                heappush(heap, cut_there)


def _longest_paths(count: int, orders: Orders) -> list[int]:
    later: list[list[tuple[int, int]]] = [[] for _ in range(count)]
    waiting, place = [0] * count, [0] * count
    for (low, high), gap in orders.items():
        later[low].append((high, gap))
        waiting[high] += 1
    ready = [i for i in range(count) if not waiting[i]]
    for low in ready:
        for high, gap in later[low]:
            place[high] = max(place[high], place[low] + gap)
            waiting[high] -= 1
            if not waiting[high]:
                ready.append(high)
    return place
