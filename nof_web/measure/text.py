"""The text of labels: what is shown, how wide it is, and where it may be wrapped.

No font is at hand here, and every machine must lay out alike, so widths come from a table. It holds those of Helvetica,
which Arial, Arimo and Liberation Sans share. Lengths are in ems.
"""

from __future__ import annotations

import math
import re
import unicodedata
from itertools import pairwise

LINE_HEIGHT = 1.2

_UNWRAPPED = 4.5  # a line this short is never wrapped
_COMFORTABLE = 11.0  # a line this long is always wrapped, if it can be
_LONGEST_WORD = 16.0  # a longer word is broken anywhere
_UNKNOWN_WIDTH = 0.9  # generous for most scripts
_SYMBOL_WIDTH = 1.3  # emoji are wider than they are high

_BY_HUNDREDTHS = {
    20: "'",
    22: "ijlįĵĺļłſΐίιϊіј‘’‚",
    26: "|¦",
    28: " !,./:;I[\\]ftÌÍÎÏìíîïĨĩĪīĬĭĮİıţŧ·ΙΪІЇї",
    30: "ľ",
    34: "()-`r{}¡¨²³´·¸¹ŀŕŗř“”„",
    36: '"ºгѓ•',
    38: "*ªťΊ",
    40: "°τ",
    42: "ґ",
    44: "ĳέεζξкќ",
    46: "^зт",
    48: "ςҐ",
    50: "JcksvxyzçýÿćĉċčĴķĸśŝşšŷźżžγκλνЈсухѕў",
    52: "χчьэє",
    54: "±¶÷ΰυϋύЃГвпя≤≥≠",
    56: "#$0123456789?L_abdeghnopqu¢£¤¥§«¯»àáâãäåèéêëðñòóôõöùúûüþāăąđ"
    "ēĕėęěĝğġģĥħĹĻĽĿŁńņňŋōŏőũūŭůűųΓήδηθορόаеийнорѐёђћѝџ–€",
    58: "+<=>~¬µ×άαβμЌКбдлц−",
    60: "ŉЗ",
    62: "FTZ¿ßøďŢŤŦŹŻŽΖΣΤσТъ",
    64: "ΞφЎУ",
    66: "&ABEKPSVXYÀÁÂÃÄÅÈÉÊËÝÞĀĂĄĒĔĖĘĚĶŚŜŞŠŶŸΆΑΒΔΕΚΛΡΥΧΫЀЁЅАБВЕЛРХЧЬж",
    68: "πДм",
    72: "CDHNRUwÇÐÑÙÚÛÜĆĈĊČĎĐĤĦŃŅŇŊŔŖŘŨŪŬŮŰŲŵΗΝΠψЄЍЏИЙНПСЭЯы∞",
    74: "©®ĲΩЦ",
    76: "ΏФю",
    78: "GOQÒÓÔÕÖØĜĞĠĢŌŎŐΈΌΘΟωώО",
    80: "ΦЪш",
    82: "фщњ",
    84: "Mm¼½¾ΉΜΨМ�",
    86: "ΎЂЋ",
    88: "%æЫ",
    90: "љ",
    92: "ЖШ",
    94: "WœŴЩ",
    100: "ÆŒ—…™←→↔",
    102: "@ЊЮ",
    106: "Љ",
}
_WIDTHS = {char: width / 100 for width, chars in _BY_HUNDREDTHS.items() for char in chars}
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_LINE_BREAK = re.compile("\r\n|[\n\r\u2028\u2029]")
_NEVER_FIRST = " ,.;:!?)]、。，．：；！？）」』】ー々ゃゅょっャュョッァィゥェォ"
_NEVER_LAST = "([（「『【"


def printable(text: str) -> str:
    r"""One line as it is shown: single spaces, and an escape for each control character.

    >>> print(printable(" a\t b\a"))
    a b\x07
    """
    text = re.sub("[ \t\n\r\u00a0]+", " ", text).strip(" ").replace("\u00ad", "")
    return unicodedata.normalize("NFC", _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text))


