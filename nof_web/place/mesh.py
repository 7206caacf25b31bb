"""A triangulation around a plane graph, and a straight-line drawing of it in which no part is much too small.

Faces are cut into triangles by *chords*, and a large *frame* triangle goes around everything. While each triangle
keeps its orientation, nothing crosses, and that is a local test. For the drawing, edges are contracted until one vertex
is left, and then brought back level by level. In between, each vertex moves to where its triangles are round and of
equal size. Tutte's method would be simpler, but shrinks nested parts exponentially.
"""

from __future__ import annotations

from collections import deque
from math import sqrt

from nof_web.graph.plane import OUTER_FACE, PlaneGraph
from nof_web.monitor import Monitor
from nof_web.place.stress import Spot

FRAME = ((0.0, -200.0), (173.0, 100.0), (-173.0, 100.0))
LOW_DEGREE = 8
MOVES = 1_000  # per level, unless that is under two for each vertex
MOST_SWEEPS = 8
TENSION = 1.0  # of the sides of a triangle, against the pressure inside it
THINNEST = 1e-7  # an area that is not halved any further, so that it stays far above rounding errors

Contraction = tuple[int, int, dict[int, int]]  # a vertex, the neighbour that it went into, and its triangles


class Mesh:
    """`after[v][a] = b` says that b follows a clockwise around v. The vertices from `n` on are the frame's.

    The plane graph must be simple and connected, with three vertices or more. `spots` get its positions.
    """

    def __init__(self, plane: PlaneGraph, spots: list[Spot]) -> None:
        self.n = plane.vertex_count
        self.spots = [*spots, *map(list, FRAME)]
        self.edges = [{plane.origin[d ^ 1] for d in around} for around in plane.rotation] + [set() for _ in FRAME]
        self.after: list[dict[int, int]] = [{} for _ in self.spots]
        adjacent = [set(around) for around in self.edges]
        rims = [self._cut_off_repeats([plane.origin[d] for d in walks[0]], adjacent) for walks in plane.walks]
        self._join_to_frame(rims.pop(OUTER_FACE))
        for rim in rims:
            self._fill(deque(rim), adjacent)

    def set_triangle(self, a: int, b: int, c: int) -> None:
        """Record a triangle, given clockwise."""
        self.after[a][b], self.after[b][c], self.after[c][a] = c, a, b

    def _cut_ear(self, a: int, v: int, b: int, adjacent: list[set[int]]) -> None:
        self.set_triangle(b, v, a)
        adjacent[a].add(b)
        adjacent[b].add(a)

    def _cut_off_repeats(self, walk: list[int], adjacent: list[set[int]]) -> list[int]:
        """Make a face's walk a simple cycle, by a chord past each vertex that it has met before."""
        rim: dict[int, None] = {}
        for v, following in zip(walk, [*walk[1:], walk[0]]):
            if v in rim:
                self._cut_ear(next(reversed(rim)), v, following, adjacent)
            rim[v] = None
        return list(rim)

    def _fill(self, rim: deque[int], adjacent: list[set[int]]) -> None:
        """Cut off every other corner in turn. Where a chord would double an edge, the next one cannot."""
        while len(rim) > 2:
            a = rim.popleft()
            if len(rim) == 2 or rim[1] not in adjacent[a]:
                self._cut_ear(a, rim.popleft(), rim[0], adjacent)
            rim.append(a)

    def _join_to_frame(self, rim: list[int]) -> None:
        corners = [self.n + 3 * i // len(rim) for i in range(len(rim))]
        for i, corner in enumerate(corners):
            v, following = rim[i], rim[(i + 1) % len(rim)]
            self.set_triangle(following, v, corner)
            if corner != corners[i - 1]:
                self.set_triangle(v, corners[i - 1], corner)

    def unfold(self, monitor: Monitor) -> None:
        """Give all vertices positions at which each triangle is clockwise."""
        levels, present = self._contract_all()
        self.spots[present[0]][:] = 0.0, 0.0
        for level in reversed(levels):
            monitor.report("Sketching", len(present) / self.n)
            growth = sqrt(1 + len(level) / len(present))
            for v in [*present, *range(self.n, self.n + len(FRAME))]:
                self.spots[v][:] = growth * self.spots[v][0], growth * self.spots[v][1]
            for contraction in reversed(level):
                self._bring_back(*contraction)
                present.append(contraction[0])
            for _ in range(min(MOST_SWEEPS, max(2, MOVES // len(present)))):
                for v in present:
                    self._round_out(v)

    def _contract_all(self) -> tuple[list[list[Contraction]], list[int]]:
        """Contract a matching at a time, of edges that lie in no separating triangle. Also returns the last vertex."""
        after, present, mass, levels, limit = self.after, list(range(self.n)), [1] * self.n, [], LOW_DEGREE
        while len(present) > 1:
            level, matched = [], set[int]()
            for v in sorted(present, key=lambda v: (mass[v], len(after[v]))):
                if v not in matched and len(after[v]) <= limit:
                    free = (u for u in after[v] if u < self.n and u not in matched)
                    partners = [u for u in free if sum(w in after[u] for w in after[v]) == 2]
                    if partners:
                        u = min(partners, key=lambda u: (mass[u], len(after[u])))
                        level.append(self._contract(v, u))
                        matched.update((u, v))
                        mass[u] += mass[v]
            limit = LOW_DEGREE if level else 2 * limit
            levels += [level] if level else []
            present = [v for v in present if after[v]]
        return levels, present

    def _contract(self, v: int, u: int) -> Contraction:
        triangles, self.after[v] = self.after[v], {}
        for a, b in triangles.items():
            del self.after[a][v]
            if u not in (a, b):
                self.set_triangle(u, a, b)
        return v, u, triangles

    def _bring_back(self, v: int, u: int, triangles: dict[int, int]) -> None:
        """Undo a contraction. Vertex v comes out of u along the middle of the angle that its triangles span there."""
        first, last = triangles[u], next(a for a, b in triangles.items() if b == u)
        for a, b in triangles.items():
            if a not in (u, first, last):
                del self.after[u][a], self.after[a][u]
            self.set_triangle(v, a, b)
        x, y = self.spots[v][:] = self.spots[u]
        (ax, ay), (bx, by) = (_unit(self.spots[w][0] - x, self.spots[w][1] - y) for w in (first, last))
        dx, dy = _unit(by - ay, ax - bx)
        self.move(v, dx, dy, skip=u)
        self._round_out(v)

    def _round_out(self, v: int) -> None:
        """One Newton step on the sum, over v's triangles, of their squared sides and their inverse area."""
        spots, n = self.spots, self.n
        x, y = spots[v]
        force_x = force_y = xy = 0.0
        xx = yy = 1e-9
        for a, b in self.after[v].items():
            (ax, ay), (bx, by) = spots[a], spots[b]
            normal_x, normal_y = ay - by, bx - ax
            area = normal_x * (x - ax) + normal_y * (y - ay)
            if a < n:
                force_x += TENSION * (ax - x)
                force_y += TENSION * (ay - y)
                xx += TENSION
                yy += TENSION
            push = 1 / (area * area) if a < n > b else 0.1 * (abs(normal_x) + abs(normal_y)) / (area * area)
            force_x += push * normal_x
            force_y += push * normal_y
            push /= area
            xx += push * normal_x * normal_x
            xy += push * normal_x * normal_y
            yy += push * normal_y * normal_y
        self.move(v, *solve(xx, xy, yy, force_x, force_y))

    def move(self, v: int, dx: float, dy: float, skip: int = -1) -> None:
        """Move v by (dx, dy), but only so far that each of its triangles keeps half its area."""
        spots, share = self.spots, 1.0
        x, y = spots[v]
        for a, b in self.after[v].items():
            (ax, ay), (bx, by) = spots[a], spots[b]
            loss = (by - ay) * dx + (ax - bx) * dy
            if loss > 0 and skip not in (a, b):
                spare = 0.5 * ((ay - by) * (x - ax) + (bx - ax) * (y - ay)) - THINNEST
                if loss * share > spare:
                    share = max(0.0, spare / loss)
        spots[v][:] = x + share * dx, y + share * dy


def solve(xx: float, xy: float, yy: float, x: float, y: float) -> tuple[float, float]:
    """Solve a positive definite system of two equations, damped so that rounding cannot make it singular."""
    damping = 1e-9 * (xx + yy)
    xx, yy = xx + damping, yy + damping
    determinant = xx * yy - xy * xy
    return (yy * x - xy * y) / determinant, (xx * y - xy * x) / determinant


def _unit(x: float, y: float) -> tuple[float, float]:
    length = sqrt(x * x + y * y)
    return x / length, y / length
