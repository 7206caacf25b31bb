"""GraphML with yEd's graphics: shapes, positions, bends, arrowheads, colours, placed labels and groups.

Labels, positions and categories are also written as plain attributes, for other programs. yEd has no faces, so none is
shown, and no double circle, so that is a circle with a bold outline.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable

from nof_web.formats.write.markup import html_table, xml_ids, xml_text
from nof_web.formats.write.paint.looks import Look
from nof_web.formats.write.paint.nesting import nested
from nof_web.formats.write.picture import Picture, summary
from nof_web.formats.write.scene import numbers
from nof_web.graph.model import Arrowhead, Position
from nof_web.layout.boxes import Box
from nof_web.measure.sizes import FONT_SIZE, LabelKey

_HEAD = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://graphml.graphdrawing.org/xmlns http://www.yworks.com/xml/schema/graphml/1.1/ygraphml.xsd">
<key id="description" for="graph" attr.name="Description" attr.type="string"/>
<key id="label" for="node" attr.name="label" attr.type="string"/>
<key id="x" for="node" attr.name="x" attr.type="double"/>
<key id="y" for="node" attr.name="y" attr.type="double"/>
<key id="shape" for="node" yfiles.type="nodegraphics"/>
<key id="edgelabel" for="edge" attr.name="label" attr.type="string"/>
<key id="line" for="edge" yfiles.type="edgegraphics"/>"""
_CATEGORY_KEY = '<key id="category" for="node" attr.name="category" attr.type="string"/>'
_SHAPES = {
    "box": "rectangle",
    "none": "rectangle",
    "rounded": "roundrectangle",
    "diamond": "diamond",
    "hexagon": "hexagon",
}
_ARROWS: dict[Arrowhead, str] = {
    "none": "none",
    "filled": "delta",
    "hollow": "white_delta",
    "diamond": "diamond",
    "hollow-diamond": "white_diamond",
    "dot": "circle",
    "crow": "crows_foot_many",
    "bar": "crows_foot_one",
    "ring-bar": "crows_foot_one_optional",
    "bar-crow": "crows_foot_many_mandatory",
    "ring-crow": "crows_foot_many_optional",
}
_CENTRED = 'modelName="internal" modelPosition="c"'
_FREE = 'modelName="free" modelPosition="anywhere"'


def to_graphml(picture: Picture) -> bytes:
    writer, embedded = _Writer(picture), picture.layout.solution.embedded
    parts: dict[str, Callable[[int], str]] = {
        "vertex": writer.node,
        "open": writer.group,
        "close": lambda _: "</graph></node>",
    }
    lines = [
        _HEAD,
        *[_CATEGORY_KEY] * any(vertex.category for vertex in picture.graph.vertices),
        f'<graph id="G" edgedefault="{writer.default}">',
        _data("description", " ".join([summary(picture.layout) + ".", *embedded.notes])),
        *(parts[kind](index) for kind, index, _ in nested(picture.graph, picture.boxes)),
        *(writer.edge(index) for index, path in enumerate(embedded.paths) if path),
        "</graph>\n</graphml>\n",
    ]
    return "\n".join(lines).encode()


