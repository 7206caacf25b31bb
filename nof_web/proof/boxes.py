"""What is wrong with the boxes and frames of a drawing. Things may touch, and must not overlap."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from nof_web.graph.segments import Point
from nof_web.graph.spatial_index import SpatialIndex
from nof_web.layout.boxes import Box, box_around, boxes_meet, span_of


def box_faults(
    boxes: Mapping[str, Box], edges: Sequence[tuple[str, str, list[Point]]], frames: Mapping[str, Box]
) -> Iterator[str]:
    """`boxes` has every vertex. That of a dot is a point."""
    names, extents = list(boxes), list(boxes.values())
    sized = [v for v, box in enumerate(extents) if box[0] < box[2] and box[1] < box[3]]
    if not sized and not frames:
        return
    corners = [corner for box in (*extents, *frames.values()) for corner in (box[:2], box[2:])]
    left, top, right, bottom = box_around([*corners, *[point for _, _, line in edges for point in line]])
    index = SpatialIndex[int](1 + max(right - left, bottom - top) / (1 + len(extents)) ** 0.5)
    for v, box in enumerate(extents):
        cells = index.over(*box)
        for other in sorted(index.find(cells)):
            if boxes_meet(box, extents[other]):
                yield f"the boxes of vertices {names[other]} and {names[v]} overlap"
        index.add(v, cells)
    for source, target, line in edges if sized else ():
        entered = {v for a, b in pairwise(line) for v in index.find(index.along(a, b)) if _enters(a, b, extents[v])}
        for name in [names[v] for v in sorted(entered) if names[v] not in (source, target)]:
            yield f"edge {source}-{target} runs through the box of vertex {name}"
    earlier: dict[str, Box] = {}
    for group, frame in frames.items():
        for v in sorted(index.find(index.over(*frame))):
            if boxes_meet(frame, extents[v]) and not _holds(frame, extents[v]):
                yield f"the frame of group {group} cuts vertex {names[v]}"
        for name, box in earlier.items():
            if boxes_meet(frame, box) and not _holds(frame, box) and not _holds(box, frame):
                yield f"the frames of groups {name} and {group} cut each other"
        earlier[group] = frame


def _holds(outer: Box, inner: Box) -> bool:
    return outer[0] <= inner[0] and outer[1] <= inner[1] and inner[2] <= outer[2] and inner[3] <= outer[3]


def _enters(a: Point, b: Point, box: Box) -> bool:
    (ax, ay), (bx, by) = a, b
    sides = [(bx - ax) * (y - ay) - (by - ay) * (x - ax) for x in box[::2] for y in box[1::2]]
    return boxes_meet(span_of(a, b), box) and min(sides) < 0 < max(sides)
