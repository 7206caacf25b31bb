"""Files in and out of the page."""

import base64
import io
import json
import re
import xml.etree.ElementTree as ET
import zlib
from urllib.parse import quote

import pytest
from PIL import Image
from playwright.sync_api import expect

from nof_web import verify
from tests.support.access import findings
from tests.support.reading import DIALECTS, SAMPLES

LABELS = ["<img src=x onerror=alert(1)>", r"\input{x}", "a_b & 50%", "d", "e", "f"]

GRAPHML = """<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="directed">
<node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"/><edge source="b" target="c"/>
<hyperedge><endpoint node="a"/><endpoint node="b"/><endpoint node="c"/></hyperedge></graph></graphml>"""


@pytest.fixture
def app(running_app):
    return running_app


def test_files_are_opened_dropped_and_pasted(app):
    app.open_file("path.graphml", GRAPHML)
    assert app.count() == 0
    assert app.edges == ["a-b", "b-c"] and app.document["edges"][0]["directed"]
    expect(app.page.locator("#sketch-notes")).to_contain_text("hyperedge")

    app.upload("broken.graphml", GRAPHML[:150])
    expect(app.page.get_by_role("alert")).to_contain_text("broken.graphml: line 2")
    assert (app.count(), app.edges) == (0, ["a-b", "b-c"])

    app.send("drop", "star.gv", "graph { h -- {a b c d e} }")
    assert app.count() == 1
    app.paste("p-q q-r")
    assert app.edges == ["p-q", "q-r"]
    app.paste("from\tto\nu\tv\n")
    assert app.edges == ["u-v"]
    app.paste(f"{app.url}#edges=s-t")
    assert app.edges == ["s-t"]


def test_diagrams_of_other_tools_open_and_prose_leaves_the_graph(app):
    model = re.search("<mxGraphModel>.*</mxGraphModel>", SAMPLES["drawio"], re.DOTALL)[0]
    packed = base64.b64encode(zlib.compress(quote(model).encode(), wbits=-15)).decode()
    app.open_file("net.drawio", f"<mxfile><diagram>{packed}</diagram></mxfile>")
    assert app.edges == ["a-b", "b-c"] and app.document["groups"][0]["label"] == "G"
    app.paste(DIALECTS["er.mmd"])
    assert app.edges == ["Zoë-b", "b-c"]
    app.upload("letter.txt", "It was late, and we went home.")
    expect(app.page.get_by_role("alert")).to_contain_text("prose")
    assert app.edges == ["Zoë-b", "b-c"]


def test_a_file_of_many_graphs_and_one_that_needs_a_hint(app):
    app.open_file("three.g6", "Bw\nC~\nDhc\n")
    expect(app.page.get_by_role("dialog")).to_be_visible()
    assert findings(app.page) == []
    app.page.get_by_role("button", name="4 vertices · 6 edges").click()
    assert len(app.edges) == 6
    app.button("Choose another").click()
    app.page.get_by_role("button", name="5 vertices").click()
    expect(app.page.locator("#sketch-notes")).to_contain_text("Graph 3 of 3")

    app.upload("square.csv", "0,1,2\n3,0,4\n5,6,0\n")
    expect(app.page.get_by_role("dialog")).to_contain_text("How to read square.csv")
    app.page.get_by_text("All reading options").click()
    expect(app.page.get_by_label("Format")).to_contain_text("GraphML")
    assert findings(app.page) == []
    app.button("matrix").click()
    expect(app.page.locator("#summary")).to_have_text("square · 3 vertices · 3 edges")

    app.open_file("old.csv", "source;target\nМосква;Казань\nКазань;Самара\n".encode("cp1251"))
    assert app.edges == ["Москва-Казань", "Казань-Самара"]
    expect(app.page.locator("#sketch-notes p")).to_have_text("The file is not UTF-8, and was read as cp1251.")


def test_every_export_keeps_labels_as_text_and_ours_open_again(app):
    nodes = [{"id": v, "label": label, "color": "#3fae6a"} for v, label in enumerate(LABELS)]
    edges = [{"source": 0, "target": v} for v in range(1, 6)] + [{"source": 1, "target": 2, "label": "<b>"}]
    app.open_file("odd labels.json", json.dumps({"nodes": nodes, "edges": edges}))
    count, document = app.count(), app.document
    app.page.locator("#sketch").focus()
    app.press("n")
    expect(app.page.locator("#inspector")).to_contain_text(LABELS[0])
    assert app.page.locator("main img").count() == 0

    files = dict(app.export(title) for title in ("SVG", "PNG", "PDF", "TikZ", "Ipe", "GraphML", "JSON"))
    svg, png, pdf, tikz, ipe, graphml, drawing = files.values()
    assert list(files) == [f"odd-labels.{end}" for end in ("svg", "png", "pdf", "tex", "ipe", "graphml", "json")]
    assert "a_b & 50%" in "".join(ET.fromstring(svg).itertext())
    assert not any(node.tag.endswith("img") for node in ET.fromstring(svg).iter())
    assert (0x3F, 0xAE, 0x6A) in {colour for _, colour in Image.open(io.BytesIO(png)).convert("RGB").getcolors(1 << 24)}
    assert pdf.startswith(b"%PDF") and pdf.rstrip().endswith(b"%%EOF")
    assert b"tikzpicture" in tikz and rb"\input{x}" not in tikz
    assert ET.fromstring(ipe).tag == "ipe"
    assert LABELS[0] in "".join(ET.fromstring(graphml).itertext())
    assert verify(json.loads(drawing)) == []
    assert json.loads(drawing)["non_orthogonal_faces"] == count

    app.page.get_by_label("Black and white").check()
    assert b"3fae6a" not in app.export("TikZ")[1].lower() and app.export("SVG")[1] != svg
    app.press("Escape")
    for name in "odd-labels.svg", "odd-labels.json":
        app.button("New").click()
        app.open_file(name, files[name])
        assert app.document == document
