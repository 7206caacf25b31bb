"""The looks that a reader may give a vertex, an edge or a group, and the nearest of ours to each tool's own words."""

from __future__ import annotations

from typing import TypedDict

from nof_web.formats.read.common.attributes import (
    HEADS,
    LINES,
    OUTLINES,
    TAILS,
    TEXT_COLORS,
    Attributes,
    color_of,
    first,
    label_of,
    plain,
)
from nof_web.formats.read.common.values import truth
from nof_web.graph.model import Arrowhead, Direction, LineStyle, VertexShape

Rows = tuple[tuple[str, ...], ...]


class VertexLooks(TypedDict, total=False):
    """Colours are as the file spells them. A group has the same looks, and uses those that a frame can show."""

    shape: VertexShape | None
    outline: str | None
    text_color: str | None
    line: LineStyle
    rows: Rows
    invisible: bool


class EdgeLooks(TypedDict, total=False):
    line: LineStyle
    head: Arrowhead | None
    tail: Arrowhead
    head_label: str | None
    tail_label: str | None
    text_color: str | None
    invisible: bool
    source_group: int | None  # as `Builder.add_group` gave it
    target_group: int | None


FLOWS: dict[str, Direction] = {
    **dict.fromkeys(("tb", "td", "down", "v"), "down"),
    **dict.fromkeys(("bt", "up", "^"), "up"),
    **dict.fromkeys(("lr", "right", ">"), "right"),
    **dict.fromkeys(("rl", "left", "<"), "left"),
}

_VERTEX_LOOKS = frozenset(("shape", "invisible", "hidden", *OUTLINES, *TEXT_COLORS, *LINES))
_EDGE_LOOKS = frozenset(
    ("headlabel", "taillabel", "dashes", "invisible", "hidden", *HEADS, *TAILS, *TEXT_COLORS, *LINES)
)
_SHAPE_NAMES: dict[VertexShape, str] = {
    "rounded": "rounded roundrectangle roundedrectangle roundedrect roundrect mrecord stadium pill terminal terminator "
    "event delay halfroundedrectangle start1 barrel",
    "ellipse": "ellipse oval attribute egg cloud bang",
    "circle": "circle circ mcircle point dot disc o smcirc smallcircle start start2 fcirc filledcircle junction "
    "crosscirc crossedcircle summary onpagereference",
    "double-circle": "doublecircle dblcirc doubleellipse frcirc framedcircle stop endstate doubleoctagon tripleoctagon",
    "diamond": "diamond mdiamond rhombus rounddiamond diam decision relationship question choice d",
    "hexagon": "hexagon hex octagon pentagon septagon heptagon polygon house invhouse prepare preparation star h "
    "roundhexagon roundoctagon roundpentagon roundheptagon concavehexagon hexagon2 star5 star6 star8",
    "cylinder": "cylinder cylinder2 cylinder3 cyl database db datastore hcyl das horizontalcylinder lincyl disk "
    "linedcylinder directdata",
    "none": "none plain plaintext text underline",
}
_SHAPES = {name: shape for shape, names in _SHAPE_NAMES.items() for name in names.split()}

_ARROWHEAD_NAMES: dict[Arrowhead, str] = {
    "none": "none false 0",
    "hollow": "hollow empty onormal oinv invempty whitedelta transparentdelta",
    "diamond": "diamond diamondthin",
    "hollow-diamond": "hollowdiamond odiamond ediamond whitediamond",
    "dot": "dot odot circle oval transparentcircle box obox square invdot invodot",
    "crow": "crow ocrow ermany crowsfootmany",
    "bar": "bar tee teetee cross dash skeweddash tshape erone ermandone crowsfootone crowsfootonemandatory",
    "ring-bar": "ringbar teeodot erzerotoone crowsfootoneoptional crowsfootoptional",
    "bar-crow": "barcrow crowtee eronetomany crowsfootmanymandatory",
    "ring-crow": "ringcrow crowodot erzerotomany crowsfootmanyoptional",
}
_ARROWHEADS = {name: head for head, names in _ARROWHEAD_NAMES.items() for name in names.split()}


def shape_named(name: object) -> VertexShape | None:
    """The nearest shape. yEd and draw.io put a path of families before the name.

    >>> [shape_named(name) for name in ("Round-Rectangle", "com.yworks.flowchart.decision", "trapezium", "")]
    ['rounded', 'diamond', 'box', None]
    """
    return _SHAPES.get(plain(name.rpartition(".")[2]), "box") if isinstance(name, str) and name else None


def arrowhead_named(name: object) -> Arrowhead:
    return _ARROWHEADS.get(plain(str(name)), "filled") if name else "none"


def line_named(name: object, bold: bool = False) -> LineStyle:
    text = name.lower() if isinstance(name, str) else ""
    if "dash" in text or text in ("--", "-."):
        return "dashed"
    if "dot" in text or text == ":":
        return "dotted"
    return "bold" if bold or "bold" in text else "solid"


def vertex_looks(attributes: Attributes) -> VertexLooks:
    """The looks among freely named attributes."""
    if _VERTEX_LOOKS.isdisjoint(attributes):
        return {}
    style = first(attributes, LINES)
    return VertexLooks(
        shape=shape_named(attributes.get("shape")),
        outline=color_of(attributes, OUTLINES),
        text_color=color_of(attributes, TEXT_COLORS),
        line=line_named(style),
        invisible=_is_hidden(attributes, style),
    )


def edge_looks(attributes: Attributes) -> EdgeLooks:
    if _EDGE_LOOKS.isdisjoint(attributes):
        return {}
    style, head = first(attributes, LINES), first(attributes, HEADS)
    return EdgeLooks(
        line="dashed" if attributes.get("dashes") else line_named(style),
        head=None if head is None else arrowhead_named(head),
        tail=arrowhead_named(first(attributes, TAILS)),
        head_label=label_of(attributes, ("headlabel",)),
        tail_label=label_of(attributes, ("taillabel",)),
        text_color=color_of(attributes, TEXT_COLORS),
        invisible=_is_hidden(attributes, style),
    )


def _is_hidden(attributes: Attributes, style: object) -> bool:
    return truth(first(attributes, ("invisible", "hidden"))) or style in ("invis", "invisible")


def text_of_rows(rows: Rows) -> str:
    """The label of a vertex with cells, for wherever only one text has room."""
    return "\n".join(filter(None, (" ".join(filter(None, row)) for row in rows)))
