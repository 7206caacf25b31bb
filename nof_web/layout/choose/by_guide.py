"""The drawing that is closest to an earlier one, among those with the fewest faces.

Two pictures are compared by the pairs of vertices that *swap* their order, from left to right or from top to bottom.
Only a vertex that the user has put in its place is worth a further face.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import combinations, islice
from math import fsum

from nof_web.graph.embedded import Embedded
from nof_web.graph.plane import OUTER_FACE
from nof_web.layout.choose.candidates import Candidate, Drafter
from nof_web.layout.choose.earlier import Earlier
from nof_web.layout.choose.same_crossings import earlier_planarization
from nof_web.layout.choose.unchanged import as_it_is
from nof_web.layout.draft import Anchor
from nof_web.layout.geometry import Layout
from nof_web.layout.prepare.closest import Bearings
from nof_web.layout.prepare.face_choice import with_faces_like
from nof_web.layout.prepare.fitting import Fitting
from nof_web.layout.prepare.placement import Placement, straight_placement
from nof_web.layout.refine.bearings import bearing, deviation
from nof_web.solve.fixed import solve_fixed
from nof_web.solve.solution import Solution

# How firmly old edges keep their course, and those at held vertices. The second try lets some turn to save a bend.
_FIRMNESS = ((3, 18), (1, 2))
_BEND = 0.012  # what a bend costs, in swapped pairs per pair of vertices
_HELD = 1.0  # what it costs if a held vertex is on the opposite side of its neighbours
_WORTH_A_FACE = 0.3  # the half turns around its neighbours that a further face must save a held vertex
# How hard a vertex is drawn to its old place, per step; a step of an edge's length costs 4.
_PULL = 3
_HELD_PULL, _PULL_BESIDE_HELD = 150, 15  # the others must stand firm, or they would all follow the held one
_REPAIRS = 3  # that are drawn and compared
_STEPS = 40_000  # of each search for an embedding: tries times edges
_MOST_TRIES = 200
_FEW_EDGES = 300  # a larger graph gets one candidate per embedding
_SAMPLE = 80  # vertices, whose pairs stand for all


def closest_to(
    earlier: Earlier, solution: Solution, drafter: Drafter, meanwhile: Callable[[Layout], object] | None = None
) -> Candidate | Layout:
    """The best candidate, or the earlier drawing itself if no candidate has fewer faces.

    `meanwhile` gets the earlier drawing before the search, if that is still valid and only has too many faces.
    """
    same, extra = as_it_is(solution, earlier, drafter.options, drafter.monitor) or (None, 0)
    if same and not extra:
        return same
    if same and meanwhile:
        meanwhile(same)
    if (
        solution.embedded.crossings
        and not solution.embedded.kept
        and (as_before := _with_earlier_crossings(solution, earlier, drafter))
    ):
        return _best([as_before], len(as_before.faces), earlier, drafter)
    best = _best(_embeddings(solution, earlier, drafter), len(solution.faces), earlier, drafter)
    if (more := len(best.solution.faces) - len(solution.faces)) <= 0:
        return best
    if same and extra <= more:
        return replace(same, solution=_with_note_on_held(same.solution, extra))
    return replace(best, solution=_with_note_on_held(best.solution, more))


def _best(choices: Iterable[Solution], optimum: int, earlier: Earlier, drafter: Drafter) -> Candidate:
    pulls = dict.fromkeys(earlier.known, _PULL_BESIDE_HELD if earlier.held else _PULL)
    pulls.update(dict.fromkeys(earlier.held, _HELD_PULL))
    anchors = [Anchor(x / earlier.unit, y / earlier.unit, pulls.get(v, 0)) for v, (x, y) in enumerate(earlier.points)]
    rated: list[tuple[float, float, Candidate]] = []
    for choice in choices:
        embedded = choice.embedded
        is_small = embedded.plane.edge_count <= _FEW_EDGES and drafter.options.effort == "full"
        placements = [earlier.placement(embedded, *firmness) for firmness in _FIRMNESS[: 1 + is_small]]
        faces = with_faces_like(choice, placements[0], drafter.options)
        for placement in _with_sketch(placements, embedded, is_small) if embedded.sketch else placements:
            candidate = drafter(faces, placement, anchors, earlier.held)
            swaps, astray = _swaps(candidate, earlier), _astray(candidate, earlier)
            bends = candidate.bends_per_edge() * embedded.plane.edge_count
            rated.append((swaps + _HELD * astray + _BEND * bends, astray, candidate))
    rated.sort(key=lambda row: row[0])
    _, astray, optimal = next(row for row in rated if len(row[2].solution.faces) <= optimum)
    return optimal if astray - rated[0][1] < _WORTH_A_FACE else rated[0][2]


def _with_sketch(placements: list[Placement], embedded: Embedded, also_alone: bool) -> Iterator[Placement]:
    """A kept embedding wins: an edge that is new, or that the guide has in another order, follows the user's sketch.

    For that the sketch is turned as the guide is.
    """
    plane, guide, points = embedded.plane, placements[0], embedded.sketch or []
    turns = []
    for _ in range(4):
        turns.append(straight_placement(plane, points, 1, worth_bends=False))
        points = [(-y, x) for x, y in points]
    old = [dart for dart in range(len(plane.origin)) if guide.firmness[dart >> 1]]
    sketch = min(turns, key=lambda turn: fsum(deviation(bearing(*turn.way(d)), bearing(*guide.way(d))) for d in old))
    bearings = Bearings([bearing(*guide.way(dart)) for dart in range(len(plane.origin))], [1] * len(plane.origin))
    changed = {edge for edge, firmness in enumerate(guide.firmness) if not firmness}
    for around in plane.rotation:
        if bearings.misfit([dart for dart in around if guide.firmness[dart >> 1]]):
            changed.update(dart >> 1 for dart in around)
    for placement in placements:
        sources = [sketch if edge in changed else placement for edge in range(plane.edge_count)]
        lines = [source.lines[edge] for edge, source in enumerate(sources)]
        yield replace(placement, lines=lines, firmness=[source.firmness[edge] for edge, source in enumerate(sources)])
    if also_alone:
        yield sketch


def _with_note_on_held(solution: Solution, extra: int) -> Solution:
    faces = f"{extra} more non-orthogonal face{'s' * (extra != 1)}"
    return replace(solution, notes=(*solution.notes, f"Keeping the dragged vertices in their places costs {faces}."))


def _with_earlier_crossings(solution: Solution, earlier: Earlier, drafter: Drafter) -> Solution | None:
    """The count and its bound then hold for the earlier planarization, as it is embedded."""
    options, monitor = drafter.options, drafter.monitor
    embedded = None if options.constrained else earlier_planarization(solution.embedded, earlier, monitor)
    if not embedded:
        return None
    fitting = Fitting(
        replace(solution, embedded=embedded, faces=frozenset()), earlier.placement(embedded, *_FIRMNESS[0]), monitor
    )
    closest = fitting.closest() or fitting.as_given()
    found = solve_fixed(closest.embedded, replace(options, at_most=None), monitor)
    faces = min(closest.faces, found.faces, key=len)
    if options.at_most is not None and len(faces) > options.at_most:
        return None
    return replace(found, faces=faces, feasible=solution.feasible)


def _embeddings(solution: Solution, earlier: Earlier, drafter: Drafter) -> Iterator[Solution]:
    """Solutions with no more faces than `solution`, and one with more if a vertex is held."""
    embedded, options = solution.embedded, drafter.options
    if embedded.kept or options.constrained is not None or any(face != OUTER_FACE for face in embedded.plane.host_face):
        yield solution
        return
    fitting = Fitting(solution, earlier.placement(embedded, *_FIRMNESS[0]), drafter.monitor)
    closest = fitting.closest()
    if closest and fitting.is_optimal(closest):
        yield closest
        return
    tries = max(1, min(_MOST_TRIES, _STEPS // embedded.plane.edge_count) // (1 if options.effort == "full" else 8))
    yield fitting.approach(tries)
    if closest:
        yield from islice(fitting.repairs(closest, tries), _REPAIRS if embedded.plane.edge_count <= _FEW_EDGES else 1)
        if earlier.held and (options.at_most is None or len(closest.faces) <= options.at_most):
            yield closest


def _swaps(candidate: Candidate, earlier: Earlier) -> float:
    """The share of the pairs within a part that swap, in the mean of both axes."""
    before, after, known = earlier.points, candidate.points(), set(earlier.known)
    swapped = pairs = 0
    for draft in candidate.drafts:
        vertices = [v for v in draft.part.vertices if v in known]
        for axis in 0, 1:
            sample = [(before[v][axis], after[v][axis]) for v in vertices[:: 1 + len(vertices) // _SAMPLE]]
            swapped += sum([(a - c) * (b - d) < 0 for (a, b), (c, d) in combinations(sample, 2)])
            pairs += len(sample) * (len(sample) - 1) // 2
    return swapped / max(1, pairs)


def _astray(candidate: Candidate, earlier: Earlier) -> float:
    """By how many half turns the worst held vertex has moved around its neighbours, in the mean."""
    after, turns = candidate.points(), {v: list[float]() for v in earlier.held}
    embedded = candidate.solution.embedded
    for (u, v), path in zip(embedded.graph.ends, embedded.paths):
        for end in {u, v}.intersection(turns) if path and u != v else ():
            old, new = (bearing(at[v][0] - at[u][0], at[v][1] - at[u][1]) for at in (earlier.points, after))
            turns[end].append(deviation(old, new) / 180)
    return max((fsum(own) / len(own) for own in turns.values() if own), default=0)
