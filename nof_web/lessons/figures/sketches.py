"""Sketches that show a plane graph whole: the graph's own if it does, or else a new one."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from nof_web.errors import InputError
from nof_web.graph.arrangement import CrossingLimitError
from nof_web.graph.embedded import Embedded
from nof_web.graph.embedding.positions import embed_sketch
from nof_web.graph.model import Edge, Graph, Vertex
from nof_web.graph.plane import PlaneGraph
from nof_web.lessons.figures.board import routes_of
from nof_web.monitor import Monitor
from nof_web.place.sketch import readable_sketch


def sketched(plane: PlaneGraph, vertices: Sequence[Vertex], monitor: Monitor) -> Embedded:
    """A new sketch with the rotation of `plane`. Vertices and edges keep their numbers."""
    edges = [Edge(*plane.ends(edge)) for edge in range(plane.edge_count)]
    graph = Graph(list(vertices), edges, rotation=[list(around) for around in plane.rotation])
    return embed_sketch(readable_sketch(graph, monitor), 0)


def as_sketched(graph: Graph) -> Embedded | None:
    """None unless the sketch shows every edge and every face."""
    lines = [min(tuple(line), tuple(line[::-1])) for line in routes_of(graph)[1]]
    is_flat = any(a == b for line in lines for a, b in zip(line, [*line[1:], None])) or any(
        line[0] == line[-1] and len(line) < 4 for line in lines
    )
    if len(set(lines)) == len(lines) and not is_flat:
        with suppress(InputError, CrossingLimitError):
            return embed_sketch(graph, 0)
    return None
