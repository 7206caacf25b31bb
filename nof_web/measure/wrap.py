"""Wrapping text towards a box of comfortable shape. Lengths are in ems.

A line is wrapped at spaces. Only a word that is too wide for any such box, a path or an identifier say, is also wrapped
at its punctuation. Lines that the author has broken stay as they are, unless they are very long.
"""

from __future__ import annotations

import math
import re
import unicodedata
from itertools import pairwise

from nof_web.measure.text import LINE_HEIGHT, is_ideographic, text_width

COMFORTABLE = 11.0  # a line this short is never wrapped

_ASPECT = 3.5  # width per height that a long text is wrapped towards
_AUTHORS_LINE = 24.0  # in a text of several lines, one this short stays whole
_LONG_WORD = 16.0  # a longer word is wrapped at its punctuation
_NO_WORD = 60.0  # a longer run of letters is data, or a script without spaces, and is wrapped anywhere
_NEVER_FIRST = " ,.;:!?)]、。，．：；！？）」』】ー々ゃゅょっャュョッァィゥェォ"
_NEVER_LAST = "([（「『【"
_AFTER_PUNCTUATION = re.compile(r"(?<=\w\w)(?:[-/\\_,;:|&=+>)\]]+(?=[^\W_])|\.(?=[^\W\d_])|(?=[(\[<]\w))")


def wrapped(lines: tuple[str, ...], comfortable: float = COMFORTABLE, aspect: float = _ASPECT) -> tuple[str, ...]:
    """The lines as they are set.

    >>> wrapped(("Send the invoice to the customer",))
    ('Send the invoice', 'to the customer')
    """
    widths = [text_width(line) for line in lines]
    limit = max(comfortable, math.sqrt(math.fsum(widths) * LINE_HEIGHT * aspect))
    whole = max(limit, _AUTHORS_LINE) if len(lines) > 1 else limit
    if len(lines) > 1:
        limit = max(limit, _LONG_WORD, *(width for width in widths if width <= whole))
    rows: list[str] = []
    for line, width in zip(lines, widths):
        rows += [line] if width <= whole else _balanced([(word, text_width(word)) for word in _words(line)], limit)
    return tuple(rows)


def _words(line: str) -> list[str]:
    """The line cut wherever it may be wrapped. A word keeps the space after it."""
    words = _cut(line, [i for i in range(1, len(line)) if _may_break(line[i - 1], line[i])])
    words = [part for word in words for part in (_at_punctuation(word) if text_width(word) > _LONG_WORD else [word])]
    return [part for word in words for part in (_clusters(word) if text_width(word) > _NO_WORD else [word])]


def _cut(text: str, cuts: list[int]) -> list[str]:
    return [text[start:end] for start, end in pairwise([0, *cuts, len(text)]) if start < end]


def _may_break(before: str, after: str) -> bool:
    if after in _NEVER_FIRST or before in _NEVER_LAST:
        return False
    return (before == " " or is_ideographic(before) or is_ideographic(after)) and not _is_attached(before, after)


def _is_attached(before: str, after: str) -> bool:
    return before == "\u200d" or unicodedata.category(after) in ("Mn", "Mc", "Me", "Cf")


def _at_punctuation(word: str) -> list[str]:
    return _cut(word, [found.end() for found in _AFTER_PUNCTUATION.finditer(word)])


def _clusters(word: str) -> list[str]:
    return _cut(word, [i for i in range(1, len(word)) if not _is_attached(word[i - 1], word[i])])


def _balanced(words: list[tuple[str, float]], limit: float) -> list[str]:
    """As few rows as the limit allows, of about equal width."""
    low = max(width for _, width in words)
    limit = max(limit, low)
    rows = _filled(words, limit)
    for _ in range(6 if len(rows) > 1 else 0):
        middle = (low + limit) / 2
        tighter = _filled(words, middle)
        if len(tighter) > len(rows):
            low = middle
        else:
            rows, limit = tighter, middle
    return rows


def _filled(words: list[tuple[str, float]], limit: float) -> list[str]:
    rows, used, space = [""], 0.0, text_width(" ")
    for word, width in words:
        if used and used + width - space * word.endswith(" ") > limit:
            rows.append("")
            used = 0
        rows[-1] += word
        used += width
    return [row.rstrip(" ") for row in rows]
