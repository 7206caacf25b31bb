"""The Eclipse Layout Kernel's JSON: nodes nest as "children", and edges may stand at any level and end at ports."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from nof_web.formats.read.common.attributes import pair
from nof_web.formats.read.common.looks import FLOWS
from nof_web.formats.read.common.values import number
from nof_web.formats.read.json.node_link import FaultyObjectError, NodeLink, Record, object_in, objects_in
from nof_web.formats.read.limits import check_edges
from nof_web.formats.read.wording import PORTS_DROPPED, counted
from nof_web.graph.model import Position

_NODE_PARTS = ("children", "edges", "ports", "labels", "x", "y", "width", "height", "$H")
_EDGE_PARTS = ("sources", "targets", "sourcePort", "targetPort", "labels", "sections", "container", "bendPoints")


def is_elk(root: Record) -> bool:
    marks = ("edges", "layoutOptions", "labels", "ports")
    return "nodes" not in root and any(mark in node for node, _ in _walk(root) for mark in marks)


def from_elk(root: Record) -> NodeLink:
    options = object_in(root.get("layoutOptions") or root.get("properties"))
    direction = next((str(value) for key, value in options.items() if key.endswith("direction")), "right")
    graph = NodeLink([], [], directed=True, flow=FLOWS.get(direction.lower(), "right"))
    corners: dict[str, Position] = {str(root.get("id")): (0, 0)}
    ports: dict[str, tuple[Any, str]] = {}  # by id, the node and the label
    for node, parent in _walk(root):
        if parent is None:
            continue
        record = {key: value for key, value in node.items() if key not in _NODE_PARTS}
        record |= {"label": label} if (label := _texts(node)) else {}
        record |= {} if parent is root else {"parent": parent.get("id")}
        origin = corners.get(str(parent.get("id")))
        if origin is not None and (offset := pair(node)):
            x, y = corners[str(node.get("id"))] = origin[0] + offset[0], origin[1] + offset[1]
            record["x"], record["y"] = (
                at + (number(node.get(size)) or 0) / 2 for at, size in ((x, "width"), (y, "height"))
            )
        ports |= {str(port.get("id")): (node.get("id"), _texts(port)) for port in objects_in(node.get("ports"))}
        graph.nodes.append(record)
        graph.origins[id(record)] = node
    dropped = hyperedges = 0
    for holder, _ in _walk(root):
        for edge in objects_in(holder.get("edges")):
            tails, heads = (_ends(edge, end, ports) for end in ("source", "target"))
            check_edges(len(graph.edges) + len(tails) * len(heads))
            dropped += sum(label == "" for _, label in tails + heads)
            hyperedges += len(tails) * len(heads) > 1
            shared = _edge_record(edge, corners.get(str(edge.get("container", holder.get("id")))))
            for (source, tail), (target, head) in ((tail, head) for tail in tails for head in heads):
                labels = {name: text for name, text in (("taillabel", tail), ("headlabel", head)) if text}
                graph.edges.append(labels | shared | {"source": source, "target": target})
                graph.origins[id(graph.edges[-1])] = edge
    graph.notes += [PORTS_DROPPED.format(counted(dropped, "port"))] * bool(dropped)
    split = f"Split {counted(hyperedges, 'hyperedge')} into an edge from each source to each target."
    graph.notes += [split] * bool(hyperedges)
    return graph


def _walk(root: Record) -> Iterator[tuple[Record, Record | None]]:
    """Each node with its parent, in the order of the file."""
    stack: list[tuple[Record, Record | None]] = [(root, None)]
    while stack:
        node, parent = stack.pop()
        yield node, parent
        stack += [(child, node) for child in reversed(objects_in(node.get("children")))]


def _texts(owner: Record, placement: str | None = None) -> str:
    def place(label: Record) -> str:
        options = object_in(label.get("layoutOptions"))
        return next((str(value) for key, value in options.items() if key.endswith("edgeLabels.placement")), "CENTER")

    labels = [label for label in objects_in(owner.get("labels")) if placement in (None, place(label).upper())]
    return "\n".join(str(label["text"]) for label in labels if label.get("text"))


def _ends(edge: Record, end: str, ports: dict[str, tuple[Any, str]]) -> list[tuple[Any, str | None]]:
    """The nodes at one end, each with the label of its port, or None if it has no port."""
    names = edge.get(f"{end}s", [edge[end]] if end in edge else [])
    if not isinstance(names, list) or not names:
        raise FaultyObjectError(edge, f'this edge has no "{end}s"')
    if (port := str(edge.get(f"{end}Port"))) in ports:
        return [ports[port]]
    return [ports.get(str(name), (name, None)) for name in names]


def _edge_record(edge: Record, origin: Position | None) -> Record:
    record = {key: value for key, value in edge.items() if key not in _EDGE_PARTS}
    for name, placement in (("label", "CENTER"), ("taillabel", "TAIL"), ("headlabel", "HEAD")):
        record |= {name: text} if (text := _texts(edge, placement)) else {}
    sections = objects_in(edge.get("sections")) or [edge]
    if origin is not None and len(sections) == 1:
        bends = filter(None, map(pair, objects_in(sections[0].get("bendPoints"))))
        record["bends"] = [[origin[0] + x, origin[1] + y] for x, y in bends]
    return record
