"""A candidate: a solution with a rough drawing of each part, which is enough to compare it with others."""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, replace
from math import fsum

from nof_web.graph.model import Position
from nof_web.layout.choose.arrows import Arrows
from nof_web.layout.draft import Anchor, Draft
from nof_web.layout.geometry import Point
from nof_web.layout.prepare.parts import split_into_parts
from nof_web.layout.prepare.placement import Placement
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.solution import Solution

# How often the polish leaves the first bend of a free edge, and each further one.
_FIRST_CUT, _FURTHER_CUT = 0.25, 0.6


@dataclass(frozen=True, slots=True)
class Candidate:
    solution: Solution
    drafts: list[Draft]

    def points(self) -> list[Position]:
        """Per vertex of the plane graph. Each part has coordinates of its own, in units."""
        points: list[Position] = [(0, 0)] * self.solution.embedded.plane.vertex_count
        for draft in self.drafts:
            figure = draft.figure
            for v, x, y in zip(draft.part.vertices, figure.xs, figure.ys):
                points[v] = x / figure.unit, y / figure.unit
        return points

    def area(self) -> int:
        """In square units."""
        return sum(draft.figure.area() // draft.figure.unit**2 for draft in self.drafts)

    def bends_per_edge(self) -> float:
        """As they are expected after the polish."""
        bends = [
            _FIRST_CUT + _FURTHER_CUT * (len(route) - 3) if free else len(route) - 2
            for draft in self.drafts
            for route, free in zip(draft.figure.routes, draft.figure.free)
            if len(route) > 2
        ]
        return fsum(bends) / max(1, self.solution.embedded.plane.edge_count)

    def is_symmetric(self) -> bool:
        """Whether the vertices of each part are their own mirror image, from left to right or from top to bottom."""
        return all(_is_symmetric(set(zip(d.figure.xs[: d.part.solid_count], d.figure.ys))) for d in self.drafts)


def _is_symmetric(points: set[Point]) -> bool:
    width, height = (min(values) + max(values) for values in zip(*points))
    return all((width - x, y) in points for x, y in points) or all((x, height - y) in points for x, y in points)


@dataclass(frozen=True, slots=True)
class Drafter:
    options: Options
    monitor: Monitor
    rough_out: Callable[[Draft], None]  # runs the phases up to a first valid drawing

    def __call__(
        self,
        solution: Solution,
        placement: Placement | None = None,
        anchors: Sequence[Anchor] = (),
        held: Container[int] = (),
        arrows: Arrows | None = None,
    ) -> Candidate:
        """The shape follows `placement`. `anchors` has one for each vertex of the input, or none."""
        drafts = []
        for part in split_into_parts(solution, placement):
            own = replace(part, sketch=None) if placement and not solution.embedded.sketch else part
            draft = Draft(own, self.options, self.monitor, steered=part if placement else None)
            if anchors:
                draft.anchors = {i: anchors[v] for i, v in enumerate(part.vertices[: part.solid_count])}
                draft.held = frozenset(i for i, v in enumerate(part.vertices) if v in held)
            if arrows:
                number = {v: i for i, v in enumerate(part.vertices)}
                draft.arcs = [(number[u], number[v]) for u in part.vertices for v in arrows.heads.get(u, ())]
                draft.ahead = arrows.ahead
            self.rough_out(draft)
            drafts.append(draft)
        return Candidate(solution, drafts)
