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

Arc = tuple[int, int, int, int]  # the ranks of its tail and its head, its reduced cost and its capacity


def settle(network: Network, positions: Sequence[int], monitor: Monitor) -> list[int]:
    """New prices for a network that has not been balanced. `positions` says where each node lies along the axis."""
    count = len(positions)
    if count <= _SMALL:
        network.balance(monitor)
        return network.price
    if count <= 2 * STRIP:
        return cheapest_prices(network, monitor)
    return _by_strips(network, sorted(range(count), key=positions.__getitem__, reverse=True), monitor)


def _by_strips(network: Network, order: list[int], monitor: Monitor) -> list[int]:
    """Solve one strip of `order` after the other. Each looks only at the arcs that end in it or pass over it."""
    rank = [0] * len(order)
    for i, v in enumerate(order):
        rank[v] = i
    starting: list[list[Arc]] = [[] for _ in range(0, len(order), STRIP)]  # per strip, the arcs that it meets first
    for u, leaving in enumerate(network.leaving):
        for arc, v, cost in leaving:
            if capacity := network.residual[arc]:
                reduced = cost + network.price[u] - network.price[v]
                starting[min(rank[u], rank[v]) // STRIP].append((rank[u], rank[v], reduced, capacity))
    moves: list[int] = []  # by rank, of the nodes that are done
    ahead = done_surplus = 0  # how far all the others have moved, and the surplus of those that are done
    arcs: list[Arc] = []
    for new_arcs in starting:
        start = len(moves)
        surplus = [network.surplus[v] for v in order[start : start + STRIP]]
        size = len(surplus)  # node `size` stands for all that is done, and the next one for all that is ahead
        strip = Network([0] * (size + 2))
        strip.surplus[:] = *surplus, done_surplus, -done_surplus - sum(surplus)
        arcs = [arc for arc in arcs if arc[0] >= start or arc[1] >= start] + new_arcs
        for u, v, cost, capacity in arcs:
            tail, tail_move = (size, moves[u]) if u < start else (u - start if u < start + size else size + 1, ahead)
            head, head_move = (size, moves[v]) if v < start else (v - start if v < start + size else size + 1, ahead)
            strip.add_arc(tail, head, cost + tail_move - head_move, capacity)
        *prices, done_price, ahead_price = cheapest_prices(strip, monitor)
        moves += [ahead + price - done_price for price in prices]
        ahead += ahead_price - done_price
        done_surplus += sum(surplus)
    return [price + moves[i] for price, i in zip(network.price, rank)]
