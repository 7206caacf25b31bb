"""The fewest turns with which a plane graph can be drawn along a flow.

At a *turn*, an edge changes between running down and running up.
A corner between two darts that both run down, or both up, is a *switch*. At a source or a sink exactly one switch is
wider than half a circle. An inner face with 2k switches has k - 1 wide ones, and the outer face k + 1. A min-cost flow
hands the wide corners out to the faces, and each unit that passes an edge winds it round by two turns (Bertolazzi,
Di Battista and Didimo, "Quasi-upward planarity"). The corner of a dart is the one before it, in the face on its left.
"""

from __future__ import annotations

from dataclasses import dataclass

from nof_web.graph.plane import PlaneGraph
from nof_web.layout.network.flow import Network
from nof_web.monitor import Monitor

_TURN = 2
_BACKWARD = 3  # the cost of an arc that runs straight up: more than one turn, and less than two
_STEPS = 60_000  # darts in all the flows of one embedding


@dataclass(frozen=True, slots=True)
class Turns:
    cost: int
    outer: int  # the face
    down: list[bool]  # per dart, whether it leaves its vertex downward
    wide: list[int]  # the darts with a wide corner
    sides: list[list[int]]  # per edge and turn, the dart on whose left the turn is wide


def fewest_turns(plane: PlaneGraph, monitor: Monitor) -> Turns:
    """For a connected plane graph whose edges should run down."""
    down = [d % 2 == 0 for d in range(2 * plane.edge_count)]
    for around in plane.rotation:
        for d, runs_down in zip(around, _in_two_runs([down[d] for d in around])):
            down[d] = runs_down
    faces = _solve(plane, down, None, monitor)[1]
    best = min((_solve(plane, down, face, monitor)[0] for face in faces), key=lambda turns: turns.cost)
    # An edge that winds round can often save a turn by leaving one of its ends the other way.
    tries = _STEPS // len(down)
    darts = [d for d in range(len(down)) if len(best.sides[d >> 1]) > 1]
    while darts and tries:
        d, down = darts.pop(), best.down.copy()
        down[d] = not down[d]
        runs = [down[other] for other in plane.rotation[plane.origin[d]]]
        if _in_two_runs(runs) == runs:
            tries -= 1
            if (turns := _solve(plane, down, best.outer, monitor)[0]).cost < best.cost:
                best, darts = turns, [d for d in range(len(down)) if len(turns.sides[d >> 1]) > 1]
    return best


def _in_two_runs(flags: list[bool]) -> list[bool]:
    """The nearest cyclic list in which all that are true are consecutive.

    >>> _in_two_runs([True, True, False, False, True, False, False])
    [True, True, False, False, False, False, False]
    """
    choices = []
    for inside in (True, False):
        gain = start = 0
        best = 0, 0, 0
        for i, flag in enumerate(flags):
            if gain <= 0:
                gain, start = 0, i
            gain += 1 if flag == inside else -1
            if gain > best[0]:
                best = gain, start, i + 1
        choices.append([(best[1] <= i < best[2]) == inside for i in range(len(flags))])
    return min(choices, key=lambda choice: sum(a != b for a, b in zip(choice, flags)))


def _solve(plane: PlaneGraph, down: list[bool], outer: int | None, monitor: Monitor) -> tuple[Turns, list[int]]:
    """Without an `outer` face, any faces may take its two further corners; these are returned too."""
    face, network = plane.face, Network([0] * plane.face_count)
    switches = [0] * plane.face_count
    corners: dict[int, int] = {}  # per arc of the network, the dart that it stands for
    at_turns: dict[int, int] = {}
    for around in plane.rotation:
        for i, d in enumerate(around):
            switches[face[d]] += down[d] == down[around[i - 1]]
        if len({down[d] for d in around}) == 1:
            node = network.add_node(1)
            corners.update((network.add_arc(node, face[d], 0, 1), d) for d in around)
    winding: dict[int, int] = {}
    cost = 0
    for d in range(0, len(down), 2):
        if down[d] == down[d + 1]:
            node, cost = network.add_node(1), cost + _TURN
            for side in (d, d + 1):
                switches[face[side]] += 1
                at_turns[network.add_arc(node, face[side], 0, 1)] = side
        elif not down[d]:
            cost += _BACKWARD
        if face[d] != face[d + 1]:
            winding.update((network.add_arc(face[side ^ 1], face[side], 2 * _TURN), side) for side in (d, d + 1))
    network.surplus[: plane.face_count] = [1 - count // 2 for count in switches]
    outside = network.add_node(-2)
    outlets = {network.add_arc(f, outside, 0): f for f in (range(plane.face_count) if outer is None else [outer])}
    network.balance(monitor)
    sides: list[list[int]] = [[] for _ in range(plane.edge_count)]
    for arcs, turns in ((at_turns, 1), (winding, 2)):
        for arc, side in arcs.items():
            sides[side >> 1] += [side] * turns * network.flow(arc)
    wide = [d for arc, d in corners.items() if network.flow(arc)]
    taken = [f for arc, f in outlets.items() if network.flow(arc)]
    return Turns(cost + network.cost, taken[0], down, wide, sides), taken
