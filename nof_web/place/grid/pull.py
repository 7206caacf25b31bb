"""What it costs to put a vertex into a cell, by its distances alone: the stress, and the pull of an earlier place."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from operator import itemgetter, mul

from nof_web.place.grid.lattice import Lattice

_FINE = 1 << 12  # lengths and weights are whole multiples of one part in this, so that every machine sums them alike

Springs = Sequence[Sequence[tuple[int, float, float]]]  # per vertex: another one, their distance, and the stiffness
Anchor = tuple[float, float, float]  # x, y, and the cost of being one cell away from there


class Pull:
    """An ordinary edge should be `spacing` cells long."""

    def __init__(self, lattice: Lattice, springs: Springs, spacing: float, anchors: dict[int, Anchor]) -> None:
        self.lattice, self.anchors = lattice, anchors
        side = lattice.side
        self.lengths = tuple(
            round(_FINE * lattice.length(dx, dy)) for dx in range(-side, side) for dy in range(-side, side)
        )
        self.no_step = lattice.cell(side, side)  # the place of the step (0, 0) in `lengths`
        self.scale = 2 * lattice.weights.stress / max(1, len(springs) - 1) / (spacing * spacing * _FINE)
        # A vertex lists itself, without weight, so that `itemgetter` always gives a tuple.
        self.others = [itemgetter(v, v, *(w for w, _, _ in own)) for v, own in enumerate(springs)]
        self.stiffness = [[0, 0, *(round(_FINE * k) for _, _, k in own)] for own in springs]
        self.push = [[0, 0, *(round(2 * _FINE * k * d * spacing) for _, d, k in own)] for own in springs]

    def on(self, v: int, cells: list[int], xs: list[int], ys: list[int]) -> Callable[[int, int], float]:
        """The cost of each x and y for `v`, up to a constant, while all others stay where they are.

        A spring costs k (d - rest)², that is k d² - 2 k rest d. The first terms add up to one parabola.
        """
        others, stiffness, push = self.others[v], self.stiffness[v], self.push[v]
        total = sum(stiffness)
        sum_x, sum_y = 2 * sum(map(mul, stiffness, others(xs))), 2 * sum(map(mul, stiffness, others(ys)))
        around, lengths, no_step, scale = others(cells), self.lengths, self.no_step, self.scale
        stride, aspect = self.lattice.stride, self.lattice.aspect
        rest_x, rest_y = xs[:v] + xs[v + 1 :], ys[:v] + ys[v + 1 :]
        left, right, top, bottom = min(rest_x), max(rest_x), min(rest_y), max(rest_y)
        area = self.lattice.weights.area
        home_x, home_y, hold = self.anchors.get(v, (0, 0, 0))

        def cost(x: int, y: int) -> float:
            start = no_step - x * stride - y
            apart = sum(map(mul, push, [lengths[start + cell] for cell in around]))
            squares = x * (total * x - sum_x) * aspect + y * (total * y - sum_y) / aspect
            away = hold and hold * ((x - home_x) * (x - home_x) + (y - home_y) * (y - home_y))
            width = (x if x > right else right) - (x if x < left else left) + 1
            height = (y if y > bottom else bottom) - (y if y < top else top) + 1
            return scale * (squares - apart / _FINE) + away + area * width * height

        return cost

    def change(self, targets: dict[int, tuple[int, int]], cells: list[int], xs: list[int], ys: list[int]) -> float:
        """What it costs to move these vertices."""
        cells, xs, ys, total = cells[:], xs[:], ys[:], 0.0
        for v, (x, y) in targets.items():
            cost = self.on(v, cells, xs, ys)
            total += cost(x, y) - cost(xs[v], ys[v])
            cells[v], xs[v], ys[v] = self.lattice.cell(x, y), x, y
        return total
