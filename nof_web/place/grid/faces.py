"""The faces of a board, as the order of edges around its vertices gives them, and how many slanted sides each has.

They are the drawing's true faces whenever nothing crosses.
"""

from __future__ import annotations

from collections.abc import Iterable

from nof_web.place.grid.board import Board


class Faces:
    def __init__(self, board: Board) -> None:
        self.board = board
        self.following = [0] * len(board.origin)  # per dart, the next one around its vertex
        self.slanted = [board.is_slanted(edge) for edge in range(len(board.corner))]
        self.face: list[int] = []  # per dart
        self.slants: list[int] = []  # per face
        for v in set(board.origin):
            self._sort(v)
        self._walk()

    def count(self) -> int:
        return len(self.slants) - self.slants.count(0)

    def forget_slants(self, v: int) -> None:
        """Call this when `v` is lifted."""
        for dart in self.board.darts[v]:
            self.forget_slant(dart >> 1)

    def forget_slant(self, edge: int) -> None:
        if self.slanted[edge]:
            self.slanted[edge] = False
            self.slants[self.face[2 * edge]] -= 1
            self.slants[self.face[2 * edge + 1]] -= 1

    def update(self, vertices: Iterable[int], moved: bool) -> bool:
        """Call this when lifted vertices are back on the board. Tells whether the embedding has changed."""
        board, changed = self.board, False
        darts = [dart for v in vertices for dart in board.darts[v]]
        for dart in darts:
            if not self.slanted[dart >> 1] and board.is_slanted(dart >> 1):
                self.slanted[dart >> 1] = True
                self.slants[self.face[dart]] += 1
                self.slants[self.face[dart ^ 1]] += 1
        for v in {board.origin[dart ^ end] for dart in darts for end in (0, 1)} if moved else ():
            changed |= self._sort(v)
        if changed:
            self._walk()
        return changed

    def _sort(self, v: int) -> bool:
        around = sorted(self.board.darts[v], key=self.board.angle.__getitem__)
        changed, following, last = False, self.following, around[-1]
        for dart in around:
            if following[last] != dart:
                following[last], changed = dart, True
            last = dart
        return changed

    def _walk(self) -> None:
        following, slanted = self.following, self.slanted
        face, slants = [-1] * len(following), list[int]()
        for dart in range(len(following)):
            if face[dart] < 0:
                number, count = len(slants), 0
                while face[dart] < 0:
                    face[dart] = number
                    count += slanted[dart >> 1]
                    dart = following[dart ^ 1]
                slants.append(count)
        self.face, self.slants = face, slants
