"""The search for an order with few crossings: sweeps, then sifting, from several starts."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise
from random import Random

from nof_web.monitor import Monitor
from nof_web.place.layered.blocks import DOWN, EDGE, UP, Arrangement, Block, Blocks, walk
from nof_web.place.layered.sifting import sift
from nof_web.place.layered.sweeps import depth_first, sort_by, sweep

_SWEEPS = 4  # from each start
_MOST_STARTS = 24
_IDLE_ROUNDS = 2  # of sifting across plateaus without a gain, before a start is given up
_LEAST_REACH = 12  # of a block in sifting, however large the diagram is


def good_orders(blocks: Blocks, steps: int, monitor: Monitor) -> list[Arrangement]:
    """The best order from each start, the best of all first. `steps` bounds the search after the first start."""
    random, found = Random(0), list[tuple[int, int, Arrangement]]()
    count = sum(len(group.children) for group in blocks.groups)
    reach = max(_LEAST_REACH, steps // count)
    for start in range(_MOST_STARTS):
        side = UP if start % 2 else DOWN
        depth_first(blocks, side, random if start > 1 else None)
        best = blocks.crossings(), start, blocks.arrangement()
        for turn in range(_SWEEPS if best[0] else 0):
            sweep(blocks, (side + turn) % 2)
            best = _better(best, blocks)
            steps -= 2 * blocks.size
            monitor.report("layout")
        blocks.arrange(best[2])
        idle = 0
        while best[0] and idle < _IDLE_ROUNDS:
            steps -= sift(blocks, reach, monitor, random)[1] + blocks.size
            before, best = best[0], _better(best, blocks)
            idle = _IDLE_ROUNDS if steps < 0 else 0 if best[0] < before else idle + 1
        found.append(best)
        if not best[0] or steps < 0 or (start >= count // 2 and len(found) > 3):
            break
    found.sort(key=lambda order: order[:2])
    return [arrangement for _, _, arrangement in found]


def put_in_turn(blocks: Blocks, monitor: Monitor) -> None:
    """Bring siblings into the order of the file, as far as that adds no crossing."""
    if _out_of_turn(blocks) > 0:
        blocks.arrange([children[::-1] for children in blocks.arrangement()])
    _sift_while_it_pays(blocks, 0, monitor)


def follow(blocks: Blocks, key: Callable[[Block], float], monitor: Monitor) -> None:
    """Take the order of an earlier drawing. A block leaves it only to save a crossing."""
    sort_by(blocks, key)
    _sift_while_it_pays(blocks, EDGE * EDGE - 0.5, monitor)


def _sift_while_it_pays(blocks: Blocks, least: float, monitor: Monitor) -> None:
    cost = blocks.crossings()
    for _ in range(3):
        before = blocks.arrangement()
        if not sift(blocks, 4 * _LEAST_REACH, monitor, least=least)[0]:
            return
        cost, earlier = blocks.crossings(), cost
        if cost > earlier:  # sifting only estimates the move of a group
            blocks.arrange(before)
            return


def _better(best: tuple[int, int, Arrangement], blocks: Blocks) -> tuple[int, int, Arrangement]:
    cost = blocks.crossings()
    return (cost, best[1], blocks.arrangement()) if cost < best[0] else best


def _out_of_turn(blocks: Blocks) -> float:
    """How much more siblings and groups stand against the order of the file than with it. Early rows count more."""
    balance = 0.0
    for block, closing in ((blocks.root, True), *walk(blocks.root.children)):
        if closing:
            groups = [child for child in block.children if child.kind == "group"]
            balance += sum(
                1 if a.index > b.index else -1 for a, b in pairwise(groups) if a.top <= b.bottom and b.top <= a.bottom
            )
        for links in block.links[DOWN].values() if block.kind == "vertex" else ():
            places = [far.first for far, _, _ in sorted(links, key=lambda link: link[2])]
            balance += sum(1 if a > b else -1 for a, b in pairwise(places)) / (1 + block.top)
    return balance
