"""A drawing of one part while it is being improved: points on a grid, and a route through them for each edge."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from itertools import pairwise

UNIT = 2  # grid steps between two vertices, unless a figure is crowded; a vertex and a foreign edge keep half of that
GIANT = 400  # edges at a hub, beyond which work for each pair of them takes too long and shows no gain
SPREAD = 0.22  # the sharpest angle that is wanted at a vertex, as a share of 360° / degree


@dataclass(slots=True)
class Figure:
    """The first points are the part's vertices, the solid ones before the crossings. The others are bends."""

    xs: list[int]
    ys: list[int]
    solid_count: int
    vertex_count: int
    routes: list[list[int]]  # per edge, its points from source to target
    free: list[bool]  # per edge, whether it may be slanted
    unit: int = UNIT
    track: int = 1  # grid steps between two edges
    spread: float = SPREAD
    has_rounded_crossings: bool = False  # whether some lie between grid points, so that edges run straight past them

    def segments(self) -> list[tuple[int, int]]:
        return [segment for route in self.routes for segment in pairwise(route)]

    @property
    def is_crowded(self) -> bool:
        """Whether edges may run closer to each other than to a vertex."""
        return 2 * self.track < self.unit

    def has_giant_fan(self) -> bool:
        """Whether a hub has a `GIANT` number of edges with a bend, as a bundle of parallel edges gives it."""
        if len(self.routes) <= GIANT:
            return False
        ends = Counter(route[end] for route in self.routes if len(route) > 2 for end in (0, -1))
        return max(ends.values(), default=0) > GIANT

    def is_crossing(self, p: int) -> bool:
        return self.solid_count <= p < self.vertex_count

    def may_slant(self, edge: int, shortcuts: bool) -> bool:
        """Whether the edge is free. Without `shortcuts`, it also has to be slanted already."""
        xs, ys = self.xs, self.ys
        return self.free[edge] and (
            shortcuts or any(xs[a] != xs[b] and ys[a] != ys[b] for a, b in pairwise(self.routes[edge]))
        )

    def used_points(self) -> list[int]:
        return [*range(self.vertex_count), *(p for route in self.routes for p in route[1:-1])]

    def bounds(self) -> tuple[int, int, int, int]:
        """Left, top, right and bottom."""
        used = self.used_points()
        xs, ys = [self.xs[p] for p in used], [self.ys[p] for p in used]
        return min(xs), min(ys), max(xs), max(ys)

    def area(self) -> int:
        left, top, right, bottom = self.bounds()
        return (bottom - top + self.unit) * (right - left + self.unit)

    def tallness(self) -> float:
        """Height per width."""
        left, top, right, bottom = self.bounds()
        return (bottom - top + self.unit) / (right - left + self.unit)

    def copy(self, turned: bool = False) -> Figure:
        figure = replace(self, xs=self.xs.copy(), ys=self.ys.copy(), routes=[route.copy() for route in self.routes])
        if turned:
            figure.turn()
        return figure

    def drop_straight_bends(self) -> None:
        xs, ys = self.xs, self.ys
        for route in self.routes:
            for i in range(len(route) - 2, 0, -1):
                a, b, c = route[i - 1 : i + 2]
                if (xs[b] - xs[a]) * (ys[c] - ys[b]) == (ys[b] - ys[a]) * (xs[c] - xs[b]):
                    del route[i]

    def scale(self, factor: int) -> None:
        self.xs = [factor * x for x in self.xs]
        self.ys = [factor * y for y in self.ys]
        self.unit *= factor
        self.track *= factor

    def turn(self) -> None:
        """Rotate by a quarter turn clockwise."""
        self.xs, self.ys = [-y for y in self.ys], self.xs
