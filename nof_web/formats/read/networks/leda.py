"""LEDA's native format: a header, the vertices, and the edges by the numbers of their ends. Values stand in |{ }|."""

from __future__ import annotations

import re
from collections.abc import Iterator

from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.values import count, index_from_one, number
from nof_web.formats.read.limits import check_edges, check_vertices
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import error_at, quoted
from nof_web.graph.model import Graph

_VERTEX = re.compile(r"\|\{(.*)\}\|")
_EDGE = re.compile(r"(\S++)\s++(\S++)(?:\s++\d++)?(?:\s*+\|\{(.*)\}\|)?")


def read(source: Source) -> Iterator[Graph]:
    lines, builder = source.lines(("#",)), Builder()

    def take(what: str) -> tuple[int, str]:
        if found := next(lines, None):
            return found
        raise error_at(source.line_at(len(source.text.rstrip())), f"the file ends before {what}")

    line, text = take("its header")
    if text != "LEDA.GRAPH":
        raise error_at(line, f'expected "LEDA.GRAPH", found {quoted(text)}')
    take("the type of the vertices")
    take("the type of the edges")
    line, text = take("the number of vertices")
    directed = text != "-2"
    if text in ("-1", "-2"):  # older files lack this line, and are directed
        line, text = take("the number of vertices")
    check_vertices(n := count(text, line, "the number of vertices"))
    for id in range(1, n + 1):
        line, text = take(f"vertex {id}")
        if not (vertex := _VERTEX.fullmatch(text)):
            raise error_at(line, f'expected a vertex such as "|{{name}}|", found {quoted(text)}')
        builder.add_vertex(id, line, vertex[1] or None)
    line, text = take("the number of edges")
    check_edges(m := count(text, line, "the number of edges"))
    for place in range(1, m + 1):
        line, text = take(f"edge {place}")
        if not (edge := _EDGE.fullmatch(text)):
            raise error_at(line, f'expected an edge such as "1 2 0 |{{}}|", found {quoted(text)}')
        is_weight = number(edge[3]) is not None
        builder.ignore(["weight"] * is_weight)
        u, v = (index_from_one(end, n, line) for end in edge.group(1, 2))
        builder.add_edge(u, v, directed, None if is_weight else edge[3])
    if next(lines, None):
        builder.note("Ignored what follows the edges, such as the window settings of GraphWin.")
    yield builder.finish()
