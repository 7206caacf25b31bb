"""The peers, each on one thread: HiGHS on the pattern model, and OGDF's orthogonal layout."""

from __future__ import annotations

import math
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from typing import Any

import highspy
import networkx
import ogdf

from nof_web.graph.model import Graph, Position
from nof_web.graph.plane import PORTS, PlaneGraph


@dataclass(frozen=True)
class HighsRun:
    faces: int
    lower_bound: int
    seconds: float  # of solving alone, without building the model


def patterns(plane: PlaneGraph, hub: int) -> list[frozenset[int]]:
    """The maximal sets of faces at `hub` that can all stay orthogonal."""
    sides: dict[int, set[int]] = {}
    for dart in plane.rotation[hub]:
        for face in (plane.face[dart], plane.face[dart ^ 1]):
            sides.setdefault(face, set()).add(dart)
    feasible = [
        frozenset(chosen)
        for size in range(PORTS)  # k faces have more than k edges at a hub
        for chosen in combinations(sides, size)
        if len(set().union(*(sides[face] for face in chosen))) <= PORTS
    ]
    covered = {chosen - {face} for chosen in feasible for face in chosen}
    return [chosen for chosen in feasible if chosen not in covered]


def run_highs(plane: PlaneGraph, time_limit: float) -> HighsRun:
    """Each hub picks one pattern, and a face is in F unless the patterns of all its hubs hold it."""
    model: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    for name, value in {
        "output_flag": False,
        "threads": 1,
        "time_limit": float(time_limit),
        "mip_rel_gap": 0.0,
    }.items():
        model.setOptionValue(name, value)
    chosen: dict[int, Any] = {}
    for hub in plane.hubs():
        picks = {pattern: model.addBinary() for pattern in patterns(plane, hub)}
        model.addConstr(model.qsum(picks.values()) == 1)
        for face in dict.fromkeys(plane.face[dart] for dart in plane.rotation[hub]):
            if face not in chosen:
                chosen[face] = model.addBinary(obj=1)
            model.addConstr(model.qsum([chosen[face], *(picks[p] for p in picks if face in p)]) >= 1)
    if not chosen:
        return HighsRun(0, 0, 0.0)
    start = time.perf_counter()
    model.run()
    seconds = time.perf_counter() - start
    info = model.getInfo()
    faces = round(min(info.objective_function_value, len(chosen)))  # all faces at hubs, if it found nothing in time
    return HighsRun(faces, math.ceil(max(info.mip_dual_bound, 0) - 1e-6), seconds)


def run_ogdf(graph: Graph, boxes: Sequence[Position] = ()) -> tuple[float, Any]:
    """The seconds that the orthogonal `PlanarizationLayout` takes with its defaults, and its result.

    `boxes` has the width and height of each vertex, if they are not to be OGDF's squares.
    """
    theirs = ogdf.Graph()
    nodes = [theirs.new_node() for _ in graph.vertices]
    for u, v in graph.ends:
        theirs.new_edge(nodes[u], nodes[v])
    attributes = ogdf.GraphAttributes(theirs)
    for node, (width, height) in zip(nodes, boxes):
        attributes.set_width(node, width)
        attributes.set_height(node, height)
    layout = ogdf.PlanarizationLayout()
    layout.use_orthogonal_layout()
    start = time.perf_counter()
    layout.call(attributes)
    return time.perf_counter() - start, attributes


def ogdf_drawing(graph: Graph, boxes: Sequence[Position] = ()) -> tuple[list[Position], list[list[Position]]]:
    """OGDF's vertex centres, and a polyline per edge. Its vertices are boxes, so edges end at their borders."""
    with tempfile.TemporaryDirectory() as folder:  # the bindings give bends out only through a file
        path = Path(folder, "drawing.gml")
        ogdf.write_gml(run_ogdf(graph, boxes)[1], str(path))
        drawn = networkx.parse_gml(path.read_text().replace("directed", "multigraph 1 directed", 1), label="id")
    centres = [(data["graphics"]["x"], data["graphics"]["y"]) for _, data in drawn.nodes(data=True)]
    lines = []
    for u, v, data in drawn.edges(data=True):
        points = data.get("graphics", {}).get("Line", {}).get("point")
        lines.append([(p["x"], p["y"]) for p in points] if isinstance(points, list) else [centres[u], centres[v]])
    return centres, lines
