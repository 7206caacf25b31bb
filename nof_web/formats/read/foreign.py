"""Text in formats that are not read. It is refused by name, since the table reader would make some graph of it."""

from __future__ import annotations

import re
from typing import NamedTuple

from nof_web.errors import InputError


class Foreign(NamedTuple):
    what: str
    advice: str
    extensions: tuple[str, ...]
    signature: str = ""  # a pattern that is searched for in the start of the text, where "^" starts a line


_REDRAW = "write it as DOT or Mermaid, or as lines such as a -> b"
_EXPORT = "export it as GraphML, GML or a list of edges"
_NO_GRAPH = "open a graph file, or a list of edges"
_KEY = r"""(?:[\w./-]++|"[^"\n]*+")"""

_FORMATS = (
    Foreign("PlantUML", _REDRAW, (".puml", ".plantuml", ".pu", ".iuml", ".wsd"), r"^ *+@start[a-z]++\b"),
    Foreign(
        "D2",
        _REDRAW,
        (".d2",),
        r"^ *+(?:[\w.]+\.(?:shape|style[\w.-]*+|label|icon): |direction: (?:up|down|left|right) *+$"
        r"|\w++:[^\n{]*+\{ *+$)",
    ),
    Foreign("Structurizr's language", _REDRAW, (".dsl",), r"\A\s*+workspace\b[^\n{]*+\{"),
    Foreign("DBML", "write it as a Mermaid erDiagram", (".dbml",), r"^Table [\w.\"]++[^\n{]*+\{"),
    Foreign(
        "an indented tree, as tree, cargo tree or npm ls prints it",
        "list each parent with each child, a pair to a line",
        (),
        r"^[ │|]*+(?:[├└╰][─━]|[|`+\\]-{1,3} )",
    ),
    Foreign(
        "YAML",
        'convert it to JSON with "nodes" and "edges", or to a list of edges',
        (".yml", ".yaml"),
        rf"^( *+)(?:- )?{_KEY}: *+\n\1(?: ++{_KEY}:(?: |$)| *+- )|^- {_KEY}: [^\n]*+\n(?:- |  ){_KEY}: ",
    ),
    Foreign("a TOML or INI file", _NO_GRAPH, (".toml", ".ini"), r"^\[\[?[A-Za-z][\w. -]*+\]\]? *+\n\s*+[\w.-]++ *+="),
    Foreign(
        "RDF",
        "export its triples as CSV with the columns subject, predicate and object",
        (".ttl", ".nt", ".n3", ".nq", ".trig"),
        r"^(?:@prefix|@base|PREFIX) ++\S|^(?:<\w++:[^\s>]*+>|_:\w++) ++<\w++:[^\s>]*+> [^\n]*\. *+$",
    ),
    Foreign(
        "Cypher",
        "export the graph from Neo4j as CSV or GraphML",
        (".cypher", ".cql", ".cyp"),
        r"^ *+(?i:create|match|merge) *+\(|\)<?-\[\w*+:",
    ),
    Foreign("SQL", _NO_GRAPH, (".sql",), r"^ *+(?i:create table|insert into|select [^\n]{1,200}? from) "),
    Foreign("LaTeX or TikZ", _REDRAW, (".tex", ".tikz"), r"^ *+\\(?:documentclass|begin\{|node\b|draw\b|path\b)"),
    Foreign("Tulip's TLP", _EXPORT, (".tlp",), r'\A\s*+\(tlp "'),
    Foreign("UCINET's DL", _EXPORT, (".dl",), r"\A\s*+(?i:dl[\s,]++n[rm]? *+=)"),
    Foreign("NetDraw's VNA", _EXPORT, (".vna",), r"^(?i:\*(?:node|tie) data)"),
    Foreign("TSPLIB", _EXPORT, (".tsp", ".hcp"), r"^(?:NODE_COORD|EDGE_DATA|EDGE_WEIGHT)_SECTION"),
    Foreign(
        "a tree in Newick or Nexus",
        _EXPORT,
        (".nwk", ".newick", ".nex"),
        r"\A\s*+(?:#NEXUS|\([^\s;]*\)[\w:.]*+;\s*+\Z)",
    ),
    Foreign("in the format of METIS", _EXPORT, (".metis",)),
    Foreign("a mesh", _EXPORT, (".obj", ".off", ".ply", ".stl"), r"\A(?:OFF|ply)\n|^v(?: -?[\d.]++){3}\nf \d"),
    Foreign(
        "program text",
        _NO_GRAPH,
        (".py", ".js", ".ts", ".c", ".cpp", ".h", ".java", ".go", ".rs", ".r", ".sh", ".ipynb", ".css"),
        r"\A#!/|^(?:#include *+[<\"]|from [\w.]++ import \w|import [\w.]++ as \w|def \w++\(|function \w++\()",
    ),
)


def refuse_by_name(file_name: str) -> None:
    for foreign in _FORMATS:
        if file_name.lower().endswith(foreign.extensions):
            raise _refusal(foreign, "by its name, this is")


def refuse_by_content(head: str) -> None:
    for foreign in _FORMATS:
        if foreign.signature and re.search(foreign.signature, head, re.MULTILINE):
            raise _refusal(foreign, "this seems to be")


def _refusal(foreign: Foreign, how_known: str) -> InputError:
    return InputError(f"{how_known} {foreign.what}, which is not read; {foreign.advice}")
