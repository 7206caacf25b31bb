"""Trivial Graph Format: a line for each vertex, a line with "#", and a line for each edge. Labels follow the ids."""

from __future__ import annotations

from collections.abc import Iterator

from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.precount import check_marks
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import error_at, quoted
from nof_web.graph.model import Graph


def read(source: Source) -> Iterator[Graph]:
    check_marks(f"\n{source.text}".partition("\n#")[2], edge=r"\n *+[^#\s]")
    builder = Builder()
    lines = source.lines()
    for line, text in lines:
        if text.startswith("#") and (builder.index or text == "#"):
            break
        if not text.startswith("#"):
            id, *label = text.split(maxsplit=1)
            builder.add_vertex(id, line, label[0] if label else None)
    else:
        builder.note('There is no line with "#", so every line was read as a vertex.')
    for line, text in lines:
        if text.startswith("#"):
            continue
        words = text.split(maxsplit=2)
        if len(words) < 2:
            raise error_at(line, f"an edge needs two vertices, but the line is {quoted(text)}")
        builder.add_edge(builder.end(words[0], line), builder.end(words[1], line), True, "".join(words[2:]))
    yield builder.finish()
