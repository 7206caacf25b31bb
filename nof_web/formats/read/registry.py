"""The entry to reading: finds a file's format, and imports only that format's module.

Graphs come one at a time, and so do errors: a bad line in a file of many graphs is met after the graphs before it.
"""

from __future__ import annotations

import io
from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module
from types import ModuleType
from typing import IO

from nof_web.errors import InputError
from nof_web.formats.read.catalog import (
    READERS,
    binary_format,
    format_named,
    is_binary_code,
    is_generator_text,
    text_format,
)
from nof_web.formats.read.decode.streams import opened, read_whole
from nof_web.formats.read.hints import AmbiguousError, Hints
from nof_web.formats.read.limits import check_bytes
from nof_web.formats.read.source import Source
from nof_web.graph.collector import collector_paused
from nof_web.graph.model import Graph
from nof_web.options import Options

__all__ = ["READERS", "AmbiguousError", "Hints", "read_documents", "read_graphs", "read_stream"]

NO_HINTS = Hints()


def read_graphs(data: bytes, name: str = "", hints: Hints = NO_HINTS) -> Iterator[Graph]:
    """The graphs in a file. `name` serves only to tell the format.

    >>> [(len(graph.vertices), graph.ends) for graph in read_graphs(b"graph { a -- b -- c }")]
    [(3, [(0, 1), (1, 2)])]
    """
    check_bytes(len(data))
    yield from read_stream(io.BytesIO(data), name, hints)


def read_stream(file: IO[bytes], name: str = "", hints: Hints = NO_HINTS) -> Iterator[Graph]:
    """As `read_graphs`. The output of geng or plantri may be of any length, and only one graph of it is held."""
    return (graph for graph, _ in _read(file, name, hints, restore=False))


def read_documents(data: bytes, name: str = "", hints: Hints = NO_HINTS) -> Iterator[tuple[Graph, Options | None]]:
    """As `read_graphs`, but a file that nof wrote gives the graph and the options that it was drawn from."""
    check_bytes(len(data))
    yield from _read(io.BytesIO(data), name, hints, restore=True)


def _read(file: IO[bytes], name: str, hints: Hints, restore: bool) -> Iterator[tuple[Graph, Options | None]]:
    found, documents = False, _documents(file, name, hints, restore)
    while True:
        with collector_paused():
            document = next(documents, None)
        if document is None:
            break
        graph, options = document
        if hints.directed:
            graph.edges = [
                replace(edge, directed=hints.directed == "yes", head=None, tail="none") for edge in graph.edges
            ]
        found = True
        yield graph, options
    if not found:
        raise InputError("the file holds no graph")


def _documents(file: IO[bytes], name: str, hints: Hints, restore: bool) -> Iterator[tuple[Graph, Options | None]]:
    head, file = opened(file)
    format = format_named(hints.format) if hints.format else binary_format(head, name)
    if (
        format
        and READERS[format].streams
        and (is_generator_text(head) or (format == "plantri" and is_binary_code(head)))
    ):
        yield from ((graph, None) for graph in _module(format).stream(file))
        return
    source = Source(read_whole(file), name, hints)
    if format not in ("xlsx", "drawio") and not source.text.strip():
        raise InputError("the file is empty")
    module = _module(format or text_format(source.text, name))
    if restore and hasattr(module, "restore"):
        documents = module.restore(source)
    else:
        documents = ((graph, None) for graph in module.read(source))
    for graph, options in documents:
        graph.notes[:0] = source.notes
        yield graph, options


def _module(format: str) -> ModuleType:
    return import_module(f"nof_web.formats.read.{READERS[format].module}")
