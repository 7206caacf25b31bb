"""The text pane and the Python tab. Typed, pasted, linked and opened text all go through Python's reader."""

from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from tests.support.access import findings

FLOWCHART = """flowchart LR
  %% my comment
  web[Web   server] --> api
  subgraph back [Back end]
    api --> db[(Orders)]
  end
"""


@pytest.fixture
def app(running_app):
    running_app.button("Text").click()
    yield running_app
    running_app.page.get_by_role("radio", name="Text").check()
    running_app.button("Text").click()


def test_the_edge_list_and_the_sketch_follow_each_other_and_a_fault_is_marked_in_its_line(app):
    app.click((60, 120))
    app.drag((60, 120), (200, 120))
    app.drag((200, 120), (140, 300))
    before = app.document["nodes"]
    assert app.text == "a - b\nb - c\n"
    app.text_field.fill("a - b\nb - c\nc - \n")
    expect(app.page.locator(".faulty")).to_have_text("c - ")
    expect(app.page.locator(".fault")).to_have_text("An edge needs a vertex at each end.")
    assert app.edges == ["a-b", "b-c"] and app.document["source"]["text"].endswith("c - \n"), "the text is saved"

    app.page.evaluate("() => { location.hash = 'nx=os.system,1' }")
    expect(app.page.locator(".toast")).to_contain_text("no generator 'os.system'")
    toast, note = (app.page.locator(part).bounding_box() for part in (".toast", "#text-notes .problem"))
    assert toast["x"] > note["x"] + note["width"]
    assert findings(app.page) == []

    app.type("a - b\nb - c\nc -> e : go\n")
    assert app.document["nodes"][:3] == before
    assert app.document["edges"][2] == {"source": "c", "target": "e", "directed": True, "label": "go"}
    app.press("Control+a")
    expect(app.page.locator("#selection-bar")).to_be_hidden()
    app.page.locator("#sketch").focus()
    app.press("Control+a", "a")
    assert app.text == "a -> b\nb -> c\nc -> e : go\n", "a plain edge list goes on following the graph"

    width = app.page.locator("#text-pane").bounding_box()["width"]
    app.drag((5, 200), (-95, 200), canvas="#text-grip")
    assert app.page.locator("#text-pane").bounding_box()["width"] == pytest.approx(width + 100, abs=8)
    app.drag((5, 200), (105, 200), canvas="#text-grip")


def test_text_gives_one_graph_by_every_way_and_is_never_rewritten(app):
    def graph():
        document = app.document
        nodes = [{name: node[name] for name in node.keys() - {"x", "y"}} for node in document["nodes"]]
        return nodes, app.edges, document["groups"], document["flow"], document["options"]["goal"], app.text

    app.type(FLOWCHART)
    typed = graph()
    assert (app.names, app.edges, typed[3:]) == (
        ["web", "api", "db"],
        ["web-api", "api-db"],
        ("right", "readable", FLOWCHART),
    )
    app.open_file("flow.mmd", FLOWCHART)
    assert graph() == typed
    app.paste(FLOWCHART)
    assert graph() == typed
    app.follow("#text=" + quote(FLOWCHART))
    assert graph() == typed

    app.count()
    app.page.locator("#sketch").focus()
    app.press("Control+a")
    app.button("Red").click()
    app.type(FLOWCHART + "  db --> backup\n")
    assert ["color" in node for node in app.document["nodes"]] == [True, True, True, False]
    app.page.locator("#sketch").focus()
    app.press("Control+a", "Delete")
    expect(app.page.locator("#text-notes")).to_contain_text("has been edited since")
    assert app.text == FLOWCHART + "  db --> backup\n"
    app.button("Go back to this text").click()
    expect(app.page.locator("#summary")).to_have_text("4 vertices · 3 edges")

    app.type("digraph { p -> q }")
    assert (app.edges, "groups" in app.document) == (["p-q"], False)
    app.type("u v 1\nv w 2.5\n")
    assert app.edges == ["u-v", "v-w"]
    app.text_field.fill("0,1,2\n3,0,4\n5,6,0\n")
    app.button("matrix").click()
    expect(app.page.locator("#text-notes")).to_contain_text("Read with table: matrix")
    app.paste("web-server,auth-api\nauth-api,user-db\n")
    assert app.names == ["web-server", "auth-api", "user-db"]
    app.paste("\tA\tB\tC\nA\t0\t1\t0\nB\t1\t0\t1\nC\t0\t1\t0\n")
    assert app.edges == ["A-B", "B-C"]


def test_networkx_by_link_by_gallery_and_by_code(app):
    page = app.page
    app.follow("#nx=wheel_graph,7")
    assert (app.count(), len(app.edges), app.document["options"].get("goal")) == (3, 12, None)
    app.button("Gallery").click()
    page.get_by_label("Generator").select_option("complete_graph")
    page.get_by_role("spinbutton", name="vertices").fill("6")
    app.button("Generate").click()
    expect(page.locator("#summary")).to_have_text("Complete graph (6) · 6 vertices · 15 edges")
    expect(page.get_by_label("Readable")).to_be_checked()
    assert page.url.endswith("#nx=complete_graph,6")

    page.get_by_role("radio", name="Python").check()
    code = page.get_by_role("textbox", name="Python code")
    code.fill("G = nx.path_graph(3)\nG.add_edge(1)\n")
    assert len(page.workers) == 1, "nothing runs before the press"
    app.button("Run").click()
    expect(page.locator("#python-code .faulty")).to_have_text("G.add_edge(1)")
    code.fill("G = nx.path_graph(3)\nprint(len(G))")
    app.press("Control+Enter")
    expect(page.locator("#summary")).to_have_text("3 vertices · 2 edges")
    expect(page.get_by_role("log")).to_have_text("3\n")
    assert findings(page) == []
    code.fill("print('round and round')\nwhile True: pass")
    app.button("Run").click()
    expect(page.get_by_role("log")).to_contain_text("round and round")
    app.follow("#edges=a-b")
    assert app.count() == 0, "the solver is not held up"
    app.button("Stop the code").click()
    expect(page.locator("#python-notes")).to_have_text("Stopped.")
