"""A drawing as bare points and routes, and the step from the annealer's simple graph to all edges."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import gcd
from random import Random
from typing import TypeVar

from nof_web.graph.embedding.left_right import Ends
from nof_web.graph.segments import Point
from nof_web.graph.valid_lines import Route
from nof_web.layout.geometry import Layout
from nof_web.layout.readable.wires import NoRoomError, Wires
from nof_web.monitor import Monitor
from nof_web.place.grid.board import Board

T = TypeVar("T")

_FINE = 48  # the fine grid's steps per cell, at first
_SHAKEN_FINE = 48 * 32
_SHAKE = 0.15  # how far a vertex may leave its cell's centre, in cells


@dataclass(frozen=True, slots=True)
class Geometry:
    points: list[Point]
    routes: list[Route]
    unit: int = 1  # the length of a cell

    @staticmethod
    def of(layout: Layout) -> Geometry:
        """That of a layout, without the edges that it leaves out."""
        graph = layout.solution.embedded.graph
        routes = map(layout.route, range(len(graph.edges)))
        return Geometry(layout.points[: len(graph.vertices)], list(filter(None, routes)), layout.unit)

    def moved(self, factor: int, dx: int = 0, dy: int = 0) -> Geometry:
        """Scaled, and then shifted."""
        points, *routes = (
            [(factor * x + dx, factor * y + dy) for x, y in line] for line in (self.points, *self.routes)
        )
        return Geometry(points, routes, factor * self.unit)

    def transposed(self) -> Geometry:
        points, *routes = ([(y, x) for x, y in line] for line in (self.points, *self.routes))
        return Geometry(points, routes, self.unit)

    def extent(self) -> tuple[Point, Point]:
        """The top left corner, and the width and height."""
        xs, ys = zip(*self.points, *(point for route in self.routes for point in route))
        return (min(xs), min(ys)), (max(xs) - min(xs), max(ys) - min(ys))

    def reduced(self) -> Geometry:
        """With its corner at the origin, on the coarsest grid that holds it."""
        (left, top), _ = self.extent()
        shifted = self.moved(1, -left, -top)
        lines = (shifted.points, *shifted.routes)
        step = gcd(self.unit, *(c for line in lines for point in line for c in point))
        points, *routes = ([(x // step, y // step) for x, y in line] for line in lines)
        return Geometry(points, routes, self.unit // step)


def simple_pairs(ends: Ends) -> list[tuple[int, int]]:
    """Each pair of adjacent vertices once, the smaller first."""
    return list(dict.fromkeys((min(pair), max(pair)) for pair in ends if pair[0] != pair[1]))


def simple_routes(routes: Sequence[list[T]], ends: Ends) -> list[list[T]]:
    """Of the routes of `ends`, the shortest list for each of the `simple_pairs`, from the smaller vertex on."""
    found: dict[tuple[int, int], list[T]] = {}
    for (u, v), route in zip(ends, routes):
        if u != v:
            pair, route = ((u, v), route) if u < v else ((v, u), route[::-1])
            found[pair] = min(found.get(pair, route), route, key=len)
    return list(found.values())


def drawn_on(board: Board, ends: Ends, monitor: Monitor) -> Geometry:
    """A valid drawing of `ends`, from a board with their `simple_pairs`."""
    return with_all_edges(Geometry(board.points(), board.routes()), ends, board.faults(), monitor)


def with_all_edges(simple: Geometry, ends: Ends, faults: Sequence[int], monitor: Monitor) -> Geometry:
    """A valid drawing of `ends`, from one of their `simple_pairs` in which the edges `faults` touch something."""
    pairs = simple_pairs(ends)
    if not faults and len(pairs) == len(ends):
        return Geometry(simple.points, [r if u < v else r[::-1] for (u, v), r in zip(ends, simple.routes)], simple.unit)
    # Where many edges are at fault, the grid is too crowded to be worth keeping: shaken points are in general position.
    shaken, random = len(faults) > 20 + len(pairs) // 8, Random(0)
    fine = _SHAKEN_FINE if shaken else _FINE
    (left, top), _ = simple.extent()
    while True:
        drawing = simple.moved(fine, fine * (2 * simple.unit - left), fine * (2 * simple.unit - top))
        if shaken:
            reach = round(_SHAKE * drawing.unit)
            points = [(x + random.randint(-reach, reach), y + random.randint(-reach, reach)) for x, y in drawing.points]
            drawing = Geometry(points, [[points[u], points[v]] for u, v in pairs], drawing.unit)
        try:
            return _wired(drawing, pairs, ends, set(faults), monitor).reduced()
        except NoRoomError:
            fine *= 4
            shaken = shaken or (bool(faults) and fine > _SHAKEN_FINE)


def _wired(drawing: Geometry, pairs: Ends, ends: Ends, faults: set[int], monitor: Monitor) -> Geometry:
    edges_of: dict[tuple[int, int], list[int]] = {}
    for edge, pair in enumerate(ends):
        edges_of.setdefault((min(pair), max(pair)), []).append(edge)
    side = max(drawing.extent()[1]) + 5 * drawing.unit
    wires = Wires(drawing.points, drawing.unit, side, 2 * len(pairs) + 4 * (len(ends) - len(pairs)))
    routes: list[Route] = [[] for _ in ends]
    first = {}
    for i in sorted(range(len(pairs)), key=faults.__contains__):
        monitor.report("Routing")
        first[pairs[i]] = wires.lay_first(drawing.routes[i])
    wires.plane = not faults and not wires.crossings
    for (u, v), edges in sorted(edges_of.items(), key=lambda item: item[0][0] == item[0][1]):  # loops last
        for copy, edge in enumerate(edges):
            monitor.report("Routing")
            if u == v:
                route = wires.lay_loop(drawing.points[u], len(edges) - copy - 1)
            else:
                route = wires.lay_beside(first[u, v], copy, len(edges)) if copy else first[u, v]
            routes[edge] = route if ends[edge][0] == u else route[::-1]
    return Geometry(drawing.points, routes, drawing.unit)
