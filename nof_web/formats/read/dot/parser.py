"""Graphviz's DOT language: statements, subgraphs and defaults. What the attributes mean is in `attributes`.

The parser is our own because pydot's reads about 13 kB a second, takes twice as long for each level of nesting, and
fails on a node with an attribute called "name", which networkx writes.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise, product

from nof_web.formats.read.dot.attributes import Parsed, Subgraph, build
from nof_web.formats.read.dot.tokens import END, ID, Attributes, Cursor
from nof_web.formats.read.limits import MAX_EDGES, check_depth, check_edges, check_vertices
from nof_web.formats.read.precount import check_marks
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import error_at
from nof_web.graph.model import Graph

_OPENING = r"[gG](?<![bB].)(?i:raph)\b[^\n\[{]{0,200}+\s*+\{"  # of a graph, and not of a subgraph
_NO_SYNTAX = r'"(?>(?:[^"\\]++|\\.)*)"?|<[^<>]*+>|(?://|\#).*+|/\*(?s:.*?)(?:\*/|\Z)'
_End = tuple[str, str]  # a node and its port


class _GraphParser:
    def __init__(self, cursor: Cursor) -> None:
        self.cursor = cursor
        self.strict = bool(cursor.accept("strict"))
        directed = cursor.expect("graph", "digraph").kind == "digraph"
        self.parsed = Parsed(Subgraph(cursor.name() if cursor.token.kind == ID else ""), directed)
        self.ranks: dict[str, int] = {}  # the order in which nodes were first named
        self.keyed: dict[object, int] = {}  # the places of the edges that a later statement can mean again
        self.path: list[Subgraph] = []
        self.stated = 0  # edges, with those that a strict graph merges

    def graph(self) -> Graph:
        self._block(self.parsed.root)
        return build(self.parsed)

    def _block(self, scope: Subgraph) -> None:
        line = self.cursor.expect("{").line
        self.path.append(scope)
        check_depth(len(self.path), line)
        while not self.cursor.accept("}"):
            if self.cursor.token.kind == END:
                raise error_at(line, 'this "{" is not closed')
            if not self.cursor.accept(";"):
                self._statement()
        self.path.pop()

    def _statement(self) -> None:
        cursor, scope = self.cursor, self.path[-1]
        if keyword := cursor.accept("graph", "node", "edge"):
            if cursor.token.kind != "[":
                raise cursor.unexpected(f'"[" after the keyword {keyword.text}')
            target = scope.attributes if keyword.kind == "graph" else scope.defaults.setdefault(keyword.kind, {})
            target.update(cursor.attributes())
            return
        first = cursor.name() if cursor.token.kind == ID else None
        if first is not None and cursor.accept("="):
            scope.attributes[first] = cursor.name()
            return
        chain = [self._subgraph() if first is None else self._node_list(first)]
        while arrow := cursor.accept("--", "->"):
            if (arrow.kind == "->") != self.parsed.directed:
                raise error_at(arrow.line, f'"{arrow.kind}" cannot join nodes in a {"di" * self.parsed.directed}graph')
            chain.append(self._node_list(cursor.name()) if cursor.token.kind == ID else self._subgraph())
        attributes = cursor.attributes()
        if len(chain) > 1:
            self._join(list(map(self._ends, chain)), attributes)
        elif isinstance(chain[0], list):
            for id, _ in chain[0]:
                self.parsed.nodes[id] = self.parsed.nodes[id] | attributes

    def _subgraph(self) -> Subgraph:
        """A name means the same subgraph only within one parent. A new one starts with its parent's attributes."""
        cursor, parent = self.cursor, self.path[-1]
        if cursor.token.kind not in ("subgraph", "{"):
            raise cursor.unexpected("a node or a subgraph")
        name = str(cursor.name()) if cursor.accept("subgraph") and cursor.token.kind == ID else None
        key = len(parent.children) if name is None else name
        if key not in parent.children:
            parent.children[key] = Subgraph(name or "", dict(parent.attributes))
        scope = parent.children[key]
        if cursor.token.kind == "{":
            self._block(scope)
        parent.members.update(scope.members)
        return scope

    def _node_list(self, first: str) -> list[_End]:
        ends, id = [], str(first)
        while True:
            port = []
            while self.cursor.accept(":"):
                port.append(self.cursor.name())
            ends.append((id, ":".join(port)))
            if id not in self.ranks:
                self.ranks[id] = len(self.ranks)
                check_vertices(len(self.ranks))
                self.parsed.nodes[id] = self._defaults("node")
            self.path[-1].members[id] = None
            if not self.cursor.accept(","):
                return ends
            id = str(self.cursor.name())

    def _ends(self, link: list[_End] | Subgraph) -> list[_End]:
        return link if isinstance(link, list) else [(id, "") for id in sorted(link.members, key=self.ranks.__getitem__)]

    def _defaults(self, kind: str) -> Attributes:
        return {key: value for scope in self.path for key, value in scope.defaults.get(kind, {}).items()}

    def _join(self, chain: list[list[_End]], own: Attributes) -> None:
        attributes, edges = self._defaults("edge") | own, self.parsed.edges
        self.stated += sum(len(tails) * len(heads) for tails, heads in pairwise(chain))
        check_edges(self.stated)
        for (tail, tail_port), (head, head_port) in (ends for link in pairwise(chain) for ends in product(*link)):
            ports = {name: port for name, port in (("tailport", tail_port), ("headport", head_port)) if port}
            if self.strict or "key" in own:
                ends = (tail, head) if self.parsed.directed or tail < head else (head, tail)
                place = self.keyed.setdefault(ends if self.strict else (ends, own["key"]), len(edges))
                if place < len(edges):
                    edges[place] = (*edges[place][:2], edges[place][2] | own)
                    continue
            edges.append((tail, head, attributes | ports | own if ports else attributes))


def read(source: Source) -> Iterator[Graph]:
    if source.text.count("-") > MAX_EDGES:
        check_marks(source.text, edge="-[->]", graph=_OPENING, skip=_NO_SYNTAX)
    cursor = Cursor(source.text)
    while cursor.token.kind != END:
        yield _GraphParser(cursor).graph()
        cursor.accept(";")
