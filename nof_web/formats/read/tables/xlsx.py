"""Excel workbooks. Each sheet of edges is a graph, and a sheet of vertices adds their details."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from nof_web.errors import InputError
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.values import is_count
from nof_web.formats.read.hints import AmbiguousError
from nof_web.formats.read.source import Source
from nof_web.formats.read.tables.header import vertex_header
from nof_web.formats.read.tables.lists import add_vertices
from nof_web.formats.read.tables.rows import NoGraphError
from nof_web.formats.read.tables.table import read_table
from nof_web.formats.read.tables.workbook import NO_VALUE, Sheet, load_sheets
from nof_web.formats.read.wording import listed, quoted
from nof_web.graph.model import Graph


def read(source: Source) -> Iterator[Graph]:
    sheets = load_sheets(source.data, source.hints)
    chosen = _chosen(sheets, source.hints.sheet)
    if hidden := [title for title in sheets if sheets[title].hidden and sheets[title].rows and title not in chosen]:
        source.notes.append(f"Skipped the hidden sheet{'s' * (len(hidden) > 1)} {listed(hidden)}; --sheet reads one.")
    vertex_sheet = next((t for t in sheets if t not in hidden and vertex_header(sheets[t].rows) is not None), None)
    graphs, skipped = [], {}
    for title in chosen:
        builder = Builder(title if len(chosen) > 1 else "")
        try:
            if vertex_sheet is not None and vertex_sheet != title:
                _add_vertex_sheet(builder, vertex_sheet, sheets[vertex_sheet])
            with _within(title, sheets[title], builder):
                read_table(sheets[title].rows, source.hints, builder)
            graphs.append(builder.finish())
        except NoGraphError as error:
            skipped[title] = error
    if not graphs:
        cause = skipped.get(vertex_sheet or "") or next(iter(skipped.values()), "the workbook is empty")
        raise InputError(
            f"{cause}; the sheet {quoted(hidden[0])} is hidden, and --sheet reads it" if hidden else str(cause)
        )
    skipped.pop(vertex_sheet or "", None)
    if skipped:
        source.notes.append(f"Skipped the sheet{'s' * (len(skipped) > 1)} without edges, {listed(skipped)}.")
    yield from graphs


def _chosen(sheets: dict[str, Sheet], wanted: str | None) -> list[str]:
    titles = list(sheets)
    if wanted is None:
        return [title for title in titles if sheets[title].rows and not sheets[title].hidden]
    if named := [title for title in titles if title.casefold() == wanted.casefold()]:
        return named
    if is_count(wanted) and 1 <= int(wanted) <= len(titles):
        return [titles[int(wanted) - 1]]
    raise AmbiguousError(f"there is no sheet {quoted(wanted)}", "sheet", titles)


def _add_vertex_sheet(builder: Builder, title: str, sheet: Sheet) -> None:
    at = vertex_header(sheet.rows) or 0
    with _within(title, sheet, builder):
        add_vertices(builder, sheet.rows[at], sheet.rows[at + 1 :])
    builder.note(f"Took the vertices from the sheet {quoted(title)}.")


@contextmanager
def _within(title: str, sheet: Sheet, builder: Builder) -> Iterator[None]:
    """Errors name the sheet, and call a line a row. Formulas without values are the cause of whatever goes wrong."""

    def placed(message: str) -> str:
        return f"sheet {quoted(title)}" + (f", row {message[5:]}" if message.startswith("line ") else f": {message}")

    lack = f"formulas have no stored values, as in {sheet.unstored[0]}" if sheet.unstored else ""
    try:
        yield
        labels = [vertex.label for vertex in builder.graph.vertices] + [edge.label for edge in builder.graph.edges]
        if lack and (NO_VALUE in builder.index or NO_VALUE in labels):
            raise InputError(lack)
    except InputError as error:
        if lack:
            raise InputError(placed(f"{lack}; open the workbook in a spreadsheet program and save it")) from None
        if isinstance(error, AmbiguousError):
            raise AmbiguousError(placed(error.cause), error.hint, error.choices) from None
        raise type(error)(placed(str(error))) from None
    if lack:
        builder.note(f"In the sheet {quoted(title)}, {lack}.")
