"""The arrows of a graph with a flow: a first placement in layers, and how well a picture follows them."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from random import Random

from nof_web.graph.embedded import Embedded
from nof_web.graph.model import Direction, Position
from nof_web.layout.shape.orientation import against_flow
from nof_web.options import Options
from nof_web.place.layered.acyclic import forward_places

_AHEAD: dict[Direction, Position] = {"down": (0, 1), "up": (0, -1), "left": (-1, 0), "right": (1, 0)}
_OUT_OF_ORDER = 0.03  # all siblings being out of the file's order, where all arrows pointing back count 1
_ROW_HEIGHT = 2.0  # in the distance of siblings


def arrows_of(embedded: Embedded, options: Options) -> Arrows | None:
    """None if there is no flow or no arrow, or if a sketch says which way is up."""
    graph = embedded.graph
    direction = None if embedded.sketch else options.direction(graph)
    paths = [path for e, path in zip(graph.edges, embedded.paths) if path and e.directed and e.source != e.target]
    return Arrows(embedded, paths, _AHEAD[direction]) if direction and paths else None


class Arrows:
    """Vertices are those of the plane graph. `paths` has the darts of each arrow."""

    def __init__(self, embedded: Embedded, paths: list[list[int]], ahead: Position) -> None:
        self.plane, self.ahead = embedded.plane, ahead
        origin = self.plane.origin
        self.arcs = [(origin[path[0]], origin[path[-1] ^ 1]) for path in paths]
        place = forward_places(self.plane.vertex_count, self.arcs)
        # The pieces between crossings of the arrows that should point ahead: all but a few that close cycles.
        self.pieces = [
            (origin[dart], origin[dart ^ 1])
            for path, (u, v) in sorted(zip(paths, self.arcs), key=lambda pair: place[pair[1][0]])
            if place[u] < place[v]
            for dart in path
        ]
        self.heads: dict[int, list[int]] = {}  # of the arrows from each vertex
        for u, v in self.arcs:
            self.heads.setdefault(u, []).append(v)
        self.siblings = [pair for heads in self.heads.values() for pair in pairwise(dict.fromkeys(heads))]

    def disorder(self, points: Sequence[Position]) -> float:
        """From 0, if all arrows point ahead and siblings are in the order of the file, to about 1."""
        return against_flow(points, self.arcs, self.ahead) + _OUT_OF_ORDER * self._share_out_of_order(points)

    def in_order_of_file(self, points: list[Position]) -> list[Position]:
        """The points, or their mirror image if that has more siblings from left to right, or from top to bottom."""
        mirrored = [(x, -y) if self.ahead[0] else (-x, y) for x, y in points]
        return min(points, mirrored, key=self._share_out_of_order)

    def _share_out_of_order(self, points: Sequence[Position]) -> float:
        across = int(bool(self.ahead[0]))
        return sum(points[u][across] > points[v][across] for u, v in self.siblings) / max(1, len(self.siblings))

    def layers(self, seed: int) -> list[Position]:
        """The vertices of a depth-first forest, each over the middle of its leaves, and as far ahead as its arrows ask.

        The seed 0 takes the edges in the order of the file, and any other shuffles them.
        """
        count, random = self.plane.vertex_count, Random(seed)
        onward: list[list[int]] = [[] for _ in range(count)]
        for u, v in self.pieces:
            onward[u].append(v)
        entered = {v for _, v in self.pieces}
        for u, v in map(self.plane.ends, range(self.plane.edge_count)):  # other edges lead on where no arrow does
            for near, far in (u, v), (v, u):
                if far not in entered and not onward[far]:
                    entered.add(far)
                    onward[near].append(far)
        for children in onward if seed else ():
            children.sort(key=lambda _: random.random())
        order, columns = _depth_first(onward, sorted(range(count), key=entered.__contains__))
        rank, rows = {v: i for i, v in enumerate(order)}, [0.0] * count
        for u in order:
            for v in onward[u]:
                if rank[v] > rank[u]:
                    rows[v] = max(rows[v], rows[u] + _ROW_HEIGHT)
        x, y = self.ahead
        return [(x * row, column) if x else (column, y * row) for column, row in zip(columns, rows)]


def _depth_first(onward: list[list[int]], roots: list[int]) -> tuple[list[int], list[float]]:
    """The vertices in an order in which arcs lead on unless they close a cycle, and the middle of each one's leaves."""
    columns, finished, leaves = [-1.0] * len(onward), [], 0
    for root in roots:
        stack = [(root, iter(onward[root]), leaves)] if columns[root] < 0 else []
        columns[root] = max(0, columns[root])
        while stack:
            v, children, first_leaf = stack[-1]
            if (child := next((w for w in children if columns[w] < 0), None)) is not None:
                columns[child] = 0
                stack.append((child, iter(onward[child]), leaves))
            else:
                leaves = max(leaves, first_leaf + 1)
                columns[v] = (first_leaf + leaves - 1) / 2
                finished.append(stack.pop()[0])
    return finished[::-1], columns
