"""The linear program of one pass: constraints and costs on linear forms, with values that meet the constraints.

A min-cost flow would do if each form were a difference of two variables, but keeping a box clear of a slanted segment
takes three. Whatever the budget, the values that come back meet the constraints too.
"""

from __future__ import annotations

from math import inf

from nof_web.layout.compact.sized.simplex import Form, Hinge, Simplex
from nof_web.monitor import Monitor

_WHOLE = 400  # variables that are solved at once; the time grows with about their square
_WINDOW = 70  # variables of a larger program that are free at a time
# The work that may be spent per hinge, on a program that is solved at once and on a larger one.
_WORK = (400, 100)
_NEAREST_WORK = (150, 30)
_SPAN = 2.5  # windows that the average hinge may reach across
_BROKEN = 1e4  # the cost of a broken constraint while the nearest values are sought
_ZERO = 1e-9


class Program:
    """
    >>> program = Program([0, 50, 90])
    >>> program.hinge(((1, 1), (0, -1)), 10, inf, 1)
    >>> program.hinge(((2, 1), (1, -1)), 20, inf, 1)
    >>> a, b, c = program.solve(Monitor())
    >>> round(b - a), round(c - b)
    (10, 20)
    """

    def __init__(self, values: list[float]) -> None:
        self.values = values
        self.hinges: list[Hinge] = []
        self.work = 0  # that solving has taken

    def value_of(self, form: Form) -> float:
        values, total = self.values, 0.0
        for variable, coefficient in form:
            total += coefficient * values[variable]
        return total

    def hinge(self, form: Form, value: float, below: float, above: float = 0) -> None:
        """Charge `below` for each unit that the form is less than `value`, and `above` for each that it is more."""
        if form:
            self.hinges.append((form, self.value_of(form) - value, below, above))

    def solve(self, monitor: Monitor, staggered: bool = False) -> list[float]:
        """The cheapest values. For many variables they are only cheaper: see `_moves_by_windows`."""
        if len(self.values) <= _WHOLE:
            return self.solve_whole(monitor)
        return self._as_far_as_allowed(self._moves_by_windows(_WINDOW // 2 * staggered, monitor))

    def solve_whole(self, monitor: Monitor) -> list[float]:
        return self._as_far_as_allowed(
            self._run(self.hinges, [0] * len(self.values), _WORK[0] * len(self.hinges), monitor)
        )

    def nearest(self, wanted: list[float], inertia: list[float], monitor: Monitor) -> list[float]:
        """The cheapest values, if each variable also pays its `inertia` per unit that it is off its wanted value.

        The search starts from the wanted values, so it only works where they break a constraint. If the budget runs out
        with one still broken, the values go only part of the way.
        """
        shift = Program([new - old for new, old in zip(wanted, self.values)])
        hinges = [
            (form, excess + shift.value_of(form), min(below, _BROKEN), above)
            for form, excess, below, above in self.hinges
        ]
        moves = self._run(hinges, inertia, _NEAREST_WORK[len(wanted) > _WHOLE] * len(hinges), monitor)
        return self._as_far_as_allowed([first + second for first, second in zip(shift.values, moves)])

    def _run(self, hinges: list[Hinge], inertia: list[float], budget: float, monitor: Monitor) -> list[float]:
        simplex = Simplex(hinges, inertia)
        moves = simplex.run(budget, monitor)
        self.work += simplex.work
        return moves

    def _as_far_as_allowed(self, moves: list[float]) -> list[float]:
        """The values after the largest share of `moves` that breaks no constraint."""
        shift, share = Program(moves), 1.0
        for form, excess, below, _ in self.hinges:
            if below == inf and excess + (change := shift.value_of(form)) < -0.01:
                share = min(share, excess / -change)
        return [value + share * move for value, move in zip(self.values, moves)]

    def _moves_by_windows(self, offset: int, monitor: Monitor) -> list[float]:
        """Free a window of variables at a time, from the lowest up. All higher ones move as one rigid body.

        If most hinges reach across many windows, as those of a huge hub do, all variables share one budget instead.
        """
        count = len(self.values)
        order = sorted(range(count), key=self.values.__getitem__)
        rank = [0] * count
        for i, variable in enumerate(order):
            rank[variable] = i + offset
        starting: list[list[tuple[int, Hinge]]] = [[] for _ in range((count + offset) // _WINDOW + 1)]
        for hinge in self.hinges:
            windows = [rank[variable] // _WINDOW for variable, _ in hinge[0]]
            starting[min(windows)].append((max(windows), hinge))
        if sum(last - first for first, new in enumerate(starting) for last, _ in new) > _SPAN * len(self.hinges):
            return self._run(self.hinges, [0] * count, _WORK[1] * len(self.hinges), monitor)
        moves, carried, reaching = [0.0] * count, 0.0, list[tuple[int, Hinge]]()
        for window, new in enumerate(starting):
            start, local = window * _WINDOW, list[Hinge]()
            reaching = [entry for entry in reaching if entry[0] >= window] + new
            for _, (form, excess, below, above) in reaching:
                free, rigid = [], 0.0
                for variable, coefficient in form:
                    i = rank[variable] - start
                    excess += coefficient * (moves[variable] if i < 0 else carried)
                    if i >= _WINDOW:
                        rigid += coefficient
                    elif i >= 0:
                        free.append((i, coefficient))
                if abs(rigid) > _ZERO:
                    free.append((_WINDOW, rigid))
                local.append((tuple(free), excess, below, above))
            found = self._run(local, [0] * (_WINDOW + 1), _WORK[1] * len(self.hinges) / len(starting), monitor)
            for variable in order[max(0, start - offset) : start + _WINDOW - offset]:
                moves[variable] = carried + found[rank[variable] - start]
            carried += found[_WINDOW]
        return moves
