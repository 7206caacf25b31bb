"""Decides whether a table is a list of edges, neighbours or triples, or a matrix, and asks where it could be two."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from nof_web.formats.read.common.builder import Builder, is_symmetric
from nof_web.formats.read.common.values import is_count, number
from nof_web.formats.read.hints import AmbiguousError, Hints
from nof_web.formats.read.tables.doubts import SAMPLE, recurs, refuse_measurements, refuse_syntax, unrelated
from nof_web.formats.read.tables.header import find_ends, find_header, first_full_row, names_ends
from nof_web.formats.read.tables.ids import note_near_duplicates
from nof_web.formats.read.tables.lists import add_adjacency, add_named_edges, add_plain_edges, add_triples
from nof_web.formats.read.tables.matrix import add_matrix, find_matrix
from nof_web.formats.read.tables.neo4j import add_neo4j, neo4j_header
from nof_web.formats.read.tables.rows import NoGraphError, Row, skip_title
from nof_web.formats.read.wording import counted, quoted

_WIDE = ("adjacency", "triples")  # the kinds of table that have neither a title nor column names unless a hint says so
_INTERACTIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with"}  # those of Cytoscape's manual


def read_table(rows: list[Row], hints: Hints, builder: Builder, spaced: bool = False) -> None:
    """Add the graph of a table. `spaced` says that only spaces part its cells, so that a title has many."""
    if not rows:
        raise NoGraphError("there are no rows of data")
    _add_table(rows, hints, builder, spaced)
    note_near_duplicates(builder)


def _add_table(rows: list[Row], hints: Hints, builder: Builder, spaced: bool) -> None:
    if not (hints.table or hints.columns or hints.header == "no") and (at := neo4j_header(rows)) is not None:
        skip_title(builder, rows[:at])
        add_neo4j(builder, rows[at], rows[at + 1 :])
        return
    may_be_matrix = hints.table is None and not hints.columns and not any(names_ends(row.cells) for row in rows[:3])
    if (hints.table == "matrix" or may_be_matrix) and (matrix := find_matrix(rows, hints.table == "matrix")):
        add_matrix(builder, matrix)
        return
    if spaced and hints.header != "no" and hints.table not in _WIDE:
        rows = _without_spaced_title(rows, builder)
    at = None if hints.table in _WIDE and not hints.header else find_header(rows, hints, spaced)
    if at is None:
        first = 0 if hints.header == "no" else first_full_row(rows)
        skip_title(builder, rows[:first])
        _read_without_header(rows[first:], hints, builder, spaced)
        return
    skip_title(builder, rows[:at])
    header, body = rows[at], rows[at + 1 :]
    if body and all(
        len(row.cells) == len(header.cells) + 1 and row.cells[0] == str(i) for i, row in enumerate(body, 1)
    ):
        header = Row(header.line, ["", *header.cells])  # R leaves out the name of its column of row numbers
    if hints.table == "adjacency" or (not hints.table and _names_neighbours(header, body)):
        add_adjacency(builder, [Row(line, _unpacked(cells)) for line, cells in body])
        return
    if hints.table == "triples" or (all(map(is_count, header.cells)) and body):
        _read_without_header(body, replace(hints, header="no"), builder, spaced)
        return
    ends = find_ends(header, body, hints)
    if names_ends(header.cells) is None and not hints.columns:
        if not (hints.table or hints.header):
            refuse_syntax([Row(row.line, [row.cell(end).strip("-") for end in ends[:2]]) for row in body[:SAMPLE]])
        names = (quoted(header.cell(end)) for end in ends[:2])
        builder.note("Took the columns {} and {} for the ends of the edges.".format(*names))
    if not body:
        builder.note("The table has column names and no rows.")
    add_named_edges(builder, header, body, ends)


def _names_neighbours(header: Row, body: list[Row]) -> bool:
    return header.cell(1).lower().startswith(("neighbo", "adjacent")) and _distinct_heads(body)


def _unpacked(cells: list[str]) -> list[str]:
    """A row in which one cell may hold the whole list of neighbours."""
    if len(cells) != 2:
        return cells
    return [cells[0], *(name.strip() for name in cells[1].replace(";", ",").split(","))]


def _distinct_heads(rows: list[Row]) -> bool:
    return len({row.cells[0] for row in rows}) == len(rows)


def _without_spaced_title(rows: list[Row], builder: Builder) -> list[Row]:
    """Without a first line that has more words than all rows below, none of which is in them."""
    title, body = rows[0].cells, rows[1:]
    widths = {len(row.cells) for row in body}
    if len(body) < 2 or max(widths) > 3 or len(title) <= max(widths) or None not in map(number, title):
        return rows
    known = {cell for row in body for cell in row.cells}.intersection(title)
    if names_ends(title) or 2 * len(known) >= len(title) or any(name != "a" and not name.isdigit() for name in known):
        return rows
    skip_title(builder, rows[:1])
    return body


def _read_without_header(rows: list[Row], hints: Hints, builder: Builder, spaced: bool) -> None:
    if hints.header != "no" and hints.table not in _WIDE:
        rows = _without_counts(rows, builder)
    kind = hints.table or ("edges" if hints.columns else _kind(rows, spaced, builder))
    if kind == "adjacency":
        add_adjacency(builder, rows)
    elif kind == "triples":
        add_triples(builder, rows)
    else:
        add_plain_edges(builder, rows, find_ends(None, rows, hints))


def _without_counts(rows: list[Row], builder: Builder) -> list[Row]:
    """Without the numbers of vertices and edges that textbooks and contests put first, on one line or on two."""
    size = 2 if len(rows) > 2 and len(rows[0].cells) == len(rows[1].cells) == 1 else 1
    counts, body = [cell for row in rows[:size] for cell in row.cells], rows[size:]
    if len(counts) > 2 or not body or not all(map(is_count, counts)) or any(len(row.cells) < 2 for row in body):
        return rows
    ids = {cell for row in body for cell in row.cells[:2]}
    n, numeric = int(counts[0]), all(map(is_count, ids))
    if len(ids) > n or (numeric and max(map(int, ids)) > n) or (counts[1:] and int(counts[1]) != len(body)):
        return rows
    if not counts[1:] and n > len(ids) and numeric and max(map(int, ids)) < n - 1:
        return rows
    if len(rows[0].cells) == len(body[0].cells) and numeric and len(body) <= n and counts[0] != counts[1]:
        builder.note(f"Read the first row, {' '.join(counts)}, as an edge; if it holds the counts, use --header yes.")
        return rows
    builder.note(f"Took {' and '.join(counts)} at the top for counts; if that is wrong, use --header no.")
    if numeric:
        builder.add_numbered(n, 0 if "0" in ids and str(n) not in ids else 1)
    return body


def _kind(rows: list[Row], spaced: bool, builder: Builder) -> str:
    """What rows without column names are, if only one reading fits them."""
    widths = Counter(len(row.cells) for row in rows)
    refuse_syntax(rows if spaced else [Row(line, cells[:2]) for line, cells in rows[:SAMPLE]])
    if max(widths) == 1:
        cause = f"this is a list of names, such as {quoted(rows[0].cells[0])}, with no edges"
        raise NoGraphError.at(rows[0].line, f"{cause}; if they are vertices, --table edges reads them")
    refuse_measurements(rows)
    are_apart = not recurs(cell for row in rows for cell in row.cells)
    if max(widths) == 2:
        if are_apart and spaced and 1 in widths and widths[2] > 1 and all(len(row.cells[0]) > 3 for row in rows):
            raise unrelated(rows[0])
        if are_apart and widths[2] > 1:
            builder.note("No name comes up twice, so each row was read as an edge that touches no other.")
        return "edges"
    wide = next(row for row in rows if len(row.cells) > 2)
    if 2 not in widths and _are_triples(rows, wide):
        builder.note(
            f"Took the second column, with values such as {quoted(wide.cells[1])}, for the labels of the edges."
        )
        return "triples"
    if kind := _kind_of_wide(rows, widths, spaced):
        return kind
    if not _is_linked(rows) and (are_apart or not _distinct_heads(rows)) and (len(rows) > 1 or spaced):
        raise unrelated(wide)
    cause = f"this is no plain list of edges, as it has {counted(len(wide.cells), 'cell')}"
    cause += ", which may be an edge with data or a vertex with neighbours"
    raise AmbiguousError(cause, "table", ("edges", "adjacency"), wide.line)


def _are_triples(rows: list[Row], wide: Row) -> bool:
    """Whether the second column holds kinds of edges, with the vertices on both sides of it, as in Cytoscape's SIF."""
    heads = {row.cells[0] for row in rows}
    kinds, tails = {row.cell(1) for row in rows} - {""}, {cell for row in rows for cell in row.cells[2:]} - {""}
    if (
        not kinds
        or not kinds.isdisjoint(heads | tails)
        or any(len(row.cells) > 1 and not all(row.cells) for row in rows)
    ):
        return False
    if kinds <= _INTERACTIONS:
        return True
    if None in map(number, heads) and None not in map(number, tails):  # names, and then weights
        return False
    if None not in map(number, kinds) and None not in map(number, heads):
        return False
    if not heads.isdisjoint(tails) and (len(kinds) < len(heads | tails) or len(rows) > 2):
        return True
    if 2 * len(kinds) <= len(tails) and len(kinds) < len(rows):
        cause = f"the second column, with values such as {quoted(wide.cells[1])}, may hold ends or labels of edges"
        raise AmbiguousError(cause, "table", ("triples", "edges"), wide.line)
    return False


