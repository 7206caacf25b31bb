"""Counts the vertices and edges of a long text by patterns, to refuse a graph past a limit before it is parsed.

Each count is at most the true one. What a pattern misses, the `Builder` still refuses, only later.
"""

from __future__ import annotations

import re
from itertools import islice

from nof_web.formats.read import limits

_SHORTEST_MARK = 4  # characters


def count(pattern: str, text: str, most: int, skip: str = "") -> int:
    """The matches of a pattern outside those of `skip`. Counting stops once there are more than `most`."""
    if not skip:
        return sum(1 for _ in islice(re.finditer(pattern, text), most + 1))
    marks = (match for match in re.finditer(f"{skip}|({pattern})", text) if match.lastindex)
    return sum(1 for _ in islice(marks, most + 1))


def check_marks(text: str, vertex: str = "", edge: str = "", graph: str = "", skip: str = "") -> None:
    """Each match of `vertex` or `edge` stands for one. Nothing is counted in a file with several matches of `graph`."""
    if len(text) <= _SHORTEST_MARK * limits.MAX_VERTICES or (graph and count(graph, text, 1) > 1):
        return
    if vertex:
        limits.check_vertices(count(vertex, text, limits.MAX_VERTICES, skip))
    if edge and len(text) > _SHORTEST_MARK * limits.MAX_EDGES:
        limits.check_edges(count(edge, text, limits.MAX_EDGES, skip))


def check_arcs(text: str, arc: str, free_loops: int = 0) -> None:
    """For formats in which arcs are one edge if each has its reverse. The two groups of `arc` are its ends.

    Loops count too, unless there are `free_loops` of them or more, as on the full diagonal of a matrix.
    """
    if text.count("\n") <= limits.MAX_EDGES:
        return
    arcs = loops = balance = 0
    for match in islice(re.finditer(arc, text), 2 * limits.MAX_EDGES + limits.MAX_VERTICES + 1):
        u, v = int(match[1]), int(match[2])
        arcs += 1
        loops += u == v
        balance += u * v * (u - v)  # an arc and its reverse cancel out
    others = arcs - loops if balance else (arcs - loops) // 2
    limits.check_edges(others if 0 < free_loops <= loops else others + loops)
