"""What a shape costs once its free edges are slanted, for both ways of finding one.

A free edge at a hub will leave it at a slant, so its dart is *loose*: it has no heading but a *quadrant*: the angle
clockwise from a heading. Loose darts may share a quadrant, and follow a residual dart at an angle of zero. An edge can
be straight exactly if its two darts have opposite quadrants, so the turns of a shape are the bends that will be left.
"""

from __future__ import annotations

from dataclasses import dataclass

from nof_web.graph.plane import OUTER_FACE, PORTS
from nof_web.layout.prepare.parts import Part

_BEND = 40
KINK = 2  # a path that turns at a vertex
_CUT_BEND = 14  # one that a slanted segment can usually replace
_THIN = 8  # an angle of 180° in a triangle, which leaves it a sliver at best


@dataclass(frozen=True, slots=True)
class Turns:
    """A shape in which the heading of a loose dart stands for its quadrant."""

    angle: list[int]  # per dart, in quarter turns from the dart before it
    heading: list[int]  # per dart, as it leaves its origin
    left_turns: list[int]  # per edge, on the way from its source; negative for right turns


class ShapeCosts:
    """Without `shortcuts`, every hub uses all four headings, and only its other edges are slanted."""

    def __init__(self, part: Part, shortcuts: bool) -> None:
        self.part, self.shortcuts, plane = part, shortcuts, part.plane
        # Without hubs the drawing is bend-minimal: no sum of small costs may outweigh a bend.
        self.bend = _BEND if plane.hubs() or not part.fewest_bends else _BEND * len(plane.origin) ** 2
        self.drawn = {dart >> 1 for chain in part.chains for dart in chain}
        self.loose = [part.free[dart >> 1] and len(plane.rotation[v]) > PORTS for dart, v in enumerate(plane.origin)]

    def left_turns(self, dart: int) -> tuple[int, int]:
        """The cost of the first left turn on the way along `dart`, and of each further one."""
        part, loose = self.part, self.loose
        if dart >> 1 not in self.drawn:  # a tether
            return KINK, KINK
        if not part.free[dart >> 1]:
            return self.bend, self.bend
        if loose[dart ^ 1] and not loose[dart]:  # a heading is as near to the quadrant before it as to its own
            return 0 if self.shortcuts else _CUT_BEND, _BEND
        if self.shortcuts and not loose[dart] and not any(map(part.is_crossing, part.plane.ends(dart >> 1))):
            return _CUT_BEND, _BEND
        return self.bend, self.bend

    def flat_angle(self, dart: int) -> int:
        """The cost of each quarter turn but the first in the angle before `dart`."""
        plane = self.part.plane
        face = plane.face[dart]
        walk = plane.walks[face][0]
        is_triangle = self.shortcuts and face != OUTER_FACE and len(walk) == 3
        return _THIN if is_triangle and any(self.part.free[d >> 1] for d in walk) else 0
