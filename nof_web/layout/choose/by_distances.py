"""The drawing whose distances are most like the graph's, among those with the fewest faces.

A rough drawing is relaxed to less stress, the optimal solution closest to that is drawn, and so on in turns. The
relaxation also points arrows along the flow and draws the members of a group together. One score picks the best.
"""

from __future__ import annotations

from collections import Counter
from math import fsum, sqrt

from nof_web.graph.model import Position
from nof_web.graph.plane import OUTER_FACE, PORTS
from nof_web.layout.choose.arrows import Arrows, arrows_of
from nof_web.layout.choose.candidates import Candidate, Drafter
from nof_web.layout.prepare.face_choice import with_faces_like
from nof_web.layout.prepare.fitting import Fitting
from nof_web.layout.prepare.placement import straight_placement
from nof_web.place.distances import Distances
from nof_web.solve.solution import Solution

# The score is the stress, and these on top.
_AREA = 0.015  # a square unit per vertex
_SPRAWL, _USUAL_AREA = 0.015, 3  # as much again for each beyond the usual ones; only that keeps the search going
_BENDS = 0.22  # a bend per edge
_SYMMETRY = 0.03  # is taken off if the vertices are their own mirror image
_TREE_BY_RULE = 0.012  # is taken off for the first drawing of a forest, which has straight trunks and balanced forks
_AGAINST_FLOW = 1.0  # all arrows pointing back
_SCATTERED = 0.5  # all groups having strangers between their members

_COMB_AREA = 0.7  # the share of the area for which the branches of a path all go to one side
_FIRMNESS = 3.0  # with which a shape follows the relaxed positions
_ELONGATED = 0.4  # from 0 for a disc to 1 for a line: a placement that is longer is laid along an axis
_TRIES = 3  # to repair an embedding that needs too many faces
_APPROACH_TRIES = 8  # to bring the last one closer if that fails, for a diagram or from a stress of `_BAD`
_BAD = 0.2
# A round gains in proportion to the flaws that are left, less each time, and takes time in proportion to the edges. So
# it is made if the flaws exceed a bar, which starts at the first pair and rises by the second: flat, and per edge.
_FIRST_BAR, _BAR_RISE = (0.02, 0.001), (0.03, 0.002)
_MOST_ROUNDS = 5
_DIAGRAM_EFFORT = 3  # times the rounds, under a bar that rises so much slower, if there is a flow or a group
_MOST_CROSSINGS = 12  # beyond which a shape that follows a placement takes too many bends
_MOST_EDGES = 400  # of a graph that is relaxed. A larger one still follows its flow


def most_natural(solution: Solution, drafter: Drafter) -> Candidate:
    """`solution` is the first candidate, and the only one if the user has a say in its embedding."""
    embedded, options = solution.embedded, drafter.options
    plane, arrows = embedded.plane, arrows_of(embedded, options)
    first = drafter(solution, arrows=arrows)
    is_diagram = bool(arrows or embedded.graph.groups)
    is_free = not embedded.kept and options.constrained is None and all(f == OUTER_FACE for f in plane.host_face)
    if not is_free or plane.edge_count < 2 or all(draft.is_by_formula for draft in first.drafts):
        return first
    if not arrows and (options.effort == "quick" or plane.edge_count > _MOST_EDGES):
        return first
    if embedded.crossings > _MOST_CROSSINGS and not is_diagram:  # `untangled` has chosen
        return first
    return _Search(first, arrows, drafter).best(_DIAGRAM_EFFORT if is_diagram else 1)


