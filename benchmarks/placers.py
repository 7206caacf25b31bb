"""The peers that place by distances: HOLA, and Graphviz's neato with straight lines."""

from __future__ import annotations

import multiprocessing
import random
import shutil
import signal
import subprocess
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool

from nof_web.graph.model import Graph, Position

Picture = tuple[list[Position], list[list[Position]]]  # the vertices, and a polyline per edge

HOLA_SECONDS = 10
_BOX = 20  # the side of a vertex for HOLA


def neato_drawing(graph: Graph) -> Picture:
    if not shutil.which("neato"):
        raise SystemExit("this benchmark needs Graphviz's neato on the PATH")
    statements = [*map(str, range(len(graph.vertices))), *(f"{u} -- {v}" for u, v in graph.ends)]
    source = f"graph {{ {'; '.join(statements)} }}"
    plain = subprocess.run(["neato", "-Tplain"], input=source, capture_output=True, text=True, check=True).stdout
    points = [(float(row[2]), float(row[3])) for row in map(str.split, plain.splitlines()) if row[0] == "node"]
    return points, [[points[u], points[v]] for u, v in graph.ends]


def hola_drawing(graph: Graph) -> Picture | None:
    """None if HOLA fails. It can abort its process or run without end, so it gets one of its own, and a limit."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as child:
        try:
            return child.submit(_run_hola, len(graph.vertices), graph.ends).result()
        except (BrokenProcessPool, RuntimeError):
            return None


def _run_hola(n: int, ends: list[tuple[int, int]]) -> Picture:
    from hola_graph import _core as hola

    signal.alarm(HOLA_SECONDS)  # which ends the process
    theirs, start = hola.Graph(), random.Random(0)
    nodes = [theirs.add_node(_BOX, _BOX) for _ in range(n)]
    for node in nodes:
        node.set_centre(start.uniform(0, _BOX * n), start.uniform(0, _BOX * n))
    for u, v in ends:
        theirs.add_edge(nodes[u], nodes[v])
    hola.do_hola(theirs)
    vertices, edges = ([row.split() for row in part.strip().splitlines()] for part in theirs.to_tglf().split("#")[:2])
    at = {int(row[0]): (float(row[1]), float(row[2])) for row in vertices}
    lines = [list(zip(map(float, row[2::2]), map(float, row[3::2]))) or [at[int(v)] for v in row[:2]] for row in edges]
    return [at[node.id] for node in nodes], lines
