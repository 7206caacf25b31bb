"""An SVG picture that nof wrote, which holds its drawing JSON in <metadata id="nof-drawing">."""

from __future__ import annotations

from collections.abc import Iterator

from nof_web.errors import InputError
from nof_web.formats.read.hints import Hints
from nof_web.formats.read.json import graphs as json_graph
from nof_web.formats.read.source import Source
from nof_web.formats.read.xml.tree import parse_xml
from nof_web.graph.model import Graph
from nof_web.options import Options


def read(source: Source) -> Iterator[Graph]:
    return json_graph.read(drawing_in(source))


def restore(source: Source) -> Iterator[tuple[Graph, Options | None]]:
    return json_graph.restore(drawing_in(source))


def drawing_in(source: Source) -> Source:
    for metadata in parse_xml(source.text, "svg").below("metadata"):
        if metadata.get("id") == "nof-drawing" and metadata.text.strip():
            same_lines = "\n" * (metadata.line - 1) + metadata.text
            return Source(same_lines.encode(), source.name, Hints(encoding="utf-8"))
    raise InputError("this SVG picture holds no graph; only one that nof wrote can be opened again")
