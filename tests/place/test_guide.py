"""An earlier drawing is read from all its forms, and gives every vertex of a changed graph a place."""

from itertools import combinations
from math import dist

import networkx
import pytest

from nof_web import Edge, Graph, Guide, InputError, Vertex, draw
from nof_web.api import as_guide
from nof_web.app.cli.main import main
from nof_web.place.guide import guide_bends, guide_positions


def test_every_form_of_a_drawing_gives_the_same_guide(tmp_path):
    drawing = draw(networkx.wheel_graph(7))
    for name in "old.json", "old.svg":
        drawing.save(tmp_path / name)
    assert any(bends for _, _, bends in drawing.guide.routes)
    for form in drawing, drawing.guide, drawing.to_json(), tmp_path / "old.json", str(tmp_path / "old.svg"):
        assert as_guide(form) == drawing.guide


@pytest.mark.parametrize(("like", "cause"), [(3, "must be a Drawing"), ({"nodes": ["a"], "edges": []}, "no positions")])
def test_what_is_no_drawing_is_refused(like, cause):
    with pytest.raises(InputError, match=cause):
        draw([("a", "b")], like=like)


@pytest.mark.parametrize("name", ["missing.json", "graph.dot"])
def test_the_command_names_a_bad_guide(name, tmp_path, capsys):
    (tmp_path / "graph.dot").write_text("graph { a -- b }")
    assert main(["draw", str(tmp_path / "graph.dot"), "--like", str(tmp_path / name)]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert name in line


@pytest.mark.parametrize("scale", [0.01, 1, 80])
def test_new_vertices_lie_near_their_neighbours_and_apart(scale):
    guide = Guide(tuple((str(v), (v * scale, 0)) for v in range(3)))
    edges = [Edge(0, 1), Edge(1, 2), *(Edge(1, v) for v in range(3, 8)), Edge(7, 8), Edge(9, 10)]
    places = guide_positions(Graph([Vertex(v) for v in range(12)], edges), guide)
    assert places[:3] == [position for _, position in guide.positions]
    assert all(dist(places[edge.source], places[edge.target]) < 1.5 * scale for edge in edges)
    assert min(dist(a, b) for a, b in combinations(places, 2)) > 0.7 * scale


def test_a_guide_of_other_vertices_gives_nothing():
    assert guide_positions(Graph([Vertex("a")]), Guide((("b", (0, 0)),))) is None


def test_bends_follow_the_direction_of_the_edge():
    graph = Graph([Vertex("a"), Vertex("b")], [Edge(1, 0), Edge(0, 1), Edge(0, 1)])
    guide = Guide((), (("a", "b", ()), ("a", "b", ((0, 1), (1, 1)))))
    assert guide_bends(graph, guide) == [None, (), ((0, 1), (1, 1))]
    graph.edges.pop()
    assert guide_bends(graph, guide) == [((1, 1), (0, 1)), ()]
