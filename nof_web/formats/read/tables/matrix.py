"""Tables that are matrices: with names on both sides, on one side, or on none. A cell that is not zero is an edge."""

from __future__ import annotations

import re
from collections import Counter
from typing import NamedTuple

from nof_web.formats.read.common.attributes import plain
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.values import number
from nof_web.formats.read.hints import AmbiguousError
from nof_web.formats.read.limits import check_edges
from nof_web.formats.read.tables.rows import MAX_TITLE_ROWS, Row, is_total, skip_title
from nof_web.formats.read.wording import counted, error_at, listed, quoted

_MARKS: dict[str, float] = {"x": 1, "true": 1, "yes": 1, "✓": 1, "1": 1} | dict.fromkeys(
    ("", "0", "-", ".", "false", "no", "inf", "∞", "na", "nan"), 0
)


class Matrix(NamedTuple):
    title: list[Row]
    rows: list[Row]  # without their names
    row_names: list[str]
    column_names: list[str]
    left_out: list[str]


def _entry(cell: str) -> float | None:
    return _MARKS[cell] if cell in _MARKS else _MARKS.get(cell.lower(), number(cell))


def find_matrix(rows: list[Row], certain: bool) -> Matrix | None:
    """The matrix that the rows hold. Unless it is `certain` that they hold one, small ones need evidence."""
    for start, row in enumerate(rows[:MAX_TITLE_ROWS]):
        title, table = rows[:start], rows[start:]
        if matrix := _with_header(title, table, certain) or _without_header(title, table, certain):
            return matrix
        if all(_entry(cell) is not None for cell in row.cells) or (start and _repeats(rows[0], table)):
            break
    if certain:
        widest = max(len(row.cells) for row in rows)
        raise error_at(rows[0].line, f"a matrix must be square, but this has {len(rows)} rows of up to {widest} cells")
    return None


def _repeats(row: Row, table: list[Row]) -> bool:
    return any(row.cells[0] in other.cells[:2] for other in table[:1000])


def _is_numeric(rows: list[Row], first_column: int) -> bool:
    """Whether nearly all of the first rows are entries, so that one bad cell is reported as such."""
    entries = [_entry(cell) for row in rows[:20] for cell in row.cells[first_column:] if cell]
    return 8 * entries.count(None) <= len(entries)


def _with_header(title: list[Row], table: list[Row], certain: bool) -> Matrix | None:
    header, body = table[0].cells, table[1:]
    far_from_square = len(body) > 2 * len(header) + MAX_TITLE_ROWS and header[0] and not certain
    if not body or far_from_square or any(len(row.cells) > len(header) + 1 for row in body):
        return None
    if all(row.cells[-1] in header and _entry(row.cells[-1]) is None and len(row.cells) > len(header) for row in body):
        header, body = ["", *header], [Row(line, cells[-1:] + cells[:-1]) for line, cells in body]  # names on the right
    return _with_names_twice(title, header, body, certain) or _with_names_above(title, header, body, certain)


def _with_names_twice(title: list[Row], header: list[str], body: list[Row], certain: bool) -> Matrix | None:
    totals = [row.cells[0] for row in body if is_total(row.cells[0])]
    body = [row for row in body if (row.cells[0] or "" in header[1:]) and not is_total(row.cells[0])]
    names = [row.cells[0] for row in body]
    own = {name.casefold(): name for name in names}
    if not any(names) or len(set(names)) < len(names):
        return None
    if len(own) == len(names):  # letter case may then differ between the two sides
        header = [own.get(name.casefold(), name) for name in header]
    rows = [Row(line, cells[1:]) for line, cells in body]
    if same := _same_vertices(header, names, rows):
        return Matrix(title, rows, *same, totals)
    plausible = certain or not header[0] or len(names) > 2 or number(names[0]) is None
    for columns in (header[1:], header, ["", *header]):
        size, rest = len(names), columns[len(names) :]
        square = [Row(line, cells[:size]) for line, cells in rows] if rest else rows
        if sorted(columns[:size]) == sorted(names) and plausible and _is_numeric(square, 0):
            remarks = all(map(is_total, rest)) or not _is_numeric(rows, size)
            if remarks and _looks_filled(square, size, header[0]):
                return Matrix(title, square, names, columns[:size], rest + totals)
    two_sided = not header[0] and len(header) > 2 and any(_entry(cell) is None for cell in header)
    if (two_sided and (len(header) > 4 or names[0] not in ("0", "1"))) or (certain and _entry(names[0]) is None):
        return Matrix(title, rows, names, header[1:], totals) if _is_numeric(rows, 0) else None
    return None


def _same_vertices(header: list[str], names: list[str], rows: list[Row]) -> tuple[list[str], list[str]] | None:
    """The vertices, by row and by column, of a square matrix whose columns are its rows under other names.

    R calls columns V1, V2 or [,1], and turns "New York" into "New.York" and "1" into "X1". Rows may only be numbered.
    """
    size = len(names)
    columns = header[1:] if len(header) == size + 1 and not header[0] else header
    if len(columns) != size or size < 2 or columns == names or any(len(row.cells) > size for row in rows):
        return None
    if not _is_numeric(rows, 0) or None not in map(_entry, columns):
        return None
    counting = [str(i + 1) for i in range(size)]
    row_keys, column_keys = ([re.sub(r"^[vx](?=\d)", "", plain(name)) for name in side] for side in (names, columns))
    names = counting if names[0] == "[1,]" else names
    for keys in (row_keys, counting) if re.fullmatch(r"[VX]\d++|\[,1\]", columns[0]) else (row_keys,):
        if sorted(keys) == sorted(column_keys) and len(name_of := dict(zip(keys, names))) == size:
            return names, [name_of[key] for key in column_keys]
    if size < 3 or row_keys not in (counting, [str(i) for i in range(size)]):
        return None
    hollow = not any(_entry(row.cell(i)) for i, row in enumerate(rows))
    symmetric = all(row.cell(j) == rows[j].cell(i) for i, row in enumerate(rows) for j in range(i))
    return (columns, columns) if hollow or symmetric else None


