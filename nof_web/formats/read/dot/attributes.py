"""What the attributes of a DOT graph, cluster, node or edge mean for a drawing. y grows upward.

Every edge of a digraph is directed from its tail to its head, as Graphviz ranks it. `dir` only moves the arrowheads.
"""

from __future__ import annotations

import colorsys
import re
from dataclasses import dataclass, field

from nof_web.formats.read.common.attributes import LATITUDES, LONGITUDES, position_of
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.cells import Cells, table_cells
from nof_web.formats.read.common.colors import from_fractions
from nof_web.formats.read.common.looks import FLOWS, EdgeLooks, arrowhead_named, line_named, shape_named, text_of_rows
from nof_web.formats.read.common.values import number, truth
from nof_web.formats.read.dot.labels import record_cells, text_of
from nof_web.formats.read.dot.splines import bends_of
from nof_web.formats.read.dot.tokens import Attributes, Html
from nof_web.formats.read.wording import PORTS_DROPPED
from nof_web.graph.model import Graph, LineStyle, VertexShape

_LOOKS = {"label", "color", "fontcolor", "style", "penwidth"}
_GRAPH_NAMES = {"rankdir", "rank", "compound", "charset", "cluster", "pencolor", "bgcolor", "fillcolor", *_LOOKS}
_NODE_NAMES = {
    "xlabel",
    "pos",
    "x",
    "y",
    "fillcolor",
    "shape",
    "peripheries",
    "sides",
    *_LOOKS,
    *LONGITUDES,
    *LATITUDES,
}
_EDGE_NAMES = {"xlabel", "pos", "dir", "arrowhead", "arrowtail", "key", *_LOOKS}
_EDGE_NAMES |= {"headlabel", "taillabel", "headport", "tailport", "lhead", "ltail"}
_NO_CATEGORIES = {
    "group",
    "class",
    "fontname",
    "colorscheme",
    "labelloc",
    "fixedsize",
    "tooltip",
    "URL",
    "href",
    "image",
}
_X11 = {"green": "#00ff00", "gray": "#c0c0c0", "grey": "#c0c0c0", "maroon": "#b03060", "purple": "#a020f0"}  # not CSS's
_COMPASS = re.compile(r"(?:^|:)(?:[ns]?[ew]|[nsc_])$")
_LONGEST_PORT = 30  # characters of a cell that is repeated at the end of an edge


@dataclass
class Subgraph:
    """A graph or a subgraph. Its `members` are the nodes in it at any depth."""

    name: str
    attributes: Attributes = field(default_factory=dict)
    defaults: dict[str, Attributes] = field(default_factory=dict)  # for "node" and "edge"
    members: dict[str, None] = field(default_factory=dict)
    children: dict[str | int, Subgraph] = field(default_factory=dict)  # by name, or by number if they have none


@dataclass
class Parsed:
    root: Subgraph
    directed: bool
    nodes: dict[str, Attributes] = field(default_factory=dict)
    edges: list[tuple[str, str, Attributes]] = field(default_factory=list)


def build(parsed: Parsed) -> Graph:
    return _Meaning(parsed).graph()


