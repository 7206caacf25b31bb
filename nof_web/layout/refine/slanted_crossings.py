"""Letting free edges run straight through each other, at a clear angle.

Up to here a crossing is a grid point at which edges meet squarely, so an edge from a hub bends before it. If all four
faces at a crossing are non-orthogonal anyway, there is no need for that. The edges through such crossings are joined
into *strands*, whose corners are cut as long as each strand crosses the same segments in the same order.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise
from math import sqrt

from nof_web.layout.figure import Figure
from nof_web.layout.refine.bearings import ENOUGH
from nof_web.layout.refine.clearance import Clearance, Segment
from nof_web.layout.refine.fans import FINER
from nof_web.monitor import Monitor

_CLEAR_SINE = 0.6  # of the sharpest angle at which edges may cross: 37°
_SPIKE = 0.5  # the share of the least angle that a shortcut needs at a bend


@dataclass(slots=True)
class _Strand:
    pieces: list[tuple[int, bool]]  # the figure's edges in turn, each with whether it runs backward
    points: list[int]  # without the crossings between them


def cross_straight(figure: Figure, monitor: Monitor) -> None:
    """The point of a crossing with a slanted segment is rounded to a fine grid."""
    strands = _strands(figure)
    joined = [strand for strand in strands if len(strand.pieces) > 1]
    if not joined:
        return
    whole = replace(figure, routes=[strand.points for strand in strands])
    clearance = Clearance(whole, monitor)
    if not [strand for strand in joined * 2 if _cut_corners(clearance, strand.points)]:
        return
    if figure.track == 1:
        figure.scale(FINER)
        whole = replace(figure, routes=whole.routes)
    clearance = Clearance(whole, monitor)
    figure.has_rounded_crossings = True
    for strand in joined:
        _split(clearance, strand, figure)


def _strands(figure: Figure) -> list[_Strand]:
    xs, ys, routes = figure.xs, figure.ys, figure.routes
    leaving: dict[int, dict[tuple[int, int], tuple[int, bool]]] = {}  # per crossing and heading, the piece
    for edge, route in enumerate(routes):
        for backward, (p, q) in (False, route[:2]), (True, route[:-3:-1]):
            if figure.is_crossing(p) and figure.free[edge]:
                leaving.setdefault(p, {})[_heading(xs[q] - xs[p], ys[q] - ys[p])] = edge, backward
    leaving = {p: pieces for p, pieces in leaving.items() if len(pieces) == 4}
    strands, taken = [], set[int]()
    for edge, route in enumerate(routes):
        backward = route[0] in leaving
        if edge not in taken and not (backward and route[-1] in leaving):
            strand = _Strand([(edge, backward)], route[:: -1 if backward else 1])
            points = strand.points
            while (p := points[-1]) in leaving:
                points.pop()
                piece = leaving[p][_heading(xs[p] - xs[points[-1]], ys[p] - ys[points[-1]])]
                strand.pieces.append(piece)
                points += routes[piece[0]][-2::-1] if piece[1] else routes[piece[0]][1:]
            taken.add(strand.pieces[-1][0])
            strands.append(strand)
    return strands


def _heading(dx: int, dy: int) -> tuple[int, int]:
    return (dx > 0) - (dx < 0), (dy > 0) - (dy < 0)


def _cut_corners(clearance: Clearance, points: list[int]) -> bool:
    """Say whether a bend went. A segment at a square crossing stays as it is."""
    first, last = (int(clearance.figure.is_crossing(points[end])) for end in (0, -1))
    count = len(points)
    for span in 3, 2:
        i = first
        while i + span < len(points) - last and clearance.may_go_on():
            if _bypass(clearance, points[i : i + span + 1]):
                del points[i + 1 : i + span]
            else:
                i += 1
    return len(points) < count


def _bypass(clearance: Clearance, detour: list[int]) -> bool:
    xs, ys, figure, start, end = clearance.xs, clearance.ys, clearance.figure, detour[0], detour[-1]
    for p, inner, q in (start, detour[1], end), (end, detour[-2], start):
        if p == q or clearance.wedge(p, inner).sharpness(xs[q], ys[q]) < (ENOUGH if p < figure.solid_count else _SPIKE):
            return False
    if clearance.encloses_any(tuple(detour)):
        return False
    crossed = [segment for a, b in pairwise(detour) for _, _, segment in _crossings(clearance, a, b)]
    for a, b in pairwise(detour):
        clearance.remove(a, b)
    found = _crossings(clearance, start, end)
    apart = figure.track / sqrt((xs[end] - xs[start]) ** 2 + (ys[end] - ys[start]) ** 2)
    fits = (
        [segment for _, _, segment in found] == crossed
        and all(sine >= _CLEAR_SINE for _, sine, _ in found)
        and all(b - a >= apart for a, b in pairwise([0, *(share for share, _, _ in found), 1]))
        and clearance.is_clear(start, end, crossable=crossed)
    )
    for a, b in [(start, end)] if fits else pairwise(detour):
        clearance.add(a, b)
    return fits


def _crossings(clearance: Clearance, a: int, b: int) -> list[tuple[float, float, Segment]]:
    """In order from `a` to `b`, each segment that crosses: the share of the way, the sine of the angle, and itself."""
    xs, ys, found = clearance.xs, clearance.ys, []
    ux, uy = xs[b] - xs[a], ys[b] - ys[a]
    for c, d in clearance.near((a, b), 0):
        vx, vy, wx, wy = xs[d] - xs[c], ys[d] - ys[c], xs[c] - xs[a], ys[c] - ys[a]
        if (cross := ux * vy - uy * vx) and 0 < (wx * uy - wy * ux) / cross < 1:
            share = (wx * vy - wy * vx) / cross
            if 0 < share < 1:
                found.append((share, abs(cross) / sqrt((ux * ux + uy * uy) * (vx * vx + vy * vy)), (c, d)))
    return sorted(found)


def _split(clearance: Clearance, strand: _Strand, figure: Figure) -> None:
    """Put the crossings where the strand now has them, and give each of its pieces its route."""
    xs, ys, routes = figure.xs, figure.ys, figure.routes
    crossings = (routes[edge][0 if backward else -1] for edge, backward in strand.pieces)
    lines = [strand.points[:1]]
    for a, b in pairwise(strand.points):
        for share, _, _ in _crossings(clearance, a, b):
            p = next(crossings)
            xs[p], ys[p] = xs[a] + round(share * (xs[b] - xs[a])), ys[a] + round(share * (ys[b] - ys[a]))
            lines[-1].append(p)
            lines.append([p])
        lines[-1].append(b)
    for (edge, backward), line in zip(strand.pieces, lines, strict=True):
        routes[edge] = line[::-1] if backward else line
