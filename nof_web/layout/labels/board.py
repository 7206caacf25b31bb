"""Choosing a spot for each label, so that none overlaps another label, a vertex, an edge or an arrowhead.

Each label takes its best free spot. If it has none, it may push one other label aside, which may do the same in turn. A
label also keeps farther from other vertices and edges than from its own, so that it is plain whose it is.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from nof_web.graph.model import Position
from nof_web.layout.geometry import Layout
from nof_web.layout.labels.candidates import EDGE_GAP, Spot, edge_spots, vertex_spots
from nof_web.layout.labels.marks import ARROW_HALF_WIDTH, ARROW_LENGTH, Sizes, arrowheads, obstacles_of, rays_at
from nof_web.layout.labels.obstacles import Box, Grid, Obstacle, boxes_meet, cell_size, grown, line_meets

_BETWEEN_LABELS = (0.25, 0.04)  # the margin of a label in x and y; in ems, like the next three
_ARROW_GAP = ARROW_HALF_WIDTH + 0.05
_FOREIGN_EDGE_GAP = 0.4
_FOREIGN_VERTEX_GAP = 0.4  # on top of the distance to its own vertex
_PUSH_DEPTH = 3


class Request(NamedTuple):
    """A label that needs a spot."""

    kind: str  # "node" or "edge"
    owner: int  # the input's vertex or edge
    wrappings: list[tuple[str, ...]]


class Board:
    """The labels of one layout. They are known by their index in `requests`."""

    def __init__(self, layout: Layout, sizes: Sizes, requests: Sequence[Request]) -> None:
        self.layout, self.sizes, self.requests = layout, sizes, requests
        self.chosen: list[Spot | None] = [None] * len(requests)
        self.claims: dict[int, Box] = {}  # the box of each placed label, with its margin
        self._grid = Grid[int](cell_size(layout.points, 1.5 * layout.unit))
        self._spots: dict[int, list[Spot]] = {}
        self._open_spots: dict[int, list[Spot]] = {}
        self._obstacles = obstacles_of(layout)
        self._pointed_at = set[int]()
        for edge, (tip, left, right) in arrowheads(layout, sizes, {}).items():
            target = layout.solution.embedded.graph.edges[edge].target
            base = (left[0] + right[0]) / 2, (left[1] + right[1]) / 2
            self._obstacles.add_along(Obstacle.between("arrow", target, tip, base), tip, base)
            self._pointed_at.add(target)

    def keep(self, spots: Sequence[Spot | None]) -> None:
        """Take over those of an earlier choice that are free here."""
        for label, spot in enumerate(spots):
            if spot and self._is_free(label, spot):
                self.put(label, spot)

    def place(self, label: int) -> bool:
        """Find a spot, if need be by moving other labels."""
        for spot in self.spots(label):
            if self._is_free(label, spot):
                self.put(label, spot)
                return True
        return self._push_in(label, _PUSH_DEPTH, {label})

    def improve(self) -> None:
        """Move each label to its best spot that is free now."""
        for label, spot in enumerate(self.chosen):
            if spot and spot.cost > 0:
                self.put(label, next((s for s in self.spots(label) if self._is_free(label, s)), spot))

    def put(self, label: int, spot: Spot | None) -> None:
        if label in self.claims:
            self._grid.remove(label, self.claims.pop(label))
        self.chosen[label] = spot
        if spot:
            self.claims[label] = self.claim(label, spot)
            self._grid.add(label, self.claims[label])

    def spots(self, label: int) -> list[Spot]:
        if label not in self._spots:
            kind, index, wrappings = self.requests[label]
            if kind == "edge":
                self._spots[label] = edge_spots(wrappings, [(a, b) for _, a, b in self.segments(index)])
            else:
                gap = _ARROW_GAP + 0.02 if index in self._pointed_at else EDGE_GAP + 0.02
                self._spots[label] = vertex_spots(wrappings, rays_at(self.layout, index), gap)
        return self._spots[label]

    def segments(self, edge: int) -> list[tuple[int, Position, Position]]:
        """The straight pieces of an edge between its bends and crossings, each with its dart."""
        path = self.layout.solution.embedded.paths[edge]
        return [(dart, a, b) for dart in path for a, b in pairwise(self.layout.dart_points(dart))]

    def holders(self, label: int, spot: Spot) -> tuple[Position, Position]:
        """The ends of the segment that the label hangs on, or twice its vertex."""
        kind, index, _ = self.requests[label]
        if kind == "node":
            return self.layout.points[index], self.layout.points[index]
        return self.segments(index)[spot.segment][1:]

    def anchor(self, label: int, spot: Spot) -> Position:
        (ax, ay), (bx, by) = self.holders(label, spot)
        return ax + spot.along * (bx - ax), ay + spot.along * (by - ay)

    def box(self, label: int, spot: Spot) -> Box:
        (x, y), em = self.anchor(label, spot), self.sizes.font
        left, top, right, bottom = spot.box
        return x + left * em, y + top * em, x + right * em, y + bottom * em

    def claim(self, label: int, spot: Spot) -> Box:
        """The box with the margin that no other label's may meet."""
        left, top, right, bottom = self._with_rim(label, spot)
        x, y = _BETWEEN_LABELS[0] * self.sizes.font, _BETWEEN_LABELS[1] * self.sizes.font
        return left - x, top - y, right + x, bottom + y

    def rivals(self, label: int, spot: Spot, margin: float = 0) -> list[int]:
        """The placed labels that are in the way, or within `margin` of that."""
        claim, claims = grown(self.claim(label, spot), margin), self.claims
        near = dict.fromkeys(self._grid.near(claim))
        return [other for other in near if other != label and boxes_meet(claim, claims[other])]

    def blockers(self, label: int, spot: Spot, margin: float = 0) -> Iterator[tuple[Obstacle, Box]]:
        """What else is in the way, each with the box that it would have to stay out of. Some come twice."""
        kind, index, _ = self.requests[label]
        box, em = grown(self._with_rim(label, spot), margin), self.sizes.font
        if kind == "node":
            vertex_gap, edge_gap = (max(spot.distance, 0.3) + _FOREIGN_VERTEX_GAP) * em, EDGE_GAP * em
        else:
            vertex_gap, edge_gap = self.sizes.radius + 0.2 * em, _FOREIGN_EDGE_GAP * em
        zones = {"node": grown(box, vertex_gap), "edge": grown(box, edge_gap), "arrow": grown(box, _ARROW_GAP * em)}
        covered = self.layout.points[index] if spot.plate else None
        for obstacle in self._obstacles.near(grown(box, max(vertex_gap, edge_gap))):
            what, whose, a, b, span = obstacle
            zone = zones[what]
            if not boxes_meet(span, zone):
                continue
            if (what, whose) == (kind, index):
                if kind == "node":
                    continue
                zone = grown(box, EDGE_GAP * em)
            if covered and (covered in (a, b) or (what, whose) == ("arrow", index)):
                continue
            if boxes_meet(span, zone) and line_meets(a, b, zone):
                yield obstacle, zone

    def _with_rim(self, label: int, spot: Spot) -> Box:
        """A plate also needs the rim in which arrowheads meet it."""
        box = self.box(label, spot)
        if not spot.plate:
            return box
        return grown(
            box, self.sizes.font * (ARROW_LENGTH + 0.1 if self.requests[label].owner in self._pointed_at else 0.1)
        )

    def _is_free(self, label: int, spot: Spot) -> bool:
        return not any(self.blockers(label, spot)) and not self.rivals(label, spot)

    def _push_in(self, label: int, depth: int, moved: set[int]) -> bool:
        if label not in self._open_spots:
            self._open_spots[label] = [spot for spot in self.spots(label) if not any(self.blockers(label, spot))]
        contested = []
        for spot in self._open_spots[label]:
            rivals = self.rivals(label, spot)
            if not rivals:
                self.put(label, spot)
                return True
            if len(rivals) == 1 and depth:
                contested.append((spot, rivals[0]))
        before = self.chosen[label]
        for spot, rival in contested:
            if rival not in moved:
                self.put(label, spot)
                if self._push_in(rival, depth - 1, moved | {rival}):
                    return True
                self.put(label, before)
                moved = moved | {rival} if depth < _PUSH_DEPTH else moved
        return False
