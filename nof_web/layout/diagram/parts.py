"""The parts of a diagram that are drawn one by one, each turned so that its flow runs down.

Edges, groups and shared ranks hold a part together. All later phases know only this view: "below" means further along
the flow, and a width is measured across it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeVar, get_args

from nof_web.graph.embedding.left_right import darts_around
from nof_web.graph.model import Direction, Graph, Position
from nof_web.graph.plane import connected_components
from nof_web.measure.sizes import LabelKey, LabelKind, Sizes
from nof_web.options import Guide
from nof_web.place.guide import guide_bends, held_vertices, known_positions, usual_length

Size = tuple[int, int]
Number = TypeVar("Number", int, float)
NO_GROUP = -1

_GRID_STEPS = 28  # a guide whose usual edge is shorter than this is not in pixels
_USUAL_LENGTH = 90  # which its edges then get
_BLANK = (24, 8)  # the room that an empty group has in it


@dataclass(slots=True)
class Members:
    """The numbers that a part's vertices, edges and groups have in the whole graph."""

    vertices: list[int] = field(default_factory=list)
    edges: list[int] = field(default_factory=list)
    groups: list[int] = field(default_factory=list)

    def owners(self, kind: LabelKind) -> list[int]:
        """Those that labels of this kind belong to."""
        return self.vertices if kind == "node" else self.groups if kind == "group" else self.edges


