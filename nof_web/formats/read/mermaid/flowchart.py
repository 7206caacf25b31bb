"""Mermaid flowcharts, on their own or in the code blocks of a Markdown file.

A statement is a chain such as `A[text] & B -->|text| C`. Shapes and kinds of line are ignored, subgraphs are
flattened, and colours come from `style`, `classDef` and `linkStyle`.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product

from nof_web.errors import InputError
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.values import without_markup
from nof_web.formats.read.limits import check_edges, check_vertices
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import error_at, quoted
from nof_web.graph.model import Graph

_BLOCK = re.compile(r"^ *+(?:```|~~~) ?mermaid.*+\n((?>(?:(?! *+(?:```|~~~)).*+\n)*))", re.MULTILINE)
_FRONT_MATTER = re.compile(r"\s*+--- *+\n((?>(?:(?!---).*+\n)*))---")
_BETWEEN = re.compile(r"(?>(?:[\s;]++|%%\{[^%]*+\}%%|%%.*+)*)")
_HEADER = re.compile(r"(?:flowchart(?:-elk|-v2)?|graph)\b(?:[ \t]++(?:TB|TD|BT|LR|RL|[<>^v])(?!\w))?", re.IGNORECASE)
_COMMAND = re.compile(
    r"(subgraph|end)(?![^\s;])((?>(?:\"[^\"]*+\"|[^\n;])*))"
    r"|(style|classDef|class|linkStyle|direction)[ \t]++(?![-=&~])([^\n;]*+)"
    r"|click[ \t]++(?![-=&~]).*+|acc(?:Title|Descr) *+(?::.*+|\{[^}]*+\})"
)
_ID = re.compile(r"[ \t]*+((?>(?:[^\s\[\](){}<>|\"&;@:=~,%-]|-(?![-.>])|:(?!::)|(?<=\w)&(?=\w))+))")
_OPENER = re.compile(r"[ \t]*+(\(\(\(|\(\(|\(\[|\[\[|\[\(|\{\{|\[[/\\](?=[^\]\n]*[/\\]\])|[\[({>])")
_CLOSERS = {"(((": ")))", "((": "))", "([": "])", "[[": "]]", "[(": ")]", "{{": "}}", "(": ")", "{": "}"}
_STRING = re.compile(r'\s*+"([^"]*+)"\s*+')
_PROPERTIES = re.compile(r'@\{((?>(?:"[^"]*+"|[^}"])*))\}')
_CLASS = re.compile(r":::((?>(?:\w|-(?![-.>]))+))")
_AND = re.compile(r"[ \t]*+&")
_LINK = re.compile(
    r"""\s*+(?:(?P<id>\w++)@)?(?P<tail>[<xo]?)
    (?: (?P<line>-{2,}+[>xo]|-{3,}+|={2,}+[>xo]|={3,}+|-?\.++-[>xo]?|~{3,}+)
      | (?:--|==|-\.)(?P<text>(?>(?:"[^"]*+"|\.++(?!-)|(?!--|==)[^\n".])*))(?P<end>(?:-{2,}+|={2,}+|\.++-)[>xo]?) )
    (?:[ \t]*+\|(?P<piped>(?>(?:"[^"]*+"|[^|"])*))\|)?\s*+""",
    re.VERBOSE,
)
_STATEMENT_END = re.compile(r"[ \t]*+(?:[;\n]|(?=%%)|\Z)")


@dataclass
class _Node:
    label: str | None = None
    fill: str | None = None
    classes: list[str] = field(default_factory=list)


class _Chart:
    def __init__(self, source: Source, start: int, end: int) -> None:
        self.source, self.at, self.end = source, start, end
        self.nodes: dict[str, _Node] = {}
        self.links: list[tuple[str, str, re.Match[str]]] = []
        self.link_ids: set[str] = set()
        self.fills: dict[str, str | None] = {}  # by class
        self.strokes: dict[str, str | None] = {}  # by the number of a link, or "default"
        self.groups: dict[str, str] = {}  # the titles of subgraphs, by id
        self.open_groups: list[int] = []  # where they start

    def graph(self) -> Graph:
        front_matter = self._take(_FRONT_MATTER)
        title = re.search(r"^title:(.*)", front_matter[1], re.MULTILINE) if front_matter else None
        self._take(_BETWEEN)
        if not self._take(_HEADER):
            raise self._not_a_flowchart()
        while self._take(_BETWEEN) and self.at < self.end:
            if command := self._take(_COMMAND):
                self._command(command[1] or command[3], (command[2] or command[4] or "").strip())
            else:
                self._chain()
        if self.open_groups:
            raise error_at(self.source.line_at(self.open_groups[-1]), 'this subgraph has no "end"')
        return self._build(Builder(title[1].strip(" \"'") if title else ""))

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.source.text, self.at, self.end):
            self.at = match.end()
        return match

    def _rest(self) -> str:
        return self.source.text[self.at : min(self.end, self.at + 100)].partition("\n")[0].strip()

    def _error(self, cause: str) -> InputError:
        return error_at(self.source.line_at(self.at), cause)

    def _unexpected(self, wanted: str) -> InputError:
        return self._error(f"expected {wanted}, found {quoted(self._rest()) if self._rest() else 'nothing'}")

    def _not_a_flowchart(self) -> InputError:
        if kind := re.match(r"(\w+?)(?:Diagram|-beta)|(gantt|pie|gitGraph|mindmap|journey|timeline|C4)", self._rest()):
            return self._error(f"this is a Mermaid {kind[1] or kind[2]} diagram, and only flowcharts are read")
        return self._unexpected('a Mermaid flowchart, which starts with "flowchart" or "graph"')

    def _command(self, name: str | None, rest: str) -> None:
        targets, _, styles = re.sub(r", +", ",", rest).partition(" ")
        if name == "subgraph":
            id, _, title = rest.partition("[")
            self.groups[id.strip() or str(self.at)] = _text(title.removesuffix("]") or id)
            self.open_groups.append(self.at)
        elif name == "end":
            if not self.open_groups:
                raise self._error('"end" closes no subgraph')
            self.open_groups.pop()
        elif name == "style":
            self._node(targets).fill = _style(styles, "fill")
        elif name == "classDef":
            self.fills.update(dict.fromkeys(targets.split(","), _style(styles, "fill")))
        elif name == "linkStyle":
            self.strokes.update(dict.fromkeys(targets.split(","), _style(styles, "stroke")))
        elif name == "class":
            for id in targets.split(","):
                self.nodes.get(id, _Node()).classes.append(styles.strip())

    def _chain(self) -> None:
        tails = self._node_list()
        while link := self._take(_LINK):
            heads = self._node_list()
            check_edges(len(self.links) + len(tails) * len(heads))
            self.links += [(tail, head, link) for tail, head in product(tails, heads)]
            self.link_ids.add(link["id"] or "")
            tails = heads
        if not self._take(_STATEMENT_END):
            raise self._unexpected('a link such as "-->"')

    def _node_list(self) -> list[str]:
        ids = [self._mention()]
        while self._take(_AND):
            ids.append(self._mention())
        return ids

    def _node(self, id: str) -> _Node:
        check_vertices(len(self.nodes))
        return self.nodes.setdefault(id, _Node())

    def _mention(self) -> str:
        if not (id := self._take(_ID)):
            raise self._unexpected("a node")
        node = _Node() if id[1] in self.link_ids else self._node(id[1])
        if opener := self._take(_OPENER):
            node.label = _text(self._shape_text(opener[1]))
        if style_class := self._take(_CLASS):
            node.classes.append(style_class[1])
        if properties := self._take(_PROPERTIES):
            label = re.search(r"""\blabel: *+(?:"([^"]*+)"|'([^']*+)'|([^,\n]*+))""", properties[1])
            node.label = _text("".join(label.groups(""))) if label else node.label
        return id[1]

    def _shape_text(self, opener: str) -> str:
        start, closer = self.at, _CLOSERS.get(opener, "]")
        string = self._take(_STRING)
        end = self.source.text.find(closer, self.at, self.end)
        inside = self.source.text[start:end]
        if end < 0 or (not string and opener[0] in "[({" and opener[0] in inside and "\n" in inside):
            raise error_at(self.source.line_at(start), f"this {quoted(opener)} is not closed")
        self.at = end + len(closer)
        return inside[:-1] if opener[-1] in "/\\" else inside

    def _build(self, builder: Builder) -> Graph:
        for id, node in self.nodes.items():
            fills = [self.fills.get(name) for name in ("default", *node.classes)] + [node.fill]
            label = self.groups.get(id, node.label)
            v = builder.add_vertex(id, 0, label, None, next(filter(None, reversed(fills)), None))
            if id in self.groups:
                builder.mark_group(v)
        builder.drop_groups(len(self.groups.keys() - self.nodes.keys()))
        for number, (tail, head, link) in enumerate(self.links):
            line = link["line"] or link["end"]
            if line.startswith("~"):
                builder.tally("Dropped {}.", "invisible link")
                continue
            at_tail, at_head = bool(link["tail"]), line[-1] in ">xo"
            u, v = (builder.vertex(id, 0) for id in ((head, tail) if at_tail and not at_head else (tail, head)))
            color = self.strokes.get(str(number)) or self.strokes.get("default")
            builder.add_edge(u, v, at_tail != at_head, _text(link["piped"] or link["text"] or ""), color)
        return builder.finish()


