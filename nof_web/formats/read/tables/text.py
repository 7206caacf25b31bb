"""Edge lists, adjacency lists and matrices as text: finds the comments and the delimiter, and cuts out the cells."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator

from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.values import number
from nof_web.formats.read.hints import DELIMITERS, Hints
from nof_web.formats.read.source import Source
from nof_web.formats.read.tables.header import names_ends
from nof_web.formats.read.tables.rows import MAX_TITLE_ROWS, Row, clean_rows
from nof_web.formats.read.tables.table import read_table
from nof_web.formats.read.tables.typed_edges import read_typed
from nof_web.formats.read.wording import error_at
from nof_web.graph.model import Graph

Lines = list[tuple[int, str]]

_SAMPLE = 200  # the lines that settle the delimiter
_COMMENT = re.compile(r"\s*+(?:(?:#|%|//)(?:[\s#%]|$)|\|?(?>(?: *+:?-{3,}+:? *+\|)+)[-: ]*+$)")  # or a Markdown rule
_MARKED = re.compile(r"\s*+(?:#|%|//)")
_HASH_NAME = re.compile(r'[^#%/\s][^,;\t| ]*+[,;\t| ]++"?#(?![0-9a-fA-F]{6}\b)\w|#\w++[,;\t| ]++#\w')
_QUOTED = re.compile(r'"[^"]*+"')
_WORD = re.compile(r'"((?>(?:[^"]|"")*))"|(\S++)')


def read(source: Source) -> Iterator[Graph]:
    hints, builder = source.hints, Builder()
    lines = _without_comments(source.text, builder)
    filled = [(line, text) for line, text in lines if text.strip()]
    if not (hints.table or hints.delimiter or hints.columns or hints.header) and read_typed(filled, builder):
        yield builder.finish()
        return
    declared = re.fullmatch(r'"?sep=([^"])"?\s*', filled[0][1], re.IGNORECASE) if filled else None
    if declared:
        lines.remove(filled.pop(0))
    sample = [text for _, text in filled[:_SAMPLE]]
    delimiter = DELIMITERS.get(hints.delimiter or "") or (declared[1] if declared else _find_delimiter(sample))
    rows = clean_rows(_words(filled) if delimiter == " " else _cells(lines, delimiter))
    if delimiter == "\t" and _is_aligned(rows):
        rows = [Row(line, list(filter(None, cells))) for line, cells in rows]
    if source.name.lower().endswith((".adjlist", ".adj")) and hints == Hints():
        hints = Hints(table="adjacency")
    read_table(rows, hints, builder, spaced=delimiter == " ")
    yield builder.finish()


def _without_comments(text: str, builder: Builder) -> Lines:
    """The lines that are no comments. "#" before a space always starts one; "#tag" may be the name of a vertex."""
    lines = list(enumerate(text.split("\n"), 1))
    hash_names = "#" in text and any(_HASH_NAME.match(text) for _, text in lines)
    kept: Lines = []
    in_quotes = below_header = False
    for line, text in lines:
        if not in_quotes and _COMMENT.match(text):
            continue
        if len(kept) < MAX_TITLE_ROWS:
            below_header |= any(names_ends(text.split(delimiter)) for delimiter in ",;\t")
        if not in_quotes and _MARKED.match(text) and not (below_header or (hash_names and "#" in text)):
            builder.tally("Skipped {}.", "comment line")
            continue
        if '"' in text and (in_quotes or re.search(r'(?:^|[,;\t|]) ?"', text)):
            in_quotes ^= text.count('"') % 2 == 1
        kept.append((line, text))
    return kept


def _find_delimiter(sample: list[str]) -> str:
    for text in sample[:MAX_TITLE_ROWS]:
        for delimiter in "\t;,|":
            if names_ends(text.split(delimiter)):
                return delimiter
    bare = [re.sub(r"(?<=[,;])\t", "", _QUOTED.sub("q", text).partition(" # ")[0]) for text in sample]
    splits = {d: [sum(bool(cell.strip()) for cell in text.split(d)) > 1 for text in bare] for d in "\t;|,"}
    split = [any(marks) for marks in zip(*splits.values())]
    spaced = sum(len(text.split()) > 1 for text, marked in zip(bare, split) if not marked)
    if sum(split) < spaced or not any(split) or all(map(_has_decimal_commas, bare)):
        return " "
    throughout = [d for d, marks in splits.items() if _is_throughout(marks, split)]
    delimiter = throughout[0] if throughout else max(splits, key=lambda d: sum(splits[d]))
    if delimiter == "\t" and spaced and not any(" " in text.strip() for text, tab in zip(bare, splits["\t"]) if tab):
        return " "
    return delimiter


def _is_throughout(marks: list[bool], split: list[bool]) -> bool:
    """Whether one delimiter splits every line that any delimiter splits, once the title is over."""
    return 2 * sum(marks) >= sum(split) and marks[marks.index(True) :] == split[marks.index(True) :]


def _is_aligned(rows: list[Row]) -> bool:
    """Whether empty cells come from runs of tabs that line the columns up, and do not stand for missing values."""
    return all(row.cells[0] for row in rows) and {sum(map(bool, row.cells)) for row in rows} in ({2}, {3})


def _has_decimal_commas(text: str) -> bool:
    """Whether a line is words between spaces, with commas only inside numbers, as "a b 1,5" is."""
    words = text.split()
    with_comma = [word for word in words if "," in word]
    if len(words) < 3 or len(with_comma) == len(words) or re.search("[\t;|]", text):
        return False
    return all(number(word) is not None and word[-1] != "," for word in with_comma)


def _words(lines: Lines) -> Iterator[tuple[int, list[str]]]:
    for line, text in lines:
        text = text.partition(" # ")[0].rstrip(" \t;,")
        yield line, [bare or inner.replace('""', '"') for inner, bare in _WORD.findall(text)]


def _cells(lines: Lines, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    if delimiter == "," and all(text.rstrip().endswith(";") for _, text in lines if text.strip()):
        lines = [(line, text.rstrip().removesuffix(";")) for line, text in lines]
    # The extra line is a row of its own unless a quote is still open.
    reader = csv.reader([*(text + "\n" for _, text in lines), "\n"], delimiter=delimiter, skipinitialspace=True)
    start = 0
    try:
        for cells in reader:
            if start < len(lines) < reader.line_num:
                raise error_at(lines[start][0], "a quote is not closed")
            if cells:
                yield lines[start][0], cells
            start = reader.line_num
    except csv.Error:
        raise error_at(lines[start][0], "a cell is too long; perhaps a quote is not closed") from None
