"""The cells of a table in an HTML label."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from nof_web.formats.read.common.looks import Rows, text_of_rows
from nof_web.formats.read.common.values import without_comments, without_markup
from nof_web.formats.read.limits import check_depth

_TABLE_TAG = re.compile(r"<(/?)(table|tr|t[dh])\b([^<>]*+)>", re.IGNORECASE)


@dataclass
class Cells:
    """The cells of a record or a table, and the text of each one that has a port."""

    rows: Rows = ()
    ports: dict[str, str] = field(default_factory=dict)
    fill: str = ""


def html_label(markup: str) -> tuple[str, Rows]:
    """The text that HTML shows, and its cells if all of it stands in a table of several, or between rules."""
    text, rows = without_markup(markup), table_cells(markup).rows
    if not rows and len(parts := re.split(r"<hr\b[^<>]*+>", markup, flags=re.IGNORECASE)) > 1:
        rows = tuple((cell,) for part in parts if (cell := without_markup(part)))
    whole = "".join(text_of_rows(rows).split()) == "".join(text.split())
    return (text_of_rows(rows), rows) if whole and sum(map(len, rows)) > 1 else (text, ())


def table_cells(label: str) -> Cells:
    """The cells of the outermost table in HTML. A table inside a cell is that cell's text."""
    cells, markup = Cells(), without_comments(label)
    rows: list[list[str]] = []
    starts: list[tuple[int, str]] = []  # of each open cell: where its content starts, and its port
    for tag in _TABLE_TAG.finditer(markup):
        closes, name = bool(tag[1]), tag[2].lower()
        if name == "table" and not closes and not rows:
            cells.fill = _attribute(tag[3], "bgcolor")
        elif name == "tr" and not closes and not starts:
            rows.append([])
        elif name in ("td", "th") and not closes and not tag[3].endswith("/"):
            starts.append((tag.end(), _attribute(tag[3], "port")))
            check_depth(len(starts), 0)
        elif name in ("td", "th") and closes and starts and rows:
            start, port = starts.pop()
            cells.ports[port] = without_markup(markup[start : tag.start()])
            if not starts:
                rows[-1].append(cells.ports[port])
    cells.rows = tuple(tuple(row) for row in rows if any(row))
    return cells


def _attribute(attributes: str, name: str) -> str:
    found = re.search(rf"""\b{name}\s*+=\s*+(?:"([^"]*+)"|'([^']*+)')""", attributes, re.IGNORECASE)
    return (found[1] or found[2] or "") if found else ""
