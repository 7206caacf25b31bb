"""The Python end of the page's worker: each request names a handler, and gets JSON text or bytes back.

Nothing here knows about JavaScript. The worker hands in two functions, one to post an event to the page and one to ask
whether the page wants the work to end, so the same code runs in the tests and in the site's build.
"""

from __future__ import annotations

import json
import sys
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import fields, replace
from importlib import import_module
from typing import Any

from nof_web import api
from nof_web.errors import InputError, NofError
from nof_web.formats.document import Json, from_document, to_document
from nof_web.formats.write.drawing_json import to_json, to_json_text
from nof_web.formats.write.registry import write
from nof_web.graph.embedding.left_right import is_planar
from nof_web.graph.model import Graph
from nof_web.layout.geometry import Layout
from nof_web.measure.sizes import measure
from nof_web.monitor import Monitor
from nof_web.options import Options

POLL_SECONDS = 0.025
REPORT_SECONDS = 0.1
ROUGH_SECONDS = 0.025  # a drawing that is half done sooner needs no picture before it
QUICK_SECONDS = 0.5  # the least wait before a picture is worth a run of its own
QUICK_SECONDS_PER_EDGE = 0.003  # a few times what such a run takes
MODEST_POINTS = 150  # vertices and crossings of a drawing whose labels can be read at a glance
READABLE_VERTICES, READABLE_EDGES = 2_000, 6_000  # the largest graph that is opened with the goal "readable"
MAX_GRAPHS = 1_000  # of one file; a stream from a generator can hold millions


class Cancelled(BaseException):
    """The page no longer wants the answer."""


class NotLoaded(BaseException):
    """An import needs an archive that has not been fetched. No ImportError, because libraries swallow those."""


class Extras:
    """An import hook for the modules that the site serves on demand. The worker fetches them and asks again."""

    def __init__(self) -> None:
        self.archives: dict[str, str] = {}  # by the module or package that they hold

    def install(self, archives: Mapping[str, str]) -> None:
        self.archives = dict(archives)
        sys.meta_path.append(self)

    def add_zip(self, archive: str, path: str) -> None:
        """A package in it may lie inside one of the wheel's, which must then look there too."""
        sys.path.append(path)
        for parent in {module.rpartition(".")[0] for module, name in self.archives.items() if name == archive} - {""}:
            import_module(parent).__path__.append(f"{path}/{parent.replace('.', '/')}")
        self.mark_loaded(archive)

    def mark_loaded(self, archive: str) -> None:
        self.archives = {module: name for module, name in self.archives.items() if name != archive}

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        if name in self.archives:
            raise NotLoaded(self.archives[name])


class PageMonitor(Monitor):
    """Posts progress to the page and polls for its wish, "stop" or "cancel", both at a bounded rate."""

    def __init__(self, post: Callable[[str], object], poll: Callable[[], str]) -> None:
        super().__init__()
        self._post, self._poll = post, poll
        self._next_poll = self._next_report = time.perf_counter() + POLL_SECONDS
        self._alarm: tuple[float, Callable[[], object]] | None = None
        self.stopped = False

    def should_stop(self) -> bool:
        if time.perf_counter() >= self._next_poll:
            self.listen()
        return self.stopped or super().should_stop()

    def report(self, phase: str, done: float | None = None, best: int | None = None, bound: int | None = None) -> None:
        now = time.perf_counter()
        if now >= self._next_report:
            self._next_report = now + REPORT_SECONDS
            self.post(progress={"phase": phase, "done": done, "best": best, "bound": bound})
        if now >= self._next_poll:
            self.listen()

    def listen(self) -> None:
        wish = self._poll()
        self._next_poll = time.perf_counter() + POLL_SECONDS
        if wish == "cancel":
            raise Cancelled
        self.stopped |= wish == "stop"
        if self._alarm and time.perf_counter() >= self._alarm[0] and not self.stopped:
            (_, action), self._alarm = self._alarm, None
            action()

    def after(self, seconds: float, action: Callable[[], object]) -> None:
        """Interrupt the work once for `action`, if it lasts that long."""
        self._alarm = time.perf_counter() + seconds, action

    def post(self, **event: object) -> None:
        self._post(_dumps(event))


