"""Builds the graph of a `NodeLink`, whose nodes and edges are objects with freely named attributes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from nof_web.errors import InputError
from nof_web.formats.read.common.attributes import EDGE_NAMES, VERTEX_NAMES, first, pair
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.listed_groups import add_groups
from nof_web.formats.read.common.values import truth
from nof_web.formats.read.json.libraries import vis_arrows
from nof_web.formats.read.json.node_link import END_NAMES, FaultyObjectError, NodeLink, Record, ends_of, flat
from nof_web.formats.read.json.stylesheet import apply_stylesheet
from nof_web.formats.read.limits import check_edges, check_vertices
from nof_web.formats.read.wording import quoted
from nof_web.graph.model import Graph

_PARENTS = ("parent", "parentid", "parentnode")
_MEMBERSHIPS = (*_PARENTS, "group", "groups", "comboid", "cluster")
_VIEW_STATE = {"index", "removed", "selected", "selectable", "locked", "grabbed", "grabbable", "pannable"}
_NODE_NAMES = VERTEX_NAMES.union(_VIEW_STATE, ("key", "degree", "residualdegree", "rows"))
_EDGE_NAMES = EDGE_NAMES.union(_VIEW_STATE, *END_NAMES, ("points", "bends", "undirected", "position", "free"))
_EDGE_NAMES |= {"classes", "sourcegroup", "targetgroup"}


def build(graph: NodeLink) -> Graph:
    check_vertices(len(graph.nodes))
    check_edges(len(graph.edges))
    builder = Builder(graph.name)
    builder.graph.flow = graph.flow
    nodes = [_node_record(node) for node in graph.nodes]
    edges = [_edge_record(edge, graph.edges) for edge in graph.edges]
    ids, by_index = _naming(nodes, [edge[end] for edge in edges for end in ("source", "target")])
    if by_index and any("id" in node for node in nodes):
        builder.note("The edges do not use the ids of the nodes, so their ends were read as places in the list.")
    ends = [[ids[edge[end]] if by_index else edge[end] for end in ("source", "target")] for edge in edges]
    apply_stylesheet(graph.stylesheet, nodes, edges, builder.note)
    memberships = _take_memberships(graph, nodes, ids, ends)
    culprit: object = None
    try:
        for culprit, node, name in zip(graph.nodes, nodes, ids):  # noqa: B007
            _add_node(builder, _id(name), node)
        culprit = None
        if graph.groups and not nodes:
            for name in (name for names in ends for name in names):
                builder.vertex(_id(name), 0)
        groups = add_groups(builder, graph.groups, _member_finder(builder, len(nodes)))
        for v, holder in memberships:
            builder.put(v, groups[holder] if holder in groups else builder.index[holder])
        for culprit, edge, names in zip(graph.edges, edges, ends):  # noqa: B007
            u, v = (_end(builder, _id(name), groups) for name in names)
            _add_edge(builder, u, v, edge, graph.directed, groups)
    except InputError as error:
        raise FaultyObjectError(graph.origins.get(id(culprit), culprit), str(error)) from None
    builder.graph.notes += graph.notes
    return builder.finish()


def _node_record(node: Any) -> Record:
    if isinstance(node, list) and len(node) == 2 and isinstance(node[1], dict):
        return flat(node[1]) | {"id": node[0]}
    return _without_kind(node) if isinstance(node, dict) else {"id": node}


def _without_kind(element: Record) -> Record:
    """A `flat` object. Cytoscape's "group" only says whether an element is a node or an edge."""
    if element.get("group") in ("nodes", "edges"):
        element = {name: value for name, value in element.items() if name != "group"}
    record = flat(element)
    if not record.get("classes"):
        record.pop("classes", None)
    return record


