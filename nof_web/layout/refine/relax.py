"""Letting the tight clusters of a figure spread, so that distances in the picture tell distances in the graph.

Compaction makes every edge as short as it can be. Where fans and crossings keep some edges long, that leaves specks
of vertices between wide empty faces. Here each vertex is pulled to where it has the least stress, one axis at a time.
"""

from __future__ import annotations

from math import fsum

from nof_web.layout.compact.axis import Pull, compact
from nof_web.layout.figure import Figure
from nof_web.layout.refine.clearance import Clearance
from nof_web.layout.refine.closeness import Closeness
from nof_web.monitor import Monitor

_LOW_STRESS = 0.2  # from which a regular grid is worth more than less stress
_ROUNDS = 3
_GROWTH = 0.12  # of the width and of the height, in each round
_STRESS_PER_AREA = 0.22  # the percents of stress that a percent of area has to save
# What compaction pays for a step away from a vertex's best position, and for one that is missing to a wide enough
# angle. A step of length costs 4.
_PULL, _ANGLE = 100, 3000
# Shares of the way to that position. Several make a spring, and those above 1 let whole clusters move.
_REACHES = (0.5, 1.5, 3)


def relaxed(figure: Figure, closeness: Closeness, monitor: Monitor) -> Figure:
    """The figure after as many rounds as pay. `figure` itself is not changed."""
    stress = closeness.stress(figure)
    for _ in range(_ROUNDS):
        if stress < _LOW_STRESS or not closeness.is_complete:
            break
        spread = figure.copy()
        for axis in 0, 1:
            compact(spread, axis, spread.segments(), _ANGLE, monitor, _pulls(spread, closeness, axis), _GROWTH)
            spread.drop_straight_bends()
        lower = closeness.stress(spread)
        if 1 - lower / stress <= max(0, _STRESS_PER_AREA * (1 - figure.area() / spread.area())):
            break
        if Clearance(spread, monitor).crowding():
            break
        figure, stress = spread, lower
    return figure


def _pulls(figure: Figure, closeness: Closeness, axis: int) -> list[Pull]:
    now, best = figure.ys if axis else figure.xs, closeness.better_positions(figure, axis)
    mean = fsum(stiffness for _, stiffness in best.values()) / len(best)
    return [
        (v, round(now[v] + reach * (x - now[v])), 1 + int(_PULL * stiffness / mean))
        for v, (x, stiffness) in best.items()
        for reach in _REACHES
    ]
