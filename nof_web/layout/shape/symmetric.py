"""Stars and wheels, drawn with the symmetry that their fewest non-orthogonal faces allow.

A star is a regular polygon. In a wheel, three faces at the hub stay orthogonal and fill three quadrants of a square.
All other spokes share the fourth at equal angles, so the drawing is its own mirror image in that quadrant's diagonal.
"""

from __future__ import annotations

from math import ceil

from nof_web.graph.plane import OUTER_FACE, PORTS
from nof_web.layout.figure import UNIT, Figure
from nof_web.layout.prepare.parts import Part
from nof_web.layout.refine.bearings import bearing, deviation, unit_vector
from nof_web.layout.refine.fans import FINER, polar, ring_radius

_UP = 270


def symmetric_figure(part: Part, shortcuts: bool) -> Figure | None:
    """None unless the part is a star or a wheel. Without `shortcuts`, a star has to keep four leaves on the axes."""
    plane = part.plane
    hub = max(range(plane.vertex_count), key=lambda v: len(plane.rotation[v]))
    around = list(plane.rotation[hub])
    if not PORTS < len(around) == part.solid_count - 1 == plane.vertex_count - 1:
        return None
    if plane.face_count == 1 and shortcuts:
        return _star(part, around)
    return _wheel(part, around)


def _blank(part: Part) -> Figure:
    count = part.plane.vertex_count
    routes = [list(part.plane.ends(edge)) for edge in range(part.plane.edge_count)]
    return Figure([0] * count, [0] * count, count, count, routes, part.free, UNIT * FINER)


def _star(part: Part, around: list[int]) -> Figure:
    """One leaf is straight up: the one that is nearest to that in the sketch."""
    figure, step, sketch = _blank(part), 360 / len(around), part.sketch
    radius = max(figure.unit + 1, ring_radius(step, figure.unit))
    top = min(range(len(around)), key=lambda i: deviation(bearing(*sketch[around[i]]), _UP) if sketch else 0)
    for i, dart in enumerate(around):
        leaf = part.plane.origin[dart ^ 1]
        figure.xs[leaf], figure.ys[leaf] = polar(_UP + (i - top) * step, radius)
    return figure


def _wheel(part: Part, around: list[int]) -> Figure | None:
    """None unless the part is a wheel with its rim outside and four residual spokes in a row."""
    spokes = _spokes(part, around)
    if not spokes:
        return None
    plane, unit, steps = part.plane, UNIT * FINER, len(spokes) - 3
    cos, sin = unit_vector(90 / steps)
    radius = max(unit, ceil((unit + 1) * cos / sin)) if steps > 2 else unit
    side = [round(radius * s / c) for c, s in (unit_vector(90 * i / steps) for i in range(steps // 2 + 1))]
    places = [(radius, y) for y in side] + [(x, radius) for x in side[: (steps + 1) // 2][::-1]]
    places += (-radius, 0), (0, -radius)
    figure = _blank(part)
    xs, ys = figure.xs, figure.ys
    for dart, (x, y) in zip(spokes, places):
        xs[plane.origin[dart ^ 1]], ys[plane.origin[dart ^ 1]] = x, y
    for edge, route in enumerate(figure.routes):
        u, v = route
        if OUTER_FACE in plane.face[2 * edge : 2 * edge + 2] and xs[u] != xs[v] and ys[u] != ys[v]:
            route.insert(1, len(xs))
            xs.append(max(xs[u], xs[v], key=abs))
            ys.append(max(ys[u], ys[v], key=abs))
    for _ in range(int(bearing(*part.sketch[spokes[(steps + 1) // 2]]) // 90) if part.sketch else _UP // 90):
        figure.turn()
    return figure


def _spokes(part: Part, around: list[int]) -> list[int]:
    """The hub's darts clockwise, from the residual one before the free ones."""
    plane = part.plane
    rim = plane.walks[OUTER_FACE][0]
    ends = {plane.origin[d ^ 1] for d in around}
    if not len(around) == len(rim) == len(ends) == plane.edge_count / 2 or {plane.origin[d] for d in rim} != ends:
        return []
    free = [part.free[d >> 1] for d in around]
    starts = [i - 1 for i in range(len(around)) if free[i] and not free[i - 1]]
    if len(starts) != 1 or free.count(False) != PORTS:
        return []
    return around[starts[0] :] + around[: starts[0]]
