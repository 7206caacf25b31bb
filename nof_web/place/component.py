"""A readable straight-line drawing of one connected simple graph, in which an ordinary edge has length one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from math import fsum, sqrt
from random import Random

from nof_web.graph.arrangement import CrossingLimitError, DegenerateError, arrange
from nof_web.graph.embedding.left_right import Ends, planar_rotation
from nof_web.graph.plane import OUTER_FACE, PlaneGraph
from nof_web.graph.segments import on_integer_grid
from nof_web.graph.spatial_index import SpatialIndex
from nof_web.monitor import Monitor
from nof_web.place.mesh import Mesh
from nof_web.place.open_embedding import open_embedding
from nof_web.place.radial_tree import draw_tree
from nof_web.place.relax import EDGE_ROOM, away_from_edge, clearance, relax
from nof_web.place.stress import Spot, lower_stress, springs_of

SWEEP_SCALE = 600  # divided by the root of the number of vertices
SWEEPS = range(8, 80)
ROUNDS = range(12, 30)
CLEARANCE = 0.4  # between a vertex and an edge; a tighter drawing is enlarged,
MOST_ZOOM = 3.0  # but by no more than this
BIG_TREE = 150
AIRY_VERTICES = 600  # a larger graph takes any embedding
CROWD = 40  # among so many near vertices, a further one is pushed and pushes no newcomer
NEAR_PAIRS = 300_000  # pairs of a vertex and an edge that may be compared


def draw_component(n: int, ends: Ends, plane: PlaneGraph | None, monitor: Monitor) -> list[Spot]:
    """Positions that show `plane` if it is given, and that otherwise are crossing-free if any are."""
    spots = [[float(v), 0.0] for v in range(n)]
    if n <= 2:
        return spots
    if plane is None and len(ends) == n - 1 and (n > BIG_TREE or _is_path(ends)):
        return draw_tree(n, ends)
    springs = springs_of(spots, ends)
    if plane is None:
        rotation = planar_rotation(n, ends)
        plane = None if rotation is None else PlaneGraph(rotation)
        if plane is None or n <= AIRY_VERTICES:
            lower_stress(spots, springs, _within(ROUNDS, int(SWEEP_SCALE / sqrt(n))), Random(0), monitor)
            if plane is None or is_crossing_free(spots, ends):
                _part_vertices(spots)
                _part_vertices_from_edges(spots, ends)
                if plane is None or is_crossing_free(spots, ends):
                    return spots
            plane = max(_outside_as_in(spots, ends, monitor), plane, key=lambda one: len(one.walks[OUTER_FACE][0]))
    mesh = Mesh(plane, spots)
    mesh.unfold(monitor)
    relax(mesh, springs, _within(SWEEPS, int(SWEEP_SCALE / sqrt(n))), monitor)
    zoom = min(MOST_ZOOM, max(1, CLEARANCE / clearance(mesh)))
    return [[zoom * x, zoom * y] for x, y in spots]


def _is_path(ends: Ends) -> bool:
    return max(Counter(v for pair in ends for v in pair).values()) == 2


def _within(limits: range, value: int) -> int:
    return max(limits.start, min(limits.stop, value))


def is_crossing_free(positions: Iterable[Sequence[float]], ends: Ends) -> bool:
    points, _ = on_integer_grid((x, y) for x, y in positions)
    try:
        arrange(points, [(points[u], points[v]) for u, v in ends], max_crossings=0)
    except (CrossingLimitError, DegenerateError):
        return False
    return True


def _outside_as_in(spots: list[Spot], ends: Ends, monitor: Monitor) -> PlaneGraph:
    """An embedding whose outer face has what lies far out in `spots`."""
    n = len(spots)
    mid_x, mid_y = (fsum(column) / n for column in zip(*spots))
    reach = [(x - mid_x) * (x - mid_x) + (y - mid_y) * (y - mid_y) for x, y in spots]
    return open_embedding(ends, sorted(range(n), key=lambda v: -reach[v]), monitor)


def _part_vertices(spots: list[Spot]) -> None:
    """Push apart vertices that are too near."""
    for _ in range(SWEEPS.start):
        index = SpatialIndex[int](EDGE_ROOM)
        for v, spot in enumerate(spots):
            x, y = spot
            near = sorted(index.find(index.over(x - EDGE_ROOM, y - EDGE_ROOM, x + EDGE_ROOM, y + EDGE_ROOM)))
            for other in map(spots.__getitem__, near):
                dx, dy = spot[0] - other[0], spot[1] - other[1]
                if 0 < (distance := sqrt(dx * dx + dy * dy)) < EDGE_ROOM:
                    share = (EDGE_ROOM / distance - 1) / 2
                    spot[:] = spot[0] + share * dx, spot[1] + share * dy
                    other[:] = other[0] - share * dx, other[1] - share * dy
            if len(near) < CROWD:
                index.add(v, index.over(x, y, x, y))


def _part_vertices_from_edges(spots: list[Spot], ends: Ends) -> None:
    """Nudge each vertex off the edges that it nearly lies on, and would seem to belong to."""
    room = EDGE_ROOM / 2
    for _ in range(min(SWEEPS.start, NEAR_PAIRS // (len(spots) * len(ends)))):
        for v, spot in enumerate(spots):
            for a, b in ends:
                dx, dy, _ = away_from_edge(spot, spots[a], spots[b])
                if v not in (a, b) and 0 < (distance := sqrt(dx * dx + dy * dy)) < room:
                    share = (room / distance - 1) / 2
                    spot[:] = spot[0] + share * dx, spot[1] + share * dy
