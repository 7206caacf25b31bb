"""The simplex method of Barrodale and Roberts, for a cost that is a sum of hinges.

A *hinge* prices a linear form: so much per unit below a value, and so much per unit above it. A constraint is a hinge
that is endlessly dear below. The inverse of the basis is kept sparse, so a step costs only the variables that it moves.

I. Barrodale and F. D. K. Roberts, An improved algorithm for discrete l1 linear approximation, SIAM J. Numer. Anal. 10,
1973.
"""

from __future__ import annotations

from heapq import heappop, heappush
from math import inf

from nof_web.monitor import Monitor

Form = tuple[tuple[int, float], ...]  # variables, each with its coefficient
Hinge = tuple[Form, float, float, float]  # the form, how far it is above its value, and the costs below and above

_WORK_PER_REPORT = 50_000
_ZERO = 1e-9
_WORTHWHILE = 1e-4  # the least gain per unit for which a step is taken


class Simplex:
    """As many forms as there are variables are *held* at their value, each in a slot. At first the variables are.

    `effect[variable][slot]` is how far the variable moves if that slot's form grows by one and all others are held, and
    `price[slot]` is what the hinges that are not held charge for that. `inertia` is the cost of moving each variable.
    """

    def __init__(self, hinges: list[Hinge], inertia: list[float]) -> None:
        count = len(inertia)
        self.held = [len(hinges) + variable if cost else -1 for variable, cost in enumerate(inertia)]
        self.rising, self.falling = list(inertia), list(inertia)  # what each slot's own hinge charges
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
        self.forms = [hinge[0] for hinge in hinges] + [((variable, 1),) for variable in range(count)]
        self.below = [hinge[2] for hinge in hinges] + inertia
        self.above = [hinge[3] for hinge in hinges] + inertia
        self.excess += [0] * count
        self.side += [0] * count
        for variable, h in enumerate(self.held):
            if h >= 0:
                self.uses[variable].append((h, 1))
        self.effect = [{variable: 1.0} for variable in range(count)]
        self.movers = [{variable} for variable in range(count)]  # per slot, the variables that it has an effect on
        self.moves = [0.0] * count
        self.work = 0  # in entries of the tables that were looked at

    def run(self, budget: float, monitor: Monitor) -> list[float]:
        """How far each variable moves to the least cost, or as near to it as `budget` allows."""
        # The slots that pay to release, each with its slope at the time. The one that gains most per variable moved
        # goes first: small moves are cheap, and keep the tables sparse.
        queue: list[tuple[float, int, float]] = []
        changed, report_at = set(range(len(self.price))), _WORK_PER_REPORT
        while self.work < budget:
            for slot in changed:
                if (slope := self._slope(slot)) < -_WORTHWHILE:
                    heappush(queue, (slope / len(self.movers[slot]), slot, slope))
            while queue and queue[0][2] != self._slope(queue[0][1]):
                heappop(queue)
            if not queue:
                break
            changed = self._release(*heappop(queue)[1:])
            if self.work > report_at:
                report_at += _WORK_PER_REPORT
                monitor.report("making room for labels")
        return self.moves

    def _slope(self, slot: int) -> float:
        """The cost per unit of releasing the slot in its cheaper direction."""
        price = self.price[slot]
        return price + self.rising[slot] if price < 0 else self.falling[slot] - price

    def _release(self, slot: int, slope: float) -> set[int]:
        """Let a slot's form move while that pays, and hold the hinge at which it stops. Returns the repriced slots."""
        excess, side, effect, price = self.excess, self.side, self.effect, self.price
        way = 1 if price[slot] < 0 else -1
        moving = [(variable, way * effect[variable][slot]) for variable in sorted(self.movers[slot])]
        rates: dict[int, float] = {}
        for variable, speed in moving:
            for h, coefficient in self.uses[variable]:
                rates[h] = rates[h] + speed * coefficient if h in rates else speed * coefficient
        self.work += 2 * len(rates) + 20
        passed = []
        for distance, h in sorted([(-excess[h] / rate, h) for h, rate in rates.items() if rate * side[h] < -1e-7]):
            slope += abs(rates[h]) * (self.below[h] + self.above[h])
            if slope > -_WORTHWHILE:
                stop, length = h, distance
                break
            passed.append(h)
        else:
            return set()  # only rounding errors made it look as if it paid
        if length > 0:
            for h, rate in rates.items():
                excess[h] += rate * length
            for variable, speed in moving:
                self.moves[variable] += speed * length
        if self.held[slot] >= 0:
            side[self.held[slot]] = way
            price[slot] += self.rising[slot] if way > 0 else -self.falling[slot]
        changed = {slot}
        for h in passed:
            side[h] = -side[h]
            jump, by_slot = side[h] * (self.below[h] + self.above[h]), self._rates_of(h)
            for other, rate in by_slot.items():
                price[other] += jump * rate
            changed.update(by_slot)
        changed.update(self._hold(stop, slot))
        return changed

    def _rates_of(self, hinge: int) -> dict[int, float]:
        """How fast the hinge's form grows with each slot."""
        rates: dict[int, float] = {}
        for variable, coefficient in self.forms[hinge]:
            for slot, speed in self.effect[variable].items():
                rates[slot] = rates[slot] + coefficient * speed if slot in rates else coefficient * speed
        self.work += 2 * len(rates)
        return rates

    def _hold(self, hinge: int, slot: int) -> list[int]:
        """Put `hinge` into `slot`. Returns the other slots that this reprices."""
        rates, price, movers = self._rates_of(hinge), self.price, self.movers
        pivot = rates.pop(slot)
        others = [(other, rate) for other, rate in rates.items() if abs(rate) > _ZERO]
        self.work += len(others) * len(movers[slot])
        for variable in movers[slot]:
            row = self.effect[variable]
            row[slot] = share = row[slot] / pivot
            for other, rate in others:
                if other not in row:
                    row[other] = -rate * share
                    movers[other].add(variable)
                elif -_ZERO < (speed := row[other] - rate * share) < _ZERO:
                    del row[other]
                    movers[other].remove(variable)
                else:
                    row[other] = speed
        share = price[slot] / pivot
        for other, rate in others:
            price[other] -= rate * share
        price[slot] = share - (self.above[hinge] if self.side[hinge] > 0 else -self.below[hinge])
        self.held[slot], self.side[hinge] = hinge, 0
        self.rising[slot], self.falling[slot] = self.above[hinge], self.below[hinge]
        return [other for other, _ in others]
