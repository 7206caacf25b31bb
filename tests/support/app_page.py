"""Drives the page as a user does, and reads its state back from the autosave."""

import json
import re
from pathlib import Path

from playwright.sync_api import expect

LAPTOP = {"viewport": {"width": 1366, "height": 768}, "service_workers": "block", "reduced_motion": "reduce"}
PHONE = LAPTOP | {"viewport": {"width": 390, "height": 780}, "has_touch": True, "is_mobile": True}
COUNT = re.compile(r"(\d+) non-orthogonal faces?")

SETTLED = """() => {
  const last = (name) => performance.getEntriesByName(name).at(-1);
  const drawn = last("nof:drawn");
  return drawn?.detail === "final" && drawn.startTime >= last("nof:edit").startTime
    && !document.querySelector("#sketch.stale, canvas[aria-busy=true]");
}"""

# However slow the machine is, a message is still there when the test comes to press its button.
TOASTS_STAY = """{
  const later = setTimeout;
  window.setTimeout = (action, ms, ...rest) => later(action, ms >= 5000 ? 1e9 : ms, ...rest);
}"""

# Painting may ask for a font, and is done again when that arrives.
PAINTED = """async () => {
  const frames = () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  await frames();
  await document.fonts.ready;
  await frames();
}"""

# The middle of the largest square of inner-face yellow, and the share of the canvas that is that yellow.
YELLOW = """(canvas) => {
  const { width, height } = canvas;
  const { data } = canvas.getContext("2d").getImageData(0, 0, width, height);
  const sides = new Int32Array(width * height);
  let [best, count] = [0, 0];
  for (let i = width + 1; i < sides.length; i++) {
    if (data[4 * i] < 200 || data[4 * i + 2] > 195 || data[4 * i + 3] < 255) continue;
    sides[i] = 1 + Math.min(sides[i - 1], sides[i - width], sides[i - width - 1]);
    if (sides[i] > sides[best]) best = i;
    count++;
  }
  const half = sides[best] / 2;
  return { point: [(best % width) - half, Math.floor(best / width) - half], share: count / sides.length };
}"""

SEND = """([type, name, text]) => {
  const data = new DataTransfer();
  if (name) data.items.add(new File([text], name));
  else data.setData("text/plain", text);
  const settings = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
  document.body.dispatchEvent(new (type === "drop" ? DragEvent : ClipboardEvent)(type, settings));
}"""

# The box around the pixels of one colour.
PATCH = """(canvas, colour) => {
  const { width, height } = canvas;
  const { data } = canvas.getContext("2d").getImageData(0, 0, width, height);
  const [xs, ys] = [[], []];
  for (let i = 0; i < width * height; i++) {
    if (!colour.every((value, channel) => data[4 * i + channel] === value)) continue;
    xs.push(i % width);
    ys.push(Math.floor(i / width));
  }
  return xs.length ? [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)] : null;
}"""