def _kind_of_wide(rows: list[Row], widths: Counter[int], spaced: bool) -> str | None:
    """Whether what follows the first two cells is data of an edge or further neighbours. None if that is open."""
    ends = {cell for row in rows for cell in row.cells[:2]}
    further = [cell for row in rows for cell in row.cells[2:] if cell]
    known = sum(cell in ends for cell in further)
    numeric, uniform = None not in map(number, further), len(widths.keys() - {1}) == 1
    if numeric and not (all(map(is_count, further)) and any(map(is_count, ends))):
        return "edges"
    if not _distinct_heads(rows):
        are_neighbours = 2 * known >= len(further) and not (numeric and uniform)
        is_loose = spaced and not numeric and not (uniform and (_is_linked(rows) or max(widths) == 3))
        return None if are_neighbours or is_loose else "edges"
    if is_symmetric((row.cells[0], cell) for row in rows for cell in row.cells[1:] if cell):
        return "adjacency"
    if widths.keys() == {3} and (numeric or (not known and (_is_linked(rows) or not spaced))):
        return "edges" if numeric or len(rows) < 3 or recurs(cell for row in rows for cell in row.cells) else None
    heads = {row.cells[0] for row in rows}
    if len(widths) > 1 and (not spaced or known) and _is_linked(rows) and (1 in widths or heads.issuperset(further)):
        return "adjacency"
    return None


def _is_linked(rows: list[Row]) -> bool:
    """Whether some row starts with a name that another one has further on, as prose seldom does."""
    heads = {row.cells[0] for row in rows}
    return any(cell in heads for row in rows for cell in row.cells[1:])
