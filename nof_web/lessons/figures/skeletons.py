"""The skeleton of a node of an SPQR tree: a cycle on a circle, a bundle as arcs, and else as the sketch has it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from nof_web.examples.families import ring
from nof_web.formats.write.scene import Paint, Scene
from nof_web.graph.model import Edge, Graph, Position, Vertex
from nof_web.graph.plane import PlaneGraph
from nof_web.lessons.figures import palette
from nof_web.lessons.figures.board import Board, names_of, routes_of, tag
from nof_web.lessons.figures.figure import FONT
from nof_web.lessons.figures.places import halfway
from nof_web.lessons.figures.sketches import as_sketched, sketched
from nof_web.monitor import Monitor

SIZE = 200, 300
ARC_PIECES = 16
VIRTUAL = Paint(stroke=palette.GREEN, width=2.6, dash=(2, 6))
NEIGHBOUR = Paint(fill=palette.PALE_GREEN, stroke=palette.GREEN)


def skeleton_scene(
    kind: str,
    plane: PlaneGraph,
    vertices: Sequence[Vertex],
    beyond: Mapping[int, str],
    poles: Sequence[int],
    monitor: Monitor,
) -> Scene:
    """`beyond` names the node that each virtual edge leads to."""
    graph = Graph(list(vertices), [Edge(*plane.ends(edge)) for edge in range(plane.edge_count)])
    if kind == "S":
        cycle = [plane.origin[dart] for dart in plane.walks[0][0]]
        graph = _placed(graph, dict(zip(cycle, ring(len(cycle), 1))))
    elif kind == "P":
        graph = _bundle(graph, plane)
    elif not as_sketched(graph):
        graph = sketched(plane, vertices, monitor).graph
    board = Board(plane, names_of(graph), *routes_of(graph), size=SIZE)
    return board.scene(
        f"The skeleton of the {kind}-node",
        board.edges(set(range(plane.edge_count)).difference(beyond)),
        board.edges(beyond, VIRTUAL),
        *(tag(halfway(board.lines[edge]), name, FONT, NEIGHBOUR) for edge, name in beyond.items()),
        board.vertices(dict.fromkeys(poles, palette.MARKED_VERTEX), palette.VERTEX),
    )


def _placed(graph: Graph, places: Mapping[int, Position]) -> Graph:
    return replace(graph, vertices=[replace(vertex, position=places[v]) for v, vertex in enumerate(graph.vertices)])


def _bundle(graph: Graph, plane: PlaneGraph) -> Graph:
    edges, xs = list(graph.edges), [2 * i / ARC_PIECES - 1 for i in range(1, ARC_PIECES)]
    left = min((0, 1), key=lambda v: graph.vertices[v].position or ())
    for i, dart in enumerate(plane.rotation[left]):
        height = (2 * i + 1 - len(edges)) * min(0.3, 1.2 / len(edges))
        bends = tuple((x, height * (1 - x * x)) for x in xs)
        edges[dart >> 1] = replace(edges[dart >> 1], bends=bends[:: -1 if dart & 1 else 1])
    return _placed(replace(graph, edges=edges), {left: (-1, 0), 1 - left: (1, 0)})
