"""Generated diagrams, and a brute-force judge of their frames."""

import random
from dataclasses import replace
from itertools import combinations

from nof_web import api
from nof_web.graph.model import Edge, Graph, Group, Vertex
from nof_web.verification import verify
from tests.support.labelled import boxes_of, holds, meet, overlaps

WORDS = ["A", "db", "Start", "Read order", "a rather long name for one step", "two\nlines", "gateway"]
SHAPES = [None, None, "box", "diamond", "circle", "ellipse"]
DIRECTIONS = ["down", "up", "left", "right"]


def diagram(arcs, groups=(), flow="down", vertices="", **more):
    """`arcs` is like "a>b b>c", and each group is (id, the id of its parent, its members as in "a b")."""
    pairs = [arc.split(">") for arc in arcs.split()]
    names = list(dict.fromkeys([*vertices.split(), *(name for pair in pairs for name in pair)]))
    ids = [group[0] for group in groups]
    return Graph(
        [Vertex(name, f"step {name}") for name in names],
        [Edge(names.index(u), names.index(v), directed=flow is not None) for u, v in pairs],
        groups=[
            Group(name, f"title {name}", parent and ids.index(parent), tuple(map(names.index, members.split())))
            for name, parent, members in groups
        ],
        flow=flow,
        **more,
    )


def random_diagram(seed, size):
    """Everything at once: cycles, loops, parallel edges, labels, shared ranks, and groups that are nested or empty."""
    chance = random.Random(seed)

    def text(share):
        return chance.choice(WORDS) if chance.random() < share else None

    labels, groups = chance.choice([0, 0, 0.3, 1]), chance.choice([0, 0, 2, size // 2])
    ends = [(chance.randrange(max(0, v - 5), v), v) for v in range(1, size) if chance.random() < 0.9]
    ends += [(chance.randrange(size), chance.randrange(size)) for _ in range(chance.choice([0, size // 4, size]))]
    homes = [min(groups, int((v / size + chance.random() / 3) * groups)) for v in range(size)]
    graph = Graph(
        [Vertex(v, text(1), shape=chance.choice(SHAPES)) for v in range(size)],
        [
            Edge(
                u,
                v,
                True,
                text(labels),
                head_label=text(labels / 4),
                tail_label=text(labels / 4),
                invisible=chance.random() < 0.03,
            )
            for u, v in ends
        ],
        groups=[
            Group(f"g{g}", text(0.8), chance.choice([None, *range(g)]), tuple(v for v in range(size) if homes[v] == g))
            for g in range(groups)
        ],
        flow=chance.choice([*DIRECTIONS, None] if groups else DIRECTIONS),
        same_rank=[tuple(chance.sample(range(size), min(size, 3))) for _ in range(chance.choice([0, 0, 2]))],
    )
    for i, edge in enumerate(graph.edges):
        home = homes[edge.target]
        if (
            homes[edge.source] != home < groups
            and chance.random() < 0.2
            and edge.source not in graph.all_members()[home]
        ):
            graph.edges[i] = replace(edge, target_group=home)
    return graph


def drawn(graph, **choices):
    """The layout, after checking its geometry, its counts and its frames."""
    drawing = api.draw(graph, goal="readable", **choices)
    assert verify(drawing.to_json()) == []
    assert overlaps(drawing.layout) == []
    assert_frames_hold_their_members(drawing.layout)
    return drawing.layout


def places(layout):
    return {vertex.id: point for vertex, point in zip(layout.solution.embedded.graph.vertices, layout.points)}


def assert_frames_hold_their_members(layout):
    graph, frames, boxes = layout.solution.embedded.graph, layout.frames, boxes_of(layout)
    assert sorted(frames) == list(range(len(graph.groups)))
    for group, members in enumerate(graph.all_members()):
        assert {v for v in range(len(graph.vertices)) if meet(frames[group], boxes["vertex", v])} == set(members)
        assert ("group", group) not in boxes or holds(frames[group], boxes["group", group])
    for outer, inner in combinations(frames, 2):
        around = graph.groups[inner].parent
        while around not in (None, outer):
            around = graph.groups[around].parent
        assert holds(frames[outer], frames[inner]) if around == outer else not meet(frames[outer], frames[inner])