def _with_names_above(title: list[Row], header: list[str], body: list[Row], certain: bool) -> Matrix | None:
    if len(body) != len(header) or any(_entry(cell) is not None for cell in header) or not _is_numeric(body, 0):
        return None
    binary = all(cell in ("0", "1", "") for row in body for cell in row.cells)
    hollow = not any(_entry(row.cell(i)) for i, row in enumerate(body))
    return Matrix(title, body, header, header, []) if certain or binary or hollow else None


def _looks_filled(rows: list[Row], size: int, corner: str) -> bool:
    """Whether the cells are a matrix, and not lists of neighbours of which the first names every other vertex."""
    if number(corner) is not None:
        return all(len(row.cells) == size and row.cell(i) == "0" for i, row in enumerate(rows))
    return (
        not corner
        or any(number(cell) is not None for row in rows for cell in row.cells)
        or (size > 2 and any("" in row.cells for row in rows))
    )


def _without_header(title: list[Row], table: list[Row], certain: bool) -> Matrix | None:
    n, first = len(table), table[0].cells
    named = len(first) == n + 1 and all(_entry(row.cells[0]) is None for row in table)
    body = [Row(line, cells[1:]) for line, cells in table] if named else table
    if not _is_numeric(body, 0):
        return None
    names = [row.cells[0] for row in table] if named else [str(i + 1) for i in range(n)]
    if all(len(row.cells) == n for row in body) or (certain and max(len(row.cells) for row in body) == n):
        if certain or _is_evident([[_entry(cell) for cell in row.cells] for row in body], table[0].line, named):
            return Matrix(title, body, names, names, [])
    elif len(first) > 3 and n > 1 and all(set(row.cells) <= {"0", "1"} for row in body):
        odd = next(row for row in body if len(row.cells) != n)
        raise error_at(odd.line, f"a matrix of {n} rows needs {n} entries in each, but this has {len(odd.cells)}")
    return None


def _is_evident(entries: list[list[float | None]], line: int, named: bool) -> bool:
    """Whether a square of numbers is a matrix. Up to three rows, it could as well be edges and their weights."""
    n = len(entries)
    if n < 3 and not (named and n == 2):
        return False
    binary = all(entry in (0, 1) for row in entries for entry in row)
    hollow = not any(row[i] for i, row in enumerate(entries))
    symmetric = all(entries[i][j] == entries[j][i] for i in range(n) for j in range(i))
    if binary or (hollow and (symmetric or n > 3)) or (n > 3 and any(row.count(0) > 1 for row in entries)):
        return True
    if hollow or (symmetric and n > 3):
        raise AmbiguousError("these numbers may be a matrix or a list", "table", ("matrix", "edges", "adjacency"), line)
    return False


def add_matrix(builder: Builder, matrix: Matrix) -> None:
    skip_title(builder, matrix.title)
    for names in (matrix.row_names, matrix.column_names):
        if twice := [name for name, count in Counter(names).items() if count > 1]:
            raise error_at(matrix.rows[0].line, f"two rows or two columns of the matrix are named {quoted(twice[0])}")
    check_edges(sum(len(row.cells) - sum(map(row.cells.count, ("", "0", "0.0"))) for row in matrix.rows) // 2)
    labelled = {vertex.text: v for v, vertex in enumerate(builder.graph.vertices)}  # by a sheet of vertices

    def vertex(name: str, line: int) -> int:
        return labelled[name] if name in labelled and name not in builder.index else builder.vertex(name, line)

    row_vertices = [vertex(name, row.line) for name, row in zip(matrix.row_names, matrix.rows)]
    square = not set(matrix.row_names).isdisjoint(matrix.column_names)
    column_vertices = [vertex(name, 0) for name in matrix.column_names]
    if not square:
        builder.note("The rows and the columns of the matrix have different names, so both are vertices.")
    elif lone := sorted(set(matrix.row_names).symmetric_difference(matrix.column_names)):
        builder.note(f"Only a row or only a column of the matrix is named {listed(lone)}.")
    builder.ignore(matrix.left_out)
    arcs = []
    for u, row in zip(row_vertices, matrix.rows):
        if len(row.cells) > len(column_vertices):
            raise error_at(row.line, f"this row has more entries than the {counted(len(column_vertices), 'column')}")
        for v, cell in zip(column_vertices, row.cells):
            if (entry := _entry(cell)) is None:
                raise error_at(row.line, f"expected a number in the matrix, found {quoted(cell)}")
            if entry:
                arcs.append((u, v))
                builder.ignore(["weight"] * (entry != 1))
        check_edges(len(arcs) // 2)
    half_empty = not any(cell for i, row in enumerate(matrix.rows) for cell in row.cells[:i]) or all(
        len(row.cells) <= i + 1 for i, row in enumerate(matrix.rows)
    )
    builder.add_arcs(arcs, directed=square and not half_empty)
