"""Work is never lost: not to a reload, a link, another tab or a full disk."""

import pytest
from playwright.sync_api import expect

from tests.support.app_page import LAPTOP, AppPage


@pytest.fixture
def app(new_page, site_url):
    app = AppPage(new_page(**LAPTOP), site_url, python=False).visit()
    app.button("New").click()
    app.click((100, 100))
    app.drag((100, 100), (300, 100))
    return app


def test_a_reload_brings_back_the_work_and_not_the_link_it_began_with(app):
    app.follow("#edges=x-y,y-z")
    app.click((20, 20))
    before = app.document
    app.reload()
    assert app.document == before and len(app.names) == 4


def test_opening_a_link_keeps_the_work(app):
    app.follow("#edges=x-y")
    app.button("Go back").click()
    assert app.edges == ["a-b"]
    app.follow("#edges=p-q")
    app.reload()
    assert app.edges == ["p-q"]
    app.button("Gallery").click()
    app.page.locator(".card", has_text="Edited").click()
    assert app.edges == ["a-b"]


def test_two_tabs_do_not_overwrite_each_other(app):
    second = AppPage(app.page.context.new_page(), app.url).visit()
    assert second.edges == ["a-b"]
    second.click((20, 20))
    app.drag((300, 100), (300, 300))
    for tab in app, second:
        tab.reload()
    assert (app.edges, second.edges, second.names) == (["a-b", "b-c"], ["a-b"], ["a", "b", "c"])


def test_a_bad_link_says_so_and_leaves_the_work(app):
    link = app.link()
    middle = len(link) - 20
    cases = {
        link[:-9]: "damaged or was cut off",
        link[:middle] + ("A" if link[middle] != "A" else "B") + link[middle + 1 :]: "damaged or was cut off",
        link.replace("#g=2.", "#g=3."): "newer version",
        app.url + "#edges=a-b,c-": "needs a vertex at each end",
    }
    for address, message in cases.items():
        app.page.goto("about:blank")
        app.page.goto(address)
        expect(app.page.get_by_role("alert")).to_contain_text(message)
        expect(app.page.locator("#summary")).to_have_text("2 vertices · 1 edge")


def test_a_full_storage_is_reported(app):
    app.page.evaluate("""() => {
      for (let size = 1 << 22, i = 0; size >= 1; i++) {
        try { localStorage.setItem(`other ${i}`, "x".repeat(size)) } catch { size >>= 1 }
      }
    }""")
    app.stop_the_clock()
    app.page.mouse.dblclick(*app.at((100, 100)))
    app.page.keyboard.insert_text("long" * 1000)
    app.press("Enter")
    expect(app.page.get_by_role("alert")).to_contain_text("no room to save")
