"""Both goals beside OGDF, HOLA and neato: stress, crossings, bends, area and time.

*Stress* is 0 if distances in the picture are proportional to those in the graph, and near 1 if they tell nothing.
"""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from itertools import combinations, pairwise
from statistics import fmean

import networkx

from benchmarks.cases import Case, Cases
from benchmarks.looks import looks, ogdf_routes
from benchmarks.placers import Picture, hola_drawing, neato_drawing
from benchmarks.report import Row
from nof_web import draw
from nof_web.graph.model import Graph, Position

SAMPLE = 100  # about this many graphs of a set, since the goal `readable` and HOLA take a second each
GOALS = ("fewest", "readable")

# Per set and figure, the limit for each goal.
STRESS = {"networks": (0.13, 0.11), "tangles": (0.25, 0.14)}
BENDS = {"networks": (0.27, 0.15), "tangles": (0.6, 0.2)}
AREA = {"networks": (0.55, 0.55), "tangles": (0.85, 0.45)}
CROSSINGS = (("OGDF", 1.1), ("neato", 0.85))
SLOWER = 3


def rows(cases: Cases) -> Iterator[Row]:
    for name in STRESS:
        yield from _set_rows(name, cases[name][:: max(1, len(cases[name]) // SAMPLE)])


def _set_rows(name: str, sample: list[Case]) -> Iterator[Row]:
    graphs = [case.graph for case in sample]
    pictures: dict[str, list[Picture]] = {"neato": list(map(neato_drawing, graphs))}
    pictures["OGDF"] = [(list(points), list(map(list, lines))) for points, lines in map(ogdf_routes, graphs)]
    seconds = {}
    for goal in GOALS:
        start = time.process_time()
        drawings = [draw(graph, embedding="any", goal=goal) for graph in graphs]
        seconds[goal] = time.process_time() - start
        pictures[goal] = [([*one.positions.values()], [[*route] for route in one.routes]) for one in drawings]
    stresses = {tool: [stress(g, points) for g, (points, _) in zip(graphs, own)] for tool, own in pictures.items()}
    hola = {i: stress(graph, found[0]) for i, graph in enumerate(graphs) if (found := hola_drawing(graph))}
    peers = ", ".join(f"{tool} {fmean(stresses[tool]):.3f}" for tool in ("OGDF", "neato"))
    yield Row(f"Stress of the peers, {len(graphs)} of `{name}`", peers, "")
    if hola:
        ours = ", ".join(f"`{goal}` {fmean(stresses[goal][i] for i in hola):.3f}" for goal in GOALS)
        yield Row(f"Stress on the {len(hola)} that HOLA draws", f"HOLA {fmean(hola.values()):.3f}, {ours}", "")
    theirs = [looks(*picture) for picture in pictures["OGDF"]]
    for i, goal in enumerate(GOALS):
        own = [looks(*picture) for picture in pictures[goal]]
        figures = [
            ("Stress", fmean(stresses[goal]), STRESS[name][i]),
            ("Bends over OGDF's", sum(one.bends for one in own) / sum(one.bends for one in theirs), BENDS[name][i]),
            ("Area over OGDF's", sum(one.area for one in own) / sum(one.area for one in theirs), AREA[name][i]),
        ]
        if name == "tangles":
            peer, limit = CROSSINGS[i]
            ratio = sum(map(crossings, pictures[goal])) / sum(map(crossings, pictures[peer]))
            figures.append((f"Crossings over {peer}'s", ratio, limit))
        for what, value, limit in figures:
            yield Row(f"{what}, `{name}`, `{goal}`", f"{value:.3f}", f"≤ {limit}", value <= limit)
    slower = seconds["readable"] / seconds["fewest"]
    measured = f"{slower:.1f} times that of `fewest` ({seconds['readable'] / len(graphs):.2f} s a graph)"
    limited = name == "tangles"
    yield Row(f"Time of `readable`, `{name}`", measured, f"≤ {SLOWER}" * limited, slower <= SLOWER if limited else None)


def stress(graph: Graph, points: list[Position]) -> float:
    distances = networkx.all_pairs_shortest_path_length(networkx.Graph(graph.ends))
    ratios = [math.dist(points[u], points[v]) / steps for u, row in distances for v, steps in row.items() if steps]
    return 1 - fmean(ratios) ** 2 / fmean(ratio * ratio for ratio in ratios)


def crossings(picture: Picture) -> int:
    def apart(a: Position, b: Position, c: Position, d: Position) -> bool:
        first, second = ((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]) for x, y in (c, d))
        return first * second < 0

    segments = [segment for line in picture[1] for segment in pairwise(line)]
    return sum(apart(*s, *t) and apart(*t, *s) for s, t in combinations(segments, 2))
