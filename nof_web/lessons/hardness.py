"""Lesson 6: the reduction from vertex cover, stage by stage, and the solver's answer read back as a cover."""

from __future__ import annotations

from cmath import phase, rect
from collections.abc import Collection, Iterable, Mapping
from math import tau

from nof_web.examples.convex import is_subdivided_polyhedron
from nof_web.examples.hardness import reduce_vertex_cover
from nof_web.formats.write.scene import Disc, Item, Paint, PaintedPath, Scene, Text, polygon, polyline
from nof_web.graph.embedded import Embedded
from nof_web.graph.embedding.positions import embed_sketch
from nof_web.graph.model import Graph
from nof_web.layout.boxes import grown
from nof_web.lessons.figures import palette
from nof_web.lessons.figures.board import Board, names_of, routes_of, sketch_board, tag
from nof_web.lessons.figures.figure import FONT, Choices, Figure, Key, Target
from nof_web.lessons.figures.places import position
from nof_web.lessons.preparation import KEEP, check_size
from nof_web.lessons.steps import (
    Lesson,
    Page,
    Step,
    UnsuitableError,
    counted,
    face_count,
    how_many,
    listed,
    members,
    number,
    term,
)
from nof_web.monitor import Monitor
from nof_web.solve.fixed import solve_fixed

MOST_EDGES = 30  # of H; G has six vertices for each
SOURCE_SIZE, SIZE = (190, 190), (480, 350)
CLOSE_UP = 95  # the length of an edge there
GHOST = Paint(stroke=palette.MUTED, width=1.6, dash=(2, 6))
DUAL = Paint(stroke=palette.BLUE, width=4.4)
DUAL_VERTEX = Paint(fill=palette.BLUE, stroke=palette.BLUE)
UNCOVERED = Paint(stroke=palette.RED, width=3.4, dash=(7, 7))
OWN_FACE = Paint(fill=palette.PALE_GREEN)
SHARED_FACE = Paint(fill=palette.PALE_BLUE)
COVER_KEY = palette.disc_key("in the cover", palette.MARKED_VERTEX)
GHOST_KEY, CENTRE_KEY = palette.line_key("H", GHOST), palette.disc_key("centre", palette.HUB)
AT_A_CENTRE = how_many(
    "How many of the five faces at a centre must be in F?",
    2,
    "One edge must be free, and that takes the faces on both its sides.",
    (1, 3, 5),
    "How many edges must be free, and what frees an edge?",
)
FACES_OF_G = how_many(
    "Another H has 20 edges and a smallest cover of 7. How many faces does its G need?",
    20 + 7,
    "A triangle for each edge, and a face for each vertex of the cover.",
    (7, 20, 40),
    "Each centre needs a triangle of its own. Its second face can be shared.",
)


