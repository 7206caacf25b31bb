"""A sequence of the vertices in which few arcs point back."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

Arcs = Sequence[tuple[int, int]]

_ROUNDS = 6  # of moving single vertices; later ones rarely find anything


def forward_places(n: int, arcs: Arcs) -> list[float]:
    """A distinct place for each vertex. In an acyclic graph, every arc runs to a later place.

    A depth-first search in the order of the file turns back those arcs that the author would call the way back.

    >>> forward_places(3, [(0, 1), (1, 2), (2, 0)])
    [0.0, 1.0, 2.0]
    """
    ins, outs = _neighbours(n, arcs)
    return _numbered(_finishing_order(outs, sorted(range(n), key=lambda v: bool(ins[v])))[::-1])


def with_fewer_back(places: list[float], arcs: Arcs) -> list[float]:
    """The sequence after each vertex has moved to where fewer of its arcs point back, if there is such a place.

    >>> with_fewer_back([0.0, 1.0], [(0, 1), (1, 0), (1, 0)])
    [1.0, 0.0]
    """
    ins, outs = _neighbours(len(places), arcs)
    sequence = sorted(range(len(places)), key=places.__getitem__)
    for _ in range(_ROUNDS):
        places = _numbered(sequence)
        if not sum(_move(v, places, ins[v], outs[v]) for v in sequence):
            break
        sequence.sort(key=places.__getitem__)
    return _numbered(sequence)


def breadth_first_places(n: int, ends: Arcs, start: int) -> list[float]:
    """Places for a graph without arrows: vertices follow each other by their distance from `start`."""
    around: list[list[int]] = [[] for _ in range(n)]
    for u, v in ends:
        around[u].append(v)
        around[v].append(u)
    seen = [False] * n
    sequence: list[int] = []
    for root in (start, *range(n)):
        queue = [] if seen[root] else [root]
        seen[root] = True
        for v in queue:
            for w in around[v]:
                if not seen[w]:
                    seen[w] = True
                    queue.append(w)
        sequence += queue
    return _numbered(sequence)


def _neighbours(n: int, arcs: Arcs) -> tuple[list[list[int]], list[list[int]]]:
    ins: list[list[int]] = [[] for _ in range(n)]
    outs: list[list[int]] = [[] for _ in range(n)]
    for u, v in arcs:
        if u != v:
            outs[u].append(v)
            ins[v].append(u)
    return ins, outs


def _numbered(sequence: list[int]) -> list[float]:
    places = [0.0] * len(sequence)
    for place, v in enumerate(sequence):
        places[v] = float(place)
    return places


def _finishing_order(outs: list[list[int]], roots: list[int]) -> list[int]:
    seen, finished = [False] * len(outs), []
    for root in roots:
        stack = [] if seen[root] else [(root, iter(outs[root]))]
        seen[root] = True
        while stack:
            w = next((w for w in stack[-1][1] if not seen[w]), None)
            if w is None:
                finished.append(stack.pop()[0])
            else:
                seen[w] = True
                stack.append((w, iter(outs[w])))
    return finished


def _move(v: int, places: list[float], ins: list[int], outs: list[int]) -> bool:
    """Put `v` where the fewest of its arcs point back, if that is fewer than now."""
    least = sum(places[u] > places[v] for u in ins) + sum(places[w] < places[v] for w in outs)
    if not least:
        return False
    passed = sorted([(places[u], -1) for u in ins] + [(places[w], 1) for w in outs])
    steps = [(place, sum(change for _, change in same)) for place, same in groupby(passed, key=lambda step: step[0])]
    back, before, best = len(ins), steps[0][0] - 1, None
    for place, change in (*steps, (steps[-1][0] + 1, 0)):
        if back < least:
            least, best = back, (before + place) / 2
        back, before = back + change, place
    if best is not None:
        places[v] = best
    return best is not None
