"""The pictures that are tried for one part, and the choice among them."""

from __future__ import annotations


from nof_web.layout.diagram.canvas import Canvas
from nof_web.layout.diagram.columns import set_columns, title_gaps
from nof_web.layout.diagram.grid import Grid
from nof_web.layout.diagram.heights import first_picture
from nof_web.layout.diagram.label_rows import add_labels
from nof_web.layout.diagram.layers import Layers
from nof_web.layout.diagram.parts import Part
from nof_web.layout.diagram.picture import Picture
from nof_web.layout.diagram.ports import keep_straight_edges, use_all_ports
from nof_web.layout.diagram.ranks import rank
from nof_web.layout.diagram.score import CROSSING, score
from nof_web.layout.diagram.shortcuts import simplify
from nof_web.layout.diagram.surroundings import surround
from nof_web.monitor import Monitor
from nof_web.place.layered.order import good_orders, put_in_turn


def best_picture(part: Part, flows: bool, quick: bool, monitor: Monitor) -> tuple[float, Picture]:
    layers = Layers(part, rank(part, monitor))
    layers.blocks.arrange(good_orders(layers.blocks, 300_000, monitor)[0])
    put_in_turn(layers.blocks, monitor)
    found = []
    for orthogonal in (True, False):
        canvas = finish(layers.grid(), orthogonal, monitor)
        found.append((score(canvas.picture, canvas.crossings(), flows), canvas.picture))
    return min(found, key=lambda f: f[0])


def finish(grid: Grid, orthogonal: bool, monitor: Monitor) -> Canvas:
    add_labels(grid)
    set_columns(grid, surround(grid), {}, monitor, centred=not orthogonal)
    if orthogonal:
        square = set(range(len(grid.paths))) - use_all_ports(grid)
    else:
        square = set()
        keep_straight_edges(grid)
    around = surround(grid)
    gaps = title_gaps(grid, around)
    set_columns(grid, around, gaps, monitor, orthogonal=orthogonal)
    canvas = Canvas(first_picture(grid, around, gaps, orthogonal=orthogonal), CROSSING)
    simplify(canvas, square, 3_000_000, monitor)
    return canvas
