"""Lower the stress of a crossing-free drawing without ever making a crossing.

Each vertex moves within its triangles of the mesh, and chords are flipped to keep the mesh Delaunay. So the triangles
at a vertex also tell which vertices and edges are near it, and those push it away.
"""

from __future__ import annotations

from math import sqrt

from nof_web.monitor import Monitor
from nof_web.place.mesh import Mesh, solve
from nof_web.place.stress import Spring, spring_force

VERTEX_ROOM = 0.9  # the distance that a vertex wants from another,
EDGE_ROOM = 0.55  # and from an edge
VERTEX_PUSH = 3.0
EDGE_PUSH = 4.0
OVERSHOOT = 1.6  # steps longer than Newton's let far parts follow sooner


def relax(mesh: Mesh, springs: list[list[Spring]], sweeps: int, monitor: Monitor) -> None:
    for done in range(sweeps):
        monitor.report("Sketching", done / sweeps)
        stride = OVERSHOOT if done < 0.9 * sweeps else 1.0
        for v in range(mesh.n):
            _flip_chords(mesh, v)
            dx, dy = _step(mesh, v, springs[v])
            mesh.move(v, stride * dx, stride * dy)


def clearance(mesh: Mesh) -> float:
    """The distance to the nearest foreign edge that nine vertices in ten have, up to one."""
    rooms = []
    for v, spot in enumerate(mesh.spots[: mesh.n]):
        near = [
            away_from_edge(spot, mesh.spots[a], mesh.spots[b]) for a, b in mesh.after[v].items() if b in mesh.edges[a]
        ]
        rooms.append(min([1.0, *(dx * dx + dy * dy for dx, dy, _ in near)]))
    return sqrt(sorted(rooms)[mesh.n // 10])


def _flip_chords(mesh: Mesh, v: int) -> None:
    """Flip each chord opposite v whose two opposite angles add up to more than 180 degrees."""
    after, spots = mesh.after, mesh.spots
    x, y = spots[v]
    for a, b in list(after[v].items()):
        if b in mesh.edges[a] or a >= mesh.n <= b:
            continue
        w = after[b][a]
        (ax, ay), (bx, by), (wx, wy) = spots[a], spots[b], spots[w]
        cos_v, sin_v = (ax - x) * (bx - x) + (ay - y) * (by - y), (ax - x) * (by - y) - (ay - y) * (bx - x)
        cos_w, sin_w = (bx - wx) * (ax - wx) + (by - wy) * (ay - wy), (bx - wx) * (ay - wy) - (by - wy) * (ax - wx)
        if sin_v * cos_w + cos_v * sin_w < 0 and w not in after[v]:
            smallest = min((ax - x) * (wy - y) - (ay - y) * (wx - x), (wx - x) * (by - y) - (wy - y) * (bx - x))
            if smallest > 0.5 * min(sin_v, sin_w):
                del after[a][b], after[b][a]
                mesh.set_triangle(v, a, w)
                mesh.set_triangle(v, w, b)


def _step(mesh: Mesh, v: int, springs: list[Spring]) -> tuple[float, float]:
    """Newton's step for v's springs and for the pushes of what is too near."""
    spots, edges = mesh.spots, mesh.edges
    x, y = here = spots[v]
    force_x, force_y, xx = spring_force(here, springs)
    xy, yy = 0.0, xx
    pushes = []  # each a vector from what is near, the room wanted, and a strength
    for a, b in mesh.after[v].items():
        pushes.append((x - spots[a][0], y - spots[a][1], VERTEX_ROOM, VERTEX_PUSH))
        if b in edges[a]:
            dx, dy, _ = away_from_edge(here, spots[a], spots[b])
            pushes.append((dx, dy, EDGE_ROOM, EDGE_PUSH))
        for end, other in ((a, b), (b, a)):
            if end in edges[v]:
                dx, dy, lever = away_from_edge(spots[other], spots[end], here)
                pushes.append((-dx, -dy, EDGE_ROOM, EDGE_PUSH * lever))
    for dx, dy, room, strength in pushes:
        squared = dx * dx + dy * dy + 1e-18
        if squared < room * room:
            distance = sqrt(squared)
            push = strength * (room / distance - 1) / distance
            force_x += push * dx
            force_y += push * dy
            stiffness = strength * room / (squared * squared)
            xx += stiffness * dx * dx
            xy += stiffness * dx * dy
            yy += stiffness * dy * dy
    return solve(xx, xy, yy, force_x, force_y)


def away_from_edge(spot: list[float], start: list[float], end: list[float]) -> tuple[float, float, float]:
    """The vector to `spot` from the nearest point of an edge, and the share of the way at which that point lies."""
    dx, dy, along_x, along_y = spot[0] - start[0], spot[1] - start[1], end[0] - start[0], end[1] - start[1]
    share = (dx * along_x + dy * along_y) / (along_x * along_x + along_y * along_y + 1e-18)
    share = 0.0 if share < 0 else 1.0 if share > 1 else share
    return dx - share * along_x, dy - share * along_y, share
