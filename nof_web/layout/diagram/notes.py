"""What is proved about the faces of a diagram, in words, and which wishes of the file are not met."""

from __future__ import annotations

from dataclasses import replace

from nof_web.errors import NofError
from nof_web.graph.embedding.left_right import is_planar
from nof_web.graph.model import Direction, Graph
from nof_web.layout.geometry import Layout
from nof_web.monitor import Monitor
from nof_web.notes import Note
from nof_web.options import Options
from nof_web.solve.dispatch import solve
from nof_web.solve.fixed import solve_fixed
from nof_web.solve.solution import Solution

_MOST_TO_PLANARIZE = 150  # edges; beyond them, a figure for comparison would take longer than the diagram


def without_wishes(graph: Graph, options: Options, monitor: Monitor) -> Solution | None:
    """The fewest faces when flow and groups are ignored. None if the graph is large and not planar."""
    ends = [(edge.source, edge.target) for edge in graph.edges if not edge.invisible]
    planar = is_planar(len(graph.vertices), ends)
    if not planar and len(ends) > _MOST_TO_PLANARIZE:
        return None
    try:
        return solve(graph, replace(options, embedding="any", effort=options.effort if planar else "quick"), monitor)
    except NofError:
        return None


def face_note(layout: Layout, free: Solution | None, flows: bool, monitor: Monitor) -> list[str]:
    """Nothing, if the drawing is as good as any."""
    solution, graph = layout.solution, layout.solution.embedded.graph
    count, crossings = len(solution.faces), solution.embedded.crossings
    if not crossings and solution.proved:
        return []
    least = solution.lower_bound if crossings else solve_fixed(solution.embedded, layout.options, monitor).lower_bound
    wishes = " and ".join(name for name, wished in (("groups", graph.groups), ("flow", flows)) if wished)
    note = f"To show its {wishes}, the diagram has {_counted(count, 'non-orthogonal face')}"
    note += f" and {_counted(crossings, 'crossing')}. " if crossings else ". "
    if least == count:
        note += "No drawing of this embedding has fewer faces."
    else:
        note += (
            f"The lower bound for its embedding is {least}, if arrows may point anywhere."
            if flows
            else f"The lower bound for its embedding is {least}."
        )
    if free:
        need = f"{len(free.faces)}" if free.proved else f"{free.lower_bound} to {len(free.faces)}"
        with_crossings = f" with {_counted(free.embedded.crossings, 'crossing')}" if free.embedded.crossings else ""
        note += f" Without {wishes} the graph needs {need}{with_crossings}, under the goal fewest."
    return [Note(note, "price")]


def rank_note(layout: Layout, direction: Direction | None) -> list[str]:
    graph, axis = layout.solution.embedded.graph, direction in ("down", "up")
    missed = sum(len({layout.points[v][axis] for v in same}) > 1 for same in graph.same_rank) if direction else 0
    if not missed:
        return []
    return [f"To avoid crossings, {missed} of the {_counted(len(graph.same_rank), 'shared rank')} could not be kept."]


def _counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'s' * (count != 1)}"
