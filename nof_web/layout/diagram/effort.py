"""How much is tried for a diagram of a given size. All budgets count steps, so the picture is the same everywhere."""

from __future__ import annotations

from dataclasses import dataclass, replace


@dataclass(frozen=True, slots=True)
class Effort:
    rankings: int  # that are put in order
    ordering: int  # steps of sifting, for all rankings together
    detours: int  # steps, likewise
    embeddings: int  # that are tried for a planar graph whose rows have crossings, and as many orders get detours
    grids: int  # that are drawn
    both_styles: bool  # whether each is drawn both with all ports and with straight edges
    variations: int  # further choices of ports for the best grid
    shortcuts: int  # steps, per picture

    def share(self, edges: int, of: int) -> Effort:
        """The effort for a part that has only some of the edges."""
        budgets = self.ordering, self.detours, self.shortcuts
        ordering, detours, shortcuts = (steps * (edges + 1) // (of + 1) for steps in budgets)
        return replace(self, ordering=ordering, detours=detours, shortcuts=shortcuts)


_BY_SIZE = (
    (40, Effort(6, 300_000, 1_200_000, 12, 6, True, 8, 1_500_000)),
    (150, Effort(3, 300_000, 1_500_000, 12, 3, True, 2, 3_000_000)),
    (600, Effort(2, 500_000, 2_000_000, 6, 1, True, 0, 5_000_000)),
)
_LARGE = Effort(1, 1_500_000, 4_000_000, 2, 1, False, 0, 15_000_000)
_QUICK = Effort(1, 10_000, 60_000, 1, 1, False, 0, 1_000_000)


def effort_for(edge_count: int, quick: bool) -> Effort:
    return _QUICK if quick else next((effort for most, effort in _BY_SIZE if edge_count <= most), _LARGE)
