"""How much the edges of a plane graph must turn, kept up to date while its face set and its outer face change.

This is Tamassia's flow in eighths of a full turn. A vertex has eight to give to its faces, and an eighth that crosses
an edge is half a bend. A *rigid* dart lies on an axis, so it claims an eighth for the face on either side, and any
other dart claims none. The face set and the outer face then change only the supplies, so that the flow for the next
choice is a few paths away from the last one.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from nof_web.graph.plane import OUTER_FACE, PORTS, PlaneGraph
from nof_web.layout.network.flow import Network
from nof_web.monitor import Monitor

_FULL_TURN = 8
_EIGHTH = 4  # the cost of half a bend
_RESIDUAL = 1  # of an edge that cannot cut a corner
_KINK = 4  # of an edge that leaves a hub at a slant, and so needs a whole bend to meet a crossing squarely


class Turning:
    """The network's nodes are the faces and then the vertices. The vertices from `solid_count` on are crossings."""

    def __init__(self, plane: PlaneGraph, solid_count: int, faces: Iterable[int], monitor: Monitor) -> None:
        self.plane, self.solid_count, self.monitor = plane, solid_count, monitor
        self.faces: set[int] = set()
        self.outer = OUTER_FACE
        self.darts = [[dart for walk in walks for dart in walk] for walks in plane.walks]
        self.residual_degree = [len(around) for around in plane.rotation]
        self.local_cost = 0
        self.steps = 0  # darts that were looked at; a flow counts as a look at each edge
        self.network = network = Network([0] * (plane.face_count + plane.vertex_count))
        for left, right in dict.fromkeys((face, plane.face[dart ^ 1]) for dart, face in enumerate(plane.face)):
            if left != right:
                network.add_arc(left, right, _EIGHTH)
        for v, around in enumerate(plane.rotation):
            network.surplus[plane.face_count + v] = (_FULL_TURN - 2 * len(around)) * bool(around)
            for face in dict.fromkeys(plane.face[dart] for dart in around) if v < solid_count else ():
                network.add_arc(plane.face_count + v, face, 0)
        for face, darts in enumerate(self.darts):
            rims = len(plane.walks[face])
            network.surplus[face] = _FULL_TURN * (2 * (face != OUTER_FACE) - rims) - 2 * len(darts)
        for face in faces:
            self.toggle(face)
        self.settle()

    def settle(self) -> int:
        """Route the flow, and return the whole cost. No vertex may have more than four residual edges."""
        self.network.balance(self.monitor)
        return self.network.cost + self.local_cost

    def set_outer(self, face: int) -> None:
        self.network.surplus[self.outer] += 2 * _FULL_TURN
        self.network.surplus[face] -= 2 * _FULL_TURN
        self.outer = face

    def toggle(self, face: int) -> int:
        """Put `face` into the face set or take it out. Return a lower bound on the change of cost."""
        plane, faces, surplus, price = self.plane, self.faces, self.network.surplus, self.network.price
        freed = -1 if face in faces else 1
        faces.add(face)
        local = by_prices = 0
        self.steps += len(self.darts[face])
        for dart in self.darts[face]:
            other = plane.face[dart ^ 1]
            if other in faces and (other != face or dart & 1):
                u, v = plane.origin[dart], plane.origin[dart ^ 1]
                local -= _RESIDUAL
                for near, far in (u, v), (v, u):
                    self.residual_degree[near] -= freed
                    if len(plane.rotation[near]) > PORTS or max(u, v) < self.solid_count:
                        node = plane.face_count + near
                        surplus[node] += 2 * freed
                        surplus[face] -= freed
                        surplus[other] -= freed
                        by_prices += price[face] + price[other] - 2 * price[node]
                        local += _KINK * (far >= self.solid_count)
        if freed < 0:
            faces.remove(face)
        self.local_cost += freed * local
        return freed * (local + by_prices)

    def overloaded(self, face: int) -> list[int]:
        """The vertices of `face` that have more than four residual edges."""
        origin, degree = self.plane.origin, self.residual_degree
        return [origin[dart] for dart in self.darts[face] if degree[origin[dart]] > PORTS]

    def cost_with(self, toggled: Sequence[int], limit: int) -> int:
        """The cost with these faces toggled. The change stays if that is at most `limit`, and is undone otherwise."""
        network = self.network
        self.steps += self.plane.edge_count
        before = network.price.copy(), network.residual.copy(), network.cost
        for face in toggled:
            self.toggle(face)
        cost = self.settle()
        if cost > limit:
            for face in toggled:
                self.toggle(face)
            network.price, network.residual, network.cost = before
            network.surplus = [0] * len(network.surplus)
        return cost
