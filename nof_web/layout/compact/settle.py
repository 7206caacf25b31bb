"""Letting the lines of a drawing settle: the best prices of a compaction network, in time linear in its size.

A small network is solved by shortest paths, and a larger one by the simplex method, whose time grows with about the
power 1.7. So a very large one is solved strip by strip, while all that lies on either side of the strip moves as one
rigid body. That keeps every bound, but may miss the optimum.
"""

from __future__ import annotations

from collections.abc import Sequence

from nof_web.layout.network.flow import Network
from nof_web.layout.network.simplex import cheapest_prices
from nof_web.monitor import Monitor

_SMALL = 100  # nodes, up to which shortest paths are faster
STRIP = 800  # nodes


def settle(network: Network, places: Sequence[int], monitor: Monitor) -> list[int]:
    """New prices for a network that has not been balanced. `places` says where each node lies along the axis."""
    count = len(places)
    if count <= _SMALL:
        network.balance(monitor)
        return network.price
    if count <= 2 * STRIP:
        return cheapest_prices(network, monitor)
    arcs = [
        (u, v, cost, room) for u, out in enumerate(network.leaving) for a, v, cost in out if (room := network.room[a])
    ]
    rank = [0] * count
    for i, v in enumerate(sorted(range(count), key=places.__getitem__)):
        rank[v] = i
    prices = network.price
    for start in range(count - STRIP, -STRIP, -STRIP):
        node = [0 if i < start else 1 if i >= start + STRIP else 2 + i - start for i in rank]
        strip = Network([0] * (STRIP + 2))
        for v, surplus in zip(node, network.surplus):
            strip.surplus[v] += surplus
        for u, v, cost, room in arcs:
            if node[u] != node[v]:
                strip.add_arc(node[u], node[v], cost + prices[u] - prices[v], room)
        moves = cheapest_prices(strip, monitor)
        prices = [price + moves[v] for price, v in zip(prices, node)]
    return prices
