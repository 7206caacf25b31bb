"""Choosing among embeddings with as few non-orthogonal faces the one that draws best, when the choice is ours.

Any face of a connected graph can be the outer one, and pendant pieces can follow it there.
"""

from __future__ import annotations

from dataclasses import replace

from nof_web.graph.plane import OUTER_FACE, PORTS, PlaneGraph
from nof_web.layout.prepare.parts import split_into_parts
from nof_web.layout.prepare.pendants import rehung
from nof_web.layout.shape.tamassia import outer_face_costs
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.problem import hubs_of, minimal
from nof_web.solve.solution import Solution

_CANDIDATES = 4  # of the longest faces; those at the residual edges of the busiest hub are tried as well
_MOST_EDGES = 400  # beyond this, the outer face hardly matters
_DARTS_PER_BEND = 4.0  # how much longer an outer face must be to be worth a bend


def with_best_embedding(solution: Solution, options: Options, monitor: Monitor) -> Solution:
    embedded, plane = solution.embedded, solution.embedded.plane
    if embedded.kept or any(face != OUTER_FACE for face in plane.host_face):
        return solution
    faces = solution.faces
    if len(plane.walks[OUTER_FACE]) == 1 and plane.face_count > 1 and plane.edge_count <= _MOST_EDGES:
        chosen = PlaneGraph(plane.rotation, [_best_outline(solution, options.slants == "shortcuts", monitor)])
        plane, faces = chosen, frozenset(chosen.face[plane.walks[face][0][0]] for face in faces)
    plane, faces = rehung(plane, faces, len(embedded.graph.vertices))
    if not solution.proved:
        faces = frozenset(minimal(hubs_of(plane), faces))
    return replace(solution, embedded=replace(embedded, plane=plane), faces=faces)


def _best_outline(solution: Solution, shortcuts: bool, monitor: Monitor) -> int:
    """A dart of the face that is best outside: one that saves bends, and has much of the graph on or in it."""
    part = next(part for part in split_into_parts(solution) if part.edges)
    plane = part.plane
    sizes = [len(walks[0]) for walks in plane.walks]
    faces = sorted(range(plane.face_count), key=lambda face: -sizes[face])[:_CANDIDATES]
    busiest = max(plane.rotation, key=lambda around: len({plane.face[dart] for dart in around}))
    if len(busiest) > PORTS:
        faces += [plane.face[dart] for dart in busiest if not part.free[dart >> 1]]
    faces = list(dict.fromkeys(faces))
    costs = outer_face_costs(part, faces, shortcuts, monitor)
    _, best = min((cost - sizes[face] / _DARTS_PER_BEND, face) for cost, face in zip(costs, faces))
    return plane.walks[best][0][0]  # the part has all edges, so it numbers them alike