class HardnessLesson(Lesson):
    def __init__(self, graph: Graph, monitor: Monitor) -> None:
        super().__init__(graph, monitor)
        check_size(graph, MOST_EDGES)
        if not is_subdivided_polyhedron(len(graph.vertices), graph.ends):
            raise UnsuitableError(
                "The reduction starts from a 3-connected planar graph, such as a wheel or a cube, whose edges may be "
                "subdivided. This graph is not of that kind."
            )
        self.reduction = reduction = reduce_vertex_cover(graph)
        self.solution = solve_fixed(reduction.embedded, KEEP, monitor)
        self.cover = reduction.cover(self.solution.faces)
        self.source = sketch_board(embed_sketch(reduction.source, 0), size=SOURCE_SIZE)
        self.gadgets = self._board(reduction.graph, reduction.embedded)

    def summary(self) -> str:
        return f"H has {super().summary()} · G has {face_count(len(self.solution.faces))}"

    def pages(self) -> list[Page]:
        return [
            self.problem,
            self.dual,
            self.cubic,
            self.all_gadgets,
            self.gadget,
            self.forth,
            self.back,
            self.your_turn,
        ]

    def problem(self, choices: Choices) -> Step:
        text = (
            f"A {term('vertex cover')} has an end of every edge. Finding a smallest one is NP-hard, even for "
            "subdivided 3-connected planar graphs. We turn such an H into a graph G whose best faces give a cover away."
        )
        board, caption = sketch_board(embed_sketch(self.reduction.source, 0)), f"H with a cover of {len(self.cover)}"
        scene = board.scene(caption, board.edges(), _with_cover(board, self.cover))
        return Step("Start from a hard problem", text, [Figure(scene, caption)], [COVER_KEY])

    def dual(self, choices: Choices) -> Step:
        board = self._board(self.reduction.dual)
        text = (
            f"The {term('dual')} has a vertex in each face of H, and an edge across each edge of H. "
            "So every vertex of H now lies in a face of its own."
        )
        items = *self._ghost(board), *board.edges(None, DUAL), *board.vertices(others=DUAL_VERTEX)
        figures = [self._source(()), Figure(board.scene("The dual", items), "The dual of H")]
        return Step("Take the dual", text, figures, [GHOST_KEY, palette.line_key("dual edge", DUAL)])

    def cubic(self, choices: Choices) -> Step:
        board, crossing = self._board(self.reduction.cubic), len(self.reduction.source.edges)
        text = (
            f"Blow up each dual vertex to a {term('cycle')}. Now all degrees are three, so nothing has to be slanted "
            "yet, and each vertex of H still has its face."
        )
        lines = *board.edges(range(crossing), DUAL), *board.edges(range(crossing, board.plane.edge_count))
        scene = board.scene("The cubic graph", self._ghost(board), lines, board.vertices())
        legend = GHOST_KEY, palette.line_key("dual edge", DUAL), palette.line_key("cycle", palette.EDGE)
        return Step("Make it cubic", text, [self._source(()), Figure(scene, "G′")], legend)

    def all_gadgets(self, choices: Choices) -> Step:
        text = (
            f"Where a dual edge crosses H, put a {term('centre')}, and tie it to the cycles by three more edges. "
            f"These {len(self.reduction.centres)} centres have degree five, and are the only hubs of G."
        )
        figures = [self._source(()), self._target(())]
        return Step("A gadget for every edge", text, figures, [CENTRE_KEY], question=AT_A_CENTRE)

    def gadget(self, choices: Choices) -> Step:
        reduction, board, source = self.reduction, self.gadgets, self.source
        rooms = [min(abs(board.ray(dart)) for dart in board.plane.rotation[centre]) for centre in reduction.centres]
        edge = number(choices, "edge", len(rooms), rooms.index(max(rooms)))
        centre, names = reduction.centres[edge], {reduction.faces[v]: source.names[v] for v in source.plane.ends(edge)}
        own = {board.plane.face[dart] for dart in board.plane.rotation[centre]}.difference(names)
        text = (
            f"A centre needs one free edge, so two neighbouring faces. One is always a {term('triangle')} that helps "
            f"no other centre. The second may as well be the face of {' or '.join(map(term, names.values()))}, "
            "which helps all edges at that vertex. Click another edge of H."
        )
        under = [*board.faces(names, SHARED_FACE), *board.faces(own, OWN_FACE), *board.ringed([centre])]
        targets = [
            Target(_strip(line), f"Edge {source.edge_name(e)}", {"edge": str(e)}) for e, line in enumerate(source.lines)
        ]
        scene = source.scene("H", source.edges([edge], palette.GLOW), source.edges(), _with_cover(source, ()))
        figures = [Figure(scene, "H", targets), self._target((), under), self._close_up(centre, names)]
        legend = (
            palette.face_key("triangle", OWN_FACE),
            palette.face_key("face of a vertex of H", SHARED_FACE),
            CENTRE_KEY,
        )
        return Step(f"The gadget of {source.edge_name(edge)}", text, figures, legend, question=FACES_OF_G)

    def _close_up(self, centre: int, names: Mapping[int, str]) -> Figure:
        """The faces around a centre, spread evenly. Those with `names` stand for vertices of H."""
        board, darts = self.gadgets, self.gadgets.plane.rotation[centre]
        turn = phase(sum(board.ray(dart) * rect(1, -tau * i / len(darts)) for i, dart in enumerate(darts)))
        ends = [rect(CLOSE_UP, turn + tau * i / len(darts)) for i in range(len(darts))]
        faces, lines = list[Item](), [[(0.0, 0.0), position(end)] for end in ends]
        for dart, before, end in zip(darts, [ends[-1], *ends], ends):
            if (face := board.plane.face[dart]) in names:
                corners = 0j, before, 0.8 * (before + end), end
                faces.append(polygon([list(map(position, corners))], SHARED_FACE))
                faces.append(Text(names[face], position(0.42 * (before + end)), FONT, palette.INK))
            else:
                faces.append(polygon([[(0, 0), position(before), position(end)]], OWN_FACE))
                lines.append([position(before), position(end)])
        discs = [Disc((0, 0), 11, palette.HUB), *(Disc(position(end), 7, palette.VERTEX) for end in ends)]
        bounds = grown((0, 0, 0, 0), 1.35 * CLOSE_UP)
        return Figure(Scene(bounds, [*faces, polyline(lines, palette.EDGE), *discs], "One gadget"), "Close up")

    def forth(self, choices: Choices) -> Step:
        faces, edges = self.reduction.witness(self.cover), len(self.source.lines)
        text = (
            "Given a cover, choose the faces of its vertices. Every centre touches one, and a triangle beside it "
            f"frees an edge. That makes {len(self.cover)} + {edges} = {term(counted(len(faces), 'face'))}."
        )
        return Step("From a cover to faces", text, [self._source(self.cover), self._target(faces)], self._legend())

    def back(self, choices: Choices) -> Step:
        faces, edges = self.solution.faces, len(self.source.lines)
        best = "the fewest there can be" if self.solution.proved else "the fewest that it found"
        text = (
            f"Knowing nothing of H, the solver needs {len(faces)} faces for G, {best}. Less a triangle for each of "
            f"the {edges} edges, they give a cover of {term(str(len(self.cover)))}. "
            f"A fast way to the best faces would solve vertex cover, so the problem is NP-hard: {term('Theorem 5')}."
        )
        return Step("From faces to a cover", text, [self._source(self.cover), self._target(faces)], self._legend())

    def your_turn(self, choices: Choices) -> Step:
        source = self.source
        cover = members(choices, "cover", len(source.points))
        missed = [e for e in range(len(source.lines)) if cover.isdisjoint(source.plane.ends(e))]
        text = f"Click vertices of H. You have {len(cover)}. "
        if missed:
            faces = frozenset(self.reduction.faces[v] for v in cover)
            text += f"Not covered yet: {listed(map(source.edge_name, missed))}. In G, no face of yours is at "
            text += "its centre." if len(missed) == 1 else "their centres."
        else:
            faces = self.reduction.witness(cover)
            verdict = (
                "The solver does no better."
                if len(cover) <= len(self.cover)
                else f"It can be done with {len(self.cover)}."
            )
            text += f"They cover H, and give G {term(counted(len(faces), 'face'))}. {verdict}"
        targets = [
            Target(
                Disc(position(point), 1.6 * source.radius, Paint()).as_path(),
                f"Vertex {name}",
                {"cover": str(v)},
                v in cover,
            )
            for v, (point, name) in enumerate(zip(source.points, source.names))
        ]
        lines = *source.edges(set(range(len(source.lines))) - set(missed)), *source.edges(missed, UNCOVERED)
        figure = Figure(source.scene("H and your vertices", lines, _with_cover(self.source, cover)), "H", targets)
        ringed = self.gadgets.ringed([self.reduction.centres[e] for e in missed], Paint(stroke=palette.RED, width=2.4))
        legend = *self._legend(), palette.line_key("not covered", UNCOVERED)
        return Step("Try your own cover", text, [figure, self._target(faces, ringed)], legend, buttons={"Clear": {}})

    def _legend(self) -> tuple[Key, ...]:
        return COVER_KEY, palette.F_KEY, palette.EDGE_KEYS[1], CENTRE_KEY

    def _board(self, graph: Graph, embedded: Embedded | None = None) -> Board:
        return Board(
            (embedded or embed_sketch(graph, 0)).plane, names_of(graph), *routes_of(graph), size=SIZE, named=False
        )

    def _source(self, cover: Collection[int]) -> Figure:
        caption = f"H with a cover of {len(cover)}" if cover else "H"
        return Figure(self.source.scene(caption, self.source.edges(), _with_cover(self.source, cover)), caption)

    def _ghost(self, board: Board) -> list[Item]:
        """H under another stage."""
        lines = [[board.placed(point) for point in line] for line in routes_of(self.reduction.source)[1]]
        return [board.stroke(lines, GHOST), *self._names(board)]

    def _names(self, board: Board) -> list[Item]:
        """The vertices of H, each in its face."""
        places = map(board.placed, routes_of(self.reduction.source)[0])
        return [
            item
            for at, name in zip(places, self.source.names)
            for item in tag(at, name, FONT, Paint(palette.PAPER, opacity=0.9))
        ]

    def _target(self, faces: Collection[int], under: Iterable[Item] = ()) -> Figure:
        board, caption = self.gadgets, f"G with {counted(len(faces), 'face')}" if faces else "G"
        return Figure(board.scene(caption, board.with_faces(faces, under=under), self._names(board)), caption)


def _with_cover(board: Board, cover: Collection[int]) -> Iterable[Item]:
    return board.vertices(dict.fromkeys(cover, palette.MARKED_VERTEX), palette.VERTEX)


def _strip(line: list[complex]) -> PaintedPath:
    """The place around a straight edge in which a click chooses it."""
    start, end = line
    middle, side = (start + end) / 2, 0.16j * (end - start)
    return polygon([[position(corner) for corner in (start, middle + side, end, middle - side)]], Paint())
