"""Graphs in JSON, nof's own drawings and documents among them. y grows downward."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from nof_web.errors import InputError
from nof_web.formats import document
from nof_web.formats.read.common.attributes import (
    EDGE_LABELS,
    EDGE_NAMES,
    VERTEX_NAMES,
    color_of,
    first,
    label_of,
    pair,
    position_of,
    unused,
)
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.values import truth
from nof_web.formats.read.json.shapes import END_NAMES, NodeLink, Record, ends_of, flat, node_links
from nof_web.formats.read.json.syntax import line_of, parse_json
from nof_web.formats.read.limits import check_edges, check_vertices
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import error_at, quoted
from nof_web.graph.model import Graph
from nof_web.options import Options

DRAWING_FORMAT = "nof-drawing"
NEWEST_DRAWING = 1

_VIEW_STATE = {"index", "classes", "removed", "selected", "selectable", "locked", "grabbed", "grabbable", "pannable"}
_NODE_NAMES = VERTEX_NAMES | _VIEW_STATE | {"key", "parent", "degree", "residualdegree"}
_EDGE_NAMES = EDGE_NAMES.union(_VIEW_STATE, *END_NAMES, ("points", "bends", "arrows", "undirected", "position", "free"))


class _Fault(Exception):
    """An error in the object `culprit`, whose line is yet to be found."""

    def __init__(self, culprit: object, cause: str) -> None:
        self.culprit, self.cause = culprit, cause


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
    except _Fault as fault:
        raise error_at(line_of(fault.culprit, values, source), fault.cause) from None


def _documents(value: Any, restoring: bool) -> Iterator[tuple[Graph, Options | None]]:
    format = value.get("format") if isinstance(value, dict) else None
    if format == document.FORMAT:
        yield _stored(value)
    elif format == DRAWING_FORMAT:
        _check_version(value.get("version", NEWEST_DRAWING))
        yield _stored(value["document"]) if restoring and "document" in value else (_drawing(value), None)
    else:
        yield from ((_build(graph), None) for graph in node_links(value))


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
    graph = _build(next(node_links({key: value.get(key, []) for key in ("nodes", "edges")})))
    if isinstance(stored := value.get("document"), dict):
        graph.name = label_of(stored, ("name",)) or ""
    if value.get("left_out"):
        graph.notes.append("The drawing left edges out, and they are not part of this graph.")
    return graph


def _build(graph: NodeLink) -> Graph:
    check_vertices(len(graph.nodes))
    check_edges(len(graph.edges))
    builder = Builder(graph.name)
    nodes = [_node_record(node) for node in graph.nodes]
    edges = [_edge_record(edge, graph.edges) for edge in graph.edges]
    ids, by_index = _naming(nodes, [edge[end] for edge in edges for end in ("source", "target")])
    if by_index and any("id" in node for node in nodes):
        builder.note("The edges do not use the ids of the nodes, so their ends were read as places in the list.")
    culprit: object = None
    try:
        for culprit, node, id in zip(graph.nodes, nodes, ids):
            v = builder.add_vertex(_id(id, culprit), 0, label_of(node), position_of(node), color_of(node))
            builder.describe(v, {name: node[name] for name in _unused(node, _NODE_NAMES)}, ())
        for culprit, edge in zip(graph.edges, edges):
            ends = (ids[edge[end]] if by_index else edge[end] for end in ("source", "target"))
            u, v = (builder.end(_id(end, culprit), 0) for end in ends)
            _add_edge(builder, u, v, edge, graph.directed)
    except InputError as error:
        raise _Fault(culprit, str(error)) from None
    for v, node in enumerate(nodes):
        if "parent" in node and str(node["parent"]) in builder.index:
            builder.put(v, builder.index[str(node["parent"])])
    builder.drop_groups(graph.groups)
    builder.tally("Dropped {}.", "hyperedge", count=graph.hyperedges)
    builder.graph.notes += graph.notes
    return builder.finish()


def _node_record(node: Any) -> Record:
    if isinstance(node, list) and len(node) == 2 and isinstance(node[1], dict):
        return flat(node[1]) | {"id": node[0]}
    return flat(node) if isinstance(node, dict) else {"id": node}


def _edge_record(edge: Any, edges: list[Any]) -> Record:
    """A `flat` object with a "source" and a "target". d3 replaces these by the nodes themselves once it has run."""
    record = flat(edge) if isinstance(edge, dict) else {}
    ends = ends_of(edge if isinstance(edge, list) else record)
    if ends is None:
        raise _Fault(edge if isinstance(edge, dict | list) else edges, 'an edge needs a "source" and a "target"')
    if isinstance(edge, list) and len(edge) > 2:
        record = (
            flat(edge[2]) if isinstance(edge[2], dict) else {"label" if isinstance(edge[2], str) else "weight": edge[2]}
        )
    source, target = (first(end, ("id", "index", "name")) if isinstance(end, dict) else end for end in ends)
    return record | {"source": source, "target": target}


def _naming(nodes: list[Record], ends: list[Any]) -> tuple[list[Any], bool]:
    """The ids of the nodes, and whether the edges give places in the list of nodes instead, as in d3."""
    places = bool(nodes) and all(type(end) is int and 0 <= end < len(nodes) for end in ends)
    keys = ("id", "key") if places else ("id", "key", "name", "label")
    candidates = [[node.get(key) for node in nodes] for key in keys if any(key in node for node in nodes)]
    if not candidates or (not places and not any("id" in node for node in nodes)):
        candidates.append(list(range(len(nodes))))
    named = set(map(str, ends))
    fitting = next((ids for ids in candidates if named.issubset(map(str, ids))), None)
    return (candidates[0], places) if fitting is None else (fitting, False)


def _id(value: Any, culprit: object) -> str | int:
    """An id as text or a whole number. networkx writes a tuple as a list."""
    if value is None or isinstance(value, dict):
        raise _Fault(culprit, "an id is missing, or is neither a text nor a number")
    if isinstance(value, list):
        return str(tuple(value))
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return value if type(value) in (str, int) else str(value)


def _unused(record: Record, used: frozenset[str]) -> list[str]:
    """The attributes that are dropped. Cytoscape's "group" only says whether an element is a node or an edge."""
    return [name for name in unused(record, used) if name != "group" or record[name] not in ("nodes", "edges")]


def _add_edge(builder: Builder, u: int, v: int, edge: Record, directed: bool) -> None:
    builder.ignore(_unused(edge, _EDGE_NAMES))
    points = first(edge, ("bends", "points"))
    directed = truth(edge.get("directed", directed or edge.get("arrows") == "to")) and not truth(edge.get("undirected"))
    bends = map(pair, points) if isinstance(points, list) else ()
    builder.add_edge(u, v, directed, label_of(edge, EDGE_LABELS), color_of(edge), bends)
