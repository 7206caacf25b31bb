"""The pictures that are tried for one part, and the choice among them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from random import Random

from nof_web.graph.plane import PORTS
from nof_web.layout.diagram.effort import Effort
from nof_web.layout.diagram.grid_search import best_grids
from nof_web.layout.diagram.in_place import picture_in_place
from nof_web.layout.diagram.parts import Part
from nof_web.layout.diagram.picture import Picture
from nof_web.layout.diagram.rows.grid import Grid
from nof_web.layout.diagram.score import counted, score
from nof_web.layout.diagram.style import picture_of
from nof_web.monitor import Monitor

_WORTH_VARYING = 1.25  # times the best score, up to which other ports are tried for an orthogonal picture
_FEW_HUBS = 0.15  # the share of edges at hubs, and of crossings per edge, up to which the orthogonal style suits


def best_picture(parts: list[Part], flows: bool, effort: Effort, monitor: Monitor) -> Picture:
    """`parts` has one part in each direction that it may take. `flows` says whether arrows should follow that."""
    grids = best_grids(parts[0], flows, effort, monitor)
    guides = {part.direction: part for part in parts}

    def drawn(grid: Grid, orthogonal: bool, random: Random | None = None) -> _Candidate:
        picture = picture_of(grid, orthogonal, 1000 * effort.shortcuts, monitor, random)
        return _Candidate(replace(picture, part=guides[grid.part.direction]), flows, grid, orthogonal)

    found = [drawn(grid, orthogonal) for grid, crossings in grids for orthogonal in _styles(grid, crossings, effort)]
    for part in parts[1:]:
        for best in _best(found, 2 if effort.grids > 1 else 1):
            found.append(drawn(best.grid.copy(part if best.grid.part.earlier else part.unguided()), best.orthogonal))
    square, random = [candidate for candidate in found if candidate.orthogonal], Random(0)
    cycles = len(parts[0].ends) - len(parts[0].boxes) + 1
    for best in _best(square, 1) if effort.variations and cycles > 0 else ():
        if best.score <= _WORTH_VARYING * _best(found, 1)[0].score:
            found += [drawn(best.grid, True, random) for _ in range(min(effort.variations, 2 * cycles))]
    in_place = picture_in_place(parts[0], 1000 * effort.shortcuts, monitor)
    if in_place and (parts[0].held or grids[0][1] or not counted(in_place).embedded.crossings):
        found.insert(0, _Candidate(in_place, flows, grids[0][0], False))
    return _best(found, 1)[0].picture


@dataclass
class _Candidate:
    picture: Picture
    flows: bool
    grid: Grid
    orthogonal: bool

    @cached_property
    def score(self) -> float:
        return score(self.picture, self.flows)


def _best(candidates: list[_Candidate], count: int) -> list[_Candidate]:
    """A single candidate needs no score, which saves much time on a large part."""
    return (
        sorted(candidates, key=lambda candidate: candidate.score)[:count] if len(candidates) > 1 else candidates.copy()
    )


def _styles(grid: Grid, crossings: int, effort: Effort) -> tuple[bool, ...]:
    """Whether to draw a grid orthogonally, or not, or both."""
    sides = [[len(links) for links in item.links] for item in grid.vertices]
    if all(max(counts) < 2 for counts in sides):
        return (True,)
    if effort.both_styles:
        return True, False
    at_hubs = sum(sum(counts) for counts in sides if sum(counts) > PORTS or max(counts) == PORTS)
    return (at_hubs / 2 + crossings <= _FEW_HUBS * len(grid.paths),)
