"""Each algorithm that the paper calls linear, on a graph and on one with ten times its vertices.

Time is the least CPU time of a few runs. Memory is the peak of what Python allocates during one more run. Building and
embedding the graph count towards neither.
"""

from __future__ import annotations

import gc
import time
import tracemalloc
from collections.abc import Callable, Iterator
from math import isqrt
from random import Random
from typing import NamedTuple

from benchmarks.report import Row
from nof_web.graph.embedded import Embedded
from nof_web.graph.embedding.embed import embed
from nof_web.graph.model import Edge, Graph, Vertex
from nof_web.graph.spqr.tree import spqr_tree
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.decompositions.series_parallel import series_parallel_decomposition
from nof_web.solve.decompositions.spherecut import bfs_decomposition
from nof_web.solve.embeddings.best import best_embedding
from nof_web.solve.fixed import solve_fixed

FACTOR, TARGET, RUNS = 10, 13, 3
DEEP = 5_000  # ten times this is the depth that no input may be too deep for


def _embedded(n: int, ends: list[tuple[int, int]]) -> Embedded:
    return embed(Graph([Vertex(v) for v in range(n)], [Edge(*pair) for pair in ends]), Options("any"))


def path(n: int) -> Embedded:
    return _embedded(n, [(v, v + 1) for v in range(n - 1)])


def triangle_chain(n: int) -> Embedded:
    """Triangles in a row, with a leaf that makes each cut vertex a hub."""
    joints = range(0, n - 3, 3)
    return _embedded(n, [pair for v in joints for pair in ((v, v + 1), (v + 1, v + 3), (v, v + 3), (v, v + 2))])


def nested_series_parallel(n: int) -> Embedded:
    """Each vertex goes onto one of the two edges before it, so the SPQR tree is as deep as the graph is large."""
    random, ends = Random(0), [(0, 1), (0, 2), (1, 2)]
    for v in range(3, n):
        ends += [(end, v) for end in ends[-1 - random.getrandbits(1)]]
    return _embedded(n, ends)


def _grid(rows: int, columns: int, has_diagonal: Callable[[int, int], bool]) -> Embedded:
    cells = [(x, y) for y in range(rows) for x in range(columns)]
    edges = [
        Edge(y * columns + x, (y + dy) * columns + x + dx)
        for x, y in cells
        for dx, dy in ((1, 0), (0, 1), (1, 1))
        if x + dx < columns and y + dy < rows and (dx != dy or has_diagonal(x, y))
    ]
    return embed(Graph([Vertex(v, position=cell) for v, cell in enumerate(cells)], edges), Options("keep"))


def strip(n: int) -> Embedded:
    """A 2-outerplane triangulated grid."""
    return _grid(4, n // 4, lambda x, y: True)


def square(n: int) -> Embedded:
    """A grid with a diagonal in every fourth cell, which makes half its vertices hubs. It has √n / 2 layers."""
    return _grid(isqrt(n), isqrt(n), lambda x, y: x % 2 == y % 2 == 0)


def strip_with_few_hubs(n: int) -> Embedded:
    return _grid(6, n // 6, lambda x, y: x < 3 and y == 2)


def _fixed(options: Options) -> Callable[[Embedded], object]:
    return lambda embedded: solve_fixed(embedded, options, Monitor())


def _variable(embedded: Embedded) -> object:
    return best_embedding(embedded, Options("any"), Monitor())


def _spqr(embedded: Embedded) -> object:
    return spqr_tree(embedded.plane.vertex_count, embedded.graph.ends)


class Trial(NamedTuple):
    title: str
    run: Callable[[Embedded], object]
    family: Callable[[int], Embedded]
    size: int  # of the smaller graph


_BY_LAYERS = Options(method="sphere-cut", decomposition="bfs")
_BY_COMPOSITION = Options(method="sphere-cut", decomposition="series-parallel")
TRIALS = [
    Trial("SPQR tree, series-parallel", _spqr, nested_series_parallel, DEEP),
    Trial("SPQR tree, grid", _spqr, square, 2_500),
    Trial("Width-2 decomposition", lambda e: series_parallel_decomposition(e.plane), nested_series_parallel, DEEP),
    Trial("Width-2k decomposition", lambda e: bfs_decomposition(e.plane), strip, DEEP),
    Trial("Fixed embedding, series-parallel", _fixed(_BY_COMPOSITION), nested_series_parallel, 1_000),
    Trial("Fixed embedding, 2-outerplane", _fixed(_BY_LAYERS), strip, 400),
    Trial("Decision for h = 8, yes", _fixed(Options(method="sphere-cut", at_most=8)), strip_with_few_hubs, 2_400),
    Trial("Decision for h = 8, no", _fixed(Options(method="sphere-cut", at_most=8)), strip, 400),
    Trial("PTAS, ε = 1", _fixed(Options(method="ptas", epsilon=1)), square, 625),
    Trial("Variable embedding, series-parallel", _variable, nested_series_parallel, DEEP),
    Trial("Variable embedding, chain of triangles", _variable, triangle_chain, DEEP),
    Trial("Variable embedding, path", _variable, path, DEEP),
]


def _seconds(trial: Trial, embedded: Embedded) -> float:
    gc.collect()
    start = time.process_time()
    trial.run(embedded)
    return time.process_time() - start


def _peak_bytes(trial: Trial, embedded: Embedded) -> int:
    gc.collect()
    tracemalloc.start()
    try:
        trial.run(embedded)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def measure(trial: Trial) -> Row:
    graphs = trial.family(trial.size), trial.family(FACTOR * trial.size)
    short, long = map(min, zip(*[[_seconds(trial, graph) for graph in graphs] for _ in range(RUNS)]))
    little, much = (_peak_bytes(trial, graph) for graph in graphs)
    few, many = (graph.plane.vertex_count for graph in graphs)
    return Row(
        f"{trial.title}: {few:,} and {many:,} vertices",
        f"{long / short:.1f} times the time ({long:.2f} s), {much / little:.1f} times the memory ({much / 1e6:.0f} MB)",
        f"≤ {TARGET} times each",
        long <= TARGET * short and much <= TARGET * little,
    )


def rows() -> Iterator[Row]:
    return map(measure, TRIALS)
