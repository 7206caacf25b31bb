"""The one score that chooses among the pictures of a part. Lower is better, and the unit is a bend."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from math import fsum, sqrt

from nof_web.graph.model import Edge, Graph, Vertex
from nof_web.layout.diagram.parts import Part
from nof_web.layout.diagram.picture import Picture, fitted_text
from nof_web.layout.diagram.rows.grid import Grid
from nof_web.layout.diagram.rows.rankings import chain_edges
from nof_web.layout.diagram.spacing import AMPLE_TEXT
from nof_web.layout.direct import counted_layout
from nof_web.options import Options
from nof_web.solve.solution import Solution

_CROSSING = 4.0
_FIRST_CROSSINGS = 0.2  # per edge; those beyond count half
_FACE = 1.0  # with a slanted side
_SLANTED = 0.8  # an edge with a slanted segment
_ANY_SLANT = 3.0  # once, for a picture that is not wholly orthogonal
_ANY_SLANT_PER_EDGE = 0.4  # and this much more for each edge, so that it holds its own in a large one
_BENT_CHAIN = 0.8  # an edge of a chain that does not run straight along the flow
_BACKWARD = 4.0  # an arrow against the flow
_SIDEWAYS = 0.3  # an arrow that is level
_FALSE_SOURCE = 12.0  # a vertex that arrows reach, but only from below
_OFF_RANK = 6.0  # a vertex that is not level with those of its rank
_LENGTH = 1 / 300  # a pixel of an edge
_SMALL_TEXT = 3.0  # per edge, for letters that shrink from ample to nothing
_MOVED = 1 / 25  # a pixel between a vertex and its place in the guide
_HELD_MOVED = 1.0  # the same for one that the user has placed

# In a tangled or large picture, straight slanted edges are easier to follow than bent ones, so slants count less:
_TANGLED = 3  # not at all from one crossing per so many edges on
_SURVEYABLE = 80  # and less and less beyond so many edges

_ROW = 70  # pixels, as a guess before rows have their heights
_TURN = 2.0  # the bends of an edge that turns round


def score(picture: Picture, flows: bool) -> float:
    """`flows` says whether arrows should point down."""
    part, points = picture.part, picture.points
    solution = counted(picture)
    left, top, right, bottom = picture.bounds()
    faces, crossings, edges = len(solution.faces), solution.embedded.crossings, max(1, len(part.ends))
    calm = max(0, 1 - _TANGLED * crossings / edges) * min(1, _SURVEYABLE / edges)
    total = _CROSSING * (crossings + min(crossings, _FIRST_CROSSINGS * edges)) / 2 + _FACE * (1 + calm) / 2 * faces
    total += _ANY_SLANT + _ANY_SLANT_PER_EDGE * edges if faces else 0
    total += _SMALL_TEXT * max(len(points), edges) * (1 - fitted_text(part, right - left, bottom - top) / AMPLE_TEXT)
    for route in picture.routes:
        steps = [(b[0] - a[0], b[1] - a[1]) for a, b in pairwise(route)]
        total += len(route) - 2 + _SLANTED * calm * any(dx and dy for dx, dy in steps)
        total += _LENGTH * fsum(sqrt(dx * dx + dy * dy) for dx, dy in steps)
    dx, dy = part.shift_to_guide(points)
    for v, (x, y) in part.earlier.items():
        total += (_HELD_MOVED if v in part.held else _MOVED) * (abs(points[v][0] + dx - x) + abs(points[v][1] + dy - y))
    ys = [y for _, y in points]
    total += _BENT_CHAIN * sum(points[part.ends[e][0]][0] != points[part.ends[e][1]][0] for e in chain_edges(part, ys))
    return total + _flow_cost(part, ys, flows)


def counted(picture: Picture) -> Solution:
    """The faces and crossings that a picture has."""
    bare = Graph([Vertex(v) for v in range(len(picture.points))], [Edge(u, v) for u, v in picture.part.ends])
    return counted_layout(bare, Options(), picture.points, picture.routes).solution


def grid_score(grid: Grid, crossings: int, flows: bool) -> float:
    """A guess at the score, to choose the grids that are drawn at all."""
    total = _CROSSING * crossings + _flow_cost(grid.part, [item.row for item in grid.vertices], flows)
    for path in grid.paths:
        total += fsum(_TURN * (len(path) > 1) if link.is_level else _LENGTH * _ROW for link in path)
    return total


def _flow_cost(part: Part, ys: Sequence[int], flows: bool) -> float:
    total = _OFF_RANK * sum(ys[v] != ys[same[0]] for same in part.same_rank for v in same)
    arrows = [(u, v) for (u, v), directed in zip(part.ends, part.directed) if flows and directed and u != v]
    total += fsum(_SIDEWAYS if ys[u] == ys[v] else _BACKWARD for u, v in arrows if ys[u] >= ys[v])
    reached = {v for _, v in arrows}
    false_sources = reached - {v for u, v in arrows if ys[u] <= ys[v]}
    if all(u in reached for u, _ in arrows):
        false_sources -= {u for u, _ in arrows[:1]}  # a cycle starts where the file does
    return total + _FALSE_SOURCE * len(false_sources)
