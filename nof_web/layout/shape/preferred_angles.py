"""The angles that a vertex would best have if bends were no concern: those of the sketch, or else balanced ones.

The *weight* of a dart is the number of vertices behind it if they form a tree, and otherwise that of all vertices.
Heavy darts get the axes, so that trunks run straight, and light ones share the room between them.
"""

from __future__ import annotations

from itertools import accumulate, combinations, pairwise

from nof_web.graph.plane import PORTS, PlaneGraph
from nof_web.layout.refine.bearings import deviation

_TWINS = 1.5  # two branches whose weights differ by no more than this factor leave a fork in opposite directions

_CLOCKWISE_HEADINGS = {
    count: [chosen[k:] + chosen[:k] for chosen in combinations(range(4), count) for k in range(count)]
    for count in range(1, 5)
}


def dart_weights(plane: PlaneGraph) -> list[int]:
    total = plane.vertex_count
    weight, size = [total] * len(plane.origin), [1] * total
    degree = [len(around) for around in plane.rotation]
    leaves = [v for v in range(total) if degree[v] == 1]
    for v in leaves:
        if degree[v] == 1:
            dart = next(d for d in plane.rotation[v] if weight[d] == total)
            parent = plane.origin[dart ^ 1]
            weight[dart ^ 1] = size[v]
            size[parent] += size[v]
            degree[v] = 0
            degree[parent] -= 1
            if degree[parent] == 1:
                leaves.append(parent)
    if plane.face_count == 1:
        return [total - weight[d ^ 1] if w == total else w for d, w in enumerate(weight)]
    return weight


def straight_pair(weights: list[int]) -> int | None:
    """Which of a vertex's three darts should be opposite to the one before it, if the weights say."""
    light, middle, heavy = sorted(weights)
    if light == heavy:
        return None
    if middle <= _TWINS * light:
        return (weights.index(heavy) + 2) % 3
    return (weights.index(light) + 2) % 3


def nearest_headings(bearings: list[float]) -> tuple[int, ...]:
    """Distinct headings in clockwise order that are closest to up to four bearings."""
    errors = [[deviation(b, 90 * heading) ** 2 for heading in range(4)] for b in bearings]
    return min(_CLOCKWISE_HEADINGS[len(bearings)], key=lambda way: sum(map(list.__getitem__, errors, way)))


def hub_bearings(weights: list[int], stops: list[int]) -> list[float]:
    """Bearings from 0 to 360 for a hub's darts, with the first again at the end. Those at `stops` get axes."""
    stops, quarters = [*stops, len(weights)], [1] * len(stops)
    for _ in range(PORTS - len(quarters)):
        quarters[max(range(len(quarters)), key=lambda k: (stops[k + 1] - stops[k] - 1) / quarters[k])] += 1
    headings = [0, *accumulate(quarters)]
    fixed = [(0, 0)]
    for (start, end), (low, high) in zip(pairwise(stops), pairwise(headings)):
        step = (end - start) / (high - low)
        for heading in range(low + 1, high):
            place = start + step * (heading - low)
            near = [i for i in range(fixed[-1][0] + 1, end) if abs(i - place) <= step / 2]
            if near:
                fixed.append((min(near, key=lambda i: (-weights[i], abs(i - place))), heading))
        fixed.append((end, high))
    bearings = [0.0]
    for (start, low), (end, high) in pairwise(fixed):
        bearings += [90 * (low + (high - low) * (i + 1) / (end - start)) for i in range(end - start)]
    return bearings
