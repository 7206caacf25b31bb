"""Bounds and good faces for a skeleton that is too wide for tables.

Each child is replaced by a bundle of parallel edges that is at least as easy to serve, and the parts at a cut vertex by
groups of edges that one more face sets free. What is left has a fixed embedding, and the anytime method solves it. Its
bound holds however the children are embedded. Often nothing is lost: a path is one edge, and a loop a group of two.
"""

from __future__ import annotations

from functools import lru_cache
from itertools import count, islice
from operator import le

from nof_web.graph.plane import PORTS, PlaneGraph
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.anytime.method import best_faces
from nof_web.solve.embeddings.cut_vertices import Price
from nof_web.solve.embeddings.edge_tables import (
    NO_CHILDREN,
    SIDES,
    Record,
    in_parallel,
    lined_up,
    real_edge,
    record_handicap,
)
from nof_web.solve.embeddings.records import REMEMBERED, Table
from nof_web.solve.embeddings.skeleton import Outcome, Skeleton
from nof_web.solve.problem import Hub, Surroundings, hub_at
from nof_web.solve.tables.engine import Row, State

GROUPS = [
    (),
    (1,),
    (2,),
    (3,),
    (4,),
    (1, 1),
    (2, 1),
    (2, 2),
    (3, 1),
    (1, 1, 1),
    (2, 1, 1),
]  # the largest is freed first


def is_faithful(skeleton: Skeleton) -> bool:
    """Whether the relaxation is the same problem."""
    sizes = {e: _size_of(skeleton, e) for e in skeleton.edges}

    def keeps_its_price(v: int) -> bool:
        price, degree = skeleton.prices[v], sum([sizes[d >> 1] for d in skeleton.plane.rotation[v]])
        return (not price.care[0] or _groups(price, PORTS)[1]) and (not price.care[1] or degree <= PORTS)

    return all(map(keeps_its_price, skeleton.inner_vertices())) and all(
        size and skeleton.tables[e] is _bundle(size, *_cares(skeleton, e)) for e, size in sizes.items()
    )


def relaxed(skeleton: Skeleton, options: Options, monitor: Monitor) -> Outcome:
    """The open faces and vertices are taken at their best."""
    sizes = {e: _size_of(skeleton, e) for e in skeleton.edges}
    model, strands = _with_bundles(skeleton.plane, sizes)
    face_of = {face: model.face[walks[0][0]] for face, walks in enumerate(skeleton.plane.walks)}
    for e, (first, *rest) in strands.items():  # a skeleton's face lies left of the first strand, or right of the last
        face_of[skeleton.plane.face[2 * e]] = model.face[2 * first]
        face_of[skeleton.plane.face[2 * e + 1]] = model.face[2 * [first, *rest][-1] + 1]
    opened = [face_of[face] for face in skeleton.open_faces]
    hubs = [hub.settled(opened, ()) for hub in _hubs(skeleton, model, sizes)]
    answer = best_faces(hubs, options, Relay(monitor))
    cares = [skeleton.prices[v].care for v in skeleton.open_vertices]

    def trace(row: Row) -> tuple[set[int], dict[int, Record]]:
        slanted = answer.faces.union([face for face, bit in zip(opened, row) if bit])
        faces = {face for face, in_model in face_of.items() if in_model in slanted}
        face, records = skeleton.plane.face, {}
        for e, edges in strands.items():
            residual = sum(not model.is_free(strand, slanted) for strand in edges)
            records[e] = _nearest(skeleton.tables[e], face[2 * e] in faces, face[2 * e + 1] in faces, residual)
        return faces, records

    rows = {
        (*sides, *[(counted * (0 in sides), touched) for counted, touched in cares]): answer.bound
        for sides in (SIDES if opened else [()])
    }
    return Outcome(rows, trace, len(answer.faces) - answer.bound)


class Relay(Monitor):
    """For the anytime method on a problem that is not the user's: passes on only the figures that hold for theirs.

    On a relaxation that is the bound. On one embedding it is the best count, with `bound` in place of the method's own.
    """

    def __init__(self, monitor: Monitor, bound: int | None = None) -> None:
        super().__init__()
        self._monitor, self._bound, self.deadline = monitor, bound, monitor.deadline
        self._reached = False

    def should_stop(self) -> bool:
        return self._reached or self._monitor.should_stop()

    def report(self, phase: str, done: float | None = None, best: int | None = None, bound: int | None = None) -> None:
        if self._bound is None:
            self._monitor.report(phase, done, None, bound)
        else:
            self._reached = best == self._bound
            self._monitor.report(phase, done, best, self._bound)


