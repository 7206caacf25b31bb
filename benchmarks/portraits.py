"""A graph as each tool would show it to its user, with names, shapes and arrows, as SVG."""

from __future__ import annotations

import subprocess
from collections.abc import Iterator
from dataclasses import replace
from html import escape

import ogdf

from benchmarks.peers import ogdf_drawing
from nof_web import Graph, Options, Vertex
from nof_web.measure.sizes import measure
from nof_web.measure.text import text_width

DOT_SHAPES = {"double-circle": "doublecircle", "rounded": "box", "none": "plain"}
DOT_DIRECTIONS = {"down": "TB", "up": "BT", "left": "RL", "right": "LR"}
FILLS = ("#f4f5f7", "#b5cdeb", "#fbd3ab")  # of a vertex with no category, and of the first categories
FONT, BOX, PADDING = 14, 24, 10  # in OGDF's units
ARROWHEAD = (
    '<marker id="head" viewBox="0 0 8 6" refX="8" refY="3" markerWidth="8" markerHeight="6" orient="auto">'
    '<path d="M0 0L8 3L0 6z"/></marker>'
)


def graphviz_engine(graph: Graph) -> str:
    """The engine that Graphviz recommends for such a graph."""
    return "dot" if graph.flow else "neato"


def graphviz_svg(graph: Graph) -> bytes:
    source = "\n".join(_dot_statements(graph))
    return subprocess.check_output([graphviz_engine(graph), "-Tsvg"], input=source.encode())


def ogdf_svg(graph: Graph) -> bytes:
    """The orthogonal `PlanarizationLayout`, with a box for each name. OGDF's own SVG would tilt the ends of edges."""
    boxes = [(max(BOX, PADDING + FONT * text_width(vertex.text)), BOX) for vertex in graph.vertices]
    loopless = [edge for edge in graph.edges if edge.source != edge.target]  # OGDF can crash on a loop
    ogdf.set_seed(0)
    centres, lines = ogdf_drawing(replace(graph, edges=loopless), boxes)
    head = ' marker-end="url(#head)"' * any(edge.directed for edge in graph.edges)
    parts = [ARROWHEAD]
    for line in lines:
        parts.append(f'<polyline points="{" ".join(f"{x},{y}" for x, y in line)}" fill="none" stroke="black"{head}/>')
    corners = [point for line in lines for point in line]
    for vertex, fill, (x, y), (width, height) in zip(graph.vertices, _fills(graph), centres, boxes):
        left, top = x - width / 2, y - height / 2
        corners += (left, top), (left + width, top + height)
        parts.append(f'<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="{fill}" stroke="black"/>')
        parts.append(f'<text x="{x}" y="{y + 0.35 * FONT}">{escape(vertex.text)}</text>')
    xs, ys = zip(*corners)
    view = (
        f"{min(xs) - PADDING} {min(ys) - PADDING} {max(xs) - min(xs) + 2 * PADDING} {max(ys) - min(ys) + 2 * PADDING}"
    )
    text = f'font-family="Helvetica" font-size="{FONT}" text-anchor="middle"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view}" {text}>{"".join(parts)}</svg>'.encode()


def _fills(graph: Graph) -> list[str]:
    categories = list(dict.fromkeys([None, *(vertex.category for vertex in graph.vertices)]))
    return [vertex.color or FILLS[categories.index(vertex.category) % len(FILLS)] for vertex in graph.vertices]


def _dot_statements(graph: Graph) -> Iterator[str]:
    yield f"digraph {{ rankdir={DOT_DIRECTIONS[graph.flow]}" if graph.flow else "digraph { overlap=false; splines=true"
    yield "graph [fontname=Helvetica]; node [fontname=Helvetica, width=0.3, height=0.3]; edge [fontname=Helvetica]"
    usual = "circle" if measure(graph, Options()).look == "discs" else "rounded"
    for v, (vertex, fill) in enumerate(zip(graph.vertices, _fills(graph))):
        yield f"{v} [{_dot_looks(vertex, usual)}, fillcolor={_quoted(fill)}]"
    for index, (group, members) in enumerate(zip(graph.groups, graph.all_members())):
        yield f"subgraph cluster_{index} {{ label={_quoted(group.label)}; {' '.join(map(str, members))} }}"
    for edge in graph.edges:
        label = f", label={_quoted(edge.label)}" if edge.label else ""
        yield f"{edge.source} -> {edge.target} [dir={'forward' if edge.directed else 'none'}, style={edge.line}{label}]"
    yield "}"


def _dot_looks(vertex: Vertex, usual: str) -> str:
    shape = vertex.shape or usual
    style = "rounded,filled" if shape == "rounded" else "filled"
    margin = "0.02" if shape == "circle" else "0.1,0.05"
    looks = {"label": vertex.text, "shape": DOT_SHAPES.get(shape, shape), "style": style, "margin": margin}
    return ", ".join(f"{name}={_quoted(value)}" for name, value in looks.items())


def _quoted(text: str | None) -> str:
    return '"' + (text or "").replace("\\", "\\\\").replace('"', '\\"') + '"'
