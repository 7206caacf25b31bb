"""Three edges must not cross in one point, as they do in a symmetric diagram. A few pixels draw them apart."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from itertools import pairwise

from nof_web.layout.diagram.coordinates.surroundings import Around
from nof_web.layout.diagram.polish.canvas import INVALID, Canvas
from nof_web.layout.diagram.rows.grid import Grid
from nof_web.layout.diagram.spacing import STUB
from nof_web.layout.geometry import Point
from nof_web.monitor import Monitor
from nof_web.place.layered.blocks import DOWN

Route = list[Point]


def tangled_edges(grid: Grid, around: Around, monitor: Monitor) -> list[int]:
    """Edges of the first picture that pass a crossing of two others. Later moves never add to them."""
    found: set[int] = set()
    for row in grid.rows:
        pieces = [
            (*(end.x + around[end].exits.get(link, (0, 0))[0] for end in link.downward()), link.edge)
            for item in row
            for link in item.links[DOWN]
            if not link.is_level and item.kind != "side"
        ]
        bottoms, passed = list[int](), list[tuple[int, ...]]()
        for piece in pieces:
            top, bottom, edge = piece
            at, shares = bisect_right(bottoms, bottom), dict[float, int]()
            for other_top, other_bottom, other in passed[at:]:
                third = shares.setdefault((top - other_top) / (other_bottom - bottom), other)
                if third != other:
                    found.update((edge, other, third))
            bottoms.insert(at, bottom)
            passed.insert(at, piece)
        monitor.report("layout")
    return sorted(found)


def untangle(canvas: Canvas, edge: int) -> None:
    """Where the edge passes a crossing, move a bend by a few pixels, or else add one."""
    at = 0
    while at < len(route := canvas.picture.routes[edge]) - 1:
        a, b = route[at : at + 2]
        if a[0] != b[0] and a[1] != b[1] and canvas.cost(edge, a, b) >= INVALID:
            for line in _nudged(route, at):
                new = [segment for segment in pairwise(line) if segment not in pairwise(route)]
                if all(canvas.cost(edge, a, b) < INVALID for a, b in new):
                    canvas.set_route(edge, line)
                    break
        at += 1


def _nudged(route: Route, at: int) -> Iterator[Route]:
    (ax, ay), (bx, by) = route[at : at + 2]
    for step in (sign * size for size in range(1, 4 * STUB) for sign in (1, -1)):
        for dx, dy in ((0, step), (step, 0)):
            for i in (at, at + 1):
                if 0 < i < len(route) - 1:
                    yield [*route[:i], (route[i][0] + dx, route[i][1] + dy), *route[i + 1 :]]
            if abs(step) > 2 or len(route) == 2:
                yield [*route[: at + 1], ((ax + bx) // 2 + dx, (ay + by) // 2 + dy), *route[at + 1 :]]