class _Search:
    def __init__(self, first: Candidate, arrows: Arrows | None, drafter: Drafter) -> None:
        self.first, self.arrows, self.drafter = first, arrows, drafter
        self.plane = plane = first.solution.embedded.plane
        graph = first.solution.embedded.graph
        self.groups = [members for members in graph.all_members() if len(members) > 1]
        self.solid_count = len(graph.vertices)
        self.distances = None
        if plane.edge_count <= _MOST_EDGES and drafter.options.effort == "full":
            self.distances = Distances(plane.vertex_count, map(plane.ends, range(plane.edge_count)), self.groups)

    def best(self, effort: int) -> Candidate:
        best = last = self.first
        least, flaws = self._score(best)
        least -= _TREE_BY_RULE * (self.plane.face_count == 1)
        start, rise = (flat + per_edge * self.plane.edge_count for flat, per_edge in (_FIRST_BAR, _BAR_RISE))
        for turn in range(effort * _MOST_ROUNDS if self.distances else 1):
            if flaws < (start + rise * turn) / effort and (turn or not self.arrows):
                break
            if found := self._closest_to(self._positions(last, turn), last.solution, is_urgent=flaws > _BAD):
                last, score = found, self._score(found)
                if score[0] < least:
                    best, (least, flaws) = found, score
        return self._as_comb(best) if self.plane.face_count == 1 and effort == 1 else best

    def _as_comb(self, best: Candidate) -> Candidate:
        """A tree that is mostly one straight path takes less room with all its branches on one side."""
        points = best.points()
        for axis in 0, 1:
            ((line, count),) = Counter(point[axis] for point in points).most_common(1)
            if 3 * count >= 2 * len(points) and max(map(len, self.plane.rotation)) < PORTS:
                folded = [(point[1 - axis], abs(point[axis] - line)) for point in points]
                comb = self._closest_to(folded, best.solution, is_urgent=False)
                return comb if comb and comb.area() <= _COMB_AREA * best.area() else best
        return best

    def _positions(self, last: Candidate, turn: int) -> list[Position]:
        """With a flow, every third round starts afresh from layers, and the very first takes them as they are."""
        arrows, distances = self.arrows, self.distances
        if not arrows:
            assert distances
            return _along_an_axis(distances.relaxed(last.points(), turn))
        points = last.points() if turn % 3 else arrows.layers(turn // 3)
        if distances and turn:
            points = distances.relaxed(points, turn, arrows.pieces, arrows.ahead)
        return arrows.in_order_of_file(points)

    def _closest_to(self, points: list[Position], solution: Solution, is_urgent: bool) -> Candidate | None:
        placement = straight_placement(self.plane, points, _FIRMNESS, worth_bends=bool(self.arrows))
        fitting = Fitting(solution, placement, self.drafter.monitor)
        closest = fitting.closest()
        if closest and not fitting.is_optimal(closest):
            closest = next(fitting.repairs(closest, _TRIES), None)
        if not closest and (is_urgent or self.arrows or self.groups):
            closest = fitting.approach(_APPROACH_TRIES)
        if not closest:
            return None
        return self.drafter(with_faces_like(closest, placement, self.drafter.options), placement, arrows=self.arrows)

    def _score(self, candidate: Candidate) -> tuple[float, float]:
        """The score, and the part of it that a good drawing does without."""
        points, area = candidate.points(), candidate.area() / self.plane.vertex_count
        flaws = _SPRAWL * max(0, area - _USUAL_AREA) + (self.distances.stress(points) if self.distances else 0)
        if self.arrows:
            flaws += _AGAINST_FLOW * self.arrows.disorder(points)
        if self.groups:
            flaws += _SCATTERED * fsum(self._scatter(members, points) for members in self.groups) / len(self.groups)
        rest = _AREA * min(area, _USUAL_AREA) + _BENDS * candidate.bends_per_edge()
        return flaws + rest - _SYMMETRY * candidate.is_symmetric(), flaws

    def _scatter(self, members: list[int], points: list[Position]) -> float:
        """0 if the box around the members of each component holds no other vertex of it, and else from 0.5 to 1."""
        strangers, own = 0, set(members)
        for component in {self.plane.component[v] for v in members}:
            vertices = [v for v in self.plane.components[component] if v < self.solid_count]
            (left, *_, right), (top, *_, bottom) = (
                sorted(2 * values) for values in zip(*(points[v] for v in vertices if v in own))
            )
            others = (points[v] for v in vertices if v not in own)
            strangers += sum(left <= x <= right and top <= y <= bottom for x, y in others)
        return strangers and 0.5 + 0.5 * strangers / (strangers + len(members))


def _along_an_axis(points: list[Position]) -> list[Position]:
    """Turn a long placement so that it lies level. A diagonal one would be drawn as a staircase."""
    mid_x, mid_y = (fsum(values) / len(points) for values in zip(*points))
    points = [(x - mid_x, y - mid_y) for x, y in points]
    # The squares of the points as complex numbers add up to twice the direction of the long axis.
    real, imaginary = fsum([x * x - y * y for x, y in points]), fsum([2 * x * y for x, y in points])
    size = sqrt(real * real + imaginary * imaginary)
    if size <= _ELONGATED * fsum([x * x + y * y for x, y in points]) or not imaginary:
        return points
    cos, sin = real + size, imaginary
    return [((x * cos + y * sin) / size, (y * cos - x * sin) / size) for x, y in points] if cos > 0 else points
