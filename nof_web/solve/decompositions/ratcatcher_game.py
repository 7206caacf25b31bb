"""Seymour and Thomas's game, which decides whether regions can be merged within a given width.

Cycles of the vertex-face graph cut the sphere into *regions*. A ratcatcher walks from node to node along them, and a
rat runs from region to region. She cannot cross where she hears him: on any closed walk through his node that is no
longer than the width. The graph is bipartite, so those walks cover just the ball of half that radius. He wins when she
is in a region that touches his node. He can force that exactly when the regions can be merged, two at a time, without
any of them getting a longer boundary than the width.

Sets of nodes and of regions are bit masks.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import reduce
from operator import or_

from nof_web.monitor import Monitor
from nof_web.solve.tables.engine import stop_if_asked

Corner = tuple[int, int]  # a step of a boundary, between two nodes of the vertex-face graph


class Game:
    """The game on regions that are given by the corners on their boundaries, which are simple cycles."""

    def __init__(self, regions: Sequence[Collection[int]], corners: Sequence[Corner], monitor: Monitor) -> None:
        self.monitor, self.everywhere = monitor, (1 << len(regions)) - 1
        self.longest = max(map(len, regions))
        nodes = sorted({node for boundary in regions for corner in boundary for node in corners[corner]})
        number = {node: i for i, node in enumerate(nodes)}
        self.neighbours: list[set[int]] = [set() for _ in nodes]
        self.regions_at = [0] * len(nodes)
        self.companions = [0] * len(nodes)  # the nodes that share a region with a node
        for region, boundary in enumerate(regions):
            steps = [(number[corners[corner][0]], number[corners[corner][1]]) for corner in boundary]
            rim = reduce(or_, (1 << a | 1 << b for a, b in steps))
            for a, b in [*steps, *(step[::-1] for step in steps)]:
                self.neighbours[a].add(b)
                self.regions_at[a] |= 1 << region
                self.companions[a] |= rim

    def ratcatcher_wins(self, width: int) -> bool:
        """Whether the regions can be merged with no boundary longer than `width`. Quadratic in their number."""
        if self.longest > width:
            return False
        balls, hideouts = self._balls(width // 2), dict[int, list[int]]()
        lost = list(self.regions_at)  # per node of the ratcatcher's, the regions in which the rat cannot escape him
        todo = dict.fromkeys(range(len(lost)))
        while todo:
            here, _ = todo.popitem()
            for there in self.neighbours[here]:
                if gained := lost[here] & ~lost[there]:  # from there he can step here, but first she may run
                    if there not in hideouts:
                        hideouts[there] = self._hideouts(balls[there])
                    gained &= ~sum(hideout for hideout in hideouts[there] if hideout & ~lost[here])
                if gained:
                    lost[there] |= gained
                    todo[there] = None
            if lost[here] == self.everywhere:
                return True
        return False

    def _balls(self, radius: int) -> list[int]:
        balls = [1 << node for node in range(len(self.neighbours))]
        for _ in range(radius):
            balls = [reduce(or_, map(balls.__getitem__, around), own) for own, around in zip(balls, self.neighbours)]
        return balls

    def _hideouts(self, ball: int) -> list[int]:
        """The sets of regions within which the rat can run, past nodes outside the ball."""
        self.monitor.report("Catching the rat")
        stop_if_asked(self.monitor)
        companions, regions_at = self.companions, self.regions_at
        quiet, hideouts = (1 << len(companions)) - 1 ^ ball, []
        while quiet:
            front, hideout = quiet & -quiet, 0
            while front:
                quiet ^= front
                beyond = 0
                while front:
                    node = front.bit_length() - 1
                    front ^= 1 << node
                    beyond |= companions[node]
                    hideout |= regions_at[node]
                front = beyond & quiet
            hideouts.append(hideout)
        return hideouts
