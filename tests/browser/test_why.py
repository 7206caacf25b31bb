"""Why not fewer?, with the real solver and checker in the page."""

import json
from pathlib import Path

import networkx as nx
from playwright.sync_api import expect

import nof_web


def test_the_reason_is_shown_can_be_saved_and_goes_with_its_drawing(running_app):
    app = running_app
    note, why = app.page.locator("#why-notes"), app.button("Why not fewer?")
    app.follow("#edges=" + ",".join(f"{u}-{v}" for u, v in nx.wheel_graph(7).edges))
    assert app.count() == 3
    plain = app.pixels("#drawing")
    why.click()
    expect(note).to_contain_text("thick edges alone need 3 non-orthogonal faces in any embedding")
    assert app.pixels("#drawing") != plain
    with app.page.expect_download() as download:
        app.button("Save the proof").click()
    assert nof_web.examine(json.loads(Path(download.value.path()).read_bytes())).checked_bound == 3

    app.follow("#edges=" + ",".join(f"{u}-{v}" for u, v in nx.icosahedral_graph().edges))
    assert app.count() == 10
    expect(note).to_be_empty()
    why.click()
    expect(note).to_contain_text("7.99 in all. Neighbours must also agree")
    why.click()
    expect(note).to_be_empty()
