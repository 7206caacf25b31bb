"""The anytime method: always a feasible face set and a proved bound, and the optimum wherever tables can reach it.

Each independent part starts with a greedy solution. A narrow part is then solved exactly at once. A wider one first
gets a good solution by annealing and a bound by splitting the faces' costs. Together these let the tables drop most of
their rows, since only a better solution is of interest. Where even that is too much, the tables rule out a smaller
count, and windows tighten the bound.

Budgets count steps, so the answer is the same on every machine. With a time limit the work goes on from there: deals
between neighbouring hubs raise the bound and thin out the tables, and the effort doubles until time is up. The limit
only ends this sequence and never steers it, and what it cuts off midway is dropped. So more time is never worse.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import count
from math import inf

from nof_web.errors import TooWideError
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.anytime.budget import GROWTH_PER_FACE, PROBE, WINDOW, Budget
from nof_web.solve.anytime.search import Annealer
from nof_web.solve.bounds.cost_sharing import UNIT, Split, least_payment, split_bound, whole_faces
from nof_web.solve.bounds.deals import Deals
from nof_web.solve.bounds.windows import window_bound, window_bound_with_deals
from nof_web.solve.problem import Answer, Hub, greedy, independent_parts, minimal
from nof_web.solve.tables.engine import Stopped, Tables
from nof_web.solve.tables.exact import Exact


def best_faces(
    hubs: Sequence[Hub], options: Options, monitor: Monitor, start: set[int] | None = None, goal: int | None = None
) -> Answer:
    """A face set from which no face can be dropped. With `options.method == "search"` no tables are used.

    `start` is a hint and need not be feasible. With a `goal`, the work ends as soon as the optimum is known to be at
    most `goal`, or to be more.
    """
    progress = _Progress(monitor, goal)
    parts = [_Part(part, options, progress, start) for part in sorted(independent_parts(hubs), key=len)]
    open_parts = [part for part in parts if not part.proved]
    open_hubs = sum(len(part.hubs) for part in open_parts)
    waiting = [(part, part.stages(Budget(options, len(part.hubs), len(part.hubs) / open_hubs))) for part in open_parts]
    while waiting and not progress.should_stop():
        waiting = [
            (part, stages)
            for part, stages in waiting
            if not progress.should_stop() and next(stages, False) and not part.proved
        ]
    return Answer({face for part in parts for face in part.faces}, progress.bound)


class _Progress(Monitor):
    """Adds up the parts for the user's monitor, and ends the work once a goal is settled."""

    def __init__(self, monitor: Monitor, goal: int | None) -> None:
        super().__init__()
        self._monitor, self.goal, self.deadline = monitor, goal, monitor.deadline
        self.best = self.bound = 0

    def should_stop(self) -> bool:
        return (self.goal is not None and not self.bound <= self.goal < self.best) or self._monitor.should_stop()

    def report(self, phase: str, done: float | None = None, best: int | None = None, bound: int | None = None) -> None:
        self._monitor.report(phase, done, self.best, self.bound)


