"""Straight-line layout by stress: each pair of vertices should be as far apart as its shortest path is long.

On a large graph a vertex heeds only those near it and a few *pivots*, each of which stands for its region. The
stress is lowered by stochastic gradient descent (Zheng, Pawar and Goodman). An ordinary edge has length one.
"""

from __future__ import annotations

from collections.abc import Sequence
from heapq import heappop, heappush
from math import sqrt
from random import Random
from typing import TypeVar

from nof_web.graph.embedding.left_right import Ends
from nof_web.monitor import Monitor

T = TypeVar("T")
Spot = list[float]  # x and y, changed in place
Spring = tuple[Spot, float, float]  # the other end, the length at rest, and the stiffness
Lengths = list[list[tuple[int, float]]]  # per vertex, its neighbours and the lengths of the edges to them

SPRINGS = 8_000  # in all, unless that leaves a vertex fewer than FEWEST_SPRINGS
FEWEST_SPRINGS = 28
PLAIN_DEGREES = 8  # an edge whose ends have more degree than this between them is longer, to make room


def springs_of(
    spots: Sequence[T], ends: Ends, plain: float = PLAIN_DEGREES, most: int = SPRINGS
) -> list[list[tuple[T, float, float]]]:
    """The springs at each vertex of a connected simple graph. `spots` has what stands for each vertex in them."""
    n = len(spots)
    lengths = _edge_lengths(n, ends, plain)
    each = max(FEWEST_SPRINGS, most // n)
    near = [_distances(lengths, v, n if n <= each else each // 2) for v in range(n)]
    for v, around in enumerate(lengths):
        near[v].update(around)
    springs = [[(spots[w], d, 1 / (d * d)) for w, d in near[v].items() if w != v] for v in range(n)]
    if n > each:
        nearest, pivots = _distances(lengths, 0, n), each // 2
        for _ in range(pivots):
            pivot = max(nearest, key=nearest.__getitem__)
            for v, d in _distances(lengths, pivot, n).items():
                nearest[v] = min(nearest[v], d)
                if pivot not in near[v]:
                    springs[v].append((spots[pivot], d, min(n / pivots, d * d) / (d * d)))
    return springs


def _edge_lengths(n: int, ends: Ends, plain: float) -> Lengths:
    degree = [0] * n
    for u, v in ends:
        degree[u] += 1
        degree[v] += 1
    lengths: Lengths = [[] for _ in range(n)]
    for u, v in ends:
        length = sqrt(max(1, (degree[u] + degree[v]) / plain))
        lengths[u].append((v, length))
        lengths[v].append((u, length))
    return lengths


def _distances(lengths: Lengths, start: int, count: int) -> dict[int, float]:
    """The distances to about the `count` nearest vertices. Of a vertex with more edges, only a sample is followed."""
    found: dict[int, float] = {}
    heap = [(0.0, start)]
    while heap and len(found) < count:
        distance, v = heappop(heap)
        if v not in found:
            found[v] = distance
            stride = -(-len(lengths[v]) // count)
            for w, length in lengths[v][start % stride :: stride]:
                if w not in found:
                    heappush(heap, (distance + length, w))
    return found


def lower_stress(spots: list[Spot], springs: list[list[Spring]], rounds: int, random: Random, monitor: Monitor) -> None:
    """Lay the graph out from random positions, by pulling on one spring at a time, more and more gently."""
    longest = max(length for own in springs for _, length, _ in own)
    for spot in spots:
        spot[:] = longest * random.random(), longest * random.random()
    for own in springs:
        own.sort(key=lambda _: random.random())
    for done in range(rounds):
        monitor.report("Sketching", done / rounds)
        left = 1 - done / (rounds - 1)
        step = 0.05 + (0.5 + longest * longest * left**8) * left * left
        for v in sorted(range(len(spots)), key=lambda _: random.random()):
            x, y = spots[v]
            for (other_x, other_y), length, stiffness in springs[v]:
                dx, dy = x - other_x, y - other_y
                pull = (length / sqrt(dx * dx + dy * dy + 1e-12) - 1) * (
                    step * stiffness if step * stiffness < 1 else 1
                )
                x += pull * dx
                y += pull * dy
            spots[v][:] = x, y
    for _ in range(rounds // 3):
        for spot, own in zip(spots, springs):
            dx, dy, weight = spring_force(spot, own)
            spot[:] = spot[0] + dx / weight, spot[1] + dy / weight


def spring_force(spot: Spot, springs: list[Spring]) -> tuple[float, float, float]:
    """The force of the springs on a vertex, and their whole stiffness. Their quotient never overshoots."""
    x, y = spot
    force_x = force_y = weight = 0.0
    for (other_x, other_y), length, stiffness in springs:
        dx, dy = x - other_x, y - other_y
        pull = stiffness * (length / sqrt(dx * dx + dy * dy + 1e-12) - 1)
        force_x += pull * dx
        force_y += pull * dy
        weight += stiffness
    return force_x, force_y, weight
