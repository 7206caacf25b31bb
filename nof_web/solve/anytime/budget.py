"""How much work each stage of the anytime method is worth.

Tables are measured in *steps*, which are pairs of rows, and annealing in *sweeps* through the faces. Neither depends on
the machine. The figures are tuned on Delaunay and Gabriel graphs, where a step takes about a microsecond.

Nothing here depends on how long a time limit is. A longer run does all that a shorter one does, and so is never worse.
"""

from __future__ import annotations

from nof_web.options import Options
from nof_web.solve.tables.exact import WIDEST

NARROW_STEPS, NARROW_STEPS_PER_HUB = 40_000, 200  # tables this cheap beat preparing to prune them
FEW_HUBS = 200  # their narrow tables take some hundredths of a second
COSTLY = 1e6  # tables with more work outweigh all that prepares them
STEPS, STEPS_PER_HUB = 4_000_000, 1_500  # the default for tables; the first is shared by all parts
DECISION_STEPS_PER_ROW = 10  # of the memory budget
OVERRUN = 3  # tables can take this many times the predicted steps
PROBE = 8  # tables that can only raise the bound may be predicted to take one part in so many of the budget
QUICK_STEPS, QUICK_SWEEPS = 2_000, 8
FIRST_SWEEPS, FEWEST_SWEEPS, MOST_SWEEPS = 20, 180, 1_800
HUB_SWEEPS = 150_000  # between those two, sweeps times hubs
STEPS_PER_HUB_SWEEP = 8  # before tables, annealing gets a sweep of one hub for so many of their steps
ROUNDS = 32  # of message passing
DEAL_ROUNDS, DEAL_DOUBLINGS = 30, 4  # at level 1, and how often they double before they have no more to give
DEAL_UPDATES = 50_000  # a small part gets more rounds: at least this many updates
SLACK, SLACK_PER_LEVEL = 1.5, 0.5  # in faces: how far above the bound of the deals a limit for tables may lie
GROWTH_PER_FACE = 8  # of the steps of those tables, when their limit rises
WINDOW = 20  # in hubs, at level 0
WINDOW_WITH_DEALS, WINDOW_GROWTH, MAX_WINDOW = 40, 20, 160


class Budget:
    """For a part of so many `hubs`, which are the `share` of all that are unsolved.

    The method goes through *levels* from 0 up, each with twice the work. Without a time limit there is only level 0.
    """

    def __init__(self, options: Options, hubs: int, share: float) -> None:
        self._hubs = hubs
        self._overrun = OVERRUN if options.at_most is not None else 1
        if options.at_most is not None:
            self._steps = options.max_states * DECISION_STEPS_PER_ROW
        else:
            self._steps = int(STEPS * share) + STEPS_PER_HUB * hubs

        self.narrow = NARROW_STEPS + NARROW_STEPS_PER_HUB * hubs  # tables that come before any annealing; 0 for none
        self.first_sweeps = FIRST_SWEEPS
        # Tables that come before the bound. The more hubs there are, the more slack it leaves, and the less it prunes.
        self.unpruned = min(4 * hubs * hubs, self._steps)
        if options.effort == "quick":
            self.narrow, self.first_sweeps = QUICK_STEPS if hubs <= QUICK_STEPS else 0, QUICK_SWEEPS
        elif options.time_limit:  # tables that are cut off leave nothing, so they come first only if they are short
            self.narrow = self.narrow if hubs <= FEW_HUBS else 0

    def steps(self, level: int = 0) -> int:
        """The most that tables may be predicted to take."""
        return self._steps << level

    def most_steps(self, level: int = 0) -> int:
        """Where tables are given up. They may overrun only if the user has asked for more than the default."""
        return (OVERRUN if level else self._overrun) * self.steps(level)

    def rounds(self, work: float) -> int:
        """Each face of slack doubles the tables or worse, so those of costly `work` deserve a better split."""
        return 4 * ROUNDS if COSTLY < work < WIDEST else ROUNDS

    def deal_rounds(self, level: int, updates: int) -> int:
        """For deals that take so many `updates` a round."""
        if not updates or level > 1 + DEAL_DOUBLINGS:
            return 0
        return min(2 * DEAL_ROUNDS, max(DEAL_ROUNDS, DEAL_UPDATES // updates)) << (level - 1)

    def slack(self, level: int) -> float:
        return SLACK + SLACK_PER_LEVEL * level

    def sweeps(self, level: int) -> int:
        return max(FEWEST_SWEEPS, min(MOST_SWEEPS, HUB_SWEEPS // self._hubs)) << level

    def sweeps_before(self, work: float) -> int:
        """Annealing that pays for itself by making tables of this `work` smaller."""
        return min(2 * self.sweeps(0), int(work / STEPS_PER_HUB_SWEEP / self._hubs))

    def window(self, level: int) -> int | None:
        """From level 1 on. None once windows would be too wide."""
        size = WINDOW_WITH_DEALS + WINDOW_GROWTH * level
        return size if size <= MAX_WINDOW else None
