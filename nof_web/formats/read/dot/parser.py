"""Graphviz's DOT language: statements, subgraphs and defaults. What the attributes mean is in `dot_attributes`.

The parser is our own because pydot's reads about 13 kB a second, takes twice as long for each level of nesting, and
fails on a node with an attribute called "name", which networkx writes.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple

from nof_web.errors import InputError
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.dot.attributes import Attributes, Html, add_edge, add_node
from nof_web.formats.read.limits import check_depth, check_edges, check_vertices
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import error_at, quoted
from nof_web.graph.model import Graph

_TOKEN = re.compile(
    r"""(?>(?:[ \t\n\f\v\xa0]++|(?://|\#)[^\n]*+|/\*.*?\*/)*)
    (?: (?P<word>[A-Za-z_\x80-\U0010ffff][\w\x80-\U0010ffff]*+|-?(?:\.[0-9]++|[0-9]++(?:\.[0-9]*+)?))
      | "(?P<text>(?>(?:[^"\\]++|\\.)*))"
      | (?P<mark>--|->|/\*|.|\Z) )""",
    re.VERBOSE | re.DOTALL,
)
_ANGLE = re.compile("[<>]")
_ESCAPE = re.compile(r"\\.", re.DOTALL)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_ID, _END = "a name", "the end of the file"


class _Token(NamedTuple):
    kind: str  # _ID, _END, or the keyword or mark itself
    text: str
    line: int


def _tokens(text: str) -> Iterator[_Token]:
    at, counted, line = 0, 0, 1
    while match := _TOKEN.match(text, at):
        group = match.lastgroup or "mark"
        word, at = match[group], match.end()
        line, counted = line + text.count("\n", counted, match.start(group)), match.start(group)
        if group == "text":
            yield _Token(_ID, _ESCAPE.sub(lambda e: {'\\"': '"', "\\\n": ""}.get(e[0], e[0]), word), line)
        elif group == "word":
            yield _Token(word.lower() if word.lower() in _KEYWORDS else _ID, word, line)
        elif word == "<":
            start, at = at, _html_end(text, at, line)
            yield _Token(_ID, Html(text[start : at - 1]), line)
        elif word in ('"', "/*"):
            raise error_at(line, "a comment is not closed" if word == "/*" else "a text in quotes is not closed")
        else:
            yield _Token(word or _END, word, line)


def _html_end(text: str, start: int, line: int) -> int:
    depth = 1
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if depth == 0:
            return angle.end()
    raise error_at(line, 'the "<" of an HTML label is not closed')


class _Cursor:
    """The tokens of a file, with the next one in view."""

    def __init__(self, text: str) -> None:
        self._tokens = _tokens(text)
        self.token = next(self._tokens)

    def accept(self, *kinds: str) -> _Token | None:
        if self.token.kind not in kinds:
            return None
        token, self.token = self.token, next(self._tokens)
        return token

    def expect(self, *kinds: str) -> _Token:
        if token := self.accept(*kinds):
            return token
        raise self.unexpected(" or ".join(kind if kind == _ID else f'"{kind}"' for kind in kinds))

    def unexpected(self, wanted: str) -> InputError:
        found = _END if self.token.kind == _END else quoted(self.token.text)
        return error_at(self.token.line, f"expected {wanted}, found {found}")

    def name(self) -> str:
        pieces = [self.expect(_ID).text]
        while self.accept("+"):
            pieces.append(self.expect(_ID).text)
        return pieces[0] if len(pieces) == 1 else "".join(pieces)

    def attributes(self) -> Attributes:
        found = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.name()
                found[key] = self.name() if self.accept("=") else "true"
                self.accept(",", ";")
        return found


@dataclass
class _Scope:
    """A graph or a subgraph: the defaults that it sets, and the nodes in it."""

    defaults: dict[str, Attributes] = field(default_factory=lambda: {"graph": {}, "node": {}, "edge": {}})
    members: dict[str, None] = field(default_factory=dict)


class _GraphParser:
    def __init__(self, cursor: _Cursor) -> None:
        self.cursor = cursor
        self.strict = bool(cursor.accept("strict"))
        self.directed = cursor.expect("graph", "digraph").kind == "digraph"
        self.name = cursor.name() if cursor.token.kind == _ID else ""
        self.nodes: dict[str, Attributes] = {}
        self.edges: dict[object, tuple[str, str, Attributes]] = {}
        self.subgraphs: dict[str, _Scope] = {}
        self.path: list[_Scope] = []
        self.stated = 0  # edges, with those that a strict graph merges

    def graph(self) -> Graph:
        self._block(_Scope())
        builder = Builder(self.name)
        for id, attributes in self.nodes.items():
            add_node(builder, id, attributes)
        for tail, head, attributes in self.edges.values():
            add_edge(builder, tail, head, attributes, self.directed)
        builder.drop_groups(sum(name.lower().startswith("cluster") for name in self.subgraphs))
        return builder.finish()

    def _block(self, scope: _Scope) -> None:
        line = self.cursor.expect("{").line
        self.path.append(scope)
        check_depth(len(self.path), line)
        while not self.cursor.accept("}"):
            if self.cursor.token.kind == _END:
                raise error_at(line, 'this "{" is not closed')
            if not self.cursor.accept(";"):
                self._statement()
        self.path.pop()

    def _statement(self) -> None:
        cursor = self.cursor
        if keyword := cursor.accept("graph", "node", "edge"):
            if cursor.token.kind != "[":
                raise cursor.unexpected(f'"[" after the keyword {keyword.text}')
            self.path[-1].defaults[keyword.kind].update(cursor.attributes())
            return
        first = cursor.name() if cursor.token.kind == _ID else None
        if first is not None and cursor.accept("="):
            cursor.name()
            return
        chain = [self._subgraph() if first is None else self._node_list(first)]
        while arrow := cursor.accept("--", "->"):
            if (arrow.kind == "->") != self.directed:
                raise error_at(arrow.line, f'"{arrow.kind}" cannot join nodes in a {"di" * self.directed}graph')
            chain.append(self._node_list(cursor.name()) if cursor.token.kind == _ID else self._subgraph())
        attributes = cursor.attributes()
        if len(chain) > 1:
            self._join(chain, self._defaults("edge"), attributes)
        elif first is not None:
            for id in chain[0]:
                self.nodes[id] = self.nodes[id] | attributes

    def _subgraph(self) -> list[str]:
        cursor, scope = self.cursor, _Scope()
        if cursor.token.kind not in ("subgraph", "{"):
            raise cursor.unexpected("a node or a subgraph")
        if cursor.accept("subgraph") and cursor.token.kind == _ID:
            scope = self.subgraphs.setdefault(cursor.name(), scope)
        if cursor.token.kind == "{":
            self._block(scope)
        self.path[-1].members.update(scope.members)
        return list(scope.members)

    def _node_list(self, first: str) -> list[str]:
        ids = [str(first)]
        while True:
            while self.cursor.accept(":"):  # a port
                self.cursor.name()
            if not self.cursor.accept(","):
                break
            ids.append(str(self.cursor.name()))
        for id in ids:
            if id not in self.nodes:
                self.nodes[id] = self._defaults("node")
                check_vertices(len(self.nodes))
            self.path[-1].members[id] = None
        return ids

    def _defaults(self, kind: str) -> Attributes:
        return {key: value for scope in self.path for key, value in scope.defaults[kind].items()}

    def _join(self, chain: list[list[str]], defaults: Attributes, own: Attributes) -> None:
        attributes = defaults | own
        for tails, heads in pairwise(chain):
            self.stated += len(tails) * len(heads)
            check_edges(self.stated)
            for tail, head in product(tails, heads):
                ends = (tail, head) if self.directed or tail < head else (head, tail)
                key = ends if self.strict else (ends, own["key"]) if "key" in own else len(self.edges)
                if known := self.edges.get(key):
                    self.edges[key] = (known[0], known[1], known[2] | own)
                else:
                    self.edges[key] = (tail, head, attributes)


def read(source: Source) -> Iterator[Graph]:
    cursor = _Cursor(source.text)
    while cursor.token.kind != _END:
        yield _GraphParser(cursor).graph()
        cursor.accept(";")
