"""How well distances in a figure tell distances in its graph, and where each vertex would tell them better.

*Stress* is the variance of the ratio of the two distances over all pairs of vertices, divided by its mean square. It
is 0 if the picture is true to scale, and about 0.3 if edges wrap around it.
"""

from __future__ import annotations

from math import fsum, sqrt

from nof_web.layout.figure import Figure
from nof_web.layout.prepare.parts import Part

_PAIRS = 20_000  # of a larger graph, only the pairs with an evenly spread sample of the vertices count


class Closeness:
    """The graph distances of a part's vertices. They hold for every embedding and planarization of it."""

    def __init__(self, part: Part) -> None:
        count = part.solid_count
        neighbours = [[_far_end(part, dart) for dart in around] for around in part.plane.rotation[:count]]
        stride = -(-count * count // _PAIRS)
        # Per vertex of the sample, each vertex that it reaches with the inverse of its distance.
        self.pairs = {v: _inverse_distances(neighbours, v) for v in range(0, count, stride)}
        self.is_complete = stride == 1

    def stress(self, figure: Figure) -> float:
        total, squares, count = self._sums(figure)
        return 1 - total * total / (squares * count) if count else 0

    def better_positions(self, figure: Figure, axis: int) -> dict[int, tuple[float, float]]:
        """Per vertex of the sample, the coordinate with the least stress while all others stay, and its stiffness."""
        total, squares, _ = self._sums(figure)
        xs, ys = (figure.ys, figure.xs) if axis else (figure.xs, figure.ys)
        found = {}
        for v, others in self.pairs.items():
            if others:
                x, y, scale = xs[v], ys[v], squares / total
                force = stiffness = 0.0
                for w, inverse in others:
                    dx, dy = x - xs[w], y - ys[w]
                    force += dx * inverse * (scale / sqrt(dx * dx + dy * dy) - inverse)
                    stiffness += inverse * inverse
                found[v] = x + force / stiffness, stiffness
        return found

    def _sums(self, figure: Figure) -> tuple[float, float, int]:
        """The sum of the ratios, that of their squares, and their number."""
        xs, ys, squares = figure.xs, figure.ys, list[float]()
        for v, others in self.pairs.items():
            x, y = xs[v], ys[v]
            squares += [((x - xs[w]) ** 2 + (y - ys[w]) ** 2) * inverse * inverse for w, inverse in others]
        return fsum(map(sqrt, squares)), fsum(squares), len(squares)


def _far_end(part: Part, dart: int) -> int:
    """The vertex that the input edge of `dart` leads to, or -1 if it is a tether."""
    plane = part.plane
    while (v := plane.origin[dart ^ 1]) >= part.solid_count:
        around = plane.rotation[v]
        i = around.index(dart ^ 1)
        if not part.is_crossing(v) and i == 1:
            return -1
        dart = around[i - 2] if part.is_crossing(v) else around[2 - i]
    return v


def _inverse_distances(neighbours: list[list[int]], start: int) -> list[tuple[int, float]]:
    distance, queue = {start: 0, -1: 0}, [start]
    for v in queue:
        for w in neighbours[v]:
            if w not in distance:
                distance[w] = distance[v] + 1
                queue.append(w)
    return [(v, 1 / distance[v]) for v in queue[1:]]