class _Writer:
    def __init__(self, picture: Picture) -> None:
        self._picture, self._graph = picture, picture.graph
        self._ids, self._group_ids = xml_ids(self._graph)
        self._contents: dict[int | None, list[Box]] = defaultdict(list)
        for kind, index, around in nested(self._graph, picture.boxes):
            self._contents[around].append(picture.vertex_box(index) if kind == "vertex" else picture.boxes[index])
        self.default = "directed" if any(edge.directed for edge in self._graph.edges) else "undirected"

    def node(self, v: int) -> str:
        picture, vertex = self._picture, self._graph.vertices[v]
        size, look, box, (x, y) = picture.sizes.vertices[v], picture.look(v), picture.vertex_box(v), picture.points[v]
        if size.shape == "double-circle":
            look = look._replace(width=3)
        label = self._placed_label("NodeLabel", ("node", v), box[:2])
        if size.cells and not vertex.invisible:
            text = "<html>" + html_table(size.cells) if len(size.cells) > 1 else _plain(size.cells[0].text.lines)
            label = _label("NodeLabel", text, look.text, _CENTRED)
        tag, opening, shape = "ShapeNode", "", f'<y:Shape type="{_SHAPES.get(size.shape, "ellipse")}"/>'
        if size.shape == "cylinder":
            tag, opening, shape = "GenericNode", ' configuration="com.yworks.flowchart.dataBase"', ""
        paint = _paint(look, filled=not vertex.invisible, outlined=not vertex.invisible and size.shape != "none")
        return (
            f'<node id="{self._ids[v]}">{_data("label", vertex.text)}{_data("x", numbers(x))}{_data("y", numbers(y))}'
            f"{_data('category', vertex.category) if vertex.category else ''}\n"
            f'  <data key="shape"><y:{tag}{opening}>\n'
            f"    <y:Geometry {_geometry(box)}/>\n    {paint}\n    {label}{shape}\n"
            f"  </y:{tag}></data>\n</node>"
        )

    def group(self, index: int) -> str:
        """The start of a group's node, up to its members."""
        box, look, name = self._picture.boxes[index], self._picture.looks.frame(index), self._group_ids[index]
        title = self._placed_label("NodeLabel", ("group", index), box[:2])
        return (
            f'<node id="{name}" yfiles.foldertype="group">{_data("label", self._graph.groups[index].label or "")}\n'
            '  <data key="shape"><y:ProxyAutoBoundsNode><y:Realizers active="0"><y:GroupNode>\n'
            f"    <y:Geometry {_geometry(box)}/>\n    {_paint(look)}\n"
            f'    {title}<y:Shape type="roundrectangle"/>\n'
            '    <y:State closed="false" innerGraphDisplayEnabled="false"/>\n'
            f'    <y:Insets left="0" top="0" right="0" bottom="0"/><y:BorderInsets {self._insets(index)}/>\n'
            "  </y:GroupNode></y:Realizers></y:ProxyAutoBoundsNode></data>\n"
            f'<graph id="{name}:" edgedefault="{self.default}">'
        )

    def edge(self, index: int) -> str:
        picture, edge, look = self._picture, self._graph.edges[index], self._picture.looks.edge(index)
        course = picture.edges.course(index)
        source, target = (
            self._ids[v] if group is None else self._group_ids[group]
            for v, group in zip((edge.source, edge.target), course.groups)
        )
        # An end is measured from the centre of its node, and a label from where the edge leaves its source.
        (sx, sy), (tx, ty) = (
            (0, 0) if group is None else _from_centre(picture.boxes[group], point)
            for group, point in zip(course.groups, (course.points[0], course.points[-1]))
        )
        bends = "".join(f"<y:Point {_lengths(x=x, y=y)}/>" for x, y in course.points[1:-1])
        start = (picture.edges.lines[index] or course.points)[0]
        keys: list[LabelKey] = [("edge", index), ("tail", index), ("head", index)]
        labels = "".join(self._placed_label("EdgeLabel", key, start) for key in keys)
        exception = ' directed="false"' if self.default == "directed" and not edge.directed else ""
        return (
            f'<edge id="e{index}" source="{source}" target="{target}"{exception}>'
            f"{_data('edgelabel', edge.label) if edge.label else ''}\n"
            f'  <data key="line"><y:PolyLineEdge>\n'
            f"    <y:Path {_lengths(sx=sx, sy=sy, tx=tx, ty=ty)}>{bends}</y:Path>\n"
            f"    <y:LineStyle {_line(look)}/>\n"
            f'    <y:Arrows source="{_ARROWS[edge.tail]}" target="{_ARROWS[edge.arrowhead]}"/>\n'
            f'    {labels}<y:BendStyle smoothed="{str(picture.edges.has_soft_bends).lower()}"/>\n'
            "  </y:PolyLineEdge></data>\n</edge>"
        )

    def _insets(self, index: int) -> str:
        """yEd fits a group around its contents, so the room that the frame has beyond them must be stated."""
        left, top, right, bottom = self._picture.boxes[index]
        lefts, tops, rights, bottoms = zip(*self._contents[index] or [(left, top, right, bottom)])
        room = {
            "left": min(lefts) - left,
            "top": min(tops) - top,
            "right": right - max(rights),
            "bottom": bottom - max(bottoms),
        }
        return " ".join(f'{side}="{round(length)}" {side}F="{numbers(length)}"' for side, length in room.items())

    def _placed_label(self, tag: str, key: LabelKey, origin: Position) -> str:
        picture = self._picture
        if key not in picture.centres:
            return ""
        place = f"{_FREE} {_geometry(picture.label_box(key), origin)}"
        if end := {"tail": "source", "head": "target"}.get(key[0]):
            place += f' preferredPlacement="{end}"'
        return _label(tag, _plain(picture.sizes.labels[key].lines), picture.label_color(key), place)


def _label(tag: str, text: str, color: str, place: str) -> str:
    return (
        f'<y:{tag} alignment="center" fontFamily="Arial" fontSize="{FONT_SIZE}" textColor="{color}" {place}'
        f' visible="true" xml:space="preserve">{xml_text(text)}</y:{tag}>'
    )


def _plain(lines: tuple[str, ...]) -> str:
    """yEd renders a label that starts with <html>, so such a one is escaped once more."""
    text = "\n".join(lines)
    return "<html>" + "<br>".join(map(xml_text, lines)) if text.lower().startswith("<html") else text


def _paint(look: Look, filled: bool = True, outlined: bool = True) -> str:
    fill = f'color="{look.fill}"' if look.fill and filled else 'hasColor="false"'
    border = _line(look) if outlined else 'hasColor="false" type="line" width="1.0"'
    return f'<y:Fill {fill} transparent="false"/><y:BorderStyle {border}/>'


def _line(look: Look) -> str:
    """yEd has only whole widths."""
    kind = look.line if look.line in ("dashed", "dotted") else "line"
    return f'color="{look.stroke}" type="{kind}" width="{3.0 if look.line == "bold" else float(round(look.width))}"'


def _from_centre(box: Box, point: Position) -> Position:
    return point[0] - (box[0] + box[2]) / 2, point[1] - (box[1] + box[3]) / 2


def _geometry(box: Box, origin: Position = (0, 0)) -> str:
    left, top, right, bottom = box
    return _lengths(x=left - origin[0], y=top - origin[1], width=right - left, height=bottom - top)


def _lengths(**values: float) -> str:
    return " ".join(f'{name}="{numbers(value, digits=6)}"' for name, value in values.items())


def _data(key: str, text: str) -> str:
    return f'<data key="{key}">{xml_text(text)}</data>'
