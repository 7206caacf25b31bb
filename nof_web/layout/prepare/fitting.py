"""From a placement to the solutions that are closest to it, among those with no more faces than the solver's.

The closest embedding of all is tried first, and usually needs no further face. Otherwise two searches lead to a
compromise: the smallest rearrangements of that embedding which save the extra faces, and the rearrangements of the
solver's embedding that bring it closer at no cost.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise
from math import fsum

from nof_web.graph.plane import PlaneGraph
from nof_web.layout.prepare.closest import Bearings, closest_rotation
from nof_web.layout.prepare.face_choice import faces_like
from nof_web.layout.prepare.placement import Placement
from nof_web.layout.prepare.rearrangements import Change, rearrangements
from nof_web.layout.refine.bearings import bearing
from nof_web.layout.shape.preferred_angles import dart_weights
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.anytime.method import best_faces
from nof_web.solve.problem import hubs_of, minimal
from nof_web.solve.solution import Solution

_GUESS = 0.01  # the weight of a dart whose direction is only a guess
_TRUNK = 6  # the weight of a dart that leads to more than a small tree
_MOST_STEPS = 3_000  # that are looked at in one embedding
_LEAST_GAIN = 1.0  # in weighted degrees
_QUICK, _THOROUGH = Options(effort="quick"), Options()

Rotation = Sequence[Sequence[int]]


class Fitting:
    """`solution` has a free embedding, with its components side by side."""

    def __init__(self, solution: Solution, placement: Placement, monitor: Monitor) -> None:
        self.solution, self.placement, self.monitor = solution, placement, _Silent(monitor)
        self.plane = plane = solution.embedded.plane
        weights = dart_weights(plane)
        self.bearings = Bearings(
            _bearings(plane, placement),
            [
                min(_TRUNK, weight, weights[d ^ 1]) * placement.firmness[d >> 1] or _GUESS
                for d, weight in enumerate(weights)
            ],
        )
        # The darts whose faces should be in F: those that were slanted, or else those that are free now.
        free = (edge for edge in range(plane.edge_count) if plane.is_free(edge, solution.faces))
        edges = placement.slanted_edges() if placement.is_drawing else free
        self.slanted = [2 * edge + end for edge in edges for end in (0, 1)]
        self.tries = 0  # the face sets that may still be looked for

    def closest(self) -> Solution | None:
        """The closest embedding with its best faces, which may be too many. None if it would undo a crossing."""
        rotation = closest_rotation(self.plane, self.bearings)
        return self._solved(rotation, self.slanted, _THOROUGH if self.placement.is_drawing else _QUICK)

    def as_given(self) -> Solution:
        """The solver's embedding with its best faces, and with the outer face of the placement."""
        found = self._solved(self.plane.rotation, self.slanted, _QUICK)
        assert found
        return found

    def is_optimal(self, solution: Solution) -> bool:
        return len(solution.faces) <= len(self.solution.faces)

    def repairs(self, start: Solution, tries: int) -> Iterator[Solution]:
        """Optimal solutions that differ little from `start`, which has too many faces; the nearest first."""
        self.tries, waiting = tries, [start]
        for current in waiting:
            plane, better = current.embedded.plane, None
            for _, change in sorted(islice(rearrangements(plane), _MOST_STEPS), key=lambda step: step[0]):
                if self.tries <= 0:
                    return
                if found := self._after(current, change, len(current.faces) - 1):
                    if self.is_optimal(found):
                        yield found
                    elif not better:
                        better = found
                        break
            waiting += [better] if better else []

    def approach(self, tries: int) -> Solution:
        """The solver's solution, rearranged step by step for as long as that brings it closer and costs no face."""
        self.tries, current, misfit = tries, self.solution, self.bearings.misfit
        refused: set[tuple[int, ...]] = set()
        while self.tries > 0:
            plane = current.embedded.plane
            now = [misfit(around) for around in plane.rotation]
            changes = [
                change for _, change in islice(rearrangements(plane), _MOST_STEPS) if any(now[v] for v in change)
            ]
            gains = [fsum([now[v] - misfit(around) for v, around in change.items()]) for change in changes]
            touched: set[int] = set()  # steps that share no vertex stay possible after each other, as a rule
            for gain, change in sorted(zip(gains, changes), key=lambda pair: -pair[0]):
                name = tuple(dart for around in change.values() for dart in around)
                if gain > _LEAST_GAIN and self.tries > 0 and name not in refused and touched.isdisjoint(change):
                    if found := self._after(current, change, len(current.faces)):
                        current = found
                        touched.update(change)
                    else:
                        refused.add(name)
            if not touched:
                break
        plane = current.embedded.plane
        return self._with_outlines(plane, _marks(plane, current.faces))

    def _after(self, current: Solution, change: Change, most: int) -> Solution | None:
        plane = current.embedded.plane
        if all(_is_same_cycle(around, plane.rotation[v]) for v, around in change.items()):
            return None
        self.tries -= 1
        rotation = [change.get(v, around) for v, around in enumerate(plane.rotation)]
        marks = [dart for dart in range(len(plane.origin)) if plane.is_free(dart >> 1, current.faces)]
        return self._solved(rotation, marks, _QUICK, most)

    def _solved(self, rotation: Rotation, hint: list[int], effort: Options, most: int | None = None) -> Solution | None:
        """The embedding with few faces, at best those of the darts `hint`. None if it needs more than `most`."""
        try:
            plane = PlaneGraph(rotation)
        except ValueError:  # two steps that were each possible got in each other's way
            return None
        after = plane.next_around
        if any(after[after[b]] != a ^ 1 for path in self.solution.embedded.paths for a, b in pairwise(path)):
            return None
        # Each component gets an outer face of its own here. Those that need faces later share one of them.
        own = [plane.face_count + component for component in plane.component]
        hubs = [hub._replace(faces=tuple(face or own[hub.vertex] for face in hub.faces)) for hub in hubs_of(plane)]
        shared = max(0, len({own[hub.vertex] for hub in hubs}) - 1)
        name = [face or own[v] for face, v in zip(plane.face, plane.origin)]
        goal = (len(self.solution.faces) if most is None else most) + shared
        faces = faces_like(hubs, {name[dart] for dart in hint})
        if len(faces) > goal:
            faces = min(
                faces, best_faces(hubs, effort, self.monitor, goal=None if most is None else goal).faces, key=len
            )
        if most is not None and len(faces) > goal:
            return None
        return self._with_outlines(plane, [dart for dart, face in enumerate(name) if face in faces])

    def _with_outlines(self, plane: PlaneGraph, marks: list[int]) -> Solution:
        """Turn outward the face of each component that is outside in the placement. `marks` are the darts of F."""
        marked, needy = set(marks), {plane.component[plane.origin[dart]] for dart in marks}
        ranked = sorted(
            (len(needy) > 1 and walk[0] in marked, self.placement.area(walk), len(walk), walk[0])
            for walks in plane.walks
            for walk in walks
        )
        chosen = PlaneGraph(plane.rotation, [dart for *_, dart in ranked])
        faces = frozenset(minimal(hubs_of(chosen), {chosen.face[dart] for dart in marks}))
        return replace(self.solution, embedded=replace(self.solution.embedded, plane=chosen), faces=faces)