class _Meaning:
    def __init__(self, parsed: Parsed) -> None:
        self.parsed, self.builder = parsed, Builder(parsed.root.name)
        self.flow = FLOWS.get(parsed.root.attributes.get("rankdir", "").lower(), "down" if parsed.directed else None)
        self.cells: dict[str, Cells] = {}
        self.clusters: dict[str, int] = {}
        # A fillcolor needs style=filled, but scripts often leave that out altogether.
        self.fills_are_stated = any("filled" in node.get("style", "") for node in parsed.nodes.values())

    def graph(self) -> Graph:
        builder, root = self.builder, self.parsed.root
        builder.graph.flow = self.flow
        builder.ignore(name for name in root.attributes if name not in ("rankdir", "compound", "charset"))
        for id, attributes in self.parsed.nodes.items():
            self._add_node(id, attributes)
        self._add_subgraphs(root, None)
        for tail, head, attributes in self.parsed.edges:
            self._add_edge(tail, head, attributes)
        return builder.finish()

    def _add_subgraphs(self, parent: Subgraph, around: int | None) -> set[str]:
        """Add the clusters and ranks below `parent`. Returns the nodes that those clusters hold."""
        builder, held = self.builder, set[str]()
        for subgraph in parent.children.values():
            attributes = subgraph.attributes
            builder.ignore(name for name in attributes if name not in _GRAPH_NAMES)
            if attributes.get("rank") in ("same", "min", "max", "source", "sink") and len(subgraph.members) > 1:
                builder.graph.same_rank.append(tuple(builder.index[id] for id in subgraph.members))
            if not subgraph.name.lower().startswith("cluster") and not truth(attributes.get("cluster")):
                held |= self._add_subgraphs(subgraph, around)
                continue
            group = self._add_cluster(subgraph)
            if around is not None:
                builder.put(group, around)
            deeper = self._add_subgraphs(subgraph, group)
            for id in subgraph.members:
                if id not in deeper:
                    builder.put(builder.index[id], group)
            held.update(subgraph.members)
        return held

    def _add_cluster(self, cluster: Subgraph) -> int:
        attributes, id = cluster.attributes, cluster.name or "cluster"
        if id in self.clusters:
            id = f"{id} ({len(self.builder.graph.vertices)})"
        hidden = "invis" in attributes.get("style", "")
        self.clusters[id] = self.builder.add_group(
            id,
            "" if hidden else text_of(attributes.get("label", ""), {"G": cluster.name}),
            _fill(attributes) if "filled" in attributes.get("style", "") else _color(attributes.get("bgcolor", "")),
            outline=_color(attributes.get("pencolor") or attributes.get("color", "")),
            text_color=_color(attributes.get("fontcolor", "")),
            line=_line(attributes),
        )
        return self.clusters[id]

    def _add_node(self, id: str, attributes: Attributes) -> None:
        style, kind = attributes.get("style", ""), attributes.get("shape", "").lower()
        label, names = attributes.get("label", "\\N"), {"N": id, "E": "", "G": self.parsed.root.name}
        cells = table_cells(label) if isinstance(label, Html) else Cells()
        if kind in ("record", "mrecord") and not cells.rows:
            cells = record_cells(label, names, across=self.flow not in ("left", "right"))
        text = text_of_rows(cells.rows) if cells.rows else "" if kind == "point" else text_of(label, names)
        outside = text_of(attributes.get("xlabel", ""), names)
        rows = (*cells.rows, (outside,)) if outside else cells.rows
        if sum(map(len, cells.rows)) > 1:
            self.cells[id] = cells
        if "filled" in style:
            fill = _fill(attributes)
        elif kind == "point" and not outside:
            fill = _color(attributes.get("fillcolor") or attributes.get("color") or "black")
        else:
            fill = None if self.fills_are_stated else _color(attributes.get("fillcolor", ""))
        v = self.builder.add_vertex(
            id,
            0,
            "\n".join(filter(None, (text, outside))),
            position_of(attributes, y_up=True),
            _color(cells.fill) or fill,
            shape=_shape(attributes, boxed=bool(cells.rows)),
            outline=_color(attributes.get("color", "")),
            text_color=_color(attributes.get("fontcolor", "")),
            line=_line(attributes),
            rows=rows if id in self.cells else (),
            invisible="invis" in style,
        )
        self.builder.ignore(name for name in attributes if name in _NO_CATEGORIES)
        self.builder.describe(v, {n: value for n, value in attributes.items() if n not in _NO_CATEGORIES}, _NODE_NAMES)

    def _add_edge(self, tail: str, head: str, attributes: Attributes) -> None:
        builder, directed = self.builder, self.parsed.directed
        u, v = builder.index[tail], builder.index[head]
        if not attributes:
            builder.add_edge(u, v, directed)
            return
        builder.ignore(name for name in attributes if name not in _EDGE_NAMES)
        names = {"T": tail, "H": head, "E": tail + ("->" if directed else "--") + head, "G": self.parsed.root.name}
        label = "\n".join(filter(None, (text_of(attributes.get(name, ""), names) for name in ("label", "xlabel"))))
        direction = attributes.get("dir") or ("forward" if directed else "none")
        looks = EdgeLooks(
            line=_line(attributes),
            head=arrowhead_named(direction in ("forward", "both") and _arrow(attributes.get("arrowhead"))),
            tail=arrowhead_named(direction in ("back", "both") and _arrow(attributes.get("arrowtail"))),
            head_label=text_of(attributes.get("headlabel", ""), names),
            tail_label=text_of(attributes.get("taillabel", ""), names),
            text_color=_color(attributes.get("fontcolor", "")),
            invisible="invis" in attributes.get("style", "") or attributes.get("color") in ("invis", "transparent"),
        )
        looks["head_label"] = self._with_port(looks["head_label"], head, attributes.get("headport", ""))
        looks["tail_label"] = self._with_port(looks["tail_label"], tail, attributes.get("tailport", ""))
        if truth(self.parsed.root.attributes.get("compound")):
            looks["source_group"] = self.clusters.get(attributes.get("ltail", ""))
            looks["target_group"] = self.clusters.get(attributes.get("lhead", ""))
        else:
            builder.ignore(name for name in ("lhead", "ltail") if name in attributes)
        color, bends = _color(attributes.get("color", "")), bends_of(attributes.get("pos", ""))
        builder.add_edge(u, v, directed or direction == "forward", label, color, bends, **looks)

    def _with_port(self, label: str | None, id: str, port: str) -> str | None:
        """The label at the end of an edge. Without one, the end shows the cell that it leads to, or the port's name."""
        if not port:
            return label
        cells = self.cells.get(id)
        name = port if cells and port in cells.ports else _COMPASS.sub("", port)
        shown = cells.ports.get(name, "") if cells and name else name
        if label or not shown or "\n" in shown or len(shown) > _LONGEST_PORT:
            self.builder.tally(PORTS_DROPPED, "port")
            return label
        return shown


