"""Putting the embedded blocks together: which face of a block each part lies in, and which face it turns outward.

The cut-vertex rule only asks that the parts touched by F share one face of it. All else is chosen for the drawing: the
parts at a vertex lie side by side and never in each other, as far out as they can, with their largest face outward.
"""

from __future__ import annotations

from collections.abc import Sequence

from nof_web.graph.blocks import NO_VERTEX
from nof_web.graph.plane import PlaneGraph
from nof_web.solve.embeddings.block_cut import BlockCutTables, Part


def nest(tables: BlockCutTables) -> tuple[PlaneGraph, set[int]]:
    """The plane graph and its face set. The components lie side by side, and those that need F share the outer face."""
    nesting = _Nesting(tables)
    outlines = [nesting.place(part) for part in tables.parts]
    outlines = [dart for dart, part in zip(outlines, tables.parts) if part.block.parent == NO_VERTEX]
    plane = PlaneGraph(nesting.rotation, outlines)
    marked = [d for d, bit in enumerate(tables.slanted) if bit]
    if nesting.shares_outer_face:
        plane = PlaneGraph(nesting.rotation, _slanted_outlines(plane, marked))
    return plane, {plane.face[d] for d in marked}


def _slanted_outlines(plane: PlaneGraph, marked: Sequence[int]) -> list[int]:
    """For each component that has faces of F: its outline if that is one of them, and else the longest."""
    best: dict[int, tuple[int, int]] = {}
    for d in marked:
        face, component = plane.face[d], plane.component[plane.origin[d]]
        length = len(plane.origin) if face == plane.host_face[component] else len(plane.walks[face][0])
        best[component] = max(best.get(component, (0, 0)), (length, d))
    return [best[c][1] if c in best else d for c, d in enumerate(plane.outline) if d >= 0]


class _Nesting:
    """A *corner* of a block is known by the dart that follows it clockwise, and lies in that dart's face."""

    def __init__(self, tables: BlockCutTables) -> None:
        self.tables, self.slanted = tables, tables.slanted
        self.shares_outer_face = sum(optimum > 0 for optimum in tables.optimum) > 1
        self.rotation: list[list[int]] = [[] for _ in tables.plane.rotation]
        self.face = [-1] * len(tables.slanted)  # per dart, a face of its block
        self.room: list[int] = []  # per such face, how much we like to put parts there
        self.outline: dict[int, int] = {}  # per part, by its first edge: the corner that it turns outward
        for part in tables.parts:
            self._trace_faces(part)

    def _trace_faces(self, part: Part) -> None:
        if part.tables is None and len(part.rotation) == 2:
            d = 2 * part.block.edges[0]
            self.face[d] = self.face[d + 1] = len(self.room)
            self.room.append(2)
            return
        after = {around[i - 1]: d for around in part.rotation.values() for i, d in enumerate(around)}
        for d in after:
            if self.face[d] < 0:
                length = 0
                while self.face[d] < 0:
                    self.face[d], length, d = len(self.room), length + 1, after[d ^ 1]
                self.room.append(length)

    def place(self, part: Part) -> int:
        """Hang the next parts into this one's block, and return a dart of its outline."""
        block = part.block
        if block.parent == NO_VERTEX:
            darts = [d for around in part.rotation.values() for d in around]
            outline = self._outward(part, darts, self.shares_outer_face)
        else:
            outline = self.outline[block.edges[0]]
        self.room[self.face[outline]] = len(self.face)
        for v, around in part.rotation.items():
            if v != block.parent:
                self.rotation[v] = self._with_parts(v, around) if v in self.tables.hanging else around
        return outline

    def _outward(self, part: Part, corners: Sequence[int], in_f: bool) -> int:
        """The corner whose face is largest, with all that could hang into it."""
        if part.tables is None:
            return corners[0]
        size = {self.face[d]: self.room[self.face[d]] for d in corners}
        for v, around in part.rotation.items():
            if v != part.block.parent and v in self.tables.hanging:
                for d in around:
                    if self.face[d] in size:
                        size[self.face[d]] += self.tables.weight[v]
        return max(corners, key=lambda d: (in_f and self.slanted[d], size[self.face[d]]))

    def _with_parts(self, vertex: int, around: list[int]) -> list[int]:
        parts, slanted = self.tables.hanging[vertex], self.slanted
        anywhere = max(around, key=lambda d: self.room[self.face[d]])
        shared = max(around, key=lambda d: (slanted[d], self.room[self.face[d]]))
        sharing = slanted[shared] + sum([part.state[1] for part in parts]) > 1
        guests: dict[int, list[int]] = {d: [] for d in around}
        for part in parts:
            own, shares = part.rotation[vertex], sharing and part.state[1] > 0
            self.outline[part.block.edges[0]] = corner = self._outward(part, own, shares)
            i = own.index(corner)
            guests[shared if shares else anywhere] += own[i:] + own[:i]
        return [d for corner in around for d in (*guests[corner], corner)]
