"""Mermaid class diagrams. A class is a box with rows for its name, attributes and methods; a namespace is a group."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from nof_web.formats.read.mermaid.chart import Chart, Link
from nof_web.formats.read.mermaid.scanner import Scanner, label_text, plain_text
from nof_web.graph.model import Arrowhead

_NAME = r"(?:`[^`]*+`|(?>(?:\w|-(?![-.])|\.(?![.-]))+))"
_CLASS = rf"({_NAME})(?:~([^~\n]*+(?:~[^~\n]*+~(?=~))?)~)?"
_DECLARATION = re.compile(
    rf"""class[ \t]++{_CLASS}(?:[ \t]*+\["([^"]*+)"\])?(?:[ \t]*+:::[ \t]*+([\w-]++))?
    (?:[ \t]*+<<([^>\n]*+)>>)?(?:\s*+\{{([^}}]*+)(\}})?)?""",
    re.VERBOSE,
)
_NAMESPACE = re.compile(rf'namespace[ \t]++({_NAME})(?:[ \t]*+\["([^"]*+)"\])?\s*+\{{')
_ANNOTATION = re.compile(rf"<<([^>\n]*+)>>[ \t]*+{_CLASS}")
_NOTE = re.compile(rf'note[ \t]++(?:for[ \t]++{_CLASS}[ \t]*+)?"[^"]*+"')
_CSS_CLASS = re.compile(r'cssClass[ \t]++("[^"]*+"[ \t]++[\w-]++)')
_ACTION = re.compile(r"(?:link|callback)[ \t]++\w[^\n]*+")
_SUBJECT = re.compile(rf"[ \t]*+{_CLASS}")
_RELATION = re.compile(
    r"""[ \t]*+(?:"(?P<tail_label>[^"]*+)")?[ \t]*+(?P<tail><\||\|>|[<>*o]|\(\))?[ \t]*+(?P<line>--|\.\.)[ \t]*+
    (?P<head><\||\|>|[<>*]|o(?!\w)|\(\))?[ \t]*+(?:"(?P<head_label>[^"]*+)")?""",
    re.VERBOSE,
)
_TEXT = re.compile(r"[ \t]*+:((?>(?:\#\w++;|[^\n;])*))")
_MEMBER = re.compile(r"[ \t]*+:(.*+)")
_CLOSE = re.compile(r"\}")
_ARROWHEADS: dict[str | None, Arrowhead] = {
    **dict.fromkeys(("<|", "|>"), "hollow"),
    **dict.fromkeys("<>", "filled"),
    "*": "diamond",
    "o": "hollow-diamond",
    "()": "dot",
    None: "none",
}


@dataclass
class _Class:
    title: str
    parameter: str = ""
    annotations: list[str] = field(default_factory=list)
    attributes: list[str] = field(default_factory=list)
    methods: list[str] = field(default_factory=list)

    def add(self, member: str) -> None:
        if annotation := re.fullmatch(r"<<(.*)>>", member):
            self.annotations.append(annotation[1])
        elif member and not member.startswith("%%"):
            (self.methods if ")" in member else self.attributes).append(_member_text(member))


def read_classes(scanner: Scanner, chart: Chart) -> None:
    _Parser(scanner, chart).statements()