def _edge_record(edge: Any, edges: list[Any]) -> Record:
    """A `flat` object with a "source" and a "target". d3 replaces these by the nodes themselves once it has run."""
    record = _without_kind(edge) if isinstance(edge, dict) else {}
    ends = ends_of(edge if isinstance(edge, list) else record)
    if ends is None:
        culprit = edge if isinstance(edge, dict | list) else edges
        raise FaultyObjectError(culprit, 'an edge needs a "source" and a "target"')
    if isinstance(edge, list) and len(edge) > 2:
        record = (
            flat(edge[2]) if isinstance(edge[2], dict) else {"label" if isinstance(edge[2], str) else "weight": edge[2]}
        )
    if "arrows" in record:
        record |= vis_arrows(record.pop("arrows"))
    source, target = (first(end, ("id", "index", "name", "cell")) if isinstance(end, dict) else end for end in ends)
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


def _id(value: Any) -> str | int:
    """An id as text or a whole number. networkx writes a tuple as a list."""
    if value is None or isinstance(value, dict):
        raise InputError("an id is missing, or is neither a text nor a number")
    if isinstance(value, list):
        return str(tuple(value))
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return value if type(value) in (str, int) else str(value)


def _take_memberships(graph: NodeLink, nodes: list[Record], ids: list[Any], ends: list[Any]) -> list[tuple[int, str]]:
    """Remove from the nodes the attributes that name a group around them, and return each node with such a name.

    Where every "parent" is also joined to its child by an edge, it describes a tree, and not groups.
    """
    listed = {str(first(group, ("id", "key", "name"))) for group in graph.groups}
    names = set(map(str, ids))
    joined = (
        {frozenset(map(str, both)) for both in ends}
        if any(first(node, _PARENTS) is not None for node in nodes)
        else set()
    )
    parents = [(id, first(node, _PARENTS)) for id, node in zip(ids, nodes)]
    if all(frozenset((str(id), str(parent))) in joined for id, parent in parents if str(parent) in names):
        names = set()
    found = []
    for v, node in enumerate(nodes):
        for key in (key for key in _MEMBERSHIPS if key in node):
            holders = list(map(str, node[key] if isinstance(node[key], list) else [node[key]]))
            if node[key] is None or all(name in listed or (key in _PARENTS and name in names) for name in holders):
                found += [(v, name) for name in reversed(holders) if node[key] is not None]
                del node[key]
    return found


def _member_finder(builder: Builder, count: int) -> Callable[[Any, str], int | None]:
    def find(member: Any, list_name: str) -> int | None:
        """WebCola's "leaves" are places in the list of nodes."""
        name = first(member, ("id", "index", "name")) if isinstance(member, dict) else member
        place = name if type(name) is int and 0 <= name < count else None
        return place if list_name == "leaves" and place is not None else builder.index.get(str(_id(name)), place)

    return find


def _add_node(builder: Builder, id: str | int, node: Record) -> None:
    v = builder.add_described(id, 0, node, _NODE_NAMES)
    if rows := node.get("rows"):
        if not isinstance(rows, list) or not all(isinstance(row, list) and row for row in rows):
            builder.ignore(["rows"])
            return
        cells = tuple(tuple(str(cell).encode(errors="replace").decode() for cell in row) for row in rows)
        builder.graph.vertices[v] = replace(builder.graph.vertices[v], rows=cells)


def _end(builder: Builder, id: str | int, groups: dict[str, int]) -> int:
    return groups[str(id)] if str(id) in groups and str(id) not in builder.index else builder.end(id, 0)


def _add_edge(builder: Builder, u: int, v: int, edge: Record, directed: bool, groups: dict[str, int]) -> None:
    points = first(edge, ("bends", "points"))
    directed = truth(edge.get("directed", directed)) and not truth(edge.get("undirected"))
    bends = map(pair, points) if isinstance(points, list) else ()
    builder.add_described_edge(u, v, directed, edge, _EDGE_NAMES, bends)
    if frames := [name for name in ("sourcegroup", "targetgroup") if edge.get(name) is not None]:
        if unknown := [edge[name] for name in frames if str(edge[name]) not in groups]:
            raise InputError(f"an edge ends at the group {quoted(unknown[0])}, which is not among the groups")
        source, target = (
            groups[str(edge[name])] if name in frames else None for name in ("sourcegroup", "targetgroup")
        )
        builder.graph.edges[-1] = replace(builder.graph.edges[-1], source_group=source, target_group=target)
