"""The `subgraph` and `end` statements, which flowcharts and entity-relationship diagrams share."""

from __future__ import annotations

import re
from collections.abc import Iterable

from nof_web.formats.read.mermaid.chart import Chart
from nof_web.formats.read.mermaid.scanner import Scanner, label_text

_STATEMENT = re.compile(r"""subgraph(?![^\s;])((?>(?:"[^"]*+"|\[[^\]\["\n]*+\]|\#\w++;|[^\n;])*))|end(?![^\s;])""")


class Subgraphs:
    """A node belongs to the first subgraph that names it and is closed, wherever else it is named."""

    def __init__(self, scanner: Scanner, chart: Chart) -> None:
        self.scanner, self.chart = scanner, chart
        self.open: list[tuple[int, str, list[str]]] = []  # of each: where it starts, its text, and the ids in it
        self._closed = 0

    def take_statement(self) -> bool:
        start = self.scanner.at
        if not (statement := self.scanner.take(_STATEMENT)):
            return False
        if statement[1] is None:
            self._close()
        else:
            self.open.append((start, statement[1].strip(), []))
            self.scanner.check_depth(len(self.open))
        return True

    def mention(self, ids: Iterable[str]) -> None:
        if self.open:
            self.open[-1][2].extend(ids)

    def finish(self) -> None:
        if self.open:
            raise self.scanner.error('this subgraph has no "end"', self.open[-1][0])

    def _close(self) -> None:
        if not self.open:
            raise self.scanner.error('"end" closes no subgraph')
        _, text, ids = self.open.pop()
        text, _, style_class = text.partition(":::")
        id, bracket, title = (text, "", "") if text.startswith('"') and text.endswith('"') else text.partition("[")
        label = label_text(title.rstrip().removesuffix("]") if bracket else text)
        id = id.strip().strip('"')
        if not id or (not bracket and len(id.split()) > 1):
            id = f"subGraph{self._closed}"
        self._closed += 1
        group = self.chart.node(id)
        if not group.is_group:
            group.label, group.is_group = label, True
        group.classes += style_class.split()
        for member in ids:
            if member != id and self.chart.nodes[member].parent is None:
                self.chart.nodes[member].parent = id
        self.mention([id])
