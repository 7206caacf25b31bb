"""Deciding whether h faces are enough, in 2^O(h) · n time.

Only faces at hubs are worth choosing, so the graph can be cut down to G', which the vertices of those faces induce.
Each hub touches a chosen face, and each vertex of G' lies within one layer of a hub. So if h faces are enough, G' has
at most 4h + 2 layers. A deeper G' is rejected at once, and any other has a narrow decomposition.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from nof_web.errors import TooWideError
from nof_web.graph.layers import Subgraph, connected, induced, vertex_face_search
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.anytime.method import best_faces
from nof_web.solve.bounds.cost_sharing import split_bound
from nof_web.solve.problem import Answer, Hub, Problem, greedy
from nof_web.solve.tables.engine import Stopped
from nof_web.solve.tables.noose_tables import optimum

SHALLOW = 2  # so few layers make tables of constant size


class Reduction(NamedTuple):
    """G' and its outer layers. Each of its components is peeled on its own."""

    part: Subgraph
    layers: list[int]  # per vertex of `part`

    @property
    def depth(self) -> int:
        return max(self.layers, default=0)

    @property
    def bound(self) -> int:
        """The least h that this depth does not rule out."""
        return (self.depth + 1) // 4


def reduction(problem: Problem, hubs: Sequence[Hub]) -> Reduction:
    plane, joined = problem.plane, connected(problem.plane)
    faces = {plane.face[dart] for hub in hubs for dart in plane.rotation[hub.vertex]}
    vertices = sorted({plane.origin[dart] for face in faces for walk in plane.walks[face] for dart in walk})
    part = induced(joined, vertices, vertex_face_search(joined))
    return Reduction(part, [max(layer, 1) for layer in vertex_face_search(part.plane).layer])


def decide(problem: Problem, hubs: Sequence[Hub], h: int, options: Options, monitor: Monitor) -> tuple[Answer, str]:
    """An answer with at most h faces or with a bound above h, unless time runs out; and the method that gave it.

    With the method "auto", a G' that is not shallow goes to the anytime method first, which settles most values of h
    with no tables at all. Raises a TooWideError if h lies between the bounds and the tables do not fit.
    """
    reduced = reduction(problem, hubs)
    bound = reduced.bound - len(problem.slanted)
    if bound > h:
        return Answer(greedy(hubs), max(bound, split_bound(hubs, 0, monitor))), "layers"
    answer = None
    if options.method == "auto" and options.decomposition == "auto" and reduced.depth > SHALLOW:
        answer = best_faces(hubs, options, monitor, goal=h)
        if answer.verdict(h) is not None or monitor.should_stop():
            return answer, "anytime"
    try:
        faces = optimum(problem, reduced.part, hubs, options, monitor)
    except Stopped:
        return answer or best_faces(hubs, options, monitor), "search"
    except TooWideError as error:
        answer = answer or best_faces(hubs, replace(options, method="search"), monitor, goal=h)
        if answer.verdict(h) is None:
            raise TooWideError(f"{answer.range()}, but {error}") from None
        return answer, "bounds"
    return Answer(faces, len(faces)), "sphere-cut"
