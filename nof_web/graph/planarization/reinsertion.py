"""Fewer crossings, by taking out a vertex with all its edges, or one edge, and laying it again the cheapest way.

Moving whole vertices changes the embedding as it goes, and gains much more than moving edges alone. Early passes also
accept a face that is slightly worse than the best, so as to leave a local minimum.
"""

from __future__ import annotations

from collections.abc import Callable
from random import Random

from nof_web.graph.embedding.left_right import NONE
from nof_web.graph.planarization.routing import Routing

NOISE = 4.5  # the most crossings that a move of the first noisy pass may add
NOISY_PASSES = 10
TIES = 0.9  # noise below one only chooses among the best faces
LEAST_GAIN = 200  # a pass is worth repeating if it saved more than one in so many crossings
SMALL = 150  # up to this many vertices, even those with no crossed edge are moved: they may make way for others


def descend(routing: Routing, random: Random, enough: Callable[[Routing], bool]) -> None:
    """Improve `routing` until a pass gains next to nothing, or it is `enough`."""
    while True:
        before = routing.crossings
        _improvement_pass(routing, TIES, random, enough)
        if before - routing.crossings <= before // LEAST_GAIN:
            return


def anneal(routing: Routing, passes: int, random: Random, enough: Callable[[Routing], bool]) -> None:
    """Make noisy passes with less and less noise, and then descend. The result can be worse than the start."""
    for left in range(passes, 0, -1):
        _improvement_pass(routing, TIES + NOISE * left / NOISY_PASSES, random, enough)
    descend(routing, random, enough)


def _improvement_pass(routing: Routing, noise: float, random: Random, enough: Callable[[Routing], bool]) -> None:
    crossed = [edge for edge in range(len(routing.ends)) if routing.passages(edge)]
    for edge in crossed:
        if enough(routing):
            return
        routing.remove(edge)
        routing.lay_cheapest(edge, *(_corners(routing, v, random) for v in routing.ends[edge]))
    n = len(routing.corner)
    for v in range(n) if n <= SMALL else sorted({v for edge in crossed for v in routing.ends[edge]}):
        if enough(routing):
            return
        _move_vertex(routing, v, noise, random)


def _move_vertex(routing: Routing, v: int, noise: float, random: Random) -> None:
    """Put v into the face with the least sum of distances to its neighbours, give or take `noise`.

    Shortest routes from one face need not cross each other, so laying the edges one by one costs just that sum.
    """
    edges = [routing.owner[d >> 1] for d in routing.corners(v)]
    radii = [routing.remove(edge) + 1 for edge in edges]
    searches = [
        routing.search(_corners(routing, sum(routing.ends[e]) - v, random), radius) for e, radius in zip(edges, radii)
    ]
    smallest = min(searches, key=len)
    costs = dict.fromkeys(smallest, 0)
    for edge, reached in zip(edges, searches):
        weight = routing.weight[edge]
        costs = {face: cost + weight * reached[face][0] for face, cost in costs.items() if face in reached}
    home = min(costs, key=lambda face: costs[face] + noise * random.random())
    routing.lay(edges[0], routing.route(searches[0], home), NONE)
    for edge in edges[1:]:
        routing.lay_cheapest(edge, _corners(routing, v, random), _corners(routing, sum(routing.ends[edge]) - v, random))


def _corners(routing: Routing, v: int, random: Random) -> list[int]:
    """The corners at v from a random one on, which breaks ties between routes."""
    corners = routing.corners(v)
    start = int(random.random() * len(corners))
    return corners[start:] + corners[:start]
