"""Choosing among face sets of one size the one that promises the fewest bends.

A face with fewer than four sides needs a bend, unless one of its edges is free to be slanted. So a face of F is
swapped for a neighbouring one whenever every hub stays within four residual edges and fewer such faces are left.
"""

from __future__ import annotations

from collections.abc import Container, Sequence
from dataclasses import replace

from nof_web.graph.plane import PORTS, PlaneGraph
from nof_web.layout.figure import GIANT
from nof_web.layout.prepare.placement import Placement
from nof_web.options import Options
from nof_web.solve.pins import problem_of
from nof_web.solve.problem import Hub, minimal
from nof_web.solve.solution import Solution

_SMALL_FACE = 10  # the cost of a corner that a face lacks
_RESIDUAL = 2  # of a residual edge
_WAS_SLANTED = 20  # more of that, if an earlier drawing has it slanted
_ROUNDS = 3


def with_faces_like(solution: Solution, placement: Placement, options: Options) -> Solution:
    """A solution with the same embedding and no more faces, in which the edges that were slanted tend to be free."""
    if options.constrained is not None or not solution.faces:
        return solution
    plane, slanted = solution.embedded.plane, placement.slanted_edges()
    problem = problem_of(solution.embedded, options)
    if slanted and not problem.slanted:
        faces = faces_like(problem.hubs(), {plane.face[2 * edge + end] for edge in slanted for end in (0, 1)})
        if len(faces) <= len(solution.faces):
            solution = replace(solution, faces=frozenset(faces))
    return solution if options.pins else with_fewer_bends(solution, set(slanted))


def faces_like(hubs: Sequence[Hub], wanted: set[int]) -> set[int]:
    """A feasible face set from which none can be dropped, with as much of `wanted` as a greedy choice gets."""
    return minimal(hubs, wanted.union(*[hub.faces for hub in hubs if not hub.is_met_by(wanted)]), last=wanted)


def with_fewer_bends(solution: Solution, slanted: Container[int] = ()) -> Solution:
    """A solution with the same embedding and no more faces. The edges `slanted` should be free."""
    choice = _Choice(solution.embedded.plane, set(solution.faces), slanted)
    for _ in range(_ROUNDS):
        if not [face for face in sorted(choice.faces) if face in choice.faces and choice.swap(face)]:
            break
    for face in sorted(choice.faces):
        choice.toggle(face)
        if choice.overloaded(face):
            choice.toggle(face)
    return replace(solution, faces=frozenset(choice.faces))


class _Choice:
    def __init__(self, plane: PlaneGraph, faces: set[int], slanted: Container[int]) -> None:
        self.plane, self.faces, self.slanted = plane, set[int](), slanted
        self.darts = [[dart for walk in walks for dart in walk] for walks in plane.walks]
        self.residual_degree = [len(around) for around in plane.rotation]
        self.lacking = [PORTS - len(darts) for darts in self.darts]  # corners, less one for each free edge
        for face in faces:
            self.toggle(face)

    def toggle(self, face: int) -> int:
        """Put `face` into F or take it out. Return the change of cost."""
        plane, faces, lacking = self.plane, self.faces, self.lacking
        step = 1 if face in faces else -1
        faces.add(face)
        change = 0
        for dart in self.darts[face]:
            other = plane.face[dart ^ 1]
            if other in faces and (other != face or dart & 1):
                self.residual_degree[plane.origin[dart]] += step
                self.residual_degree[plane.origin[dart ^ 1]] += step
                change += step * (_RESIDUAL * (other != face) + _WAS_SLANTED * (dart >> 1 in self.slanted))
                for side in face, other:
                    change += _SMALL_FACE * (max(0, lacking[side] + step) - max(0, lacking[side]))
                    lacking[side] += step
        if step > 0:
            faces.remove(face)
        return change

    def overloaded(self, face: int) -> list[int]:
        origin = self.plane.origin
        return [origin[d] for d in self.darts[face] if self.residual_degree[origin[d]] > PORTS]

    def swap(self, face: int) -> bool:
        """Put a better face in the place of `face`, if there is one."""
        loss = self.toggle(face)
        hubs = self.overloaded(face)
        if any(len(self.plane.rotation[v]) > GIANT for v in hubs[:3]):
            hubs = []
        at_hubs = [{self.plane.face[d] for d in self.plane.rotation[v]} for v in hubs[:3]]
        for other in sorted(set.intersection(*at_hubs) - self.faces - {face}) if hubs else ():
            if loss + self.toggle(other) < 1 and all(self.residual_degree[v] <= PORTS for v in hubs):
                return True
            self.toggle(other)
        self.toggle(face)
        return False
