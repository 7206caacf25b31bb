"""plantri's planar code, edge code and ASCII code, each with its embedding.

All three list what lies around each vertex, clockwise. Edge code lists edge numbers. The other two list neighbours,
which leaves open which ends of parallel edges and loops belong together; see `_number_edges`.
"""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from itertools import count
from typing import IO, Literal

from nof_web.errors import InputError
from nof_web.formats.read.decode.streams import ascii_lines, peeked
from nof_web.formats.read.limits import check_bytes, check_edges, check_vertices
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import error_at
from nof_web.graph.model import Edge, Graph, Vertex
from nof_web.graph.plane import PlaneGraph

Rows = list[list[int]]  # what lies around each vertex
Place = tuple[int, int]  # a vertex, and an index in its row
ByteOrder = Literal["little", "big"]

_HEADER = re.compile(rb">>(planar|edge)_code(?: (le|be))?<<")
_ASCII = re.compile(rb"([0-9]{1,3}) +([a-~,]*)")


def read(source: Source) -> Iterator[Graph]:
    return stream(io.BytesIO(source.text.encode()))


def stream(file: IO[bytes]) -> Iterator[Graph]:
    head, file = peeked(file)
    if b"\0" not in head and _ASCII.match(head.lstrip()):
        yield from (_ascii_graph(number, line) for number, line in ascii_lines(file))
        return
    header = _HEADER.match(head)
    file.read(header.end() if header else 0)
    for number in count(1):
        if not (first := file.read(1)):
            return
        try:
            if header and header[1] == b"edge":
                graph = _embedded(_edge_code(file, first[0]))
            else:
                graph = _from_neighbours(_planar_code(file, first[0], header[2] if header else None))
        except InputError as error:
            raise InputError(f"graph {number}: {error}") from None
        yield graph


def _take(file: IO[bytes], size: int) -> bytes:
    data = file.read(size)
    if len(data) < size:
        raise InputError("the file ends in the middle of the graph")
    return data


