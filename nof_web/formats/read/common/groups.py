"""Turns vertices that hold other vertices into groups.

Most formats write a group as a node with others inside, and let edges end at it. So a reader declares groups as
vertices, and says what lies in what. The model wants a forest of groups apart from the vertices, and each edge between
two vertices.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from nof_web.formats.read.wording import counted, quoted
from nof_web.graph.model import Edge, Graph, Group


class Nesting:
    """What lies in what, by the indices that a `Builder` gave."""

    def __init__(self, graph: Graph, note: Callable[[str], None]) -> None:
        self.graph, self.note = graph, note
        self.parent: dict[int, int] = {}
        self.frames: set[int] = set()  # those that are groups, even with nothing inside
        self._torn: dict[int, int] = {}  # by vertex, a second group that claimed it
        self._spans: dict[int, range] = {}  # in a depth-first order, the places of each one and all that it holds

    def put(self, inner: int, group: int) -> None:
        """The first group that claims a vertex keeps it."""
        if self.parent.setdefault(inner, group) != group:
            self._torn.setdefault(inner, group)

    def form_groups(self) -> None:
        """Move the groups from the graph's vertices to its groups."""
        if not self.parent and not self.frames:
            return
        self._break_circles()
        self._depth_first()
        for v, other in self._torn.items():  # of two groups that nest, the inner one keeps it
            if (
                v in self.parent
                and self._holds(self.parent[v], other)
                and v not in self.frames
                and len(self._spans[v]) == 1
            ):
                self.parent[v] = other
        order = self._depth_first()
        self._note_torn()
        graph = self.graph
        touched = {v for ends in graph.ends for v in ends}
        filled: set[int] = set()
        for v in reversed(order):
            if v in self.parent and (v in filled or v not in self.frames or v in touched):
                filled.add(self.parent[v])
        if empty := self.frames - filled - touched:
            self.note(f"Dropped {counted(len(empty), 'empty group')}, such as {self._name(min(empty))}.")
        # An edge between a group and its own inside has no way to run outside the frame.
        doubled = {a for u, v in graph.ends for a, b in ((u, v), (v, u)) if a in filled and self._holds(a, b)}
        if doubled:
            count, name = counted(len(doubled), "group"), self._name(min(doubled))
            self.note(f"Gave {count} a vertex inside the frame, for edges to its own members or to itself: {name}.")
        groups = [v for v in order if v in filled]
        kept = [v for v in range(len(graph.vertices)) if v in doubled or (v not in filled and v not in empty)]
        self._rebuild(groups, kept, doubled)

    def _name(self, v: int) -> str:
        return quoted(self.graph.vertices[v].id)

    def _holds(self, group: int, v: int) -> bool:
        return v in self._spans and group in self._spans and self._spans[v].start in self._spans[group]

    def _break_circles(self) -> None:
        walk_of: dict[int, int] = {}
        for start in sorted(self.parent):
            v = start
            while v in self.parent and v not in walk_of:
                walk_of[v], v = start, self.parent[v]
            if v in self.parent and walk_of[v] == start:
                del self.parent[v]
                self.note(f"The group {self._name(v)} is said to lie inside itself, and was put outermost.")

    def _depth_first(self) -> list[int]:
        children: dict[int, list[int]] = {}
        for v in sorted(self.parent, reverse=True):
            children.setdefault(self.parent[v], []).append(v)
        order, stack = [], sorted((children.keys() | self.frames) - self.parent.keys(), reverse=True)
        while stack:
            order.append(stack.pop())
            stack += children.get(order[-1], ())
        for place, v in reversed(list(enumerate(order))):
            self._spans[v] = range(place, self._spans[children[v][0]].stop if v in children else place + 1)
        return order

    def _note_torn(self) -> None:
        torn = [v for v, other in self._torn.items() if v in self.parent and not self._holds(other, v)]
        if torn:
            v = torn[0]
            others = f" The same holds for {len(torn) - 1:,} more." * (len(torn) > 1)
            both = f"{self._name(self.parent[v])} and {self._name(self._torn[v])}"
            self.note(f"{self._name(v)} is in the groups {both}, which do not nest; it stays in the first.{others}")

    def _rebuild(self, groups: list[int], kept: list[int], doubled: set[int]) -> None:
        graph = self.graph
        vertex_of, group_of = ({v: i for i, v in enumerate(old)} for old in (kept, groups))
        members: dict[int, list[int]] = {group: [] for group in groups}
        for v in kept:
            if v in doubled or v in self.parent:
                members[v if v in doubled else self.parent[v]].append(v)
        entries, exits = self._doors(groups, members)
        graph.edges = [self._rejoined(e, vertex_of, group_of, entries, exits) for e in graph.edges]
        graph.same_rank = [tuple(vertex_of[v] for v in rank if v in vertex_of) for rank in graph.same_rank]
        for v in groups:
            box = graph.vertices[v]
            parent = group_of[self.parent[v]] if v in self.parent else None
            inside = tuple(vertex_of[member] for member in members[v])
            looks = (box.color, box.outline, box.text_color, box.line)
            graph.groups.append(Group(str(box.id), box.text or None, parent, inside, *looks))
        graph.vertices = [graph.vertices[v] for v in kept]

    def _doors(self, groups: list[int], members: dict[int, list[int]]) -> tuple[dict[int, int], dict[int, int]]:
        """Per group, the members that carry the edges which come to it, and those which leave it.

        These are a member that no edge enters and one that no edge leaves, where it has such. Of several, the middle
        one, so that the edge meets the frame near its middle.
        """
        left, entered = ({ends[end] for ends in self.graph.ends if ends[0] != ends[1]} for end in (0, 1))
        entries: dict[int, int] = {}
        exits: dict[int, int] = {}
        inner: dict[int, list[int]] = {group: [] for group in groups}
        for group in reversed(groups):
            starts = [(v in entered, v) for v in members[group]]
            starts += [(g in entered or entries[g] in entered, entries[g]) for g in inner[group]]
            stops = [(v in left, v) for v in members[group]]
            stops += [(g in left or exits[g] in left, exits[g]) for g in inner[group]]
            entries[group] = _middle_of_free(starts, min(starts)[1])
            exits[group] = _middle_of_free(stops, max(stops)[1])
            if group in self.parent:
                inner[self.parent[group]].append(group)
        return entries, exits

    def _rejoined(
        self,
        edge: Edge,
        vertex_of: dict[int, int],
        group_of: dict[int, int],
        entries: dict[int, int],
        exits: dict[int, int],
    ) -> Edge:
        def end(v: int, frame: int | None, other: int, doors: dict[int, int]) -> tuple[int, int | None]:
            if v in group_of and not self._holds(v, other):
                return vertex_of[doors[v]], group_of[v]
            fits = frame is not None and self._holds(frame, v) and not self._holds(frame, other)
            return vertex_of[v], group_of[frame] if frame is not None and fits else None

        source, source_group = end(edge.source, edge.source_group, edge.target, exits)
        target, target_group = end(edge.target, edge.target_group, edge.source, entries)
        bends = edge.bends if source_group is None and target_group is None else ()
        return replace(
            edge, source=source, target=target, source_group=source_group, target_group=target_group, bends=bends
        )


def _middle_of_free(members: list[tuple[bool, int]], default: int) -> int:
    """Each member comes with whether it is taken."""
    free = sorted(v for taken, v in members if not taken)
    return free[(len(free) - 1) // 2] if free else default
