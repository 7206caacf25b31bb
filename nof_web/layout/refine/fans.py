"""The last touch, on a finer grid: leaves fan out evenly around their hub.

A *fan* is a run of leaves on free edges, between two other edges of a hub. A small one takes multiples of 45°. A larger
one lies on an arc, or alternates between two arcs, and keeps a leaf on each axis and each diagonal.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, pairwise
from math import fsum, sqrt

from nof_web.graph.plane import PORTS
from nof_web.layout.figure import Figure
from nof_web.layout.geometry import Point, Rectangle
from nof_web.layout.refine.bearings import bearing, unit_vector
from nof_web.layout.refine.clearance import Clearance
from nof_web.monitor import Monitor

FINER = 12
_TRIMS = sorted(((a, b) for a in (0, 0.12, 0.25, 0.45) for b in (0, 0.12, 0.25, 0.45) if a + b < 0.6), key=fsum)
_LARGER = 1.05  # how much larger the whole figure may get for the sake of an even fan
_LONGER = 1.35  # how much longer a fan's edges may get for the sake of evenness
_SHORTER = 0.85  # and how much shorter, in a figure with crossings, whose clusters were spread on purpose


def spread_fans(figure: Figure, shortcuts: bool, monitor: Monitor) -> None:
    """Without `shortcuts`, a leaf on an axis stays where it is."""
    leaves = _free_leaves(figure, shortcuts)
    if not leaves:
        return
    figure.scale(FINER)
    clearance, xs, ys = Clearance(figure, monitor), figure.xs, figure.ys
    box = figure.bounds()
    for hub, own in leaves.items():
        rays = sorted((bearing(xs[q] - xs[hub], ys[q] - ys[hub]), q) for q in clearance.around[hub])
        fixed = [i for i, (_, q) in enumerate(rays) if q not in own]
        for i, j in pairwise(fixed + [i + len(rays) for i in fixed[:1]]):
            if j > i + 1 and clearance.may_go_on():
                start, width = rays[i][0], (rays[j % len(rays)][0] - rays[i][0]) % 360 or 360
                _Fan(clearance, hub, [rays[k % len(rays)][1] for k in range(i + 1, j)], box).spread(start, width)


def _free_leaves(figure: Figure, shortcuts: bool) -> dict[int, set[int]]:
    degree = [0] * figure.vertex_count
    for route in figure.routes:
        degree[route[0]] += 1
        degree[route[-1]] += 1
    leaves: dict[int, set[int]] = {}
    for route, free in zip(figure.routes, figure.free):
        if free and len(route) == 2:
            leaf, hub = sorted(route, key=degree.__getitem__)
            slanted = figure.xs[leaf] != figure.xs[hub] and figure.ys[leaf] != figure.ys[hub]
            if degree[leaf] == 1 and degree[hub] > PORTS and (shortcuts or slanted):
                leaves.setdefault(hub, set()).add(leaf)
    return leaves


def ring_radius(step: float, unit: int) -> float:
    """At which points that are `step` degrees apart are a unit apart, even after rounding."""
    return (unit + 1.5) / (2 * unit_vector(min(step, 180) / 2)[1])


def polar(degrees: float, radius: float) -> Point:
    cos, sin = unit_vector(degrees)
    return round(radius * cos), round(radius * sin)


class _Fan:
    def __init__(self, clearance: Clearance, hub: int, leaves: list[int], box: Rectangle) -> None:
        self.box = box  # of the figure before any fan was spread
        self.clearance, self.hub, self.leaves, self.unit = clearance, hub, leaves, clearance.figure.unit

    def spread(self, start: float, width: float) -> None:
        """Take the first arrangement that fits into the angle of `width` degrees clockwise from `start`."""
        clearance, hub, xs, ys = self.clearance, self.hub, self.clearance.xs, self.clearance.ys
        old = [(xs[leaf] - xs[hub], ys[leaf] - ys[hub]) for leaf in self.leaves]
        limit = _LONGER * _length(old) + self.unit
        figure = clearance.figure
        least = _SHORTER * _length(old) if figure.solid_count < figure.vertex_count else 0
        for leaf in self.leaves:
            clearance.remove(hub, leaf)
        for offsets in self._arrangements(start, width):
            if (
                least <= _length(offsets) <= limit
                and self._keeps_size(offsets)
                and clearance.may_go_on()
                and self._place(offsets)
            ):
                return
        for leaf, (dx, dy) in zip(self.leaves, old):
            xs[leaf], ys[leaf] = xs[hub] + dx, ys[hub] + dy
            clearance.add(hub, leaf)

    def _keeps_size(self, offsets: list[Point]) -> bool:
        left, top, right, bottom = self.box
        x, y = self.clearance.xs[self.hub], self.clearance.ys[self.hub]
        xs, ys = [left, right, *(x + dx for dx, _ in offsets)], [top, bottom, *(y + dy for _, dy in offsets)]
        area = (max(xs) - min(xs) + self.unit) * (max(ys) - min(ys) + self.unit)
        return area <= _LARGER * (right - left + self.unit) * (bottom - top + self.unit)

    def _place(self, offsets: list[Point]) -> bool:
        clearance, hub = self.clearance, self.hub
        order = range(-1, len(offsets) - 1)  # the two ends are the likeliest to fail
        positions = [(clearance.xs[hub] + offsets[i][0], clearance.ys[hub] + offsets[i][1]) for i in order]
        return clearance.grow([(hub, self.leaves[i]) for i in order], positions)

    def _arrangements(self, start: float, width: float) -> Iterator[list[Point]]:
        yield from self._octilinear(start, width)
        count, unit = len(self.leaves), self.unit
        for before, after in _TRIMS:
            bearings = _even_bearings(start + before * width, (1 - before - after) * width, count)
            step = min(b - a for a, b in pairwise([start, *bearings, start + width]))
            if step * (len(self.clearance.around[self.hub]) + count) < 0.2 * 360:
                continue
            inner = max(unit + 1, ring_radius(2 * step, unit) if step < 45 else 0)
            single = max(inner, ring_radius(step, unit) if count > 1 else 0)
            if single < 3.5 * unit or count < 3:
                yield [polar(b, single) for b in bearings]
            if count > 2 and single > 2 * unit:
                yield [polar(b, inner + unit * (i % 2)) for i, b in enumerate(bearings)]

    def _octilinear(self, start: float, width: float) -> Iterator[list[Point]]:
        if 45 * len(self.leaves) > width:
            return
        clearance, hub, spare = self.clearance, self.hub, self.leaves[0]
        slots = {}
        for degrees in range(45 * int((start + 65) // 45), int(start + width - 20) + 1, 45):
            dx, dy = (self.unit * round(c) for c in unit_vector(degrees))
            if clearance.place(spare, clearance.xs[hub] + dx, clearance.ys[hub] + dy, (hub,)):
                clearance.remove(hub, spare)
                slots[degrees] = dx, dy

        def unevenness(chosen: tuple[int, ...]) -> tuple[int, float]:
            gaps = fsum((b - a) * (b - a) for a, b in pairwise([start, *chosen, start + width]))
            return sum(degrees % 90 for degrees in chosen), gaps

        if len(slots) >= len(self.leaves):
            yield [slots[degrees] for degrees in min(combinations(slots, len(self.leaves)), key=unevenness)]


def _even_bearings(start: float, width: float, count: int) -> list[float]:
    """Bearings strictly inside an angle, evenly spaced but for one on each axis or diagonal that has one near it."""
    step = width / (count + 1)
    stops = {0: start}
    wanted = range(45 * int(start // 45) + 45, int(start + width) + 1, 45)
    for degrees in sorted(wanted, key=lambda degrees: degrees % 90):
        i = round((degrees - start) / step)
        if 0 < i <= count:
            stops.setdefault(i, degrees)
    stops[count + 1] = start + width
    return [
        stops[i] + (stops[j] - stops[i]) * (k - i) / (j - i)
        for i, j in pairwise(sorted(stops))
        for k in range(max(i, 1), j)
    ]


def _length(offsets: list[Point]) -> float:
    return fsum(sqrt(dx * dx + dy * dy) for dx, dy in offsets)