class AppPage:
    def __init__(self, page, url, python=True):
        """Without `python`, the worker never reports back, as on a very slow connection."""
        self.page, self.url = page, url
        page.add_init_script(TOASTS_STAY)
        if not python:
            page.context.route("**/solver/worker.js", lambda route: route.fulfill(content_type="text/javascript"))
        self.status = page.locator("[role=status]")

    def visit(self, fragment=""):
        self.page.goto(self.url + fragment)
        self.wait_until_open()
        return self

    def stop_the_clock(self):
        """From now on, no time passes between the clicks of a double click, or the keys of one edit."""
        self.page.evaluate("() => { const now = performance.now(); performance.now = () => now }")

    def reload(self):
        self.page.reload()
        self.wait_until_open()

    def wait_until_open(self):
        self.page.wait_for_function("() => performance.getEntriesByName('nof:edit').length")

    def follow(self, fragment):
        """Open a link in the page that is already there."""
        before = self.marks("nof:edit")
        self.page.evaluate("(fragment) => { location.hash = fragment }", fragment)
        self.wait_for_edit(before)

    def wait_for_edit(self, before):
        self.page.wait_for_function("(n) => performance.getEntriesByName('nof:edit').length > n", arg=before)

    def marks(self, name):
        return self.page.evaluate("(name) => performance.getEntriesByName(name).length", name)

    def count(self):
        """The number in the status, once the current graph is drawn and sketched."""
        self.page.wait_for_function(SETTLED)
        return int(COUNT.search(self.status.inner_text())[1])

    @property
    def document(self):
        saved = self.page.evaluate("() => localStorage.getItem(sessionStorage.getItem('nof.tab').split(' ')[0])")
        return json.loads(saved)["document"]

    @property
    def names(self):
        return [node["id"] for node in self.document["nodes"]]

    @property
    def edges(self):
        return [f"{edge['source']}-{edge['target']}" for edge in self.document["edges"]]

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def at(self, point, canvas="#sketch"):
        box = self.page.locator(canvas).bounding_box()
        return box["x"] + point[0], box["y"] + point[1]

    def click(self, point, canvas="#sketch", **options):
        self.page.mouse.click(*self.at(point, canvas), **options)

    def drag(self, start, *way, canvas="#sketch"):
        self.page.mouse.move(*self.at(start, canvas))
        self.page.mouse.down()
        for point in way:
            self.page.mouse.move(*self.at(point, canvas), steps=2)
        self.page.mouse.up()

    def patch(self, colour):
        """The box on the drawing's canvas around all that has a colour, given as #rrggbb."""
        self.count()
        self.page.mouse.move(0, 0)
        self.pixels("#drawing")
        return self.page.locator("#drawing").evaluate(PATCH, list(bytes.fromhex(colour[1:])))

    def spot(self, colour):
        """Where the drawing has the one vertex of this colour."""
        left, top, right, bottom = self.patch(colour)
        return (left + right) / 2, (top + bottom) / 2

    def places(self):
        """The position of each vertex in the exported drawing."""
        self.count()
        drawing = json.loads(self.export("JSON")[1])
        self.press("Escape")
        return {node["id"]: (node["x"], node["y"]) for node in drawing["nodes"]}

    def pixels(self, canvas):
        self.page.evaluate(PAINTED)
        expect(self.page.locator(canvas)).to_have_attribute("aria-busy", "false")
        return self.page.locator(canvas).evaluate("(canvas) => canvas.toDataURL()")

    def yellow(self):
        self.pixels("#drawing")
        return self.page.locator("#drawing").evaluate(YELLOW)

    def upload(self, name, data):
        data = data.encode() if isinstance(data, str) else data
        self.page.locator("input[type=file]").set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})

    def open_file(self, name, data):
        before = self.marks("nof:edit")
        self.upload(name, data)
        self.wait_for_edit(before)

    def send(self, event, name, text):
        """Drop or paste a file, or with no name, its text."""
        before = self.marks("nof:edit")
        self.page.evaluate(SEND, [event, name, text])
        self.wait_for_edit(before)

    def paste(self, text):
        self.send("paste", "", text)

    @property
    def text_field(self):
        return self.page.get_by_role("textbox", name="Graph as text")

    @property
    def text(self):
        return "\n".join(self.text_field.locator(".cm-line").all_text_contents())

    def type(self, text):
        """Put text in the place of the pane's, and wait for its graph."""
        before = self.marks("nof:edit")
        self.text_field.fill(text)
        self.wait_for_edit(before)

    def link(self):
        self.button("Share").click()
        link = self.page.get_by_role("textbox", name="Link").input_value()
        self.press("Escape")
        return link

    def export(self, title):
        """The name and the content of the file."""
        if not self.page.locator("dialog[open]").count():  # a closed one stays in the page for a moment
            self.button("Export").click()
        with self.page.expect_download() as download:
            self.page.locator(".card", has=self.page.get_by_text(title, exact=True)).click()
        return download.value.suggested_filename, Path(download.value.path()).read_bytes()
