"""Finds the legacy code page of a text that is not UTF-8, or asks for it.

A code page fits if it turns the bytes into words that a language written in it could have. Western European text is
by far the most common, so it is taken whenever it fits. Any other page must be the only one that fits. Detectors that
go by statistics need more text than the few names in a graph file: charset-normalizer misread three of eight short
edge lists, and cannot say that it is unsure.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from itertools import pairwise

from nof_web.formats.read.hints import AmbiguousError
from nof_web.formats.read.wording import quoted

_SAMPLE = 20_000  # bytes, from the first line that is not ASCII
_PUNCTUATION = re.compile("^[‘‚“„«»‹•·°€£¥§©±×¿¡½№µ]|[’‘“”«»›•°€®™©²³º،؛]$")
_WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")
_STRAY = re.compile("[\udc80-\udcff]+")

_WESTERN = ("àâäæçéèêëîïôöœßùûü", "áéíñóúü", "áàâãçéêíóôõú", "àèéìòùíóúç", "åäöé", "æøåé", "šžäöõü")
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ")


def decode_legacy(data: bytes, notes: list[str]) -> str:
    escaped = data.decode("utf-8", "surrogateescape")
    strays = _STRAY.findall(escaped)
    sound = len(escaped) - len(escaped.encode("ascii", "ignore")) - len(strays)
    if sound >= len(strays) and all(len(stray) == 1 for stray in strays):
        notes.append("The file is UTF-8 but for a few bytes, which were read as cp1252.")
        return _STRAY.sub(lambda stray: bytes([ord(stray[0]) & 0xFF]).decode("cp1252", "replace"), escaped)
    start = re.search(rb"[\x80-\xff]|\Z", data)
    first = start.start() if start else 0
    readable = [page for page in _PAGES if _decodes(data, page)]
    samples = {page: data[max(0, first - 20) : first + _SAMPLE].decode(page, "ignore") for page in readable}
    fitting = _fitting({page: _foreign_words(sample) for page, sample in samples.items()})
    if "cp1252" in fitting or len({samples[page] for page in fitting}) == 1:
        notes.append(f"The file is not UTF-8, and was read as {fitting[0]}; --encoding sets another code page.")
        return data.decode(fitting[0])
    choices = fitting or readable
    word = quoted(next(iter(_foreign_words(samples[choices[0]])), ""))
    line = len(data[: first + 1].splitlines())
    cause = f"line {line}: the text is not UTF-8, and its encoding is unclear ({choices[0]} gives {word})"
    raise AmbiguousError(cause, "encoding", choices)


def _fitting(words: dict[str, list[str]]) -> list[str]:
    """The code pages whose words are the most plausible, if they are plausible at all."""
    if words.get("cp1252") == []:  # there is nothing but punctuation
        return ["cp1252"]
    shares = {page: _PAGES[page](words[page]) for page in words if words[page]}
    best = max([0.9, *shares.values()])
    pages = [page for page, share in shares.items() if share == best]
    # Korean lies within the everyday Chinese characters, and those within Big5's, but not for long by chance.
    if pages and set(pages) <= {"cp949", "gbk", "cp950"} and len(set("".join(words[pages[0]]))) >= 10:
        return pages[:1]
    return [page for page in pages if page != "cp1257"] or pages  # the rarest, and it fits much Czech and Polish


def _decodes(data: bytes, page: str) -> bool:
    try:
        data.decode(page)
    except UnicodeDecodeError:
        return False
    return True


def _foreign_words(text: str) -> list[str]:
    """The words with a character beyond ASCII, without the punctuation at their ends."""
    text = re.sub("[\xa0–—…]|’(?=s\\b)|(?<=\\b[dlDLO])’", " ", text)
    words = (_PUNCTUATION.sub("", word) for word in _WORD.findall(text))
    return [word for word in words if not word.isascii()]


def _well_cased(word: str) -> bool:
    return not any(a.islower() and b.isupper() and not b.isascii() for a, b in pairwise(word))


def _latin(alphabets: tuple[str, ...], words: list[str]) -> float:
    """The share of the words that have the accents of one language, and plain letters too unless they are short."""
    plausible = 0
    for word in words:
        accented = [letter for letter in word.replace("İ", "I").lower() if not letter.isascii()]
        if _well_cased(word) and not len(accented) == len(word) > 2:
            plausible += any(set(accented) <= set(alphabet) for alphabet in alphabets)
    return plausible / len(words) if re.search("[A-Za-z]", "".join(words)) else 0


def _alphabetic(common: str, words: list[str]) -> bool:
    """No word mixes scripts, and the most common letters of the script make up most of the text."""
    letters = "".join(words).lower()
    if len(letters) < 3 or not letters.isalpha() or re.search("[a-z]", letters) or not all(map(_well_cased, words)):
        return False
    return sum(letter in common for letter in letters) >= 0.6 * len(letters)


def _ideographic(page: str, everyday: tuple[range, ...], words: list[str]) -> bool:
    """Nearly all characters lie in the `everyday` parts of the page, and most stand beside another."""
    runs = re.findall("[^A-Za-z]+", "a".join(words))
    codes = [int.from_bytes(character.encode(page, "replace")) for character in "".join(runs)]
    usual = sum(any(code in part for part in everyday) for code in codes)
    return usual >= 0.9 * len(codes) and len(codes) >= 1.5 * len(runs) > 0


_PAGES: dict[str, Callable[[list[str]], float]] = {
    "cp1252": partial(_latin, _WESTERN),
    "cp1250": partial(_latin, _CENTRAL),
    "cp1254": partial(_latin, ("çğıöşüâ",)),
    "cp1257": partial(_latin, ("ąčęėįšųūž", "āčēģīķļņšūž")),
    "cp1251": partial(_alphabetic, "оеаинтсрвлкмі"),
    "cp1253": partial(_alphabetic, "αάοόιίεέτσςνηήρκλ"),
    "cp1255": partial(_alphabetic, "יוהלארתבמשנם"),
    "cp1256": partial(_alphabetic, "اليمونرتبةدع"),
    "cp932": partial(_ideographic, "cp932", (range(0x8140, 0x8397), range(0x889F, 0x9873))),
    "cp949": partial(_ideographic, "cp949", (range(0xA1A1, 0xA2A0), range(0xB0A1, 0xC8FF))),
    "gbk": partial(_ideographic, "gbk", (range(0xA1A1, 0xA4A0), range(0xB0A1, 0xD7FA))),
    "cp950": partial(_ideographic, "cp950", (range(0xA140, 0xC67F),)),
    "koi8-r": partial(_alphabetic, "оеаинтсрвлкм"),
    "cp866": partial(_alphabetic, "оеаинтсрвлкм"),
    "cp850": partial(_latin, _WESTERN),
    "mac-roman": partial(_latin, _WESTERN),
}
