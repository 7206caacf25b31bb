"""Removing the flaws that the polish has left, on a finer grid: slivers, and edges that graze a vertex."""

from __future__ import annotations

from math import isqrt

from nof_web.layout.figure import Figure
from nof_web.layout.refine.bearings import ENOUGH
from nof_web.layout.refine.clearance import Clearance
from nof_web.layout.refine.fans import FINER
from nof_web.layout.refine.knees import slide_knees
from nof_web.layout.refine.lanes import SLIVER, THIN_SLIVER, lead_along_lanes
from nof_web.layout.refine.mend import mend
from nof_web.monitor import Monitor


def remove_last_flaws(figure: Figure, monitor: Monitor) -> None:
    """Afterwards no edge is closer to a foreign vertex than half a unit. A figure without flaws is left as it is."""
    clearance = Clearance(figure, monitor)
    if not (clearance.sharp_vertices(ENOUGH) or clearance.crowding()):
        return
    if figure.track == 1:
        figure.scale(FINER)
    figure.track //= 2  # a short stretch of two edges close together is the lesser evil
    clearance = Clearance(figure, monitor)
    slide_knees(clearance, SLIVER)
    lead_along_lanes(clearance)
    if not mend(clearance, add_bends=True):
        slide_knees(clearance := Clearance(figure, monitor), 0)
        lead_along_lanes(clearance, THIN_SLIVER)
        enlarge_if_grazed(Clearance(figure, monitor))
    figure.drop_straight_bends()


def enlarge_if_grazed(clearance: Clearance) -> None:
    """Make the unit, and so the vertices, small enough for the edge that passes closest."""
    figure, xs, ys = clearance.figure, clearance.xs, clearance.ys
    factor = 0  # in quarters
    for (a, b), vertices in clearance.crowding().items():
        dx, dy = xs[b] - xs[a], ys[b] - ys[a]
        for v in vertices:
            cross = dx * (ys[v] - ys[a]) - dy * (xs[v] - xs[a])
            factor = max(factor, isqrt(4 * figure.unit**2 * (dx * dx + dy * dy) // (cross * cross)) + 1)
    if factor:
        unit = figure.unit
        figure.scale(factor)
        figure.unit = 4 * unit
