"""Diagrams under the goal `readable`, beside Graphviz's `dot` and ELK's layered layout.

python -m benchmarks.diagrams [FILE...]    # those of the files that have a flow or groups; default: generated ones
"""

from __future__ import annotations

import random
import sys
import time
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from benchmarks.cases import Cases
from benchmarks.diagram_peers import Drawn, run_dot, run_elk
from benchmarks.goals import crossings
from benchmarks.looks import count_bends
from benchmarks.report import Row, print_rows
from nof_web import Edge, Graph, Options, Vertex, draw, read
from nof_web.graph.model import Group, Position
from nof_web.layout.diagram.draw import is_diagram
from nof_web.layout.diagram.spacing import AMPLE_TEXT, PANE
from nof_web.measure.sizes import FONT_SIZE

_AHEAD = {"down": (0, 1), "up": (0, -1), "right": (1, 0), "left": (-1, 0), None: (0, 0)}


class Figures(NamedTuple):
    crossings: float
    backward: float
    bends: float
    text: float  # the size of the letters in a laptop's pane
    seconds: float


def generated(n: int, group_count: int, seed: int) -> Graph:
    """Modules that are trees with some further arcs: most within a module or to the next ones, and a few back."""
    chance, size = random.Random(seed), n // group_count
    arcs = [(chance.randrange(v - v % size if v % size else v - size, v), v) for v in range(1, n)]
    while len(arcs) < 1.35 * n:
        u = chance.randrange(n - 1)
        v = min(n - 1, u + chance.randrange(1, 2 * size))
        arcs.append((v, u) if chance.random() < 0.15 else (u, v))
    groups = [Group(f"g{g}", f"Module {g}", None, tuple(range(g * size, (g + 1) * size))) for g in range(group_count)]
    return Graph(
        [Vertex(f"step {v}") for v in range(n)], [Edge(*arc, True) for arc in arcs], groups=groups, flow="down"
    )


def rows(_: Cases) -> Iterator[Row]:
    grouped = [generated(12 + 4 * seed, 2 + seed // 3, seed) for seed in range(16)]
    yield from compared("Diagrams", [replace(graph, groups=[]) for graph in grouped])
    yield from compared("Diagrams with groups", grouped)
    large = generated(200, 20, 0)
    plain, framed = _ours(replace(large, groups=[])).seconds, _ours(large).seconds
    measured = f"{framed / plain:.2f} times the time without them ({framed:.1f} s against {plain:.1f} s)"
    yield Row("200 vertices in 20 groups", measured, "≤ 3", framed <= 3 * plain)


def compared(title: str, graphs: list[Graph]) -> Iterator[Row]:
    drawings = map(_ours, graphs), map(run_dot, graphs), run_elk(graphs)
    ours, dot, elk = (Figures(*map(sum, zip(*map(_figures, graphs, drawn)))) for drawn in drawings)
    edges = sum(len(graph.edges) for graph in graphs)

    def three(figure: str, per: int, digits: int) -> str:
        values = [f"{getattr(figures, figure) / per:.{digits}f}" for figures in (ours, dot, elk)]
        return "{}; `dot` {}, ELK {}".format(*values)

    few = ours.crossings <= 0.7 * dot.crossings
    yield Row(f"{title}: crossings", three("crossings", 1, 0), "≤ 0.7 of `dot`'s", few)
    forward = ours.backward <= dot.backward + 0.03 * edges
    yield Row(f"{title}: share of arrows that point back", three("backward", edges, 3), "≤ `dot`'s + 0.03", forward)
    bends = f"{ours.bends / edges:.2f}; ELK {elk.bends / edges:.2f}"
    yield Row(f"{title}: bends per edge", bends, "≤ 0.5", ours.bends <= 0.5 * edges)
    large = ours.text >= 0.95 * dot.text
    yield Row(f"{title}: pixels of text in the pane", three("text", len(graphs), 1), "≥ 0.95 of `dot`'s", large)
    yield Row(f"{title}: seconds a graph", three("seconds", len(graphs), 2), "")


def _ours(graph: Graph) -> Drawn:
    start = time.perf_counter()
    layout = draw(graph, goal="readable").layout
    seconds = time.perf_counter() - start
    assert layout.lettering
    sizes, points = layout.lettering.sizes, layout.points[: len(graph.vertices)]
    lines: list[list[Position]] = [list(layout.route(edge)) for edge in range(len(graph.edges))]
    boxes: list[tuple[Position, int, int]] = [(at, box.width, box.height) for at, box in zip(points, sizes.vertices)]
    boxes += [(at, sizes.labels[key].width, sizes.labels[key].height) for key, at in layout.lettering.centres.items()]
    corners = [(x + k * width / 2, y + k * height / 2) for (x, y), width, height in boxes for k in (-1, 1)]
    corners += [corner for frame in layout.frames.values() for corner in (frame[:2], frame[2:])]
    xs, ys = zip(*corners, *(point for line in lines for point in line))
    return Drawn(list(points), list(filter(None, lines)), (max(xs) - min(xs), max(ys) - min(ys)), seconds)


def _figures(graph: Graph, drawn: Drawn) -> Figures:
    dx, dy = _AHEAD[graph.flow]
    ahead = [x * dx + y * dy for x, y in drawn.points]
    backward = sum(ahead[e.source] > ahead[e.target] + 1 for e in graph.edges if e.directed and not e.invisible)
    text = min(AMPLE_TEXT, *(FONT_SIZE * room / length for room, length in zip(PANE, drawn.size)))
    return Figures(crossings((drawn.points, drawn.lines)), backward, count_bends(drawn.lines), text, drawn.seconds)


if __name__ == "__main__":
    given = [graph for graph in map(read, sys.argv[1:]) if is_diagram(graph, Options())]
    print_rows(compared("The files", given) if sys.argv[1:] else rows(Cases()))
