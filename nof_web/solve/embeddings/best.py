"""The fewest non-orthogonal faces over all embeddings of a planar graph."""

from __future__ import annotations

import time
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

    Tables that are cut off leave nothing. So under a time limit a quick run comes first, then the usual one, and then
    one that takes all the time that is left. The best of each is kept.
    """
    if (
        not options.time_limit
        or monitor.deadline is None
        or options.method == "sphere-cut"
        or options.effort == "quick"
    ):
        return _best_planarization(embedded, options, monitor)
    start, usual = time.perf_counter(), replace(options, time_limit=None)
    best = _best_planarization(embedded, replace(usual, effort="quick"), monitor)
    last_start = monitor.deadline - (time.perf_counter() - start)  # no run can be cut much shorter than a quick one
    for attempt in (usual, options):
        if best.proved or monitor.should_stop() or time.perf_counter() > last_start:
            break
        found = _best_planarization(best.embedded, attempt, monitor)
        if found.embedded.crossings == best.embedded.crossings:
            bound = max(best.lower_bound, found.lower_bound)
            best = replace(min(found, best, key=lambda solution: len(solution.faces)), lower_bound=bound)
        elif not monitor.should_stop():
            best = found
    return best


def _best_planarization(embedded: Embedded, options: Options, monitor: Monitor) -> Solution:
    """If the best embedding makes two edges touch where they crossed, that crossing goes, and we solve again."""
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
    bound = tables.bound
    if gaps := tables.gaps:
        hubs = hubs_of(plane, constrained)
        allowance = 0 if options.time_limit else sum(gaps)  # what the anytime method has already failed to close
        if feasible := all(hub.is_met_by(faces) for hub in hubs):
            faces = minimal(hubs, faces)
        if not feasible or (len(faces) > bound + allowance and not monitor.should_stop()):
            faces = best_faces(hubs, options, Relay(monitor, bound), start=faces).faces
    return Solution(replace(embedded, plane=plane), frozenset(faces), bound, "spqr+anytime" if gaps else "spqr")
