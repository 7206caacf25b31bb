"""A sketch rounded to right angles, whether or not that can be drawn.

Angles at a vertex may be zero and may add up badly among residual edges. But they add up to a full turn around each
vertex, and with the bends to a full turn around each face, and they still do after any change of single headings.
"""

from __future__ import annotations

from dataclasses import dataclass

from nof_web.graph.model import Position
from nof_web.graph.plane import OUTER_FACE, PlaneGraph
from nof_web.layout.network.flow import Network
from nof_web.layout.refine.bearings import bearing
from nof_web.monitor import Monitor

_UNLIKELY = 8  # what a hidden full turn costs where the sketch shows a clear direction, and not an overlap


@dataclass(frozen=True, slots=True)
class Rounded:
    """All in quarter turns."""

    heading: list[int]  # per dart
    error: list[float | None]  # per dart, from its heading clockwise to the sketch, if that gives a direction
    angle: list[int]  # per dart, from the dart before it
    left_turns: list[int]  # per edge


def round_sketch(plane: PlaneGraph, sketch: list[Position], loose: list[bool], monitor: Monitor) -> Rounded:
    """A loop or a tether has no direction, and lies on the dart before it. A loose dart is rounded to its quadrant."""
    exact = [0.0] * len(sketch)
    for around in plane.rotation:
        last = next((sketch[d] for d in reversed(around) if any(sketch[d])), (1, 0))
        for dart in around:
            last = sketch[dart] if any(sketch[dart]) else last
            exact[dart] = bearing(*last) / 90
    heading = [round(value - in_quadrant / 2) for value, in_quadrant in zip(exact, loose)]
    error = [value - whole for value, whole in zip(exact, heading)]
    angle = [0] * len(sketch)
    for before, dart in enumerate(plane.next_around):
        angle[dart] = 4 if dart == before else round((exact[dart] - exact[before]) % 4 - error[dart] + error[before])
    left_turns = [(heading[d] - heading[d + 1]) % 4 - 2 for d in range(0, len(sketch), 2)]
    errors = [e - in_quadrant / 2 if any(way) else None for e, in_quadrant, way in zip(error, loose, sketch)]
    rounded = Rounded(heading, errors, angle, left_turns)
    _add_hidden_turns(plane, rounded, monitor)
    return rounded


def _add_hidden_turns(plane: PlaneGraph, rounded: Rounded, monitor: Monitor) -> None:
    """Straight lines hide the full turns of loops, bundles and bent edges. A flow finds their likeliest places."""
    angle, left_turns, face = rounded.angle, rounded.left_turns, plane.face
    excess = [-4 if f == OUTER_FACE else 4 for f in range(plane.face_count)] + [4] * plane.vertex_count
    for dart, v in enumerate(plane.origin):
        excess[face[dart]] += angle[dart] - 2 + left_turns[dart >> 1] * (1 if dart & 1 else -1)
        excess[plane.face_count + v] -= angle[dart]
    if not any(excess):
        return
    network = Network([0] * len(excess))
    network.surplus[:] = [quarters // 4 for quarters in excess]
    arcs = []
    for dart, v in enumerate(plane.origin):
        cost, node = 1 if rounded.error[dart] is None else _UNLIKELY, plane.face_count + v
        wider = network.add_arc(node, face[dart], cost if angle[dart] else 0)
        narrower = network.add_arc(face[dart], node, _UNLIKELY - angle[dart])
        undone = max(0, left_turns[dart >> 1] * (1 if dart & 1 else -1))  # a U-turn looks the same either way round
        arcs.append((wider, narrower, network.add_arc(face[dart], face[dart ^ 1], max(1, cost - 3 * undone))))
    network.balance(monitor)
    for dart, (wider, narrower, across) in enumerate(arcs):
        angle[dart] += 4 * (network.flow(wider) - network.flow(narrower))
        left_turns[dart >> 1] += 4 * network.flow(across) * (-1 if dart & 1 else 1)
