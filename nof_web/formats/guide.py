"""An earlier drawing as a `Guide`: from drawing JSON, an exported SVG, or any other file with positions."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from itertools import islice
from math import isfinite
from pathlib import Path
from typing import Any

from nof_web.errors import InputError
from nof_web.formats.read.registry import read_graphs
from nof_web.graph.model import Position
from nof_web.options import Guide


def read_guide(source: Mapping[str, Any] | str | os.PathLike[str]) -> Guide:
    """The guide in a file, or in JSON data. An error says that it is about the earlier drawing."""
    if isinstance(source, Mapping):
        try:
            data, file, what = json.dumps(dict(source)).encode(), "drawing.json", "the drawing to stay close to"
        except (TypeError, ValueError) as error:
            raise InputError(f"the drawing to stay close to is no JSON data: {error}") from None
    else:
        data, file, what = Path(source).read_bytes(), os.path.basename(source), os.fspath(source)
    try:
        return _guide_in(data, file)
    except InputError as error:
        raise InputError(f"cannot draw like {what}: {error}") from None


def _guide_in(data: bytes, file: str) -> Guide:
    graph, *others = islice(read_graphs(data, file), 2)
    if others:
        raise InputError("it holds several graphs")
    names = [str(vertex.id) for vertex in graph.vertices]
    positions = tuple(
        (name, v.position) for name, v in zip(names, graph.vertices) if v.position and _is_finite(v.position)
    )
    if names and not positions:
        raise InputError("it has no positions; give a drawing as JSON or SVG")
    routes = ((names[e.source], names[e.target], tuple(filter(_is_finite, e.bends))) for e in graph.edges)
    return Guide(positions, tuple(routes))


def _is_finite(position: Position) -> bool:
    return isfinite(position[0]) and isfinite(position[1])
