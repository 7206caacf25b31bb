"""Finds the Mermaid diagrams of a file, on their own or in the code blocks of Markdown, and reads each by its kind."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from nof_web.formats.read.mermaid.chart import Chart
from nof_web.formats.read.mermaid.classes import read_classes
from nof_web.formats.read.mermaid.entities import read_entities
from nof_web.formats.read.mermaid.flowchart import read_flowchart
from nof_web.formats.read.mermaid.scanner import Scanner
from nof_web.formats.read.mermaid.states import read_states
from nof_web.formats.read.precount import check_marks
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import counted
from nof_web.graph.model import Graph

_BLOCK = re.compile(
    r"^ *+(?:```|~~~)[`~]*+ ?\{?mermaid.*+\n((?>(?:(?! *+(?:```|~~~ *+$)).*+(?:\n|\Z))*))", re.MULTILINE
)
_FRONT_MATTER = re.compile(r"\s*+--- *+\n((?>(?:(?! *+---).*+\n)*)) *+---")
_LINK_MARK = r"[-=.]{2}[-=.]*+(?:[>|}]|o\{|(?<=---))"
_NO_SYNTAX = r'"[^"]*+"|%%.*+|\[[^\]\n]*+'
_KIND = re.compile(r"[A-Za-z]\w*+(?:-(?:elk|v2|beta))?")
_OTHER_KIND = re.compile(
    r"(\w+?)(?:Diagram|Chart|-beta)|(gantt|pie|gitGraph|mindmap|journey|timeline|kanban|sankey|xychart|treemap|C4)"
)
_PARSERS: dict[str, Callable[[Scanner, Chart], None]] = {
    "flowchart": read_flowchart,
    "graph": read_flowchart,
    "statediagram": read_states,
    "classdiagram": read_classes,
    "erdiagram": read_entities,
}
_READ = "flowcharts and state, class and ER diagrams"


def read(source: Source) -> Iterator[Graph]:
    text = source.text.replace("\xa0", " ")  # as copying from a web page leaves them
    blocks = [block.span(1) for block in _BLOCK.finditer(text)] or [(0, len(source.text))]
    openings = [_opening(Scanner(source, text, start, end)) for start, end in blocks]
    known = [(scanner, title, kind) for scanner, title, kind in openings if kind in _PARSERS]
    if not known:
        scanner = openings[0][0]
        if other := _OTHER_KIND.match(scanner.rest()):
            raise scanner.error(f"this is a Mermaid {other[1] or other[2]} diagram; only {_READ} are read")
        raise scanner.unexpected('a Mermaid diagram, which starts with a word such as "flowchart"')
    if len(known) < len(blocks):
        source.notes.append(f"Skipped {counted(len(blocks) - len(known), 'Mermaid diagram')}: only {_READ} are read.")
    for scanner, title, kind in known:
        check_marks(source.text[scanner.at : scanner.end], edge=_LINK_MARK, skip=_NO_SYNTAX)
        scanner.take(_KIND)
        chart = Chart(title)
        _PARSERS[kind](scanner, chart)
        yield chart.graph()


def _opening(scanner: Scanner) -> tuple[Scanner, str, str]:
    """The scanner at the word that says the kind of a diagram, the title, and that kind."""
    front_matter = scanner.take(_FRONT_MATTER)
    title = re.search(r"^ *+title:(.*)", front_matter[1], re.MULTILINE) if front_matter else None
    scanner.next_statement()
    kind = _KIND.match(scanner.rest())
    return scanner, title[1].strip(" \"'") if title else "", kind[0].partition("-")[0].lower() if kind else ""
