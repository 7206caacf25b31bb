"""Choosing how to draw a graph under the goal `readable`.

| The graph | Is drawn |
| --- | --- |
| has a flow or groups | as a diagram, by `layout.diagram` |
| comes with a question about faces, such as a pin | as under the goal `fewest` |
| has an embedding to keep | by that goal or as its sketch tidied on the grid, whichever scores better |
| has an earlier drawing | as that one, with the changes worked in |
| is any other network | afresh on the grid |
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from statistics import fmean

from nof_web.errors import NofError
from nof_web.graph.embedded import Embedded
from nof_web.graph.embedding.embed import keeps_embedding
from nof_web.graph.model import Graph
from nof_web.graph.plane import OUTER_FACE
from nof_web.layout.diagram.draw import draw_diagram, is_diagram
from nof_web.layout.direct import counted_layout, layout_of
from nof_web.layout.geometry import Layout
from nof_web.layout.readable.geometry import Geometry
from nof_web.layout.readable.guided import near_guide, near_sketch
from nof_web.layout.readable.network import draw_network
from nof_web.layout.readable.score import score
from nof_web.measure.sizes import Sizes
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.place.grid.weights import planar
from nof_web.place.guide import known_positions
from nof_web.solve.solution import Solution

MOST_VERTICES, MOST_EDGES = 2_000, 6_000
_BOX_GAP = 36  # about the room between two boxes, in pixels
_WIDEST_CELL = 2.5


def draw_readable(
    graph: Graph, sizes: Sizes, options: Options, monitor: Monitor, fewest: Callable[[], Layout]
) -> Layout:
    """`fewest` lays the graph out under the other goal. A result without `lettering` still needs room for its text."""
    if len(graph.vertices) > MOST_VERTICES or len(graph.edges) > MOST_EDGES:
        limit = f"the goal readable is for up to {MOST_VERTICES:,} vertices and {MOST_EDGES:,} edges"
        try:
            return _noted(fewest(), f"This is drawn with the fewest faces, because {limit}.")
        except NofError as error:
            raise type(error)(f"{limit}, and with the fewest faces: {error}") from None
    if options.pins or options.constrained is not None or options.planar_subgraph:
        return _noted(fewest(), "This is drawn with the fewest faces, as pins, constraints and left-out edges need.")
    layout = _most_readable(graph, sizes, options, monitor, fewest)
    if options.at_most is None:
        return layout
    if layout.solution.non_orthogonal_faces > options.at_most:
        return _noted(fewest(), f"This is drawn with the fewest faces, to have at most {options.at_most}.")
    return replace(layout, solution=replace(layout.solution, feasible=True))


def _most_readable(
    graph: Graph, sizes: Sizes, options: Options, monitor: Monitor, fewest: Callable[[], Layout]
) -> Layout:
    if options.embedding != "keep" and is_diagram(graph, options):
        return draw_diagram(graph, sizes, options, monitor)
    shown, quick = graph.visible(), options.effort == "quick"
    if not shown.edges or keeps_embedding(shown, options):
        return _with_kept_embedding(fewest(), quick, monitor)
    if options.like and len(known_positions(graph, options.like)) > 1:
        drawing = near_guide(shown, options.like, monitor)
        if drawing is None:
            return fewest()  # it follows the guide too, and is sure to find a drawing
    else:
        drawing = draw_network(len(shown.vertices), shown.ends, _cell_aspect(sizes), quick, monitor)
    monitor.limit(options.time_limit)
    return layout_of(graph, options, drawing.points, _all_routes(graph, drawing), monitor, unit=drawing.unit)


def _with_kept_embedding(exact: Layout, quick: bool, monitor: Monitor) -> Layout:
    embedded = exact.solution.embedded
    graph, shown = embedded.graph, embedded.graph.visible()
    if embedded.crossings or not embedded.sketch or len(embedded.plane.components) != 1 or not shown.edges:
        return exact
    if exact.options.like:
        return exact
    drawn, weights = Geometry.of(exact), planar(len(shown.edges) / len(shown.vertices))
    for drawing in near_sketch(shown, quick, monitor):
        layout = counted_layout(graph, exact.options, drawing.points, _all_routes(graph, drawing), drawing.unit)
        if _same_embedding(layout.solution.embedded, embedded):
            if score(drawing, shown.ends, weights) >= score(drawn, shown.ends, weights):
                break
            found = replace(layout.solution.embedded, kept=True, notes=embedded.notes)
            proof = exact.solution
            return replace(layout, solution=Solution(found, layout.solution.faces, proof.lower_bound, proof.method))
    return exact


def _same_embedding(a: Embedded, b: Embedded) -> bool:
    """For two connected plane graphs without crossings, whose darts are therefore numbered alike."""
    return a.plane.next_around == b.plane.next_around and b.plane.face[a.plane.outline[0]] == OUTER_FACE


def _all_routes(graph: Graph, drawing: Geometry) -> list[list[tuple[int, int]]]:
    routes = iter(drawing.routes)
    return [[] if edge.invisible else next(routes) for edge in graph.edges]


def _cell_aspect(sizes: Sizes) -> float:
    """Boxes are wide and flat, so a cell of the grid will be too."""
    if sizes.look != "boxes":
        return 1
    width, height = fmean(size.width for size in sizes.vertices), fmean(size.height for size in sizes.vertices)
    return max(1, min(_WIDEST_CELL, (width + _BOX_GAP) / (height + _BOX_GAP)))


def _noted(layout: Layout, note: str) -> Layout:
    return replace(layout, solution=replace(layout.solution, notes=(*layout.solution.notes, note)))
