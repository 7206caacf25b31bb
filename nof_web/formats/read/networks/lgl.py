"""The Large Graph Layout format: a line "# name" for a vertex, and below it each neighbour, perhaps with a weight."""

from __future__ import annotations

from collections.abc import Iterator

from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.values import number
from nof_web.formats.read.precount import check_marks
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import error_at, quoted
from nof_web.graph.model import Graph


def read(source: Source) -> Iterator[Graph]:
    check_marks(source.text, edge=r"\n[^#\s]")
    builder, u = Builder(), None
    for line, text in source.lines():
        name, *rest = text.removeprefix("#").split() or [""]
        if text[0] == "#" and name and not rest:
            u = builder.vertex(name, line)
        elif u is None or text[0] == "#":
            raise error_at(line, f'expected a vertex such as "# name", found {quoted(text)}')
        elif len(rest) > 1 or (rest and number(rest[0]) is None):
            raise error_at(line, f"expected a neighbour and its weight, found {quoted(text)}")
        else:
            builder.ignore(["weight"] * len(rest))
            builder.add_edge(u, builder.vertex(name, line))
    yield builder.finish()
