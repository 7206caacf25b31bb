"""A large planar subgraph, by taking edges greedily.

Edges on short cycles come first: they belong to the graph's local structure, while an edge between far parts is the
one to leave out. Runs of edges are tested together, so a nearly planar graph needs few planarity tests.
"""

from __future__ import annotations

from collections.abc import Sequence

from nof_web.graph.embedding.core import forest_edges
from nof_web.graph.embedding.left_right import Ends, is_planar, planar_rotation
from nof_web.graph.planarization.routing import Routing
from nof_web.graph.plane import PlaneGraph
from nof_web.monitor import Monitor

CYCLE_STEPS = 150  # edges that the search for a short cycle through one edge may look at
TEST_STEPS = 500_000  # edges that all planarity tests together may look at
FEWEST_TESTS = 24  # allowed on a graph of any size


def short_cycles_first(n: int, ends: Ends, weight: Sequence[int]) -> list[int]:
    """The edges of a simple graph: heavy ones first, and otherwise by the shortest cycle that they lie on."""
    around: list[dict[int, None]] = [{} for _ in range(n)]
    for u, v in ends:
        around[u][v] = around[v][u] = None
    return sorted(range(len(ends)), key=lambda edge: (-weight[edge], _shortest_cycle(around, *ends[edge])))


def _shortest_cycle(around: list[dict[int, None]], u: int, v: int) -> int:
    if len(around[u]) > len(around[v]):
        u, v = v, u
    distance, queue, steps = {u: 0, v: 0}, [u], 0
    for x in queue:
        for y in around[x]:
            steps += 1
            if steps > CYCLE_STEPS:
                return CYCLE_STEPS
            if y not in distance:
                distance[y] = distance[x] + 1
                if y in around[v]:
                    return distance[y] + 2
                queue.append(y)
    return CYCLE_STEPS


def planar_subgraph(
    n: int, ends: Ends, weight: Sequence[int], order: Sequence[int], monitor: Monitor, sure: int = 0
) -> Routing:
    """Lay the edges of a simple connected graph in `order`, each unless the result would not be planar.

    No further edge can be added, unless the tests ran out; then none can be added to this embedding. The first
    `sure` edges are known to be planar together.
    """
    safe = dict.fromkeys([*forest_edges(n, ends, order), *order[:sure]])
    taken, rest = list(safe), [edge for edge in order if edge not in safe]
    done, run, failed, steps = 0, len(rest), False, 0
    budget = max(TEST_STEPS, FEWEST_TESTS * min(len(ends), 3 * n))
    while done < len(rest) and len(taken) < 3 * n - 6 and steps < budget and not monitor.should_stop():
        trial = taken + rest[done : done + min(run, 3 * n - 6 - len(taken))]
        run = len(trial) - len(taken)
        steps += len(trial)
        if is_planar(n, [ends[edge] for edge in trial]):
            taken, done = trial, done + run
            run = (run + 1) // 2 if failed else 2 * run
        elif run == 1:
            done, failed = done + 1, False
        else:
            run, failed = run // 2, True
    rotation = planar_rotation(n, [ends[edge] for edge in taken])
    assert rotation is not None
    routing = Routing(ends, weight, PlaneGraph(rotation), taken)
    for edge in rest[done:]:
        u, v = ends[edge]
        routing.lay_cheapest(edge, routing.corners(u), routing.corners(v), free_only=True)
    return routing