class Preview:
    """A picture for the page to show while the real one is computed.

    The run's own layout before its polish costs next to nothing. Where that is long in coming, the run is interrupted
    for a quick one of its own.
    """

    def __init__(self, graph: Graph, options: Options, monitor: PageMonitor) -> None:
        self._graph, self._options, self._monitor = graph, options, monitor
        self._start = time.perf_counter()
        self._is_shown = False
        self.quick: Layout | None = None

    def begin(self) -> None:
        if self._options.at_most is not None:  # the answer may be that there is no such picture
            return
        if self._options.time_limit:
            self._show_quick()
        else:
            self._monitor.after(max(QUICK_SECONDS, QUICK_SECONDS_PER_EDGE * len(self._graph.edges)), self._show_quick)

    def show_rough(self, layout: Layout) -> None:
        """It has no room for labels yet. So they are left out, or where they would be missed, the picture is."""
        needs_room = measure(self._graph, self._options).need_room
        is_soon_done = time.perf_counter() - self._start < ROUGH_SECONDS
        if not (self._is_shown or is_soon_done or (needs_room and len(layout.points) <= MODEST_POINTS)):
            self._is_shown = True
            self._monitor.post(preview=to_json(layout, picture=True, labels=not needs_room))

    def _show_quick(self) -> None:
        if not self._is_shown:
            with suppress(NofError):  # the full run has the last word on what can be drawn
                quick = api.draw(self._graph, replace(self._options, effort="quick", method="auto"), self._monitor)
                self.quick, self._is_shown = replace(quick.layout, options=self._options), True
                self._monitor.post(preview=to_json(self.quick, picture=True))
            self._monitor.listen()


class Session:
    """The handlers. It remembers the last drawing, so that an export shows exactly what is on the screen."""

    def __init__(self) -> None:
        self.extras = Extras()
        self._last: tuple[Json, Layout] | None = None
        self._weighed: tuple[Json, Layout] | None = None  # the drawing under the other goal
        self.handlers: dict[str, Callable[..., object]] = {
            "draw": self.draw,
            "weigh": self.weigh,
            "export": self.export,
            "why": self.why,
            "read": read,
            "hints": reading_hints,
            "generate": generate,
            "script": script,
            "sketch": sketch,
            "kuratowski": kuratowski,
            "lesson": self.lesson,
        }

    def respond(
        self, name: str, arguments: str, data: bytes | None, post: Callable[[str], object], poll: Callable[[], str]
    ) -> str | bytes:
        """Bytes for a file, else JSON with one of the keys "result", "error", "cancelled" and "missing"."""
        try:
            if name not in self.handlers:
                raise InputError(f"there is no request {name!r}")
            file = {} if data is None else {"data": data}
            result = self.handlers[name](PageMonitor(post, poll), **json.loads(arguments), **file)
            return result if isinstance(result, bytes) else _dumps({"result": result})
        except Cancelled:
            return _dumps({"cancelled": True})
        except NotLoaded as missing:
            return _dumps({"missing": str(missing)})
        except Exception as error:
            return _dumps({"error": _describe(error)})

    def draw(self, monitor: PageMonitor, document: Json, preview: bool = False) -> Json:
        graph, options = from_document(document)
        self._last = None
        if self._weighed and self._weighed[1].options == options and _problem(self._weighed[0]) == _problem(document):
            self._last, self._weighed = self._weighed, None
            return to_json(self._last[1], picture=True)
        early = Preview(graph, options, monitor)
        if preview := preview and options.effort == "full":
            early.begin()
        if early.quick and monitor.stopped:
            layout = early.quick
        else:
            layout = api.draw(graph, options, monitor, rough=early.show_rough if preview else None).layout
        if early.quick and monitor.stopped:
            layout = min(layout, early.quick, key=lambda found: found.solution.non_orthogonal_faces)
        self._last = document, layout
        return to_json(layout, picture=True)

    def weigh(self, monitor: PageMonitor, document: Json) -> Json:
        """The figures of a drawing that is not shown. It is kept, so that a switch to it takes no time."""
        layout = api.draw(*from_document(document), monitor).layout
        self._weighed = document, layout
        drawing = to_json(layout)
        return {name: drawing[name] for name in ("non_orthogonal_faces", "crossings", "bends")}

    def export(
        self, monitor: PageMonitor, document: Json, format: str, style: api.Style | None = None, labels: bool = True
    ) -> bytes:
        return write(self._shown(monitor, document), format, style=style, labels=labels)

    def why(self, monitor: PageMonitor, document: Json) -> Json:
        """The reason for the bound of the drawing on the screen, and that drawing as a file with its certificate."""
        from nof_web.proof.certify import with_certificate
        from nof_web.proof.reason import reason_of

        layout = with_certificate(self._shown(monitor, document), monitor)
        return {**reason_of(to_json(layout)), "file": to_json_text(layout)}

    def _shown(self, monitor: PageMonitor, document: Json) -> Layout:
        graph, options = from_document(document)
        if self._last is None or _problem(self._last[0]) != _problem(document):
            self._last = document, api.draw(graph, options, monitor).layout
        layout = self._last[1]
        solution = replace(layout.solution, embedded=replace(layout.solution.embedded, graph=graph))
        return replace(layout, solution=solution)

    def lesson(self, monitor: PageMonitor, **request: Any) -> object:
        """The first call loads the lessons, which then answer in its place."""
        from nof_web.lessons.catalog import Classroom

        self.handlers["lesson"] = Classroom().show
        return self.handlers["lesson"](monitor, **request)


