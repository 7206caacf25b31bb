"""Neo4j's CSV: a file of relationships for its import tool, or APOC's export with nodes and relationships in one."""

from __future__ import annotations

import re

from nof_web.formats.read.common.attributes import VERTEX_LABELS, plain
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.tables.rows import MAX_TITLE_ROWS, NoGraphError, Row
from nof_web.formats.read.wording import error_at

_COLUMN = re.compile(
    r"_(id|labels|start|end|type)|[^:]*+:(?:(START|END)_)?(ID|LABEL|TYPE)(?:\(([^()]*+)\))?(?:\{.*\})?", re.IGNORECASE
)
_APOC = ("id", "labels", "start", "end", "type")


class Columns:
    """The columns that have a role, and the others by name, without the type after a colon."""

    def __init__(self, header: list[str]) -> None:
        self.roles: dict[str, int] = {}
        self.spaces: dict[str, str] = {}  # by role: two ids mean one node only within the same space
        self.others: dict[str, int] = {}
        if {"id", "labels", "start", "end"} <= set(
            map(plain, header)
        ):  # APOC's names, however a spreadsheet spelled them
            header = [f"_{plain(name)}" if plain(name) in _APOC else name for name in header]
        for c, name in enumerate(header):
            if column := _COLUMN.fullmatch(name):
                role = (column[1] or column[2] or column[3]).lower().removesuffix("s")
                self.roles[role], self.spaces[role] = c, column[4] or ""
            elif name:
                self.others[plain(name.partition(":")[0])] = c

    @property
    def has_ends(self) -> bool:
        return "start" in self.roles and "end" in self.roles

    def cell(self, row: Row, role: str) -> str:
        return row.cell(self.roles[role]) if role in self.roles else ""

    def attributes(self, row: Row) -> dict[str, str]:
        return {name: cell for name, c in self.others.items() if (cell := row.cell(c))}


def neo4j_header(rows: list[Row]) -> int | None:
    """The index of the row with Neo4j's column names, if there is one."""
    roles = (Columns(row.cells).roles.keys() for row in rows[:MAX_TITLE_ROWS])
    return next((i for i, found in enumerate(roles) if {"start", "end"} <= found or {"id", "label"} <= found), None)


def add_neo4j(builder: Builder, header: Row, rows: list[Row]) -> None:
    columns = Columns(header.cells)
    if not columns.has_ends:
        raise NoGraphError("this is Neo4j's table of nodes; open the file of relationships")
    for row in rows:
        if (id := columns.cell(row, "id")) and not columns.cell(row, "start"):
            attributes = columns.attributes(row)
            kind = ", ".join(filter(None, re.split("[:;]", columns.cell(row, "label"))))
            if not any(name in attributes for name in VERTEX_LABELS):
                attributes["label"] = f"{kind} {id}".strip()
            builder.add_described(id, row.line, {"category": kind} | attributes)
    apart = columns.spaces["start"] != columns.spaces["end"]
    for row in rows:
        names = {end: columns.cell(row, end) for end in ("start", "end")}
        if all(names.values()):
            ids = (f"{columns.spaces[end]} {name}".strip() if apart else name for end, name in names.items())
            u, v = (builder.end(id, row.line) for id in ids)
            builder.add_described_edge(u, v, True, columns.attributes(row) | {"label": columns.cell(row, "type")})
        elif any(names.values()) or not columns.cell(row, "id"):
            raise error_at(row.line, "this row is neither a node nor a relationship with a start and an end")
