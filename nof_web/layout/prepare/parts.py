"""Splitting a solution into parts that are drawn on their own.

A *part* is a component in the outer face, with all that is nested in it. The shape of a drawing is defined for a
connected graph, so a nested component is tied to its host by a *tether*: a helper edge between two *anchors*, which
subdivide an edge on either side and stay straight. An isolated vertex is its own anchor.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from nof_web.graph.model import Position
from nof_web.graph.plane import OUTER_FACE, PlaneGraph
from nof_web.layout.prepare.placement import Placement
from nof_web.solve.solution import Solution


@dataclass(frozen=True, slots=True)
class Part:
    """A connected plane graph: first `vertices`, then anchors. An anchor's rotation has its tether in the middle."""

    plane: PlaneGraph
    vertices: list[int]  # their numbers in the whole plane graph, rising, so crossings come last
    solid_count: int  # how many of them are no crossings
    edges: list[int]  # numbers in the whole plane graph
    chains: list[list[int]]  # per such edge, the darts that it is divided into
    free: list[bool]  # per edge of `plane`
    sketch: list[Position] | None  # per dart of `plane`, the way that it points in the sketch
    # Per edge of `plane`, how firmly the shape follows the sketch. With an earlier drawing it may be worth a bend.
    firmness: list[float] | None = None
    fewest_bends: bool = True  # whether a graph without hubs must get the fewest bends of its embedding

    def is_crossing(self, vertex: int) -> bool:
        return self.solid_count <= vertex < len(self.vertices)


def split_into_parts(solution: Solution, placement: Placement | None = None) -> list[Part]:
    """A `placement` takes the place of the input's sketch."""
    plane = solution.embedded.plane
    guests: dict[int, list[int]] = {}
    for component, face in enumerate(plane.host_face):
        host = -1 if face == OUTER_FACE else plane.component[plane.origin[plane.walks[face][0][0]]]
        guests.setdefault(host, []).append(component)
    parts = []
    for root in guests.get(-1, []):
        family = [root]
        for component in family:
            family += guests.get(component, [])
        parts.append(_PartBuilder(solution, family, placement).build())
    return parts


class _PartBuilder:
    """Renumbers a family of components, the outermost first, and ties them together."""

    def __init__(self, solution: Solution, family: list[int], placement: Placement | None) -> None:
        self.embedded, self.family, self.placement = solution.embedded, family, placement
        self.whole = whole = solution.embedded.plane
        self.vertices = sorted(v for component in family for v in whole.components[component])
        self.edges = sorted(d >> 1 for v in self.vertices for d in whole.rotation[v] if not d & 1)
        self.local = {2 * e + end: 2 * i + end for i, e in enumerate(self.edges) for end in (0, 1)}
        self.rotation = [[self.local[d] for d in whole.rotation[v]] for v in self.vertices]
        self.number = {v: i for i, v in enumerate(self.vertices)}
        self.chains = [[2 * i] for i in range(len(self.edges))]
        self.free = [whole.is_free(e, solution.faces) for e in self.edges]
        self.vectors = [self._sketch_vector(d) for d in self.local]

    def build(self) -> Part:
        for component in self.family[1:]:
            self._tether(component)
        outline = self.whole.outline[self.family[0]]
        plane = PlaneGraph(self.rotation, [self.local[outline]] if outline >= 0 else [])
        solid_count = sum(v < len(self.embedded.graph.vertices) for v in self.vertices)
        vectors = self.vectors if self.embedded.sketch or self.placement else None
        part = Part(plane, self.vertices, solid_count, self.edges, self.chains, self.free, vectors)
        if not self.placement:
            return part
        firmness = [self.placement.firmness[edge] for edge in self.edges] + [1] * (plane.edge_count - len(self.edges))
        return replace(part, firmness=firmness, fewest_bends=not self.placement.worth_bends)

    def _sketch_vector(self, dart: int) -> Position:
        if self.placement:
            return self.placement.way(dart) if self.placement.firmness[dart >> 1] else (0, 0)
        if not self.embedded.sketch:
            return 0, 0
        (ax, ay), (bx, by) = (self.embedded.sketch[self.whole.origin[d]] for d in (dart, dart ^ 1))
        return bx - ax, by - ay

    def _new_edge(self, free: bool, vector: Position) -> int:
        self.free.append(free)
        self.vectors += vector, (-vector[0], -vector[1])
        return 2 * len(self.free) - 2

    def _tether(self, component: int) -> None:
        whole = self.whole
        rim = whole.walks[whole.host_face[component]][0]
        tether = self._new_edge(False, (0, 0))
        self._anchor(rim[component % len(rim)], tether)
        if whole.outline[component] >= 0:
            self._anchor(whole.outline[component], tether ^ 1)
        else:
            self.rotation[self.number[whole.components[component][0]]].append(tether ^ 1)

    def _anchor(self, dart: int, tether: int) -> None:
        """Subdivide the last piece of the edge of `dart`, and let `tether` leave on the left of `dart`."""
        edge = self.local[dart] >> 1
        last = self.chains[edge][-1]
        far_x, far_y = self.vectors[last ^ 1]
        piece = self._new_edge(self.free[edge], (-far_x, -far_y))
        at_target = self.rotation[self.number[self.whole.origin[dart | 1]]]
        at_target[at_target.index(last ^ 1)] = piece ^ 1
        self.chains[edge].append(piece)
        self.rotation.append([piece, tether, last ^ 1] if dart & 1 else [last ^ 1, tether, piece])
