"""An earlier drawing, matched to the graph as it is now."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from nof_web.graph.embedded import Embedded
from nof_web.graph.model import Graph, Position
from nof_web.layout.prepare.placement import Placement
from nof_web.options import Guide, Options
from nof_web.place.guide import distance, guide_bends, guide_positions, held_vertices, known_positions, usual_length
from nof_web.solve.solution import Solution

_LEAST_KNOWN = 0.25  # the share of the vertices that a guide must have in order to be followed

Line = list[Position]


@dataclass(frozen=True, slots=True)
class Earlier:
    """Vertices and edges are those of the input graph, and coordinates those of the guide."""

    points: list[Position]  # a new vertex lies near its neighbours
    lines: list[Line]  # per edge, with both ends; a new edge is straight
    is_old: list[bool]  # per edge
    known: list[int]  # the vertices that are not new
    held: list[int]  # those that the user has put in their place
    unit: float  # the usual distance of neighbouring vertices

    def placement(self, embedded: Embedded, firmness: float, held_firmness: float) -> Placement:
        """For any planarization of the graph. A crossing is where its edges cross in the guide, if they do."""
        plane, graph, held = embedded.plane, embedded.graph, set(self.held)
        whole = [self._without_stale_bends(line, pair, held) for line, pair in zip(self.lines, graph.ends)]
        stops = self._stops(embedded, whole)
        points = self.points + [(0.0, 0.0)] * embedded.crossings
        for edge in sorted(range(len(whole)), key=self.is_old.__getitem__):  # an old edge has the last word
            for dart, stop in zip(embedded.paths[edge][1:], stops[edge][1:]):
                points[plane.origin[dart]] = _point_at(whole[edge], stop)
        lines: list[Line] = [[]] * plane.edge_count
        weights = [0.0] * plane.edge_count
        for edge, path in enumerate(embedded.paths):
            is_held = not held.isdisjoint((graph.edges[edge].source, graph.edges[edge].target))
            for dart, (start, end) in zip(path, pairwise(stops[edge])):
                bends = [point for i, point in enumerate(whole[edge]) if start < i < end]
                line = [points[plane.origin[dart]], *bends, points[plane.origin[dart ^ 1]]]
                lines[dart >> 1] = line[::-1] if dart & 1 else line
                weights[dart >> 1] = (held_firmness if is_held else firmness) * self.is_old[edge]
        return Placement(points, lines, weights, is_drawing=True, worth_bends=True)

    def _stops(self, embedded: Embedded, lines: list[Line]) -> list[list[float]]:
        """Per edge, how many segments along its line its ends and its crossings lie."""
        origin, edges_at = embedded.plane.origin, dict[int, list[int]]()
        for edge, path in enumerate(embedded.paths):
            for dart in path[1:]:
                edges_at.setdefault(origin[dart], []).append(edge)
        found = []
        for edge, (path, line) in enumerate(zip(embedded.paths, lines)):
            known = {0: 0.0}  # by the number of the stop
            for i, dart in enumerate(path[1:], 1):
                other = sum(edges_at[origin[dart]]) - edge
                meetings = _meetings(line, lines[other]) if self.is_old[edge] and self.is_old[other] else []
                known.update((i, stop) for stop in [stop for stop in meetings if stop > max(known.values())][:1])
            known[max(1, len(path))] = len(line) - 1
            steps = [(a + (b - a) * k / (j - i)) for (i, a), (j, b) in pairwise(known.items()) for k in range(j - i)]
            found.append([*steps, len(line) - 1])
        return found

    @staticmethod
    def _without_stale_bends(line: Line, ends: tuple[int, int], held: set[int]) -> Line:
        """The bends of an edge are out of date if its end was dragged away from them."""
        for v, (a, b) in zip(ends, (line[:2], line[-2:])):
            if v in held and a[0] != b[0] and a[1] != b[1]:
                return [line[0], line[-1]]
        return line


def usable_guide(solution: Solution, options: Options) -> tuple[Solution, Earlier | None]:
    """The guide, if there is one to follow. The solution gets a note if the guide is of another graph."""
    graph = solution.embedded.graph
    # The goal "readable" has used the guide already if it comes with an embedding of its own.
    if not (options.like and options.like.positions and graph.vertices) or (
        options.goal == "readable" and solution.embedded.kept
    ):
        return solution, None
    earlier = match(graph, options.like)
    if not earlier:
        note = "The earlier drawing has no vertex with an id of this graph, so it is not followed."
        return replace(solution, notes=(*solution.notes, note)), None
    return solution, earlier if earlier.held or len(earlier.known) >= _LEAST_KNOWN * len(graph.vertices) else None


def match(graph: Graph, guide: Guide) -> Earlier | None:
    """None if the guide has none of the vertices. A guide without routes has all edges, straight."""
    points, known = guide_positions(graph, guide), known_positions(graph, guide)
    if points is None:
        return None
    bends, held = guide_bends(graph, guide), held_vertices(graph, guide)
    is_old = [
        u in known and v in known and (own is not None or not guide.routes) for (u, v), own in zip(graph.ends, bends)
    ]
    lines = [
        [points[u], *(own if own and old else ()), points[v]] for (u, v), own, old in zip(graph.ends, bends, is_old)
    ]
    lengths = sorted(filter(None, (distance(line[0], line[-1]) for line, old in zip(lines, is_old) if old)))
    unit = lengths[len(lengths) // 4] if lengths else usual_length(graph, known)
    return Earlier(points, lines, is_old, list(known), held, unit)


def _point_at(line: Sequence[Position], stop: float) -> Position:
    at = min(int(stop), len(line) - 2)
    (ax, ay), (bx, by) = line[at : at + 2]
    return ax + (stop - at) * (bx - ax), ay + (stop - at) * (by - ay)


def _meetings(line: Line, other: Line) -> list[float]:
    """How many segments along `line` it crosses `other`, rising."""
    found = []
    for i, ((ax, ay), (bx, by)) in enumerate(pairwise(line)):
        for (cx, cy), (dx, dy) in pairwise(other):
            if scale := (bx - ax) * (dy - cy) - (by - ay) * (dx - cx):
                here = ((cx - ax) * (dy - cy) - (cy - ay) * (dx - cx)) / scale
                there = ((cx - ax) * (by - ay) - (cy - ay) * (bx - ax)) / scale
                if 0 < here < 1 and 0 < there < 1:
                    found.append(i + here)
    return sorted(found)
