"""DOT, GML and Mermaid."""

import pytest

from nof_web.graph.model import Edge, Vertex
from tests.support.reading import edge_text, read_all, read_one, refusal

READ = {
    "digraph { a -> {b c} -> d; e }": "a>b a>c b>d c>d e",
    "strict graph { a -- b; b -- a; a -- a }": "a~b a~a",
    'GRAPH { a:n:e -- "b" + "c"; 1 -- 01 -- -.5 }': "a~bc 1~01 01~-.5",
    "graph { a, b -- c // d\n /* e -- f */\n# g\n rankdir=LR }": "a~c b~c",
    "graph { subgraph s { a } b -- subgraph s { c } }": "b~a b~c",
    'digraph { a -> b [dir=back]; edge [dir=none]; b -> "node" }': "a>b b>node",
    "graph { a -- b [key=0]; a -- b [key=0]; a -- b [key=1] }": "a~b a~b",
    "directed 1 graph [ node [ id 1 ] node [ id -2 ] edge [ source 1 target -2 ] ]": "1>-2",
    'graph [ node [ id "a" ] # c\n edge [ source "a" target "a" ] edge [ source "a" target "a" ] ]': "a~a a~a",
    "graph\xa0TD\n\xa0\xa0a\xa0-->\xa0b": "a>b",
    "classDiagram\na : +f(x: int; y)\na *-- b": "a>b",
    "graph TD; A-->B; B---C; C-.->D; D==>E;": "A>B B~C C>D D>E",
    "flowchart LR\nA & B --> C & D": "A>C A>D B>C B>D",
    "flowchart LR\nmy-node --x b.c\nb.c <--> d\nd ~~~ e %% hidden": "my-node>b.c b.c~d d~e",
    "flowchart\nA e1@--> B\ne1@{ animate: true }\nclick A call back()\nendpoint --> style": "A>B endpoint>style",
    "flowchart TB\nsubgraph one [One]\ndirection LR\na\nend\nb --> one": "b>a",
    "---\ntitle: T\n---\n%%{init: {'theme': 'dark'}}%%\ngraph\na -->\n b": "a>b",
}


@pytest.mark.parametrize("text", READ)
def test_structure(text):
    assert edge_text(read_one(text)) == READ[text]


def test_dot_defaults_hold_from_where_they_stand_to_the_end_of_their_scope():
    graph = read_one('graph { a; node [color=green]; b; { node [color="0 1 1"]; a; c } d [name=x] }')
    assert [vertex.outline for vertex in graph.vertices] == [None, "#00ff00", "#ff0000", "#00ff00"]


def test_dot_labels():
    graph = read_one(r"""digraph G { a [label="\N of \G\n\"q\" &amp; \\n"]; b [label=<x<br/><b>y</b> &lt;>]
    c [shape=record label="<p> l|{m|r\|}"]; a -> b [label="\T to \H"] }""")
    assert [vertex.label for vertex in graph.vertices] == ['a of G\n"q" & \\n', "x\ny <", "l m\nr|"]
    assert graph.edges[0].label == "a to b"


def test_dot_positions_have_y_upward_and_only_curves_bend():
    graph = read_one("""graph { a [pos="0,0!"]; b [pos="90,90"]
    a -- b [pos="9,9 30,30 60,60 81,81"]; a -- b [pos="e,90,85 0,9 0,9 0,90 0,90 0,90 81,90 81,90"] }""")
    assert [vertex.position for vertex in graph.vertices] == [(0, 0), (90, -90)]
    assert [edge.bends for edge in graph.edges] == [(), ((0, -90),)]


def test_gml_from_yed():
    graph = read_one("""Creator "yFiles" graph [ directed 1 node [ id 9 isGroup 1 ]
    node [ id 0 label "Zo&euml; &amp; R&D" graphics [ x 0.0 y 0.0 w 10 h 10 fill "#FFCC00" ] gid 9 ]
    node [ id 1 graphics [ x 50 y 50 w 10 h 10 ] LabelGraphics [ text "C:\\" ] ]
    edge [ source 0 target 1 label "e" graphics [ sourceArrow "standard"
      Line [ point [ x 2 y 0 ] point [ x 50 y 0 ] point [ x 50 y 50 ] ] ] ]
    edge [ source 0 target 1 graphics [ fill "#FF0000" ] ] ]""")
    assert graph.vertices == [Vertex("0", "Zoë & R&D", (0, 0), "#ffcc00"), Vertex("1", "C:\\", (50, 50))]
    assert graph.edges == [Edge(1, 0, True, "e", None, ((50, 0),)), Edge(0, 1, False, None, "#ff0000")]


@pytest.mark.parametrize(
    ("text", "position"),
    [
        ('Creator "Gephi" graph [ node [ id 0 graphics [ x 1 y 2 ] ] ]', (1, -2)),
        ("graph [ node [ id 0 Longitude 1 Latitude 2 ] ]", (1, -2)),
        ("graph [ node [ id 0 pos 1 pos 2 ] ]", (1, 2)),
    ],
)
def test_gml_positions(text, position):
    assert read_one(text).vertices[0].position == position


def test_mermaid_labels_and_colours():
    graph = read_one("""flowchart TD
    a["x] #quot;y#quot;<br>z"] -- one-way --> b(("`**B**`")):::hot -->|"p|q"| c[/fa:fa-car C\\]
    c -. maybe .-> d{{D}} == sure ==> e[(E)] --> f>F] --> g@{ shape: cyl, label: "G" } --> h[/usr/bin]
    classDef hot fill:#f00,stroke:#333
    style c stroke-width:2px, fill:blue
    linkStyle 1,2 stroke:green""")
    assert [vertex.label for vertex in graph.vertices] == ['x] "y"\nz', *"BCDEFG", "/usr/bin"]
    assert [vertex.color for vertex in graph.vertices[:3]] == [None, "#ff0000", "#0000ff"]
    assert [edge.label for edge in graph.edges[:4]] == ["one-way", "p|q", "maybe", "sure"]
    assert [edge.color for edge in graph.edges[:4]] == [None, "#008000", "#008000", None]


def test_mermaid_in_markdown():
    text = "# Title\n```mermaid\ngraph LR\na-->b\n```\ntext\n```mermaid\npie\n```\n```mermaid\nflowchart\nc\n```\n"
    assert [edge_text(graph) for graph in read_all(text)] == ["a>b", "c"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("graph {\na -> b }", 'line 2: "->" cannot join nodes in a graph'),
        ("digraph {\n\na -> }", "line 3: expected a node"),
        ('graph {\na [label="x]\n}', "line 2: a text in quotes is not closed"),
        ("graph {\na -- b", 'line 1: this "{" is not closed'),
        ("graph [\nnode [ id 1 ]\nedge [ source 1 ] ]", "line 3: this edge has no target"),
        ("graph [\nnode [ id ] ]", "line 2: the key 'id' has no value"),
        ("graph [\nnode [ id 1", 'line 2: this "[" is not closed'),
        ("graph TD\nA -> B", "line 2: expected a link"),
        ("graph TD\nA[x --> B\nB --> C[y]", "line 2: this '[' is not closed"),
        ("graph TD\nsubgraph s\nA", 'line 2: this subgraph has no "end"'),
        ("sequenceDiagram\nA->>B: hi", "Mermaid sequence diagram"),
    ],
)
def test_refusals(text, cause):
    assert cause in str(refusal(text))
