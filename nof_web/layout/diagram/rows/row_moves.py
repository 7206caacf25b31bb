"""Saving crossings that no order of the rows can save, by moving vertices to other rows.

A move takes a vertex at a crossed edge one row up or down, with all that must then follow. The order is carried over
and sifted. The move stays if the crossings that it saves outweigh the longer edges.
"""

from __future__ import annotations

from random import Random

from nof_web.layout.diagram.parts import NO_GROUP
from nof_web.layout.diagram.rows.crossings import crossings_per_edge
from nof_web.layout.diagram.rows.layers import Layers
from nof_web.layout.diagram.rows.ranks import without_empty_rows
from nof_web.monitor import Monitor
from nof_web.place.layered.blocks import EDGE, Block
from nof_web.place.layered.sifting import sift
from nof_web.place.layered.sweeps import sort_by

# Costs, in crossings.
_LENGTH = 0.12  # of an edge that is one row longer
_ROW = 1.0  # of a further row, which makes the text smaller
_ROW_SHARE = 0.08  # and this share of the first crossings more, so that a tangle does not grow many rows

_MOST_CARRIED = 12  # vertices in one move


def with_moved_rows(layers: Layers, steps: int, monitor: Monitor) -> Layers:
    """The best layers that are found in so many steps, which may be those given.

    Edges that end at a frame tie whole groups to each other, so a diagram that has any stays as it is.
    """
    part, random = layers.part, Random(0)
    if not steps or any(group != NO_GROUP for ends in part.frame_ends for group in ends):
        return layers
    around: list[list[int]] = [[] for _ in part.boxes]
    for u, v in (*part.ends, *part.hidden, *((same[0], v) for same in part.same_rank for v in same)):
        around[u].append(v)
        around[v].append(u)
    row_cost = _ROW + _ROW_SHARE * layers.blocks.crossings() / (EDGE * EDGE)
    cost, moves = _cost(layers, row_cost), _moves(layers, random)
    while moves and steps > 0:
        if ranks := _moved(layers.ranks, around, *moves.pop()):
            trial = _carried_over(layers, ranks)
            for _ in range(2):
                steps -= sift(trial.blocks, len(ranks) + len(part.ends), monitor, random)[1] + 3 * trial.blocks.size
            if (new := _cost(trial, row_cost)) < cost:
                layers, cost, moves = trial, new, _moves(trial, random)
    return layers


def _cost(layers: Layers, row_cost: float) -> float:
    length = sum(abs(layers.ranks[u] - layers.ranks[v]) for u, v in layers.part.ends)
    return layers.blocks.crossings() / (EDGE * EDGE) + _LENGTH * length + row_cost * layers.blocks.row_count


def _moves(layers: Layers, random: Random) -> list[tuple[int, int]]:
    """Vertices, each with -1 for up or 1 for down."""
    crossed = {v for edge in crossings_per_edge(layers.grid()) for v in layers.part.ends[edge]}
    return sorted(((v, way) for v in sorted(crossed) for way in (-1, 1)), key=lambda _: random.random())


def _moved(ranks: list[int], around: list[list[int]], start: int, way: int) -> list[int] | None:
    """Neighbours that are level stay level, and the others stay above or below."""
    carried = [start]
    for v in carried:
        carried += dict.fromkeys(w for w in around[v] if ranks[w] - ranks[v] in (0, way) and w not in carried)
        if len(carried) > _MOST_CARRIED:
            return None
    return without_empty_rows([rank + way * (v in carried) for v, rank in enumerate(ranks)])


def _carried_over(old: Layers, ranks: list[int]) -> Layers:
    new = Layers(old.part, ranks)
    bundles = {ends: block.first for block, ends in old.ends.items()}

    def key(block: Block) -> float:
        if block.kind == "vertex":
            return old.vertices[block.index].first
        u, v = new.ends[block]
        return bundles.get((u, v), old.vertices[v if ranks[v] != old.ranks[v] else u].first)

    sort_by(new.blocks, key)
    return new
