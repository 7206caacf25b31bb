"""All that is tuned in the grid placement: what each flaw of a drawing costs, and how much work is spent."""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import sqrt


@dataclass(frozen=True, slots=True)
class Weights:
    stress: float  # per vertex, for a stress of one; more keeps distances true, less straightens and aligns edges
    length: float  # per cell of an edge; more makes the picture tight, and crowds its hubs
    stretch: float  # per square of a segment's length; it evens out the edges of a chain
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
    stress=4,
    length=0.08,
    stretch=0.012,
    area=0.035,
    bend=2.4,
    diagonal=0.1,
    oblique=1.6,
    face=3.8,
    crossing=14,
    sharp_angle=4,
    near_miss=1.5,
    cramped=0.255,
)
TANGLED = Weights(
    stress=16,
    length=0.1,
    stretch=0.05,
    area=0.4,
    bend=0.8,
    diagonal=0.85,
    oblique=1.5,
    face=0,
    crossing=1,
    sharp_angle=4,
    near_miss=2,
    cramped=0.1,
)

FROM_A_SKETCH = Schedule(hot=0.9, lenience=0.04)
FROM_A_DRAWING = Schedule(hot=0.5, lenience=0.3)
FROM_A_TANGLE = Schedule(hot=2, cold=0.15, lenience=0.02, untangling=0.5, together=0.2, most=6)
STAYING_PLANE = Schedule(hot=1.5, lenience=0.5, untangling=8, together=0.8, detours=0.2)
AGAIN = Schedule(hot=1.2, lenience=0.3, untangling=5, together=0.8)
IN_PLACE = Schedule(hot=0.3, lenience=0.6, together=0)

SWEEPS = 40  # over all vertices; twice as many gain a few percent
WORK = 16_000  # sweeps times edges, which gives a larger graph fewer sweeps
SPRINGS = 30_000  # pairs of vertices whose distance counts; a larger graph has a sample
SMALL = 90  # a tangle is annealed from as many starts as its edges go into this
STRESS_ROUNDS = 24
SWEEPS_TO_RETRY = 15  # a graph that gets fewer is annealed only once from each start
MENDING_ROUNDS = 14
GROWTH, GROWTHS = 1.15, 2  # a tangled drawing with a flaw is enlarged by this much, and this often
SPARSE = 1.55  # edges per vertex, up to which a graph is likely to need few crossings
HAIRBALL = 8  # crossings per edge, past which no room would do, and flaws are left
ROOMS = (1, 1.5, 2.2)  # by which the starts of a planar graph are enlarged, in turn
PLANE_ROOMS = (2, 2.5, 3, 3.7, 4.5, 5.5, 7, 9, 12)  # the same for a sketch that must fit the grid without a crossing
PLANE_SPACING = 1.25  # times the usual spacing, which such a sketch then shrinks to
REHEATINGS = 2  # of the best drawing of a planar graph with cycles

# Staying close to given positions. A hold is the cost of being one cell away from one's place.
HELD = 200  # of a vertex that the user has dragged
SKETCHED = 2  # of a vertex of a sketch, per length of a usual edge
SKETCH_CELLS = (1.5, 2.5, 4, 7, 12)  # per usual edge, in turn, until the sketch fits the grid
# After an edit, in turn: the enlargement, the hold, and how all vertices cool, or None for only those that it touched.
GUIDED = ((1, 1.5, None), (1, 0.5, FROM_A_DRAWING), (1.5, 0.08, FROM_A_DRAWING), (2, 0.02, FROM_A_SKETCH))


def sweeps_for(edges: int, quick: bool) -> int:
    return max(2, min(SWEEPS, WORK // max(1, edges)) // (6 if quick else 1))


def plain_degrees(vertices: int) -> int:
    """Edges with more degree at their ends are longer. That spreads a large network's centre, as in a metro map."""
    return 8 if vertices <= 100 else 4


def planar(edges_per_vertex: float) -> Weights:
    """In a mesh most faces are slanted anyway, and one that is saved only spoils the pattern."""
    meshed = min(1, max(0, (edges_per_vertex - 1.5) / 0.3))
    return replace(PLANAR, face=PLANAR.face * (1 - 0.65 * meshed))


def planar_spacing(edges_per_vertex: float) -> float:
    """The length of an ordinary edge in cells. More leaves room for right angles, and less is tighter."""
    return 1 + max(0, edges_per_vertex - 1) / 2


def tangled(crossings_per_edge: float) -> Weights:
    """`TANGLED` for a grid that is as fine as the crossings need. Where there are few, each is more in the way."""
    spacing = tangled_spacing(crossings_per_edge)
    return replace(
        TANGLED,
        length=TANGLED.length / spacing,
        stretch=TANGLED.stretch / (spacing * spacing),
        area=TANGLED.area / (spacing * spacing),
        crossing=TANGLED.crossing * (0.6 + 2 / (1 + 3 * crossings_per_edge)),
    )


def tangled_spacing(crossings_per_edge: float) -> float:
    """The same where edges cross, and must find their ways between the vertices."""
    return 1 + 1.2 * sqrt(min(crossings_per_edge, 12))
