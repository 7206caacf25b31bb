"""The paper's exact algorithm: the table engine on a sphere-cut decomposition, with a leaf per edge."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator, Sequence
from typing import NamedTuple

from nof_web.errors import InputError, TooWideError
from nof_web.graph.layers import Subgraph, vertex_face_search
from nof_web.graph.plane import PlaneGraph
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.decompositions.ratcatcher import greedy_decomposition, ratcatcher_decomposition
from nof_web.solve.decompositions.series_parallel import series_parallel_decomposition
from nof_web.solve.decompositions.spherecut import SphereCut, bfs_decomposition
from nof_web.solve.problem import Hub, Problem, independent_parts
from nof_web.solve.tables.engine import AT_MOST_FOUR, BLANK, Leaf, Program, Tables, edge_leaf, stop_if_asked
from nof_web.solve.tables.exact import Exact
from nof_web.solve.tables.plan import predicted_work, scope_of
from nof_web.solve.tables.pruning import MonotonePruner

CHEAP, CHEAP_PER_EDGE = 5_000, 100  # predicted work that is not worth looking for a better decomposition
STEPS_PER_ROW = 25  # of the memory budget; joins that take more would not end in reasonable time
ROOTS = 12  # the further faces from which a BFS is tried
RATCATCHER_EDGES = 600  # the most for which it is called unasked; m edges take it about m³ / 5 steps


class _Candidate(NamedTuple):
    decomposition: SphereCut
    work: float


def paper_tables(decomposition: SphereCut, constrained: Container[int], monitor: Monitor, max_states: int) -> Tables:
    """All tables just as the paper defines them, for inspection: nothing is left out and nothing is pruned.

    The paper's entry for a row is `len(tables.choice(row, node).faces)`, as it also counts the faces on the noose.
    """
    plane = decomposition.plane
    leaves = [edge_leaf(plane, edge) for edge in range(plane.edge_count)]
    vertex_costs = {v: AT_MOST_FOUR for v in range(plane.vertex_count) if v in constrained}
    return Tables(Program(leaves, decomposition.merges, vertex_costs), monitor, max_states)


def optimum(problem: Problem, part: Subgraph, hubs: Sequence[Hub], options: Options, monitor: Monitor) -> set[int]:
    """The fewest faces for `hubs`, whose edges all lie in `part` of the problem's connected graph.

    Unless a method or a decomposition asks for nooses, a tree over the hubs is taken where that is cheaper.
    Raises a TooWideError that gives the width, or Stopped.
    """
    if not hubs:
        return set()
    constrained = dict.fromkeys([hub.vertex for hub in hubs], AT_MOST_FOUR)
    leaves = [_leaf(problem.plane, edge, constrained) for edge in part.edges]
    scopes = [scope_of(leaf.faces, [v for v in leaf.vertices if v in constrained]) for leaf in leaves]
    max_steps = STEPS_PER_ROW * options.max_states + CHEAP_PER_EDGE * 20 * len(leaves)
    may_leave_nooses = options.method != "sphere-cut" and options.decomposition == "auto"
    tried: list[_Candidate] = []
    for decomposition in decompositions(part.plane, options, monitor, lambda: min(c.work for c in tried)):
        tried.append(_Candidate(decomposition, predicted_work(scopes, decomposition.merges, monitor)))
        stop_if_asked(monitor)
        if tried[-1].work <= CHEAP + CHEAP_PER_EDGE * len(leaves):
            break
        if may_leave_nooses and len(tried) == 1:
            faces = _by_hubs(hubs, tried[0].work, max_steps, options, monitor)
            if faces is not None:
                return faces
    best = min(tried, key=lambda candidate: candidate.work)
    face_costs = {**dict.fromkeys(problem.slanted, 0), **dict.fromkeys(problem.orthogonal)}
    program = Program(leaves, best.decomposition.merges, constrained, face_costs)
    try:
        if best.work > 100 * max_steps:
            raise TooWideError(f"the tables need more than {options.max_states:,} rows")
        tables = Tables(program, monitor, options.max_states, MonotonePruner(program, monitor), max_steps)
    except TooWideError as error:
        raise TooWideError(
            f"the sphere-cut decomposition has width {best.decomposition.width()}, and {error}"
        ) from None
    return tables.choice().faces - problem.slanted


def _leaf(plane: PlaneGraph, edge: int, constrained: Container[int]) -> Leaf:
    matters = edge < plane.edge_count and any(end in constrained for end in plane.ends(edge))
    return edge_leaf(plane, edge) if matters else BLANK


def _by_hubs(hubs: Sequence[Hub], rival: float, max_steps: int, options: Options, monitor: Monitor) -> set[int] | None:
    """None if this is no cheaper than the work `rival`, or too wide."""
    parts = [Exact(part, monitor) for part in independent_parts(hubs)]
    for exact in parts:
        exact.replan()
    if max(exact.plan.work for exact in parts) > min(rival, 10 * max_steps):
        return None
    try:
        return {f for exact in parts for f in exact.tables(options.max_states, max_steps).choice().faces}
    except TooWideError:
        return None


def decompositions(
    plane: PlaneGraph, options: Options, monitor: Monitor, at_stake: Callable[[], float] = lambda: 5e6
) -> Iterator[SphereCut]:
    """The one that is asked for, or else all that may be worth a try, the cheapest to build first.

    `at_stake` tells the work along the best one so far.
    """
    kind = options.decomposition
    if kind in ("auto", "bfs"):
        yield bfs_decomposition(plane)
    if kind in ("auto", "series-parallel"):
        if decomposition := series_parallel_decomposition(plane):
            yield decomposition
            return
        if kind != "auto":
            raise InputError("the graph is not series-parallel; try another decomposition")
    if kind == "auto":
        yield greedy_decomposition(plane, monitor)
        for roots in _other_roots(plane):
            stop_if_asked(monitor)
            yield bfs_decomposition(plane, roots)
    edges = plane.edge_count
    if kind == "ratcatcher" or (kind == "auto" and edges <= RATCATCHER_EDGES and edges**3 < 5 * at_stake()):
        yield ratcatcher_decomposition(plane, monitor)


def _other_roots(plane: PlaneGraph) -> Iterator[list[int]]:
    """Darts at vertices of evenly spread depths, one per component."""
    layer = vertex_face_search(plane).layer
    by_depth = [sorted(members, key=layer.__getitem__) for members in plane.components if plane.rotation[members[0]]]
    for i in range(1, ROOTS + 1):
        yield [plane.rotation[members[(len(members) - 1) * i // ROOTS]][0] for members in by_depth]
