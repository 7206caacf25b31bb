"""The document: a graph with its options, as plain JSON data.

The page edits a document, the worker draws it, and a drawing carries the one that it came from. Documents arrive from
links and files, so every field is checked.
"""

from __future__ import annotations

import math
import re
from dataclasses import asdict, fields
from typing import Any, TypeVar, get_args

from nof_web.errors import InputError
from nof_web.graph.model import Arrowhead, Direction, Edge, Graph, Group, LineStyle, Position, Vertex, VertexShape
from nof_web.graph.plane import PlaneGraph
from nof_web.options import Guide, Options, Pin

FORMAT = "nof-document"
VERSION = 2  # version 1 has no looks but label and colour, no groups, no flow and no guide; it is read as it is

Json = dict[str, Any]
T = TypeVar("T")

_KIND_NAMES = {str: "text", bool: "true or false", list: "a list", dict: "an object", int: "a whole number"}

# The *looks* of a vertex, edge or group are its fields that JSON holds as they are.
_TEXTS = ("label", "head_label", "tail_label", "category")
_COLORS = ("color", "outline", "text_color")
_FLAGS = ("directed", "invisible")
_CHOICES: dict[str, tuple[str, ...]] = {
    "shape": get_args(VertexShape),
    "line": get_args(LineStyle),
    "head": get_args(Arrowhead),
    "tail": get_args(Arrowhead),
    "flow": get_args(Direction),
}
_LOOKS = {
    kind: [(f.name, f.default) for f in fields(kind) if f.name in (*_TEXTS, *_COLORS, *_FLAGS, *_CHOICES)]
    for kind in (Vertex, Edge, Group)
}


def looks_of(item: Vertex | Edge | Group) -> Json:
    """The texts, colours and styles that differ from the defaults."""
    return {name: value for name, default in _LOOKS[type(item)] if (value := getattr(item, name)) != default}


def to_document(graph: Graph, options: Options) -> Json:
    """The document of a graph. Only what differs from the defaults is written."""
    ids = [vertex.id for vertex in graph.vertices]
    group_ids = dict(enumerate(group.id for group in graph.groups))
    nodes = [
        _given(id=v.id, **dict(zip("xy", v.position or ())), **looks_of(v), rows=[list(row) for row in v.rows] or None)
        for v in graph.vertices
    ]
    edges = [
        _given(
            source=ids[e.source],
            target=ids[e.target],
            **looks_of(e),
            bends=[list(bend) for bend in e.bends] or None,
            source_group=None if e.source_group is None else group_ids[e.source_group],
            target_group=None if e.target_group is None else group_ids[e.target_group],
        )
        for e in graph.edges
    ]
    groups = [
        _given(
            id=g.id,
            parent=None if g.parent is None else group_ids[g.parent],
            members=[ids[v] for v in g.members],
            **looks_of(g),
        )
        for g in graph.groups
    ]
    chosen = {f.name: getattr(options, f.name) for f in fields(Options) if getattr(options, f.name) != f.default}
    if options.pins:
        chosen["pins"] = [asdict(pin) for pin in options.pins]
    if options.constrained is not None:
        chosen["constrained"] = list(options.constrained)
    if options.like is not None:
        chosen["like"] = _guide_record(options.like)
    return _given(
        format=FORMAT,
        version=VERSION,
        name=graph.name or None,
        nodes=nodes,
        edges=edges,
        groups=groups or None,
        flow=graph.flow,
        same_rank=[[ids[v] for v in rank] for rank in graph.same_rank] or None,
        category_name=graph.category_name or None,
        rotation=graph.rotation,
        options=chosen,
    )


