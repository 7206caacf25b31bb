"""The crossings of a grid, which its order fixes before anything has a coordinate."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator

from nof_web.layout.diagram.rows.grid import NO_EDGE, Grid, Link
from nof_web.place.layered.blocks import DOWN, UP


def crossings_per_edge(grid: Grid) -> Counter[int]:
    return Counter(e for edge, others in _crossings(grid) for other in others for e in (edge, other))


def crossing_count(grid: Grid) -> int:
    return sum(len(others) for _, others in _crossings(grid))


def _crossings(grid: Grid) -> Iterator[tuple[int, list[int]]]:
    """Edges, each with some that cross it. Every crossing comes once."""
    for row in range(len(grid.rows) + 1):
        upper = [link for item in grid.rows[row - 1] for link in item.links[DOWN]] if row else []
        lower = [link for items in grid.rows[row : row + 1] for item in items for link in item.links[UP]]
        open_links: dict[Link, int] = {}  # those of which one end has been passed, with the time of that
        times, edges = list[int](), list[int]()
        for time, link in enumerate(link for link in (*upper, *reversed(lower)) if link.edge != NO_EDGE):
            if link in open_links:
                at = bisect_left(times, open_links[link])
                del times[at], edges[at]
                yield link.edge, edges[at:]
            else:
                open_links[link] = time
                times.append(time)
                edges.append(link.edge)
    for link in grid.links():
        if link.is_level and link.arch is None:
            yield link.edge, [item.index for item in grid.between(link) if item.kind == "point"]
