"""Working with colours, which are all "#rrggbb"."""

from __future__ import annotations

import colorsys
from functools import lru_cache

from nof_web.formats.write.scene import channels

WHITE = "#ffffff"
BLACK = "#000000"

# Neighbours differ in lightness as well as in hue, and none is the yellow of the marked faces.
_DISTINCT = (
    "#3f7cc4", "#ec8a2f", "#3fa35f", "#d9504f", "#8e6cc6", "#1fa9b5",
    "#e273b4", "#96684a", "#9db52f", "#6f7b8c", "#27408f", "#8f2457",
)  # fmt: skip
_GOLDEN_TURN = 0.381966  # of the colour wheel; steps of this size keep any number of hues apart


def distinct_color(index: int) -> str:
    """The colour of category number `index`."""
    if index < len(_DISTINCT):
        return _DISTINCT[index]
    return _hex(*colorsys.hls_to_rgb(index * _GOLDEN_TURN % 1, (0.36, 0.48, 0.6)[index % 3], 0.55))


@lru_cache(maxsize=1024)
def mix(color: str, other: str, share: float) -> str:
    """`share` of the way from `color` to `other`.

    >>> mix(BLACK, WHITE, 0.2)
    '#333333'
    """
    return _hex(*(a + (b - a) * share for a, b in zip(channels(color), channels(other))))


@lru_cache(maxsize=1024)
def contrast(color: str, other: str) -> float:
    """The contrast ratio of WCAG, from 1 to 21. Text needs 4.5, and a line 3.

    >>> round(contrast(BLACK, WHITE))
    21
    """
    darker, lighter = sorted((_luminance(color), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def readable_on(ground: str, ink: str) -> str:
    """`ink` if it can be read on the ground, and else black or white."""
    if contrast(ink, ground) >= 4.5:
        return ink
    return WHITE if contrast(WHITE, ground) >= 4.5 else BLACK


def _luminance(color: str) -> float:
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels(color))
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)


def _hex(red: float, green: float, blue: float) -> str:
    return "#" + bytes(round(255 * channel) for channel in (red, green, blue)).hex()
