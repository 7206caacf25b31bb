"""The live drawing, with the real solver in the page."""

import json
import re
from itertools import combinations
from unittest.mock import ANY

import networkx as nx
import pytest
from playwright.sync_api import expect

import nof_web
from nof_web.formats.document import from_document
from tests.support.access import findings
from tests.support.app_page import COUNT, LAPTOP, AppPage
from tests.support.documents import mesh

WHEEL = "h-a,h-b,h-c,h-d,h-e,h-f,a-b,b-c,c-d,d-e,e-f,f-a"

# Records what the status said at each of its changes, and how many edits there had been.
WATCH_STATUS = """() => {
  const status = document.querySelector("[role=status]");
  const last = (name) => performance.getEntriesByName(name).at(-1).startTime;
  window.seen = [];
  const look = () => seen.push([status.textContent, last("nof:drawn") >= last("nof:edit")]);
  new MutationObserver(look).observe(status, { childList: true });
  new PerformanceObserver(look).observe({ type: "mark" });
}"""


@pytest.fixture
def app(running_app):
    return running_app


def test_a_sketch_is_drawn_after_each_edit_and_no_count_is_stale(app):
    app.page.evaluate(WATCH_STATUS)
    app.button("New").click()
    assert app.count() == 0
    hub, leaves = (300, 280), [(300, 100), (480, 200), (450, 420), (150, 420), (120, 200)]
    app.click(hub)
    for leaf in leaves[:4]:
        app.drag(hub, leaf)
    assert app.count() == 0
    app.drag(hub, leaves[4])
    assert app.count() == 1
    expect(app.status).to_have_text("1 non-orthogonal face proved minimal")
    app.press("Control+z")
    assert app.count() == 0
    assert all(is_current for text, is_current in app.page.evaluate("seen") if COUNT.search(text))

    app.press("Control+y")
    app.count()
    plain = app.pixels("#drawing")
    app.page.mouse.move(*app.at(hub))
    expect(app.page.locator("#inspector")).to_contain_text("Vertex a has degree 5 and residual degree 0")
    assert app.pixels("#drawing") != plain, "the vertex lights up in the other view"

    app.page.workers[-1].evaluate("() => { setTimeout(() => self.close()) }")
    app.drag(leaves[0], leaves[2])
    assert app.count() == 1, "a new worker takes over from the dead one"
    notes = app.page.locator("#sketch-notes")
    expect(notes).to_contain_text("1 crossing (◇), so it fixes no embedding")
    expect(app.page.locator("#drawing-notes")).to_be_empty()
    app.button("Keep the crossings").click()
    app.count()
    expect(app.page.locator("#figures")).to_contain_text("1 crossing")


def test_the_embedding_switch_the_options_and_pins(app):
    app.button("Gallery").click()
    app.page.get_by_role("button", name="The embedding matters").click()
    kept = app.count()
    app.page.get_by_label("Best of all embeddings").check()
    best = app.count()
    assert best < kept

    app.button("Options").click()
    app.page.get_by_label("At most h faces").fill(str(best - 1))
    app.press("Enter")
    app.button("Lift the limit").click()
    app.page.get_by_label("Method").select_option("ptas")
    app.page.get_by_label("Allowed error").fill("0.25")
    app.press("Enter")
    assert app.document["options"] == {"embedding": "any", "method": "ptas", "epsilon": 0.25, "like": ANY}
    assert app.count() >= best
    app.button("Options").click()

    app.follow(f"#edges={WHEEL}")
    assert app.count() == 3
    app.click(app.yellow()["point"], "#drawing")
    app.button("Make this drawing my sketch").click()
    assert app.count() == 3
    (pin,) = app.document["options"]["pins"]
    assert pin["kind"] == "orthogonal"
    for _ in range(6):
        app.page.wait_for_function(
            "() => !document.querySelector('#drawing.stale') || document.querySelector('.problem')"
        )
        if app.page.locator(".note.problem").count():
            break
        app.count()
        app.click(app.yellow()["point"], "#drawing")
    expect(app.page.get_by_role("alert")).to_contain_text(re.compile(r"\bh\b"))
    expect(app.status).to_have_text("No drawing")
    app.button("Remove all pins").click()
    assert app.count() == 3


def test_a_link_gives_the_same_document_and_drawing_elsewhere(app, new_page):
    app.follow(f"#edges={WHEEL},a>x,x-y:why")
    graph = nx.Graph(pair.split("-") for pair in f"{WHEEL},a-x,x-y".split(","))
    assert app.count() == nof_web.draw(graph).non_orthogonal_faces
    assert all("x" in node for node in app.document["nodes"]), "the graph got a sketch"
    assert app.page.locator("#sketch-notes").inner_text() == ""
    app.button("Share").click()
    expect(app.page.get_by_role("img", name="QR code")).to_be_visible()
    snippet = app.page.get_by_role("textbox", name="Snippet").input_value()
    app.press("Escape")

    other = AppPage(new_page(**LAPTOP), app.link()).visit()
    assert other.count() == app.count()
    assert other.document == app.document
    assert other.pixels("#drawing") == app.pixels("#drawing")
    assert other.export("JSON") == app.export("JSON")
    assert other.export("JSON")[1] == nof_web.draw(*from_document(app.document)).to("json"), "and on the command line"

    other.page.goto(re.sub(r"(//[^/]+/).*", r"\1blank.html", app.url))
    other.page.set_content(snippet)
    frame = other.page.frame_locator("iframe")
    expect(frame.locator("[role=status]")).to_have_text(app.status.text_content())
    expect(frame.locator("#drawing")).to_be_visible()
    expect(frame.locator("#sketch")).to_be_hidden()


def test_a_graph_that_is_not_planar(app):
    app.follow("#edges=" + ",".join(f"{u}-{v}" for u, v in combinations("abcde", 2)))
    app.count()
    notes = app.page.locator("#drawing-notes")
    expect(app.page.locator("#figures")).to_contain_text("1 crossing")
    plain = app.pixels("#sketch")
    app.button("Show why").click()
    expect(notes).to_contain_text("K₅")
    assert app.pixels("#sketch") != plain

    dense = {"format": "nof-document", "options": {"max_crossings": 200}, "nodes": [{"id": v} for v in range(40)]}
    dense["edges"] = [{"source": u, "target": v} for u, v in combinations(range(40), 2)]
    app.open_file("dense.json", json.dumps(dense))
    expect(app.page.get_by_role("alert").locator("p")).to_have_text(re.compile(r"crossings.* limit is [\d,]+\.$"))
    app.button("Draw a planar subgraph").click()
    app.button("List them").click()
    left_out = app.page.get_by_role("textbox", name="Edges left out").input_value().splitlines()
    assert len(left_out) >= 780 - (3 * 40 - 6)
    assert findings(app.page) == []


def test_long_work_shows_a_quick_picture_and_can_be_stopped(app):
    app.open_file("mesh.json", json.dumps(mesh(18, time_limit=1000)))  # too dense to be proved in that time
    expect(app.page.locator("#figures")).to_contain_text("best so far")
    app.page.wait_for_function("() => performance.getEntriesByName('nof:preview').length")
    assert app.yellow()["share"] > 0
    app.button("Stop").click()
    assert app.count() > 0
    expect(app.page.locator("#figures")).to_contain_text("stopped early")

    fitted = app.pixels("#drawing")
    app.page.locator("#drawing").focus()
    app.press("+", "+")
    assert app.pixels("#drawing") != fitted
    app.press("f")
    assert app.pixels("#drawing") == fitted, "a large scene ends up sharp again"
