"""How much a drawing with a kept embedding resembles its sketch, and how much a small edit changes it.

Both compare the order of all pairs of vertices from left to right and from top to bottom. A pair is *swapped* along an
axis if the two pictures have it in strictly opposite orders. Unrelated pictures swap almost half of the pairs.
"""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from statistics import mean, median

from benchmarks.cases import Cases
from benchmarks.report import Row
from nof_web import draw
from nof_web.graph.embedding.left_right import planar_rotation
from nof_web.graph.model import Edge, Graph, Position

EDITED_SIZES = range(15, 61)  # vertices
MOST_EDITS = 150  # per set
JUMP = 0.2  # the share of swapped pairs from which a picture is hard to recognise


def rows(cases: Cases) -> Iterator[Row]:
    to_sketch, after_edit = [], []
    for case in cases["sketches"]:
        graph, before = case.graph, draw(case.graph).layout.points
        to_sketch.append(swapped([vertex.position or (0, 0) for vertex in graph.vertices], before))
        gone = random.Random(case.size).randrange(len(graph.edges))
        edited = replace(graph, edges=[edge for i, edge in enumerate(graph.edges) if i != gone])
        after_edit.append(swapped(before, draw(edited).layout.points))
    for title, shares in ("between a sketch and its drawing", to_sketch), ("by deleting an edge", after_edit):
        yield Row(f"Pairs swapped {title}", f"mean {mean(shares):.1%}, median {median(shares):.1%}", "")
    yield from _guided_rows(cases)
    yield _readable_row(cases)


def _guided_rows(cases: Cases) -> Iterator[Row]:
    for name, planar in ("networks", True), ("nonplanar", False):
        fitting = [case for case in cases[name] if case.size in EDITED_SIZES]
        fresh, guided, optimal = [], [], True
        for case in fitting[:: 1 + len(fitting) // MOST_EDITS]:
            if edited := with_one_more_edge(case.graph, case.size, planar):
                before, anew = draw(case.graph, embedding="any"), draw(edited, embedding="any")
                after = draw(edited, embedding="any", like=before)
                fresh.append(swapped(list(before.positions.values()), list(anew.positions.values())))
                guided.append(swapped(list(before.positions.values()), list(after.positions.values())))
                optimal &= after.non_orthogonal_faces <= anew.non_orthogonal_faces
        title, jumps = f"Pairs swapped by adding an edge, `{name}`", mean(share > JUMP for share in guided)
        yield Row(f"{title}, drawn afresh", f"mean {mean(fresh):.1%}", "")
        measured = f"mean {mean(guided):.1%}, over {JUMP:.0%} in {jumps:.1%} of {len(guided)} cases"
        if planar:
            target = f"≤ 6%, over {JUMP:.0%} in ≤ 10%, at the optimum"
            yield Row(f"{title}, with `like`", measured, target, mean(guided) <= 0.06 and jumps <= 0.1 and optimal)
        else:
            yield Row(f"{title}, with `like`", measured, "")


def _readable_row(cases: Cases) -> Row:
    fitting, shares = [case for case in cases["networks"] if case.size in EDITED_SIZES], []
    for case in fitting[:: 1 + 3 * len(fitting) // MOST_EDITS]:
        if edited := with_one_more_edge(case.graph, case.size, planar=True):
            before = draw(case.graph, goal="readable")
            after = draw(edited, goal="readable", like=before)
            shares.append(swapped(list(before.positions.values()), list(after.positions.values())))
    jumps = mean(share > JUMP for share in shares)
    measured = f"mean {mean(shares):.1%}, over {JUMP:.0%} in {jumps:.1%} of {len(shares)} cases"
    target, met = f"≤ 6%, over {JUMP:.0%} in ≤ 10%", mean(shares) <= 0.06 and jumps <= 0.1
    return Row("The same for `networks` under the goal `readable`", measured, target, met)


def with_one_more_edge(graph: Graph, seed: int, planar: bool) -> Graph | None:
    """The graph with a random edge between two vertices that had none. None if each would make it not `planar`."""
    count, adjacent = len(graph.vertices), set(map(frozenset, graph.ends))
    pairs = [pair for pair in combinations(range(count), 2) if frozenset(pair) not in adjacent]
    random.Random(seed * len(graph.edges)).shuffle(pairs)
    allowed = (pair for pair in pairs if not planar or planar_rotation(count, [*graph.ends, pair]))
    return next((replace(graph, edges=[*graph.edges, Edge(*pair)]) for pair in allowed), None)


def swapped(one: Sequence[Position], other: Sequence[Position]) -> float:
    pairs = combinations(zip(one, other), 2)
    return mean((p[axis] - q[axis]) * (r[axis] - s[axis]) < 0 for (p, r), (q, s) in pairs for axis in (0, 1))
