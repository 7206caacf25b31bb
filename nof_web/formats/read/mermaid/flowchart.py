"""Mermaid flowcharts. A statement is a command, or a chain such as `A[text] & B -->|text| C`."""

from __future__ import annotations

import re

from nof_web.formats.read.common.looks import FLOWS, shape_named
from nof_web.formats.read.limits import check_depth
from nof_web.formats.read.mermaid.chart import Chart, Link, Node
from nof_web.formats.read.mermaid.scanner import Scanner, label_text
from nof_web.formats.read.wording import quoted
from nof_web.graph.model import Arrowhead, LineStyle, VertexShape

_DIRECTION = re.compile(r"[ \t]*+(TB|TD|BT|LR|RL|[<>^v])(?!\w)", re.IGNORECASE)
_REST = r"""(?>(?:"[^"]*+"|\#\w++;|[^\n;])*)"""
_COMMAND = re.compile(
    rf"(subgraph)(?![^\s;])({_REST})|(end)(?![^\s;])"
    r"|(style|classDef|class|linkStyle|direction)[ \t]++(?![-=&~])([^\n;]*+)"
    rf"|(click)[ \t]++(?![-=&~]){_REST}"
)
_ID = re.compile(r"[ \t]*+((?>(?:[^\s\[\](){}<>|\"&;@:=~%-]|-(?![-.>])|:(?!::)|%(?!%)|(?<=\S)&)+))")
_OPENER = re.compile(r"[ \t]*+(\(\(\(|\(\(|\(\[|\[\[|\[\(|\{\{|\[[/\\](?=[^\]\n]*[/\\]\]|\")|[\[({>])")
_BRACKETS: dict[str, tuple[str, VertexShape]] = {
    "(((": (")))", "double-circle"),
    "((": ("))", "circle"),
    "([": ("])", "rounded"),
    "[[": ("]]", "box"),
    "[(": (")]", "cylinder"),
    "{{": ("}}", "hexagon"),
    "(": (")", "rounded"),
    "{": ("}", "diamond"),
}
_STRING = re.compile(r'\s*+"([^"]*+)"\s*+')
_PROPERTIES = re.compile(r'@\{((?>(?:"[^"]*+"|[^}"])*))\}')
_PROPERTY = re.compile(r"""(?<!\w)(\w++)"? *+: *+(?:"([^"]*+)"|'([^']*+)'|([^,\n]*+))""")
_CLASS = re.compile(r":::((?>(?:\w|-(?![-.>]))+))")
_AND = re.compile(r"[ \t]*+&")
_LINK = re.compile(
    r"""\s*+(?:(?P<id>[^\s"@]++)@(?![{"]))?(?P<tail>[<xo]?)
    (?: (?P<line>-{2,}+[>xo]|-{3,}+|={2,}+[>xo]|={3,}+|-?\.++-[>xo]?|~{3,}+)
      | --(?P<thin>(?>(?:"[^"]*+"|-(?!-)|[^"-])*))(?P<thin_end>-{2,}+[>xo]?)
      | ==(?P<thick>(?>(?:"[^"]*+"|=(?!=)|[^"=])*))(?P<thick_end>={2,}+[>xo]?)
      | -\.(?P<dotted>(?>(?:"[^"]*+"|\.++(?!-)|-(?!\.++-)|[^".-])*))(?P<dotted_end>-?\.++-[>xo]?) )
    (?:\s*+\|(?P<piped>(?>(?:"[^"]*+"|[^|"])*))\|)?\s*+""",
    re.VERBOSE,
)
_ARROWHEADS: dict[str, Arrowhead] = {"<": "filled", ">": "filled", "x": "bar", "o": "dot"}
_STATEMENT_END = re.compile(r"[ \t]*+(?:[;\n]|(?=%%)|\Z)")


def read_flowchart(scanner: Scanner, chart: Chart) -> None:
    _Parser(scanner, chart).statements()


