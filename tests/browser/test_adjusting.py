"""Working in the drawing: it holds still, can be adjusted and edited, and has two goals."""

import json
from itertools import combinations

import pytest
from playwright.sync_api import expect

from tests.support.access import findings
from tests.support.pdf import pdf_streams

RED, GREEN = "#e5534b", "#3fae6a"
TREE = [("hub", "a"), ("hub", "b"), ("hub", "c"), ("a", "d"), ("a", "e"), ("b", "f"), ("c", "g"), ("g", "leaf")]

COPY = """(type) => {
  window.clipboard ??= new DataTransfer();
  document.activeElement.dispatchEvent(new ClipboardEvent(type, { bubbles: true, clipboardData: clipboard }));
}"""


@pytest.fixture
def app(running_app):
    return running_app


def open_edges(app, edges, **colours):
    names = dict.fromkeys(name for edge in edges for name in edge)
    nodes = [{"id": name, "color": colours.get(name)} for name in names]
    app.open_file("graph.json", json.dumps({"nodes": nodes, "edges": [{"source": u, "target": v} for u, v in edges]}))


def swapped(before, after):
    """The pairs of vertices of which one was left of or above the other, and is now on the other side."""
    pairs = ((u, v, axis) for u, v in combinations(before, 2) for axis in (0, 1))
    return [(u, v) for u, v, i in pairs if (before[u][i] - before[v][i]) * (after[u][i] - after[v][i]) < 0]


def test_the_drawing_holds_still_and_can_be_turned_mirrored_and_dragged(app):
    open_edges(app, TREE, leaf=RED, g=GREEN)
    first = app.places()
    app.button("Turn").click()
    turned = app.places()
    assert swapped({name: (-y, x) for name, (x, y) in first.items()}, turned) == [] != swapped(first, turned)
    app.button("Mirror").click()
    mirrored = app.places()
    assert swapped({name: (-x, y) for name, (x, y) in turned.items()}, mirrored) == [] != swapped(turned, mirrored)

    app.click(app.spot(GREEN), "#drawing")
    app.button("Add a vertex").click()
    app.page.get_by_label("Name of the vertex").fill("new")
    app.press("Enter", "Escape")
    grown = app.places()
    assert app.edges[-1] == "g-new" and swapped(mirrored, grown) == []

    def way(places, name):
        return tuple((to > start) - (to < start) for start, to in zip(places["g"], places[name]))

    dx, dy = min({(1, 0), (0, 1), (-1, 0), (0, -1)} - {way(grown, name) for name in ("c", "leaf", "new")})
    x, y = app.spot(GREEN)
    app.drag(app.spot(RED), (x + 70 * dx, y + 70 * dy), canvas="#drawing")
    held = app.places()
    assert way(held, "leaf") == (dx, dy)
    expect(app.page.locator("#drawing-notes")).to_contain_text("1 vertex is held in place")

    link = app.link()
    app.button("Lay out afresh").click()
    assert "like" not in app.document["options"]
    app.press("Control+z")
    assert app.places() == held
    app.button("New").click()
    app.follow(link[link.index("#") :])
    assert app.places() == held


def test_pinning_a_face_that_is_orthogonal_moves_nothing(app):
    app.button("Gallery").click()
    app.page.locator(".card", has_text="Eight spokes").click()
    before = app.places()
    app.page.mouse.move(0, 0)
    app.page.locator("#drawing").focus()
    for _ in before:
        app.press("ArrowRight")
        if app.page.locator("#inspector").inner_text().startswith("Orthogonal face"):
            break
    app.press("Enter")
    assert len(app.document["options"]["pins"]) == 1 and app.places() == before