def _shape(attributes: Attributes, boxed: bool) -> VertexShape | None:
    name, style = attributes.get("shape", "").lower(), attributes.get("style", "")
    shape, outlines = shape_named(name), number(attributes.get("peripheries"))
    if name == "polygon" and attributes.get("sides", "4") == "4":
        shape = "box"
    if (boxed and shape != "rounded") or (shape == "none" and "filled" in style):
        shape = "box"
    if outlines is not None and outlines > 1 and shape in (None, "circle", "ellipse"):
        return "double-circle"
    return "rounded" if shape == "box" and "rounded" in style else shape


def _line(attributes: Attributes) -> LineStyle:
    return line_named(attributes.get("style", ""), bold=(number(attributes.get("penwidth")) or 1) >= 2)


def _arrow(name: str | None) -> str:
    """The name of an arrowhead without what only halves it or moves it off the node."""
    if not name:
        return "normal"
    return re.sub(r"[lr](?=box|crow|diamond|dot|inv|normal|tee|vee|curve)|none", "", name.lower())


def _fill(attributes: Attributes) -> str | None:
    return _color(attributes.get("fillcolor") or attributes.get("color") or attributes.get("bgcolor") or "lightgrey")


def _color(value: str) -> str | None:
    """The first colour of a list, which may be a hue, a saturation and a value."""
    if not value:
        return None
    color = re.split("[:;]", value)[0].strip().lower().removeprefix("/x11/")
    parts = [number(part) for part in re.split(r"[\s,]+", color)]
    if len(parts) == 3 and None not in parts:
        return from_fractions(*colorsys.hsv_to_rgb(*(min(1.0, max(0.0, part or 0.0)) for part in parts)))
    return None if color == "invis" else _X11.get(color, color)
