"""What each flaw of a drawing costs. A bend in a planar graph costs about one."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Weights:
    stress: float  # per vertex, for a stress of one; more keeps distances true, less straightens and aligns edges
    length: float  # per cell of an edge; more makes the picture tight, and crowds its hubs
    area: float  # per cell of the box around the vertices; more makes the outline square, and folds long arms in
    bend: float
    diagonal: float  # per edge at 45°; against `bend`, it decides how a triangle is drawn
    oblique: float  # per edge at any other slant
    face: float  # per face with a slanted side; it gathers the slants in few faces, and adds bends
    crossing: float  # against `stress`: more sends edges around the outside
    sharp_angle: float  # for two edges that leave a vertex side by side; more needs longer edges
    near_miss: float  # for an edge that passes a foreign vertex at 0.4 cells; it rises steeply from there
    cramped: float  # an angle of less than this share of 360° / degree is mended at almost any price


@dataclass(frozen=True, slots=True)
class Schedule:
    """How a drawing cools. A hotter or more lenient start forgets more of the first positions, and needs more time."""

    hot: float
    lenience: float  # the share of `near_miss` that counts at the start
    untangling: float = 1  # the same for `crossing`
    cold: float = 0.06
    detours: float = 0.5  # from this share of the way on, an edge that passes a vertex closely looks for another route
    together: float = 0.5  # moves of several vertices, per visit
    most: int = 10  # vertices in such a move


# A planar graph must end without a crossing, and its faces are few enough to be worth saving one by one.
PLANAR = Weights(
    stress=6,
    length=0.15,
    area=0.06,
    bend=1,
    diagonal=0.25,
    oblique=1.3,
    face=2,
    crossing=10,
    sharp_angle=4,
    near_miss=1.5,
    cramped=0.25,
)
TANGLED = Weights(
    stress=16,
    length=0.2,
    area=0.2,
    bend=0.8,
    diagonal=0.8,
    oblique=1.3,
    face=0,
    crossing=1,
    sharp_angle=4,
    near_miss=2,
    cramped=0.1,
)

FROM_A_SKETCH = Schedule(hot=0.9, lenience=0.04)
FROM_A_DRAWING = Schedule(hot=0.5, lenience=0.3)
FROM_A_TANGLE = Schedule(hot=2, cold=0.15, lenience=0.02, untangling=0.5, together=0.2, most=6)
