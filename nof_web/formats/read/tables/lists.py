"""Tables whose rows are edges, vertices, or a vertex with its neighbours."""

from __future__ import annotations

import re
from dataclasses import replace

from nof_web.formats.read.common.attributes import (
    EDGE_LABELS,
    STROKES,
    VERTEX_NAMES,
    color_of,
    label_of,
    plain,
    position_of,
    unused,
)
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.values import number, truth
from nof_web.formats.read.limits import check_edges, check_vertices
from nof_web.formats.read.tables.header import ID_NAMES, Ends
from nof_web.formats.read.tables.rows import Row, is_total
from nof_web.formats.read.wording import counted, error_at, quoted

_EDGE_NAMES = frozenset(("", "id", "type", "directed", *EDGE_LABELS, *STROKES))
_COORDINATE = re.compile(r"x|y|lat|latitude|lon|lng|long|longitude")


def add_adjacency(builder: Builder, rows: list[Row]) -> None:
    """An edge may be listed at one of its ends or at both."""
    listed: dict[tuple[int, int], int] = {}  # how often an edge still awaits its second mention
    for line, cells in rows:
        u, *neighbours = (builder.vertex(cell, line) for cell in cells if cell)
        for v in neighbours:
            if u != v and listed.get((v, u)):
                listed[v, u] -= 1
            else:
                listed[u, v] = listed.get((u, v), 0) + 1
                builder.add_edge(u, v)


def add_plain_edges(builder: Builder, rows: list[Row], ends: Ends) -> None:
    """Rows without column names. A third cell is a label, unless most of that column is numbers."""
    rows = _without_totals(builder, rows, ends)
    thirds = [number(row.cell(2)) for row in rows[:1000] if row.cell(2)]
    labelled = ends[:2] == (0, 1) and 2 * thirds.count(None) > len(thirds)
    widest = max((len(row.cells) for row in rows), default=0)
    builder.tally("Ignored {} beside the ends of the edges.", "column", count=max(0, widest - 2 - labelled))
    for row, names in zip(rows, _end_names(rows, ends)):
        vertices = [builder.vertex(name, row.line) for name in names if name]
        if len(vertices) == 2:
            builder.add_edge(vertices[0], vertices[1], False, row.cell(2) if labelled else None)


def add_named_edges(builder: Builder, header: Row, rows: list[Row], ends: Ends) -> None:
    """Rows below column names. One with a single end is a vertex without edges."""
    names = [plain(name) for name in header.cells]
    coordinates = [_coordinate_columns(names, end, other) for end, other in (ends[:2], ends[1::-1])]
    taken = {*ends[:2], *coordinates[0].values(), *coordinates[1].values()}
    others = {name: c for c, name in enumerate(names) if c not in taken}
    if names[ends.source : ends.source + 1] == ["parent"] and "name" in others:  # a tree: each row is about its child
        add_vertices(builder, header, rows, ("parent",))
        others = {}
    builder.ignore(unused(others, _EDGE_NAMES))
    rows = _data_rows(builder, header, rows, ends)
    for row, end_names in zip(rows, _end_names(rows, ends)):
        vertices = [_end(builder, name, row, columns) for name, columns in zip(end_names, coordinates) if name]
        if len(vertices) == 2:
            attributes = {name: cell for name, c in others.items() if (cell := row.cell(c))}
            label, color = label_of(attributes, EDGE_LABELS), color_of(attributes)
            builder.add_edge(vertices[0], vertices[1], _is_directed(attributes, ends), label, color)
        elif not vertices:
            builder.tally("Skipped {} without a vertex.", "row")
        elif header.cell(ends.source).lower() != "parent":
            builder.tally("Read {} with only one end as a vertex without an edge.", "row")


