"""From whatever graph the viewer brings to one that a lesson can show: plane, with a sketch of exactly that plane."""

from __future__ import annotations

from dataclasses import replace

from nof_web.errors import TooManyCrossingsError
from nof_web.graph.embedded import Embedded
from nof_web.graph.embedding.embed import embed
from nof_web.graph.embedding.positions import embed_sketch
from nof_web.graph.face_names import pin_on
from nof_web.graph.model import Graph, Vertex
from nof_web.layout.geometry import Layout
from nof_web.layout.pipeline import lay_out
from nof_web.lessons.figures.board import HEIGHT, WIDTH, names_of, sketch_board
from nof_web.lessons.figures.sketches import as_sketched, sketched
from nof_web.lessons.steps import Lesson, UnsuitableError, face_count
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.place.sketch import readable_sketch
from nof_web.solve.embeddings.best import best_embedding
from nof_web.solve.fixed import solve_fixed
from nof_web.solve.solution import Solution

KEEP = Options(embedding="keep")


class PlaneLesson(Lesson):
    """A lesson on one embedding: that of the graph's own sketch, if it has one without crossings."""

    most_edges = 150
    size = WIDTH, HEIGHT  # of the sketch
    needs_one_component = False
    prefers_best_embedding = True  # for a graph that comes without one

    def __init__(self, graph: Graph, monitor: Monitor) -> None:
        super().__init__(graph, monitor)
        check_size(graph, self.most_edges)
        embedded = as_sketched(graph) or self._sketched_anew(graph)
        if self.needs_one_component and len(embedded.plane.components) > 1:
            embedded = embed_sketch(_main_component(embedded), 0)
            self.notes.append("The graph is not connected, so the lesson takes its largest component.")
        self.embedded = self.adapted(embedded)
        self.plane, self.board = self.embedded.plane, sketch_board(self.embedded, size=self.size)
        self.solution = solve_fixed(self.embedded, KEEP, monitor)

    def adapted(self, embedded: Embedded) -> Embedded:
        """A lesson's chance to change what else it cannot show."""
        return embedded

    def summary(self) -> str:
        return f"{super().summary()} · {face_count(len(self.solution.faces))}"

    def _sketched_anew(self, graph: Graph) -> Embedded:
        """With the embedding that the editor would draw, or one that is as good."""
        not_planar = (
            "This graph is not planar, and with its crossings as further vertices it is too large to follow here."
        )
        try:
            found = embed(graph, Options(max_crossings=self.most_edges // 2), self.monitor)
        except TooManyCrossingsError:
            raise UnsuitableError(not_planar) from None
        if found.plane.edge_count > self.most_edges:
            raise UnsuitableError(not_planar)
        best = None if found.kept or not self.prefers_best_embedding else best_embedding(found, Options(), self.monitor)
        found = best.embedded if best else found
        if found.crossings:
            self.notes.append("The graph is not planar, so each crossing has become a vertex, marked ×.")
        elif not found.kept and graph.adjacent_pairs == len(graph.edges):
            airy = embed_sketch(readable_sketch(replace(graph, rotation=None), self.monitor), 0)
            if not best or len(solve_fixed(airy, KEEP, self.monitor).faces) <= len(best.faces):
                return airy
        vertices = [Vertex(v, name) for v, name in enumerate(names_of(graph) + ["×"] * found.crossings)]
        return sketched(found.plane, vertices, self.monitor)

    def drawn(self, solution: Solution) -> Layout:
        """The layout of just these faces. Unless they are pinned, it may swap them for others."""
        pins = tuple(pin_on(solution.embedded, face, "slanted") for face in sorted(solution.faces))
        return lay_out(solution, replace(KEEP, pins=pins), self.monitor)


def check_size(graph: Graph, most_edges: int) -> None:
    if not graph.edges:
        raise UnsuitableError("This graph has no edges, so there is nothing to show on it.")
    for count, things in ((len(graph.edges), "edges"), (len(graph.vertices), "vertices")):
        if count > most_edges:
            raise UnsuitableError(
                f"This graph is too large to follow here: it has {count:,} {things}, and the limit is {most_edges}."
            )


def fewest(solution: Solution) -> str:
    """What is known about the size of a face set, as a clause."""
    if solution.proved:
        return "no smaller set will do"
    return f"at least {solution.lower_bound} are needed"


def _main_component(embedded: Embedded) -> Graph:
    graph, plane = embedded.graph, embedded.plane
    members = max(plane.components, key=lambda vertices: sum(len(plane.rotation[v]) for v in vertices))
    place = {v: i for i, v in enumerate(sorted(members))}
    edges = [replace(e, source=place[e.source], target=place[e.target]) for e in graph.edges if e.source in place]
    return Graph([graph.vertices[v] for v in place], edges)
