"""A drawing of a non-planar graph with few crossings, each of which becomes a vertex.

Each block is folded to its core, in which an edge weighs as much as the smallest cut of the piece that it stands for.
A large planar subgraph of the core is embedded, the other edges are laid along cheapest routes, and reinsertion
improves the result. Everything works on vertices and edges sorted by id, so the order of the input does not matter.
"""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from itertools import count
from random import Random

from nof_web.errors import TooManyCrossingsError
from nof_web.graph.blocks import blocks_of
from nof_web.graph.embedded import Embedded
from nof_web.graph.embedding.core import Link, links_of, numbered, reduce_to_core
from nof_web.graph.embedding.left_right import NONE, Ends, darts_around, is_planar
from nof_web.graph.model import Graph
from nof_web.graph.planarization.crossings import embed_routes
from nof_web.graph.planarization.reinsertion import NOISY_PASSES, anneal, descend
from nof_web.graph.planarization.routing import Routing
from nof_web.graph.planarization.subgraph import planar_subgraph, short_cycles_first
from nof_web.monitor import Monitor
from nof_web.options import Options

STARTS = 3  # planar subgraphs to start from, for fewest crossings
SUBGRAPH_STARTS = 12  # and for fewest edges left out
SUBGRAPH_EDGES = 2_000  # in all those starts together
SEARCH_STEPS = 3_000_000  # the budget of annealing and further starts, in darts that searches look at
DESCENT_STEPS = 6_000_000  # the budget of the first descent
QUICK_STEPS = 30_000
HOPELESS = 2.5  # reinsertion is not expected to divide the crossings by this much
SAMPLE = 20  # edges that are laid before their crossings are taken as typical


def planarize(graph: Graph, options: Options, monitor: Monitor) -> Embedded:
    """Embed a non-planar graph with crossings or, if `options.planar_subgraph`, without some of its edges."""
    vertex_order, darts, ends = _canonical(graph)
    cores = list(_non_planar_cores(len(vertex_order), ends))
    routes: dict[int, list[int]] = {edge: [] for edge in range(len(ends))}
    if options.planar_subgraph:
        for core in cores:
            for edge in _edges_to_leave_out(core, options, monitor):
                del routes[edge]
    else:
        names = count()
        for core, routing in zip(cores, _route_all(cores, options, monitor)):
            _unfold(core, routing, routes, names)
    return embed_routes(graph, vertex_order, {darts[edge]: route for edge, route in routes.items()})


def _canonical(graph: Graph) -> tuple[list[int], list[int], list[tuple[int, int]]]:
    """The vertices sorted by id; a dart per edge, sorted by its ends; and those ends, as ranks in that order."""
    names = [str(vertex.id) for vertex in graph.vertices]
    vertex_order = sorted(range(len(names)), key=lambda v: (len(names[v]), names[v]))
    rank = {v: i for i, v in enumerate(vertex_order)}
    ranked = ((rank[u], rank[v]) for u, v in graph.ends)
    edges = sorted((min(u, v), max(u, v), 2 * edge + (u > v)) for edge, (u, v) in enumerate(ranked))
    return vertex_order, [dart for _, _, dart in edges], [(u, v) for u, v, _ in edges]


