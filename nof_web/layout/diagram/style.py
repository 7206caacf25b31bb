"""From a grid to a finished picture, in one of two styles.

In the *orthogonal* style each vertex uses all its four ports, and only the edges beyond those are slanted. In the
*straight* style an edge bends only to get around something.
"""

from __future__ import annotations

from random import Random

from nof_web.layout.diagram.coordinates.columns import Columns, TitleGaps, title_gaps
from nof_web.layout.diagram.coordinates.heights import first_picture
from nof_web.layout.diagram.coordinates.ports import keep_straight_edges, use_all_ports
from nof_web.layout.diagram.coordinates.surroundings import Around, surround
from nof_web.layout.diagram.picture import Picture, pane_of
from nof_web.layout.diagram.polish.canvas import Canvas
from nof_web.layout.diagram.polish.shortcuts import simplify
from nof_web.layout.diagram.polish.text_places import move_to_free_place
from nof_web.layout.diagram.polish.untangle import tangled_edges, untangle
from nof_web.layout.diagram.rows.crossings import crossing_count
from nof_web.layout.diagram.rows.grid import Grid
from nof_web.layout.diagram.rows.label_rows import add_labels
from nof_web.layout.diagram.rows.rankings import chain_edges, main_edges
from nof_web.layout.diagram.spacing import AMPLE_TEXT, MARGIN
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
    canvas = _first_canvas(grid, around, gaps, crossing_free)
    simplify(canvas, edges, square, steps, monitor)
    for edge in () if crossing_free else tangled_edges(grid, around, monitor):
        untangle(canvas, edge)
        monitor.report("layout")
    return canvas.picture


def _first_canvas(grid: Grid, around: Around, gaps: TitleGaps, crossing_free: bool) -> Canvas:
    """The first picture, with frames lengthened until no edge crosses a title."""
    lengthened: set[int] = set()
    titles = [key for key in grid.part.texts if key[0] == "group" and grid.part.title_side == "left"]
    while True:
        canvas = Canvas(first_picture(grid, around, gaps, lengthened), crossing_free)
        crossed = {key[1] for key in titles if not move_to_free_place(canvas, key)}
        if crossed <= lengthened:
            return canvas
        lengthened |= crossed


def _widen(grid: Grid) -> None:
    """Use spare width of the pane, so that more long edges get between the boxes without a bend."""
    items = [item for row in grid.rows for item in row]
    room = pane_of(grid.part)[0] * FONT_SIZE // AMPLE_TEXT - MARGIN - max(width for width, _ in grid.part.boxes)
    width = max(item.x for item in items) - min(item.x for item in items)
    if 0 < width < room and any(len(path) > 1 for path in grid.paths):
        for item in items:
            item.x = int(item.x * min(_MOST_STRETCH, room / width))
