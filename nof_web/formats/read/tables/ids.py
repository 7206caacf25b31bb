"""The ids in the two columns of ends. They stay as typed, unless a program has plainly respelled whole numbers."""

from __future__ import annotations

import re
from unicodedata import normalize

from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.limits import check_edges, check_vertices
from nof_web.formats.read.tables.rows import Row
from nof_web.formats.read.wording import error_at, quoted

_SCIENTIFIC = re.compile(r"-?\d\.\d{6,}+e[-+]\d\d|")  # as numpy's savetxt writes every number
_WITH_ZEROS = re.compile(r"-?\d++[.,]0++|")
_WHOLE = re.compile(r"-?\d*+")
_SPREADSHEET_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!"}


def end_names(builder: Builder, rows: list[Row], ends: tuple[int, int]) -> list[tuple[str, ...]]:
    """The two names of each row."""
    columns = [[row.cell(end) for row in rows] for end in ends]
    check_edges(sum(map(all, zip(*columns))))
    if all(_SCIENTIFIC.fullmatch(name) for column in columns for name in column):
        columns = [[name and repr(float(name)).removesuffix(".0") for name in column] for column in columns]
    for column, other in (columns, columns[::-1]):
        # pandas writes a column with a gap as "1.0", where the other one has "1".
        if any(column) and any(other) and all(map(_WITH_ZEROS.fullmatch, column)) and all(map(_WHOLE.fullmatch, other)):
            typed = next(filter(None, column))
            column[:] = [name.rstrip("0")[:-1] for name in column]
            builder.note(f"Read ids such as {quoted(typed)} as whole numbers, which the other column holds.")
    names = {*columns[0], *columns[1]} - {""}
    check_vertices(len(names))
    if errors := names & _SPREADSHEET_ERRORS:
        broken = next(row for row in rows if errors.intersection(map(row.cell, ends)))
        raise error_at(broken.line, f"an end of the edge is a spreadsheet's error: {quoted(' '.join(broken.cells))}")
    return list(zip(*columns))


def note_near_duplicates(builder: Builder) -> None:
    """Names that differ only in the case or the width of letters, in spaces, a last full stop, or a ".0"."""
    spellings: dict[str, str] = {}
    for name in builder.index:
        key = " ".join(normalize("NFKC", name).split())
        key = key.casefold().rstrip(".").removesuffix(".0") if len(key) > 2 else key
        if (other := spellings.setdefault(key, name)) != name:
            builder.note(f"Names that differ a little, such as {quoted(other)} and {quoted(name)}, are two vertices.")
            return
