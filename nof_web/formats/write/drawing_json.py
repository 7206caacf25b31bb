"""Drawing JSON: the geometry, what is proved about it, and the document that it was drawn from.

The picture form adds all that a painter needs, so that the page never has to lay anything out (`picture_json`).
"""

from __future__ import annotations

import json
import math
from dataclasses import replace

from nof_web.formats.document import Json, looks_of, to_document
from nof_web.formats.write.picture_json import add_picture
from nof_web.graph.collector import collector_paused
from nof_web.layout.geometry import Layout
from nof_web.layout.labels.lettering import lettering_of

FORMAT = "nof-drawing"
VERSION = 1


@collector_paused()
def to_json(layout: Layout, picture: bool = False, labels: bool = True) -> Json:
    layout = replace(layout, lettering=lettering_of(layout, labels or not picture))
    solution = layout.solution
    embedded = solution.embedded
    graph = embedded.graph
    edges = [_edge(layout, index) for index, path in enumerate(embedded.paths) if path]
    groups = _groups(layout)
    drawing = {
        "format": FORMAT,
        "version": VERSION,
        "non_orthogonal_faces": solution.non_orthogonal_faces,
        "lower_bound": solution.lower_bound,
        "proved": solution.proved,
        "crossings": embedded.crossings,
        "bends": sum(len(edge["points"]) - 2 for edge in edges),
        "method": solution.method,
        "embedding": "keep" if embedded.kept else "any",
        "unit": layout.unit,
        "notes": list(dict.fromkeys([*graph.notes, *embedded.notes, *solution.notes])),
        "nodes": _nodes(layout),
        "edges": edges,
        "groups": [group for group in groups if "box" in group],
        **_given(unframed_groups=[group for group in groups if "box" not in group] or None),
        "left_out": [_edge_ends(layout, index) for index in embedded.left_out if not graph.edges[index].invisible],
        "document": to_document(graph, layout.options),
        **_given(certificate=layout.certificate),
    }
    if picture:
        add_picture(drawing, layout, labels)
    return drawing


def to_json_text(layout: Layout) -> str:
    """A line per field, vertex and edge. Characters that UTF-8 or XML cannot hold are escaped, and so survive."""
    fields = []
    for name, value in to_json(layout).items():
        if isinstance(value, list) and value:
            fields.append(f'"{name}": [\n  ' + ",\n  ".join(map(_dumps, value)) + "\n]")
        else:
            fields.append(f'"{name}": {_dumps(value)}')
    text = "{\n" + ",\n".join(fields) + "\n}\n"
    return text.replace("\ufffe", r"\ufffe").replace("\uffff", r"\uffff").encode(errors="backslashreplace").decode()


_dumps = json.JSONEncoder(ensure_ascii=False).encode


def _nodes(layout: Layout) -> list[Json]:
    lettering = lettering_of(layout)
    nodes: list[Json] = []
    for vertex, (x, y), size in zip(layout.solution.embedded.graph.vertices, layout.points, lettering.sizes.vertices):
        nodes.append({"id": vertex.id, "x": x, "y": y})
        if size.shape != "dot":
            nodes[-1].update(width=_length(size.width * lettering.pixel), height=_length(size.height * lettering.pixel))
        nodes[-1].update(looks_of(vertex), **_given(rows=[list(row) for row in vertex.rows] or None))
    return nodes


def _edge(layout: Layout, index: int) -> Json:
    graph = layout.solution.embedded.graph
    edge = graph.edges[index]
    ends = {"source_group": edge.source_group, "target_group": edge.target_group}
    groups = {name: graph.groups[group].id for name, group in ends.items() if group is not None}
    return {**_edge_ends(layout, index), "points": [list(p) for p in layout.route(index)], **looks_of(edge), **groups}


def _groups(layout: Layout) -> list[Json]:
    graph = layout.solution.embedded.graph
    return [
        {
            "id": group.id,
            "label": group.label,
            "parent": None if group.parent is None else graph.groups[group.parent].id,
            "members": [graph.vertices[v].id for v in group.members],
            **({"box": list(layout.frames[index])} if index in layout.frames else {}),
            **looks_of(group),
        }
        for index, group in enumerate(graph.groups)
    ]


def _length(length: float) -> float:
    """Rounded down to hundredths, so that no box grows into another."""
    return int(length) if length == int(length) else math.floor(100 * length) / 100


def _edge_ends(layout: Layout, index: int) -> Json:
    graph = layout.solution.embedded.graph
    edge = graph.edges[index]
    return {"index": index, "source": graph.vertices[edge.source].id, "target": graph.vertices[edge.target].id}


def _given(**fields: object) -> Json:
    return {name: value for name, value in fields.items() if value is not None}
