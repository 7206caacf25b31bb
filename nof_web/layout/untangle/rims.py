"""Vertices that belong on the outline of a drawing, by a straight-line placement with little stress."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import cycle
from random import Random

from nof_web.graph.embedding.left_right import Ends
from nof_web.layout.refine.bearings import unit_vector
from nof_web.monitor import Monitor
from nof_web.place.stress import lower_stress, springs_of

_ROUNDS = 9
_DIRECTIONS = [4, 3, 6, 2]  # the more vertices a rim has, the more crossings it is worth


def rims(count: int, ends: Ends, random: Random, monitor: Monitor) -> Iterator[list[int]]:
    """Without end, for a simple connected graph: the vertices that lie farthest out in a few directions."""
    points = [[0.0, 0.0] for _ in range(count)]
    lower_stress(points, springs_of(points, ends), _ROUNDS, random, monitor)
    for directions in cycle(_DIRECTIONS):
        start, rim = 360 * random.random(), set[int]()
        for i in range(directions):
            cos, sin = unit_vector(start + 360 * i / directions)
            rim.add(max((x * cos + y * sin, v) for v, (x, y) in enumerate(points))[1])
        yield sorted(rim) if len(rim) > 1 else []
