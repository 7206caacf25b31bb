"""A shape as a purely orthogonal graph, with a node for every bend and a cage around every hub.

A *cage* is a rectangle with one *port* for each of the hub's edges, on the side that the edge leaves by. Only the
spokes go on from their ports to the hub. Once the cage has coordinates it is dropped, and the other ports join the hub
by slanted segments, for which the cage has kept the room.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import pairwise

from nof_web.graph.plane import PORTS
from nof_web.layout.prepare.parts import Part
from nof_web.layout.shape.bundles import Shape


@dataclass(slots=True)
class Caged:
    """The first nodes are the part's vertices."""

    neighbour: list[int]  # at 4 * node + heading; -1 for none
    segments: list[tuple[int, int]] = field(default_factory=list)
    routes: list[list[int]] = field(default_factory=list)  # per edge of the part, its nodes from source to target
    corners: dict[int, list[int]] = field(default_factory=dict)  # per hub, those of its cage, clockwise

    def add_node(self) -> int:
        self.neighbour += -1, -1, -1, -1
        return len(self.neighbour) // 4 - 1

    def join(self, a: int, heading: int, b: int) -> None:
        self.neighbour[4 * a + heading % 4] = b
        self.neighbour[4 * b + (heading + 2) % 4] = a
        self.segments.append((a, b))


def with_cages(part: Part, shape: Shape) -> Caged:
    plane = part.plane
    caged = Caged([-1] * (4 * plane.vertex_count))
    port = list(plane.origin)
    for v, around in enumerate(plane.rotation):
        if len(around) > PORTS:
            for dart in around:
                port[dart] = caged.add_node()
            _add_cage(caged, part, shape, v, port)
    for edge, turns in enumerate(shape.left_turns):
        route = [port[2 * edge], *(caged.add_node() for _ in range(abs(turns))), port[2 * edge + 1]]
        for i, (a, b) in enumerate(pairwise(route)):
            caged.join(a, shape.heading[2 * edge] + (-i if turns > 0 else i), b)
        source, target = plane.ends(edge)
        caged.routes.append([source] * (route[0] != source) + route + [target] * (route[-1] != target))
    return caged


def _add_cage(caged: Caged, part: Part, shape: Shape, hub: int, port: list[int]) -> None:
    around = list(part.plane.rotation[hub])
    first = next(i for i, dart in enumerate(around) if shape.angle[dart])
    bundles: list[list[int]] = [[], [], [], []]
    for dart in around[first:] + around[:first]:
        bundles[shape.heading[dart]].append(dart)
    corners = caged.corners[hub] = [caged.add_node() for _ in bundles]
    for heading, bundle in enumerate(bundles):
        for a, b in pairwise([corners[heading - 1], *(port[dart] for dart in bundle), corners[heading]]):
            caged.join(a, heading + 1, b)
        for dart in shape.spokes.intersection(bundle):
            caged.join(hub, heading, port[dart])