class _Core:
    """A simple biconnected graph whose edges are `links`."""

    def __init__(self, links: list[Link]) -> None:
        self.links = links
        self.n, self.ends = numbered(links)
        self.weight = [len(link.cut) for link in links]
        m, n = len(links), self.n - 2
        # Euler's formula, and two sharper bounds for dense graphs by Pach, Radoičić, Tardos and Tóth.
        self.bound = max(1, m - 3 * n, (7 * m - 25 * n) // 3, (24 * m - 103 * n) // 6)

    def starts(self, number: int, monitor: Monitor) -> Iterator[Routing]:
        """Planar subgraphs: first the one that prefers short cycles, and then random ones."""
        random = Random(0)
        order = short_cycles_first(self.n, self.ends, self.weight)
        for _ in range(number):
            yield planar_subgraph(self.n, self.ends, self.weight, order, monitor)
            if monitor.should_stop():
                return
            order = sorted(order, key=lambda edge: random.random() / self.weight[edge])


def _non_planar_cores(n: int, ends: Ends) -> Iterator[_Core]:
    for block in blocks_of(darts_around(n, ends), [v for pair in ends for v in pair]):
        links = reduce_to_core(links_of(ends, sorted(block.edges))) if len(block.vertices) >= 5 else []
        if links and not is_planar(*numbered(links)):
            yield _Core(links)


def _missing(routing: Routing) -> list[int]:
    return [edge for edge, dart in enumerate(routing.first) if dart == NONE]


def _edges_to_leave_out(core: _Core, options: Options, monitor: Monitor) -> list[int]:
    starts = 1 if options.effort == "quick" else max(1, min(SUBGRAPH_STARTS, SUBGRAPH_EDGES // len(core.ends)))
    choices = (
        [d >> 1 for e in _missing(routing) for d in core.links[e].cut] for routing in core.starts(starts, monitor)
    )
    return min(choices, key=len)


def _route_all(cores: list[_Core], options: Options, monitor: Monitor) -> Iterator[Routing]:
    """A routing of each core, with at most `options.max_crossings` in all."""
    bound, size = sum(core.bound for core in cores), sum(len(core.ends) for core in cores)
    if bound > options.max_crossings:
        needed = "1 crossing" if bound == 1 else f"{bound:,} crossings"
        raise _too_many(f"the graph needs at least {needed}, and the limit is {options.max_crossings:,}")
    spare = options.max_crossings - bound
    until = time.perf_counter() + options.time_limit / 2 if options.time_limit else math.inf
    for core in cores:
        search = _Search(core, core.bound + spare, len(core.ends) / size, until, monitor)
        routing = search.quick() if options.effort == "quick" else search.full()
        if routing is None or routing.crossings > search.limit:
            raise _too_many(f"found no drawing with few enough crossings: the limit is {options.max_crossings:,}")
        spare -= routing.crossings - core.bound
        yield routing


def _too_many(cause: str) -> TooManyCrossingsError:
    return TooManyCrossingsError(
        f"{cause}; --planar-subgraph draws most of it and lists the edges left out, and --max-crossings sets the limit"
    )


class _Search:
    """The search on one core, with `share` of the budgets. Past the time `until`, it only seeks to meet `limit`."""

    def __init__(self, core: _Core, limit: int, share: float, until: float, monitor: Monitor) -> None:
        self.core, self.limit, self.share, self.until, self.monitor = core, limit, share, until, monitor
        self.random = Random(0)
        self.budget = 0.0  # in steps of the routing at hand

    def quick(self) -> Routing | None:
        routing = self._completed(next(self.core.starts(1, self.monitor)))
        if routing:
            self.budget = routing.steps + QUICK_STEPS * self.share
            descend(routing, self.random, self._enough)
            if routing.crossings > self.limit:
                return self.full()
        return routing

    def full(self) -> Routing | None:
        best, steps_left = None, SEARCH_STEPS * self.share
        for start in self.core.starts(STARTS, self.monitor):
            routing = self._completed(start)
            if routing is None:
                break
            self.budget = routing.steps + DESCENT_STEPS * self.share
            descend(routing, self.random, self._enough)
            if best is None or routing.crossings < best.crossings:
                best = routing.snapshot()
            passes = min(NOISY_PASSES, int(3 * steps_left / (routing.steps + 1)))  # a descent is about three passes
            if passes > 1:
                anneal(routing, passes, self.random, self._enough)
                best = min(best, routing, key=lambda found: found.crossings)
            steps_left -= routing.steps
            if steps_left < routing.steps or self._enough(best):
                break
        return best

    def _enough(self, routing: Routing) -> bool:
        self.monitor.report("Reducing crossings")
        if routing.crossings <= self.core.bound or routing.steps > self.budget:
            return True
        return routing.crossings <= self.limit and (self.monitor.should_stop() or time.perf_counter() > self.until)

    def _completed(self, routing: Routing) -> Routing | None:
        """Lay the missing edges, or give up as soon as there is no hope of meeting the limit."""
        missing = _missing(routing)
        for done, edge in enumerate(missing, 1):
            self.monitor.report("Inserting edges", done / len(missing))
            routing.lay_cheapest(edge, *map(routing.corners, routing.ends[edge]))
            if done >= SAMPLE and routing.crossings * (1 + len(missing) / done) / 2 > HOPELESS * self.limit:
                return None
        return routing


def _unfold(core: _Core, routing: Routing, routes: dict[int, list[int]], names: Iterator[int]) -> None:
    """Turn each crossing of two links into a grid of crossings of their cuts, and add those to `routes`."""
    grids: dict[int, list[list[int]]] = {}  # per crossing, by a dart at it: the names, as the second link meets them
    for edge, link in enumerate(core.links):
        wires: list[list[int]] = [[] for _ in link.cut]
        for left in routing.passages(edge):
            if left in grids:
                grid = grids[left]
            else:
                grid = [[next(names) for _ in range(core.weight[routing.owner[left >> 1]])] for _ in wires]
                columns = [list(column) for column in zip(*grid)]
                onward = routing.after[left ^ 1]
                if left & 1:  # the other link comes from the left, so this one comes from its right
                    grids[onward] = columns[::-1]
                else:
                    grids[routing.before[left] ^ 1] = [column[::-1] for column in columns]
            for wire, row in zip(wires, grid):
                wire += row
        backward = routing.origin[routing.first[edge]] != core.ends[edge][0]
        for dart, wire in zip(link.cut, wires):
            routes[dart >> 1] = wire[::-1] if backward != dart & 1 else wire
