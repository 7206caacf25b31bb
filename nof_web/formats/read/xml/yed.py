"""The looks that yEd keeps in the structured data of a GraphML node or edge."""

from __future__ import annotations

from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.cells import html_label
from nof_web.formats.read.common.looks import (
    EdgeLooks,
    Rows,
    VertexLooks,
    arrowhead_named,
    line_named,
    shape_named,
    text_of_rows,
)
from nof_web.formats.read.common.values import number, point
from nof_web.formats.read.xml.tree import NOTHING, Element
from nof_web.graph.model import LineStyle, Position

_BOLD = 3  # the width from which a line is bold


def graphics_of(element: Element) -> Element:
    """An element that holds just the structured data of a node or edge."""
    holder = Element("", {}, element.line)
    holder.children = [child for data in element.all("data") for child in data.children]
    for realizers in holder.below("realizers"):  # a group has one look when open and one when closed
        realizers.children = realizers.children[1:] if realizers.get("active") == "1" else realizers.children[:1]
    return holder


def node_looks(graphics: Element, stored: str | None, builder: Builder) -> tuple[str | None, VertexLooks]:
    """The label and the looks of a node. `stored` is the label among its plain attributes."""
    labels = list(graphics.below("nodelabel", "label", "label.text"))
    shown, border = _shown(labels, builder), graphics.find("borderstyle")
    kind = graphics.find("shape").get("type") or graphics.find("genericnode").get("configuration")
    unpainted = all(graphics.find(tag).get("hascolor") == "false" for tag in ("fill", "borderstyle"))
    texts = [_text(label) for label in shown]
    rows = texts[0][1] if len(texts) == 1 else ()
    if (uml := graphics.find("uml")) is not NOTHING:
        title = "\n".join([f"«{uml.get('stereotype')}»"] * bool(uml.get("stereotype")) + [text for text, _ in texts])
        members = (uml.find(tag).text.strip() for tag in ("attributelabel", "methodlabel"))
        rows, kind = tuple((cell,) for cell in (title, *members) if cell), "box"
    elif kind.endswith("big_entity"):
        rows = tuple((text,) for text, _ in texts if text)
    looks = VertexLooks(shape="none" if unpainted else shape_named(kind), outline=paint(border), line=_line(border))
    looks["text_color"] = shown[0].get("textcolor") if shown else None
    looks["rows"] = rows if sum(map(len, rows)) > 1 else ()
    text = text_of_rows(rows) if rows else "\n".join(text for text, _ in texts if text)
    return _label(text if labels else None, stored), looks


def edge_looks(graphics: Element, stored: str | None, directed: bool, builder: Builder) -> tuple[str | None, EdgeLooks]:
    labels = _shown(list(graphics.below("edgelabel", "label", "label.text")), builder)
    places = [_place(label) for label in labels]
    tail, middle, head = (
        "\n".join(text for label, place in zip(labels, places) if place == wanted and (text := _text(label)[0]))
        for wanted in ("source", "middle", "target")
    )
    arrows, line = graphics.find("arrows"), graphics.find("linestyle")
    return _label(middle, stored), EdgeLooks(
        line=_line(line),
        head=arrowhead_named(directed if arrows is NOTHING else arrows.get("target")),
        tail=arrowhead_named(arrows.get("source")),
        head_label=head,
        tail_label=tail,
        text_color=labels[0].get("textcolor") if labels else None,
        invisible=line.get("hascolor") == "false",
    )


def paint(element: Element) -> str | None:
    return None if element.get("transparent") == "true" else element.get("color") or None


def centre(graphics: Element) -> Position | None:
    box = graphics.find("geometry", "rectd")
    corner = point(box.get("x"), box.get("y"))
    if corner is None:
        return None
    return (corner[0] + (number(box.get("width")) or 0) / 2, corner[1] + (number(box.get("height")) or 0) / 2)


def bends(graphics: Element) -> list[Position | None]:
    located = ((bend, bend.get("location").partition(",")) for bend in graphics.below("point", "bend"))
    return [point(bend.get("x", x), bend.get("y", y)) for bend, (x, _, y) in located]


def _shown(labels: list[Element], builder: Builder) -> list[Element]:
    hidden = [label for label in labels if label.get("visible") == "false"]
    builder.tally("Left out {} that the file hides.", "label", count=sum(bool(_text(label)[0]) for label in hidden))
    return [label for label in labels if label.get("visible") != "false"]


def _text(label: Element) -> tuple[str, Rows]:
    text = (label.get("text") or label.text).strip()
    return html_label(text) if text.lower().startswith("<html>") else (text, ())


def _place(label: Element) -> str:
    """Where an edge's label stands: "source", "middle" or "target"."""
    wish, position = label.get("preferredplacement").partition("_")[0], label.get("modelposition")
    if position[1:] in ("head", "tail", "centr") and position[0] in "st":
        return "source" if position[0] == "s" else "target"
    return wish if wish in ("source", "target") else "middle"


def _line(stroke: Element) -> LineStyle:
    return line_named(stroke.get("type"), bold=(number(stroke.get("width")) or 0) >= _BOLD)


def _label(shown: str | None, stored: str | None) -> str | None:
    """The label that yEd shows, unless it is empty, or just the stored one broken into lines."""
    if shown is None or (stored and "".join(shown.split()) in ("", "".join(stored.split()))):
        return stored
    return shown
