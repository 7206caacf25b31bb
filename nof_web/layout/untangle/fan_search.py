"""Among face sets of one size, finding one whose edges turn little.

The fewest faces leave most hubs three orthogonal faces in a row, and put all other edges into one *fan* opposite them.
If the fan points away from the hub's neighbours, its edges wrap around the hub in a spiral. So each fan in turn is
pointed the best way that needs no more faces, and single faces are swapped for others.
"""

from __future__ import annotations

from nof_web.graph.plane import PORTS
from nof_web.layout.untangle.turning import Turning

_TRIES = 3  # of the most promising moves at one hub

Move = tuple[int, list[int]]  # a lower bound on its change of cost, and the faces that it toggles


def aim_fans(turning: Turning, rounds: int, steps: int) -> None:
    """Improve the face set of `turning`, until a round gains nothing or the rounds or the steps are used up."""
    plane, cost = turning.plane, turning.settle()
    limit = turning.steps + steps
    hubs = sorted(plane.hubs(), key=lambda v: -len(plane.rotation[v]))
    for _ in range(rounds):
        before = cost
        for hub in hubs:
            if turning.steps < limit:
                cost = _try_moves(turning, _fan_moves(turning, hub), cost)
        for face in sorted(turning.faces):
            if turning.steps < limit:
                cost = _try_moves(turning, _swaps(turning, face), cost)
        if cost == before:
            break


def _try_moves(turning: Turning, moves: list[Move], cost: int) -> int:
    """Make the first move that is no loss, and return the new cost."""
    for bound, toggled in sorted(moves)[:_TRIES]:
        if bound < 0 and (found := turning.cost_with(toggled, cost)) <= cost:
            return found
    return cost


def _fan_moves(turning: Turning, hub: int) -> list[Move]:
    """For each three faces in a row at `hub`, the move that leaves only them orthogonal, if it adds no face."""
    plane, faces = turning.plane, turning.faces
    around = [plane.face[dart] for dart in plane.rotation[hub]]
    orthogonal = [face for face in dict.fromkeys(around) if face not in faces]
    moves = []
    for i in range(len(around)):
        gap = dict.fromkeys(around[i - k] for k in range(PORTS - 1))
        toggled = [face for face in orthogonal if face not in gap]
        leaving = [face for face in gap if face in faces]
        if not 0 < len(toggled) <= len(leaving):
            continue
        bound, size = sum(map(turning.toggle, toggled)), len(faces) - len(toggled)
        for face in leaving:
            change = turning.toggle(face)
            if len(faces) < size or turning.overloaded(face):
                turning.toggle(face)
            else:
                bound += change
                toggled.append(face)
        if len(faces) == size:
            moves.append((bound, toggled))
        for face in toggled:
            turning.toggle(face)
    return moves


def _swaps(turning: Turning, face: int) -> list[Move]:
    """The moves that put one other face in the place of `face`."""
    plane, moves = turning.plane, []
    loss = turning.toggle(face)
    hubs = turning.overloaded(face)
    if hubs and all(turning.residual_degree[v] <= PORTS + 2 for v in hubs):
        at_hubs = [{plane.face[dart] for dart in plane.rotation[v]} for v in hubs[:3]]
        for other in sorted(set.intersection(*at_hubs) - turning.faces - {face}):
            bound = loss + turning.toggle(other)
            if all(turning.residual_degree[v] <= PORTS for v in hubs):
                moves.append((bound, [face, other]))
            turning.toggle(other)
    turning.toggle(face)
    return moves
