"""Exact solutions for a set of hubs, on the table engine with a leaf per hub.

A hub's leaf lists its patterns, so the tables need no residual degrees. Only a hub with many open faces is broken into
its edges, as in the paper.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import product

from nof_web.errors import TooWideError
from nof_web.monitor import Monitor
from nof_web.solve.bounds.cost_sharing import UNIT, Shares, least_payment
from nof_web.solve.bounds.deals import MAX_PARTY, Costs
from nof_web.solve.problem import Hub, Surroundings, patterns
from nof_web.solve.tables.deal_tables import deal_leaves
from nof_web.solve.tables.engine import AT_MOST_FOUR, Leaf, Program, Row, Tables, stop_if_asked
from nof_web.solve.tables.plan import HOPELESS, Plan, elimination_plan, greedy_plan, scope_of, sweep_plan
from nof_web.solve.tables.pruning import LimitPruner, MonotonePruner

MAX_WHOLE = MAX_PARTY  # the open faces of a hub that is one leaf; a hub that takes part in deals must be one
WIDEST = 2e9  # the work of a sweep that pruning may still bring within reach
BEAMS = (3, HOPELESS), (20, WIDEST)  # each with the work from which on it cannot help
REPLAN_FROM = 200  # predicted steps, per hub and beam

# Measured on triangulations: a limit leaves a fourth of a sweep's work, or less if the slack is small. Each face of
# slack multiplies the work by 2.5. A step then takes five times as long, with the outlook that goes into it.
PRUNED_SHARE, PRUNED_STEP = 4, 5
PRUNED_WORK = [3_500 * 5**faces >> faces for faces in range(50)]

# For an edge with none, one or two open faces. With none, it is residual.
_EDGE_ROWS = [{(*bits, (int(not bits or not all(bits)), 0)): 0 for bits in product((0, 1), repeat=k)} for k in range(3)]


@lru_cache(maxsize=4096)
def _pattern_rows(shape: Surroundings) -> dict[Row, int]:
    return {tuple([int(i not in pattern) for i in range(len(shape.sides))]): 0 for pattern in patterns(shape)}


def hub_leaves(hub: Hub) -> list[Leaf]:
    if len(hub.faces) <= MAX_WHOLE:
        return [Leaf(hub.faces, (), _pattern_rows(hub.shape))]
    beside: dict[int, list[int]] = {edge: [] for edge in sorted(hub.shape.residual)}
    for face, edges in zip(hub.faces, hub.shape.sides):
        for edge in edges:
            if edge not in hub.shape.residual:
                beside.setdefault(edge, []).append(face)
    return [Leaf(tuple(faces), (hub.vertex,), _EDGE_ROWS[len(faces)]) for faces in beside.values()]


class Exact:
    """Plans the tables for some hubs, and fills them on request."""

    def __init__(self, hubs: Sequence[Hub], monitor: Monitor) -> None:
        self._hubs, self._monitor = hubs, monitor
        self._leaves = [hub_leaves(hub) for hub in hubs]
        self._scopes = [scope_of(leaf.faces, leaf.vertices) for leaves in self._leaves for leaf in leaves]
        self.plan: Plan = greedy_plan(self._scopes, monitor)
        self._sweep: Plan | None = None  # the best plan that is a sweep, for which a limit prunes far more

    def replan(self) -> None:
        """Look for a better plan, as hard as the work at stake is worth."""
        if REPLAN_FROM * 2 * len(self._hubs) < self.plan.work < HOPELESS:
            self.plan = min(self.plan, elimination_plan(self._scopes, self._monitor), key=lambda plan: plan.work)
        for beam, too_much in BEAMS:
            if beam * REPLAN_FROM * len(self._hubs) < self.plan.work < too_much:
                sweep = sweep_plan(self._scopes, beam, self._monitor)
                if sweep and sweep.work < (self._sweep.work if self._sweep else WIDEST):
                    self._sweep, self.plan = sweep, min(self.plan, sweep, key=lambda plan: plan.work)

    def tables(self, max_states: int, max_steps: int, shares: Shares | None = None) -> Tables:
        """Each face costs one, or else its `shares`."""
        program = self._program(self.plan, max_states, shares)
        return Tables(program, self._monitor, max_states, MonotonePruner(program, self._monitor), max_steps)

    def pruned_work(self, slack: int) -> float:
        """The work of `pruned_tables` with a limit that is `slack` above what the hubs pay one by one."""
        faces = max(0, min((slack + UNIT // 2) // UNIT, len(PRUNED_WORK) - 1))
        return (
            min(self.plan.work, self._sweep.work / PRUNED_SHARE, PRUNED_WORK[faces]) if self._sweep else self.plan.work
        )

    def pruned_tables(self, max_states: int, max_steps: int, shares: Shares, limit: int) -> Tables:
        """Like `tables`, but solutions that cost more than `limit` are not looked for."""
        plan, slack = self.plan, limit - sum(map(least_payment, self._hubs, shares))
        if self._sweep and self.pruned_work(slack) < plan.work:
            plan, max_steps = self._sweep, max_steps // PRUNED_STEP
        program = self._program(plan, max_states, shares)
        pruner = LimitPruner(program, self._monitor, limit, max_states)
        return Tables(program, self._monitor, max_states, pruner, max_steps)

    @property
    def can_sweep(self) -> bool:
        return self._sweep is not None

    def tables_with_deals(self, max_states: int, max_steps: int, costs: Costs, limit: int) -> Tables:
        """Like `pruned_tables`, and far smaller where the deals come close to the limit."""
        plan = self._sweep or self.plan
        program = self._program(plan, max_states, costs.shares)
        hub_of = [h for h, leaves in enumerate(self._leaves) for _ in leaves]
        order, stack = [], [len(hub_of) + len(plan.merges) - 1]
        while stack:
            if (node := stack.pop()) >= len(hub_of):
                stack += plan.merges[node - len(hub_of)][::-1]
            else:
                order.append(hub_of[node])
        leaves = deal_leaves(self._hubs, costs, order)
        program = replace(program, leaves=[leaves.get(h, leaf) for h, leaf in zip(hub_of, program.leaves)])
        pruner = LimitPruner(program, self._monitor, limit, max_states)
        return Tables(program, self._monitor, max_states, pruner, max_steps // PRUNED_STEP)

    def _program(self, plan: Plan, max_states: int, shares: Shares | None) -> Program:
        stop_if_asked(self._monitor)
        if plan.work >= HOPELESS:
            raise TooWideError(f"the tables need more than {max_states:,} rows")
        leaves: list[Leaf] = []
        face_costs = {face: 0 for hub in self._hubs for face in hub.faces} if shares else {}
        for h, (hub, own) in enumerate(zip(self._hubs, self._leaves)):
            if not shares:
                leaves += own
            elif len(hub.faces) <= MAX_WHOLE:
                prices, total = shares[h], sum(shares[h])
                costs = [total - sum([prices[i] for i in pattern]) for pattern in patterns(hub.shape)]
                leaves.append(Leaf(hub.faces, (), dict(zip(own[0].rows, costs)), prices))
            else:
                leaves += own
                for face, share in zip(hub.faces, shares[h]):
                    face_costs[face] += share
        vertex_costs = {hub.vertex: AT_MOST_FOUR for hub in self._hubs if len(hub.faces) > MAX_WHOLE}
        return Program(leaves, plan.merges, vertex_costs, face_costs)
