"""Planar embeddings that suit a flow.

In a drawing where all arcs run down, the arcs that enter a vertex lie side by side, and it helps if sources and sinks
lie on the outer face. Each such wish is a small change to the graph, and is granted if the graph stays planar.
"""

from __future__ import annotations

from collections.abc import Sequence
from random import Random

from nof_web.graph.embedding.left_right import is_planar, planar_rotation
from nof_web.monitor import Monitor

Arcs = Sequence[tuple[int, int]]

_STEPS = 400_000  # arcs in all planarity tests together


def flowing_rotation(n: int, arcs: Arcs, random: Random, monitor: Monitor) -> list[list[int]]:
    """The darts around each vertex of a planar graph, for some embedding that grants many wishes."""
    ins, outs = [0] * n, [0] * n
    for u, v in arcs:
        outs[u] += 1
        ins[v] += 1
    wishes = [v for v in range(n) if min(ins[v], outs[v]) != 1]
    wishes.sort(key=lambda v: (not (ins[v] and outs[v]), ins[v] + outs[v] == 1, bool(ins[v]), random.random()))
    top, bottom = 2 * n, 2 * n + 1

    def changed(granted: list[int]) -> list[tuple[int, int]]:
        """A vertex v with arcs both ways is split, and those that leave it start at n + v."""
        split = {v for v in granted if ins[v] and outs[v]}
        more = [(v, n + v if v in split else bottom if ins[v] else top) for v in granted]
        return [*((n + u if u in split else u, v) for u, v in arcs), *more, (top, bottom)]

    granted: list[int] = []
    pending, tests = [wishes], _STEPS // (len(arcs) + n) + 1
    while pending and tests:
        some, tests = pending.pop(), tests - 1
        monitor.report("layout")
        if is_planar(2 * n + 2, changed(granted + some)):
            granted += some
        elif len(some) > 1:
            pending += some[len(some) // 2 :], some[: len(some) // 2]
    ends = changed(granted)
    names = sorted(range(2 * n + 2), key=lambda _: random.random())
    order = sorted(range(len(ends)), key=lambda _: random.random())
    found = planar_rotation(2 * n + 2, [(names[ends[edge][0]], names[ends[edge][1]]) for edge in order])
    assert found is not None
    around = [[2 * order[d >> 1] + (d & 1) for d in found[name]] for name in names]
    for edge, v in enumerate(granted, len(arcs)):
        at = around[v].index(2 * edge)
        lower = around[n + v]
        start = lower.index(2 * edge + 1) if lower else 0
        around[v][at : at + 1] = lower[start + 1 :] + lower[:start]
    return around[:n]
