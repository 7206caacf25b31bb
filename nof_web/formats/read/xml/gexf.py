"""GEXF, as Gephi writes it. y grows upward. A node with children is a group, and time is ignored."""

from __future__ import annotations

from collections.abc import Iterator

from nof_web.formats.read.common.attributes import (
    VERTEX_NAMES,
    color_of,
    label_of,
    plain,
    position_of,
)
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.colors import from_channels
from nof_web.formats.read.common.looks import shape_named, vertex_looks
from nof_web.formats.read.common.values import point
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import error_at, quoted
from nof_web.formats.read.xml.tree import NOTHING, Element, parse_xml
from nof_web.graph.model import Graph


class _Columns:
    """The attributes that the file declares for nodes, or for edges."""

    def __init__(self, graph: Element, kind: str) -> None:
        blocks = [block for block in graph.all("attributes") if block.get("class", "node") == kind]
        columns = [column for block in blocks for column in block.all("attribute")]
        self.names = {column.get("id"): plain(column.get("title") or column.get("id")) for column in columns}
        self.defaults = {self.names[c.get("id")]: text for c in columns if (text := c.find("default").text.strip())}

    def attributes(self, element: Element) -> dict[str, object]:
        found: dict[str, object] = dict(self.defaults)
        for value in _child(element, "attvalues").children:
            key = value.get("for") or value.get("id")
            found[self.names.get(key) or plain(key)] = value.get("value")
        found.update((name, element.get(name)) for name in ("label", "weight", "kind") if element.get(name))
        return found


def read(source: Source) -> Iterator[Graph]:
    root = parse_xml(source.text, "gexf")
    if not root.all("graph"):
        raise error_at(root.line, "<gexf> holds no <graph>")
    for graph in root.all("graph"):
        builder = Builder(graph.get("name") or _child(_child(root, "meta"), "title").text.strip())
        _add_nodes(builder, graph)
        _add_edges(builder, graph)
        if graph.get("mode") == "dynamic":
            builder.note("The graph changes over time; all that it ever holds is drawn at once.")
        yield builder.finish()


def _add_nodes(builder: Builder, graph: Element) -> None:
    columns = _Columns(graph, "node")
    for node in graph.below("node"):
        attributes, place = columns.attributes(node), _child(node, "position")
        position = point(place.get("x"), place.get("y"), y_up=True) or position_of(attributes, y_up=True)
        looks, color = vertex_looks(attributes), _color(node) or color_of(attributes)
        looks["shape"] = shape_named(_child(node, "shape").get("value")) or looks.get("shape")
        v = builder.add_vertex(node.require("id"), node.line, label_of(attributes), position, color, **looks)
        builder.describe(v, attributes, VERTEX_NAMES)
    for v, node in enumerate(graph.below("node")):
        for inner in _child(node, "nodes").all("node"):
            builder.put(builder.index[inner.get("id")], v)
        for parent in filter(None, [node.get("pid"), *(p.get("for") for p in _child(node, "parents").children)]):
            if parent not in builder.index:
                raise error_at(node.line, f"the parent {quoted(parent)} is not among the nodes")
            builder.put(v, builder.index[parent])


def _add_edges(builder: Builder, graph: Element) -> None:
    columns = _Columns(graph, "edge")
    for edge in graph.below("edge"):
        attributes = columns.attributes(edge)
        attributes |= {"linecolor": color} if (color := _color(edge)) else {}
        attributes |= {"line": line} if (line := _child(edge, "shape").get("value")) else {}
        u, v = (builder.end(edge.require(end), edge.line) for end in ("source", "target"))
        directed = edge.get("type", graph.get("defaultedgetype")).lower() in ("directed", "dir")
        builder.add_described_edge(u, v, directed, attributes)


def _child(element: Element, tag: str) -> Element:
    return next(iter(element.all(tag)), NOTHING)


def _color(element: Element) -> str | None:
    color = _child(element, "color")
    return color.get("hex") or from_channels(color.get("r"), color.get("g"), color.get("b"))
