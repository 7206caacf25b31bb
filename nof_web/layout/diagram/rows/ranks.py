"""The row of each vertex: arrows run down and are short, groups are compact, and shared ranks are kept."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from math import isqrt

from nof_web.graph.embedding.left_right import darts_around
from nof_web.graph.plane import connected_components
from nof_web.layout.diagram.differences import Differences
from nof_web.layout.diagram.parts import NO_GROUP, Part
from nof_web.layout.diagram.spacing import BETWEEN_BOXES, ROOMY_GAP
from nof_web.monitor import Monitor

# The cost of one row:
_LENGTH = 4  # in the length of an edge
_HIDDEN = 2  # of an invisible one
_GROUP = 3  # in the height of a group
_STACKED = 24  # that two groups share although all edges between them run one way
_FRAME_END = 200  # that is missing between a frame and the other end of its edge
_EARLIER = 6  # away from the row that a vertex had in the guide
_HELD = 400  # the same for a vertex that the user has placed

_ARROWS_PER_BACKWARD = 30  # of so many, one more may point back to keep to the guide
_SAME_ROW = 10  # pixels, within which two vertices of the guide are in one row
_MOST_IN_A_ROW = 4  # of the vertices without edges in a group, before they form a block


class Ranker:
    """Vertices of one rank form a *class*. `arcs` are the edges between classes, and then the invisible ones."""

    def __init__(self, part: Part, monitor: Monitor) -> None:
        self.part, self.monitor = part, monitor
        ties = [(same[0], v) for same in part.same_rank for v in same[1:]]
        self.classes, members = connected_components(
            darts_around(len(part.boxes), ties), [v for tie in ties for v in tie]
        )
        self.count = len(members)
        self.arcs = [(self.classes[u], self.classes[v]) for u, v in (*part.ends, *part.hidden)]

    def ranks(
        self,
        places: Sequence[float],
        *,
        stacked: bool = False,
        lengths: Mapping[int, int] | None = None,
        guided: bool = False,
    ) -> list[int]:
        """Rows from 0 on, none of them empty, in which each edge runs down from the class with the lesser place.

        `stacked` puts groups one after the other where the flow allows it. `lengths` has the least for some edges.
        `guided` keeps to the rows of the guide.
        """
        part, classes, program = self.part, self.classes, Differences(self.count)
        earlier = _earlier_rows(part) if guided else {}
        level = (edge for edge, (u, v) in enumerate(part.ends) if u in earlier and earlier[u] == earlier.get(v))
        lengths = lengths or dict.fromkeys(filter(self._was_level, level), 0)
        for edge, (u, v) in enumerate(self.arcs):
            if u != v:
                upper, lower = (u, v) if places[u] < places[v] else (v, u)
                program.require(upper, lower, lengths.get(edge, 1))
                program.wish(lower, upper, 0, _LENGTH if edge < len(part.ends) else _HIDDEN)
        self._add_groups(program, places, stacked, {} if guided else _rows_of_loose_vertices(part))
        origin = program.variable()
        for v, row in earlier.items():
            program.pull(origin, classes[v], _HELD if v in part.held else _EARLIER, row)
        values = program.solve(self.monitor)
        return without_empty_rows([values[c] for c in classes])

    def as_before(self, places: list[float], flows: bool) -> list[float]:
        """The sequence of the guide with new vertices fitted in, unless it has clearly more arrows against the flow."""
        part = self.part
        keys: dict[int, float] = {self.classes[v]: row for v, row in _earlier_rows(part).items()}
        for u, v in (*self.arcs, *reversed(self.arcs)):
            if u in keys and v not in keys:
                keys[v] = keys[u] + 0.5
            elif v in keys and u not in keys:
                keys[u] = keys[v] - 0.5
        guided = [0.0] * self.count
        for place, c in enumerate(sorted(range(self.count), key=lambda c: (keys.get(c, 0), places[c]))):
            guided[c] = place
        arrows = [arc for arc, directed in zip(self.arcs, part.directed) if directed and flows and not part.held]
        further = sum((guided[u] > guided[v]) - (places[u] > places[v]) for u, v in arrows)
        return guided if further <= 1 + len(arrows) // _ARROWS_PER_BACKWARD else places

    def _was_level(self, edge: int) -> bool:
        """Whether an edge whose ends shared a row may go on like that: it is no new one, or the user holds an end."""
        u, v = self.part.ends[edge]
        return edge in self.part.earlier_bends or u in self.part.held or v in self.part.held

    def _add_groups(self, program: Differences, places: Sequence[float], stacked: bool, loose: dict[int, int]) -> None:
        part, classes = self.part, self.classes
        tops, bottoms = [program.variable() for _ in part.parents], [program.variable() for _ in part.parents]
        for top, bottom, group in (*zip(classes, classes, part.homes), *zip(tops, bottoms, part.parents)):
            if group != NO_GROUP:
                program.require(tops[group], top, 0)
                program.require(bottom, bottoms[group], 0)
        for top, bottom in zip(tops, bottoms):
            program.wish(bottom, top, 0, _GROUP)
        for (u, v), (source, target) in zip(self.arcs, part.frame_ends):
            if (source, target) != (NO_GROUP, NO_GROUP):
                if places[u] > places[v]:
                    u, v, source, target = v, u, target, source
                upper, lower = u if source == NO_GROUP else bottoms[source], v if target == NO_GROUP else tops[target]
                program.wish(upper, lower, 1, _FRAME_END)
        for upper, lower in _one_way_groups(part, [places[c] for c in classes]) if stacked else ():
            program.wish(bottoms[upper], tops[lower], 1, _STACKED)
        for v, row in loose.items():
            program.pull(tops[part.homes[v]], classes[v], _GROUP + 1, row)


def without_empty_rows(ranks: list[int]) -> list[int]:
    """
    >>> without_empty_rows([4, -1, 4, 7])
    [1, 0, 1, 2]
    """
    rows = {rank: row for row, rank in enumerate(sorted(set(ranks)))}
    return [rows[rank] for rank in ranks]


def _earlier_rows(part: Part) -> dict[int, int]:
    """The rows of the guide. A vertex that the user has dropped near a row joins it."""
    rows, row, last = {}, -1, None
    for v in sorted(part.earlier, key=lambda v: part.earlier[v][1]):
        y = part.earlier[v][1]
        if last is None or y - part.earlier[last][1] > (
            (part.boxes[v][1] + part.boxes[last][1]) // 2 if v in part.held or last in part.held else _SAME_ROW
        ):
            row, last = row + 1, v
        rows[v] = row
    return rows


def _one_way_groups(part: Part, places: Sequence[float]) -> list[tuple[int, int]]:
    """Pairs of sibling groups between which all edges run from the first to the second."""
    pairs: dict[tuple[int, int], None] = {}
    for u, v in part.ends:
        upper, lower = (part.around(part.homes[w]) for w in sorted((u, v), key=places.__getitem__))
        while upper and lower and upper[-1] == lower[-1]:
            del upper[-1], lower[-1]
        if upper and lower:
            pairs[upper[-1], lower[-1]] = None
    return [pair for pair in pairs if pair[::-1] not in pairs]


def _rows_of_loose_vertices(part: Part) -> dict[int, int]:
    """Many vertices without an edge fill their group as a block. Their rows count from its top."""
    tied = {v for tie in (*part.ends, *part.hidden, *part.same_rank) for v in tie}
    loose = [v for v, home in enumerate(part.homes) if home != NO_GROUP and v not in tied]
    totals, seen, rows = Counter(part.homes[v] for v in loose), Counter[int](), {}
    widths, heights = Counter[int](), Counter[int]()
    for v in loose:
        widths[part.homes[v]] += part.boxes[v][0] + BETWEEN_BOXES
        heights[part.homes[v]] += part.boxes[v][1] + ROOMY_GAP
    for v in loose:
        home = part.homes[v]
        rows[v] = seen[home] // max(_MOST_IN_A_ROW, isqrt(2 * totals[home] * heights[home] // widths[home]) + 1)
        seen[home] += 1
    return rows
