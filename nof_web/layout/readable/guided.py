"""Readable drawings that stay close to given positions: those of an earlier drawing, or of the user's own sketch."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import gcd
from random import Random

from nof_web.graph.embedding.left_right import Ends, is_planar
from nof_web.graph.model import Graph, Position
from nof_web.graph.valid_lines import crossings_if_valid
from nof_web.layout.readable.geometry import Geometry, drawn_on, simple_pairs, simple_routes
from nof_web.layout.readable.score import room
from nof_web.monitor import Monitor
from nof_web.options import Guide
from nof_web.place.grid import weights as tuned
from nof_web.place.grid.anneal import Annealer
from nof_web.place.grid.pull import Pull
from nof_web.place.grid.start import board_near, ells_of
from nof_web.place.guide import guide_bends, guide_positions, held_vertices, known_positions, usual_length

_LARGEST = 10**7  # coordinate of a guide that is taken as it is
_WIDEST = 400  # cells; positions that span more are too uneven for a grid


def near_guide(graph: Graph, guide: Guide, monitor: Monitor) -> Geometry | None:
    """The earlier drawing, with only what is new or has been dragged worked in. None if that finds no drawing.

    A planar graph must lose its crossings. For that, more and more of it is allowed to move.
    """
    positions, pairs = guide_positions(graph, guide), simple_pairs(graph.ends)
    if positions is None or len(positions) < 2:
        return None
    known, held = known_positions(graph, guide), held_vertices(graph, guide)
    places = _in_cells(graph, positions, {v: place for v, place in known.items() if v not in held} or known)
    bends = guide_bends(graph, guide)
    old_routes = [[positions[u], *(own or ()), positions[v]] for (u, v), own in zip(graph.ends, bends)]
    ells = ells_of(simple_routes(old_routes, graph.ends))
    planar = is_planar(len(places), pairs)
    changed = {v for pair, own in zip(graph.ends, bends) if own is None or {*pair} & {*held} for v in pair}
    if (
        not (changed or held)
        and len(known) == len(places)
        and (same := _as_it_was(positions, old_routes, graph, planar))
    ):
        return same
    for zoom, hold, schedule in tuned.GUIDED if _fits(places) else ():
        anchors = {v: tuned.HELD if v in held else hold for v in known}
        annealer = _annealer(pairs, [zoom * place for place in places], planar, anchors, ells, monitor)
        board, sweeps = annealer.board, tuned.sweeps_for(len(pairs), False)
        if schedule is None:
            annealer.cool(tuned.IN_PLACE, sweeps // 2, sorted(changed | ({*range(len(places))} - known.keys())))
        else:
            annealer.cool(schedule, sweeps)
        annealer.mend(tuned.MENDING_ROUNDS // 2)
        if not planar or not (board.faults() or board.crossings()):
            return drawn_on(board, graph.ends, monitor)
    return None


def near_sketch(graph: Graph, quick: bool, monitor: Monitor) -> Iterator[Geometry]:
    """The graph's own crossing-free positions, tidied on ever finer grids. The caller checks their embedding."""
    positions = {v: vertex.position for v, vertex in enumerate(graph.vertices) if vertex.position}
    pairs, usual = simple_pairs(graph.ends), usual_length(graph, positions)
    for cells in tuned.SKETCH_CELLS:
        places = [complex(*positions[v]) * cells / usual for v in range(len(positions))]
        if _fits(places):
            annealer = _annealer(pairs, places, True, dict.fromkeys(positions, tuned.SKETCHED / cells**2), {}, monitor)
            annealer.keep = True
            if not annealer.board.crossings():
                annealer.cool(tuned.IN_PLACE, tuned.sweeps_for(len(pairs), quick))
                annealer.mend(tuned.MENDING_ROUNDS // 2)
                if not (annealer.board.faults() or annealer.board.crossings()):
                    yield drawn_on(annealer.board, graph.ends, monitor)


def _as_it_was(positions: list[Position], routes: list[list[Position]], graph: Graph, planar: bool) -> Geometry | None:
    """The guide itself, if it is a valid drawing."""
    if any(c != int(c) or abs(c) > _LARGEST for line in (positions, *routes) for point in line for c in point):
        return None
    points, *lines = ([(int(x), int(y)) for x, y in line] for line in (positions, *routes))
    drawing = Geometry(points, lines, max(1, round(usual_length(graph, dict(enumerate(positions))))))
    crossings = crossings_if_valid(points, lines)
    if crossings is None or (planar and crossings):
        return None
    return replace(drawing, unit=max(1, round(room(drawing, [])))).reduced()


def _annealer(
    pairs: Ends, places: list[complex], planar: bool, holds: dict[int, float], ells: dict[int, bool], monitor: Monitor
) -> Annealer:
    """Each vertex of `holds` is pulled to its place that strongly. Stress and area count for nothing."""
    weights = tuned.planar(len(pairs) / len(places)) if planar else tuned.TANGLED
    board, shift = board_near(pairs, places, replace(weights, area=0), 1, ells)
    anchors = {v: ((places[v] + shift).real, (places[v] + shift).imag, hold) for v, hold in holds.items()}
    return Annealer(board, Pull(board.lattice, [[] for _ in places], 1, anchors), Random(0), monitor)


def _in_cells(graph: Graph, positions: Sequence[Position], settled: dict[int, Position]) -> list[complex]:
    """The positions on the grid that those of `settled` seem to have been drawn on. Each axis has its own pitch."""
    first, usual, pitch = next(iter(settled.values())), usual_length(graph, settled), []
    for axis in (0, 1):
        offsets = [place[axis] - first[axis] for place in settled.values()]
        steps = sorted(filter(None, (abs(positions[u][axis] - positions[v][axis]) for u, v in graph.ends)))
        short = max(steps[len(steps) // 8], usual / 6) if steps else usual
        common = gcd(*map(int, offsets)) if all(offset == int(offset) for offset in offsets) else 0
        pitch.append(common if 4 * common >= short else short)
    return [complex((x - first[0]) / pitch[0], (y - first[1]) / pitch[1]) for x, y in positions]


def _fits(places: list[complex]) -> bool:
    return all(max(abs((p - places[0]).real), abs((p - places[0]).imag)) <= _WIDEST for p in places)
