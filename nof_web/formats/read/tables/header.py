"""Finds the row of column names in a table, and the two columns that hold the ends of the edges.

Names such as "source" and "target" settle both. Otherwise the values do: a header's cells occur nowhere below it and
are of another kind than the cells there, and the two columns of ends share their values.
"""

from __future__ import annotations

import re
from itertools import combinations
from typing import NamedTuple

from nof_web.errors import InputError
from nof_web.formats.read.common.attributes import LATITUDES, plain
from nof_web.formats.read.common.values import is_count, number
from nof_web.formats.read.hints import AmbiguousError, Hints
from nof_web.formats.read.tables.rows import MAX_TITLE_ROWS, NoGraphError, Row
from nof_web.formats.read.wording import listed, quoted

ID_NAMES = ("id", "nodeid", "vertexid", "key", "node", "vertex", "name", "label")

_WIDEST = 60  # a wider row is not searched for names
_SAMPLE = 2_000  # rows
_UNDIRECTED = (("source", "target"), ("src", "dst"), ("src", "dest"), ("src", "tgt"), ("quelle", "ziel"))
_DIRECTED = (
    ("from", "to"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("source", "destination"),
    ("parent", "child"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("subject", "object"),
    ("von", "nach"),
    ("origen", "destino"),
)
_DOUBTFUL = (("1", "2"), ("a", "b"), ("start", "end"), ("tail", "head"), ("u", "v"), ("i", "j"), ("parent", ""))
_NO_VERTEX = re.compile("date|time|year|x|y|lat|lon|lng|latitude|longitude")  # as in "start_date" and "end_date"
_COLUMN_WORDS = re.compile(
    r"(node|vertex|name|id|label|person|people|friend|actor|character|city|station|gene|protein|user|author|employee"
    r"|manager|student|country|item|weight|neighbou?r|first|second|left|right|col|column|edge|type|x|y|lat|lon)s?(id|name)?"
)


class Ends(NamedTuple):
    source: int
    target: int
    directed: bool = False


def names_ends(cells: list[str]) -> Ends | None:
    """The columns of the ends, if the names leave no doubt: "Source" and "Target", or "from_id" and "to_id"."""
    names = [plain(cell) for cell in cells[:_WIDEST]]
    found = [(*hit, words in _DIRECTED) for words in _UNDIRECTED + _DIRECTED for hit in _pairs(names, *words)]
    if not found:
        return None
    _, source, target, directed = min(found, key=lambda hit: (hit[0] not in ("", "id", "node"), len(hit[0])))
    return Ends(source, target, directed)


def _pairs(names: list[str], first: str, second: str) -> list[tuple[str, int, int]]:
    """The columns whose names differ only in these words at their start or end, after the rest of the name."""
    found = []
    for i, name in enumerate(names):
        rest = name.removeprefix(first) if name.startswith(first) else name.removesuffix(first)
        twin = second + rest if name.startswith(first) else rest + second
        if rest != name and twin and twin in names and not _NO_VERTEX.fullmatch(rest):
            found.append((rest, i, names.index(twin)))
    return found


def _doubtful_ends(cells: list[str]) -> Ends | None:
    """As `names_ends`, for names that vertices could have too, such as "node1" and "node2"."""
    names = [plain(cell) for cell in cells[:_WIDEST]]
    if "parent" in names and (own := next((name for name in ID_NAMES if name in names), None)):
        return Ends(names.index("parent"), names.index(own), True)
    for words in _DOUBTFUL:
        for rest, source, target in _pairs(names, *words):
            if (len(rest) > 2 and rest.isalpha()) or words not in _DOUBTFUL[:2]:
                return Ends(source, target, words[0] == "parent")
    return None


def find_header(rows: list[Row], hints: Hints, spaced: bool) -> int | None:
    """The index of the row of column names, if there is one."""
    if hints.header == "no":
        return None
    wanted = {plain(name) for name in (hints.columns or "").split(",") if not is_count(name.strip())} - {""}
    for i, row in enumerate(rows[:MAX_TITLE_ROWS]):
        if wanted and wanted <= set(map(plain, row.cells)):
            return i
        if ends := names_ends(row.cells):
            exact = (plain(row.cells[ends.source]), plain(row.cells[ends.target])) in _UNDIRECTED + _DIRECTED
            if (exact and i == 0) or not _recurs(row, rows[:i] + rows[i + 1 : _SAMPLE], ends[:2]):
                return i
    first = first_full_row(rows)
    if _is_group_row(rows[first], rows[first + 1 :]) and _is_header(rows[first + 1], rows[first + 2 :], spaced):
        return first + 1
    return first if hints.header == "yes" or _is_header(rows[first], rows[first + 1 :], spaced) else None


def first_full_row(rows: list[Row]) -> int:
    """The first row that is not a title. A title has one cell, and in it a space or a colon."""
    titles = (len(row.cells) == 1 and re.search(r"[\s:]", row.cells[0]) for row in rows[:MAX_TITLE_ROWS])
    first = next((i for i, title in enumerate(titles) if not title), 0)
    return 0 if any(_recurs(row, rows[first:], (0,)) for row in rows[:first]) else first


def _is_group_row(row: Row, below: list[Row]) -> bool:
    """Whether a row may be a title or name groups of columns: it has fewer cells than the next, and they are new."""
    sparser = len(below) > 1 and sum(map(bool, row.cells)) < sum(map(bool, below[0].cells))
    return sparser and not _recurs(row, below, tuple(range(len(row.cells))))


def _recurs(row: Row, others: list[Row], columns: tuple[int, ...]) -> bool:
    names = {row.cell(column) for column in columns} - {""}
    return any(not names.isdisjoint(other.cells) for other in others if other.cells != row.cells)


def _is_header(row: Row, body: list[Row], spaced: bool) -> bool:
    cells, sample = row.cells, body[:_SAMPLE]
    if not body or len(cells) < 2 or any(number(cell) is not None for cell in cells):
        return False
    if _recurs(row, body, tuple(range(len(cells)))) or (spaced and len(cells) > max(len(r.cells) for r in sample)):
        return False
    columns = [[other.cell(c) for other in sample if other.cell(c)] for c in range(min(len(cells), _WIDEST))]
    if any(name and column and None not in map(number, column) for name, column in zip(cells, columns)):
        return True
    if any(_pattern(cells[0]) == _pattern(cell) != "word" for column in columns[:2] for cell in column):
        return not spaced and _doubtful_ends(cells) is not None and len(cells[0]) == 1
    kinds = {_pattern(cell) for column in columns[:2] for cell in column}
    if len(body) > 1 and "word" not in kinds and all(_pattern(cell) == "word" for cell in cells):
        return True
    if _doubtful_ends(cells) or any(_COLUMN_WORDS.fullmatch(plain(cell)) for cell in cells):
        return True
    if spaced or not _shared(set(columns[0]), set(columns[1])) or len({len(other.cells) for other in sample}) > 2:
        return False
    cause = f"{listed(cells[:2])} occur nowhere else, so they may be column names or an edge"
    raise AmbiguousError(cause, "header", ("yes", "no"), row.line)


def _pattern(cell: str) -> str:
    """The kind of a name: "n12" is like "n3", a letter is like any letter, and a word is like any word."""
    if any(map(str.isdigit, cell)):
        return re.sub(r"\d+", "0", cell)
    return "letter" if len(cell) == 1 else "word"


def find_ends(header: Row | None, body: list[Row], hints: Hints) -> Ends:
    names = header.cells if header else []
    if hints.columns:
        return _chosen_ends(hints.columns, names, max(len(row.cells) for row in [*body, header or body[0]]))
    if header is None:
        return Ends(0, 1)
    if ends := names_ends(names) or _doubtful_ends(names):
        return ends
    used = [c for c, name in enumerate(names[:_WIDEST]) if name]
    values = {c: {row.cell(c) for row in body[:_SAMPLE]} - {""} for c in used}
    textual = [c for c in used if any(number(value) is None for value in values[c])]
    linked = [(a, b) for a, b in combinations(textual or used, 2) if _shared(values[a], values[b])]
    if hints.table is None and not (linked and textual) and _is_vertex_table(header, body):
        cause = f"this is a table of vertices: no two of its columns ({listed(names)}) hold the ends of edges"
        raise NoGraphError.at(header.line, f"{cause}; if two do, name them with --columns")
    if len(linked) == 1 or len(used) == 2 or (len(textual) == 2 and not linked):
        return Ends(*(linked[0] if linked else textual if len(textual) == 2 else used))
    pairs = linked or list(combinations(used, 2))
    choices = [",".join(str(c + 1) if "," in names[c] else names[c] for c in pair) for pair in pairs[:6]]
    cause = "it is unclear which columns hold the ends of the edges"
    raise AmbiguousError(cause, "columns", choices or ["1,2"], header.line)


def _shared(first: set[str], second: set[str]) -> bool:
    return 4 * len(first & second) >= min(len(first), len(second)) > 0


def vertex_header(rows: list[Row]) -> int | None:
    """The index of the row of column names, if this is a table of vertices with an id for each."""
    for at, row in enumerate(rows[:MAX_TITLE_ROWS]):
        if names_ends(row.cells):
            break
        if any(plain(cell) in ID_NAMES for cell in row.cells):
            try:
                find_ends(row, rows[at + 1 :], Hints())
            except InputError as error:
                return at if isinstance(error, NoGraphError) else None
            break
    return None


def _is_vertex_table(header: Row, body: list[Row]) -> bool:
    names = [plain(name) for name in header.cells]
    own = next((names.index(name) for name in ID_NAMES if name in names), None)
    if own is None:
        return any(name in names for name in LATITUDES) or {"x", "y"} < set(names)
    return len({row.cell(own) for row in body}) == len(body)


def _chosen_ends(choice: str, names: list[str], width: int) -> Ends:
    plain_names, ends = [plain(name) for name in names], []
    for wanted in map(str.strip, choice.split(",")):
        if plain(wanted) and plain(wanted) in plain_names:
            ends.append(plain_names.index(plain(wanted)))
        elif is_count(wanted) and 1 <= int(wanted) <= width:
            ends.append(int(wanted) - 1)
        else:
            raise InputError(f"there is no column {quoted(wanted)}; the columns are {listed(names) or f'1 to {width}'}")
    if len(ends) != 2 or ends[0] == ends[1]:
        raise InputError(f"--columns takes two different columns, as in FROM,TO, not {quoted(choice)}")
    named = names_ends(names)
    return named if named and list(named[:2]) == ends else Ends(ends[0], ends[1])
