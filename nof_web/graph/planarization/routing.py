"""A connected planarization that edges can be laid into and taken out of.

An edge is a chain of *pieces* between crossings; its even darts point the way that it was laid. A dart also names the
corner at its origin that lies in its face. The cheapest route for a new edge is a shortest path through the faces.
"""

from __future__ import annotations

from collections.abc import Container, Sequence
from copy import copy
from math import inf

from nof_web.graph.embedding.left_right import NONE, Ends
from nof_web.graph.plane import PlaneGraph

CROSSING = -1  # as an origin
_USUAL_FACE = 4  # darts; what a face counts as steps if a search ends in it
Reached = dict[int, tuple[int, int]]  # per face, its distance and the dart of that face by which it was entered


class Routing:
    """`laid` has the edge of each piece of `plane`. Crossing edges e and f costs `weight[e] * weight[f]`.

    The vertices of `plane` from `solid_count` on are crossings of edges of weight one, whose pieces come in order.
    """

    def __init__(
        self, ends: Ends, weight: Sequence[int], plane: PlaneGraph, laid: Sequence[int], solid_count: int | None = None
    ) -> None:
        count = plane.vertex_count if solid_count is None else solid_count
        self.ends, self.weight = ends, weight
        self.crossings = plane.vertex_count - count
        self.steps = 0  # darts looked at by searches
        self.origin = [v if v < count else CROSSING for v in plane.origin]
        self.face, self.face_count = list(plane.face), plane.face_count
        self.after = [plane.next_around[d ^ 1] for d in range(len(plane.origin))]  # along the dart's face
        self.before = sorted(range(len(self.after)), key=self.after.__getitem__)
        self.owner = list(laid)  # per piece, its edge
        self.unused: list[int] = []  # even darts
        self.corner = [around[0] for around in plane.rotation[:count]]  # per vertex; NONE while it has no edge
        self.first = [NONE] * len(ends)  # per edge, its first dart; NONE while it is not laid
        for piece, edge in reversed(list(enumerate(laid))):
            self.first[edge] = 2 * piece

    def snapshot(self) -> Routing:
        twin = copy(self)
        for name in ("origin", "face", "after", "before", "owner", "unused", "corner", "first"):
            setattr(twin, name, getattr(self, name)[:])
        return twin

    def corners(self, v: int) -> list[int]:
        return self.darts_with(self.corner[v])

    def darts_with(self, dart: int) -> list[int]:
        """All darts with the same origin as `dart`."""
        around = [dart]
        while (d := self.after[around[-1] ^ 1]) != around[0]:
            around.append(d)
        return around

    def passages(self, edge: int) -> list[int]:
        """At each crossing of `edge` in turn, the dart of the other edge that leaves it to the left."""
        after, found, d = self.after, [], self.first[edge]
        while self.origin[d ^ 1] == CROSSING:
            found.append(after[d])
            d = after[after[d] ^ 1]
        return found

    def search(self, starts: Sequence[int], radius: float = inf, goals: Container[int] = ()) -> Reached:
        """The faces within `radius` of the corners `starts`, nearest first. The first one in `goals` is the last."""
        face, after, owner, weight = self.face, self.after, self.owner, self.weight
        reached: Reached = {}
        waiting, steps = {0: list(starts)}, 0
        while waiting:
            distance = min(waiting)
            entries, ring = waiting.pop(distance), list[int]()
            for entry in entries:
                if (name := face[entry]) not in reached:
                    reached[name] = distance, entry
                    if name in goals:
                        self.steps += steps + len(ring)
                        return reached
                    ring.append(entry)
            steps += len(ring) * (1 if distance < radius else _USUAL_FACE)
            for entry in ring if distance < radius else ():
                d = entry
                while True:
                    if face[d ^ 1] not in reached and (further := distance + weight[owner[d >> 1]]) <= radius:
                        if further in waiting:
                            waiting[further].append(d ^ 1)
                        else:
                            waiting[further] = [d ^ 1]
                    if (d := after[d]) == entry:
                        break
                    steps += 1
        self.steps += steps
        return reached

    def route(self, reached: Reached, face: int) -> list[int]:
        """The way of a search to `face`: its start corner, then each dart that it crosses, on the near side."""
        way = []
        distance, entry = reached[face]
        while distance:
            way.append(entry ^ 1)
            distance, entry = reached[self.face[entry ^ 1]]
        return [entry, *reversed(way)]

    def lay_cheapest(self, edge: int, starts: Sequence[int], goals: Sequence[int], *, free_only: bool = False) -> bool:
        """Lay `edge` from one of the corners `starts` to one of `goals`. If `free_only`, only if it crosses nothing."""
        goal_in = {self.face[d]: d for d in goals}
        for d in starts:
            if self.face[d] in goal_in:
                self.lay(edge, [d], goal_in[self.face[d]])
                return True
        if not free_only:
            reached = self.search(starts, goals=goal_in)
            face = next(reversed(reached))
            self.lay(edge, self.route(reached, face), goal_in[face])
        return not free_only

    def lay(self, edge: int, route: Sequence[int], goal: int) -> None:
        """Lay `edge` along `route` to the corner `goal`, or with NONE to its other end, which has no edge yet."""
        stops = [route[0], goal]  # each piece runs from an even entry to the next
        for d in route[1:]:
            self.crossings += self.weight[edge] * self.weight[self.owner[d >> 1]]
            new = self._split(d & ~1)
            for end in (0, -1):
                if stops[end] == d | 1:
                    stops[end] = new + 1
            stops[-1:-1] = (d, new) if d & 1 else (new, d ^ 1)
        far = sum(self.ends[edge]) - self.origin[stops[0]]
        darts = [self._connect(edge, stops[i], stops[i + 1], far) for i in range(0, len(stops), 2)]
        self.first[edge] = darts[0]

    def remove(self, edge: int) -> int:
        """Take `edge` out, and return the weight of the edges that it crossed. The rest must stay connected."""
        after, d, crossed = self.after, self.first[edge], 0
        joints = []
        while True:
            left, last = after[d], self.origin[d ^ 1] != CROSSING
            onward = after[left ^ 1]
            if not last:
                crossed += self.weight[self.owner[left >> 1]]
                joints.append(after[onward ^ 1] if left & 1 else left)
            self._disconnect(d)
            if last:
                break
            d = onward
        for joint in joints:
            self._join(joint)
        self.first[edge] = NONE
        self.crossings -= self.weight[edge] * crossed
        return crossed

    def _new_piece(self, edge: int) -> int:
        if self.unused:
            self.owner[self.unused[-1] >> 1] = edge
            return self.unused.pop()
        self.owner.append(edge)
        for column in (self.origin, self.face, self.after, self.before):
            column.extend((NONE, NONE))
        return len(self.origin) - 2

    def _chain(self, a: int, b: int) -> None:
        self.after[a], self.before[b] = b, a

    def _split(self, d: int) -> int:
        """Put a crossing on even dart d. Returns the new even dart that leads on from it."""
        new, head = self._new_piece(self.owner[d >> 1]), self.origin[d + 1]
        self._chain(new, self.after[d])
        self._chain(d, new)
        self._chain(self.before[d + 1], new + 1)
        self._chain(new + 1, d + 1)
        self.face[new], self.face[new + 1] = self.face[d], self.face[d + 1]
        self.origin[new], self.origin[new + 1], self.origin[d + 1] = CROSSING, head, CROSSING
        if head != CROSSING:
            self.corner[head] = new + 1
        return new

    def _join(self, d: int) -> None:
        """Undo `_split`, where d is the even dart that leaves the former crossing."""
        kept, head = self.before[d], self.origin[d + 1]
        self._chain(self.before[d + 1], kept + 1)
        self._chain(kept, self.after[d])
        self.origin[kept + 1] = head
        if head != CROSSING:
            self.corner[head] = kept + 1
        self.unused.append(d)

    def _connect(self, edge: int, a: int, b: int, lone_vertex: int) -> int:
        """Add a piece between two corners of one face, or from corner a to `lone_vertex` if b is NONE."""
        new, face = self._new_piece(edge), self.face
        self.origin[new] = self.origin[a]
        face[new] = face[new + 1] = face[a]
        self._chain(self.before[a], new)
        self._chain(new + 1, a)
        if b == NONE:
            self._chain(new, new + 1)
            self.origin[new + 1], self.corner[lone_vertex] = lone_vertex, new + 1
            return new
        self._chain(self.before[b], new + 1)
        self._chain(new, b)
        self.origin[new + 1] = self.origin[b]
        self._rename_face(self._shorter_side(new), self.face_count)
        self.face_count += 1
        return new

    def _disconnect(self, d: int) -> None:
        if self.face[d] != self.face[d + 1]:
            short = self._shorter_side(d)
            self._rename_face(short, self.face[short ^ 1])
        for dart in (d, d + 1):
            following = self.after[dart ^ 1]
            if self.origin[dart] != CROSSING:
                self.corner[self.origin[dart]] = NONE if following == dart else following
            self._chain(self.before[dart], following)
        self.unused.append(d)

    def _shorter_side(self, d: int) -> int:
        """Of even dart d and its reverse, the one with the shorter face, in time for that face only."""
        after = self.after
        left, right = after[d], after[d + 1]
        while left != d and right != d + 1:
            left, right = after[left], after[right]
        return d if left == d else d + 1

    def _rename_face(self, d: int, name: int) -> None:
        after, face = self.after, self.face
        while face[d] != name:
            face[d], d = name, after[d]
