"""The canvas shows what the exports show."""

import base64
import io
import json
from dataclasses import replace

from PIL import Image, ImageChops, ImageFilter
from playwright.sync_api import expect

from nof_web.formats.document import to_document
from nof_web.options import Options
from tests.support.sampler import sampler

SWITCH = "Mark the faces that have a slanted side"


def ink_of(png):
    """The picture on white, cut to what is drawn, at a fixed size and blurred."""
    image = Image.open(io.BytesIO(png)).convert("RGBA")
    image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("RGB")
    drawn = image.convert("L").point(lambda value: 255 * (value < 245)).getbbox()
    return image.crop(drawn).resize((300, 300), Image.Resampling.BOX).filter(ImageFilter.GaussianBlur(2))


def share_that_differs(app):
    canvas = base64.b64decode(app.pixels("#drawing").partition(",")[2])
    export = app.export("PNG")[1]
    app.press("Escape")
    return sum(ImageChops.difference(ink_of(canvas), ink_of(export)).convert("L").histogram()[16:]) / 300**2


def test_the_canvas_and_the_export_agree_with_and_without_marked_faces(running_app):
    app, graph = running_app, sampler().solution.embedded.graph
    wheel = [replace(graph.edges[-1], source=25, target=v) for v in (18, 21)]
    document = to_document(replace(graph, edges=graph.edges + wheel), Options(embedding="any", goal="fewest"))
    app.open_file("sampler.json", json.dumps(document))
    assert app.count() > 0
    expect(app.button(SWITCH)).to_have_attribute("aria-pressed", "true")
    marked = app.pixels("#drawing")
    assert share_that_differs(app) < 0.01

    app.button(SWITCH).click()
    try:
        assert app.pixels("#drawing") != marked
        assert share_that_differs(app) < 0.01
        assert b'class="face"' not in app.export("SVG")[1]
    finally:  # the page is shared with other tests
        app.press("Escape")
        app.button(SWITCH).click()
    assert app.pixels("#drawing") == marked
