"""Edge lists, adjacency lists and matrices as text: finds the comments and the delimiter, and cuts out the cells."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from nof_web.errors import InputError
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.values import number
from nof_web.formats.read.hints import DELIMITERS, Hints
from nof_web.formats.read.limits import MAX_EDGES, MAX_VERTICES
from nof_web.formats.read.precount import check_marks
from nof_web.formats.read.source import Source
from nof_web.formats.read.tables.doubts import refuse_fragment, refuse_outline, refuse_prose, refuse_syntax
from nof_web.formats.read.tables.header import names_ends
from nof_web.formats.read.tables.ids import note_near_duplicates
from nof_web.formats.read.tables.rows import MAX_TITLE_ROWS, Row, clean_rows
from nof_web.formats.read.tables.size import check_lines
from nof_web.formats.read.tables.table import read_table
from nof_web.formats.read.tables.typed_edges import read_typed
from nof_web.formats.read.wording import counted, error_at, quoted
from nof_web.graph.model import Graph

Lines = list[tuple[int, str]]

_SAMPLE = 200  # the lines that settle the delimiter
_COMMENT = re.compile(r"\s*+(?:(?:#|%|//)(?:[\s#%]|$)|\|?(?>(?: *+:?-{3,}+:? *+\|)+)[-: ]*+$)")  # or a Markdown rule
_MARKED = re.compile(r"\s*+(?:#|%|//)")
_HASH_NAME = re.compile(r'[^#%/\s][^,;\t| ]*+[,;\t| ]++"?#(?![0-9a-fA-F]{6}\b)\w|#\w++[,;\t| ]++#\w')
_NETWORKX_ADJACENCY = re.compile(r"#.*+\n# GMT \w{3} ")  # the comments that `write_adjlist` starts with
_QUOTED = re.compile(r'"[^"]*+"')
_WORD = re.compile(r'"((?>(?:[^"]|"")*))"|(\S++)')


def read(source: Source) -> Iterator[Graph]:
    _check_size(source)
    yield _graph(source.text, source.name, source.hints)


def _graph(whole: str, name: str, hints: Hints) -> Graph:
    builder = Builder()
    lines = _without_comments(whole, builder)
    filled = [(line, text) for line, text in lines if text.strip()]
    if not (hints.table or hints.delimiter or hints.columns or hints.header):
        if not any(_names_ends(text) for _, text in filled[:MAX_TITLE_ROWS]):
            refuse_fragment(filled)
            refuse_prose(filled)
            refuse_outline(filled)
        if read_typed(filled, builder):
            note_near_duplicates(builder)
            return builder.finish()
    declared = re.fullmatch(r'"?sep=([^"])"?\s*', filled[0][1], re.IGNORECASE) if filled else None
    if declared:
        lines.remove(filled.pop(0))
    sample = [text for _, text in filled[:_SAMPLE]]
    delimiter = DELIMITERS.get(hints.delimiter or "") or (declared[1] if declared else _find_delimiter(sample))
    rows = clean_rows(_words(filled) if delimiter == " " else _cells(lines, delimiter))
    if delimiter == "\t" and _is_aligned(rows):
        rows = [Row(line, list(filter(None, cells))) for line, cells in rows]
    is_adjacency = name.lower().endswith((".adjlist", ".adj")) or _NETWORKX_ADJACENCY.match(whole)
    if is_adjacency and not (hints.table or hints.header or hints.columns):
        refuse_syntax(rows)
        hints = replace(hints, table="adjacency")
    read_table(rows, hints, builder, spaced=delimiter == " ")
    return builder.finish()


def _check_size(source: Source) -> None:
    """Refuse a long list of edges without cutting it into cells. Its start shows how its lines turn into edges."""
    text = source.text
    if len(text) > 4 * MAX_EDGES and re.fullmatch(
        r"(?>(?:\w++->?\w++[ ,;]++){100}).*+", text[:10_000].partition("\n")[0]
    ):
        check_marks(text, edge=r"\w->?\w")  # typed edges, many to a line
    if text.count("\n") <= MAX_VERTICES // 2:
        return
    start = "".join(islice(io.StringIO(text[: 1 << 20]), _SAMPLE * 5)).rpartition("\n")[0]
    try:
        sample = _graph(start, source.name, source.hints)
    except InputError:
        sample = Graph()
    check_lines(text, start, sample)


def _names_ends(line: str) -> bool:
    return any(names_ends(line.split(delimiter)) for delimiter in ",;\t")


def _without_comments(text: str, builder: Builder) -> Lines:
    """The lines that are no comments. "#" before a space always starts one; "#tag" may be the name of a vertex."""
    lines = list(enumerate(text.split("\n"), 1))
    hash_names = "#" in text and any(_HASH_NAME.match(text) for _, text in lines)
    kept: Lines = []
    comments: Lines = []
    in_quotes = below_header = False
    for line, text in lines:
        if not in_quotes and _COMMENT.match(text):
            comments += [(line, text)] if _MARKED.match(text) and text.strip("#%/ \t") else []
            continue
        if len(kept) < MAX_TITLE_ROWS:
            below_header |= _names_ends(text)
        if not in_quotes and _MARKED.match(text) and not (below_header or (hash_names and "#" in text)):
            comments.append((line, text))
            continue
        if '"' in text and (in_quotes or re.search(r'(?:^|[,;\t|]) ?"', text)):
            in_quotes ^= text.count('"') % 2 == 1
        kept.append((line, text))
    if comments:
        line, text = next((c for c in comments if kept and c[0] > kept[0][0]), comments[0])
        taken = f"Took {counted(len(comments), 'line')} for {'comments' if len(comments) > 1 else 'a comment'}"
        builder.note(f"{taken}, such as line {line}, {quoted(text.strip())}. A name in quotes is never one.")
    return kept


def _find_delimiter(sample: list[str]) -> str:
    if sample and re.match(r"\s*+\[,1\]", sample[0]):  # a matrix as R prints it
        return " "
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
