"""GraphML. A node with a graph inside is a group, and the looks that yEd writes are read by `yed`.

y grows downward, except in Gephi's exports, which are known by their keys.
"""

from __future__ import annotations

from collections.abc import Iterator

from nof_web.formats.read.common.attributes import (
    EDGE_LABELS,
    EDGE_NAMES,
    STROKES,
    VERTEX_NAMES,
    color_of,
    label_of,
    plain,
    position_of,
    unused,
)
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.looks import vertex_looks
from nof_web.formats.read.common.values import truth
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import PORTS_DROPPED, error_at
from nof_web.formats.read.xml import yed
from nof_web.formats.read.xml.tree import Element, parse_xml
from nof_web.graph.model import Graph


class _Keys:
    """The <key> elements, which give names and defaults to the <data> of the others."""

    def __init__(self, root: Element) -> None:
        self.names: dict[str, str] = {}
        self.defaults: dict[str, dict[str, object]] = {"graph": {}, "node": {}, "edge": {}}
        for key in root.all("key"):
            name = self.names[key.get("id")] = plain(key.get("attr.name") or key.get("id"))
            if default := key.find("default").text.strip():
                for tag, defaults in self.defaults.items():
                    if key.get("for", "all") in (tag, "all"):
                        defaults[name] = default
        self.from_gephi = all(self.names.get(name) == name for name in ("x", "y", "size", "r", "g", "b"))

    def attributes(self, element: Element) -> dict[str, object]:
        found = dict(self.defaults[element.tag])
        for data in element.all("data"):
            if text := data.text.strip():
                found[self.names.get(data.get("key")) or plain(data.get("key"))] = text
        return found


def read(source: Source) -> Iterator[Graph]:
    root = parse_xml(source.text, "graphml")
    keys = _Keys(root)
    if not root.all("graph"):
        raise error_at(root.line, "<graphml> holds no <graph>")
    for graph in root.all("graph"):
        yield _read_graph(graph, keys)


def _read_graph(top: Element, keys: _Keys) -> Graph:
    builder = Builder(label_of(keys.attributes(top)) or "")
    members = list(_members(top, None))
    for element, _, holder in members:
        if element.tag == "node":
            v = _add_node(builder, element, keys)
            if holder is not None:
                builder.put(v, builder.index[holder.get("id")])
    for element, graph, _ in members:
        if element.tag == "edge":
            _add_edge(builder, element, keys, graph.get("edgedefault").lower() == "directed")
        elif element.tag == "hyperedge":
            _add_hyperedge(builder, element)
        elif element.tag == "locator":
            builder.tally("Did not follow {} to a graph in another file.", "link")
    return builder.finish()


def _members(graph: Element, holder: Element | None) -> Iterator[tuple[Element, Element, Element | None]]:
    """Each child of a graph and of the graphs nested in it, with its graph and the node that holds that graph."""
    for element in graph.children:
        yield element, graph, holder
        for inner in element.all("graph"):
            yield from _members(inner, element if element.tag == "node" else holder)


def _add_node(builder: Builder, node: Element, keys: _Keys) -> int:
    attributes, graphics = keys.attributes(node), yed.graphics_of(node)
    if not graphics.children:
        return builder.add_described(node.require("id"), node.line, attributes, y_up=keys.from_gephi)
    label, looks = yed.node_looks(graphics, label_of(attributes), builder)
    position = yed.centre(graphics) or position_of(attributes, y_up=keys.from_gephi)
    color = yed.paint(graphics.find("fill")) or color_of(attributes)
    v = builder.add_vertex(node.require("id"), node.line, label, position, color, **(vertex_looks(attributes) | looks))
    builder.describe(v, attributes, VERTEX_NAMES)
    return v


def _add_edge(builder: Builder, edge: Element, keys: _Keys, directed: bool) -> None:
    attributes, graphics = keys.attributes(edge), yed.graphics_of(edge)
    u, v = (builder.end(edge.require(end), edge.line) for end in ("source", "target"))
    directed = truth(edge.get("directed", str(directed)))
    ports = [edge.get(end) for end in ("sourceport", "targetport")]
    if not graphics.children:
        named = {name: port for name, port in zip(("taillabel", "headlabel"), ports) if port}
        builder.add_described_edge(u, v, directed, named | attributes)
        return
    builder.ignore(unused(attributes, EDGE_NAMES))
    builder.tally(PORTS_DROPPED, "port", count=sum(map(bool, ports)))
    label, looks = yed.edge_looks(graphics, label_of(attributes, EDGE_LABELS), directed, builder)
    color = yed.paint(graphics.find("linestyle")) or color_of(attributes, STROKES)
    builder.add_drawn_edge(u, v, label, color, yed.bends(graphics), looks)


def _add_hyperedge(builder: Builder, hyperedge: Element) -> None:
    ends = sorted(hyperedge.all("endpoint"), key=lambda end: end.get("type") == "in")
    vertices = [builder.end(end.require("node"), end.line) for end in ends]
    if len(vertices) == 2:
        builder.add_edge(vertices[0], vertices[1], [end.get("type") for end in ends] == ["out", "in"])
    else:
        builder.tally("Dropped {}.", "hyperedge")
