"""Lesson 2: from a face set to coordinates, by watching the layout after each of its phases."""

from __future__ import annotations

from itertools import pairwise

from nof_web.graph.model import Graph
from nof_web.graph.plane import OUTER_FACE
from nof_web.layout.pipeline import lay_out
from nof_web.layout.snapshots import Phase, Snapshot
from nof_web.lessons.figures import palette, phases
from nof_web.lessons.figures.board import COUNT_KEYS
from nof_web.lessons.figures.figure import Choices, Figure, Key
from nof_web.lessons.figures.places import cross
from nof_web.lessons.preparation import KEEP, PlaneLesson
from nof_web.lessons.steps import Page, Step, counted, face_count, how_many, listed, number, question, term
from nof_web.monitor import Monitor

CAPTIONS: dict[Phase, str] = {
    "shaped": "The shape",
    "compacted": "Compacted",
    "uncaged": "Without cages",
    "polished": "Polished",
    "finished": "Finished",
}
LEGEND = (palette.F_KEY, *palette.EDGE_KEYS)
CAGED = (*LEGEND, *phases.CAGE_KEYS)
WITHOUT_SPOKE = question(
    "An edge without a spoke will be slanted. Which edges can that be?",
    ("Free ones", "Both their faces are in F already, so the slant spoils no further face."),
    ("Residual ones", "A residual edge has a face beside it that must stay orthogonal."),
)
AROUND_A_SQUARE = how_many(
    "A square has 4 right angles inside. How many does the outer face around it get?",
    12,
    "Three at each corner. So the outer face needs 2·4 + 4, where an inner one needs 2·4 − 4.",
    (4, 8, 16),
    "Each of the four vertices hands out four, and one of them goes inside.",
)


