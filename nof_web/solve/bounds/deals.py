"""A stronger bound: the hubs of a face must also agree on their other common faces.

A *deal* is between the hubs of one face, and about the few faces that two or more of them have. Each of the hubs pays
an *amount* on top of its shares, which depends on which of these faces it keeps orthogonal. In return they get a
*refund*: the most that their amounts come to when they agree. So hubs that agree lose nothing, and whatever the amounts
are, the payments less the refunds are a lower bound. On triangulations the best amounts close about 70% of the gap
that shares alone leave.

This is the dual of the linear program with a cluster per face (Sontag, Meltzer, Globerson, Jaakkola and Weiss,
"Tightening LP Relaxations for MAP using Message Passing", 2008). The amounts are found by diffusion. Hubs and deals
weigh their options by cost, and a hub and a deal in turn even out the weights that they give to their common faces.

Floats only steer the search, by exactly rounded operations. The bound itself is computed in integers.
"""

from __future__ import annotations

from bisect import bisect
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from math import fsum, sqrt
from operator import add, itemgetter, mul, truediv
from typing import Any, NamedTuple

from nof_web.monitor import Monitor
from nof_web.solve.bounds.cost_sharing import EXP, UNIT, Shares, least_payment
from nof_web.solve.problem import Hub, Surroundings, hubs_by_face, patterns

MAX_PARTY = 12  # a hub with more open faces has too many patterns, and takes part in no deal
MAX_FACES = 5  # of a deal; a face whose hubs have more in common gets a deal on itself alone
TINY = 1e-60  # a weight that counts as none
SHARPNESSES = 16, 32, 64, 128, 256  # an option that costs one face more weighs e to this power less
LONG_RUN = 80  # rounds from which a first run has the time to get sharper

Weights = list[float]
Total = Callable[[Sequence[float]], float]
Getter = Callable[[Sequence[Any]], Sequence[Any]]


class View(NamedTuple):
    """How the options of a hub or a deal fall into *cases*: bit i of a case says that the i-th common face is kept."""

    by_case: Sequence[Getter]  # from a value per option, those of each case
    by_option: Getter  # from a value per case, that of each option


class Party(NamedTuple):
    """A hub in a deal."""

    hub: int
    amounts: list[int]  # per case
    of_hub: View
    of_deal: View


class Deal(NamedTuple):
    """Its options are the numbers below 2^k. Bit i says that the i-th of its k faces is kept."""

    faces: tuple[int, ...]
    parties: list[Party]

    def costs(self) -> list[int]:
        """Per option, what the amounts come to, as a negative cost."""
        amounts = [party.of_deal.by_option(party.amounts) for party in self.parties]
        return [-sum(each) for each in zip(*amounts)][: 2 ** len(self.faces)]


class Term(NamedTuple):
    """A deal as a table of costs, for some hubs that have all its faces between them."""

    faces: tuple[int, ...]
    costs: list[int]  # per option
    hubs: list[int]


class Costs(NamedTuple):
    """What a group of hubs pays, with the deals that it takes over. Hubs go by their place in the group."""

    shares: Shares
    by_pattern: dict[int, list[int]]  # for each hub that is not crowded
    terms: list[Term]
    least: int  # what they pay if each decides alone


