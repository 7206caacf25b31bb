import json
from xml.sax.saxutils import escape

import networkx as nx
import pytest

from nof_web.formats.document import to_document
from nof_web.formats.read.registry import read_documents
from nof_web.graph.model import Edge, Graph, Vertex
from nof_web.options import Options
from tests.support.reading import edge_text, read_all, read_one, refusal


@pytest.mark.parametrize(
    ("value", "edges"),
    [
        ({"nodes": [{"name": 5}, {"name": 0}], "links": [{"source": 0, "target": 1}]}, "0~1"),
        ({"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "b", "target": "a"}]}, "b~a"),
        ({"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]}, "b~a"),
        ({"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 1, "target": "0"}]}, "1~0"),
        ({"nodes": [{"id": "a"}], "links": [{"source": {"id": "a"}, "target": {"id": "a"}}]}, "a~a"),
        ({"nodes": [{"id": 7, "name": "a"}], "links": [{"source": "a", "target": "a"}]}, "a~a"),
        ({"Nodes": ["1", "01", "NA"], "Edges": [["1", "01"]]}, "1~01 NA"),
        ({"nodes": [{"id": 1}, {"id": 2}], "edges": [{"from": 1, "to": 2, "arrows": "to"}]}, "1>2"),
        ({"graph": {"directed": True, "nodes": {"a": {}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}}, "a>b"),
        ({"edges": [{"source": "a", "target": "b"}]}, "a~b"),
        ([{"source": 3, "target": 4}], "3~4"),
        ([[0, 1], [1, 2]], "0~1 1~2"),
        ([[0, 1, 0], [1, 0, 1], [0, 1, 0]], "0~1 1~2"),
        ([[1], [0, 2], [1]], "0~1 1~2"),
        ({"a": ["b"], "b": ["c"]}, "a>b b>c"),
        ([{"id": 1}, {"id": 2, "parent": 1}], "1>2"),
        ([{"data": {"id": "g"}}, {"data": {"id": "a", "parent": "g"}}], "a"),
        ({"nodes": [], "edges": []}, ""),
    ],
)
def test_shapes(value, edges):
    assert edge_text(read_one(json.dumps(value))) == edges


@pytest.mark.parametrize("dump", [nx.node_link_data, nx.adjacency_data, nx.cytoscape_data])
@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
def test_what_networkx_dumps(dump, kind):
    original = kind([((0, 0), (0, 1)), ((0, 0), (0, 1)), ((0, 1), (0, 1))])
    graph = read_one(json.dumps(dump(original)))
    assert [vertex.id for vertex in graph.vertices] == ["(0, 0)", "(0, 1)"]
    assert graph.edges == [Edge(u, v, original.is_directed()) for u, v in [(0, 1), (0, 1), (1, 1)]]


def test_details_are_kept_and_y_grows_downward():
    nodes = [{"data": {"id": "a", "label": "<A>", "color": "red"}, "position": {"x": 1, "y": 2}}]
    assert read_one(json.dumps({"elements": {"nodes": nodes}})).vertices == [Vertex("a", "<A>", (1, 2), "#ff0000")]


def test_many_graphs():
    line = '{"nodes": [{"id": 1}], "edges": []}'
    assert len(read_all(f"{line}\n{line}")) == len(read_all(f"[{line}, {line}]")) == 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"nodes": [\n{"id": 1},\n', "line 3: bad JSON in column 1: the file ends too early"),
        ('{"nodes": [{"id": "{"}],\n"edges": [\n{"source": "{", "target": "b"}]}', "line 3: an edge ends at 'b'"),
        ('{"nodes": [{"id": 1},\n{"id": "1"}]}', "line 2: there are two vertices"),
        ('{"nodes": [{"id": 1}], "edges": [\n{"source": 1}]}', 'line 2: an edge needs a "source" and a "target"'),
        ('[{"id": 1, "name": "a"}]', "table of vertices"),
        ('{"name": "a package"}', "no graph"),
        ('{"format": "nof-drawing", "version": 2}', "from a newer nof"),
        ('{"format": "nof-document", "version": 99}', "from a newer nof"),
    ],
)
def test_refusals(text, cause):
    assert cause in str(refusal(text))


@pytest.mark.parametrize(
    "wrap", ["{}".format, lambda text: f'<svg><metadata id="nof-drawing">{escape(text)}</metadata></svg>']
)
def test_a_drawing_is_input_and_restores_its_document(wrap):
    sketch, options = Graph([Vertex("a", "<&>"), Vertex(2)], [Edge(0, 1, True)], "mine"), Options(embedding="any")
    drawing = {
        "format": "nof-drawing",
        "version": 1,
        "nodes": [{"id": "a", "label": "<&>", "x": 0, "y": 0}, {"id": 2, "x": 2, "y": 1}],
        "edges": [{"source": "a", "target": 2, "index": 0, "directed": True, "points": [[0, 0], [2, 0], [2, 1]]}],
        "document": to_document(sketch, options),
    }
    data = wrap(json.dumps(drawing)).encode()
    vertices = [Vertex("a", "<&>", (0, 0)), Vertex(2, None, (2, 1))]
    assert read_one(data) == Graph(vertices, [Edge(0, 1, True, bends=((2, 0),))], "mine")
    assert list(read_documents(data)) == [(sketch, options)]
