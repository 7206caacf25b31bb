"""A teacher lectures from every lesson, and a student solves a puzzle. One page serves all, as Python starts slowly."""

import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.support.access import findings
from tests.support.app_page import LAPTOP, PHONE, AppPage

WHEEL = "h-a,h-b,h-c,h-d,h-e,a-b,b-c,c-d,d-e,e-a"
OVERFLOW = """() => [...document.querySelectorAll(".classroom, .slide, .transport")]
  .some((part) => part.scrollWidth > part.clientWidth + 1)"""
PROJECTOR = {"width": 1024, "height": 768}
SMALLEST_TEXT = """() => Math.min(...[...document.querySelectorAll(".classroom *")]
  .filter((part) => part.checkVisibility() && [...part.childNodes].some((node) => node.data?.trim()))
  .map((part) => parseFloat(getComputedStyle(part).fontSize) * (part.getScreenCTM?.().a ?? 1) + 0.01))"""

# The next long wait ends only when `wake` is called.
HOLD_TIMER = """() => {
  const usual = window.setTimeout;
  window.setTimeout = (action, ms) => {
    if (!(ms > 3000)) return usual(action, ms);
    [window.setTimeout, window.wake] = [usual, action];
  };
}"""


class Room(AppPage):
    def __init__(self, page, url):
        super().__init__(page, url)
        self.title, self.words = page.locator(".narration h2"), page.locator(".words")
        self.counter, self.figure = page.locator(".transport .count"), page.locator(".figures .frame").first

    def go(self, fragment):
        self.follow(fragment)
        self.settle()

    def settle(self):
        expect(self.page.get_by_role("region", name="Lesson", exact=True)).to_have_attribute("aria-busy", "false")

    def expect_step(self, step):
        expect(self.counter).to_have_text(re.compile(f" {step} of"))

    def toggle(self, name):
        self.page.get_by_role("checkbox", name=name).press("Enter")

    def findings(self):
        return findings(self.page)


@pytest.fixture(scope="module")
def shared(browser, site_url):
    errors = []
    with browser.new_context(**LAPTOP) as context:
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("console", lambda line: line.type == "error" and errors.append(line.text))
        room = Room(page, site_url).visit("#lesson=1")
        room.settle()
        yield room, errors


@pytest.fixture
def room(shared):
    room, errors = shared
    room.page.set_viewport_size(LAPTOP["viewport"])
    room.page.emulate_media(color_scheme="light")
    room.page.evaluate("() => { location.hash = 'lesson' }")
    expect(room.page.get_by_role("region", name="All lessons")).to_be_visible()
    yield room
    found, errors[:] = errors[:], []
    assert found == []


@pytest.mark.parametrize("lesson", "12345678")
def test_a_clicker_walks_through_the_lesson(room, lesson):
    room.page.set_viewport_size(PROJECTOR)
    room.go(f"lesson={lesson}")
    steps, seen = int(room.counter.inner_text().split()[-1]), set()
    for step in range(1, steps + 1):
        room.expect_step(step)
        assert room.page.evaluate(SMALLEST_TEXT) >= 16 and not room.page.evaluate(OVERFLOW), step
        seen.add((room.title.inner_text(), room.page.locator(".figures").inner_html()))
        room.press("PageDown" if step % 2 else "ArrowRight")
    assert len({title for title, _ in seen}) == len({figures for _, figures in seen}) == steps >= 4
    expect(room.button("Forward")).to_be_disabled()
    room.press("PageUp", "ArrowLeft")
    room.expect_step(steps - 2)
    assert room.findings() == []
    room.press("Home")
    room.expect_step(1)


def test_a_link_opens_a_lesson_on_its_graph_and_follows_the_viewer(room):
    room.go(f"lesson=3&edges={WHEEL}")
    expect(room.status).to_have_text("6 vertices · 10 edges · 2 non-orthogonal faces")
    room.press("ArrowRight", "ArrowRight")
    room.expect_step(3)
    rows = room.page.locator("tbody tr")
    for row in rows.first, rows.last:
        row.click()
        expect(row).to_have_class("marked")
        assert room.figure.locator("[fill^=url]").count() == int(row.locator("td").last.inner_text())
    room.press("ArrowUp")
    expect(rows.nth(2)).to_have_class("marked")
    assert room.page.url == room.link() == f"{room.url}#lesson=3&step=3&row=2&edges={WHEEL}"
    shown = room.figure.inner_html()
    room.go("lesson=1")
    room.go(f"lesson=3&step=3&row=2&edges={WHEEL}")
    assert room.figure.inner_html() == shown
    room.page.get_by_role("button", name="Merge 9").click()
    expect(room.title).to_have_text("The root")