class Deals:
    """The deals among some hubs, on top of their shares. They get better with each call of `improve`."""

    def __init__(self, hubs: Sequence[Hub], shares: Shares) -> None:
        self.hubs, self.shares = hubs, shares
        self.deals = [_deal(hubs, faces, members) for faces, members in _subjects(hubs)]
        self._parties: dict[int, list[tuple[int, Party]]] = {}  # per hub, each with the number of its deal
        for number, deal in enumerate(self.deals):
            for party in deal.parties:
                self._parties.setdefault(party.hub, []).append((number, party))
        self.size = sum(map(len, self._parties.values()))  # a round takes this many updates
        self._is_warm = False

    def _costs(self, h: int) -> list[int]:
        """What a hub pays for each of its patterns."""
        shares, total = self.shares[h], sum(self.shares[h])
        costs = [total - sum([shares[i] for i in pattern]) for pattern in patterns(self.hubs[h].shape)]
        for _, party in self._parties.get(h, ()):
            costs = list(map(add, costs, party.of_hub.by_option(party.amounts)))
        return costs

    def paid(self) -> int:
        """The bound, in shares."""
        return self.costs_of(range(len(self.hubs)), set()).least

    def costs_of(self, group: Sequence[int], taken: set[int]) -> Costs:
        """The group takes over each deal whose faces it has, unless its number is in `taken`, and adds it to these."""
        hubs, place, terms = self.hubs, {h: i for i, h in enumerate(group)}, []
        for number in sorted({number for h in group for number, _ in self._parties.get(h, ())} - taken):
            deal = self.deals[number]
            inside = [party.hub for party in deal.parties if party.hub in place]
            if {face for h in inside for face in hubs[h].faces}.issuperset(deal.faces):
                taken.add(number)
                terms.append(Term(deal.faces, deal.costs(), [place[h] for h in inside]))
        by_pattern = {i: self._costs(h) for h, i in place.items() if len(hubs[h].faces) <= MAX_PARTY}
        crowded = [least_payment(hubs[h], self.shares[h]) for h, i in place.items() if i not in by_pattern]
        least = sum(crowded) + sum(map(min, by_pattern.values())) + sum([min(term.costs) for term in terms])
        return Costs([self.shares[h] for h in group], by_pattern, terms, least)

    def improve(self, rounds: int, monitor: Monitor) -> None:
        """Blunt rounds carry news far, and sharp ones are exact. A later call starts out sharper than the first."""
        if not rounds:
            return
        sharpnesses = SHARPNESSES[2:] if self._is_warm else SHARPNESSES[: 3 + (rounds >= LONG_RUN)]
        self._is_warm = True
        for sharpness in sharpnesses:
            self._diffuse(rounds * 2 // 3 // len(sharpnesses), sharpness, fsum, monitor)
        self._diffuse(rounds // 3, SHARPNESSES[1], max, monitor)  # only the best options count, as in the bound

    def _diffuse(self, rounds: int, sharpness: int, total: Total, monitor: Monitor) -> None:
        if monitor.should_stop():
            return
        weights = {h: [*_weights(self._costs(h), sharpness), 0.0] for h in self._parties}
        own = [_weights(deal.costs(), sharpness) for deal in self.deals]
        moved = [[[1.0] * len(party.amounts) for party in deal.parties] for deal in self.deals]
        for _ in range(rounds):
            for i, deal in enumerate(self.deals):
                if i % 512 == 0 and monitor.should_stop():
                    return
                _even_out(deal, own[i], weights, moved[i], total)
        for deal, factors_of in zip(self.deals, moved):
            for party, factors in zip(deal.parties, factors_of):
                costs = [_cost(factor, sharpness) for factor in factors]
                party.amounts[:] = [amount + cost - costs[0] for amount, cost in zip(party.amounts, costs)]


def _even_out(deal: Deal, own: Weights, of_hubs: dict[int, Weights], moved: list[Weights], total: Total) -> None:
    """Move weight between the deal and each of its hubs, and multiply `moved` by the factors that the hubs got.

    The square root of the ratio would make the two equal. Its power 3/4 overshoots, and needs fewer rounds.
    """
    for i, (h, _, of_hub, of_deal) in enumerate(deal.parties):
        theirs = of_hubs[h]
        factors = [
            (root := sqrt((total(mine(own)) + TINY) / (total(other(theirs)) + TINY))) * sqrt(root)
            for mine, other in zip(of_deal.by_case, of_hub.by_case)
        ]
        of_hubs[h] = list(map(mul, theirs, of_hub.by_option(factors)))
        own[:] = map(truediv, own, of_deal.by_option(factors))
        moved[i] = list(map(mul, moved[i], factors))


def _weights(costs: list[int], sharpness: int) -> Weights:
    least, last = min(costs), len(EXP) - 1
    return [1 / EXP[min((cost - least) * sharpness * 64 // UNIT, last)] for cost in costs]


def _cost(factor: float, sharpness: int) -> int:
    """The cost that multiplies a weight by `factor`."""
    exponent = bisect(EXP, 1 / factor) - 1 if factor < 1 else -bisect(EXP, factor)
    return round(exponent * UNIT / (64 * sharpness))


def _subjects(hubs: Sequence[Hub]) -> Iterator[tuple[tuple[int, ...], list[int]]]:
    """The faces and the hubs of each deal. None is made where another covers it."""
    found: dict[int, tuple[set[int], set[int]]] = {}
    for face, at in hubs_by_face(hubs).items():
        members = {h for h, _ in at if len(hubs[h].faces) <= MAX_PARTY}
        common = {f for f, count in Counter([f for h in members for f in hubs[h].faces]).items() if count > 1}
        if common:
            found[face] = common if len(common) <= MAX_FACES else {face}, members
    for face, (faces, members) in list(found.items()):
        if any(f != face and f in found and faces <= found[f][0] and members <= found[f][1] for f in faces):
            del found[face]
        else:
            yield tuple(sorted(faces)), sorted(members)


def _deal(hubs: Sequence[Hub], faces: tuple[int, ...], members: list[int]) -> Deal:
    parties = []
    for h in members:
        own = tuple([i for i, face in enumerate(faces) if face in hubs[h].faces])
        of_hub = _hub_view(hubs[h].shape, tuple([hubs[h].faces.index(faces[i]) for i in own]))
        parties.append(Party(h, [0] * 2 ** len(own), of_hub, _deal_view(len(faces), own)))
    return Deal(faces, parties)


@lru_cache(maxsize=4096)
def _hub_view(shape: Surroundings, places: tuple[int, ...]) -> View:
    cases = [sum([1 << i for i, place in enumerate(places) if place in pattern]) for pattern in patterns(shape)]
    return _view(cases, len(places))


@lru_cache(maxsize=256)
def _deal_view(faces: int, own: tuple[int, ...]) -> View:
    return _view([sum([(option >> bit & 1) << i for i, bit in enumerate(own)]) for option in range(2**faces)], len(own))


def _view(cases: list[int], faces: int) -> View:
    """A case that no option has gets one more option, past the last, which weighs nothing."""
    options = [[option for option, own in enumerate(cases) if own == case] or [len(cases)] for case in range(2**faces)]
    by_case = [itemgetter(*some) if len(some) > 1 else itemgetter(slice(some[0], some[0] + 1)) for some in options]
    return View(by_case, itemgetter(*cases, 0))
