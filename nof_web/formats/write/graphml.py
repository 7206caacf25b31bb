"""GraphML with yEd's graphics: positions, bends, arrowheads, colours and placed labels.

Labels and positions are also written as plain attributes, for other programs. yEd has no faces, so none is shown.
"""

from __future__ import annotations

from collections.abc import Iterable

from nof_web.formats.write.markup import xml_attribute, xml_text
from nof_web.formats.write.picture import STYLES, readable_on, summary
from nof_web.formats.write.scene import numbers
from nof_web.layout.geometry import Layout
from nof_web.layout.labels.labelling import Label, place_labels
from nof_web.layout.labels.obstacles import Box, direction, grown, reach_of

_FONT_SIZE = 12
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


def to_graphml(layout: Layout, style: str, labels: bool) -> bytes:
    writer = _Writer(layout, style, labels)
    embedded = layout.solution.embedded
    lines = [
        _HEAD,
        f'<graph id="G" edgedefault="{"directed" if writer.directed else "undirected"}">',
        _data("description", " ".join([summary(layout) + ".", *embedded.notes])),
        *map(writer.node, range(len(embedded.graph.vertices))),
        *(writer.edge(index) for index, path in enumerate(embedded.paths) if path),
        "</graph>\n</graphml>\n",
    ]
    return "\n".join(lines).encode()


class _Writer:
    def __init__(self, layout: Layout, style: str, labels: bool) -> None:
        self._layout, self._style, self._labelling = layout, STYLES[style], place_labels(layout, labels)
        self._graph = layout.solution.embedded.graph
        self._scale = _FONT_SIZE / self._labelling.font_size
        self._labels = {(label.kind, label.index): label for label in self._labelling.labels}
        self._ids = [xml_attribute(str(vertex.id)) for vertex in self._graph.vertices]
        if len(set(self._ids) - {""}) < len(self._ids):  # one is empty, or two differ only in what XML cannot hold
            self._ids = [f"n{v}" for v in range(len(self._ids))]
        self.directed = any(edge.directed for edge in self._graph.edges)

    def node(self, v: int) -> str:
        vertex, ink, (x, y) = self._graph.vertices[v], self._style.ink, self._layout.points[v]
        left, top, right, bottom = self._box(v)
        fill = self._style.vertex_fill(vertex, self._labelling, v)
        label = self._labels.get(("node", v))
        text_color = ink if label and label.place == "beside" else readable_on(fill, ink)
        return (
            f'<node id="{self._ids[v]}">{_data("label", vertex.text)}'
            f"{_data('x', numbers(x * self._scale))}{_data('y', numbers(y * self._scale))}\n"
            f'  <data key="shape"><y:ShapeNode>\n'
            f"    <y:Geometry {self._lengths(x=left, y=top, width=right - left, height=bottom - top)}/>\n"
            f'    <y:Fill color="{fill}" transparent="false"/><y:BorderStyle color="{ink}" type="line" width="1.0"/>\n'
            f"    {self._label('NodeLabel', label, left, top, text_color)}\n"
            f'    <y:Shape type="{"roundrectangle" if v in self._labelling.plates else "ellipse"}"/>\n'
            "  </y:ShapeNode></data>\n</node>"
        )

    def edge(self, index: int) -> str:
        edge, route = self._graph.edges[index], self._layout.route(index)
        bends = "".join(f"<y:Point {self._lengths(x=x, y=y)}/>" for x, y in route[1:-1])
        # yEd measures an edge's label from where the edge leaves its source.
        (x, y), (dx, dy) = route[0], direction(*route[:2])
        rim = (
            reach_of(plate, dx, dy)
            if (plate := self._labelling.plates.get(edge.source))
            else self._labelling.vertex_radius
        )
        label = self._label(
            "EdgeLabel", self._labels.get(("edge", index)), x + rim * dx, y + rim * dy, self._style.edge_text
        )
        exception = ' directed="false"' if self.directed and not edge.directed else ""
        return (
            f'<edge id="e{index}" source="{self._ids[edge.source]}" target="{self._ids[edge.target]}"{exception}>'
            f"{_data('edgelabel', edge.label) if edge.label else ''}\n"
            f'  <data key="line"><y:PolyLineEdge>\n'
            f'    <y:Path sx="0.0" sy="0.0" tx="0.0" ty="0.0">{bends}</y:Path>\n'
            f'    <y:LineStyle color="{self._style.color(edge.color, self._style.ink)}" type="line" width="1.0"/>\n'
            f'    <y:Arrows source="none" target="{"delta" if edge.directed else "none"}"/>\n'
            f'    {label}<y:BendStyle smoothed="false"/>\n'
            "  </y:PolyLineEdge></data>\n</edge>"
        )

    def _box(self, v: int) -> Box:
        x, y = self._layout.points[v]
        return self._labelling.plates.get(v) or grown((x, y, x, y), self._labelling.vertex_radius)

    def _label(self, tag: str, label: Label | None, x: float, y: float, color: str) -> str:
        """A label, placed relative to (x, y)."""
        if label is None:
            return ""
        left, top, right, bottom = label.box
        model = 'modelName="free" modelPosition="anywhere"'
        if label.place != "beside":
            model = 'modelName="internal" modelPosition="c"'
        return (
            f'<y:{tag} alignment="center" fontFamily="Arial" fontSize="{_FONT_SIZE}" textColor="{color}" {model}'
            f" {self._lengths(x=left - x, y=top - y, width=right - left, height=bottom - top)}"
            f' visible="true" xml:space="preserve">{xml_text(_plain(label.lines))}</y:{tag}>'
        )

    def _lengths(self, **values: float) -> str:
        return " ".join(f'{name}="{numbers(value * self._scale, digits=6)}"' for name, value in values.items())


def _plain(lines: Iterable[str]) -> str:
    """yEd renders a label that starts with <html>, so such a one is escaped once more."""
    text = "\n".join(lines)
    return "<html>" + "<br>".join(map(xml_text, lines)) if text.lower().startswith("<html") else text


def _data(key: str, text: str) -> str:
    return f'<data key="{key}">{xml_text(text)}</data>'
