"""GML, in the dialects of yEd, OGDF, Cytoscape, Gephi, igraph and networkx.

A file is a list of keys with values, and a value is a number, a text or another list in brackets. y grows downward,
except in Gephi's files.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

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
from nof_web.formats.read.common.looks import EdgeLooks, arrowhead_named, line_named, shape_named, vertex_looks
from nof_web.formats.read.common.values import number, point, truth, with_entities, without_markup
from nof_web.formats.read.limits import check_depth, check_parts
from nof_web.formats.read.precount import check_marks
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import error_at, quoted
from nof_web.graph.model import Arrowhead, Graph, LineStyle, Position

# OGDF escapes quotes with a backslash. For others a backslash is plain, and may be the last character of a text.
_TOKEN = re.compile(r'\n|\#[^\n]*+|"(?>(?:[^"\\]++|\\"(?![ \t]*+[\n\]])|\\\\|\\)*)"|[^\s\[\]"]++|\S')
_NODE_NAMES = VERTEX_NAMES | {"graphics", "labelgraphics", "isgroup", "gid", "rootindex", "template"}
_EDGE_NAMES = EDGE_NAMES | {"graphics", "labelgraphics", "edgeanchor", "rootindex"}


class _Record:
    """A list in brackets. It has plain `values` and further `lists`, both by key."""

    __slots__ = ("line", "lists", "values", "vertices")

    def __init__(self, line: int) -> None:
        self.line = line
        self.values: dict[str, str] = {}
        self.lists: dict[str, list[_Record]] = {}
        self.vertices: Sequence[str] = ()  # the values of the key "vertex", which a cluster repeats

    def add(self, key: str, value: str) -> None:
        if key == "vertex":
            self.vertices = self.vertices if isinstance(self.vertices, list) else []
            self.vertices.append(value)
        if key in self.values and key in ("pos", "position"):  # networkx writes a pair as the same key twice
            value = f"{self.values[key]} {value}"[:100]
        self.values[key] = value

    def text(self, key: str) -> str:
        return self.values.get(key, "")

    def require(self, key: str, owner: str) -> str:
        if key not in self.values:
            raise error_at(self.line, f"this {owner} has no {key}")
        return self.text(key)

    def all(self, key: str) -> list[_Record]:
        return self.lists.get(key, [])

    def first(self, key: str) -> _Record:
        return self.lists[key][0] if key in self.lists else _Record(self.line)


def read(source: Source) -> Iterator[Graph]:
    top = _parse(source.text)
    if not top.all("graph"):
        raise error_at(1, 'expected "graph [", which a GML file must have')
    for graph in top.all("graph"):
        yield _read_graph(graph, top)


def _parse(text: str) -> _Record:
    check_parts(text.count("["), "lists")
    check_marks(text, r"node\s*+\[", r"edge\s*+\[", r"graph\s*+\[")
    path = [_Record(1)]
    key, line = None, 1
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token == "\n":
            line += 1
        elif token[0] == "#":
            continue
        elif token == '"':
            raise error_at(line, "a text in quotes is not closed")
        elif key is None and token == "]" and len(path) > 1:
            path.pop()
        elif key is None:
            if not (token[0].isalpha() or token[0] == "_"):
                raise error_at(line, f"expected a key, found {quoted(token)}")
            key = token
        elif token == "]":
            raise error_at(line, f"the key {quoted(key)} has no value")
        elif token == "[":
            check_depth(len(path), line)
            path.append(_Record(line))
            path[-2].lists.setdefault(plain(key), []).append(path[-1])
            key = None
        else:
            path[-1].add(plain(key), _unquoted(token))
            key, line = None, line + token.count("\n")
    if len(path) > 1:
        raise error_at(path[-1].line, 'this "[" is not closed')
    if key is not None:
        raise error_at(line, f"the key {quoted(key)} has no value")
    return path[0]


def _unquoted(token: str) -> str:
    if token[0] != '"':
        return token
    text = with_entities(token[1:-1].replace('\\"', '"'))
    return without_markup(text) if text.lower().startswith(("<html>", "<label ")) else text


def _read_graph(graph: _Record, top: _Record) -> Graph:
    builder = Builder(label_of(graph.values) or "")
    creator = top.text("creator").lower()
    y_up = "gephi" in creator
    for node in graph.all("node"):
        _add_node(builder, node, y_up)
    for v, node in enumerate(graph.all("node")):
        if node.text("gid") in builder.index:
            builder.put(v, builder.index[node.text("gid")])
    directed = truth(graph.text("directed") or top.text("directed"))
    for edge in graph.all("edge"):
        # yEd calls every graph directed, and says of each edge whether it has an arrow.
        plain_line = "yfiles" in creator and "graphics" in edge.lists
        _add_edge(builder, edge, graph.all("node"), directed and not plain_line, y_up)
    for root in top.all("rootcluster") + graph.all("rootcluster"):
        _add_clusters(builder, root, None)
    return builder.finish()


def _add_clusters(builder: Builder, parent: _Record, around: int | None) -> None:
    """OGDF's clusters, which list their vertices."""
    for cluster in parent.all("cluster"):
        graphics, id = cluster.first("graphics").values, f"cluster {len(builder.graph.vertices)}"
        group = builder.add_group(id, cluster.text("label"), graphics.get("fill"), outline=graphics.get("color"))
        if around is not None:
            builder.put(group, around)
        for member in cluster.vertices:
            if (name := member if member in builder.index else member.removeprefix("v")) not in builder.index:
                raise error_at(cluster.line, f"this cluster holds {quoted(member)}, which is not among the vertices")
            builder.put(builder.index[name], group)
        _add_clusters(builder, cluster, group)


