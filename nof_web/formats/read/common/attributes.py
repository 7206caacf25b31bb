"""Finds the label, the colour and the position among the freely named attributes of a vertex or an edge.

GraphML, GEXF, GML, JSON and tables all let the author name attributes, and authors use the same few names.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from unicodedata import normalize

from nof_web.formats.read.common.colors import from_channels
from nof_web.formats.read.common.values import number, point
from nof_web.graph.model import Position

Attributes = Mapping[str, object]  # keyed by `plain` names

VERTEX_LABELS = ("label", "name", "nodelabel", "title", "text")
EDGE_LABELS = ("label", "edgelabel", "text")
FILLS = ("fillcolor", "backgroundcolor", "background", "fill", "color", "colour", "nodefill", "nodecolor")
STROKES = ("linecolor", "color", "colour", "stroke", "edgestroke", "edgecolor", "fill")
OUTLINES = ("outline", "outlinecolor", "bordercolor", "stroke", "linecolor")
TEXT_COLORS = ("textcolor", "fontcolor", "labelcolor")
LINES = ("line", "linestyle", "borderstyle", "style")
HEADS = ("head", "arrowhead", "targetarrow", "targetarrowshape")
TAILS = ("tail", "arrowtail", "sourcearrow", "sourcearrowshape")
_LOOKS = ("r", "g", "b", "invisible", "hidden", *TEXT_COLORS, *LINES)
LONGITUDES = ("longitude", "lon", "lng", "long")
LATITUDES = ("latitude", "lat")
_PAIRS = ("pos", "position", "coordinates", "coords", "xy")
VERTEX_NAMES = frozenset(("id", "x", "y", "shape")).union(
    VERTEX_LABELS, FILLS, OUTLINES, _LOOKS, LONGITUDES, LATITUDES, _PAIRS
)
EDGE_NAMES = frozenset(("id", "key", "source", "target", "directed", "headlabel", "taillabel", "dashes")).union(
    EDGE_LABELS, STROKES, _LOOKS, HEADS, TAILS
)


@lru_cache(maxsize=1024)
def plain(name: str) -> str:
    """A name without letter case, spaces and punctuation: "Edge Label" and "edge_label" are "edgelabel"."""
    return "".join(filter(str.isalnum, normalize("NFKC", name).casefold()))


def first(attributes: Attributes, names: Iterable[str]) -> object:
    for name in names:
        if (value := attributes.get(name)) is not None:
            return value
    return None


def unused(attributes: Attributes, used: frozenset[str]) -> list[str]:
    return [name for name in attributes if name not in used]


def label_of(attributes: Attributes, names: Iterable[str] = VERTEX_LABELS) -> str | None:
    for name in names:
        if name in attributes and isinstance(value := attributes[name], str | int | float):
            return str(value)
    return None


def color_of(attributes: Attributes, names: Iterable[str] = FILLS) -> str | None:
    """The colour as the file spells it. A bare number under "color" is a class, not a colour."""
    value = first(attributes, names)
    if isinstance(value, dict):
        value = first(value, ("background", "color"))
    if isinstance(value, str) and (number(value) is None or len(value) == 6):
        return value.strip()
    if "r" in attributes and names in (FILLS, STROKES):
        return from_channels(attributes["r"], attributes.get("g"), attributes.get("b"))
    return None


def position_of(attributes: Attributes, *, y_up: bool = False) -> Position | None:
    """The position from x and y, from a pair, or else from longitude and latitude, with north at the top."""
    return (
        point(attributes.get("x"), attributes.get("y"), y_up=y_up)
        or pair(first(attributes, _PAIRS), y_up=y_up)
        or point(first(attributes, LONGITUDES), first(attributes, LATITUDES), y_up=True)
    )


def pair(value: object, *, y_up: bool = False) -> Position | None:
    """The point in `[1, 2]`, `{"x": 1, "y": 2}` or a text such as "(1, 2)". A third coordinate is ignored."""
    if isinstance(value, str):
        value = re.split(r"[\s,;]+", value.strip("()[]! \t\n"))
    if isinstance(value, dict):
        return point(value.get("x"), value.get("y"), y_up=y_up)
    if isinstance(value, list) and len(value) in (2, 3):
        return point(value[0], value[1], y_up=y_up)
    return None
