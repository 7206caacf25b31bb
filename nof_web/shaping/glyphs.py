"""The glyphs of a line, by HarfBuzz. Each character is set in the bundled font of its script."""

from __future__ import annotations

import unicodedata
from functools import cache
from importlib.resources import files
from itertools import groupby
from typing import Any, NamedTuple

import uharfbuzz

from nof_web.shaping.bidi import in_visual_order, levels_of

_GENERAL = "Arimo"  # Latin, Greek and Cyrillic with all their accents, and symbols
_SCRIPTS = (
    "Arabic", "Hebrew", "Devanagari", "Bengali", "Gujarati", "Gurmukhi", "Kannada",
    "Malayalam", "Oriya", "Sinhala", "Tamil", "Telugu", "Thai",
)  # fmt: skip
_FONTS = (_GENERAL, *(f"NotoSans{script}" for script in _SCRIPTS))


class Glyph(NamedTuple):
    """Lengths are in ems, and y grows upward."""

    font: str
    number: int
    advance: float
    x: float = 0  # how far it is painted from its place
    y: float = 0


class Cluster(NamedTuple):
    """Characters and the glyphs that stand for them together. It has no glyph if no font has its character."""

    text: str
    glyphs: list[Glyph]


def shape(line: str) -> list[Cluster]:
    """The line's clusters from left to right."""
    fonts: list[str | None] = []
    for char in line:
        fonts.append(_font_for(char, fonts[-1] if fonts else None))
    runs, start = [], 0
    for (level, font), members in groupby(zip(levels_of(line), fonts)):
        text = line[start : (start := start + len(list(members)))]
        if font is None:
            runs.append((level, [Cluster(char, []) for char in (text[::-1] if level % 2 else text)]))
        else:
            runs.append((level, _shape_run(text, font, is_backward=level % 2 == 1)))
    return [cluster for run in in_visual_order(runs) for cluster in run]


@cache
def font_file(name: str) -> bytes:
    return (files("nof_web.shaping") / "fonts" / f"{name}.ttf").read_bytes()


@cache
def _font(name: str) -> Any:
    return uharfbuzz.Font(uharfbuzz.Face(font_file(name)))


def _font_for(char: str, previous: str | None) -> str | None:
    """A mark or a joiner stays in the font of the letter before it."""
    category = unicodedata.category(char)
    if previous and category == "Cf":
        return previous
    own = f"NotoSans{unicodedata.name(char, '').partition(' ')[0].title()}"
    first = [previous] if previous and category[0] == "M" else []
    candidates = [*first, *[own] * (own in _FONTS), *_FONTS]
    return next((name for name in candidates if _font(name).get_nominal_glyph(ord(char))), None)


def _shape_run(text: str, name: str, is_backward: bool) -> list[Cluster]:
    font, buffer = _font(name), uharfbuzz.Buffer()
    buffer.add_codepoints([ord(char) for char in text])
    buffer.direction = "rtl" if is_backward else "ltr"
    buffer.language = "und"  # and not the machine's, so that every machine gives the same glyphs
    buffer.guess_segment_properties()
    uharfbuzz.shape(font, buffer, {"kern": name != _GENERAL})  # Latin text was measured without kerning
    em = font.face.upem
    glyphs: dict[int, list[Glyph]] = {}  # by the index of the cluster's first character
    for info, place in zip(buffer.glyph_infos, buffer.glyph_positions):
        glyph = Glyph(name, info.codepoint, place.x_advance / em, place.x_offset / em, place.y_offset / em)
        glyphs.setdefault(info.cluster, []).append(glyph)
    starts = sorted(glyphs)
    ends = dict(zip(starts, [*starts[1:], len(text)]))
    return [Cluster(text[start : ends[start]], members) for start, members in glyphs.items()]
