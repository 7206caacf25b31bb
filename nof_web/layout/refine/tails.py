"""Folding in the trees that stick out of a drawing.

A shape keeps paths straight, so a few long *tails* may hold a wide margin empty. A tail is given a quarter turn around
the vertex that it hangs on, within its angle there. That changes no bend, no slant and no embedding.
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise

from nof_web.layout.figure import Figure
from nof_web.layout.geometry import Point, Rectangle
from nof_web.layout.refine.clearance import Clearance, Segment
from nof_web.layout.refine.trees import hanging_trees
from nof_web.monitor import Monitor

_GAIN = 0.09  # the share of the area that each turn must save; it trades against straight paths
_STRESS = 0.07  # that saving all of the area would be worth
_ROOMY = 2.6  # square units per vertex; a figure with less stays as it is
_DEEPEST = 8  # units by which a side moves in at once
_MOST_TURNS = 4  # for one side


def fold_tails(figure: Figure, stress: Callable[[Figure], float], monitor: Monitor) -> None:
    stems = {}  # per vertex of a small tree, the route by which it hangs, from the parent
    for edge, root in hanging_trees(figure):
        route = figure.routes[edge]
        stems[root] = route if route[-1] == root else route[::-1]
    folder = _Folder(figure, stems, stress, monitor)
    while stems and figure.area() > _ROOMY * figure.solid_count * figure.unit**2 and folder.shrink():
        pass


class _Folder:
    def __init__(
        self, figure: Figure, stems: dict[int, list[int]], stress: Callable[[Figure], float], monitor: Monitor
    ) -> None:
        self.figure, self.stems, self.stress, self.monitor = figure, stems, stress, monitor
        self.clearance: Clearance | None = None  # until a turn has to be tested
        # Per vertex of `stems`, the segments of its stem and of all that hangs on it, from the parent outward.
        self.branches: dict[int, list[Segment]] = {v: [] for v in stems}
        for v, stem in stems.items():  # leaves come first
            self.branches[v][:0] = pairwise(stem)
            if stem[0] in stems:
                self.branches[stem[0]] += self.branches[v]

    def shrink(self) -> bool:
        """Move one side of the figure's box in, by as much as is possible. False if none moves."""
        figure, box = self.figure, self.figure.bounds()
        loose = {p for branches in self.branches.values() for _, p in branches}
        firm = [p for p in figure.used_points() if p not in loose]
        offers = []
        for side, values in enumerate((figure.xs, figure.ys) * 2):
            sign, extent = 1 if side < 2 else -1, box[side % 2 + 2] - box[side % 2] + figure.unit
            margin = min(sign * (values[p] - box[side]) for p in firm)
            depths = {sign * (values[p] - box[side]) for p in loose} | {margin}
            offers += [
                (depth / extent, side, sign * depth) for depth in depths if depth <= min(margin, _DEEPEST * figure.unit)
            ]
        for gain, side, shift in sorted(offers, reverse=True):
            left, top, right, bottom = (edge + shift * (i == side) for i, edge in enumerate(box))
            if gain >= _GAIN and self._fold_into((left, top, right, bottom), gain):
                return True
        return False

    def _fold_into(self, box: Rectangle, gain: float) -> bool:
        """Bring all tails into `box` if that is worth the `gain` in area, or else change nothing."""
        before, most = self.figure.copy(), min(_MOST_TURNS, int(gain / _GAIN))
        xs, ys = self.figure.xs, self.figure.ys
        done: list[tuple[int, list[Point]]] = []
        for v in self.stems:
            if not all(_holds(box, xs[p], ys[p]) for p in self.stems[v][1:]):
                if len(done) == most or not (turned := self._turn_above(v, box)):
                    break
                done.append(turned)
        else:
            if self.stress(self.figure) - self.stress(before) <= _STRESS * gain:
                return True
        for root, places in reversed(done):
            self._put(root, places, checked=False)
        return False

    def _turn_above(self, root: int, box: Rectangle) -> tuple[int, list[Point]] | None:
        """Turn the smallest tree with `root` that then fits. Return its root, and where its points were."""
        xs, ys = self.figure.xs, self.figure.ys
        while root in self.stems:
            parent, first = self.stems[root][:2]
            old, x, y = [(xs[p], ys[p]) for _, p in self.branches[root]], xs[parent], ys[parent]
            for sign in 1, -1:
                places = [(x + sign * (y - b), y + sign * (a - x)) for a, b in old]
                if all(_holds(box, *place) for place in places):
                    self.clearance = self.clearance or Clearance(self.figure, self.monitor)
                    if self.clearance.wedge(parent, first).sharpness(*places[0]) >= 1 and self._put(root, places):
                        return root, old
            root = parent
        return None

    def _put(self, root: int, places: list[Point], checked: bool = True) -> bool:
        """Move a tree to `places`. If that is `checked`, only if it has room there."""
        clearance, branches, xs, ys = self.clearance, self.branches[root], self.figure.xs, self.figure.ys
        assert clearance
        old = [(xs[p], ys[p]) for _, p in branches]
        for a, b in branches:
            clearance.remove(a, b)
        if checked and clearance.grow(branches, places):
            return True
        for (a, b), place in zip(branches, old if checked else places):
            xs[b], ys[b] = place
            clearance.add(a, b)
        return not checked


def _holds(box: Rectangle, x: int, y: int) -> bool:
    return box[0] <= x <= box[2] and box[1] <= y <= box[3]
