"""The manual as the site serves it, and the links that it gives as examples."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.access import findings
from tests.support.manual import PAGES, inline


def test_the_page_leads_to_the_guide(running_app):
    running_app.follow("#edges=a-b")
    with running_app.page.expect_popup() as opened:
        running_app.page.get_by_role("link", name="Guide").click()
    with opened.value as guide:
        expect(guide.get_by_role("heading", level=1)).to_have_text("First drawing")


@pytest.mark.parametrize("width", [721, 821, 1024, 1131])
def test_the_link_fits_into_the_masthead(new_page, site_url, width):
    page = new_page(viewport={"width": width, "height": 768})
    page.route("**/*.js", lambda route: route.fulfill(content_type="text/javascript"))  # Python need not start
    page.goto(site_url)
    assert page.evaluate("() => document.fonts.ready.then(() => document.documentElement.scrollWidth)") == width


def test_the_lasting_address_leads_to_pages_that_are_accessible(page, site_url):
    page.goto(site_url + "guide.html")
    page.get_by_role("navigation").get_by_role("link", name="A diagram from text").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("A diagram from text")
    page.wait_for_load_state()
    assert page.evaluate("() => [...document.images].every((image) => image.naturalWidth > 0)")
    assert findings(page) == []


def test_each_link_to_a_graph_in_the_docs_opens_one(running_app):
    examples = [token.content for page in PAGES for token in inline(page, "code_inline")]
    links = [example for example in examples if re.match("#(edges|text|nx)=.", example)]
    assert links
    for link in links:
        running_app.follow(link)
        running_app.count()
        assert running_app.edges, link
