"""The approximation scheme, by Baker's technique.

Cut the outer layers into *slabs* of k = 2⌈1/ε⌉, and solve each exactly with only its own vertices constrained. A face
spans at most two layers, so only the faces on a cut can be paid for twice. The k/2 *shifts* of the cuts have no such
face in common, so one of them pays for at most (1 + ε) times the optimum.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from nof_web.errors import TooWideError
from nof_web.graph.layers import Subgraph, connected, induced, vertex_face_search
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.problem import Answer, Hub, Problem, minimal
from nof_web.solve.tables.noose_tables import optimum


class Slab(NamedTuple):
    layers: range  # those whose vertices are constrained
    part: Subgraph  # these layers, and one more on either side
    faces: set[int]  # the fewest that meet the constraints


def shifts(problem: Problem, hubs: Sequence[Hub], options: Options, monitor: Monitor) -> Iterator[list[Slab]]:
    """The solved slabs of each shift. If one slab can hold all layers, there is only that one."""
    plane = connected(problem.plane)
    search = vertex_face_search(plane)
    depth = max(search.layer, default=0)
    vertices: list[list[int]] = [[] for _ in range(depth + 1)]
    for vertex, layer in enumerate(search.layer):
        vertices[layer].append(vertex)
    hubs_in: list[list[Hub]] = [[] for _ in vertices]
    for hub in hubs:
        hubs_in[search.layer[hub.vertex]].append(hub)

    def slab(layers: range) -> Slab:
        part = induced(plane, [v for layer in vertices[layers.start - 1 : layers.stop + 1] for v in layer], search)
        try:
            return Slab(layers, part, optimum(problem, part, [h for i in layers for h in hubs_in[i]], options, monitor))
        except TooWideError as error:
            raise TooWideError(f"the slab of layers {layers[0]} to {layers[-1]} is too wide: {error}") from None

    k = 2 * math.ceil(min(1 / options.epsilon, depth + 1))
    for shift in range(k // 2 if k < depth else 1):
        starts = range(2 * shift - k + 1, depth + 1, k)
        yield [slab(range(max(first, 1), min(first + k, depth + 1))) for first in starts if first + k > 1]


def approximate(problem: Problem, hubs: Sequence[Hub], options: Options, monitor: Monitor) -> Answer:
    """At most (1 + ε) times the optimum, in 2^O(1/ε) · n time. Raises a TooWideError or Stopped.

    The slabs also prove a bound. All shifts together pay for each face of an optimal solution once per shift, and at
    most once more. And within a shift, every other slab has no face in common with the rest of those.
    """
    unions, sizes = [], []
    for slabs in shifts(problem, hubs, options, monitor):
        unions.append(minimal(hubs, [face for slab in slabs for face in slab.faces]))
        sizes.append([len(slab.faces) for slab in slabs])
    averaged = -(-sum(map(sum, sizes)) // (len(sizes) + 1))
    alternate = max(sum(shift[parity::2]) for shift in sizes for parity in (0, 1))
    return Answer(min(unions, key=len), max(averaged, alternate))
