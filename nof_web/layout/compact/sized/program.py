"""A linear program whose cost is a sum of hinges, solved by the simplex method of Barrodale and Roberts.

A *hinge* prices a linear form: so much per unit below a value, and so much per unit above it. A constraint is a hinge
that is endlessly dear on one side. A min-cost flow would do if each form were a difference of two variables, but
keeping a box clear of a slanted segment takes three.

The search starts from given values, which must meet all constraints, and every step keeps them. So it may stop at any
time, and a variable that no cost moves stays where it is.
"""

from __future__ import annotations

from math import inf

from nof_web.monitor import Monitor

Form = tuple[tuple[int, float], ...]  # variables, each with its coefficient
Hinge = tuple[Form, float, float, float]  # the form, how far it is above its value, and the costs below and above

_WHOLE = 260  # variables that are solved at once; the time grows with about their square
_WINDOW = 130  # variables of a larger program that are free at a time
_STEPS_PER_VARIABLE = 12
_STEPS_PER_REPORT = 64
_ZERO = 1e-9
_WORTHWHILE = 1e-4  # the least gain per unit for which a step is taken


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
            moves = _Simplex(self.hinges, len(self.values)).run(monitor)
        else:
            moves = self._moves_by_windows(_WINDOW // 2 * staggered, monitor)
        return [value + move for value, move in zip(self.values, moves)]

    def _moves_by_windows(self, offset: int, monitor: Monitor) -> list[float]:
        """Free a window of variables at a time, from the lowest up. All higher ones move as one rigid body."""
        count = len(self.values)
        order = sorted(range(count), key=self.values.__getitem__)
        rank = [0] * count
        for i, variable in enumerate(order):
            rank[variable] = i + offset
        starting: list[list[tuple[int, Hinge]]] = [[] for _ in range((count + offset) // _WINDOW + 1)]
        for hinge in self.hinges:
            windows = [rank[variable] // _WINDOW for variable, _ in hinge[0]]
            starting[min(windows)].append((max(windows), hinge))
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
            found = _Simplex(local, _WINDOW + 1).run(monitor)
            for variable in order[max(0, start - offset) : start + _WINDOW - offset]:
                moves[variable] = carried + found[rank[variable] - start]
            carried += found[_WINDOW]
        return moves


class _Simplex:
    """As many hinges as there are variables are *held* at their value, each in a slot. At first none is.

    `effect[variable][slot]` is how far the variable moves if that slot's form grows by one and all others are held, and
    `price[slot]` is what the hinges that are not held charge for that.
    """

    def __init__(self, hinges: list[Hinge], count: int) -> None:
        self.forms = [hinge[0] for hinge in hinges]
        self.below, self.above = [hinge[2] for hinge in hinges], [hinge[3] for hinge in hinges]
        self.excess: list[float] = []
        self.side: list[int] = []  # 1 above its value, -1 below, and 0 if held
        self.price = [0.0] * count
        self.uses: list[list[tuple[int, float]]] = [[] for _ in range(count)]
        for h, (form, excess, below, above) in enumerate(hinges):
            # Each value gives way by a hair of its own. Ties would make the search tread on the spot.
            excess = (max(excess, 0) if below == inf else excess) + 1e-4 + h * 7919 % 1009 * 1e-7
            self.excess.append(excess)
            self.side.append(1 if excess > 0 else -1)
            slope = above if excess > 0 else -below
            for variable, coefficient in form:
                self.uses[variable].append((h, coefficient))
                self.price[variable] += slope * coefficient
        self.effect = [{variable: 1.0} for variable in range(count)]
        self.held = [-1] * count
        self.rising, self.falling = [0.0] * count, [0.0] * count  # what each slot's own hinge charges
        self.moves = [0.0] * count

    def run(self, monitor: Monitor) -> list[float]:
        for step in range(1, _STEPS_PER_VARIABLE * len(self.moves)):
            slopes = [p + up if p < 0 else down - p for p, up, down in zip(self.price, self.rising, self.falling)]
            slope = min(slopes)
            if slope > -_WORTHWHILE or not self._release(slopes.index(slope), slope):
                break
            if step % _STEPS_PER_REPORT == 0:
                monitor.report("making room for labels")
        return self.moves

    def _release(self, slot: int, slope: float) -> bool:
        """Let a slot's form move while that pays, and hold the hinge at which it stops paying. False if none does."""
        excess, side = self.excess, self.side
        way = 1 if self.price[slot] < 0 else -1
        moving = [(variable, way * row[slot]) for variable, row in enumerate(self.effect) if slot in row]
        rates: dict[int, float] = {}
        for variable, speed in moving:
            for h, coefficient in self.uses[variable]:
                rates[h] = rates[h] + speed * coefficient if h in rates else speed * coefficient
        passed = []
        for distance, h in sorted([(-excess[h] / rate, h) for h, rate in rates.items() if rate * side[h] < -1e-7]):
            slope += abs(rates[h]) * (self.below[h] + self.above[h])
            if slope > -_WORTHWHILE:
                stop, length = h, distance
                break
            passed.append(h)
        else:
            return False
        if length > 0:
            for h, rate in rates.items():
                excess[h] += rate * length
            for variable, speed in moving:
                self.moves[variable] += speed * length
        if self.held[slot] >= 0:
            side[self.held[slot]] = way
            self.price[slot] += self.rising[slot] if way > 0 else -self.falling[slot]
        for h in passed:
            side[h] = -side[h]
            for other, rate in self._rates_of(h).items():
                self.price[other] += side[h] * (self.below[h] + self.above[h]) * rate
        self._hold(stop, slot, [variable for variable, _ in moving])
        return True

    def _rates_of(self, hinge: int) -> dict[int, float]:
        """How fast the hinge's form grows with each slot."""
        rates: dict[int, float] = {}
        for variable, coefficient in self.forms[hinge]:
            for slot, speed in self.effect[variable].items():
                rates[slot] = rates[slot] + coefficient * speed if slot in rates else coefficient * speed
        return rates

    def _hold(self, hinge: int, slot: int, moving: list[int]) -> None:
        """Put `hinge` into `slot`, on which the variables `moving` depend."""
        rates, price = self._rates_of(hinge), self.price
        pivot = rates.pop(slot)
        others = [(other, rate) for other, rate in rates.items() if abs(rate) > _ZERO]
        for variable in moving:
            row = self.effect[variable]
            row[slot] = share = row[slot] / pivot
            for other, rate in others:
                if other not in row:
                    row[other] = -rate * share
                elif -_ZERO < (speed := row[other] - rate * share) < _ZERO:
                    del row[other]
                else:
                    row[other] = speed
        share = price[slot] / pivot
        for other, rate in others:
            price[other] -= rate * share
        price[slot] = share - (self.above[hinge] if self.side[hinge] > 0 else -self.below[hinge])
        self.held[slot], self.side[hinge] = hinge, 0
        self.rising[slot], self.falling[slot] = self.above[hinge], self.below[hinge]
