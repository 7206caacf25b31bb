"""draw.io diagrams. Each page is a graph: shapes are vertices, connectors are edges, containers are groups.

People draw more loosely than that. A connector that only touches a shape is joined to it, and a shape that only lies
around others is their group. y grows downward.
"""

from __future__ import annotations

from collections.abc import Iterator

from nof_web.errors import InputError
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.looks import EdgeLooks, text_of_rows
from nof_web.formats.read.common.values import number
from nof_web.formats.read.limits import check_depth
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import PORTS_DROPPED, counted, error_at, quoted
from nof_web.formats.read.xml.drawio_cells import Box, Cell, cell_of, place, rows_of
from nof_web.formats.read.xml.drawio_pages import pages
from nof_web.formats.read.xml.tree import NOTHING, Element
from nof_web.graph.model import Graph

_REACH = 10  # in pixels: how near a loose end must be to a shape
_NEAR_END = 0.6  # a label beyond this place, on the scale from -1 to 1 along a connector, belongs to that end
_MOST_COMPARED = 2_000  # shapes, or loose ends, that are compared with all shapes


def read(source: Source) -> Iterator[Graph]:
    found = list(pages(source))
    graphs = [_Page(model, name if len(found) > 1 else "").graph() for name, model in found]
    if not any(graph.vertices for graph in graphs):
        raise InputError("this draw.io file has no shapes")
    if empty := sum(not graph.vertices for graph in graphs):
        source.notes.append(f"Skipped {counted(empty, 'page')} without shapes.")
    return (graph for graph in graphs if graph.vertices)


