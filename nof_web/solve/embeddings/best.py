"""The fewest non-orthogonal faces over all embeddings of a planar graph."""

from __future__ import annotations

from dataclasses import replace

from nof_web.graph.collector import collector_paused
from nof_web.graph.embedded import Embedded
from nof_web.graph.planarization.crossings import uncross
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.anytime.method import best_faces
from nof_web.solve.embeddings.block_cut import solve_blocks
from nof_web.solve.embeddings.nesting import nest
from nof_web.solve.embeddings.relaxation import Relay
from nof_web.solve.pins import constrained_vertices
from nof_web.solve.problem import hubs_of, minimal
from nof_web.solve.solution import Solution


def best_embedding(embedded: Embedded, options: Options, monitor: Monitor) -> Solution:
    """An embedding and a face set for it, with a lower bound that holds for all embeddings.

    If the best embedding of a planarization makes two edges touch where they crossed, that crossing goes, and the new
    planarization is solved in turn.
    """
    while True:
        solution = _best_of_plane(embedded, options, monitor)
        embedded = uncross(solution.embedded) if embedded.crossings else solution.embedded
        if embedded is solution.embedded:
            return solution


@collector_paused()
def _best_of_plane(embedded: Embedded, options: Options, monitor: Monitor) -> Solution:
    constrained = constrained_vertices(embedded.graph, options)
    tables = solve_blocks(embedded.plane, constrained, options, monitor)
    plane, faces = nest(tables)
    needs = [optimum for optimum in tables.optimum if optimum]
    bound = sum(needs) - max(len(needs) - 1, 0)
    if gaps := tables.gaps:
        hubs = hubs_of(plane, constrained)
        allowance = 0 if options.time_limit else sum(gaps)  # what the anytime method has already failed to close
        if feasible := all(hub.is_met_by(faces) for hub in hubs):
            faces = minimal(hubs, faces)
        if not feasible or (len(faces) > bound + allowance and not monitor.should_stop()):
            faces = best_faces(hubs, options, Relay(monitor, bound), start=faces).faces
    return Solution(replace(embedded, plane=plane), frozenset(faces), bound, "spqr")
