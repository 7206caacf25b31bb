"""The last resort for a long segment that is almost horizontal or vertical, and so makes a sliver with its neighbour.

It is led along a *lane*: it leaves its vertex at a clear slant, runs parallel to the axis, and slants again to its end.
"""

from __future__ import annotations

from collections.abc import Iterator

from nof_web.layout.geometry import Point
from nof_web.layout.refine.clearance import Clearance

SLIVER = 0.45  # the share of the least angle below which a lane is worth its bends
THIN_SLIVER = 0.24  # and the share to settle for where no lane gives that
_OUTER_LANES = (1, 0.75, 0.67, 0.5, 0.33, 0.2)  # shares of the way across, for an edge that others wait behind
_INNER_LANES = (1, 0.5, 0.33, 0.25, 0.15)
_RUNS = (1, 2, 4, 8, 14, 22)  # along the lane per step across, for the slants
_PASSES = 4


def lead_along_lanes(clearance: Clearance, sliver: float = SLIVER) -> None:
    """In a squeezed fan the outermost edge goes first, and takes the farthest lane."""
    for _ in range(_PASSES):
        sharp, changed = clearance.sharp_vertices(sliver), False
        for route in clearance.figure.routes if sharp else ():
            for end in 0, -1:
                if route[end] in sharp and clearance.may_go_on():
                    bends = _lane(clearance, sliver, *(route[:-3:-1] if end else route[:2]))
                    at = len(route) - 1 if end else 1
                    route[at:at] = bends[::-1] if end else bends
                    changed |= bool(bends)
        if not changed:
            break


def _lane(clearance: Clearance, sliver: float, vertex: int, end: int) -> list[int]:
    """The new bends of the segment from `vertex` to `end`, if it needs a lane and one fits."""
    xs, ys = clearance.xs, clearance.ys
    if xs[vertex] == xs[end] or ys[vertex] == ys[end]:
        return []
    here, there = clearance.fair_wedge(vertex, end, 2 * sliver), clearance.wedge(end, vertex)
    if here.sharpness(xs[end], ys[end]) >= sliver:
        return []
    shares = _INNER_LANES if here == clearance.wedge(vertex, end) else _OUTER_LANES
    needed_there = min(sliver, there.sharpness(xs[vertex], ys[vertex]))
    for bends in _lanes((xs[vertex], ys[vertex]), (xs[end], ys[end]), shares):
        fits = here.sharpness(*bends[0]) >= sliver and there.sharpness(*bends[-1]) >= needed_there
        if fits and (found := clearance.bend_at(vertex, end, bends)):
            return found
    return []


def _lanes(start: Point, end: Point, shares: tuple[float, ...]) -> Iterator[list[Point]]:
    dx, dy = end[0] - start[0], end[1] - start[1]
    is_flat = abs(dx) > abs(dy)
    along, across = (dx, dy) if is_flat else (dy, dx)
    for share in shares:
        lane = round(share * across)
        for run in _RUNS:
            if lane and run * abs(across) < abs(along):
                step = run if along > 0 else -run
                offsets = [(step * abs(lane), lane), (along - step * abs(across - lane), lane)][: 1 + (lane != across)]
                yield [(start[0] + a, start[1] + b) if is_flat else (start[0] + b, start[1] + a) for a, b in offsets]
