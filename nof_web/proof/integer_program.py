"""The problem of one embedding as an integer program, in the LP format that HiGHS, CBC, GLPK and Gurobi read.

Each hub picks one of its largest patterns, and a face is in F unless all its hubs keep it. That relaxes far better than
counting free edges, which only a hub with too many patterns does.
"""

from __future__ import annotations

import json
from collections.abc import Iterator
from textwrap import wrap

from nof_web.graph.embedded import Embedded
from nof_web.graph.face_names import face_vertices
from nof_web.graph.plane import OUTER_FACE, PORTS
from nof_web.options import Options
from nof_web.solve.bounds.cost_sharing import MAX_LISTED, maximal_patterns
from nof_web.solve.pins import problem_of
from nof_web.solve.problem import Hub

WIDTH = 120  # some readers cut longer lines
HEADER = """\
\\ The fewest non-orthogonal faces in one embedding, written by nof.
\\ f<i> is 1 if face i may have a slanted side. Face 0 is the outer one.
\\ p<v>_<k> is 1 if hub v, counted from 0 in the input's order, keeps its k-th set of faces orthogonal.
\\ r<v>_<k> is 1 if the k-th edge at hub v is horizontal or vertical."""


def integer_program(embedded: Embedded, options: Options) -> str:
    """With the pins and the constrained vertices of `options`. A face that is pinned as slanted is not counted."""
    hubs = problem_of(embedded, options).hubs()
    faces = sorted({face for hub in hubs for face in hub.faces}) or [OUTER_FACE]
    binaries, rows = [f"f{face}" for face in faces], list[str]()
    objective = "faces: " + " + ".join(binaries)
    for hub in hubs:
        rows += _by_patterns(hub, binaries) if len(hub.faces) <= MAX_LISTED else _by_edges(hub, binaries)
    names = [vertex.id for vertex in embedded.graph.vertices]
    lines = [HEADER, *[f"\\ f{f}: {json.dumps([names[v] for v in face_vertices(embedded, f)])}"[:WIDTH] for f in faces]]
    sections = {"Minimize": [objective], "Subject To": rows or ["no_hub: f0 >= 0"], "Binary": [" ".join(binaries)]}
    for title, entries in sections.items():
        lines += [title, *[f" {line}" for entry in entries for line in wrap(entry, WIDTH - 1)]]
    return "\n".join([*lines, "End", ""])


def _by_patterns(hub: Hub, binaries: list[str]) -> Iterator[str]:
    picks = {f"p{hub.vertex}_{k}": pattern for k, pattern in enumerate(maximal_patterns(hub.shape))}
    binaries += picks
    yield f"hub{hub.vertex}: {' + '.join(picks)} = 1"
    for place, face in enumerate(hub.faces):
        terms = [f"f{face}", *[name for name, pattern in picks.items() if place in pattern]]
        yield f"hub{hub.vertex}_f{face}: {' + '.join(terms)} >= 1"


def _by_edges(hub: Hub, binaries: list[str]) -> Iterator[str]:
    edges = {
        edge: f"r{hub.vertex}_{edge}" for side in hub.shape.sides for edge in side if edge not in hub.shape.residual
    }
    binaries += edges.values()
    yield f"hub{hub.vertex}: {' + '.join(edges.values())} <= {PORTS - len(hub.shape.residual)}"
    for face, side in zip(hub.faces, hub.shape.sides):
        yield from (f"{edges[edge]}_f{face}: f{face} + {edges[edge]} >= 1" for edge in side if edge in edges)
