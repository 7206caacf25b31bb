"""Matrix Market files, as the graph of a matrix's entries.

A square matrix has a vertex for each row; any other has one for each row and one for each column. A full diagonal is
what most matrices from physics have, and it is dropped. Single diagonal entries are loops.
"""

from __future__ import annotations

from collections.abc import Iterator

from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.values import count, index_from_one, number
from nof_web.formats.read.limits import check_edges, check_vertices
from nof_web.formats.read.precount import check_arcs
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import counted, error_at, quoted
from nof_web.graph.model import Graph

Lines = Iterator[tuple[int, str]]
Entries = Iterator[tuple[int, int, list[str]]]  # a row, a column, and the parts of a value


def read(source: Source) -> Iterator[Graph]:
    first = source.text.lstrip().partition("\n")[0].lower()
    banner = first.split() if first.startswith("%") and "matrixmarket" in first else []
    dense, symmetric = "array" in banner, bool({"symmetric", "skew-symmetric", "hermitian"}.intersection(banner))
    lines = source.lines(("%", "#"))
    line, text = next(lines, (1, ""))
    if len(text.split()) != 3 - dense:
        raise error_at(
            line, "expected the numbers of " + ("rows and columns" if dense else "rows, columns and entries")
        )
    height, width, *announced = (count(word, line, "a size") for word in text.split())
    if symmetric and height != width:
        raise error_at(line, f"a symmetric matrix cannot have {height} rows and {width} columns")
    builder = _with_vertices(height, width)
    if announced and (symmetric or height != width):
        check_edges(announced[0] - height)
    if announced and height == width:
        check_arcs(source.text.split("\n", line)[-1], r"(?m)^ *+(\d{1,9})[ \t]++(\d{1,9})", free_loops=height)
    if dense:
        entries = _dense_entries(lines, _cells(height, width, symmetric, "skew-symmetric" in banner), line)
    else:
        entries = _sparse_entries(lines, height, width, announced[0], line)
    arcs = []
    for i, j, value in entries:
        builder.ignore(["value"] * any(number(part) != 1 for part in value))
        arcs.append((i, j if height == width else height + j))
        check_edges(len(arcs) // 2)
    if len({i for i, j in arcs if i == j}) == height > 1:
        builder.note("Dropped the diagonal, which would put a loop on every vertex.")
        arcs = [(i, j) for i, j in arcs if i != j]
    builder.add_arcs(arcs, directed=height == width and not symmetric)
    yield builder.finish()


def _with_vertices(height: int, width: int) -> Builder:
    builder = Builder()
    if height == width:
        builder.add_numbered(height)
        return builder
    check_vertices(height + width)
    builder.note("The matrix is not square, so its rows (r) and its columns (c) are the vertices.")
    for letter, size in (("r", height), ("c", width)):
        for i in range(size):
            builder.add_vertex(f"{letter}{i + 1}", 0)
    return builder


def _sparse_entries(lines: Lines, height: int, width: int, announced: int, size_line: int) -> Entries:
    found = 0
    for line, text in lines:
        row, *rest = text.split()
        if not rest:
            raise error_at(line, "an entry needs a row and a column")
        found += 1
        yield index_from_one(row, height, line), index_from_one(rest[0], width, line), rest[1:]
    if found != announced:
        raise error_at(
            size_line, f"this announces {counted(announced, 'entry', 'entries')}, but the file has {found:,}"
        )


def _cells(height: int, width: int, symmetric: bool, skew: bool) -> Iterator[tuple[int, int]]:
    """The cells of a dense matrix in the order of the file: by columns, and only the lower half if it is symmetric."""
    return ((i, j) for j in range(width) for i in range(j + skew if symmetric else 0, height))


def _dense_entries(lines: Lines, cells: Iterator[tuple[int, int]], size_line: int) -> Entries:
    for line, text in lines:
        if (cell := next(cells, None)) is None:
            raise error_at(line, "the matrix has more entries than its size allows")
        parts = [number(word) for word in text.split()]
        if None in parts:
            raise error_at(line, f"expected a number, found {quoted(text)}")
        if any(parts):
            yield *cell, text.split()
    if next(cells, None):
        raise error_at(size_line, "the file ends before a matrix of this size is full")
