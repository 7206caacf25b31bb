"""How much certificates confirm, and how long `nof verify` takes beside the solver. Times are CPU times."""

from __future__ import annotations

import time
from collections.abc import Iterator
from typing import NamedTuple

from benchmarks.cases import Case, Cases
from benchmarks.report import Row
from nof_web import draw, examine, minimize

CHECK_OVER_SOLVE = 10


class Run(NamedTuple):
    faces: int
    bound: int
    checked: int
    solving: float
    checking: float


def rows(cases: Cases) -> Iterator[Row]:
    for name, share in (("sketches", 0.95), ("networks", 0.7)):
        runs = list(map(_run, cases[name]))
        counted = [run for run in runs if run.faces]
        confirmed = sum(run.checked == run.faces for run in counted)
        measured = f"{confirmed} of the {len(counted)} that need a face, {confirmed / len(counted):.1%}"
        yield Row(
            f"Certificates of `{name}`: optimum confirmed",
            measured,
            f"≥ {share:.0%}",
            confirmed >= share * len(counted),
        )
        yield _time(name, runs)
    for name in ("triangulations", "large"):
        runs = list(map(_run, cases[name]))
        worst = min(run.checked / run.bound for run in runs)
        measured = (
            f"{sum(run.checked for run in runs) / sum(run.bound for run in runs):.4f} in all, {worst:.4f} at worst"
        )
        yield Row(f"Certificates of `{name}`: share of the solver's bound", measured, "≥ 0.98", worst >= 0.98)
        yield _time(name, runs)


def _run(case: Case) -> Run:
    drawing = draw(case.graph, embedding=case.embedding, certify=True).to_json()
    start = time.process_time()
    minimize(case.graph, embedding=case.embedding)
    solved = time.process_time()
    verdict = examine(drawing)
    checked = time.process_time()
    if verdict.faults or verdict.checked_bound > (case.best_known or drawing["non_orthogonal_faces"]):
        raise SystemExit(f"{case.name}: {verdict}")
    return Run(
        drawing["non_orthogonal_faces"], drawing["lower_bound"], verdict.checked_bound, solved - start, checked - solved
    )


def _time(name: str, runs: list[Run]) -> Row:
    solving, checking = sum(run.solving for run in runs), sum(run.checking for run in runs)
    measured = f"{checking:.1f} s, {checking / solving:.1f} of the solver's time"
    return Row(f"Verifying `{name}`", measured, f"≤ {CHECK_OVER_SOLVE}", checking <= CHECK_OVER_SOLVE * solving)
