"""The legend: what the colours of the vertices stand for. It stands beside the drawing, or under a wide one."""

from __future__ import annotations

from nof_web.formats.write.paint.looks import Key
from nof_web.formats.write.scene import Item, Paint, Text, placed, rounded_box
from nof_web.layout.boxes import Box
from nof_web.measure.sizes import FONT_SIZE
from nof_web.measure.text import printable, text_width

_MOST_KEYS = 24  # more colours than this cannot be told apart
_LONGEST_NAME = 48  # in characters
_ROW = 22
_SWATCH = 14
_SPACE = 7  # after a swatch
_GAP = 28  # between its columns, and from the drawing, where it leaves room for the rim of the outer face
_WIDE = 1.75  # the shape of a screen; a wider drawing has room to spare under it
_LEAST_ROWS = 8  # of a column
_LEAST_WIDTH = 400  # of a row


def legend(legends: list[tuple[str, list[Key]]], drawing: Box, ink: str, scale: float = 1) -> tuple[list[Item], Box]:
    """The items, and the box around them and the drawing."""
    left, top, right, bottom = (side / scale for side in drawing)
    is_under = right - left > _WIDE * (bottom - top)
    x, y = (left, bottom + _GAP) if is_under else (right + _GAP, top)
    last_x, last_y = max(right, left + _LEAST_WIDTH), max(bottom, top + _LEAST_ROWS * _ROW)
    items: list[Item] = []
    for title, keys in legends:
        for text, key in _entries(title, keys):
            indent = _SWATCH + _SPACE if key else 0
            width = text_width(text) * FONT_SIZE
            if is_under and x > left and x + indent + width > last_x:
                x, y = left, y + _ROW
            elif not is_under and y + _ROW > last_y:
                x, y = right + _GAP, top
            middle = y + _ROW / 2
            if key:
                swatch = (x, middle - _SWATCH / 2, x + _SWATCH, middle + _SWATCH / 2)
                items.append(rounded_box(swatch, 4, Paint(fill=key.fill, stroke=key.stroke), "swatch"))
            items.append(Text(text, (x + indent + width / 2, middle), FONT_SIZE, ink, "legend", flush_left=True))
            right, bottom = max(right, x + indent + width), max(bottom, y + _ROW)
            x, y = (x + indent + width + _GAP, y) if is_under else (x, y + _ROW)
        x, y = (left, y + _ROW) if is_under else (x, y + _ROW / 2)
    return [placed(item, (0, 0), scale) for item in items], (left * scale, top * scale, right * scale, bottom * scale)


def _entries(title: str, keys: list[Key]) -> list[tuple[str, Key | None]]:
    entries: list[tuple[str, Key | None]] = [(_short(title), None)] if title else []
    entries += [(_short(key.text), key) for key in keys[:_MOST_KEYS]]
    return entries + [(f"and {len(keys) - _MOST_KEYS:,} more", None)] * (len(keys) > _MOST_KEYS)


def _short(text: str) -> str:
    line = printable(text)
    return line if len(line) <= _LONGEST_NAME else line[: _LONGEST_NAME - 1] + "…"
