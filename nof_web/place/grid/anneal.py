"""Simulated annealing: each vertex in turn is lifted, tries some cells, and is put down in a cheap one.

While it is hot, edges may run through vertices at little cost, so that the drawing can still change its shape. That
cost rises as it cools, and `mend` then works on the faults that are left.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from random import Random

from nof_web.graph.segments import Point
from nof_web.monitor import Monitor
from nof_web.place.grid.board import Board
from nof_web.place.grid.faces import Faces
from nof_web.place.grid.lattice import ON_THE_LINE
from nof_web.place.grid.prices import Prices
from nof_web.place.grid.proposals import Proposals
from nof_web.place.grid.pull import Pull
from nof_web.place.grid.weights import Schedule

_TRIES = 8  # cells per visit
_BUSY = 5  # a move of more edges takes long and seldom helps, so it is tried that much less often
_MENDING_TRIES = 30
_FLAW = 3  # a cramped angle, or three edges through a point, costs as much as this much closeness
_ESCALATION = 1.3  # of the cost of a flaw, per round of mending


class Annealer:
    def __init__(self, board: Board, pull: Pull, random: Random, monitor: Monitor) -> None:
        self.board, self.pull, self.random, self.monitor = board, pull, random, monitor
        self.keep = False  # whether no move may change the order of the edges around a vertex
        self.weights = board.lattice.weights
        self.faces = Faces(board) if self.weights.face else None
        self.prices = Prices(board, self.faces)
        self.proposals = Proposals(board, random)

    def cool(self, schedule: Schedule, sweeps: int, movable: Sequence[int] | None = None) -> None:
        weights, prices, darts = self.weights, self.prices, self.board.darts
        vertices = range(len(self.board.cells)) if movable is None else movable
        for sweep in range(sweeps):
            done = sweep / max(1, sweeps - 1)
            heat = schedule.cold + (schedule.hot - schedule.cold) * (1 - done) * (1 - done)
            prices.near_miss = weights.near_miss * (schedule.lenience + (1 - schedule.lenience) * done * done * done)
            prices.crossing = weights.crossing * (schedule.untangling + (1 - schedule.untangling) * done)
            prices.cramped = _FLAW * prices.near_miss * done
            prices.triple = prices.cramped if done > 0.75 else 0
            for v in vertices:
                if v % 16 == 0:
                    self.monitor.report("Placing", done)
                if self.random.random() * len(darts[v]) < _BUSY:
                    self.visit(v, heat, _TRIES)
                if self.random.random() < schedule.together:
                    targets = self.proposals.around(v, schedule.most)
                    if targets and self.random.random() * sum(len(darts[u]) for u in targets) < 2 * _BUSY:
                        self.move_together(targets, heat)
            if done > schedule.detours:
                for edge in filter(self.board.passed, range(len(self.board.corner))):
                    self.reroute(edge, 1)

    def mend(self, rounds: int) -> bool:
        """Move what has a flaw, further and further, while flaws cost more and more. Tells whether none is left.

        A flaw is a fault, an edge that passes a vertex closely, or a cramped angle.
        """
        board, prices = self.board, self.prices
        for attempt in range(rounds + 1):
            vertex_in = {cell: v for v, cell in enumerate(board.cells)}
            edge_with = {cell: edge for edge, cell in enumerate(board.corner)}
            edges, vertices = [*board.faults(), *board.cramped(self.weights.cramped)], []
            for edge in range(len(board.corner)):
                if near := [vertex_in[cell] for cell in board.passed(edge) if cell in vertex_in]:
                    edges.append(edge)
                    vertices += near
                edges += [edge_with[cell] for cell in board.passed(edge, ON_THE_LINE) if cell in edge_with]
            if not edges or attempt == rounds:
                break
            prices.near_miss *= _ESCALATION
            prices.crossing *= _ESCALATION if self.faces else 1  # no flaw is worth a crossing in a planar graph
            prices.cramped = prices.triple = _FLAW * prices.near_miss
            for edge in dict.fromkeys(edges):
                self.reroute(edge, 2)
            for v in dict.fromkeys([*vertices, *(board.origin[2 * edge + end] for edge in edges for end in (0, 1))]):
                self.monitor.report("Placing")
                self.visit(v, 0.1, _MENDING_TRIES, 2 + attempt // 4)
        return not edges

    def _allowance(self, heat: float) -> float:
        """How much worse a move may make things: nearly exponential, without a logarithm that machines round apart."""
        chance = self.random.random()
        return heat * chance * (1 + 3 * chance * chance * chance)

    def visit(self, v: int, heat: float, tries: int, reach: int = 2) -> None:
        board, prices, faces = self.board, self.prices, self.faces
        old_faces = faces.count() if faces else 0
        old_cell, old_corners = board.cells[v], board.lift_vertex(v)
        if faces:
            faces.forget_slants(v)
        prices.take_up(v)
        pull = self.pull.on(v, board.cells, board.xs, board.ys)
        x, y = board.xs[v], board.ys[v]
        start = cost = pull(x, y) + prices.as_it_was(old_corners)
        cell, corners = old_cell, old_corners
        for x, y in self.proposals.places(v, tries, reach):
            limit, stress = cost + self._allowance(heat), pull(x, y)
            if stress < limit:
                price, routes = prices.at(x, y, limit - stress)
                if price < inf:
                    cost, cell, corners = stress + price, board.lattice.cell(x, y), routes
        board.lay_vertex(v, cell, corners)
        # The price took the faces to be the old ones. If they are not, the true count has the last word.
        if faces and faces.update([v], cell != old_cell or corners != old_corners):
            added = self.weights.face * (faces.count() - old_faces)
            if self.keep or (added > 0 and cost - start + added > self._allowance(heat)):
                self._take_back([v], [(v, old_cell, old_corners)], True)

    def reroute(self, edge: int, reach: int) -> None:
        """Give an edge the best of many corners, while its vertices stay."""
        board, v = self.board, self.board.origin[2 * edge]
        if self.keep:
            return
        board.lift(edge)
        if self.faces:
            self.faces.forget_slant(edge)
        self.prices.take_up(v, [2 * edge])
        _, (corner,) = self.prices.at(board.xs[v], board.ys[v], inf, [self.proposals.corners(edge, reach)])
        board.lay(edge, corner)
        if self.faces:
            self.faces.update([v], True)

    def move_together(self, targets: dict[int, Point], heat: float) -> None:
        """Move several vertices at once, or none. Each is priced with its edges to those that are on the board."""
        board, prices, faces = self.board, self.prices, self.faces
        budget = self._allowance(heat) - self.pull.change(targets, board.cells, board.xs, board.ys)
        budget += self.weights.face * faces.count() if faces else 0
        prices.faces = None  # they are counted as a whole
        old = []
        for v in targets:
            old.append((v, board.cells[v], board.lift_vertex(v)))
            prices.take_up(v)
            budget += prices.as_it_was(old[-1][2])
            if faces:
                faces.forget_slants(v)
        laid, waiting = [], {board.lattice.cell(*place) for place in targets.values()}
        other_faces = self.weights.face * faces.count() if faces else 0
        if not any(board.taken[cell] for cell in waiting):
            for v, (x, y) in reversed(targets.items()):
                prices.take_up(v)
                price, corners = prices.at(x, y, budget - other_faces)
                if price == inf or not waiting.isdisjoint(corners):
                    break
                budget -= price
                board.lay_vertex(v, board.lattice.cell(x, y), corners)
                laid.append(v)
        prices.faces = faces
        if len(laid) < len(targets):
            self._take_back(laid, old, False)
        elif faces and ((faces.update(targets, True) and self.keep) or budget < self.weights.face * faces.count()):
            self._take_back(laid, old, True)

    def _take_back(self, laid: list[int], old: list[tuple[int, int, list[int]]], faces_saw_it: bool) -> None:
        """Lift `laid`, and put each vertex of `old` back into its cell, with its corners."""
        for v in laid:
            self.board.lift_vertex(v)
            if self.faces:
                self.faces.forget_slants(v)
        for v, cell, corners in reversed(old):
            self.board.lay_vertex(v, cell, corners)
        if self.faces:
            self.faces.update([v for v, _, _ in old], faces_saw_it)
