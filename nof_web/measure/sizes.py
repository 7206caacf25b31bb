"""How large each vertex and each label is. Lengths are whole pixels, for text of `FONT_SIZE`.

`measure` gives all vertices of a graph one of three looks:

- Discs, if the names are numbers or very short. The discs are equal and small.
- Dots with their names beside them, for a network that is too dense or too large to be read as a diagram.
- Boxes otherwise: each vertex has its stated shape, or a rounded box, around its wrapped text.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from nof_web.graph.model import Graph, Vertex, VertexShape
from nof_web.measure.shapes import CELL_PADDING, even, outline_around
from nof_web.measure.text import LINE_HEIGHT, lines_of, text_width
from nof_web.measure.wrap import COMFORTABLE, wrapped
from nof_web.options import Options

FONT_SIZE = 14
DOT_DIAMETER = 8

_SHORT = 2.05  # ems of a name that fits a disc: three digits, or two ideographs
_CAPITAL_HEIGHT = 0.72
_LARGE = 120  # vertices, from which a network gets dots
_DENSE = (30, 2.0)  # vertices, and adjacent pairs per vertex, from which it does as well
_ROUND_WRAP = (
    6.0,
    2.0,
)  # the comfortable width and the aspect of text in a circle or a diamond, whose corners are lost
_BESIDE_WRAP = 9.0  # the comfortable width of a label that is not inside a vertex
_LINE_WRAP = 24.0  # and of a cell or a title

# A text that does not lie inside a vertex: that of a dot, of an edge's middle or ends, or the title of a group.
LabelKind = Literal["node", "edge", "head", "tail", "group"]
LabelKey = tuple[LabelKind, int]  # with the index of the vertex, edge or group
Look = Literal["discs", "dots", "boxes"]


@dataclass(frozen=True, slots=True)
class Text:
    lines: tuple[str, ...]
    width: int
    height: int


@dataclass(frozen=True, slots=True)
class Cell:
    """A text inside a vertex. A record has several cells, with rules between them."""

    box: tuple[int, int, int, int]  # left, top, right and bottom, from the centre of the vertex
    text: Text
    align: Literal["centre", "left"] = "centre"


@dataclass(frozen=True, slots=True)
class VertexSize:
    """The box around a vertex's shape, centred on its point."""

    shape: VertexShape | Literal["dot"]
    width: int  # even, as the height is
    height: int
    cells: tuple[Cell, ...] = ()


DOT = VertexSize("dot", DOT_DIAMETER, DOT_DIAMETER)


@dataclass(frozen=True, slots=True)
class Sizes:
    vertices: list[VertexSize]
    labels: dict[LabelKey, Text]
    look: Look = "boxes"

    @property
    def need_room(self) -> bool:
        """False if there are only dots or small discs and no other text, which fit any grid when scaled down."""
        return self.look == "boxes" or bool(self.labels)


def measure(graph: Graph, options: Options) -> Sizes:
    """The size of each vertex, and of each label that is not inside one. What is invisible has no label."""
    names = [lines_of(vertex.text) for vertex in graph.vertices]
    look = _look(graph, names, options)
    labels: dict[LabelKey, Text] = {}
    if look == "boxes":
        vertices = [_box(vertex, lines) for vertex, lines in zip(graph.vertices, names)]
    elif look == "discs":
        vertices = _discs(names)
        if graph.flow and options.vertices == "auto":  # a diagram, whose arrowheads need room as those of boxes do
            look = "boxes"
    else:
        vertices = [DOT] * len(names)
        for v, (vertex, lines) in enumerate(zip(graph.vertices, names)):
            if lines and not vertex.invisible:
                labels["node", v] = text_of(wrapped(lines, _BESIDE_WRAP))
    for index, edge in enumerate(graph.edges):
        texts: dict[LabelKind, str | None] = {"edge": edge.label, "head": edge.head_label, "tail": edge.tail_label}
        for kind, text in texts.items():
            if text and not edge.invisible and (lines := lines_of(text)):
                labels[kind, index] = text_of(wrapped(lines, _BESIDE_WRAP))
    for index, group in enumerate(graph.groups):
        if lines := lines_of(group.label or ""):
            labels["group", index] = text_of(wrapped(lines, _LINE_WRAP))
    return Sizes(vertices, labels, look)


