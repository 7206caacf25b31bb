"""Hanging each pendant piece where it has room, when the embedding is not the user's.

A *piece* is a block that hangs at a cut vertex, with all that hangs on it. It can move to another corner of that
vertex, and it can be *everted*: another of its faces at the vertex becomes its outside. Both keep every hub within four
residual edges as long as no side of an edge passes from F to a face outside F, or else the piece has no hub.

Pieces go to the outer face or to a large one, but not all into one sector of a hub. Within a corner the heaviest one
goes in the middle, so that the trunk of a tree runs straight and its branches are balanced.
"""

from __future__ import annotations

from collections.abc import Set
from itertools import groupby

from nof_web.graph.blocks import block_cut_tree
from nof_web.graph.plane import OUTER_FACE, PORTS, PlaneGraph

_INSIDE = 1.0  # the cost of an edge that hangs in an inner face
_SMALL_FACE = 6.0  # more of that, divided by the length of the face's boundary
_SECTOR = 0.3  # of each edge that is already between the same two residual edges of a hub
_CORNER = 0.1  # of each edge that is already in the same corner

Piece = list[int]  # its darts at the cut vertex, clockwise


def rehung(plane: PlaneGraph, faces: Set[int], solid_count: int) -> tuple[PlaneGraph, frozenset[int]]:
    """The new embedding and its face set. No component may be nested, and nothing moves at a crossing."""
    hanger = _Hanger(plane, faces)
    rotation = [list(around) for around in plane.rotation]
    for index, block in enumerate(hanger.blocks):
        for v in block.vertices:
            if v != block.parent and v in hanger.children:
                rotation[v] = hanger.rehang(v, index, movable=v < solid_count)
    names = [hanger.face(dart) for dart in range(len(plane.origin))]
    chosen = PlaneGraph(rotation, [dart for dart, name in enumerate(names) if name == OUTER_FACE])
    return chosen, frozenset(face for face, name in zip(chosen.face, names) if name in faces)


