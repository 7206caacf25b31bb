"""Turn a networkx graph into ours. Only its interface is used, so networkx itself is not imported."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from typing import Any

from nof_web.errors import InputError
from nof_web.formats.read.common.attributes import EDGE_LABELS, FILLS, STROKES, VERTEX_NAMES, color_of, first, plain
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.listed_groups import add_groups, group_records
from nof_web.formats.read.common.looks import FLOWS, edge_looks, vertex_looks
from nof_web.graph.model import Graph, Position

_ANY_VALUE = ("label", "color")  # the attributes that count whatever their type


def from_networkx(source: Any, pos: Mapping[Any, Iterable[float]] | None = None) -> Graph:
    """Copy the nodes and edges, with the labels, looks and category among their attributes, named as in a file.

    Positions come from `pos`, else from the node attribute `pos`, where y grows upward as in matplotlib, else from the
    attributes `x` and `y`, where it grows downward as in node-link JSON. A `PlanarEmbedding` keeps its rotation.
    The graph's attribute `groups` is a list of groups or a map from their names to them, and `flow` is its direction.
    """
    builder = Builder(str(source.graph.get("name", "")), limited=False)
    index: dict[Hashable, int] = {}
    for node, data in source.nodes(data=True):
        attributes, position = _plain_names(data), _position(node, data, pos)
        label, color = _label(attributes, ("label",)), _color(attributes, FILLS, builder)
        v = index[node] = builder.add_vertex(_new_id(node, builder), 0, label, None, color, **vertex_looks(attributes))
        builder.graph.vertices[v] = replace(builder.graph.vertices[v], key=node, position=position, label=label)
        builder.offer_categories(v, attributes, VERTEX_NAMES)
    add_groups(
        builder, group_records(source.graph.get("groups")), lambda node, _: index[node] if node in source else None
    )
    if hasattr(source, "neighbors_cw_order"):
        _copy_embedding(source, index, builder)
    else:
        for u, v, data in source.edges(data=True):
            _add_edge(builder, index[u], index[v], source.is_directed(), data)
    builder.graph.flow = FLOWS.get(str(first(source.graph, ("flow", "rankdir"))).lower())
    return builder.finish()


def _plain_names(data: Mapping[Any, Any]) -> dict[str, Any]:
    """The attributes that are texts or numbers. An array or another object means nothing to a drawing."""
    simple = {name: value for name, value in data.items() if isinstance(value, str | int | float) or name in _ANY_VALUE}
    return {plain(str(name)): value for name, value in simple.items()}


def _new_id(node: Hashable, builder: Builder) -> str | int:
    """The node itself where JSON can hold it. Nodes that print alike, such as 1 and "1", are told apart by primes."""
    name = node if type(node) is int else str(node)
    while str(name) in builder.index:
        name = f"{name}'"
    return name


def _label(attributes: Mapping[str, Any], names: tuple[str, ...]) -> str | None:
    return None if (label := first(attributes, names)) is None else str(label)


def _color(attributes: Mapping[str, Any], names: tuple[str, ...], builder: Builder) -> str | None:
    if not isinstance(attributes.get("color"), str | int | None):
        builder.note('colours that are neither names nor look like "#rrggbb" are left out')
    return color_of(attributes, names)


def _add_edge(builder: Builder, u: int, v: int, directed: bool, data: Mapping[Any, Any]) -> None:
    attributes = _plain_names(data)
    label, color = _label(attributes, EDGE_LABELS), _color(attributes, STROKES, builder)
    builder.add_edge(u, v, directed, label, color, **edge_looks(attributes))


def _position(node: Hashable, data: Mapping[str, Any], pos: Mapping[Any, Iterable[float]] | None) -> Position | None:
    if pos is not None and node not in pos:
        raise InputError(f"pos has no position for the node {node!r}")
    given, up = (data.get("pos") if pos is None else pos[node]), True
    if given is None and "x" in data and "y" in data:
        given, up = (data["x"], data["y"]), False
    if given is None:
        return None
    try:
        x, y = map(float, given.strip('"!').split(",") if isinstance(given, str) else given)
    except (TypeError, ValueError, OverflowError):
        x = y = math.nan
    if not (math.isfinite(x) and math.isfinite(y)):
        raise InputError(f"the position of the node {node!r} must be two finite numbers, not {given!r:.40}")
    return x, 0.0 - y if up else y


def _copy_embedding(source: Any, index: dict[Hashable, int], builder: Builder) -> None:
    graph = builder.graph
    dart: dict[tuple[Hashable, Hashable], int] = {}
    for u, v, data in source.edges(data=True):
        if (u, v) not in dart:
            dart[u, v], dart[v, u] = 2 * len(graph.edges), 2 * len(graph.edges) + 1
            _add_edge(builder, index[u], index[v], False, data)
    graph.rotation = [[dart[u, v] for v in source.neighbors_cw_order(u)] for u in source]
