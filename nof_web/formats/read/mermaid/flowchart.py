"""Mermaid flowcharts. A statement is a command, or a chain such as `A[text] & B -->|text| C`."""

from __future__ import annotations

import re

from nof_web.formats.read.common.looks import FLOWS, shape_named
from nof_web.formats.read.mermaid.chart import Chart, Link, Node
from nof_web.formats.read.mermaid.scanner import Scanner, label_text
from nof_web.formats.read.mermaid.subgraphs import Subgraphs
from nof_web.formats.read.wording import quoted
from nof_web.graph.model import Arrowhead, LineStyle, VertexShape

_DIRECTION = re.compile(r"[ \t]*+(TB|TD|BT|LR|RL|[<>^v])(?!\w)", re.IGNORECASE)
# A number, or a letter beyond ASCII, ends before the "o" or "x" that starts a link. Other ids take that letter.
_ID_BEFORE_MARK = re.compile(r"[ \t]*+(\d++|\w*[^\W\x00-\x7f])(?=[ox](?:--|==|-\.))")
_ID = re.compile(r"[ \t]*+((?>(?:[^\s\[\](){}<>|\"&;@:=~%-]|-(?![-.>])|:(?!::)|%(?!%)|(?<=\S)&)+))")
_OPENER = re.compile(
    r"[ \t]*+(\(\(\(|\(\(|\(\[|\(-(?=[^)\n]*-\)|\")|\[\[|\[\(|\{\{|\[[/\\](?=[^\]\n]*[/\\]\]|\")|[\[({>])"
)
_BRACKETS: dict[str, tuple[str, VertexShape]] = {
    "(((": (")))", "double-circle"),
    "((": ("))", "circle"),
    "([": ("])", "rounded"),
    "(-": ("-)", "ellipse"),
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
    r"""(?>(?:\s++|%%.*+)*)(?:(?P<id>[^\s"@]++)@(?![{"]))?(?P<tail>[<xo]?)
    (?: (?P<line>-{2,}+[>xo]|-{3,}+|={2,}+[>xo]|={3,}+|-?\.++-[>xo]?|~{3,}+)
      | --(?P<thin>(?>(?:"[^"]*+"|-(?!-)|[^"-])*))(?P<thin_end>-{2,}+[>xo]?)
      | ==(?P<thick>(?>(?:"[^"]*+"|=(?!=)|[^"=])*))(?P<thick_end>={2,}+[>xo]?)
      | -\.(?P<dotted>(?>(?:"[^"]*+"|\.++(?!-)|-(?!\.++-)|[^".-])*))(?P<dotted_end>-?\.++-[>xo]?) )
    (?:\s*+\|(?P<piped>(?>(?:"[^"]*+"|[^|"])*))\|)?(?>(?:\s++|%%.*+)*)""",
    re.VERBOSE,
)
_ARROWHEADS: dict[str, Arrowhead] = {"<": "filled", ">": "filled", "x": "bar", "o": "dot"}


def read_flowchart(scanner: Scanner, chart: Chart) -> None:
    _Parser(scanner, chart).statements()


class _Parser:
    def __init__(self, scanner: Scanner, chart: Chart) -> None:
        self.scanner, self.chart = scanner, chart
        self.subgraphs = Subgraphs(scanner, chart)

    def statements(self) -> None:
        scanner, subgraphs = self.scanner, self.subgraphs
        if direction := scanner.take(_DIRECTION):
            self.chart.flow = FLOWS[direction[1].lower()]
        while scanner.next_statement():
            if not subgraphs.take_statement() and not self.chart.take_command(scanner, nested=bool(subgraphs.open)):
                self._chain()
        subgraphs.finish()

    def _chain(self) -> None:
        tails = self._node_list()
        while link := self.scanner.take(_LINK):
            heads = self._node_list()
            self.chart.join(tails, heads, _link(link), link["id"])
            tails = heads
        self.scanner.end_statement('a link such as "-->"')

    def _node_list(self) -> list[str]:
        ids = [self._mention()]
        while self.scanner.take(_AND):
            ids.append(self._mention())
        ids = [id for id in ids if id in self.chart.nodes]
        self.subgraphs.mention(ids)
        return ids

    def _mention(self) -> str:
        scanner = self.scanner
        if not (id := scanner.take(_ID_BEFORE_MARK) or scanner.take(_ID)):
            raise scanner.unexpected("a node")
        node = Node() if id[1] in self.chart.link_ids else self.chart.node(id[1])
        if opener := scanner.take(_OPENER):
            closer, node.shape = _BRACKETS.get(opener[1], ("]", "box"))
            label = label_text(self._shape_text(opener[1], closer))
            node.label = node.label if node.is_group else label
        if style_class := scanner.take(_CLASS):
            node.classes.append(style_class[1])
        if properties := scanner.take(_PROPERTIES):
            for name, *spellings in _PROPERTY.findall(properties[1]):
                if name == "label" and not node.is_group:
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
    head = _ARROWHEADS.get(end[-1], "none")
    tail = head if _ARROWHEADS.get(link["tail"]) == head else "none"  # a mark at the start counts only with its twin
    return Link(label, head, tail, line, invisible="~" in end)
