import io
import json
import re
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest
from PIL import ImageFont

from nof_web import api, verify
from nof_web.errors import InputError
from nof_web.formats.document import to_document
from nof_web.formats.read.registry import read_documents, read_graphs
from nof_web.formats.write.drawing_json import to_json
from nof_web.formats.write.latex import latex_text
from nof_web.formats.write.picture import to_scene
from nof_web.formats.write.registry import WRITERS
from nof_web.formats.write.scene import Paint, Text, curve
from nof_web.formats.write.truetype import bundled_font
from nof_web.graph.model import Edge, Graph, Group, Vertex
from nof_web.options import Options, Pin
from tests.support.labelled import MARKUP, SCRIPTS, showcase
from tests.support.pdf import pdf_streams

FIXTURES = Path(__file__).parent / "fixtures"
SVG = "{http://www.w3.org/2000/svg}"


@cache
def markup():
    return showcase([*MARKUP, "\ud800 \uffff \x7f"])


def squeezed(text):
    return "".join(text.split())


def items(scene, role):
    return [item for item in scene.items if item.role == role]


@pytest.mark.parametrize("format", WRITERS)
@pytest.mark.parametrize("graph", [Graph(), Graph([Vertex("")]), Graph([Vertex("a")], [Edge(0, 0, True, "loop")])])
def test_the_smallest_graphs_are_written_the_same_each_time(format, graph):
    data = api.draw(graph).to(format)
    assert data == api.draw(graph).to(format)
    assert not re.search(rb"\b(nan|inf)\b", data)


def test_an_unknown_format_or_style_is_named():
    with pytest.raises(InputError, match=r"one of svg, .* not 'bmp'"):
        markup().to("bmp")
    with pytest.raises(InputError, match="colour, print, plain, not 'neon'"):
        markup().to("svg", style="neon")


@pytest.mark.parametrize("format", ["svg", "json"])
@pytest.mark.parametrize("labels", [True, False])
def test_an_export_opens_as_the_same_document(format, labels):
    layout = markup().layout
    ((graph, options),) = read_documents(markup().to(format, labels=labels), f"drawing.{format}")
    assert to_document(graph, options) == to_document(layout.solution.embedded.graph, layout.options)


@pytest.mark.parametrize("name", ["drawing-v1.json", "drawing-v1.svg"])
def test_version_1_opens_whole(name):
    ((graph, options),) = read_documents((FIXTURES / name).read_bytes(), name)
    assert graph.name == "Fan <1>"
    assert graph.vertices == [
        Vertex("hub", "Zürich & 東京", (0, 0), "#d04a3a"),
        *(Vertex(v, None, (v - 3, 2.5)) for v in range(1, 6)),
    ]
    assert graph.edges == [
        *(Edge(0, v) for v in range(1, 6)),
        Edge(1, 2, True, "two\nlines", "#2266cc", ((-1.5, 4),)),
    ]
    assert options == Options(embedding="keep", pins=(Pin(5, "left", "orthogonal"),), slants="forced")


@pytest.mark.parametrize("name", ["drawing-v2.json", "drawing-v2.svg"])
def test_a_drawing_with_a_document_of_version_2_opens_whole(name):
    ((graph, options),) = read_documents((FIXTURES / name).read_bytes(), name)
    assert (graph.name, graph.flow, graph.same_rank, graph.category_name) == ("Orders", "right", [(1, 2)], "Team")
    assert graph.vertices == [
        Vertex("start", "Zürich & 東京", (0, 0), "#d04a3a", shape="hexagon", outline="#000080", text_color="#ffffff"),
        Vertex("order", None, (200, 0), line="bold", rows=(("Order",), ("id", "int"))),
        Vertex("store", None, (200, 100), shape="cylinder", category="data"),
        Vertex("ghost", None, (0, 100), invisible=True),
    ]
    assert graph.edges == [
        Edge(0, 1, True, "places", line="dashed", head="ring-crow", tail="bar", head_label="n", tail_label="1"),
        Edge(3, 2, True, color="#2266cc", target_group=0),
        Edge(1, 2, invisible=True),
    ]
    assert graph.groups == [
        Group("back", "Back end", None, (1,), "#f0f0ff", "#4040a0", "#202050", "dotted"),
        Group("disk", None, 0, (2,)),
    ]
    assert options == Options(goal="readable", vertices="boxes")


