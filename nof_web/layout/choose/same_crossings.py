"""The planarization of an earlier drawing, with the new edges laid into it by the fewest crossings."""

from __future__ import annotations

from nof_web.graph.arrangement import CrossingLimitError
from nof_web.graph.embedded import Embedded
from nof_web.graph.embedding.positions import UnusableSketchError, embed_sketch
from nof_web.graph.model import Edge, Graph, Vertex
from nof_web.graph.plane import PlaneGraph
from nof_web.layout.choose.earlier import Earlier
from nof_web.monitor import Monitor

_MORE_CROSSINGS, _SPARE_CROSSINGS = 1.3, 2  # that holding still is worth: times those of a fresh start, and on top
_MOST_STEPS = 2_000_000  # new edges times darts


def crossings_allowed(fresh: Embedded) -> int:
    """A planar graph gets no crossing."""
    return fresh.crossings and int(_MORE_CROSSINGS * fresh.crossings) + _SPARE_CROSSINGS


def earlier_planarization(fresh: Embedded, earlier: Earlier, monitor: Monitor) -> Embedded | None:
    """It draws the edges that `fresh` draws. None if the guide is no drawing, or if too many edges would cross."""
    graph, limit = fresh.graph, crossings_allowed(fresh)
    drawn = [edge for edge, path in enumerate(fresh.paths) if path]
    for moved in ([], earlier.held)[: 1 + bool(earlier.held)]:  # the edges of a dragged vertex may need new routes
        old = [
            e for e in drawn if earlier.is_old[e] and {graph.edges[e].source, graph.edges[e].target}.isdisjoint(moved)
        ]
        new = sorted(set(drawn).difference(old))
        if len(new) * len(fresh.plane.origin) > _MOST_STEPS:
            break
        vertices = [Vertex(v, position=point) for v, point in enumerate(earlier.points)]
        known = set(earlier.known).difference(moved)
        left = min(x for line in (earlier.points, *earlier.lines) for x, _ in line)
        # A vertex without an old edge may lie on one, so it waits outside.
        vertices = [
            v if i in known else Vertex(i, position=(left - earlier.unit * (i + 1), 0)) for i, v in enumerate(vertices)
        ]
        edges = [Edge(graph.edges[e].source, graph.edges[e].target, bends=tuple(earlier.lines[e][1:-1])) for e in old]
        try:
            found = embed_sketch(Graph(vertices, edges), limit)
        except (UnusableSketchError, CrossingLimitError):
            continue
        growing = _Growing(found.plane, dict(zip(old, found.paths)))
        for edge in new:
            monitor.report("layout")
            growing.lay(edge, graph.edges[edge].source, graph.edges[edge].target)
        if len(growing.rotation) - len(vertices) <= limit:
            paths = [growing.paths.get(edge, []) for edge in range(len(graph.edges))]
            return Embedded(graph, PlaneGraph(growing.rotation), paths, kept=False, notes=fresh.notes)
    return None


class _Growing:
    """A planarization that takes further edges. Its components lie side by side."""

    def __init__(self, plane: PlaneGraph, paths: dict[int, list[int]]) -> None:
        self.rotation, self.paths = [list(around) for around in plane.rotation], paths
        self.darts = len(plane.origin)

    def lay(self, edge: int, source: int, target: int) -> None:
        plane = PlaneGraph(self.rotation)
        first, *crossed, last = _shortest_way(plane, source, target)
        path = self.paths[edge] = [self._new_dart() for _ in range(len(crossed) + 1)]
        for v, corner, dart in (source, first, path[0]), (target, last, path[-1] ^ 1):
            self.rotation[v].insert(self.rotation[v].index(corner) if corner >= 0 else 0, dart)
        for dart, arriving, leaving in zip(crossed, path, path[1:]):
            onward, far = self._new_dart(), self.rotation[plane.origin[dart ^ 1]]
            far[far.index(dart ^ 1)] = onward ^ 1
            self.rotation.append([dart ^ 1, arriving ^ 1, onward, leaving])
            for other in self.paths.values():
                if dart in other:
                    other.insert(other.index(dart) + 1, onward)
                elif dart ^ 1 in other:
                    other.insert(other.index(dart ^ 1), onward ^ 1)

    def _new_dart(self) -> int:
        self.darts += 2
        return self.darts - 2


def _shortest_way(plane: PlaneGraph, source: int, target: int) -> list[int]:
    """The dart after the first corner, each crossed dart with the way on its left before, and the last corner.

    A corner is -1 where any will do.
    """
    component = plane.component[source]
    if source == target or component != plane.component[target]:
        return [-1, -1]
    goals = {plane.face[dart]: dart for dart in plane.rotation[target]}
    ways = {plane.face[dart]: [dart] for dart in plane.rotation[source]}
    faces = list(ways)
    for face in faces:
        if face in goals:
            break
        for dart in (dart for walk in plane.walks[face] for dart in walk):
            if plane.face[dart ^ 1] not in ways and plane.component[plane.origin[dart]] == component:
                ways[plane.face[dart ^ 1]] = [*ways[face], dart]
                faces.append(plane.face[dart ^ 1])
    return [*ways[face], goals[face]]
