"""Which edges leave a vertex by its four ports: straight up, straight down, or sideways to a *knee*.

A knee is a new point beside the vertex, at which the edge turns into the flow. Edges without a port are slanted. The
choice follows a first set of columns, so that an edge leaves on the side that it is bound for.
"""

from __future__ import annotations

from itertools import product

from nof_web.layout.diagram.rows.grid import LEFT, RIGHT, Grid, Item, Link
from nof_web.layout.diagram.spacing import SIDE_STUB
from nof_web.place.layered.blocks import DOWN, UP

# Costs, in bends.
_SLANT = 4.0  # of an edge that is left without a port
_NOT_AHEAD = 1.1  # of a port for one of several edges that is bound elsewhere; above 1, so that a fork is symmetric
_WRONG_SIDE = (1.0, 1.6)  # of a knee for an edge that is bound straight ahead, and for one bound to the other side
_SLANTED_LOOP = 5.0  # of leaving a loop no corner

Knees = tuple[int | None, int | None]  # on the left and on the right, the side whose outermost link takes it


def keep_straight_edges(grid: Grid) -> None:
    """Give a port to each link that has it anyway, and make no knee."""
    for item in grid.vertices:
        for side, links in enumerate(item.links):
            ahead = [link for link in links if link.far(item).x == item.x]
            item.ports[side] = links[0] if len(links) == 1 else ahead[len(ahead) // 2] if len(ahead) % 2 else None


def use_all_ports(grid: Grid) -> set[int]:
    """Give a port to as many links as possible. Returns the edges that are slanted all the same."""
    slanted: set[Link] = set()
    for item in sorted(grid.vertices, key=lambda item: -len(item.links[UP]) - len(item.links[DOWN])):
        taken = [item.level[LEFT], item.level[RIGHT] or item.index in grid.loops]
        choices = [[None] if used else [None, DOWN, UP] for used in taken]
        knees = min(product(*choices), key=lambda knees: _cost(grid, item, (knees[LEFT], knees[RIGHT]), slanted))
        for hand, side in enumerate(knees):
            if side is not None:
                _add_knee(grid, item, side, hand)
        for side, links in enumerate(item.links):
            item.ports[side] = _port(item, links, slanted)
            slanted.update(link for link in links if link is not item.ports[side])
    grid.connect()
    return {link.edge for link in slanted}


def _port(item: Item, links: list[Link], slanted: set[Link]) -> Link | None:
    """The link that is bound most nearly straight ahead."""
    middle = (len(links) - 1) / 2
    ranked = [(link in slanted, abs(link.far(item).x - item.x), abs(i - middle), i) for i, link in enumerate(links)]
    return links[min(ranked)[-1]] if links else None


def _cost(grid: Grid, item: Item, knees: Knees, slanted: set[Link]) -> float:
    cost, rest = 0.0, [item.links[UP].copy(), item.links[DOWN].copy()]
    for hand, side in enumerate(knees):
        if side is not None:
            if not rest[side]:
                return float("inf")
            outward = (rest[side].pop(-hand).far(item).x - item.x) * (1 if hand == RIGHT else -1)
            cost += 1 + (0 if outward > 0 else _WRONG_SIDE[outward < 0]) + (0.01 if hand == LEFT else 0)
    for links, before in zip(rest, item.links):
        if port := _port(item, links, slanted):
            cost += _SLANT * sum(link not in slanted for link in links if link is not port)
            cost += _NOT_AHEAD if len(before) > 1 and port.far(item).x != item.x else 0
    if len(grid.loops.get(item.index, ())) == 1 and all(rest):
        cost += _SLANTED_LOOP
    return cost


def _add_knee(grid: Grid, item: Item, side: int, hand: int) -> None:
    link, row, way = item.links[side].pop(-hand), grid.rows[item.row], 1 if hand == RIGHT else -1
    last = item
    while 0 <= last.place + way < len(row) and _passes(grid, link, item, row[last.place + way], side, way):
        last = row[last.place + way]
    x = last.x + way * (SIDE_STUB + (grid.part.boxes[item.index][0] // 2 if last is item else 0))
    knee = Item("point", link.edge, item.row, grid.new_column(), x=x)
    row.insert(last.place + hand, knee)
    grid.number(item.row)
    # The link itself stays in the flow, because its other end knows it.
    path = grid.paths[link.edge]
    if link.start is item:
        link.start, level = knee, Link(link.edge, item, knee)
        path.insert(0, level)
    else:
        link.end, level = knee, Link(link.edge, knee, item)
        path.append(level)
    item.level[hand] = knee.level[1 - hand] = level
    knee.links[side].append(link)


def _passes(grid: Grid, link: Link, item: Item, other: Item, side: int, way: int) -> bool:
    """Whether the knee of `link` belongs beyond `other`, which the edge crosses anyway and now at a right angle."""
    if other.kind == "vertex" or other.labelled or any(other.level) or link.is_level:
        return False
    far = link.far(item)
    if not other.links[side]:  # the first or last row of a frame
        return grid.is_left_side(other) == (way < 0) and (far.x - other.x) * way > 0
    theirs = other.links[side][0]
    return not theirs.is_level and (far.place - theirs.far(other).place) * way > 0
