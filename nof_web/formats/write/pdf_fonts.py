"""The fonts of a PDF.

Common Latin, Greek and Cyrillic letters are set one by one, in the bundled font. Chinese, Japanese and Korean text is
set in the standard fonts that PDF viewers supply. A line with any other character goes to `nof_web.shaping`, which is
slow to load and has more fonts. All but the standard fonts are embedded. A character that none has is refused, as it
would not show.
"""

from __future__ import annotations

import unicodedata
import zlib
from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from nof_web.errors import InputError
from nof_web.formats.write.pdf_file import PdfFile, utf16_hex
from nof_web.formats.write.scene import numbers
from nof_web.formats.write.truetype import Font, bundled_font
from nof_web.measure.text import is_ideographic

_EMBEDDED = "Embedded"
_METRICS = "/Flags 4/FontBBox[-200 -300 1200 1000]/ItalicAngle 0/Ascent 905/Descent -212/CapHeight 716/StemV 80"


class _StandardFont(NamedTuple):
    name: str
    encoding: str
    supplement: int
    codec: str  # the legacy character set that it covers


_STANDARD = {
    "Japan1": _StandardFont("HeiseiKakuGo-W5", "UniJIS-UCS2-H", 2, "cp932"),
    "GB1": _StandardFont("STSong-Light", "UniGB-UCS2-H", 2, "gbk"),
    "Korea1": _StandardFont("HYGoThic-Medium", "UniKS-UCS2-H", 1, "cp949"),
}


class Fonts:
    def __init__(self, lines: Iterable[str]) -> None:
        self._embedded = {_EMBEDDED: bundled_font()}
        self._meanings: dict[str, dict[int, str]] = defaultdict(dict)  # per embedded font, the text of each glyph used
        self._standard: dict[str, None] = {}
        distinct = list(dict.fromkeys(lines))
        foreign = {char for line in distinct for char in _visible(line) if char not in bundled_font().glyphs}
        # One standard font for all, if there is one, so that the characters match in style.
        self._ranked = sorted(_STANDARD, key=lambda key: -sum(_covers(key, char) for char in foreign))
        self._lines = {line: self._set(line) for line in distinct}

    def width(self, line: str) -> float:
        """In ems."""
        return self._lines[line][0]

    def show(self, line: str) -> str:
        """The operators that set the line, for a text matrix in which an em has length 1."""
        return self._lines[line][1]

    def add_to(self, file: PdfFile) -> str:
        """Write the fonts that are used, and return their resource entries."""
        embedded = (f"/{key} {_embed(file, key, self._embedded[key], used)}" for key, used in self._meanings.items())
        return "".join([*embedded, *(f"/{key} {_name(file, key)}" for key in self._standard)])

    def _set(self, line: str) -> tuple[float, str]:
        """The width of the line, and its operators."""
        chars = _visible(line)
        if not all(char in bundled_font().glyphs or is_ideographic(char) for char in chars):
            return self._set_shaped(line)
        glyphs = [self._plain_glyph(char, line) for char in chars]
        runs = (
            f"/{key} 1 Tf<{''.join(f'{code:04x}' for _, code, _ in run)}>Tj"
            for key, run in groupby(glyphs, lambda glyph: glyph[0])
        )
        return sum(width for _, _, width in glyphs), " ".join(runs)

    def _plain_glyph(self, char: str, line: str) -> tuple[str, int, float]:
        """The font, the code and the width of a character that needs no shaping."""
        if (glyph := bundled_font().glyphs.get(char)) is not None:
            self._meanings[_EMBEDDED][glyph] = char
            return _EMBEDDED, glyph, bundled_font().width(glyph)
        for key in self._ranked:
            if _covers(key, char):
                self._standard[key] = None
                return key, ord(char), 1
        raise InputError(
            f"PDF export has no font for U+{ord(char):04X} in the label {line[:40]!r};"
            " export SVG, which a browser can print to PDF, or leave the labels out"
        )

    def _set_shaped(self, line: str) -> tuple[float, str]:
        """Each glyph is moved to its place, and each cluster says which text it stands for."""
        from nof_web.shaping.glyphs import Glyph, font_file, shape

        operators, pen, last_x, last_y = [], 0.0, 0.0, 0.0
        for text, shaped in shape(line):
            for glyph in shaped:
                if glyph.font not in self._embedded:
                    self._embedded[glyph.font] = Font(font_file(glyph.font))
                self._meanings[glyph.font].setdefault(glyph.number, text)
            operators.append(f"/Span<</ActualText<feff{utf16_hex(text)}>>>BDC")
            for glyph in shaped or [Glyph(*self._plain_glyph(char, line)) for char in _visible(text)]:
                x, y = round(pen + glyph.x, 3), round(glyph.y, 3)
                operators.append(
                    f"{numbers(x - last_x, y - last_y, digits=3)} Td/{glyph.font} 1 Tf<{glyph.number:04x}>Tj"
                )
                pen, last_x, last_y = pen + glyph.advance, x, y
            operators.append("EMC")
        return pen, " ".join(operators)


