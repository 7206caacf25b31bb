"""A sketch for an embedding that is one move away from a sketched one, in which as little as possible has moved."""

from __future__ import annotations

from cmath import phase, rect
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations, pairwise, product
from math import sqrt, tau

from nof_web.graph.embedded import Embedded
from nof_web.graph.model import Graph, Position
from nof_web.graph.plane import PlaneGraph
from nof_web.lessons.figures.board import routes_of
from nof_web.lessons.figures.places import clearance, position
from nof_web.lessons.figures.sketches import as_sketched, sketched
from nof_web.lessons.moves import Count, Stop, same_order
from nof_web.monitor import Monitor

Motion = Callable[[complex], complex]

STRETCHES = (-1, -0.7, -1.4, -0.45, -2, -0.25, 0.7, 1.4, 0.45, 2, 0.25, 3, -3)  # of a piece, away from its poles' line
LIFTS = [i / 25 for i in range(-20, 21)]  # of a piece or its mirror image, against the distance of the poles
TURNS, SIZES = 24, (1, 0.7, 0.45)  # of a piece about its cut vertex
PAIRED = 4  # the smallest pieces, which are also tried two at a time
CRAMPED = 0.015  # the share of its size that a sketch must keep between a vertex and an edge


def resketched(before: Embedded, stop: Stop, count: Count, monitor: Monitor) -> Embedded:
    """Move one of the pieces that hang at the pivots of a move, or two, or all but the largest.

    That must give the move's order of edges at the pivots, and its number of faces. Failing that, start anew.
    """
    points, pivots = [complex(*point) for point in routes_of(before.graph)[0]], stop.move.at
    pieces, candidates = pieces_at(before.plane, pivots), []
    groups = [*combinations(pieces, 1), *combinations(pieces[:PAIRED], 2), tuple(pieces[:-1])]
    for group, motion in product(groups, _motions([points[v] for v in pivots])):
        graph = _moved(before.graph, set().union(*group), pivots, motion)
        if all(same_order(_seen_order(graph, stop.plane.rotation[v]), stop.plane.rotation[v]) for v in pivots):
            monitor.should_stop()
            if (room := _room(graph)) > CRAMPED:
                candidates.append((room / max(1, len(group)), graph))
    for _, graph in sorted(candidates, key=lambda candidate: -candidate[0]):
        if (found := as_sketched(graph)) and count(found.plane) == stop.faces:
            return found
    return _aligned(sketched(stop.plane, before.graph.vertices, monitor), points)


def pieces_at(plane: PlaneGraph, pivots: Sequence[int]) -> list[set[int]]:
    """The sets of edges that hang together without the pivots, the smallest first."""
    pieces: list[set[int]] = []
    for start in (dart >> 1 for v in pivots for dart in plane.rotation[v]):
        if not any(start in piece for piece in pieces):
            edges = [start]
            for edge in edges:
                around = {dart >> 1 for v in plane.ends(edge) if v not in pivots for dart in plane.rotation[v]}
                edges += sorted(around.difference(edges))
            pieces.append(set(edges))
    return sorted(pieces, key=len)


def _motions(pivots: Sequence[complex]) -> list[Motion]:
    if len(pivots) == 2:
        changes = [*((factor, 0.0) for factor in STRETCHES), *product((1, -1), LIFTS)]
        return [partial(_lifted, pivots[0], pivots[1], factor, lift) for factor, lift in changes]
    turns = [rect(size, tau * i / TURNS) for size in SIZES for i in range(TURNS)]
    return [partial(_turned, pivot, turn) for pivot in pivots for turn in turns]


def _lifted(s: complex, t: complex, factor: float, lift: float, point: complex) -> complex:
    local = (point - s) / (t - s)
    return s + (t - s) * complex(local.real, factor * local.imag + lift)


def _turned(pivot: complex, turn: complex, point: complex) -> complex:
    return pivot + turn * (point - pivot)


def _moved(graph: Graph, edges: set[int], pivots: Sequence[int], motion: Motion) -> Graph:
    def at(point: Position | None) -> Position:
        x, y = position(motion(complex(*point or ())))
        return round(x, 6), round(y, 6)

    inner = {v for edge in edges for v in graph.ends[edge]}.difference(pivots)
    return Graph(
        [
            replace(vertex, position=at(vertex.position)) if v in inner else vertex
            for v, vertex in enumerate(graph.vertices)
        ],
        [replace(edge, bends=tuple(map(at, edge.bends))) if e in edges else edge for e, edge in enumerate(graph.edges)],
    )


def _seen_order(graph: Graph, darts: Sequence[int]) -> list[int]:
    """The darts of one vertex, clockwise in the sketch."""
    lines = routes_of(graph)[1]

    def direction(dart: int) -> float:
        start, end = lines[dart >> 1][:: -1 if dart & 1 else 1][:2]
        return phase(complex(*end) - complex(*start))

    return sorted(darts, key=direction)


def _room(graph: Graph) -> float:
    """How far vertices keep from other edges, as a share of the sketch's size. The tightest spots count most."""
    points, lines = routes_of(graph)
    walls = [list(pairwise(complex(*point) for point in line)) for line in lines]
    size = max(max(along) - min(along) for along in zip(*(point for line in lines for point in line)))
    rooms = [
        clearance(complex(*point), (wall for ends, own in zip(graph.ends, walls) if v not in ends for wall in own))
        for v, point in enumerate(points)
    ]
    tightness = sum((size / max(room, size / 1e6)) ** 4 for room in rooms) / len(rooms)
    return round(1 / sqrt(sqrt(max(1, tightness))), 6)


def _aligned(embedded: Embedded, points: Sequence[complex]) -> Embedded:
    """The sketch, turned and scaled to lie as near to `points` as it can."""
    own = [complex(*point) for point in routes_of(embedded.graph)[0]]
    middle, goal = sum(own) / len(own), sum(points) / len(points)
    turn = phase(sum((p - goal) * (q - middle).conjugate() for p, q in zip(points, own)))
    scale = (sum(abs(p - goal) for p in points) or 1) / (sum(abs(q - middle) for q in own) or 1)
    everything = set(range(embedded.plane.edge_count))
    turned = as_sketched(_moved(embedded.graph, everything, (), lambda q: goal + rect(scale, turn) * (q - middle)))
    return turned if turned and all(map(same_order, turned.plane.rotation, embedded.plane.rotation)) else embedded