def _marks(plane: PlaneGraph, faces: Iterable[int]) -> list[int]:
    return [dart for face in faces for walk in plane.walks[face] for dart in walk]


def _is_same_cycle(one: Sequence[int], other: Sequence[int]) -> bool:
    at = other.index(one[0]) if one else 0
    return list(one) == [*other[at:], *other[:at]]


def _bearings(plane: PlaneGraph, placement: Placement) -> list[float]:
    """A dart without a direction, such as that of a loop, points into the widest angle at its vertex."""
    ways = [placement.way(dart) for dart in range(len(plane.origin))]
    wanted = [bearing(*way) for way in ways]
    for around in (plane.rotation[v] for v in {v for v, way in zip(plane.origin, ways) if not any(way)}):
        taken = sorted(wanted[dart] for dart in around if any(ways[dart])) or [0]
        width, start = max((b - a, a) for a, b in pairwise([*taken, taken[0] + 360]))
        for dart in around:
            if not any(ways[dart]):
                wanted[dart] = (start + width / 2) % 360
    return wanted


class _Silent(Monitor):
    """Lets the user cancel, but keeps the counts of trial embeddings to itself."""

    def __init__(self, monitor: Monitor) -> None:
        super().__init__()
        self._monitor = monitor

    def report(self, phase: str, done: float | None = None, best: int | None = None, bound: int | None = None) -> None:
        self._monitor.report("layout")
