"""The shape of a drawing, its angles and bends, by Tamassia's min-cost flow.

A unit of flow is a right angle. A vertex hands four to its faces, a face with k corners needs 2k - 4 (the outer one
2k + 4), and a unit that crosses an edge is a bend. Only the angle before a loose dart may be zero.

Bends cost most. Far smaller costs keep paths and trunks straight, and spread a hub's edges evenly.
"""

from __future__ import annotations

from itertools import pairwise

from nof_web.graph.plane import OUTER_FACE, PORTS
from nof_web.layout.network.flow import Network
from nof_web.layout.prepare.parts import Part
from nof_web.layout.refine.bearings import HEADINGS, bearing, deviation
from nof_web.layout.shape.bundles import Shape, bundled, headings_of
from nof_web.layout.shape.preferred_angles import dart_weights, hub_bearings, nearest_headings, straight_pair
from nof_web.layout.shape.quadrants import KINK, ShapeCosts, Turns
from nof_web.monitor import Monitor

_FORK = 2  # a vertex of degree three that is straight between the wrong two branches
_OFF_SKETCH = 6  # a right angle more or less than in the sketch
_DEGREES_PER_COST = 6  # an axis of a hub away from its place
_AXIS_PLACE = 0.75  # how far through an angle an axis is best: a dart that is wanted on it should come right after it


def orthogonal_shape(part: Part, shortcuts: bool, monitor: Monitor) -> Shape:
    """The cheapest shape. Of a sketch, it follows only the angles at vertices that are no hubs."""
    model = _ShapeNetwork(part, shortcuts)
    model.network.balance(monitor)
    left_turns = [0] * part.plane.edge_count
    for dart, arc in model.bend_arcs:
        left_turns[dart >> 1] += model.network.flow(arc) * (-1 if dart & 1 else 1)
    angle = model.angle
    for dart, arc in model.angle_arcs:
        angle[dart] += model.network.flow(arc)
    if not part.sketch:
        _spread_corners(part, angle)
    heading = _turned_to_sketch(part, headings_of(part.plane, angle, left_turns))
    return bundled(model.costs, Turns(angle, heading, left_turns), model.weight)


def outer_face_costs(part: Part, faces: list[int], shortcuts: bool, monitor: Monitor) -> list[float]:
    """For each of `faces`, how many more bends the shape would cost if that face were the outer one."""
    model = _ShapeNetwork(part, shortcuts)
    network, outer, costs = model.network, OUTER_FACE, []
    network.balance(monitor)
    base = network.cost
    for face in faces:
        network.surplus[outer] += 8
        network.surplus[face] -= 8
        network.balance(monitor)
        outer = face
        costs.append((network.cost - base) / model.costs.bend)
    return costs


