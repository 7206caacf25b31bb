"""From the caged drawing to a compact one: cutting corners, compacting and nudging in turns.

The first rounds are *bold*: they accept a shortcut that is a little too tight, and trust compaction to make room.
If that leaves a flaw that cannot be mended, a careful attempt follows. The larger the figure, the fewer rounds it gets.

A long slanted edge holds a wide wedge empty. To *squeeze* a figure is to compact it with little regard for angles, and
then give those edges a bend. That is for figures that no sketch has spread out, and that have no crossings.
"""

from __future__ import annotations

from dataclasses import dataclass, field

from nof_web.layout.compact.axis import compact
from nof_web.layout.figure import Figure
from nof_web.layout.refine.bearings import ENOUGH
from nof_web.layout.refine.clearance import Clearance
from nof_web.layout.refine.mend import mend
from nof_web.layout.refine.nudge import nudge
from nof_web.layout.refine.paths import divide_paths_evenly
from nof_web.layout.refine.straighten import BOLD, CAREFUL, SHARP, straighten
from nof_web.monitor import Monitor

_BOLD_ROUNDS = 2
_CROWDED_ROUNDS = 5
_SMALL, _MEDIUM = 700, 1400  # edges
_FEW_FREE = 500  # a figure with fewer free edges counts as medium, however large it is
_MENDING_ROUNDS = 3
_SQUEEZES = 2  # further ones, for a figure that sprawls
_SQUEEZED_EDGES = 40  # in a smaller figure, no wedge is wide enough to be worth a bend
_SPRAWL = 5  # square units per edge
_STALLED = 0.92  # a squeeze that leaves more than this share of the area is the last
_SLIGHT_FLAW, _WORST_FLAW = 1.15, 3.0
# What compaction pays for a step that is missing to a wide enough angle, where a step of length costs 4.
_YIELDING, _FIRM, _STRICT = 15, 100, 400


def compact_cages(figure: Figure, segments: list[tuple[int, int]], rounds: int, monitor: Monitor) -> None:
    """Compact an orthogonal drawing of `segments`, until nothing moves or the rounds are over."""
    for turn in range(2 * rounds):
        if not compact(figure, turn % 2, segments, _FIRM, monitor) and turn:
            break


def polish(figure: Figure, shortcuts: bool, follows_sketch: bool, monitor: Monitor) -> Figure:
    """The best attempt. `figure` is used up."""
    edges = len(figure.routes)
    if figure.is_crowded:
        return _crowded(Clearance(figure, monitor), shortcuts)
    squeeze = not follows_sketch and edges >= _SQUEEZED_EDGES and figure.solid_count == figure.vertex_count
    if edges >= _SMALL:
        straighten(clearance := Clearance(figure, monitor), shortcuts)
        if edges < _MEDIUM or sum(figure.free) < _FEW_FREE:
            straighten(clearance := _squeezed(clearance) if squeeze else _compacted(clearance, _FIRM), shortcuts)
            return _finish(clearance, shortcuts, _FIRM, add_bends=True).figure
        straighten(_compacted(clearance, _FIRM), shortcuts)
        figure.drop_straight_bends()
        return figure
    best = _bold(Clearance(figure.copy(), monitor), shortcuts, squeeze, follows_sketch)
    if best.out_of_steps:
        return best.figure
    if squeeze:
        best = _without_sprawl(best, shortcuts, monitor)
    best = _mended(best, shortcuts, monitor)
    if best.flaw > _SLIGHT_FLAW:
        best = min(best, _mended(_careful(Clearance(figure, monitor), shortcuts), shortcuts, monitor))
    return best.figure


@dataclass(frozen=True, order=True)
class _Attempt:
    cost: float  # the area times the flaw
    flaw: float  # the factor by which the figure may grow to be rid of sharp angles and of edges that graze a vertex
    out_of_steps: bool
    figure: Figure = field(compare=False)