class _Parser:
    def __init__(self, scanner: Scanner, chart: Chart) -> None:
        self.scanner, self.chart = scanner, chart
        self.link_ids: dict[str, int] = {}  # the number of the link that has each
        self.open: list[tuple[int, str, list[str]]] = []  # of each open subgraph: its start, its text, the ids in it
        self.closed = 0

    def statements(self) -> None:
        scanner = self.scanner
        if direction := scanner.take(_DIRECTION):
            self.chart.flow = FLOWS[direction[1].lower()]
        while scanner.next_statement():
            if command := scanner.take(_COMMAND):
                self._command(
                    command[1] or command[3] or command[4] or "click", (command[2] or command[5] or "").strip()
                )
            else:
                self._chain()
        if self.open:
            raise scanner.error('this subgraph has no "end"', self.open[-1][0])

    def _command(self, name: str, rest: str) -> None:
        if name == "subgraph":
            self.open.append((self.scanner.at, rest, []))
            if len(self.open) > 1:
                check_depth(len(self.open), 0)
        elif name == "end":
            self._close_subgraph()
        elif name == "click":
            self.chart.builder.tally("Dropped {}.", "click action")
        elif name == "direction":
            if not self.open:
                self.chart.flow = FLOWS.get(rest.lower(), self.chart.flow)
            elif FLOWS.get(rest.lower()) != self.chart.flow:
                self.chart.builder.tally("Ignored the direction of {}: the whole drawing flows one way.", "subgraph")
        elif name != "style" or rest.partition(" ")[0] not in self.link_ids:
            self.chart.style(name, rest)

    def _close_subgraph(self) -> None:
        """A node belongs to the first subgraph that names it and is closed, wherever else it is named."""
        if not self.open:
            raise self.scanner.error('"end" closes no subgraph')
        _, text, ids = self.open.pop()
        text, _, style_class = text.partition(":::")
        id, bracket, title = (text, "", "") if text.startswith('"') else text.partition("[")
        label = label_text(title.rstrip().removesuffix("]") if bracket else text)
        id = id.strip().strip('"')
        if not id or (not bracket and len(id.split()) > 1):
            id = f"subGraph{self.closed}"
        self.closed += 1
        group = self.chart.node(id)
        group.label, group.is_group = group.label if group.is_group and not bracket else label, True
        group.classes += style_class.split()
        for member in ids:
            if member != id and self.chart.nodes[member].parent is None:
                self.chart.nodes[member].parent = id
        if self.open:
            self.open[-1][2].append(id)

    def _chain(self) -> None:
        tails = self._node_list()
        while link := self.scanner.take(_LINK):
            heads = self._node_list()
            if link["id"]:
                self.link_ids[link["id"]] = len(self.chart.links)
            self.chart.join(tails, heads, _link(link))
            tails = heads
        if not self.scanner.take(_STATEMENT_END):
            raise self.scanner.unexpected('a link such as "-->"')

    def _node_list(self) -> list[str]:
        ids = [self._mention()]
        while self.scanner.take(_AND):
            ids.append(self._mention())
        ids = [id for id in ids if id in self.chart.nodes]
        if self.open:
            self.open[-1][2].extend(ids)
        return ids

    def _mention(self) -> str:
        scanner = self.scanner
        if not (id := scanner.take(_ID)):
            raise scanner.unexpected("a node")
        node = Node() if id[1] in self.link_ids else self.chart.node(id[1])
        if opener := scanner.take(_OPENER):
            closer, node.shape = _BRACKETS.get(opener[1], ("]", "box"))
            label = label_text(self._shape_text(opener[1], closer))
            node.label = node.label if node.is_group else label
        if style_class := scanner.take(_CLASS):
            node.classes.append(style_class[1])
        if properties := scanner.take(_PROPERTIES):
            for name, *spellings in _PROPERTY.findall(properties[1]):
                if name == "label":
                    node.label = label_text("".join(spellings))
                elif name == "shape":
                    node.shape = shape_named("".join(spellings)) or node.shape
                else:
                    self.chart.builder.ignore([name])
        return id[1]

    def _shape_text(self, opener: str, closer: str) -> str:
        scanner = self.scanner
        start, string = scanner.at, scanner.take(_STRING)
        end = scanner.text.find(closer, scanner.at, scanner.end)
        inside = scanner.text[start:end]
        if end < 0 or (not string and opener[0] in "[({" and opener[0] in inside and "\n" in inside):
            raise scanner.error(f"this {quoted(opener)} is not closed", start)
        scanner.at = end + len(closer)
        return inside[:-1] if opener[-1] in "/\\" else inside


def _link(link: re.Match[str]) -> Link:
    end = link["line"] or link["thin_end"] or link["thick_end"] or link["dotted_end"]
    line: LineStyle = "dotted" if "." in end else "bold" if "=" in end else "solid"
    label = label_text(link["piped"] or link["thin"] or link["thick"] or link["dotted"] or "")
    head, tail = (_ARROWHEADS.get(mark, "none") for mark in (end[-1], link["tail"]))
    return Link(label, head, tail, line, invisible="~" in end)