def test_a_student_answers_tries_pairs_and_skips_ahead(room):
    room.go("lesson=3&step=3")
    for answer, reply in ("That would do", "Not quite."), ("A hub may need another", "Right."):
        room.button(answer).click()
        expect(room.page.get_by_role("group", name="Question")).to_contain_text(reply)
    room.press("ArrowRight")
    room.page.get_by_role("table", name="B: 4 rows").get_by_role("button", name="Row 2").click()
    expect(room.words).to_contain_text("do not fit")
    expect(room.page.locator(".misfit")).to_have_count(1)
    room.press("ArrowUp")
    expect(room.words).to_contain_text("The marked rows fit")
    expect(room.page).to_have_url(re.compile("step=4&a=0&b=0$"))
    room.button("Skip to the root").click()
    expect(room.title).to_have_text("The root")


def test_a_lesson_takes_a_graph_as_text_or_from_a_generator(room):
    for source, size in ("text=graph%7Ba--b--c--a%7D", "3 vertices"), ("nx=wheel_graph,7", "7 vertices"):
        room.follow(f"lesson=7&{source}")
        expect(room.status).to_contain_text(size)


def test_the_bare_view_shows_one_lesson_alone(new_page, site_url):
    room = Room(new_page(viewport={"width": 800, "height": 600}), site_url).visit("#lesson=8&view=bare")
    room.expect_step(1)
    room.press("End")
    room.expect_step(5)
    expect(room.page).to_have_url(f"{site_url}#lesson=8&step=5&view=bare")
    expect(room.page.get_by_role("link", name="Open in nof")).to_have_attribute("href", f"{site_url}#lesson=8&step=5")
    expect(room.button("Share")).to_be_hidden()
    expect(room.button("Puzzle")).to_be_hidden()
    assert room.title.bounding_box()["y"] < room.figure.bounding_box()["y"] < room.counter.bounding_box()["y"] < 600


def test_sliders_keep_their_values_from_step_to_step(room):
    room.go("lesson=4&step=7")
    room.page.get_by_role("slider", name="ε").press("ArrowRight")
    expect(room.words).to_contain_text("ε = 1/3")
    room.page.get_by_role("slider", name="Shift").press("End")
    expect(room.page).to_have_url(re.compile("step=7&epsilon=1/3&shift=2$"))
    room.press("PageDown")
    room.expect_step(8)
    expect(room.page.get_by_role("slider", name="Shift")).to_have_attribute("aria-valuetext", "2")


def test_it_plays_by_itself_and_on_the_full_screen(room):
    room.go("lesson=2&step=6")
    size = room.words.evaluate("(words) => parseFloat(getComputedStyle(words).fontSize)")
    room.page.evaluate(HOLD_TIMER)
    room.press("f", "p")
    expect(room.button("Share")).to_be_hidden()
    assert room.words.evaluate("(words) => parseFloat(getComputedStyle(words).fontSize)") > 1.1 * size
    expect(room.button("Play")).to_have_attribute("aria-pressed", "true")
    room.expect_step(7)
    room.page.evaluate("() => wake()")
    room.expect_step(8)
    expect(room.button("Play")).to_have_attribute("aria-pressed", "false")
    room.button("Full screen").click()
    expect(room.button("Share")).to_be_visible()


def test_a_step_is_exported_and_labels_stay_text(room):
    room.go('lesson=3&step=3&edges="<b>x</b>"-b,b-c,c-"<b>x</b>"')
    expect(room.figure).to_contain_text("<b>x</b>")
    name, svg = room.export("SVG")
    assert name == "lesson-3-step-3.svg"
    assert {"<b>x</b>", "noose", "cost"} <= set(ElementTree.fromstring(svg).itertext())
    name, tikz = room.export("TikZ")
    assert name == "lesson-3-step-3.tex" and rb"\begin{tikzpicture}" in tikz
    room.press("Escape")


