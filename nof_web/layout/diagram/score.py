"""The one score that chooses among the pictures of a part. Lower is better, and the unit is a bend."""

from __future__ import annotations

from itertools import pairwise
from math import sqrt

from nof_web.layout.diagram.picture import Picture, fitted_text
from nof_web.layout.diagram.spacing import AMPLE_TEXT

CROSSING = 6.0
_SLANTED = 0.8  # an edge with a slanted segment
_ANY_SLANT = 3.0  # once, for a picture that is not wholly orthogonal, and so has faces to count
_BACKWARD = 5.0  # an arrow against the flow
_SIDEWAYS = 0.4  # an arrow that is level
_LENGTH = 1 / 250  # a pixel of an edge
_SMALL_TEXT = 2.0  # per vertex, for letters that shrink from ample to nothing


def score(picture: Picture, crossings: int, flows: bool) -> float:
    """`flows` says whether arrows should point down."""
    part, points = picture.part, picture.points
    left, top, right, bottom = picture.bounds()
    total = CROSSING * crossings
    total += _SMALL_TEXT * len(points) * (1 - fitted_text(part, right - left, bottom - top) / AMPLE_TEXT)
    slanted = 0
    for (u, v), directed, route in zip(part.ends, part.directed, picture.routes):
        steps = [(b[0] - a[0], b[1] - a[1]) for a, b in pairwise(route)]
        slanted += any(dx and dy for dx, dy in steps)
        total += len(route) - 2 + _LENGTH * sum(sqrt(dx * dx + dy * dy) for dx, dy in steps)
        if flows and directed and u != v and points[v][1] <= points[u][1]:
            total += _SIDEWAYS if points[v][1] == points[u][1] else _BACKWARD
    return total + _SLANTED * slanted + _ANY_SLANT * bool(slanted)
