"""Positions from an earlier drawing, for a graph that may have changed since.

A guide names vertices by id and has a scale of its own: grid steps, or pixels. All results here are in that scale.
"""

from __future__ import annotations

from math import fsum, sqrt
from statistics import median

from nof_web.graph.model import Graph, Position
from nof_web.options import Guide

# The ways in which a new vertex may lie from its neighbours, the axes first.
_WAYS = ((1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, 1), (-1, -1), (1, -1))
_CROWDED = 0.75  # of the usual edge length: a place that is this near to a vertex is taken
_RINGS = 4  # of places around the wanted one


def guide_positions(graph: Graph, guide: Guide) -> list[Position] | None:
    """A position for every vertex, or None if the guide has none of them.

    A new vertex lies near its neighbours, at a free place. A wholly new component lies to the right of the rest.

    >>> from nof_web.graph.model import Edge, Vertex
    >>> path = Graph([Vertex("a"), Vertex("b"), Vertex("new")], [Edge(0, 1), Edge(1, 2)])
    >>> guide_positions(path, Guide((("a", (0, 0)), ("b", (0, 50)))))
    [(0, 0), (0, 50), (0.0, 100.0)]
    """
    places = known_positions(graph, guide)
    if not places:
        return None
    if len(places) < len(graph.vertices):
        _NewVertices(graph, places).place_all()
    return [places[v] for v in range(len(graph.vertices))]


def known_positions(graph: Graph, guide: Guide) -> dict[int, Position]:
    """The positions of the vertices that the guide has, by their index in `graph`."""
    named = dict(guide.positions)
    return {v: named[str(vertex.id)] for v, vertex in enumerate(graph.vertices) if str(vertex.id) in named}


def guide_bends(graph: Graph, guide: Guide) -> list[tuple[Position, ...] | None]:
    """Per edge its bends from source to target, or None if it is new. Parallel edges are matched in their order."""
    waiting: dict[tuple[str, str], list[tuple[Position, ...]]] = {}
    for source, target, bends in reversed(guide.routes):
        waiting.setdefault((source, target), []).append(bends)
    names = [(str(graph.vertices[u].id), str(graph.vertices[v].id)) for u, v in graph.ends]
    found = [waiting[pair].pop() if waiting.get(pair) else None for pair in names]
    for edge, (source, target) in enumerate(names):
        if found[edge] is None and waiting.get((target, source)):
            found[edge] = waiting[target, source].pop()[::-1]
    return found


def held_vertices(graph: Graph, guide: Guide) -> list[int]:
    """The vertices that the user has put in their place."""
    held = set(guide.held)
    return [v for v in known_positions(graph, guide) if str(graph.vertices[v].id) in held]


def usual_length(graph: Graph, places: dict[int, Position]) -> float:
    """The median length of the edges between `places`, or else the spacing that their extent suggests."""
    lengths = [distance(places[u], places[v]) for u, v in graph.ends if u in places and v in places]
    if any(lengths):
        return median(filter(None, lengths))
    return max(max(values) - min(values) for values in zip(*places.values())) / sqrt(len(places)) or 1.0


def distance(a: Position, b: Position) -> float:
    dx, dy = float(a[0] - b[0]), float(a[1] - b[1])
    return sqrt(dx * dx + dy * dy)


class _NewVertices:
    """Adds the missing vertices to `places`, breadth first from the known ones."""

    def __init__(self, graph: Graph, places: dict[int, Position]) -> None:
        self.places, self.step = places, usual_length(graph, places)
        self.neighbours: list[list[int]] = [[] for _ in graph.vertices]
        for u, v in graph.ends:
            self.neighbours[u].append(v)
            self.neighbours[v].append(u)
        self.cells: dict[Position, list[Position]] = {}
        self.right = max(x for x, _ in places.values())
        for v, place in list(places.items()):
            self._put(v, place)

    def place_all(self) -> None:
        top, bottom = min(y for _, y in self.places.values()), max(y for _, y in self.places.values())
        self._grow(list(self.places))
        x, y = self.right + 2 * self.step, top
        for v in range(len(self.neighbours)):
            if v not in self.places:
                self._put(v, self._free_place((x, y), (x + self.step, y)))
                y = max(self.places[w][1] for w in self._grow([v])) + self.step
                if y > bottom:
                    x, y = self.right + self.step, top

    def _grow(self, reached: list[int]) -> list[int]:
        for v in reached:
            for w in self.neighbours[v]:
                if w not in self.places:
                    self._put(w, self._near_neighbours(w))
                    reached.append(w)
        return reached

    def _near_neighbours(self, v: int) -> Position:
        """Between the neighbours, or else on the side of them that their own edges leave open."""
        placed = [w for w in self.neighbours[v] if w in self.places]
        x, y = self._middle(placed)
        behind = [u for u in self.neighbours[placed[0]] if u in self.places]
        back_x, back_y = self._middle(behind or placed)
        return self._free_place((x, y), (2 * x - back_x, 2 * y - back_y))

    def _middle(self, vertices: list[int]) -> Position:
        x, y = (fsum(self.places[v][axis] for v in vertices) / len(vertices) for axis in (0, 1))
        return x, y

    def _free_place(self, centre: Position, towards: Position) -> Position:
        """`centre`, or a place around it. If all are taken, one that no other vertex gets."""
        x, y = centre
        for ring in range(_RINGS + 1):
            around = [(x + ring * self.step * dx, y + ring * self.step * dy) for dx, dy in _WAYS]
            for places in around[:4], around[4:]:
                if free := list(filter(self._is_free, places)):
                    return min(free, key=lambda place: distance(place, towards))
        count = len(self.places)
        dx, dy = count % 7 - 3.3, count % 11 - 5.1
        reach = self.step * (_RINGS + sqrt(count) / 4) / sqrt(dx * dx + dy * dy)
        return x + reach * dx, y + reach * dy

    def _is_free(self, place: Position) -> bool:
        column, row = place[0] // self.step, place[1] // self.step
        near = (other for dx, dy in ((0, 0), *_WAYS) for other in self.cells.get((column + dx, row + dy), ()))
        return all(distance(place, other) >= _CROWDED * self.step for other in near)

    def _put(self, v: int, place: Position) -> None:
        self.places[v], self.right = place, max(self.right, place[0])
        self.cells.setdefault((place[0] // self.step, place[1] // self.step), []).append(place)
