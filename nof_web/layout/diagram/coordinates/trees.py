"""Tidy trees: each parent stands over the middle of its children, and subtrees are as close as their outlines allow.

This is the method of Reingold and Tilford ("Tidier drawings of trees"), for every tree that hangs on the diagram.
"""

from __future__ import annotations

from collections.abc import Callable

from nof_web.layout.diagram.rows.grid import LEFT, RIGHT, Grid, Item, Link
from nof_web.place.layered.blocks import DOWN, UP

Outline = dict[int, tuple[Item, int, Item, int]]  # per row, the leftmost item and its x, and the rightmost and its x
Distance = Callable[[Item, Item], int]  # the least between two neighbours of a row


def tidy_offsets(grid: Grid, distance: Distance) -> dict[Link, int]:
    """For the links of trees that grow downward or upward, how far right of its start the end should be."""
    offsets: dict[Link, int] = {}
    for side in (UP, DOWN):
        outlines: dict[Item, Outline] = {}
        for row in grid.rows if side == UP else reversed(grid.rows):
            for item in sorted(row, key=lambda item: item.kind == "vertex"):  # a knee before its vertex
                branches = _branches(item, side)
                if item.kind == "side" or not all(link.far(item) in outlines for link in branches):
                    continue
                if any(
                    _home(grid, item) not in (None, _home(grid, link.far(item)) or _home(grid, item))
                    for link in branches
                ):
                    continue
                outline, xs = _joined(
                    item, branches, [outlines.pop(link.far(item)) for link in branches], side, distance
                )
                offsets.update((link, x if link.start is item else -x) for link, x in zip(branches, xs))
                others = len(item.links[1 - side]) + sum(bool(link) and link not in branches for link in item.level)
                if others == 1 and not any(link.is_level for link in item.links[1 - side]):
                    outlines[item] = outline
    return offsets


def _home(grid: Grid, item: Item) -> tuple[int] | None:
    return (grid.part.homes[item.index],) if item.kind == "vertex" else None


def _branches(item: Item, side: int) -> list[Link]:
    """The links that lead on towards `side`, from left to right."""
    if item.kind != "vertex":
        return item.links[side]
    knees = [
        [link] if link and link.far(item).kind == "point" and link.far(item).links[side] else [] for link in item.level
    ]
    return [*knees[LEFT], *item.links[side], *knees[RIGHT]]


def _joined(
    item: Item, branches: list[Link], outlines: list[Outline], side: int, distance: Distance
) -> tuple[Outline, list[int]]:
    """The outline of the tree at `item`, and the x of each branch. Both count from the item."""
    if not branches or (len(branches) == 1 and not branches[0].is_level):
        outline = outlines[0] if outlines else {}
        outline[item.row] = item, 0, item, 0
        return outline, [0] * len(branches)
    xs = _packed(outlines, distance)
    # Packed from the right instead, small subtrees between large ones lean the other way. The mean is even.
    mirrored = [{row: (d, -b, a, -x) for row, (a, x, d, b) in outline.items()} for outline in reversed(outlines)]
    others = _packed(mirrored, lambda a, b: distance(b, a))[::-1]
    xs = [(x - other) // 2 for x, other in zip(xs, others)]
    port = item.ports[side]
    middle = xs[branches.index(port)] if port in branches else (xs[0] + xs[-1]) // 2
    if port is None and len(xs) % 2 and abs(xs[len(xs) // 2] - middle) < (xs[-1] - xs[0]) // 6:
        middle = xs[len(xs) // 2]
    xs = [x - middle for x in xs]
    if branches[0] is item.level[LEFT]:
        xs[0] = min(xs[0], -distance(branches[0].far(item), item))
    if branches[-1] is item.level[RIGHT]:
        xs[-1] = max(xs[-1], distance(item, branches[-1].far(item)))
    joined: Outline = {}
    for outline, x in zip(outlines, xs):
        _extend(joined, outline, x)
    first, x, last, y = joined.get(item.row, (item, 0, item, 0))
    joined[item.row] = (*((first, x) if x < 0 else (item, 0)), *((last, y) if y > 0 else (item, 0)))
    return joined, xs


def _packed(outlines: list[Outline], distance: Distance) -> list[int]:
    """The least x of each tree, from left to right."""
    joined: Outline = {}
    xs = []
    for outline in outlines:
        shared = [(joined[row], own) for row, own in outline.items() if row in joined]
        xs.append(max((left[3] + distance(left[2], own[0]) - own[1] for left, own in shared), default=0))
        _extend(joined, outline, xs[-1])
    return xs


def _extend(joined: Outline, outline: Outline, shift: int) -> None:
    """Add a tree on the right."""
    for row, (first, x, last, y) in outline.items():
        joined[row] = (*(joined[row][:2] if row in joined else (first, x + shift)), last, y + shift)
