"""JSON text as values, and the way back from an object to its line, for errors."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from itertools import accumulate, islice
from typing import Any

from nof_web.formats.read.limits import (
    MAX_DEPTH,
    MAX_EDGES,
    MAX_VERTICES,
    check_depth,
    check_edges,
    check_parts,
    check_vertices,
)
from nof_web.formats.read.precount import count
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import error_at

_STRING = r'"(?>(?:[^"\\]++|\\.)*)"?'
_BRACKET = re.compile(_STRING + r"|[\[\]{}]", re.DOTALL)
_ALL_BUT_BRACKETS = re.compile(rf'(?>(?:{_STRING}|[^\[\]{{}}"]++)+)', re.DOTALL)
_STEP = {"[": 1, "{": 1, "]": -1, "}": -1}
_CONTENT = re.compile(r"\S")


def parse_json(source: Source) -> list[Any]:
    """The values of a file: one, or several in a row, as in JSON Lines."""
    _check_size(source.text)
    _check_nesting(source)
    decoder, values, at = json.JSONDecoder(strict=False), [], 0
    while start := _CONTENT.search(source.text, at):
        try:
            value, at = decoder.raw_decode(source.text, start.start())
        except json.JSONDecodeError as error:
            cause = error.msg[0].lower() + re.sub(r"( starting)? at$", "", error.msg[1:])
            if not source.text[error.pos :].strip():
                cause = "the file ends too early"
            raise error_at(error.lineno, f"bad JSON in column {error.colno}: {cause}") from None
        except ValueError:
            raise error_at(source.line_at(start.start()), "the JSON holds a number that is too long") from None
        values.append(value)
    return values


def _check_size(text: str) -> None:
    """Refuse one graph with too many edges or vertices while it is still text, at a tenth of the memory."""
    if len(text) <= 4 * MAX_EDGES or count(r'"(?:edges|links)"\s*+:\s*+\[', text, 1) > 1:
        return
    edges = max(count(rf'"{end}"\s*+:', text, MAX_EDGES) for end in ("target", "targets", "to", "dst", "w"))
    check_edges(edges)
    if not re.search(r'"(?:points|bends|coordinates|pos|position)"', text):
        check_edges(
            count(r"\[[^\[\]{},]++,[^\[\]{}]++\]", text, MAX_EDGES + MAX_VERTICES)
            - (MAX_VERTICES if "{" in text else 0)
        )
    if '"adjacency"' not in text:
        check_vertices((count(r'"id"\s*+:', text, 3 * (edges + 2 * MAX_VERTICES)) - 3 * edges) // 3)


def _check_nesting(source: Source) -> None:
    """Refuse deep nesting before the parser recurses into it, which a browser does not survive."""
    brackets = _ALL_BUT_BRACKETS.sub("", source.text)
    check_parts(len(brackets) // 2, "lists and objects")
    if any(map(MAX_DEPTH.__lt__, accumulate(map(_STEP.__getitem__, brackets)))):
        depth = 0
        for match in _BRACKET.finditer(source.text):
            depth += _STEP.get(match[0], 0)
            if depth > MAX_DEPTH:
                check_depth(depth, source.line_at(match.start()))


def line_of(container: object, values: list[Any], source: Source) -> int:
    """The line on which an object or a list among `values` starts, or 0 if it is not among them."""
    rank = next((rank for rank, value in enumerate(_containers(values)) if value is container), None)
    if rank is None:
        return 0
    starts = (match.start() for match in _BRACKET.finditer(source.text) if match[0] in ("[", "{"))
    return source.line_at(next(islice(starts, rank, None), 0))


def _containers(values: list[Any]) -> Iterator[object]:
    stack = values[::-1]
    while stack:
        value = stack.pop()
        if isinstance(value, dict | list):
            yield value
            stack += reversed(value.values() if isinstance(value, dict) else value)
