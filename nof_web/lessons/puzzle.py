"""The puzzle: the student chooses faces, and the solver judges, hints and draws."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from nof_web.formats.write.scene import Item, Paint, Scene, Text, rounded_box
from nof_web.graph.model import Graph
from nof_web.graph.plane import OUTER_FACE, PORTS
from nof_web.layout.boxes import centre_of, grown
from nof_web.lessons.figures import palette
from nof_web.lessons.figures.board import COUNT_KEYS, HEIGHT, MARGIN, WIDTH, layout_board
from nof_web.lessons.figures.figure import FONT, Choices, Figure
from nof_web.lessons.figures.places import position
from nof_web.lessons.graphs import levels
from nof_web.lessons.preparation import KEEP, PlaneLesson, fewest
from nof_web.lessons.steps import (
    Lesson,
    Page,
    Step,
    UnsuitableError,
    as_choice,
    counted,
    face_count,
    listed,
    members,
    number,
    term,
)
from nof_web.monitor import Monitor
from nof_web.solve.anytime.method import best_faces
from nof_web.solve.problem import Problem, hubs_of, minimal

HINTS = 2  # first a vertex, then a face
LEGEND = (palette.face_key("chosen face", palette.IN_F), *palette.EDGE_KEYS, *COUNT_KEYS)


class Puzzle(PlaneLesson):
    most_edges = 400
    size = 520, 460

    def __init__(self, graph: Graph, monitor: Monitor) -> None:
        super().__init__(graph, monitor)
        if not self.plane.hubs():
            raise UnsuitableError("No vertex of this graph has more than four edges, so there is no face to choose.")

    def pages(self) -> list[Page]:
        return [self.play]

    def summary(self) -> str:
        return f"The goal: {face_count(len(self.solution.faces))}"

    def play(self, choices: Choices, title: str = "Your graph") -> Step:
        board, faces = self.board, members(choices, "faces", self.plane.face_count)
        solved = not self.plane.overloaded(faces) and len(faces) <= len(self.solution.faces)
        hints = 0 if solved else number(choices, "hint", HINTS + 1)
        text, marks = self._hint(faces, hints) if hints else (self._verdict(faces), [])
        is_shown = solved and "shown" in choices
        if is_shown:
            text = f"Here is {term('one solution')}, with {counted(len(faces), 'face')}, and {fewest(self.solution)}. "
            text += "Clear it, and try to find one yourself."
        caption = f"A solution: {counted(len(faces), 'face')}" if is_shown else f"{counted(len(faces), 'face')} chosen"
        figure = Figure(
            board.scene(caption, board.with_faces(faces, True), marks), caption, board.face_targets("faces", faces)
        )
        buttons: dict[str, Choices] = {"Clear": {"faces": ""}}
        if hints == HINTS:
            buttons["Show a solution"] = {"faces": as_choice(self.completion(faces)), "shown": "1"}
        elif not solved:
            buttons["Another hint" if hints else "Hint"] = {"faces": as_choice(faces), "hint": str(hints + 1)}
        if self.plane.overloaded(faces):
            blank = self._blank("Drawn once no vertex is over four")
            return Step(title, text, [figure, blank], LEGEND, buttons=buttons)
        step = Step(
            title, text, [figure, self._blank("Drawing…")], LEGEND, buttons=buttons, solved=solved and not is_shown
        )
        return replace(step, finish=lambda: replace(step, figures=[figure, self._drawing(faces)]))

    def _verdict(self, faces: frozenset[int]) -> str:
        best, count = len(self.solution.faces), counted(len(faces), "face")
        if not faces:
            return (
                "Click faces to give them up; the outer face counts too. An edge with chosen faces on both sides is "
                f"{term('free')}. Leave no vertex with more than four other edges, and use as few faces as you can."
            )
        if overloaded := self.plane.overloaded(faces):
            names = listed(term(self.board.names[v]) for v in overloaded)
            return f"With {count} chosen, there are still more than four residual edges at {names}."
        if len(faces) > best:
            return f"{term('That can be drawn')}, with {count}. But it can be done with {best}."
        if len(faces) == self.solution.lower_bound:
            return f"{term('Solved!')} You chose {count}, and the solver has proved that no smaller set will do."
        match = "fewer than" if len(faces) < best else "as few as"
        return f"{term('Solved!')} You chose {count}, {match} the solver found, and {fewest(self.solution)}."

    def completion(self, faces: frozenset[int]) -> frozenset[int]:
        """A best set: one that has all of `faces` if there is one, and else the solver's."""
        more = best_faces(Problem(self.plane, slanted=faces).hubs(), KEEP, self.monitor).faces
        completed = frozenset(minimal(hubs_of(self.plane), faces | more, last=faces))
        return completed if len(completed) <= len(self.solution.faces) else self.solution.faces

    def _hint(self, faces: frozenset[int], level: int) -> tuple[str, list[Item]]:
        plane, board, goal = self.plane, self.board, self.completion(faces)
        if faces - goal:
            face = min(faces - goal)
            if level < HINTS:
                return f"The best set has {counted(len(goal), 'face')}. To get there, take one of yours out again.", []
            return self._pointing(face, "Take {} out again.", "–")
        hub = max(plane.overloaded(faces), key=lambda v: plane.residual_degree(v, faces))
        if level < HINTS:
            excess = counted(plane.residual_degree(hub, faces) - PORTS, "more free edge")
            start = "So far, so good. " if faces else ""
            text = f"{start}Vertex {term(board.names[hub])} needs {excess}. "
            text += "Neighbouring faces free the edge between them, and a face at several hubs helps them all."
            return text, board.ringed([hub])
        return self._pointing(min((goal - faces) & {plane.face[d] for d in plane.rotation[hub]}), "Choose {}.", "+")

    def _pointing(self, face: int, advice: str, sign: str) -> tuple[str, list[Item]]:
        heart, radius = self.board.heart(face)[0], 0.6 * FONT
        disc = rounded_box(grown((*position(heart), *position(heart)), radius), radius, palette.MARKED_VERTEX, "hint")
        text = advice.format("the outer face" if face == OUTER_FACE else f"the face marked {sign}")
        return text, [disc, Text(sign, position(heart), FONT, palette.PAPER)]

    def _blank(self, words: str) -> Figure:
        bounds = grown((0, 0, WIDTH, HEIGHT), MARGIN)
        frame = rounded_box(grown(bounds, -1), 16, Paint(stroke=palette.FAINT, width=1.2, dash=(5, 7)))
        return Figure(Scene(bounds, [frame, Text(words, centre_of(bounds), FONT, palette.MUTED)], words), "The drawing")

    def _drawing(self, faces: frozenset[int]) -> Figure:
        """Faces that are not needed stay orthogonal."""
        needed = frozenset(minimal(hubs_of(self.plane), faces))
        drawing = layout_board(self.drawn(replace(self.solution, faces=needed)))
        caption = "The drawing" + f": it needs only {len(needed)} of your faces" * (needed < faces)
        return Figure(drawing.scene(caption, drawing.with_faces(needed)), caption)


class Ladder(Lesson):
    """The levels as the steps of one lesson. `graph` is that of the level last shown."""

    def __init__(self, monitor: Monitor) -> None:
        self.levels = levels()
        super().__init__(self.levels[0][1], monitor)
        self._puzzles: dict[int, Puzzle] = {}
        self._last = 0

    def summary(self) -> str:
        return self._puzzles[self._last].summary()

    def pages(self) -> list[Page]:
        return [partial(self._level, level) for level in range(len(self.levels))]

    def _level(self, level: int, choices: Choices) -> Step:
        title, self.graph = self.levels[level]
        if level not in self._puzzles:
            self._puzzles[level] = Puzzle(self.graph, self.monitor)
        self._puzzles[level].monitor = self.monitor
        self._last = level
        return self._puzzles[level].play(choices, f"Level {level + 1}: {title}")
