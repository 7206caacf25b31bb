"""The embedding that a sketch shows: its rotations, outer face, nested components and crossings.

The sweep sees each distinct polyline once. Parallel edges that are drawn on top of each other form a *bundle*, and are
laid side by side along its line. A loop with no shape of its own goes into the widest angle at its vertex. Where three
or more edges cross in one point, they are drawn apart so that each crossing has two.
"""

from __future__ import annotations

import math
from itertools import islice

from nof_web.errors import InputError
from nof_web.graph.arrangement import NO_DART, Arrangement, CrossingLimitError, DegenerateError, arrange, nested_plane
from nof_web.graph.embedded import Embedded
from nof_web.graph.model import Graph, Position
from nof_web.graph.segments import Point, on_integer_grid, widest_angle

NAMES_SHOWN = 5


class UnusableSketchError(InputError):
    """The positions give no embedding. The message says why, as a clause."""


def embed_sketch(graph: Graph, max_crossings: int) -> Embedded:
    """The embedding of the graph's positions, with a vertex for each crossing.

    Raises `UnusableSketchError`, or `CrossingLimitError` past `max_crossings`.
    """
    places, lines, scale = _exact_lines(graph)
    sketch = [vertex.position for vertex in graph.vertices if vertex.position]
    bundles: dict[tuple[Point, ...], list[int]] = {}  # per line, the darts that run along it, from left to right
    loops = []
    for edge, line in enumerate(lines):
        if line[0] == line[-1] and len(set(line)) < 3:
            loops.append(edge)
        elif line[::-1] in bundles:
            bundles[line[::-1]].append(2 * edge + 1)
        else:
            bundles.setdefault(line, []).append(2 * edge)
    wires = list(bundles.values())
    try:
        found = arrange(places, bundles, max_crossings)
    except DegenerateError as fault:
        cause = fault.describe(lambda i: edge_name(graph, wires[i][0] >> 1), lambda v: str(graph.vertices[v].id))
        raise UnusableSketchError(cause) from None
    if len(found.points) == len(places) and len(wires) == len(lines):
        return Embedded(graph, found.plane(), found.paths, kept=True, sketch=sketch)
    wiring = _Wiring(found, wires, len(places), len(lines), max_crossings)
    wiring.add_loops([(edge, graph.edges[edge].source) for edge in loops])
    sketch += [(float(found.points[v][0] / scale), float(found.points[v][1] / scale)) for v in wiring.crossing_points]
    return Embedded(graph, nested_plane(wiring.rotation, wiring.tips()), wiring.paths, kept=True, sketch=sketch)


def edge_name(graph: Graph, edge: int) -> str:
    return f"{graph.vertices[graph.edges[edge].source].id}-{graph.vertices[graph.edges[edge].target].id}"


def some_of(names: list[str]) -> str:
    """The first few names, for a message."""
    more = f" and {len(names) - NAMES_SHOWN:,} more" if len(names) > NAMES_SHOWN else ""
    return ", ".join(names[:NAMES_SHOWN]) + more


def _exact_lines(graph: Graph) -> tuple[list[Point], list[tuple[Point, ...]], int]:
    """The vertices' points and the edges' polylines on an integer grid, and the factor that took them there."""
    positions: list[Position] = [v.position for v in graph.vertices if v.position and _is_finite(v.position)]
    if len(positions) < len(graph.vertices):
        raise UnusableSketchError(_missing_positions(graph))
    for i, edge in enumerate(graph.edges):
        if edge.bends:
            if not all(map(_is_finite, edge.bends)):
                raise UnusableSketchError(f"a bend of edge {edge_name(graph, i)} has no finite position")
            positions += edge.bends
    points, scale = on_integer_grid(positions)
    places, bends = points[: len(graph.vertices)], iter(points[len(graph.vertices) :])
    return places, [(places[e.source], *islice(bends, len(e.bends)), places[e.target]) for e in graph.edges], scale


def _is_finite(position: Position) -> bool:
    return abs(position[0]) < math.inf and abs(position[1]) < math.inf


def _missing_positions(graph: Graph) -> str:
    names = [str(v.id) for v in graph.vertices if not (v.position and _is_finite(v.position))]
    if len(names) == len(graph.vertices):
        return "the graph has no positions"
    if len(names) == 1:
        return f"vertex {names[0]} has no position"
    return f"vertices {some_of(names)} have no position"


