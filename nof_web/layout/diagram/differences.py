"""Linear programs in which every term is about the difference of two variables. Ranks and columns are such."""

from __future__ import annotations

from nof_web.graph.embedding.left_right import darts_around
from nof_web.graph.plane import connected_components
from nof_web.layout.compact.settle import settle
from nof_web.layout.network.flow import Network
from nof_web.monitor import Monitor

_RELAXATIONS = 12  # rounds that move one variable at a time, before a large program is solved
_LARGE = 1500  # variables
_CENTRINGS = 4  # rounds

Term = tuple[int, int, int, int]  # low, high, distance, weight


class Differences:
    """Whole values that keep all `require`d distances, which must form no cycle, at the least cost.

    >>> program = Differences(3)
    >>> program.require(0, 1, 5)
    >>> program.pull(0, 1, 1)
    >>> program.pull(1, 2, 1, offset=2)
    >>> program.solve(Monitor())
    [0, 5, 7]
    """

    def __init__(self, count: int) -> None:
        self.count = count
        self._required: dict[tuple[int, int], int] = {}
        self._wished: dict[tuple[int, int, int], int] = {}

    def variable(self) -> int:
        self.count += 1
        return self.count - 1

    def require(self, low: int, high: int, distance: int) -> None:
        """`high` must exceed `low` by at least `distance`."""
        if self._required.get((low, high), distance) <= distance:
            self._required[low, high] = distance

    def wish(self, low: int, high: int, distance: int, weight: int) -> None:
        """As `require`, but each step that is missing only costs `weight`."""
        if low != high:
            self._wished[low, high, distance] = self._wished.get((low, high, distance), 0) + weight

    def pull(self, one: int, other: int, weight: int, offset: int = 0) -> None:
        """Each step by which `other` is away from `one` plus `offset` costs `weight`."""
        self.wish(one, other, offset, weight)
        self.wish(other, one, -offset, weight)

    def solve(self, monitor: Monitor) -> list[int]:
        """The least value is 0. A very large program gets a good answer, and not the best."""
        values = self._feasible(monitor)
        network = Network(values.copy())
        enough = sum(self._wished.values()) + 1
        for (low, high), distance in self._required.items():
            network.add_arc(high, low, -distance, enough)
        for (low, high, distance), weight in self._wished.items():
            network.add_arc(high, low, -distance, weight)
        values = settle(network, values, monitor)
        least = min(values)
        return [value - least for value in values]

    def centre(self, values: list[int], firm: int) -> None:
        """Move what can slide at no cost to the middle of its range. Wishes of weight `firm` that are just met hold."""
        ties = [
            (low, high)
            for (low, high, distance), weight in self._wished.items()
            if weight >= firm and values[high] - values[low] == distance
        ]
        body, bodies = connected_components(darts_around(self.count, ties), [v for tie in ties for v in tie])
        # Per body, what a move to the right works against and what a move to the left does. Weight 0 is a requirement.
        terms: list[tuple[list[Term], list[Term]]] = [([], []) for _ in bodies]
        required = [(low, high, distance, 0) for (low, high), distance in self._required.items()]
        for term in (*required, *((*wish, weight) for wish, weight in self._wished.items())):
            if body[term[0]] != body[term[1]]:
                terms[body[term[0]]][0].append(term)
                terms[body[term[1]]][1].append(term)
        for _ in range(_CENTRINGS):
            for members, (rightward, leftward) in zip(bodies, terms):
                ahead, behind = (
                    [(values[b] - values[a] - d, w) for a, b, d, w in own] for own in (rightward, leftward)
                )
                right, left = _free_move(ahead, behind), _free_move(behind, ahead)
                if right is not None and left is not None:
                    for v in members:
                        values[v] += (right - left) // 2 if abs(right - left) > 1 else 0

    def _feasible(self, monitor: Monitor) -> list[int]:
        """Half way between all values as low and all as high as they can be."""
        above: list[list[tuple[int, int]]] = [[] for _ in range(self.count)]
        below: list[list[tuple[int, int]]] = [[] for _ in range(self.count)]
        for (low, high), distance in self._required.items():
            above[low].append((high, distance))
            below[high].append((low, distance))
        waiting = [len(lower) for lower in below]
        order = [v for v in range(self.count) if not waiting[v]]
        lowest, highest = [0] * self.count, [0] * self.count
        for v in order:
            for w, distance in above[v]:
                lowest[w] = max(lowest[w], lowest[v] + distance)
                waiting[w] -= 1
                if not waiting[w]:
                    order.append(w)
        assert len(order) == self.count, "the required distances form a cycle"
        for v in reversed(order):
            highest[v] = min([0, *(highest[w] - distance for w, distance in above[v])])
        values = [(low + high) // 2 for low, high in zip(lowest, highest)]
        if self.count > _LARGE:
            self._relax(values, order, below, above, monitor)
        return values

    def _relax(
        self,
        values: list[int],
        order: list[int],
        below: list[list[tuple[int, int]]],
        above: list[list[tuple[int, int]]],
        monitor: Monitor,
    ) -> None:
        """Move each variable towards the mean of its wishes, as far as its neighbours let it."""
        wishes: list[list[tuple[int, int, int]]] = [[] for _ in values]
        for (low, high, distance), weight in self._wished.items():
            wishes[high].append((low, distance, weight))
        for _ in range(_RELAXATIONS):
            order.reverse()
            for v in order:
                if own := wishes[v]:
                    mean = sum((values[w] + d) * weight for w, d, weight in own) // sum(wish[2] for wish in own)
                    mean = max([mean, *(values[w] + distance for w, distance in below[v])])
                    values[v] = min([mean, *(values[w] - distance for w, distance in above[v])])
            monitor.report("layout")


def _free_move(against: list[tuple[int, int]], eased: list[tuple[int, int]]) -> int | None:
    """How far a body can move before the cost rises, given the slack and weight of its terms. None is for ever."""
    slope = -sum(weight for _, weight in eased)
    changes = [(max(0, slack), weight) for slack, weight in against]
    changes += [(max(0, -slack), weight) for slack, weight in eased if weight]
    for at, weight in sorted(changes):
        slope += weight
        if slope > 0 or not weight:
            return at
    return None
