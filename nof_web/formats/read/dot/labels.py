"""What a DOT label shows: a text with escapes, the fields of a record, or HTML with tables."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from nof_web.formats.read.common.looks import Rows
from nof_web.formats.read.common.values import with_entities, without_comments, without_markup
from nof_web.formats.read.dot.tokens import Html
from nof_web.formats.read.limits import check_depth

_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_FIELD_PART = re.compile(r"[{}|]|<[^<>{}|]*+>|(?>(?:\\.|[^{}|<\\])+)|.", re.DOTALL)
_HTML_FIELD_PART = re.compile(r"[{}|]|(?>(?:<[^<>]*+>|[^{}|<])+)|.", re.DOTALL)
_TABLE_TAG = re.compile(r"<(/?)(table|tr|td)\b([^<>]*+)>", re.IGNORECASE)


@dataclass
class Cells:
    """The cells of a record or a table, and the text of each one that has a port."""

    rows: Rows = ()
    ports: dict[str, str] = field(default_factory=dict)
    fill: str = ""


def text_of(label: str, names: dict[str, str]) -> str:
    """A label with its escapes filled in: first the `names` of what it labels, which may hold line breaks in turn."""
    if isinstance(label, Html):
        return without_markup(label)
    if "\\" in label:
        label = _ESCAPE.sub(lambda escape: names.get(escape[1], escape[0]), label)
        label = _ESCAPE.sub(lambda escape: "\n" if escape[1] in "nlr" else escape[1], label)
    return "\n".join(line.strip() for line in with_entities(label).split("\n")).strip()


def record_cells(label: str, names: dict[str, str], across: bool) -> Cells:
    """The fields of a record stand side by side if `across`, and each pair of braces turns them the other way."""
    cells, is_html = Cells(), isinstance(label, Html)
    open_lists: list[list[Rows]] = [[]]
    text, port = "", ""
    inner: Rows = ()
    for part in [*(_HTML_FIELD_PART if is_html else _FIELD_PART).findall(label), "|"]:
        if part == "{":
            open_lists.append([])
            check_depth(len(open_lists), 0)
        elif part == "|" or (part == "}" and len(open_lists) > 1):
            shown = text_of(Html(text) if is_html else re.sub(" +", " ", text), names)
            open_lists[-1].append(inner or ((shown,),))
            cells.ports[port], text, port, inner = shown, "", "", ()
            if part == "}":
                inner = _arranged(open_lists.pop(), across == (len(open_lists) % 2 == 0))
        elif part[0] == "<" and part[-1] == ">" and not is_html:
            port = part[1:-1].strip()
        else:
            text += part
    cells.rows = _arranged([rows for fields in open_lists for rows in fields], across)
    return cells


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
        elif name == "td" and not closes and not tag[3].endswith("/"):
            starts.append((tag.end(), _attribute(tag[3], "port")))
            check_depth(len(starts), 0)
        elif name == "td" and closes and starts and rows:
            start, port = starts.pop()
            cells.ports[port] = without_markup(markup[start : tag.start()])
            if not starts:
                rows[-1].append(cells.ports[port])
    cells.rows = tuple(tuple(row) for row in rows if any(row))
    return cells


def _attribute(attributes: str, name: str) -> str:
    found = re.search(rf"""\b{name}\s*+=\s*+(?:"([^"]*+)"|'([^']*+)')""", attributes, re.IGNORECASE)
    return (found[1] or found[2] or "") if found else ""


def _arranged(fields: list[Rows], across: bool) -> Rows:
    """Fields below or beside each other. Beside each other they share their rows, or else each becomes one cell."""
    if not across:
        return tuple(row for rows in fields for row in rows)
    if len({len(rows) for rows in fields}) == 1:
        return tuple(tuple(cell for row in level for cell in row) for level in zip(*fields))
    return (tuple("\n".join(" ".join(row).strip() for row in rows).strip() for rows in fields),)