class _Wiring:
    """The plane graph in which each line of an arrangement is replaced by its bundle of edges, the *wires*.

    Edge e keeps the darts 2e and 2e + 1 for the piece at which its line starts.
    """

    def __init__(self, found: Arrangement, bundles: list[list[int]], n: int, m: int, max_crossings: int) -> None:
        self.found = found
        self.rotation: list[list[int]] = [[] for _ in range(n)]
        self.paths = [[2 * edge] for edge in range(m)]
        self.crossing_points: list[int] = []  # per crossing vertex, its point of the arrangement
        self.beside: list[list[int]] = [[] for _ in range(2 * len(found.line))]  # per dart, its wires' darts clockwise
        # Per dart of the arrangement that leaves a crossing point, and per wire: the (vertex, slot) pairs by which
        # that wire leaves each crossing vertex there.
        self.exits: dict[int, list[list[tuple[int, int]]]] = {}
        self.next_dart = 2 * m
        for point in found.crossings:
            self._draw_apart(point, [len(bundles[found.line[d >> 1]]) for d in found.rotation[point]], max_crossings)
        for path, bundle in zip(found.paths, bundles):
            for place, dart in enumerate(bundle):
                self._lay_wire(path, place, dart)
            for d in path:
                self.beside[d ^ 1] = [dart ^ 1 for dart in reversed(self.beside[d])]
        for v in range(n):
            self.rotation[v] = [dart for d in found.rotation[v] for dart in self.beside[d]]

    def _draw_apart(self, point: int, widths: list[int], max_crossings: int) -> None:
        """Let the wires that enter `point` through one half of its darts swap places until the lines are reversed."""
        around = self.found.rotation[point]
        half = len(around) // 2
        passes: list[list[list[tuple[int, int]]]] = [[[] for _ in range(width)] for width in widths[:half]]
        earlier: list[list[tuple[int, int]]] = []  # the wires of the lines so far, nearest first
        for wires in passes:
            if len(self.crossing_points) + len(wires) * len(earlier) > max_crossings:
                raise CrossingLimitError
            for wire in wires:
                for other in earlier:
                    other.append((len(self.rotation), 2))
                    wire.append((len(self.rotation), 3))
                    self.rotation.append([NO_DART] * 4)
                    self.crossing_points.append(point)
            earlier += reversed(wires)
        for strand, wires in enumerate(passes):
            if around[strand] & 1:
                self.exits[around[strand + half]] = wires[::-1]
            else:
                self.exits[around[strand]] = [[(v, slot ^ 2) for v, slot in reversed(wire)] for wire in wires]

    def _lay_wire(self, path: list[int], place: int, dart: int) -> None:
        darts = [dart]
        for d in path:
            for v, slot in self.exits[d][place] if d in self.exits else ():
                self.rotation[v][slot ^ 2] = darts[-1] ^ 1
                darts.append(self.next_dart + (dart & 1))
                self.rotation[v][slot] = darts[-1]
                self.next_dart += 2
            self.beside[d].append(darts[-1])
        self.paths[dart >> 1] = [d ^ 1 for d in reversed(darts)] if dart & 1 else darts

    def add_loops(self, loops: list[tuple[int, int]]) -> None:
        """Put (edge, vertex) loops side by side into the widest angle at their vertex."""
        darts_at: dict[int, list[int]] = {}
        for edge, v in loops:
            darts_at.setdefault(v, []).extend((2 * edge, 2 * edge + 1))
        points, rotation = self.found.points, self.found.rotation
        origin = {d: v for v, around in enumerate(rotation) for d in around} if loops else {}
        for v, darts in darts_at.items():
            rays = [
                (points[origin[d ^ 1]][0] - points[v][0], points[origin[d ^ 1]][1] - points[v][1]) for d in rotation[v]
            ]
            at = self.rotation[v].index(self.beside[rotation[v][widest_angle(rays)]][0]) if rays else 0
            self.rotation[v][at:at] = darts

    def tips(self) -> list[tuple[int, int, int]]:
        """The arrangement's tips, in terms of the wires."""
        origin = {d: v for v, around in enumerate(self.rotation) for d in around}
        tips = []
        for point, above in self.found.tips:
            host = NO_DART if above == NO_DART else self.beside[above][0]
            if self.found.rotation[point]:
                outline = self.beside[self.found.rotation[point][0]][0]
                tips.append((origin[outline], outline, host))
            else:
                tips.append((point, next(iter(self.rotation[point]), NO_DART), host))
        return tips
