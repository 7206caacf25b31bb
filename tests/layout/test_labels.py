"""The lettering of layouts that stay on their grid."""

import pytest

from nof_web.graph.model import Edge, Graph, Vertex
from nof_web.layout.compact.sized.fit import with_sizes
from nof_web.layout.labels.lettering import lettering_of
from nof_web.measure.sizes import measure
from nof_web.monitor import Monitor
from tests.support.labelled import WORDS, bare_layout, overlaps, random_graph


@pytest.mark.parametrize("seed", [4, 5, 10, 15])
def test_without_room_the_text_shrinks_and_no_labels_overlap(seed):
    graph = random_graph(seed, 4 + seed, WORDS if seed % 4 else None)
    layout = bare_layout(graph)
    assert overlaps(layout, lines=False) == []
    labelled = {index for kind, index in lettering_of(layout).centres if kind == "edge"}
    assert labelled == {index for index, edge in enumerate(graph.edges) if edge.label}


@pytest.mark.parametrize("names", [range(990, 1000), [f"n{v}" for v in range(90, 100)], "一二三四五六七八九十"])
def test_short_ids_stand_inside_their_discs_and_move_nothing(names):
    graph = Graph([Vertex(name) for name in names], [Edge(0, v) for v in range(1, 10)])
    layout = bare_layout(graph)
    assert with_sizes(layout, measure(graph, layout.options), Monitor()) is layout
    lettering = lettering_of(layout)
    assert lettering.centres == {}
    assert all(size.shape == "circle" and size.cells[0].text.width < size.width for size in lettering.sizes.vertices)
    assert 2 * lettering.pixel * lettering.sizes.vertices[0].width > layout.unit


def test_text_that_is_not_shown_leaves_the_boxes_empty():
    graph = random_graph(1, 6, edge_labels=1)
    layout = bare_layout(graph)
    layout = with_sizes(layout, measure(graph, layout.options), Monitor())
    shown, hidden = lettering_of(layout), lettering_of(layout, shown=False)
    assert [size.width for size in hidden.sizes.vertices] == [size.width for size in shown.sizes.vertices]
    assert not hidden.centres
    assert not any(size.cells for size in hidden.sizes.vertices)
