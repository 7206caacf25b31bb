"""An earlier drawing that is a drawing of the graph as it is now, and so can be used as it is."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise
from math import ceil

from nof_web.graph.embedded import Embedded
from nof_web.graph.model import Position
from nof_web.graph.plane import OUTER_FACE, PORTS
from nof_web.graph.segments import distance_to_segment
from nof_web.graph.spatial_index import SpatialIndex
from nof_web.graph.valid_lines import crossings_if_valid
from nof_web.layout.choose.earlier import Earlier
from nof_web.layout.choose.same_crossings import crossings_allowed
from nof_web.layout.direct import counted_layout
from nof_web.layout.geometry import Layout, Point
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.place.guide import distance
from nof_web.solve.fixed import solve_fixed
from nof_web.solve.pins import problem_of
from nof_web.solve.solution import Solution

_FINE = 12  # grid steps per unit, at least, if a vertex was dragged off the grid
_ROOM = 0.6  # the share of the usual room that a dragged vertex must have


def as_it_is(solution: Solution, earlier: Earlier, options: Options, monitor: Monitor) -> tuple[Layout, int] | None:
    """The guide as a layout, and how many faces it has too many. None if it is no valid drawing for these options."""
    embedded = solution.embedded
    drawn = [edge for edge, path in enumerate(embedded.paths) if path]
    if len(earlier.known) < len(earlier.points) or not all(earlier.is_old[edge] for edge in drawn):
        return None
    geometry = _on_grid(earlier, [line if path else [] for line, path in zip(earlier.lines, embedded.paths)])
    layout = geometry and _counted(embedded, options, *geometry, earlier)
    if layout and embedded.kept:
        layout = _renumbered(layout, embedded)
    if not layout or (options.slants == "forced" and not _has_only_forced_slants(layout)):
        return None
    found, faces = replace(layout.solution.embedded, notes=embedded.notes), layout.solution.faces
    if not embedded.kept and embedded.crossings:
        if found.crossings > crossings_allowed(embedded):
            return None
        solution = replace(solve_fixed(found, replace(options, at_most=None), monitor), feasible=solution.feasible)
    elif found.crossings != embedded.crossings:
        return None
    pins = problem_of(found, options)
    if faces & pins.orthogonal or (options.at_most is not None and len(faces - pins.slanted) > options.at_most):
        return None
    unpaid = len(faces & pins.slanted) - len(solution.faces & pins.slanted)
    more = len(faces) - len(solution.faces)
    same = replace(solution, embedded=found, faces=faces, lower_bound=solution.lower_bound + min(0, unpaid))
    return replace(layout, solution=same), max(0, more, more - unpaid)


def _on_grid(earlier: Earlier, lines: list[list[Position]]) -> tuple[list[Point], list[list[Point]]] | None:
    """Whole coordinates that are not negative. Only a drawing in which something was dragged is rounded to them."""
    everything = [point for line in (earlier.points, *lines) for point in line]
    is_whole = all(x == int(x) and y == int(y) for x, y in everything)
    if not (is_whole or earlier.held):
        return None
    scale = 1 if is_whole else ceil(_FINE / earlier.unit)
    left, top = (min(0, *(round(scale * value) for value in values)) for values in zip(*everything))
    points, *routes = (
        [(round(scale * x) - left, round(scale * y) - top) for x, y in line] for line in (earlier.points, *lines)
    )
    return points, routes


def _counted(
    embedded: Embedded, options: Options, points: list[Point], lines: list[list[Point]], earlier: Earlier
) -> Layout | None:
    """None if anything overlaps, or if a dragged vertex is too close to something."""
    if crossings_if_valid(points, list(filter(None, lines))) is None:
        return None
    layout = counted_layout(embedded.graph, options, points, lines)
    unit = _least_distance([point for v, point in enumerate(points) if v not in earlier.held] or points)
    if _has_crowded_vertex(points, lines, earlier.held, _ROOM * unit):
        return None
    on_grid = replace(layout, unit=unit, routes=None, crossing_places=None)
    is_exact = all(on_grid.route(edge) == layout.route(edge) for edge in range(len(lines)))
    return on_grid if is_exact else replace(layout, unit=unit)


def _least_distance(points: list[Point]) -> int:
    """Between two of the points, rounded down, but at least 1."""
    if len(points) < 2:
        return 1
    least = min(distance(a, b) for a, b in pairwise(sorted(points)))
    index = SpatialIndex[Point](max(1, least))
    for x, y in points:
        near = index.find(index.over(x - least, y - least, x + least, y + least))
        least = min([least, *(distance((x, y), other) for other in near)])
        index.add((x, y), index.over(x, y, x, y))
    return max(1, int(least))


def _has_crowded_vertex(points: list[Point], lines: list[list[Point]], held: list[int], room: float) -> bool:
    """Whether a held vertex is within `room` of another, or it or its edges within half of that of the rest."""
    moved = {points[v] for v in held}
    if any(0 < distance(point, other) < room for point in moved for other in points):
        return True
    return any(
        distance_to_segment(point, a, b) < room / 2
        for line in lines
        for a, b in pairwise(line)
        for point in (points if a in moved or b in moved else moved)
        if point not in (line[0], line[-1])
    )


def _renumbered(layout: Layout, kept: Embedded) -> Layout | None:
    """The layout as one of `kept`. None if it shows another embedding."""
    found = layout.solution.embedded
    if list(map(len, found.paths)) != list(map(len, kept.paths)):
        return None
    dart = {
        a ^ end: b ^ end for one, other in zip(found.paths, kept.paths) for a, b in zip(one, other) for end in (0, 1)
    }
    old, new = found.plane, kept.plane
    faces = {(OUTER_FACE, OUTER_FACE), *((old.face[a], new.face[b]) for a, b in dart.items())}
    lone = (v for v, around in enumerate(old.rotation) if not around)
    faces.update((old.host_face[old.component[v]], new.host_face[new.component[v]]) for v in lone)
    if len(faces) != new.face_count or any(dart[old.next_around[a]] != new.next_around[b] for a, b in dart.items()):
        return None
    points, bends, face = layout.points.copy(), layout.bends.copy(), dict(faces)
    places: list[Position] = list(points)
    for a, b in dart.items():
        places[new.origin[b]] = layout.place(old.origin[a])
        points[new.origin[b]] = layout.points[old.origin[a]]
        if not b & 1:
            bends[b >> 1] = layout.dart_points(a)[1:-1]
    solution = replace(layout.solution, embedded=kept, faces=frozenset(face[f] for f in layout.solution.faces))
    crossing_places = layout.crossing_places and places[len(kept.graph.vertices) :]
    return replace(layout, solution=solution, points=points, bends=bends, crossing_places=crossing_places)


def _has_only_forced_slants(layout: Layout) -> bool:
    """Whether each hub uses all four axes, and only the other edges of hubs are slanted."""
    plane = layout.solution.embedded.plane

    def is_slanted(line: list[Point]) -> bool:
        return any(a[0] != b[0] and a[1] != b[1] for a, b in pairwise(line))

    forced = set[int]()
    for hub in plane.hubs():
        slanted = [dart >> 1 for dart in plane.rotation[hub] if is_slanted(layout.dart_points(dart)[:2])]
        if len(plane.rotation[hub]) - len(slanted) < PORTS:
            return False
        forced.update(slanted)
    return all(edge in forced or not is_slanted(layout.dart_points(2 * edge)) for edge in range(plane.edge_count))
