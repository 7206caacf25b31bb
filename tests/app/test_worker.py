import json
import random
import sys
from collections import Counter
from dataclasses import fields

import pytest

from nof_web import Monitor, Options, verify
from nof_web.app import worker
from nof_web.app.worker import Session, drawing_of, read
from tests.support.documents import document, mesh, star


class Page:
    """Stands in for the JavaScript around a session."""

    def __init__(self):
        self.session = Session()
        self.events = []
        self.wish = lambda: ""

    def ask(self, request, data=None, **arguments):
        def post(event):
            self.events.append(json.loads(event))

        reply = self.session.respond(request, json.dumps(arguments), data, post, self.wish)
        return reply if isinstance(reply, bytes) else json.loads(reply)

    def heard(self, kind):
        return [event[kind] for event in self.events if kind in event]


@pytest.fixture
def page(monkeypatch):
    monkeypatch.setattr(worker, "POLL_SECONDS", 0)
    for wait in "ROUGH_SECONDS", "QUICK_SECONDS", "QUICK_SECONDS_PER_EDGE":
        monkeypatch.setattr(worker, wait, 0)
    return Page()


@pytest.mark.parametrize("quick_seconds", [0, 1e6], ids=["quick", "rough"])
def test_the_preview_is_valid_and_does_not_change_the_drawing(page, monkeypatch, quick_seconds):
    monkeypatch.setattr(worker, "QUICK_SECONDS", quick_seconds)
    graph = mesh(5, keep=0.8)
    drawing = page.ask("draw", document=graph, preview=True)["result"]
    (preview,) = page.heard("preview")
    assert verify(preview) == verify(drawing) == []
    assert preview["document"] == drawing["document"]
    assert drawing == json.loads(json.dumps(drawing_of(graph)))


def test_an_earlier_drawing_that_is_still_valid_is_the_preview(page, monkeypatch):
    monkeypatch.setattr(worker, "QUICK_SECONDS", 1e6)
    spokes = [(0, leaf) for leaf in range(1, 6)]
    before = page.ask("draw", document=document(spokes))["result"]
    guide = {
        "nodes": [[str(node["id"]), node["x"], node["y"]] for node in before["nodes"]],
        "edges": [[str(edge["source"]), str(edge["target"])] for edge in before["edges"]],
    }
    fewer = document(spokes[:4], like=guide)
    after = page.ask("draw", document=fewer, preview=True)["result"]
    (preview,) = page.heard("preview")
    assert verify(preview) == []
    assert (preview["non_orthogonal_faces"], after["non_orthogonal_faces"]) == (1, 0)


def test_a_drawing_that_is_soon_there_gets_no_preview(page, monkeypatch):
    monkeypatch.setattr(worker, "ROUGH_SECONDS", 1e6)
    monkeypatch.setattr(worker, "QUICK_SECONDS", 1e6)
    assert verify(page.ask("draw", document=mesh(5), preview=True)["result"]) == []
    assert page.heard("preview") == []


@pytest.mark.parametrize(("edges", "shown"), [(6, []), (160, [[]])])
def test_names_without_room_are_left_out_of_a_large_preview_and_a_small_one_waits(page, monkeypatch, edges, shown):
    monkeypatch.setattr(worker, "QUICK_SECONDS", 1e6)
    path = document([(f"stop {v}", f"stop {v + 1}") for v in range(edges)])
    assert len(page.ask("draw", document=path, preview=True)["result"]["labels"]) == edges + 1
    assert [preview["labels"] for preview in page.heard("preview")] == shown


def test_no_preview_precedes_the_answer_that_there_is_no_drawing(page):
    assert page.ask("draw", document=star(5, at_most=0), preview=True)["error"]["kind"] == "InfeasibleError"
    assert page.heard("preview") == []


def test_cancelling_abandons_the_run(page):
    page.wish = lambda: "cancel"
    assert page.ask("draw", document=mesh(8)) == {"cancelled": True}


@pytest.mark.parametrize("preview", [False, True])
def test_a_stopped_drawing_is_valid_and_is_the_one_that_is_exported(page, preview):
    graph = mesh(9)
    page.wish = lambda: "stop"
    stopped = page.ask("draw", document=graph, preview=preview)["result"]
    assert verify(stopped) == []
    page.wish = lambda: ""
    exported = json.loads(page.ask("export", document=graph, format="json"))
    assert [edge["points"] for edge in exported["edges"]] == [edge["points"] for edge in stopped["edges"]]
    assert exported["document"] == stopped["document"]


def test_a_sketch_that_arrives_after_the_drawing_is_exported_with_it(page):
    sketched = mesh(9, embedding="any")
    page.wish = lambda: "stop"
    stopped = page.ask("draw", document=sketched | {"nodes": [{"id": v} for v in range(81)]})["result"]
    page.wish = lambda: ""
    exported = json.loads(page.ask("export", document=sketched, format="json"))
    assert [edge["points"] for edge in exported["edges"]] == [edge["points"] for edge in stopped["edges"]]
    assert exported["document"] == sketched