@dataclass(slots=True)
class Part:
    """Its vertices are those of `members`, and then a blank one for each empty group."""

    members: Members
    direction: Direction
    boxes: list[Size]
    diamonds: set[int]  # the vertices of that shape
    homes: list[int]  # per vertex, the group that it is directly in
    parents: list[int]  # per group
    ends: list[tuple[int, int]]  # per edge
    directed: list[bool]
    frame_ends: list[tuple[int, int]]  # per edge, the groups at whose frames it starts and ends
    hidden: list[tuple[int, int]]  # invisible edges, which only rank their ends
    same_rank: list[list[int]]
    texts: dict[LabelKey, Size]
    earlier: dict[int, Position] = field(default_factory=dict)  # where the guide has a vertex
    earlier_bends: dict[int, list[Position]] = field(default_factory=dict)  # per edge that it has
    held: list[int] = field(default_factory=list)

    @property
    def title_side(self) -> Literal["top", "bottom", "left"]:
        """The side of a frame that is on top in the picture."""
        return "top" if self.direction == "down" else "bottom" if self.direction == "up" else "left"

    def unguided(self) -> Part:
        """The part as it is drawn afresh. Held vertices stay all the same."""
        return self if self.held else replace(self, earlier={})

    def shift_to_guide(self, points: Sequence[tuple[int, int]]) -> tuple[int, int]:
        """The shift that brings most of the held vertices, or else of all, to where the guide has them."""
        anchors = self.held or self.earlier
        xs, ys = ([round(self.earlier[v][axis]) - points[v][axis] for v in anchors] or [0] for axis in (0, 1))
        return sorted(xs)[len(xs) // 2], sorted(ys)[len(ys) // 2]

    def around(self, group: int) -> list[int]:
        """A group and those around it, from the inside out."""
        groups = []
        while group != NO_GROUP:
            groups.append(group)
            group = self.parents[group]
        return groups


def on_screen(point: tuple[Number, Number], direction: Direction) -> tuple[Number, Number]:
    """
    >>> [on_screen((1, 5), direction) for direction in ("down", "up", "right", "left")]
    [(1, 5), (1, -5), (5, 1), (-5, 1)]
    """
    x, y = point
    along = -y if direction in ("up", "left") else y
    return (x, along) if direction in ("down", "up") else (along, x)


def _off_screen(point: Position, direction: Direction) -> Position:
    across, along = point if direction in ("down", "up") else point[::-1]
    return across, -along if direction in ("up", "left") else along


def split(graph: Graph) -> list[Members]:
    """The members of each part, in the order of the file."""
    n = len(graph.vertices)
    ties = graph.ends + [(rank[0], v) for rank in graph.same_rank for v in rank[1:]]
    for index, group in enumerate(graph.groups):
        ties += [(n + index, v) for v in group.members]
        if group.parent is not None:
            ties.append((n + index, n + group.parent))
    around = darts_around(n + len(graph.groups), ties)
    component, components = connected_components(around, [v for pair in ties for v in pair])
    parts = [Members() for _ in components]
    for v in range(n):
        parts[component[v]].vertices.append(v)
    for index in range(len(graph.groups)):
        parts[component[n + index]].groups.append(index)
    for index, edge in enumerate(graph.edges):
        parts[component[edge.source]].edges.append(index)
    return parts


class Cutter:
    """Cuts parts out of one graph."""

    def __init__(self, graph: Graph, sizes: Sizes, guide: Guide | None, flows: bool) -> None:
        self.graph, self.sizes, self.flows = graph, sizes, flows
        self.positions = known_positions(graph, guide) if guide else {}
        self.bends = guide_bends(graph, guide) if guide else [None] * len(graph.edges)
        self.held = set(held_vertices(graph, guide)) if guide else set()
        length = usual_length(graph, self.positions) if self.positions else _USUAL_LENGTH
        self.scale = _USUAL_LENGTH / length if length < _GRID_STEPS else 1

    def part(self, members: Members, direction: Direction) -> Part:
        graph, sizes = self.graph, self.sizes
        shown = Members(members.vertices, [e for e in members.edges if not graph.edges[e].invisible], members.groups)
        vertex = {v: i for i, v in enumerate(members.vertices)}
        group: dict[int | None, int] = {g: i for i, g in enumerate(members.groups)}
        edges = [graph.edges[e] for e in shown.edges]

        def turned(width: int, height: int) -> Size:
            return (width, height) if direction in ("down", "up") else (height, width)

        boxes = [turned(sizes.vertices[v].width, sizes.vertices[v].height) for v in members.vertices]
        parents = [group.get(graph.groups[g].parent, NO_GROUP) for g in members.groups]
        homes, has_child = [NO_GROUP] * len(boxes), set(parents)
        for i, g in enumerate(members.groups):
            for v in graph.groups[g].members:
                homes[vertex[v]] = i
            if not graph.groups[g].members and i not in has_child:
                boxes.append(turned(*_BLANK))
                homes.append(i)
        texts: dict[LabelKey, Size] = {}
        owners: dict[LabelKind, list[int]] = {kind: shown.owners(kind) for kind in get_args(LabelKind)}
        for kind, indices in owners.items():
            for i, index in enumerate(indices):
                if text := sizes.labels.get((kind, index)):
                    texts[kind, i] = turned(text.width, text.height)
        part = Part(
            shown,
            direction,
            boxes,
            {i for i, v in enumerate(members.vertices) if sizes.vertices[v].shape == "diamond"},
            homes,
            parents,
            ends=[(vertex[edge.source], vertex[edge.target]) for edge in edges],
            directed=[edge.directed or graph.flow is not None for edge in edges],
            frame_ends=[(group.get(e.source_group, NO_GROUP), group.get(e.target_group, NO_GROUP)) for e in edges],
            hidden=[(vertex[e.source], vertex[e.target]) for i in members.edges if (e := graph.edges[i]).invisible],
            same_rank=[[vertex[v] for v in rank] for rank in graph.same_rank if rank and rank[0] in vertex],
            texts=texts,
        )
        guided = self._with_guide(part)
        return part if self.flows and not guided.held and _runs_another_way(guided) else guided

    def _with_guide(self, part: Part) -> Part:
        def turned(point: Position) -> Position:
            return _off_screen((self.scale * point[0], self.scale * point[1]), part.direction)

        vertices, bends = part.members.vertices, [self.bends[edge] for edge in part.members.edges]
        return replace(
            part,
            earlier={i: turned(self.positions[v]) for i, v in enumerate(vertices) if v in self.positions},
            earlier_bends={edge: list(map(turned, own)) for edge, own in enumerate(bends) if own is not None},
            held=[i for i, v in enumerate(vertices) if v in self.held],
        )


def _runs_another_way(part: Part) -> bool:
    """Whether the guide was drawn for another flow, or for none."""
    level = {v for same in part.same_rank for v in same}
    drops = [
        part.earlier[v][1] - part.earlier[u][1]
        for (u, v), directed in zip(part.ends, part.directed)
        if directed and u != v and u in part.earlier and v in part.earlier and not {u, v} <= level
    ]
    return 2 * sum(drop > 0 for drop in drops) < len(drops)
