"""Lesson 7: what the fewest faces cost, by drawing one graph under both goals and measuring both drawings."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from math import dist
from statistics import median

from nof_web import api
from nof_web.formats.write.scene import Disc, Item, Paint, PaintedPath, polygon
from nof_web.graph.model import Edge, Graph, Vertex
from nof_web.layout.geometry import Layout
from nof_web.layout.readable.score import stress
from nof_web.lessons.figures import palette
from nof_web.lessons.figures.board import layout_board, names_of
from nof_web.lessons.figures.figure import Choices, Figure, Target
from nof_web.lessons.figures.places import position
from nof_web.lessons.preparation import check_size
from nof_web.lessons.steps import Lesson, Page, Step, Table, counted, face_count, listed, number, question, term
from nof_web.monitor import Monitor
from nof_web.options import Goal, Options

MOST_EDGES = 80
SMALL = 260, 350  # two drawings of this size fit beside the table
LEGEND = (palette.face_key("face with a slanted side", palette.IN_F), palette.HUB_KEY)
BEND = Paint(fill=palette.PURPLE, stroke=palette.PURPLE)
WHAT_COUNTS = question(
    "A face has one slanted side already. What does a second one add to the count?",
    ("Nothing", "A face is counted once. So it pays to gather all slanted edges in a few faces."),
    ("One", "The count is of faces, and not of edges. This face is spoilt already."),
)
WHAT_IS_FREE = question(
    "What does a long detour with four right-angled bends add to the count?",
    ("Nothing", "Lemma 1 allows any bends and lengths. The count does not see them, but a reader does."),
    ("Two faces", "Its pieces are all horizontal or vertical, so both its faces stay orthogonal."),
)


class Measured:
    """A drawing with its measures. Of each, less is better."""

    def __init__(self, graph: Graph, goal: Goal, monitor: Monitor) -> None:
        self.goal = goal
        self.layout: Layout = api.draw(graph, Options(goal=goal, vertices="dots"), monitor).layout
        self.board, solution = layout_board(self.layout), self.layout.solution
        self.faces = solution.faces
        self.routes = [self.layout.route(edge) for edge in range(len(graph.edges))]
        self.bends = sum(len(route) - 2 for route in self.routes)
        lengths = [sum(dist(a, b) for a, b in pairwise(route)) for route in self.routes]
        self.stretch = [length / median(lengths) for length in lengths]
        self.measures = {
            "non-orthogonal faces": len(self.faces),
            "bends": self.bends,
            "crossings": solution.embedded.crossings,
            "longest edge": round(max(self.stretch), 1),
            "stress": round(stress(self.layout.points[: len(graph.vertices)], graph.ends), 2),
        }

    def figure(self, about: str, under: Iterable[Item] = (), over: Iterable[Item] = ()) -> Figure:
        board, caption = self.board, f"The goal {self.goal}: {about}"
        return Figure(board.scene(caption, under, board.edges(), over, board.vertices()), caption)

    def with_faces(self) -> Figure:
        return self.figure(counted(len(self.faces), "face"), self.board.faces(self.faces))

    def small(self) -> Figure:
        board = layout_board(self.layout, SMALL)
        return Figure(board.scene(self.goal, board.faces(self.faces), board.edges(), board.vertices()), self.goal)

    def with_edge(self, marked: int, names: list[str]) -> Figure:
        """With all bends and one edge marked. A click marks another."""
        lines = [[self.board.placed(point) for point in route] for route in self.routes]
        bends = [Disc(position(point), 4.5, BEND, "bend") for line in lines for point in line[1:-1]]
        shown = self.figure(counted(self.bends, "bend"), [self.board.stroke([lines[marked]], palette.GLOW)], bends)
        targets = [
            Target(_band(line), f"Edge {name}", {"edge": str(edge)})
            for edge, (line, name) in enumerate(zip(lines, names))
        ]
        return Figure(shown.scene, shown.caption, targets)


class PriceLesson(Lesson):
    def __init__(self, graph: Graph, monitor: Monitor) -> None:
        super().__init__(graph, monitor)
        check_size(graph, MOST_EDGES)
        if graph.groups or graph.flow:
            self.notes.append("The lesson leaves out groups and the direction of arrows, and compares plain networks.")
        names = names_of(graph)
        self._edge_names = [f"{names[u]}–{names[v]}" for u, v in graph.ends]
        vertices = [
            Vertex(i, name * bool(v.text), v.position) for i, (v, name) in enumerate(zip(graph.vertices, names))
        ]
        plain = Graph(vertices, [Edge(e.source, e.target, bends=e.bends) for e in graph.edges], rotation=graph.rotation)
        self.fewest, self.readable = Measured(plain, "fewest", monitor), Measured(plain, "readable", monitor)

    def summary(self) -> str:
        return f"{super().summary()} · {face_count(len(self.fewest.faces))}"

    def pages(self) -> list[Page]:
        return [self.fewest_faces, self.both_goals, self.detours, self.bill]

    def fewest_faces(self, choices: Choices) -> Step:
        solution = self.fewest.layout.solution
        scope = "in this embedding" if solution.embedded.kept else "in any embedding"
        scope = "with these crossings" if solution.embedded.crossings else scope
        proof = "no drawing has fewer" if solution.proved else f"at least {solution.lower_bound} are needed"
        text = (
            f"The paper counts just one thing. This drawing has {term(face_count(len(solution.faces)))}, and {scope} "
            f"{proof}. {term('Lemma 1')} promises a drawing for the chosen faces, but not that it is easy to read."
        )
        return Step("The fewest faces", text, [self.fewest.with_faces()], LEGEND, question=WHAT_COUNTS)

    def both_goals(self, choices: Choices) -> Step:
        more = len(self.readable.faces) - len(self.fewest.faces)
        text = f"The goal {term('readable')} keeps neighbours close, and slants an edge wherever that helps. "
        if more > 0:
            text += f"Here it gives up {term(counted(more, 'more face'))} for that."
        elif more == 0:
            text += "Here that takes no further face."
        else:
            text += "Here it even has fewer faces: the bound was for the embedding and the crossings on the left."
        figures = [self.fewest.with_faces(), self.readable.with_faces()]
        return Step("The same graph, for a reader", text, figures, LEGEND, question=WHAT_IS_FREE)

    def detours(self, choices: Choices) -> Step:
        both, edges = (self.fewest, self.readable), range(len(self._edge_names))
        usual = max(edges, key=lambda e: self.fewest.stretch[e] - self.readable.stretch[e])
        edge = number(choices, "edge", len(edges), usual)
        left, right = (f"{counted(len(d.routes[edge]) - 2, 'bend')} and length {d.stretch[edge]:.1f}" for d in both)
        text = (
            f"To keep a face orthogonal, an edge may have to go round. The edge {term(self._edge_names[edge])} has "
            f"{left} on the left, and {right} on the right, where the median edge has length 1. Click another edge."
        )
        legend = palette.disc_key("bend", BEND), palette.line_key("this edge", palette.GLOW, palette.EDGE)
        return Step("Follow an edge", text, [drawing.with_edge(edge, self._edge_names) for drawing in both], legend)

    def bill(self, choices: Choices) -> Step:
        left, right = self.fewest.measures, self.readable.measures
        text = f"{term('Stress')} is 0 if distances in the picture are proportional to those in the graph. "
        for goal, own, other in ("fewest", left, right), ("readable", right, left):
            if wins := [name for name in own if own[name] < other[name]]:
                text += f"The goal {goal} wins on {term(listed(wins))}. "
        if left == right:
            text += "On this graph both goals measure the same, so the fewest faces come at no price."
        else:
            text += "Choose fewest where the count matters, and readable where people must follow the edges."
        rows = [[name, f"{left[name]:g}", f"{right[name]:g}"] for name in left]
        table = Table("Less is better", ["measure", "fewest", "readable"], rows)
        return Step("The price", text, [self.fewest.small(), self.readable.small()], LEGEND, [table])


def _band(line: list[complex]) -> PaintedPath:
    """The place along an edge in which a click chooses it."""
    pieces = [(a, b, 7j * (b - a) / abs(b - a)) for a, b in pairwise(line)]
    return polygon(
        [[position(at) for at in (a + side, b + side, b - side, a - side)] for a, b, side in pieces], Paint()
    )