def _planar_code(file: IO[bytes], n: int, endian: bytes | None) -> Rows:
    """The count, then each vertex's neighbours from 1 up, closed by 0. A first 0 makes all entries two bytes wide."""
    width, order = 1, _byte_order(endian == b"be")
    if n == 0:
        width, both = 2, _take(file, 2)
        if endian is None:  # the writer's own byte order, then: take the one that gives the smaller graph
            order = _byte_order(both[0] < both[1])
        n = int.from_bytes(both, order)
    rows: Rows = [[] for _ in range(n)]
    darts = 0
    for row in rows:
        while entry := int.from_bytes(_take(file, width), order):
            row.append(entry - 1)
            check_edges((darts := darts + 1) // 2)
    return rows


def _byte_order(big: bool) -> ByteOrder:
    return "big" if big else "little"


def _edge_code(file: IO[bytes], size: int) -> Rows:
    """The size of the body, then edge numbers, with 255 between vertices. A first 0 announces wider numbers."""
    width = 1
    if size == 0:
        size_width, width = divmod(_take(file, 1)[0], 16)
        size = int.from_bytes(_take(file, size_width))
        check_bytes(size, "the graph")
    body, at = _take(file, size), 0
    rows: Rows = [[]]
    while at < size:
        if body[at] == 255:
            rows.append([])
            at += 1
        else:
            rows[-1].append(int.from_bytes(body[at : at + width]))
            at += max(width, 1)
        check_vertices(len(rows))
        check_edges((at - len(rows)) // (2 * max(width, 1)))
    return rows


def _ascii_graph(number: int, line: bytes) -> Graph:
    """A line such as "3 bc,ca,ab"."""
    match = _ASCII.fullmatch(line)
    if not match or int(match[1]) != match[2].count(b",") + 1:
        raise error_at(number, 'expected a number of vertices and a list for each, as in "3 bc,ca,ab"')
    try:
        check_edges(len(line) // 2)
        return _from_neighbours([[letter - ord("a") for letter in row] for row in match[2].split(b",")])
    except InputError as error:
        raise error_at(number, str(error)) from None


def _from_neighbours(rows: Rows) -> Graph:
    n = len(rows)
    for v, row in enumerate(rows):
        if row and max(row) >= n:
            raise InputError(f"vertex {v + 1} has the neighbour {max(row) + 1}, but there are only {n} vertices")
    if all(len({v, *row}) == len(row) + 1 for v, row in enumerate(rows)):
        return _embedded([[min(v, w) * n + max(v, w) for w in row] for v, row in enumerate(rows)])
    tree = _spanning_tree(rows)
    triangulated, unpaired = _number_edges(rows, tree, triangles=True)
    if not unpaired:
        return _embedded(triangulated)
    numbers, unpaired = _number_edges(rows, tree, triangles=False)
    _pair_anyhow(rows, numbers, unpaired)
    graph = _embedded(numbers)
    if any(row.count(v) > 2 for v, row in enumerate(rows)):
        graph.notes.append("Planar code does not say how the loops at a vertex nest; edge code (plantri -E) does.")
    return graph


def _spanning_tree(rows: Rows) -> dict[Place, Place]:
    """The other end of each end of a tree edge.

    plantri promises that the first entries of a vertex and of its least neighbour for each other are one edge.
    """
    first = [{w: i for i, w in reversed(list(enumerate(row)))} for row in rows]
    tree: dict[Place, Place] = {}
    for v, row in enumerate(rows):
        if row and (w := min(row)) < v and v in first[w]:
            tree[v, first[v][w]], tree[w, first[w][v]] = (w, first[w][v]), (v, first[v][w])
    return tree


def _number_edges(rows: Rows, tree: dict[Place, Place], triangles: bool) -> tuple[Rows, list[Place]]:
    """Edge numbers in place of neighbours, and the ends that found no partner.

    On a walk around the tree, the ends of all other edges nest like brackets, and each pair of brackets is a face.
    Where several nestings fit, the first is taken, or the one in which all faces are `triangles`.
    """
    fresh = count()
    numbers = [[next(fresh) for _ in row] for row in rows]
    unpaired: list[Place] = []
    seen: set[Place] = set()
    for v in (v for v, row in enumerate(rows) if row):
        i = 0
        brackets: list[Place] = []
        sides = [0]  # of the faces that are open
        while (v, i) not in seen:
            seen.add((v, i))
            w, j = tree.get((v, i)) or (brackets[-1] if brackets else (-1, -1))
            if (v, i) in tree:
                numbers[v][i] = numbers[w][j]
                sides[-1] += 1
                v, i = w, j
            elif w == rows[v][i] and rows[w][j] == v and (sides[-1] == 3 or not triangles):
                numbers[v][i] = numbers[w][j]
                del brackets[-1], sides[-1]
            else:
                brackets.append((v, i))
                sides[-1:] = sides[-1] + 1, 1
            i = (i + 1) % len(rows[v])
        unpaired += brackets
    return numbers, unpaired


def _pair_anyhow(rows: Rows, numbers: Rows, unpaired: list[Place]) -> None:
    """For a writer that does not keep plantri's promise: any pairing gives the right edges, if not the embedding."""
    waiting: dict[tuple[int, int], list[int]] = {}
    for v, i in unpaired:
        if partners := waiting.get((rows[v][i], v)):
            numbers[v][i] = partners.pop()
        else:
            waiting.setdefault((v, rows[v][i]), []).append(numbers[v][i])


def _embedded(rows: Rows) -> Graph:
    """The graph in which each vertex has the edges with these numbers around it."""
    index: dict[int, int] = {}
    ends: Rows = []
    rotation: Rows = [[] for _ in rows]
    for v, row in enumerate(rows):
        for number in row:
            e = index.setdefault(number, len(index))
            if e == len(ends):
                ends.append([])
            rotation[v].append(2 * e + len(ends[e]))
            ends[e].append(v)
    if odd := next((pair for pair in ends if len(pair) != 2), None):
        raise InputError(f"an edge at vertex {odd[0] + 1} is not listed at exactly two ends")
    graph = Graph([Vertex(v + 1) for v in range(len(rows))], [Edge(u, v) for u, v in ends], rotation=rotation)
    try:
        PlaneGraph(rotation)
    except ValueError:
        graph.rotation = None
        graph.notes.append("Dropped the order of the edges around the vertices, which is not planar.")
    return graph
