"""The solver's client and worker, without the app around them."""

import io
import json

import openpyxl
import pytest

from nof_web import Options, draw
from nof_web.app.worker import drawing_of
from nof_web.formats.document import from_document, to_document
from tests.support.documents import document, mesh, star
from tests.support.hosting import hosted
from tests.support.labelled import random_graph
from tests.support.pdf import pdf_streams

# A document can ask for trouble, so that no test hangs on how long the real solver takes.
TROUBLE = """session = Session()
def troubled_draw(monitor, document, preview=False):
    trouble = document.get("trouble")
    if trouble is None:
        return session.draw(monitor, document, preview)
    monitor.listen()
    if monitor.stopped:
        return "stopped"
    monitor.post(progress={"phase": trouble})
    if trouble == "fatal":
        __import__("os").abort()
    while trouble == "deaf" or not monitor.should_stop():
        pass
    return "stopped"
session.handlers["draw"] = troubled_draw
session.handlers["identity"] = lambda monitor, name=__import__("os").urandom(8).hex(): name
session.handlers["version"] = lambda monitor, module: __import__(module).__version__
"""

# `begin` resolves once Python is at work on the drawing. `outcome` tells how a promise ended.
HELPERS = """() => {
  window.outcome = (promise) => promise.catch((error) => error.kind ?? error.name);
  window.begin = (trouble) => new Promise((resolve) => {
    const end = outcome(solver.draw({ trouble }, { onProgress: () => resolve({ end }) }));
    end.then(() => resolve({ end }));
  });
  window.faces = async (graph) => (await solver.draw(graph)).non_orthogonal_faces;
}"""

# Without stack switching, the worker has to poll blob addresses.
NO_STACK_SWITCHING = b"delete WebAssembly.Suspending; delete WebAssembly.promising;\n"

LOG_IN = b"<h1>Please log in</h1>"  # what a hotel's network sends in place of any file


def troubled(site, prefix=b""):
    (name,) = (name for name in site if name.endswith("/solver/python.js"))
    assert b"session = Session()\n" in site[name]
    return site | {name: prefix + site[name].replace(b"session = Session()\n", TROUBLE.encode())}


def start(host, tab):
    host.open_solver(tab)
    tab.evaluate(HELPERS)
    return tab


@pytest.fixture(scope="module")
def tab(site, browser):
    with hosted(troubled(site)) as host, browser.new_context() as context:
        yield start(host, context.new_page())


@pytest.fixture(scope="module", params=["chromium", "chromium polling", "firefox", "firefox polling"])
def any_tab(request, site, browser):
    if request.param == "chromium":
        yield request.getfixturevalue("tab")
        return
    with (
        hosted(troubled(site, NO_STACK_SWITCHING * ("polling" in request.param))) as host,
        browser.new_context() as context,
    ):
        yield start(host, request.getfixturevalue("firefox") if "firefox" in request.param else context.new_page())


def test_a_newer_drawing_cancels_the_older_in_the_same_worker(any_tab):
    script = """async (graph) => {
      const worker = await solver.call("identity");
      const { end } = await begin("endless");
      return [await faces(graph), await end, worker === (await solver.call("identity"))];
    }"""
    assert any_tab.evaluate(script, star(5)) == [1, "AbortError", True]


def test_stopping_gives_the_answer_so_far(any_tab):
    script = """async () => {
      const { end } = await begin("endless");
      solver.stop();
      return end;
    }"""
    assert any_tab.evaluate(script) == "stopped"


def test_a_drawing_makes_way_for_a_file_and_then_goes_on(any_tab):
    script = """async () => {
      const { end } = await begin("endless");
      const [{ document }] = await solver.read(new TextEncoder().encode("a b"), "edge.txt");
      solver.stop();
      return [document.nodes.length, await end];
    }"""
    assert any_tab.evaluate(script) == [2, "stopped"]


def test_a_host_with_a_strict_policy_of_its_own_only_makes_cancelling_slower(site, page, problems):
    script = """async (graph) => {
      const { end } = await begin("endless");
      return [await faces(graph), await end];
    }"""
    with hosted(troubled(site, NO_STACK_SWITCHING)) as host:
        host.policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src data:"
        assert start(host, page).evaluate(script, star(5)) == [1, "AbortError"], "and stops nothing by mistake"
    problems[:] = [problem for problem in problems if "blob:" not in problem]


def test_loading_reports_progress_up_to_the_end(tab):
    fractions = tab.evaluate("() => solver.ready.then(() => heard.loading.map(({ fraction }) => fraction))")
    first_start = fractions[: fractions.index(1) + 1]
    assert first_start == sorted(first_start)
    assert len(set(first_start)) > 3


def test_of_a_burst_of_edits_only_the_last_is_answered(tab):
    script = """(graphs) => Promise.all(graphs.map(async (graph, i) => {
      await new Promise((resolve) => setTimeout(resolve));
      const drawing = await outcome(solver.draw(i + 1 < graphs.length ? { trouble: "endless" } : graph));
      return drawing.nodes?.length ?? drawing;
    }))"""
    assert tab.evaluate(script, [star(n) for n in range(1, 9)]) == ["AbortError"] * 7 + [9]


