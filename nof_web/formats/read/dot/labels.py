"""What a DOT label shows: a text with escapes, HTML, or the fields of a record."""

from __future__ import annotations

import re

from nof_web.formats.read.common.cells import Cells
from nof_web.formats.read.common.looks import Rows
from nof_web.formats.read.common.values import with_entities, without_markup
from nof_web.formats.read.dot.tokens import Html
from nof_web.formats.read.limits import check_depth

_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_FIELD_PART = re.compile(r"[{}|]|<[^<>{}|]*+>|(?>(?:\\.|[^{}|<\\])+)|.", re.DOTALL)
_HTML_FIELD_PART = re.compile(r"[{}|]|(?>(?:<[^<>]*+>|[^{}|<])+)|.", re.DOTALL)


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


def _arranged(fields: list[Rows], across: bool) -> Rows:
    """Fields below or beside each other. Beside each other they share their rows, or else each becomes one cell."""
    if not across:
        return tuple(row for rows in fields for row in rows)
    if len({len(rows) for rows in fields}) == 1:
        return tuple(tuple(cell for row in level for cell in row) for level in zip(*fields))
    return (tuple("\n".join(" ".join(row).strip() for row in rows).strip() for rows in fields),)