class _Hanger:
    """Faces keep their old numbers throughout. A block that moves renames the face around it."""

    def __init__(self, plane: PlaneGraph, faces: Set[int]) -> None:
        self.plane, self.faces, self.blocks = plane, faces, block_cut_tree(plane)
        self.block_of = [0] * plane.edge_count
        self.children: dict[int, list[int]] = {}
        self.weight = [len(block.edges) for block in self.blocks]
        self.has_hub = [any(len(plane.rotation[v]) > PORTS for v in block.vertices) for block in self.blocks]
        self.renamed: list[dict[int, int]] = [{} for _ in self.blocks]
        self.total = [sum(len(plane.rotation[v]) for v in members) // 2 for members in plane.components]
        for index in range(len(self.blocks) - 1, -1, -1):
            block = self.blocks[index]
            for edge in block.edges:
                self.block_of[edge] = index
            for v in block.vertices:
                for child in self.children.get(v, ()) if v != block.parent else ():
                    self.weight[index] += self.weight[child]
                    self.has_hub[index] |= self.has_hub[child]
            self.children.setdefault(block.parent, []).append(index)

    def face(self, dart: int) -> int:
        face = self.plane.face[dart]
        return self.renamed[self.block_of[dart >> 1]].get(face, face)

    def rehang(self, vertex: int, parent: int, movable: bool) -> list[int]:
        """The new rotation of a vertex of the block `parent`, which has its place already."""
        around = list(self.plane.rotation[vertex])
        for child in self.children[vertex]:
            self.renamed[child] = self.renamed[parent]
        first = next(i for i, dart in enumerate(around) if self.block_of[dart >> 1] == parent)
        runs: dict[int, list[Piece]] = {}
        for block, run in groupby(around[first:] + around[:first], lambda dart: self.block_of[dart >> 1]):
            runs.setdefault(block, []).append(list(run))
        # A piece stays if another is nested in it.
        loose = {block: run[0] for block, run in runs.items() if movable and block != parent and len(run) == 1}
        frame = [dart for dart in around if self.block_of[dart >> 1] not in loose]
        pieces = [loose[block] for block in sorted(loose, key=lambda block: -self.weight[block])]
        free, bound = ([piece for piece in pieces if self._is_free(piece) == flag] for flag in (True, False))
        # Pieces with residual edges part a hub's free edges: one does so in the middle, and two at the quarters.
        pieces = free[:1] + bound + free[1:] if len(bound) == 2 else bound + free
        corners = self._share_out(pieces, frame, is_hub=len(around) > PORTS)
        if len(frame) == 1:  # the stem is a branch like any other
            rest = self.total[self.plane.component[vertex]] - sum(self.weight[block] for block in loose)
            corners[0].insert(sum(self.weight[block] > rest for block in loose), frame)
            return corners[0][0] + _balanced(corners[0][1:])
        return [dart for corner, last in zip(corners, frame) for dart in (*_balanced(corner), last)]

    def _is_free(self, piece: Piece) -> bool:
        return all(self.plane.is_free(dart >> 1, self.faces) for dart in piece)

    def _share_out(self, pieces: list[Piece], frame: list[int], is_hub: bool) -> list[list[Piece]]:
        """The pieces for the corner before each dart of `frame`."""
        plane, faces = self.plane, self.faces
        hosts = [self.face(dart) for dart in frame]
        dearness = [face and _INSIDE + _SMALL_FACE / len(plane.walks[face][0]) for face in hosts]
        # Corners are in one sector if only free edges part them.
        sector, count = [0] * len(frame), 0
        for i, face in enumerate(hosts):
            sector[i] = count
            count += face not in faces or hosts[i + 1 - len(frame)] not in faces
        sector = [number % (count or 1) for number in sector]
        load = [sector.count(number) * is_hub for number in range(count or 1)]
        corners: list[list[Piece]] = [[] for _ in frame]
        for piece in pieces:
            block, outside = self.block_of[piece[0] >> 1], plane.face[piece[0]]
            bound = self.has_hub[block] and outside in faces
            _, best = min(
                (dearness[i] * self.weight[block] + _SECTOR * load[sector[i]] + _CORNER * len(corners[i]), i)
                for i, face in enumerate(hosts)
                if face in faces or not bound
            )
            load[sector[best]] += len(piece) * is_hub
            corners[best].append(self._everted(piece, hosts[best]))
        return corners

    def _everted(self, piece: Piece, host: int) -> Piece:
        """Turn the longest face that may be so to the outside, and make that a part of `host`."""
        plane, block = self.plane, self.block_of[piece[0] >> 1]
        outside, start = plane.face[piece[0]], 0
        if len(piece) > 1:
            size = dict.fromkeys((plane.face[dart] for dart in piece), 0)
            for edge in self.blocks[block].edges:
                for face in plane.face[2 * edge : 2 * edge + 2]:
                    size[face] = size.get(face, 0) + 1
            for i, dart in enumerate(piece):
                alike = (plane.face[dart] in self.faces) == (outside in self.faces) or not self.has_hub[block]
                if alike and size[plane.face[dart]] > size[plane.face[piece[start]]]:
                    start = i
        self.renamed[block] = {outside: plane.face[piece[start]], plane.face[piece[start]]: host}
        return piece[start:] + piece[:start]


def _balanced(pieces: list[Piece]) -> list[int]:
    """The darts of `pieces`, which come heaviest first: that one in the middle, the next two at the quarters, ..."""
    slots: list[Piece] = [[] for _ in pieces]
    spans = [(0, len(pieces))]
    for piece, (start, end) in zip(pieces, spans):
        middle = (start + end) // 2
        slots[middle] = piece
        spans += [span for span in ((start, middle), (middle + 1, end)) if span[0] < span[1]]
    return [dart for piece in slots for dart in piece]
