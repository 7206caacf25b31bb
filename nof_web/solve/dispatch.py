"""From a graph and options to a solution: choose the embedding, then the method."""

from __future__ import annotations

from dataclasses import replace

from nof_web.errors import InputError, TooWideError
from nof_web.graph.embedded import Embedded
from nof_web.graph.embedding.embed import embed
from nof_web.graph.model import Graph
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.anytime.method import best_faces
from nof_web.solve.embeddings.best import best_embedding
from nof_web.solve.fixed import CUT_SHORT, solve_fixed
from nof_web.solve.pins import constrained_vertices, problem_of
from nof_web.solve.problem import Answer, hubs_of, minimal
from nof_web.solve.solution import Solution

WIND_UP_SECONDS_PER_EDGE = 2e-5  # from stopped tables to an embedding and its faces


def solve(graph: Graph, options: Options, monitor: Monitor) -> Solution:
    """Find an embedding and a smallest face set for it, with a proved lower bound."""
    monitor.limit(options.time_limit)
    constrained_vertices(graph, options)  # an unknown name is reported before any long work
    embedded = embed(graph, options, monitor)
    if embedded.kept:
        return solve_fixed(embedded, options, monitor)
    if options.pins:
        raise InputError("pins need a kept embedding: give the graph positions, and use --embedding keep")
    if monitor.deadline is not None:
        monitor.deadline -= WIND_UP_SECONDS_PER_EDGE * embedded.plane.edge_count
    if options.at_most is not None and options.method == "auto" and options.decomposition == "auto":
        solution = _decide_free(embedded, options, monitor)
    else:
        solution = _solve_free(embedded, options, monitor)
    return replace(solution, feasible=_answer(solution).verdict(options.at_most))


def drawable(solution: Solution, options: Options, monitor: Monitor) -> Solution:
    """Extend a solution of the starred problem, which may overload the other vertices, to one that can be drawn.

    The bound stays that of the starred problem.
    """
    plane = solution.embedded.plane
    if options.constrained is None or not plane.overloaded(solution.faces):
        return solution
    problem = problem_of(solution.embedded, replace(options, constrained=None))
    given = problem.slanted | solution.faces
    more = best_faces(
        problem._replace(slanted=given).hubs(), replace(options, method="auto", at_most=None, time_limit=None), monitor
    )
    faces = minimal(hubs_of(plane), given | more.faces, last=solution.faces)
    note = f"The constrained vertices alone need {len(solution.faces)} of the faces; a drawing must serve all vertices."
    return replace(solution, faces=frozenset(faces), notes=(*solution.notes, note))


def _solve_free(embedded: Embedded, options: Options, monitor: Monitor) -> Solution:
    """The SPQR tables choose the embedding and prove the bound. A fixed-embedding method then runs on their choice."""
    options = replace(options, at_most=None)
    inexact = options.method in ("ptas", "search")
    try:
        best = best_embedding(
            embedded, replace(options, method="auto", time_limit=None) if inexact else options, monitor
        )
    except TooWideError as error:
        raise TooWideError(f"{error}; try --method auto") from None
    if monitor.should_stop():
        is_cut_short = options.method in CUT_SHORT and not best.proved
        return replace(best, notes=(CUT_SHORT[options.method],)) if is_cut_short else best
    if not inexact and options.decomposition == "auto":
        return best
    fixed = solve_fixed(best.embedded, options, monitor)
    notes = best.notes + fixed.notes
    if fixed.method == "ptas" and not best.proved:
        notes += ("The guarantee of the PTAS holds for the embedding that was chosen, which may not be the best.",)
    return replace(fixed, lower_bound=best.lower_bound, notes=notes)


def _decide_free(embedded: Embedded, options: Options, monitor: Monitor) -> Solution:
    """Spend more and more until `at_most` is settled: a quick look, the usual budget, a large one, and exact tables."""
    usual = replace(options, at_most=None)
    best = best_embedding(embedded, replace(usual, effort="quick", time_limit=None), monitor)
    for attempt in (usual, options, replace(options, method="sphere-cut")):
        if _answer(best).verdict(options.at_most) is not None or monitor.should_stop():
            break
        try:
            found = best_embedding(embedded, attempt, monitor)
        except TooWideError as error:
            raise TooWideError(f"{_answer(best).range()}, but {error}; try a larger --max-states") from None
        if _answer(found).verdict(options.at_most) is not None or _gap(found) < _gap(best):
            best = found
    return best


def _answer(solution: Solution) -> Answer:
    return Answer(set(solution.faces), solution.lower_bound)


def _gap(solution: Solution) -> int:
    return len(solution.faces) - solution.lower_bound
