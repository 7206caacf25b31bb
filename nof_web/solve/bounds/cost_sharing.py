"""Lower bounds by letting each hub decide alone.

Split the cost of every face among its hubs. Each hub then keeps its most valuable pattern orthogonal and pays its
*shares* of the other faces. Whatever the split, the hubs pay no more than an optimal solution costs. The best split
gives the bound of the linear program on patterns. It is approached by passing messages: every hub says how likely it is
to keep each face, and shares move to the hubs that are less likely to.

Floats only steer the search, by exactly rounded operations. The bound itself is computed in integers.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from heapq import nlargest
from itertools import accumulate, repeat
from math import fsum
from operator import mul

from nof_web.graph.plane import PORTS
from nof_web.monitor import Monitor
from nof_web.solve.problem import Hub, Surroundings, patterns

UNIT = 4096  # the cost of a face, in shares
MAX_LISTED = 32  # a hub with more open faces has too many patterns to list, and simply gets all of each
STEP, MOMENTUM, SHARPENING = 1.0, 0.78, 3.0
BLUNT, SHARP = 8.0, 200.0  # a pattern worth one face more is e to this power times as likely, at first and at last
EXP = list(accumulate(repeat(1.0157477085866857, 64 * 202), mul, initial=1.0))  # of i / 64

Shares = list[tuple[int, ...]]  # per hub and open face


@lru_cache(maxsize=4096)
def maximal_patterns(shape: Surroundings) -> list[tuple[int, ...]]:
    covered = {pattern[:i] + pattern[i + 1 :] for pattern in patterns(shape) for i in range(len(pattern))}
    return [pattern for pattern in patterns(shape) if pattern not in covered]


def least_payment(hub: Hub, shares: tuple[int, ...]) -> int:
    """What the hub pays at least, whichever faces it keeps."""
    if len(shares) > MAX_LISTED:
        return sum(shares) - sum(nlargest(PORTS - 1, shares))
    return _least_payment(hub.shape, shares)


@lru_cache(maxsize=4096)  # an even split gives many hubs the same shares
def _least_payment(shape: Surroundings, shares: tuple[int, ...]) -> int:
    return sum(shares) - max([sum([shares[i] for i in pattern]) for pattern in maximal_patterns(shape)])


def whole_faces(shares: int) -> int:
    return -(-shares // UNIT)


def split_bound(hubs: Sequence[Hub], rounds: int, monitor: Monitor) -> int:
    split = Split(hubs)
    split.improve(rounds, monitor)
    return whole_faces(sum(map(least_payment, hubs, split.shares())))


class Split:
    """A split of the faces' costs that gets better with each call of `improve`."""

    def __init__(self, hubs: Sequence[Hub]) -> None:
        self._hubs = hubs
        # An *incidence* is an open face at a hub. One more, at the end, pads patterns to three places.
        self._start = list(accumulate([len(hub.faces) for hub in hubs], initial=0))
        index: dict[int, int] = {}
        self._face = [index.setdefault(face, len(index)) for hub in hubs for face in hub.faces]
        self._face_count = len(index)
        crowded = {face for hub in hubs if len(hub.faces) > MAX_LISTED for face in hub.faces}
        self._share = self._normalized(
            [float(face not in crowded or len(hub.faces) > MAX_LISTED) for hub in hubs for face in hub.faces]
        )

    def shares(self) -> Shares:
        """The split in integers. The shares of each face add up to exactly `UNIT`."""
        whole = [int(share * UNIT) for share in self._share]
        missing = [UNIT] * self._face_count
        for face, share in zip(self._face, whole):
            missing[face] -= share
        for i, face in enumerate(self._face):
            whole[i] += missing[face]
            missing[face] = 0
        return [tuple(whole[a:b]) for a, b in zip(self._start, self._start[1:])]

    def improve(self, rounds: int, monitor: Monitor) -> None:
        listed = self._listed_patterns() if rounds and not monitor.should_stop() else []
        drift = [0.0] * len(self._share)
        for done in range(rounds):
            if monitor.should_stop():
                break
            progress = (done + 1) / rounds
            sharpness = BLUNT + (min(SHARP, SHARPENING * rounds) - BLUNT) * progress * progress
            kept = self._chances(listed, sharpness)
            mean = [0.0] * self._face_count
            for face, share, chance in zip(self._face, self._share, kept):
                mean[face] += share * chance
            step = STEP * BLUNT / sharpness
            drift = [MOMENTUM * d + step * (mean[face] - chance) for d, face, chance in zip(drift, self._face, kept)]
            self._share = self._normalized([s * (1 + d) if d > 0 else s / (1 - d) for s, d in zip(self._share, drift)])

    def _listed_patterns(self) -> list[list[tuple[int, ...]]]:
        padding = (len(self._share),) * (PORTS - 1)
        return [
            [(*[start + i for i in pattern], *padding)[: PORTS - 1] for pattern in maximal_patterns(hub.shape)]
            for hub, start in zip(self._hubs, self._start)
            if len(hub.faces) <= MAX_LISTED
        ]

    def _chances(self, listed: list[list[tuple[int, ...]]], sharpness: float) -> list[float]:
        """Per incidence, how likely the hub keeps the face if it draws a pattern with a bias to valuable ones."""
        scale = 64 * sharpness
        weight = [EXP[int(share * scale)] for share in self._share] + [1.0]
        kept = [0.0] * len(weight)
        for triples in listed:
            odds = [weight[a] * weight[b] * weight[c] for a, b, c in triples]
            total = fsum(odds)
            for (a, b, c), chance in zip(triples, odds):
                chance /= total
                kept[a] += chance
                kept[b] += chance
                kept[c] += chance
        return kept

    def _normalized(self, shares: list[float]) -> list[float]:
        total = [0.0] * self._face_count
        for face, share in zip(self._face, shares):
            total[face] += share
        return [share / total[face] for face, share in zip(self._face, shares)]