def _problem(document: Json) -> Json:
    """What a drawing depends on. Where any embedding may be chosen, the page adds a sketch without drawing again."""
    graph, options = from_document(document)
    if options.embedding == "any":
        vertices = [replace(vertex, position=None) for vertex in graph.vertices]
        graph = replace(graph, vertices=vertices, edges=[replace(e, bends=()) for e in graph.edges], rotation=None)
    return to_document(replace(graph, name=""), options)


def drawing_of(document: Json) -> Json:
    """What the page gets for `document` when nobody interrupts."""
    return to_json(api.draw(*from_document(document)).layout, picture=True)


# These handlers import late, so that the first drawing does not wait for them.


def read(monitor: Monitor, data: bytes, name: str = "", hints: Json | None = None) -> list[Json]:
    from nof_web.formats.read.registry import Hints, read_documents

    found: list[Json] = []
    for graph, options in read_documents(data, name, Hints(**(hints or {}))):
        if len(found) == MAX_GRAPHS:
            found[0]["notes"].append(f"Only the first {MAX_GRAPHS:,} graphs of the file were read.")
            break
        found.append(_opened(graph, options))
        monitor.report("reading")
    return found


def generate(monitor: Monitor, call: str) -> Json:
    from nof_web.app.playground import generators

    return _opened(generators.generate(call))


def script(monitor: PageMonitor, code: str) -> Json:
    from nof_web.app.playground.script import run_script

    monitor.post(progress={"phase": "running"})
    return _opened(run_script(code, lambda text: monitor.post(output=text)))


def _opened(graph: Graph, options: Options | None = None) -> Json:
    return {"document": to_document(graph, options or _first_options(graph)), "notes": list(graph.notes)}


def _first_options(graph: Graph) -> Options:
    """For a graph that comes without options. The paper's goal suits a planar one with no groups and no flow."""
    if len(graph.vertices) > READABLE_VERTICES or len(graph.edges) > READABLE_EDGES:
        return Options()
    ends = [(edge.source, edge.target) for edge in graph.edges if not edge.invisible]
    is_plain = not graph.groups and graph.flow is None and is_planar(len(graph.vertices), ends)
    return Options(goal="fewest" if is_plain else "readable")


def reading_hints(monitor: Monitor) -> list[Json]:
    """What can be said about a file, each with the text to show for its choices."""
    from nof_web.formats.read.catalog import READERS
    from nof_web.formats.read.hints import Hints

    formats = {name: reader.title for name, reader in READERS.items()}
    return [
        {
            "name": hint.name,
            "help": hint.metadata["help"],
            "choices": formats if hint.name == "format" else {choice: choice for choice in hint.metadata["choices"]},
        }
        for hint in fields(Hints)
    ]


def sketch(monitor: Monitor, document: Json) -> Json:
    from nof_web.place.sketch import readable_sketch

    graph, options = from_document(document)
    return to_document(readable_sketch(graph, monitor), options)


def kuratowski(monitor: Monitor, document: Json) -> list[int]:
    from nof_web.graph.embedding.kuratowski import kuratowski_edges

    graph, _ = from_document(document)
    return kuratowski_edges(len(graph.vertices), graph.ends)


def _describe(error: Exception) -> Json:
    kind = type(error).__name__
    if isinstance(error, NofError):
        choice = {
            name: getattr(error, name) for name in ("cause", "hint", "choices", "line") if getattr(error, name, None)
        }
        return {"kind": kind, "message": str(error), **choice}
    if isinstance(error, MemoryError):
        return {"kind": kind, "message": "this needs more memory than the browser gives; try the command line"}
    import traceback

    trace = "".join(traceback.format_exception(error))
    return {"kind": kind, "message": f"nof has a bug: {kind}: {error}", "trace": trace}


def _dumps(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"), allow_nan=False)