class PictureLesson(PlaneLesson):
    most_edges = 80
    needs_one_component = True

    def __init__(self, graph: Graph, monitor: Monitor) -> None:
        super().__init__(graph, monitor)
        shots: list[Snapshot] = []
        self.solution = lay_out(self.solution, KEEP, monitor, shots.append).solution
        self.shots = {shot.phase: shot for shot in shots}
        self.shape = self.shots["shaped"]

    def pages(self) -> list[Page]:
        if not self.plane.hubs():
            return [self.start, self.angles, self.first_coordinates, self.compaction, self.result]
        caged = [self.cages, self.angles, self.first_coordinates, self.compaction]
        return [self.start, *caged, self.uncaging, self.polish, self.result]

    def start(self, choices: Choices) -> Step:
        faces = self.solution.faces
        if faces:
            text = f"The solver has chosen {counted(len(faces), 'face')}, and by {term('Lemma 1')} a drawing exists. "
            text += "Now we build one, in which only free edges are slanted."
        else:
            text = "No vertex has more than four edges, so this graph needs no cages, and nothing is slanted. "
            text += "What remains is the classic way to an orthogonal drawing."
        figure = Figure(self.board.scene("The graph and F", self.board.with_faces(faces, counts=True)))
        return Step("The faces are chosen", text, [figure], (*LEGEND, COUNT_KEYS[0]))

    def cages(self, choices: Choices) -> Step:
        hubs = listed(term(self.board.names[hub]) for hub in self.plane.hubs())
        text = (
            f"Each hub, here {hubs}, gets a {term('cage')}: a cycle with a port for each of its edges. "
            f"Up to four {term('spokes')} lead from the hub to ports, and every residual edge has one. "
            "Now no vertex has degree over four."
        )
        scene = self.board.scene(
            "The graph with cages", phases.caged_sketch(self.board, self.solution.faces, self.shape)
        )
        return Step("Put the hubs into cages", text, [Figure(scene)], CAGED, question=WITHOUT_SPOKE)

    def angles(self, choices: Choices) -> Step:
        plane, board = self.plane, self.board
        usual = max(range(plane.face_count), key=lambda f: (f != OUTER_FACE, any(self.bends_in(f)), f))
        face = number(choices, "face", plane.face_count, usual)
        corners, (convex, reflex) = plane.walks[face][0], self.bends_in(face)
        given = sum(self.shape.angles[dart] for dart in corners)
        needed = f"2·{len(corners)} {'+' if face == OUTER_FACE else '−'} 4"
        sums = [
            f"{given} in its corners",
            *[f"− {convex} lost to bends"] * (convex > 0),
            *[f"+ {reflex} gained by bends"] * (reflex > 0),
        ]
        text = (
            f"A {term('flow')} hands out right angles: each vertex has four for its faces. One that crosses an edge "
            f"is a bend, and costs. The marked face has {counted(len(corners), 'corner')} and needs {needed} = "
            f"{term(str(given - convex + reflex))}: {' '.join(sums)}. Click another face."
        )
        items = phases.angled_sketch(board, face, self.shape)
        figure = Figure(
            board.scene("The angles and bends", items), "Right angles per corner", board.face_targets("face")
        )
        shape = self._figure("shaped", face)
        return Step("Angles and bends", text, [figure, shape], phases.ANGLE_KEYS, question=AROUND_A_SQUARE)

    def bends_in(self, face: int) -> tuple[int, int]:
        """How many bends of the shape are convex in a face, and how many reflex."""
        turns = []
        for dart in self.plane.walks[face][0]:
            line = [complex(*point) for point in self.shape.routes[dart >> 1][:: -1 if dart & 1 else 1]]
            turns += [cross(a, b, c) for (a, b), (_, c) in pairwise(pairwise(line))]
        return sum(turn < 0 for turn in turns), sum(turn > 0 for turn in turns)

    def first_coordinates(self, choices: Choices) -> Step:
        bends = sum(self.shape.bends.values())
        text = (
            f"The cheapest flow fixes the {term('shape')}, here with {counted(bends, 'bend')}, but no length. "
            "Cutting every face into rectangles gives first coordinates, with a line of the grid for everything."
        )
        sketch = Figure(self.board.scene("The graph", self.board.with_faces(self.solution.faces)), "The graph")
        return Step("A shape gets coordinates", text, [sketch, self._figure("shaped")], self._legend())

    def compaction(self, choices: Choices) -> Step:
        text = (
            f"{term('Compaction')} pushes the drawing together, along one axis at a time, by another flow. "
            "Only vertices still need a whole unit between them. Every angle and every bend stays as it is."
        )
        return Step(
            "Compact", text, [self._figure("shaped"), self._figure("compacted", beside=self.shape)], self._legend()
        )

    def uncaging(self, choices: Choices) -> Step:
        spokeless = sum(len(self.plane.rotation[hub]) for hub in self.plane.hubs()) - len(self.shape.spokes)
        text = (
            f"The cages go. A port without a spoke joins its hub by a {term('slanted')} segment, in the room that the "
            f"cage kept clear. Only free edges have such ports, here {spokeless}."
        )
        return Step("Drop the cages", text, [self._figure("compacted"), self._figure("uncaged")], CAGED)

    def polish(self, choices: Choices) -> Step:
        before, after = (phases.bend_count(self.shots[phase]) for phase in ("uncaged", "polished"))
        text = (
            f"A free edge may run as it likes, so it {term('cuts its corners')} wherever nothing is in the way. "
            "Then the drawing is compacted again."
        )
        text += f" The bends drop from {before} to {after}." * (after < before)
        return Step("Polish", text, [self._figure("uncaged"), self._figure("polished")], LEGEND)

    def result(self, choices: Choices) -> Step:
        text = (
            "Last come the finishing touches, such as spacing the vertices of a path evenly. No residual edge was ever "
            f"slanted, so the drawing has {term(face_count(len(self.solution.faces)))}: just those of F."
        )
        sketch = Figure(self.board.scene("The graph", self.board.with_faces(self.solution.faces)), "The graph")
        return Step("The picture", text, [sketch, self._figure("finished")], LEGEND)

    def _legend(self) -> tuple[Key, ...]:
        return CAGED if self.plane.hubs() else ()

    def _figure(self, phase: Phase, marked: int | None = None, beside: Snapshot | None = None) -> Figure:
        shot = self.shots[phase]
        caption = f"{CAPTIONS[phase]}: {phases.size_of(shot)}, {counted(phases.bend_count(shot), 'bend')}"
        return Figure(phases.phase_scene(self.board, shot, caption, self.solution.faces, marked, beside), caption)