def test_an_export_never_shows_an_earlier_document(page):
    page.ask("draw", document=star(5))
    assert len(json.loads(page.ask("export", document=star(3), format="json"))["nodes"]) == 4


def test_reading_gives_documents_that_can_be_sketched(page):
    (found,) = page.ask("read", b"a b\nb c\nc a\n", name="triangle.txt")["result"]
    nodes = page.ask("sketch", document=found["document"])["result"]["nodes"]
    assert [node["id"] for node in nodes] == ["a", "b", "c"]
    assert len({(node["x"], node["y"]) for node in nodes}) == 3


def test_an_endless_collection_is_cut_off_with_a_note(page, monkeypatch):
    monkeypatch.setattr(worker, "MAX_GRAPHS", 3)
    found = page.ask("read", b"Bw\n" * 10, name="many.g6")["result"]
    assert len(found) == 3
    assert "first 3 graphs" in found[0]["notes"][-1]


def test_kuratowski_names_the_edges_of_the_obstacle(page):
    graph = document([("x", "a"), *((u, v) for u in "abc" for v in "def")])
    assert sorted(page.ask("kuratowski", document=graph)["result"]) == list(range(1, 10))


def test_bad_input_gets_a_plain_message(page):
    error = page.ask("draw", document={"edges": [{"source": "a", "target": "b"}]})["error"]
    assert error == {"kind": "InputError", "message": "an edge has the source 'a', which is no vertex"}
    assert page.ask("dance")["error"]["kind"] == "InputError"


def test_a_bug_is_called_one_and_keeps_its_trace(page):
    page.session.handlers["divide"] = lambda monitor: 1 / 0
    error = page.ask("divide")["error"]
    assert "bug" in error["message"]
    assert "ZeroDivisionError" in error["trace"]


def test_an_import_asks_for_its_archive_even_where_it_is_optional(page, monkeypatch):
    def use(monitor):
        try:
            __import__("far_away")
        except ImportError:
            return "absent"

    monkeypatch.setattr(sys, "meta_path", list(sys.meta_path))
    page.session.handlers["use"] = use
    page.session.extras.install({"far_away": "far.zip"})
    assert page.ask("use") == {"missing": "far.zip"}
    page.session.extras.mark_loaded("far.zip")
    assert page.ask("use") == {"result": "absent"}


def test_whatever_a_link_holds_only_our_own_errors_come_out(page):
    odd = [None, True, -1, 0, 0.5, 7, 1e308, 1e-300, 2**53, "", "any", "keep", "ptas", "\ud800", [], [[]], ["x"], {}]
    pin = {"edge": 1, "side": "left", "kind": "orthogonal", "piece": 0}
    chance, outcomes = random.Random(0), Counter()
    for _ in range(400):
        graph = mesh(3, pins=[dict(pin)][: chance.randrange(2)])
        holder, keys = chance.choice(
            [
                (graph["options"], [field.name for field in fields(Options)]),
                (chance.choice(graph["nodes"]), ["id", "x", "y", "label", "color"]),
                (chance.choice(graph["edges"]), ["source", "bends", "label", "directed"]),
                ([*graph["options"]["pins"], {}][0], list(pin)),
                (graph, ["rotation", "name", "version"]),
            ]
        )
        holder[chance.choice(keys)] = chance.choice(odd)
        for request in "draw", "sketch":
            reply = page.ask(request, document=graph)
            assert "trace" not in reply.get("error", {}), graph
            outcomes.update(reply.keys())
    assert min(outcomes["result"], outcomes["error"]) > 100


def test_a_note_comes_with_its_kind(page):
    nodes = [{"id": v, "x": v % 2, "y": v // 2} for v in range(4)]
    crossed = {"nodes": nodes, "edges": [{"source": 0, "target": 3}, {"source": 1, "target": 2}]}
    drawing = page.ask("draw", document=crossed)["result"]
    assert (len(drawing["notes"]), drawing["note_kinds"]) == (1, ["sketch-crossed"])


@pytest.mark.parametrize(
    ("text", "goal"),
    [
        ("graph { a -- b -- c -- a }", None),
        ("graph { {a b c} -- {x y z} }", "readable"),
        ("graph { subgraph cluster_one { a -- b } }", "readable"),
        ("flowchart TD\n a --> b", "readable"),
        ('{"format": "nof-document", "nodes": [{"id": "a"}], "edges": [], "flow": "down"}', None),
    ],
)
def test_a_file_without_options_gets_the_goal_that_suits_it(text, goal):
    (found,) = read(Monitor(), text.encode())
    assert found["document"]["options"].get("goal") == goal


def test_the_other_goal_is_weighed_and_then_shown_without_drawing_it_again(page, monkeypatch):
    other = star(6, goal="readable")
    figures, expected = page.ask("weigh", document=other)["result"], json.loads(json.dumps(drawing_of(other)))
    monkeypatch.setattr("nof_web.api.draw", None)
    assert page.ask("draw", document=other)["result"] == expected
    assert figures.items() <= expected.items()
