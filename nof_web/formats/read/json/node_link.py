"""The one form that every graph in JSON is brought to: a list of nodes and a list of edges."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from nof_web.formats.read.common.attributes import plain
from nof_web.graph.model import Direction

Record = dict[str, Any]

END_NAMES = (
    *(("source", "target"), ("from", "to"), ("src", "dst"), ("sourceid", "targetid"), ("u", "v"), ("v", "w")),
    *(("startnode", "endnode"), ("start", "end")),
)
_NESTED = ("data", "attributes", "metadata", "properties", "viz", "style", "value")


@dataclass
class NodeLink:
    nodes: list[Any]
    edges: list[Any]
    name: str = ""
    directed: bool = False
    groups: list[Any] = field(default_factory=list)
    flow: Direction | None = None
    stylesheet: list[Any] = field(default_factory=list)  # Cytoscape's
    notes: list[str] = field(default_factory=list)
    origins: dict[int, object] = field(default_factory=dict)  # by the `id` of a rewritten record, the file's own


class FaultyObjectError(Exception):
    """An error in the object `culprit`, whose line is yet to be found."""

    def __init__(self, culprit: object, cause: str) -> None:
        self.culprit, self.cause = culprit, cause


def flat(value: Record) -> Record:
    """An object under `plain` keys, with the entries that it keeps in "data" or the like pulled up."""
    record = {plain(key): entry for key, entry in value.items()}
    for key in _NESTED:
        if isinstance(record.get(key), dict):
            record = {plain(name): entry for name, entry in record.pop(key).items()} | record
    return record


def ends_of(edge: Any) -> tuple[Any, Any] | None:
    """The ends of a pair, or of a `flat` object."""
    if isinstance(edge, list):
        return (edge[0], edge[1]) if len(edge) > 1 else None
    return next(((edge[a], edge[b]) for a, b in END_NAMES if a in edge and b in edge), None)


def objects_in(value: object) -> list[Record]:
    """The objects of a list. Anything else has none."""
    return [entry for entry in value if isinstance(entry, dict)] if isinstance(value, list) else []


def object_in(value: object) -> Record:
    return value if isinstance(value, dict) else {}
