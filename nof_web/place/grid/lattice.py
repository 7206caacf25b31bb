"""The grid. A point is one integer, its *cell*, and so the difference of two cells names the step between them."""

from __future__ import annotations

from math import atan2, sqrt, tau
from typing import NamedTuple

from nof_web.place.grid.weights import Weights

TURN = 1 << 16  # angles are whole numbers, and this is a full turn
CLEARANCE = 0.44  # in cells; it lets a knight's move pass the two cells beside it
ON_THE_LINE = 20  # the closeness of a cell that a segment runs through; else it is 5 to 15, the nearer the more
GRAZING = 9  # the closeness from which a segment seems to touch a corner

_FAIR_SHARE = 0.6  # of 360° / degree; an angle of this much, or of 45°, costs nothing


def angle_of(dx: int, dy: int) -> int:
    return round(atan2(dy, dx) / tau * TURN) % TURN


def wide_enough(degree: int) -> float:
    return min(TURN / 8, _FAIR_SHARE * TURN / max(1, degree))


def sharpness(angle: int, wide: float) -> float:
    """0 for an angle that is `wide` enough, 0.5 for half of that, and about 8 for a tenth."""
    return wide / angle + angle / wide - 2 if angle < wide else 0


class Step(NamedTuple):
    """A straight segment, wherever it starts."""

    dx: int
    dy: int
    angle: int
    cost: float  # of its length and its slant
    least: float  # that no route between its ends costs less than
    near: tuple[tuple[int, int], ...]  # the cells that it passes too closely, from its start, each with its closeness


class Lattice(dict[int, Step]):
    """A square of `side` by `side` cells, and each step in it, worked out when it is first asked for.

    A cell is `aspect` times as wide as it is high, and as large as a unit square.
    """

    def __init__(self, side: int, weights: Weights, aspect: float = 1) -> None:
        self.side, self.weights, self.aspect = side, weights, aspect
        self.stride = 2 * side  # cell = x * stride + y, which leaves room for the steps that go up

    def cell(self, x: int, y: int) -> int:
        return x * self.stride + y

    def length(self, dx: int, dy: int) -> float:
        return sqrt(dx * dx * self.aspect + dy * dy / self.aspect)

    def __missing__(self, step: int) -> Step:
        dx, dy = divmod(step + self.side, self.stride)
        dy -= self.side
        length = self.length(dx, dy)
        cost = (self.weights.length + self.weights.stretch * length) * length
        if dx and dy:
            cost += self.weights.diagonal if abs(dx) == abs(dy) else self.weights.oblique
        least = min(cost, self.weights.length * length + self.weights.bend)
        self[step] = Step(dx, dy, angle_of(dx, dy), cost, least, self._near(dx, dy))
        return self[step]

    def _near(self, dx: int, dy: int) -> tuple[tuple[int, int], ...]:
        steep = abs(dy) > abs(dx)
        long, short = (dy, dx) if steep else (dx, dy)
        length, found = sqrt(dx * dx + dy * dy), []
        for along in range(1, long) if long > 0 else range(long + 1, 0):
            below = along * short // long
            for across in (below, below + 1):
                distance = abs(along * short - across * long) / length
                if distance < CLEARANCE:
                    short_by = 1 - distance / CLEARANCE
                    closeness = round(5 + 10 * short_by * short_by) if distance else ON_THE_LINE
                    found.append((self.cell(across, along) if steep else self.cell(along, across), closeness))
        return tuple(found)
