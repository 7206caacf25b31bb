"""Groups and vertices in the order in which a format with real groups lists them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterator
from typing import Literal

from nof_web.graph.model import Graph

Event = tuple[Literal["open", "close", "vertex"], int, int | None]  # with the index, and the frame that it lies in


def nested(graph: Graph, framed: Container[int]) -> Iterator[Event]:
    """Each framed group is opened, filled and closed. Members of a group without a frame go to the one around it."""
    inside: dict[int | None, list[Event]] = defaultdict(list)
    innermost: list[int | None] = []
    home: dict[int, int | None] = {}
    firsts = [min(members, default=len(graph.vertices)) for members in graph.all_members()]
    for index, group in enumerate(graph.groups):
        around = None if group.parent is None else innermost[group.parent]
        innermost.append(index if index in framed else around)
        home.update(dict.fromkeys(group.members, innermost[-1]))
        if index in framed:
            inside[around].append(("open", index, around))
    for v in range(len(graph.vertices)):
        inside[home.get(v)].append(("vertex", v, home.get(v)))

    def last_first(events: list[Event]) -> list[Event]:
        return sorted(events, key=lambda event: firsts[event[1]] if event[0] == "open" else event[1])[::-1]

    pending = last_first(inside[None])
    while pending:
        yield (event := pending.pop())
        if event[0] == "open":
            pending += [("close", event[1], event[2]), *last_first(inside[event[1]])]
