"""Certificates that split the cost of each face among its hubs.

Shares alone often prove the bound. Where they do not, hubs form groups that the checker solves exactly: a whole
independent part if that is cheap, and else windows of it, with deals across their borders.
"""

from __future__ import annotations

from collections.abc import Container, Iterable, Sequence
from typing import Any

from nof_web.graph.plane import PORTS
from nof_web.monitor import Monitor
from nof_web.proof import checker
from nof_web.solve.anytime.budget import DEAL_ROUNDS, ROUNDS
from nof_web.solve.bounds.cost_sharing import UNIT, Split, least_payment, whole_faces
from nof_web.solve.bounds.deals import Deals
from nof_web.solve.bounds.windows import windows
from nof_web.solve.problem import Hub, hub_between, independent_parts
from nof_web.solve.tables.plan import Plan, elimination_plan, greedy_plan, sweep_plan

Json = dict[str, Any]

WINDOWS = 48, 24, 12  # in hubs; the first that the checker can afford is taken
WORTH_PLANNING = 1_000  # predicted steps per hub from which a better order of joins is looked for
BEAM = 10
DEAL_RUNS = 3  # each with twice the rounds
CLOSE_ENOUGH = 0.99  # of the bound; the rest is not worth another run


def shares_certificate(
    plane: checker.Plane, ignored: Container[int], goal: int, steps: int, monitor: Monitor
) -> tuple[int, Json]:
    """A bound near `goal`, and the fields that prove it in at most `steps`. The `ignored` faces cost nothing."""
    names = [name for name in dict.fromkeys(plane.origin) if len(plane.around[plane.place[name]]) > PORTS]
    hubs = [hub_between(v, plane.corners(plane.place[name])).settled(ignored, ()) for v, name in enumerate(names)]
    hubs = [hub for hub in hubs if not hub.is_met_by(())]
    parts = [_Part(plane, names, own, monitor) for own in sorted(independent_parts(hubs), key=len)]
    if whole_faces(sum(part.paid for part in parts)) < goal:
        wide, waiting = [], len(hubs)
        for part in parts:  # what a small part leaves of its steps goes to the larger ones
            allowed = steps * len(part.hubs) // waiting
            is_exact = part.form_groups([range(len(part.hubs))], allowed)
            wide += [] if is_exact else [(part, allowed)]
            steps, waiting = steps - (part.steps if is_exact else allowed), waiting - len(part.hubs)
        for run in range(DEAL_RUNS):
            if whole_faces(sum(part.paid for part in parts)) < (CLOSE_ENOUGH if run else 1) * goal:
                for part, allowed in wide:
                    part.make_deals(DEAL_ROUNDS << run, allowed)
    return whole_faces(sum(part.paid for part in parts)), _together(part.fields for part in parts)


class _Part:
    """Hubs that hang together by common faces, with the best proof for them so far."""

    def __init__(self, plane: checker.Plane, names: list[str], hubs: list[Hub], monitor: Monitor) -> None:
        self._plane, self.hubs, self._monitor = plane, hubs, monitor
        self._names = [names[hub.vertex] for hub in hubs]
        split = Split(hubs)
        split.improve(ROUNDS, monitor)
        self._shares = split.shares()
        self._deals: Deals | None = None
        self.paid, self.steps = sum(map(least_payment, hubs, self._shares)), 0
        self.fields: Json = {"unit": UNIT, "shares": {}, "deals": [], "groups": []}
        for name, hub, shares in zip(self._names, hubs, self._shares):
            share = dict(zip(hub.faces, shares))
            self.fields["shares"][name] = [share.get(f, 0) for f in sorted(set(plane.corners(plane.place[name])))]

    def form_groups(self, groups: Iterable[Sequence[int]], steps: int) -> bool:
        """Whether the checker can solve these groups in so many steps. They are kept if they prove more."""
        listed = [[h for h in group if len(self.hubs[h].faces) <= checker.MOST_FACES] for group in groups]
        plans = [(group, self._plan(group)) for group in listed if len(group) > 1]
        if sum(plan.work for _, plan in plans) > steps:
            return False
        group_of = {h: number for number, (group, _) in enumerate(plans) for h in group}
        deals = [
            [list(deal.faces), {self._names[party.hub]: list(party.amounts) for party in deal.parties}]
            for deal in (self._deals.deals if self._deals else ())
            if len({group_of.get(party.hub, ~party.hub) for party in deal.parties}) > 1
        ]
        fields = self.fields | {"deals": deals, "groups": [self._joins(group, plan) for group, plan in plans]}
        budget = checker.Budget(steps)
        try:
            paid = checker.by_shares(self._plane, fields, False, budget)
        except checker.RefusedError:
            return False
        if paid > self.paid:
            self.paid, self.fields, self.steps = paid, fields, steps - budget.left
        return True

    def make_deals(self, rounds: int, steps: int) -> None:
        self._deals = self._deals or Deals(self.hubs, self._shares)
        self._deals.improve(rounds, self._monitor)
        for size in (*WINDOWS, 1):
            if self.form_groups(windows(self.hubs, size), steps):
                return

    def _plan(self, group: list[int]) -> Plan:
        scopes = [self.hubs[h].faces for h in group]
        plan = greedy_plan(scopes, self._monitor)
        if plan.work > WORTH_PLANNING * len(group):
            others = elimination_plan(scopes, self._monitor), sweep_plan(scopes, BEAM, self._monitor) or plan
            plan = min(plan, *others, key=lambda plan: plan.work)
        return plan

    def _joins(self, group: list[int], plan: Plan) -> list[list[str]]:
        """A joined table goes by the name of the first of the two."""
        names, joins = [self._names[h] for h in group], []
        for one, other in plan.merges:
            joins.append([names[one], names[other]])
            names.append(names[one])
        return joins


def _together(parts: Iterable[Json]) -> Json:
    fields: Json = {"unit": UNIT, "shares": {}, "deals": [], "groups": []}
    for part in parts:
        fields["shares"].update(part["shares"])
        fields["deals"] += part["deals"]
        fields["groups"] += part["groups"]
    return {name: value for name, value in fields.items() if value != []}
