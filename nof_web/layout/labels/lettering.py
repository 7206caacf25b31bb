"""The sizes and the labels that a layout is painted with."""

from __future__ import annotations

from dataclasses import replace

from nof_web.graph.model import Position
from nof_web.layout.geometry import Layout, Lettering
from nof_web.layout.labels.labelling import place_labels
from nof_web.layout.labels.obstacles import centre_of
from nof_web.measure.sizes import DOT_DIAMETER, FONT_SIZE, LabelKey, Sizes, Text, VertexSize, measure, text_of


def lettering_of(layout: Layout, shown: bool = True) -> Lettering:
    """`layout.lettering`, or else dots or small discs with text that is scaled down to fit the grid.

    Unless the text is `shown`, boxes are empty and there is no label.
    """
    if lettering := layout.lettering:
        if shown:
            return lettering
        empty = [replace(size, cells=()) for size in lettering.sizes.vertices]
        return Lettering(Sizes(empty, {}, lettering.sizes.look), {}, lettering.pixel)
    graph, labelling = layout.solution.embedded.graph, place_labels(layout, shown)
    labels: dict[LabelKey, Text] = {}
    centres: dict[LabelKey, Position] = {}
    for label in labelling.labels:
        if label.place != "inside":
            key: LabelKey = ("node" if label.kind == "node" else "edge", label.index)
            labels[key], centres[key] = text_of(label.lines), centre_of(label.box)
    if labelling.inside:
        discs = measure(graph, replace(layout.options, vertices="dots")).vertices
        return Lettering(Sizes(discs, labels, "discs"), centres, 2 * labelling.vertex_radius / discs[0].width)
    dots = [VertexSize("dot", DOT_DIAMETER, DOT_DIAMETER)] * len(graph.vertices)
    return Lettering(Sizes(dots, labels, "dots"), centres, labelling.font_size / FONT_SIZE)
