"""Choosing F in one given embedding, by the method that the options ask for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from nof_web.errors import TooWideError
from nof_web.graph.collector import collector_paused
from nof_web.graph.embedded import Embedded
from nof_web.graph.layers import connected, whole
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.anytime.budget import ROUNDS
from nof_web.solve.anytime.method import best_faces
from nof_web.solve.bounds.cost_sharing import split_bound
from nof_web.solve.decision import decide
from nof_web.solve.pins import problem_of
from nof_web.solve.problem import Answer, Hub, Problem, hubs_of, minimal
from nof_web.solve.ptas import approximate
from nof_web.solve.solution import Solution
from nof_web.solve.tables.engine import Stopped
from nof_web.solve.tables.noose_tables import optimum

CUT_SHORT = {
    "sphere-cut": "The exact method was stopped before it finished, so these faces come from a short search.",
    "ptas": "The PTAS was stopped before it finished, so these faces come from a short search, with no guarantee.",
}


@collector_paused()
def solve_fixed(embedded: Embedded, options: Options, monitor: Monitor) -> Solution:
    """A face that is pinned as slanted costs nothing: where it is used, it raises the count and the bound alike."""
    problem = problem_of(embedded, options)
    try:
        answer, method = _answer(problem, problem.hubs(), options, monitor)
    except TooWideError as error:
        advice = "a larger --epsilon, or --method auto" if options.method == "ptas" else "--method auto or search"
        if options.at_most is not None and options.method == "auto":
            advice = "a larger --max-states"
        raise TooWideError(f"{error}; try {advice}") from None
    faces = answer.faces
    if problem.slanted:
        faces = minimal(hubs_of(problem.plane, problem.constrained), faces | problem.slanted, last=faces)
    notes = (CUT_SHORT[options.method],) if options.method in CUT_SHORT and method == "search" else ()
    bound = answer.bound + len(faces & problem.slanted)
    return Solution(embedded, frozenset(faces), bound, method, answer.verdict(options.at_most), notes)


def _answer(problem: Problem, hubs: Sequence[Hub], options: Options, monitor: Monitor) -> tuple[Answer, str]:
    method = options.method
    if method == "auto" and options.decomposition != "auto":
        method = "sphere-cut"
    if options.at_most is not None and method in ("auto", "sphere-cut"):
        return decide(problem, hubs, options.at_most, options, monitor)
    if method in ("auto", "search"):
        return best_faces(hubs, options, monitor, goal=options.at_most), "anytime" if method == "auto" else method
    quick = replace(options, effort="quick")
    fallback = best_faces(hubs, quick, monitor) if options.time_limit else None
    try:
        if method == "ptas":
            faces, bound = approximate(problem, hubs, options, monitor)
            if bound < len(faces):
                bound = max(bound, split_bound(hubs, ROUNDS, monitor))
            return Answer(faces, bound), method
        faces = optimum(problem, whole(connected(problem.plane)), hubs, options, monitor)
    except Stopped:
        return fallback or best_faces(hubs, quick, monitor), "search"
    return Answer(faces, len(faces)), method
