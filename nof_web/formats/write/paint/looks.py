"""The colours and line widths of each vertex, edge and group. Every format takes them from here.

What the graph states comes first. A vertex without a colour gets that of its category, or else the tint of a group
that has no frame, or else the style's. Text without a colour gets one that can be read on what lies under it.
"""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple, TypeVar

from nof_web.formats.write.paint.colors import BLACK, WHITE, contrast, distinct_color, mix, readable_on
from nof_web.formats.write.paint.style import Style
from nof_web.formats.write.scene import Paint
from nof_web.graph.model import Edge, LineStyle, Position
from nof_web.layout.geometry import Layout

Name = TypeVar("Name")

_OUTLINE_WIDTH = 1.2
_FRAME_WIDTH = 1.1
_EDGE_WIDTHS = (1.4, 0.9)  # with no crossing, and in a dense drawing
_DENSE_FADING = 0.42  # how far the edges of a dense drawing fade towards white
_DENSE = (0.15, 1.5)  # crossings per edge at which edges start to fade, and at which they are palest
_DENSE_FROM = 0.2  # how much of that fading a drawing has when it counts as dense
_MOST_THICKENED = 2.0  # in a picture of many screens; thicker edges would swallow their arrowheads
_BOLD = 2.1  # times the usual width
_VANISHING = 1.05  # contrast
_PALE = 1.3  # the contrast to white under which a shape needs an outline that differs from its fill
_ON_DARK = ("#8b94a7", "#e3e7ef")  # for edges that lie partly or wholly on a dark frame
_TINT = 0.62  # how much white a category's colour gets behind text
_GREYS = (WHITE, "#c8c8c8", "#8c8c8c", "#404040")  # all the categories that black and white can tell apart


class Look(NamedTuple):
    fill: str | None
    stroke: str
    text: str
    width: float
    line: LineStyle

    @lru_cache(maxsize=256)  # noqa: B019  # looks are few, and equal ones share an entry
    def outline(self, fill: str | None = None) -> Paint:
        """The paint of its line. Ends are round, so a dash of no length is a dot."""
        step = self.width + 1.2
        dash = {"dashed": (2.1 * step, 1.8 * step), "dotted": (0.1, 1.45 * step)}.get(self.line, ())
        return Paint(fill=fill, stroke=self.stroke, width=self.width, dash=tuple(round(part, 1) for part in dash))


class Key(NamedTuple):
    """A row of a legend."""

    text: str
    fill: str
    stroke: str


