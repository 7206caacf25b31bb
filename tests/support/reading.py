"""Short ways to read a file given as text, and to state what is expected of it."""

import io

import openpyxl
import pytest

from nof_web.errors import InputError
from nof_web.formats.read.registry import Hints, read_graphs


def read_all(content, name="", **hints):
    data = content.encode() if isinstance(content, str) else content
    return list(read_graphs(data, name, Hints(**hints)))


def read_one(content, name="", **hints):
    (graph,) = read_all(content, name, **hints)
    return graph


def refusal(content, name="", **hints):
    with pytest.raises(InputError) as caught:
        read_all(content, name, **hints)
    assert "\n" not in str(caught.value)
    return caught.value


def edge_text(graph):
    """The edges as "a~b" or, with an arrow, "a>b", followed by the vertices that have none."""
    ids = [vertex.id for vertex in graph.vertices]
    touched = {v for ends in graph.ends for v in ends}
    edges = [f"{ids[edge.source]}{'>' if edge.directed else '~'}{ids[edge.target]}" for edge in graph.edges]
    return " ".join(edges + [str(id) for v, id in enumerate(ids) if v not in touched])


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


# The path Zoë - b - c again, in formats that share their extension with one in SAMPLES.
DIALECTS = {
    "state.mmd": 'stateDiagram-v2\nstate "Zoë" as a\na --> G : go\nstate G {\nb --> [*]\n--\n}\nnote left of a : x\n',
    "class.mmd": 'classDiagram\nZoë "1" <|-- b : is\nnamespace N {\nclass b~T~ {\n+f() int\n}\n}\nb ..> c\nc : x\n',
    "er.mmd": 'erDiagram\nZoë ||--o{ b : has\nb[B] {\nint id PK "key"\n}\nb one to many "c" : ""\n',
    "elk.json": """{"id": "root", "children": [{"id": "a", "labels": [{"text": "Zoë"}], "ports": [{"id": "p"}], "x": 1,
"y": 2}, {"id": "g", "children": [{"id": "b"}, {"id": "c"}], "edges": [{"source": "b", "target": "c"}]}],
"edges": [{"sources": ["p"], "targets": ["b"], "sections": [{"bendPoints": [{"x": 1, "y": 2}]}]}]}
""",
    "graphlib.json": """{"options": {"directed": true}, "nodes": [{"v": "a", "value": "Zoë", "parent": "g"}, {"v": "b"},
{"v": "c"}, {"v": "g"}], "edges": [{"v": "a", "w": "b", "value": {"label": "x"}}, {"v": "b", "w": "c"}]}
""",
    "reactflow.json": """{"nodes": [{"id": "g", "type": "group", "position": {"x": 5, "y": 5}, "data": {}},
{"id": "a", "position": {"x": 1, "y": 2}, "data": {"label": "Zoë"}, "parentId": "g", "style": {"color": "red"}},
{"id": "b", "position": {"x": 0, "y": 90}, "data": {}}, {"id": "c", "position": {"x": 200, "y": 90}, "data": {}}],
"edges": [{"source": "a", "target": "b", "animated": true}, {"source": "b", "target": "c", "markerStart": "x"}]}
""",
    "groups.json": """{"nodes": [{"id": "Zoë", "rows": [["x", "y"]]}, {"id": "b", "group": "h"}, {"id": "c"}],
"links": [{"source": "Zoë", "target": "b", "source_group": "g"}, {"source": "b", "target": "c", "arrows": "to"}],
"groups": [{"id": "g", "members": ["Zoë"]}, {"id": "h", "leaves": [2], "groups": [0]}]}
""",
    "styled.cyjs": """{"style": [{"selector": "node[k = 'x'], .c", "style": {"shape": "star", "label": "data(k)"}}],
"elements": {"nodes": [{"data": {"id": "Zoë", "k": "x"}}, {"data": {"id": "b"}, "classes": "c"}, {"data": {"id": "c"}}],
"edges": [{"data": {"source": "Zoë", "target": "b"}}, {"data": {"source": "b", "target": "c"}}]}}
""",
    "apoc.csv": "_id,_labels,name,_start,_end,_type\n0,:P,Zoë,,,\n1,:P,b,,,\n2,:Q,,,,\n,,,0,1,R\n,,,1,2,R\n",
    "import.csv": ":START_ID(P),w:int,:END_ID(P),:TYPE\nZoë,1,b,R\nb,2,c,R\n",
    "multiline.adjlist": "Zoë 1\nb {}\nb 1\nc {'color': 'red'}\nc 0\n",
}

