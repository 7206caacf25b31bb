"""draw.io's XML, uncompressed. Shapes, groups and bends stay editable, and edges stay attached to their ends.

A framed group is a container. draw.io has no faces, so none is shown.
"""

from __future__ import annotations

import math
from itertools import pairwise

from nof_web.formats.write.markup import html_table, xml_attribute, xml_ids
from nof_web.formats.write.paint.colors import WHITE
from nof_web.formats.write.paint.looks import Look
from nof_web.formats.write.paint.nesting import nested
from nof_web.formats.write.paint.outlines import cylinder_cap, hexagon_point
from nof_web.formats.write.paint.polylines import distance_along, length_of, moved
from nof_web.formats.write.picture import Picture
from nof_web.formats.write.scene import numbers
from nof_web.graph.model import Arrowhead, Position
from nof_web.layout.boxes import Box
from nof_web.measure.sizes import FONT_SIZE, LabelKey, VertexSize

_ROOTS = ("0", "1")  # the ids that draw.io expects of the root and of the first layer
_MARGIN = 20
_ARROWS: dict[Arrowhead, tuple[str, int]] = {  # the name, and whether it is filled
    "none": ("none", 0),
    "filled": ("block", 1),
    "hollow": ("block", 0),
    "diamond": ("diamondThin", 1),
    "hollow-diamond": ("diamondThin", 0),
    "dot": ("oval", 1),
    "crow": ("ERmany", 0),
    "bar": ("ERone", 0),
    "ring-bar": ("ERzeroToOne", 0),
    "bar-crow": ("ERoneToMany", 0),
    "ring-crow": ("ERzeroToMany", 0),
}


def to_drawio(picture: Picture) -> bytes:
    writer, graph = _Writer(picture), picture.graph
    parts = {"vertex": writer.vertex, "open": writer.group}
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<mxfile host="nof"><diagram id="drawing" name="{xml_attribute(graph.name or "Page-1")}">',
        '<mxGraphModel grid="0" guides="1" connect="1" arrows="1" fold="1" page="0" math="0"><root>',
        '<mxCell id="0"/><mxCell id="1" parent="0"/>',
        *(parts[kind](index, around) for kind, index, around in nested(graph, picture.boxes) if kind != "close"),
        *(writer.edge(index) for index, path in enumerate(picture.layout.solution.embedded.paths) if path),
        "</root></mxGraphModel></diagram></mxfile>\n",
    ]
    return "\n".join(lines).encode()


