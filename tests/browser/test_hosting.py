"""The whole page on a plain static host: its first load, use without a network, and updates."""

import json
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

from nof_web.app.bundle.page import service_worker
from nof_web.app.site import site_files, static_folder
from tests.support.app_page import AppPage
from tests.support.hosting import DRAWN, SNAPSHOT_STORED, SUB_PATH, hosted

STAR = "#edges=a-b,a-c,a-d,a-e,a-f"
CONTROLLED = "() => navigator.serviceWorker.controller"
FOLDERS_IN_USE = """() => [...new Set(
  performance.getEntriesByType("resource").flatMap(({ name }) => name.match(/app-[0-9a-f]{12}/) ?? []),
)]"""
STORED_VERSIONS = "async () => (await caches.keys()).map((name) => name.split(' ').pop())"
# What the page puts off, such as weighing the other goal, is no part of the first drawing.
NOTHING_LATER = "{ const later = setTimeout; window.setTimeout = (act, ms) => (ms >= 500 ? 0 : later(act, ms)) }"
STARTED_FROM = "() => performance.getEntriesByName('nof:ready')[0].detail"
SPOIL_SNAPSHOT = """async () => {
  const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const database = await done(indexedDB.open("nof"));
  const cursor = await done(database.transaction("snapshots", "readwrite").objectStore("snapshots").openCursor());
  await done(cursor.update({ ...cursor.value, image: cursor.value.image.slice(8) }));
}"""
CHECK_FOR_UPDATE = """async () => {
  const registration = await navigator.serviceWorker.ready;
  await registration.update();
  const worker = registration.installing ?? registration.waiting ?? registration.active;
  while (!["activated", "redundant"].includes(worker.state)) await new Promise((r) => setTimeout(r, 20));
  return worker.state;
}"""


@pytest.fixture(scope="module")
def newer(tmp_path_factory):
    static = shutil.copytree(static_folder(), tmp_path_factory.mktemp("newer") / "static")
    with open(static / "js" / "main.js", "a") as script:
        script.write("// another version\n")
    return site_files(static)


def app_folder(site):
    (name,) = {name.partition("/")[0] for name in site if name.startswith("app-")}
    return name


def patient(site):
    """The site with a service worker that does not take a busy machine for a dead host."""
    assert b"PAGE_PATIENCE_MS = 3000;" in site["sw.js"]
    return site | {"sw.js": site["sw.js"].replace(b"PAGE_PATIENCE_MS = 3000;", b"PAGE_PATIENCE_MS = 90_000;")}


def visit(page, url):
    page.goto("about:blank")
    page.goto(url + STAR)
    page.wait_for_function(DRAWN)
    expect(page.get_by_role("status").first).to_contain_text("1 non-orthogonal face")


def test_the_first_drawing_needs_no_extras_and_stays_under_the_sub_path(site, new_page):
    # Nor does it need a service worker, or a host that knows the type of WebAssembly.
    with hosted(site) as host:
        host.wasm_type = "application/octet-stream"
        page = new_page(service_workers="block")
        page.add_init_script(NOTHING_LATER)
        visit(page, host.home)
        assert all(path.startswith(f"/{SUB_PATH}/") for path in host.requests)
        archives = sorted(path.rpartition("/")[2] for path in host.requests if path.endswith((".zip", ".whl")))
        assert [name.partition("-")[0] for name in archives] == ["nof_web", "stdlib"]
        assert len(set(host.requests)) == len(host.requests)

        page.evaluate(SNAPSHOT_STORED)
        page.evaluate(SPOIL_SNAPSHOT)
        visit(page, host.home)
        assert page.evaluate(STARTED_FROM) == "start", "a damaged snapshot is passed over"


