"""The table of an R-node.

Its skeleton has one embedding up to a flip, so the table engine solves it along a sphere-cut decomposition, with the
children's tables at the leaves. That is the paper's method, and the fastest for a small skeleton. A large one falls
into independent pieces. Each goes to the engine in a planned order, or else to `relaxation`.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from nof_web.errors import TooWideError
from nof_web.graph.spqr.tree import NO_EDGE
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.decompositions.spherecut import MergeTree, SphereCut, bfs_decomposition
from nof_web.solve.embeddings.cut_vertices import HUB
from nof_web.solve.embeddings.edge_tables import INDIFFERENT, Record, real_edge, record_handicap
from nof_web.solve.embeddings.records import NOTHING, Step, cheapest, state_handicap
from nof_web.solve.embeddings.relaxation import is_faithful, relaxed
from nof_web.solve.embeddings.skeleton import Outcome, Skeleton
from nof_web.solve.problem import hub_at
from nof_web.solve.tables.descriptors import Packing
from nof_web.solve.tables.engine import (
    AT_MOST_FOUR,
    NO_COST,
    Leaf,
    Program,
    Pruner,
    Row,
    Stopped,
    Tables,
    edge_leaf,
    stop_if_asked,
)
from nof_web.solve.tables.exact import MAX_WHOLE, hub_leaves
from nof_web.solve.tables.noose_tables import STEPS_PER_ROW, decompositions
from nof_web.solve.tables.plan import HOPELESS, elimination_plan, greedy_plan, predicted_work, scope_of, sweep_plan
from nof_web.solve.tables.pruning import MonotonePruner

SMALL, SMALL_STEPS = 40, 20_000  # edges that matter, and what we spend on their first decomposition
STEPS = {"quick": 20_000, "full": 3_000_000}  # for the wide pieces of one skeleton
STEPS_PER_EDGE = 500
WORTH_PLANNING = 200_000  # predicted steps from which a better decomposition is looked for
BEAM = 5


@dataclass(frozen=True, slots=True)
class RigidTable:
    skeleton: Skeleton
    outcomes: Sequence[Outcome]  # the first has all that is open
    step: Step  # a row's source is a row of the first outcome, and whether the skeleton is flipped

    def records(self, row: Row) -> list[Record]:
        """A record for each edge of the skeleton, before any flip."""
        faces, found = set[int](), dict[int, Record]()
        for i, outcome in enumerate(self.outcomes):
            more_faces, more_records = outcome.trace(() if i else row)
            faces |= more_faces
            found |= more_records
        bits = [face in faces for face in self.skeleton.plane.face]
        return [
            found.get(e) or list(table.rows)[2 * bits[2 * e] + bits[2 * e + 1]]  # a plain edge has four, in order
            for e, table in enumerate(self.skeleton.tables)
        ]


def rigid_table(skeleton: Skeleton, options: Options, monitor: Monitor) -> RigidTable:
    """Raises a TooWideError only for the method "sphere-cut"."""
    outcomes = _outcomes(skeleton, options, monitor)
    rest = sum([outcome.rows[()] for outcome in outcomes[1:]])
    offers = [(row, cost + rest, (row, False)) for row, cost in outcomes[0].rows.items()]
    if skeleton.parent_edge == NO_EDGE:
        step = cheapest([(row[0] if row else NOTHING, cost, source) for row, cost, source in offers], state_handicap)
    else:
        flipped = [((row[1], row[0], *row[2:]), cost, (row, True)) for row, cost, _ in offers]
        step = cheapest(offers + flipped, record_handicap)
    return RigidTable(skeleton, outcomes, step)


def _outcomes(skeleton: Skeleton, options: Options, monitor: Monitor) -> list[Outcome]:
    if len(skeleton.edges) <= (skeleton.parent_edge != NO_EDGE):
        return [_idle(skeleton)]
    try:
        if options.method == "sphere-cut":
            return [_exactly(skeleton, options, monitor)]
        if len(skeleton.edges) <= SMALL:
            roots = None if skeleton.parent_edge == NO_EDGE else [2 * skeleton.parent_edge]
            program = _along_nooses(skeleton, bfs_decomposition(skeleton.plane, roots))
            return [_outcome(Tables(program, monitor, options.max_states, Pruner(), SMALL_STEPS), skeleton.edges)]
    except TooWideError:
        if options.method == "sphere-cut":
            raise
    except Stopped:
        pass
    return _piece_by_piece(skeleton, options, monitor)


def _idle(skeleton: Skeleton) -> Outcome:
    """No edge cares which faces are in F."""
    faces = skeleton.open_faces
    rows = INDIFFERENT.rows if faces else {(NOTHING,) * len(skeleton.open_vertices): 0}
    return Outcome(rows, lambda row: ({face for face, bit in zip(faces, row) if bit}, {}))


def _exactly(skeleton: Skeleton, options: Options, monitor: Monitor) -> Outcome:
    """Along the decomposition that promises the least work."""
    candidates: list[tuple[float, int, Program, SphereCut]] = []
    for decomposition in decompositions(skeleton.plane, replace(options, decomposition="auto"), monitor):
        program = _along_nooses(skeleton, decomposition)
        candidates.append(
            (predicted_work(_scopes(program), program.merges, monitor), len(candidates), program, decomposition)
        )
        if candidates[-1][0] <= WORTH_PLANNING + STEPS_PER_EDGE * len(skeleton.edges):
            break
    work, _, program, decomposition = min(candidates)
    steps = STEPS_PER_ROW * options.max_states + STEPS_PER_EDGE * len(skeleton.edges)
    try:
        return _outcome(_pruned(program, work, steps, options, monitor), skeleton.edges)
    except TooWideError as error:
        where = f"the sphere-cut decomposition of a 3-connected part has width {decomposition.width()}"
        raise TooWideError(f"{where}, and {error}") from None


def _piece_by_piece(skeleton: Skeleton, options: Options, monitor: Monitor) -> list[Outcome]:
    """Where the relaxation loses nothing, the anytime method behind it is the stronger one."""
    pieces, outcomes, left_over = skeleton.independent_pieces(), [], list[int]()
    for piece in pieces:
        outcome = None if piece.edges else _idle(piece)
        if outcome is None and (piece.open_vertices or not is_faithful(piece)):
            outcome = _in_planned_order(piece, _steps_for(piece, skeleton, options), options, monitor)
        if outcome is None and piece is pieces[0]:
            outcome = relaxed(piece, replace(options, time_limit=None), monitor)
        if outcome is None:
            left_over += piece.edges
        else:
            outcomes.append(outcome)
    if left_over:
        outcomes.append(
            relaxed(Skeleton(skeleton.plane, skeleton.tables, skeleton.prices, left_over), options, monitor)
        )
    return outcomes


def _steps_for(piece: Skeleton, skeleton: Skeleton, options: Options) -> int:
    return STEPS[options.effort] * len(piece.edges) // len(skeleton.edges) + STEPS_PER_EDGE * len(piece.edges)


def _along_nooses(skeleton: Skeleton, decomposition: SphereCut) -> Program:
    """A leaf for each edge that matters, in the decomposition cut down to these."""
    plane, edges = skeleton.plane, skeleton.edges
    tree, node = MergeTree(len(edges)), [-1] * plane.edge_count
    for leaf, e in enumerate(edges):
        node[e] = leaf
    for one, other in decomposition.merges:
        node.append(tree.merge(node[one], node[other]))
    return _program(skeleton, [edge_leaf(plane, e, skeleton.tables[e].rows) for e in edges], tree.merges)


def _in_planned_order(piece: Skeleton, steps: int, options: Options, monitor: Monitor) -> Outcome | None:
    """None if the tables are too wide."""
    if monitor.should_stop():
        return None
    program, edges = _with_hub_leaves(piece)
    plan = greedy_plan(scopes := _scopes(program), monitor)
    if STEPS_PER_EDGE * len(scopes) < plan.work < HOPELESS and options.effort == "full":
        others = elimination_plan(scopes, monitor), sweep_plan(scopes, BEAM, monitor) or plan
        plan = min(plan, *others, key=lambda plan: plan.work)
    try:
        return _outcome(_pruned(replace(program, merges=plan.merges), plan.work, steps, options, monitor), edges)
    except (TooWideError, Stopped):
        return None


def _with_hub_leaves(piece: Skeleton) -> tuple[Program, list[int]]:
    """A hub with only plain edges becomes one leaf, and needs no state. Also return the edges that are not plain."""
    plane, tables, prices = piece.plane, piece.tables, piece.prices
    plain = {e for e in piece.edges if tables[e] is real_edge(*[prices[v].care for v in plane.ends(e)])}
    hubs = [v for v in piece.inner_vertices() if prices[v].costs is HUB]
    hubs = [v for v in hubs if len(around := plane.rotation[v]) <= MAX_WHOLE and all(d >> 1 in plain for d in around)]
    edges, stateless = [e for e in piece.edges if e not in plain], set(hubs)
    leaves = [edge_leaf(plane, e, tables[e].rows) for e in edges]
    for e in sorted(plain):
        table = real_edge(*[NOTHING if v in stateless else prices[v].care for v in plane.ends(e)])
        if table is not INDIFFERENT or e == piece.parent_edge:
            leaves.append(edge_leaf(plane, e, table.rows))
    program = _program(piece, leaves, [])
    vertex_costs = {v: costs for v, costs in program.vertex_costs.items() if v not in stateless}
    leaves += [leaf for v in hubs for leaf in hub_leaves(hub_at(plane, v))]
    return replace(program, leaves=leaves, vertex_costs=vertex_costs), edges


def _program(skeleton: Skeleton, leaves: Sequence[Leaf], merges: Sequence[tuple[int, int]]) -> Program:
    costs = {v: skeleton.prices[v].costs for v in skeleton.inner_vertices()}
    vertex_costs = {v: AT_MOST_FOUR if table is HUB else table.rows for v, table in costs.items()}
    return Program(leaves, merges, vertex_costs, {}, skeleton.open_faces, skeleton.open_vertices)


def _scopes(program: Program) -> list[tuple[int, ...]]:
    return [scope_of(leaf.faces, [v for v in leaf.vertices if v in program.vertex_costs]) for leaf in program.leaves]


def _pruned(program: Program, work: float, steps: int, options: Options, monitor: Monitor) -> Tables:
    stop_if_asked(monitor)
    if work > steps:
        raise TooWideError(f"the tables need more than {options.max_states:,} rows")
    keeping_open_rows = replace(program, face_costs=dict.fromkeys(program.open_faces))
    return Tables(program, monitor, options.max_states, _Dominance(keeping_open_rows, monitor), steps)


class _Dominance(MonotonePruner):
    """Drops dominated rows only. Low residual degrees are not all alike here, since a price may tell them apart."""

    def enter(self, node: int, packing: Packing) -> tuple[int, list[tuple[int, int]]]:
        super().enter(node, packing)
        return NO_COST, []


def _outcome(tables: Tables, edges: Sequence[int]) -> Outcome:
    """The first leaves are those of `edges`."""

    def trace(row: Row) -> tuple[set[int], dict[int, Record]]:
        choice = tables.choice(row)
        return choice.faces, {e: choice.rows[leaf] for leaf, e in enumerate(edges)}

    return Outcome(tables.rows(), trace)
