"""Graphs in JSON, nof's own drawings and documents among them. y grows downward."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from nof_web.errors import InputError
from nof_web.formats import document
from nof_web.formats.read.common.attributes import (
    label_of,
)
from nof_web.formats.read.json.node_link import FaultyObjectError, Record
from nof_web.formats.read.json.records import build
from nof_web.formats.read.json.shapes import node_links
from nof_web.formats.read.json.syntax import line_of, parse_json
from nof_web.formats.read.limits import check_edges, check_vertices
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import error_at, quoted
from nof_web.graph.model import Graph
from nof_web.options import Options

DRAWING_FORMAT = "nof-drawing"
NEWEST_DRAWING = 1


def read(source: Source) -> Iterator[Graph]:
    return (graph for graph, _ in _read(source, restoring=False))


def restore(source: Source) -> Iterator[tuple[Graph, Options | None]]:
    return _read(source, restoring=True)


def _read(source: Source, restoring: bool) -> Iterator[tuple[Graph, Options | None]]:
    values = parse_json(source)
    whole_graphs = all(isinstance(value, dict) and "nodes" in value for value in values)
    try:
        for value in values if whole_graphs or len(values) == 1 else [values]:
            yield from _documents(value, restoring)
    except FaultyObjectError as fault:
        raise error_at(line_of(fault.culprit, values, source), fault.cause) from None


def _documents(value: Any, restoring: bool) -> Iterator[tuple[Graph, Options | None]]:
    format = value.get("format") if isinstance(value, dict) else None
    if format == document.FORMAT:
        yield _stored(value)
    elif format == DRAWING_FORMAT:
        _check_version(value.get("version", NEWEST_DRAWING))
        yield _stored(value["document"]) if restoring and "document" in value else (_drawing(value), None)
    else:
        yield from ((build(graph), None) for graph in node_links(value))


def _check_version(version: object) -> None:
    if type(version) is not int or version < 1:
        raise InputError(f"the version of a drawing must be a whole number from 1 up, not {quoted(version)}")
    if version > NEWEST_DRAWING:
        raise InputError(f"this drawing has version {version}, from a newer nof; this one reads up to {NEWEST_DRAWING}")


def _stored(value: Any) -> tuple[Graph, Options]:
    graph, options = document.from_document(value)
    check_vertices(len(graph.vertices))
    check_edges(len(graph.edges))
    return graph, options


def _drawing(value: Record) -> Graph:
    """The graph as it was drawn: its positions and bends are the drawing's."""
    parts = {key: value.get(key, []) for key in ("nodes", "edges", "groups", "unframed_groups")}
    graph = build(next(node_links(parts)))
    graph.notes = [note for note in graph.notes if not note.startswith("Ignored the attribute")]  # sizes, which we set
    if isinstance(stored := value.get("document"), dict):
        graph.name = label_of(stored, ("name",)) or ""
        with suppress(InputError):  # a drawing is a graph even without a sound document
            _complete(graph, document.from_document(stored)[0])
    if value.get("left_out"):
        graph.notes.append("The drawing left edges out, and they are not part of this graph.")
    return graph


def _complete(drawn: Graph, source: Graph) -> None:
    """Add what only the graph that was drawn has, unless the drawing's vertices are no longer that graph's."""
    if [vertex.id for vertex in drawn.vertices] != [vertex.id for vertex in source.vertices]:
        return
    drawn.flow, drawn.same_rank, drawn.category_name = source.flow, source.same_rank, source.category_name
    drawn.vertices = [replace(v, category=old.category) for v, old in zip(drawn.vertices, source.vertices)]
    drawn.edges += [replace(e, bends=(), source_group=None, target_group=None) for e in source.edges if e.invisible]
