"""Numbers, truth values and markup as files spell them."""

from __future__ import annotations

import re
from unicodedata import normalize

from nof_web.formats.read.wording import error_at, quoted
from nof_web.graph.model import Position

_NUMBER = re.compile(r"[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?", re.ASCII)
_ACCOUNTING_MINUS = re.compile(r"\(([\d.,]+)\)|([\d.,]+)-")
_LARGEST = 1e100  # so that products of coordinates stay finite
_LINE_BREAK = re.compile(r"<(?:[bh]r|div|p)\b[^<>]*+>|</(?:tr|p|div|li|h\d)>", re.IGNORECASE)
_CELL_END = re.compile(r"</t[dh]>", re.IGNORECASE)
_TAG = re.compile(r"</?[A-Za-z][^<>]*+>")


def number(value: object) -> float | None:
    """The finite number that a value spells, with a decimal point or a decimal comma, or None."""
    if isinstance(value, str):
        text = (value if value.isascii() else normalize("NFKC", value).replace("−", "-")).strip()
        value = float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else None
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < _LARGEST:
        return float(value)
    return None


def is_count(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) <= 18


def count(text: str, line: int, what: str) -> int:
    if not is_count(text):
        raise error_at(line, f"{what} must be a whole number, not {quoted(text)}")
    return int(text)


def index_from_one(text: str, size: int, line: int) -> int:
    """The index from 0 of a vertex, a row or a column that the file counts from 1."""
    if not is_count(text) or not 1 <= int(text) <= size:
        raise error_at(line, f"expected a number from 1 to {size}, found {quoted(text)}")
    return int(text) - 1


def point(x: object, y: object, *, y_up: bool = False) -> Position | None:
    """A position with y growing downward, or None unless both coordinates are numbers."""
    x, y = _coordinate(x), _coordinate(y)
    if x is None or y is None:
        return None
    return (x, 0.0 - y if y_up else y)


def _coordinate(value: object) -> float | None:
    """Spreadsheets may also write -4 as (4) or 4-."""
    if isinstance(value, str) and (negative := _ACCOUNTING_MINUS.fullmatch(value.strip())):
        return number("-" + (negative[1] or negative[2]))
    return number(value)


def truth(value: object) -> bool:
    return str(value).strip().lower() in ("true", "1", "1.0", "yes", "directed")


def with_entities(text: str) -> str:
    """A text with "&amp;", "&#233;" and their like spelled out. Unlike in HTML, the semicolon is needed."""
    if "&" not in text:
        return text

    from html import unescape

    return re.sub(r"&#?\w{1,8};", lambda entity: unescape(entity[0]), text)


def without_comments(markup: str) -> str:
    return re.sub(r"<!--.*?(?:-->|\Z)", "", markup, flags=re.DOTALL) if "<!--" in markup else markup


def without_markup(markup: str) -> str:
    """The text that a label in HTML shows."""
    text = _CELL_END.sub(" ", _LINE_BREAK.sub("\n", " ".join(without_comments(markup).split())))
    lines = (" ".join(line.split()) for line in with_entities(_TAG.sub("", text)).split("\n"))
    return "\n".join(filter(None, lines))
