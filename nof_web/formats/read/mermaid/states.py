"""Mermaid state diagrams. A composite state is a group, and so is each of its concurrent regions."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from nof_web.formats.read.mermaid.chart import Chart, Link
from nof_web.formats.read.mermaid.scanner import Scanner, label_text

_NAME = r"(?>(?:[^\s:{}\[<;\"%-]|%(?!%)|-(?!->))+)"
_TEXT = r"(?>(?:\#\w++;|%(?!%)|[^\n%])*)"
_STATE = re.compile(rf"[ \t]*+(\[\*\]|{_NAME})(?:[ \t]*+:::[ \t]*+({_NAME}))?")
_ARROW = re.compile(r"[ \t]*+-->")
_DESCRIPTION = re.compile(rf"[ \t]*+:({_TEXT})")
_DECLARATION = re.compile(
    rf"""state[ \t]++(?:"(?P<text>[^"]*+)"[ \t]*+as[ \t]++)?(?P<id>{_NAME})(?::::(?P<class>{_NAME}))?
    (?:[ \t]*+(?:<<|\[\[)(?P<kind>fork|join|choice)(?:>>|\]\]))?(?P<opens>\s*+\{{)?""",
    re.VERBOSE | re.IGNORECASE,
)
_NOTE = re.compile(
    rf"""note[ \t]++(?:(?:left|right)[ ]of[ \t]++({_NAME})[ \t]*+(?::[^\n]*+|(?s:.*?)(?:\bend[ ]note|\Z))
    |"[^"]*+"[ \t]*+as[^\n]*+)""",
    re.VERBOSE | re.IGNORECASE,
)
_SETTING = re.compile(r"hide empty description|scale[ \t]++\d++[ \t]++width", re.IGNORECASE)
_DIVIDER = re.compile(r"--(?!>)")
_CLOSE = re.compile(r"\}")
_INK = {"fill": "#333333"}


@dataclass
class _Composite:
    id: str
    start: int  # in the text
    named: list[str] = field(default_factory=list)  # the states in it, since the last divider
    regions: int = 0

    @property
    def scope(self) -> str:
        return f"{self.id}:region{self.regions}" if self.regions else self.id


def read_states(scanner: Scanner, chart: Chart) -> None:
    _Parser(scanner, chart).statements()


class _Parser:
    def __init__(self, scanner: Scanner, chart: Chart) -> None:
        self.scanner, self.chart = scanner, chart
        self.open: list[_Composite] = []
        self.descriptions: dict[str, list[str]] = {}

    def statements(self) -> None:
        scanner, chart = self.scanner, self.chart
        while scanner.next_statement():
            if chart.take_command(scanner, nested=bool(self.open), shape="rounded") or scanner.take(_SETTING):
                continue
            if declaration := scanner.take(_DECLARATION):
                self._declare(declaration)
            elif note := scanner.take(_NOTE):
                chart.builder.tally("Dropped {} beside a state.", "note")
                if note[1]:
                    self._mention(note[1], None)
            elif self.open and scanner.take(_CLOSE):
                self.open.pop()
            elif self.open and scanner.take(_DIVIDER):
                self._divide(self.open[-1])
            else:
                self._transition()
        if self.open:
            raise scanner.error('this "{" is not closed', self.open[-1].start)
        for id, (title, *more) in self.descriptions.items():
            chart.nodes[id].label = title
            chart.nodes[id].rows = ((title,), ("\n".join(more),)) if more else ()

    def _declare(self, declaration: re.Match[str]) -> None:
        id = self._mention(declaration["id"], declaration["class"])
        node = self.chart.nodes[id]
        if declaration["text"] is not None:
            self.descriptions.setdefault(id, []).append(label_text(declaration["text"]))
        if kind := (declaration["kind"] or "").lower():
            node.label, node.shape = "", "diamond" if kind == "choice" else "box"
            node.css |= {} if kind == "choice" else _INK
        if declaration["opens"]:
            self.open.append(_Composite(id, declaration.start()))
            self.scanner.check_depth(len(self.open))
        else:
            self._describe(id)

    def _divide(self, composite: _Composite) -> None:
        """Open the next region. The first divider also makes a region of what came before it."""
        for _ in range(1 if composite.regions else 2):
            composite.regions += 1
            region = self.chart.node(composite.scope)
            region.label, region.parent, region.is_frame = "", composite.id, True
            region.css["stroke-dasharray"] = "5"
            for id in composite.named:
                if self.chart.nodes[id].parent == composite.id:
                    self.chart.nodes[id].parent = composite.scope
            composite.named.clear()

    def _transition(self) -> None:
        scanner = self.scanner
        if not (tail := scanner.take(_STATE)):
            raise scanner.unexpected("a state")
        source = self._end(tail, "start")
        if not scanner.take(_ARROW):
            self._describe(source)
            return
        if not (head := scanner.take(_STATE)):
            raise scanner.unexpected("a state")
        target, text = self._end(head, "end"), scanner.take(_DESCRIPTION)
        self.chart.join([source], [target], Link(label_text(text[1], quotes=False) if text else ""))
        scanner.end_statement('":" and a label', also="}")

    def _describe(self, id: str) -> None:
        if text := self.scanner.take(_DESCRIPTION):
            self.descriptions.setdefault(id, []).append(label_text(text[1], quotes=False))
        self.scanner.end_statement('"-->" or ":"', also="}")

    def _end(self, state: re.Match[str], role: str) -> str:
        if state[1] != "[*]":
            return self._mention(state[1], state[2])
        id = self._mention(f"{self.open[-1].scope if self.open else 'root'}_{role}", state[2])
        node = self.chart.nodes[id]
        node.label, node.shape, node.css = "", "circle" if role == "start" else "double-circle", _INK | node.css
        return id

    def _mention(self, id: str, style_class: str | None) -> str:
        """A state lies in the last composite that names it."""
        node = self.chart.node(id, "rounded")
        node.classes += [style_class] if style_class else []
        if self.open and all(composite.id != id for composite in self.open):
            node.parent = self.open[-1].scope
            self.open[-1].named.append(id)
        return id
