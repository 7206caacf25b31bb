"""From drawing JSON to a certificate of its lower bound.

The writers see the drawing as the checker does, from its geometry. So it does not matter how the drawing was made.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import Any

from nof_web.formats.write.drawing_json import to_json
from nof_web.graph.blocks import block_cut_tree
from nof_web.graph.collector import collector_paused
from nof_web.graph.plane import PlaneGraph
from nof_web.layout.geometry import Layout
from nof_web.monitor import Monitor
from nof_web.proof import checker
from nof_web.proof.shares import shares_certificate
from nof_web.proof.witness import witness_certificate

Json = dict[str, Any]

VERSION = 1
PLAIN_WITNESS = 3  # up to so many faces, a witness is easier to take in than shares


def with_certificate(layout: Layout, monitor: Monitor) -> Layout:
    """The layout with its certificate, and with a note if that falls short of the bound."""
    certificate, solution = certify(to_json(layout), monitor), layout.solution
    if certificate["bound"] < solution.lower_bound:
        note = (
            f"The certificate confirms a bound of {certificate['bound']}, and the solver's is {solution.lower_bound}."
        )
        solution = replace(solution, notes=(*solution.notes, note))
    return replace(layout, solution=solution, certificate=certificate)


@collector_paused()
def certify(drawing: Json, monitor: Monitor | None = None) -> Json:
    """A certificate for as much of the drawing's `lower_bound` as the checker can confirm in little time.

    It holds for the drawn embedding if that was kept or has crossings, and else for all embeddings. It ignores pins.
    """
    monitor, goal, edges = monitor or Monitor(), drawing["lower_bound"], list(range(len(drawing["edges"])))
    monitor.report("certifying")
    steps = (checker.STEPS + checker.STEPS_PER_EDGE * len(edges)) * 2 // 3  # the rest is for the tables of single hubs
    if not goal:
        bound, fields = 0, Json()
    elif drawing["crossings"] or drawing["embedding"] == "keep":
        bound, fields = shares_certificate(checker.Plane(drawing, edges), (), goal, steps, monitor)
    else:
        plane = _plane_graph(drawing)
        rigid = _by_rigid_faces(drawing, plane, goal, steps, monitor) if goal > PLAIN_WITNESS else (0, {})
        witness = witness_certificate(plane, goal, rigid[0], monitor)
        bound, fields = max(witness, rigid, key=lambda found: found[0])
    return {"version": VERSION, "bound": min(bound, goal), **(fields if bound else {"edges": [], "blocks": []})}


def _plane_graph(drawing: Json) -> PlaneGraph:
    """The plane graph of a drawing without crossings, with the drawing's numbers for the edges."""
    rotation: dict[tuple[int, ...], list[tuple[object, int]]] = {}
    for e, edge in enumerate(drawing["edges"]):
        for dart, (start, ahead) in enumerate((edge["points"][:2], edge["points"][:-3:-1]), 2 * e):
            rotation.setdefault(tuple(start), []).append((checker.clockwise(start, ahead), dart))
    return PlaneGraph([[dart for _, dart in sorted(around)] for around in rotation.values()])


def _by_rigid_faces(drawing: Json, plane: PlaneGraph, goal: int, steps: int, monitor: Monitor) -> tuple[int, Json]:
    """Shares of those faces of the largest block that are faces in each of its embeddings."""
    edges = sorted(block_cut_tree(plane)[0].edges)
    block, budget = checker.Plane(drawing, edges), checker.Budget(steps // 2)
    ignored = set(block.face.values())
    with suppress(checker.RefusedError):  # the faces that it has no time for stay ignored
        for face in sorted(ignored):
            if block.is_peripheral(face, budget):
                ignored.remove(face)
    bound, fields = shares_certificate(block, ignored, goal, steps // 2 + max(budget.left, 0), monitor)
    return bound, fields if len(edges) == plane.edge_count else {"edges": edges, **fields}
