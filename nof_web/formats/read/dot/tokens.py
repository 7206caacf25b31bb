"""The words and marks of the DOT language."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from nof_web.errors import InputError
from nof_web.formats.read.wording import error_at, quoted

Attributes = dict[str, str]


class Html(str):
    """A value that stood in angle brackets."""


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
ID, END = "a name", "the end of the file"


class _Token(NamedTuple):
    kind: str  # ID, END, or the keyword or mark itself
    text: str
    line: int


def _tokens(text: str) -> Iterator[_Token]:
    at, counted, line = 0, 0, 1
    while match := _TOKEN.match(text, at):
        group = match.lastgroup or "mark"
        word, at = match[group], match.end()
        line, counted = line + text.count("\n", counted, match.start(group)), match.start(group)
        if group == "text":
            yield _Token(ID, _ESCAPE.sub(lambda e: {'\\"': '"', "\\\n": ""}.get(e[0], e[0]), word), line)
        elif group == "word":
            yield _Token(word.lower() if word.lower() in _KEYWORDS else ID, word, line)
        elif word == "<":
            start, at = at, _html_end(text, at, line)
            yield _Token(ID, Html(text[start : at - 1]), line)
        elif word in ('"', "/*"):
            raise error_at(line, "a comment is not closed" if word == "/*" else "a text in quotes is not closed")
        else:
            yield _Token(word or END, word, line)


def _html_end(text: str, start: int, line: int) -> int:
    depth = 1
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if depth == 0:
            return angle.end()
    raise error_at(line, 'the "<" of an HTML label is not closed')


class Cursor:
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
        raise self.unexpected(" or ".join(kind if kind == ID else f'"{kind}"' for kind in kinds))

    def unexpected(self, wanted: str) -> InputError:
        found = END if self.token.kind == END else quoted(self.token.text)
        return error_at(self.token.line, f"expected {wanted}, found {found}")

    def name(self) -> str:
        pieces = [self.expect(ID).text]
        while self.accept("+"):
            pieces.append(self.expect(ID).text)
        return pieces[0] if len(pieces) == 1 else "".join(pieces)

    def attributes(self) -> Attributes:
        found = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.name()
                found[key] = self.name() if self.accept("=") else "true"
                self.accept(",", ";")
        return found
