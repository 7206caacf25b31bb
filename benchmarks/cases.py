"""The graphs that benchmarks run on: case sets from a folder, or generated stand-ins for them.

A case set is a file NAME.jsonl with a graph per line: "name", "embedding", "nodes" as ids or [id, x, y], "edges" as
pairs of ids, and perhaps a proved "optimum" or a "best_known" count.
"""

from __future__ import annotations

import json
import random
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from typing import Any

import networkx
from scipy.spatial import Delaunay

from nof_web import Edge, Graph, Vertex
from nof_web.formats.read.from_networkx import from_networkx
from nof_web.options import Embedding


@dataclass(frozen=True)
class Case:
    name: str
    graph: Graph
    embedding: Embedding = "keep"
    optimum: int | None = None
    best_known: int | None = None

    @property
    def size(self) -> int:
        return len(self.graph.vertices)


@dataclass(frozen=True)
class Cases:
    """The sets "sketches", "networks", "tangles", "triangulations" and "large"."""

    folder: Path | None = None

    def __getitem__(self, name: str) -> list[Case]:
        if self.folder:
            return [_case(line) for line in (self.folder / f"{name}.jsonl").read_text().splitlines()]
        return {
            "sketches": lambda: [sketch(8 + 4 * seed, seed) for seed in range(49)],
            "networks": lambda: [network(10 + seed % 40, seed) for seed in range(300)],
            "tangles": lambda: [*tangles()],
            "triangulations": lambda: [delaunay(n) for n in (30, 50, 75, 100, 200, 300, 1000)],
            "large": lambda: [gabriel(n) for n in (400, 1000, 2000, 13500)],
        }[name]()


def _case(line: str) -> Case:
    data = json.loads(line)
    vertices = [Vertex(v[0], position=(v[1], v[2])) if isinstance(v, list) else Vertex(v) for v in data["nodes"]]
    index = {vertex.id: i for i, vertex in enumerate(vertices)}
    graph = Graph(vertices, [Edge(index[u], index[v]) for u, v in data["edges"]])
    optimum = data.get("optimum")
    return Case(data["name"], graph, data["embedding"], optimum, data.get("best_known", optimum))


def _triangulate(n: int, seed: int) -> tuple[list[Vertex], dict[tuple[int, int], bool]]:
    """Random points, and for each edge of their Delaunay graph whether it is in the Gabriel graph too."""
    draw = random.Random(seed)
    points = [(draw.randrange(10**7), draw.randrange(10**7)) for _ in range(n)]
    edges: dict[tuple[int, int], bool] = {}
    for triangle in Delaunay(points).simplices.tolist():
        for u, v in combinations(sorted(triangle), 2):
            a, b, apex = points[u], points[v], points[sum(triangle) - u - v]
            acute = (a[0] - apex[0]) * (b[0] - apex[0]) + (a[1] - apex[1]) * (b[1] - apex[1]) > 0
            edges[u, v] = edges.get((u, v), True) and acute
    return [Vertex(v, position=point) for v, point in enumerate(points)], edges


def delaunay(n: int) -> Case:
    vertices, edges = _triangulate(n, n)
    return Case(f"delaunay-{n}", Graph(vertices, [Edge(*ends) for ends in edges]))


def gabriel(n: int) -> Case:
    vertices, edges = _triangulate(n, n)
    return Case(f"gabriel-{n}", Graph(vertices, [Edge(*ends) for ends, inside in edges.items() if inside]))


def sketch(n: int, seed: int, extra: float = 0.55) -> Case:
    """A spanning tree of a Delaunay graph, and the share `extra` of its other edges."""
    vertices, edges = _triangulate(n, seed)
    draw, kept = random.Random(seed), []
    parts: networkx.utils.UnionFind[int] = networkx.utils.UnionFind()
    for u, v in draw.sample(list(edges), len(edges)):
        if parts[u] != parts[v] or draw.random() < extra:
            parts.union(u, v)
            kept.append(Edge(u, v))
    return Case(f"sketch-{seed}", Graph(vertices, kept))


def network(n: int, seed: int) -> Case:
    """A tree with hubs, and up to n / 3 more edges that keep it planar."""
    graph, draw = networkx.barabasi_albert_graph(n, 1, seed), random.Random(seed)
    for _ in range(n // 3):
        u, v = draw.sample(range(n), 2)
        graph.add_edge(u, v)
        if not networkx.is_planar(graph):
            graph.remove_edge(u, v)
    return Case(f"network-{seed}", from_networkx(graph), "any")


def tangles() -> list[Case]:
    """Graphs with hubs that are not planar: three that networkx ships, and random ones."""
    graphs: dict[str, networkx.Graph[Any]] = {
        "karate": networkx.karate_club_graph(),
        "miserables": networkx.les_miserables_graph(),
        "davis": networkx.davis_southern_women_graph(),
        **{f"hubs-{n}": networkx.dual_barabasi_albert_graph(n, 1, 3, 0.6, n) for n in range(25, 85, 5)},
    }
    ends = {name: networkx.convert_node_labels_to_integers(graph).edges for name, graph in graphs.items()}
    return [Case(name, from_networkx(networkx.Graph(pairs)), "any") for name, pairs in ends.items()]
