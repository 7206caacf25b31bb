"""Turning a figure so that its arrows point along the flow."""

from __future__ import annotations

from collections.abc import Sequence

from nof_web.graph.model import Position
from nof_web.layout.figure import Figure

_ACROSS = 0.3  # what an arrow across the flow counts, where one that points back counts 1


def against_flow(points: Sequence[Position], arcs: Sequence[tuple[int, int]], ahead: Position) -> float:
    """From 0, if the head of each arc is ahead of its tail, to 1, if each is behind."""
    along = [x * ahead[0] + y * ahead[1] for x, y in points]
    return (sum(along[v] < along[u] for u, v in arcs) + _ACROSS * sum(along[v] == along[u] for u, v in arcs)) / len(
        arcs
    )


def turn_to_flow(figure: Figure, arcs: Sequence[tuple[int, int]], ahead: Position) -> None:
    """Give the figure the best of its four quarter turns; of equally good ones, the fewest."""
    costs = []
    for _ in range(4):
        costs.append(against_flow(list(zip(figure.xs, figure.ys)), arcs, ahead))
        figure.turn()
    for _ in range(costs.index(min(costs))):
        figure.turn()