def _bold(clearance: Clearance, shortcuts: bool, squeeze: bool, follows_sketch: bool) -> _Attempt:
    for turn in range(_BOLD_ROUNDS):
        slid = not follows_sketch and divide_paths_evenly(clearance, around_corners=True)
        if straighten(clearance, shortcuts, BOLD) or slid or not turn:
            clearance = _squeezed(clearance) if squeeze and not turn else _compacted(clearance, _FIRM)
        if not nudge(clearance, shortcuts):
            break
    straighten(clearance, shortcuts)
    return _finish(clearance, shortcuts, _FIRM, add_bends=False)


def _careful(clearance: Clearance, shortcuts: bool) -> _Attempt:
    for _ in range(_BOLD_ROUNDS):
        straighten(clearance, shortcuts)
        nudge(clearance := _compacted(clearance, _FIRM), shortcuts)
    return _finish(clearance, shortcuts, _FIRM, add_bends=True)


def _crowded(clearance: Clearance, shortcuts: bool) -> Figure:
    """Fans press on each other from all sides here, so they open only a little in each round."""
    for turn in range(_CROWDED_ROUNDS):
        straighten(clearance, shortcuts, SHARP if turn < 3 else CAREFUL)
        if turn % 2:
            nudge(clearance, shortcuts)
        clearance = _compacted(clearance, _STRICT)
    straighten(clearance, shortcuts)
    return clearance.figure


def _without_sprawl(last: _Attempt, shortcuts: bool, monitor: Monitor) -> _Attempt:
    for _ in range(_SQUEEZES):
        figure = last.figure
        if figure.area() < _SPRAWL * len(figure.routes) * figure.unit**2:
            break
        nudge(clearance := _squeezed(Clearance(figure.copy(), monitor)), shortcuts)
        smaller = _finish(clearance, shortcuts, _FIRM, add_bends=True)
        if smaller.figure.area() > _STALLED * figure.area():
            return min(last, smaller)
        last = smaller
    return last


def _finish(clearance: Clearance, shortcuts: bool, angle_cost: int, add_bends: bool) -> _Attempt:
    clearance = _compacted(clearance, angle_cost)
    straighten(clearance, shortcuts)
    nudge(clearance, shortcuts)
    flaw = 1.0
    if not mend(clearance, add_bends):
        ratio = ENOUGH / min(clearance.sharp_vertices(ENOUGH).values(), default=ENOUGH)
        flaw = min(_WORST_FLAW, ratio * ratio * ratio) * (_WORST_FLAW if clearance.crowding() else 1)
    clearance.figure.drop_straight_bends()
    return _Attempt(clearance.figure.area() * flaw, flaw, not clearance.may_go_on(), clearance.figure)


def _mended(last: _Attempt, shortcuts: bool, monitor: Monitor) -> _Attempt:
    """The best figure on the way to one without flaws."""
    best = last
    for _ in range(_MENDING_ROUNDS):
        if last.flaw > 1:
            last = _finish(Clearance(last.figure.copy(), monitor), shortcuts, _STRICT, add_bends=True)
            best = min(best, last)
    return best


def _squeezed(clearance: Clearance) -> Clearance:
    mend(clearance := _compacted(clearance, _YIELDING), add_bends=True)
    return clearance


def tighten_paths(figure: Figure, monitor: Monitor) -> None:
    """All the polish that a figure without hubs needs."""
    clearance = Clearance(figure, monitor)
    for _ in range(_BOLD_ROUNDS if len(figure.routes) < _SMALL else 0):
        if not divide_paths_evenly(clearance, around_corners=True):
            break
        clearance = _compacted(clearance, _FIRM)


def cut_corners(figure: Figure, shortcuts: bool, monitor: Monitor) -> None:
    """All the polish that a quick picture gets."""
    straighten(Clearance(figure, monitor), shortcuts)
    figure.drop_straight_bends()


def _compacted(clearance: Clearance, angle_cost: int) -> Clearance:
    figure = clearance.figure
    for axis in 0, 1:
        figure.drop_straight_bends()
        compact(figure, axis, figure.segments(), angle_cost, clearance.monitor)
    figure.drop_straight_bends()
    return Clearance(figure, clearance.monitor)
