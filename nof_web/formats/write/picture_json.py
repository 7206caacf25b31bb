"""The picture form of drawing JSON, from which the page paints.

`scene` holds the very items that the exports are made of, in pixels, each of which is `pixel` long in the drawing's
coordinates. They are sorted by what they belong to, so that the page can move a vertex and skip what is out of view.
The faces are not among them: the page paints those from `faces`, if its style marks them.

An item is a list that starts with its kind and its index in `paints`:

    ["path", paint, contour, ...]    a contour is [closed, [x, y], step, ...], and a step has 2 or 6 numbers
    ["disc", paint, x, y, radius]
    ["text", paint, x, y, width, line, flush_left]    the width of its paint is the size of its font
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from nof_web.formats.document import Json
from nof_web.formats.write.picture import Picture
from nof_web.formats.write.scene import Disc, Item, Paint, Text
from nof_web.graph.model import Position
from nof_web.graph.plane import OUTER_FACE
from nof_web.layout.geometry import Layout
from nof_web.measure.sizes import DOT_DIAMETER, FONT_SIZE
from nof_web.measure.sizes import Text as Block
from nof_web.measure.text import text_width
from nof_web.notes import kind_of


def add_picture(drawing: Json, layout: Layout, labels: bool) -> None:
    embedded, faces = layout.solution.embedded, layout.solution.faces
    picture = Picture(layout, "colour", labels)
    plane, pixel = embedded.plane, picture.pixel
    for v, node in enumerate(drawing["nodes"]):
        node.update(degree=len(plane.rotation[v]), residual_degree=plane.residual_degree(v, faces))
    for edge in drawing["edges"]:
        edge["free"] = all(plane.is_free(dart >> 1, faces) for dart in embedded.paths[edge["index"]])
        if arrow := picture.edges.arrow(edge["index"], at_target=True):
            edge["arrow"] = [[round(x * pixel, 2), round(y * pixel, 2)] for x, y in arrow.triangle()]
    diameters = (min(size.width, size.height) for size in picture.sizes.vertices)
    drawing.update(
        note_kinds=[kind_of(note) for note in drawing["notes"]],
        faces=_faces(layout),
        crossing_points=_points(map(layout.place, range(len(drawing["nodes"]), len(layout.points)))),
        labels=_labels(picture),
        font_size=FONT_SIZE * pixel,
        vertex_radius=min(diameters, default=DOT_DIAMETER) * pixel / 2,
        bounds=[side * pixel for side in picture.bounds],
        scene=_scene(picture),
    )


def _scene(picture: Picture) -> Json:
    graph, paints = picture.graph, dict[Paint, int]()

    def encoded(items: Iterable[Item]) -> list[list[Any]]:
        return [_item(item, paints) for item in items]

    stamps: dict[int, tuple[int, list[Item]]] = {}  # by the identity of the list, which equal vertices share
    vertices: list[list[Any]] = []
    for v in range(len(graph.vertices)):
        stamp = picture.stamp(v)
        vertices.append([stamps.setdefault(id(stamp), (len(stamps), stamp))[0], *encoded(picture.vertex_texts(v))])
    usual = (picture.style.fill, picture.style.ink, None)
    scene: Json = {
        "pixel": picture.pixel,
        "rim": picture.rim,
        "frames": [
            {"id": graph.groups[group].id, "box": box, "fill": fill, "outline": outline}
            for (group, box), fill, outline in zip(picture.boxes.items(), *map(encoded, picture.frames()))
        ],
        "edges": [encoded(picture.edges.items(index)) for index in range(len(graph.edges))],
        "plates": encoded(picture.plates()),
        "stamps": [encoded(stamp) for _, stamp in stamps.values()],
        "vertices": vertices,  # each the index of its stamp, and then its text, both around its own centre
        "own_colors": sorted({row[0] for v, row in enumerate(vertices) if picture.look(v).fill not in usual}),
        "labels": encoded(picture.labels()),
        "legend": encoded(picture.legend),
    }
    scene["paints"] = [
        {"fill": p.fill, "stroke": p.stroke, "width": p.width, "dash": list(p.dash), "opacity": p.opacity}
        for p in paints
    ]
    return scene


def _item(item: Item, paints: dict[Paint, int]) -> list[Any]:
    paint = paints.setdefault(_ink(item.color, item.size) if isinstance(item, Text) else item.paint, len(paints))
    if isinstance(item, Text):
        width = round(text_width(item.text) * item.size, 1)
        return ["text", paint, *_flat([item.centre]), width, item.text, item.flush_left]
    if isinstance(item, Disc):
        return ["disc", paint, *_flat([item.centre]), item.radius]
    return ["path", paint, *([c.closed, _flat([c.start]), *map(_flat, c.steps)] for c in item.contours)]


@lru_cache(maxsize=256)
def _ink(color: str, size: float) -> Paint:
    return Paint(fill=color, width=size)


def _flat(points: Iterable[Position]) -> list[float]:
    return [round(10 * value) / 10 for point in points for value in point]


def _labels(picture: Picture) -> list[Json]:
    """Each text with its box, in the drawing's coordinates."""
    pixel, labels = picture.pixel, []

    def add(text: Block, x: float, y: float, **more: object) -> None:
        size = {"width": text.width * pixel, "height": text.height * pixel}
        labels.append({"text": "\n".join(text.lines), "x": x, "y": y, **size, **more})

    for v, (size, (x, y)) in enumerate(zip(picture.sizes.vertices, picture.layout.points)):
        for cell in () if picture.graph.vertices[v].invisible else size.cells:
            left, top, right, bottom = cell.box
            add(cell.text, x + pixel * (left + right) / 2, y + pixel * (top + bottom) / 2, node=v, place="inside")
    for (kind, index), centre in picture.centres.items():
        owner: Json = {"edge": index, "end": kind} if kind in ("head", "tail") else {kind: index}
        add(picture.sizes.labels[kind, index], centre[0] * pixel, centre[1] * pixel, **owner, place="beside")
    return labels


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
            }
        )
        if pin := next((pinned[side_of[dart]] for dart in darts if side_of[dart] in pinned), None):
            faces[-1]["pin"] = pin
    for v in range(vertex_count):
        if not plane.rotation[v]:
            faces[plane.host_face[plane.component[v]]]["vertices"].append(v)
    return faces


def _points(points: Iterable[Position]) -> list[list[float]]:
    return [[x, y] for x, y in points]
