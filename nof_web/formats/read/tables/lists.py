"""Tables whose rows are edges, vertices, or a vertex with its neighbours."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from nof_web.formats.read.common.attributes import (
    VERTEX_NAMES,
    plain,
    position_of,
)
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.values import number, truth
from nof_web.formats.read.limits import check_edges
from nof_web.formats.read.tables.header import ID_NAMES, Ends
from nof_web.formats.read.tables.ids import end_names
from nof_web.formats.read.tables.rows import Row, is_total
from nof_web.formats.read.wording import counted, error_at, quoted

_KINDS_OF_EDGE = ("relation", "relationship", "interaction", "predicate", "type")  # a label, where there is no other
_NO_LOOKS = ("line", "head", "tail", "r", "g", "b")  # as columns, these mean something else, such as a bus line
_DIRECTIONS = ("directed", "undirected", "mutual")
_COORDINATES = frozenset(("x", "y", "lat", "latitude", "lon", "lng", "long", "longitude"))
_OF_AN_END = (*sorted(_COORDINATES), "label", "name", "title", "color", "colour", "shape", "group", "category", "type")
_END_WORDS = (("source", "src", "from", "origin"), ("target", "tgt", "dst", "dest", "destination", "to"))


def add_triples(builder: Builder, rows: Iterable[Row]) -> None:
    """Rows of a vertex, a label, and the vertices that it has an edge with that label to."""
    for line, cells in rows:
        if len(cells) == 2 or not cells[0]:
            raise error_at(
                line, f"expected a vertex, a kind of edge and another vertex, found {quoted(' '.join(cells))}"
            )
        u = builder.vertex(cells[0], line)
        for name in filter(None, cells[2:]):
            builder.add_edge(u, builder.vertex(name, line), False, cells[1])


def add_adjacency(builder: Builder, rows: list[Row]) -> None:
    """An edge may be listed at one of its ends or at both."""
    check_edges(sum(len(row.cells) - row.cells.count("") - 1 for row in rows) // 2)
    listed: dict[tuple[int, int], int] = {}  # how often an edge still awaits its second mention
    edges = []
    for line, cells in rows:
        u, *neighbours = (builder.vertex(cell, line) for cell in cells if cell)
        for v in neighbours:
            if u != v and listed.get((v, u)):
                listed[v, u] -= 1
            else:
                listed[u, v] = listed.get((u, v), 0) + 1
                edges.append((u, v))
        check_edges(len(edges))
    for u, v in edges:
        builder.add_edge(u, v)


def add_plain_edges(builder: Builder, rows: list[Row], ends: Ends) -> None:
    """Rows without column names. A third cell is a label, unless most of that column is numbers."""
    rows = _without_totals(builder, rows, ends)
    thirds = [number(row.cell(2)) for row in rows[:1000] if row.cell(2)]
    labelled = ends[:2] == (0, 1) and 2 * thirds.count(None) > len(thirds)
    widest = max((len(row.cells) for row in rows), default=0)
    builder.tally("Ignored {} beside the ends of the edges.", "column", count=max(0, widest - 2 - labelled))
    for row, names in zip(rows, end_names(builder, rows, ends[:2])):
        vertices = [builder.vertex(name, row.line) for name in names if name]
        if len(vertices) == 2:
            builder.add_edge(vertices[0], vertices[1], False, row.cell(2) if labelled else None)
        elif " " in row.cells[0]:
            builder.tally("Read {} with only one cell, of several words, as a vertex without an edge.", "row")


def add_named_edges(builder: Builder, header: Row, rows: list[Row], ends: Ends) -> None:
    """Rows below column names. One with a single end is a vertex without edges."""
    names = [plain(name) for name in header.cells]
    own = [_own_columns(names, *pair, words) for pair, words in zip((ends[:2], ends[1::-1]), _END_WORDS)]
    taken = {*ends[:2], *own[0].values(), *own[1].values()}
    others = {name: c for c, name in enumerate(names) if name and c not in taken}
    if names[ends.source : ends.source + 1] == ["parent"] and "name" in others:  # a tree: each row is about its child
        add_vertices(builder, header, rows, ("parent",))
        others = {}
    rows = _data_rows(builder, header, rows, ends)
    for row, pair in zip(rows, end_names(builder, rows, ends[:2])):
        vertices = [_end(builder, name, row, columns) for name, columns in zip(pair, own) if name]
        if len(vertices) == 2:
            attributes = {name: cell for name, c in others.items() if (cell := row.cell(c))}
            directed = _take_direction(attributes, ends)
            if kind := next((name for name in _KINDS_OF_EDGE if name in attributes and "label" not in others), None):
                attributes["label"] = attributes.pop(kind)
            builder.ignore(name for name in _NO_LOOKS if attributes.pop(name, None))
            builder.add_described_edge(vertices[0], vertices[1], directed, attributes)
        elif not vertices:
            builder.tally("Skipped {} without a vertex.", "row")
        elif header.cell(ends.source).lower() != "parent":
            builder.tally("Read {} with only one end as a vertex without an edge.", "row")


def add_vertices(builder: Builder, header: Row, rows: list[Row], also_used: tuple[str, ...] = ()) -> None:
    """A table of vertices, whose ids are in the column with the best of the usual names."""
    names = [plain(name) for name in header.cells]
    own = next((names.index(name) for name in ID_NAMES if name in names), 0)
    used = VERTEX_NAMES.union(also_used, ("", names[own]))
    for row in rows:
        if id := row.cell(own):
            builder.add_described(id, row.line, {name: cell for name, cell in zip(names, row.cells) if cell}, used)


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


def _own_columns(names: list[str], end: int, other_end: int, words: tuple[str, ...]) -> dict[str, int]:
    """The columns such as "source_lat", "x1" or "Target Label" that go with the column of an end, by attribute."""
    name, other = (names[c] if c < len(names) else "" for c in (end, other_end))
    columns = {}
    for c, candidate in enumerate(names):
        for attribute in _OF_AN_END if c not in (end, other_end) else ():
            for owner in (candidate.removeprefix(attribute), candidate.removesuffix(attribute)):
                if owner != candidate and (owner in words or (owner in name and owner not in other)):
                    columns[attribute] = c
    coordinates = _COORDINATES.intersection(columns)
    return {name: c for name, c in columns.items() if len(coordinates) > 1 or name not in coordinates}


def _end(builder: Builder, name: str, row: Row, columns: dict[str, int]) -> int:
    """The vertex of this name. The first row that names it also describes it, unless a table of vertices has."""
    if name in builder.index or not columns:
        v = builder.vertex(name, row.line)
        if columns and builder.graph.vertices[v].position is None:
            position = position_of({attribute: row.cell(c) for attribute, c in columns.items()})
            builder.graph.vertices[v] = replace(builder.graph.vertices[v], position=position)
        return v
    return builder.add_described(
        name, row.line, {attribute: row.cell(c) for attribute, c in columns.items() if row.cell(c)}
    )


def _take_direction(attributes: dict[str, str], ends: Ends) -> bool:
    """Whether an edge is directed. A "type" that says so, as Gephi's does, is removed from the attributes."""
    if plain(attributes.get("type", "")) in _DIRECTIONS:
        return plain(attributes.pop("type")) == "directed"
    return truth(attributes["directed"]) if "directed" in attributes else ends.directed
