"""Sketching with mouse, keyboard and touch. Python never loads here: the editor must work without it."""

import pytest
from playwright.sync_api import expect

from tests.support.app_page import LAPTOP, PHONE, AppPage

A, B, C, D = (120, 120), (320, 120), (220, 300), (450, 320)


@pytest.fixture
def app(new_page, site_url):
    app = AppPage(new_page(**LAPTOP), site_url, python=False).visit()
    app.button("New").click()
    return app


@pytest.fixture
def triangle(app):
    app.click(A)
    app.drag(A, B)
    app.drag(B, C)
    app.drag(C, A)
    return app


def test_the_first_visit_shows_an_example_and_the_gallery_before_python(new_page, site_url):
    app = AppPage(new_page(**LAPTOP), site_url, python=False).visit()
    expect(app.status).to_contain_text("non-orthogonal faces proved minimal")
    expect(app.page.locator("#legend")).to_contain_text("Yellow")
    assert app.yellow()["share"] > 0.01
    app.button("Gallery").click()
    app.page.get_by_role("button", name="Dodecahedron No vertex").click()
    expect(app.status).to_contain_text("0 non-orthogonal faces")
    assert app.yellow()["share"] == 0
    assert app.marks("nof:drawn") == 0, "a stored drawing was not computed in this page"
    assert app.page.locator("input[type=file]").count() == 1
    app.click((20, 20))
    expect(app.status).not_to_contain_text("non-orthogonal")


def test_clicks_and_drags_make_vertices_edges_and_loops_and_can_be_undone(triangle):
    app = triangle
    app.drag(A, B)
    app.drag(C, D, C)
    assert app.names == ["a", "b", "c"]
    assert app.edges == ["a-b", "b-c", "c-a", "a-b", "c-c"]
    app.press(*["Control+z"] * 4)
    assert (app.names, app.edges) == (["a", "b"], ["a-b"])
    app.button("Redo").click()
    assert app.edges == ["a-b", "b-c"]
    app.click(D)
    expect(app.button("Redo")).to_be_disabled()


def test_moving_renaming_and_deleting(triangle):
    app = triangle
    before = app.document["nodes"][2]
    app.click(C)
    app.drag(C, D)
    after = app.document["nodes"][2]
    assert after["x"] > before["x"] and len(app.edges) == 3
    app.stop_the_clock()
    app.page.mouse.dblclick(*app.at(A))
    app.page.keyboard.type("start\n")
    assert app.edges == ["start-b", "b-c", "c-start"]
    app.click(B)
    app.press("F2")
    app.page.keyboard.type("start\n")
    assert app.document["nodes"][1]["label"] == "start", "a name that is taken becomes a label"
    app.press("Delete")
    assert (app.names, app.edges) == (["start", "c"], ["c-start"])


def test_several_are_selected_coloured_and_moved_together(triangle):
    app = triangle
    before = app.document["nodes"]
    app.press("v")
    app.drag((60, 80), (400, 180))
    app.button("Red").click()
    app.press("a", "a")
    app.drag(A, (A[0], A[1] + 40))
    a, b, c = app.document["nodes"]
    assert a["y"] == b["y"] > before[0]["y"] and c == before[2]
    assert app.document["edges"][0] == {"source": "b", "target": "a", "directed": True, "color": a["color"]}


def test_an_edge_is_bent_and_escape_cancels_a_drag(triangle):
    app = triangle
    app.click((220, 120))
    app.drag((220, 120), (220, 70))
    assert len(app.document["edges"][0]["bends"]) == 1
    app.button("Straighten").click()
    before = app.document
    app.page.mouse.move(*app.at(C))
    app.page.mouse.down()
    app.page.mouse.move(*app.at(D))
    app.press("Escape")
    app.page.mouse.up()
    assert app.document == before and "bends" not in before["edges"][0]


def test_pan_zoom_and_fit_change_only_the_view(triangle):
    app = triangle
    before = app.document
    app.drag((500, 450), (550, 450))
    app.drag((A[0] + 50, A[1]), (C[0] + 50, C[1]))
    assert app.edges[-1] == "a-c", "the vertices are where the pan took them"
    app.press("Control+z", "f")
    app.page.mouse.move(*app.at((5, 5)))
    fitted = app.pixels("#sketch")
    app.page.mouse.wheel(0, -300)
    assert app.pixels("#sketch") != fitted
    app.press("f")
    assert app.pixels("#sketch") == fitted
    assert app.document == before


def test_the_keyboard_alone_is_enough(app):
    app.page.locator("#sketch").focus()
    app.press("Enter", "e", "Shift+ArrowRight", "Enter", "e", "Shift+ArrowDown", "Enter", "e", "n", "Enter")
    assert app.edges == ["a-b", "b-c", "c-a"]
    x = app.document["nodes"][0]["x"]
    app.stop_the_clock()
    app.press("Enter", "ArrowLeft", "ArrowLeft")
    assert app.document["nodes"][0]["x"] < x
    app.press("Control+z")
    assert app.document["nodes"][0]["x"] == x
    app.press("Control+a", "Delete", "?")
    assert app.names == []
    expect(app.page.get_by_role("dialog")).to_contain_text("Start an edge")


def test_touch_sketches_and_two_fingers_only_zoom(new_page, site_url):
    app = AppPage(new_page(**PHONE), site_url, python=False).visit()
    app.button("New").tap()
    session = app.page.context.new_cdp_session(app.page)

    def touch(*steps):
        for kind, points in zip(["touchStart", *["touchMove"] * (len(steps) - 1), "touchEnd"], [*steps, []]):
            fingers = [dict(zip("xy", app.at(point)), id=i) for i, point in enumerate(points)]
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})

    touch([(60, 100)])
    touch([(60, 100)], [(120, 100)], [(200, 100)])
    assert app.edges == ["a-b"]
    touch([(200, 100)])
    app.button("Delete (Del)").tap()
    assert app.names == ["a"]
    before = app.pixels("#sketch")
    touch([(60, 100), (150, 150)], [(40, 80), (200, 180)])
    assert app.pixels("#sketch") != before and app.names == ["a"]
    assert app.page.evaluate("() => document.documentElement.scrollWidth <= 390")