def test_a_real_drawing_can_be_stopped_after_its_preview(tab):
    script = """async (graph) => {
      let first;
      const onPreview = (drawing) => ((first = drawing), solver.stop());
      const last = await solver.draw(graph, { onPreview });
      return [last.nodes.length, last.non_orthogonal_faces <= first.non_orthogonal_faces];
    }"""
    assert tab.evaluate(script, mesh(12, time_limit=1000)) == [144, True]


@pytest.mark.parametrize(
    "graph",
    [
        mesh(6, keep=0.8),
        mesh(7, seed=1),
        mesh(6, keep=0.7, seed=2, embedding="any"),
        mesh(6, method="ptas"),
        mesh(6, seed=3, method="search"),
        document([(u, v) for u in "abcdefg" for v in "abcdefg" if u < v]),
        document([("ä", "b"), ("b", "ä"), ("ä", "ä"), ("c", "d"), *(("b", f"leaf {i}") for i in range(6))]),
        to_document(random_graph(1, 30, ["Amsterdam", "Frankfurt am Main", "東京"]), Options()),
    ],
    ids=["sketch", "triangulation", "any", "ptas", "search", "non-planar", "multigraph", "labels"],
)
def test_the_browser_draws_exactly_what_cpython_draws(tab, graph):
    assert tab.evaluate("(graph) => solver.draw(graph)", graph) == json.loads(json.dumps(drawing_of(graph)))


def test_the_browser_draws_the_gallery_as_the_build_did(tab, site):
    (gallery,) = (json.loads(data) for name, data in site.items() if name.endswith("/gallery.json"))
    for entry in gallery:
        assert tab.evaluate("(graph) => solver.draw(graph)", entry["document"]) == entry["drawing"], entry["name"]


def test_an_export_arrives_as_bytes(tab):
    script = "async (graph) => new TextDecoder().decode(await solver.export(graph, 'svg', { style: 'print' }))"
    assert "leaf4" in tab.evaluate(script, star(5))


def test_an_error_keeps_its_kind(tab):
    assert tab.evaluate("(graph) => outcome(solver.draw(graph))", star(5, at_most=0)) == "InfeasibleError"


def test_a_workbook_brings_its_reader_along(tab):
    workbook, file = openpyxl.Workbook(), io.BytesIO()
    for row in [("source", "target"), ("a", "b"), ("b", "c")]:
        workbook.active.append(row)
    workbook.save(file)
    (found,) = tab.evaluate("(bytes) => solver.read(new Uint8Array(bytes), 'edges.xlsx')", list(file.getvalue()))
    assert [node["id"] for node in found["document"]["nodes"]] == ["a", "b", "c"]


def test_a_pdf_with_joined_letters_brings_its_shaper_along(tab):
    graph = document([("القاهرة", "दिल्ली")])
    script = "async (graph) => [...(await solver.export(graph, 'pdf'))]"
    assert pdf_streams(bytes(tab.evaluate(script, graph))) == pdf_streams(draw(*from_document(graph)).to("pdf"))


def test_networkx_loads_when_it_is_imported(tab):
    assert tab.evaluate("() => solver.call('version', { module: 'networkx' })") == "3.6.1"


def test_a_worker_that_does_not_listen_is_replaced(tab):
    script = "async (graph) => { const { end } = await begin('deaf'); return [await faces(graph), await end]; }"
    assert tab.evaluate(script, star(5)) == [1, "AbortError"]


def test_a_worker_that_dies_silently_is_replaced_and_its_work_is_done(tab):
    tab.evaluate("() => solver.call('identity')")
    tab.workers[-1].evaluate("() => { self.onmessage = () => self.close(); }")
    assert tab.evaluate("(graph) => faces(graph)", star(5)) == 1


def test_a_graph_that_kills_the_worker_is_given_up_and_the_next_is_drawn(tab):
    script = "async (graph) => [await outcome(solver.draw({ trouble: 'fatal' })), await faces(graph)]"
    assert tab.evaluate(script, star(5)) == ["crash", 1]


@pytest.mark.parametrize(
    ("ending", "content"),
    [
        ("/worker.js", None),
        ("/runtime.json", LOG_IN),
        ("/pyodide.asm.js", None),
        (".wasm", LOG_IN),
        ("-first.zip", LOG_IN),
    ],
)
def test_a_file_that_does_not_arrive_gets_a_message(site, page, problems, ending, content):
    broken = {name: content if name.endswith(ending) else data for name, data in site.items()}
    with hosted({name: data for name, data in broken.items() if data is not None}) as host:
        start(host, page).wait_for_function("() => heard.errors.length")
        assert page.evaluate("() => heard.errors[0].kind") == "load"
    problems.clear()


def test_the_next_request_after_a_failed_start_tries_again(site, page, problems):
    with hosted({name: data for name, data in site.items() if not name.endswith(".wasm")}) as host:
        start(host, page).wait_for_function("() => heard.errors.length")
        problems.clear()
        host.publish(site)
        assert page.evaluate("(graph) => faces(graph)", star(5)) == 1