@pytest.mark.parametrize(
    ("lesson", "edges", "cause"),
    [(3, "-".join(map(str, range(99))), "too large"), (6, "a-b", "3-connected")],
    ids=["large", "unsuitable"],
)
def test_a_graph_that_will_not_do_gets_a_message_and_the_example(room, lesson, edges, cause):
    room.go(f"lesson={lesson}&edges={edges}")
    expect(room.words).to_contain_text(cause)
    assert room.findings() == []
    room.button("Use the example").click()
    room.expect_step(1)
    expect(room.page).to_have_url(f"{room.url}#lesson={lesson}")


def test_a_student_solves_a_puzzle(room):
    room.go("puzzle")
    expect(room.figure.locator(".over")).to_have_text("5")
    box = room.figure.bounding_box()
    for turn in (0.07, -0.07):  # beside the spoke that points up
        room.page.mouse.click(box["x"] + box["width"] * (0.5 + turn), box["y"] + box["height"] * 0.4)
    expect(room.words).to_contain_text("Solved!")
    expect(room.figure.locator(".within")).to_have_text("4")
    expect(room.page.locator(".frame").last.locator(".face")).to_have_count(2)
    room.toggle("Outer face")
    expect(room.words).to_contain_text("it can be done with 2")
    room.button("Hint").click()
    room.button("Another hint").click()
    expect(room.words).to_have_text("Take the outer face out again.")
    assert room.link() == f"{room.url}#puzzle"
    room.toggle("Outer face")
    room.button("Next level").click()
    expect(room.title).to_contain_text("Level 2")
    expect(room.button("Level 1, solved")).to_be_visible()


def test_the_editors_graph_goes_into_a_lesson_and_a_shared_puzzle(room):
    room.follow(f"edges={WHEEL}")
    assert room.count() == 2
    room.button("Learn").click()
    room.page.get_by_role("radio", name="On your graph").check()
    room.page.get_by_role("button", name="Can you match the solver?").click()
    expect(room.title).to_have_text("Your graph")
    link = room.link()
    room.page.go_back()
    room.page.get_by_role("button", name="Why it is hard").click()
    expect(room.status).to_contain_text("H has 6 vertices")
    room.button("Back to the editor").click()
    expect(room.status).to_contain_text("2 non-orthogonal faces")
    room.go(link.partition("#")[2])
    expect(room.page.get_by_role("checkbox")).to_have_count(6)


def test_edges_can_be_typed_and_an_example_can_be_edited(room):
    room.go("lesson=1")
    room.button("Example graph").click()
    for edges in "a -", WHEEL:
        room.page.get_by_role("textbox", name="Or type its edges").fill(edges)
        room.button("Use these edges").click()
        expect(room.page.locator("dialog .problem:not(:empty)")).to_have_count(int(edges != WHEEL))
    expect(room.status).to_contain_text("6 vertices")
    room.go("lesson=1")
    room.button("Example graph").click()
    room.page.get_by_role("button", name="Edit this graph").click()
    expect(room.page.locator("#summary")).to_contain_text("9 vertices")


def test_a_dark_phone_has_no_finding_and_no_overflow(room):
    room.page.set_viewport_size(PHONE["viewport"])
    room.page.emulate_media(color_scheme="dark")
    assert room.findings() == []
    for fragment in "lesson=3&step=9", "lesson=4&step=8", "puzzle&step=3":
        room.go(fragment)
        assert room.findings() == [] and not room.page.evaluate(OVERFLOW), fragment
    expect(room.figure.locator(".edges").first).to_have_css("stroke", "rgb(233, 236, 243)")


def test_the_first_view_loads_no_lesson(new_page, site_url):
    page, asked = new_page(**LAPTOP), []
    page.on("request", lambda request: asked.append(Path(request.url).parts))
    app = AppPage(page, site_url, python=False).visit()
    assert not any("classroom" in parts for parts in asked)
    app.button("Learn").click()
    expect(page.get_by_role("region", name="All lessons")).to_be_visible()
    assert any("classroom" in parts for parts in asked)
