"""Parallel edges side by side.

A slanted edge that has only an empty face between itself and a parallel one is redrawn along that one: it leaves at a
small slant, follows it closely, and comes back at a small slant. Both its faces were slanted, and they still are.
Beside a slanted edge, one with a single bend more is left to compaction, which makes a thin lens of the two.
"""

from __future__ import annotations

from itertools import pairwise

from nof_web.graph.model import Position
from nof_web.layout.boxes import direction, distance_to, length
from nof_web.layout.geometry import Layout

_NEAR = 0.3  # how far the outermost edge lies from the one that it follows, per room that is sure to be there
_STUB = 0.25  # of the first and the last segment, this share is passed at a slant
_SHARPEST = -0.5  # the cosine of the sharpest turn that edges follow side by side


def side_by_side(layout: Layout, routes: list[list[Position]]) -> dict[int, list[Position]]:
    """New routes for the edges that are redrawn."""
    embedded = layout.solution.embedded
    plane, redrawn = embedded.plane, dict[int, list[Position]]()
    edge_of = {path[0] >> 1: edge for edge, path in enumerate(embedded.paths) if len(path) == 1}
    hosts = set(plane.host_face)

    def line_of(dart: int) -> list[Position]:
        edge = edge_of[dart >> 1]
        return routes[edge] if dart == embedded.paths[edge][0] else routes[edge][::-1]

    def is_twin(before: int, dart: int) -> bool:
        face = plane.face[dart]
        is_empty = face not in hosts and len(plane.walks[face][0]) == 2
        return is_empty and before != dart and before >> 1 in edge_of and dart >> 1 in edge_of

    for v, around in enumerate(plane.rotation[: len(embedded.graph.vertices)]):
        starts = [i for i, dart in enumerate(around) if not is_twin(around[i - 1], dart)]
        for start, end in pairwise([*starts, starts[0] + len(around)] if starts else []):
            if end - start < 2 or plane.origin[around[start] ^ 1] <= v:
                continue
            darts = [around[i % len(around)] for i in range(start, end)]
            for i, line in _bundled([line_of(dart) for dart in darts]).items():
                edge = edge_of[darts[i] >> 1]
                redrawn[edge] = line if darts[i] == embedded.paths[edge][0] else line[::-1]
    return redrawn


def _bundled(lines: list[list[Position]]) -> dict[int, list[Position]]:
    """`lines` go clockwise around their start. Orthogonal ones lead, and so does the simplest of the slanted ones."""
    leaders = [i for i, line in enumerate(lines) if not _is_slanted(line)]
    simplest = min(range(len(lines)), key=lambda i: (len(lines[i]), i not in leaders, abs(2 * i + 1 - len(lines))))
    leaders, redrawn = sorted({*leaders, simplest}), {}
    for before, after in pairwise([-1, *leaders, len(lines)]):
        between = list(range(before + 1, after))
        follows_first = after == len(lines) or (before >= 0 and len(lines[before]) <= len(lines[after]))
        leader, followers, side = (before, between, 1) if follows_first else (after, between[::-1], -1)
        is_lens = _is_slanted(lines[leader]) and all(len(lines[i]) <= len(lines[leader]) + 1 for i in followers)
        if followers and not is_lens and (room := _room(lines[leader], lines[followers[-1]])):
            for rank, i in enumerate(followers, 1):
                redrawn[i] = _offset(lines[leader], side * _NEAR * room * rank / len(followers))
    return redrawn


def _is_slanted(line: list[Position]) -> bool:
    return any(a[0] != b[0] and a[1] != b[1] for a, b in pairwise(line))


def _with_stubs(line: list[Position]) -> list[Position]:
    """The line without the parts next to its ends."""
    first, last = ((a[0] + _STUB * (b[0] - a[0]), a[1] + _STUB * (b[1] - a[1])) for a, b in (line[:2], line[:-3:-1]))
    return [first, *line[1:-1], last]


def _room(leader: list[Position], outermost: list[Position]) -> float:
    """How far from the leader there is surely nothing but the edges up to the outermost. 0 if it cannot be followed."""
    ways = [direction(a, b) for a, b in pairwise(leader)]
    if any(u[0] * v[0] + u[1] * v[1] < _SHARPEST for u, v in pairwise(ways)):
        return 0
    return min(
        *(length(b[0] - a[0], b[1] - a[1]) / 2 for a, b in pairwise(leader)),
        *(distance_to(point, a, b) for point in _with_stubs(leader) for a, b in pairwise(outermost)),
        *(distance_to(point, a, b) for point in outermost[1:-1] for a, b in pairwise(leader)),
    )


def _offset(leader: list[Position], by: float) -> list[Position]:
    """The line that runs `by` to the right of the leader, between the same ends."""
    ways, line = [direction(a, b) for a, b in pairwise(leader)], []
    for (x, y), (ux, uy), (vx, vy) in zip(_with_stubs(leader), [ways[0], *ways], [*ways, ways[-1]]):
        mitre = by / (1 + ux * vx + uy * vy)
        dx, dy = -mitre * (uy + vy), mitre * (ux + vx)
        for way_x, way_y in ((ux, uy), (vx, vy)):  # exactly, so that what is level stays level
            dx, dy = (dx if way_x else -by * way_y), (dy if way_y else by * way_x)
        line.append((x + dx, y + dy))
    return [leader[0], *line, leader[-1]]