def _cares(skeleton: Skeleton, edge: int) -> list[State]:
    return [skeleton.prices[v].care for v in skeleton.plane.ends(edge)]


def _size_of(skeleton: Skeleton, edge: int) -> int:
    return 1 if edge == skeleton.parent_edge else _bundle_size(skeleton.tables[edge], *_cares(skeleton, edge))


@lru_cache(REMEMBERED)
def _bundle(size: int, care_s: State, care_t: State) -> Table[Record]:
    """The table of up to four parallel edges. Nothing is taken off its costs, as the cheapest record is free."""
    bundle, halves = NO_CHILDREN, 0
    for _ in range(size):
        bundle, shift, _sources = in_parallel(bundle, real_edge(care_s, care_t))
        halves += shift
    return lined_up(bundle, halves & 1).table


@lru_cache(REMEMBERED)
def _bundle_size(table: Table[Record], care_s: State, care_t: State) -> int:
    """The largest bundle that can match every record of the table; 0 if not even one edge touches the poles as well."""

    def can_match(bundle: Table[Record]) -> bool:
        return all(
            any(
                own + (needed or 0) <= cost
                for mine, own in bundle.rows.items()
                if (needed := record_handicap(mine, record)) is not None
            )
            for record, cost in table.rows.items()
        )

    sizes = [size for size in range(1, PORTS + 1) if can_match(_bundle(size, care_s, care_t))]
    return next((size for size in sizes if _bundle(size, care_s, care_t) is table), max(sizes, default=0))


def _with_bundles(plane: PlaneGraph, sizes: dict[int, int]) -> tuple[PlaneGraph, dict[int, list[int]]]:
    """The plane graph with these edges multiplied, and the strands of each from left to right."""
    strands, total = {}, plane.edge_count
    for e, size in sizes.items():
        strands[e] = [e, *range(total, total + size - 1)]
        total += len(strands[e]) - 1

    def darts(d: int) -> list[int]:
        edges = strands.get(d >> 1, [d >> 1])
        return [2 * e + 1 for e in reversed(edges)] if d & 1 else [2 * e for e in edges]

    if total > plane.edge_count:
        plane = PlaneGraph([[dart for d in around for dart in darts(d)] for around in plane.rotation])
    return plane, strands


def _hubs(skeleton: Skeleton, model: PlaneGraph, sizes: dict[int, int]) -> list[Hub]:
    """What the inner vertices ask, whatever the children do. Their parts have private faces, past the model's."""
    hubs, private = [], count(model.face_count)
    for v in sorted(skeleton.inner_vertices()):
        around, price = model.rotation[v], skeleton.prices[v]
        if price.care[0]:
            _, faces, (sides, _) = hub_at(model, v)
            edges = count(len(around))
            groups = tuple([tuple(islice(edges, size)) for size in _groups(price, min(len(around), PORTS))[0]])
            if next(edges) > PORTS:
                hubs.append(Hub(v, (*faces, *islice(private, len(groups))), Surroundings(sides + groups)))
        if price.care[1] and len(around) <= PORTS and all(sizes[d >> 1] for d in skeleton.plane.rotation[v]):
            faces = (*[model.face[d] for d in around], next(private))  # one of these must be in F
            padding = frozenset(range(len(faces), PORTS + 1))
            hubs.append(Hub(v, faces, Surroundings(tuple([(i,) for i in range(len(faces))]), padding)))
    return hubs


@lru_cache(REMEMBERED)
def _groups(price: Price, degree: int) -> tuple[tuple[int, ...], bool]:
    """Groups of edges that cost a vertex as much as its parts do, and never more; and whether it is just as much."""
    degrees = range(degree + 1)
    true = [price.costs.rows[r, 1] for r in degrees]

    def costs(groups: tuple[int, ...]) -> list[int]:
        return [sum(r + sum(groups[i:]) > PORTS for i in range(len(groups))) for r in degrees]

    best = max(
        (groups for groups in GROUPS if all(map(le, costs(groups), true))), key=lambda groups: sum(costs(groups))
    )
    return best, costs(best) == true


@lru_cache(REMEMBERED)
def _nearest(table: Table[Record], left: bool, right: bool, residual: int) -> Record:
    """The record that comes closest to a bundle with so many residual edges between these faces."""

    def rank(record: Record) -> tuple[int, int, int]:
        excess = max(record[2][0], record[3][0], residual) - residual
        return table.rows[record] + record[0] + record[1] + 2 * excess, excess, -record[2][1] - record[3][1]

    return min((record for record in table.rows if record[0] >= left and record[1] >= right), key=rank)
