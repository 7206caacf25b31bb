"""Making room for labels, by widening the rows and columns that need it.

In each round, every label without a free spot takes the one that is cheapest to clear. To clear it, each thing in the
way is pushed off in x or in y, by widening the part of that axis between it and the label's anchor. Room that another
label has asked for in the same rows or columns comes free.

That keeps the drawing regular, but a narrow angle can blow it up. If the result is hard to read when fitted to a pane,
the drawing is tried upright, and then the labels get to push its points one by one (`room_push`).
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import chain, count
from typing import NamedTuple

from nof_web.graph.model import Position
from nof_web.layout.geometry import Layout
from nof_web.layout.labels.board import Board
from nof_web.layout.labels.candidates import Spot
from nof_web.layout.labels.labelling import LabelledLayout, filled_board, requests_of, vertex_texts
from nof_web.layout.labels.marks import PANE, is_modest, pane_height, sizes_for
from nof_web.layout.labels.obstacles import Box, Obstacle, box_around
from nof_web.layout.labels.room_push import pushed_apart
from nof_web.layout.labels.room_stretch import ONE, Stretch
from nof_web.monitor import Monitor

_PATIENCE = 12  # after so many rounds, the whole drawing grows as well, which is sure to end
_MANY_LABELS = 500  # from which a round is slow, and patience is shorter
_SPOT_COST = 0.15  # ems of growth that one unit of a spot's cost is worth
_HARD_TO_READ = 53  # ems in the height of the pane: under 11 pixels in a pane of 580
_FAR_OFF = 85  # a widened drawing that is larger than this tells little of how it does when pushed
_WORTH_A_TURN = 0.9
_SHRINK = 0.95
_SPARE_AXIS = 0.5  # what growth counts in the direction that does not limit the zoom
_SLACK = 1e-3


class Demand(NamedTuple):
    """The part of an axis from `low` to `high` must grow by `amount`."""

    axis: int
    low: float
    high: float
    amount: float


def make_room(layout: Layout, monitor: Monitor | None = None) -> Layout:
    """The same drawing with room for all its labels. If they fit already and can be read, no point moves."""
    texts = vertex_texts(layout)
    requests = requests_of(layout, texts)
    if not requests:
        return layout
    monitor, sizes = monitor or Monitor(), sizes_for(layout, texts)
    widened = _with_room(Board(layout, sizes, requests), monitor)
    if not is_modest(layout) or widened.ems <= _HARD_TO_READ:
        return widened
    if not layout.solution.embedded.sketch:
        turned = _with_room(Board(_turned(layout), sizes, requests), monitor)
        if turned.ems < min(_WORTH_A_TURN * widened.ems, _FAR_OFF):
            layout, widened = _turned(layout), turned
    if layout.options.effort == "quick" or monitor.should_stop() or widened.ems <= _HARD_TO_READ:
        return widened
    pushed = pushed_apart(layout, sizes, requests, monitor)
    shrunk = filled_board(pushed.layout, pushed.sizes, requests, pushed.chosen, _SHRINK)
    return min(widened, _finished(shrunk, divisor=1), _widened(pushed, monitor), key=lambda found: found.ems)


def _turned(layout: Layout) -> Layout:
    """By a quarter. Labels are wide and flat, so a long row of vertices takes less room as a column."""
    bottom = max(y for line in (layout.points, *layout.bends) for _, y in line)
    points, *bends = ([(bottom - y, x) for x, y in line] for line in (layout.points, *layout.bends))
    return Layout(layout.solution, layout.options, points, bends, layout.unit)


def _with_room(board: Board, monitor: Monitor) -> LabelledLayout:
    if all(map(board.place, range(len(board.requests)))):
        return _finished(board, divisor=1)
    return _widened(board, monitor)


def _widened(board: Board, monitor: Monitor) -> LabelledLayout:
    """Widen in rounds until every label has a free spot. Labels start from their spots on the given board."""
    stretch, sizes = Stretch(board.layout), board.sizes.times(ONE)
    patience = _PATIENCE if len(board.requests) < _MANY_LABELS else _PATIENCE // 4
    for rounds in count(1):
        spots, board = board.chosen, Board(stretch.apply(), sizes, board.requests)
        board.keep(spots)
        homeless = [label for label, spot in enumerate(board.chosen) if not spot and not board.place(label)]
        if not homeless:
            break
        for label in homeless:
            monitor.report("making room for labels")
            spot, demands = _cheapest_spot(board, stretch, label)
            board.put(label, spot)
            for axis, low, high, amount in demands:
                stretch.axes[axis].widen(low, high, amount + _SLACK)
        if rounds > patience:
            stretch.scale(1 + (rounds - patience) / (2 * patience))
    return _finished(board, math.gcd(board.layout.unit, *(at for axis in stretch.axes for at in axis.moved.values())))


def _cheapest_spot(board: Board, stretch: Stretch, label: int) -> tuple[Spot | None, list[Demand]]:
    best: tuple[Spot | None, list[Demand]] = (None, [])
    least = math.inf
    for spot in board.spots(label):
        own_cost = spot.cost * _SPOT_COST * board.sizes.font
        if own_cost >= least:
            break
        anchor, demands = board.anchor(label, spot), []
        prices: dict[tuple[int, bool], float] = {}  # demands on the same side of the anchor share their room
        for ways in _ways_to_clear(board, label, spot):
            price, way = min(((_price(stretch, way), way) for way in ways), default=(math.inf, []))
            side = (way[0].axis, way[0].low < anchor[way[0].axis]) if way else (0, False)
            prices[side] = max(price, prices.get(side, 0))
            demands += way
            if own_cost + math.fsum(prices.values()) >= least:
                break
        else:
            best, least = (spot, demands), own_cost + math.fsum(prices.values())
    return best


def _price(stretch: Stretch, demands: list[Demand]) -> float:
    """The growth that the demands cause. It counts more in the direction that already limits the zoom."""
    sizes = [axis.size / side for axis, side in zip(stretch.axes, PANE)]
    total = 0.0
    for axis, low, high, amount in demands:
        total += stretch.axes[axis].price(low, high, amount) * (1 if sizes[axis] >= sizes[1 - axis] else _SPARE_AXIS)
    return total


def _ways_to_clear(board: Board, label: int, spot: Spot) -> Iterator[list[list[Demand]]]:
    """Per thing in the way, the alternatives that would each move it out."""
    anchor = board.anchor(label, spot)
    for obstacle, zone in dict(board.blockers(label, spot)).items():
        yield [*_apart(anchor, zone, obstacle.box, obstacle.box), *_off_the_line(anchor, zone, obstacle)]
    for rival in board.rivals(label, spot):
        if other := board.chosen[rival]:
            x, y = board.anchor(rival, other)
            yield list(_apart(anchor, board.claim(label, spot), (x, y, x, y), board.claims[rival]))


def _apart(anchor: Position, zone: Box, base: Box, box: Box) -> Iterator[list[Demand]]:
    """Ways to move `box`, which hangs on `base`, out of `zone`, which hangs on `anchor`."""
    for axis in (0, 1):
        if base[axis] > anchor[axis] + _SLACK:
            yield [Demand(axis, anchor[axis], base[axis], zone[axis + 2] - box[axis])]
        elif base[axis + 2] < anchor[axis] - _SLACK:
            yield [Demand(axis, base[axis + 2], anchor[axis], box[axis + 2] - zone[axis])]


def _off_the_line(anchor: Position, zone: Box, obstacle: Obstacle) -> Iterator[list[Demand]]:
    """Ways to move a slanted segment out of `zone`, by scaling all that lies between it and the anchor."""
    (ax, ay), (bx, by) = obstacle.a, obstacle.b
    away = (by - ay) * (ax - anchor[0]) + (ax - bx) * (ay - anchor[1])
    if ax == bx or ay == by or abs(away) < _SLACK:
        return
    # Seen from the anchor, the line is normal . p = 1, and the zone reaches up to reach[0] + reach[1].
    normal = (by - ay) / away, (ax - bx) / away
    reach = [max(normal[axis] * (zone[side] - anchor[axis]) for side in (axis, axis + 2)) for axis in (0, 1)]

    def scaled(axis: int, by: float) -> Demand:
        low, high = min(anchor[axis], obstacle.box[axis]), max(anchor[axis], obstacle.box[axis + 2])
        return Demand(axis, low, high, (by - 1) * (high - low))

    yield [scaled(axis, reach[0] + reach[1]) for axis in (0, 1)]
    for axis in (0, 1):
        if reach[1 - axis] < 1:
            yield [scaled(axis, reach[axis] / (1 - reach[1 - axis]))]


def _finished(board: Board, divisor: int) -> LabelledLayout:
    """The board's layout with its best spots, and all coordinates divided by a common divisor."""
    board.improve()
    layout = board.layout
    points, *bends = ([(x // divisor, y // divisor) for x, y in line] for line in (layout.points, *layout.bends))
    sizes, unit = board.sizes.times(1 / divisor), layout.unit // divisor
    corners = [corner for box in board.claims.values() for corner in (box[:2], box[2:])]
    ems = pane_height(box_around(chain(corners, layout.points, *layout.bends))) / board.sizes.font
    return LabelledLayout(
        layout.solution, layout.options, points, bends, unit, sizes=sizes, spots=tuple(board.chosen), ems=ems
    )
