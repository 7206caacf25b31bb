"""Choosing how to draw a graph with crossings, by one score.

A *candidate* is a planarization with a face set and an outer face. Each is drawn roughly, which takes a few percent of
the time of a polished drawing and tells its stress almost exactly. No candidate has more faces than the solver's.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice
from math import fsum, log, sqrt
from random import Random

from nof_web.graph.planarization.variants import CrossedBlock
from nof_web.graph.plane import OUTER_FACE, PlaneGraph
from nof_web.layout.compact.cages import with_cages
from nof_web.layout.compact.rectangles import first_figure
from nof_web.layout.figure import Figure
from nof_web.layout.prepare.face_choice import with_fewer_bends
from nof_web.layout.prepare.parts import Part, split_into_parts
from nof_web.layout.prepare.pendants import rehung
from nof_web.layout.refine.closeness import Closeness
from nof_web.layout.shape.tamassia import orthogonal_shape
from nof_web.layout.untangle.fan_search import aim_fans
from nof_web.layout.untangle.outer_face import shallowest_faces
from nof_web.layout.untangle.rims import rims
from nof_web.layout.untangle.turning import Turning
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.embeddings.best import best_embedding
from nof_web.solve.problem import hubs_of, minimal
from nof_web.solve.solution import Solution

# The score is a sum of logarithms, so each weight says how many percent of the others one percent of its own is worth.
_STRESS = 1.3
_LENGTH = 0.5
_AREA = 0.3
_BENDS = 1.5
_CROSSINGS = 1.7
_CUT = 0.8  # the bends that a free edge loses in the polish
_FEW = 5  # is added to the counts of bends and crossings, so that the first ones do not outweigh everything

_TRIED_EDGES = 1_200  # in all outer faces of one planarization together
_OUTER_FACES = (2, 6)  # the fewest and the most that are tried
_FIRST_ROUNDS = 2  # of aiming the fans; each further outer face starts from that result and gets one round
_AIMING_STEPS = 200_000
_VARIANT_EDGES = 900  # in all other planarizations together
_MOST_VARIANTS = 8
_HOPELESS = 0.3  # how far behind a planarization must be for its other outer faces not to be tried
_MORE_CROSSINGS = 1.25  # the factor from which a planarization is not worth solving
_MOST_PARTS = 4


@dataclass(frozen=True, order=True)
class _Candidate:
    score: float
    solution: Solution = field(compare=False)


def can_untangle(solution: Solution, options: Options) -> bool:
    """Whether there are crossings, and the face set and the embedding are ours to choose."""
    embedded = solution.embedded
    return (
        embedded.crossings > 0
        and not (embedded.kept or embedded.sketch)
        and options.constrained is None
        and options.effort == "full"
        and all(face == OUTER_FACE for face in embedded.plane.host_face)
    )


def untangled(solution: Solution, options: Options, monitor: Monitor) -> Solution:
    """The best candidate. The components with the most crossings are chosen for, one after the other."""
    parts = sorted(split_into_parts(solution), key=lambda part: part.solid_count - len(part.vertices))
    for part in parts[:_MOST_PARTS]:
        if part.solid_count < len(part.vertices):
            solution = _Chooser(part, options, monitor).best(solution)
    return solution


class _Chooser:
    """Chooses for one component, which is known by its first vertex."""

    def __init__(self, part: Part, options: Options, monitor: Monitor) -> None:
        self.options, self.monitor = options, monitor
        self.vertices = part.vertices[: part.solid_count]
        self.vertex, self.closeness = part.vertices[0], Closeness(part)

    def best(self, solution: Solution) -> Solution:
        count = min(max(_TRIED_EDGES // solution.embedded.plane.edge_count, _OUTER_FACES[0]), _OUTER_FACES[1])
        best = min(self._candidates(solution, count))
        for variant in self._variants(solution):
            for candidate in self._candidates(variant, _OUTER_FACES[0]):
                best = min(best, candidate)
                if candidate.score > best.score + _HOPELESS:
                    break
        return best.solution

    def _variants(self, solution: Solution) -> Iterator[Solution]:
        """Solutions of other planarizations, with no more faces."""
        embedded, options, random = solution.embedded, self.options, Random(0)
        count = min(_VARIANT_EDGES // embedded.plane.edge_count, _MOST_VARIANTS)
        if not count or options.time_limit or options.method != "auto":
            return
        block = CrossedBlock(embedded, self.vertices)
        if not block.is_simple:  # parallel edges are to stay side by side
            return
        for rim in islice(rims(len(block.number), block.ends, random, self.monitor), count):
            other = block.variant(embedded, rim, random, self.monitor)
            if other.crossings + _FEW > (embedded.crossings + _FEW) * _MORE_CROSSINGS:
                continue
            found = best_embedding(other, replace(options, at_most=None), self.monitor)
            if (
                len(found.faces) <= len(solution.faces)
                and found.proved >= solution.proved
                and can_untangle(found, options)
            ):
                yield with_fewer_bends(replace(found, feasible=solution.feasible))

    def _part_of(self, solution: Solution) -> Part:
        return next(part for part in split_into_parts(solution) if part.vertices[0] == self.vertex)

    def _candidates(self, solution: Solution, count: int) -> Iterator[_Candidate]:
        """One for each of the `count` best outer faces, with the fans aimed for it."""
        part, whole = self._part_of(solution), solution.embedded.plane
        darts = [2 * part.edges[walk[0] >> 1] + (walk[0] & 1) for (walk,) in part.plane.walks]  # one for each face
        own = {face for face, dart in enumerate(darts) if whole.face[dart] in solution.faces}
        elsewhere = [
            walk[0]
            for face in solution.faces
            for walk in whole.walks[face]
            if whole.component[whole.origin[walk[0]]] != whole.component[self.vertex]
        ]
        # If other components share a non-orthogonal outer face, it costs nothing and has to stay so.
        is_shared = any(whole.face[dart] == OUTER_FACE for dart in elsewhere)
        outer_faces = [f for f in shallowest_faces(part.plane, part.solid_count) if f in own or not is_shared]
        turning = Turning(part.plane, part.solid_count, own, self.monitor)
        for i, outer in enumerate(outer_faces[:count]):
            self.monitor.report("layout")
            turning.set_outer(outer)
            aim_fans(turning, 1 if i else _FIRST_ROUNDS, _AIMING_STEPS // (1 + i))
            faces = turning.faces if outer in turning.faces or not is_shared else own
            plane = PlaneGraph(whole.rotation, [*(dart for dart in whole.outline if dart >= 0), darts[outer]])
            chosen = frozenset(plane.face[dart] for dart in (*elsewhere, *(darts[face] for face in faces)))
            plane, chosen = rehung(plane, chosen, len(solution.embedded.graph.vertices))
            if not solution.proved:
                chosen = frozenset(minimal(hubs_of(plane), chosen))
            found = replace(solution, embedded=replace(solution.embedded, plane=plane), faces=chosen)
            yield _Candidate(self._score(self._part_of(found)), found)

    def _score(self, part: Part) -> float:
        shape = orthogonal_shape(part, self.options.slants == "shortcuts", self.monitor)
        figure = first_figure(part, with_cages(part, shape))
        figure.drop_straight_bends()
        xs, ys = figure.xs, figure.ys
        terms = (
            (_STRESS, self.closeness.stress(figure)),
            (_LENGTH, fsum(sqrt((xs[a] - xs[b]) ** 2 + (ys[a] - ys[b]) ** 2) for a, b in figure.segments())),
            (_AREA, figure.area()),
            (_BENDS, _FEW + _lasting_bends(figure)),
            (_CROSSINGS, _FEW + figure.vertex_count - figure.solid_count),
        )
        return round(fsum(weight * log(value) for weight, value in terms), 6)


def _lasting_bends(figure: Figure) -> float:
    """About how many bends the polish will leave: it can cut a corner of a free edge that ends in no crossing."""
    bends = 0.0
    for route, free in zip(figure.routes, figure.free):
        is_cut = free and len(route) > 2 and max(route[0], route[-1]) < figure.solid_count
        bends += len(route) - 2 - _CUT * is_cut
    return bends
