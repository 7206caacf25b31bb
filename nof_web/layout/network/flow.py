"""Min-cost flow for the sparse, nearly balanced networks of shape and compaction.

Every surplus travels along a cheapest path to the nearest deficit. The search stops there and reprices only the nodes
that it settled, so in a planar network, where most deficits are close by, a path costs far less than a full Dijkstra.

The prices are the dual solution: they minimise the sum of `capacity * max(0, price[head] - price[tail] - cost)` over
the arcs, plus the sum of `surplus * price` over the nodes. Compaction reads them as coordinates.
"""

from __future__ import annotations

from heapq import heappop, heappush

from nof_web.monitor import Monitor

UNLIMITED = 1 << 29
_PATHS_PER_REPORT = 64


class Network:
    """Arc a runs to `head[a]`, and `a ^ 1` is its reverse. No arc with capacity left has a negative reduced cost.

    >>> network = Network([0, 0])
    >>> network.surplus[:] = 3, -3
    >>> cheap, dear = network.add_arc(0, 1, 1, 2), network.add_arc(0, 1, 5)
    >>> network.balance(Monitor())
    >>> network.flow(cheap), network.flow(dear)
    (2, 1)
    """

    def __init__(self, prices: list[int]) -> None:
        self.price = prices
        self.surplus = [0] * len(prices)
        self.leaving: list[list[tuple[int, int, int]]] = [[] for _ in prices]  # arc, head, cost
        self.head: list[int] = []
        self.residual: list[int] = []
        self.cost = 0  # of all that `balance` has routed

    def add_node(self, surplus: int, price: int = 0) -> int:
        self.price.append(price)
        self.surplus.append(surplus)
        self.leaving.append([])
        return len(self.price) - 1

    def add_arc(self, tail: int, head: int, cost: int, capacity: int = UNLIMITED) -> int:
        """Add an arc, filled at once if that pays at today's prices. It must not pay for an unlimited one."""
        arc = len(self.head)
        self.head += head, tail
        self.leaving[tail].append((arc, head, cost))
        self.leaving[head].append((arc + 1, tail, -cost))
        if cost + self.price[tail] < self.price[head]:
            self.residual += 0, capacity
            self.surplus[tail] -= capacity
            self.surplus[head] += capacity
        else:
            self.residual += capacity, 0
        return arc

    def flow(self, arc: int) -> int:
        return self.residual[arc ^ 1]

    def balance(self, monitor: Monitor) -> None:
        """Route all surplus at the least cost."""
        surplus, paths = self.surplus, 0
        for source in range(len(surplus) - 1, -1, -1):
            while surplus[source] > 0:
                self._route(source)
                paths += 1
                if paths % _PATHS_PER_REPORT == 0:
                    monitor.report("layout")

    def _route(self, source: int) -> None:
        """Send surplus from `source` to the nearest deficit."""
        price, residual, surplus, leaving = self.price, self.residual, self.surplus, self.leaving
        # Dijkstra's search by levels: `level` holds the nodes at distance `reach`, and grows while it is read.
        distance, via = {source: 0}, {source: -1}
        settled: list[int] = []
        heap: list[tuple[int, int]] = []
        level, reach, sink = [source], 0, -1
        while sink < 0:
            for u in level:
                base = reach + price[u]
                for arc, v, cost in leaving[u]:
                    if residual[arc]:
                        d = base + cost - price[v]
                        if v not in distance or d < distance[v]:
                            distance[v], via[v] = d, arc
                            if d > reach:
                                heappush(heap, (d, v))
                            elif surplus[v] < 0:
                                sink = v
                                break
                            else:
                                level.append(v)
                if sink >= 0:
                    break
            settled += level
            if sink < 0:
                reach, v = heappop(heap)
                while reach != distance[v]:
                    reach, v = heappop(heap)
                level = [v]
                if surplus[v] < 0:
                    sink = v
        if reach:
            for v in settled:
                price[v] += distance[v] - reach
        self._augment(source, sink, via)

    def _augment(self, source: int, sink: int, via: dict[int, int]) -> None:
        head, residual, surplus = self.head, self.residual, self.surplus
        amount, path, arc = min(surplus[source], -surplus[sink]), [], via[sink]
        while arc >= 0:
            path.append(arc)
            if residual[arc] < amount:
                amount = residual[arc]
            arc = via[head[arc ^ 1]]
        for arc in path:
            residual[arc] -= amount
            residual[arc ^ 1] += amount
        surplus[source] -= amount
        surplus[sink] += amount
        self.cost += amount * (self.price[sink] - self.price[source])
