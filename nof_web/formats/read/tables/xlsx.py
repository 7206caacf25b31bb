"""Excel workbooks, through openpyxl. Each sheet of edges is a graph, and a sheet of vertices adds their details."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import openpyxl

from nof_web.errors import InputError
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.values import is_count
from nof_web.formats.read.hints import AmbiguousError
from nof_web.formats.read.limits import MAX_BYTES, check_bytes
from nof_web.formats.read.source import Source
from nof_web.formats.read.tables.header import vertex_header
from nof_web.formats.read.tables.lists import add_vertices
from nof_web.formats.read.tables.rows import NoGraphError, Row, clean_rows
from nof_web.formats.read.tables.table import read_table
from nof_web.formats.read.wording import listed, quoted
from nof_web.graph.model import Graph

Sheets = dict[str, list[Row]]

_MAX_CELLS = MAX_BYTES // 5  # empty ones too, which cost the file nothing


def read(source: Source) -> Iterator[Graph]:
    sheets = _load(source.data)
    vertex_sheet = next((title for title, rows in sheets.items() if vertex_header(rows) is not None), None)
    chosen = _chosen(sheets, source.hints.sheet)
    graphs, skipped = [], {}
    for title in chosen:
        builder = Builder(title if len(chosen) > 1 else "")
        try:
            if vertex_sheet is not None and vertex_sheet != title:
                _add_vertex_sheet(builder, vertex_sheet, sheets[vertex_sheet])
            with _within(title):
                read_table(sheets[title], source.hints, builder)
            graphs.append(builder.finish())
        except NoGraphError as error:
            skipped[title] = error
    if not graphs:
        raise skipped.get(vertex_sheet or "") or next(iter(skipped.values()), InputError("the workbook is empty"))
    skipped.pop(vertex_sheet or "", None)
    if skipped:
        source.notes.append(f"Skipped the sheet{'s' * (len(skipped) > 1)} without edges, {listed(skipped)}.")
    yield from graphs


def _chosen(sheets: Sheets, wanted: str | None) -> list[str]:
    titles = list(sheets)
    if wanted is None:
        return [title for title in titles if sheets[title]]
    if named := [title for title in titles if title.casefold() == wanted.casefold()]:
        return named
    if is_count(wanted) and 1 <= int(wanted) <= len(titles):
        return [titles[int(wanted) - 1]]
    raise AmbiguousError(f"there is no sheet {quoted(wanted)}", "sheet", titles)


def _add_vertex_sheet(builder: Builder, title: str, rows: list[Row]) -> None:
    at = vertex_header(rows) or 0
    with _within(title):
        add_vertices(builder, rows[at], rows[at + 1 :])
    builder.note(f"Took the vertices from the sheet {quoted(title)}.")


@contextmanager
def _within(title: str) -> Iterator[None]:
    """Errors name the sheet, and call a line a row."""

    def placed(message: str) -> str:
        return f"sheet {quoted(title)}" + (f", row {message[5:]}" if message.startswith("line ") else f": {message}")

    try:
        yield
    except AmbiguousError as error:
        raise AmbiguousError(placed(error.cause), error.hint, error.choices) from None
    except InputError as error:
        raise type(error)(placed(str(error))) from None


def _load(data: bytes) -> Sheets:
    try:
        _check_archive(zipfile.ZipFile(io.BytesIO(data)))
        with warnings.catch_warnings(action="ignore"):  # they are about styles and extensions that we do not use
            workbook = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            return {sheet.title: clean_rows(_cells(sheet)) for sheet in workbook.worksheets}
    except InputError:
        raise
    except Exception as error:  # openpyxl and zipfile raise errors of many kinds on a damaged file
        raise InputError(f"this is no sound xlsx workbook: {quoted(error)}") from None


def _check_archive(archive: zipfile.ZipFile) -> None:
    """Refuse what openpyxl would unpack or expand without bounds."""
    names = archive.namelist()
    if not any(name.startswith("xl/") for name in names):
        if "content.xml" in names:
            raise InputError("this is an OpenDocument file; save it as xlsx or CSV")
        raise InputError("this is a zip archive and no Excel workbook; unpack it first")
    check_bytes(sum(member.file_size for member in archive.infolist()), "the unpacked workbook")
    for name in names:
        if re.search(rb"<\0*!\0*E\0*N\0*T\0*I\0*T\0*Y", archive.read(name)):
            raise InputError("the workbook declares an XML entity, and entities are not expanded")


def _cells(sheet: Any) -> Iterator[tuple[int, list[str]]]:
    sheet.reset_dimensions()  # some writers state them wrongly
    seen = 0
    for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
        if (seen := seen + 1 + len(values)) > _MAX_CELLS:
            raise InputError(f"the sheet {quoted(sheet.title)} has more than the limit of {_MAX_CELLS:,} cells")
        yield line, [_text(value) for value in values]


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value).removesuffix(" 00:00:00")
