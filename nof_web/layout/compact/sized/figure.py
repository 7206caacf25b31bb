"""A drawing while it is compacted with sizes: points, segments between them, and boxes that hang on both.

Every box and every line has a margin, and margins must not overlap. So the gap between two things is the sum of their
margins. A crossing is no point here: two segments cross, and go on doing so as long as no point passes a segment.
"""

from __future__ import annotations

from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from nof_web.graph.model import Position
from nof_web.measure.sizes import LabelKey

Reach = tuple[int, int, int, int]  # left, top, right and bottom, from an anchor
Segment = tuple[int, int]


class Spacing(NamedTuple):
    """In pixels."""

    vertex: int  # the margin of a vertex
    line: int  # of an edge or a frame
    bare: int  # the least that shows of an edge's segment at a vertex, besides arrowheads
    comfortable: int  # and what shows of it if the pane has the room


DIAGRAM = Spacing(vertex=7, line=5, bare=12, comfortable=34)
CROWDED = Spacing(vertex=7, line=3, bare=10, comfortable=30)  # for a diagram that will hardly fit a pane
DOTS = Spacing(vertex=2, line=4, bare=8, comfortable=30)
DENSE = Spacing(vertex=1, line=2, bare=3, comfortable=12)  # lines may run close, so that names can be large
LABEL_MARGIN = (3, 1)  # in x and y
TITLE_GAP = 4  # between a title and the top of its frame
ARROW = 10  # the length of a plain arrowhead
MARK = 18  # and of the others


class Box(NamedTuple):
    """Its anchor lies `share` of the way from point `a` to point `b`."""

    a: int
    b: int
    share: float
    reach: Reach  # with its margin
    own: Container[int]  # the segments that may run through it


class Label(NamedTuple):
    """Where a label of an edge or a frame sits. Its box is among the figure's."""

    key: LabelKey
    size: tuple[int, int]
    segment: int
    offset: tuple[int, int]  # of its centre from its anchor; (0, 0) for a label that lies on its segment


@dataclass(slots=True)
class BoxedFigure:
    """The first points are the input's vertices. Box p belongs to point p, and the boxes of the labels follow."""

    at: tuple[list[float], list[float]]  # x and y of each point; whole numbers once the figure has been scaled
    spacing: Spacing
    halves: list[tuple[int, int]]  # half the width and height of each vertex
    segments: list[Segment] = field(default_factory=list)
    routes: list[range] = field(default_factory=list)  # per input edge, its segments from source to target
    frames: dict[int, range] = field(default_factory=dict)  # per group, its sides clockwise from the top
    tips: dict[tuple[int, int], int] = field(default_factory=dict)  # per segment and vertex, its arrowhead's length
    crossed: dict[int, set[int]] = field(default_factory=dict)  # per segment, those that cross it at no right angle
    loops: set[int] = field(default_factory=set)  # the segments of loops
    stubs: set[int] = field(default_factory=set)  # the end segments of edges that were laid beside a parallel one
    boxes: list[Box] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    names: list[Box] = field(default_factory=list)  # dots with their names, if these may lie over edges
    # Per axis: the class of points that each point shares its coordinate with, pairs of vertices that would like to
    # share it, and pairs whose order on it must stay.
    columns: list[list[int]] = field(default_factory=list)
    aligned: list[list[Segment]] = field(default_factory=list)
    ordered: tuple[list[Segment], list[Segment]] = field(default_factory=lambda: ([], []))
    headroom: list[tuple[int, int, int]] = field(default_factory=list)  # two points, and how far the first is above
    # Per axis, a dragged vertex and a neighbour, the lower coordinate first, and how far the user has put them apart.
    spans: tuple[list[tuple[int, int, int]], ...] = field(default_factory=lambda: ([], []))

    def point(self, p: int) -> Position:
        return self.at[0][p], self.at[1][p]

    def add_point(self, point: Position) -> int:
        self.at[0].append(point[0])
        self.at[1].append(point[1])
        return len(self.at[0]) - 1

    def add_line(self, points: list[int]) -> range:
        start = len(self.segments)
        self.segments += pairwise(points)
        return range(start, len(self.segments))

    def anchors(self, axis: int, boxes: list[Box]) -> list[float]:
        at = self.at[axis]
        return [at[a] + share * (at[b] - at[a]) for a, b, share, _, _ in boxes]

    def extent(self, axis: int) -> float:
        boxes = self.boxes + self.names
        placed = list(zip(self.anchors(axis, boxes), boxes))
        return max(at + box.reach[axis + 2] for at, box in placed) - min(at + box.reach[axis] for at, box in placed)

    def is_slanted(self, segment: int) -> bool:
        a, b = self.segments[segment]
        return self.at[0][a] != self.at[0][b] and self.at[1][a] != self.at[1][b]

    def kinks(self) -> Iterator[tuple[Segment, Segment]]:
        """Slanted segments that follow each other on an edge, except where it is meant to run beside another."""
        for route in self.routes:
            for s, t in pairwise(route):
                if self.is_slanted(s) and self.is_slanted(t) and s not in self.stubs and t not in self.stubs:
                    yield self.segments[s], self.segments[t]

    def segments_at(self) -> list[list[int]]:
        """Per point, the segments that end in it."""
        found: list[list[int]] = [[] for _ in self.at[0]]
        for s, (a, b) in enumerate(self.segments):
            found[a].append(s)
            found[b].append(s)
        return found


def reach_around(size: tuple[int, int], offset: tuple[int, int] = (0, 0)) -> Reach:
    """Of a label with its margin."""
    across, down = (size[0] + 1) // 2 + LABEL_MARGIN[0], (size[1] + 1) // 2 + LABEL_MARGIN[1]
    return offset[0] - across, offset[1] - down, offset[0] + across, offset[1] + down