class Looks:
    def __init__(self, layout: Layout, style: Style, reduction: float = 1) -> None:
        """`reduction` is by how much the picture must shrink to fit a screen. Lines get thicker, so that they stay."""
        self._layout, self._style = layout, style
        self._graph = graph = layout.solution.embedded.graph
        low, high = _DENSE
        self.density = min(1.0, max(0.0, layout.solution.embedded.crossings / (len(graph.edges) or 1) - low) / high)
        self.is_dense = self.density > _DENSE_FROM
        self._edge_color = mix(style.edge, WHITE, _DENSE_FADING * self.density * style.keeps_colors)
        thickening = min(_MOST_THICKENED, max(1, reduction / 2))
        self._edge_width = thickening * (_EDGE_WIDTHS[0] + (_EDGE_WIDTHS[1] - _EDGE_WIDTHS[0]) * self.density)

        names = {v.category for v in graph.vertices if v.category and not v.invisible and not style.own(v.color)}
        self._categories = self._colors_for(sorted(names, key=_natural_order), first=0)
        self._tinted_by = self._unframed_groups()
        self._tints = self._colors_for(sorted(set(self._tinted_by.values())), first=len(self._categories))

        self._frames: dict[int, Look] = {}
        for group in sorted(layout.frames):
            self._frames[group] = self._frame_look(group)
        self._on_dark: set[int] = set()
        if any(_is_dark(look.fill) for look in self._frames.values()):
            self._on_dark = {v for v in range(len(graph.vertices)) if _is_dark(self.ground(layout.points[v]))}

    def vertex(self, v: int, shape: str) -> Look:
        vertex, style = self._graph.vertices[v], self._style
        if fill := style.own(vertex.color):
            stroke = style.outline if fill == WHITE else mix(fill, BLACK, 0.42)
        elif base := self._categories.get(vertex.category or "") or self.tint(v):
            fill, stroke = self._shades(base, behind_text=shape != "dot")
        else:
            fill, stroke = (style.ink,) * 2 if shape == "dot" else (style.fill, style.outline)
        is_bare = shape == "none" and fill == style.fill
        ground = self.ground(self._layout.points[v]) if is_bare or shape == "dot" else fill
        text = _seen_on(ground, style.own(vertex.text_color)) or readable_on(ground, style.ink)
        width = _OUTLINE_WIDTH * (_BOLD if vertex.line == "bold" else 1)
        if (own := style.own(vertex.outline)) and (own != fill or contrast(fill, WHITE) > _PALE):
            stroke = own
        return Look(None if is_bare else fill, stroke, text, width, vertex.line)

    def edge(self, index: int, ground: str = WHITE) -> Look:
        """`ground` is the colour under its label."""
        edge, style = self._graph.edges[index], self._style
        text = _seen_on(ground, style.own(edge.text_color)) or readable_on(ground, style.edge_text)
        width = round(self._edge_width * (_BOLD if edge.line == "bold" else 1), 2)
        own = style.own(edge.color)
        own = own if {edge.source, edge.target} <= self._on_dark else _seen_on(WHITE, own)
        return Look(None, own or self._line_color(edge), text, width, edge.line)

    def frame(self, group: int) -> Look:
        return self._frames[group]

    def tint(self, v: int) -> str | None:
        """The colour of the innermost group around the vertex that has no frame."""
        return self._tints.get(self._tinted_by.get(v, -1))

    def ground(self, point: Position) -> str:
        """The fill of the innermost frame around a point of the layout."""
        x, y = point
        for group in reversed(self._frames):
            left, top, right, bottom = self._layout.frames[group]
            if left <= x <= right and top <= y <= bottom:
                return self._frames[group].fill or WHITE
        return WHITE

    def legends(self, behind_text: bool) -> list[tuple[str, list[Key]]]:
        """The title and the rows of each legend that the colours need."""
        categories = [Key(name, *self._shades(color, behind_text)) for name, color in self._categories.items()]
        groups = [Key(self._path_name(group), *self._shades(color, True)) for group, color in self._tints.items()]
        return [(title, keys) for title, keys in ((self._graph.category_name, categories), ("Groups", groups)) if keys]

    def _line_color(self, edge: Edge) -> str:
        """In a dense drawing, an edge within a category takes its colour, so that communities stand out."""
        if dark_ends := (edge.source in self._on_dark) + (edge.target in self._on_dark):
            return _ON_DARK[dark_ends - 1]
        if self.is_dense and self._style.keeps_colors:
            one, other = (self._graph.vertices[v].category for v in (edge.source, edge.target))
            if one == other and one in self._categories:
                return mix(self._categories[one], self._edge_color, 0.25)
        return self._edge_color

    def _colors_for(self, names: list[Name], first: int) -> dict[Name, str]:
        if self._style.keeps_colors:
            return {name: distinct_color(index) for index, name in enumerate(names, first)}
        return dict(zip(names, _GREYS[1:])) if first == 0 and len(names) < len(_GREYS) else {}

    def _shades(self, base: str, behind_text: bool) -> tuple[str, str]:
        """The fill and the outline that stand for a category or group."""
        if not self._style.keeps_colors:
            return base, BLACK
        return mix(base, WHITE, _TINT * behind_text), mix(base, BLACK, 0.15)

    def _unframed_groups(self) -> dict[int, int]:
        """Per vertex that is painted, the innermost group around it that has no frame."""
        innermost: list[int | None] = []
        found = {}
        for index, group in enumerate(self._graph.groups):
            inherited = None if group.parent is None else innermost[group.parent]
            innermost.append(inherited if index in self._layout.frames else index)
            if (tinting := innermost[-1]) is not None:
                found.update({v: tinting for v in group.members if not self._graph.vertices[v].invisible})
        return found

    def _path_name(self, index: int) -> str:
        """The group's name, after that of its parent if no frame shows where it belongs."""
        group = self._graph.groups[index]
        parent = None if group.parent is None or group.parent in self._layout.frames else group.parent
        names = [group] if parent is None else [self._graph.groups[parent], group]
        return " / ".join(named.label or named.id for named in names)

    def _frame_look(self, index: int) -> Look:
        """Without a colour, a frame is a shade darker than what it lies on."""
        group, style = self._graph.groups[index], self._style
        parent = group.parent
        while parent is not None and parent not in self._frames:
            parent = self._graph.groups[parent].parent
        below = None if parent is None else self._frames[parent].fill
        if fill := style.own(group.color):
            stroke = mix(fill, BLACK, 0.3)
        else:
            fill, stroke = style.frame_fill, style.frame_outline
            if below and style.keeps_colors:
                fill = mix(below, WHITE, 0.6) if contrast(below, WHITE) > 1.2 else mix(below, style.outline, 0.05)
        text = style.own(group.text_color) or readable_on(fill, style.edge_text)
        width = _FRAME_WIDTH * (_BOLD if group.line == "bold" else 1)
        return Look(fill, style.own(group.outline) or stroke, text, width, group.line)


def _seen_on(ground: str, color: str | None) -> str | None:
    """None for a colour that vanishes, as white does if it was chosen for a dark page."""
    return color if color and contrast(color, ground) > _VANISHING else None


def _is_dark(ground: str | None) -> bool:
    return contrast(ground or WHITE, WHITE) > 4


def _natural_order(name: str) -> list[tuple[int, str]]:
    """A key that sorts "2" before "10"."""
    return [(len(part) if part.isdigit() else 0, part) for part in re.split("([0-9]+)", name)]
