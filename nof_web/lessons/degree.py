"""Lesson 1: why degree five forces a slanted edge, and how Lemma 1 turns drawing into choosing faces."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from nof_web.formats.write.scene import Disc, Item, Paint, Scene, Text, polyline
from nof_web.graph.model import Graph
from nof_web.graph.plane import OUTER_FACE, PORTS
from nof_web.layout.pipeline import lay_out
from nof_web.lessons.figures import palette
from nof_web.lessons.figures.board import COUNT_KEYS, layout_board, plate
from nof_web.lessons.figures.figure import FONT, Choices, Figure
from nof_web.lessons.figures.places import position
from nof_web.lessons.preparation import KEEP, PlaneLesson, fewest
from nof_web.lessons.steps import Page, Step, counted, face_count, how_many, listed, members, question, term
from nof_web.monitor import Monitor

MOST_ROUNDS = 8  # steps in which faces are added
RAY = 120
LEGEND = (palette.F_KEY, *palette.EDGE_KEYS, *COUNT_KEYS)
IS_FOUR_ENOUGH = question(
    "Is there now a drawing in which all faces outside F are orthogonal?",
    ("Always", "A plane graph of degree at most four always has an orthogonal drawing, as an edge may bend."),
    ("Only with luck", "An edge may bend as often as it likes. What could still stop the residual edges?"),
)
FIFTH_EDGE = how_many(
    "A vertex gets a fifth edge, which lies between two faces. How many faces does slanting it spoil?",
    2,
    "A slanted edge is a side of both its faces.",
    (1, 5),
    "Which faces have that edge as a side?",
)


class DegreeLesson(PlaneLesson):
    def __init__(self, graph: Graph, monitor: Monitor) -> None:
        super().__init__(graph, monitor)
        layout = lay_out(self.solution, KEEP, monitor)
        self.solution, self.drawing = layout.solution, layout_board(layout)
        self.hub = max(range(self.plane.vertex_count), key=lambda v: len(self.plane.rotation[v]))
        # Hub by hub, and a free edge at a time.
        darts = [d for v in (self.hub, *self.plane.hubs()) for d in self.plane.rotation[v]]
        self.free_darts = [d for d in darts if self.plane.is_free(d >> 1, self.solution.faces)]
        self.order = list(dict.fromkeys(self.plane.face[side] for d in self.free_darts for side in (d, d ^ 1)))

    def pages(self) -> list[Page]:
        if not self.order:
            return [self.ports, self.no_hub, self.your_turn]
        rounds = min(MOST_ROUNDS, len(self.order))
        sizes = [len(self.order) * i // rounds for i in range(rounds + 1)]
        adding = [partial(self.adding, before, after) for before, after in pairwise(sizes)]
        return [self.ports, self.two_faces, self.residual, *adding, self.lemma, self.result, self.your_turn]

    def ports(self, choices: Choices) -> Step:
        board, name, degree = self.board, self.board.names[self.hub], len(self.plane.rotation[self.hub])
        text = f"A horizontal or vertical edge leaves its vertex by one of four {term('ports')}. "
        if degree > PORTS:
            text += f"Vertex {term(name)} has {degree} edges, so at least {degree - PORTS} must leave it slanted. "
            text += f"A vertex with more than four edges is a {term('hub')}."
        else:
            text += f"No vertex here has more than {counted(degree, 'edge')}, so the ports are enough."
        graph = board.scene("The graph", board.edges(), board.ringed([self.hub]), board.vertices())
        close_up = Scene((-180, -180, 180, 180), list(self._close_up()), f"The edges that leave {name}")
        figures = [Figure(graph, "The graph"), Figure(close_up, f"Vertex {name} in the finished drawing")]
        legend = (
            palette.HUB_KEY,
            palette.line_key("at a port", palette.EDGE),
            palette.line_key("slanted", palette.FREE_EDGE),
        )
        return Step("A vertex has four ports", text, figures, legend)

    def _close_up(self) -> Iterator[Item]:
        names, paint = self.board.names, palette.HUB if self.order else palette.VERTEX
        for port in (1, 1j, -1, -1j):
            yield polyline([[(0, 0), position(RAY * port)]], Paint(stroke=palette.MIST, width=22))
        for dart in self.plane.rotation[self.hub]:
            start, end = self.drawing.dart_line(dart)[:2]
            way = (end - start) / abs(end - start)
            yield polyline([[(0, 0), position(RAY * way)]], palette.FREE_EDGE if way.real * way.imag else palette.EDGE)
            if len(self.plane.rotation[self.hub]) <= 16:
                yield Text(names[self.plane.origin[dart ^ 1]], position((RAY + 26) * way), FONT, palette.MUTED)
        yield Disc((0, 0), 20, paint)
        if len(names[self.hub]) > 2:
            yield plate(0j, names[self.hub], FONT, paint)
        yield Text(names[self.hub], (0, 0), FONT, palette.text_on(paint))

    def two_faces(self, choices: Choices) -> Step:
        board, dart = self.board, self.free_darts[0]
        faces = {self.plane.face[dart], self.plane.face[dart ^ 1]}
        spoilt = "the faces on both its sides" if len(faces) == 2 else "the one face that lies on both its sides"
        text = (
            f"A face is {term('orthogonal')} if all its sides are horizontal or vertical. Slanting the edge "
            f"{term(board.edge_name(dart >> 1))} spoils {spoilt}. "
            "We want to spoil as few faces as we can, the outer one included."
        )
        scene = board.scene("One slanted edge and its faces", board.with_faces(faces))
        legend = palette.face_key("not orthogonal", palette.IN_F), palette.line_key("may be slanted", palette.FREE_EDGE)
        return Step("A slanted edge spoils its faces", text, [Figure(scene)], legend)

    def residual(self, choices: Choices) -> Step:
        text = (
            f"So choose the set F of faces to give up. An edge with F on both sides is {term('free')} to slant. "
            f"Every other edge is {term('residual')} and needs a port, so a vertex can have at most four. "
            "At first F is empty, and all edges are residual."
        )
        degree = len(self.plane.rotation[self.hub])
        asked = how_many(
            f"Vertex {self.board.names[self.hub]} has degree {degree}. How many of its edge ends must be free?",
            degree - PORTS,
            f"Four can have a port, which leaves {degree} − 4. The next steps choose faces that free them.",
            (degree - PORTS + 1, PORTS, degree),
            "Count how many find no port.",
        )
        return Step("Free and residual edges", text, [self._counts(frozenset())], LEGEND, question=asked)

    def adding(self, before: int, after: int, choices: Choices) -> Step:
        board, old, new = self.board, frozenset(self.order[:before]), frozenset(self.order[:after])
        freed = sorted(board.free_edges(new) - board.free_edges(old))
        overloaded = [term(board.names[v]) for v in self.plane.overloaded(new)]
        added = (
            "the outer face" if new - old == {OUTER_FACE} else counted(after - before, "more face" if old else "face")
        )
        if freed:
            names = listed(term(board.edge_name(edge)) for edge in freed)
            text = f"Adding {added} frees {names}. A free edge lowers the count at both its ends. "
        else:
            text = f"Adding {added} frees no edge yet: an edge needs F on both its sides. "
        text += (
            f"Still over four: {listed(overloaded)}."
            if overloaded
            else "Now no vertex has more than four residual edges."
        )
        figure = Figure(board.scene(text, board.with_faces(new, True, board.edges(freed, palette.GLOW))))
        asked = IS_FOUR_ENOUGH if after == len(self.order) else None
        return Step(f"F has {counted(after, 'face')}", text, [figure], LEGEND, question=asked)

    def lemma(self, choices: Choices) -> Step:
        drawing, faces = self.drawing, self.solution.faces
        residual = set(range(self.plane.edge_count)) - drawing.free_edges(faces)
        text = (
            f"{term('Lemma 1.')} A drawing with all faces outside F orthogonal exists exactly if no vertex has "
            "more than four residual edges. For then the residual edges alone can be drawn orthogonally."
        )
        scene = drawing.scene("The residual edges, drawn", drawing.edges(residual), drawing.vertices())
        return Step(
            "Four is also enough", text, [self._counts(faces), Figure(scene, "Only the residual edges")], LEGEND
        )

    def result(self, choices: Choices) -> Step:
        faces = self.solution.faces
        text = (
            "The free edges go back in, and however they run, they touch only faces of F. The drawing has "
            f"{term(face_count(len(faces)))}, and in this embedding {fewest(self.solution)}."
        )
        figure = Figure(self.drawing.scene("The drawing", self.drawing.with_faces(faces)), "The drawing")
        return Step("Put the free edges back", text, [self._counts(faces), figure], LEGEND)

    def no_hub(self, choices: Choices) -> Step:
        text = (
            f"Without a vertex of degree five or more, a {term('hub')}, every edge finds a port, and all faces are "
            "orthogonal: Lemma 1 with an empty F. Give a vertex a fifth edge to see what goes wrong."
        )
        figure = Figure(self.drawing.scene("The drawing", self.drawing.with_faces(())), "The drawing")
        return Step("Nothing has to be slanted", text, [self._counts(frozenset()), figure], question=FIFTH_EDGE)

    def your_turn(self, choices: Choices) -> Step:
        faces = members(choices, "faces", self.plane.face_count)
        overloaded = [term(self.board.names[v]) for v in self.plane.overloaded(faces)]
        state = f"Over four: {listed(overloaded)}." if overloaded else "By Lemma 1, it can be drawn."
        text = f"Click faces to put them into F or take them out. F has {counted(len(faces), 'face')}. {state}"
        figure = Figure(self._counts(faces).scene, targets=self.board.face_targets("faces", faces))
        return Step("Try another set", text, [figure], LEGEND, buttons={"Clear": {"faces": ""}})

    def _counts(self, faces: frozenset[int]) -> Figure:
        title = f"The graph with {counted(len(faces), 'face')} in F"
        return Figure(self.board.scene(title, self.board.with_faces(faces, counts=True)), title)
