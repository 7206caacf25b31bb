"""The text of labels: what is shown, and how wide it is.

No font is at hand here, and every machine must lay out alike, so widths come from a table. It holds those of Helvetica,
which Arial, Arimo and Liberation Sans share. Lengths are in ems.
"""

from __future__ import annotations

import math
import re
import unicodedata

LINE_HEIGHT = 1.2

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


def _estimated_width(char: str) -> float:
    category = unicodedata.category(char)
    if category in ("Mn", "Me", "Cf"):
        return 0
    if is_ideographic(char):
        return 1
    if category == "So":
        return _SYMBOL_WIDTH
    if "\u05d0" <= char <= "\u06ff":  # Hebrew and Arabic
        return 1.05 if char in "سشصض" else 0.62
    if "\u0900" <= char <= "\u0aff":  # the scripts of northern India, in which a vowel sign is a narrow stroke
        return 0.3 if category == "Mc" else 0.78
    base = unicodedata.normalize("NFD", char)[0]
    return _WIDTHS[base] + 0.1 if base in _WIDTHS else _UNKNOWN_WIDTH