class _Parser:
    def __init__(self, scanner: Scanner, chart: Chart) -> None:
        self.scanner, self.chart = scanner, chart
        self.classes: dict[str, _Class] = {}
        self.open: list[tuple[str, int]] = []  # the namespaces, each with where it starts

    def statements(self) -> None:
        scanner, chart = self.scanner, self.chart
        while scanner.next_statement():
            if declaration := scanner.take(_DECLARATION):
                self._declare(declaration)
            elif namespace := scanner.take(_NAMESPACE):
                self._open(namespace)
            elif self.open and scanner.take(_CLOSE):
                self.open.pop()
            elif annotation := scanner.take(_ANNOTATION):
                self.classes[self._mention(annotation[2], annotation[3])].annotations.append(annotation[1])
            elif scanner.take(_NOTE):
                chart.builder.tally("Dropped {} beside a class.", "note")
            elif css_class := scanner.take(_CSS_CLASS):
                chart.style("class", css_class[1])
            elif scanner.take(_ACTION):
                chart.builder.tally("Dropped {}.", "click action")
            elif not chart.take_command(scanner, nested=bool(self.open)):
                self._relation()
        if self.open:
            raise scanner.error('this "{" is not closed', self.open[-1][1])
        for id, found in self.classes.items():
            name = found.title + (f"<{_generic(found.parameter)}>" if found.parameter else "")
            title = "\n".join([*(f"«{annotation}»" for annotation in found.annotations), name])
            members = [("\n".join(lines),) for lines in (found.attributes, found.methods) if lines]
            chart.nodes[id].label, chart.nodes[id].rows = title, ((title,), *members) if members else ()

    def _declare(self, declaration: re.Match[str]) -> None:
        name, parameter, label, style_class, annotation, body, closer = declaration.groups()
        if body is not None and not closer:
            raise self.scanner.error('this "{" is not closed', declaration.start())
        id = self._mention(name, parameter)
        node, found = self.chart.nodes[id], self.classes[id]
        node.parent = self.open[-1][0] if self.open else node.parent
        node.classes += [style_class] if style_class else []
        found.title = found.title if label is None else label_text(label)
        found.annotations += [annotation] if annotation else []
        for member in (body or "").split("\n"):
            found.add(member.strip())

    def _open(self, namespace: re.Match[str]) -> None:
        """The id of a namespace is its path, which no class has."""
        parent = self.open[-1][0] if self.open else None
        for name in namespace[1].strip("`").split("."):
            id = f"{parent or ''}{name}::"
            if not (group := self.chart.node(id)).is_frame:
                group.label, group.parent, group.is_frame = name, parent, True
            parent = id
            self.scanner.check_depth(id.count("::"))
        group.label = group.label if namespace[2] is None else label_text(namespace[2])
        self.open.append((id, namespace.start()))

    def _relation(self) -> None:
        scanner = self.scanner
        if not (subject := scanner.take(_SUBJECT)):
            raise scanner.unexpected("a class")
        source = self._mention(*subject.groups())
        if relation := scanner.take(_RELATION):
            if not (other := scanner.take(_SUBJECT)):
                raise scanner.unexpected("a class")
            text = scanner.take(_TEXT)
            link = Link(
                label_text(text[1], quotes=False) if text else "",
                _ARROWHEADS[relation["head"]],
                _ARROWHEADS[relation["tail"]],
                "solid" if relation["line"] == "--" else "dashed",
                label_text(relation["head_label"] or ""),
                label_text(relation["tail_label"] or ""),
            )
            self.chart.join([source], [self._mention(*other.groups())], link)
        elif member := scanner.take(_MEMBER):
            self.classes[source].add(member[1].strip().removesuffix(";"))
        scanner.end_statement('a relation such as "-->", or ":"')

    def _mention(self, name: str, parameter: str | None) -> str:
        id = name.strip("`")
        self.chart.node(id)
        found = self.classes.setdefault(id, _Class(id))
        found.parameter = found.parameter or parameter or ""
        return id


def _member_text(member: str) -> str:
    """A member as Mermaid shows it: without the mark for static or abstract, and with a colon before a return type."""
    visibility = member[0] if member[0] in "+-#~" else ""
    text = _generic(member[len(visibility) :].rstrip("$*"))
    call, closer, result = text.rpartition(")")
    if closer and (result := result.lstrip("$*: ")):
        return plain_text(f"{visibility}{call}) : {result}")
    return plain_text(visibility + (call + closer if closer else text))


def _generic(text: str) -> str:
    """With the tildes of a generic type as angle brackets.

    >>> _generic("Map~str, List~int~~ m")
    'Map<str, List<int>> m'
    """
    return re.sub(r"~(?=\w)", "<", text).replace("~", ">") if text.count("~") > 1 else text
