"""The last step of the layout: the figures of all parts become one drawing."""

from __future__ import annotations

from dataclasses import replace
from math import gcd, lcm
from statistics import median_low

from nof_web.graph.model import Graph
from nof_web.layout.compact.packing import pack, pack_by_group, pack_near
from nof_web.layout.draft import Draft
from nof_web.layout.figure import Figure
from nof_web.layout.geometry import Layout, Point
from nof_web.layout.prepare.parts import Part
from nof_web.options import Options
from nof_web.solve.solution import Solution


def assemble(solution: Solution, options: Options, drafts: list[Draft], figures: list[Figure]) -> Layout:
    """Pack the figures, on the coarsest grid that holds them all."""
    plane, sketch = solution.embedded.plane, solution.embedded.sketch
    parts = [draft.part for draft in drafts]
    unit = lcm(*(figure.unit for figure in figures))
    for figure in figures:
        figure.scale(unit // figure.unit)
    boxes = [figure.bounds() for figure in figures]
    sketched = [min(sketch[v] for v in part.vertices) for part in parts] if sketch else None
    gap = unit if plane.edge_count == 0 else 3 * unit // 2
    sizes = [(right - left, bottom - top) for left, top, right, bottom in boxes]
    if drafts and drafts[0].anchors:
        corners = pack_near(sizes, gap, [_earlier_corner(draft, figure) for draft, figure in zip(drafts, figures)])
    elif solution.embedded.graph.groups and not sketch:
        corners = pack_by_group(sizes, gap, _groups_around(solution.embedded.graph, parts))
    else:
        corners = pack(sizes, gap, sketched)
    points: list[Point] = [(0, 0)] * plane.vertex_count
    bends: list[list[Point]] = [[] for _ in range(plane.edge_count)]
    for part, figure, box, corner in zip(parts, figures, boxes, corners):
        placed = [(x - box[0] + corner[0], y - box[1] + corner[1]) for x, y in zip(figure.xs, figure.ys)]
        for v, point in zip(part.vertices, placed):
            points[v] = point
        for edge, route in zip(part.edges, figure.routes):
            bends[edge] = [placed[p] for p in route[1:-1]]
    step = gcd(unit, *(c for line in (points, *bends) for point in line for c in point))
    points, *bends = ([(x // step, y // step) for x, y in line] for line in (points, *bends))
    layout = Layout(solution, options, points, bends, unit // step)
    if not any(figure.has_rounded_crossings for figure in figures):
        return layout
    return replace(layout, routes=[_route(layout, path) for path in solution.embedded.paths])


def _route(layout: Layout, path: list[int]) -> list[Point]:
    """The polyline along the darts of `path`, which has no bend at a crossing."""
    lines = [layout.dart_points(dart) for dart in path]
    return [lines[0][0], *(point for line in lines for point in line[1:-1]), lines[-1][-1]] if path else []


def _earlier_corner(draft: Draft, figure: Figure) -> Point:
    """Where the top left corner of a figure goes if most of its vertices stay where they were."""
    left, top, _, _ = figure.bounds()
    x = median_low(round(figure.unit * anchor.x) - figure.xs[p] for p, anchor in draft.anchors.items())
    y = median_low(round(figure.unit * anchor.y) - figure.ys[p] for p, anchor in draft.anchors.items())
    return left + x, top + y


def _groups_around(graph: Graph, parts: list[Part]) -> list[tuple[int, ...]]:
    """Per part, the groups that hold all of it, from the outermost in."""
    chains: list[tuple[int, ...]] = []
    for index, group in enumerate(graph.groups):
        chains.append((index,) if group.parent is None else (*chains[group.parent], index))
    chain_of = {v: chain for group, chain in zip(graph.groups, chains) for v in group.members}
    own = ([chain_of.get(v, ()) for v in part.vertices[: part.solid_count]] for part in parts)
    return [tuple(level[0] for level in zip(*found) if len(set(level)) == 1) for found in own]