@pytest.mark.parametrize("name", ["drawing-v1.json", "drawing-v2.json"])
def test_a_stored_drawing_is_valid(name):
    assert verify(json.loads((FIXTURES / name).read_bytes())) == []


def test_the_picture_form_describes_each_face():
    drawing = api.draw(nx.wheel_graph(7), pos=nx.planar_layout(nx.wheel_graph(7)), orthogonal=[[0, 1, 2]])
    picture = to_json(drawing.layout, picture=True)
    faces = picture["faces"]
    assert [face["outer"] for face in faces] == [True] + [False] * 6
    assert sorted(map(tuple, (side for face in faces for side in face["sides"]))) == [
        (edge, side, 0) for edge in range(12) for side in ("left", "right")
    ]
    for face in faces:
        (ring,) = face["rings"]
        assert face["non_orthogonal"] == any(a[0] != b[0] and a[1] != b[1] for a, b in zip(ring, ring[1:] + ring[:1]))
    assert [(sorted(face["vertices"]), face["pin"]) for face in faces if "pin" in face] == [([0, 1, 2], "orthogonal")]
    hub, free = picture["nodes"][0], [edge for edge in picture["edges"] if edge["free"] and edge["source"] == 0]
    assert (hub["degree"], hub["residual_degree"]) == (6, 6 - len(free))


def test_edges_that_are_left_out_are_listed():
    drawing = api.draw(nx.complete_graph(5), planar_subgraph=True)
    data = drawing.to_json()
    assert len(data["left_out"]) == 1
    assert sorted(edge["index"] for edge in data["edges"] + data["left_out"]) == list(range(10))
    assert len(items(to_scene(drawing.layout), "edge")) == 9


def test_a_crossing_is_a_gap_in_one_edge_and_no_vertex():
    scene = to_scene(api.draw(nx.complete_graph(5)).layout)
    assert len(items(scene, "vertex")) == 5
    assert sorted(len(edge.contours) for edge in items(scene, "edge")) == [1] * 9 + [2]


def test_the_faces_are_hatched_and_the_outer_one_is_framed():
    scene = to_scene(api.draw(nx.star_graph(5)).layout)
    assert [bool(face.paint.hatch) for face in items(scene, "face")] == [False, True]  # a tint, and a band
    assert len(items(scene, "frame")) == 1
    plain = to_scene(api.draw(nx.cycle_graph(4)).layout)
    assert items(plain, "face") + items(plain, "frame") == []


def test_colours_are_kept_except_in_print():
    assert {"#d04a3a", "#2266cc"} <= set(to_scene(markup().layout).colors())
    assert all(color[1:3] == color[3:5] == color[5:] for color in to_scene(markup().layout, "print").colors())


def test_a_malformed_colour_is_not_written():
    assert b'fill="red' not in api.draw(Graph([Vertex("a", color='red" x="')])).to("svg")


def test_labels_can_be_left_out():
    assert not any(isinstance(item, Text) for item in to_scene(markup().layout, labels=False).items)


@pytest.mark.parametrize("count", [1, 2, 5])
def test_a_closed_curve_passes_its_points_and_returns(count):
    points = [(i, i * i) for i in range(count)]
    (contour,) = curve(points, Paint()).contours
    assert [contour.start, *(step[-1] for step in contour.steps)] == [*points, points[0]]


def test_svg_keeps_markup_as_text():
    root = ElementTree.fromstring(markup().to("svg"))
    tags = {element.tag.removeprefix(SVG) for element in root.iter()}
    assert tags == {"svg", "title", "metadata", "defs", "pattern", "path", "text"}
    shown = squeezed("".join(text.text for text in root.iter(SVG + "text")))
    assert all(squeezed(label) in shown for label in [*MARKUP[:-1], r"bell\x07"])
    assert json.loads(root.find(SVG + "metadata").text) == markup().to_json()


def test_two_svgs_share_no_id_that_is_referred_to():
    one, other = (set(re.findall(rb"url\(#(.*?)\)", api.draw(nx.star_graph(n)).to("svg"))) for n in (5, 6))
    assert one
    assert not one & other


