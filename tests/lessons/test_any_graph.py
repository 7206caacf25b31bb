"""Every lesson holds up on whatever small graph is brought to it, or says plainly why not."""

import json
import re
from dataclasses import replace
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import pytest

from nof_web.app.worker import Session
from nof_web.errors import InputError
from nof_web.examples.registry import example
from nof_web.formats.document import from_document, to_document
from nof_web.graph.model import Edge, Graph, Group, Vertex
from nof_web.lessons import figures
from nof_web.lessons.catalog import LESSONS, Classroom
from nof_web.lessons.figures.figure import FONT
from nof_web.lessons.steps import UnsuitableError
from nof_web.monitor import Monitor
from nof_web.options import Options
from tests.lessons.visitors import KINDS, opened, visitor, words
from tests.support.sketches import graph_of

NAMES = [*LESSONS, "puzzle"]
SVG = "{http://www.w3.org/2000/svg}"
NONSENSE = dict.fromkeys(
    ["row", "leaf", "faces", "face", "hint", "h", "epsilon", "shift", "slab", "node", "block", "a", "b"], "-1.x.99999"
)


def check_step(shown):
    json.dumps(shown, allow_nan=False)
    assert shown["title"] and len(shown["text"]) % 2 == 1
    assert "".join(shown["text"]).endswith((".", "?"))
    for figure in shown["figures"]:
        tags = {element.tag.removeprefix(SVG) for element in ElementTree.fromstring(figure["svg"]).iter()}
        assert tags <= {"svg", "title", "defs", "pattern", "path", "circle", "text"}
        assert '"nan' not in figure["svg"] and " nan" not in figure["svg"]
        assert all(float(size) >= FONT for size in re.findall(r'font-size="([^"]+)"', figure["svg"]))
    if question := shown["question"]:
        assert question["text"].endswith("?") and len(question["answers"]) > 1
        assert sum(answer["isRight"] for answer in question["answers"]) == 1
    for table in shown["tables"]:
        assert {len(row) for row in table["rows"]} == {len(table["columns"])}


def offers(shown):
    """All that can be chosen in a step."""
    found = [target["sets"] for figure in shown["figures"] for target in figure["targets"]]
    found += [{slider["name"]: value} for slider in shown["sliders"] for value in slider["values"]]
    for table in filter(lambda table: table["choice"], shown["tables"]):
        found += [{**table["also"], table["choice"]: str(table["first"] + i)} for i in range(len(table["rows"]))]
    return found + list(shown["buttons"].values())


def walk(name, graph, random):
    """Show the steps, as they come and after a click. Of the many merges of lesson 3, only some."""
    room, document, step, steps = Classroom(), graph and to_document(graph, Options()), 0, 1
    while (step := step + 1) <= steps:
        if name == "3" and 4 < step < steps - 1 and step % 4:
            continue
        check_step(shown := room.show(Monitor(), name, document, step, {}))
        steps = shown["steps"]
        for choices in random.sample(offers(shown), min(1, len(offers(shown)))):
            check_step(room.show(Monitor(), name, document, int(choices.get("step", step)), choices))
    return steps


def is_suitable(name, graph):
    degrees = [sum(pair.count(v) for pair in graph.ends) for v in range(len(graph.vertices))]
    if name == "3":
        return max(degrees) > 1
    return max(degrees) > 4 if name in ("8", "puzzle") else True


@pytest.mark.parametrize("name", [name for name in NAMES if name != "6"])
@pytest.mark.parametrize("kind", KINDS)
def test_a_lesson_runs_on_any_small_graph(name, kind):
    for seed in range(1 if name in "378" else 2):  # these take longest
        graph = visitor(kind, seed)
        if is_suitable(name, graph):
            assert walk(name, graph, Random(seed)) >= (1 if name == "puzzle" else 2)
        else:
            with pytest.raises(UnsuitableError):
                opened(name, graph)


@pytest.mark.parametrize("kind", KINDS)
def test_the_reduction_takes_only_its_own_kind_of_graph(kind):
    if kind == "hostile labels":  # a wheel
        assert walk("6", visitor(kind, 0), Random(0)) == 8
    elif kind not in ("triangulation", "no hub"):  # these may be of that kind
        with pytest.raises(UnsuitableError, match="3-connected"):
            opened("6", visitor(kind, 0))


