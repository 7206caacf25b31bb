"""Solving beside HiGHS. Our time includes reading the embedding off the positions; HiGHS gets its model for free."""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from benchmarks.cases import Case, Cases
from benchmarks.peers import HighsRun, run_highs
from benchmarks.report import Row
from nof_web import Monitor, Options, Result, minimize
from nof_web.graph.embedding.embed import embed

PROOF_SECONDS = 30  # what HiGHS is given for a proof
ANYTIME_SECONDS = 10
SHORTER_LIMITS = 3, 10
EASY, HARD = 80, 200  # vertices up to which HiGHS proves a triangulation, and up to which we must


def rows(cases: Cases) -> Iterator[Row]:
    dense, large = cases["triangulations"], cases["large"]
    easy = [case for case in dense if (case.optimum is not None if case.best_known else case.size <= EASY)]
    totals: list[tuple[float, float]] = []
    yield _proofs("`sketches`", cases["sketches"], totals)
    yield _proofs("`triangulations` with an optimum", easy, totals)
    ours, theirs = (sum(times) for times in zip(*totals))
    yield Row("Proving both sets", f"{ours / theirs:.3f} of HiGHS's time", "≤ 0.035", ours <= 0.035 * theirs)
    yield from (_hard_proof(case) for case in dense if case.size <= HARD and case not in easy)
    yield from _long_runs([case for case in dense if case.size > HARD])
    yield from (_growing_limit(case) for case in dense if case.size == HARD)
    yield from _anytime(dense + large)
    largest = [replace(max(group, key=lambda case: case.size), embedding="any") for group in (dense, large)]
    yield _longest("The largest of each set, any embedding", [_ours(case, ANYTIME_SECONDS)[1] for case in largest])


def _ours(case: Case, time_limit: float | None = None) -> tuple[Result, float]:
    start = time.perf_counter()
    result = minimize(case.graph, embedding=case.embedding, time_limit=time_limit)
    return result, time.perf_counter() - start


def _theirs(case: Case, time_limit: float) -> HighsRun:
    return run_highs(embed(case.graph, Options(case.embedding), Monitor()).plane, time_limit)


def _proofs(title: str, cases: list[Case], totals: list[tuple[float, float]]) -> Row:
    ours, theirs, proved = 0.0, 0.0, 0
    for case in cases:
        (result, seconds), peer = _ours(case), _theirs(case, 4 * PROOF_SECONDS)
        if result.lower_bound > peer.faces or peer.lower_bound > result.non_orthogonal_faces:
            raise SystemExit(f"{case.name}: {result} contradicts {peer}")
        ours, theirs, proved = ours + seconds, theirs + peer.seconds, proved + result.proved
    totals.append((ours, theirs))
    measured = f"{proved} of {len(cases)} proved in {ours:.2f} s; HiGHS {theirs:.2f} s; ratio {ours / theirs:.3f}"
    return Row(f"Proving {title}", measured, "all proved", proved == len(cases))


def _hard_proof(case: Case) -> Row:
    (result, seconds), peer = _ours(case, PROOF_SECONDS), _theirs(case, PROOF_SECONDS)
    measured = (
        f"{result.non_orthogonal_faces}, bound {result.lower_bound}, in {seconds:.1f} s; "
        f"HiGHS {peer.faces}, bound {peer.lower_bound}, in {peer.seconds:.1f} s"
    )
    return Row(f"Proving `{case.name}`", measured, f"proved in {PROOF_SECONDS} s", result.proved)


def _long_runs(cases: list[Case]) -> Iterator[Row]:
    results = {case.name: _ours(case, PROOF_SECONDS)[0] for case in cases}
    gap, name = max((result.non_orthogonal_faces / result.lower_bound, name) for name, result in results.items())
    title = f"Larger `triangulations`, {PROOF_SECONDS} s each: faces over our bound"
    yield Row(title, f"{gap:.4f} at worst, on `{name}`", "≤ 1.025", gap <= 1.025)


def _growing_limit(case: Case) -> Row:
    limits = (*SHORTER_LIMITS, PROOF_SECONDS)
    results = [_ours(case, limit)[0] for limit in limits]
    measured = "; ".join(f"{result.non_orthogonal_faces}, bound {result.lower_bound}" for result in results)
    met = all(
        later.non_orthogonal_faces <= result.non_orthogonal_faces and later.lower_bound >= result.lower_bound
        for result, later in pairwise(results)
    )
    return Row(f"`{case.name}` in {', '.join(map(str, limits))} s", measured, "never worse", met)


def _anytime(cases: list[Case]) -> Iterator[Row]:
    results, times = zip(*(_ours(case, ANYTIME_SECONDS) for case in cases))
    faces = [result.non_orthogonal_faces for result in results]
    peers = [_theirs(case, ANYTIME_SECONDS).faces for case in cases]
    title = f"`triangulations` and `large`, {ANYTIME_SECONDS} s each"
    known = sum(case.best_known or min(ours, peer) for case, ours, peer in zip(cases, faces, peers))
    reference = "the best known" if all(case.best_known for case in cases) else "the better of the two"
    yield Row(f"{title}: faces", f"{sum(faces) / known:.4f} of {reference}", "≤ 1.01", sum(faces) <= 1.01 * known)
    worse = sum(ours > peer for ours, peer in zip(faces, peers))
    measured = f"{worse} of {len(cases)}; in all {sum(faces) / sum(peers):.3f} of its faces"
    yield Row(f"{title}: worse than HiGHS", measured, "none", not worse)
    gaps = [count / max(result.lower_bound, 1) for count, result in zip(faces, results)]
    measured = f"{sum(faces) / sum(result.lower_bound for result in results):.3f} in all, {max(gaps):.3f} at worst"
    yield Row(f"{title}: faces over our bound", measured, "≤ 1.08", max(gaps) <= 1.08)
    yield _longest(title, times)


def _longest(title: str, times: Sequence[float]) -> Row:
    allowed = 1.1 * ANYTIME_SECONDS
    return Row(f"{title}: longest run", f"{max(times):.2f} s", f"≤ {allowed:g} s", max(times) <= allowed)
