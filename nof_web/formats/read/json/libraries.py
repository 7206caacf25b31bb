"""The words of graphlib, React Flow, vis.js and Neo4j for what other node-link data says plainly."""

from __future__ import annotations

from typing import Any

from nof_web.formats.read.common.attributes import first, pair
from nof_web.formats.read.common.values import number
from nof_web.formats.read.json.node_link import NodeLink, Record, flat, object_in, objects_in
from nof_web.formats.read.limits import MAX_DEPTH
from nof_web.graph.model import Position

_REACT_FLOW_STATE = ("type", "width", "height", "measured", "dragging", "positionabsolute", "extent", "position")
_REACT_FLOW_SIZE = (150, 40)  # of a node that states none


def translate(graph: NodeLink) -> None:
    """Rewrite the records of a graph that one of these libraries has saved."""
    nodes = objects_in(graph.nodes)
    if not nodes or len(nodes) < len(graph.nodes):
        return
    if all("v" in node and "id" not in node for node in nodes):
        _rewrite(graph, list(map(_from_graphlib, nodes)), [_from_graphlib(e) for e in objects_in(graph.edges)])
    elif all("id" in node and "data" in node and "position" in node for node in nodes):
        _rewrite(graph, _react_flow_nodes(nodes), list(map(_react_flow_edge, objects_in(graph.edges))))
    elif all(isinstance(node.get("labels"), list) for node in nodes):
        graph.directed = True
        _rewrite(graph, list(map(_from_neo4j, nodes)), list(map(_from_neo4j, objects_in(graph.edges))))


def vis_arrows(arrows: Any) -> Record:
    """The arrowheads that vis.js gives as "to, from", or as an object with these keys."""
    if isinstance(arrows, dict):
        arrows = " ".join(end for end, on in arrows.items() if on and object_in(on).get("enabled", True))
    return {"head": "to" in str(arrows), "tail": "from" in str(arrows)}


def _rewrite(graph: NodeLink, nodes: list[Record], edges: list[Record]) -> None:
    graph.origins |= {id(new): old for new, old in (*zip(nodes, graph.nodes), *zip(edges, graph.edges))}
    graph.nodes, graph.edges = nodes, edges if len(edges) == len(graph.edges) else graph.edges


def _from_graphlib(element: Record) -> Record:
    value = element.get("value")
    record = flat(value) if isinstance(value, dict) else {"label": value} if isinstance(value, str) else {}
    if "w" in element:
        return record | {"source": element.get("v"), "target": element["w"]}
    return record | {"id": element.get("v")} | ({"parent": element["parent"]} if "parent" in element else {})


def _from_neo4j(element: Record) -> Record:
    """A node's labels are its category, and a relationship's type is its label."""
    record = flat(element)
    kind, labels = record.pop("type", None), record.pop("labels", None)
    if isinstance(labels, list):
        return record | {"category": ", ".join(map(str, labels))}
    return record if kind in (None, "relationship") else record | {"label": kind}


def _react_flow_nodes(nodes: list[Record]) -> list[Record]:
    """A position is the upper left corner, measured from that of the parent. CSS's "color" is that of the text."""
    records = [flat(node) for node in nodes]
    by_id = {str(record["id"]): record for record in records}
    found = []
    for node, record in zip(nodes, records):
        own = {name: value for name, value in record.items() if name not in _REACT_FLOW_STATE}
        own.setdefault("shape", "rounded")
        if "color" in object_in(node.get("style")):
            own["textcolor"] = own.pop("color")
        if node.get("type") == "group":
            own.setdefault("label", "")
        if corner := _corner(record, by_id):
            sizes = object_in(record.get("measured")) | record
            width, height = (number(sizes.get(name)) for name in ("width", "height"))
            own["x"] = corner[0] + (width or _REACT_FLOW_SIZE[0]) / 2
            own["y"] = corner[1] + (height or _REACT_FLOW_SIZE[1]) / 2
        found.append(own)
    return found


def _corner(node: Record, by_id: dict[str, Record]) -> Position | None:
    x = y = 0.0
    for _ in range(MAX_DEPTH):
        if not (offset := pair(node.get("position"))):
            return None
        x, y = x + offset[0], y + offset[1]
        parent = first(node, ("parentid", "parentnode"))
        if parent is None or str(parent) not in by_id:
            return x, y
        node = by_id[str(parent)]
    return None


def _react_flow_edge(edge: Record) -> Record:
    """Every edge runs from a source handle to a target handle, which an arrowhead shows even where it has no marker."""
    record = {name: value for name, value in flat(edge).items() if value is not None and name != "type"}
    record["dashes"] = any([record.pop("animated", None), record.pop("strokedasharray", None)])
    head, tail = bool(record.pop("markerend", None)), bool(record.pop("markerstart", None))
    return record | {"head": head or not tail, "tail": tail, "directed": True}
