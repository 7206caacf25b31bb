"""GraphML, with the labels, colours, positions, bends, arrows and groups that yEd writes.

Nested graphs are flattened. y grows downward, except in Gephi's exports, which are known by their keys.
"""

from __future__ import annotations

from collections.abc import Iterator

from nof_web.formats.read.common.attributes import (
    EDGE_LABELS,
    EDGE_NAMES,
    VERTEX_NAMES,
    color_of,
    label_of,
    plain,
    position_of,
    unused,
)
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.values import number, point, truth, without_markup
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import error_at
from nof_web.formats.read.xml.tree import NOTHING, Element, parse_xml
from nof_web.graph.model import Graph, Position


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
    members = list(_members(top))
    for element, _ in members:
        if element.tag == "node":
            _add_node(builder, element, keys)
    for element, graph in members:
        for inner in (node for nested in element.all("graph") for node in nested.all("node")):
            if element.tag == "node":
                builder.put(builder.index[inner.get("id")], builder.index[element.get("id")])
        if element.tag == "edge":
            _add_edge(builder, element, keys, graph.get("edgedefault").lower() == "directed")
        elif element.tag == "hyperedge":
            _add_hyperedge(builder, element)
        elif element.tag == "locator":
            builder.tally("Did not follow {} to a graph in another file.", "link")
    return builder.finish()


def _members(graph: Element) -> Iterator[tuple[Element, Element]]:
    """Each child of a graph and of the graphs nested in it, with the graph that it belongs to."""
    for element in graph.children:
        yield element, graph
        for inner in element.all("graph"):
            yield from _members(inner)


def _add_node(builder: Builder, node: Element, keys: _Keys) -> None:
    attributes, graphics = keys.attributes(node), _graphics(node)
    label = _label(_yed_label(graphics, "nodelabel"), label_of(attributes))
    v = builder.add_vertex(
        node.require("id"),
        node.line,
        label,
        _centre(graphics.find("geometry", "rectd")) or position_of(attributes, y_up=keys.from_gephi),
        graphics.find("fill").get("color") or color_of(attributes),
    )
    builder.describe(v, attributes, VERTEX_NAMES)


def _add_edge(builder: Builder, edge: Element, keys: _Keys, directed: bool) -> None:
    attributes, graphics = keys.attributes(edge), _graphics(edge)
    builder.ignore(unused(attributes, EDGE_NAMES))
    u, v = (builder.end(edge.require(end), edge.line) for end in ("source", "target"))
    bends = [_bend(bend) for bend in graphics.below("point", "bend")]
    directed = truth(edge.get("directed", str(directed)))
    if (arrows := graphics.find("arrows")) is not NOTHING:
        at_source, at_target = (arrows.get(end, "none") != "none" for end in ("source", "target"))
        directed = at_source != at_target
        if directed and at_source:
            u, v, bends = v, u, bends[::-1]
    label = _label(_yed_label(graphics, "edgelabel"), label_of(attributes, EDGE_LABELS))
    builder.add_edge(u, v, directed, label, graphics.find("linestyle").get("color") or color_of(attributes), bends)


def _add_hyperedge(builder: Builder, hyperedge: Element) -> None:
    ends = sorted(hyperedge.all("endpoint"), key=lambda end: end.get("type") == "in")
    vertices = [builder.end(end.require("node"), end.line) for end in ends]
    if len(vertices) == 2:
        builder.add_edge(vertices[0], vertices[1], [end.get("type") for end in ends] == ["out", "in"])
    else:
        builder.tally("Dropped {}.", "hyperedge")


def _graphics(element: Element) -> Element:
    """An element that holds just the structured data of a node or edge, where yEd keeps its looks."""
    holder = Element("", {}, element.line)
    holder.children = [child for data in element.all("data") for child in data.children]
    for realizers in holder.below("realizers"):  # a group has one look when open and one when closed
        realizers.children = realizers.children[1:] if realizers.get("active") == "1" else realizers.children[:1]
    return holder


def _label(shown: str | None, stored: str | None) -> str | None:
    """The label that yEd shows, unless it is empty, or just the stored one broken into lines."""
    if shown is None or (stored and "".join(shown.split()) in ("", "".join(stored.split()))):
        return stored
    return shown


def _yed_label(graphics: Element, tag: str) -> str | None:
    """All labels as lines of one text, or None if there is no label element."""
    texts = [(label.get("text") or label.text).strip() for label in graphics.below(tag, "label", "label.text")]
    texts = [without_markup(text) if text.lower().startswith("<html>") else text for text in texts]
    return "\n".join(filter(None, texts)) if texts else None


def _centre(box: Element) -> Position | None:
    corner = point(box.get("x"), box.get("y"))
    if corner is None:
        return None
    return (corner[0] + (number(box.get("width")) or 0) / 2, corner[1] + (number(box.get("height")) or 0) / 2)


def _bend(bend: Element) -> Position | None:
    x, _, y = bend.get("location").partition(",")
    return point(bend.get("x", x), bend.get("y", y))
