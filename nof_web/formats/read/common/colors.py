"""Colours as files spell them, turned into "#rrggbb". Transparency is dropped."""

from __future__ import annotations

import colorsys
import re

from nof_web.formats.read.common.color_names import CRAYONS, CSS, X11, X11_BRIGHT
from nof_web.formats.read.common.values import number

_NAMES = CRAYONS | X11 | CSS
_SHADES = {"1": 1.0, "2": 0.932, "3": 0.804, "4": 0.548}  # the brightness of "red1" to "red4"


def parse_color(text: str) -> str | None:
    """The colour that a text spells in hex, as rgb() or hsl(), or by name. None if it spells none.

    >>> [parse_color(text) for text in ("#F80", "rgb(255, 0, 0)", "Light Blue", "gray20", "plaid")]
    ['#ff8800', '#ff0000', '#add8e6', '#333333', None]
    """
    text = text.strip().lower()
    if match := re.fullmatch(r"(?:#|0x)?([0-9a-f]{6})(?:[0-9a-f]{2})?", text):
        return "#" + match[1]
    if re.fullmatch(r"#[0-9a-f]{3,4}", text):
        return "#" + "".join(2 * digit for digit in text[1:4])
    if match := re.fullmatch(r"(rgb|hsl)a?\((.*)\)", text):
        return _from_function(match[1], re.findall(r"[^\s,/]+", match[2].replace("deg", ""))[:3])
    return _from_name(text.replace(" ", ""))


def from_channels(red: object, green: object, blue: object) -> str | None:
    """The colour of three numbers from 0 to 255."""
    channels = [c for c in map(number, (red, green, blue)) if c is not None]
    return "#" + "".join(f"{min(255, max(0, round(c))):02x}" for c in channels) if len(channels) == 3 else None


def from_fractions(red: float, green: float, blue: float) -> str | None:
    return from_channels(255 * red, 255 * green, 255 * blue)


def _from_function(kind: str, arguments: list[str]) -> str | None:
    values = [value for argument in arguments if (value := number(argument.rstrip("%"))) is not None]
    if len(values) != 3:
        return None
    if kind == "hsl":
        return from_fractions(*colorsys.hls_to_rgb(values[0] / 360 % 1, values[2] / 100, values[1] / 100))
    return from_channels(*(value * 255 / 100 if "%" in text else value for text, value in zip(arguments, values)))


def _from_name(name: str) -> str | None:
    if name in _NAMES:
        return "#" + _NAMES[name]
    if match := re.fullmatch(r"gr[ae]y([0-9]{1,3})", name):
        return from_channels(*[int(int(match[1]) * 2.55 + 0.5)] * 3)
    if name[:-1] in _NAMES and name[-1] in _SHADES:
        bright = bytes.fromhex(X11_BRIGHT.get(name[:-1], _NAMES[name[:-1]]))
        return from_channels(*(channel * _SHADES[name[-1]] for channel in bright))
    return None