def test_after_one_visit_all_works_without_the_host(site, page, tmp_path):
    file = tmp_path / "path.graphml"
    file.write_text('<graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>')
    with hosted(site) as host:
        visit(page, host.home)
        page.wait_for_function(CONTROLLED)
        page.evaluate(SNAPSHOT_STORED)
        page.context.new_cdp_session(page).send("Network.clearBrowserCache")
        host.down = True
        visit(page, host.home + "index.html?from=mail")
        assert page.evaluate(STARTED_FROM) == "snapshot"
        page.set_input_files("input[type=file]", file)  # its reader needs a part of Python that was never used
        expect(page.get_by_role("status").first).to_contain_text("0 non-orthogonal faces")
        page.evaluate("() => { location.hash = 'nx=cycle_graph,4' }")
        page.click("#toggle-text")
        expect(page.get_by_role("textbox", name="Graph as text")).to_contain_text("2 - 3")
        page.evaluate("() => { location.hash = 'lesson=1' }")  # the lessons come in an archive of their own
        expect(page.locator(".classroom [role=status]")).to_contain_text("non-orthogonal")


def test_an_update_never_mixes_versions(site, newer, page):
    site, newer = patient(site), patient(newer)
    old, new = app_folder(site), app_folder(newer)
    with hosted(site) as host:
        visit(page, host.home)
        page.wait_for_function(CONTROLLED)
        notices = host.address("/notices.txt")

        # Half an upload, with the new service worker and one damaged file, is refused.
        host.publish(site | newer | {f"{new}/js/main.js": b""})
        assert page.evaluate(CHECK_FOR_UPDATE) == "redundant"
        assert page.evaluate(STORED_VERSIONS) == [old]

        host.publish(newer)
        second = page.context.new_page()
        visit(second, host.home)
        assert second.evaluate(FOLDERS_IN_USE) == [new]
        assert second.evaluate(STARTED_FROM) == "start", "the snapshot is of the older version"
        assert second.evaluate(CHECK_FOR_UPDATE) == "activated"

        # The tab that was open still gets the files of its own version, which the host no longer has.
        page.context.new_cdp_session(page).send("Network.clearBrowserCache")
        assert page.evaluate("async (url) => (await fetch(url)).ok", notices)
        assert page.evaluate(FOLDERS_IN_USE) == [old]
        page.close()
        second.evaluate("(name) => navigator.locks.request(name, () => {})", old)  # until the tab has let go

        host.down = True
        visit(second, host.home)
        assert second.evaluate(FOLDERS_IN_USE) == second.evaluate(STORED_VERSIONS) == [new]


def test_a_visitor_with_the_first_release_gets_this_one_with_their_work(site, page):
    tests = Path(__file__).parents[1]
    record = (tests / "js" / "fixtures" / "autosave-1.json").read_text("utf-8")
    old = "app-" + "0" * 12
    released = {
        "index.html": f'<link rel="icon" href="data:,"><script src="{old}/main.js"></script>'.encode(),
        f"{old}/main.js": b"navigator.serviceWorker.register('sw.js')",
    }
    template = (tests / "browser" / "fixtures" / "service-worker-1.txt").read_text("utf-8")
    with hosted(patient(released | {"sw.js": service_worker(template, released, old).encode()})) as host:
        page.goto(host.home)
        page.wait_for_function(CONTROLLED)
        page.evaluate("(record) => localStorage.setItem('nof.work.1', record)", record)
        host.publish(patient(site))
        app = AppPage(page, host.home).visit()
        assert page.evaluate(CHECK_FOR_UPDATE) == "activated"
        assert page.evaluate(STORED_VERSIONS) == [app_folder(site)]
        host.down = True
        app.reload()
        assert app.document == json.loads(record)["document"]
        expect(page.locator("#summary")).to_have_text("Größe 図 · 4 vertices · 4 edges")


def test_a_page_whose_python_cannot_load_says_so(site, page, problems):
    with hosted({name: data for name, data in site.items() if not name.endswith(".wasm")}) as host:
        page.goto(host.home + STAR)
        expect(page.get_by_text("Python could not be started").first).to_be_visible()
    problems[:] = [problem for problem in problems if "404" not in problem]
