"""A home for the label of each edge: a point of the edge, or a link along a row. A short edge gets a row for it."""

from __future__ import annotations

from nof_web.layout.diagram.rows.grid import NO_EDGE, Grid, Item
from nof_web.place.layered.blocks import DOWN, UP


def add_labels(grid: Grid) -> None:
    texts = grid.part.texts
    labelled = [(path, texts["edge", edge]) for edge, path in enumerate(grid.paths) if path and ("edge", edge) in texts]
    if not labelled:
        return
    crowded = {path[0].downward()[0].row for path, _ in labelled if len(path) == 1 and not path[0].is_level}
    rows: list[list[Item]] = []
    for row, items in enumerate(grid.rows):
        rows += [items, _row_below(grid, items)] if row in crowded else [items]
    grid.rows = rows
    grid.connect()
    boxes = [[grid.part.boxes[item.index] for item in items if item.kind == "vertex"] for items in rows]
    widths = [sum(width for width, _ in row) for row in boxes]
    heights = [max((height for _, height in row), default=0) for row in boxes]
    passed = {item for link in grid.links() if link.is_level and link.arch is None for item in grid.between(link)}
    for path, (width, height) in sorted(labelled, key=lambda entry: len(entry[0])):
        if points := [link.end for link in path[:-1] if link.end not in passed]:
            # A label goes where it makes the picture neither longer nor wider, if it can.
            point = min(points, key=lambda point: (max(0, height - heights[point.row]), widths[point.row]))
            point.labelled = True
            widths[point.row] += width
            heights[point.row] = max(heights[point.row], height)
        elif level := [link for link in path if link.is_level]:
            level[0].labelled = True
        else:
            path[0].end.labelled = True


def _row_below(grid: Grid, items: list[Item]) -> list[Item]:
    """A new row with a point on each link that leaves `items` downward. Crossings stay below it."""
    row = []
    for upper in items:
        for link in upper.links[DOWN]:
            if link.is_level:
                continue
            lower = link.far(upper)
            shared = upper.column == lower.column or (upper.kind == "point" and len(lower.links[UP]) > 1)
            row.append(Item("side" if link.edge == NO_EDGE else "point", upper.index, -1, upper.column))
            if link.edge == NO_EDGE:
                side = grid.sides[upper.index][not grid.is_left_side(upper)]
                side.insert(side.index(upper) + 1, row[-1])
            else:
                row[-1].index, row[-1].column = link.edge, upper.column if shared else grid.new_column()
                grid.split(link, row[-1])
    return row
