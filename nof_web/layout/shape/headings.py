"""The shape of a drawing that follows a sketch.

Tamassia's flow knows only angles, so whole regions may drift away from the sketch, and the drawing then needs much more
room. Here the unknowns are the darts' headings, and each pays for its distance from the sketch. Angles and bends are
differences of two headings, so all costs are *penalties* on differences, which make the dual of a min-cost flow.

A heading depends mostly on its surroundings, so a large graph is done in patches.
"""

from __future__ import annotations

from collections.abc import Iterator

from nof_web.graph.plane import PORTS, PlaneGraph
from nof_web.layout.network.flow import Network
from nof_web.layout.network.simplex import cheapest_prices
from nof_web.layout.prepare.parts import Part
from nof_web.layout.shape.bundles import Shape, bundled
from nof_web.layout.shape.preferred_angles import dart_weights
from nof_web.layout.shape.quadrants import KINK, ShapeCosts, Turns
from nof_web.layout.shape.rounding import Rounded, round_sketch
from nof_web.layout.shape.tamassia import orthogonal_shape
from nof_web.monitor import Monitor

_OFF_SKETCH = 4  # a heading that is a right angle away from the sketch
_FAR = 2  # so many times that is added for each further one
_WHOLE = 1200  # darts, up to which a graph is one patch
_SMALL = 300  # darts
_PATCH = 200  # darts
_FIXED = -1  # stands for a dart whose heading does not change

Penalty = tuple[int, int, int, int]  # a, b, slack, and the cost per quarter that b turns more than a and the slack


def best_shape(part: Part, shortcuts: bool, monitor: Monitor, quick: bool = False) -> Shape:
    """Without `shortcuts`, every hub uses all four headings and a bend costs the same anywhere.

    Patches cannot promise the fewest bends, so a large graph without hubs is left to the flow. So is a small one if
    the shape must be `quick`: the flow is faster, and there it cannot drift far. An earlier drawing is always followed.
    """
    plane = part.plane
    suits_flow = (len(plane.origin) > _WHOLE and not plane.hubs()) or (quick and len(plane.origin) <= _SMALL)
    if not part.sketch or (suits_flow and part.fewest_bends):
        return orthogonal_shape(part, shortcuts, monitor)
    costs = ShapeCosts(part, shortcuts)
    rounded = round_sketch(plane, part.sketch, costs.loose, monitor)
    model = _Model(costs, rounded)
    turn: dict[int, int] = {_FIXED: 0}  # clockwise from the rounded sketch, of the darts that were in a patch so far
    for patch in _patches(plane):
        turn.update(model.best_turns(patch, turn, monitor))
    angle = rounded.angle.copy()
    for before, dart in enumerate(plane.next_around):
        angle[dart] += turn[dart] - turn[before]
    heading = [(value + turn[dart]) % 4 for dart, value in enumerate(rounded.heading)]
    left_turns = [turns + turn[2 * e] - turn[2 * e + 1] for e, turns in enumerate(rounded.left_turns)]
    return bundled(costs, Turns(angle, heading, left_turns), dart_weights(plane))


def _patches(plane: PlaneGraph) -> Iterator[list[int]]:
    """All vertices at once, or else twice over, in balls that are grown from either end of a breadth-first order."""
    if len(plane.origin) <= _WHOLE:
        yield list(range(plane.vertex_count))
        return
    order = _ball(plane, 0, [False] * plane.vertex_count, len(plane.origin) + 1)
    for seeds in order, order[::-1]:
        taken = [False] * plane.vertex_count
        yield from (_ball(plane, v, taken, _PATCH) for v in seeds if not taken[v])


def _ball(plane: PlaneGraph, centre: int, taken: list[bool], darts: int) -> list[int]:
    ball, taken[centre] = [centre], True
    for v in ball:
        for dart in plane.rotation[v]:
            if darts > 0 and not taken[w := plane.origin[dart ^ 1]]:
                taken[w] = True
                ball.append(w)
                darts -= len(plane.rotation[w])
    return ball


