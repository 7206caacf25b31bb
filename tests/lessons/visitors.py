"""Graphs that a viewer might bring, and a reader for what a step shows."""

from dataclasses import replace
from itertools import combinations, pairwise
from random import Random

from nof_web.examples.registry import example
from nof_web.graph.model import Edge, Graph, Vertex
from nof_web.lessons.catalog import open_lesson
from nof_web.lessons.steps import EMPHASIS
from nof_web.monitor import Monitor
from nof_web.place.sketch import readable_sketch
from tests.support.plane_graphs import random_plane

HOSTILE = [
    "<script>alert(1)</script>",
    r"\input{x} $%&",
    "",
    " ",
    "a\x1fb\n\x00",
    "東京駅",
    "W" * 300,
    "]]>",
    "F",
    "😀",
]


def plane_graph(seed, edges=14, **options):
    """A random multigraph with a sketch."""
    plane = random_plane(seed, edges, **options)
    vertices, edges = list(map(Vertex, range(plane.vertex_count))), range(plane.edge_count)
    return readable_sketch(Graph(vertices, [Edge(*plane.ends(e)) for e in edges], rotation=plane.rotation))


def unplaced(graph):
    return Graph([replace(v, position=None) for v in graph.vertices], [replace(e, bends=()) for e in graph.edges])


def _from_ends(count, ends):
    return Graph(list(map(Vertex, range(count))), [Edge(u, v) for u, v in ends])


def _scattered(graph, random):
    """On so coarse a grid that edges cross, overlap, and run through vertices."""
    return replace(graph, vertices=[replace(v, position=divmod(random.randrange(16), 4)) for v in graph.vertices])


def _hostile(graph, random):
    return replace(graph, vertices=[replace(v, label=random.choice(HOSTILE)) for v in graph.vertices])


KINDS = {
    "tree": lambda random, n: _from_ends(n, [(v, random.randrange(min(v, 3))) for v in range(1, n)]),
    "no hub": lambda random, n: example("grid", n),
    "multigraph": lambda random, n: plane_graph(random.random(), 2 * n),
    "no positions": lambda random, n: unplaced(plane_graph(random.random(), 2 * n)),
    "components": lambda random, n: plane_graph(random.random(), 2 * n, components=3),
    "any pairs": lambda random, n: _from_ends(n, [random.choices(range(n), k=2) for _ in range(n + 3)]),
    "not planar": lambda random, n: _from_ends(7, random.sample(list(combinations(range(7), 2)), 16)),
    "bad sketch": lambda random, n: _scattered(unplaced(plane_graph(random.random(), 2 * n)), random),
    "hostile labels": lambda random, n: _hostile(example("wheel", n + 1), random),
    "triangulation": lambda random, n: example("triangulation", n, random.randrange(1000)),
    "tiny": lambda random, n: _from_ends(3, [random.choices(range(3), k=2) for _ in range(random.randint(1, 3))]),
}


def visitor(kind, seed):
    random = Random(f"{kind} {seed}")
    return KINDS[kind](random, random.randint(6, 10))


def opened(name, graph=None):
    return open_lesson(name, graph, Monitor())


def words(step):
    return step.text.replace(EMPHASIS, "").replace("\N{NO-BREAK SPACE}", " ")


def items(figure, role):
    return [item for item in figure.scene.items if item.role == role]


def points_of(contour):
    return [complex(*point) for point in (contour.start, *(step[-1] for step in contour.steps))]


def shaded(figure, board):
    """The faces that a figure hatches."""
    hatched = [item.contours for item in items(figure, "face") if item.paint.hatch]
    return {face for face in range(board.plane.face_count) if board.face_shape(face, None).contours in hatched}


def slanted_faces(figure):
    """How many hatched faces have a slanted side. Asserts that each slanted segment is the side of such faces only."""

    def slants(shapes):
        lines = [
            points_of(c) + [complex(*c.start)] * c.closed
            for shape in shapes
            for c in shape.contours
            if not _is_frame(c)
        ]
        pieces = [(a, b) for line in lines for a, b in pairwise(line)]
        return [frozenset(piece) for piece in pieces if min(map(abs, _parts(piece[0] - piece[1]))) > 1e-6]

    faces = [slants([face]) for face in items(figure, "face")]
    sides = [side for face in faces for side in face]
    assert all(sides.count(piece) == 2 for piece in slants(items(figure, "edges")))
    return sum(map(bool, faces))


def _is_frame(contour):
    return any(len(step) > 1 for step in contour.steps)


def _parts(point):
    return point.real, point.imag
