import random

import pytest

from nof_web import Edge, Graph, Monitor, Vertex
from nof_web.graph.embedding.positions import embed_sketch
from nof_web.graph.embedding.valid_drawing import plane_of
from nof_web.graph.valid_lines import crossings_if_valid


def faces(plane, paths):
    """Each face as the sides of pieces around it and its isolated vertices, the outer face first."""
    name = {d ^ side: (e, i, side) for e, path in enumerate(paths) for i, d in enumerate(path) for side in (0, 1)}
    found = [{name[d] for walk in walks for d in walk} for walks in plane.walks]
    for v, around in enumerate(plane.rotation):
        if not around:
            found[plane.host_face[plane.component[v]]].add(v)
    return found[0], set(map(frozenset, found))


@pytest.mark.parametrize("side", [6, 12, 1000])
def test_the_faces_are_those_of_the_exact_sweep(side):
    rng, valid = random.Random(side), 0
    while valid < 100:
        points = [(rng.randrange(side), rng.randrange(side)) for _ in range(rng.randint(3, 9))]
        ends = [(rng.randrange(len(points)), rng.randrange(len(points))) for _ in range(rng.randint(1, 6))]
        bends = [
            [(rng.randrange(side), rng.randrange(side)) for _ in range(2 if u == v else rng.randrange(2))]
            for u, v in ends
        ]
        lines = [[points[u], *own, points[v]] for (u, v), own in zip(ends, bends)]
        if crossings_if_valid(points, lines) is not None:
            valid += 1
            edges = [Edge(u, v, bends=tuple(own)) for (u, v), own in zip(ends, bends)]
            exact = embed_sketch(Graph([Vertex(v, position=p) for v, p in enumerate(points)], edges), 100)
            assert faces(*plane_of(points, ends, lines, Monitor())[:2]) == faces(exact.plane, exact.paths)