def add_vertices(builder: Builder, header: Row, rows: list[Row], also_used: tuple[str, ...] = ()) -> None:
    """A table of vertices, whose ids are in the column with the best of the usual names."""
    names = [plain(name) for name in header.cells]
    own = next((names.index(name) for name in ID_NAMES if name in names), 0)
    builder.ignore(
        name for c, name in enumerate(names) if name and c != own and name not in VERTEX_NAMES.union(also_used)
    )
    for row in rows:
        attributes = {name: cell for name, cell in zip(names, row.cells) if cell}
        if id := row.cell(own):
            builder.add_vertex(id, row.line, label_of(attributes), position_of(attributes), color_of(attributes))


def _without_totals(builder: Builder, rows: list[Row], ends: Ends) -> list[Row]:
    last = rows[-1] if rows else Row(0, [""])
    if is_total(last.cells[0]) and len(last.cells) > 2 and not all(map(last.cell, ends[:2])):
        builder.note("Skipped the row of totals.")
        return rows[:-1]
    return rows


def _data_rows(builder: Builder, header: Row, rows: list[Row], ends: Ends) -> list[Row]:
    """Without a repeated header and a row of totals. A dash stands for a missing end."""
    rows = _without_totals(builder, [row for row in rows if row.cells != header.cells], ends)
    rows = [Row(row.line, ["" if c == "-" else c for c in row.cells]) if "-" in row.cells else row for row in rows]
    wide = [row for row in rows if len(row.cells) > max(len(header.cells), max(ends[:2]) + 1)]
    if wide and len(wide) < len(rows) and number(wide[0].cells[-1]) is None:
        cause = f"this row has {len(wide[0].cells)} cells, but the header has {counted(len(header.cells), 'name')}"
        raise error_at(wide[0].line, f"{cause}; a cell that holds the delimiter needs quotes")
    builder.tally("Ignored the cells beyond the last column name in {}.", "row", count=len(wide))
    return rows


def _end_names(rows: list[Row], ends: Ends) -> list[tuple[str, ...]]:
    """The two names of each row. A column with a gap often comes as "1.0" where the other one has "1"."""
    columns = [[row.cell(end) for row in rows] for end in ends[:2]]
    check_edges(min(sum(map(bool, column)) for column in columns))
    for column in columns:
        if all(re.fullmatch(r"-?\d+[.,]0+|", name) for name in column):
            column[:] = [name.rstrip("0")[:-1] for name in column]
    names = {*columns[0], *columns[1]} - {""}
    check_vertices(len(names))
    if errors := names & {"#N/A", "#REF!", "#VALUE!"}:
        broken = next(row for row in rows if errors.intersection(map(row.cell, ends[:2])))
        raise error_at(broken.line, f"an end of the edge is a spreadsheet's error: {quoted(' '.join(broken.cells))}")
    return list(zip(*columns))


def _coordinate_columns(names: list[str], end: int, other_end: int) -> dict[str, int]:
    """The columns such as "source_lat" or "x1" that go with the column of an end, by their coordinate."""
    name, other = (names[c] if c < len(names) else "" for c in (end, other_end))
    columns = {}
    for c, candidate in enumerate(names):
        for size in range(1, min(len(candidate), 10)):
            for coordinate, owner in ((candidate[:size], candidate[size:]), (candidate[-size:], candidate[:-size])):
                if _COORDINATE.fullmatch(coordinate) and owner in name and owner not in other:
                    columns[coordinate] = c
    return columns if len(columns) > 1 else {}


def _end(builder: Builder, name: str, row: Row, coordinates: dict[str, int]) -> int:
    v = builder.vertex(name, row.line)
    if coordinates and builder.graph.vertices[v].position is None:
        position = position_of({coordinate: row.cell(c) for coordinate, c in coordinates.items()})
        builder.graph.vertices[v] = replace(builder.graph.vertices[v], position=position)
    return v


def _is_directed(attributes: dict[str, str], ends: Ends) -> bool:
    kind = plain(attributes.get("type", ""))
    if kind in ("directed", "undirected", "mutual"):
        return kind == "directed"
    return truth(attributes["directed"]) if "directed" in attributes else ends.directed
