"""From a grid to a finished picture, in one of two styles.

In the *orthogonal* style each vertex uses all its four ports, and only the edges beyond those are slanted. In the
*straight* style an edge bends only to get around something.
"""

from __future__ import annotations

from random import Random

from nof_web.layout.diagram.canvas import Canvas
from nof_web.layout.diagram.columns import Columns, title_gaps
from nof_web.layout.diagram.crossings import crossing_count
from nof_web.layout.diagram.grid import Grid
from nof_web.layout.diagram.heights import first_picture
from nof_web.layout.diagram.label_rows import add_labels
from nof_web.layout.diagram.picture import Picture, pane_of
from nof_web.layout.diagram.ports import keep_straight_edges, use_all_ports
from nof_web.layout.diagram.rankings import chain_edges, main_edges
from nof_web.layout.diagram.shortcuts import simplify
from nof_web.layout.diagram.spacing import AMPLE_TEXT, MARGIN
from nof_web.layout.diagram.surroundings import surround
from nof_web.layout.diagram.untangle import tangled_edges, untangle
from nof_web.measure.sizes import FONT_SIZE
from nof_web.monitor import Monitor

_MOST_STRETCH = 1.5


def picture_of(grid: Grid, orthogonal: bool, steps: int, monitor: Monitor, random: Random | None = None) -> Picture:
    """With `random`, other edges than those of the longest ways get the ports that lie along the flow."""
    grid, edges = grid.copy(), range(len(grid.paths))
    crossing_free = not crossing_count(grid)
    add_labels(grid)
    rough = Columns(grid, surround(grid), monitor)
    if orthogonal:
        ranks = [item.row for item in grid.vertices]
        main, chains = main_edges(grid.part, ranks), chain_edges(grid.part, ranks)
        favour = [int(4 * random.random()) if random else int(edge in main) for edge in edges]
        rough.lean([4 if edge in chains else favour[edge] for edge in edges], tidy=not random)
        square = set(edges) - use_all_ports(grid)
    else:
        rough.place({}, orthogonal=False)
        keep_straight_edges(grid)
        square = set()
    around = surround(grid)
    gaps = title_gaps(grid, around)
    Columns(grid, around, monitor).place(gaps, orthogonal)
    if not orthogonal and not crossing_free and not grid.part.earlier:
        _widen(grid)
    canvas = Canvas(first_picture(grid, around, gaps), crossing_free)
    simplify(canvas, edges, square, steps, monitor)
    for edge in () if crossing_free else tangled_edges(grid, around, monitor):
        untangle(canvas, edge)
        monitor.report("layout")
    return canvas.picture


def _widen(grid: Grid) -> None:
    """Use spare width of the pane, so that more long edges get between the boxes without a bend."""
    items = [item for row in grid.rows for item in row]
    room = pane_of(grid.part)[0] * FONT_SIZE // AMPLE_TEXT - MARGIN - max(width for width, _ in grid.part.boxes)
    width = max(item.x for item in items) - min(item.x for item in items)
    if 0 < width < room and any(len(path) > 1 for path in grid.paths):
        for item in items:
            item.x = int(item.x * min(_MOST_STRETCH, room / width))