def read(source: Source) -> Iterator[Graph]:
    blocks = [block.span(1) for block in _BLOCK.finditer(source.text)] or [(0, len(source.text))]
    charts = [(start, end) for start, end in blocks if _is_flowchart(source.text[start:end])] or blocks[:1]
    if len(charts) < len(blocks):
        source.notes.append("Skipped the Mermaid diagrams that are not flowcharts.")
    for start, end in charts:
        yield _Chart(source, start, end).graph()


def _is_flowchart(text: str) -> bool:
    return re.search(r"^[ \t]*+(?:flowchart|graph)\b", text, re.MULTILINE) is not None


def _style(styles: str, name: str) -> str | None:
    found = re.search(rf"(?<![\w-]){name} *+: *+(\w++\([^()]*+\)|[^,\s!]++)", styles)
    return found[1] if found else None


def _text(label: str) -> str:
    """What a label shows: without quotes, Markdown emphasis, icons and HTML, and with "#quot;" spelled out."""
    label = label.strip().removeprefix('"').removesuffix('"')
    if label.startswith("`"):
        label = re.sub(r"\*+|(?<!\w)_|_(?!\w)", "", label.strip("`"))
    label = re.sub(r"\bfa[bklrs]?:fa-[\w-]+", "", label)
    label = re.sub(r"(?<!&)#(\w{1,8});", lambda code: f"&{'#' * code[1].isdigit()}{code[1]};", label)
    return without_markup(re.sub(r"\\n|\n", "<br>", label))
