"""DIMACS graphs: "p kind n m", then "e u v" for an edge or "a u v" for an arc. PACE's files omit the letter.

Many of the well-known instances list each edge in both directions, and the two are then read as one.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.values import count, index_from_one, point
from nof_web.formats.read.limits import check_edges
from nof_web.formats.read.precount import check_arcs
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import counted, error_at, quoted
from nof_web.graph.model import Graph


def read(source: Source) -> Iterator[Graph]:
    check_arcs(source.text, r"\n(?:[ea] )?(\d{1,9})[ \t]++(\d{1,9})")
    lines = ((line, text.split()) for line, text in source.lines(("c", "C", "%", "#")))
    line, words = next(lines, (1, []))
    if words[:2] == ["p", "cnf"]:
        raise error_at(line, "this is a DIMACS formula, not a graph")
    if len(words) < 4 or words[0].lower() != "p":
        raise error_at(line, 'expected the problem line, such as "p edge 5 7"')
    n, m = count(words[2], line, "the number of vertices"), count(words[3], line, "the number of edges")
    builder = Builder()
    builder.add_numbered(n)
    arcs, directed = [], False
    for line, words in lines:
        kind = "e" if words[0].isdigit() else words.pop(0).lower()
        if kind in ("e", "a") and len(words) >= 2:
            arcs.append((index_from_one(words[0], n, line), index_from_one(words[1], n, line)))
            check_edges(len(arcs) // 2)
            directed |= kind == "a"
            builder.ignore(["weight"] * (len(words) > 2))
        elif kind == "v" and len(words) == 3 and (position := point(words[1], words[2], y_up=True)):
            v = index_from_one(words[0], n, line)
            builder.graph.vertices[v] = replace(builder.graph.vertices[v], position=position)
        elif len(kind) == 1 and kind.isalpha() and kind not in ("e", "a", "p"):
            builder.tally("Ignored {} with values for vertices or parameters.", "line")
        else:
            raise error_at(line, f'expected an edge such as "e 1 2", found {quoted(" ".join([kind, *words]))}')
    builder.add_arcs(arcs, directed)
    if m not in (len(arcs), len(builder.graph.edges), 2 * len(arcs)):
        builder.note(f"The problem line announces {counted(m, 'edge')}, but the file lists {len(arcs):,}.")
    if len(builder.graph.edges) < len(arcs):
        builder.note("Each edge is listed in both directions, and was read once.")
    yield builder.finish()
