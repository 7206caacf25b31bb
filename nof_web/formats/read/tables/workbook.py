"""The cells of an Excel workbook as text, through openpyxl.

Its quick way of reading tells neither merged cells nor formulas, so those are looked up in each sheet's XML.
"""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

import openpyxl
from openpyxl.utils import coordinate_to_tuple, get_column_letter
from openpyxl.utils.escape import unescape

from nof_web.errors import InputError
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.hints import Hints
from nof_web.formats.read.limits import MAX_BYTES, MAX_VERTICES, check_bytes, check_vertices
from nof_web.formats.read.tables.rows import Row, clean_rows
from nof_web.formats.read.tables.size import end_columns
from nof_web.formats.read.tables.table import read_table
from nof_web.formats.read.wording import quoted

NO_VALUE = "=?"  # stands for a formula whose result is not stored

_SAMPLE = 80  # rows
_MAX_CELLS = MAX_BYTES // 5  # empty ones too, which cost the file nothing
_MERGED = re.compile(rb'<(?:\w++:)?mergeCell ref="([A-Z]++\d++):[A-Z]++(\d++)"')
_FORMULA = re.compile(
    rb"<(?:\w++:)?c ([^<>]*+)>\s*+<(?:\w++:)?f\b[^<>]*+>(?:[^<]*+</(?:\w++:)?f>)?\s*+(?:<(?:\w++:)?v>([^<]*+))?"
)


class Sheet(NamedTuple):
    rows: list[Row]
    hidden: bool
    unstored: list[str]  # the formulas without a value, by the names of their cells


def load_sheets(data: bytes, hints: Hints) -> dict[str, Sheet]:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        _check_archive(archive)
        with warnings.catch_warnings(action="ignore"):  # they are about styles and extensions that we do not use
            workbook = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            for place, sheet in enumerate(workbook.worksheets, 1):
                named = (hints.sheet or "").casefold() in (sheet.title.casefold(), str(place))
                if named or (hints.sheet is None and sheet.sheet_state == "visible"):
                    _check_size(sheet, archive, hints)
            return {sheet.title: _sheet(sheet, archive) for sheet in workbook.worksheets}
    except InputError:
        raise
    except Exception as error:  # openpyxl and zipfile raise errors of many kinds on a damaged file
        raise InputError(f"this is no sound xlsx workbook: {quoted(error)}") from None


def _check_size(sheet: Any, archive: zipfile.ZipFile, hints: Hints) -> None:
    """Count the vertices of a long sheet in its XML. Its first rows show which columns hold them."""
    markup = archive.read(sheet._worksheet_path)
    if markup.count(b"<row") <= MAX_VERTICES // 2:
        return
    start, sample = list(islice(_cells(sheet, {}, set()), _SAMPLE)), Builder()
    try:
        read_table(clean_rows(start), hints, sample)
    except InputError:
        return
    ends, others = end_columns([cells for _, cells in start], set(sample.index))
    if ends:
        letters = "|".join(get_column_letter(end + 1) for end in ends).encode()
        values = re.finditer(rb'<c r="(?:%b)\d++"[^<>/]*+>(?:<v>|<is><t[^<>]*+>)([^<]++)' % letters, markup)
        names = set()
        for value in values:
            names.add(value[1])
            check_vertices(len(names) - len(others))


def _sheet(sheet: Any, archive: zipfile.ZipFile) -> Sheet:
    markup = archive.read(sheet._worksheet_path)
    never_calculated = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
    unstored = _unstored(markup, never_calculated)
    merged: dict[int, list[tuple[int, int]]] = {}  # by the first row of merged cells, their column and last row
    for corner, last_row in _MERGED.findall(markup):
        row, column = coordinate_to_tuple(corner.decode())
        merged.setdefault(row, []).append((column - 1, int(last_row)))
    rows = clean_rows(_cells(sheet, merged, set(map(coordinate_to_tuple, unstored))))
    return Sheet(rows, sheet.sheet_state != "visible", unstored)


def _unstored(markup: bytes, never_calculated: bool) -> list[str]:
    """Libraries that cannot calculate store no result of a formula, or else 0 for every one."""
    formulas = _FORMULA.findall(markup) if re.search(rb"[<:]f[ >]", markup) else []
    placeholder = b"0" if never_calculated and all(value == b"0" for _, value in formulas) else b""
    missing = (about for about, value in formulas if value == placeholder and (value or b't="str"' not in about))
    return [name[1].decode() for about in missing if (name := re.search(rb'\br="([A-Z]++\d++)"', about))]


def _cells(
    sheet: Any, merged: dict[int, list[tuple[int, int]]], unstored: set[tuple[int, int]]
) -> Iterator[tuple[int, list[str]]]:
    """A merged cell holds for all its rows. Across columns it is not repeated, as there it is mostly a title."""
    sheet.reset_dimensions()  # some writers state them wrongly
    seen, held = 0, dict[int, tuple[str, int]]()  # by column, the text of a merged cell and its last row
    for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
        cells = [NO_VALUE if unstored and (line, c) in unstored else _text(value) for c, value in enumerate(values, 1)]
        held = {column: entry for column, entry in held.items() if line <= entry[1]}
        for column, (text, _) in held.items() if any(cells) else ():
            cells += [""] * (column + 1 - len(cells))
            cells[column] = text
        held |= {column: (cells[column], last) for column, last in merged.get(line, ()) if column < len(cells)}
        if (seen := seen + 1 + len(cells) + len(held)) > _MAX_CELLS:
            raise InputError(f"the sheet {quoted(sheet.title)} has more than the limit of {_MAX_CELLS:,} cells")
        yield line, cells


def _text(value: object) -> str:
    if isinstance(value, str):
        return str(unescape(value)).replace("\r\n", "\n").replace("\r", "\n") if "_x" in value else value
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value).removesuffix(" 00:00:00")


def _check_archive(archive: zipfile.ZipFile) -> None:
    """Refuse what openpyxl would unpack or expand without bounds."""
    names = archive.namelist()
    if not any(name.startswith("xl/") for name in names):
        if "content.xml" in names:
            raise InputError("this is an OpenDocument file; save it as xlsx or CSV")
        if any(name.startswith(("visio/", "word/", "ppt/")) for name in names):
            raise InputError("this is a Visio, Word or PowerPoint file; of Office's files, only workbooks are read")
        raise InputError("this is a zip archive and no Excel workbook; unpack it first")
    check_bytes(sum(member.file_size for member in archive.infolist()), "the unpacked workbook")
    for name in names:
        if re.search(rb"<\0*!\0*E\0*N\0*T\0*I\0*T\0*Y", archive.read(name)):
            raise InputError("the workbook declares an XML entity, and entities are not expanded")
