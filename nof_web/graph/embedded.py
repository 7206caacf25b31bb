"""An input graph together with the plane graph that stands for it."""

from __future__ import annotations

from dataclasses import dataclass, replace

from nof_web.graph.model import Graph, Position
from nof_web.graph.plane import PlaneGraph


@dataclass(frozen=True, slots=True)
class Embedded:
    """The plane graph's first vertices are the input's, in order. Each further one is a crossing, of degree four."""

    graph: Graph
    plane: PlaneGraph
    paths: list[list[int]]  # per input edge, its darts from source to target; none if the edge is left out
    kept: bool  # the embedding, outer face included, is the user's and must not change
    sketch: list[Position] | None = None  # where the input has each vertex of `plane`, if its positions were kept
    notes: tuple[str, ...] = ()  # what the user should know about this choice

    @property
    def crossings(self) -> int:
        return self.plane.vertex_count - len(self.graph.vertices)

    @property
    def left_out(self) -> list[int]:
        """The edges that were dropped to avoid crossings. An invisible edge has no path either, and is not missed."""
        return [edge for edge, path in enumerate(self.paths) if not path and not self.graph.edges[edge].invisible]

    def with_invisible_edges(self, graph: Graph) -> Embedded:
        """This embedding of `graph.visible()`, as one of `graph`."""
        paths = iter(self.paths)
        return replace(self, graph=graph, paths=[[] if edge.invisible else next(paths) for edge in graph.edges])
