"""The spots that a label could take, from the best to the worst, before any obstacle is looked at.

A spot is a box in ems, relative to an anchor: the vertex, or a point on the edge. So it moves along when the drawing is
stretched.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from nof_web.graph.model import Position
from nof_web.graph.plane import PORTS
from nof_web.layout.labels.marks import DOT_RADIUS
from nof_web.layout.labels.obstacles import Box, boxes_meet, grown, length, line_meets, span_of
from nof_web.measure.text import LINE_HEIGHT, text_width

EDGE_GAP = 0.14  # the least distance of a label from an edge, in ems like all lengths here

_SIDE_BEARING = 0.1
_PLATE_PADDING = 0.25
_FARTHEST = 1.5  # from its vertex, for a label between slanted edges
_WRAP_COST = 1.2
_PLATE_COST = 4.0
_FAR = 1e6

# Per spot at a vertex: its cost, and on which side of the vertex it lies in x and in y. 0 is centred.
_AROUND = (
    (0.0, 0, -1),
    (0.1, 0, 1),
    (0.2, 1, 0),
    (0.3, -1, 0),
    (0.5, 1, -1),
    (0.6, -1, -1),
    (0.7, 1, 1),
    (0.8, -1, 1),
    (0.9, 0.5, -1),
    (0.9, -0.5, -1),
    (1.0, 0.5, 1),
    (1.0, -0.5, 1),
)
_ALONG = (0.5, 0.35, 0.65, 0.2, 0.8)
_SEGMENTS = 4  # of an edge, only so many of the longest are tried


class Spot(NamedTuple):
    cost: float
    lines: tuple[str, ...]
    box: Box
    plate: bool = False  # the label covers its vertex, and is drawn as the vertex
    segment: int = 0  # for an edge label, the segment and the share of it at which the anchor lies
    along: float = 0.0

    @property
    def distance(self) -> float:
        """From the anchor, in the direction in which it is greater."""
        left, top, right, bottom = self.box
        return max(left, top, -right, -bottom, 0)


def extent(lines: Sequence[str]) -> tuple[float, float]:
    return max(map(text_width, lines)) + 2 * _SIDE_BEARING, len(lines) * LINE_HEIGHT


def vertex_spots(wrappings: Sequence[tuple[str, ...]], rays: Sequence[Position], gap: float) -> list[Spot]:
    """The spots that keep `gap` from the vertex's own edges, which leave along `rays`."""
    spots, plates = [], []
    ends = [(x * _FAR, y * _FAR) for x, y in rays]
    own = [(end, span_of((0, 0), end)) for end in ends]
    for rank, lines in enumerate(wrappings):
        width, height = extent(lines)
        for cost, box in (*_around(width, height, gap), *_wedges(width, height, rays, gap)):
            padded = grown(box, gap - 0.01)
            if not any(boxes_meet(span, padded) and line_meets((0, 0), end, padded) for end, span in own):
                spots.append(Spot(cost + rank * _WRAP_COST, lines, box))
        plate = grown(_box(0, 0, width, height), _PLATE_PADDING)
        plates.append(Spot(_PLATE_COST + rank * _WRAP_COST, lines, plate, plate=True))
    return sorted(spots + plates if len(rays) > PORTS or not spots else spots)


def edge_spots(wrappings: Sequence[tuple[str, ...]], segments: Sequence[tuple[Position, Position]]) -> list[Spot]:
    """The spots on both sides of the longer segments. Those near the middle of the longest are best."""
    lengths = [length(b[0] - a[0], b[1] - a[1]) for a, b in segments]
    longest = sorted(range(len(segments)), key=lambda i: -lengths[i])[:_SEGMENTS]
    spots = []
    for rank, lines in enumerate(wrappings):
        width, height = extent(lines)
        for i in longest:
            (ax, ay), (bx, by) = segments[i]
            side_x, side_y = (1, 0) if ax == bx else (0, -1) if ay == by else (1 if (bx > ax) == (by > ay) else -1, -1)
            cost = rank * _WRAP_COST + 1 - lengths[i] / lengths[longest[0]]
            for sign in (1, -1):
                x, y = sign * side_x * (width / 2 + EDGE_GAP + 0.04), sign * side_y * (height / 2 + EDGE_GAP + 0.04)
                box = _box(x, y, width, height)
                spots += [Spot(cost + 3 * abs(t - 0.5) - 0.05 * sign, lines, box, False, i, t) for t in _ALONG]
    return sorted(spots)


def _around(width: float, height: float, gap: float) -> Iterator[tuple[float, Box]]:
    for cost, side_x, side_y in _AROUND:
        if abs(side_x) == abs(side_y):
            x, y = width / 2 + max(gap, 0.28), height / 2 + max(gap, 0.18)
        else:
            x, y = width / 2 + (DOT_RADIUS + 0.12) * (not side_y), height / 2 + DOT_RADIUS + 0.06
        yield cost, _box(side_x * x, side_y * y, width, height)


def _wedges(width: float, height: float, rays: Sequence[Position], gap: float) -> Iterator[tuple[float, Box]]:
    """Per angle under 180 degrees with a slanted side, the box that is pushed into it as far as it goes."""
    for (ux, uy), (vx, vy) in pairwise([*rays, *rays[:1]]):
        sine = ux * vy - uy * vx
        if sine > 0.1 and (ux * uy or vx * vy):
            from_u, from_v = (
                max(DOT_RADIUS + 0.03, gap * (abs(x) + abs(y))) + (abs(y) * width + abs(x) * height) / 2
                for x, y in ((ux, uy), (vx, vy))
            )
            x, y = (from_v * ux + from_u * vx) / sine, (from_v * uy + from_u * vy) / sine
            away = length(max(0, abs(x) - width / 2), max(0, abs(y) - height / 2))
            if away <= _FARTHEST:
                yield 0.5 + 1.5 * away, _box(x, y, width, height)


def _box(x: float, y: float, width: float, height: float) -> Box:
    return x - width / 2, y - height / 2, x + width / 2, y + height / 2