class _Writer:
    def __init__(self, picture: Picture) -> None:
        self._picture, self._graph = picture, picture.graph
        self._ids, self._group_ids = xml_ids(self._graph, reserved=_ROOTS)
        self._edge_prefix = "e"  # vertices, groups and edges share one set of ids
        while any(name.startswith(self._edge_prefix + "-") for name in (*self._ids, *self._group_ids)):
            self._edge_prefix += "e"
        self._origin = math.floor(picture.bounds[0]) - _MARGIN, math.floor(picture.bounds[1]) - _MARGIN

    def vertex(self, v: int, around: int | None) -> str:
        picture = self._picture
        size, look, box = picture.sizes.vertices[v], picture.look(v), picture.vertex_box(v)
        text, style = "", _shape(size) + _paint(look)
        if self._graph.vertices[v].invisible:
            style = "fillColor=none;strokeColor=none;perimeter=centerPerimeter;"
        elif len(size.cells) > 1:
            text, style = html_table(size.cells), style + "html=1;overflow=fill;"
        elif size.cells:
            text = "\n".join(size.cells[0].text.lines)
        elif ("node", v) in picture.centres:
            text, style = self._text(("node", v)), style + self._label_place(("node", v), box)
        if size.shape == "none":
            style = style.replace(f"strokeColor={look.stroke}", "strokeColor=none")
        return self._cell(self._ids[v], text, style, box, around)

    def group(self, index: int, around: int | None) -> str:
        box, style = self._picture.boxes[index], "container=1;collapsible=0;rounded=1;absoluteArcSize=1;arcSize=16;"
        style += _paint(self._picture.looks.frame(index)) + self._label_place(("group", index), box)
        return self._cell(self._group_ids[index], self._text(("group", index)), style, box, around)

    def edge(self, index: int) -> str:
        picture, edge, name = self._picture, self._graph.edges[index], f"{self._edge_prefix}-{index}"
        course = picture.edges.course(index)
        style = f"edgeStyle=none;rounded={int(picture.edges.has_soft_bends)};arcSize=14;"
        for side, kind in (("start", edge.tail), ("end", edge.arrowhead)):
            style += f"{side}Arrow={_ARROWS[kind][0]};{side}Fill={_ARROWS[kind][1]};{side}Size=8;"
        ends = []
        for v, group, (x, y), side in zip(
            (edge.source, edge.target), course.groups, (course.points[0], course.points[-1]), ("exit", "entry")
        ):
            ends.append(self._ids[v] if group is None else self._group_ids[group])
            if group is not None:
                left, top, right, bottom = picture.boxes[group]
                shares = (x - left) / (right - left), (y - top) / (bottom - top)
                style += "".join(f"{side}{axis}={numbers(share, digits=4)};" for axis, share in zip("XY", shares))
        ground = picture.ground(("edge", index)) if ("edge", index) in picture.centres else WHITE
        style += _paint(picture.looks.edge(index, ground)) + f"labelBackgroundColor={ground};"
        bends = "".join(f"<mxPoint {self._place(point, self._origin)}/>" for point in course.points[1:-1])
        cell = (
            f'<mxCell id="{name}" value="{xml_attribute(self._text(("edge", index)))}" style="{style}" edge="1"'
            f' parent="1" source="{ends[0]}" target="{ends[1]}">'
            + self._along(("edge", index), f'<Array as="points">{bends}</Array>' if bends else "")
            + "</mxCell>"
        )
        keys: list[LabelKey] = [("tail", index), ("head", index)]
        return "\n".join([cell, *(self._end_label(name, key) for key in keys if key in picture.centres)])

    def _end_label(self, edge: str, key: LabelKey) -> str:
        style = f"edgeLabel;resizable=0;fontSize={FONT_SIZE};fontColor={self._picture.label_color(key)};"
        return (
            f'<mxCell id="{edge}-{key[0]}" value="{xml_attribute(self._text(key))}" style="{style}" vertex="1"'
            f' connectable="0" parent="{edge}">{self._along(key)}</mxCell>'
        )

    def _along(self, key: LabelKey, more: str = "") -> str:
        """The geometry of an edge's label: a place from -1 to 1 along the painted line, and an offset from there."""
        if key not in self._picture.centres:
            return f'<mxGeometry relative="1" as="geometry">{more}</mxGeometry>'
        line, centre = self._picture.edges.lines[key[1]], self._picture.centres[key]
        rest = along = {"tail": 0, "head": length_of(line)}.get(key[0], distance_along(line, centre)[1])
        for a, b in pairwise(line):
            foot, rest = moved(a, b, rest), rest - math.dist(a, b)
            if rest <= 0:
                break
        return (
            f'<mxGeometry x="{numbers(2 * along / (length_of(line) or 1) - 1, digits=4)}" relative="1" as="geometry">'
            f'<mxPoint {self._place(centre, foot)} as="offset"/>{more}</mxGeometry>'
        )

    def _cell(self, name: str, text: str, style: str, box: Box, around: int | None) -> str:
        left, top, right, bottom = box
        origin = self._origin if around is None else self._picture.boxes[around][:2]
        return (
            f'<mxCell id="{name}" value="{xml_attribute(text)}" style="{style}" vertex="1"'
            f' parent="{_ROOTS[1] if around is None else self._group_ids[around]}">'
            f'<mxGeometry {self._place((left, top), origin)} width="{numbers(right - left)}"'
            f' height="{numbers(bottom - top)}" as="geometry"/></mxCell>'
        )

    def _text(self, key: LabelKey) -> str:
        return "\n".join(self._picture.sizes.labels[key].lines) if key in self._picture.centres else ""

    def _label_place(self, key: LabelKey, box: Box) -> str:
        """The style that puts a label where it is, measured from the upper left corner of its shape."""
        if key not in self._picture.centres:
            return ""
        left, top, _, _ = self._picture.label_box(key)
        return (
            "align=left;verticalAlign=top;spacing=0;"
            f"spacingLeft={numbers(left - box[0])};spacingTop={numbers(top - box[1] - 5)};"  # draw.io adds 5 at the top
        )

    @staticmethod
    def _place(point: Position, origin: Position) -> str:
        return f'x="{numbers(point[0] - origin[0], digits=4)}" y="{numbers(point[1] - origin[1], digits=4)}"'


def _shape(size: VertexSize) -> str:
    match size.shape:
        case "box":
            return "rounded=0;"
        case "rounded":
            return "rounded=1;absoluteArcSize=1;arcSize=14;"
        case "none":
            return "text;align=center;verticalAlign=middle;"
        case "diamond":
            return "rhombus;"
        case "hexagon":
            return f"shape=hexagon;perimeter=hexagonPerimeter2;fixedSize=1;size={numbers(hexagon_point(size))};"
        case "cylinder":
            return f"shape=cylinder3;boundedLbl=1;backgroundOutline=1;size={numbers(cylinder_cap(size))};"
        case "double-circle":
            return "ellipse;shape=doubleEllipse;aspect=fixed;"
        case "ellipse":
            return "ellipse;"
        case _:
            return "ellipse;aspect=fixed;"


def _paint(look: Look) -> str:
    dashes = {"dashed": "dashed=1;", "dotted": "dashed=1;dashPattern=1 2;"}.get(look.line, "")
    return (
        f"fillColor={look.fill or 'none'};strokeColor={look.stroke};strokeWidth={3 if look.line == 'bold' else 1};"
        f"{dashes}fontSize={FONT_SIZE};fontColor={look.text};"
    )
