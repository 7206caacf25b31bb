"""Where the labels and arrowheads of a layout go, and how large its text and vertices are."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from nof_web.graph.model import Position
from nof_web.layout.geometry import Layout
from nof_web.layout.labels.board import Board, Request
from nof_web.layout.labels.candidates import Spot, extent
from nof_web.layout.labels.marks import Sizes, arrowheads, fits_inside, rays_at, sizes_for
from nof_web.layout.labels.obstacles import Box, box_around, centre_of, grown
from nof_web.measure.text import lines_of, wrappings

_SHRINK = 0.8


@dataclass(frozen=True, slots=True, kw_only=True)
class LabelledLayout(Layout):
    """A layout with the sizes and the spots that room was made for."""

    sizes: Sizes
    spots: tuple[Spot | None, ...]
    ems: float  # the height of the smallest pane that holds it, labels included


@dataclass(frozen=True, slots=True)
class Label:
    kind: str  # "node" or "edge"
    index: int  # in the input graph
    lines: tuple[str, ...]
    box: Box
    place: str  # "beside" its vertex or edge, "inside" its disc, or on a "plate" that stands for the vertex
    face: int | None = None  # that it lies in, if it is beside


@dataclass(frozen=True, slots=True)
class Labelling:
    """All lengths are in the layout's coordinates."""

    labels: list[Label]
    font_size: float
    vertex_radius: float
    inside: bool  # vertices are discs that hold their labels, and not dots
    plates: dict[int, Box]  # per vertex that is drawn as a box around its label
    arrows: dict[int, list[Position]]  # per directed edge, a triangle with its tip first
    bounds: Box  # of all that is drawn


def place_labels(layout: Layout, shown: bool = True) -> Labelling:
    """Labels that overlap nothing. If `make_room` has not been called and they do not fit, the text gets smaller."""
    texts = vertex_texts(layout) if shown else []
    sizes = layout.sizes if shown and isinstance(layout, LabelledLayout) else sizes_for(layout, texts)
    labels = []
    if requests := requests_of(layout, texts) if shown else []:
        spots = layout.spots if isinstance(layout, LabelledLayout) else ()
        board = filled_board(layout, sizes, requests, spots, _SHRINK)
        sizes = board.sizes
        labels = [_placed(board, label, spot) for label, spot in enumerate(board.chosen) if spot]
    if sizes.inside:
        labels[:0] = [_inside(layout, v, lines, sizes) for v, lines in enumerate(texts) if lines]
    plates = {label.index: label.box for label in labels if label.place == "plate"}
    arrows = arrowheads(layout, sizes, plates)
    drawn = grown(box_around([*layout.points, *(point for bends in layout.bends for point in bends)]), sizes.radius)
    boxes = [drawn, *(label.box for label in labels)]
    bounds = box_around(corner for box in boxes for corner in (box[:2], box[2:]))
    return Labelling(labels, sizes.font, sizes.radius, sizes.inside, plates, arrows, bounds)


def vertex_texts(layout: Layout) -> list[tuple[str, ...]]:
    return [lines_of(vertex.text) for vertex in layout.solution.embedded.graph.vertices]


def requests_of(layout: Layout, texts: list[tuple[str, ...]]) -> list[Request]:
    """The labels that need a spot of their own."""
    embedded = layout.solution.embedded
    wanted = [] if fits_inside(texts) else [("node", v, lines) for v, lines in enumerate(texts)]
    for index, edge in enumerate(embedded.graph.edges):
        if edge.label and embedded.paths[index]:
            wanted.append(("edge", index, lines_of(edge.label)))
    return [Request(kind, index, wrappings(lines)) for kind, index, lines in wanted if lines]


def filled_board(
    layout: Layout, sizes: Sizes, requests: Sequence[Request], spots: Sequence[Spot | None], shrink: float
) -> Board:
    """Starting from `spots`, and with the text shrunk again and again until every label has a free one."""
    while True:
        board = Board(layout, sizes, requests)
        board.keep(spots)
        if all(board.chosen[label] or board.place(label) for label in range(len(requests))):
            return board
        sizes = sizes.times(shrink)


def _inside(layout: Layout, vertex: int, lines: tuple[str, ...], sizes: Sizes) -> Label:
    x, y = layout.points[vertex]
    across, down = (side * sizes.font / 2 for side in extent(lines))
    return Label("node", vertex, lines, (x - across, y - down, x + across, y + down), "inside")


def _placed(board: Board, label: int, spot: Spot) -> Label:
    kind, index, _ = board.requests[label]
    box = board.box(label, spot)
    if spot.plate:
        return Label(kind, index, spot.lines, box, "plate")
    plane = board.layout.solution.embedded.plane
    x, y = centre_of(spot.box)
    if kind == "edge":
        dart, (ax, ay), (bx, by) = board.segments(index)[spot.segment]
        face = plane.face[dart ^ ((bx - ax) * y > (by - ay) * x)]
    elif plane.rotation[index]:
        turns = [(math.atan2(dy, dx) - math.atan2(y, x)) % math.tau for dx, dy in rays_at(board.layout, index)]
        face = plane.face[min(zip(turns, plane.rotation[index]))[1]]  # on the left of the next dart, clockwise
    else:
        face = plane.host_face[plane.component[index]]
    return Label(kind, index, spot.lines, box, "beside", face)
