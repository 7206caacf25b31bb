"""The plane graph of a drawing that is known to be valid, even if it has a million crossings.

`positions.embed_sketch` takes any sketch and explains what is wrong with it, in exact fractions. This takes only
drawings in which edges meet in plain crossings of two, away from their bends, and is several times as fast.
"""

from __future__ import annotations

from bisect import bisect
from collections.abc import Sequence
from functools import cmp_to_key
from itertools import pairwise

from nof_web.graph.embedding.left_right import Ends
from nof_web.graph.model import Position
from nof_web.graph.packed_segments import PackedSegments, Segment
from nof_web.graph.plane import PlaneGraph, connected_components
from nof_web.graph.segments import Point, turn
from nof_web.monitor import Monitor


class CrossingAtBendError(Exception):
    """An edge bends just where it crosses another. That is valid, but takes the exact sweep."""


def plane_of(
    points: Sequence[Point], ends: Ends, lines: Sequence[Sequence[Point]], monitor: Monitor
) -> tuple[PlaneGraph, list[list[int]], list[Position]]:
    """The plane graph, the darts along each line, and the place of each vertex, crossings included."""
    cuts = _Cuts(points, lines, monitor)
    rotation, paths = cuts.rotation, []
    leaving: list[list[tuple[Point, int]]] = [[] for _ in points]  # the first step and the dart of each edge's end
    first_dart = []  # per segment, that of the piece on which it starts
    dart = segment = 0
    for (u, v), line in zip(ends, lines):
        start = dart
        for _ in line[1:]:
            first_dart.append(dart)
            for _, crossing, slot in cuts.along[segment]:
                rotation[crossing][slot ^ 2] = dart + 1
                dart += 2
                rotation[crossing][slot] = dart
            segment += 1
        leaving[u].append((line[1], start))
        leaving[v].append((line[-2], dart + 1))
        dart += 2
        paths.append(list(range(start, dart, 2)))
    for v, steps in enumerate(leaving):
        rotation[v] = _clockwise(points[v], steps)
    origin = [0] * dart
    for v, around in enumerate(rotation):
        for d in around:
            origin[d] = v
    component, components = connected_components(rotation, origin)
    outlines, hosts = _outlines(points, ends, lines, cuts, first_dart, component, len(components))
    return PlaneGraph(rotation, outlines, hosts), paths, cuts.places


class _Cuts:
    """The crossings along each segment, in order: how far along, the crossing's vertex, and the slot of its way on."""

    def __init__(self, points: Sequence[Point], lines: Sequence[Sequence[Point]], monitor: Monitor) -> None:
        xs, ys = zip(*points, *(point for line in lines for point in line))
        left, top = min(xs), min(ys)
        self.segments: list[Segment] = [(*a, b[0] - a[0], b[1] - a[1]) for line in lines for a, b in pairwise(line)]
        self.along: list[list[tuple[float, int, int]]] = [[] for _ in self.segments]
        self.rotation: list[list[int]] = [[] for _ in points]
        self.places: list[Position] = [*points]
        packed, earlier = PackedSegments(len(self.segments), max(max(xs) - left, max(ys) - top)), 0
        for i, (x, y, dx, dy) in enumerate(self.segments):
            monitor.report("Counting faces", i / len(self.segments))
            shifted = x - left, y - top, dx, dy
            bits = packed.straddling(*shifted) & (
                packed.sides(*shifted[:2]) ^ packed.sides(x - left + dx, y - top + dy)
            )
            for j in packed.slots(bits & earlier):
                a, b, c, d = self.segments[j]
                if skew := dx * d - dy * c:
                    own, other = ((a - x) * d - (b - y) * c) / skew, ((a - x) * dy - (b - y) * dx) / skew
                    if 0 < own < 1 and 0 < other < 1:
                        self.along[i].append((own, len(self.rotation), 0))
                        self.along[j].append((other, len(self.rotation), 1 if skew > 0 else 3))
                        self.rotation.append([0, 0, 0, 0])
                        self.places.append((x + own * dx, y + own * dy))
            packed.put(i, shifted)
            earlier |= packed.bit(i)
        for cuts in self.along:
            cuts.sort()
        for x, y in ((x - left, y - top) for line in lines for x, y in line[1:-1]):
            in_line = packed.members(packed.through(x, y) & earlier)
            if sum((x - a) * (x - a - c) + (y - b) * (y - b - d) <= 0 for a, b, c, d in in_line) > 2:
                raise CrossingAtBendError


def _clockwise(centre: Point, steps: list[tuple[Point, int]]) -> list[int]:
    """The darts by their next points, starting just after straight up."""

    def compare(a: tuple[Point, int], b: tuple[Point, int]) -> int:
        return (a[0] < centre) - (b[0] < centre) or -turn(centre, a[0], b[0])

    return [dart for _, dart in sorted(steps, key=cmp_to_key(compare))]


def _outlines(
    points: Sequence[Point],
    ends: Ends,
    lines: Sequence[Sequence[Point]],
    cuts: _Cuts,
    first_dart: list[int],
    component: list[int],
    count: int,
) -> tuple[list[int], dict[int, int]]:
    """A dart on each component's outline, and for a vertex of each the dart of the face that holds it.

    Both are seen from a component's leftmost point: the outline there, and the nearest segment to its left.
    """
    tips: dict[int, tuple[Point, int, int]] = {}  # per component its leftmost point, a vertex, and the outline's dart
    for v, point in enumerate(points):
        tip = point, v, cuts.rotation[v][0] if cuts.rotation[v] else -1
        tips[component[v]] = min(tips.get(component[v], tip), tip)
    segment = 0
    for (u, _), line in zip(ends, lines):
        for before, bend, after in zip(line, line[1:], line[2:]):
            segment += 1
            if bend < tips[component[u]][0]:
                tips[component[u]] = bend, u, first_dart[segment] + (turn(before, bend, after) < 0)
        segment += 1
    hosts = {}
    for (x, y), v, _ in tips.values() if count > 1 else ():
        # The ray runs a hair below y, so that it meets no point. Of two segments from one point, the flatter decides.
        hits = [
            (a + c * (y - b) / d, c / d, i) for i, (a, b, c, d) in enumerate(cuts.segments) if (b <= y) != (b + d <= y)
        ]
        if hits := [hit for hit in hits if hit[0] < x]:
            i = max(hits)[2]
            _, b, _, d = cuts.segments[i]
            hosts[v] = first_dart[i] + 2 * bisect(cuts.along[i], ((y - b) / d, len(cuts.rotation) * d, 0)) + (d < 0)
    return [dart for _, _, dart in tips.values() if dart >= 0], hosts
