"""Choosing how to draw a graph under the goal `readable`."""

from __future__ import annotations

from nof_web.graph.model import Graph
from nof_web.layout.diagram.draw import draw_diagram, is_diagram
from nof_web.layout.geometry import Layout
from nof_web.layout.pipeline import lay_out
from nof_web.measure.sizes import measure
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.dispatch import drawable, solve


def draw_readable(graph: Graph, options: Options, monitor: Monitor) -> Layout:
    """A layout whose `lettering` is None still needs room for its text."""
    if is_diagram(graph, options):
        return draw_diagram(graph, measure(graph, options), options, monitor)
    return lay_out(drawable(solve(graph, options, monitor), options, monitor), options, monitor)
