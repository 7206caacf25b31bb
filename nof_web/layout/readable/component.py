"""The most readable drawing of one connected graph: several candidates, of which the score takes the best.

- Positions from stress, annealed on the grid.
- For a planar graph also the drawing of the goal `fewest`, which is sure to have no crossing, and that one annealed.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import fsum, sqrt
from random import Random

from nof_web.graph.embedding.left_right import Ends, is_planar
from nof_web.graph.model import Edge, Graph, Vertex
from nof_web.layout.direct import counted_layout
from nof_web.layout.pipeline import lay_out
from nof_web.layout.readable.geometry import Geometry, simple_pairs, with_all_edges
from nof_web.layout.readable.score import score
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.place.component import draw_component
from nof_web.place.grid import weights as tuned
from nof_web.place.grid.anneal import Annealer
from nof_web.place.grid.board import Board
from nof_web.place.grid.pull import Pull
from nof_web.place.grid.start import board_near
from nof_web.place.sketch import upright
from nof_web.place.stress import springs_of
from nof_web.solve.dispatch import solve

C = dict(sweeps=40, work=20000, spacing=1.0, dens=0.5, plain=8, tries=2, roomy=1.3, tries2=1, k=1.4,grow=2,by=1.15,base=0.7,hub=0.0)


def draw_connected(n: int, ends: Ends, aspect: float, quick: bool, monitor: Monitor) -> Geometry:
    """A cell will be `aspect` times as wide as it is high once the vertices have their sizes."""
    pairs = simple_pairs(ends)
    if n <= 2:
        points = [(0, v) if aspect > 2 else (v, 0) for v in range(n)]
        return with_all_edges(Geometry(points, [points] * (n - 1)), ends, [], monitor)
    search = _Search(n, ends, pairs, aspect, quick, monitor, is_planar(n, pairs))
    if not search.planar:
        return search.tangled()
    return min(search.planar_candidates(), key=search.score)


@dataclass
class _Search:
    n: int
    ends: Ends
    pairs: Ends
    aspect: float
    quick: bool
    monitor: Monitor
    planar: bool

    def __post_init__(self) -> None:
        self.weights = tuned.PLANAR if self.planar else tuned.TANGLED
        self.springs = springs_of(range(self.n), self.pairs, C["plain"])
        self.spacing = C["spacing"] + C["dens"] * max(0, len(self.pairs) / self.n - 1)
        self.sweeps = max(2, min(C["sweeps"], C["work"] // len(self.pairs)) // (6 if self.quick else 1))
        self.random = Random(0)
        self.graph = Graph([Vertex(v, "") for v in range(self.n)], [Edge(u, v) for u, v in self.ends])

    def tangled(self) -> Geometry:
        places = self._sketch(1 / self.spacing)
        crossings = board_near(self.pairs, [8 * p for p in places], self.weights)[0].crossings()
        self.spacing = s = C["base"] + C["k"] * sqrt(crossings / len(self.pairs))
        self.weights = replace(self.weights, length=self.weights.length / s, area=self.weights.area / s / s)
        board, flawless = self._anneal([s * p for p in places], tuned.FROM_A_TANGLE)
        drawings = [self._finished(board)]
        self.sweeps = self.sweeps // 3
        for _ in range(C["grow"] if self.sweeps > 4 else 0):
            if flawless:
                break
            self.spacing *= C["by"]
            places = [C["by"] * complex(*p) for p in board.points()]
            board, flawless = self._anneal(places, tuned.FROM_A_DRAWING, _ells(board.routes()))
            drawings.append(self._finished(board))
        return min(drawings, key=self.score) if len(drawings) > 1 else drawings[0]

    def planar_candidates(self) -> Iterator[Geometry]:
        options = Options(embedding="any", effort="quick" if self.quick else "full")
        layout = lay_out(solve(self.graph, options, self.monitor), options, self.monitor)
        fewest = Geometry(layout.points, [layout.route(edge) for edge in range(len(self.ends))], layout.unit)
        yield fewest
        bent = _ells(self._simple_routes(fewest))
        places = [complex(*point) / fewest.unit for point in fewest.points]
        sketch = self._sketch(C["roomy"])
        starts = [(places, tuned.FROM_A_DRAWING, bent)] * C["tries2"] + [(sketch, tuned.FROM_A_SKETCH, None)] * C["tries"]
        for start in starts:
            board, _ = self._anneal(*start)
            if not board.faults() and not board.crossings():
                yield self._finished(board)

    def score(self, drawing: Geometry) -> float:
        solution = counted_layout(self.graph, Options(), drawing.points, drawing.routes).solution
        return score(drawing, self.ends, len(solution.faces), solution.embedded.crossings, self.weights)

    def _simple_routes(self, drawing: Geometry) -> list[list[tuple[int, int]]]:
        routes = {(min(u, v), max(u, v)): r if u < v else r[::-1] for (u, v), r in zip(self.ends, drawing.routes)}
        return [routes[pair] for pair in self.pairs]

    def _sketch(self, room: float) -> list[complex]:
        """Positions from stress, in cells."""
        places = upright(draw_component(self.n, self.pairs, None, self.monitor), self.pairs)
        ratios = [_length(places[v] - places[w]) / rest for v in range(self.n) for w, rest, _ in self.springs[v]]
        scale = room * self.spacing * fsum(ratios) / fsum(ratio * ratio for ratio in ratios)
        return [scale * complex(p.real / sqrt(self.aspect), p.imag * sqrt(self.aspect)) for p in places]

    def _anneal(self, places: list[complex], schedule: tuned.Schedule, bent: dict[int, bool] | None = None) -> tuple[Board, bool]:
        board, _ = board_near(self.pairs, places, self.weights, self.aspect, bent)
        annealer = Annealer(board, Pull(board.lattice, self.springs, self.spacing, {}), self.random, self.monitor)
        annealer.cool(schedule, self.sweeps)
        return board, annealer.mend(min(12, self.sweeps))

    def _finished(self, board: Board) -> Geometry:
        return with_all_edges(Geometry(board.points(), board.routes()), self.ends, board.faults(), self.monitor)


def _ells(routes: list[list[tuple[int, int]]]) -> dict[int, bool]:
    """The routes that are an L, and for each whether it starts horizontally."""
    bent = ((edge, route) for edge, route in enumerate(routes) if len(route) == 3)
    return {edge: a[1] == b[1] for edge, (a, b, c) in bent if b in ((a[0], c[1]), (c[0], a[1]))}


def _length(step: complex) -> float:
    return sqrt(step.real * step.real + step.imag * step.imag)
