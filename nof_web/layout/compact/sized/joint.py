"""Moving x and y together, where passes along one axis are stuck.

A box in the wedge between two slanted edges can move neither in x nor in y, though it could slide along the wedge. One
program for both axes sees that. Its gaps at slanted segments are only tangents, and it knows nothing of things that
meet corner to corner, so its answer is a mere proposal. The figure is spread out to have some play, and goes there in
small passes along one axis at a time, which keep it valid.
"""

from __future__ import annotations

from math import inf

from nof_web.layout.compact.sized.crossings import triangle_turns
from nof_web.layout.compact.sized.figure import BoxedFigure
from nof_web.layout.compact.sized.gaps import difference
from nof_web.layout.compact.sized.hubs import sharp_angles
from nof_web.layout.compact.sized.passes import Pass
from nof_web.layout.compact.sized.program import Program
from nof_web.layout.compact.sized.simplex import Form
from nof_web.monitor import Monitor

_TRUST = 0.3  # the share by which the width or the height of a slanted segment may change, besides a few pixels
_TRUST_PIXELS = 4
_PLAY = 2.0  # by which the figure is spread out on its way
_STAGES = 2
_BACK = 0.58  # by which it shrinks again, before passes tighten it


class JointMove:
    """`rooms` are the width and the height that are cheap, and `extents` those that the proposal has."""

    def __init__(self, figure: BoxedFigure, rooms: list[float], monitor: Monitor) -> None:
        self.figure, self.monitor = figure, monitor
        passes = [Pass(figure, axis) for axis in (0, 1)]
        program = _joint_program(passes, rooms)
        values, split = program.solve_whole(monitor), len(passes[0].gaps.values)
        by_axis = values[:split], values[split:]
        self.wanted = [[found[variable] for variable in column] for found, column in zip(by_axis, figure.columns)]
        self.extents = [found[one.gaps.rims[1]] - found[one.gaps.rims[0]] for found, one in zip(by_axis, passes)]
        self.work = program.work

    def follow(self) -> int:
        """Leaves the figure a little spread out. Returns the work that it took."""
        figure, start, work = self.figure, [list(at) for at in self.figure.at], 0
        if not all(spread(figure, axis, _PLAY) for axis in (0, 1)):
            return work
        for stage in range(1, _STAGES + 1):
            for axis in (0, 1):
                way = [
                    _PLAY * (old + (new - old) * stage / _STAGES) for old, new in zip(start[axis], self.wanted[axis])
                ]
                shift = figure.at[axis][0] - way[0]
                work += Pass(figure, axis).approach([x + shift for x in way], self.monitor)
        return work + sum(Pass(figure, axis).shrink(_BACK, self.monitor) for axis in (0, 1))


def spread(figure: BoxedFigure, axis: int, factor: float) -> bool:
    """Scale an axis up, unless rounding would change the order of crossings."""
    at = figure.at[axis]
    before, turns = list(at), triangle_turns(figure)
    at[:] = [int(factor * c // 1) for c in at]
    if is_changed := triangle_turns(figure) != turns:
        at[:] = before
    return not is_changed


def _joint_program(passes: list[Pass], rooms: list[float]) -> Program:
    """The variables of the pass along x, and then those along y."""
    figure = passes[0].figure
    program, offsets = Program(passes[0].gaps.values + passes[1].gaps.values), (0, len(passes[0].gaps.values))

    def renumbered(form: Form, axis: int, factor: float = 1) -> Form:
        return tuple([(variable + offsets[axis], factor * coefficient) for variable, coefficient in form])

    for axis, (own, other) in enumerate((passes, passes[::-1])):
        own.price_all(rooms[axis])
        column = other.gaps.column
        for form, excess, below, above in own.program.hinges:
            whole = renumbered(form, axis)
            if form in own.gaps.slopes:
                box, top, bottom, share, growth = own.gaps.slopes[form]
                down = difference((column[top], column[bottom], share), other.gaps.places[box])
                whole += renumbered(down, 1 - axis, growth)
            program.hinges.append((whole, excess, below, above))
        for s, (a, b) in enumerate(figure.segments):
            if figure.is_slanted(s):
                span = difference(own.gaps.places[a], own.gaps.places[b])
                limit = _TRUST * abs(own.program.value_of(span)) + _TRUST_PIXELS
                program.hinges += [(renumbered(span, axis, sign), limit, inf, 0) for sign in (1, -1)]
    for forms, lack, urgency in sharp_angles(figure):
        program.hinges.append((forms[0] + renumbered(forms[1], 1), -lack, urgency * passes[0].sharpness, 0))
    return program