# The path Zoë - b - c in each text format, by the extension that it usually has.
SAMPLES = {
    "graphml": """<?xml version="1.0"?>
<graphml xmlns:y="y"><key id="k" for="node" attr.name="label"><default>x</default></key>
<graph edgedefault="directed"><node id="a"><data key="k">Zoë</data></node>
<node id="b"><data key="g"><y:ShapeNode><y:Geometry x="1" y="2" width="3" height="4"/><y:Fill color="#FFCC00"/>
</y:ShapeNode></data></node><node id="g"><graph><node id="c"/></graph></node>
<edge source="a" target="b"><data key="g"><y:Path><y:Point x="1" y="5"/></y:Path></data></edge>
<edge source="b" target="c"/></graph></graphml>
""",
    "gexf": """<gexf><graph><attributes class="node"><attribute id="0" title="lat"/></attributes><nodes>
<node id="a" label="Zoë"><viz:color r="1" g="2" b="3"/><viz:position x="1" y="2"/></node>
<node id="b"><attvalues><attvalue for="0" value="3"/></attvalues></node><node id="c"/></nodes>
<edges><edge source="a" target="b"/><edge source="b" target="c" type="directed"/></edges></graph></gexf>
""",
    "json": """{"nodes": [{"id": "a", "label": "Zoë", "x": 1, "y": 2.5}, {"id": "b", "color": "hsl(1,2%,3%)"},
{"id": "c"}], "links": [{"source": "a", "target": "b", "points": [[1, 2]]}, {"source": "b", "target": "c"}]}
""",
    "cyjs": """{"elements": [{"data": {"id": "Zoë"}, "position": {"x": 1, "y": 2}}, {"data": {"id": "b"}},
{"data": {"id": "c"}}, {"data": {"source": "Zoë", "target": "b"}}, {"data": {"source": "b", "target": "c"}}]}
""",
    "jsonl": '{"name": "Zoë", "children": [{"name": "b", "children": [{"name": "c"}]}]}\n',
    "gv": """/* a path */ strict digraph "G" {
node [shape=record, color="0.1 0.2 0.3"]; a [label="Zoë", pos="1,2!"]
a:p -> subgraph cluster { b [label=<<b>b</b>>] } -> c [pos="e,1,1 0,0 1,5 2,5 3,0"]
}
""",
    "gml": """Creator "x" graph [ directed 1
node [ id 1 label "Zoë" graphics [ x 1.5 y 2 w 1 h 1 fill "#ff0000" ] ] node [ id 2 ] node [ id 3 ]
edge [ source 1 target 2 graphics [ Line [ point [ x 1 y 2 ] ] ] ] edge [ source 2 target 3 ] ]
""",
    "mmd": """flowchart LR
a[Zoë] -->|yes| b(("b")):::k
subgraph s [S]
b -- no --> c@{ label: "c" }
end
classDef k fill:#f00
""",
    "net": '*Network x\n*Vertices 3\n1 "Zoë" 0.1 0.2 ic RGB(1,0,0)\n*Arcs\n1 2 1 c Red\n*Matrix\n0 0 0\n0 0 1\n0 1 0\n',
    "tgf": "1 Zoë\n2 b\n3 c\n#\n1 2 label\n2 3\n",
    "col": "c Zoë\np edge 3 2\ne 1 2\ne 2 3\nv 1 2 3\n",
    "mtx": "%%MatrixMarket matrix coordinate real symmetric\n% Zoë\n3 3 2\n2 1 0.5\n3 2 1\n",
    "g6": "Bg\n",
    "s6": ":Bd\n",
    "pc": "3 b,ac,b\n",
    "csv": 'Source,Target,Label,Weight\nZoë,b,"x, y",1.5\nb,c,,2\n',
    "tsv": "\tZoë\tb\tc\nZoë\t0\t1\t0\nb\t1\t0\t1\nc\t0\t1\t0\n",
    "edges": "# a path\nZoë b 1\nb c 2\n",
    "adjlist": "b Zoë c\nZoë b\nc b\n",
    "sif": "Zoë\tpp\tb\nb\tpd\tc\n",
    "lgl": "# Zoë\nb 1.5\n# b\nc 2\n",
    "gw": "LEDA.GRAPH\nstring\nint\n-2\n# nodes\n3\n|{Zoë}|\n|{b}|\n|{}|\n2\n1 2 0 |{4}|\n2 3 0 |{x}|\n",
    "gdf": "nodedef>name VARCHAR,color VARCHAR\nZoë,'1,2,3'\nb,\nc,\nedgedef>node1,node2\nZoë,b\nb,c\n",
    "drawio": """<mxfile><diagram name="p"><mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>
<mxCell id="g" value="G" style="swimlane;" vertex="1" parent="1"><mxGeometry x="0" width="99" height="99"/></mxCell>
<object id="a" label="Zoë"><mxCell style="ellipse;html=1" vertex="1" parent="g"><mxGeometry x="9"/></mxCell></object>
<mxCell id="b" style="swimlane;childLayout=stackLayout" vertex="1" parent="1"><mxGeometry x="200"/></mxCell>
<mxCell id="r" value="row" style="text;" vertex="1" parent="b"/>
<mxCell id="c" vertex="1" parent="1"><mxGeometry x="300" y="300" width="9" height="9"/></mxCell>
<mxCell id="e" edge="1" source="a" target="r" parent="1"/><mxCell id="l" value="1" vertex="1" parent="e"/>
<mxCell id="f" edge="1" source="b" parent="1"><mxGeometry><mxPoint x="300" y="300" as="targetPoint"/>
<Array><mxPoint x="1" y="2"/></Array></mxGeometry></mxCell></root></mxGraphModel></diagram></mxfile>
""",
    "geojson": """{"type": "FeatureCollection", "features": [
{"geometry": {"type": "Point", "coordinates": [1, 2]}, "properties": {"name": "Zoë"}},
{"id": 7, "geometry": {"type": "LineString", "coordinates": [[1, 2], [1, 3], [2, 3]]}},
{"geometry": {"type": "MultiLineString", "coordinates": [[[2, 3], [4, 4]]]}, "properties": {"stroke": "red"}}]}
""",
    "txt": "Zoë -> b\nb -> c\n",
}
