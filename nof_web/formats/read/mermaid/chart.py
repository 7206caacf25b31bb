"""What all kinds of Mermaid diagram come to: nodes, links, groups, and CSS styles that may be given by class."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.looks import FLOWS, Rows, text_of_rows
from nof_web.formats.read.common.values import number
from nof_web.formats.read.limits import check_edges, check_vertices
from nof_web.formats.read.mermaid.scanner import Scanner
from nof_web.graph.model import Arrowhead, Direction, Graph, LineStyle, VertexShape

Css = dict[str, str]

_DECLARATION = re.compile(r"(?<![\w-])([\w-]++) *+: *+(\w++\([^()]*+\)|[^,;!]++)")
_COMMAND = re.compile(
    r"(style|classDef|class|linkStyle|direction)[ \t]++(?![-=&~:|}])((?>(?:%(?!%)|[^\n;%])*))"
    r"""|click[ \t]++(?![-=&~:|}])(?>(?:"[^"]*+"|\([^()\n]*+\)|[^\n;])*)"""
)
_NO_PAINT = ("none", "transparent")


@dataclass(slots=True)
class Node:
    label: str | None = None
    shape: VertexShape = "box"
    rows: Rows = ()
    css: Css = field(default_factory=dict)
    classes: list[str] = field(default_factory=list)
    parent: str | None = None
    is_group: bool = False  # a subgraph, which is drawn as a node if it is empty
    is_frame: bool = False  # a group that is nothing without members


@dataclass(frozen=True, slots=True)
class Link:
    """The looks of a link, which all links of one statement share."""

    label: str = ""
    head: Arrowhead = "filled"
    tail: Arrowhead = "none"
    line: LineStyle = "solid"
    head_label: str = ""
    tail_label: str = ""
    invisible: bool = False


class Chart:
    def __init__(self, title: str) -> None:
        self.builder = Builder(title)
        self.flow: Direction = "down"
        self.nodes: dict[str, Node] = {}
        self.links: list[tuple[str, str, Link]] = []
        self.link_ids: dict[str, int] = {}  # the number of the link that has each
        self.classes: dict[str, list[str]] = {}  # by id, those that `class` statements give
        self.class_css: dict[str, Css] = {}
        self.link_css: dict[str, Css] = {}  # by the number of a link, or "default"

    def node(self, id: str, shape: VertexShape = "box") -> Node:
        """The node with this id, which is made with that shape if it is new."""
        if id not in self.nodes:
            self.nodes[id] = Node(shape=shape)
            check_vertices(len(self.nodes))
        return self.nodes[id]

    def join(self, tails: list[str], heads: list[str], link: Link, id: str | None = None) -> None:
        """Link each tail to each head. The id goes to the link from the last tail to the first head."""
        check_edges(len(self.links) + len(tails) * len(heads))
        self.links += [(tail, head, link) for tail in tails for head in heads]
        if id:
            self.link_ids.setdefault(id, len(self.links) - len(heads))

    def take_command(self, scanner: Scanner, nested: bool, shape: VertexShape = "box") -> bool:
        """Follow a statement about style, direction or clicks, if one is next. These are the same in all diagrams."""
        if not (command := scanner.take(_COMMAND)):
            return False
        name, rest = command[1] or "click", (command[2] or "").strip()
        if name == "click":
            self.builder.tally("Dropped {}.", "click action")
        elif name != "direction":
            self.style(name, rest, shape)
        elif not nested:
            self.flow = FLOWS.get(rest.lower(), self.flow)
        elif FLOWS.get(rest.lower()) != self.flow:
            self.builder.tally("Ignored the direction of {}: the whole drawing flows one way.", "group")
        return True

    def style(self, command: str, rest: str, shape: VertexShape = "box") -> None:
        """Follow a `style`, `classDef`, `linkStyle` or `class` statement. A later one adds to an earlier one."""
        targets, _, styles = re.sub(r" ?, ?", ",", " ".join(rest.split())).partition(" ")
        css = {name: value.strip() for name, value in _DECLARATION.findall(styles)}
        for target in filter(None, targets.replace('"', "").split(",")):
            if command == "classDef":
                self.class_css.setdefault(target, {}).update(css)
            elif command == "linkStyle":
                self.link_css.setdefault(target, {}).update(css)
            elif target in self.link_ids:
                self.link_css.setdefault(str(self.link_ids[target]), {}).update(css)
            elif command == "style":
                self.node(target, shape).css.update(css)
            else:
                self.classes.setdefault(target, []).extend(styles.split(","))

    def graph(self) -> Graph:
        builder = self.builder
        builder.graph.flow = self.flow
        holders = {node.parent for node in self.nodes.values()}
        for id, node in self.nodes.items():
            css: Css = {}
            for name in ([] if id in holders else ["default", "node"]) + node.classes + self.classes.get(id, []):
                css |= self.class_css.get(name, {})
            css |= node.css
            bare = css.get("fill") in _NO_PAINT and (css.get("stroke") in _NO_PAINT or _width(css) == 0)
            builder.add_vertex(
                id,
                0,
                text_of_rows(node.rows) if node.rows else node.label,
                color=css.get("fill"),
                shape="none" if bare else node.shape,
                outline=css.get("stroke"),
                text_color=css.get("color"),
                line=_line(css, "solid"),
                rows=node.rows,
                invisible=css.get("display") == "none",
            )
        for v, node in enumerate(self.nodes.values()):
            if node.is_frame:
                builder.mark_group(v)
            if node.parent is not None:
                builder.put(v, builder.index[node.parent])
        for place, (tail, head, link) in enumerate(self.links):
            css = self.link_css.get("default", {}) | self.link_css.get(str(place), {})
            builder.add_edge(
                builder.index[tail],
                builder.index[head],
                (link.head == "none") != (link.tail == "none"),
                link.label,
                css.get("stroke"),
                line=_line(css, link.line),
                head=link.head,
                tail=link.tail,
                head_label=link.head_label,
                tail_label=link.tail_label,
                text_color=css.get("color"),
                invisible=link.invisible or css.get("display") == "none" or _width(css) == 0,
            )
        return builder.finish()


def _width(css: Css) -> float | None:
    return number(css["stroke-width"].removesuffix("px")) if "stroke-width" in css else None


def _line(css: Css, otherwise: LineStyle) -> LineStyle:
    if css.get("stroke-dasharray", "0") not in ("0", "none"):
        return "dashed"
    return "bold" if otherwise == "solid" and (_width(css) or 0) >= 3 else otherwise
