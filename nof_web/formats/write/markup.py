"""What the formats that are XML share: escaping, ids, and tables in labels."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Collection, Sequence
from itertools import groupby

from nof_web.graph.model import Graph
from nof_web.measure.sizes import Cell

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
_ATTRIBUTE_ENTITIES = str.maketrans({'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})


def xml_text(text: str) -> str:
    """The text as the content of an element. A character that XML cannot hold becomes the replacement mark."""
    return _FORBIDDEN.sub("\ufffd", text).translate(_ENTITIES)


def xml_attribute(text: str) -> str:
    """The text as it stands between double quotes."""
    return xml_text(text).translate(_ATTRIBUTE_ENTITIES)


def xml_ids(graph: Graph, reserved: Collection[str] = ()) -> tuple[list[str], list[str]]:
    """An id for each vertex and each group, ready to stand between double quotes. They are the graph's own if possible.

    An id cannot be empty or reserved, be both a group's and a vertex's, or differ only in what XML cannot hold.
    """
    vertices = [xml_attribute(str(vertex.id)) for vertex in graph.vertices]
    if len(set(vertices) - {"", *reserved}) < len(vertices):
        vertices = [f"n{v}" for v in range(len(vertices))]
    taken, groups = {"", *reserved, *vertices}, []
    for group in graph.groups:
        name = xml_attribute(group.id)
        while name in taken:
            name = f"group-{name}"
        taken.add(name)
        groups.append(name)
    return vertices, groups


def html_table(cells: Sequence[Cell]) -> str:
    """The cells of a record as the HTML that yEd and draw.io show in a label."""
    starts = sorted({cell.box[0] for cell in cells})
    rows = []
    for _, row in groupby(cells, lambda cell: cell.box[1]):
        rows.append("<tr>")
        for cell in row:
            span = bisect_left(starts, cell.box[2]) - bisect_left(starts, cell.box[0])
            align = "left" if cell.align == "left" else "center"
            rows.append(f'<td colspan="{span}" align="{align}">{"<br>".join(map(xml_text, cell.text.lines))}</td>')
        rows.append("</tr>")
    style = "width:100%;height:100%;border-collapse:collapse;font-size:inherit;white-space:nowrap"
    return f'<table border="1" cellspacing="0" cellpadding="2" style="{style}">{"".join(rows)}</table>'
