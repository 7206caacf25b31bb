"""What a lifted vertex and its edges would cost in a cell, with the best route for each edge.

This is the annealer's hot loop. Cheap terms come first, and it gives up once the cost passes a limit.
"""

from __future__ import annotations

from bisect import bisect, insort
from collections.abc import Sequence
from math import inf

from nof_web.place.grid.board import STRAIGHT, Board
from nof_web.place.grid.faces import Faces
from nof_web.place.grid.lattice import ON_THE_LINE, TURN, sharpness, wide_enough

_HALF, _QUARTER, _EIGHTH = TURN // 2, TURN // 4, TURN // 8

# A dart, then of the vertex at its far end: the number, the cell, x, y, its `sides`, and the segments that avoid it.
_End = tuple[int, int, int, int, int, int, int]


class Prices:
    """The annealer raises the weights `near_miss`, `crossing`, `cramped` and `triple` as it cools."""

    def __init__(self, board: Board, faces: Faces | None) -> None:
        self.board, self.faces, self.weights = board, faces, board.lattice.weights
        self.near_miss, self.crossing = self.weights.near_miss, self.weights.crossing
        self.cramped = 0.0  # for an angle that `Weights.cramped` forbids
        self.triple = 0.0  # for three edges that cross in one point
        # Per vertex, the angle that is wide enough, and the one below which it is cramped.
        self.wide = [(wide_enough(len(d)), self.weights.cramped * TURN / max(1, len(d))) for d in board.darts]
        self.vertex = self.apart = 0
        self.edges: list[_End] = []

    def take_up(self, v: int, darts: Sequence[int] | None = None) -> None:
        """Get ready for `v`, which has been lifted, or for just these of its darts, whose edges have been."""
        board, self.vertex, self.edges = self.board, v, []
        self.apart = board.present & ~board.touching[v]
        for dart in board.laid_darts(v) if darts is None else darts:
            w = board.origin[dart ^ 1]
            x, y = board.xs[w], board.ys[w]
            self.edges.append(
                (dart, w, board.cells[w], x, y, board.packed.sides(x, y), board.present & ~board.touching[w])
            )

    def as_it_was(self, corners: Sequence[int]) -> float:
        """The cost of the old cell with the old corners."""
        v = self.vertex
        return self.at(self.board.xs[v], self.board.ys[v], inf, [(corner,) for corner in corners])[0]

    def at(self, x: int, y: int, limit: float, choices: Sequence[Sequence[int]] = ()) -> tuple[float, list[int]]:
        """The cost, or infinity if it is over `limit`, and a corner per dart.

        `choices` has the corners to try for each dart. By default an edge is straight, an L, or keeps its corner.
        """
        board, weights, lattice, packed = self.board, self.weights, self.board.lattice, self.board.packed
        taken, shadow, stride = board.taken, board.shadow, lattice.stride
        near_miss, cell = self.near_miss, x * stride + y
        least = [lattice[edge[2] - cell].least for edge in self.edges]
        total = near_miss * shadow[cell] + sum(least)
        if total > limit:
            return inf, []
        sides, wide = packed.sides(x, y), self.wide[self.vertex]
        own = board.angles[self.vertex][:]  # with those of the edges so far
        opened: list[int] = []  # the faces that only these edges make slanted
        chosen: list[int] = []
        bent = 0
        for i, (dart, w, end, end_x, end_y, end_sides, apart) in enumerate(self.edges):
            total -= least[i]
            best, corner, angle, slanted = limit - total, None, 0, False
            fresh = self._unslanted_faces(dart, opened) if self.faces else []
            if choices:
                corners = choices[i]
            elif x == end_x or y == end_y:
                corners = (STRAIGHT, board.corner[dart >> 1])
            else:
                corners = (STRAIGHT, end_x * stride + y, x * stride + end_y, board.corner[dart >> 1])
            for turn, knee in enumerate(corners):
                if knee == STRAIGHT:
                    if turn:
                        continue
                    first = last = lattice[end - cell]
                    cost = first.cost
                else:
                    if (
                        best <= weights.bend
                        or taken[knee]
                        or knee == cell
                        or knee in chosen
                        or bent >= len(board.spare)
                    ):
                        continue
                    first, last = lattice[knee - cell], lattice[end - knee]
                    cost = weights.bend + first.cost + last.cost + near_miss * board.grazed[knee]
                    bend = (last.angle - first.angle) % TURN
                    if (first.angle | last.angle) % _EIGHTH:
                        cost += weights.oblique
                    if cost >= best or ((not bend or _QUARTER < bend < TURN - _QUARTER) and len(corners) > 1):
                        continue
                    for offset, closeness in last.near:
                        if 0 < taken[knee + offset] <= closeness:
                            cost += near_miss * closeness
                for offset, closeness in first.near:
                    if 0 < taken[cell + offset] <= closeness:
                        cost += near_miss * closeness
                if slant := (first.angle | last.angle) % _QUARTER:
                    cost += weights.face * len(fresh)
                if cost >= best:
                    continue
                cost += self._sharpness(own, first.angle, wide)
                cost += self._sharpness(board.angles[w], last.angle ^ _HALF, self.wide[w])
                if cost >= best:
                    continue
                if knee == STRAIGHT:
                    cost += self._crossings((sides ^ end_sides) & apart & self.apart, x, y, first.dx, first.dy)
                else:
                    knee_x, knee_y = x + first.dx, y + first.dy
                    knee_sides = packed.sides(knee_x, knee_y)
                    cost += self._crossings((sides ^ knee_sides) & self.apart, x, y, first.dx, first.dy)
                    cost += self._crossings((knee_sides ^ end_sides) & apart, knee_x, knee_y, last.dx, last.dy)
                if cost < best and (bent or knee != STRAIGHT):
                    cost += self.crossing * self._own_crossings(x, y, chosen, end_x, end_y, knee)
                if cost < best:
                    best, corner, angle, slanted = cost, knee, first.angle, bool(slant)
            if corner is None:
                return inf, []
            total += best
            bent += corner != STRAIGHT
            chosen.append(corner)
            insort(own, angle)
            if slanted:
                opened += fresh
        return total, chosen

    def _unslanted_faces(self, dart: int, opened: list[int]) -> list[int]:
        assert self.faces
        face, slants = self.faces.face, self.faces.slants
        return [f for f in {face[dart], face[dart ^ 1]} if not slants[f] and f not in opened]

    def _crossings(self, bits: int, x: int, y: int, dx: int, dy: int) -> float:
        """For a segment, given the others whose lines pass between its ends."""
        if not bits:
            return 0
        bits &= self.board.packed.straddling(x, y, dx, dy)
        count = bits.bit_count()
        if count > 1 and self.triple:
            return self.crossing * count + self.triple * (
                count - len(set(self.board.packed.places(bits, x, y, dx, dy)))
            )
        return self.crossing * count

    def _sharpness(self, angles: list[int], angle: int, limits: tuple[float, float]) -> float:
        """What one more edge adds to the cost of the angles at a vertex."""
        if not angles:
            return 0
        place = bisect(angles, angle)
        before = (angle - angles[place - 1]) % TURN
        if not before:
            return 2 * ON_THE_LINE * self.near_miss
        after = (angles[place % len(angles)] - angle) % TURN
        wide, narrow = limits
        if before >= wide and after >= wide:
            return 0
        added = sharpness(before, wide) + sharpness(after, wide) - sharpness(before + after, wide)
        return self.weights.sharp_angle * added + self.cramped * ((before < narrow) + (after < narrow))

    def _own_crossings(self, x: int, y: int, chosen: list[int], end_x: int, end_y: int, corner: int) -> int:
        """How often an edge from (x, y) crosses the vertex's earlier ones. Only their last segments are compared."""
        stride, count = self.board.lattice.stride, 0
        ax, ay = (x, y) if corner == STRAIGHT else divmod(corner, stride)
        dx, dy = end_x - ax, end_y - ay
        for other, edge in zip(chosen, self.edges):
            if other != STRAIGHT or corner != STRAIGHT:
                cx, cy = (x, y) if other == STRAIGHT else divmod(other, stride)
                ex, ey = edge[3] - cx, edge[4] - cy
                here, there, skew = dx * (cy - ay) - dy * (cx - ax), ex * (ay - cy) - ey * (ax - cx), dx * ey - dy * ex
                count += here * (here + skew) < 0 and there * (there - skew) < 0
        return count