class _Part:
    """Hubs that hang together by common faces, with their best solution and their best bound so far."""

    def __init__(self, hubs: Sequence[Hub], options: Options, progress: _Progress, start: set[int] | None) -> None:
        self.hubs, self._options, self._progress = hubs, options, progress
        self.faces, self.bound = greedy(hubs), split_bound(hubs, 0, progress)
        progress.best += len(self.faces)
        progress.bound += self.bound
        if start is not None:
            self._take(minimal(hubs, start.union(*[hub.faces for hub in hubs if not hub.is_met_by(start)])))

    @property
    def proved(self) -> bool:
        return len(self.faces) == self.bound

    @property
    def _wanted(self) -> int:
        """The most faces that a solution may have to beat the best so far, and to leave the goal within reach."""
        goal, others = self._progress.goal, self._progress.bound - self.bound
        return len(self.faces) - 1 if goal is None else min(len(self.faces) - 1, goal - others)

    def stages(self, budget: Budget) -> Iterator[bool]:
        """Improve the solution and the bound, and give way to the other parts after each stage."""
        hubs, uses_tables = self.hubs, self._options.method != "search"
        exact = Exact(hubs, self._progress) if uses_tables and budget.narrow else None
        if exact and exact.plan.work <= budget.narrow:
            self._solve(exact, budget.most_steps())
            yield True
        annealer = Annealer(hubs, self.faces)
        self._anneal(annealer, budget.first_sweeps)
        if self._options.effort == "quick":
            return
        yield True
        if uses_tables:
            exact = exact or Exact(hubs, self._progress)
            exact.replan()
            if exact.plan.work <= budget.unpruned:
                self._solve(exact, budget.most_steps())
                yield True
        yield from self._close_in(budget, annealer, exact)

    def _close_in(self, budget: Budget, annealer: Annealer, exact: Exact | None) -> Iterator[bool]:
        """Level 0: split the costs, anneal, and use the split for pruned tables and for windows."""
        hubs, options, progress = self.hubs, self._options, self._progress
        split = Split(hubs)
        split.improve(budget.rounds(exact.plan.work if exact else inf), progress)
        if progress.should_stop():
            return
        shares = split.shares()
        paid = sum(map(least_payment, hubs, shares))
        self._take(bound=whole_faces(paid))
        yield True
        work = exact.pruned_work(self._wanted * UNIT - paid) if exact else inf
        self._anneal(annealer, budget.sweeps_before(work) if work <= budget.steps() else budget.sweeps(0))
        yield True
        if exact:
            for limit, max_steps in self._tries(exact, paid, budget):
                if not self._within(limit, partial(exact.pruned_tables, options.max_states, max_steps, shares)):
                    break
                yield True
            self._take(bound=window_bound(hubs, shares, WINDOW, options.max_states, progress))
            yield True
        if options.time_limit and progress.deadline:
            yield from self._further_levels(budget, annealer, exact, Deals(hubs, shares))

    def _further_levels(self, budget: Budget, annealer: Annealer, exact: Exact | None, deals: Deals) -> Iterator[bool]:
        """Improve the deals and anneal. Then use the deals for tables on all hubs, or else on windows."""
        for level in count(1):
            deals.improve(budget.deal_rounds(level, deals.size), self._progress)
            if self._progress.should_stop():
                return
            paid = deals.paid()
            self._take(bound=whole_faces(paid))
            yield True
            self._anneal(annealer, budget.sweeps(level))
            yield True
            if exact and exact.plan.work <= budget.steps(level):
                self._solve(exact, budget.most_steps(level))
            elif exact and exact.can_sweep:
                self._raise_bound(exact, deals, paid + int(budget.slack(level) * UNIT), budget.most_steps(level))
            yield True
            if (size := budget.window(level)) and exact and len(self.hubs) > 2 * size:
                self._take(bound=window_bound_with_deals(deals, size, self._options.max_states, self._progress))
                yield True

    def _tries(self, exact: Exact, paid: int, budget: Budget) -> list[tuple[int, int]]:
        """The numbers of faces that pruned tables should look for in turn, and the steps for each.

        Costly tables first try one face less, which is far cheaper, and enough if annealing has missed the optimum.
        Where no proof is within reach, a small part of the budget goes into a lower number, to raise the bound.
        """
        steps, most_steps, wanted = budget.steps(), budget.most_steps(), self._wanted
        work = {limit: exact.pruned_work(limit * UNIT - paid) for limit in range(self.bound, wanted + 1)}
        if work.get(wanted, inf) > steps:
            return [(limit, 2 * most_steps // PROBE) for limit in work if work[limit] <= steps / PROBE][-1:]
        if work[wanted] > steps / PROBE and work.get(wanted - 1, inf) < work[wanted]:
            return [(wanted - 1, most_steps // 2), (wanted, most_steps)]
        return [(wanted, most_steps)]

    def _raise_bound(self, exact: Exact, deals: Deals, highest: int, max_steps: int) -> None:
        """Rule out one count after the other, up to the cost `highest`, while the next promises to fit the steps."""
        costs = deals.costs_of(range(len(self.hubs)), set())
        fill = partial(exact.tables_with_deals, self._options.max_states, max_steps, costs)
        while self.bound <= min(self._wanted, highest // UNIT):
            tables = self._within(self.bound, fill)
            if not tables or tables.steps * GROWTH_PER_FACE > tables.max_steps:
                return

    def _anneal(self, annealer: Annealer, sweeps: int) -> None:
        self._take(annealer.run(sweeps, self._progress, self.bound))

    def _solve(self, exact: Exact, max_steps: int) -> None:
        with suppress(TooWideError, Stopped):
            faces = exact.tables(self._options.max_states, max_steps).choice().faces
            self._take(faces, len(faces))

    def _within(self, limit: int, fill: Callable[[int], Tables]) -> Tables | None:
        """Find the optimum, or prove that it is above `limit`. None if the tables do not get that far."""
        try:
            tables = fill(limit * UNIT)
        except (TooWideError, Stopped):
            return None
        if tables.rows():
            faces = tables.choice().faces
            self._take(faces, len(faces))
        else:
            self._take(bound=limit + 1)
        return tables

    def _take(self, faces: set[int] | None = None, bound: int = 0) -> None:
        if faces is not None and len(faces) < len(self.faces):
            self._progress.best -= len(self.faces) - len(faces)
            self.faces = faces
        if bound > self.bound:
            self._progress.bound += bound - self.bound
            self.bound = bound
        self._progress.report("solving")
