"""The distances in a graph, to measure the stress of a drawing and to lower it.

*Stress* is 0 if distances in the picture are proportional to those in the graph. It is lowered by stochastic gradient
descent (Zheng, Pawar and Goodman, "Graph drawing by stochastic gradient descent", 2019). As the start is a drawing
already, a few gentle rounds are enough, and the result keeps much of its embedding.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import fsum, sqrt
from random import Random

from nof_web.graph.model import Position

Pair = tuple[int, int, float]  # two vertices and their distance
Arcs = Sequence[tuple[int, int]]

_STEPS = (8.0, 3.2, 1.3, 0.5, 0.2)  # per round, the squared distance up to which a pair is put right at once
_PAIRS_PER_VERTEX = 14  # that a round looks at, besides the nearest ones
_NEAR = 2  # pairs that are nearer than this are in every round
_BORDER = 0.5  # the length that entering or leaving a group adds
_ARC_LENGTH = 0.8  # by which the head of an arc should be ahead of its tail


class Distances:
    """Only vertices of one component have a distance. The members of each of the `groups` count as closer."""

    def __init__(self, count: int, ends: Iterable[tuple[int, int]], groups: Iterable[Sequence[int]] = ()) -> None:
        neighbours: list[list[int]] = [[] for _ in range(count)]
        for u, v in ends:
            neighbours[u].append(v)
            neighbours[v].append(u)
        pairs = [pair for start in range(count) for pair in _pairs_from(start, neighbours)]
        groups_of: list[set[int]] = [set() for _ in range(count)]
        for group, members in enumerate(groups):
            for v in members:
                groups_of[v].add(group)
        if any(groups_of):
            pairs = [(u, v, _with_groups(steps, groups_of[u], groups_of[v])) for u, v, steps in pairs]
        random = Random(0)
        self.pairs = sorted(pairs, key=lambda _: random.random())
        self.sample_size = _PAIRS_PER_VERTEX * count

    def stress(self, points: Sequence[Position]) -> float:
        """From 0 to 1, at the best scale.

        >>> Distances(3, [(0, 1), (1, 2)]).stress([(0, 0), (5, 0), (10, 0)])
        0.0
        """
        ratios = _ratios(self.pairs[: 3 * self.sample_size], points)
        total, squares = fsum(ratios), fsum([ratio * ratio for ratio in ratios])
        return 1 - total * total / squares / len(ratios) if squares else 0

    def relaxed(
        self, points: Sequence[Position], seed: int, arcs: Arcs = (), ahead: Position = (0, 1)
    ) -> list[Position]:
        """The points with less stress, at a scale where an edge is about 1 long, and with `arcs` pointing `ahead`."""
        pairs, size = self.pairs, self.sample_size
        ratios = _ratios(pairs[:size], points)
        scale = len(ratios) / fsum(ratios) if any(ratios) else 1
        xs, ys = [x * scale for x, _ in points], [y * scale for _, y in points]
        near = [pair for pair in pairs if pair[2] < _NEAR] if len(pairs) > size else []
        along, sign = (xs, ahead[0]) if ahead[0] else (ys, ahead[1])
        random = Random(seed)
        for step in _STEPS:
            start = int(random.random() * len(pairs))
            for u, v, distance in (pairs[start : start + size] + pairs[: min(start, size)])[:size] + near:
                dx, dy, share = xs[u] - xs[v], ys[u] - ys[v], step / (2 * distance * distance)
                pull = (1 - distance / sqrt(dx * dx + dy * dy + 1e-9)) * (share if share < 0.5 else 0.5)
                dx *= pull
                dy *= pull
                xs[u] -= dx
                ys[u] -= dy
                xs[v] += dx
                ys[v] += dy
            for u, v in (*arcs, *reversed(arcs)):
                lag = sign * max(0, _ARC_LENGTH - sign * (along[v] - along[u])) / 2
                along[u] -= lag
                along[v] += lag
        return list(zip(xs, ys))


def _pairs_from(start: int, neighbours: list[list[int]]) -> list[Pair]:
    distance, reached = {start: 0}, [start]
    for v in reached:
        for w in neighbours[v]:
            if w not in distance:
                distance[w] = distance[v] + 1
                reached.append(w)
    return [(start, v, steps) for v, steps in distance.items() if v > start]


def _with_groups(distance: float, one: set[int], other: set[int]) -> float:
    """The distance of two vertices that are in these groups."""
    return (distance if one.isdisjoint(other) else sqrt(distance)) + _BORDER * min(2, len(one ^ other))


def _ratios(pairs: Sequence[Pair], points: Sequence[Position]) -> list[float]:
    xs, ys = [x for x, _ in points], [y for _, y in points]
    return [sqrt((dx := xs[u] - xs[v]) * dx + (dy := ys[u] - ys[v]) * dy) / distance for u, v, distance in pairs]
