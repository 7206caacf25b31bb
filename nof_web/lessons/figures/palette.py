"""The colours and paints of the lessons, and their entries in a legend.

Scenes hold the colours for white paper, as an export needs them. The page swaps in their partners when it is dark.
Whatever a colour tells is also told by a hatching, a width, a dash, a shape or a word.
"""

from __future__ import annotations

from nof_web.formats.write.scene import Disc, Paint, Text, polyline, rounded_box
from nof_web.lessons.figures.figure import Key

KEY_FONT = 17  # the page shows the samples of a legend at full size
IN_THE_DARK: dict[str, str] = {}


def _color(light: str, dark: str) -> str:
    IN_THE_DARK[light] = dark
    return light


PAPER = _color("#ffffff", "#191d26")
INK = _color("#1f2430", "#e9ecf3")
MUTED = _color("#5b6372", "#a9b2c4")
FAINT = _color("#b4b9c4", "#59637a")
MIST = _color("#f0f1f4", "#232834")
BLUE = _color("#2f55d4", "#8fabff")
PALE_BLUE = _color("#cfdcff", "#2b3c6e")
RED = _color("#c4271f", "#ff8a80")
PALE_RED = _color("#fdecea", "#3d1f20")
GREEN = _color("#14713f", "#7fdca9")
PALE_GREEN = _color("#dff3e4", "#1b3a2b")
PURPLE = _color("#a3219b", "#f29bea")
PALE_PURPLE = _color("#f3d0f0", "#55295a")
PALE_TEAL = _color("#8fe3e0", "#1d6463")
PALE_ORANGE = _color("#ffc9a1", "#70421c")
YELLOW = _color("#ffeb99", "#5e4e10")
GOLD = _color("#d2a516", "#c9a72a")
PALE_YELLOW = _color("#fffae3", "#292719")
PALE_GOLD = _color("#eedc93", "#564b1e")

IN_F = Paint(fill=YELLOW, hatch=GOLD)
OUTSIDE_IN_F = Paint(fill=PALE_YELLOW, hatch=PALE_GOLD)
EDGE = Paint(stroke=INK, width=2.4)
FREE_EDGE = Paint(stroke=BLUE, width=2.4, dash=(6, 6))
BOLD_EDGE = Paint(stroke=BLUE, width=4.2)
MARKED_EDGE = Paint(stroke=PURPLE, width=4.6)
FAINT_EDGE = Paint(stroke=FAINT, width=1.4)
GLOW = Paint(stroke=PALE_PURPLE, width=14)
VERTEX = Paint(fill=PAPER, stroke=INK, width=1.8)
HUB = Paint(fill=INK, stroke=INK, width=1.8)
MARKED_VERTEX = Paint(fill=PURPLE, stroke=PURPLE, width=1.8)
FAINT_VERTEX = Paint(fill=PAPER, stroke=FAINT, width=1.2)
CHOSEN_BAR = Paint(fill=PALE_BLUE, stroke=BLUE, width=3.2)
RING = Paint(stroke=PURPLE, width=3)


def text_on(paint: Paint) -> str:
    """The colour for the name of a vertex that is painted so."""
    return PAPER if paint.fill == paint.stroke else MUTED if paint.stroke == FAINT else INK


def face_key(text: str, paint: Paint) -> Key:
    box = -13, -9, 13, 9
    return Key(text, [rounded_box(box, 3, paint), rounded_box(box, 3, Paint(stroke=FAINT, width=0.8))])


def line_key(text: str, *paints: Paint) -> Key:
    return Key(text, [polyline([[(-10, 0), (10, 0)]], paint) for paint in paints])


def disc_key(text: str, paint: Paint, inside: str = "") -> Key:
    if inside:
        return Key(text, [Disc((0, 0), 11, paint), Text(inside, (0, 0), KEY_FONT, text_on(paint))])
    return Key(text, [Disc((0, 0), 8.5, paint)])


F_KEY = face_key("face in F", IN_F)
HUB_KEY = disc_key("hub", HUB)
EDGE_KEYS = line_key("residual edge", EDGE), line_key("free edge", FREE_EDGE)