def lines_of(text: str) -> tuple[str, ...]:
    """The lines that the text itself asks for. There is none if it is blank."""
    if text.isascii() and text.isalnum():
        return (text,)
    shown = "\n".join(map(printable, _LINE_BREAK.split(text))).strip("\n")
    return tuple(shown.split("\n")) if shown else ()


def text_width(line: str) -> float:
    return math.fsum(_WIDTHS.get(char) or _estimated_width(char) for char in line)


def has_known_width(line: str) -> bool:
    """Whether `text_width` is exact, and no estimate from above."""
    return all(char in _WIDTHS or is_ideographic(char) for char in line)


def is_ideographic(char: str) -> bool:
    """Whether it is one of the square characters of Chinese, Japanese and Korean."""
    return char >= "\u2e80" and unicodedata.east_asian_width(char) in "WF" and not "\U0001f000" <= char < "\U00020000"


def wrappings(lines: tuple[str, ...]) -> list[tuple[str, ...]]:
    """Up to three ways to set the lines, each clearly narrower than the one before.

    >>> wrappings(("Frankfurt am Main",))
    [('Frankfurt am Main',), ('Frankfurt', 'am Main')]
    """
    width = max(map(text_width, lines))
    if width <= _UNWRAPPED:
        return [lines]
    words = [[(word, text_width(word)) for word in _words(line)] for line in lines]
    limit = max(_COMFORTABLE, 2 * math.sqrt(width))
    found: list[tuple[str, ...]] = []
    width = math.inf
    for _ in range(3):
        wrapped = tuple(row for line in words for row in _balanced(line, limit))
        narrower = max(map(text_width, wrapped))
        if narrower > 0.85 * width:
            break
        found.append(wrapped)
        width, limit = narrower, max(_UNWRAPPED, 0.8 * narrower)
    return found


def _estimated_width(char: str) -> float:
    category = unicodedata.category(char)
    if category in ("Mn", "Me", "Cf"):
        return 0
    if is_ideographic(char):
        return 1
    if category == "So":
        return _SYMBOL_WIDTH
    base = unicodedata.normalize("NFD", char)[0]
    return _WIDTHS[base] + 0.1 if base in _WIDTHS else _UNKNOWN_WIDTH


def _words(line: str) -> list[str]:
    """The line cut wherever it may be wrapped. A word keeps the space after it."""
    words, start = [], 0
    for i in range(1, len(line) + 1):
        if i == len(line) or _may_break(line[i - 1], line[i], i - start):
            word, start = line[start:i], i
            words += [word] if text_width(word) <= _LONGEST_WORD else _clusters(word)
    return words


def _may_break(before: str, after: str, word_length: int) -> bool:
    if after in _NEVER_FIRST or before in _NEVER_LAST or _is_attached(before, after):
        return False
    return before == " " or (before in "-/_" and word_length > 3) or is_ideographic(before) or is_ideographic(after)


def _is_attached(before: str, after: str) -> bool:
    return before == "\u200d" or unicodedata.category(after) in ("Mn", "Mc", "Me", "Cf")


def _clusters(word: str) -> list[str]:
    cuts = [0, *(i for i in range(1, len(word)) if not _is_attached(word[i - 1], word[i])), len(word)]
    return [word[start:end] for start, end in pairwise(cuts)]


def _balanced(words: list[tuple[str, float]], limit: float) -> list[str]:
    """As few rows as the limit allows, of about equal width."""
    rows = _filled(words, limit)
    low = 0.0
    for _ in range(6 if len(rows) > 1 else 0):
        middle = (low + limit) / 2
        tighter = _filled(words, middle)
        if len(tighter) > len(rows):
            low = middle
        else:
            rows, limit = tighter, middle
    return rows


def _filled(words: list[tuple[str, float]], limit: float) -> list[str]:
    rows, used = [""], 0.0
    for word, width in words:
        if used and used + width - _WIDTHS[" "] * word.endswith(" ") > limit:
            rows.append("")
            used = 0
        rows[-1] += word
        used += width
    return [row.rstrip(" ") for row in rows]
