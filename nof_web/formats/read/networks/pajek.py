"""Pajek networks (.net) and projects (.paj). y grows downward.

A line that starts with "*" opens a section. A project holds several networks, and between them partitions and
vectors, which have a *Vertices line of their own.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.colors import from_fractions
from nof_web.formats.read.common.looks import VertexLooks, shape_named
from nof_web.formats.read.common.values import count, is_count, number, point, with_entities
from nof_web.formats.read.limits import check_edges, check_vertices
from nof_web.formats.read.precount import check_marks
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import counted, error_at, quoted
from nof_web.graph.model import Graph

_WORD = re.compile(r'"((?>(?:[^"\\]|\\"(?!\s|$)|\\)*))"|(\S+)')
_EDGE_SECTIONS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_NO_NETWORK = "this is a Pajek partition or vector: values for vertices, and no network"
_OTHER_DATA = ("partition", "vector", "permutation", "cluster", "hierarchy")


@dataclass
class _Section:
    kind: str
    title: str  # the rest of its first line
    line: int
    rows: list[tuple[int, str]] = field(default_factory=list)


def read(source: Source) -> Iterator[Graph]:
    if len(re.findall(r"\*(?i:vertices)", source.text)) == 1:
        check_marks("".join(re.findall(r"\*(?i:edges|arcs)[^*]*+", source.text)), edge=r"\n *+\d++[ \t]++\d")
    networks: list[tuple[str, list[_Section]]] = []
    name, other_data, skipping = "", 0, False
    for section in _sections(source):
        if section.kind == "network":
            name, skipping = section.title.strip('"'), False
        elif section.kind in _OTHER_DATA:
            other_data, skipping = other_data + 1, True
        elif section.kind == "vertices":
            if not skipping:
                networks.append((name, [section]))
            name, skipping = "", False
        elif section.kind not in _EDGE_SECTIONS:
            raise error_at(section.line, f"{quoted('*' + section.kind)} is no section of a Pajek network")
        elif not networks:
            raise error_at(section.line, "edges come before the *Vertices line")
        else:
            networks[-1][1].append(section)
    if other_data and not networks:
        raise error_at(1, _NO_NETWORK)
    for name, sections in networks:
        builder = Builder(name)
        builder.tally("Ignored {}.", "partition or vector", "partitions and vectors", other_data)
        yield _network(builder, sections)


def _sections(source: Source) -> list[_Section]:
    sections: list[_Section] = []
    for line, text in source.lines(("%", "#", "/*")):
        if start := re.match(r"\*\s*([A-Za-z]*)(.*)", text):
            sections.append(_Section(start[1].lower(), start[2].strip(), line))
        elif sections:
            sections[-1].rows.append((line, text))
        else:
            raise error_at(line, f"expected *Vertices or *Network, found {quoted(text)}")
    return sections


def _words(text: str) -> list[str]:
    return [bare or inner.replace('\\"', '"') for inner, bare in _WORD.findall(text)] if '"' in text else text.split()


def _network(builder: Builder, sections: list[_Section]) -> Graph:
    vertices = sections[0]
    sizes = [count(size, vertices.line, "the number of vertices") for size in vertices.title.split()[:2] or [""]]
    _add_vertices(builder, vertices, sizes[0])
    by_label = {vertex.label: v for v, vertex in enumerate(builder.graph.vertices)}
    for section in sections[1:]:
        if section.kind == "matrix":
            _add_matrix(builder, section, sizes)
        else:
            _add_edges(builder, section, by_label)
    relations = {section.title.split()[0] for section in sections if section.title.startswith(":")}
    if len(relations) > 1:
        builder.note(f"Merged {len(relations)} relations into one graph.")
    return builder.finish()


def _add_vertices(builder: Builder, section: _Section, n: int) -> None:
    check_vertices(n)
    values = [text for _, text in section.rows]
    if len(set(values)) < len(values) and None not in map(number, values):
        raise error_at(section.line, _NO_NETWORK)
    rows: dict[int, list[str]] = {}
    first = 0 if section.rows and section.rows[0][1].split()[0] == "0" else 1
    for line, text in section.rows:
        words = _words(text)
        id = count(words[0], line, "the number of a vertex")
        if id in rows:
            raise error_at(line, f"vertex {id} is listed twice")
        if not first <= id < first + n:
            raise error_at(line, f"there is no vertex {id} in a network of {counted(n, 'vertex', 'vertices')}")
        rows[id] = words
    for id in range(first, first + n):
        words = rows.get(id, [])
        label = _label(words[1]) if len(words) > 1 else None
        position = point(words[2], words[3]) if len(words) > 3 else None
        builder.add_vertex(id, section.line, label, position, _color(_parameter(words, "ic")), **_looks(words))


def _add_edges(builder: Builder, section: _Section, by_label: dict[str | None, int]) -> None:
    def vertex(word: str, line: int) -> int:
        number = word.lstrip("-")  # lists mark negative ties with a sign
        if is_count(number) and (str(int(number)) in builder.index or word not in by_label):
            return builder.end(int(number), line)
        if word not in by_label:
            raise error_at(line, f"expected the number of a vertex, found {quoted(word)}")
        return by_label[word]

    directed = section.kind.startswith("arcs")
    for line, text in section.rows:
        words = _words(text)
        u = vertex(words[0], line)
        if section.kind.endswith("list"):
            for word in words[1:]:
                builder.add_edge(u, vertex(word, line), directed)
            continue
        if len(words) < 2:
            raise error_at(line, "an edge needs two vertices")
        if len(words) > 2 and number(words[2]) not in (None, 1):
            builder.ignore(["weight"])
        label, color = _label(_parameter(words, "l")), _color(_parameter(words, "c"))
        builder.add_edge(u, vertex(words[1], line), directed, label, color)


def _add_matrix(builder: Builder, section: _Section, sizes: list[int]) -> None:
    """With two modes, rows are the first `sizes[1]` vertices and columns are the others."""
    offset = sizes[1] if len(sizes) > 1 and sizes[1] < sizes[0] else 0
    height, width = offset or sizes[0], sizes[0] - offset
    entries = sum(len(text.split()) for _, text in section.rows)
    if entries != height * width:
        raise error_at(section.line, f"a {height} by {width} matrix needs {height * width} entries, not {entries}")
    arcs = []
    for i, (line, word) in enumerate((line, word) for line, text in section.rows for word in text.split()):
        if word != "0" and (value := number(word)) != 0:
            if value is None:
                raise error_at(line, f"expected a number, found {quoted(word)}")
            builder.ignore(["weight"] * (value != 1))
            arcs.append((i // width, offset + i % width))
            check_edges(len(arcs) // 2)
    builder.add_arcs(arcs, directed=not offset)


def _looks(words: list[str]) -> VertexLooks:
    shape = next((word for word in words[2:6] if word.lower() in ("ellipse", "box", "diamond", "triangle")), None)
    outline, text_color = (_color(_parameter(words, name)) for name in ("bc", "lc"))
    return VertexLooks(shape=shape_named(shape), outline=outline, text_color=text_color)


def _parameter(words: list[str], name: str) -> str:
    return next((value for key, value in pairwise(words[2:]) if key.lower() == name), "")


def _label(word: str) -> str:
    return with_entities(word.replace("\\n", "\n"))


def _color(word: str) -> str:
    """A name, or a colour such as RGBFF8000, RGB(1,0.5,0) or CMYK(0,0.5,1,0)."""
    spelled = re.fullmatch(r"(RGB|CMYK)(?:\((.*)\)|((?:[0-9A-F]{2})+))", word.upper())
    if not spelled:
        return word
    parts = [byte / 255 for byte in bytes.fromhex(spelled[3] or "")]
    parts = parts or [number(part) or 0 for part in spelled[2].split(",")]
    if len(parts) != len(spelled[1]):
        return word
    return from_fractions(*(parts if len(parts) == 3 else ((1 - ink) * (1 - parts[3]) for ink in parts[:3]))) or word
