"""The page in Chromium: its start, its download, the wait after an edit, and a large graph.

Each first visit starts a new browser, so no cache is warm. A second visit starts that browser again, with what it has
stored. The host is on this machine, so the network costs next to nothing.
"""

from __future__ import annotations

import gzip
import json
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from statistics import mean, median, quantiles
from tempfile import TemporaryDirectory
from typing import Any

from playwright.sync_api import Page, sync_playwright

from benchmarks.cases import Cases, sketch
from benchmarks.report import Row
from nof_web import Graph, Options, draw
from nof_web.app.bundle.downloads import archive, contents
from nof_web.app.bundle.files import Files
from nof_web.app.bundle.pins import MICROPIP, NETWORKX, PYODIDE
from nof_web.app.site import site_files
from nof_web.formats.document import from_document, to_document
from tests.support.browsers import launch_chromium, launch_profile
from tests.support.hosting import SNAPSHOT_STORED, SUB_PATH, hosted

HERE = Path(__file__).parent
VISITS = 5
EDITS = 15
MEGABYTE = 10**6
NOTICEABLE_MS = 50  # three frames at 60 Hz


def rows(cases: Cases) -> Iterator[Row]:
    site = site_files()
    yield from _start(site)
    yield from _edits(site)
    largest = max(cases["large"], key=lambda case: case.size)
    yield from _large(site, largest.name, largest.graph)


def _start(site: Files) -> Iterator[Row]:
    graph = sketch(20, 0).graph
    link = "#edges=" + ",".join(f"{u}-{v}" for u, v in graph.ends)
    plain_site = _plain_site()
    ours, plain = [], []
    for _ in range(VISITS):
        with _visit(site, link) as (page, requests):
            ours.append(page.evaluate("() => probe.mark('nof:drawn')") / 1000)
        with _visit(plain_site) as (page, _):
            plain.append(page.evaluate("() => probe.plainStart()") / 1000)
    ratio = median(ours) / median(plain)
    measured = f"{ratio:.2f} of a plain start ({median(ours):.1f} s against {median(plain):.1f} s)"
    yield Row("Opening a link, to the first computed drawing", measured, "≤ 0.42", ratio <= 0.42)
    first, second = zip(*(_two_visits(site, link) for _ in range(VISITS)), strict=True)
    ratio = median(second) / median(first)
    measured = f"{ratio:.2f} of the first ({median(second):.1f} s against {median(first):.1f} s)"
    yield Row("A second visit, to the first computed drawing", measured, "≤ 0.3", ratio <= 0.3)
    names = {path.removeprefix(f"/{SUB_PATH}/") or "index.html" for path in requests}
    size = sum(len(gzip.compress(site[name], 6)) for name in names & site.keys()) / MEGABYTE
    yield Row("Download before the first drawing, with gzip", f"{size:.2f} MB", "≤ 6.6 MB", size <= 6.6)


def _two_visits(site: Files, link: str) -> list[float]:
    """The seconds to the drawing in each. The first goes on until the site and Python's snapshot are stored."""
    seconds = []
    with sync_playwright() as playwright, hosted(site) as host, TemporaryDirectory() as profile:
        for _ in range(2):
            with launch_profile(playwright, profile, viewport={"width": 1440, "height": 900}) as context:
                page = context.new_page()
                page.add_init_script(path=HERE / "probe.js")
                page.goto(host.home + link)
                seconds.append(page.evaluate("() => probe.mark('nof:drawn')") / 1000)
                page.wait_for_function("() => navigator.serviceWorker.controller")
                page.evaluate(SNAPSHOT_STORED)
    return seconds


def _plain_site() -> Files:
    """Pyodide as it is shipped, with the wheels of micropip and networkx."""
    wheels = {f"{wheel.name}-{wheel.version}-py3-none-any.whl": archive(wheel) for wheel in (MICROPIP, NETWORKX)}
    worker = (HERE / "plain_start.js").read_bytes()
    return {**contents(PYODIDE), **wheels, "index.html": json.dumps(list(wheels)).encode(), "worker.js": worker}


def _edits(site: Files) -> Iterator[Row]:
    times = zip(*(times for _ in range(VISITS) for times in _edit_times(site)), strict=True)
    first, final, guided, afresh = map(mean, times)
    for title, wait, target in ("its polished drawing, 50 vertices", final, 2.5), ("its first picture", first, 0.8):
        for how, native in ("with the same guide", guided), ("afresh", afresh):
            measured = f"{wait / native:.2f} ({wait:.0f} ms against {native:.0f} ms)"
            row = f"An edit to {title}, over a polished native drawing {how}"
            yield Row(row, measured, f"≤ {target}", wait / native <= target)


