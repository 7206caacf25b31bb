"""Collects the vertices and edges that a reader finds, keeps to the limits, and notes what was dropped or assumed."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, Unpack

from nof_web.formats.read.common.attributes import (
    EDGE_LABELS,
    EDGE_NAMES,
    STROKES,
    VERTEX_NAMES,
    Attributes,
    color_of,
    label_of,
    position_of,
)
from nof_web.formats.read.common.categories import Categories
from nof_web.formats.read.common.colors import parse_color
from nof_web.formats.read.common.groups import Nesting
from nof_web.formats.read.common.looks import EdgeLooks, VertexLooks, edge_looks, vertex_looks
from nof_web.formats.read.limits import check_edges, check_vertices
from nof_web.formats.read.wording import counted, error_at, listed, quoted
from nof_web.graph.model import Edge, Graph, Position, Vertex

_UNWRITABLE = re.compile("[\ud800-\udfff]")  # halves of characters, which escapes can spell and no encoding can


class Builder:
    """A graph under construction. Vertices are looked up by the text of their id, so 1 and "1" are one vertex."""

    def __init__(self, name: str = "", limited: bool = True) -> None:
        self._limited = limited  # whether the limits for files hold
        self.graph = Graph(name=_writable(name))
        self.index: dict[str, int] = {}
        self._declared = False
        self._nesting = Nesting(self.graph, self.note)
        self._categories = Categories()
        self._ignored: dict[str, None] = {}
        self._tallies: dict[tuple[str, str, str], int] = {}
        self._colors: dict[str, str | None] = {}

    def add_vertex(
        self,
        id: str | int,
        at_line: int,
        label: str | None = None,
        position: Position | None = None,
        color: str | None = None,
        **looks: Unpack[VertexLooks],
    ) -> int:
        """Declare a vertex. `color` is as the file spells it."""
        if str(id) in self.index:
            raise error_at(at_line, f"there are two vertices with the id {quoted(id)}")
        self._declared = True
        label = None if label is None or label == str(id) else _writable(label)
        return self._append(Vertex(id, label, position, self._color(color), **self._checked(looks)), at_line)

    def add_described(
        self, id: str | int, line: int, attributes: Attributes, used: Collection[str] = VERTEX_NAMES, y_up: bool = False
    ) -> int:
        """Declare a vertex whose label, position and looks are all among freely named attributes."""
        position = position_of(attributes, y_up=y_up)
        v = self.add_vertex(id, line, label_of(attributes), position, color_of(attributes), **vertex_looks(attributes))
        self.describe(v, attributes, used)
        return v

    def add_group(self, id: str, label: str | None, color: str | None = None, **looks: Unpack[VertexLooks]) -> int:
        """Declare a group whose id may also be that of a vertex. It has a place among the vertices until `finish`."""
        v = len(self.graph.vertices)
        check_vertices(v + 1)
        title = _writable(label or "")
        self.graph.vertices.append(Vertex(_writable(id), title, None, self._color(color), **self._checked(looks)))
        self.mark_group(v)
        return v

    def mark_group(self, v: int) -> None:
        """Say that a vertex is a group, even if nothing is put into it."""
        self._nesting.frames.add(v)

    def put(self, inner: int, group: int) -> None:
        """Put a vertex or a group into another, which thereby is a group. Edges may end at either."""
        self._nesting.put(inner, group)

    def describe(self, v: int, attributes: Mapping[str, object], used: Collection[str]) -> None:
        """Offer the attributes of a vertex that are not `used`. One may become its category, and the rest are noted."""
        self.ignore(self.offer_categories(v, attributes, used))

    def offer_categories(self, v: int, attributes: Attributes, used: Collection[str]) -> list[str]:
        """As `describe`, without a note. Returns the names that were offered. A number under "color" is one."""
        names = [name for name in attributes if name not in used or (name == "color" and not color_of(attributes))]
        for name in names:
            self._categories.offer(name, v, attributes[name])
        return names

    def add_numbered(self, count: int, first: int = 1) -> None:
        """Declare `count` vertices whose ids count up from `first`."""
        check_vertices(count)
        for id in range(first, first + count):
            self.add_vertex(id, 0)

    def vertex(self, id: str | int, line: int) -> int:
        """The vertex with this id, which is made if it is new."""
        v = self.index.get(str(id))
        return self._append(Vertex(id), line) if v is None else v

    def end(self, id: str | int, line: int) -> int:
        """The vertex that an edge names, which must be declared unless none is."""
        if self._declared and str(id) not in self.index:
            raise error_at(line, f"an edge ends at {quoted(id)}, which is not among the vertices")
        return self.vertex(id, line)

    def add_edge(
        self,
        source: int,
        target: int,
        directed: bool = False,
        label: str | None = None,
        color: str | None = None,
        bends: Iterable[Position | None] = (),
        **looks: Unpack[EdgeLooks],
    ) -> None:
        if self._limited:
            check_edges(len(self.graph.edges) + 1)
        label = _writable(label) if label else None
        ends = (self.graph.vertices[source].position, self.graph.vertices[target].position)
        inner = tuple(bend for bend in bends if bend is not None and bend not in ends) if bends else ()
        if looks.get("head") == ("filled" if directed else "none"):
            del looks["head"]
        self.graph.edges.append(
            Edge(source, target, directed, label, self._color(color), inner, **self._checked(looks))
        )

    def add_described_edge(
        self,
        source: int,
        target: int,
        directed: bool,
        attributes: Attributes,
        used: Collection[str] = EDGE_NAMES,
        bends: Iterable[Position | None] = (),
    ) -> None:
        """Add an edge whose label and looks are among freely named attributes."""
        self.ignore(name for name in attributes if name not in used)
        label, color, looks = label_of(attributes, EDGE_LABELS), color_of(attributes, STROKES), edge_looks(attributes)
        directed |= looks.get("head") not in (None, "none") and looks["tail"] == "none"
        self.add_edge(source, target, directed, label, color, bends, **looks)

    def add_drawn_edge(
        self,
        source: int,
        target: int,
        label: str | None,
        color: str | None,
        bends: list[Position | None],
        looks: EdgeLooks,
    ) -> None:
        """Add an edge from a drawing program, where an arrowhead at just one end is what gives it a direction."""
        at_head, at_tail = looks.get("head") not in (None, "none"), looks.get("tail", "none") != "none"
        if at_tail and not at_head:
            source, target, bends, looks = target, source, bends[::-1], looks.copy()
            looks["head"], looks["tail"] = looks["tail"], "none"
            looks["head_label"], looks["tail_label"] = looks.get("tail_label"), looks.get("head_label")
        self.add_edge(source, target, at_head != at_tail, label, color, bends, **looks)

    def add_arcs(self, arcs: Sequence[tuple[int, int]], directed: bool) -> None:
        """Add the entries of a matrix or a list. If each has its reverse, the two are one edge without direction."""
        mutual = is_symmetric(arcs)
        check_edges(len(arcs) // (2 if mutual else 1))
        for u, v in arcs:
            if u <= v or not mutual:
                self.add_edge(u, v, directed and not mutual)

    def note(self, text: str) -> None:
        if text not in self.graph.notes:
            self.graph.notes.append(text)

    def tally(self, sentence: str, thing: str, things: str = "", count: int = 1) -> None:
        """Count towards a note: the "{}" of `sentence` becomes "1 thing" or "3 things"."""
        if count:
            key = (sentence, thing, things)
            self._tallies[key] = self._tallies.get(key, 0) + count

    def ignore(self, attributes: Iterable[str]) -> None:
        """Say that these attributes have no place in a drawing."""
        for name in attributes:
            self._ignored[name] = None

    def finish(self) -> Graph:
        self._assign_categories()
        self._nesting.form_groups()
        self._check_positions()
        for (sentence, thing, things), count in self._tallies.items():
            self.note(sentence.format(counted(count, thing, things)))
        if unknown := [text for text, color in self._colors.items() if color is None]:
            self.note(f"Dropped {counted(len(unknown), 'unknown colour')}, such as {quoted(unknown[0])}.")
        if self._ignored:
            self.note(f"Ignored the attribute{'s' * (len(self._ignored) > 1)} {listed(self._ignored)}.")
        return self.graph

    def _append(self, vertex: Vertex, line: int) -> int:
        if isinstance(vertex.id, str) and _UNWRITABLE.search(vertex.id):
            raise error_at(line, f"the id {quoted(vertex.id)} holds half a character")
        v = self.index[str(vertex.id)] = len(self.graph.vertices)
        if self._limited:
            check_vertices(v + 1)
        self.graph.vertices.append(vertex)
        return v

    def _color(self, text: str | None) -> str | None:
        if not text or text.lower() in ("none", "transparent"):
            return None
        if text not in self._colors:
            self._colors[text] = parse_color(text)
        return self._colors[text]

    def _checked(self, looks: Mapping[str, Any]) -> dict[str, Any]:
        """Looks as the model has them: colours in hex, and texts that can be written."""
        if not looks:
            return {}
        checked = {name: value for name, value in looks.items() if value is not None and value != ""}
        for name, value in checked.items():
            if name in ("outline", "text_color"):
                checked[name] = self._color(value)
            elif name in ("head_label", "tail_label"):
                checked[name] = _writable(value)
            elif name == "rows":
                checked[name] = tuple(tuple(map(_writable, row)) for row in value)
        return checked

    def _assign_categories(self) -> None:
        graph = self.graph
        if chosen := self._categories.best(graph.vertices):
            graph.category_name, values = chosen
            self._ignored.pop(graph.category_name, None)
            for v, value in values.items():
                graph.vertices[v] = replace(graph.vertices[v], category=_writable(value))

    def _check_positions(self) -> None:
        graph = self.graph
        positions = [vertex.position for vertex in graph.vertices if vertex.position is not None]
        if len(positions) > 1 and len(set(positions)) == 1:
            self.note("Dropped the positions, which are all the same point.")
            graph.vertices = [replace(v, position=None) for v in graph.vertices]
        elif positions:
            missing = len(graph.vertices) - len(positions)
            self.tally("No position is given for {}.", "vertex", "vertices", missing)
        if any(edge.bends for edge in graph.edges) and not graph.has_positions:
            self.note("Dropped the bends, as not every vertex has a position.")
            graph.edges = [replace(e, bends=()) for e in graph.edges]


def is_symmetric(arcs: Iterable[tuple[object, object]]) -> bool:
    counts = Counter(arcs)
    return all(counts[v, u] == count for (u, v), count in counts.items())


def _writable(text: str) -> str:
    return text if text.isascii() else _UNWRITABLE.sub("\ufffd", text)
