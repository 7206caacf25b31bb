"""axe-core finds nothing to object to in any view of the page."""

import pytest
from playwright.sync_api import expect

from tests.support.access import findings
from tests.support.app_page import LAPTOP, PHONE, AppPage


@pytest.mark.parametrize(("device", "scheme"), [(LAPTOP, "light"), (PHONE, "dark")], ids=["laptop", "phone"])
def test_axe_has_no_finding(new_page, site_url, device, scheme):
    app = AppPage(new_page(**device, color_scheme=scheme), site_url, python=False).visit()
    page = app.page
    assert findings(page) == []
    for name in "Gallery", "Help and shortcuts", "Export", "Share":
        app.button(name).click()
        expect(page.get_by_role("dialog")).to_be_visible()
        assert findings(page) == [], name
        app.press("Escape")
    app.press("Control+a")
    app.button("Style").click()
    app.button("Options").click()
    app.button("Find").click()
    assert findings(page) == []
    app.button("Stop finding").click()
    app.button("Text").click()
    app.page.locator("#drawing").focus()
    app.press("Control+a")
    bar, screen = page.locator("#drawing-selection-bar").bounding_box(), page.locator("#drawing").bounding_box()
    assert screen["x"] <= bar["x"] <= bar["x"] + bar["width"] <= screen["x"] + screen["width"]
    if device is PHONE:
        assert all(button.inner_text() for button in page.locator("nav button, .tools button:visible").all())
    page.evaluate("() => { location.hash = 'g=1.x' }")
    expect(page.get_by_role("alert")).to_be_visible()
    expect(app.text_field).to_be_visible()
    assert findings(page) == []


def test_the_theme_can_be_chosen_and_is_remembered(new_page, site_url):
    app = AppPage(new_page(**LAPTOP, color_scheme="light"), site_url, python=False).visit()
    light = app.pixels("#drawing")
    app.button("Theme: light or dark").click()
    assert app.pixels("#drawing") != light
    app.reload()
    expect(app.page.locator("html")).to_have_css("color-scheme", "dark")
