"""Pictures of the layout at work: cages and angles on the sketch, and a snapshot on its grid."""

from __future__ import annotations

from cmath import phase, rect
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from math import ceil, floor, tau

from nof_web.formats.write.scene import Disc, Item, Paint, Scene, Text, numbers, polygon, polyline
from nof_web.graph.model import Position
from nof_web.layout.boxes import Box, box_around, centre_of
from nof_web.layout.geometry import Point
from nof_web.layout.snapshots import Snapshot
from nof_web.lessons.figures import palette
from nof_web.lessons.figures.board import Board, tag
from nof_web.lessons.figures.figure import FONT, Key
from nof_web.lessons.figures.places import cross, halfway, position

CAGE = Paint(fill=palette.PALE_GREEN, stroke=palette.GREEN, width=2)
SPOKE = Paint(stroke=palette.GREEN, width=4.2)
PORT = Paint(fill=palette.PAPER, stroke=palette.GREEN, width=1.6)
MARKED_FACE = Paint(fill=palette.PALE_BLUE)
GRID = Paint(stroke=palette.MIST, width=1.2)
CAGE_RADII = 3.2  # the size of a cage on the sketch, against that of a vertex
MOST_GRID_LINES = 60
MOST_EDGES_WITH_ANGLES = 20
CAGE_KEYS = palette.face_key("cage", CAGE), palette.line_key("spoke", SPOKE), Key("port", [Disc((0, 0), 4, PORT)])
ANGLE_KEYS = (
    Key("right angles in a corner", [Text("2", (0, 0), palette.KEY_FONT, palette.BLUE)]),
    Key("bends on an edge", tag(0j, "1", palette.KEY_FONT, palette.MARKED_VERTEX)),
    palette.face_key("marked face", MARKED_FACE),
)


def caged_sketch(board: Board, faces: Collection[int], shape: Snapshot) -> Iterator[Item]:
    yield from board.faces(faces)
    yield from board.free_and_residual(faces)
    for hub in shape.cages:
        centre, rays = board.points[hub], {dart: board.ray(dart) for dart in board.plane.rotation[hub]}
        radius = min(CAGE_RADII * board.radius, max(1.6 * board.radius, 0.42 * min(map(abs, rays.values()))))
        ports = {dart: centre + radius * ray / abs(ray) for dart, ray in rays.items()}
        yield Disc(position(centre), radius, CAGE, "cage")
        yield board.stroke([[centre, port] for dart, port in ports.items() if dart in shape.spokes], SPOKE)
        yield from _ports(board, list(ports.values()))
    yield from board.vertices()


def _ports(board: Board, points: Sequence[complex]) -> list[Item]:
    return [Disc(position(point), min(4, 0.4 * board.radius), PORT, "port") for point in points]


def angled_sketch(board: Board, face: int, shape: Snapshot) -> Iterator[Item]:
    """The angle of a dart lies between it and the dart before it. A crowded sketch has only those of `face`."""
    is_crowded = board.plane.edge_count > MOST_EDGES_WITH_ANGLES or not board.names_fit
    yield from board.faces([face], MARKED_FACE)
    yield from board.edges()
    yield from board.vertices()
    for v, around in enumerate(board.plane.rotation):
        for before, dart in pairwise([around[-1], *around]):
            if is_crowded and board.plane.face[dart] != face:
                continue
            start = phase(board.ray(before))
            width = (phase(board.ray(dart)) - start) % tau or tau
            distance = min(3 * FONT, max(board.radius + 0.65 * FONT, 1.2 * FONT / width))  # a narrow corner opens later
            place = board.points[v] + rect(distance, start + width / 2)
            yield Text(str(shape.angles[dart]), position(place), FONT, palette.BLUE, "angle")
    for edge, bends in shape.bends.items():
        if bends:
            yield from tag(halfway(board.lines[edge]), str(bends), FONT, palette.MARKED_VERTEX)


def phase_scene(
    sketch: Board, shot: Snapshot, title: str, faces: Collection[int], marked: int | None, beside: Snapshot | None
) -> Scene:
    """With the faces of F, or else with the `marked` one. A cage hides the way from its ports to its hub.

    The snapshot `beside`, if it is larger, sets the scale.
    """
    plane = sketch.plane
    points = [shot.points[v] for v in range(plane.vertex_count)]
    lines = []
    for edge in range(plane.edge_count):
        source, target = ([points[v]] * (v in shot.cages) for v in plane.ends(edge))
        lines.append(source + shot.routes[edge] + target)
    room = shot.unit * (0.36 if shot.cages else 0.3)
    also: list[Position] = [*_all_points(shot)]
    if beside:
        (x, y), (left, top, right, bottom) = centre_of(_box(shot)), _box(beside)
        half = complex(right - left, bottom - top) / 2 * shot.unit / beside.unit
        also += position(complex(x, y) - half), position(complex(x, y) + half)
    board = Board(plane, sketch.names, points, lines, also, most_radius=room)
    items = [*board.faces(faces), *board.free_and_residual(faces)]
    if marked is not None:
        items = [*board.faces([marked], MARKED_FACE), *board.edges()]
    for hub, corners in shot.cages.items():
        items.append(polygon([[position(board.placed(corner)) for corner in corners]], CAGE, "cage"))
        darts = plane.rotation[hub]
        items.append(board.stroke([board.dart_line(dart)[:2] for dart in darts if dart in shot.spokes], SPOKE))
        items += _ports(board, [board.dart_line(dart)[1] for dart in darts])
    return board.scene(title, _grid(board, _box(shot), shot.unit), items, board.vertices())


def _all_points(shot: Snapshot) -> list[Point]:
    return [point for line in (*shot.routes.values(), *shot.cages.values()) for point in line]


def _box(shot: Snapshot) -> Box:
    return box_around(_all_points(shot))


def _grid(board: Board, box: Box, unit: int) -> list[Item]:
    """A line for each unit, unless they would be too many to tell apart."""
    left, top, right, bottom = box
    if max(right - left, bottom - top) > MOST_GRID_LINES * unit:
        return []
    lines: list[list[Position]] = [[(x, top), (x, bottom)] for x in range(ceil(left), floor(right) + 1, unit)]
    lines += [[(left, y), (right, y)] for y in range(ceil(top), floor(bottom) + 1, unit)]
    return [polyline([[position(board.placed(end)) for end in line] for line in lines], GRID, "grid")]


def size_of(shot: Snapshot) -> str:
    """In the usual distance of two vertices."""
    left, top, right, bottom = _box(shot)
    return numbers((right - left) / shot.unit, (bottom - top) / shot.unit, digits=1, between=" × ")


def bend_count(shot: Snapshot) -> int:
    lines = ([complex(*point) for point in route] for route in shot.routes.values())
    return sum(cross(a, b, c) != 0 for line in lines for a, b, c in zip(line, line[1:], line[2:]))
