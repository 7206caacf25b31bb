"""A finished layout: a solution with integer coordinates. y grows downward."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from nof_web.graph.model import Position
from nof_web.measure.sizes import LabelKey, Sizes
from nof_web.options import Options
from nof_web.solve.solution import Solution

Point = tuple[int, int]
Rectangle = tuple[int, int, int, int]  # left, top, right, bottom


@dataclass(frozen=True, slots=True)
class Lettering:
    """The sizes that a layout has room for, and where its labels are."""

    sizes: Sizes  # as measured, but for the boxes of hubs, which may have grown
    centres: dict[LabelKey, Position]  # of each label of `sizes`, in the layout's coordinates
    pixel: float = 1  # the length of a pixel in coordinates; not 1 only if no vertex is more than a dot or a small disc


@dataclass(frozen=True, slots=True)
class Layout:
    """`solution` is the one that is drawn: the layout may swap the solver's for an equally good one."""

    solution: Solution
    options: Options
    points: list[Point]  # per vertex of the plane graph, so crossings too
    bends: list[list[Point]]  # per edge of the plane graph, from its source to its target, without either
    unit: int = 1  # the usual distance of neighbouring vertices, in coordinates
    # Per input edge, what `route` gives. It is stated if slanted edges cross between grid points: `points` then holds
    # the crossings rounded, and `crossing_places` holds them as exactly as floats can.
    routes: list[list[Point]] | None = field(default=None, kw_only=True)
    crossing_places: list[Position] | None = field(default=None, kw_only=True)
    frames: dict[int, Rectangle] = field(default_factory=dict, kw_only=True)  # per group that is framed
    lettering: Lettering | None = field(default=None, kw_only=True)  # None until room has been made for the text
    certificate: dict[str, Any] | None = field(default=None, kw_only=True)  # of the bound, for exactly this geometry

    def dart_points(self, dart: int) -> list[Point]:
        """The polyline of a dart, with both ends."""
        origin, bends = self.solution.embedded.plane.origin, self.bends[dart >> 1]
        return [self.points[origin[dart]], *(bends[::-1] if dart & 1 else bends), self.points[origin[dart ^ 1]]]

    def place(self, v: int) -> Position:
        """Where a vertex of the plane graph is, even if it is a crossing between grid points."""
        first = len(self.solution.embedded.graph.vertices)
        return self.crossing_places[v - first] if self.crossing_places and v >= first else self.points[v]

    def dart_places(self, dart: int) -> list[Position]:
        """`dart_points`, with each end at its `place`."""
        origin = self.solution.embedded.plane.origin
        return [self.place(origin[dart]), *self.dart_points(dart)[1:-1], self.place(origin[dart ^ 1])]

    def route(self, edge: int) -> list[Point]:
        """The polyline of an input edge, with both ends and a point only where it turns. Empty if it is left out."""
        if self.routes is not None:
            return self.routes[edge]
        route: list[Point] = []
        for dart in self.solution.embedded.paths[edge]:
            for x, y in self.dart_points(dart)[1 if route else 0 :]:
                if len(route) > 1:
                    (ax, ay), (bx, by) = route[-2:]
                    if (bx - ax) * (y - by) == (by - ay) * (x - bx):
                        route.pop()
                route.append((x, y))
        return route

    def face_rings(self, face: int) -> list[list[Position]]:
        """The closed polygons that bound a face, to be filled by the even-odd rule."""
        walks = self.solution.embedded.plane.walks[face]
        return [[point for dart in walk for point in self.dart_places(dart)[:-1]] for walk in walks]
