"""The rows of a table, from text or from a workbook, in the one clean form that the table readers expect."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from nof_web.errors import InputError
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.limits import MAX_EDGES, MAX_VERTICES
from nof_web.formats.read.wording import quoted

MAX_ROWS = MAX_EDGES + MAX_VERTICES + 100  # a row for each edge and each vertex, and some for titles
MAX_TITLE_ROWS = 20

_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\u200b\u200e\u200f]")


class Row(NamedTuple):
    line: int
    cells: list[str]  # trimmed; the last is not empty

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class NoGraphError(InputError):
    """A table is sound, but it has no edges to read."""

    @classmethod
    def at(cls, line: int, cause: str) -> NoGraphError:
        error = cls(f"line {line}: {cause}")
        error.line = line
        return error


def clean_rows(raw: Iterable[tuple[int, list[str]]]) -> list[Row]:
    """The rows that hold something, without the empty columns on the left of them all."""
    rows: list[Row] = []
    for line, cells in raw:
        cells = [cell.strip() if cell.isascii() and "\x1b" not in cell else _normalized(cell) for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(line, cells))
        if len(rows) > MAX_ROWS:
            raise InputError(f"the table has more than the limit of {MAX_ROWS:,} rows")
    margin = min((next(i for i, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    return [Row(line, cells[margin:]) for line, cells in rows] if margin else rows


def _normalized(cell: str) -> str:
    """Two names that look the same are to be one vertex, however their accents and spaces are stored."""
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", cell)).replace("\xa0", " ").strip()


def is_total(name: str) -> bool:
    return name.lower() in ("total", "totals", "sum")


def skip_title(builder: Builder, title: list[Row]) -> None:
    if title:
        builder.note(f"Skipped the title above the table, {quoted(' '.join(filter(None, title[0].cells)))}.")