class _Model:
    def __init__(self, costs: ShapeCosts, rounded: Rounded) -> None:
        self.costs, self.part, self.plane, self.rounded = costs, costs.part, costs.part.plane, rounded
        self.barred = 4 * (costs.bend + round(_OFF_SKETCH * max(self.part.firmness or [0]))) * len(self.plane.origin)

    def best_turns(self, patch: list[int], turn: dict[int, int], monitor: Monitor) -> dict[int, int]:
        """The darts of other vertices keep their turn. Those that have none yet do not count."""
        darts = [dart for v in patch for dart in self.plane.rotation[v]]
        tied = self._straight_bridges() if len(patch) == self.plane.vertex_count else set()
        own = {dart: i for i, dart in enumerate([dart for dart in darts if dart not in tied], 1)}
        node = own | {dart: own[dart ^ 1] for dart in tied}
        network = Network([0] + [turn.get(dart, 0) for dart in own])
        for v in patch:
            for a, b, slack, cost in self._angle_penalties(v):
                network.add_arc(node[a], node[b], slack, cost)

        def pull(a: int, b: int, slack: int, over: int, under: int) -> None:
            """Two opposite penalties as one arc, whose flow starts at `under`."""
            network.add_arc(a, b, slack, over + under)
            network.surplus[a] += under
            network.surplus[b] -= under

        firmness = self.part.firmness
        for dart, i in own.items():
            twin = dart ^ 1
            if (error := self.rounded.error[dart]) is not None:  # about the square of the distance from the sketch
                off = round(_OFF_SKETCH * firmness[dart >> 1]) if firmness else _OFF_SKETCH
                off *= 2 if twin in tied else 1
                lean = round(2 * off * error)
                pull(0, i, 0, off - lean, off + lean)
                network.add_arc(*((0, i) if error > 0 else (i, 0)), 1, _FAR * off)
            if twin not in tied and ((dart < twin) if twin in node else twin in turn):
                j, shift = (node[twin], 0) if twin in node else (0, turn[twin])
                left_turns = self.rounded.left_turns[dart >> 1] * (-1 if dart & 1 else 1) - shift
                (left, more_left), (right, more_right) = self.costs.left_turns(dart), self.costs.left_turns(twin)
                pull(j, i, -left_turns, left, right)
                if more_left > left:
                    network.add_arc(j, i, 1 - left_turns, more_left - left)
                if more_right > right:
                    network.add_arc(i, j, 1 + left_turns, more_right - right)
        prices = cheapest_prices(network, monitor)
        return {dart: prices[node[dart]] - prices[0] for dart in darts}

    def _straight_bridges(self) -> set[int]:
        """One dart of each bridge that can only lose by a bend. It shares its twin's unknown, which saves time."""
        face, loose, left_turns = self.plane.face, self.costs.loose, self.rounded.left_turns
        bridges = (d for d in range(1, len(face), 2) if face[d] == face[d - 1] and not left_turns[d >> 1])
        return (
            {d for d in bridges if not (loose[d] or loose[d - 1])}
            if self.part.firmness and self.part.fewest_bends
            else set()
        )

    def _angle_penalties(self, v: int) -> Iterator[Penalty]:
        around, angle = self.plane.rotation[v], self.rounded.angle
        degree = len(around)
        reach = [0]  # from the first dart to each, twice around
        for i in range(1, 2 * degree):
            reach.append(reach[-1] + angle[around[i % degree]])

        def at_least(i: int, j: int, least: int, cost: int) -> Penalty:
            return around[j % degree], around[i], reach[j] - reach[i] - least, cost

        def at_most(i: int, j: int, most: int, cost: int) -> Penalty:
            return around[i], around[j % degree], most - reach[j] + reach[i], cost

        if degree == 1:
            return
        if v >= len(self.part.vertices):  # an anchor
            yield at_least(2, 3, 2, self.barred)
        for i in range(degree):
            dart = around[(i + 1) % degree]
            yield at_least(i, i + 1, not self.costs.loose[dart], self.barred)
            if degree == 2:
                yield at_most(i, i + 1, 2, KINK)
            if degree > PORTS and not self.costs.shortcuts:
                yield at_most(i, i + 1, 1, self.barred)
            elif degree != PORTS and (flat := self.costs.flat_angle(dart)):
                yield at_most(i, i + 1, 1, flat)