def _embed(file: PdfFile, key: str, font: Font, used: dict[int, str]) -> str:
    program = font.subset(used)
    tag = "".join(chr(ord("A") + int(digit, 16)) for digit in f"{zlib.crc32(program):08x}"[:6])
    name = f"{tag}+{'Arimo' if key == _EMBEDDED else key}"
    widths = "".join(f"{glyph}[{round(1000 * font.width(glyph))}]" for glyph in used)
    outlines = file.add_stream(program, f"/Length1 {len(program)}")
    descriptor = file.add(f"/Type/FontDescriptor/FontName/{name}{_METRICS}/FontFile2 {outlines}")
    glyphs = file.add(
        f"/Type/Font/Subtype/CIDFontType2/BaseFont/{name}{_collection('Identity', 0)}"
        f"/FontDescriptor {descriptor}/CIDToGIDMap/Identity/W[{widths}]"
    )
    meanings = file.add_stream(_unicode_map(used))
    return file.add(
        f"/Type/Font/Subtype/Type0/BaseFont/{name}/Encoding/Identity-H/DescendantFonts[{glyphs}]/ToUnicode {meanings}"
    )


def _name(file: PdfFile, key: str) -> str:
    """Write a font that is only named."""
    name, encoding, supplement, _ = _STANDARD[key]
    descriptor = file.add(f"/Type/FontDescriptor/FontName/{name}{_METRICS}")
    font = file.add(
        f"/Type/Font/Subtype/CIDFontType0/BaseFont/{name}{_collection(key, supplement)}/FontDescriptor {descriptor}"
    )
    return file.add(f"/Type/Font/Subtype/Type0/BaseFont/{name}/Encoding/{encoding}/DescendantFonts[{font}]")


def _collection(ordering: str, supplement: int) -> str:
    return f"/CIDSystemInfo<</Registry(Adobe)/Ordering({ordering})/Supplement {supplement}>>"


def _unicode_map(used: dict[int, str]) -> bytes:
    """What lets a viewer search and copy the text."""
    pairs = [f"<{glyph:04x}> <{utf16_hex(char)}>" for glyph, char in used.items()]
    blocks = [pairs[start : start + 100] for start in range(0, len(pairs), 100)]
    lines = [
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
        f"{_collection('UCS', 0)} def /CMapName /Adobe-Identity-UCS def /CMapType 2 def",
        "1 begincodespacerange <0000> <ffff> endcodespacerange",
        *(line for block in blocks for line in (f"{len(block)} beginbfchar", *block, "endbfchar")),
        "endcmap CMapName currentdict /CMap defineresource pop end end",
    ]
    return "\n".join(lines).encode()


def _visible(line: str) -> str:
    """The line without joiners, direction marks and variation selectors, which have no shape."""
    return "".join(char for char in line if unicodedata.category(char) != "Cf" and not "\ufe00" <= char <= "\ufe0f")


def _covers(key: str, char: str) -> bool:
    return unicodedata.category(char) != "Co" and bool(char.encode(_STANDARD[key].codec, "ignore"))
