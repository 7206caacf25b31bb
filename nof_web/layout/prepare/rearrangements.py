"""The single steps from one planar embedding to another.

Where two faces meet at two vertices, the piece between them can be *flipped*. What hangs at a cut vertex can be moved
to another corner there, and a whole component can be mirrored.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from nof_web.graph.blocks import block_cut_tree
from nof_web.graph.plane import PlaneGraph

Change = dict[int, list[int]]  # the new rotations of some vertices
Step = tuple[int, Change]  # with the number of vertices that move

_LARGEST_PIECE = 150  # vertices
_MOST_CORNERS = 12  # of a vertex: at a larger one, only faces that near each other are paired


def rearrangements(plane: PlaneGraph) -> Iterator[Step]:
    for members in plane.components:
        yield len(members), {v: list(plane.rotation[v])[::-1] for v in members if len(plane.rotation[v]) > 2}
    yield from _rehangings(plane)
    yield from _flips(plane)


def _flips(plane: PlaneGraph) -> Iterator[Step]:
    along = {dart: i for walks in plane.walks for walk in walks for i, dart in enumerate(walk)}
    meetings: dict[tuple[int, int, int], list[int]] = {}  # per component and pair of faces, the vertices at both
    for v, around in enumerate(plane.rotation):
        faces = list(dict.fromkeys(plane.face[dart] for dart in around)) if len(around) > 2 else []
        for (i, f), (j, g) in combinations(enumerate(faces[: 8 * _MOST_CORNERS]), 2):
            if min(j - i, len(faces) + i - j) <= _MOST_CORNERS // 2:
                meetings.setdefault((plane.component[v], min(f, g), max(f, g)), []).append(v)
    for (_, f, g), poles in meetings.items():
        if len(poles) > 1:
            poles.sort(key=lambda v: along[_between(plane, v, f, g)[0]])
            for u, v in pairwise([*poles, poles[0]]):
                yield from _flip(plane, {u: _between(plane, u, f, g), v: _between(plane, v, g, f)})


def _flip(plane: PlaneGraph, poles: dict[int, list[int]]) -> Iterator[Step]:
    """`poles` has the darts of a piece at either end. If it is most of its component, the rest may flip instead."""
    rotation, darts = plane.rotation, [dart for own in poles.values() for dart in own]
    piece = _piece(plane, darts, tuple(poles))
    if piece is None:
        return
    change = {v: list(rotation[v])[::-1] for v in piece if len(rotation[v]) > 2}
    if change or len(darts) > 2:
        change |= {v: own[::-1] + _starting_at(rotation[v], own[0])[len(own) :] for v, own in poles.items()}
        yield len(piece), change
        members = plane.components[plane.component[plane.origin[darts[0]]]]
        if 2 * len(piece) > len(members):
            rest = {v: list(change.get(v, rotation[v]))[::-1] for v in members if v not in piece}
            yield len(rest) - len(poles), rest


def _between(plane: PlaneGraph, v: int, first: int, second: int) -> list[int]:
    """The darts of `v` clockwise from its last corner in the face `first` to its next one in `second`."""
    around = plane.rotation[v]
    darts: list[int] = []
    for dart in _starting_at(around, next(d for d in around if plane.face[d] == first)) * 2:
        if plane.face[dart] == second:
            break
        darts = [dart] if plane.face[dart] == first else [*darts, dart]
    return darts


def _starting_at(around: Sequence[int], dart: int) -> list[int]:
    at = around.index(dart)
    return [*around[at:], *around[:at]]


def _piece(plane: PlaneGraph, darts: Sequence[int], poles: tuple[int, ...]) -> dict[int, None] | None:
    """The vertices that `darts` lead to without passing a pole. None if they are too many."""
    piece: dict[int, None] = {}
    waiting = list(darts)
    for dart in waiting:
        if (v := plane.origin[dart ^ 1]) not in piece and v not in poles:
            piece[v] = None
            waiting += plane.rotation[v]
            if len(piece) > _LARGEST_PIECE:
                return None
    return piece


def _rehangings(plane: PlaneGraph) -> Iterator[Step]:
    """Each block goes to each other face of its cut vertex, and so do all blocks there together."""
    hanging: dict[int, list[list[int]]] = {}
    for block in block_cut_tree(plane):
        if block.parent >= 0 and len(plane.rotation[block.parent]) > 2:
            own = set(block.edges)
            hanging.setdefault(block.parent, []).append([d for d in plane.rotation[block.parent] if d >> 1 in own])
    for v, blocks in hanging.items():
        around = plane.rotation[v]
        pieces = [_piece(plane, darts, (v,)) for darts in blocks]
        sizes = [_LARGEST_PIECE if piece is None else len(piece) for piece in pieces]
        for darts, piece, size in list(zip(blocks, pieces, sizes))[: 2 * _MOST_CORNERS]:
            rest = [dart for dart in around if dart not in darts]
            for at in range(len(rest)) if len(rest) <= _MOST_CORNERS else _one_per_face(plane, rest):
                for start in darts[:_MOST_CORNERS]:
                    yield size, {v: rest[:at] + _starting_at(darts, start) + rest[at:]}
            if piece and (len(darts) > 1 or any(len(plane.rotation[w]) > 2 for w in piece)):
                swapped = dict(zip(darts, reversed(darts)))
                mirrored = {w: list(plane.rotation[w])[::-1] for w in piece}
                yield size, mirrored | {v: [swapped.get(dart, dart) for dart in around]}
        if len(blocks) > 1:
            loose = {dart for darts in blocks for dart in darts}
            frame = [dart for dart in around if dart not in loose]
            for last in frame[:_MOST_CORNERS] if len(frame) > 1 else ():
                moved = sum(size for darts, size in zip(blocks, sizes) if plane.face[darts[0]] != plane.face[last])
                yield moved, {v: _starting_at(frame, last) + [d for d in _starting_at(around, last) if d in loose]}


def _one_per_face(plane: PlaneGraph, darts: list[int]) -> list[int]:
    return list({plane.face[dart]: at for at, dart in enumerate(darts)}.values())[:_MOST_CORNERS]
