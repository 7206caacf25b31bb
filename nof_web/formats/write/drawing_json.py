"""Drawing JSON: the geometry, what is proved about it, and the document that it was drawn from.

The picture form adds all that a painter needs, so that the page never has to lay anything out.
"""

from __future__ import annotations

import json
from collections.abc import Iterable
from typing import Any

from nof_web.formats.document import to_document
from nof_web.graph.plane import OUTER_FACE
from nof_web.layout.geometry import Layout
from nof_web.layout.labels.labelling import Label, place_labels

FORMAT = "nof-drawing"
VERSION = 1

Json = dict[str, Any]


def to_json(layout: Layout, picture: bool = False, labels: bool = True) -> Json:
    solution = layout.solution
    embedded = solution.embedded
    graph = embedded.graph
    edges = [
        {
            **_edge_ends(layout, index),
            "points": _points(layout.route(index)),
            **_given(directed=edge.directed or None, label=edge.label, color=edge.color),
        }
        for index, edge in enumerate(graph.edges)
        if embedded.paths[index]
    ]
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
        "nodes": [
            {"id": vertex.id, "x": x, "y": y, **_given(label=vertex.label, color=vertex.color)}
            for vertex, (x, y) in zip(graph.vertices, layout.points)
        ],
        "edges": edges,
        "left_out": [_edge_ends(layout, index) for index in embedded.left_out],
        "document": to_document(graph, layout.options),
    }
    if picture:
        _add_picture(drawing, layout, labels)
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


def _add_picture(drawing: Json, layout: Layout, labels: bool) -> None:
    plane, faces = layout.solution.embedded.plane, layout.solution.faces
    paths = layout.solution.embedded.paths
    labelling = place_labels(layout, labels)
    for v, node in enumerate(drawing["nodes"]):
        node.update(degree=len(plane.rotation[v]), residual_degree=plane.residual_degree(v, faces))
    for edge in drawing["edges"]:
        edge["free"] = all(plane.is_free(dart >> 1, faces) for dart in paths[edge["index"]])
        if edge["index"] in labelling.arrows:
            edge["arrow"] = _points(labelling.arrows[edge["index"]])
    drawing.update(
        faces=_faces(layout),
        crossing_points=_points(layout.points[len(drawing["nodes"]) :]),
        labels=[_label(label) for label in labelling.labels],
        font_size=labelling.font_size,
        vertex_radius=labelling.vertex_radius,
        bounds=list(labelling.bounds),
    )


def _faces(layout: Layout) -> list[Json]:
    embedded = layout.solution.embedded
    plane, vertex_count = embedded.plane, len(embedded.graph.vertices)
    side_of: dict[int, tuple[int, str, int]] = {}
    for edge, path in enumerate(embedded.paths):
        for piece, dart in enumerate(path):
            side_of[dart], side_of[dart ^ 1] = (edge, "left", piece), (edge, "right", piece)
    pinned: dict[tuple[int, str, int], str] = {(pin.edge, pin.side, pin.piece): pin.kind for pin in layout.options.pins}
    faces: list[Json] = []
    for face, walks in enumerate(plane.walks):
        darts = [dart for walk in walks for dart in walk]
        faces.append(
            {
                "outer": face == OUTER_FACE,
                "non_orthogonal": face in layout.solution.faces,
                "rings": [_points(ring) for ring in layout.face_rings(face)],
                "sides": [list(side_of[dart]) for dart in darts],
                "vertices": list(dict.fromkeys(plane.origin[d] for d in darts if plane.origin[d] < vertex_count)),
                **_given(pin=next((pinned[side_of[dart]] for dart in darts if side_of[dart] in pinned), None)),
            }
        )
    for v in range(vertex_count):
        if not plane.rotation[v]:
            faces[plane.host_face[plane.component[v]]]["vertices"].append(v)
    return faces


def _label(label: Label) -> Json:
    left, top, right, bottom = label.box
    return {
        "text": "\n".join(label.lines),
        "x": (left + right) / 2,
        "y": (top + bottom) / 2,
        "width": right - left,
        "height": bottom - top,
        label.kind: label.index,
        "place": label.place,
        **_given(face=label.face),
    }


def _edge_ends(layout: Layout, index: int) -> Json:
    graph = layout.solution.embedded.graph
    edge = graph.edges[index]
    return {"index": index, "source": graph.vertices[edge.source].id, "target": graph.vertices[edge.target].id}


def _points(points: Iterable[tuple[float, float]]) -> list[list[float]]:
    return [[x, y] for x, y in points]


def _given(**fields: object) -> Json:
    return {name: value for name, value in fields.items() if value is not None}
