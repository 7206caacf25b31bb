"""The pictures that are tried for one part, and the choice among them."""

from __future__ import annotations

from dataclasses import replace
from itertools import islice
from random import Random

from nof_web.graph.embedding.left_right import is_planar
from nof_web.graph.plane import PORTS
from nof_web.layout.diagram.effort import Effort
from nof_web.layout.diagram.grid import Grid
from nof_web.layout.diagram.in_place import picture_in_place
from nof_web.layout.diagram.layers import Layers
from nof_web.layout.diagram.parts import Part
from nof_web.layout.diagram.picture import Picture
from nof_web.layout.diagram.planar.detours import crossing_count, remove_crossings
from nof_web.layout.diagram.planar.embedded_grid import planar_layers
from nof_web.layout.diagram.rankings import rankings
from nof_web.layout.diagram.score import counted, grid_score, score
from nof_web.layout.diagram.style import picture_of
from nof_web.monitor import Monitor
from nof_web.place.layered.blocks import Arrangement
from nof_web.place.layered.order import follow, good_orders, put_in_turn

_DETOUR_STEPS = 200_000  # items times the square of the crossings, up to which detours are looked for
_FEW_HUBS = 0.15  # the share of edges at hubs, and of crossings per edge, up to which the orthogonal style suits


def best_picture(parts: list[Part], flows: bool, effort: Effort, monitor: Monitor) -> Picture:
    """`parts` has one part in each direction that it may take. `flows` says whether arrows should follow that."""
    planar = is_planar(len(parts[0].boxes), parts[0].ends)
    grids = _grids(parts[0], flows, planar, effort, monitor)
    trials = [
        (grid.copy(replace(part, earlier={}, held=[]) if not grid.part.earlier else part), orthogonal)
        for grid, crossings in grids
        for part in parts
        for orthogonal in _styles(grid, crossings, effort)
    ]
    pictures = [picture_of(grid, orthogonal, effort.shortcuts, monitor) for grid, orthogonal in trials]
    if in_place := picture_in_place(parts[0], effort.shortcuts, monitor):
        if parts[0].held or grids[0][1] or not counted(in_place).embedded.crossings:
            pictures.append(in_place)
    if len(pictures) == 1 and not effort.variations:
        return replace(pictures[0], part=parts[0])
    guide = {part.direction: part for part in parts}
    scores = [score(picture, flows, guide[picture.part.direction]) for picture in pictures]
    grid = min(zip(scores, trials), key=lambda pair: (not pair[1][1], pair[0]))[1][0]
    random = Random(0)
    for _ in range(min(effort.variations, 2 * max(0, len(grid.paths) - len(grid.vertices) + 1))):
        pictures.append(picture_of(grid, True, effort.shortcuts, monitor, random))
        scores.append(score(pictures[-1], flows, guide[grid.part.direction]))
    best = pictures[scores.index(min(scores))]
    return replace(best, part=guide[best.part.direction])


def _styles(grid: Grid, crossings: int, effort: Effort) -> tuple[bool, ...]:
    """Whether to draw a grid orthogonally, or not, or both."""
    sides = [[len(links) for links in item.links] for item in grid.vertices]
    if all(max(counts) < 2 for counts in sides):
        return (True,)
    if effort.both_styles:
        return True, False
    at_hubs = sum(sum(counts) for counts in sides if sum(counts) > PORTS or max(counts) == PORTS)
    return (at_hubs / 2 + crossings <= _FEW_HUBS * len(grid.paths),)


def _grids(part: Part, flows: bool, planar: bool, effort: Effort, monitor: Monitor) -> list[tuple[Grid, int]]:
    """The best grids with their crossings. For a planar part they have none, if any such was found."""
    tried = list(islice(rankings(part, flows, monitor), effort.rankings))
    found: list[tuple[Grid, int]] = []
    for number, ranks in enumerate(tried):
        guided = bool(part.earlier) and number == 0
        layers = Layers(part if guided or part.held else replace(part, earlier={}), ranks)
        if guided:
            follow(layers.blocks, layers.as_before(), monitor)
            found += _ordered(layers, [layers.blocks.arrangement()], planar, monitor)
            layers = Layers(part if part.held else replace(part, earlier={}), ranks)
            if effort.grids == 1 and not (planar and found[-1][1]):
                continue
        orders = good_orders(layers.blocks, effort.ordering // len(tried), monitor)
        found += _ordered(layers, orders[: effort.embeddings if planar else 1], planar, monitor, in_turn=True)
    if planar and not part.parents and all(crossings or grid.has_turns() for grid, crossings in found):
        embedded = planar_layers(part, tried[0], effort.embeddings, effort.grids, monitor)
        found += [(layers.grid(), 0) for layers in embedded]
    if planar and not all(crossings for _, crossings in found):
        found = [(grid, crossings) for grid, crossings in found if not crossings]
    first = found[:1] if part.earlier and found[0][0].part.earlier else []
    return (first + sorted(found[len(first) :], key=lambda pair: grid_score(*pair, flows)))[: effort.grids]


def _ordered(
    layers: Layers, orders: list[Arrangement], planar: bool, monitor: Monitor, in_turn: bool = False
) -> list[tuple[Grid, int]]:
    """The grid of the first order, or if that has crossings, also those that detours free of all of them."""
    found = []
    for order in orders:
        layers.blocks.arrange(order)
        if in_turn:
            put_in_turn(layers.blocks, monitor)
        grid = layers.grid()
        crossings = crossing_count(grid)
        if not crossings:
            return [(grid, 0)]
        found += [] if found else [(grid.copy(), crossings)]
        if planar and crossings * crossings * layers.blocks.size <= _DETOUR_STEPS and remove_crossings(grid, monitor):
            found.append((grid, 0))
    return found