class _Page:
    def __init__(self, model: Element, name: str) -> None:
        self.builder = Builder(name)
        self.cells: dict[str, Cell] = {}
        for element in model.find("root").children:
            cell = cell_of(element)
            if self.cells.setdefault(cell.id, cell) is not cell:
                raise error_at(element.line, f"there are two cells with the id {quoted(cell.id)}")
        self.shapes: list[Cell] = []
        self.connectors: list[Cell] = []
        self.shape_of: dict[str, Cell] = {}  # by the id of a shape, or of a row or a port of it
        self.loose_ends = 0

    def graph(self) -> Graph:
        builder = self.builder
        self._sort_cells()
        ends = [(self._end(cell, "source"), self._end(cell, "target")) for cell in self.connectors]
        joined = {end for pair in ends if all(pair) for end in pair}
        shapes = [cell for cell in self.shapes if cell in joined or cell.children or "text" not in cell.style]
        if not joined:
            shapes = self.shapes
        builder.tally("Dropped {} that no connector ends at.", "text", count=len(self.shapes) - len(shapes))
        for cell in shapes:
            self._add_shape(cell)
        self._nest(shapes, joined)
        for cell, (source, target) in zip(self.connectors, ends):
            if source and target:
                self._add_connector(cell, source, target)
            else:
                builder.tally("Dropped {} with an end at no shape.", "connector")
        return builder.finish()

    def _sort_cells(self) -> None:
        """Walk down from the layers, to place each cell and to tell shapes from their parts."""
        for cell in self.cells.values():
            if parent := self.cells.get(cell.element.get("parent")):
                cell.parent = parent
                parent.children.append(cell)
        stack = [(cell, 0, False) for cell in reversed(self.cells.values()) if cell.parent is None]
        reached = set()
        while stack:
            cell, depth, is_row = stack.pop()
            check_depth(depth, cell.element.line)
            reached.add(cell)
            if cell.element.get("visible") == "0":
                self.builder.tally("Left out {} that the file hides.", "layer or shape", "layers and shapes")
                reached.update(_below(cell))
                continue
            place(cell)
            self._sort(cell, is_row)
            inside_table = is_row or (cell.is_shape and cell.is_table)
            stack += [(child, depth + 1, inside_table) for child in reversed(cell.children)]
        if lost := next((cell for cell in self.cells.values() if cell not in reached), None):
            raise error_at(lost.element.line, f"the parents of the cell {quoted(lost.id)} go round in a circle")

    def _sort(self, cell: Cell, is_row: bool) -> None:
        owner = self.shape_of.get(cell.parent.id) if cell.parent else None
        if cell.is_connector:
            self.connectors.append(cell)
        elif owner and (is_row or cell.geometry.get("relative") == "1"):
            self.shape_of[cell.id] = owner
        elif cell.is_shape and not (cell.parent and cell.parent.is_connector):
            self.shape_of[cell.id] = cell
            self.shapes.append(cell)

    def _end(self, connector: Cell, end: str) -> Cell | None:
        if id := connector.element.get(end):
            shape = self.shape_of.get(id)
            self.builder.tally(PORTS_DROPPED, "port", count=shape is not None and shape.id != id)
            return shape
        marks = (mark for mark in connector.geometry.all("mxpoint") if mark.get("as") == f"{end}Point")
        spot = connector.on_page(next(marks, NOTHING))
        self.loose_ends += 1
        if spot is None or self.loose_ends * len(self.shapes) > _MOST_COMPARED**2:
            return None
        near = [cell for cell in self.shapes if _holds(cell.box, (*spot, *spot), _REACH)]
        # The inside of a container is no place to end at: only its border is.
        near = [cell for cell in near if not (cell.children and _holds(cell.box, (*spot, *spot), -_REACH))]
        self.builder.tally("Joined {} to the shape that it touches.", "loose end", count=bool(near))
        return min(near, key=lambda cell: _area(cell.box), default=None)

    def _add_shape(self, cell: Cell) -> None:
        left, top, right, bottom = cell.box
        rows = rows_of(cell) if cell.is_table else cell.rows
        unpainted = cell.style.get("fillColor") == cell.style.get("strokeColor") == "none"
        self.builder.add_vertex(
            cell.id,
            cell.element.line,
            text_of_rows(rows) if rows else cell.text,
            ((left + right) / 2, (top + bottom) / 2),
            cell.color("fillColor"),
            shape="none" if unpainted else cell.shape,
            outline=cell.color("strokeColor"),
            text_color=cell.color("fontColor"),
            line=cell.line,
            rows=rows if sum(map(len, rows)) > 1 else (),
            invisible=unpainted and not cell.text and not rows,
        )

    def _nest(self, shapes: list[Cell], joined: set[Cell | None]) -> None:
        index = self.builder.index
        backdrops = [cell for cell in shapes if cell not in joined and _area(cell.box) > 0 and not cell.is_table]
        backdrops = sorted(backdrops, key=lambda cell: _area(cell.box)) if len(shapes) <= _MOST_COMPARED else []
        for cell in shapes:
            around = (
                other
                for other in backdrops
                if other.parent is cell.parent and _area(other.box) > _area(cell.box) and _holds(other.box, cell.box)
            )
            if holder := next(around, None) or (self.shape_of.get(cell.parent.id) if cell.parent else None):
                self.builder.put(index[cell.id], index[holder.id])
            if "group" in cell.style:
                self.builder.mark_group(index[cell.id])

    def _add_connector(self, cell: Cell, source: Cell, target: Cell) -> None:
        texts: list[list[str]] = [[], [cell.text], []]
        for label in cell.children:
            along = number(label.geometry.get("x")) or 0
            texts[1 + (along > _NEAR_END) - (along < -_NEAR_END)].append(label.text)
        tail, middle, head = ("\n".join(filter(None, lines)) for lines in texts)
        looks = EdgeLooks(line=cell.line, head=cell.arrowhead("end"), tail=cell.arrowhead("start"))
        looks.update({"head_label": head, "tail_label": tail, "text_color": cell.color("fontColor")})
        bends = [cell.on_page(bend) for bend in cell.geometry.find("array").all("mxpoint")]
        u, v = self.builder.index[source.id], self.builder.index[target.id]
        self.builder.add_drawn_edge(u, v, middle, cell.color("strokeColor"), bends, looks)


def _below(cell: Cell) -> Iterator[Cell]:
    stack = list(cell.children)
    while stack:
        yield (inner := stack.pop())
        stack += inner.children


def _holds(outer: Box, inner: Box, margin: float = 0) -> bool:
    return all(outer[i] - margin <= inner[i] and inner[i + 2] <= outer[i + 2] + margin for i in (0, 1))


def _area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])
