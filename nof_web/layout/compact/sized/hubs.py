"""Room for the edges around a box: a hub's box grows if it must, and its edges keep angles between them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import pi, sqrt
from typing import NamedTuple

from nof_web.graph.model import Position
from nof_web.layout.compact.sized.figure import ARROW, BoxedFigure
from nof_web.layout.compact.sized.gaps import combined
from nof_web.layout.compact.sized.simplex import Form
from nof_web.layout.refine.bearings import bearing
from nof_web.measure.shapes import even
from nof_web.measure.sizes import VertexSize

_APART = 5  # pixels between two edges where they leave a box
_ARROWS_APART = 9  # and between the middles of two arrowheads, where these are widest
_URGENCIES = ((1.0, 0.5), (0.55, 5.0))  # shares of the wanted angle, and how much it counts to fall short of each
_OPENING = 0.12  # radians by which one pass may be asked to open an angle
# The share of an even spread over a quadrant that is asked for at most. Edges cannot part at a dot anyway.
_AT_BOX, _AT_DOT = 0.8, 0.25


def grown_for(size: VertexSize, rays: Sequence[Position], arrows: int) -> VertexSize:
    """The box with a rim that is long enough for the edges that leave along `rays`, of which some have `arrows`."""
    crowd = max(Counter((dx > 0, dy > 0) for dx, dy in rays if dx and dy).values(), default=0)
    if size.shape == "dot" or not crowd:
        return size
    angle = pi / 2 / (crowd + 1)
    radius = max(_APART / angle, _ARROWS_APART / angle - ARROW if arrows > 1 else 0)
    if size.shape in ("circle", "double-circle"):
        width = height = max(size.width, even(2 * radius))
    else:
        width = max(size.width, even(2 * radius))
        height = max(size.height, even(2 * radius * sqrt(2 * radius / width)))
    if (width, height) == (size.width, size.height):
        return size
    across, down = width / size.width, height / size.height
    cells = [
        replace(cell, box=(round(left * across), round(top * down), round(right * across), round(bottom * down)))
        for cell in size.cells
        for left, top, right, bottom in [cell.box]
    ]
    return VertexSize(size.shape, width, height, tuple(cells))


class Angle(NamedTuple):
    """An angle under 90° at a vertex. It is not linear in the coordinates, so this is its tangent."""

    forms: tuple[
        Form, Form
    ]  # in x and in y; each grows by one for a pixel that the angle opens where it leaves the box
    lack: float  # the pixels that it should open, or less than 0 if it could close
    urgency: float


def sharp_angles(figure: BoxedFigure) -> Iterator[Angle]:
    (xs, ys), (column, row) = figure.at, figure.columns
    for v, segments in enumerate(figure.segments_at()[: len(figure.halves)]):
        ends = [(sum(figure.segments[s]) - v, s) for s in segments]
        quadrants = Counter((xs[p] > xs[v], ys[p] > ys[v]) for p, _ in ends if xs[p] != xs[v] and ys[p] != ys[v])
        if not quadrants:
            continue
        ends.sort(key=lambda end: bearing(xs[end[0]] - xs[v], ys[end[0]] - ys[v]))
        across, down = figure.halves[v]
        for (p, s), (q, t) in zip(ends, ends[1:] + ends[:1]):
            px, py, qx, qy = xs[p] - xs[v], ys[p] - ys[v], xs[q] - xs[v], ys[q] - ys[v]
            if px * qx + py * qy <= 0 or px * qy <= py * qx:
                continue
            p_square, q_square = px * px + py * py, qx * qx + qy * qy
            angle = (px * qy - py * qx) / sqrt(p_square * q_square)
            radius = min(
                sqrt(p_square) / max(abs(px) / across, abs(py) / down),
                sqrt(q_square) / max(abs(qx) / across, abs(qy) / down),
            )
            wanted = _APART / radius
            if arrows := ((s, v) in figure.tips) + ((t, v) in figure.tips):
                wanted = max(wanted, (_ARROWS_APART - 2 * (2 - arrows)) / (radius + ARROW))
            crowd = quadrants[(px > 0, py > 0) if px and py else (qx > 0, qy > 0)]
            possible = (_AT_BOX if across > _APART else _AT_DOT) * pi / 2 / (crowd + 1)
            by_p, by_q = radius / p_square, radius / q_square
            forms = (
                combined((column[p], by_p * py), (column[q], -by_q * qy), (column[v], by_q * qy - by_p * py)),
                combined((row[p], -by_p * px), (row[q], by_q * qx), (row[v], by_p * px - by_q * qx)),
            )
            for share, urgency in _URGENCIES if across > _APART else _URGENCIES[:1]:
                yield Angle(forms, radius * min(_OPENING, share * min(wanted, possible) - angle), urgency)
