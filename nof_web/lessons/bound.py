"""Lesson 8: why no drawing has fewer faces. Every number in it is confirmed by the checker of certificates."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from math import ceil

from nof_web.formats.document import Json
from nof_web.formats.write.drawing_json import to_json
from nof_web.formats.write.scene import Paint
from nof_web.graph.model import Graph
from nof_web.layout.pipeline import lay_out
from nof_web.lessons.figures import palette
from nof_web.lessons.figures.board import layout_board, tag
from nof_web.lessons.figures.figure import FONT, Choices, Figure
from nof_web.lessons.preparation import KEEP, PlaneLesson
from nof_web.lessons.steps import (
    Page,
    Step,
    Table,
    UnsuitableError,
    counted,
    face_count,
    number,
    question,
    slider,
    term,
)
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.proof import checker
from nof_web.proof.certify import certify
from nof_web.proof.witness import witness_certificate
from nof_web.solve.bounds.cost_sharing import maximal_patterns
from nof_web.solve.embeddings.block_cut import solve_blocks
from nof_web.solve.problem import hub_at

Shares = Mapping[int, Mapping[int, int]]  # per hub and face, in parts of a unit

UNITS = 1, 2, 4, 10, 100  # the solver's shares are rounded to the first of these that proves as much
MOST_WITNESSED = 6  # faces; each further one makes the check about five times as long
SHARE = Paint(fill=palette.PAPER, stroke=palette.PURPLE, width=1.4)
AT_HUB, SHARED = Paint(fill=palette.PALE_BLUE), Paint(fill=palette.PALE_ORANGE)
RING_KEY = palette.disc_key("this hub", palette.RING)
WHAT_A_DRAWING_SHOWS = question(
    "What does this drawing alone prove about the fewest faces?",
    ("At most so many", "It shows that so many are enough. That fewer are not takes an argument about all drawings."),
    ("At least so many", "A better drawing might exist, for all that this one shows."),
)
ADDING_UP = question(
    "Can we always add up what the hubs need alone?",
    ("No", "Two hubs can use the same face, and the sum would count it twice."),
    ("Yes", "Think of a face that touches two hubs. How often would it be counted?"),
)


class BoundLesson(PlaneLesson):
    most_edges = 60
    needs_one_component = True
    lasting = ("hub",)

    def __init__(self, graph: Graph, monitor: Monitor) -> None:
        super().__init__(graph, monitor)
        self.hubs = list(self.plane.hubs())
        if not self.hubs:
            raise UnsuitableError("No vertex of this graph has more than four edges, so there is no bound to prove.")
        layout = lay_out(self.solution, KEEP, monitor)
        self.solution, self.drawing = layout.solution, layout_board(layout)
        self.json = to_json(layout)
        self.certificate = certify(self.json, monitor)
        self._seen = checker.Plane(self.json, list(range(self.plane.edge_count)))
        self._ids = [str(node["id"]) for node in self.json["nodes"]]
        self._faces = {hub: self._faces_at(hub) for hub in self.hubs}
        self.alone = {hub: int(self.paid({hub: dict.fromkeys(self._faces[hub], 1)}, 1)) for hub in self.hubs}
        self.unit, self.shares = self._round_shares()

    def _faces_at(self, hub: int) -> list[int]:
        """Our numbers for the faces at a hub, in the order in which a certificate lists their shares."""
        ours = {}
        for dart in self.plane.rotation[hub]:
            points = self.json["edges"][dart >> 1]["points"][:: -1 if dart & 1 else 1]
            ours[self._seen.face[tuple(points[0]), tuple(points[1])]] = self.plane.face[dart]
        return [ours[face] for face in sorted(ours)]

    def paid(self, shares: Shares, unit: int) -> Fraction:
        """What these hubs pay at least, in faces, as the checker works it out."""
        listing = {self._ids[hub]: [own[face] for face in self._faces[hub]] for hub, own in shares.items()}
        budget = checker.Budget(checker.STEPS)
        return Fraction(checker.by_shares(self._seen, {"unit": unit, "shares": listing}, False, budget), unit)

    def cheapest(self, hub: int) -> set[int]:
        """The faces that a hub would put into F, to pay as little as it can."""
        around, own = hub_at(self.plane, hub), self.shares[hub]
        kept = max(maximal_patterns(around.shape), key=lambda places: sum(own[around.faces[i]] for i in places))
        return {face for i, face in enumerate(around.faces) if i not in kept}

    def _round_shares(self) -> tuple[int, Shares]:
        """The certificate's shares, in numbers that can be added up by hand."""
        whole = self.certificate["unit"]
        exact = {hub: dict(zip(self._faces[hub], self.certificate["shares"][self._ids[hub]])) for hub in self.hubs}
        for unit in UNITS:
            rounded = _rounded(exact, whole, unit)
            if ceil(self.paid(rounded, unit)) >= ceil(self.paid(exact, whole)):
                break
        return unit, rounded

    def pages(self) -> list[Page]:
        return [self.claim, self.one_hub, self.sharing, self.checking, self.witness]

    def claim(self, choices: Choices) -> Step:
        faces = self.solution.faces
        text = (
            f"This drawing has {term(face_count(len(faces)))}. By {term('Lemma 1')}, the faces F of "
            "any drawing leave each hub at most four residual edges. From that alone we get a "
            f"{term('lower bound')}, which can be checked without trusting the solver."
        )
        figures = [
            Figure(board.scene(caption, board.with_faces(faces)), caption)
            for board, caption in ((self.board, "The graph"), (self.drawing, "The drawing"))
        ]
        legend = palette.F_KEY, *palette.EDGE_KEYS, palette.HUB_KEY
        return Step("Why not fewer?", text, figures, legend, question=WHAT_A_DRAWING_SHOWS)

    def one_hub(self, choices: Choices) -> Step:
        board, row = self.board, self._row(choices)
        hub = self.hubs[row]
        count = len(self._faces[hub])
        text = (
            f"Look at {term(board.names[hub])} alone. A face that stays orthogonal makes its edges there residual, and "
            f"only four may be. So of its {counted(count, 'face')}, at most {count - self.alone[hub]} can stay "
            f"orthogonal, and {term(f'at least {self.alone[hub]}')} must be in F."
        )
        text += " Click another hub in the table." * (len(self.hubs) > 1)
        rows = [[board.names[v], str(len(self.plane.rotation[v])), str(self.alone[v])] for v in self.hubs]
        table = Table("Each hub alone", ["hub", "degree", "needs alone"], rows, row, "hub")
        legend = RING_KEY, palette.face_key("its own face", AT_HUB), palette.face_key("also at another hub", SHARED)
        faces, caption = set(self._faces[hub]), f"The faces at {board.names[hub]}"
        shared = faces & {face for other in self.hubs if other != hub for face in self._faces[other]}
        under = *board.faces(faces - shared, AT_HUB), *board.faces(shared, SHARED)
        figure = Figure(board.scene(caption, under, board.edges(), board.ringed([hub]), board.vertices()), caption)
        return Step("One hub at a time", text, [figure], legend, [table], question=ADDING_UP)

    def sharing(self, choices: Choices) -> Step:
        board, row = self.board, self._row(choices)
        hub, own = self.hubs[row], self.shares[self.hubs[row]]
        payments = {v: self.paid({v: self.shares[v]}, self.unit) for v in self.hubs}
        total = sum(payments.values(), Fraction())
        text = (
            f"Let each face cost 1, and split that into {term('shares')} among its hubs. A hub pays its shares of the "
            f"faces in F, so together they pay at most the size of F. However {term(board.names[hub])} chooses, it "
            f"pays {_decimal(payments[hub])} or more. All hubs pay at least {_decimal(total)}, so F has "
            f"{term('at least ' + counted(ceil(total), 'face'))}."
        )
        tags = [
            item
            for face, share in own.items()
            for item in tag(board.heart(face)[0], _decimal(Fraction(share, self.unit)), FONT, SHARE)
        ]
        rows = [[board.names[v], str(self.alone[v]), _decimal(paid)] for v, paid in payments.items()]
        table = Table(f"Together: {_decimal(total)}", ["hub", "needs alone", "pays at least"], rows, row, "hub")
        caption, cheapest = f"The shares of {board.names[hub]}", self.cheapest(hub)
        lines = *board.faces(cheapest), *board.free_and_residual(cheapest)
        figure = Figure(board.scene(caption, lines, board.ringed([hub]), board.vertices(), tags), caption)
        legend = RING_KEY, palette.face_key("its cheapest choice", palette.IN_F), *palette.EDGE_KEYS
        return Step("Share the cost of each face", text, [figure], legend, [table])

    def checking(self, choices: Choices) -> Step:
        bound, by_shares = self.certificate["bound"], ceil(self.paid(self.shares, self.unit))
        claimed = slider(choices, "claim", "Claim", [str(n) for n in range(bound + 3)], str(bound))
        text = f"The shares are a {term('certificate')}. "
        if bound > by_shares:
            text += f"They prove {by_shares}, so it also names groups of hubs whose choices are tried together. "
        text += "A short program finds the faces in the drawing, and does the sums again. "
        try:
            checker.check(self.json | {"certificate": self.certificate | {"bound": int(claimed.value)}})
        except checker.RefusedError as cause:
            text += f"It {term('refuses')} this certificate: {cause}."
        else:
            text += f"It {term('confirms')} that this embedding needs at least {claimed.value}. "
            is_tight = int(claimed.value) == len(self.solution.faces)
            text += "So the drawing is optimal. " * is_tight + "Try to claim more."
        board, caption = self.drawing, f"The drawing: {counted(len(self.solution.faces), 'face')}"
        figure = Figure(board.scene(caption, board.with_faces(self.solution.faces)), caption)
        return Step("Let a checker decide", text, [figure], [palette.F_KEY, *palette.EDGE_KEYS], sliders=[claimed])

    def witness(self, choices: Choices) -> Step:
        board = self.board
        bound, fields = self._witness
        edges = set(fields.get("edges", ()))
        text = (
            "Another embedding has other faces, and so other shares. But deleting an edge never raises the optimum. "
            f"So a subgraph can be a {term('witness')}: the checker tries all embeddings of the "
            f"{counted(len(edges), 'edge')} shown, and each needs {term('at least ' + counted(bound, 'face'))}."
        )
        if bound < self._at_best:
            text += f" The solver proves {self._at_best}, but a witness for that would take too long to check here."
        elif bound < len(self.solution.faces):
            text += f" That is less than {len(self.solution.faces)}. Lesson 5 looks for the embedding that does better."
        touched = {v for edge in edges for v in self.plane.ends(edge)}
        paints = {v: palette.FAINT_VERTEX for v in range(self.plane.vertex_count) if v not in touched}
        lines = *board.edges(None, palette.FAINT_EDGE), *board.edges(edges, palette.MARKED_EDGE)
        figure = Figure(board.scene("The witness", lines, board.vertices(paints)), "The witness")
        legend = palette.line_key("witness", palette.MARKED_EDGE), palette.line_key("deleted", palette.FAINT_EDGE)
        return Step("In every embedding", text, [figure], legend)

    @cached_property
    def _witness(self) -> tuple[int, Json]:
        return witness_certificate(self.plane, min(self._at_best, MOST_WITNESSED), 0, self.monitor)

    @cached_property
    def _at_best(self) -> int:
        """The solver's bound over all embeddings."""
        return solve_blocks(self.plane, None, Options(), self.monitor).bound

    def _row(self, choices: Choices) -> int:
        return number(choices, "hub", len(self.hubs), self.hubs.index(max(self.hubs, key=self.alone.__getitem__)))


def _rounded(shares: Shares, whole: int, unit: int) -> Shares:
    """From parts of `whole` to parts of `unit`. What rounding down leaves of a face goes to those who lost most."""
    rounded = {hub: {face: share * unit // whole for face, share in own.items()} for hub, own in shares.items()}
    for face in {face for own in shares.values() for face in own}:
        hubs = sorted((hub for hub in shares if face in shares[hub]), key=lambda v: -(shares[v][face] * unit % whole))
        for hub in hubs[: unit - sum(rounded[hub][face] for hub in hubs)]:
            rounded[hub][face] += 1
    return rounded


def _decimal(amount: Fraction) -> str:
    return f"{float(amount):g}"
