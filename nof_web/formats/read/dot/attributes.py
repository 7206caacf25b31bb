"""What the attributes of a DOT node or edge mean for a drawing. y grows upward."""

from __future__ import annotations

import colorsys
import re
from itertools import pairwise

from nof_web.formats.read.common.attributes import LATITUDES, LONGITUDES, pair, position_of
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.colors import from_fractions
from nof_web.formats.read.common.values import number, with_entities, without_markup
from nof_web.graph.model import Position

Attributes = dict[str, str]

_NODE_NAMES = {"label", "xlabel", "pos", "x", "y", "color", "fillcolor", *LONGITUDES, *LATITUDES}
_EDGE_NAMES = {"label", "xlabel", "pos", "color", "dir", "arrowhead", "arrowtail", "key"}
_X11 = {"green": "#00ff00", "gray": "#c0c0c0", "grey": "#c0c0c0", "maroon": "#b03060", "purple": "#a020f0"}  # not CSS's
_FLAT = 1.0  # in points: a curve that strays less from a line is that line


class Html(str):
    """A value that stood in angle brackets."""


def add_node(builder: Builder, id: str, attributes: Attributes) -> None:
    builder.ignore(name for name in attributes if name not in _NODE_NAMES)
    label = attributes.get("label", "\\N")
    if attributes.get("shape", "").lower() in ("record", "mrecord") and not isinstance(label, Html):
        label = _record_fields(label)
    label = _text(label or attributes.get("xlabel", ""), {"N": id, "G": builder.graph.name})
    color = _color(attributes.get("fillcolor") or attributes.get("color", ""))
    builder.add_vertex(id, 0, label, position_of(attributes, y_up=True), color)


def add_edge(builder: Builder, tail: str, head: str, attributes: Attributes, directed: bool) -> None:
    builder.ignore(name for name in attributes if name not in _EDGE_NAMES)
    names = {"T": tail, "H": head, "E": tail + ("->" if directed else "--") + head, "G": builder.graph.name}
    label = _text(attributes.get("label") or attributes.get("xlabel", ""), names)
    u, v, bends = builder.index[tail], builder.index[head], _bends(attributes.get("pos", ""))
    direction = attributes.get("dir") or ("forward" if directed else "none")
    at_head = direction in ("forward", "both") and attributes.get("arrowhead") != "none"
    at_tail = direction in ("back", "both") and attributes.get("arrowtail") != "none"
    if at_tail and not at_head:
        u, v, bends = v, u, bends[::-1]
    builder.add_edge(u, v, at_head != at_tail, label, _color(attributes.get("color", "")), bends)


def _text(label: str, names: dict[str, str]) -> str:
    """A label with its escapes filled in: line breaks, and the `names` of what it labels."""
    if isinstance(label, Html):
        return without_markup(label)
    meanings = names | dict.fromkeys("nlr", "\n")
    return with_entities(re.sub(r"\\(.)", lambda escape: meanings.get(escape[1], escape[1]), label)).strip()


def _record_fields(label: str) -> str:
    """The fields of a record in one row, without their ports."""
    fields = re.findall(r"(?>(?:\\.|[^|{}\\])+)", re.sub(r"(?<!\\)<[^<>]*+>", "", label))
    return " | ".join(filter(None, map(str.strip, fields)))


def _color(value: str) -> str | None:
    """The first colour of a list, which may be a hue, a saturation and a value."""
    color = re.split("[:;]", value)[0].strip().lower().removeprefix("/x11/")
    parts = [number(part) for part in re.split(r"[\s,]+", color)]
    if len(parts) == 3 and None not in parts:
        return from_fractions(*colorsys.hsv_to_rgb(*(min(1.0, max(0.0, part or 0.0)) for part in parts)))
    return None if color == "invis" else _X11.get(color, color)


def _bends(spline: str) -> list[Position]:
    """Points along the Bézier curves that Graphviz has laid out for an edge, without those on a straight stretch."""
    words = (word for word in spline.partition(";")[0].split() if word[0] not in "se")
    controls = [point for word in words if (point := pair(word, y_up=True))]
    if len(controls) % 3 != 1:
        return []
    points = controls[:1]
    for i in range(0, len(controls) - 1, 3):
        points += [_on_curve(controls[i : i + 4], t) for t in (1 / 3, 2 / 3, 1)]
    kept = points[:1]
    for here, following in pairwise(points[1:]):
        if _strays(kept[-1], here, following):
            kept.append(here)
    return kept[1:]


def _on_curve(controls: list[Position], t: float) -> Position:
    while len(controls) > 1:
        controls = [(a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])) for a, b in pairwise(controls)]
    return round(controls[0][0], 2), round(controls[0][1], 2)


def _strays(start: Position, middle: Position, end: Position) -> bool:
    dx, dy = end[0] - start[0], end[1] - start[1]
    area = dx * (middle[1] - start[1]) - dy * (middle[0] - start[0])
    return area * area > _FLAT * _FLAT * (dx * dx + dy * dy)
