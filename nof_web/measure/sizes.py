"""How large each vertex and each label is. Lengths are whole pixels, for text of `FONT_SIZE`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from nof_web.graph.model import VertexShape

FONT_SIZE = 14

# A text that does not lie inside a vertex: that of a dot, of an edge's middle or ends, or the title of a group.
LabelKind = Literal["node", "edge", "head", "tail", "group"]
LabelKey = tuple[LabelKind, int]  # with the index of the vertex, edge or group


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


@dataclass(frozen=True, slots=True)
class Sizes:
    vertices: list[VertexSize]
    labels: dict[LabelKey, Text]