@pytest.mark.parametrize("name", NAMES)
def test_every_step_of_the_example_exports_and_survives_a_bad_link(name):
    room = Classroom()
    for step in range(1, walk(name, None, Random(0)) + 1):
        plain = room.show(Monitor(), name, None, step, {})
        assert room.show(Monitor(), name, None, step, NONSENSE) == plain
        svg, tikz = (room.show(Monitor(), name, None, step, {}, format) for format in ("svg", "tikz"))
        texts = [text.text for text in ElementTree.fromstring(svg).iter(f"{SVG}text")]
        assert {key["text"] for key in plain["legend"]} <= set(texts)
        assert tikz.count(rb"\node[") == len(texts)
        assert rb"\nofchar{" not in tikz  # so it compiles without a Unicode font
    assert room.show(Monitor(), name, None, 999, {})["step"] == step
    assert from_document(room.show(Monitor(), name, None, 1, {}, "graph"))[0].has_positions


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    ("graph", "cause"),
    [(example("grid", 400), "too large"), (Graph([Vertex("a")]), "no edges"), (Graph(), "no edges")],
    ids=["large", "one vertex", "empty"],
)
def test_a_graph_that_cannot_be_shown_gets_a_plain_message(name, graph, cause):
    with pytest.raises(UnsuitableError, match=cause):
        opened(name, graph)


@pytest.mark.parametrize(
    ("name", "result"),
    [*zip("12345678", ["Lemma 1"] * 2 + ["Theorem 6", "Theorem 12", "Theorem 13", "Theorem 5"] + ["Lemma 1"] * 2)],
)
def test_a_lesson_names_its_result_and_asks_a_question(name, result):
    pages = opened(name).pages()
    steps = [page({}) for page in (pages[:3] + pages[-2:] if name == "3" else pages)]
    assert any(result in words(step) for step in steps)
    assert sum(step.question is not None for step in steps[:-1]) >= 2


@pytest.mark.parametrize("name", [name for name in NAMES if name != "6"])
def test_a_diagram_is_shown_as_its_plain_graph(name):
    wheel = example("wheel", 7)
    edges = [replace(edge, directed=True, label="calls") for edge in wheel.edges] + [Edge(1, 4, invisible=True)]
    vertices = [replace(vertex, label=f"Service {vertex.id}", shape="box") for vertex in wheel.vertices]
    diagram = replace(wheel, vertices=vertices, edges=edges, flow="down", groups=[Group("g", members=(1, 2))])
    lesson = opened(name, diagram)
    assert "3 non-orthogonal faces" in lesson.summary()
    assert lesson.pages()[-1]({}).figures


def test_too_many_crossings_get_a_plain_message():
    with pytest.raises(UnsuitableError, match="not planar"):
        opened("3", example("complete", 10))


def test_the_viewer_is_told_what_was_done_to_the_graph():
    assert "crossing" in opened("1", example("complete", 5)).notes[0]
    first, second, _ = opened("3", graph_of("a-a a-b b-c x-y")).notes
    assert "largest component" in first and "loop" in second


def test_an_unknown_lesson_or_format_is_named():
    with pytest.raises(InputError, match="no lesson '9'"):
        opened("9")
    with pytest.raises(InputError, match="not as 'gif'"):
        Classroom().show(Monitor(), "1", None, 1, {}, "gif")


def test_the_figures_know_nothing_of_the_lessons():
    sources = "".join(path.read_text("utf-8") for path in Path(figures.__file__).parent.glob("*.py"))
    assert set(re.findall(r"from nof_web\.lessons\W+(\w+)", sources)) == {"figures"}


def test_the_worker_passes_lessons_on():
    session = Session()

    def ask(**request):
        return json.loads(session.respond("lesson", json.dumps({"step": 2, "choices": {}} | request), None, id, str))

    assert ask(lesson="1", document=None)["result"]["step"] == 2
    assert ask(lesson="6", document=to_document(graph_of("a-b"), Options()))["error"]["kind"] == "UnsuitableError"
