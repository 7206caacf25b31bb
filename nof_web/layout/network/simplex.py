"""The network simplex method, for networks in which surplus and deficit lie far apart.

A spanning tree fixes all prices, since its arcs have no reduced cost. A *pivot* sends flow around the cycle that a
profitable arc closes, exchanges that arc for the one that fills up, and reprices the subtree that has moved. The first
tree joins every node to an extra root, by arcs so dear that they end up empty. Every node can always send flow up the
tree, which keeps the method from cycling (Cunningham's rule).
"""

from __future__ import annotations

from math import isqrt

from nof_web.layout.network.flow import Network
from nof_web.monitor import Monitor

_ENDLESS = 1 << 60
_BLOCK = 4  # arcs that are rated at once, per square root of their number
_PIVOTS_PER_BLOCK = 30


def cheapest_prices(network: Network, monitor: Monitor) -> list[int]:
    """The prices of a min-cost flow, which must exist. `network` is left as it is."""
    tree = _Tree(network)
    head, cost, residual, price = tree.head, tree.cost, tree.residual, tree.price
    arcs = [(a, head[a + 1], head[a], cost[a]) for a in range(0, len(network.head), 2)]
    count = isqrt(len(arcs)) // _BLOCK + 1
    blocks = [arcs[i::count] for i in range(count)]
    turn = idle = 0
    while idle < count:
        turn = (turn + 1) % count
        gains = [
            (d, a) if d < 0 else (-d, a + 1)
            for a, u, v, c in blocks[turn]
            if (d := c + price[u] - price[v]) and residual[a + (d > 0)]
        ]
        idle = 0 if gains else idle + 1
        for _, arc in sorted(gains)[:_PIVOTS_PER_BLOCK]:
            tree.pivot(arc)
        monitor.report("layout")
    return [p - price[-1] + tree.toll for p in price[:-1]]


class _Tree:
    """The root is the last node. `up[v]` is the arc from v to its parent, and `size[v]` counts v's subtree."""

    def __init__(self, network: Network) -> None:
        self.head, self.residual, self.cost = network.head.copy(), network.residual.copy(), [0] * len(network.head)
        for leaving in network.leaving:
            for arc, _, cost in leaving:
                self.cost[arc] = cost
        root = len(network.price)
        self.toll = sum(map(abs, self.cost)) + max(network.price) - min(network.price) + 1  # of an arc at the root
        self.price = [p + (self.toll if s < 0 else -self.toll) for p, s in zip(network.price, network.surplus)] + [0]
        self.up = [len(self.head) + 2 * v for v in range(root)]
        for v, surplus in enumerate(network.surplus):
            self.head += root, v
            self.residual += (-surplus, _ENDLESS) if surplus < 0 else (_ENDLESS, surplus)
        self.parent, self.size = [root] * root, [1] * root + [root + 1]
        self.children = [list[int]() for _ in range(root)] + [list(range(root))]

    def pivot(self, arc: int) -> None:
        """Bring `arc` into the tree, if that still pays. The cycle runs along it, up to an ancestor, and down again."""
        residual, up, parent, size = self.residual, self.up, self.parent, self.size
        tail, head = u, v = self.head[arc ^ 1], self.head[arc]
        gain, amount = self.price[head] - self.price[tail] - self.cost[arc], residual[arc]
        if gain <= 0 or not amount:
            return
        falling, rising = [], []
        while u != v:
            if size[u] < size[v]:
                falling.append(u)
                u = parent[u]
            else:
                rising.append(v)
                v = parent[v]
        full, rises = -1, False  # the node below the last arc of the cycle that fills up
        for v in falling:
            if residual[up[v] ^ 1] < amount:
                amount, full = residual[up[v] ^ 1], v
        for v in rising:
            if residual[up[v]] <= amount:
                amount, full, rises = residual[up[v]], v, True
        if amount:
            for a in [arc, *[up[v] ^ 1 for v in falling], *[up[v] for v in rising]]:
                residual[a] -= amount
                residual[a ^ 1] += amount
        if rises:
            self._rehang(rising, rising.index(full) + 1, falling, arc ^ 1)
            self._reprice(head, -gain)
        elif full >= 0:
            self._rehang(falling, falling.index(full) + 1, rising, arc)
            self._reprice(tail, gain)

    def _rehang(self, old: list[int], cut: int, new: list[int], arc: int) -> None:
        """Cut the path `old` above its first `cut` nodes, and hang these by `arc` below the path `new`."""
        up, parent, size, children = self.up, self.parent, self.size, self.children
        moved, below, above = size[old[cut - 1]], 0, self.head[arc]
        for v in old[cut:]:
            size[v] -= moved
        for v in new:
            size[v] += moved
        for v in old[:cut]:
            children[parent[v]].remove(v)
            children[above].append(v)
            parent[v], above = above, v
            up[v], arc = arc, up[v] ^ 1
            size[v], below = moved - below, size[v]

    def _reprice(self, top: int, change: int) -> None:
        """Change the prices in the subtree of `top`, or the other way in all the rest if that is less work."""
        price, children = self.price, self.children
        siblings = children[self.parent[top]]
        siblings.pop()
        nodes = [top]
        if 2 * self.size[top] > len(price):
            nodes, change = [len(price) - 1], -change
        for v in nodes:
            price[v] += change
            nodes += children[v]
        siblings.append(top)
