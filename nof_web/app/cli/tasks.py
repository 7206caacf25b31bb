"""What `draw`, `solve` and `info` do with one graph. Tasks and their outcomes can be sent between processes."""

from __future__ import annotations

import json
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from nof_web import api
from nof_web.app.cli.inputs import Failure, Input, Source
from nof_web.app.cli.terminal import printable
from nof_web.errors import NofError
from nof_web.graph.embedding.left_right import planar_rotation
from nof_web.monitor import Monitor

CHOSEN_EMBEDDING = "No embedding is kept, so the integer program is that of the embedding that was chosen."


@dataclass(frozen=True)
class Success:
    source: Source
    content: bytes
    notes: list[str]
    summary: str = ""  # for a person at a terminal, when the content goes elsewhere
    program: bytes = b""  # the integer program, if it was asked for


Task = Callable[[Input, Monitor], Success]


def attempt(task: Task, item: Input | Failure, monitor: Monitor) -> Success | Failure:
    if isinstance(item, Failure):
        return item
    try:
        return task(item, monitor)
    except (NofError, MemoryError) as error:
        return Failure.of(item.source, error)


def draw(
    choices: dict[str, Any], format: str, style: api.Style | None, labels: bool, item: Input, monitor: Monitor
) -> Success:
    drawing = api.draw(item.graph, item.options, monitor, **choices)
    notes = drawing.notes
    if drawing.crossings and drawing.layout.options.goal == "fewest":
        notes.append("A graph with crossings is often easier to read with --goal readable, which allows more faces.")
    return Success(item.source, drawing.to(format, style=style, labels=labels), notes, str(drawing))


def solve(choices: dict[str, Any], as_json: bool, with_program: bool, item: Input, monitor: Monitor) -> Success:
    start = time.perf_counter()
    result = api.minimize(item.graph, item.options, monitor, **choices)
    seconds = time.perf_counter() - start
    success = _solved(item, result, seconds, as_json)
    if not with_program:
        return success
    notes = [] if result.solution.embedded.kept else [CHOSEN_EMBEDDING]
    return replace(success, program=result.to_lp().encode(), notes=[*success.notes, *notes])


def _solved(item: Input, result: api.Result, seconds: float, as_json: bool) -> Success:
    at_most = result.options.at_most
    if not as_json:
        verdict = {True: "yes", False: "no", None: "undecided"}[result.feasible]
        text = str(result) if at_most is None else f"at most {at_most}? {verdict}; {result}"
        return _line(item.source, text, result.notes)
    record = {
        "non_orthogonal_faces": result.non_orthogonal_faces,
        "lower_bound": result.lower_bound,
        "proved": result.proved,
        **({} if at_most is None else {"feasible": result.feasible}),
        "seconds": round(seconds, 6),
        "method": result.solution.method,
        "embedding": "keep" if result.solution.embedded.kept else "any",
        "crossings": result.crossings,
        "faces": result.faces,
        "rotation": result.rotation,
    }
    return _json_line(item.source, record, result.notes)


def info(as_json: bool, item: Input, _: Monitor) -> Success:
    graph = item.graph
    degrees = [0] * len(graph.vertices)
    for u, v in graph.ends:
        degrees[u] += 1
        degrees[v] += 1
    planar = planar_rotation(len(degrees), graph.ends) is not None
    positions = bool(degrees) and graph.has_positions
    if not as_json:
        facts = [
            f"{len(degrees)} {'vertex' if len(degrees) == 1 else 'vertices'}",
            f"{len(graph.edges)} edge{'s' * (len(graph.edges) != 1)}",
            f"{graph.adjacent_pairs} adjacent pair{'s' * (graph.adjacent_pairs != 1)}",
            f"degrees up to {max(degrees, default=0)}",
            "planar" if planar else "not planar",
            "with positions" if positions else "no positions",
        ]
        return _line(item.source, ", ".join(facts), graph.notes)
    record = {
        "vertices": len(degrees),
        "edges": len(graph.edges),
        "adjacent_pairs": graph.adjacent_pairs,
        "planar": planar,
        "max_degree": max(degrees, default=0),
        "positions": positions,
    }
    return _json_line(item.source, record, graph.notes)


def _line(source: Source, text: str, notes: list[str]) -> Success:
    return Success(source, (printable(f"{source}: {text}") + "\n").encode(), notes)


def _json_line(source: Source, record: dict[str, Any], notes: list[str]) -> Success:
    number = {} if source.number is None else {"graph": source.number}
    return Success(source, (json.dumps({"file": source.file, **number, **record, "notes": notes}) + "\n").encode(), [])
