"""Local search by simulated annealing. A move makes one face orthogonal and evicts the faces in its way.

Every state on the way is feasible, so the search can stop at any time.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from random import Random

from nof_web.monitor import Monitor
from nof_web.solve.problem import Hub, Surroundings, hubs_by_face, minimal

HOT, COLD = 0.02, 0.001  # the chance of accepting a move that costs one face, at the start and at the end
SHORTEST_CYCLE, MELT = 200, 5  # in sweeps
BATCH = 1024  # neighbouring faces that are shuffled among each other, so that they stay in the processor's cache
HARVEST = 8  # sweeps between two comparisons with the best solution


class _Pattern(dict[int, "_Pattern"]):
    """The places of a hub's orthogonal faces. As a dict it maps a place to the pattern with that place toggled.

    Patterns are made on demand and shared by all hubs of one shape, so that a move costs a few look-ups.
    """

    __slots__ = ("evictions", "family", "places", "shape")

    def __init__(self, shape: Surroundings, places: frozenset[int], family: dict[frozenset[int], _Pattern]) -> None:
        self.shape, self.places, self.family = shape, places, family
        self.evictions: dict[int, list[tuple[int, ...]]] = {}
        family[places] = self

    def __missing__(self, place: int) -> _Pattern:
        places = self.places ^ {place}
        self[place] = self.family[places] if places in self.family else _Pattern(self.shape, places, self.family)
        return self[place]

    def ways_to_admit(self, place: int) -> list[tuple[int, ...]]:
        """The smallest sets of places whose eviction makes room for `place`; none if there is room already."""
        ways: list[tuple[int, ...]] = []
        for size in range(len(self.places) + 1):
            outs = combinations(sorted(self.places), size)
            ways = [out for out in outs if self.shape.allows([place, *self.places.difference(out)])]
            if ways:
                break
        self.evictions[place] = [] if ways == [()] else ways
        return self.evictions[place]


class Annealer:
    """Starts from a feasible face set, and keeps the best patches in `best`. Each run goes on where the last ended."""

    def __init__(self, hubs: Sequence[Hub], start: set[int]) -> None:
        self._hubs, self._at = hubs, hubs_by_face(hubs)
        self.best = set(start)
        self._faces = [hub.faces for hub in hubs]
        self._movable = [f for f, at in self._at.items() if all(hubs[h].shape.allows([place]) for h, place in at)]
        self._random = Random(0).random
        self._slanted = set(self.best)
        empty = {shape: _Pattern(shape, frozenset(), {}) for shape in {hub.shape for hub in hubs}}
        self._patterns = [empty[hub.shape] for hub in hubs]
        for face in self._at:
            if face not in self.best:
                for h, place in self._at[face]:
                    self._patterns[h] = self._patterns[h][place]

    def run(self, sweeps: int, monitor: Monitor, bound: int = 0) -> set[int]:
        """Make `sweeps` passes through the faces, or fewer if a set of `bound` faces is found.

        A small problem soon settles into one family of solutions, so a long run melts it and cools it several times.
        The result is the least of the sets that were seen on the way, so a later stop never gives a larger one.
        """
        result, record = set(self.best), len(self.best)
        cycles = max(1, sweeps // max(SHORTEST_CYCLE, 2 * len(self._faces)))
        length = -(-sweeps // cycles)
        for sweep in range(sweeps):
            if len(result) <= bound or monitor.should_stop():
                break
            left = 1 - sweep % length / length
            melting = cycles > 1 and sweep % length < MELT
            chance = 1.0 if melting else COLD + (HOT - COLD) * left * left
            for start in range(0, len(self._movable), BATCH):
                self._sweep(self._movable[start : start + BATCH], chance)
            if sweep % HARVEST == 0 or sweep == sweeps - 1:
                self.offer(self._slanted)
                if len(self.best) < record or sweep == sweeps - 1:
                    result, record = min(minimal(self._hubs, self.best), result, key=len), len(self.best)
        return result

    def offer(self, faces: set[int]) -> None:
        """Take over each patch in which the feasible set `faces` is no worse than `best`.

        The faces on which two solutions differ fall into patches that share no hub. Each can be swapped on its own.
        """
        differing = faces ^ self.best
        while differing:
            patch = [differing.pop()]
            for face in patch:
                for h, _ in self._at[face]:
                    linked = differing.intersection(self._faces[h])
                    differing -= linked
                    patch += linked
            if 2 * len(self.best.intersection(patch)) >= len(patch):
                self.best.symmetric_difference_update(patch)

    def _sweep(self, batch: list[int], chance: float) -> None:
        """Try to make each slanted face orthogonal. It may evict one face, or with the given `chance` two."""
        at, patterns, faces, slanted, random = self._at, self._patterns, self._faces, self._slanted, self._random
        # In a fixed order, the same moves undo each other sweep after sweep.
        for face in sorted([face for face in batch if face in slanted], key=lambda _: random()):
            allowed = 2 if random() < chance else 1
            evicted: list[int] = []
            for h, place in at[face]:
                ways = patterns[h].evictions.get(place)
                if ways is None:
                    ways = patterns[h].ways_to_admit(place)
                if ways:
                    around = faces[h]
                    way = ways[int(random() * len(ways))]
                    if evicted and len(way) == 1:
                        for (other,) in ways:
                            if around[other] in evicted:
                                way = ()
                    for other in way:
                        if around[other] not in evicted:
                            evicted.append(around[other])
                    if len(evicted) > allowed:
                        break
            else:
                evicted.append(face)
                slanted.symmetric_difference_update(evicted)
                for moved in evicted:
                    for h, place in at[moved]:
                        patterns[h] = patterns[h][place]
