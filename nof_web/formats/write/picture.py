"""What a drawing looks like. The exports and the page's canvas all paint the parts of one `Picture`.

From back to front: the outer face, the fills of the frames, the other faces, the frames, the edges, the plates under
labels, the vertices, the text and the legend. The non-orthogonal faces are yellow and hatched, as in the paper. The
outer face, if it is one of them, is only tinted, with a hatched band along a rim.

Lengths are pixels, for text of `FONT_SIZE`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property

from nof_web.formats.write.paint.colors import WHITE
from nof_web.formats.write.paint.edges import Edges
from nof_web.formats.write.paint.legend import legend
from nof_web.formats.write.paint.looks import Look, Looks
from nof_web.formats.write.paint.outlines import outline, rules, text_shift
from nof_web.formats.write.paint.style import style_for
from nof_web.formats.write.scene import Item, Paint, PaintedPath, Scene, Text, placed, polygon, rounded_box
from nof_web.graph.model import Position
from nof_web.graph.plane import OUTER_FACE
from nof_web.layout.boxes import Box, grown
from nof_web.layout.geometry import Layout
from nof_web.layout.labels.lettering import lettering_of
from nof_web.measure.shapes import CELL_PADDING
from nof_web.measure.sizes import FONT_SIZE, LabelKey, VertexSize
from nof_web.measure.sizes import Text as Block
from nof_web.measure.text import LINE_HEIGHT, text_width

PRINTED_FONT_SIZE = 10  # in points; it sets the size of the picture on paper

_SCREEN = (1800, 1000)  # a larger picture is seen reduced, so its lines and its legend grow
_MARGIN = 8  # around all that is drawn; it holds the arrowheads that stick out to the side of an edge
_RIM = 14  # between the drawing and the rim of the outer face
_BAND = 6  # the hatched part of that
_FRAME_CORNER = 8
_TINT_BORDER = 4  # around a member of a group that has no frame, if its own colour leaves no room for the tint
_PLATE_OPACITY = 0.86  # an edge under a label is faint, but can be followed


def to_scene(layout: Layout, style: str | None = None, labels: bool = True) -> Scene:
    return Picture(layout, style, labels).scene()


def summary(layout: Layout) -> str:
    """One sentence on what the picture shows."""
    solution = layout.solution
    name, count = solution.embedded.graph.name, solution.non_orthogonal_faces
    verdict = "proved minimal" if solution.proved else f"at least {solution.lower_bound} needed"
    return f"{name or 'A graph'}, drawn with {count} non-orthogonal face{'s' * (count != 1)} ({verdict})"


class Picture:
    def __init__(self, layout: Layout, style: str | None = None, labels: bool = True) -> None:
        lettering = lettering_of(layout, labels)
        self.layout, self.graph, self.style = layout, layout.solution.embedded.graph, style_for(style, layout.options)
        self.sizes, self.pixel = lettering.sizes, lettering.pixel
        self.points = self._in_pixels(layout.points[: len(self.graph.vertices)])
        self.boxes: dict[int, Box] = {
            group: (left / self.pixel, top / self.pixel, right / self.pixel, bottom / self.pixel)
            for group, (left, top, right, bottom) in sorted(layout.frames.items())
        }
        spans = (max(values) - min(values) for values in zip(*self.points))
        reduction = max([1, *(span / side for span, side in zip(spans, _SCREEN))])
        self.looks = Looks(layout, self.style, reduction)
        self.edges = Edges(layout, lettering, self.looks)
        self.centres = {key: self._in_pixels([at])[0] for key, at in lettering.centres.items() if self._is_shown(key)}
        self._vertex_looks = [self.looks.vertex(v, size.shape) for v, size in enumerate(self.sizes.vertices)]
        self._stamps: dict[object, list[Item]] = {}

        is_rimmed = OUTER_FACE in layout.solution.faces and self.style.face is not None
        self.rim = grown(self._extent, _RIM)
        legends = self.looks.legends(behind_text=self.sizes.look != "dots") if labels else []
        self.legend, whole = legend(legends, self._extent, self.style.ink, scale=round(reduction, 1))
        self.bounds = grown(whole, _RIM + 1 if is_rimmed else _MARGIN)

    def scene(self) -> Scene:
        fills, outlines = self.frames()
        items = [rounded_box(self.bounds, 0, Paint(fill=WHITE), "paper"), *self._outer_face(), *fills]
        items += [*self._inner_faces(), *outlines]
        items += [item for index in range(len(self.graph.edges)) for item in self.edges.items(index)]
        items += self.plates()
        for part in (self.stamp, self.vertex_texts):
            items += [placed(item, point) for v, point in enumerate(self.points) for item in part(v)]
        items += [*self.labels(), *self.legend]
        return Scene(self.bounds, items, summary(self.layout), PRINTED_FONT_SIZE / FONT_SIZE)

    def look(self, v: int) -> Look:
        return self._vertex_looks[v]

    def label_color(self, key: LabelKey) -> str:
        kind, index = key
        if kind == "node":
            return self.look(index).text
        return self.looks.frame(index).text if kind == "group" else self.looks.edge(index, self.ground(key)).text

    def ground(self, key: LabelKey) -> str:
        """The colour under a label."""
        x, y = self.centres[key]
        return self.looks.ground((x * self.pixel, y * self.pixel))

    def label_box(self, key: LabelKey) -> Box:
        text = self.sizes.labels[key]
        return _box_at(self.centres[key], text.width, text.height)

    def vertex_box(self, v: int) -> Box:
        size = self.sizes.vertices[v]
        return _box_at(self.points[v], size.width, size.height)

    def frames(self) -> tuple[list[Item], list[Item]]:
        """The fills and the outlines, from the outermost frame inward."""
        looks = [(box, self.looks.frame(group)) for group, box in self.boxes.items()]
        return (
            [rounded_box(box, _FRAME_CORNER, Paint(fill=look.fill), "group") for box, look in looks],
            [rounded_box(box, _FRAME_CORNER, look.outline(), "group-frame") for box, look in looks],
        )

    def stamp(self, v: int) -> list[Item]:
        """A vertex without its text, around the origin. Vertices that look alike share one list."""
        size, look, vertex = self.sizes.vertices[v], self.look(v), self.graph.vertices[v]
        tint = self.looks.tint(v) if self.style.own(vertex.color) or vertex.category else None
        cells = tuple(cell.box for cell in size.cells) if len(size.cells) > 1 else ()
        key = None if vertex.invisible else (size.shape, size.width, size.height, cells, look, tint)
        if key not in self._stamps:
            self._stamps[key] = [] if vertex.invisible else _stamp(size, look, tint)
        return self._stamps[key]

    def vertex_texts(self, v: int) -> Iterator[Text]:
        """The text in or beside a vertex, around the origin."""
        size, color = self.sizes.vertices[v], self.look(v).text
        for cell in () if self.graph.vertices[v].invisible else size.cells:
            left, top, right, bottom = cell.box
            start = left + CELL_PADDING[0] if cell.align == "left" else None
            yield from _lines(cell.text, ((left + right) / 2, (top + bottom) / 2 + text_shift(size)), color, start)
        if centre := self.centres.get(("node", v)):
            x, y = self.points[v]
            yield from _lines(self.sizes.labels["node", v], (centre[0] - x, centre[1] - y), color)

    def labels(self) -> Iterator[Text]:
        """The text of edges and groups."""
        for key, centre in self.centres.items():
            if key[0] != "node":
                yield from _lines(self.sizes.labels[key], centre, self.label_color(key))

    def plates(self) -> Iterator[Item]:
        """Patches that mute the edges and the hatching behind labels."""
        layout = self.layout
        names_need_them = bool(layout.solution.faces) or layout.solution.embedded.crossings > 0
        for key in self.centres:
            if key[0] != "node" or names_need_them:
                left, top, right, bottom = self.label_box(key)
                paint = Paint(fill=self.ground(key), opacity=_PLATE_OPACITY)
                yield rounded_box((left - 2, top + 0.5, right + 2, bottom - 0.5), 4, paint, "backing")

    def _outer_face(self) -> Iterator[Item]:
        if self.style.face and OUTER_FACE in self.layout.solution.faces:
            paint = self.style.outer_face
            rim = rounded_box(self.rim, _RIM, Paint(stroke=paint.stroke, width=paint.width), "frame")
            inner = rounded_box(grown(self.rim, -_BAND), _RIM - _BAND, Paint())
            if paint.fill:
                holes = self._face(OUTER_FACE, paint).contours
                yield PaintedPath([*rim.contours, *holes], Paint(paint.fill), "face")
            yield PaintedPath([*rim.contours, *inner.contours], Paint(hatch=paint.hatch), "face")
            yield rim

    def _inner_faces(self) -> list[PaintedPath]:
        paint = self.style.face
        return [self._face(face, paint) for face in sorted(self.layout.solution.faces - {OUTER_FACE})] if paint else []

    def _face(self, face: int, paint: Paint) -> PaintedPath:
        return polygon(map(self._in_pixels, self.layout.face_rings(face)), paint, "face")

    def _is_shown(self, key: LabelKey) -> bool:
        kind, index = key
        if kind == "node":
            return not self.graph.vertices[index].invisible
        return index in self.boxes if kind == "group" else bool(self.edges.lines[index])

    @cached_property
    def _extent(self) -> Box:
        """The box around vertices, edges, labels and frames."""
        boxes = [*map(self.vertex_box, range(len(self.points))), *map(self.label_box, self.centres)]
        boxes += self.boxes.values()
        boxes += [(x, y, x, y) for bends in self.layout.bends for x, y in self._in_pixels(bends)]
        boxes += [(x, y, x, y) for line in self.edges.lines for x, y in line[1:-1]]
        lefts, tops, rights, bottoms = zip(*boxes or [(0, 0, 0, 0)])
        return min(lefts), min(tops), max(rights), max(bottoms)

    def _in_pixels(self, points: Iterable[Position]) -> list[Position]:
        return [(x / self.pixel, y / self.pixel) for x, y in points]


def _stamp(size: VertexSize, look: Look, tint: str | None) -> list[Item]:
    items: list[Item] = []
    if tint:
        shape = "ellipse" if size.shape == "double-circle" else size.shape
        border = VertexSize(shape, size.width + 2 * _TINT_BORDER, size.height + 2 * _TINT_BORDER)
        items += outline(border, Paint(fill=tint, opacity=0.5), "tint")[:1]
    return [*items, *outline(size, look.outline(look.fill)), *rules(size, look.outline())]


def _lines(text: Block, centre: Position, color: str, start: float | None = None) -> Iterator[Text]:
    """The lines of a text, centred, or flush left from `start`."""
    for row, line in enumerate(text.lines):
        x = centre[0] if start is None else start + text_width(line) * FONT_SIZE / 2
        y = centre[1] + (row - (len(text.lines) - 1) / 2) * LINE_HEIGHT * FONT_SIZE
        if line:
            yield Text(line, (x, y), FONT_SIZE, color, "label", flush_left=start is not None)


def _box_at(centre: Position, width: float, height: float) -> Box:
    x, y = centre
    return x - width / 2, y - height / 2, x + width / 2, y + height / 2
