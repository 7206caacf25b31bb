"""The lessons by name, and what the page asks of them. Each lesson's module is imported when it is first opened."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module

from nof_web.errors import InputError
from nof_web.formats.document import Json, from_document, to_document
from nof_web.graph.model import Graph
from nof_web.lessons import graphs
from nof_web.lessons.figures.figure import Choices
from nof_web.lessons.output import step_file, step_json
from nof_web.lessons.steps import Lesson
from nof_web.monitor import Monitor
from nof_web.options import Options

LESSONS: dict[str, tuple[str, str, Callable[[], Graph]]] = {
    "1": ("degree", "DegreeLesson", graphs.two_hubs),
    "2": ("picture", "PictureLesson", graphs.two_hubs),
    "3": ("dynamic_program", "DynamicProgramLesson", graphs.narrow),
    "4": ("layers", "LayersLesson", graphs.onion),
    "5": ("embedding", "EmbeddingLesson", graphs.badly_embedded),
    "6": ("hardness", "HardnessLesson", graphs.hardness_source),
    "7": ("price", "PriceLesson", graphs.wheel),
    "8": ("bound", "BoundLesson", graphs.three_hubs),
}


def open_lesson(name: str, graph: Graph | None, monitor: Monitor) -> Lesson:
    """A lesson or the "puzzle", on `graph` or else on its own. Raises an UnsuitableError."""
    graph = graph and graph.visible()
    if name == "puzzle":
        from nof_web.lessons.puzzle import Ladder, Puzzle

        return Ladder(monitor) if graph is None else Puzzle(graph, monitor)
    if name not in LESSONS:
        raise InputError(f"there is no lesson {name!r}; the lessons are 1 to {len(LESSONS)}")
    module, kind, default = LESSONS[name]
    lesson: Lesson = getattr(import_module(f"{__package__}.{module}"), kind)(graph or default(), monitor)
    return lesson


class Classroom:
    """Keeps the open lesson, so that the solver runs once for all its steps."""

    def __init__(self) -> None:
        self._open: tuple[str, Json | None, Lesson] | None = None

    def show(
        self,
        monitor: Monitor,
        lesson: str,
        document: Json | None,
        step: int,
        choices: Choices,
        format: str = "",
        hurry: bool = False,
    ) -> Json | bytes:
        """A step, counted from 1, for the page. A number out of range gives the nearest step.

        With the format "svg" or "tikz" it comes as a file, and "graph" gives the document of the step's graph.
        In a `hurry`, a slow part may be left out.
        """
        if self._open is None or self._open[:2] != (lesson, document):
            graph = None if document is None else from_document(document)[0]
            self._open = lesson, document, open_lesson(lesson, graph, monitor)
        opened = self._open[2]
        opened.monitor = monitor
        pages = opened.pages()
        step = max(1, min(step, len(pages)))
        shown = pages[step - 1](choices)
        if format == "graph":
            return to_document(opened.graph, Options())
        if shown.finish and not hurry:
            shown = shown.finish()
        if format:
            return step_file(shown, format)
        about = {"summary": opened.summary(), "notes": opened.notes, "lasting": opened.lasting}
        return {"step": step, "steps": len(pages), **about, **step_json(shown)}
