"""What it costs to put a point somewhere, by the length, slope and angles of its segments alone.

Costs are in grid steps of length. Whether the point fits there is for `Clearance` to say, and much dearer to find out.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import sqrt

from nof_web.layout.figure import Figure
from nof_web.layout.geometry import Point
from nof_web.layout.refine.bearings import LEAST_BEND, bearing, least_angle
from nof_web.layout.refine.clearance import Wedge

BEND = 10.0
NARROW = 1.5  # an angle of zero, falling to nothing at three times the least angle that is wanted
_SHARP = 60.0  # the same again, falling to nothing at the least angle
_SPIKE = 20.0  # the same at a bend
_SLANT = 0.0  # a segment at 45°
_ODD_SLANT = 8.0  # at any other slope
_OUTSIDE = 4.0  # a step beyond the drawing's box
_BARRED = 1e9

NEARBY = [(dx, dy) for dx in range(-2, 3) for dy in range(-2, 3)]
FURTHER = [(k * dx, k * dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1) if dx or dy for k in (3, 5)]


class PointCost:
    def __init__(self, figure: Figure) -> None:
        self.box, self.spread = figure.bounds(), figure.spread

    def rank(self, positions: Iterable[Point], wedges: list[Wedge], solid: bool, limit: float) -> list[Point]:
        """The positions that cost less than `limit`, the cheapest first."""
        limit -= 0.01
        rated = [(0.0, x, y) for x, y in dict.fromkeys(positions)]
        for wedge in wedges:
            rated = add_ray_costs(rated, wedge, limit)
        rated = [(cost + self._own_cost(x, y, wedges, solid), x, y) for cost, x, y in rated]
        return [(x, y) for cost, x, y in sorted(rated) if cost < limit]

    def cost(self, x: int, y: int, wedges: list[Wedge], solid: bool) -> float:
        """Of a point at (x, y) that is joined to the apex of each wedge. Those of a vertex come clockwise."""
        cost = self._own_cost(x, y, wedges, solid)
        for wedge in wedges:
            cost += ray_cost(wedge, x, y)
        return cost

    def overhang(self, left: int, top: int, right: int, bottom: int) -> float:
        """The cost of a box that juts out of the drawing's."""
        box = self.box
        return _OUTSIDE * (max(0, box[0] - left, right - box[2]) + max(0, box[1] - top, bottom - box[3]))

    def _own_cost(self, x: int, y: int, wedges: list[Wedge], solid: bool) -> float:
        cost, total = self.overhang(x, y, x, y), 0.0
        rays = [bearing(wedge.x - x, wedge.y - y) for wedge in wedges]
        least = least_angle(len(rays), self.spread) if solid else LEAST_BEND
        for i, ray in enumerate(rays):
            angle = (ray - rays[i - 1]) % 360
            cost += angle_cost(angle, least)
            total += angle
        return cost if 359 < total < 361 else _BARRED


def add_ray_costs(rated: list[tuple[float, int, int]], wedge: Wedge, limit: float) -> list[tuple[float, int, int]]:
    """Add to each (cost, x, y) the cost of a segment from the apex of `wedge`. Keep those that stay below `limit`."""
    apex_x, apex_y, start, width, least = wedge
    kept = []
    for cost, x, y in rated:
        dx, dy = x - apex_x, y - apex_y
        cost += sqrt(dx * dx + dy * dy)
        if dx and dy:
            cost += _SLANT if dx in (dy, -dy) else _ODD_SLANT
        if cost >= limit or not (dx or dy):
            continue
        if width:
            turn = (bearing(dx, dy) - start) % 360
            if not 0 < turn < width:
                continue
            cost += angle_cost(turn if 2 * turn < width else width - turn, least)
        if cost < limit:
            kept.append((cost, x, y))
    return kept


def ray_cost(wedge: Wedge, x: int, y: int) -> float:
    return next((cost for cost, _, _ in add_ray_costs([(0.0, x, y)], wedge, _BARRED)), _BARRED)


def angle_cost(angle: float, least: float) -> float:
    share = angle / least
    if share >= 1:
        return 0 if share >= 3 or least == LEAST_BEND else NARROW * (1 - share / 3)
    return _SPIKE * (1 - share) if least == LEAST_BEND else _SHARP * (1 - share) + NARROW


def elbows(ax: int, ay: int, bx: int, by: int) -> list[Point]:
    """The points that join two others by segments at multiples of 45°, and the point half way."""
    side = min(abs(bx - ax), abs(by - ay))
    dx, dy = side if bx > ax else -side, side if by > ay else -side
    return [(ax, by), (bx, ay), (ax + dx, ay + dy), (bx - dx, by - dy), ((ax + bx) // 2, (ay + by) // 2)]