def text_of(lines: tuple[str, ...]) -> Text:
    width = max(map(text_width, lines), default=0)
    return Text(lines, math.ceil(width * FONT_SIZE), math.ceil(len(lines) * LINE_HEIGHT * FONT_SIZE))


def _look(graph: Graph, names: list[tuple[str, ...]], options: Options) -> Look:
    if options.vertices == "boxes":
        return "boxes"
    if options.vertices == "auto" and (graph.groups or any(v.shape or v.rows for v in graph.vertices)):
        return "boxes"
    limit = max(_SHORT, text_width(f"0{len(names)}"))  # a letter and the number of a vertex is always short
    if not any(names):
        return "dots"
    if all(len(lines) == 1 and text_width(lines[0]) <= limit for lines in names if lines):
        return "discs"
    count = len(names)
    is_network = count >= _LARGE or (count >= _DENSE[0] and graph.adjacent_pairs >= _DENSE[1] * count)
    return "dots" if options.vertices == "dots" or (is_network and not graph.flow) else "boxes"


def _discs(names: list[tuple[str, ...]]) -> list[VertexSize]:
    texts = [text_of(lines) for lines in names]
    widest, tall = max(text.width for text in texts), _CAPITAL_HEIGHT * FONT_SIZE
    side = even(max(FONT_SIZE / 0.6, math.sqrt(widest * widest + tall * tall) / 0.9))
    return [VertexSize("circle", side, side, _only_cell(text, side, side)) for text in texts]


def _box(vertex: Vertex, lines: tuple[str, ...]) -> VertexSize:
    if any(vertex.rows):
        return _record(vertex)
    shape = vertex.shape or "rounded"
    is_round = shape in ("circle", "double-circle", "diamond")
    text = text_of(wrapped(lines, *_ROUND_WRAP) if is_round else wrapped(lines, COMFORTABLE))
    width, height = outline_around(shape, text.width, text.height)
    return VertexSize(shape, width, height, _only_cell(text, width, height))


def _only_cell(text: Text, width: int, height: int) -> tuple[Cell, ...]:
    return (Cell((-width // 2, -height // 2, width // 2, height // 2), text),) if text.lines else ()


def _record(vertex: Vertex) -> VertexSize:
    """Rows with equally many cells share their columns. Below a heading, the cells of a table start at the left."""
    rows = [[text_of(wrapped(lines_of(cell), _LINE_WRAP)) for cell in row] for row in vertex.rows if row]
    columns: dict[int, list[int]] = {}
    for row in rows:
        widths = columns.setdefault(len(row), [0] * len(row))
        widths[:] = [max(width, text.width + 2 * CELL_PADDING[0]) for width, text in zip(widths, row)]
    heights = [max(FONT_SIZE, *(text.height for text in row)) + 2 * CELL_PADDING[1] for row in rows]
    width, height = even(max(map(sum, columns.values()))), even(sum(heights))
    heights[-1] += height - sum(heights)
    has_heading = len(rows) > 1 and len(rows[0]) == 1
    cells, top = [], -height // 2
    for number, (row, row_height) in enumerate(zip(rows, heights)):
        widths, left, used = columns[len(row)], -width // 2, 0
        total = sum(widths)
        for text, share in zip(row, widths):
            used += share
            right = used * width // total - width // 2
            cells.append(
                Cell((left, top, right, top + row_height), text, "left" if number and has_heading else "centre")
            )
            left = right
        top += row_height
    return VertexSize("rounded" if vertex.shape == "rounded" else "box", width, height, tuple(cells))
