"""The graph that each lesson starts with, and the levels of the puzzle."""

from __future__ import annotations

from dataclasses import replace

from nof_web.examples.registry import example
from nof_web.graph.embedding.positions import embed_sketch
from nof_web.graph.model import Edge, Graph, Vertex
from nof_web.place.sketch import readable_sketch


def _sketch(places: str, edges: str) -> Graph:
    """From "a 0 0, b 1 0" and "ab"."""
    rows = [place.split() for place in places.split(",")]
    vertices = [Vertex(name, position=(30 * float(x), 30 * float(y))) for name, x, y in rows]
    names = [row[0] for row in rows]
    return Graph(vertices, [Edge(names.index(pair[0]), names.index(pair[1])) for pair in edges.split()])


def _lettered(graph: Graph) -> Graph:
    return replace(graph, vertices=[replace(v, id=chr(ord("a") + i)) for i, v in enumerate(graph.vertices)])


def _evened(graph: Graph) -> Graph:
    """With faces that are wide enough for a finger."""
    rotation = [list(around) for around in embed_sketch(graph, 0).plane.rotation]
    return _lettered(readable_sketch(replace(graph, rotation=rotation)))


def two_hubs() -> Graph:
    """Its hubs have degrees six and five, and can share faces."""
    places = "a 4 4, b 9 4, c 6.5 0, d 6.5 8, e 2 0.5, g 0 4, h 2 7.5, i 12.5 1.5, j 12.5 6.5"
    return _sketch(places, "ab ac ad ae ag ah bc bd bi bj ce eg gh hd ci ij jd")


def narrow() -> Graph:
    """Few enough edges to see every merge, with a noose that has faces of all three kinds."""
    places = "a 4 4, b 8.5 4, c 6.25 0, d 6.25 8, e 0.5 1, g 0.5 7, h 12 1, i 12 7"
    return _sketch(places, "ab ac ad ae ag bc bd bh bi ce eg gd ch hi id")


def onion() -> Graph:
    """Eight rectangles in each other, joined at their corners. A fifth edge makes some of these corners hubs."""
    layers = 8
    corners = [complex(-1, -1), complex(1, -1), complex(1, 1), complex(-1, 1)]
    points = [complex(c.real * (62 + 27 * i), c.imag * (22 + 23 * i)) for i in reversed(range(layers)) for c in corners]
    ends = [(v, v - v % 4 + (v + 1) % 4) for v in range(len(points))] + [(v, v + 4) for v in range(len(points) - 4)]
    for hub, neighbour, towards in FIFTH_EDGES:
        side = points[towards] - points[neighbour]
        points.append(points[neighbour] + (70 if neighbour > hub else 100) * side / abs(side))
        ends.remove((neighbour, towards) if (neighbour, towards) in ends else (towards, neighbour))
        ends += [(v, len(points) - 1) for v in (hub, neighbour, towards)]
    return Graph([Vertex(v, "", (at.real, at.imag)) for v, at in enumerate(points)], [Edge(u, v) for u, v in ends])


# A hub, the corner beside it in the next layer, and the other end of the side on which the edge ends.
FIFTH_EDGES = ((5, 9, 10), (6, 10, 11), (13, 17, 16), (16, 20, 23), (17, 21, 20), (22, 18, 17))


def badly_embedded() -> Graph:
    """Three hubs that could share a face. A flip brings the second one there, and a new order the third."""
    places = "s 2 0, t 19 0, a 10.5 -4.2, b 10.5 0.4, c 10.5 2.3, d 8.7 -1.2, e 10.5 -1.9, g 12.3 -1.2, h 0 -1.8"
    places += ", u 2 6.4, v 19 6.4, i 10.5 5.6, j 10.5 7.6, k 8.6 4.1, m 12.4 4.1"
    return _sketch(places, "sa at sb bt sc ct bd be bg sh su tv ui iv uj jv ij ik im")


def hardness_source() -> Graph:
    return _sketch("a 4 3, b 0 0, c 8 0, d 8 6, e 0 6", "ab ac ad ae bc cd de eb")


def wheel() -> Graph:
    """The fewest faces crowd its spokes into one corner, where a reader would spread them evenly."""
    return _lettered(example("wheel", 9))


def three_hubs() -> Graph:
    """Its hubs lie around a triangle, so that each shares faces with the others."""
    places = "a 6 2.4, b 3.2 6.4, c 8.8 6.4, d 6 -1, e 1.4 2.4, g 10.6 2.4, h -0.4 8.6, i 6 9.4, j 12.4 8.6"
    return _sketch(places, "ab bc ca ad ae ag be bh bi ci cj cg de eh hi ij jg gd")


def levels() -> list[tuple[str, Graph]]:
    """From easy to hard."""
    outside = _sketch("a 0 4, b 12 4, c 6 0, d 6 2, e 6 4, g 6 6, h 6 8", "ac ad ae ag ah bc bd be bg bh cd de eg gh")
    return [
        ("One hub", _lettered(example("wheel", 6))),
        ("Two hubs", two_hubs()),
        ("Think outside", outside),
        ("Eight spokes", wheel()),
        ("Outerplanar", _evened(example("outerplanar", 14))),
        ("A lattice", _lettered(example("triangular-grid", 16))),
        ("The icosahedron", _lettered(example("icosahedron"))),
        ("A triangulation", _evened(example("triangulation", 20))),
    ]
