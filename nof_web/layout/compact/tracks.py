"""Narrower tracks for a crowded figure.

Where crossings abound, most of the room goes to edges that run side by side, and the vertices with their names come
out tiny. Such edges keep a quarter of a unit from each other, not half. They still keep half a unit from every vertex.
"""

from __future__ import annotations

from nof_web.layout.figure import Figure

_CROWDED_CROSSINGS = 30
_CROWDED_EDGES = 1.9  # of the input, per vertex
_CROWDED_SPREAD = 0.15  # in place of `SPREAD`: wider fans would push each other apart


def narrow_tracks(figure: Figure) -> None:
    """Halve the tracks of a figure on its first grid, if it is crowded."""
    crossings = figure.vertex_count - figure.solid_count
    if crossings >= _CROWDED_CROSSINGS and len(figure.routes) - 2 * crossings >= _CROWDED_EDGES * figure.solid_count:
        figure.scale(2)
        figure.track, figure.spread = 1, _CROWDED_SPREAD
