from itertools import combinations
from typing import get_args

import pytest

from nof_web.graph.model import Edge, Graph, Group, Vertex, VertexShape
from nof_web.measure.sizes import measure
from nof_web.options import Options


def graph_of(count, name="Stop {}", reach=1, **more):
    """Each vertex is joined to the `reach` that follow it."""
    edges = [Edge(u, v) for u, v in combinations(range(count), 2) if v - u <= reach]
    return Graph([Vertex(name.format(v)) for v in range(count)], edges, **more)


@pytest.mark.parametrize(
    ("graph", "choice", "shape", "need_room"),
    [
        (graph_of(200, "{}"), "auto", "circle", False),
        (graph_of(9, "{}", flow="down"), "auto", "circle", True),
        (graph_of(9, "{}"), "boxes", "rounded", True),
        (graph_of(60), "auto", "rounded", True),
        (graph_of(9), "dots", "dot", True),
        (graph_of(60, reach=3), "auto", "dot", True),
        (graph_of(200), "auto", "dot", True),
        (graph_of(200, flow="down"), "auto", "rounded", True),
        (graph_of(200, groups=[Group("g", members=(0,))]), "auto", "rounded", True),
        (Graph([Vertex("a", "")]), "auto", "dot", False),
    ],
)
def test_the_look_suits_the_graph(graph, choice, shape, need_room):
    sizes = measure(graph, Options(vertices=choice))
    assert ({size.shape for size in sizes.vertices}, sizes.need_room) == ({shape}, need_room)


@pytest.mark.parametrize("label", ["x", "Start", "two\nlines", "a rather long sentence that has to be wrapped twice"])
@pytest.mark.parametrize("shape", get_args(VertexShape))
def test_the_ink_of_a_text_lies_inside_its_shape(shape, label):
    (size,) = measure(Graph([Vertex(0, label, shape=shape)]), Options()).vertices
    text = size.cells[0].text
    x, y = text.width / size.width, (text.height - 4) / size.height
    is_round = shape in ("ellipse", "circle", "double-circle")
    assert (x + y if shape == "diamond" else x * x + y * y if is_round else max(x, y)) < 1
    assert size.width % 2 == size.height % 2 == 0


def test_the_cells_of_a_record_fill_it_and_share_their_columns():
    rows = (("book",), ("id", "int"), ("a long title", "text"))
    (size,) = measure(Graph([Vertex(0, rows=rows)]), Options()).vertices
    boxes = [cell.box for cell in size.cells]
    assert sum((right - left) * (bottom - top) for left, top, right, bottom in boxes) == size.width * size.height
    assert all(cell.text.width < cell.box[2] - cell.box[0] for cell in size.cells)
    assert boxes[1][2] == boxes[3][2]


def test_what_is_invisible_has_no_label():
    edges = [Edge(0, 1, label="seen", head_label="1"), Edge(0, 1, label="unseen", invisible=True)]
    graph = Graph([Vertex("Start"), Vertex("Hidden", invisible=True)], edges)
    assert list(measure(graph, Options(vertices="dots")).labels) == [("node", 0), ("edge", 0), ("head", 0)]
