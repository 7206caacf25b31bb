"""Layouts that are placed by hand, so that tests of the picture do not depend on what the layout chooses."""

from dataclasses import replace
from typing import get_args

from nof_web.graph.model import Arrowhead, Edge, Graph, Group, LineStyle, Vertex, VertexShape
from nof_web.layout.direct import counted_layout
from nof_web.layout.geometry import Lettering
from nof_web.measure.sizes import measure
from nof_web.options import Options

SHAPES = get_args(VertexShape)
HEADS = get_args(Arrowhead)
LINES = get_args(LineStyle)


def placed(graph, frames=None, centres=None, **choices):
    """The layout with the graph's own positions and bends. A label without a centre lies near its owner."""
    options, frames = Options(**choices), frames or {}
    points = [vertex.position for vertex in graph.vertices]
    routes = [[] if e.invisible else [points[e.source], *e.bends, points[e.target]] for e in graph.edges]
    sizes, found = measure(graph, options), {}
    for (kind, index), text in sizes.labels.items():
        if kind == "node":
            found[kind, index] = points[index][0], points[index][1] - 16
        elif kind != "group":
            (ax, ay), (bx, by) = routes[index][:2]
            share, lift = {"tail": (0.33, 14), "edge": (0.5, 0), "head": (0.7, 14)}[kind]
            found[kind, index] = ax + share * (bx - ax), ay + share * (by - ay) - lift
        elif index in frames:
            found[kind, index] = frames[index][0] + 10 + text.width / 2, frames[index][1] + 14
    lettering = Lettering(sizes, found | (centres or {}))
    return replace(counted_layout(graph, options, points, routes, 60), frames=frames, lettering=lettering)


def sampler(**choices):
    """Every shape, arrowhead and line, a record, nested frames, a group without a frame, and categories."""
    vertices = [Vertex(shape, None, (0, 90 * i), shape=shape) for i, shape in enumerate(SHAPES)]
    vertices += [Vertex(f"to {head}", None, (260, 90 * i), line=LINES[i % 4]) for i, head in enumerate(HEADS[:9])]
    edges = [Edge(9 + i, i, True, head=HEADS[i + 1], tail=HEADS[-1 - i], line=LINES[i % 4]) for i in range(9)]
    vertices += [
        Vertex("dark", None, (500, 60), color="#203a70"),  # 18
        Vertex("light", None, (700, 60), color="#ffd27f", outline="#c04000", text_color="#803000"),
        Vertex("inner", None, (700, 180), category="b"),
        Vertex("record", None, (520, 380), rows=(("Person",), ("name", "text"), ("born", "a <date>"))),
        Vertex("ghost", None, (760, 380), invisible=True),
        Vertex("tinted", None, (760, 520)),  # 23
        Vertex("own", None, (520, 520), category="a"),
        Vertex("hub", None, (640, 700)),
    ]
    edges += [
        Edge(18, 19, True, "calls", head_label="1", tail_label="*"),
        Edge(18, 20, True, color="#c03030", bends=((500, 180),)),
        Edge(22, 20, True, "to the group", bends=((760, 290), (700, 290)), target_group=0),
        Edge(21, 22, text_color="#207040", label="green"),
        Edge(22, 23, True),
        Edge(21, 24, True, invisible=True),
        Edge(25, 25, True, bends=((640, 750), (700, 750), (700, 700))),
        Edge(23, 25, True),
        Edge(24, 25, True),
        Edge(16, 25, True),
        Edge(17, 25, True),
        Edge(23, 24),
    ]
    groups = [
        Group("outer", "Outer", members=(18, 19)),
        Group("nested", "Nested", parent=0, members=(20,), color="#dff3e3", line="dashed"),
        Group("loose", "No frame", members=(23, 24)),
    ]
    graph = Graph(vertices, edges, name="Sampler", groups=groups, category_name="Kind")
    return placed(graph, {0: (440, 0, 790, 240), 1: (630, 125, 770, 220)}, **choices)
