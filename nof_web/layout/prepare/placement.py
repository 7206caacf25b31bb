"""A placement: a rough picture of a plane graph that a drawing should resemble. Its edges may cross."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import fsum

from nof_web.graph.model import Position
from nof_web.graph.plane import PlaneGraph


@dataclass(frozen=True, slots=True)
class Placement:
    """Vertices and edges are those of a plane graph, whose embedding does not matter. The scale is arbitrary."""

    points: Sequence[Position]
    lines: Sequence[Sequence[Position]]  # per edge from its source to its target, with both
    firmness: Sequence[float]  # per edge, how much its course counts: 1 as a rule, 0 if it is only a guess
    is_drawing: bool = False  # an earlier drawing, whose bends and slanted edges are meant as they are
    worth_bends: bool = False  # whether a graph without hubs may get more than the fewest bends in order to follow it

    def way(self, dart: int) -> Position:
        """The direction in which a dart leaves its vertex; (0, 0) if it has none."""
        line = self.lines[dart >> 1]
        (ax, ay), (bx, by) = line[:-3:-1] if dart & 1 else line[:2]
        return bx - ax, by - ay

    def area(self, walk: Sequence[int]) -> float:
        """Twice the area within a closed walk: positive for an outline, and negative for the rim of an inner face."""
        return fsum(
            (ax * by - ay * bx) * (-1 if dart & 1 else 1)
            for dart in walk
            for (ax, ay), (bx, by) in pairwise(self.lines[dart >> 1])
        )

    def slanted_edges(self) -> list[int]:
        """The edges that the earlier drawing has slanted."""
        lines = [(edge, line) for edge, line in enumerate(self.lines) if self.is_drawing and self.firmness[edge]]
        return [edge for edge, line in lines if any(a[0] != b[0] and a[1] != b[1] for a, b in pairwise(line))]


def straight_placement(plane: PlaneGraph, points: Sequence[Position], firmness: float, worth_bends: bool) -> Placement:
    lines = [(points[u], points[v]) for u, v in map(plane.ends, range(plane.edge_count))]
    return Placement(points, lines, [firmness * (a != b) for a, b in lines], worth_bends=worth_bends)
