"""Certificates over all embeddings: a small subgraph that needs as many faces as the whole graph.

Deleting an edge never raises the optimum. So edges are deleted for as long as the solver finds the optimum unchanged.
The checker tries every embedding of what is left, block by block. If that takes too long, the goal is lowered.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Sequence
from typing import Any

from nof_web.graph.blocks import NO_VERTEX, Block, block_cut_tree
from nof_web.graph.plane import PORTS, PlaneGraph
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.proof import checker
from nof_web.solve.embeddings.block_cut import solve_blocks

Json = dict[str, Any]

STEPS, STEPS_PER_EDGE = 600_000, 400  # for the checker; more would confirm little more, as its work is exponential
MOST_EDGES = 300  # among which a smallest witness is looked for, with a run of the solver for nearly each
MOST_CYCLES = 4  # that a block keeps in the witness of a larger graph


def witness_certificate(plane: PlaneGraph, goal: int, known: int, monitor: Monitor) -> tuple[int, Json]:
    """A bound of at most `goal`, and the fields that prove it. It is 0 if no bound above `known` was found."""
    edges, best = _trimmed(plane, range(plane.edge_count)), (0, Json())
    if len(edges) > MOST_EDGES:
        thin = _trimmed(plane, _thinned(plane))
        bound = min(goal, _optimum(plane, thin, monitor))
        if bound > known and (fields := checked_witness(plane, thin, bound)):
            best, known = (bound, fields), bound
        edges = _trimmed(plane, _around_largest_hub(plane))
    goal = min(goal, _optimum(plane, edges, monitor))
    while goal > known:
        edges = _smallest(plane, edges, goal, monitor)
        if fields := checked_witness(plane, edges, goal):
            return goal, fields
        goal -= 1 + goal // 10
    return best


def _subgraph(plane: PlaneGraph, edges: Sequence[int]) -> PlaneGraph:
    """The plane graph of these edges, numbered in the given order, with only their own vertices."""
    number = {edge: i for i, edge in enumerate(edges)}
    vertices = dict.fromkeys(v for edge in edges for v in plane.ends(edge))
    return PlaneGraph([[2 * number[d >> 1] | d & 1 for d in plane.rotation[v] if d >> 1 in number] for v in vertices])


def _optimum(plane: PlaneGraph, edges: Sequence[int], monitor: Monitor) -> int:
    """Over all embeddings. Where a rigid part is wide, it is only a lower bound."""
    return solve_blocks(_subgraph(plane, edges), None, Options(effort="quick"), monitor).bound


def _trimmed(plane: PlaneGraph, edges: Sequence[int]) -> list[int]:
    """Without the trees that hold no hub, but for the edges by which they hang from one."""
    kept, degree = set(edges), Counter(v for edge in edges for v in plane.ends(edge))
    leaves = [v for v in degree if degree[v] == 1]
    for leaf in leaves:
        for d in plane.rotation[leaf]:
            if d >> 1 in kept and degree[other := plane.origin[d ^ 1]] <= PORTS:
                kept.remove(d >> 1)
                degree[other] -= 1
                leaves += [other] * (degree[other] == 1)
    return [edge for edge in edges if edge in kept]


def _smallest(plane: PlaneGraph, edges: list[int], goal: int, monitor: Monitor) -> list[int]:
    """Delete runs of edges, and halve a run that cannot go. Large blocks come first, as they cost the checker most."""
    part = _subgraph(plane, edges)
    size = {edge: len(block.edges) for block in block_cut_tree(part) for edge in block.edges}
    order = sorted(size, key=lambda e: (-size[e], sum(len(part.rotation[v]) > PORTS for v in part.ends(e)), e))
    runs = [[edges[e] for e in order]]
    while runs:
        run = [edge for edge in runs.pop() if edge in edges]
        rest = _trimmed(plane, [edge for edge in edges if edge not in run])
        if run and _optimum(plane, rest, monitor) >= goal:
            edges = rest
        elif len(run) > 1:
            runs += run[len(run) // 2 :], run[: len(run) // 2]
    return edges


def _thinned(plane: PlaneGraph) -> list[int]:
    """All of each block with few cycles, and a spanning tree of each other one, which favours the edges of hubs."""
    leader = list(range(plane.vertex_count))

    def find(v: int) -> int:
        while leader[v] != v:
            leader[v] = leader[leader[v]]
            v = leader[v]
        return v

    edges = []
    for block in block_cut_tree(plane):
        is_thin = len(block.edges) < len(block.vertices) + MOST_CYCLES
        for edge in sorted(block.edges, key=lambda e: -max(len(plane.rotation[v]) for v in plane.ends(e))):
            one, other = map(find, plane.ends(edge))
            if is_thin or one != other:
                leader[one] = other
                edges.append(edge)
    return sorted(edges)


def _around_largest_hub(plane: PlaneGraph) -> list[int]:
    """The nearest edges. A hub brings only some of its own, so that cycles through them are found as well."""
    vertices = [max(range(plane.vertex_count), key=lambda v: len(plane.rotation[v]))]
    seen, edges = set(vertices), dict[int, None]()
    for v in vertices:
        for d in plane.rotation[v][: min(MOST_EDGES // 10, MOST_EDGES - len(edges))]:
            edges[d >> 1] = None
            if (other := plane.origin[d ^ 1]) not in seen:
                seen.add(other)
                vertices.append(other)
    return sorted(edges)


def checked_witness(plane: PlaneGraph, edges: list[int], bound: int) -> Json | None:
    """The fields of a witness on these edges, if the checker confirms the bound in time."""
    part = _subgraph(plane, edges)
    blocks = [_ears(part, block) for block in block_cut_tree(part)]
    budget = checker.Budget(STEPS + STEPS_PER_EDGE * len(edges))
    try:
        proved = checker.by_witness(list(map(str, part.origin)), blocks, bound, budget)
    except checker.RefusedError:
        return None
    return {"edges": edges, "blocks": blocks} if proved >= bound else None


def _ears(plane: PlaneGraph, block: Block) -> list[list[int]]:
    """A cycle through the block's root, and then always the shortest path between two vertices that are there."""
    root = block.vertices[0] if block.parent == NO_VERTEX else block.parent
    unused, reached, ears = set(block.edges), {root: None}, list[list[int]]()
    if len(unused) == 1:
        return [[2 * block.edges[0] + (plane.origin[2 * block.edges[0]] != root)]]
    while unused:
        starts = [d for v in reached for d in plane.rotation[v] if d >> 1 in unused]
        ears.append(min((_ear_from(plane, d, unused, reached.keys(), not ears) for d in starts), key=len))
        unused.difference_update(d >> 1 for d in ears[-1])
        reached.update(dict.fromkeys(plane.origin[d] for d in ears[-1]))
    return ears


def _ear_from(plane: PlaneGraph, first: int, unused: set[int], reached: Container[int], is_cycle: bool) -> list[int]:
    start, queue = plane.origin[first], [first]
    entered = {plane.origin[first ^ 1]: first}
    for last in queue:
        if (v := plane.origin[last ^ 1]) in reached:
            break
        for d in plane.rotation[v]:
            other = plane.origin[d ^ 1]
            if d >> 1 in unused and d != last ^ 1 and other not in entered and (is_cycle or other != start):
                entered[other] = d
                queue.append(d)
    ear = [last]
    while ear[-1] != first:
        ear.append(entered[plane.origin[ear[-1]]])
    return ear[::-1]