def _edit_times(site: Files) -> Iterator[tuple[float, float, float, float]]:
    """For each edit of one visit, the milliseconds to the first picture, to the last, and of two native runs.

    Each edit takes one more edge out of a sketch. It is typed, which works the same at any zoom.
    """
    with _visit(site) as (page, _):
        graph = sketch(50, 0, extra=0.8).graph
        lines = [f"{graph.vertices[u].id} - {graph.vertices[v].id}" for u, v in graph.ends]
        _open(page, graph)
        page.click("#toggle-text")
        for edit in range(EDITS):
            del lines[5 * edit]
            page.evaluate("() => performance.clearMarks()")
            page.get_by_role("textbox", name="Graph as text").press("Control+a")
            page.keyboard.insert_text("\n".join(lines))
            to_first, to_final = page.evaluate("() => probe.waits()")
            page.wait_for_selector("#drawing[aria-busy=false]")
            edited, options = from_document(page.evaluate("() => JSON.parse(probe.lastRequest).document"))
            yield to_first, to_final, _native_ms(edited, options), _native_ms(edited, replace(options, like=None))


def _native_ms(graph: Graph, options: Options) -> float:
    """The second of two runs, so that no import is counted."""
    draw(graph, options)
    start = time.perf_counter()
    draw(graph, options)
    return 1000 * (time.perf_counter() - start)


def _large(site: Files, name: str, graph: Graph) -> Iterator[Row]:
    with _visit(site) as (page, _):
        first, final = _open(page, graph)
        page.wait_for_selector("#drawing[aria-busy=false]")
        heap, process = page.evaluate("() => probe.memory") / MEGABYTE, _peak_of_renderer(page) / MEGABYTE
        measured = f"{process:.0f} MB for the tab, " * bool(process) + f"{heap:.0f} MB for Python"
        measured += f"; first picture after {first / 1000:.0f} s, last after {final / 1000:.0f} s"
        yield Row(f"`{name}` in the browser", measured, "< 1000 MB", max(heap, process) < 1000)
        frames = _pan_and_zoom(page)
    late = sum(frame > NOTICEABLE_MS + 1 for frame in frames)
    measured = f"{median(frames):.0f} ms a frame, 95% within {quantiles(frames, n=20)[-1]:.0f} ms"
    measured += f", {late} of {len(frames)} over {NOTICEABLE_MS} ms"
    yield Row(f"Panning and zooming `{name}`, with no GPU", measured, f"none over {NOTICEABLE_MS} ms", late == 0)


def _peak_of_renderer(page: Page) -> int:
    """The most bytes that the tab's process has held, or 0 where the system does not tell."""
    assert page.context.browser
    processes = page.context.browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    files = (Path(f"/proc/{process['id']}/status") for process in processes if process["type"] == "renderer")
    peaks = (re.findall(r"VmHWM:\s*(\d+) kB", file.read_text()) for file in files if file.exists())
    return 1024 * max((int(size) for found in peaks for size in found), default=0)


def _pan_and_zoom(page: Page) -> list[float]:
    """The time of each frame, while the mouse drags the drawing at three zooms and the wheel goes in and out."""
    x, y = page.evaluate("() => probe.centre('drawing')")
    page.mouse.move(x, y)
    page.evaluate("() => probe.startFrames()")
    for wheel in (-100, -100, 200):
        page.mouse.down()
        page.mouse.move(x + 200, y + 120, steps=30)
        page.mouse.move(x, y, steps=30)
        page.mouse.up()
        for _ in range(8):
            page.mouse.wheel(0, wheel)
    return list(page.evaluate("() => probe.frames"))


def _open(page: Page, graph: Graph) -> Any:
    """Open a graph as a file. Gives the milliseconds to the first picture and to the last."""
    page.evaluate("() => probe.mark('nof:drawn', 'final').then(() => performance.clearMarks())")
    content = json.dumps(to_document(graph, Options())).encode()
    page.set_input_files("input[type=file]", {"name": "graph.json", "mimeType": "application/json", "buffer": content})
    return page.evaluate("() => probe.waits()")


@contextmanager
def _visit(site: Files, fragment: str = "#edges=a-b") -> Iterator[tuple[Page, list[str]]]:
    """The page, and the paths that it has asked for. The offline copy is made in the background, and left out."""
    with sync_playwright() as playwright, hosted(site) as host, launch_chromium(playwright) as browser:
        page = browser.new_page(service_workers="block", viewport={"width": 1440, "height": 900})
        page.add_init_script(path=HERE / "probe.js")
        page.goto(host.home + fragment)
        yield page, host.requests
