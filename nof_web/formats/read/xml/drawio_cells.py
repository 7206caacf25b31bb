"""A cell of a draw.io page, which may be a layer, a shape, a connector or a label, and what its style means."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from nof_web.formats.read.common.cells import html_label
from nof_web.formats.read.common.looks import Rows, arrowhead_named, shape_named
from nof_web.formats.read.common.values import number, point
from nof_web.formats.read.xml.tree import NOTHING, Element
from nof_web.graph.model import Arrowhead, LineStyle, Position, VertexShape

Box = tuple[float, float, float, float]  # left, top, right, bottom

_HOLLOW: dict[Arrowhead, Arrowhead] = {"filled": "hollow", "diamond": "hollow-diamond"}
_BOLD = 3  # the width from which a line is bold


@dataclass(eq=False)
class Cell:
    id: str
    element: Element  # the <mxCell>
    text: str
    rows: Rows
    style: dict[str, str]  # a bare word, such as "ellipse", has the value ""
    parent: Cell | None = None
    children: list[Cell] = field(default_factory=list)
    box: Box = (0, 0, 0, 0)  # on the page

    @property
    def is_shape(self) -> bool:
        return self.element.get("vertex") == "1"

    @property
    def is_connector(self) -> bool:
        return self.element.get("edge") == "1"

    @property
    def geometry(self) -> Element:
        return self.element.find("mxgeometry")

    @property
    def is_table(self) -> bool:
        """Whether the shapes in it are its rows, as in a class or an entity."""
        plain_rows = self.style.get("childLayout") == "stackLayout" and all(
            "text" in row.style or "line" in row.style or row.style.get("shape") == "partialRectangle"
            for row in self.children
        )
        return plain_rows or self.style.get("shape") == "table"

    @property
    def shape(self) -> VertexShape:
        if "text" in self.style and self.color("strokeColor") is None and self.color("fillColor") is None:
            return "none"
        name = self.style.get("shape") or next((word for word, value in self.style.items() if not value), "")
        shape = shape_named(name) or "box"
        width, height = self.box[2] - self.box[0], self.box[3] - self.box[1]
        if shape == "ellipse" and width == height:
            return "circle"
        return "rounded" if shape == "box" and self.style.get("rounded") == "1" else shape

    @property
    def line(self) -> LineStyle:
        if self.style.get("dashed") == "1":
            return "dotted" if self.style.get("dashPattern", "").startswith("1 ") else "dashed"
        return "bold" if (number(self.style.get("strokeWidth")) or 0) >= _BOLD else "solid"

    def color(self, name: str) -> str | None:
        """A colour of the style. Where there is one for each theme, that of the light theme."""
        value = re.sub(r"light-dark\( *+([^,()]++(?:\([^()]*+\))?),.*", r"\1", self.style.get(name, ""))
        return None if value in ("", "none", "default", "inherit", "swimlane") else value

    def arrowhead(self, side: str) -> Arrowhead:
        """At the "start" or the "end"."""
        name = self.style.get(f"{side}Arrow", "classic" if side == "end" else "none")
        head = arrowhead_named(name)
        hollow = self.style.get(f"{side}Fill") == "0" and not name.startswith("open")
        return _HOLLOW.get(head, head) if hollow else head

    def on_page(self, place: Element) -> Position | None:
        """An <mxPoint> of a connector, which is measured from the corner of its parent."""
        left, top = self.parent.box[:2] if self.parent else (0, 0)
        found = None if place is NOTHING else point(place.get("x", "0"), place.get("y", "0"))
        return found and (left + found[0], top + found[1])


def cell_of(element: Element) -> Cell:
    """From an <mxCell>, or from an <object> that wraps one to give it further attributes."""
    inner = element if element.tag == "mxcell" else element.find("mxcell")
    style = dict(part.partition("=")[::2] for part in inner.get("style").split(";") if part)
    text = element.get("value") or element.get("label")
    if element.get("placeholders") == "1":
        text = re.sub(r"%(\w++)%", lambda name: element.get(name[1].lower(), name[0])[:1000], text)
    is_html = style.get("html") == "1" or style.get("whiteSpace") == "wrap"
    text, rows = html_label(text.replace("\n", "<br>")) if is_html else (text.strip(), ())
    return Cell(element.require("id"), inner, text, rows, style)


def place(cell: Cell) -> None:
    """Find the box of a cell from that of its parent."""
    x, y, width, height = (number(cell.geometry.get(name)) or 0 for name in ("x", "y", "width", "height"))
    left, top = cell.parent.box[:2] if cell.parent else (0, 0)
    cell.box = (left + x, top + y, left + x + width, top + y + height)


def rows_of(table: Cell) -> Rows:
    """The title and the rows of a table. Lines of text that no rule parts share a row."""
    rows: list[list[str]] = [[table.text]]
    joins = False
    for row in sorted(table.children, key=lambda row: row.box[1]):
        cells = [cell.text for cell in sorted(row.children, key=lambda cell: cell.box[0])] + [row.text] * bool(row.text)
        if joins and len(cells) == 1:
            rows[-1][0] += "\n" + cells[0]
        elif any(cells):
            rows.append(cells)
        joins = "text" in row.style and len(cells) == 1 and bool(cells[0])
    return tuple(tuple(row) for row in rows if any(row))