def from_document(document: object) -> tuple[Graph, Options]:
    """The inverse of `to_document`."""
    record = _expect(document, dict, "a document")
    version = _field(record, "version", int) or VERSION
    if version > VERSION:
        raise InputError(f"this document has version {version}, from a newer nof; this one reads up to {VERSION}")
    vertices = [_vertex(node) for node in _field(record, "nodes", list) or ()]
    index: dict[str, int] = {}
    for i, vertex in enumerate(vertices):
        if index.setdefault(str(vertex.id), i) != i:
            raise InputError(f"two vertices have the id {vertex.id!r}")
    groups = _groups(_field(record, "groups", list) or [], index)
    group_index = {group.id: i for i, group in enumerate(groups)}
    edges = [_edge(edge, index, group_index) for edge in _field(record, "edges", list) or ()]
    graph = Graph(vertices, edges, groups=groups, category_name=_field(record, "category_name", str) or "")
    _check_group_ends(graph)
    if record.get("flow") is not None:
        _check_choice("flow", record["flow"])
        graph.flow = record["flow"]
    graph.same_rank = [
        tuple(_index_of(name, index, "a rank has the member") for name in _expect(rank, list, "a rank"))
        for rank in _field(record, "same_rank", list) or ()
    ]
    graph.name = _field(record, "name", str) or ""
    if (rotation := _field(record, "rotation", list)) is not None:
        graph.rotation = _rotation(rotation, graph)
    return graph, _options(_field(record, "options", dict) or {})


def _given(**values: object) -> Json:
    return {name: value for name, value in values.items() if value is not None}


def _expect(value: object, kind: type[T], what: str) -> T:
    if type(value) is not kind:
        raise InputError(f"{what} must be {_KIND_NAMES[kind]}, not {value!r:.40}")
    return value


def _field(record: Json, name: str, kind: type[T]) -> T | None:
    return None if record.get(name) is None else _expect(record[name], kind, f'"{name}"')


def _position(pair: Any) -> Position:
    if not isinstance(pair, list) or len(pair) != 2 or not all(map(_is_coordinate, pair)):
        raise InputError(f"a position must be two finite numbers, not {pair!r:.40}")
    return pair[0], pair[1]


def _is_coordinate(value: Any) -> bool:
    return (type(value) is float and math.isfinite(value)) or (type(value) is int and value.bit_length() < 1000)


def _looks(record: Json, kind: type[Vertex | Edge | Group]) -> Json:
    """The inverse of `looks_of`."""
    looks = {}
    for name, _ in _LOOKS[kind]:
        value = _field(record, name, bool if name in _FLAGS else str)
        if value is None:
            continue
        if name in _COLORS and not re.fullmatch("#[0-9a-fA-F]{6}", str(value)):
            raise InputError(f'a colour must look like "#rrggbb", not {value!r:.40}')
        if name in _CHOICES:
            _check_choice(name, value)
        looks[name] = value
    return looks


def _check_choice(name: str, value: object) -> None:
    if value not in _CHOICES[name]:
        raise InputError(f'"{name}" must be one of {", ".join(_CHOICES[name])}, not {value!r:.40}')


def _index_of(name: object, index: dict[str, int], role: str, kind: str = "vertex") -> int:
    if type(name) not in (str, int) or str(name) not in index:
        raise InputError(f"{role} {name!r:.40}, which is no {kind}")
    return index[str(name)]


def _vertex(node: object) -> Vertex:
    record = _expect(node, dict, "a node")
    if type(record.get("id")) not in (str, int):
        raise InputError(f'a node needs text or a whole number as its "id", not {record.get("id")!r:.40}')
    pair = [record.get("x"), record.get("y")]
    position = None if pair == [None, None] else _position(pair)
    rows = tuple(
        tuple(_expect(cell, str, "a cell") for cell in _expect(row, list, "a row"))
        for row in _field(record, "rows", list) or ()
    )
    return Vertex(record["id"], position=position, rows=rows, **_looks(record, Vertex))


def _edge(edge: object, index: dict[str, int], group_index: dict[str, int]) -> Edge:
    record = _expect(edge, dict, "an edge")
    source, target = (_index_of(record.get(end), index, f"an edge has the {end}") for end in ("source", "target"))
    groups: Json = {
        end: _index_of(record[end], group_index, f"an edge has the {end}", "group")
        for end in ("source_group", "target_group")
        if record.get(end) is not None
    }
    bends = tuple(map(_position, _field(record, "bends", list) or ()))
    return Edge(source, target, bends=bends, **groups, **_looks(record, Edge))


