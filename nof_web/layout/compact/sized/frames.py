"""Which groups can be framed in a layout, and where.

A frame must hold exactly the members of its group, and any two frames must nest or lie apart. Compaction keeps both,
and gives each frame its margin and its title.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from nof_web.graph.model import Graph, Position
from nof_web.layout.boxes import Box, box_around
from nof_web.layout.geometry import Rectangle

_SKEW = (1, 0.8713)  # sides move by unlike amounts in x and y, so that no corner lands on a diagonal edge


def possible_frames(
    graph: Graph, points: Sequence[Position], routes: list[list[Position]], given: dict[int, Rectangle]
) -> dict[int, Box]:
    """A frame for each group that can have one. No point lies on a frame, and no two frames touch."""
    members = [set(inside) for inside in graph.all_members()]
    by_x = sorted(range(len(graph.vertices)), key=lambda v: points[v])
    xs = [points[v][0] for v in by_x]
    edges_from: list[list[int]] = [[] for _ in graph.vertices]
    for index, edge in enumerate(graph.edges):
        edges_from[edge.source].append(index)
    frames: dict[int, Box] = {}
    inner: list[list[int]] = [[] for _ in members]  # per group, the framed ones anywhere inside it
    depth = [1] * len(members)

    def holds_only_members(group: int, box: Box) -> bool:
        column = by_x[bisect_left(xs, box[0]) : bisect_right(xs, box[2])]
        held = {v for v in column if box[1] <= points[v][1] <= box[3]}
        within = set(inner[group])
        return held == members[group] and not any(_touch(box, frames[g]) for g in frames if g not in within)

    def candidates(group: int, with_bends: bool) -> Iterator[Box]:
        corners = [corner for g in inner[group] for corner in (frames[g][:2], frames[g][2:])]
        corners += [points[v] for v in members[group]]
        if group in given:
            yield box_around([*corners, given[group][:2], given[group][2:]])
        elif with_bends:
            within = [e for v in members[group] for e in edges_from[v] if graph.edges[e].target in members[group]]
            yield box_around([*corners, *(point for edge in within for point in routes[edge])])
        yield box_around(corners)

    # Frames that also hold the bends of their edges look better, unless they are in the way of other frames.
    best: dict[int, Box] = {}
    for with_bends in (True, False):
        frames, inner = {}, [[] for _ in members]
        for group in reversed(range(len(members))):
            fitting = (box for box in candidates(group, with_bends) if holds_only_members(group, box))
            if members[group] and (box := next(fitting, None)):
                frames[group] = box
            if (parent := graph.groups[group].parent) is not None:
                inner[parent] += inner[group] + [group] * (group in frames)
                depth[parent] = max(depth[parent], depth[group] + 1)
        best = max(best, frames, key=len)
    return _set_off(best, depth, [*points, *(point for route in routes for point in route)])


def _touch(one: Box, other: Box) -> bool:
    return one[0] <= other[2] and other[0] <= one[2] and one[1] <= other[3] and other[1] <= one[3]


def _set_off(frames: dict[int, Box], depth: list[int], points: list[Position]) -> dict[int, Box]:
    """Move each side outward, less than half way to the next coordinate in use. Outer frames go farther."""
    if not frames:
        return {}
    points = points + [corner for box in frames.values() for corner in (box[:2], box[2:])]
    used = [sorted({point[axis] for point in points}) for axis in (0, 1)]
    usual = max(1, *((line[-1] - line[0]) / len(line) for line in used))
    levels = max(depth[group] for group in frames)

    def moved(at: float, axis: int, way: int, group: int) -> float:
        i = bisect_left(used[axis], at) + way
        gap = abs(used[axis][i] - at) if 0 <= i < len(used[axis]) else usual
        return at + way * gap * _SKEW[axis] * depth[group] / (2 * levels + 0.9)

    return {
        group: (
            moved(left, 0, -1, group),
            moved(top, 1, -1, group),
            moved(right, 0, 1, group),
            moved(bottom, 1, 1, group),
        )
        for group, (left, top, right, bottom) in sorted(frames.items())
    }
