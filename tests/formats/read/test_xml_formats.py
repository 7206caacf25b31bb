import pytest

from nof_web.graph.model import Edge, Vertex
from tests.support.reading import edge_text, read_all, read_one, refusal


def graphml(body, keys="", default="directed"):
    return f'<graphml xmlns:y="y">{keys}<graph edgedefault="{default}">{body}</graph></graphml>'


def yed_node(id, x, label):
    return f"""<node id="{id}"><data key="d"><y:ShapeNode><y:Geometry x="{x}" y="10" width="30" height="20"/>
    <y:Fill color="#FFCC00"/><y:NodeLabel>{label}<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>"""


def test_yed():
    edge = """<edge source="a" target="b"><data key="e"><y:PolyLineEdge>
    <y:Path><y:Point x="1" y="2"/><y:Point x="3" y="4"/></y:Path><y:LineStyle color="#FF0000"/>
    <y:Arrows source="standard" target="none"/><y:EdgeLabel>x &lt; y</y:EdgeLabel></y:PolyLineEdge></data></edge>"""
    group = f'<node id="g"><graph>{yed_node("b", 50, "&lt;html&gt;1&lt;br&gt;2")}</graph></node>'
    graph = read_one(graphml(edge + yed_node("a", 0, "") + group))
    assert graph.vertices == [Vertex("a", "", (15, 20), "#ffcc00"), Vertex("b", "1\n2", (65, 20), "#ffcc00")]
    assert graph.edges == [Edge(1, 0, True, "x < y", "#ff0000", ((3, 4), (1, 2)))]
    assert [(group.id, group.members) for group in graph.groups] == [("g", (1,))]


def test_keys_defaults_and_geography():
    keys = """<key id="0" for="node" attr.name="Latitude"/><key id="1" for="node" attr.name="Longitude"/>
    <key id="2" for="node" attr.name="color"><default>yellow</default></key><key id="3" attr.name="Country"/>"""
    body = '<node id="a"><data key="0">50,5</data><data key="1">8</data><data key="3">D</data></node><node id="b"/>'
    graph = read_one(graphml(body + '<edge source="a" target="b" directed="false"/>', keys))
    assert graph.vertices == [Vertex("a", None, (8, -50.5), "#ffff00"), Vertex("b", None, None, "#ffff00")]
    assert edge_text(graph) == "a~b"
    assert graph.notes == ["No position is given for 1 vertex.", "Ignored the attribute 'country'."]


def test_y_grows_upward_in_gephis_graphml():
    values = {"x": 1, "y": 2, "size": 3, "r": 255, "g": 0, "b": 16}
    keys = "".join(f'<key id="{name}" attr.name="{name}" for="node"/>' for name in values)
    data = "".join(f'<data key="{name}">{value}</data>' for name, value in values.items())
    assert read_one(graphml(f'<node id="a">{data}</node>', keys)).vertices == [Vertex("a", None, (1, -2), "#ff0010")]


def test_hyperedges_and_groups_with_edges():
    ends = '<endpoint node="a"/><endpoint node="b"/>'
    body = f"""<node id="a"/><node id="g"><graph><node id="b"/></graph></node><edge source="a" target="g"/>
    <hyperedge>{ends}</hyperedge><hyperedge>{ends}<endpoint node="g"/></hyperedge>"""
    graph = read_one(graphml(body))
    assert edge_text(graph) == "a>b a~b" and [edge.target_group for edge in graph.edges] == [0, None]
    assert graph.notes == ["Dropped 1 hyperedge."]


def test_many_graphs_and_a_dtd_that_is_not_fetched():
    text = '<!DOCTYPE graphml SYSTEM "absent.dtd"><graphml><graph/><graph><node id="a"/></graph></graphml>'
    assert [len(graph.vertices) for graph in read_all(text)] == [0, 1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            '<!DOCTYPE graphml [\n<!ENTITY a "b">]>' + graphml('<node id="&a;"/>'),
            "line 2: the XML entity 'a' is refused",
        ),
        ('<!DOCTYPE gexf [<!ENTITY a SYSTEM "absent.txt">]><gexf>&a;</gexf>', "entity"),
        (graphml('<node id="a"/>\n<node id="a"/>'), "line 2: there are two vertices with the id 'a'"),
        (graphml('<node id="a"/>\n\n<edge source="a" target="b"/>'), "line 3: an edge ends at 'b'"),
        (graphml("\n<node/>"), "line 2: <node> has no id"),
        ("<graphml>\n<graph>\n<node id='a'>\n", "the <node> of line 3 is not closed"),
        ("<graphml/>", "no <graph>"),
    ],
)
def test_refusals(text, cause):
    assert cause in str(refusal(text))


def test_gexf():
    graph = read_one("""<gexf><graph defaultedgetype="directed" mode="dynamic">
    <attributes class="node"><attribute id="0" title="latitude"/><attribute id="1" title="longitude"/></attributes>
    <nodes><node id="g"><nodes>
    <node id="a" label="A"><viz:position x="1" y="2"/><viz:color r="255" g="0" b="0"/></node></nodes></node>
    <node id="b"><attvalues><attvalue for="0" value="3"/><attvalue for="1" value="4"/></attvalues></node></nodes>
    <edges><edge source="a" target="b" label="e"><viz:color hex="#00FF00"/></edge>
    <edge source="b" target="a" type="mutual"/></edges></graph></gexf>""")
    assert graph.vertices == [Vertex("a", "A", (1, -2), "#ff0000"), Vertex("b", None, (4, -3))]
    assert graph.edges == [Edge(0, 1, True, "e", "#00ff00"), Edge(1, 0)]
    assert "over time" in graph.notes[0] and graph.groups[0].members == (0,)


def test_a_stored_label_wins_over_the_same_text_broken_into_lines():
    node = yed_node("a", 0, "two\nwords").replace("</node>", '<data key="label">two words</data></node>')
    assert read_one(graphml(node)).vertices[0].label == "two words"
