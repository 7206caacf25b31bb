"""What a drawing looks like: faces, edges, arrowheads, vertices and labels, as a scene.

The non-orthogonal faces are yellow and hatched, as in the paper. If the outer face is one of them, it is shown more
quietly, within a rounded frame. At a crossing, one of the two edges has a gap.
"""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from nof_web.formats.write.scene import (
    Disc,
    Item,
    Paint,
    PaintedPath,
    Scene,
    Text,
    channels,
    polygon,
    polyline,
    rounded_box,
)
from nof_web.graph.model import Position, Vertex
from nof_web.graph.plane import OUTER_FACE
from nof_web.layout.geometry import Layout, Point
from nof_web.layout.labels.labelling import Label, Labelling, place_labels
from nof_web.layout.labels.obstacles import Box
from nof_web.measure.text import LINE_HEIGHT

FONT_SIZE = 10.0  # in points; it sets the scale of the picture
EDGE_WIDTH = 1.1
WHITE = "#ffffff"
_RIM_WIDTH = 0.9
_CROSSING_GAP = 3.0  # on each side of the edge that passes over
_MARGIN = 6.0
_FRAME = 12.0  # between the drawing and the frame of its outer face


@dataclass(frozen=True, slots=True)
class Style:
    ink: str
    edge_text: str
    face: Paint
    outer_face: Paint
    keeps_colors: bool

    def color(self, given: str | None, default: str) -> str:
        return given if given and self.keeps_colors and re.fullmatch("#[0-9a-fA-F]{6}", given) else default

    def vertex_fill(self, vertex: Vertex, labelling: Labelling, index: int) -> str:
        return self.color(vertex.color, WHITE if labelling.inside or index in labelling.plates else self.ink)


STYLES = {
    "colour": Style(
        ink="#1f2430",
        edge_text="#3f4a63",
        face=Paint(fill="#ffeb99", hatch="#e6c34d"),
        outer_face=Paint(fill="#fffae3", hatch="#f3e4a8", stroke="#e6d288", width=0.6),
        keeps_colors=True,
    ),
    "print": Style(
        ink="#000000",
        edge_text="#000000",
        face=Paint(hatch="#666666"),
        outer_face=Paint(hatch="#d9d9d9", stroke="#8c8c8c", width=0.6),
        keeps_colors=False,
    ),
}


def to_scene(layout: Layout, style: str = "colour", labels: bool = True) -> Scene:
    return _Painter(layout, place_labels(layout, labels), STYLES[style]).scene()


def summary(layout: Layout) -> str:
    """One sentence on what the picture shows."""
    solution = layout.solution
    name, count = solution.embedded.graph.name, solution.non_orthogonal_faces
    verdict = "proved minimal" if solution.proved else f"at least {solution.lower_bound} needed"
    return f"{name or 'A graph'}, drawn with {count} non-orthogonal face{'s' * (count != 1)} ({verdict})"


def readable_on(fill: str, ink: str) -> str:
    """The colour for text on a filled vertex."""
    red, green, blue = channels(fill)
    return ink if 0.3 * red + 0.59 * green + 0.11 * blue > 0.5 else WHITE


