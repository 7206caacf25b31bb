"""What a layout's coordinates show, worked out without the layout's own tools."""

from itertools import combinations, pairwise
from math import atan2, dist

from nof_web.graph.plane import OUTER_FACE


def is_slanted(line):
    return any(a[0] != b[0] and a[1] != b[1] for a, b in pairwise(line))


def slanted_faces(layout):
    plane = layout.solution.embedded.plane
    return {face for dart, face in enumerate(plane.face) if is_slanted(layout.dart_points(dart))}


def assert_shows_its_embedding(layout):
    """The order of edges at each vertex, which side of each walk is inside, and the face that each component is in."""
    plane = layout.solution.embedded.plane
    for around in plane.rotation:
        rays = [atan2(b[1] - a[1], b[0] - a[0]) for a, b, *_ in map(layout.dart_points, around)]
        assert sum(rays[i - 1] >= ray for i, ray in enumerate(rays)) == bool(rays)
    rims = {face: layout.face_rings(face)[0] for face in range(plane.face_count) if face != OUTER_FACE}
    assert all(_area(rim) > 0 for rim in rims.values())
    for members, host in zip(plane.components, plane.host_face, strict=True):
        point = layout.points[members[0]]
        around = [
            f for f, rim in rims.items() if plane.origin[plane.walks[f][0][0]] not in members and _holds(rim, point)
        ]
        assert min(around, key=lambda face: _area(rims[face]), default=OUTER_FACE) == host


def _area(ring):
    """Twice the area, positive if the ring runs counterclockwise on screen."""
    return sum(a[1] * b[0] - a[0] * b[1] for a, b in pairwise([*ring, ring[0]]))


def _holds(ring, point):
    x, y = point
    sides = [(a, b) for a, b in pairwise([*ring, ring[0]]) if (a[1] > y) != (b[1] > y)]
    return sum(a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1]) > x for a, b in sides) % 2


def clearance(layout):
    """The least distance of two vertices, or twice that of a vertex and a foreign edge."""
    graph = layout.solution.embedded.graph
    points, gaps = layout.points[: len(graph.vertices)], []
    for edge, ends in enumerate(graph.ends):
        for a, b in pairwise(complex(*point) for point in layout.route(edge)):
            for p in (complex(*point) for v, point in enumerate(points) if v not in ends):
                gaps.append(2 * abs(p - a - (b - a) * min(1, max(0, ((p - a) / (b - a)).real))))
    return min(gaps + [dist(*pair) for pair in combinations(points, 2)])


def bends(drawing):
    return sum(len(route) - 2 for route in drawing.routes)