def test_a_system_diagram_is_built_in_the_drawing_alone(app):
    page = app.page
    expect(app.status).to_have_text("0 non-orthogonal faces")
    app.button("Show the drawing alone").click()
    page.get_by_label("Readable").check()

    def add(name, colour=None):
        app.button("Add a vertex").click()
        page.get_by_label("Name of the vertex").fill(name)
        app.press("Enter")
        if colour:
            app.button(colour).click()
        app.count()

    add("Browser", "Red")
    add("Gateway")
    add("Orders", "Green")
    app.button("Style").click()
    page.get_by_role("combobox", name="Shape", exact=True).select_option("cylinder")
    assert findings(page) == []
    app.button("Style").click()
    _, _, right, bottom = app.patch(GREEN)
    app.drag((right + 9, bottom + 9), app.spot(RED), canvas="#drawing")
    assert app.edges == ["Browser-Gateway", "Gateway-Orders", "Orders-Browser"]

    app.count()
    app.press("/")
    page.keyboard.type("gate")
    expect(page.get_by_role("search")).to_contain_text("1 of 1")
    app.press("Escape")
    page.keyboard.down("Shift")
    app.click(app.spot(GREEN), "#drawing")
    page.keyboard.up("Shift")
    app.press("Control+g")
    page.get_by_label("Name of the group").fill("Back end")
    app.press("Enter")
    page.evaluate(COPY, "copy")
    page.evaluate(COPY, "paste")
    assert [group["members"] for group in app.document["groups"]] == [["Gateway", "Orders"], ["Gateway 2", "Orders 2"]]
    assert app.document["nodes"][4]["shape"] == "cylinder" and app.edges[3:] == ["Gateway 2-Orders 2"]
    app.button("Ungroup (Ctrl+Shift+G)").click()
    assert len(app.document["groups"]) == 1
    app.press("Delete", "Control+a")
    app.button("Style").click()
    page.get_by_role("combobox", name="End", exact=True).select_option("hollow")
    app.button("Style").click()
    app.button("Options").click()
    page.get_by_label("Arrows point").select_option("right")
    app.button("Options").click()

    places = app.places()
    drawing = json.loads(app.export("JSON")[1])
    assert list(places) == ["Browser", "Gateway", "Orders"] and all(edge["directed"] for edge in drawing["edges"])
    assert sum(edge["points"][0][0] < edge["points"][-1][0] for edge in drawing["edges"]) == 2
    assert [(group["label"], "box" in group) for group in drawing["groups"]] == [("Back end", True)]
    assert pdf_streams(app.export("PDF")[1])
    app.press("Escape")
    app.button("Show the drawing alone").click()


def test_what_a_flow_costs_is_one_press_away(app):
    app.open_file("fan.mmd", "flowchart LR\n  hub --> a & b & c & d\n")
    assert app.count() == 1
    expect(app.page.locator("#drawing-notes p")).to_have_text("Flow and groups come before the count.")
    app.button("What it costs").click()
    expect(app.page.get_by_role("dialog")).to_contain_text("Without flow the graph needs 0")
    app.press("Escape")


def test_a_file_that_is_not_planar_starts_as_readable_and_the_line_weighs_the_other_goal(app):
    def figures():
        app.count()
        drawing = json.loads(app.export("JSON")[1])
        app.press("Escape")
        return {
            "slanted face": drawing["non_orthogonal_faces"],
            "crossing": drawing["crossings"],
            "bend": drawing["bends"],
        }

    open_edges(app, list(combinations("abcde", 2)))
    expect(app.page.get_by_label("Readable")).to_be_checked()
    readable, line = figures(), app.page.locator("#other-goal")
    expect(line).to_contain_text("saves")
    saves, _, costs = line.inner_text().partition("costs")
    app.page.get_by_label("Fewest faces").check()
    for noun, value in figures().items():
        if change := value - readable[noun]:
            assert f" {abs(change)} {noun}" in (costs if change > 0 else saves)
    assert app.document["options"] == {"embedding": "any", "goal": "fewest"}

    app.follow("#edges=" + ",".join(f"{u}-{v}" for u, v in combinations("abcde", 2)))
    expect(app.page.get_by_label("Fewest faces")).to_be_checked()
