"""What a lifted vertex and its edges would cost in a cell, with the best route for each edge.

This is the annealer's hot loop. Cheap terms come first, and it gives up once the cost passes a limit.
"""

from __future__ import annotations

from bisect import bisect, insort
from collections.abc import Sequence
from math import inf

from nof_web.place.grid.board import STRAIGHT, Board
from nof_web.place.grid.faces import Faces
from nof_web.place.grid.lattice import TURN, sharpness, wide_enough

_HALF = TURN // 2


class Prices:
    """`near_miss`, `crossing` and `triple` are the weights of the moment, which the annealer raises as it cools."""

    def __init__(self, board: Board, faces: Faces | None) -> None:
        self.board, self.faces, self.weights = board, faces, board.lattice.weights
        self.near_miss, self.crossing = self.weights.near_miss, self.weights.crossing
        self.triple = 0.0  # for three edges that cross in one point
        self.wide = [wide_enough(len(darts)) for darts in board.darts]
        self.vertex = 0
        self.edges: list[tuple[int, int, int, int, int, int, int]] = []

    def take_up(self, v: int) -> None:
        """Get ready for `v`, which has been lifted."""
        board, self.vertex, self.edges = self.board, v, []
        for dart in board.laid_darts(v):
            w = board.origin[dart ^ 1]
            x, y = board.xs[w], board.ys[w]
            apart = board.present & ~board.touching[w]
            self.edges.append((dart, w, board.cells[w], x, y, board.packed.sides(x, y), apart))

    def at(self, x: int, y: int, limit: float, corners: Sequence[int] = ()) -> tuple[float, list[int]]:
        """The cost, or infinity if it is over `limit`, and a corner per laid dart. Given `corners` are kept."""
        board, weights, lattice, packed = self.board, self.weights, self.board.lattice, self.board.packed
        taken, shadow, stride = board.taken, board.shadow, lattice.stride
        near_miss, cell = self.near_miss, x * stride + y
        total = near_miss * shadow[cell]
        least = []  # per edge, a bound on its cost from below
        for edge in self.edges:
            step = lattice[edge[2] - cell]
            least.append(min(step.cost, weights.bend + weights.length * lattice.length(step.dx, step.dy)))
        total += sum(least)
        if total > limit:
            return inf, []
        sides, wide = packed.sides(x, y), self.wide[self.vertex]
        own: list[int] = []  # the angles of the edges so far
        opened: list[int] = []  # the faces that only these make slanted
        chosen: list[int] = []
        bent = 0
        for i, (dart, w, end, end_x, end_y, end_sides, apart) in enumerate(self.edges):
            total -= least[i]
            best, corner, angle, fresh = limit - total, None, 0, []
            step = lattice[end - cell]
            dx, dy = step.dx, step.dy
            if not corners or corners[i] == STRAIGHT:
                cost = step.cost
                for offset, closeness in step.near:
                    if taken[cell + offset]:
                        cost += near_miss * closeness
                if dx and dy and self.faces:
                    face, slants = self.faces.face, self.faces.slants
                    fresh = [f for f in {face[dart], face[dart ^ 1]} if not slants[f] and f not in opened]
                    cost += weights.face * len(fresh)
                if cost < best:
                    cost += self._sharpness(own, step.angle, wide)
                    cost += self._sharpness(board.angles[w], step.angle ^ _HALF, self.wide[w])
                    if cost < best and (bits := (sides ^ end_sides) & apart):
                        cost += self._crossings(bits, x, y, dx, dy)
                    if cost < best and bent:
                        cost += self.crossing * self._own_crossings(x, y, chosen, end_x, end_y, STRAIGHT)
                    if cost < best:
                        best, corner, angle = cost, STRAIGHT, step.angle
            if dx and dy and best > weights.bend and bent < len(board.spare):
                for knee_x, knee_y in ((end_x, y), (x, end_y)):
                    knee = knee_x * stride + knee_y
                    if taken[knee] or (corners and corners[i] != knee) or knee in chosen:
                        continue
                    first, second = lattice[knee - cell], lattice[end - knee]
                    cost = weights.bend + first.cost + second.cost + near_miss * shadow[knee]
                    if cost >= best:
                        continue
                    for start, part in ((cell, first), (knee, second)):
                        for offset, closeness in part.near:
                            if taken[start + offset]:
                                cost += near_miss * closeness
                    cost += self._sharpness(own, first.angle, wide)
                    cost += self._sharpness(board.angles[w], second.angle ^ _HALF, self.wide[w])
                    if cost >= best:
                        continue
                    knee_sides = packed.sides(knee_x, knee_y)
                    cost += self._crossings((sides ^ knee_sides) & board.present, x, y, first.dx, first.dy)
                    cost += self._crossings((knee_sides ^ end_sides) & apart, knee_x, knee_y, second.dx, second.dy)
                    if cost < best and chosen:
                        cost += self.crossing * self._own_crossings(x, y, chosen, end_x, end_y, knee)
                    if cost < best:
                        best, corner, angle, fresh = cost, knee, first.angle, []
            if corner is None:
                return inf, []
            total += best
            bent += corner != STRAIGHT
            chosen.append(corner)
            opened += fresh
            insort(own, angle)
        return total, chosen

    def _crossings(self, bits: int, x: int, y: int, dx: int, dy: int) -> float:
        """For a segment, given the others whose lines pass between its ends."""
        bits &= self.board.packed.straddling(x, y, dx, dy)
        count = bits.bit_count()
        if count > 1 and self.triple:
            return self.crossing * count + self.triple * (count - len(set(self.board.packed.places(bits, x, y, dx, dy))))
        return self.crossing * count

    def _sharpness(self, angles: list[int], angle: int, wide: float) -> float:
        """What one more edge adds to the cost of the angles at a vertex."""
        if not angles:
            return 0
        place = bisect(angles, angle)
        before = (angle - angles[place - 1]) % TURN
        if not before:
            return 100 * self.near_miss
        after = (angles[place % len(angles)] - angle) % TURN
        if before >= wide and after >= wide:
            return 0
        added = sharpness(before, wide) + sharpness(after, wide) - sharpness(before + after, wide)
        return self.weights.sharp_angle * added

    def _own_crossings(self, x: int, y: int, chosen: list[int], end_x: int, end_y: int, corner: int) -> int:
        """How often an edge from (x, y) crosses the vertex's earlier ones. Only their last segments can."""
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
