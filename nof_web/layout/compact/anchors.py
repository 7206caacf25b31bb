"""Compaction that also draws each vertex towards the place that it had in an earlier drawing."""

from __future__ import annotations

from collections.abc import Mapping, Set
from statistics import median_low

from nof_web.layout.compact.axis import compact
from nof_web.layout.draft import Anchor
from nof_web.layout.figure import Figure
from nof_web.monitor import Monitor

_ROUNDS = 2
_ANGLE_COST = 400  # of a step that is missing to a wide enough angle: more than any pull, so that no angle gets sharp


def draw_towards(figure: Figure, anchors: Mapping[int, Anchor], held: Set[int], monitor: Monitor) -> None:
    """The shape stays, and so does the room around everything. What is in line with a `held` vertex follows it."""
    for turn in range(2 * _ROUNDS):
        axis = turn % 2
        now = figure.ys if axis else figure.xs
        wanted = {p: round(figure.unit * anchor[axis]) for p, anchor in anchors.items() if anchor.pull}
        shift = median_low([now[p] - value for p, value in wanted.items()] or [0])
        lines = {now[p] for p in held}
        pulls = [(p, x + shift, anchors[p].pull if p in held or now[p] not in lines else 1) for p, x in wanted.items()]
        moved = compact(figure, axis, figure.segments(), _ANGLE_COST, monitor, pulls)
        figure.drop_straight_bends()
        if turn and not moved:
            break
