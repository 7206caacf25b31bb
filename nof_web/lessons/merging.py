"""One merge of the dynamic program, as lesson 3 shows it: a row of each child, whether they fit, and what they give."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from nof_web.graph.plane import PORTS, PlaneGraph
from nof_web.lessons.figures.board import face_name
from nof_web.lessons.figures.figure import Choices
from nof_web.lessons.steps import Table, counted, listed, term, unbroken
from nof_web.solve.tables.engine import Row, Tables

ROWS_SHOWN = 100
HEADING = 3  # letters of a long name that stand over a column
MISFIT = "×"  # the page paints a cell that ends with it as a fault


class Entry(NamedTuple):
    """A row as the paper has it: its cost includes the boundary faces."""

    faces: Mapping[int, int]  # 1 for a boundary face in F
    degrees: Mapping[int, int]  # residual, of the hubs on the noose
    cost: int

    def cells(self, faces: Collection[int], hubs: Collection[int]) -> list[str]:
        """Under these columns. Those that the row says nothing about stay empty."""
        bits = ["" if face not in self.faces else "F" if self.faces[face] else "–" for face in faces]
        return [*bits, *(str(self.degrees.get(hub, "")) for hub in hubs), str(self.cost)]


class NodeTable:
    """The table of a node, with the cheapest rows first."""

    def __init__(self, tables: Tables, node: int, plane: PlaneGraph, edges: set[int], names: Sequence[str]) -> None:
        self._tables, self._node, self._plane, self._edges, self.names = tables, node, plane, edges, names
        self.faces, self.hubs = tables.boundary(node)
        self._costs = {row: cost + sum(row[: len(self.faces)]) for row, cost in tables.rows(node).items()}
        self._rows = sorted(self._costs, key=lambda row: (self._costs[row], row))

    def __len__(self) -> int:
        return len(self._rows)

    def entry(self, i: int) -> Entry:
        row = self._rows[i]
        degrees = {hub: state[0] for hub, state in zip(self.hubs, row[len(self.faces) :])}
        return Entry(dict(zip(self.faces, row)), degrees, self._costs[row])

    def solution(self, i: int) -> set[int]:
        """The faces that give row i its cost."""
        return self._tables.choice(self._rows[i], self._node).faces

    def row_of(self, faces: Collection[int]) -> int:
        """The row that describes a feasible set of faces."""
        residual = {edge for edge in self._edges if not self._plane.is_free(edge, faces)}
        degrees = [(sum(dart >> 1 in residual for dart in self._plane.rotation[hub]), 0) for hub in self.hubs]
        row: Row = (*(int(face in faces) for face in self.faces), *degrees)
        return self._rows.index(row)

    def heading(self, hub: int) -> str:
        """A long name is cut short, unless that of another hub starts in the same way."""
        name, start = self.names[hub], self.names[hub][:HEADING]
        is_clear = sum(self.names[other].startswith(start) for other in self._plane.hubs()) == 1
        return f"{start}." if is_clear and len(name) > HEADING + 1 else name

    def shown(self, name: str, marked: int | None, choice: str, also: Choices) -> Table:
        """Of a long table, the rows around the marked one."""
        first = max(0, min((marked or 0) - ROWS_SHOWN // 2, len(self) - ROWS_SHOWN))
        rows = [self.entry(i).cells(self.faces, self.hubs) for i in range(first, min(first + ROWS_SHOWN, len(self)))]
        caption = f"{name}: " + f"{len(rows)} of " * (len(rows) < len(self)) + counted(len(self), "row")
        columns = [*map(face_name, self.faces), *map(self.heading, self.hubs), "cost"]
        return Table(caption, columns, rows, None if marked is None else marked - first, choice, also, first)


class Pair:
    """Row `a` of one child's table with row `b` of the other's. `row` is what they give in `merged`, if they fit."""

    def __init__(self, one: NodeTable, a: int, other: NodeTable, b: int, merged: NodeTable) -> None:
        self.one, self.other, self._merged = one.entry(a), other.entry(b), merged
        self.faces = one.solution(a) | other.solution(b)
        self._shared_faces = [face for face in one.faces if face in other.faces]
        self._shared_hubs = [hub for hub in one.hubs if hub in other.hubs]
        self.degrees = {
            hub: self.one.degrees.get(hub, 0) + self.other.degrees.get(hub, 0)
            for hub in sorted({*one.hubs, *other.hubs})
        }
        self.disputed = [face for face in self._shared_faces if self.one.faces[face] != self.other.faces[face]]
        self.overloaded = [hub for hub in self._shared_hubs if self.degrees[hub] > PORTS]
        self.row = None if self.disputed or self.overloaded else merged.row_of(self.faces)

    def working(self) -> Table:
        """The two rows over each other, with their sum."""
        faces = dict(sorted({**self.one.faces, **self.other.faces}.items()))
        total = Entry(faces, self.degrees, len(self.faces)).cells(faces, self.degrees)
        faults = [*(face in self.disputed for face in faces), *(hub in self.overloaded for hub in self.degrees), False]
        total = [cell.strip("F–") + MISFIT if fault else cell for cell, fault in zip(total, faults)]
        if self.row is None:
            total[-1] = ""
        rows = [["A", *self.one.cells(faces, self.degrees)], ["B", *self.other.cells(faces, self.degrees)]]
        columns = ["row", *map(face_name, faces), *map(self._merged.heading, self.degrees), "cost"]
        caption = "This pair does not fit" if self.row is None else "This pair fits"
        return Table(caption, columns, [*rows, ["=", *total]], marked=None if self.row is None else 2)

    def explanation(self) -> str:
        if self.disputed:
            face = self.disputed[0]
            has, lacks = "AB" if self.one.faces[face] else "BA"
            return (
                f"These rows {term('do not fit')}: {has} has {face_name(face)} in F, and {lacks} has not. "
                "It is one and the same face, so they must agree."
            )
        if self.row is None:
            return f"These rows {term('do not fit')}: {self._sum_at(self.overloaded[0])}, and only four find a port."
        reasons = [f"they agree on {listed(map(face_name, self._shared_faces))}"] * bool(self._shared_faces)
        reasons += map(self._sum_at, self._shared_hubs[:2])
        shared, total = self.one.cost + self.other.cost - len(self.faces), term(counted(len(self.faces), "face"))
        text = f"The marked rows {term('fit')}: {', and '.join(reasons) or 'they share no face and no hub'}. "
        text += f"They cost {self.one.cost} from A + {self.other.cost} from B − {shared} shared = {unbroken(total)}."
        if (least := self._merged.entry(self.row).cost) < len(self.faces):
            return f"{text} Another pair gives the same row for {least}, and only the cheapest stays."
        closed = [face_name(face) for face in self._shared_faces if face not in self._merged.faces]
        closed += [term(self._merged.names[hub]) for hub in self._shared_hubs if hub not in self._merged.hubs]
        return text + f" The noose no longer meets {listed(closed)}, which the merged row forgets." * bool(closed)

    def _sum_at(self, hub: int) -> str:
        parts = unbroken(f"{self.one.degrees[hub]} + {self.other.degrees[hub]} =")
        return f"{term(self._merged.names[hub])} has {parts} {counted(self.degrees[hub], 'residual edge')}"