def _groups(records: list[Any], index: dict[str, int]) -> list[Group]:
    groups: list[Group] = []
    earlier: dict[str, int] = {}
    grouped: set[int] = set()
    for record in (_expect(group, dict, "a group") for group in records):
        name = _expect(record.get("id"), str, 'the "id" of a group')
        if name in earlier:
            raise InputError(f"two groups have the id {name!r:.40}")
        parent = record.get("parent")
        if parent is not None:
            parent = _index_of(parent, earlier, f"the group {name!r:.40} has the parent", "earlier group")
        members = []
        for member in _field(record, "members", list) or ():
            members.append(_index_of(member, index, f"the group {name!r:.40} has the member"))
            if members[-1] in grouped:
                raise InputError(f"the vertex {member!r:.40} is in two groups")
            grouped.add(members[-1])
        earlier[name] = len(groups)
        groups.append(Group(name, parent=parent, members=tuple(members), **_looks(record, Group)))
    return groups


def _check_group_ends(graph: Graph) -> None:
    ends = [(g, v) for e in graph.edges for g, v in ((e.source_group, e.source), (e.target_group, e.target))]
    if wanted := [(group, v) for group, v in ends if group is not None]:
        members = [set(inside) for inside in graph.all_members()]
        for group, v in wanted:
            if v not in members[group]:
                names = f"{graph.groups[group].id!r:.40} by the vertex {graph.vertices[v].id!r:.40}"
                raise InputError(f"an edge ends at the group {names}, which is not in it")


def _guide_record(guide: Guide) -> Json:
    return _given(
        nodes=[[name, *position] for name, position in guide.positions],
        edges=[[source, target, *map(list, bends)] for source, target, bends in guide.routes],
        held=list(guide.held) or None,
    )


def _guide(record: Json) -> Guide:
    nodes, edges = (
        [_expect(row, list, f'a row of the guide\'s "{name}"') for row in _field(record, name, list) or ()]
        for name in ("nodes", "edges")
    )
    if any(len(row) < 2 for row in (*nodes, *edges)):
        raise InputError("a row of the guide is too short")
    return Guide(
        tuple((str(name), _position(pair)) for name, *pair in nodes),
        tuple((str(source), str(target), tuple(map(_position, bends))) for source, target, *bends in edges),
        tuple(map(str, _field(record, "held", list) or ())),
    )


def _rotation(rows: list[Any], graph: Graph) -> list[list[int]]:
    rotation = [[_expect(d, int, "a dart") for d in _expect(row, list, "a row of the rotation")] for row in rows]
    darts: list[list[int]] = [[] for _ in graph.vertices]
    for e, (u, v) in enumerate(graph.ends):
        darts[u].append(2 * e)
        darts[v].append(2 * e + 1)
    if [sorted(row) for row in rotation] != darts:
        raise InputError("the rotation does not list each vertex's edges")
    try:
        PlaneGraph(rotation)
    except ValueError as error:
        raise InputError(str(error)) from None
    return rotation


def _options(record: Json) -> Options:
    chosen = _given(**record)
    if unknown := sorted(chosen.keys() - {f.name for f in fields(Options)}):
        raise InputError(f"there is no option {unknown[0]!r:.40}; the document may be from a newer nof")
    pins = (_expect(pin, dict, "a pin") for pin in _field(record, "pins", list) or ())
    chosen["pins"] = tuple(
        Pin(p.get("edge", ""), p.get("side", ""), p.get("kind", ""), p.get("piece", 0)) for p in pins
    )
    if (constrained := _field(record, "constrained", list)) is not None:
        chosen["constrained"] = tuple(map(str, constrained))
    if (like := _field(record, "like", dict)) is not None:
        chosen["like"] = _guide(like)
    _field(record, "planar_subgraph", bool)
    _field(record, "certify", bool)
    return Options(**chosen)
