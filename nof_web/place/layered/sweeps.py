"""A rough order of the blocks: by a depth-first search, and by sweeps that put each under the middle of its links."""

from __future__ import annotations

from collections.abc import Callable
from heapq import heapify, heappop, heappush
from itertools import pairwise
from random import Random

from nof_web.place.layered.blocks import DOWN, UP, Block, Blocks, number, walk


def sort_by(blocks: Blocks, key: Callable[[Block], float]) -> None:
    """Order vertices and edges by `key`, and each group by the mean of what it holds."""
    keys: dict[Block, float] = {}
    for group in reversed(blocks.groups):
        keys.update((child, key(child)) for child in group.children if child.kind != "group")
        group.children.sort(key=keys.__getitem__)
        keys[group] = sum(keys[child] for child in group.children) / len(group.children)
    number(blocks.root.children, 0)


def depth_first(blocks: Blocks, side: int, random: Random | None) -> None:
    """Order the blocks as a search towards `side` meets them, which draws a tree without a crossing.

    It takes edges in the order of the file, or else at random.
    """
    plain = sorted((b for b, _ in walk(blocks.root.children) if b.kind != "group"), key=lambda b: b.index)
    if random:
        plain.sort(key=lambda _: random.random())
    met: dict[Block, int] = {}
    stack = sorted(plain, key=lambda block: block.top if side == DOWN else -block.bottom)[::-1]
    while stack:
        block = stack.pop()
        if block not in met:
            met[block] = len(met)
            for links in (block.links[1 - side], block.links[side]):
                ahead = [link for row in links.values() for link in row]
                ahead.sort(key=lambda link: random.random() if random else -link[2])
                stack += [far for far, _, _ in ahead]
            stack += block.level
    sort_by(blocks, met.__getitem__)


def sweep(blocks: Blocks, side: int) -> None:
    """Go through the rows towards `side`. Blocks that start in a row are sorted in among those that go on."""
    rows = range(blocks.row_count)
    children: list[dict[Block, list[Block]]] = [{} for _ in rows]  # per row and group
    for group in blocks.groups:
        for child in group.children:
            for row in range(child.top, child.bottom + 1):
                children[row].setdefault(group, []).append(child)
    places: dict[Block, float] = {}
    shares: dict[Block, float] = {}  # how far right a block is, from 0 to 1
    for row in rows if side == DOWN else reversed(rows):
        for siblings in children[row].values():
            _sort_row(siblings, places, row, UP if side == DOWN else DOWN)
        places = _places(children[row], blocks.root)
        shares.update((block, place / (len(places) + 1)) for block, place in places.items())
    after: dict[Block, list[Block]] = {block: [] for block in shares}
    waiting = dict.fromkeys(shares, 0)
    for siblings in (siblings for row in children for siblings in row.values()):
        for left, right in pairwise(siblings):
            after[left].append(right)
            waiting[right] += 1
    for group in blocks.groups:
        ready = [(shares[child], child.first, child) for child in group.children if not waiting[child]]
        heapify(ready)
        group.children = []
        while ready:
            group.children.append(heappop(ready)[2])
            for right in after[group.children[-1]]:
                waiting[right] -= 1
                if not waiting[right]:
                    heappush(ready, (shares[right], right.first, right))
    number(blocks.root.children, 0)


def _sort_row(siblings: list[Block], before: dict[Block, float], row: int, back: int) -> None:
    """Blocks with no link to the row `before` keep their turn."""
    keys: dict[Block, float] = {}
    for block in siblings:
        if block in before:
            keys[block] = before[block]
        elif links := block.links[back].get(row):
            keys[block] = sum(before[far] * weight for far, weight, _ in links) / sum(link[1] for link in links)
    for block in siblings:
        if block.level and block not in keys and (known := [keys[far] for far in block.level if far in keys]):
            keys[block] = sum(known) / len(known)
    ordered = iter(sorted((block for block in siblings if block in keys), key=keys.__getitem__))
    siblings[:] = [next(ordered) if block in keys else block for block in siblings]


def _places(children: dict[Block, list[Block]], root: Block) -> dict[Block, float]:
    """The place of each block in one row. That of a group is its middle."""
    places: dict[Block, float] = {}
    stack = children.get(root, [])[::-1]
    while stack:
        block = stack.pop()
        if block in places:
            places[block] = (places[block] + len(places)) / 2
        else:
            places[block] = len(places) + 1
            if block in children:
                stack += block, *reversed(children[block])
    return places
