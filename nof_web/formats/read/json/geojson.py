"""GeoJSON as a network: points are vertices and lines are edges, with north at the top.

A line whose properties name two points joins those. Any other line is cut wherever it meets a point or shares a
coordinate with a line. Lines that merely cross are not joined.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import groupby, pairwise
from math import dist
from typing import Any

from nof_web.errors import InputError
from nof_web.formats.read.common.attributes import first, label_of
from nof_web.formats.read.common.values import point
from nof_web.formats.read.json.node_link import (
    END_NAMES,
    FaultyObjectError,
    NodeLink,
    Record,
    flat,
    object_in,
    objects_in,
)
from nof_web.formats.read.limits import check_vertices
from nof_web.formats.read.wording import counted
from nof_web.graph.model import Position

_END_NAMES = (*END_NAMES, ("fromid", "toid"), ("fromnode", "tonode"), ("origin", "destination"))
_IDS = ("id", "nodeid", "osmid", "stationid", "stopid", "name")
_DIGITS = 7  # of a degree: coordinates that agree in these, about a centimetre, are one place

_Line = tuple[Record, list[Position]]  # the properties and the course


def from_geojson(collection: Record) -> NodeLink:
    points: list[tuple[Record, Position]] = []
    lines: list[_Line] = []
    others = 0
    for feature in objects_in(collection.get("features", [collection])):
        properties = ({"id": feature["id"]} if "id" in feature else {}) | flat(object_in(feature.get("properties")))
        geometry = object_in(feature.get("geometry"))
        kind, coordinates = geometry.get("type"), geometry.get("coordinates")
        if kind == "Point":
            points.append((properties, _course([coordinates], feature)[0]))
        elif kind in ("LineString", "MultiLineString"):
            parts = coordinates if kind == "MultiLineString" and isinstance(coordinates, list) else [coordinates]
            courses = [_course(part, feature) for part in parts]
            named = _named_ends(properties) is not None
            lines += [(properties, course) for course in ([[p for c in courses for p in c]] if named else courses)]
        elif not geometry and _named_ends(properties):
            lines.append((properties, []))
        else:
            others += 1
    if not lines:
        raise InputError("this GeoJSON is no network: it has no lines to be the edges")
    graph = _Network(points, lines).graph
    graph.name = label_of(collection, ("name",)) or ""
    graph.notes += [f"Dropped {counted(others, 'feature')} that are neither points nor lines."] * bool(others)
    return graph


def _course(coordinates: Any, feature: Record) -> list[Position]:
    pairs = coordinates if isinstance(coordinates, list) else [None]
    places = [point(*pair[:2], y_up=True) if isinstance(pair, list) and len(pair) > 1 else None for pair in pairs]
    if None in places:
        raise FaultyObjectError(feature, "the coordinates of this feature are not pairs of numbers")
    return [place for place, _ in groupby((round(x, _DIGITS), round(y, _DIGITS)) for x, y in filter(None, places))]


def _named_ends(properties: Record) -> tuple[str, str] | None:
    """The names of the two properties that say where a line starts and ends."""
    return next((names for names in _END_NAMES if None not in map(properties.get, names)), None)


class _Network:
    def __init__(self, points: list[tuple[Record, Position]], lines: list[_Line]) -> None:
        self.graph = NodeLink([], [])
        self.places: dict[str, Position] = {}  # by the id of a vertex
        self.at: dict[Position, str] = {}
        self._add_points(points, lines)
        unnamed = [line for line in lines if not self._add_named(*line)]
        visits = Counter(place for _, course in unnamed for place in course)
        for properties, course in unnamed:
            for piece in self._pieces(course, visits):
                ends = {"source": self._vertex_at(piece[0]), "target": self._vertex_at(piece[-1])}
                self.graph.edges.append(_edge(properties, piece) | ends)
        if points and (made := len(self.places) - len(points)):
            self.graph.notes.append(
                f"Made a vertex at {counted(made, 'place')} where lines end or meet, off any point."
            )

    def _add_points(self, points: list[tuple[Record, Position]], lines: list[_Line]) -> None:
        """Their ids are from the property that the lines refer to, or else the first that tells them all apart."""
        wanted = {str(line[name]) for line, _ in lines for name in _named_ends(line) or ()}
        names = [*_IDS, *(list(points[0][0])[:50] if points and wanted else ())]
        columns = ([str(properties[name]) for properties, _ in points if name in properties] for name in names)
        unique = [ids for ids in columns if len(set(ids)) == len(points)]
        ids = max(unique, key=lambda ids: len(wanted.intersection(ids)), default=None)
        for id, (properties, place) in zip(ids or map(str, range(1, len(points) + 1)), points):
            titles = (name for name in properties if name.endswith(("label", "name")) and properties[name])
            title = "" if label_of(properties) else next(titles, "")
            record = {("label" if name == title else name): value for name, value in properties.items()}
            self._add_vertex(id, place, record)

    def _add_vertex(self, id: str, place: Position, record: Record) -> None:
        self.graph.nodes.append(record | {"id": id, "x": place[0], "y": place[1]})
        self.places[id] = place
        self.at.setdefault(place, id)
        check_vertices(len(self.places))

    def _add_named(self, properties: Record, course: list[Position]) -> bool:
        """Add a line that names its ends, unless those are names of no points and the line has points of its own."""
        if not (names := _named_ends(properties)):
            return False
        ends = [str(properties[name]) for name in names]
        for id, place in zip(ends, course[:1] + course[-1:]):
            if id not in self.places and place in self.at:
                return False
        for id, place in zip(ends, course[:1] + course[-1:]):
            if id not in self.places:
                self._add_vertex(id, place, {})
        if course and dist(course[0], self.places[ends[1]]) < dist(course[0], self.places[ends[0]]):
            course = course[::-1]
        rest = {name: value for name, value in properties.items() if name not in names}
        self.graph.edges.append(_edge(rest, course) | {"source": ends[0], "target": ends[1]})
        return True

    def _pieces(self, course: list[Position], visits: Counter[Position]) -> Iterator[list[Position]]:
        last = len(course) - 1
        cuts = [i for i, place in enumerate(course) if i in (0, last) or place in self.at or visits[place] > 1]
        return (course[start : stop + 1] for start, stop in pairwise(cuts))

    def _vertex_at(self, place: Position) -> str:
        if place not in self.at:
            id = f"{place[0]} {0.0 - place[1]}"
            self._add_vertex(id + "'" * (id in self.places), place, {"label": ""})
        return self.at[place]


def _edge(properties: Record, course: list[Position]) -> Record:
    color = first(properties, ("stroke", "color", "colour", "routecolor"))
    return properties | {"bends": [list(place) for place in course[1:-1]]} | ({"linecolor": color} if color else {})
