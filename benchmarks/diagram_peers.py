"""The peers for diagrams: Graphviz's `dot` and ELK's layered layout. Both get our boxes and labels."""

from __future__ import annotations

import json
import subprocess
import tempfile
import time
from dataclasses import dataclass
from math import comb
from pathlib import Path
from typing import Any

from nof_web.app.bundle.node import run_node
from nof_web.graph.model import Graph, Position
from nof_web.measure.sizes import FONT_SIZE, Sizes, measure
from nof_web.options import Options

_RANKDIR = {"down": "TB", "up": "BT", "right": "LR", "left": "RL", None: "TB"}
_INCH = 72
_SAMPLES = 4  # per piece of a curve


@dataclass(frozen=True)
class Drawn:
    points: list[Position]
    lines: list[list[Position]]
    size: Position
    seconds: float


def run_dot(graph: Graph) -> Drawn:
    """The lines are samples of its curves. The time is that of the whole process."""
    source, start = _dot_source(graph, measure(graph, Options())), time.perf_counter()
    output = subprocess.run(["dot", "-Tjson0"], input=source.encode(), capture_output=True, check=True).stdout
    seconds, found = time.perf_counter() - start, json.loads(output)
    at = {thing["name"]: _dot_point(thing["pos"]) for thing in found["objects"] if "pos" in thing}
    lines = [_sampled(edge["pos"]) for edge in found.get("edges", ()) if "pos" in edge]
    width, height = map(float, found["bb"].split(",")[2:])
    return Drawn([at[str(v)] for v in range(len(graph.vertices))], lines, (width, height), seconds)


def _dot_source(graph: Graph, sizes: Sizes) -> str:
    def label(kind: Any, index: int) -> str:
        text = sizes.labels.get((kind, index))
        return "label=" + json.dumps("\n".join(text.lines) if text else "", ensure_ascii=False)

    clusters: dict[int | None, list[str]] = {None: [], **{g: [] for g in range(len(graph.groups))}}
    for g, group in reversed(list(enumerate(graph.groups))):
        inside = ";".join([label("group", g), *map(str, group.members), *clusters[g]])
        clusters[group.parent].insert(0, f"subgraph cluster{g} {{{inside}}}")
    statements = [
        f"rankdir={_RANKDIR[graph.flow]}; newrank=true; fontname=Arial; edge [fontname=Arial fontsize={FONT_SIZE}]",
        'node [shape=box fixedsize=true label=""]',
        *(f"{v} [width={box.width / _INCH} height={box.height / _INCH}]" for v, box in enumerate(sizes.vertices)),
        *clusters[None],
        *(f"{{rank=same {' '.join(map(str, same))}}}" for same in graph.same_rank),
        *(f"{e.source}->{e.target} [{label('edge', i)}]" for i, e in enumerate(graph.edges) if not e.invisible),
    ]
    return "digraph {\n" + "\n".join(statements) + "\n}"


def _dot_point(text: str) -> Position:
    x, y = text.split(",")
    return float(x), -float(y)


def _sampled(spline: str) -> list[Position]:
    knots = [complex(*_dot_point(knot)) for knot in spline.split() if knot[0] not in "se"]
    shares = [(i + 0.5) / _SAMPLES for i in range(_SAMPLES)]
    curve = [
        sum(comb(3, k) * t**k * (1 - t) ** (3 - k) * knots[i + k] for k in range(4))
        for i in range(0, len(knots) - 1, 3)
        for t in shares
    ]
    return [(z.real, z.imag) for z in curve]


def run_elk(graphs: list[Graph]) -> list[Drawn]:
    """With its default orthogonal edges. The times leave out the start of Node."""
    with tempfile.TemporaryDirectory() as folder:
        asked, answered = Path(folder, "graphs.json"), Path(folder, "drawn.json")
        asked.write_text(json.dumps([_elk_graph(graph, measure(graph, Options())) for graph in graphs]))
        run_node("lay out with ELK", Path(__file__).with_name("elk_layered.mjs"), asked, answered)
        return [_from_elk(result["drawn"], result["seconds"]) for result in json.loads(answered.read_text())]


def _elk_graph(graph: Graph, sizes: Sizes) -> dict[str, Any]:
    def labels(kind: Any, index: int) -> list[dict[str, Any]]:
        text = sizes.labels.get((kind, index))
        return [{"text": "text", "width": text.width, "height": text.height}] if text else []

    choices = {
        "elk.algorithm": "layered",
        "elk.direction": (graph.flow or "down").upper(),
        "elk.hierarchyHandling": "INCLUDE_CHILDREN" if graph.groups else "SEPARATE_CHILDREN",
        "elk.json.shapeCoords": "ROOT",
        "elk.json.edgeCoords": "ROOT",
    }
    root: dict[str, Any] = {"id": "root", "layoutOptions": choices, "children": []}
    frames: dict[int | None, dict[str, Any]] = {None: root}
    for g, group in enumerate(graph.groups):
        titled = {"elk.nodeLabels.placement": "INSIDE V_TOP H_LEFT"}
        frames[g] = {"id": f"g{g}", "labels": labels("group", g), "layoutOptions": titled, "children": []}
        frames[group.parent]["children"].append(frames[g])
    homes = {v: g for g, group in enumerate(graph.groups) for v in group.members}
    for v, box in enumerate(sizes.vertices):
        frames[homes.get(v)]["children"].append({"id": str(v), "width": box.width, "height": box.height})
    root["edges"] = [
        {"id": f"e{i}", "sources": [str(edge.source)], "targets": [str(edge.target)], "labels": labels("edge", i)}
        for i, edge in enumerate(graph.edges)
        if not edge.invisible
    ]
    return root


def _from_elk(root: dict[str, Any], seconds: float) -> Drawn:
    nodes = list(root["children"])
    for node in nodes:
        nodes += node.get("children", ())
    at = {int(n["id"]): (n["x"] + n["width"] / 2, n["y"] + n["height"] / 2) for n in nodes if n["id"].isdigit()}
    sections = [section for edge in root["edges"] for section in edge.get("sections", ())]
    lines = [[(p["x"], p["y"]) for p in (s["startPoint"], *s.get("bendPoints", ()), s["endPoint"])] for s in sections]
    return Drawn([at[v] for v in sorted(at)], lines, (root["width"], root["height"]), seconds)
