"""Tells the many shapes of a graph in JSON apart, and brings each to a `NodeLink`.

Known are node-link data (networkx, d3, vis.js, graphology, graphlib, React Flow, JSON Graph Format), Cytoscape's
elements, ELK, GeoJSON, networkx's adjacency and tree data, lists of edges, records with a parent, maps from a vertex
to its neighbours, and matrices.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from nof_web.errors import InputError
from nof_web.formats.read.common.attributes import first, label_of, plain
from nof_web.formats.read.common.builder import is_symmetric
from nof_web.formats.read.common.listed_groups import group_records
from nof_web.formats.read.common.looks import FLOWS
from nof_web.formats.read.common.values import number, truth
from nof_web.formats.read.json.elk import from_elk, is_elk
from nof_web.formats.read.json.geojson import from_geojson
from nof_web.formats.read.json.libraries import translate
from nof_web.formats.read.json.node_link import NodeLink, Record, ends_of, flat, object_in
from nof_web.formats.read.limits import check_edges, check_vertices
from nof_web.formats.read.wording import counted
from nof_web.graph.model import Direction

_NODES = ("nodes", "vertices", "nodedataarray")
_EDGES = ("edges", "links", "arcs", "relationships", "linkdataarray")


def node_links(value: Any) -> Iterator[NodeLink]:
    """The graphs in a JSON value."""
    if isinstance(value, list):
        yield from _from_list(value)
        return
    if not isinstance(value, dict):
        raise InputError("this JSON is a single value, not a graph")
    top = {plain(key): entry for key, entry in value.items()}
    if top.get("type") in ("FeatureCollection", "Feature"):
        yield from_geojson(value)
    elif isinstance(value.get("children"), list) and is_elk(value):
        yield from_elk(value)
    elif any(isinstance(top.get(key), list | dict) for key in (*_NODES, "edges", "links")):
        yield _from_lists(top)
    elif inner := [
        top[key] for key in ("elements", "graphs", "graph", "data") if isinstance(top.get(key), list | dict)
    ]:
        for graph in node_links(inner[0]):
            graph.name = graph.name or label_of(flat(value)) or ""
            graph.directed |= truth(top.get("directed"))
            graph.stylesheet = top["style"] if isinstance(top.get("style"), list) else graph.stylesheet
            graph.flow = graph.flow or _flow(flat(object_in(top.get("layout"))))
            yield graph
    elif isinstance(top.get("children"), list):
        yield _from_tree(value)
    elif value and all(map(_is_neighbourhood, value.values())):
        yield _from_neighbours(value)
    else:
        raise InputError('this JSON is no graph: it has no lists of "nodes" and "edges" (or "links")')


def _from_lists(top: Record) -> NodeLink:
    nodes, edges = _members(top, _NODES), _members(top, _EDGES)
    about = top | next(
        (flat(top[key]) for key in ("graph", "attributes", "data", "value") if isinstance(top.get(key), dict)), {}
    )
    kind = first(flat(object_in(top.get("options"))), ("type", "directed"))
    graph = NodeLink(nodes, edges, label_of(about) or "", truth(top.get("directed", kind)))
    graph.groups = group_records(first(about, ("groups", "group", "clusters", "combos")))
    graph.groups += group_records(top.get("unframedgroups"))
    graph.flow = _flow(about)
    if isinstance(top.get("hyperedges"), list) and top["hyperedges"]:
        graph.notes.append(f"Dropped {counted(len(top['hyperedges']), 'hyperedge')}.")
    if isinstance(top.get("adjacency"), list):
        graph.edges = _adjacency_edges(nodes, top["adjacency"], graph.directed)
    elif nodes and not any(key in top for key in _EDGES):
        graph.edges = next((v for v in top.values() if v is not nodes and isinstance(v, list) and _are_edges(v)), [])
        graph.notes += ['The file has no list of "edges" or "links".'] * (not graph.edges)
    translate(graph)
    return graph


def _flow(about: Record) -> Direction | None:
    return FLOWS.get(str(first(about, ("flow", "rankdir", "direction"))).lower())


def _members(top: Record, keys: tuple[str, ...]) -> list[Any]:
    """The first list under one of these keys. A map from ids to objects counts as a list."""
    for key in keys:
        members = top.get(key)
        if isinstance(members, dict):
            return [
                {"id": id} | (entry if isinstance(entry, dict) else {"label": entry}) for id, entry in members.items()
            ]
        if isinstance(members, list) and members:
            return members
        if members is not None and members != []:
            raise InputError(f'"{key}" must be a list')
    return []


def _is_edge(value: Any) -> bool:
    return isinstance(value, dict) and ends_of(flat(value)) is not None


def _are_edges(values: list[Any]) -> bool:
    return bool(values) and all(map(_is_edge, values))


def _adjacency_edges(nodes: list[Any], rows: list[Any], directed: bool) -> list[Any]:
    if len(rows) != len(nodes) or not all(isinstance(row, list) for row in rows):
        raise InputError('"adjacency" must have a list for each node')
    ids = [node.get("id") if isinstance(node, dict) else node for node in nodes]
    edges = [
        (entry if isinstance(entry, dict) else {"id": entry}) | {"source": id}
        for id, row in zip(ids, rows)
        for entry in row
    ]
    edges = [edge | {"target": edge.get("id")} for edge in edges]
    return edges if directed else _once(edges) or edges


def _once(edges: list[Record]) -> list[Record] | None:
    """One of each two edges, if all are listed at both their ends."""
    pairs = [(str(edge["source"]), str(edge["target"])) for edge in edges]
    return [edge for edge, (u, v) in zip(edges, pairs) if u <= v] if is_symmetric(pairs) else None


def _from_list(values: list[Any]) -> Iterator[NodeLink]:
    if not values:
        raise InputError("this JSON is an empty list, not a graph")
    if all(isinstance(value, list) for value in values):
        yield _from_matrix(values) if _is_matrix(values) else _from_pairs(values)
    elif not all(isinstance(value, dict) for value in values):
        raise InputError("this JSON list is no graph: its entries must be all objects or all pairs")
    elif all(isinstance(first(value, ("nodes", "elements", "graph", "edges")), list | dict) for value in values):
        for value in values:
            yield from node_links(value)
    elif any(map(_is_edge, values)) or all("data" in value for value in values):
        marks = [_is_edge(value) or value.get("group") == "edges" for value in values]
        nodes, edges = ([value for value, edge in zip(values, marks) if edge == wanted] for wanted in (False, True))
        translate(graph := NodeLink(nodes, edges))
        yield graph
    else:
        yield _from_parents(values)


def _is_matrix(rows: list[list[Any]]) -> bool:
    square = all(len(row) == len(rows) and None not in map(number, row) for row in rows)
    if not square or len(rows) < 3:
        return False
    return (
        len(rows) > 3
        or {float(number(entry) or 0) for row in rows for entry in row} <= {0, 1}
        or not any(number(row[i]) for i, row in enumerate(rows))
    )


def _from_matrix(rows: list[list[Any]]) -> NodeLink:
    check_edges(sum(len(row) - row.count(0) - row.count("0") for row in rows) // 2)
    edges = [{"source": i, "target": j} for i, row in enumerate(rows) for j, entry in enumerate(row) if number(entry)]
    return _directed_unless_mutual(list(range(len(rows))), edges)


def _from_pairs(rows: list[list[Any]]) -> NodeLink:
    if all(len(row) in (2, 3) for row in rows) and len({len(row) for row in rows}) == 1:
        return NodeLink([], rows)
    if not all(type(entry) is int and 0 <= entry < len(rows) for row in rows for entry in row):
        raise InputError("these JSON lists are neither pairs of vertices, nor lists of neighbours, nor a matrix")
    check_edges(sum(map(len, rows)) // 2)
    edges = [{"source": i, "target": j} for i, row in enumerate(rows) for j in row]
    return _directed_unless_mutual(list(range(len(rows))), edges)


def _directed_unless_mutual(nodes: list[Any], edges: list[Record]) -> NodeLink:
    once = _once(edges)
    return NodeLink(nodes, edges if once is None else once, directed=once is None)


def _is_neighbourhood(value: Any) -> bool:
    if isinstance(value, dict):
        return all(isinstance(entry, dict | int | float) for entry in value.values())
    return isinstance(value, list) and all(isinstance(entry, str | int) for entry in value)


def _from_neighbours(neighbours: Record) -> NodeLink:
    check_vertices(len(neighbours))
    check_edges(sum(map(len, neighbours.values())) // 2)
    edges = [
        (row[other] if isinstance(row, dict) and isinstance(row[other], dict) else {}) | {"source": id, "target": other}
        for id, row in neighbours.items()
        for other in row
    ]
    ids = dict.fromkeys([*neighbours, *(str(edge["target"]) for edge in edges)])
    return _directed_unless_mutual(list(ids), edges)


def _from_tree(root: Record) -> NodeLink:
    """Objects with "children". Their names may repeat, so those without an id are numbered."""
    graph = NodeLink([], [], directed=True)
    stack: list[tuple[Any, Any]] = [(root, None)]
    while stack:
        value, parent = stack.pop()
        node = {"id": len(graph.nodes)} | (value if isinstance(value, dict) else {"label": value})
        children = node.pop("children", None)
        graph.nodes.append(node)
        if parent is not None:
            graph.edges.append([parent, node["id"]])
        if isinstance(children, list):
            stack += [(child, node["id"]) for child in reversed(children)]
    return graph


def _from_parents(values: list[Record]) -> NodeLink:
    records = [flat(value) for value in values]
    parents = [first(record, ("parent", "parentid")) for record in records]
    edges = [
        [parent, first(r, ("id", "key", "name"))] for r, parent in zip(records, parents) if parent not in (None, "")
    ]
    if not edges:
        raise InputError('this is a table of vertices: no entry has a "source" and a "target", or a "parent"')
    nodes = [{key: entry for key, entry in record.items() if key not in ("parent", "parentid")} for record in records]
    return NodeLink(nodes, edges, directed=True, notes=["Each entry was joined to its parent."])
