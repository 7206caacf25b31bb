"""Judges a drawing by its geometry alone, in exact arithmetic, trusting nothing that the solver or the layout said."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from nof_web.errors import InputError
from nof_web.graph.arrangement import Arrangement, DegenerateError, arrange
from nof_web.graph.plane import PORTS
from nof_web.layout.boxes import Box
from nof_web.layout.geometry import Point
from nof_web.proof import checker
from nof_web.proof.boxes import box_faults

LARGEST = 2**53  # of a coordinate or a length; JSON is not exact beyond it


@dataclass(frozen=True)
class Verdict:
    """What `examine` found."""

    faults: list[str]  # a sentence each
    checked_bound: int = 0  # what the drawing's certificate proves; 0 without one
    scope: str | None = None  # where that holds: in "every embedding", "this embedding" or "this planarization"


@dataclass(frozen=True)
class _Figure:
    """What a drawing shows, and what it claims. Coordinates are as given, so they may be no integers."""

    places: dict[str, Point]
    edges: list[tuple[str, str, list[Point]]]
    claims: dict[str, int]
    sizes: dict[str, tuple[float, float]]  # of the boxes of vertices
    frames: dict[str, Box]

    def edge_name(self, edge: int) -> str:
        return "-".join(self.edges[edge][:2])


def verify(drawing: Any) -> list[str]:
    """What is wrong with a `Drawing`, or with drawing JSON as Python data: a sentence per fault, none if it is right.

    It recounts the crossings and the faces with a slanted side, looks for boxes and frames that are in each other's
    way, and checks the certificate of the lower bound if there is one.

    >>> nodes = [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 1, "y": 1}]
    >>> edges = [{"source": "a", "target": "b", "points": [[0, 0], [1, 1]]}]
    >>> verify({"nodes": nodes, "edges": edges, "non_orthogonal_faces": 0, "lower_bound": 0, "crossings": 0})
    ['non_orthogonal_faces is given as 0, but the geometry has 1']
    """
    return examine(drawing).faults


def examine(drawing: Any) -> Verdict:
    """As `verify`, and with the lower bound that the drawing's certificate proves.

    >>> from nof_web import draw
    >>> examine(draw([("hub", leaf) for leaf in "abcde"], certify=True))
    Verdict(faults=[], checked_bound=1, scope='every embedding')
    """
    data = drawing.to_json() if hasattr(drawing, "to_json") else drawing
    figure = _figure(data)
    if faults := list(_malformed(figure)):
        return Verdict(faults)
    try:
        found = arrange(list(figure.places.values()), [line for _, _, line in figure.edges])
    except DegenerateError as error:
        return Verdict([error.describe(figure.edge_name, list(figure.places).__getitem__)])
    faults = [*_miscounted(figure, found), *_in_the_way(figure)]
    if data.get("certificate") is None:
        return Verdict(faults)
    try:
        return Verdict(faults, *checker.check(data))
    except checker.RefusedError as error:
        return Verdict([*faults, f"the certificate is refused: {error}"])


def _figure(data: Any) -> _Figure:
    try:
        figure = _Figure(
            {str(node["id"]): (node["x"], node["y"]) for node in data["nodes"]},
            [(str(e["source"]), str(e["target"]), [(x, y) for x, y in e["points"]]) for e in data["edges"]],
            {name: data[name] for name in ("non_orthogonal_faces", "lower_bound", "crossings")},
            {str(node["id"]): (node.get("width") or 0, node.get("height") or 0) for node in data["nodes"]},
            {str(group["id"]): tuple(group["box"]) for group in data.get("groups") or () if "box" in group},
        )
    except KeyError as missing:
        raise InputError(f"this is no drawing JSON: the field {missing} is missing") from None
    except (TypeError, ValueError, AttributeError):
        raise InputError("this is no drawing JSON: it needs a list of nodes, and of edges with points") from None
    if len(figure.places) < len(data["nodes"]):
        raise InputError("two vertices have the same id")
    return figure


def _malformed(figure: _Figure) -> Iterator[str]:
    for name, claim in figure.claims.items():
        if type(claim) is not int:
            yield f"{name} is not an integer"
    for name, place in figure.places.items():
        if any(type(c) is not int for c in place):
            yield f"vertex {name} has a coordinate that is not an integer"
        if not all(_is_number(length) and length >= 0 for length in figure.sizes[name]):
            yield f"vertex {name} has a width or height that is no length"
    for name, frame in figure.frames.items():
        if len(frame) != 4 or not all(map(_is_number, frame)) or frame[0] > frame[2] or frame[1] > frame[3]:
            yield f"the box of group {name} is not [left, top, right, bottom]"
    for e, (source, target, line) in enumerate(figure.edges):
        if any(type(c) is not int for point in line for c in point):
            yield f"edge {figure.edge_name(e)} has a coordinate that is not an integer"
        elif len(line) < 2 or (line[0], line[-1]) != (figure.places.get(source), figure.places.get(target)):
            yield f"edge {figure.edge_name(e)} does not run from its source to its target"
        elif any(a == b for a, b in pairwise(line)):
            yield f"edge {figure.edge_name(e)} repeats a point"


def _is_number(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) < LARGEST


def _in_the_way(figure: _Figure) -> Iterator[str]:
    if not figure.frames and not any(map(any, figure.sizes.values())):
        return
    if not all(
        _is_number(c) for line in (figure.places.values(), *[e[2] for e in figure.edges]) for p in line for c in p
    ):
        yield "a coordinate is too large to be compared with a box"
        return
    boxes = {
        name: (x - width / 2, y - height / 2, x + width / 2, y + height / 2)
        for (name, (x, y)), (width, height) in zip(figure.places.items(), figure.sizes.values())
    }
    yield from box_faults(boxes, figure.edges, figure.frames)


def _miscounted(figure: _Figure, found: Arrangement) -> Iterator[str]:
    for v in found.crossings:
        if len(found.rotation[v]) > PORTS:
            names = dict.fromkeys(figure.edge_name(found.line[dart >> 1]) for dart in found.rotation[v])
            yield f"edges {', '.join(names)} cross in one point"
    plane, slanted = found.plane(), set[int]()
    for piece in range(plane.edge_count):
        a, b = (found.points[v] for v in plane.ends(piece))
        if a[0] != b[0] and a[1] != b[1]:
            slanted.update(plane.face[2 * piece : 2 * piece + 2])
    for name, count in (("crossings", len(found.crossings)), ("non_orthogonal_faces", len(slanted))):
        if figure.claims[name] != count:
            yield f"{name} is given as {figure.claims[name]}, but the geometry has {count}"
    if figure.claims["lower_bound"] > len(slanted):
        yield f"lower_bound is given as {figure.claims['lower_bound']}, but this drawing does with {len(slanted)}"
