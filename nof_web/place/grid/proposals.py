"""Moves that are worth a try: other cells for one vertex, and moves of several vertices together."""

from __future__ import annotations

from collections.abc import Iterator
from random import Random

from nof_web.graph.segments import Point
from nof_web.place.grid.board import STRAIGHT, Board

_COMPASS = ((1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (1, -1), (-1, 1), (-1, -1))


class Proposals:
    def __init__(self, board: Board, random: Random) -> None:
        self.board, self.random = board, random
        self.neighbours = [[board.origin[dart ^ 1] for dart in darts] for darts in board.darts]

    def places(self, v: int, tries: int, reach: int) -> Iterator[tuple[int, int]]:
        """Free cells that are worth a try: nearby, in line with two neighbours, or around one."""
        board, random = self.board, self.random.random
        xs, ys, darts, side = board.xs, board.ys, board.darts[v], board.lattice.side
        seen = set()
        for _ in range(tries):
            kind = random()
            w = board.origin[darts[int(random() * len(darts))] ^ 1] if darts else v
            if kind < 0.3:
                dx, dy = _COMPASS[int(random() * 8)]
                x, y = xs[v] + dx, ys[v] + dy
            elif kind < 0.45:
                x, y = (c + int(random() * (2 * reach + 1)) - reach for c in (xs[v], ys[v]))
            elif kind < 0.7 and len(darts) > 1:
                u = board.origin[darts[int(random() * len(darts))] ^ 1]
                u = v if u == w else u
                x, y = (xs[w], ys[u]) if random() < 0.5 else (xs[u], ys[w])
            else:
                dx, dy = _COMPASS[int(random() * 12) % 8]
                far = 1 + int(random() * random() * (1 + max(abs(xs[v] - xs[w]), abs(ys[v] - ys[w]), reach)))
                x, y = xs[w] + far * dx, ys[w] + far * dy
            if 0 <= x < side and 0 <= y < side and not board.taken[cell := x * 2 * side + y] and cell not in seen:
                seen.add(cell)
                yield x, y

    def corners(self, edge: int, reach: int) -> list[int]:
        """No corner, the present one, those that leave only axes and diagonals, and the cells around the middle."""
        board = self.board
        (ax, ay), (bx, by) = ((board.xs[v], board.ys[v]) for v in board.origin[2 * edge : 2 * edge + 2])
        short = min(abs(bx - ax), abs(by - ay))
        dx, dy = short if bx > ax else -short, short if by > ay else -short
        places = [(ax, by), (bx, ay), (ax + dx, ay + dy), (bx - dx, by - dy)]
        around = range(-reach, reach + 1)
        places += [((ax + bx) // 2 + i, (ay + by) // 2 + j) for i in around for j in around]
        cells = [board.lattice.cell(*place) for place in places if min(place) >= 0 and max(place) < board.lattice.side]
        return list(dict.fromkeys([STRAIGHT, board.corner[edge], *cells]))

    def around(self, v: int, most: int) -> dict[int, Point]:
        """New places for `v` and up to `most` others, all on the grid. Empty if the move comes to nothing."""
        if not self.neighbours[v]:
            return {}
        kind = self.random.random()
        targets = self._push(v, most) if kind < 0.55 else self._swing(v, most) if kind < 0.85 else self._swap(v)
        side = self.board.lattice.side
        fits = len(targets) > 1 and all(0 <= x < side and 0 <= y < side for x, y in targets.values())
        return targets if fits else {}

    def _push(self, v: int, most: int) -> dict[int, Point]:
        """One step along an axis, with all that is in line with `v` across it, or in its way, and their leaves."""
        board = self.board
        dx, dy = _COMPASS[int(self.random.random() * 4)]
        along, step = board.xs if dx else board.ys, board.lattice.cell(dx, dy)
        moving = [v]
        for u in moving:
            ahead = board.cells[u] + step
            more = [w for w in self.neighbours[u] if along[w] == along[u] or len(self.neighbours[w]) == 1]
            if ahead in board.cells:
                more.append(board.cells.index(ahead))
            moving += [w for w in dict.fromkeys(more) if w not in moving]
            if len(moving) > most:
                return {}
        return {u: (board.xs[u] + dx, board.ys[u] + dy) for u in moving}

    def _swing(self, v: int, most: int) -> dict[int, Point]:
        """Turn or mirror what hangs on a neighbour by way of `v`, and perhaps move `v` to another side of it."""
        board, random = self.board, self.random.random
        hinge = self.neighbours[v][int(random() * len(self.neighbours[v]))]
        moving = [v]
        for u in moving:
            moving += [w for w in self.neighbours[u] if w != hinge and w not in moving]
            if len(moving) > most:
                return {}
        xs, ys = board.xs, board.ys
        kind = random()
        centre, (x, y) = v, (xs[v], ys[v])
        if kind < 0.4:
            centre, x, y = hinge, xs[hinge], ys[hinge]
        elif kind < 0.8:
            dx, dy = _COMPASS[int(random() * 12) % 8]
            far = 1 + int(3 * random() * random())
            x, y = xs[hinge] + far * dx, ys[hinge] + far * dy
        symmetry = int(random() * 8)
        flip_x, flip_y = 1 - (symmetry & 2), 1 - 2 * (symmetry & 1)
        first, second = (ys, xs) if symmetry & 4 else (xs, ys)
        return {u: (x + flip_x * (first[u] - first[centre]), y + flip_y * (second[u] - second[centre])) for u in moving}

    def _swap(self, v: int) -> dict[int, Point]:
        """Change places with a neighbour, or with one of its neighbours."""
        board, random = self.board, self.random.random
        w = self.neighbours[v][int(random() * len(self.neighbours[v]))]
        u = self.neighbours[w][int(random() * len(self.neighbours[w]))]
        u = w if u == v else u
        return {v: (board.xs[u], board.ys[u]), u: (board.xs[v], board.ys[v])}
