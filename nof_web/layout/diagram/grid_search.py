"""The search for grids with few crossings: over rankings, over the orders of their rows, and by detours.

A planar part without groups always gets a grid without a crossing, if need be from an embedding. With groups it gets
one if detours find it.
"""

from __future__ import annotations

from dataclasses import replace
from itertools import islice

from nof_web.graph.embedding.left_right import is_planar
from nof_web.layout.diagram.effort import Effort
from nof_web.layout.diagram.parts import NO_GROUP, Part
from nof_web.layout.diagram.planar.embedded_grid import planar_layers
from nof_web.layout.diagram.rows.crossings import crossing_count
from nof_web.layout.diagram.rows.detours import Detours
from nof_web.layout.diagram.rows.grid import Grid
from nof_web.layout.diagram.rows.layers import Layers
from nof_web.layout.diagram.rows.rankings import rankings
from nof_web.layout.diagram.rows.ranks import without_empty_rows
from nof_web.layout.diagram.rows.row_moves import with_moved_rows
from nof_web.layout.diagram.score import grid_score
from nof_web.monitor import Monitor
from nof_web.place.layered.blocks import Arrangement
from nof_web.place.layered.order import follow, good_orders, put_in_turn

_MOST_CROSSINGS = 2_000  # beyond which single detours make no difference
_PRICE = 2.2  # of a crossing, in bends. It is below that of the score, since a detour is also harder to follow
_RISING_PRICES = (4, 8, 16, 1000)  # the same in a planar part, so that cheap detours come first

Counted = tuple[Grid, int]  # with its crossings


def best_grids(part: Part, flows: bool, effort: Effort, monitor: Monitor) -> list[Counted]:
    """The best first, unless one follows the guide. If a planar part has any without a crossing, only those."""
    planar = is_planar(len(part.boxes), part.ends)
    tried = list(islice(rankings(part, flows, monitor), effort.rankings))
    found: list[Counted] = []
    guided = None
    for ranks in tried:
        detours = Detours(1000 * effort.detours // len(tried), monitor)
        if part.earlier and not found:
            layers = Layers(part, ranks)
            follow(layers.blocks, layers.as_before(), monitor)
            found.append(guided := _with_detours(layers.grid(), planar, detours))
            if effort.grids == 1 and not (planar and guided[1]):
                break
        layers = Layers(part.unguided(), ranks)
        orders = good_orders(layers.blocks, 1000 * effort.ordering // len(tried), monitor)
        layers.blocks.arrange(orders[0])
        moved = with_moved_rows(layers, 1000 * effort.row_moves // len(tried), monitor)
        if moved is not layers:
            found += _from_orders(moved, [moved.blocks.arrangement()], planar, detours)
        found += _from_orders(layers, orders[: effort.embeddings if planar else 1], planar, detours)
    if planar and not part.parents and all(crossings or grid.has_turns() for grid, crossings in found):
        embedded = planar_layers(part.unguided(), tried[0], effort.embeddings, effort.grids, monitor)
        found += [(layers.grid(), 0) for layers in embedded]
    if planar and part.parents and effort.grids > 1 and all(crossings for _, crossings in found):
        found += _from_embeddings(part.unguided(), tried[0], effort, monitor)
    if planar and not all(crossings for _, crossings in found):
        found = [(grid, crossings) for grid, crossings in found if not crossings]
    return sorted(found, key=lambda pair: (pair != guided, grid_score(pair[0], pair[1], flows)))[: effort.grids]


def _from_embeddings(part: Part, ranks: list[int], effort: Effort, monitor: Monitor) -> list[Counted]:
    """For a part with groups: start from pictures that ignore them and have no crossing, and gather each group."""
    if part.same_rank or any(group != NO_GROUP for ends in part.frame_ends for group in ends):
        return []
    found, detours = [], Detours(1000 * effort.detours, monitor)
    for free in planar_layers(replace(part, parents=[]), ranks, effort.embeddings, effort.embeddings, monitor):
        layers = Layers(part, without_empty_rows(free.layers.ranks[: len(ranks)]))
        follow(layers.blocks, free.places_for(layers), monitor)
        found.append(_with_detours(layers.grid(), True, detours))
        if detours.steps <= 0:
            break
    return found


def _from_orders(layers: Layers, orders: list[Arrangement], planar: bool, detours: Detours) -> list[Counted]:
    found: list[Counted] = []
    seen = []
    for order in orders:
        layers.blocks.arrange(order)
        put_in_turn(layers.blocks, detours.monitor)
        if (rows := layers.blocks.rows()) in seen:
            continue
        seen.append(rows)
        found.append(_with_detours(layers.grid(), planar, detours))
        if detours.steps <= 0 or not (found[-1][1] or found[-1][0].has_turns()):
            break
    return found


def _with_detours(grid: Grid, planar: bool, detours: Detours) -> Counted:
    """Dear detours are taken only if they leave no crossing at all."""
    if (crossings := crossing_count(grid)) > _MOST_CROSSINGS or not crossings:
        return grid, crossings
    detours.lead_around(grid, _PRICE)
    if planar:
        forced = grid.copy()
        for price in _RISING_PRICES:
            detours.lead_around(forced, price)
        if not crossing_count(forced):
            return forced, 0
    return grid, crossing_count(grid)
