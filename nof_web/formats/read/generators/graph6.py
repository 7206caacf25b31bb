"""nauty's formats, a graph to a line: graph6, sparse6 (":"), incremental sparse6 (";") and digraph6 ("&").

Each character holds six bits, plus 63. After the number of vertices, graph6 has the upper triangle of the adjacency
matrix column by column, digraph6 the whole matrix row by row, and sparse6 a list of edges.
"""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from math import isqrt
from typing import IO

from nof_web.errors import InputError
from nof_web.formats.read.decode.streams import ascii_lines
from nof_web.formats.read.limits import check_edges, check_vertices
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import counted, error_at, quoted
from nof_web.graph.model import Edge, Graph, Vertex

Pairs = list[tuple[int, int]]

_HEADER = re.compile(rb"\A>>(?:graph|sparse|digraph)6<<")
_FOREIGN = re.compile(rb"[^?-~]")
_NOT_ZERO = re.compile(rb"[^?]")
_BITS = {63 + value: f"{value:06b}" for value in range(64)}
_ONES = {character: [i for i, bit in enumerate(bits) if bit == "1"] for character, bits in _BITS.items()}


def read(source: Source) -> Iterator[Graph]:
    return stream(io.BytesIO(source.text.encode()))


def stream(file: IO[bytes]) -> Iterator[Graph]:
    vertices: list[Vertex] = []
    previous: tuple[int, Pairs] | None = None
    for number, line in ascii_lines(file):
        if not (line := _HEADER.sub(b"", line)):
            continue
        try:
            n, pairs = previous = _decode(line, previous)
        except InputError as error:
            raise error_at(number, str(error)) from None
        vertices += map(Vertex, range(len(vertices), n))
        directed = line.startswith(b"&")
        yield Graph(vertices[:n], [Edge(u, v, directed) for u, v in pairs])


def _decode(line: bytes, previous: tuple[int, Pairs] | None) -> tuple[int, Pairs]:
    kind = line[:1] if line[:1] in b":;&" else b""
    body = line[len(kind) :]
    if foreign := _FOREIGN.search(body):
        raise InputError(f"the character {quoted(foreign[0].decode('latin-1'))} cannot occur in graph6 or sparse6")
    if kind == b";":
        if previous is None:
            raise InputError("incremental sparse6 needs a graph before it")
        return previous[0], sorted(set(previous[1]).symmetric_difference(_listed_edges(previous[0], body)))
    n, body = _order(body)
    if kind == b":":
        return n, _listed_edges(n, body)
    if kind == b"&":
        return n, [divmod(i, n) for i in _ones(body, n, n * n)]
    return n, [_triangle_entry(i) for i in _ones(body, n, n * (n - 1) // 2)]


def _order(body: bytes) -> tuple[int, bytes]:
    """The number of vertices, and what follows it."""
    start, end = (2, 8) if body.startswith(b"~~") else (1, 4) if body.startswith(b"~") else (0, 1)
    if len(body) < end:
        raise InputError("the line ends within the number of vertices")
    n = int("".join(_BITS[character] for character in body[start:end]), 2)
    check_vertices(n)
    return n, body[end:]


def _ones(body: bytes, n: int, bits: int) -> list[int]:
    """The places of the set bits of a matrix."""
    if len(body) != (needed := (bits + 5) // 6):
        raise InputError(
            f"a graph on {counted(n, 'vertex', 'vertices')} takes {counted(needed, 'character')} after the count,"
            f" but there are {len(body):,}"
        )
    ones: list[int] = []
    for match in _NOT_ZERO.finditer(body):
        at = match.start()
        ones += [6 * at + i for i in _ONES[body[at]] if 6 * at + i < bits]
        check_edges(len(ones))
    return ones


def _triangle_entry(place: int) -> tuple[int, int]:
    column = (1 + isqrt(8 * place + 1)) // 2
    return place - column * (column - 1) // 2, column


def _listed_edges(n: int, body: bytes) -> Pairs:
    """Each item is a bit that moves on to the next vertex v, and a vertex x: a jump if x > v, else the edge x-v."""
    width = max(n - 1, 0).bit_length()
    pairs: Pairs = []
    v = pending = pending_bits = 0
    for character in body:
        pending, pending_bits = pending << 6 | character - 63, pending_bits + 6
        while pending_bits > width:
            pending_bits -= width + 1
            item, pending = divmod(pending, 1 << pending_bits)
            step, x = divmod(item, 1 << width)
            v += step
            if v >= n:
                return pairs
            if x > v:
                v = x
            else:
                pairs.append((x, v))
        check_edges(len(pairs))
    return pairs
