"""From quadrants to headings, so that the shape can be compacted as an orthogonal one.

Each loose dart *leans* to one of the two headings of its quadrant. The darts that then leave a hub in one heading form
a *bundle*. One of them, the *spoke*, will really leave that way, and the others fan out beside it into their quadrants.
Darts lean so that their edges need the fewest turns, and otherwise to the nearer heading.
"""

from __future__ import annotations

from dataclasses import dataclass

from nof_web.graph.plane import PORTS, PlaneGraph
from nof_web.layout.shape.quadrants import ShapeCosts, Turns

_UNDECIDED = -1


@dataclass(frozen=True, slots=True)
class Shape(Turns):
    """An orthogonal shape, but for the angles of zero within bundles."""

    spokes: set[int]


def bundled(costs: ShapeCosts, turns: Turns, weight: list[int]) -> Shape:
    """Of two darts that could be the spoke, the one with more `weight` behind it is."""
    part, plane = costs.part, costs.part.plane
    lean = _Leaning(costs, turns, weight).decide()
    angle = turns.angle.copy()
    for before, dart in enumerate(plane.next_around):
        angle[dart] += lean[dart] - lean[before]
    left_turns = [count + lean[2 * e] - lean[2 * e + 1] for e, count in enumerate(turns.left_turns)]
    if part.sketch:
        heading = [(value + step) % 4 for value, step in zip(turns.heading, lean)]
    else:  # what is behind a bridge turns with it
        left_turns = [count * (plane.face[2 * e] != plane.face[2 * e + 1]) for e, count in enumerate(left_turns)]
        heading = headings_of(plane, angle, left_turns)

    def rank(dart: int) -> tuple[bool, bool, bool, int]:
        crosses = part.is_crossing(plane.origin[dart ^ 1]) and not left_turns[dart >> 1]
        after = plane.next_around[dart]
        at_axis = turns.angle[after] > 0 if lean[dart] else turns.angle[dart] > 0
        return costs.loose[dart], not crosses, not at_axis, -weight[dart]

    spokes: dict[tuple[int, int], int] = {}
    for v, around in enumerate(plane.rotation):
        if len(around) > PORTS:
            for dart in sorted(around, key=rank):
                spokes.setdefault((v, heading[dart]), dart)
    return Shape(angle, heading, left_turns, set(spokes.values()))


def headings_of(plane: PlaneGraph, angle: list[int], left_turns: list[int]) -> list[int]:
    heading = [-1] * len(angle)
    pending = [(0, 0)]
    for dart, value in pending:
        while heading[dart] < 0:
            heading[dart] = value
            if heading[dart ^ 1] < 0:
                turns = -left_turns[dart >> 1] if dart & 1 else left_turns[dart >> 1]
                pending.append((dart ^ 1, (value - turns + 2) % 4))
            dart = plane.next_around[dart]
            value = (value + angle[dart]) % 4
    return heading


class _Leaning:
    """A lean is 0 for the quadrant's own heading and 1 for the next. Within a quadrant, leans never fall."""

    def __init__(self, costs: ShapeCosts, turns: Turns, weight: list[int]) -> None:
        self.costs, self.plane, self.turns, self.weight = costs, costs.part.plane, turns, weight
        self.lean = [_UNDECIDED if loose else 0 for loose in costs.loose]
        self.fan: dict[int, tuple[list[int], int]] = {}  # per loose dart, all those of its quadrant, and its place
        self.urge: dict[int, float] = {}  # towards 1 if positive, and towards 0 if negative
        for around in self.plane.rotation:
            for first in around if len(around) > PORTS else ():
                if turns.angle[first]:
                    self._add_quadrant(first)

    def _add_quadrant(self, first: int) -> None:
        loose, angle, following = self.costs.loose, self.turns.angle, self.plane.next_around
        fan, end = [first] * loose[first], following[first]
        while not angle[end]:
            fan.append(end)
            end = following[end]
        # Where the fan lies, in steps of one dart: an axis that no other dart takes is a place for one.
        open_end = angle[end] > 1
        steps = len(fan) + 1 - loose[first] - open_end
        for i, dart in enumerate(fan):
            self.fan[dart] = fan, i
            self.urge[dart] = (i + 1 - loose[first]) / steps - 0.5 if steps else 0
        if loose[first] and not self.costs.shortcuts:
            self.lean[first] = 0

    def decide(self) -> list[int]:
        lean, plane, urge = self.lean, self.plane, self.urge
        preferences = []
        for dart in self.fan:
            twin, turns = dart ^ 1, self.turns.left_turns[dart >> 1] * (-1 if dart & 1 else 1)
            if self._is_tied(dart) or (plane.face[dart] == plane.face[twin] and not self.costs.part.sketch):
                joint = urge[dart] + (urge[twin] if self._is_tied(dart) else 0)
                preferences.append((1, -abs(joint), dart, int(joint > 0)))
            else:
                preferences.append((0, -self.weight[dart], dart, int(turns < 0)))
        for *_, start, side in sorted(preferences):
            pending = [start]
            for dart in pending:
                if lean[dart] == _UNDECIDED:
                    fan, i = self.fan[dart]
                    while 0 <= i < len(fan) and lean[fan[i]] == _UNDECIDED:  # all behind a decided one are decided
                        lean[fan[i]] = side
                        pending += [fan[i] ^ 1] * self._is_tied(fan[i])
                        i += 1 if side else -1
        return lean

    def _is_tied(self, dart: int) -> bool:
        """Whether the edge is straight only if both its darts lean alike."""
        is_bridge = self.plane.face[dart] == self.plane.face[dart ^ 1] and not self.costs.part.sketch
        return self.costs.loose[dart ^ 1] and not self.turns.left_turns[dart >> 1] and not is_bridge
