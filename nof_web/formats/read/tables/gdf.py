"""GUESS's format, which Gephi writes too: a table of vertices below "nodedef>", and one of edges below "edgedef>"."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator

from nof_web.formats.read.common.attributes import plain
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.values import truth
from nof_web.formats.read.precount import check_marks
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import error_at, quoted
from nof_web.graph.model import Graph


def read(source: Source) -> Iterator[Graph]:
    check_marks(source.text[max(0, source.text.find("edgedef>")) :], edge=r"\n[^\n,]++,")
    builder, kind, names = Builder(), "", list[str]()
    for line, text in source.lines():
        if header := re.match(r"(node|edge)def> *+", text, re.IGNORECASE):
            kind = header[1].lower()
            names = [plain(column.strip().partition(" ")[0]) for column in text[header.end() :].split(",")]
            continue
        cells = _cells(text, line)
        ends = 1 if kind == "node" else 2
        if not kind or len(cells) < ends:
            wanted = "the two ends of an edge" if kind else '"nodedef>"'
            raise error_at(line, f"expected {wanted}, found {quoted(text)}")
        attributes = {name: cell for name, cell in zip(names[ends:], cells[ends:]) if cell}
        if "," in attributes.get("color", ""):
            attributes["color"] = f"rgb({attributes['color']})"
        if kind == "node":
            builder.add_described(cells[0], line, attributes, y_up=True)
        else:
            u, v = (builder.end(end, line) for end in cells[:2])
            builder.add_described_edge(u, v, truth(attributes.get("directed")), attributes)
    yield builder.finish()


def _cells(text: str, line: int) -> list[str]:
    quote = "'" if re.search(r"(?:^|,) *+'", text) else '"'
    try:
        return [cell.strip() for cell in next(csv.reader([text], quotechar=quote, skipinitialspace=True))]
    except csv.Error:
        raise error_at(line, "a cell is too long") from None
