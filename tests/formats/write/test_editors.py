"""The formats of yEd and draw.io, in which groups are real and edges stay attached."""

from dataclasses import replace
from xml.etree import ElementTree

import pytest

from nof_web.formats.read.registry import read_graphs
from nof_web.formats.write.picture import Picture
from nof_web.formats.write.registry import write
from nof_web.graph.model import Edge, Graph, Group, Vertex
from tests.support.labelled import MARKUP
from tests.support.sampler import placed, sampler

GRAPHML = "{http://graphml.graphdrawing.org/xmlns}"
YED = "{http://www.yworks.com/xml/graphml}"


def cells_of(layout):
    return {cell.get("id"): cell for cell in ElementTree.fromstring(write(layout, "drawio")).iter("mxCell")}


def lengths(element, *names):
    return [float(element.get(name, 0)) for name in names]


def test_yed_groups_nest_and_keep_their_frames_when_yed_fits_them_to_their_contents():
    root = ElementTree.fromstring(write(sampler(), "graphml"))
    groups = {node.get("id"): node for node in root.iter(GRAPHML + "node") if node.get("yfiles.foldertype")}
    inside = {name: group.find(GRAPHML + "graph").findall(GRAPHML + "node") for name, group in groups.items()}
    assert {name: [node.get("id") for node in nodes] for name, nodes in inside.items()} == {
        "outer": ["dark", "light", "nested"],
        "nested": ["inner"],
    }
    for name, frame in zip(groups, sampler().frames.values()):
        boxes = [lengths(node.find(f".//{YED}Geometry"), "x", "y", "width", "height") for node in inside[name]]
        left, top, right, bottom = lengths(groups[name].find(f".//{YED}BorderInsets"), "left", "top", "right", "bottom")
        assert (min(x for x, *_ in boxes) - left, min(y for _, y, *_ in boxes) - top) == frame[:2]
        assert (max(x + w for x, _, w, _ in boxes) + right, max(y + h for _, y, _, h in boxes) + bottom) == frame[2:]
    assert ("ghost", "outer") in [(edge.get("source"), edge.get("target")) for edge in root.iter(GRAPHML + "edge")]


def test_drawio_has_every_vertex_and_bend_in_its_place():
    layout = sampler()
    picture, cells = Picture(layout), cells_of(layout)

    def corner(name):
        x = y = 0
        while name != "1":
            dx, dy = lengths(cells[name][0], "x", "y")
            x, y, name = x + dx, y + dy, cells[name].get("parent")
        return x, y

    dx, dy = (a - b for a, b in zip(corner("box"), picture.vertex_box(0)))
    for v, vertex in enumerate(picture.graph.vertices):
        (x, y), (width, height) = corner(vertex.id), lengths(cells[vertex.id][0], "width", "height")
        assert (x - dx, y - dy, x - dx + width, y - dy + height) == picture.vertex_box(v)
    assert [cells[name].get("parent") for name in ("inner", "nested", "outer", "own")] == ["nested", "outer", "1", "1"]
    for index, edge in enumerate(picture.graph.edges):
        if not edge.invisible:
            bends = [lengths(point, "x", "y") for point in cells[f"e-{index}"].findall(".//Array/mxPoint")]
            assert tuple((x - dx, y - dy) for x, y in bends) == edge.bends
    assert cells["e-11"].get("target") == "outer"


def test_drawio_ids_never_clash():
    vertices = [Vertex(name, None, (100 * v, 0)) for v, name in enumerate(["e-0", "g", "x"])]
    for first in (vertices[0], replace(vertices[0], id=1)):
        graph = Graph([first, *vertices[1:]], [Edge(0, 1)], groups=[Group("g", members=(2,))])
        assert len(cells_of(placed(graph, {0: (160, -40, 240, 40)}))) == 2 + 3 + 1 + 1


@pytest.mark.parametrize("label", MARKUP[:-1])
def test_markup_stays_text_in_drawio(label):
    cells = cells_of(placed(Graph([Vertex("a", label, (0, 0)), Vertex("b", None, (500, 0), rows=((label, "x"),))])))
    assert "html=1" not in cells["a"].get("style")
    assert "".join(cells["a"].get("value").split()) == "".join(label.split())
    table = ElementTree.fromstring(cells["b"].get("value").replace("<br>", " "))
    assert "".join(table[0][0].text.split()) == "".join(label.split())


@pytest.mark.parametrize("format", ["graphml", "drawio"])
def test_the_file_opens_again_with_its_shapes_lines_and_groups(format):
    graph = sampler().solution.embedded.graph
    (copy,) = read_graphs(write(sampler(), format), f"sampler.{format}")
    assert [v.id for v in copy.vertices] == [v.id for v in graph.vertices]
    nearest = {"circle": "ellipse", "double-circle": "ellipse"} if format == "graphml" else {}
    assert [v.shape for v in copy.vertices[:9]] == [nearest.get(v.shape, v.shape) for v in graph.vertices[:9]]
    assert [(g.id, g.label, g.parent, g.members) for g in copy.groups] == [
        (g.id, g.label, g.parent, g.members) for g in graph.groups[:2]
    ]

    def looks(edges):
        return [(e.source, e.arrowhead, e.tail, e.line, e.label, e.target_group) for e in edges if not e.invisible]

    assert looks(copy.edges) == looks(graph.edges)
