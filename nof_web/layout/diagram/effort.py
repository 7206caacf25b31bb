"""How much is tried for a diagram of a given size. All budgets count steps, so the picture is the same everywhere."""

from __future__ import annotations

from dataclasses import dataclass, replace


@dataclass(frozen=True, slots=True, kw_only=True)
class Effort:
    rankings: int = 1  # that are put in order
    embeddings: int = 1  # that are tried for a planar graph whose rows have crossings; as many orders get detours
    grids: int = 1  # that are drawn
    both_styles: bool = False  # whether each is drawn both with all ports and with straight edges
    variations: int = 0  # further choices of ports for the best grid
    # In thousands of steps: for all rankings together, and the shortcuts for each picture.
    ordering: int
    row_moves: int = 0
    detours: int
    shortcuts: int

    def share(self, edges: int, of: int) -> Effort:
        """The effort for a part that has only some of the edges."""
        budgets = self.ordering, self.row_moves, self.detours, self.shortcuts
        ordering, row_moves, detours, shortcuts = (-(-steps * (edges + 1) // (of + 1)) for steps in budgets)
        return replace(self, ordering=ordering, row_moves=row_moves, detours=detours, shortcuts=shortcuts)


_QUICK = Effort(ordering=10, detours=60, shortcuts=1000)
_LARGE = Effort(embeddings=2, ordering=1500, detours=4000, shortcuts=12_000)
_MEDIUM = Effort(rankings=2, embeddings=6, both_styles=True, ordering=400, row_moves=400, detours=1500, shortcuts=5000)
_SMALL = replace(_MEDIUM, rankings=3, embeddings=12, grids=2, variations=2, ordering=220, shortcuts=3000)
_TINY = replace(_SMALL, rankings=6, grids=5, variations=8, row_moves=200, detours=1000, shortcuts=1500)
_BY_EDGES = ((40, _TINY), (150, _SMALL), (600, _MEDIUM))


def effort_for(edge_count: int, quick: bool) -> Effort:
    return _QUICK if quick else next((effort for most, effort in _BY_EDGES if edge_count <= most), _LARGE)