@pytest.mark.parametrize("label", [*MARKUP, *SCRIPTS, "^^5cinput", "\\", "a\n\nb"])
def test_latex_gets_no_command_from_a_label(label):
    source = re.sub(r"\\[#%&_^~]", "", latex_text(label))
    assert not set(source) & set("#$%&_^~\n")
    assert source.count("{") == source.count("}")
    assert r"\input" not in source


def test_ipe_is_xml_with_a_text_object_per_line():
    page = ElementTree.fromstring(markup().to("ipe")).find("page")
    assert len(page.findall("text")) == len(items(to_scene(markup().layout), "label"))
    assert {layer.get("name") for layer in page.findall("layer")} >= {"edge", "vertex", "label"}


def test_pdf_lists_where_its_objects_are():
    data = markup().to("pdf")
    table = data[int(data.split()[-2]) :]
    offsets = re.findall(rb"(\d{10}) 00000 n", table)
    assert table.startswith(b"xref")
    assert len(offsets) == data.count(b"endobj")
    assert all(data.startswith(b"%d 0 obj" % number, int(at)) for number, at in enumerate(offsets, 1))


def test_pdf_holds_the_text_of_every_script():
    *_, unicode_map, content = (stream.decode("latin-1") for stream in pdf_streams(showcase(SCRIPTS).to("pdf")))
    meaning = dict(re.findall(r"<(\w{4})> <(\w{4})>\n", unicode_map))
    shown = ""
    for font, run in re.findall(r"/(\w+) \S+ Tf<(\w+)>", content):
        shown += "".join(
            chr(int(meaning[code] if font == "Embedded" else code, 16)) for code in re.findall("....", run)
        )
    assert all(squeezed(label) in squeezed(shown) for label in SCRIPTS)


@pytest.mark.parametrize("label", ["ሰላም", "rocket 🚀"])
def test_pdf_refuses_what_it_cannot_show(label):
    drawing = api.draw(Graph([Vertex("a", label)]))
    with pytest.raises(InputError, match=f"no font for U.* in the label '{label}'; export SVG"):
        drawing.to("pdf")
    assert drawing.to("pdf", labels=False).startswith(b"%PDF")


def test_the_font_is_read_as_freetype_reads_it():
    font = bundled_font()
    path = Path(api.__file__).parent / "formats/write/font/Arimo-Subset.ttf"
    peer = ImageFont.truetype(path, 2048, layout_engine=ImageFont.Layout.BASIC)
    assert {char: round(2048 * font.width(glyph)) for char, glyph in font.glyphs.items()} == {
        char: round(peer.getlength(char)) for char in font.glyphs
    }


def test_a_subset_keeps_the_parts_of_an_accented_letter():
    font = bundled_font()
    sizes = [len(font.subset(font.glyphs[char] for char in text)) for text in ("é", "ée", "éx")]
    assert sizes[0] == sizes[1] < sizes[2]


def test_graphml_opens_with_its_positions_bends_arrows_and_labels():
    drawing = showcase([*MARKUP[:-1], *SCRIPTS])
    original, (copy,) = drawing.solution.embedded.graph, read_graphs(drawing.to("graphml"), "drawing.graphml")
    assert [(v.id, squeezed(v.text)) for v in copy.vertices] == [(v.id, squeezed(v.text)) for v in original.vertices]
    assert copy.vertices[1].color == "#d04a3a"
    scale = max(v.position[0] for v in copy.vertices) / max(x for x, _ in drawing.positions.values())
    for edge, before, route in zip(copy.edges, original.edges, drawing.routes, strict=True):
        assert (edge.source, edge.target, edge.directed) == (before.source, before.target, before.directed)
        assert squeezed(edge.label or "") == squeezed(before.label or "")
        line = [copy.vertices[edge.source].position, *edge.bends, copy.vertices[edge.target].position]
        assert [(round(x / scale, 3), round(y / scale, 3)) for x, y in line] == route


def test_graphml_is_read_by_networkx():
    graph = nx.read_graphml(io.BytesIO(api.draw(nx.petersen_graph()).to("graphml")))
    assert nx.utils.edges_equal(graph.edges, [(str(u), str(v)) for u, v in nx.petersen_graph().edges])


def test_graphml_keeps_apart_ids_that_xml_cannot_hold():
    (graph,) = read_graphs(api.draw([("a\0", "a\1")]).to("graphml"), "drawing.graphml")
    assert graph.ends == [(0, 1)]
