"""Just enough of TrueType to embed a bundled font in a PDF: its characters, their widths, and subsets."""

from __future__ import annotations

import struct
from collections.abc import Iterable
from functools import cache, cached_property
from itertools import accumulate, pairwise

_EMBEDDED_TABLES = (b"glyf", b"head", b"hhea", b"hmtx", b"loca", b"maxp")


class Font:
    """A font with TrueType outlines."""

    def __init__(self, data: bytes) -> None:
        (count,) = _shorts(data, 4, 1)
        records = struct.iter_unpack(">4sIII", data[12 : 12 + 16 * count])
        self._tables = {tag: data[start : start + size] for tag, _, start, size in records}
        # Offsets of glyphs are stored either as four bytes, or halved as two.
        self._offset, self._step = (">I", 1) if _shorts(self._tables[b"head"], 50, 1)[0] else (">H", 2)
        offsets = [self._step * offset for (offset,) in struct.iter_unpack(self._offset, self._tables[b"loca"])]
        self._outlines = [self._tables[b"glyf"][start:end] for start, end in pairwise(offsets)]

    def width(self, glyph: int) -> float:
        """In ems."""
        (listed,), (em,) = _shorts(self._tables[b"hhea"], 34, 1), _shorts(self._tables[b"head"], 18, 1)
        return _shorts(self._tables[b"hmtx"], 4 * min(glyph, listed - 1), 1)[0] / em

    def subset(self, glyphs: Iterable[int]) -> bytes:
        """The font file with all other glyphs left empty, so that each keeps its number."""
        needed = [0, *glyphs]
        for glyph in needed:
            needed += _components(self._outlines[glyph])
        kept = set(needed)
        outlines = [outline if glyph in kept else b"" for glyph, outline in enumerate(self._outlines)]
        offsets = accumulate((len(outline) // self._step for outline in outlines), initial=0)
        locations = b"".join(struct.pack(self._offset, offset) for offset in offsets)
        tables = self._tables | {b"glyf": b"".join(outlines), b"loca": locations}
        directory, body = struct.pack(">IHHHH", 0x10000, len(_EMBEDDED_TABLES), 64, 2, 32), b""
        for tag in _EMBEDDED_TABLES:
            padded = tables[tag] + bytes(-len(tables[tag]) % 4)
            checksum = sum(struct.unpack(f">{len(padded) // 4}I", padded)) % 2**32
            directory += struct.pack(
                ">4sIII", tag, checksum, 12 + 16 * len(_EMBEDDED_TABLES) + len(body), len(tables[tag])
            )
            body += padded
        return directory + body

    @cached_property
    def glyphs(self) -> dict[str, int]:
        """The glyph of each character. The first character map of the font must have format 4."""
        table = self._tables[b"cmap"][_shorts(self._tables[b"cmap"], 10, 1)[0] :]
        count = _shorts(table, 6, 1)[0] // 2
        ends = _shorts(table, 14, count)
        starts, shifts, jumps = (_shorts(table, 16 + 2 * count * column, count) for column in (1, 2, 3))
        glyphs = {}
        for i in range(count - 1):  # the last range only marks the end
            for code in range(starts[i], ends[i] + 1):
                listed_at = 16 + 6 * count + 2 * i + jumps[i] + 2 * (code - starts[i])
                if glyph := _shorts(table, listed_at, 1)[0] if jumps[i] else code:
                    glyphs[chr(code)] = (glyph + shifts[i]) % 2**16
        return glyphs


@cache
def bundled_font() -> Font:
    from importlib.resources import files  # slow to import, and only PDF needs it

    return Font((files("nof_web.formats.write") / "font" / "Arimo-Subset.ttf").read_bytes())


def _components(outline: bytes) -> list[int]:
    """The glyphs that a composite glyph is made of."""
    found, at, more = [], 10, outline[:2] == b"\xff\xff"
    while more:
        flags, glyph = _shorts(outline, at, 2)
        found.append(glyph)
        at += (8 if flags & 1 else 6) + (2 if flags & 0x08 else 4 if flags & 0x40 else 8 if flags & 0x80 else 0)
        more = bool(flags & 0x20)
    return found


def _shorts(data: bytes, start: int, count: int) -> tuple[int, ...]:
    return struct.unpack_from(f">{count}H", data, start)