class _Painter:
    def __init__(self, layout: Layout, labelling: Labelling, style: Style) -> None:
        self.layout, self.labelling, self.style = layout, labelling, style
        self.graph = layout.solution.embedded.graph
        self.scale = FONT_SIZE / labelling.font_size

    def scene(self) -> Scene:
        framed = OUTER_FACE in self.layout.solution.faces
        frame = self.scaled_box(self.labelling.bounds, _FRAME * framed)
        bounds = self.scaled_box(self.labelling.bounds, _FRAME + 1 if framed else _MARGIN)
        paper = rounded_box(bounds, _FRAME + 1 if framed else 0, Paint(fill=WHITE), "paper")
        items = [paper, *self.faces(frame), *self.backings(), *self.edges(), *self.vertices(), *self.texts()]
        return Scene(bounds, items, summary(self.layout))

    def faces(self, frame: Box) -> Iterator[Item]:
        for face in sorted(self.layout.solution.faces):
            shape = polygon(map(self.scaled, self.layout.face_rings(face)), self.style.face, "face")
            if face == OUTER_FACE:
                paint = self.style.outer_face
                rim = rounded_box(frame, _FRAME, Paint(stroke=paint.stroke, width=paint.width), "frame")
                yield PaintedPath([*rim.contours, *shape.contours], Paint(paint.fill, paint.hatch), "face")
                yield rim
            else:
                yield shape

    def backings(self) -> Iterator[Item]:
        """Patches that take the hatching away from behind labels."""
        faces = self.layout.solution.faces
        for label in self.labelling.labels:
            if label.face in faces:
                paint = self.style.outer_face if label.face == OUTER_FACE else self.style.face
                yield rounded_box(self.scaled_box(label.box), 2, Paint(fill=paint.fill or WHITE), "backing")

    def edges(self) -> Iterator[Item]:
        gaps = _underpasses(self.layout)
        for index, edge in enumerate(self.graph.edges):
            if route := self.layout.route(index):
                color = self.style.color(edge.color, self.style.ink)
                line = self.scaled(route)
                lines = _with_gaps(line, self.scaled(gaps.get(index, ())))
                yield polyline(lines, Paint(stroke=color, width=EDGE_WIDTH), "edge")
                if index in self.labelling.arrows:
                    yield polygon([self.scaled(self.labelling.arrows[index])], Paint(fill=color), "arrow")

    def vertices(self) -> Iterator[Item]:
        labelling, ink = self.labelling, self.style.ink
        for v, (vertex, centre) in enumerate(zip(self.graph.vertices, self.scaled(self.layout.points))):
            paint = Paint(fill=self.style.vertex_fill(vertex, labelling, v), stroke=ink, width=_RIM_WIDTH)
            if v in labelling.plates:
                yield rounded_box(self.scaled_box(labelling.plates[v]), FONT_SIZE * 0.4, paint, "vertex")
            else:
                yield Disc(centre, labelling.vertex_radius * self.scale, paint, "vertex")

    def texts(self) -> Iterator[Item]:
        for label in self.labelling.labels:
            left, top, right, bottom = self.scaled_box(label.box)
            color = self.text_color(label)
            for row, line in enumerate(label.lines):
                y = (top + bottom) / 2 + (row - (len(label.lines) - 1) / 2) * LINE_HEIGHT * FONT_SIZE
                if line:
                    yield Text(line, ((left + right) / 2, y), FONT_SIZE, color, "label")

    def text_color(self, label: Label) -> str:
        if label.kind == "edge":
            return self.style.edge_text
        if label.place == "beside":
            return self.style.ink
        return readable_on(self.style.color(self.graph.vertices[label.index].color, WHITE), self.style.ink)

    def scaled(self, points: Iterable[Position]) -> list[Position]:
        return [(x * self.scale, y * self.scale) for x, y in points]

    def scaled_box(self, box: Box, margin: float = 0) -> Box:
        left, top, right, bottom = (value * self.scale for value in box)
        return left - margin, top - margin, right + margin, bottom + margin


def _underpasses(layout: Layout) -> dict[int, list[Point]]:
    """Per edge, the crossings at which it has a gap, in order. The flatter edge passes over the steeper one."""
    embedded = layout.solution.embedded
    steepest: dict[int, tuple[float, int]] = {}
    for path in embedded.paths:
        for dart in path[1:]:
            (ax, ay), (bx, by) = layout.dart_points(dart)[:2]
            crossing, steepness = embedded.plane.origin[dart], abs(by - ay) / (abs(bx - ax) + abs(by - ay))
            steepest[crossing] = max(steepest.get(crossing, (-1, -1)), (steepness, dart))
    under = {dart for _, dart in steepest.values()}
    gaps = defaultdict(list)
    for edge, path in enumerate(embedded.paths):
        for dart in path:
            if dart in under:
                gaps[edge].append(layout.points[embedded.plane.origin[dart]])
    return gaps


def _with_gaps(line: list[Position], gaps: list[Position]) -> list[list[Position]]:
    """The pieces of a polyline that remain when a little is cut out around each of `gaps`."""
    pieces = [line[:1]]
    for a, b in pairwise(line):
        length = math.dist(a, b)
        dx, dy = (b[0] - a[0]) / (length or 1), (b[1] - a[1]) / (length or 1)
        done = 0.0
        for along in sorted(math.dist(a, p) for p in gaps if math.dist(a, p) + math.dist(p, b) < length + 1e-6):
            before, after = max(done, along - _CROSSING_GAP), min(length, along + _CROSSING_GAP)
            pieces[-1].append((a[0] + before * dx, a[1] + before * dy))
            pieces.append([(a[0] + after * dx, a[1] + after * dy)])
            done = after
        pieces[-1].append(b)
    return [piece for piece in pieces if len(set(piece)) > 1]