class _ShapeNetwork:
    """The first nodes are the faces. `angle[d]` lies before dart d, in its face, and starts at its lower bound."""

    def __init__(self, part: Part, shortcuts: bool) -> None:
        self.part, self.plane, self.costs = part, part.plane, ShapeCosts(part, shortcuts)
        plane = part.plane
        self.network = Network([0] * plane.face_count)
        self.angle = [int(not loose) for loose in self.costs.loose]
        self.weight = dart_weights(plane)
        self.angle_arcs: list[tuple[int, int]] = []
        self.bend_arcs: list[tuple[int, int]] = []
        for v, around in enumerate(plane.rotation):
            spare = PORTS - sum(self.angle[dart] for dart in around)
            if v >= len(part.vertices) or len(around) == 1:  # an anchor stays straight
                self.angle[around[0]] += spare
            elif spare and len(around) > PORTS:
                self._add_hub(list(around))
            elif spare:
                self._add_vertex(list(around), spare)
        self._add_bends()
        surplus = self.network.surplus
        for dart, face in enumerate(plane.face):
            surplus[face] += self.angle[dart] - 2
        for face in range(plane.face_count):
            surplus[face] += -4 if face == OUTER_FACE else 4

    def _add_bends(self) -> None:
        face, add_arc = self.plane.face, self.network.add_arc
        for dart, left in enumerate(face):
            if left != (right := face[dart ^ 1]):
                first, further = self.costs.left_turns(dart)
                if first < further:
                    self.bend_arcs.append((dart, add_arc(left, right, first, 1)))
                self.bend_arcs.append((dart, add_arc(left, right, further)))

    def _add_vertex(self, around: list[int], spare: int) -> None:
        faces = {self.plane.face[dart] for dart in around}
        if len(around) == 2 and len(faces) == 1 and not self.part.sketch:
            self.angle[around[0]] = self.angle[around[1]] = 2
            return
        node = self.network.add_node(spare)
        wanted = self._sketched_angles(around)
        straight = straight_pair([self.weight[d] for d in around]) if spare == 1 and not wanted else None
        for i, dart in enumerate(around):
            for size in range(2, spare + 2):
                cost = -_FORK * (i == straight) if spare == 1 else KINK if size > 2 else -KINK
                if wanted:
                    cost = cost // 2 + (_OFF_SKETCH if size > wanted[i] else -_OFF_SKETCH)
                cost += self.costs.flat_angle(dart)
                self.angle_arcs.append((dart, self.network.add_arc(node, self.plane.face[dart], cost, 1)))

    def _sketched_angles(self, around: list[int]) -> list[int] | None:
        if not self.part.sketch:
            return None
        headings = nearest_headings([bearing(*self.part.sketch[d]) for d in around])
        return [(heading - headings[i - 1]) % 4 for i, heading in enumerate(headings)]

    def _add_hub(self, around: list[int]) -> None:
        """Each axis that no residual edge takes goes into one of the angles."""
        loose, network, weight = self.costs.loose, self.network, self.weight
        first = min(range(len(around)), key=lambda i: (loose[around[i]], -weight[around[i]]))
        around = around[first:] + around[:first]
        stops = [i for i, dart in enumerate(around) if i == 0 or not loose[dart]]
        bearings = hub_bearings([weight[dart] for dart in around], stops)
        taken = [bearings[i] for i in stops if not loose[around[i]]]
        angles = [
            (dart, self._hub_angle_node(dart), low + _AXIS_PLACE * (high - low))
            for dart, (low, high) in zip(around[1:] + around[:1], pairwise(bearings))
            if loose[dart] or self.costs.shortcuts
        ]
        scale = max(len(around), 6) / 6 / _DEGREES_PER_COST
        for axis in [axis for axis in range(0, 360, 90) if axis not in taken]:
            node = network.add_node(1)
            for dart, target, place in angles:
                self.angle_arcs.append((dart, network.add_arc(node, target, int(deviation(place, axis) * scale))))

    def _hub_angle_node(self, dart: int) -> int:
        """Where an axis goes to lie before `dart`: its face, unless a second axis there is dear or barred."""
        face, second = self.plane.face[dart], self.costs.flat_angle(dart)
        if self.costs.shortcuts and not second:
            return face
        node = self.network.add_node(0)
        if self.costs.loose[dart]:
            self.network.add_arc(node, face, 0, 1)
        if self.costs.shortcuts:
            self.network.add_arc(node, face, second)
        return node


def _spread_corners(part: Part, angle: list[int]) -> None:
    """Let the corners on each path of vertices of degree two divide it evenly. The shape stays the same."""
    plane = part.plane
    inner = [len(around) == 2 and v < part.solid_count for v, around in enumerate(plane.rotation)]
    is_cycle = all(inner)
    for start in [0] if is_cycle else [dart for dart, v in enumerate(plane.origin) if not inner[v]]:
        path, dart = [], start
        while inner[v := plane.origin[dart ^ 1]]:
            inner[v] = False
            dart = plane.next_around[dart ^ 1]
            path.append(dart)
        turns = [angle[dart] for dart in path if angle[dart] != 2]
        for dart in path:
            angle[dart] = 2
        for k, turn in enumerate(turns):
            angle[path[(k + 1) * (len(path) + 1 - is_cycle) // (len(turns) + 1 - is_cycle) - 1]] = turn
        for dart in path:
            angle[plane.next_around[dart]] = 4 - angle[dart]


def _turned_to_sketch(part: Part, heading: list[int]) -> list[int]:
    if not part.sketch:
        return heading
    agreement = [0.0] * 4
    for (dx, dy), value in zip(part.sketch, heading):
        size = abs(dx) + abs(dy) or 1
        for turn in range(4):
            x, y = HEADINGS[(value + turn) % 4]
            agreement[turn] += (x * dx + y * dy) / size
    best = agreement.index(max(agreement))
    return [(value + best) % 4 for value in heading]
