"""Counts the edges and vertices of a long table from its text, which costs far less than cutting it into cells."""

from __future__ import annotations

import re

from nof_web.errors import InputError
from nof_web.formats.read.limits import MAX_EDGES, check_edges, check_vertices
from nof_web.formats.read.precount import count
from nof_web.formats.read.source import split_lines
from nof_web.formats.read.tables.rows import MAX_ROWS
from nof_web.graph.model import Graph

_ROW = r"(?m)^[^\w\n#%/]*+\w"
# A line with two names or more.
_FULL_ROW = r"(?m)^[^\w\n#%/]*+\w++[^\w\n]++\w"
_QUOTED = re.compile(r'"[^"]*+"')
_SPARE = 25  # rows that are no edges: a title, column names, counts


def check_lines(text: str, start: str, sample: Graph) -> None:
    """`sample` is the graph of `start`, the first lines. Where they are an edge each, all lines are taken to be."""
    if '"' in start and any("\n" in cell for cell in _QUOTED.findall(start)):
        text, start = _QUOTED.sub("q", text), _QUOTED.sub("q", start)
    spare = len(re.findall(_FULL_ROW, start)) - len(sample.edges)
    if sample.edges and 0 <= spare <= _SPARE:
        if text.count("\n") >= MAX_EDGES:
            check_edges(count(_FULL_ROW, text, MAX_EDGES + spare) - spare)
        _check_names(text, start, sample)
    if text.count("\n") >= MAX_ROWS and count(_ROW, text, MAX_ROWS) > MAX_ROWS:
        raise InputError(f"the table has more than the limit of {MAX_ROWS:,} rows")


def end_columns(rows: list[list[str]], ids: set[str]) -> tuple[list[int], set[str]]:
    """The two columns that hold the vertices `ids` of these rows, if there are two, and the other texts in them."""
    columns = [{row[c] for row in rows if c < len(row)} for c in range(min(len(rows[-1]), _SPARE))]
    ends = [c for c, found in enumerate(columns) if len(found - ids) <= _SPARE and 2 * len(found & ids) > len(found)]
    names = {name for c in ends for name in columns[c]}
    return (ends, names - ids) if len(ends) == 2 and ids <= names else ([], set())


def _check_names(text: str, start: str, sample: Graph) -> None:
    """Count the names in the columns of the ends, if a delimiter gives such columns."""
    ids = {str(vertex.id) for vertex in sample.vertices}
    for delimiter in (",", "\t", ";", "|", None):
        ends, names = end_columns([_cells(line, delimiter) for line in start.split("\n")], ids)
        if ends:
            (first, second), others = ends, len(names)
            for line in split_lines(text):
                if len(row := _cells(line, delimiter)) > second and line[0] not in "#%/":
                    names.update((row[first], row[second]))
                    check_vertices(len(names) - others - 1)  # one may be the empty cell
            return


def _cells(line: str, delimiter: str | None) -> list[str]:
    return [cell.strip(' "') for cell in line.split(delimiter)]
