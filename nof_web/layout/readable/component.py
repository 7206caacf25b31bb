"""The most readable drawing of one connected graph: several candidates, of which the score takes the best.

Positions from stress are annealed on the grid. A planar graph has two more candidates: the drawing of the goal
`fewest`, which is sure to have no crossing, and that one annealed.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import fsum, sqrt
from operator import itemgetter
from random import Random

from nof_web.graph.embedding.left_right import Ends, is_planar
from nof_web.graph.model import Edge, Graph, Vertex
from nof_web.graph.plane import PlaneGraph
from nof_web.layout.geometry import Layout
from nof_web.layout.pipeline import lay_out
from nof_web.layout.readable.geometry import Geometry, drawn_on, simple_pairs, simple_routes, with_all_edges
from nof_web.layout.readable.score import score
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.place.component import draw_component, is_crossing_free
from nof_web.place.grid import weights as tuned
from nof_web.place.grid.anneal import Annealer
from nof_web.place.grid.board import Board
from nof_web.place.grid.pull import Pull
from nof_web.place.grid.start import board_near, ells_of
from nof_web.place.sketch import upright
from nof_web.place.stress import Spot, lower_stress, springs_of
from nof_web.solve.dispatch import solve

_first = itemgetter(0)
_SKETCH_CELL = 48  # steps of the grid that a straight-line sketch is rounded to, per cell


def draw_connected(n: int, ends: Ends, aspect: float, quick: bool, monitor: Monitor) -> Geometry:
    """A cell will be `aspect` times as wide as it is high, once the vertices have their sizes."""
    if n <= 2:
        points = [(v, 0) for v in range(n)]
        return with_all_edges(Geometry(points, [points] * (n - 1)), ends, [], monitor)
    search = _Search(n, ends, aspect, quick, monitor)
    if search.planar:
        return search.without_crossings()
    drawings = list(search.with_crossings())
    return drawings[0] if len(drawings) == 1 else min(drawings, key=lambda one: score(one, ends, search.weights))


class _Search:
    def __init__(self, n: int, ends: Ends, aspect: float, quick: bool, monitor: Monitor) -> None:
        self.n, self.ends, self.aspect, self.quick, self.monitor = n, ends, aspect, quick, monitor
        self.pairs = simple_pairs(ends)
        self.planar = is_planar(n, self.pairs)
        self.weights = tuned.planar(len(self.pairs) / n) if self.planar else tuned.TANGLED
        self.plain = tuned.plain_degrees(n)
        self.springs = springs_of(range(n), self.pairs, self.plain, tuned.SPRINGS)
        self.sweeps = tuned.sweeps_for(len(self.pairs), quick)
        self.mending = min(tuned.MENDING_ROUNDS, self.sweeps)
        self.random = Random(0)

    def with_crossings(self) -> Iterator[Geometry]:
        """A small or sparse graph also starts from the drawing of the goal `fewest`, which has the fewest crossings."""
        sketches = sorted(map(self._tangled_sketch, range(1 + self.sweeps // 20)), key=_first)
        tangle = sketches[0][0]
        spacing, self.weights = tuned.tangled_spacing(tangle), tuned.tangled(tangle)
        if tangle > tuned.HAIRBALL:
            self.sweeps, self.mending = (self.sweeps // 2 if self.sweeps >= tuned.SWEEPS_TO_RETRY else 0), 0
        for _, places in sketches[: max(1, tuned.SMALL // len(self.pairs))]:
            yield from self._grown([spacing * place for place in places], spacing, tuned.FROM_A_TANGLE, None)
        if len(self.pairs) <= max(tuned.SMALL // 2, tuned.SPARSE * self.n) and self.sweeps >= tuned.SWEEPS_TO_RETRY:
            fewest = Geometry.of(self._fewest(quick=True))
            yield fewest
            places = self._to_scale([complex(*point) for point in fewest.points])
            ells = ells_of(simple_routes(fewest.routes, self.ends))
            yield from self._grown([1.3 * spacing * place for place in places], spacing, tuned.FROM_A_SKETCH, ells)

    def _grown(
        self, places: list[complex], spacing: float, schedule: tuned.Schedule, ells: dict[int, bool] | None
    ) -> Iterator[Geometry]:
        """The annealed drawing and, while that has a flaw, the same with more room."""
        sweeps = self.sweeps
        for _ in range(1 + tuned.GROWTHS if self.mending and sweeps >= tuned.SWEEPS_TO_RETRY else 1):
            board, flawless = self._anneal(places, spacing, schedule, sweeps, ells)
            yield drawn_on(board, self.ends, self.monitor)
            if flawless:
                return
            places, ells = [tuned.GROWTH * complex(*point) for point in board.points()], ells_of(board.routes())
            spacing, schedule, sweeps = tuned.GROWTH * spacing, tuned.FROM_A_DRAWING, self.sweeps // 4

    def without_crossings(self) -> Geometry:
        """Each start is tried with more room until one loses all its crossings. The best is then annealed again."""
        exact = self._fewest(self.quick)
        fewest, spacing = Geometry.of(exact), tuned.planar_spacing(len(self.pairs) / self.n)
        sketch = self._sketch(None)
        retry = self.sweeps >= tuned.SWEEPS_TO_RETRY
        found: list[tuple[float, Geometry]] = []

        def attempt(places: list[complex], room: float, schedule: tuned.Schedule, like: Geometry | None) -> None:
            ells = ells_of(simple_routes(like.routes, self.ends)) if like else None
            places = [room * place for place in places]
            found.extend(self._if_plane(self._anneal(places, spacing * sqrt(room), schedule, self.sweeps, ells)[0]))

        for room in tuned.ROOMS if retry else tuned.ROOMS[-1:]:
            attempt(_cells_of(fewest), room, tuned.FROM_A_DRAWING, fewest)
            attempt([place * spacing * tuned.GROWTH**2 for place in sketch], room, tuned.FROM_A_SKETCH, None)
            if found:
                break
        reheatings = tuned.REHEATINGS if retry and len(self.pairs) >= self.n else 0
        if retry and not found:
            found += self._staying_plane(sketch, spacing)
            if len(self.pairs) == len(self.ends):  # else the exact drawing embeds another graph than `pairs`
                found += self._staying_plane(self._sketch(exact.solution.embedded.plane), spacing)
            reheatings += 1
        if not found:
            return min(map(self._scored, [fewest, *self._straight(sketch)]), key=_first)[1]
        for _ in range(reheatings):
            best = min(found, key=_first)[1]
            attempt(_cells_of(best), 1, tuned.AGAIN, best)
        return min([self._scored(fewest), *found], key=_first)[1]

    def _staying_plane(self, sketch: list[complex], spacing: float) -> list[tuple[float, Geometry]]:
        """For a graph that cannot lose a crossing once it has one: start large enough to have none, and shrink."""
        for room in tuned.PLANE_ROOMS:
            places = [room * place for place in sketch]
            if not board_near(self.pairs, places, self.weights)[0].crossings():
                board, _ = self._anneal(places, spacing * tuned.PLANE_SPACING, tuned.STAYING_PLANE, 2 * self.sweeps)
                return self._if_plane(board)
        return []

    def _straight(self, sketch: list[complex]) -> Iterator[Geometry]:
        """The sketch itself on a fine grid, unless that makes it cross."""
        points = [(round(place.real * _SKETCH_CELL), round(place.imag * _SKETCH_CELL)) for place in sketch]
        if is_crossing_free(points, self.pairs):
            straight = Geometry(points, [[points[u], points[v]] for u, v in self.pairs], _SKETCH_CELL // 2)
            yield with_all_edges(straight, self.ends, [], self.monitor)

    def _if_plane(self, board: Board) -> list[tuple[float, Geometry]]:
        return [] if board.crossings() or board.faults() else [self._scored(drawn_on(board, self.ends, self.monitor))]

    def _sketch(self, plane: PlaneGraph | None) -> list[complex]:
        """Straight lines without a crossing, which show `plane` if it is given."""
        return self._in_cells(draw_component(self.n, self.pairs, plane, self.monitor))

    def _scored(self, drawing: Geometry) -> tuple[float, Geometry]:
        return score(drawing, self.ends, self.weights), drawing

    def _fewest(self, quick: bool) -> Layout:
        graph = Graph([Vertex(v, "") for v in range(self.n)], [Edge(u, v) for u, v in self.ends])
        options = Options(embedding="any", effort="quick" if quick else "full")
        return lay_out(solve(graph, options, self.monitor), options, self.monitor)

    def _tangled_sketch(self, seed: int) -> tuple[float, list[complex]]:
        """Positions from stress alone, with their crossings per edge."""
        spots = [[0.0, 0.0] for _ in range(self.n)]
        springs = [[(spots[w], rest, stiffness) for w, rest, stiffness in own] for own in self.springs]
        lower_stress(spots, springs, tuned.STRESS_ROUNDS, Random(seed), self.monitor)
        places = self._in_cells(spots)
        board, _ = board_near(self.pairs, [4 * place for place in places], self.weights)
        return board.crossings() / len(self.pairs), places

    def _in_cells(self, spots: list[Spot]) -> list[complex]:
        """Straight-line positions turned to lie wide, and scaled so that an ordinary edge is one cell long."""
        places = upright(spots, self.pairs)
        stretch = sqrt(self.aspect)
        return [complex(place.real / stretch, place.imag * stretch) for place in self._to_scale(places)]

    def _to_scale(self, places: list[complex]) -> list[complex]:
        steps = ((places[v] - places[w], rest) for v in range(self.n) for w, rest, _ in self.springs[v])
        ratios = [sqrt(step.real * step.real + step.imag * step.imag) / rest for step, rest in steps]
        scale = fsum(ratios) / fsum(ratio * ratio for ratio in ratios)
        return [scale * place for place in places]

    def _anneal(
        self,
        places: list[complex],
        spacing: float,
        schedule: tuned.Schedule,
        sweeps: int,
        ells: dict[int, bool] | None = None,
    ) -> tuple[Board, bool]:
        """The board, and whether it has no flaw."""
        board, _ = board_near(self.pairs, places, self.weights, self.aspect, ells)
        annealer = Annealer(board, Pull(board.lattice, self.springs, spacing, {}), self.random, self.monitor)
        annealer.cool(schedule, sweeps)
        return board, annealer.mend(self.mending)


def _cells_of(drawing: Geometry) -> list[complex]:
    return [complex(*point) / drawing.unit for point in drawing.points]
