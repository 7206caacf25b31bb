"""Sifting: each block in turn moves to the place among its siblings where it causes the fewest crossings."""

from __future__ import annotations

from random import Random

from nof_web.monitor import Monitor
from nof_web.place.layered.blocks import DOWN, UP, Block, Blocks, hindrance, number

_OUT_OF_TURN = 1 / 1024  # the cost of two siblings that are not in the order of the file; it only breaks ties


def sift(
    blocks: Blocks, reach: int, monitor: Monitor, random: Random | None = None, least: float = 0
) -> tuple[float, int]:
    """One round, in which a block passes at most `reach` others. Returns the gain, and the steps that it took.

    With `random`, a block also moves if that changes nothing, which leads off plateaus. Else it must gain over `least`.
    """
    gain, steps = 0.0, 0
    for group in blocks.groups:
        siblings = group.children
        for block in sorted(siblings, key=lambda _: random.random()) if random else siblings.copy():
            start = best = siblings.index(block)
            lowest, top, bottom = -least, block.top, block.bottom
            for way in (1, -1) if random and random.random() < 0.5 else (-1, 1):
                cost = 0.0
                for at in range(start + way, max(-1, min(len(siblings), start + way * (reach + 1))), way):
                    other = siblings[at]
                    if other.top <= bottom and top <= other.bottom:
                        cost += way * _passing(block, other, not random)
                        steps += 1
                    if cost < lowest or (random and cost == lowest and random.random() < 0.5):
                        lowest, best = cost, at
            if best != start:
                low, high = sorted((start, best))
                first = siblings[low].first
                siblings.insert(best, siblings.pop(start))
                number(siblings[low : high + 1], first)
                gain -= lowest
            monitor.report("layout")
        steps += len(siblings) * min(len(siblings), 2 * reach) // 8
    return gain, steps


def _passing(block: Block, other: Block, in_turn: bool) -> float:
    """What it costs if `block` goes from just left of `other` to just right of it. Links between them are ignored."""
    cost, first, last = 0.0, other.first, other.last
    for side in (UP, DOWN):
        theirs = other.links[side]
        for row, links in block.links[side].items():
            through, beside = other.through.get(row - 1 + side), theirs.get(row, ())
            for far, weight, turn in links if through or beside else ():
                end = far.first
                if first <= end <= last:
                    continue
                if through:
                    cost += weight * through if end < first else -weight * through
                for their_far, their_weight, their_turn in beside:
                    their_end = their_far.first
                    if their_end == end:
                        if in_turn:
                            cost += (_OUT_OF_TURN if turn < their_turn else -_OUT_OF_TURN) / (1 + side)
                    elif not block.first <= their_end <= block.last:
                        cost += weight * their_weight if end < their_end else -weight * their_weight
        if block.through:
            for row, links in theirs.items():
                if through := block.through.get(row - 1 + side):
                    for far, weight, _ in links:
                        if not block.first <= far.first <= block.last:
                            cost += -weight * through if far.first < first else weight * through
    if in_turn and block.kind == other.kind != "edge":
        cost += _OUT_OF_TURN / 16 if block.index < other.index else -_OUT_OF_TURN / 16
    for far in block.level:
        if not first <= far.first <= last:
            cost += hindrance(other) if far.first < first else -hindrance(other)
    for far in other.level:
        if not block.first <= far.first <= block.last:
            cost += -hindrance(block) if far.first < first else hindrance(block)
    return cost
