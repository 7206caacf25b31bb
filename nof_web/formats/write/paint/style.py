"""The styles of a picture: its default colours, and how it marks the non-orthogonal faces."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Literal

from nof_web.errors import InputError
from nof_web.formats.write.paint.colors import BLACK, WHITE
from nof_web.formats.write.scene import Paint
from nof_web.options import Options

StyleName = Literal["colour", "print", "plain"]

_COLOR = re.compile("#[0-9a-fA-F]{6}")


@dataclass(frozen=True, slots=True)
class Style:
    ink: str  # of text and dots
    fill: str  # of a vertex
    outline: str
    edge: str
    edge_text: str
    frame_fill: str
    frame_outline: str
    face: Paint | None  # None marks no face
    outer_face: Paint  # its fill covers the face, and its hatching only a band along the rim
    keeps_colors: bool

    def own(self, color: str | None) -> str | None:
        """A colour of the graph's own, if this style shows it."""
        return color.lower() if color and self.keeps_colors and _COLOR.fullmatch(color) else None


_COLOUR = Style(
    ink="#1f2430",
    fill="#eef3fb",
    outline="#52648a",
    edge="#4a556c",
    edge_text="#39435a",
    frame_fill="#f7f8fa",
    frame_outline="#a9b2c3",
    face=Paint(fill="#fff2bd", hatch="#ebd277"),
    outer_face=Paint(fill="#fffdf4", hatch="#ebd68a", stroke="#ebd68a", width=0.8),
    keeps_colors=True,
)
STYLES: dict[str, Style] = {
    "colour": _COLOUR,
    "print": Style(
        ink=BLACK,
        fill=WHITE,
        outline=BLACK,
        edge=BLACK,
        edge_text=BLACK,
        frame_fill=WHITE,
        frame_outline="#555555",
        face=Paint(hatch="#777777"),
        outer_face=Paint(hatch="#999999", stroke="#999999", width=0.8),
        keeps_colors=False,
    ),
    "plain": replace(_COLOUR, face=None),
}


def style_for(name: str | None, options: Options) -> Style:
    """The style of that name. Without one, the faces are marked if their number was the goal."""
    if name is None:
        return STYLES["plain" if options.goal == "readable" else "colour"]
    if name not in STYLES:
        raise InputError(f"the style must be one of {', '.join(STYLES)}, not {name!r}")
    return STYLES[name]
