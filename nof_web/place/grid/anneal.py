"""Simulated annealing: each vertex in turn is lifted, tries some cells, and is put down in a cheap one."""

from __future__ import annotations

from math import inf
from random import Random

from nof_web.monitor import Monitor
from nof_web.place.grid.board import Board
from nof_web.place.grid.faces import Faces
from nof_web.place.grid.prices import Prices
from nof_web.place.grid.proposals import Proposals
from nof_web.place.grid.pull import Pull

P = dict(tries=8, hot=0.8, cold=0.08, near0=0.02, cross0=0.3, groups=0.5, most=10)


class Annealer:
    def __init__(self, board: Board, pull: Pull, random: Random, monitor: Monitor) -> None:
        self.board, self.pull, self.random, self.monitor = board, pull, random, monitor
        self.weights = board.lattice.weights
        self.faces = Faces(board) if self.weights.face else None
        self.prices = Prices(board, self.faces)
        self.proposals = Proposals(board, random)

    def cool(self, sweeps: int) -> None:
        for sweep in range(sweeps):
            self.monitor.report("Placing", sweep / sweeps)
            done = sweep / max(1, sweeps - 1)
            heat = P["cold"] + (P["hot"] - P["cold"]) * (1 - done) * (1 - done)
            self.prices.near_miss = self.weights.near_miss * (P["near0"] + (1 - P["near0"]) * done * done * done)
            self.prices.crossing = self.weights.crossing * (P["cross0"] + (1 - P["cross0"]) * done)
            self.prices.triple = 3 * done if done > 0.8 else 0
            for v in range(len(self.board.cells)):
                self.visit(v, heat, P["tries"])
                if self.random.random() < P["groups"] and (targets := self.proposals.around(v, P["most"])):
                    self.move_together(targets, heat)

    def mend(self, rounds: int) -> bool:
        board = self.board
        for attempt in range(rounds):
            faults = board.faults(4 if attempt < rounds // 2 else 100)
            self.prices.near_miss *= 1.5
            self.prices.triple = 5 + 2 * self.prices.triple
            for v in dict.fromkeys(board.origin[2 * edge + end] for edge in faults for end in (0, 1)):
                self.visit(v, 0.05, 30, 2 + attempt)
            if not faults:
                break
        return not board.faults()

    def visit(self, v: int, heat: float, tries: int, reach: int = 2) -> None:
        board, prices, faces, random = self.board, self.prices, self.faces, self.random.random
        old_faces = faces.count() if faces else 0
        old_cell, old_corners = board.cells[v], board.lift_vertex(v)
        if faces:
            faces.forget_slants(v)
        prices.take_up(v)
        pull = self.pull.on(v, board.cells, board.xs, board.ys)
        x, y = board.xs[v], board.ys[v]
        here = pull(x, y)
        start = cost = here + prices.at(x, y, inf, old_corners)[0]
        cell, corners = old_cell, old_corners
        for x, y in self.proposals.places(v, tries, reach):
            chance = random()
            limit = cost + heat * chance * (1 + 3 * chance * chance * chance)  # close to an exponential distribution
            stress = pull(x, y)
            if stress < limit:
                price, routes = prices.at(x, y, limit - stress)
                if price < inf:
                    cost, cell, corners = stress + price, board.lattice.cell(x, y), routes
        board.lay_vertex(v, cell, corners)
        if faces:
            moved = cell != old_cell or corners != old_corners
            if faces.update([v], moved) and faces.count() > old_faces:
                if cost - start + self.weights.face * (faces.count() - old_faces) > 2 * heat * random():
                    board.lift_vertex(v)
                    faces.forget_slants(v)
                    board.lay_vertex(v, old_cell, old_corners)
                    faces.update([v], True)

    def move_together(self, targets: dict[int, tuple[int, int]], heat: float) -> None:
        """Move several vertices at once, or none. Each is priced with its edges to those that are on the board."""
        board, prices, faces = self.board, self.prices, self.faces
        chance = self.random.random()
        budget = heat * chance * (1 + 3 * chance * chance * chance)
        budget -= self.pull.change(targets, board.cells, board.xs, board.ys)
        prices.faces = None  # they are counted afterwards
        old = []
        for v in targets:
            old.append((v, board.cells[v], board.lift_vertex(v)))
            prices.take_up(v)
            budget += prices.at(board.xs[v], board.ys[v], inf, old[-1][2])[0]
        old_faces = gain = 0
        if faces:
            old_faces = faces.count()
            for v in targets:
                faces.forget_slants(v)
            gain = old_faces - faces.count()
        laid, waiting = [], {board.lattice.cell(*place) for place in targets.values()}
        if not any(board.taken[cell] for cell in waiting):
            for v, (x, y) in reversed(targets.items()):
                prices.take_up(v)
                price, corners = prices.at(x, y, budget + self.weights.face * gain)
                if price == inf or not waiting.isdisjoint(corners):
                    break
                budget -= price
                board.lay_vertex(v, board.lattice.cell(x, y), corners)
                laid.append(v)
        prices.faces = faces
        complete = len(laid) == len(targets)
        if complete and faces:
            faces.update(targets, True)
            budget += self.weights.face * (old_faces - faces.count())
        if complete and budget >= 0:
            return
        for v in laid:
            board.lift_vertex(v)
            if faces:
                faces.forget_slants(v)
        for v, cell, corners in reversed(old):
            board.lay_vertex(v, cell, corners)
        if faces:
            faces.update(targets, complete)
