"""Simpler routes. Each edge in turn tries to replace a stretch of itself by one with fewer bends or no slant.

A text that is in the way steps aside, or else the edge stays as it is. So the picture is valid after every move.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from itertools import combinations, pairwise
from math import fsum, sqrt

from nof_web.graph.segments import turn
from nof_web.layout.diagram.polish.canvas import INVALID, Canvas
from nof_web.layout.diagram.polish.text_places import move_to_free_place
from nof_web.layout.diagram.spacing import ARCH, STUB
from nof_web.layout.direct import without_straight_bends
from nof_web.layout.geometry import Point
from nof_web.measure.sizes import LabelKey
from nof_web.monitor import Monitor

# Costs, in bends.
_SLANT = 0.7  # of a slanted edge: less than the bend that would avoid it
_UNWANTED_SLANT = 3.2  # where the edge has its ports: more than the two bends that avoid it
_OBLIQUE = 0.2  # of each slanted segment after the first
_NOTICEABLE = 0.01  # the least gain of a move
_PIXEL = 1 / 160  # of length

_LONGEST_STRETCH = 5  # in segments
_TRIES = 14  # of the routes that look better, for one move
_ROUNDS = 3

Route = list[Point]


def simplify(canvas: Canvas, chosen: Iterable[int], orthogonal: Collection[int], steps: int, monitor: Monitor) -> None:
    """Shorten the chosen edges, as far as `steps` allow. Those in `orthogonal` accept bends to avoid a slant."""
    routes, ends = canvas.picture.routes, canvas.picture.part.ends
    edges = [edge for edge in chosen if ends[edge][0] != ends[edge][1]]
    edges.sort(key=lambda edge: _shape_cost([routes[edge][0], routes[edge][-1]], _SLANT))
    for done in range(_ROUNDS):
        moved = False
        for edge in edges:
            slant = _UNWANTED_SLANT if edge in orthogonal else _SLANT
            # A first round of plain cuts reaches every edge before the steps run out.
            while canvas.steps < steps and _improve(canvas, edge, slant, thorough=done > 0):
                moved = True
            monitor.report("layout")
        if done and not moved:
            break
    steps += canvas.steps
    for key in canvas.picture.texts:
        if canvas.steps < steps:
            move_to_free_place(canvas, key)


def _improve(canvas: Canvas, edge: int, slant: float, thorough: bool) -> bool:
    route = canvas.picture.routes[edge]
    if len(route) == 2 and not thorough:
        return False
    known: dict[tuple[Point, Point], float] = {}

    def cost_among_others(line: Route, limit: float) -> float:
        total = 0.0
        for segment in sorted(pairwise(line), key=lambda segment: segment in known):
            if segment not in known:
                known[segment] = canvas.cost(edge, *segment)
            total += known[segment]
            if total >= limit:
                break
        return total

    shape = _shape_cost(route, slant)
    lines = {tuple(without_straight_bends(line)) for line in _variants(route, thorough)} - {tuple(route)}
    rated = sorted((_shape_cost(list(line), slant), line) for line in lines)
    canvas.steps += 25 * len(rated)
    if not rated or (not thorough and rated[0][0] >= shape):
        return False
    now = min(INVALID, shape + cost_among_others(route, INVALID) - _NOTICEABLE)
    tries = 0
    for cost, line in rated:
        if cost >= now or tries >= _TRIES:
            break
        total = cost + cost_among_others(list(line), now - cost)
        tries += total < INVALID
        if total < now and is_simple(list(line)) and _take(canvas, edge, list(line)):
            return True
    return False


def _variants(route: Route, thorough: bool) -> Iterator[Route]:
    last = len(route) - 1
    for i, j in combinations(range(last + 1), 2):
        if j - i > _LONGEST_STRETCH and (i, j) != (0, last):
            continue
        (ax, ay), (bx, by) = route[i], route[j]
        middles: list[Route] = [[]]
        if ax != bx and ay != by:
            middles += [(ax, by)], [(bx, ay)]
        if thorough and ax != bx and abs(by - ay) > STUB and j - i <= 3:
            way = 1 if by > ay else -1
            for y in {(ay + by) // 2 + k * ARCH * 2 // 3 for k in (-2, -1, 0, 1, 2)} | {
                ay + way * ARCH,
                by - way * ARCH,
            }:
                if min(ay, by) < y < max(ay, by):
                    middles += [(ax, y), (bx, y)], [(ax, y)], [(bx, y)]
        if thorough and j - i == 3:
            (cx, cy), (dx, dy) = route[i + 1 : j]
            middles += [[(cx + (dx - cx) * k // 6, cy + (dy - cy) * k // 6)] for k in range(1, 6)]
            for shift in (-2 * ARCH, -ARCH, ARCH, 2 * ARCH) if cx == dx else ():
                middles += [[(cx + shift, cy + (dy - cy) * k // 2)] for k in range(3)]
        for middle in middles:
            yield [*route[: i + 1], *middle, *route[j:]]


def _slants(route: Route) -> int:
    return sum(a[0] != b[0] and a[1] != b[1] for a, b in pairwise(route))


def _shape_cost(route: Route, slant: float) -> float:
    length = fsum(sqrt((bx - ax) * (bx - ax) + (by - ay) * (by - ay)) for (ax, ay), (bx, by) in pairwise(route))
    slants = _slants(route)
    return len(route) - 2 + _PIXEL * length + (slant + _OBLIQUE * (slants - 1) if slants else 0)


def is_simple(route: Route) -> bool:
    """Whether the route keeps away from itself."""
    for (i, (a, b)), (j, (c, d)) in combinations(enumerate(pairwise(route)), 2):
        apart = any(max(a[k], b[k]) < min(c[k], d[k]) or max(c[k], d[k]) < min(a[k], b[k]) for k in (0, 1))
        if j > i + 1 and not apart and turn(a, b, c) * turn(a, b, d) <= 0 and turn(c, d, a) * turn(c, d, b) <= 0:
            return False
    return len(route) > 1


def _take(canvas: Canvas, edge: int, route: Route) -> bool:
    """Give an edge a new route, if its own labels and the texts in its way find places."""
    texts, old = canvas.picture.texts, canvas.picture.routes[edge]
    own: list[LabelKey] = [("edge", edge)]
    own += [("tail", edge)] if route[1] != old[1] else []
    own += [("head", edge)] if route[-2] != old[-2] else []
    new = [segment for segment in pairwise(route) if segment not in pairwise(old)]
    displaced = {
        key: texts[key] for key in (*own, *(key for a, b in new for key in canvas.texts_on(a, b))) if key in texts
    }
    canvas.set_route(edge, route)
    if all(move_to_free_place(canvas, key) for key in displaced):
        return True
    canvas.set_route(edge, old)
    for key, centre in displaced.items():
        canvas.set_text(key, centre)
    return False
