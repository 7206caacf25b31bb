"""A drawn plane graph, scaled to the size of a figure, that hands out the items of a scene.

A sketch and a finished layout become the same kind of board, so a lesson can mark both in the same way.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import combinations, pairwise
from math import inf

from nof_web.formats.write.scene import Disc, Item, Paint, PaintedPath, Scene, Text, polygon, polyline, rounded_box
from nof_web.graph.embedded import Embedded
from nof_web.graph.model import Graph, Position
from nof_web.graph.plane import OUTER_FACE, PORTS, PlaneGraph
from nof_web.layout.boxes import Box, box_around, grown
from nof_web.layout.geometry import Layout
from nof_web.lessons.figures import palette
from nof_web.lessons.figures.figure import FONT, Key, Target
from nof_web.lessons.figures.places import (
    box_at,
    clearance,
    open_directions,
    place_beside,
    position,
    roomiest_point,
    sides,
)
from nof_web.measure.text import printable, text_width

WIDTH, HEIGHT = 480, 350  # in points, without the margin
MARGIN = 40
LARGEST_RADIUS, LEAST_RADIUS = 15.0, 2.5
LEGIBLE_RADIUS = 12.0  # of a vertex with its name inside
MOST_NAMES_BESIDE = 20  # in a larger graph, they would hide the edges; only hubs keep theirs
DOT_RADIUS = 6.0  # the largest vertex without a name inside
LONGEST_NAME = 12
OVER, WITHIN = Paint(palette.RED, stroke=palette.RED), Paint(palette.PALE_GREEN, stroke=palette.GREEN, width=1.2)


def names_of(graph: Graph) -> list[str]:
    """What a lesson calls each vertex: one short line."""
    names = [" ".join(printable(v.text).split()) or printable(str(v.id)) or "?" for v in graph.vertices]
    return [name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1] + "…" for name in names]


def face_name(face: int) -> str:
    return f"f{face}"


def routes_of(graph: Graph) -> tuple[list[Position], list[list[Position]]]:
    """The points and the polylines of a graph that has positions."""
    points = [vertex.position or (0, 0) for vertex in graph.vertices]
    return points, [[points[edge.source], *edge.bends, points[edge.target]] for edge in graph.edges]


def sketch_board(embedded: Embedded, also: Iterable[Position] = (), size: Position = (WIDTH, HEIGHT)) -> Board:
    graph = embedded.graph
    return Board(embedded.plane, names_of(graph), *routes_of(graph), also, size, named=_has_labels(graph))


def layout_board(layout: Layout, size: Position = (WIDTH, HEIGHT)) -> Board:
    embedded = layout.solution.embedded
    points = [layout.place(v) for v in range(embedded.plane.vertex_count)]
    lines = [layout.dart_places(2 * edge) for edge in range(embedded.plane.edge_count)]
    return Board(embedded.plane, names_of(embedded.graph), points, lines, size=size, named=_has_labels(embedded.graph))


def _has_labels(graph: Graph) -> bool:
    return any(vertex.text for vertex in graph.vertices)


class Board:
    """`lines` has each edge's polyline from its source to its target. The figure has room for the points `also`.

    Points beyond those with `names` are crossings, and are not painted.
    Boards of one `size` have one frame, so that figures keep their place from step to step.
    """

    def __init__(
        self,
        plane: PlaneGraph,
        names: Sequence[str],
        points: Sequence[Position],
        lines: Sequence[Sequence[Position]],
        also: Iterable[Position] = (),
        size: Position = (WIDTH, HEIGHT),
        most_radius: float = inf,
        named: bool = True,
    ) -> None:
        self.plane, self.names = plane, names
        left, top, right, bottom = box_around([*points, *(point for line in lines for point in line), *also])
        self._middle, self._size = complex(left + right, top + bottom) / 2, complex(*size)
        self.scale = 1 / (max((right - left) / size[0], (bottom - top) / size[1]) or 1)
        self.points = [self.placed(point) for point in points]
        self.lines = [[self.placed(point) for point in line] for line in lines]
        self.radius = max(
            LEAST_RADIUS, min(self._radius(), LARGEST_RADIUS if named else DOT_RADIUS, most_radius * self.scale)
        )
        widest = FONT * max(map(text_width, names))
        self.names_fit = named and self.radius >= max(LEGIBLE_RADIUS, widest / 2 + 1)
        self.radius = self.radius if self.names_fit else min(self.radius, DOT_RADIUS)
        self.bounds = grown((0, 0, *size), MARGIN)
        choices = range(len(names)), plane.hubs(), ()
        self._named = next(some for some in choices if self.names_fit or len(some) <= MOST_NAMES_BESIDE * named)
        self._hearts: dict[int, tuple[complex, float]] = {}

    def _radius(self) -> float:
        """As large as the room around most vertices allows. One tight spot does not shrink them all."""
        points = self.points[: len(self.names)]
        rooms = [inf] * len(points)
        for (u, a), (v, b) in combinations(enumerate(points), 2):
            rooms[u], rooms[v] = min(rooms[u], 0.33 * abs(a - b)), min(rooms[v], 0.33 * abs(a - b))
        legible = min(LEGIBLE_RADIUS, 1.3 * min(rooms))  # for the sake of its name, a vertex may come close to others
        for v, point in enumerate(points):
            edges = {d >> 1 for own in self.plane.rotation[v] for d in self.plane.walks[self.plane.face[own]][0]}
            walls = [wall for e in edges if v not in self.plane.ends(e) for wall in pairwise(self.lines[e])]
            rooms[v] = min(rooms[v], 0.65 * clearance(point, walls))
        rooms.sort()
        usual = min(rooms[len(rooms) // 5], 1.3 * rooms[0])
        return max(usual, min(legible, 2.4 * rooms[0], 1.5 * rooms[len(rooms) // 5]))

    def placed(self, point: Position) -> complex:
        return (complex(*point) - self._middle) * self.scale + self._size / 2

    def dart_line(self, dart: int) -> list[complex]:
        return self.lines[dart >> 1][:: -1 if dart & 1 else 1]

    def ray(self, dart: int) -> complex:
        """The first segment of a dart."""
        start, end = self.dart_line(dart)[:2]
        return end - start

    def rings(self, face: int) -> list[list[complex]]:
        return [[point for dart in walk for point in self.dart_line(dart)[:-1]] for walk in self.plane.walks[face]]

    def edge_name(self, edge: int) -> str:
        return "–".join(self.names[v] for v in self.plane.ends(edge))

    def scene(self, title: str, *layers: Iterable[Item]) -> Scene:
        return Scene(self.bounds, [item for layer in layers for item in layer], title)

    def face_shape(self, face: int, paint: Paint) -> PaintedPath:
        """The outer face reaches to the frame of the figure."""
        shape = polygon([list(map(position, ring)) for ring in self.rings(face)], paint, "face")
        frame = rounded_box(grown(self.bounds, -1), 16, paint).contours if face == OUTER_FACE else []
        return replace(shape, contours=[*frame, *shape.contours])

    def faces(self, faces: Iterable[int], paint: Paint = palette.IN_F) -> Iterator[Item]:
        for face in sorted(faces):
            yield self.face_shape(face, palette.OUTSIDE_IN_F if (face, paint) == (OUTER_FACE, palette.IN_F) else paint)

    def face_names(self, faces: Iterable[int], chosen: Collection[int] = ()) -> Iterator[Item]:
        """A chosen face has its name on a yellow plate."""
        for face in sorted(faces):
            heart, name = self.heart(face)[0], face_name(face)
            if face in chosen:
                yield plate(heart, name, FONT, Paint(palette.YELLOW, stroke=palette.GOLD))
            yield Text(name, position(heart), FONT, palette.INK if face in chosen else palette.MUTED)

    def heart(self, face: int) -> tuple[complex, float]:
        """A place for a mark in a face, and the room there."""
        if face == OUTER_FACE:
            return complex(self.bounds[0] + 30, self.bounds[1] + 20), 16
        if face not in self._hearts:
            self._hearts[face] = roomiest_point([side for ring in self.rings(face) for side in sides(ring)])
        return self._hearts[face]

    def stroke(self, lines: Iterable[Sequence[complex]], paint: Paint, role: str = "") -> PaintedPath:
        """Lines get thinner where the vertices have to be small."""
        weight = min(1, 0.4 + self.radius / 13)
        paint = replace(paint, width=paint.width * weight, dash=tuple(weight * dash for dash in paint.dash))
        return polyline([list(map(position, line)) for line in lines], paint, role)

    def edges(self, edges: Iterable[int] | None = None, paint: Paint = palette.EDGE) -> list[Item]:
        lines = self.lines if edges is None else [self.lines[edge] for edge in sorted(edges)]
        return [self.stroke(lines, paint, "edges")] if lines else []

    def free_edges(self, faces: Collection[int]) -> set[int]:
        return {edge for edge in range(self.plane.edge_count) if self.plane.is_free(edge, faces)}

    def free_and_residual(self, faces: Collection[int], among: set[int] | None = None) -> list[Item]:
        edges, free = set(range(len(self.lines))) if among is None else among, self.free_edges(faces)
        return [*self.edges(edges - free), *self.edges(edges & free, palette.FREE_EDGE)]

    def vertices(
        self, paints: Mapping[int, Paint] | None = None, others: Paint | None = None, only: Iterable[int] | None = None
    ) -> Iterator[Item]:
        """By default, hubs are dark."""
        shown = range(len(self.names)) if only is None else list(only)
        for v in shown:
            if v in self._beside:
                yield from tag(self._beside[v], self.names[v], FONT, Paint(palette.PAPER, opacity=0.7))
        for v in shown:
            point = self.points[v]
            usual = others or (palette.HUB if len(self.plane.rotation[v]) > PORTS else palette.VERTEX)
            paint = (paints or {}).get(v, usual)
            yield Disc(position(point), self.radius, replace(paint, width=min(paint.width, self.radius / 4)), "vertex")
            if self.names_fit:
                yield Text(self.names[v], position(point), FONT, palette.text_on(paint), "name")

    @cached_property
    def _beside(self) -> dict[int, complex]:
        """Where the names stand that are not inside their vertices. They leave room for a mark in each face."""
        if self.names_fit or not self._named:
            return {}
        sizes = {v: complex(FONT * text_width(self.names[v]), FONT) for v in self._named}
        marks = [box_at(self.heart(face)[0], FONT * (1.6 + 1.2j)) for face in range(self.plane.face_count)]
        return self._places_beside(sizes, marks)

    def _places_beside(self, sizes: Mapping[int, complex], taken: Iterable[Box]) -> dict[int, complex]:
        taken = [*taken, *(box_at(point, 2 * self.radius * (1 + 1j)) for point in self.points[: len(self.names)])]
        places = {}
        for v, size in sizes.items():
            ways = open_directions(map(self.ray, self.plane.rotation[v]))
            places[v] = place_beside(self.points[v], self.radius + 2, size, ways, taken, self.bounds)
            taken.append(box_at(places[v], size))
        return places

    def ringed(self, vertices: Iterable[int], paint: Paint = palette.RING) -> list[Item]:
        return [Disc(position(self.points[v]), 1.25 * self.radius + 2.5, paint) for v in sorted(vertices)]

    def badges(self, counts: Mapping[int, int]) -> Iterator[Item]:
        """A count beside each of these vertices: in a pale circle up to four, and in a solid square above."""
        taken = [box_at(at, complex(FONT * text_width(self.names[v]), FONT)) for v, at in self._beside.items()]
        for v, centre in self._places_beside(dict.fromkeys(counts, 1.1 * FONT * (1 + 1j)), taken).items():
            count = counts[v]
            if count > PORTS:
                yield plate(centre, str(count), FONT, OVER)
                yield Text(str(count), position(centre), FONT, palette.PAPER, "over")
            else:
                yield Disc(position(centre), 0.62 * FONT, WITHIN)
                yield Text(str(count), position(centre), FONT, palette.GREEN, "within")

    def with_faces(self, faces: Collection[int], counts: bool = False, under: Iterable[Item] = ()) -> list[Item]:
        """The usual picture of a face set: its faces, free and residual edges, and perhaps the residual degrees."""
        degrees = {v: self.plane.residual_degree(v, faces) for v in self.plane.hubs() if counts}
        return [*self.faces(faces), *under, *self.free_and_residual(faces), *self.vertices(), *self.badges(degrees)]

    def face_targets(self, choice: str, chosen: Collection[int] | None = None) -> list[Target]:
        """A click sets the `choice` to that face, or toggles it, if the choice is the set `chosen`."""
        targets = []
        for face, walks in enumerate(self.plane.walks):
            around = dict.fromkeys(self.names[self.plane.origin[dart]] for walk in walks for dart in walk)
            label = "Outer face" if face == OUTER_FACE else "Face " + " ".join(around)
            member = None if chosen is None else face in chosen
            targets.append(Target(self.face_shape(face, Paint()), label, {choice: str(face)}, member))
        return targets


def tag(centre: complex, text: str, size: float, paint: Paint) -> list[Item]:
    """A short text in a box."""
    return [plate(centre, text, size, paint), Text(text, position(centre), size, palette.text_on(paint))]


def plate(centre: complex, text: str, size: float, paint: Paint) -> PaintedPath:
    """A box to go behind a short text."""
    half = complex(size * (text_width(text) / 2 + 0.28), size * 0.6)
    return rounded_box((*position(centre - half), *position(centre + half)), size / 4, paint)


COUNT_KEYS = (
    palette.disc_key("residual degree", WITHIN, "4"),
    Key("over four", [plate(0j, "5", palette.KEY_FONT, OVER), Text("5", (0, 0), palette.KEY_FONT, palette.PAPER)]),
)
