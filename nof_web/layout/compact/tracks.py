"""Narrower tracks for a crowded figure.

Where big hubs meet many crossings, most of the room goes to edges that run side by side, and the vertices with their
names come out tiny. Such edges keep a quarter of a unit from each other, and still half a unit from every vertex.
"""

from __future__ import annotations

from collections import Counter

from nof_web.layout.figure import Figure

# A figure is crowded from this many crossings, edges of the input per vertex, and edges at its busiest vertex.
_CROSSINGS, _DENSITY, _DEGREE = 30, 1.9, 10
_CROWDED_SPREAD = 0.13  # in place of `SPREAD`: wider fans would push each other apart


def narrow_tracks(figure: Figure) -> None:
    """Halve the tracks of a figure on its first grid, if it is crowded."""
    crossings = figure.vertex_count - figure.solid_count
    if crossings < _CROSSINGS or len(figure.routes) - 2 * crossings < _DENSITY * figure.solid_count:
        return
    if max(Counter(route[end] for route in figure.routes for end in (0, -1)).values()) >= _DEGREE:
        figure.scale(2)
        figure.track, figure.spread = 1, _CROWDED_SPREAD
