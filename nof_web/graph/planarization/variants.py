"""Other planarizations near a given one, in which fewer edges wrap around the picture.

Counting crossings alone, an edge goes around the whole drawing to save one. So for a while an *apex* is added: a vertex
that stands for the outside, joined to a few *rim* vertices that should lie on the outline. An edge that wraps around
them has to cross the edges of the apex, and reinsertion finds it a way through the middle if that is as cheap.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from random import Random

from nof_web.graph.blocks import blocks_of
from nof_web.graph.embedded import Embedded
from nof_web.graph.embedding.left_right import NONE, darts_around
from nof_web.graph.planarization.crossings import embed_routes
from nof_web.graph.planarization.reinsertion import anneal
from nof_web.graph.planarization.routing import Routing
from nof_web.graph.plane import PlaneGraph
from nof_web.monitor import Monitor

_NOISY_PASSES = 1
_STEPS = 150_000  # for one variant, in darts that searches look at


class CrossedBlock:
    """The block of the input with the most crossings, among the edges at some vertices. It numbers its own vertices."""

    def __init__(self, embedded: Embedded, vertices: Iterable[int]) -> None:
        graph, paths, inside = embedded.graph, embedded.paths, set(vertices)
        drawn = [edge for edge, path in enumerate(paths) if path and graph.edges[edge].source in inside]
        ends = [(graph.edges[edge].source, graph.edges[edge].target) for edge in drawn]
        blocks = blocks_of(darts_around(len(graph.vertices), ends), [v for pair in ends for v in pair])
        block = max(blocks, key=lambda block: sum(len(paths[drawn[edge]]) - 1 for edge in block.edges))
        self.number = {v: i for i, v in enumerate(sorted(block.vertices))}
        self.edges = [drawn[edge] for edge in sorted(block.edges)]
        self.ends = [(self.number[ends[edge][0]], self.number[ends[edge][1]]) for edge in sorted(block.edges)]

    @property
    def is_simple(self) -> bool:
        return len({(min(pair), max(pair)) for pair in self.ends}) == len(self.ends)

    def variant(self, embedded: Embedded, rim: Sequence[int], random: Random, monitor: Monitor) -> Embedded:
        """`embedded` with this block rerouted. `rim` has no vertex or at least two."""
        routing = self._routing(embedded, rim)
        helpers = range(len(self.ends), len(routing.ends))
        for edge, v in zip(helpers, rim):
            if edge == helpers[0]:
                routing.corner.append(NONE)
                routing.lay(edge, [routing.corner[v]], NONE)
            else:
                routing.lay_cheapest(edge, routing.corners(v), routing.corners(len(self.number)))

        def enough(routing: Routing) -> bool:
            monitor.report("layout")
            return routing.steps > _STEPS

        anneal(routing, _NOISY_PASSES, random, enough)
        for edge in helpers:
            routing.remove(edge)
        return self._embedded(embedded, routing)

    def _routing(self, embedded: Embedded, rim: Sequence[int]) -> Routing:
        plane, count = embedded.plane, len(self.number)
        pieces = [(i, dart) for i, edge in enumerate(self.edges) for dart in embedded.paths[edge]]
        local = {dart ^ end: 2 * piece + end for piece, (_, dart) in enumerate(pieces) for end in (0, 1)}
        points = dict.fromkeys([*self.number, *(plane.origin[dart] for dart in local)])
        rotation = [[local[dart] for dart in plane.rotation[v] if dart in local] for v in points]
        ends = [*self.ends, *((v, count) for v in rim)]
        return Routing(ends, [1] * len(ends), PlaneGraph(rotation), [edge for edge, _ in pieces], count)

    def _embedded(self, old: Embedded, routing: Routing) -> Embedded:
        """Crossings that stay go by their old vertex, and those of `routing` by the complement of a dart at them."""
        routes = {
            2 * edge: [old.plane.origin[dart] for dart in path[1:]] for edge, path in enumerate(old.paths) if path
        }
        for i, edge in enumerate(self.edges):
            route = [~min(routing.darts_with(dart)) for dart in routing.passages(i)]
            routes[2 * edge] = route if routing.origin[routing.first[i]] == self.ends[i][0] else route[::-1]
        names: dict[int, int] = {}
        routes = {dart: [names.setdefault(key, len(names)) for key in route] for dart, route in routes.items()}
        return replace(embed_routes(old.graph, range(len(old.graph.vertices)), routes), notes=old.notes)
