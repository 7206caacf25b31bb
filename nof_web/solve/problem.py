"""The fixed-embedding problem, with the graph boiled down to its hubs and the faces that they compete for.

A face that stays orthogonal makes its edges residual, and a hub can afford four of those. So the task is to keep as
many faces orthogonal as the hubs allow. Hubs that share no open face are independent problems.
"""

from __future__ import annotations

from collections.abc import Container, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from nof_web.graph.plane import PORTS, PlaneGraph


class Surroundings(NamedTuple):
    """How the open faces lie around a hub. Its edges are numbered by their place in the rotation."""

    sides: tuple[tuple[int, ...], ...]  # per open face, the edges that it makes residual by staying orthogonal
    residual: frozenset[int] = frozenset()  # the edges of faces that are already settled as orthogonal

    def allows(self, orthogonal: Iterable[int]) -> bool:
        """Whether the open faces with these places can all stay orthogonal."""
        return len(self.residual.union(*[self.sides[i] for i in orthogonal])) <= PORTS


@lru_cache(maxsize=4096)
def patterns(shape: Surroundings) -> list[tuple[int, ...]]:
    """All sets of places whose faces can stay orthogonal together: for distinct faces, any two or three in a row."""
    found: list[tuple[int, ...]] = [()] if shape.allows(()) else []
    for pattern in found:
        later = range(pattern[-1] + 1 if pattern else 0, len(shape.sides))
        found += [(*pattern, place) for place in later if shape.allows((*pattern, place))]
    return found


class Hub(NamedTuple):
    """A constrained vertex of degree over four, with the faces at it whose fate is still open."""

    vertex: int
    faces: tuple[int, ...]
    shape: Surroundings

    def settled(self, slanted: Container[int], orthogonal: Container[int]) -> Hub:
        """What is left of the hub once these faces are in F, and those stay orthogonal."""
        faces, sides, residual = [], [], self.shape.residual
        for face, edges in zip(self.faces, self.shape.sides):
            if face in orthogonal:
                residual = residual.union(edges)
            elif face not in slanted:
                faces.append(face)
                sides.append(edges)
        return Hub(self.vertex, tuple(faces), Surroundings(tuple(sides), residual))

    def is_met_by(self, slanted: Container[int]) -> bool:
        return self.shape.allows(i for i, face in enumerate(self.faces) if face not in slanted)


class Answer(NamedTuple):
    faces: set[int]  # feasible
    bound: int  # no feasible set is smaller

    def verdict(self, at_most: int | None) -> bool | None:
        """Whether `at_most` faces are enough; None if that is not asked, or not settled."""
        if at_most is None or self.bound <= at_most < len(self.faces):
            return None
        return len(self.faces) <= at_most

    def range(self) -> str:
        return f"the optimum is between {self.bound} and {len(self.faces)}"


def hub_at(plane: PlaneGraph, vertex: int) -> Hub:
    return hub_between(vertex, [plane.face[dart] for dart in plane.rotation[vertex]])


def hub_between(vertex: int, corners: Sequence[int]) -> Hub:
    """The hub that has these faces in its corners, in their order around it."""
    place: dict[int, int] = {}
    shape = _shape(tuple([place.setdefault(face, len(place)) for face in corners]))
    return Hub(vertex, tuple(place), shape)


@lru_cache(maxsize=1024)
def _shape(corners: tuple[int, ...]) -> Surroundings:
    """From the place of the face in each corner. Corner i lies between the edges i - 1 and i."""
    sides: dict[int, set[int]] = {}
    for i, place in enumerate(corners):
        sides.setdefault(place, set()).update(((i - 1) % len(corners), i))
    return Surroundings(tuple(tuple(sorted(edges)) for edges in sides.values()))


def hubs_of(plane: PlaneGraph, constrained: Container[int] | None = None) -> list[Hub]:
    """The hubs among the `constrained` vertices, or all of them."""
    return [hub_at(plane, v) for v in plane.hubs() if constrained is None or v in constrained]


class Problem(NamedTuple):
    """A plane graph, with the vertices of the starred problem and the user's pins."""

    plane: PlaneGraph
    constrained: Container[int] | None = None  # None constrains all vertices
    slanted: frozenset[int] = frozenset()  # faces that cost nothing
    orthogonal: frozenset[int] = frozenset()  # faces that cannot be in F

    def hubs(self) -> list[Hub]:
        """The hubs that still need a face once the pins are applied."""
        hubs = hubs_of(self.plane, self.constrained)
        if self.slanted or self.orthogonal:
            hubs = [hub.settled(self.slanted, self.orthogonal) for hub in hubs]
            return [hub for hub in hubs if not hub.is_met_by(())]
        return hubs


def hubs_by_face(hubs: Sequence[Hub]) -> dict[int, list[tuple[int, int]]]:
    """For each open face, the hubs at it: each as its index in `hubs`, and the face's place there."""
    found: dict[int, list[tuple[int, int]]] = {}
    for h, hub in enumerate(hubs):
        for place, face in enumerate(hub.faces):
            found.setdefault(face, []).append((h, place))
    return found


def greedy(hubs: Sequence[Hub]) -> set[int]:
    return minimal(hubs, [face for hub in hubs for face in hub.faces])


def independent_parts(hubs: Sequence[Hub]) -> list[list[Hub]]:
    """Split the hubs into groups that share no open face."""
    unvisited = hubs_by_face(hubs)
    seen = [False] * len(hubs)
    parts = []
    for start, first in enumerate(hubs):
        if not seen[start]:
            seen[start] = True
            part = [first]
            for hub in part:
                for face in hub.faces:
                    for h, _ in unvisited.pop(face, ()):
                        if not seen[h]:
                            seen[h] = True
                            part.append(hubs[h])
            parts.append(part)
    return parts


def minimal(hubs: Sequence[Hub], slanted: Iterable[int], last: Container[int] = ()) -> set[int]:
    """Drop faces from a feasible set until none can go. Faces at few hubs are tried first, and those in `last` last."""
    at = hubs_by_face(hubs)
    kept = {face for face in slanted if face in at}
    residual = [
        hub.shape.residual.union(*[edges for face, edges in zip(hub.faces, hub.shape.sides) if face not in kept])
        for hub in hubs
    ]
    for face in sorted(kept, key=lambda face: (face in last, len(at[face]), face)):
        changes = []
        for h, place in at[face]:
            changes.append((h, edges := residual[h].union(hubs[h].shape.sides[place])))
            if len(edges) > PORTS:
                break
        else:
            kept.remove(face)
            for h, edges in changes:
                residual[h] = edges
    return kept
