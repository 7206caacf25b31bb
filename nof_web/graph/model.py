"""The input graph: what a file, a sketch or a networkx graph says, before anything is decided.

Parallel edges and loops are allowed. Vertices and edges are known by their index. y grows downward.
"""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import Literal

Position = tuple[float, float]

VertexShape = Literal["box", "rounded", "ellipse", "circle", "double-circle", "diamond", "hexagon", "cylinder", "none"]
LineStyle = Literal["solid", "dashed", "dotted", "bold"]
# The last five are the marks of entity-relationship diagrams: many, one, zero or one, one or many, zero or many.
Arrowhead = Literal[
    "none", "filled", "hollow", "diamond", "hollow-diamond", "dot", "crow", "bar", "ring-bar", "bar-crow", "ring-crow"
]
Direction = Literal["down", "up", "left", "right"]


@dataclass(frozen=True, slots=True)
class Vertex:
    id: str | int  # unique as text
    label: str | None = None  # None shows the id, "" shows nothing
    position: Position | None = None
    color: str | None = None  # of the fill. Every colour is "#rrggbb"
    key: Hashable = field(default=None, compare=False)  # the networkx node, where that is no str or int
    shape: VertexShape | None = None  # None leaves the choice to us
    outline: str | None = None  # a colour
    text_color: str | None = None
    line: LineStyle = "solid"  # of the outline
    rows: tuple[tuple[str, ...], ...] = ()  # the cells of a record or table, shown in place of the text
    invisible: bool = False  # it takes part in the layout, and is not painted
    category: str | None = None  # vertices without a colour are coloured by it, with a legend

    @property
    def text(self) -> str:
        return str(self.id) if self.label is None else self.label


@dataclass(frozen=True, slots=True)
class Edge:
    source: int
    target: int
    directed: bool = False
    label: str | None = None
    color: str | None = None
    bends: tuple[Position, ...] = ()  # from the source to the target, without either
    line: LineStyle = "solid"
    head: Arrowhead | None = None  # at the target. None is "filled" if the edge is directed, and else "none"
    tail: Arrowhead = "none"  # at the source
    head_label: str | None = None
    tail_label: str | None = None
    text_color: str | None = None
    invisible: bool = False  # it is left out of the problem and of the picture
    # An edge of a group is an edge of one of its members, and is painted only outside the group's frame.
    source_group: int | None = None
    target_group: int | None = None

    @property
    def arrowhead(self) -> Arrowhead:
        return self.head or ("filled" if self.directed else "none")


@dataclass(frozen=True, slots=True)
class Group:
    """Groups form a forest: a vertex is a direct member of at most one, and a parent comes before its children."""

    id: str  # unique among groups
    label: str | None = None  # None and "" show no title
    parent: int | None = None
    members: tuple[int, ...] = ()  # the vertices directly in it
    color: str | None = None  # of the fill
    outline: str | None = None
    text_color: str | None = None
    line: LineStyle = "solid"


@dataclass(slots=True)
class Graph:
    vertices: list[Vertex] = field(default_factory=list)
    edges: list[Edge] = field(default_factory=list)
    name: str = ""
    rotation: list[list[int]] | None = None  # an embedding that came without positions, as for `PlaneGraph`
    notes: list[str] = field(default_factory=list)  # what reading dropped or assumed
    groups: list[Group] = field(default_factory=list)
    flow: Direction | None = None  # the way that edges should run from source to target, wherever their arrowheads are
    same_rank: list[tuple[int, ...]] = field(default_factory=list)  # vertices that should be level across the flow
    category_name: str = ""  # the title of the legend

    @property
    def ends(self) -> list[tuple[int, int]]:
        return [(edge.source, edge.target) for edge in self.edges]

    @property
    def has_positions(self) -> bool:
        return all(vertex.position is not None for vertex in self.vertices)

    @property
    def adjacent_pairs(self) -> int:
        """The number of edges when loops, direction and repeats are ignored."""
        return len({(min(u, v), max(u, v)) for u, v in self.ends if u != v})

    def visible(self) -> Graph:
        """The graph without its invisible edges, which are no part of the problem. It is `self` if there is none."""
        shown = [index for index, edge in enumerate(self.edges) if not edge.invisible]
        if len(shown) == len(self.edges):
            return self
        dart = {2 * old + end: 2 * new + end for new, old in enumerate(shown) for end in (0, 1)}
        rotation = self.rotation and [[dart[d] for d in around if d in dart] for around in self.rotation]
        return replace(self, edges=[self.edges[index] for index in shown], rotation=rotation)

    def all_members(self) -> list[list[int]]:
        """Per group, its vertices with those of the groups inside it."""
        members = [list(group.members) for group in self.groups]
        for index in reversed(range(len(members))):
            if (parent := self.groups[index].parent) is not None:
                members[parent] += members[index]
        return members
