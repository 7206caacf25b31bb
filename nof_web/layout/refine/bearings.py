"""Directions as *bearings*: degrees clockwise on screen from the positive x-axis.

Results of trigonometry are rounded, so that no decision hangs on the last bit of a platform's maths library.
A *heading* is a bearing in quarter turns: 0 is right, 1 down, 2 left and 3 up.
"""

from __future__ import annotations

import math
from functools import lru_cache
from itertools import accumulate

HEADINGS = ((1, 0), (0, 1), (-1, 0), (0, -1))
LEAST_BEND = 80.0  # the sharpest angle that an edge should make with itself
ENOUGH = 0.76  # the share of the least angle at a vertex below which a wider one is worth a bend


@lru_cache(maxsize=1 << 14)
def bearing(dx: float, dy: float) -> float:
    return round(math.degrees(math.atan2(dy, dx)), 6) % 360


def unit_vector(degrees: float) -> tuple[float, float]:
    radians = math.radians(degrees)
    return round(math.cos(radians), 9), round(math.sin(radians), 9)


def deviation(a: float, b: float) -> float:
    """The angle between two bearings, from 0 to 180."""
    return abs((a - b + 180) % 360 - 180)


def least_angle(degree: int, spread: float) -> float:
    """The sharpest angle that two edges should make at a vertex of this degree."""
    return spread * 360 / degree


def opened(rays: list[float], least: float) -> list[float]:
    """Rising bearings near `rays` that are `least` apart where there is room. Those on an axis stay."""
    gaps = [(ray - rays[i - 1]) % 360 for i, ray in enumerate(rays)]
    if min(gaps) >= least:
        return rays
    stops = [i for i, ray in enumerate(rays) if not ray % 90] or [gaps.index(max(gaps))]
    twice, aims = rays + [ray + 360 for ray in rays], list(rays)
    for start, end in zip(stops, [*stops[1:], stops[0] + len(rays)]):
        step = min(least, (twice[end] - twice[start]) / (end - start))
        # With the steps taken out, the bearings only have to rise: take the mean of the two greedy ways to that.
        levels = [twice[i] - step * (i - start) for i in range(start, end + 1)]
        levels = [min(max(level, levels[0]), levels[-1]) for level in levels]
        highs, lows = list(accumulate(levels, max)), list(accumulate(levels[::-1], min))[::-1]
        for k in range(1, end - start):
            aims[(start + k) % len(rays)] = ((highs[k] + lows[k]) / 2 + step * k) % 360
    return aims
