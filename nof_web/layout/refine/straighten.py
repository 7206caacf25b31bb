"""Cutting the corners of free edges wherever nothing is in the way."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from nof_web.layout.refine.bearings import ENOUGH
from nof_web.layout.refine.clearance import Clearance


class Daring(NamedTuple):
    """The shares of the usual clearance, and of the least angle at a vertex, that a shortcut needs."""

    clearance: float
    angle: float


CAREFUL, SHARP, BOLD = Daring(1, ENOUGH), Daring(1, 0.3), Daring(0.5, 0.4)
_SPIKE = 0.5  # the share of the least angle that any shortcut needs at a bend


def straighten(clearance: Clearance, shortcuts: bool, daring: Daring = CAREFUL) -> bool:
    """Drop bends, and say whether any went. Without `shortcuts`, only of edges that are slanted anyway.

    Segments at a crossing keep their heading, so that edges cross at right angles.
    """
    figure, changed = clearance.figure, False
    for edge, route in enumerate(figure.routes):
        if len(route) > 2 and figure.may_slant(edge, shortcuts):
            while clearance.may_go_on() and _cut_a_corner(clearance, route, daring):
                changed = True
    return changed


def _cut_a_corner(clearance: Clearance, route: list[int], daring: Daring) -> bool:
    figure = clearance.figure
    first = int(figure.solid_count <= route[0])
    last = len(route) - 1 - (figure.solid_count <= route[-1])
    for span in range(min(last - first, 3), 1, -1):
        for i in range(first, last - span + 1):
            if _bypass(clearance, tuple(route[i : i + span + 1]), daring):
                del route[i + 1 : i + span]
                return True
    return False


def _bypass(clearance: Clearance, detour: tuple[int, ...], daring: Daring) -> bool:
    """Replace `detour` by one segment, if that fits."""
    start, end = detour[0], detour[-1]
    xs, ys = clearance.xs, clearance.ys
    if start == end:
        return False
    for p, inner, q in (start, detour[1], end), (end, detour[-2], start):
        least = _SPIKE if p >= clearance.figure.vertex_count else daring.angle
        if clearance.wedge(p, inner).sharpness(xs[q], ys[q]) < least:
            return False
    if clearance.encloses_any(detour):
        return False
    for a, b in pairwise(detour):
        clearance.remove(a, b)
    fits = clearance.is_clear(start, end, daring.clearance)
    for a, b in [(start, end)] if fits else pairwise(detour):
        clearance.add(a, b)
    return fits
