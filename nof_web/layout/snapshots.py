"""Copies of a figure between the phases of the layout, for those who want to watch it being made."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from nof_web.layout.draft import Draft
from nof_web.layout.geometry import Point

# In order: the shape on its first coordinates; compacted with its cages; without them; with corners cut; as it is used.
Phase = Literal["shaped", "compacted", "uncaged", "polished", "finished"]


@dataclass(frozen=True, slots=True)
class Snapshot:
    """One part after one phase. Vertices, edges and darts have their numbers in the plane graph that is drawn."""

    phase: Phase
    unit: int  # the usual distance of neighbouring vertices
    points: dict[int, Point]  # per vertex, crossings included
    routes: dict[int, list[Point]]  # per edge, from source to target; it ends at its port while a hub has its cage
    cages: dict[int, list[Point]]  # per hub, the four corners, clockwise; empty once they are dropped
    spokes: dict[int, tuple[Point, Point]]  # per dart that is a spoke, its hub and its port; empty like `cages`
    angles: dict[int, int]  # per dart, the quarter turns from the dart before it that the flow chose
    bends: dict[int, int]  # per edge, the number of bends that the flow chose


Watcher = Callable[[Snapshot], None]


def snapshot(phase: Phase, draft: Draft) -> Snapshot:
    part, shape, figure = draft.part, draft.shape, draft.figure
    caged = draft.caged if phase in ("shaped", "compacted") else None
    place = list(zip(figure.xs, figure.ys))
    corners = caged.corners if caged else {}
    routes, spokes, angles, bends = {}, {}, {}, {}
    for edge, chain, route in zip(part.edges, part.chains, figure.routes):
        routes[edge] = [place[p] for p in route[route[0] in corners : len(route) - (route[-1] in corners)]]
        bends[edge] = sum(abs(shape.left_turns[dart >> 1]) for dart in chain)
        for whole, dart, (hub, port) in (2 * edge, chain[0], route[:2]), (2 * edge + 1, chain[-1] ^ 1, route[:-3:-1]):
            angles[whole] = shape.angle[dart]
            if caged and hub in corners and port in caged.neighbour[4 * hub : 4 * hub + 4]:
                spokes[whole] = place[hub], place[port]
    cages = {part.vertices[hub]: [place[p] for p in ring] for hub, ring in corners.items()}
    return Snapshot(phase, figure.unit, dict(zip(part.vertices, place)), routes, cages, spokes, angles, bends)