def _add_node(builder: Builder, node: _Record, y_up: bool) -> None:
    graphics, looks = node.first("graphics"), vertex_looks(node.values)
    texts = [label_of(label.values) for label in _shown_labels(builder, node)]
    label = "\n".join(filter(None, texts)) if len(texts) > 1 else label_of(node.values) or "".join(filter(None, texts))
    if graphics.values:
        looks["shape"] = shape_named(graphics.text("customconfiguration") or graphics.text("type")) or looks.get(
            "shape"
        )
        looks["outline"] = color_of(graphics.values, ("outline", "line")) or looks.get("outline")
        looks["line"] = _line(graphics, "outlinestyle", "outlinewidth")
        if graphics.text("hasoutline") == graphics.text("hasfill") == "0":
            looks["shape"] = "none"
    looks["text_color"] = node.first("labelgraphics").text("color") or looks.get("text_color")
    if node.all("labelgraphics") and not texts:
        label = ""
    v = builder.add_vertex(
        node.require("id", "node") if "id" in node.values or "label" not in node.values else node.text("label"),
        node.line,
        label if label or "label" in node.values or node.all("labelgraphics") else None,
        position_of(graphics.values, y_up=y_up)
        or position_of(graphics.first("center").values, y_up=y_up)
        or position_of(node.values, y_up=y_up),
        color_of(graphics.values) or color_of(node.values),
        **looks,
    )
    builder.describe(v, node.values, _NODE_NAMES)
    if truth(node.text("isgroup")):
        builder.mark_group(v)


def _add_edge(builder: Builder, edge: _Record, nodes: list[_Record], directed: bool, y_up: bool) -> None:
    graphics = edge.first("graphics")
    u, v = (builder.end(edge.require(end, "edge"), edge.line) for end in ("source", "target"))
    directed = truth(edge.text("directed") or directed)
    if not edge.lists:
        builder.add_described_edge(u, v, directed, edge.values, _EDGE_NAMES)
        return
    builder.ignore(unused(edge.values, _EDGE_NAMES))
    bends = [point(p.text("x"), p.text("y"), y_up=y_up) for p in graphics.first("line").all("point")]
    for end, w in ((0, u), (-1, v)):  # most writers list the two ends of the line as well
        if bends and nodes and _covers(nodes[w], builder.graph.vertices[w].position, bends[end]):
            del bends[end]
    tail, head = _arrows(graphics) or ("none", arrowhead_named(directed))
    texts = {"s": list[str](), "t": [], "": []}  # by the end that yEd's "shead", "ttail" and their like stand at
    for text in _shown_labels(builder, edge):
        place = text.text("position")
        texts[place[0] if place[1:] in ("head", "tail", "centr") and place[0] in "st" else ""].append(text.text("text"))
    tail_label, head_label, label = ("\n".join(filter(None, lines)) for lines in texts.values())
    if not any(text.text("text") for text in edge.all("labelgraphics")):
        label = label_of(edge.values, EDGE_LABELS) or ""
    looks = EdgeLooks(head=head, tail=tail, head_label=head_label, tail_label=tail_label)
    looks["line"], looks["text_color"] = _line(graphics, "style", "width"), edge.first("labelgraphics").text("color")
    color = color_of(graphics.values, STROKES) or color_of(edge.values, STROKES)
    builder.add_drawn_edge(u, v, label, color, bends, looks)


def _shown_labels(builder: Builder, record: _Record) -> list[_Record]:
    labels = record.all("labelgraphics")
    hidden = [label for label in labels if label.text("visible") == "0" and label.text("text")]
    builder.tally("Left out {} that the file hides.", "label", count=len(hidden))
    return [label for label in labels if label not in hidden]


def _line(graphics: _Record, style: str, width: str) -> LineStyle:
    return line_named(graphics.text(style), bold=(number(graphics.text(width)) or 0) >= 3)


def _arrows(graphics: _Record) -> tuple[Arrowhead, Arrowhead] | None:
    """The arrowheads at the source and at the target, if the edge says."""
    source, target = graphics.text("sourcearrow"), graphics.text("targetarrow")
    if source or target:
        return arrowhead_named(source), arrowhead_named(target)
    if arrow := graphics.text("arrow").lower():
        return arrowhead_named(arrow in ("first", "both")), arrowhead_named(arrow in ("last", "both"))
    return None


def _covers(node: _Record, centre: Position | None, place: Position | None) -> bool:
    if centre is None or place is None:
        return False
    sizes = (number(node.first("graphics").text(side)) or 0 for side in "wh")
    return all(abs(a - b) <= size / 2 for a, b, size in zip(centre, place, sizes))
