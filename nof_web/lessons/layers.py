"""Lesson 4: outer layers, and the two algorithms that rest on them: the test for h, and the PTAS."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial

from nof_web.errors import TooWideError
from nof_web.formats.write.scene import Item, Paint
from nof_web.graph.layers import connected, outer_layers
from nof_web.graph.model import Graph
from nof_web.lessons.figures import palette
from nof_web.lessons.figures.figure import Choices, Figure, Target
from nof_web.lessons.figures.strata import Strata
from nof_web.lessons.preparation import KEEP, PlaneLesson, fewest
from nof_web.lessons.steps import Page, Slider, Step, counted, question, slider, term
from nof_web.monitor import Monitor
from nof_web.solve.decision import decide, reduction
from nof_web.solve.decompositions.spherecut import bfs_decomposition
from nof_web.solve.problem import Problem
from nof_web.solve.ptas import Slab, approximate, shifts

EPSILONS = {"1": 1, "1/2": 1 / 2, "1/3": 1 / 3, "1/4": 1 / 4}
OPTIONS = replace(KEEP, max_states=200_000)  # tables that are filled while a class waits
MOST_PEELINGS = 3  # steps; the slider reaches the other layers
ODD, EVEN = Paint(stroke=palette.BLUE, width=3.6), Paint(stroke=palette.INK, width=2)
OTHER_SLAB = Paint(fill=palette.PAPER, stroke=palette.MUTED, width=1.2)
BAND = Paint(fill=palette.PALE_BLUE)
CUT = Paint(stroke=palette.MUTED, width=1.4, dash=(2, 5))
LAYER_KEYS = palette.line_key("odd layer", ODD), palette.line_key("even layer", EVEN), palette.HUB_KEY
WHAT_WIDENS = question(
    "What lets the tables grow longer?",
    ("More layers", "A noose may have to cross each layer twice, and each vertex on it multiplies the rows."),
    ("Longer layers", "That gives more tables. But a noose still passes at most two vertices of each layer."),
)
DEEP_AND_CHEAP = question(
    "Can G′ have a hundred layers, and yet two faces be enough?",
    ("No", "Every layer of G′ is close to a hub, every hub needs a face, and a face touches only two layers."),
    ("Yes", "The graph could. But G′ has hubs all the way down, and each needs a face that touches it."),
)
ON_A_CUT = question(
    "In how many shifts can the same face lie on a cut?",
    ("One", "A face touches two layers, and each shift moves the cuts by two. So some shift has few such faces."),
    ("All of them", "A face touches only two layers. How far do the cuts move from shift to shift?"),
)


class LayersLesson(PlaneLesson):
    lasting = ("h", "epsilon", "shift")

    def __init__(self, graph: Graph, monitor: Monitor) -> None:
        super().__init__(graph, monitor)
        self.layer = outer_layers(self.plane)
        self.depth = max(self.layer)
        self.problem = Problem(self.plane)
        self.hubs = self.problem.hubs()
        self.reduced = reduction(self.problem, self.hubs)
        self._shifts: dict[str, list[list[Slab]]] = {}

    def pages(self) -> list[Page]:
        peeling = [partial(self.peel, layer) for layer in range(1, min(self.depth, MOST_PEELINGS) + 1)]
        if not self.hubs:
            return [*peeling, self.layers]
        ptas = [partial(self._if_narrow, page) for page in (self.slabs, self.one_slab, self.union, self.best_shift)]
        return [*peeling, self.layers, self.cut_down, self.test, *ptas]

    def _if_narrow(self, page: Page, choices: Choices) -> Step:
        try:
            return page(choices)
        except TooWideError:
            epsilon = self._epsilon(choices)
            text = f"With ε = {epsilon.value}, the tables of a slab are too large to fill here. They grow as 2^O(1/ε), "
            text += "and that is the price of a small error. Try a larger ε."
            return replace(
                self.layers(choices), title="These slabs are too deep", text=text, sliders=[epsilon], question=None
            )

    def peel(self, layer: int, choices: Choices) -> Step:
        board = self.board
        peeled = slider(choices, "layer", "Layer", [str(i + 1) for i in range(self.depth)], str(layer))
        layer = int(peeled.value)
        here, rest = self._within(range(layer, layer + 1)), self._within(range(layer, self.depth + 1))
        count = counted(self.layer.count(layer), "vertex", "vertices")
        if layer == 1:
            text = f"The vertices on the outer face form the first {term('outer layer')}. Here it has {count}."
        else:
            text = f"Peel off layer {layer - 1}. What now lies on the outer face is {term(f'layer {layer}')}: {count}."
        text += " That was the last one." * (layer == self.depth)
        paints = {v: palette.MARKED_VERTEX if i == layer else palette.FAINT_VERTEX for v, i in self._layers(layer)}
        lines = (
            *board.edges(None, palette.FAINT_EDGE),
            *board.edges(rest - here),
            *board.edges(here, palette.MARKED_EDGE),
        )
        figures = [Figure(board.scene(f"Layer {layer}", lines, board.vertices(paints))), self._sizes(layer)]
        legend = palette.line_key("this layer", palette.MARKED_EDGE), palette.line_key("peeled off", palette.FAINT_EDGE)
        return Step(f"Layer {layer}", text, figures, [*legend, palette.HUB_KEY], sliders=[peeled])

    def layers(self, choices: Choices) -> Step:
        width = bfs_decomposition(connected(self.plane)).width()
        text = (
            f"This graph has k = {self.depth}: it is {term(f'{self.depth}-outerplanar')}. A face touches at most two "
            f"layers, and by {term('Proposition 3')} the layers give nooses of at most 2k vertices, here {width}. "
            "Few layers mean small tables."
        )
        text += " Without a hub there is nothing to solve, so this lesson ends here." * (not self.hubs)
        scene = self.board.scene("The outer layers", self._layered(dict(enumerate(self.layer))), self.board.vertices())
        figures = [Figure(scene), self._sizes(self.depth + 1)]
        return Step("Few layers, narrow nooses", text, figures, LAYER_KEYS, question=WHAT_WIDENS)

    def cut_down(self, choices: Choices) -> Step:
        board, plane, dropped = self.board, self.plane, self.plane.vertex_count - len(self.reduced.part.vertices)
        text = (
            "Are h faces enough? Only a face at a hub is worth choosing, so keep just the vertices of such faces. "
            f"They induce {term('G′')}, which has {counted(self.reduced.depth, 'layer')}"
        )
        text += (
            f". That leaves out {counted(dropped, 'vertex', 'vertices')}." if dropped else ", and here is all of it."
        )
        at_hubs = {plane.face[dart] for hub in plane.hubs() for dart in plane.rotation[hub]}
        before = board.scene("The faces at hubs", board.faces(at_hubs, BAND), board.edges(), board.vertices())
        figures = [Figure(before, "The faces at hubs"), self._reduced(())]
        legend = palette.face_key("face at a hub", BAND), *LAYER_KEYS
        return Step("Cut the graph down to G′", text, figures, legend, question=DEEP_AND_CHEAP)

    def test(self, choices: Choices) -> Step:
        reduced, values = self.reduced, [str(h) for h in range(len(self.solution.faces) + 3)]
        chosen = slider(choices, "h", "h", values, str(max(0, reduced.bound - 1)))
        h, found = int(chosen.value), set[int]()
        text = (
            f"{term('Theorem 11')}: a face covers two layers, and since all of G′ is near a hub, no three layers in "
            f"a row stay uncovered. So a yes has at most 4h + 2 = {4 * h + 2} layers. G′ has {reduced.depth}"
        )
        try:
            answer, method = decide(self.problem, self.hubs, h, OPTIONS, self.monitor)
        except TooWideError:
            text += ", so the tables would have to decide, and they are too large to fill here."
        else:
            if method == "layers":
                text += f": {term('no')}, without a single table."
            elif len(answer.faces) <= h:
                found = set(answer.faces)
                text += f", so it is narrow enough to solve: {term('yes')}, with {counted(len(found), 'face')}."
            else:
                text += f", so it is narrow enough to solve: {term('no')}, it takes at least {answer.bound}."
        figures = [self._reduced(found), self._reach(h)]
        return Step(f"The test for h = {h}", text, figures, [*LAYER_KEYS, palette.F_KEY], sliders=[chosen])

    def slabs(self, choices: Choices) -> Step:
        sliders, slabs = self._chosen(choices)
        epsilon, board = sliders[0].value, self.board
        text = (
            f"For an error of ε = {epsilon}, the {term('PTAS')} cuts the layers into {term('slabs')} of "
            f"2⌈1/ε⌉ = {round(2 / EPSILONS[epsilon])}. "
        )
        if len(self.shifts(epsilon)[0]) == 1:
            text += "This graph is so shallow that one slab holds it all, and the answer will be exact."
        else:
            text += "Each is shallow, and so can be solved exactly. A shift moves all cuts by two layers."
        within = set().union(*(self._within(slab.layers) for slab in slabs))
        bands = [face for slab in slabs for face in self._faces_within(slab.layers)]
        cut = set(range(self.plane.edge_count)) - within
        items = *board.faces(bands, BAND), *board.edges(cut, CUT), *board.edges(within), *board.vertices()
        legend = palette.face_key("slab", BAND), palette.line_key("edge across a cut", CUT), palette.HUB_KEY
        figures = [Figure(board.scene("The slabs", items)), self._chart(sliders, solved=False)]
        return Step("Cut it into slabs", text, figures, legend, sliders=sliders)

    def one_slab(self, choices: Choices) -> Step:
        (sliders, slabs), board = self._chosen(choices), self.board
        busiest = max(range(len(slabs)), key=lambda i: len(slabs[i].faces))
        which = slider(choices, "slab", "Slab", [str(i + 1) for i in range(len(slabs))], str(busiest + 1))
        layers, part, faces = slabs[int(which.value) - 1]
        text = (
            "Take a slab with one more layer on either side, so that its faces are whole. Only the hubs of the slab "
            f"itself must get down to four. For that, the tables need {term(counted(len(faces), 'face'))}."
        )
        own, edges = self._within(layers), {edge for edge in part.edges if edge < self.plane.edge_count}
        faint = {v: palette.FAINT_VERTEX for v, layer in enumerate(self.layer) if layer not in layers}
        items = [
            *board.faces(self._faces_within(layers), BAND),
            *board.faces(faces),
            *board.edges(set(range(self.plane.edge_count)) - edges, Paint(stroke=palette.MIST, width=1.4)),
            *board.edges(edges - own - board.free_edges(faces), palette.FAINT_EDGE),
            *board.free_and_residual(faces, own | board.free_edges(faces)),
            *board.vertices(faint),
        ]
        figures = [Figure(board.scene("One slab and its faces", items)), self._chart([*sliders, which])]
        legend = palette.face_key("slab", BAND), palette.F_KEY, *palette.EDGE_KEYS, palette.HUB_KEY
        return Step(f"Solve slab {which.value} of {len(slabs)}", text, figures, legend, sliders=[*sliders, which])

    def union(self, choices: Choices) -> Step:
        (sliders, slabs), board = self._chosen(choices), self.board
        paid = Counter(face for slab in slabs for face in slab.faces)
        text = (
            f"Each hub lies in one slab, so together their faces serve the whole graph: "
            f"{term(counted(len(paid), 'face'))}. Each slab pays no more than an optimal set has in it, so only that "
            "set's faces on a cut can be paid for twice."
        )
        figures = [Figure(board.scene("The faces of all slabs", board.with_faces(paid))), self._chart(sliders)]
        legend = palette.F_KEY, *palette.EDGE_KEYS
        return Step("Put the slabs together", text, figures, legend, sliders=sliders, question=ON_A_CUT)

    def best_shift(self, choices: Choices) -> Step:
        epsilon = self._epsilon(choices)
        tried, best = self.shifts(epsilon.value), len(self.solution.faces)
        faces = approximate(
            self.problem, self.hubs, replace(OPTIONS, epsilon=EPSILONS[epsilon.value]), self.monitor
        ).faces
        winner = next(i for i, slabs in enumerate(tried) if faces <= _faces_of(slabs))
        spare = len(_faces_of(tried[winner])) - len(faces)
        text = "No face is on a cut in two shifts, so one shift pays at most 1 + ε times the optimum: "
        text += f"{term('Theorem 12')}. "
        text += f"Once it drops {counted(spare, 'face')} that no hub needs, shift" if spare else "Shift"
        text += f" {winner} wins with {term(counted(len(faces), 'face'))}. "
        text += f"The optimum is {best}." if self.solution.proved else f"For comparison, {fewest(self.solution)}."
        scene = self.board.scene("The answer of the PTAS", self.board.with_faces(faces))
        figures = [Figure(scene), replace(self._chart([epsilon, Slider("shift", "", (), str(winner))]), targets=())]
        return Step("Take the best shift", text, figures, [palette.F_KEY, *palette.EDGE_KEYS], sliders=[epsilon])

    def shifts(self, epsilon: str) -> list[list[Slab]]:
        if epsilon not in self._shifts:
            options = replace(OPTIONS, epsilon=EPSILONS[epsilon])
            self._shifts[epsilon] = list(shifts(self.problem, self.hubs, options, self.monitor))
        return self._shifts[epsilon]

    def _epsilon(self, choices: Choices) -> Slider:
        return slider(choices, "epsilon", "ε", list(EPSILONS), "1/2" if self.depth > 4 else "1")

    def _chosen(self, choices: Choices) -> tuple[list[Slider], list[Slab]]:
        """The sliders for ε and the shift, and the slabs that they give."""
        epsilon = self._epsilon(choices)
        tried = self.shifts(epsilon.value)
        shift = slider(choices, "shift", "Shift", [str(i) for i in range(len(tried))], "0")
        return [epsilon, shift], tried[int(shift.value)]

    def _layers(self, last: int) -> list[tuple[int, int]]:
        """The vertices up to this layer, each with its own."""
        return [(v, layer) for v, layer in enumerate(self.layer) if layer <= last]

    def _within(self, layers: range) -> set[int]:
        """The edges with both ends in these layers."""
        return {e for e in range(self.plane.edge_count) if all(self.layer[v] in layers for v in self.plane.ends(e))}

    def _faces_within(self, layers: range) -> list[int]:
        edges = self._within(layers)
        inner = enumerate(self.plane.walks[1:], 1)
        return [face for face, walks in inner if all(dart >> 1 in edges for walk in walks for dart in walk)]

    def _layered(self, layer: Mapping[int, int]) -> list[Item]:
        """The edges among these vertices, painted by their layers."""
        kinds: dict[Paint, list[int]] = {palette.FAINT_EDGE: [], EVEN: [], ODD: []}
        for edge in range(self.plane.edge_count):
            one, other = map(layer.get, self.plane.ends(edge))
            if one and other:
                kinds[palette.FAINT_EDGE if one != other else ODD if one % 2 else EVEN].append(edge)
        return [item for paint, edges in kinds.items() for item in self.board.edges(edges, paint)]

    def _reduced(self, faces: Collection[int]) -> Figure:
        board, layer = self.board, dict(zip(self.reduced.part.vertices, self.reduced.layers))
        scene = board.scene("G′ and its layers", board.faces(faces), self._layered(layer), board.vertices(only=layer))
        return Figure(scene, "G′ and its layers")

    def _sizes(self, last: int) -> Figure:
        strata, items = Strata(self.depth), list[Item]()
        for layer in range(1, min(last, self.depth) + 1):
            size = counted(self.layer.count(layer), "vertex", "vertices")
            items += strata.bar(
                0, range(layer, layer + 1), size, palette.MARKED_VERTEX if layer == last else OTHER_SLAB
            )
        return Figure(strata.scene("The sizes of the layers", items))

    def _reach(self, h: int) -> Figure:
        """h faces as far apart as they can be."""
        depth = self.reduced.depth
        strata, items = Strata(depth), list[Item]()
        for first in range(3, min(depth + 1, 4 * h), 4):
            items += strata.bar(
                0, range(first, min(first + 2, depth + 1)), "a face", Paint(palette.YELLOW, stroke=palette.GOLD)
            )
        if depth > 4 * h + 2:
            items += strata.bar(
                0, range(4 * h + 3, depth + 1), "out of reach", Paint(palette.PALE_RED, stroke=palette.RED, width=2)
            )
        caption = f"How deep {counted(h, 'face')} can reach"
        return Figure(strata.scene(caption, items), caption)

    def _chart(self, sliders: list[Slider], solved: bool = True) -> Figure:
        """A column of slabs for each shift. What the sliders have chosen stands out, and a click chooses."""
        value = {name: value for name, _, _, value in sliders}
        tried = self.shifts(value["epsilon"])
        strata, items, targets = Strata(self.depth, len(tried)), list[Item](), []
        for shift, slabs in enumerate(tried):
            is_chosen = str(shift) == value["shift"]
            total = f"{len(_faces_of(slabs))} in all" * solved
            items += strata.ends(shift, f"shift {shift}", total, palette.BLUE if is_chosen else palette.MUTED)
            for i, slab in enumerate(slabs, 1):
                paint = palette.CHOSEN_BAR if is_chosen and value.get("slab", str(i)) == str(i) else OTHER_SLAB
                items += strata.bar(
                    shift, slab.layers, counted(len(slab.faces), "face") if solved else f"slab {i}", paint
                )
                sets = {"shift": str(shift), "slab": str(i)}
                targets.append(Target(strata.area(shift, slab.layers, Paint()), f"Shift {shift}, slab {i}", sets))
        return Figure(strata.scene("The slabs of each shift", items), targets=targets)


def _faces_of(slabs: list[Slab]) -> set[int]:
    return {face for slab in slabs for face in slab.faces}
