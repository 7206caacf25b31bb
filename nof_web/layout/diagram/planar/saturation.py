"""From turns to rows without a crossing.

With a node at each turn, all arcs run down. Further arcs then tie each wide corner to a narrow one of its face, until
every face has one top and one bottom (Bertolazzi, Di Battista, Liotta and Mannino, "Upward drawings of triconnected
digraphs"). Any ranks along which all these arcs run down will do, with rows in the order of a depth-first search.
"""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass

from nof_web.graph.plane import PlaneGraph
from nof_web.layout.diagram.planar.turns import Turns


@dataclass(frozen=True, slots=True)
class Downward:
    """The nodes are the vertices and then the turns. A *piece* of an edge runs between two nodes."""

    pieces: list[tuple[int, int]]  # in the direction of the edge
    paths: list[range]  # per edge, its pieces
    above: list[tuple[int, int]]  # pairs of an upper and a lower node: the pieces, and then the further arcs
    node_places: list[int]  # from left to right
    piece_places: list[int]


def saturated(plane: PlaneGraph, turns: Turns) -> Downward:
    pieces: list[tuple[int, int]] = []
    paths, down, wide = list[range](), list[bool](), set[int]()
    at_turns: list[list[int]] = []
    for edge, sides in enumerate(turns.sides):
        (node, target), first, runs_down = plane.ends(edge), len(pieces), turns.down[2 * edge]
        for side in sides:
            pieces.append((node, node := plane.vertex_count + len(at_turns)))
            at_turns.append([2 * len(pieces) - 1, 2 * len(pieces)])
            wide.add(2 * len(pieces) - (side & 1))
            down += runs_down, not runs_down
            runs_down = not runs_down
        pieces.append((node, target))
        down += runs_down, not runs_down
        paths.append(range(first, len(pieces)))

    def renamed(d: int) -> int:
        return 2 * paths[d >> 1][-1] + 1 if d & 1 else 2 * paths[d >> 1][0]

    wide.update(map(renamed, turns.wide))
    whole = PlaneGraph([*([renamed(d) for d in around] for around in plane.rotation), *at_turns])
    outer = whole.face[renamed(plane.walks[turns.outer][0][0])]
    above = [(u, v) if down[2 * i] else (v, u) for i, (u, v) in enumerate(pieces)]
    hanging: dict[int, list[int]] = {}  # per corner, the sources that are tied to it
    roots: list[int] = []
    for face, (walk,) in enumerate(whole.walks):
        switches = [d for i, d in enumerate(walk) if down[d] == down[walk[i - 1] ^ 1]]
        ties, rest = _tie(switches, wide)
        for loose, narrow in ties:
            u, v = whole.origin[loose], whole.origin[narrow]
            above.append((v, u) if down[loose] else (u, v))
            if down[loose]:
                hanging.setdefault(narrow, []).append(u)
        if face == outer:
            rest = [d for d in rest if d in wide]
            start = next(i for i, d in enumerate(rest) if not down[d])
            roots = [whole.origin[d] for d in reversed(rest[start:] + rest[:start]) if down[d]]
    return Downward(pieces, paths, above, *_places(whole, down, wide, hanging, roots))


def _tie(switches: list[int], wide: set[int]) -> tuple[list[tuple[int, int]], list[int]]:
    """Tie each wide switch that two narrow ones follow to the second of them. Returns the ties and what is left."""
    ties, left = [], deque[int]()
    for i in range(2 * len(switches)):
        left.append(switches[i] if i < len(switches) else left.popleft())
        while len(left) > 2 and left[-3] in wide and left[-2] not in wide and left[-1] not in wide:
            narrow, _, loose = left.pop(), left.pop(), left.pop()
            ties.append((loose, narrow))
            left.append(narrow)
    return ties, list(left)


def _places(
    whole: PlaneGraph, down: list[bool], wide: set[int], hanging: dict[int, list[int]], roots: list[int]
) -> tuple[list[int], list[int]]:
    """When a search that goes clockwise around each node meets the nodes and the pieces."""
    nodes, pieces = [-1] * whole.vertex_count, [0] * whole.edge_count
    stack: list[tuple[int, int | None]] = [(root, None) for root in reversed(roots)]
    time = 0
    while stack:
        (v, piece), time = stack.pop(), time + 2
        if piece is not None:
            pieces[piece] = time - 1
        if nodes[v] < 0:
            nodes[v], around = time, list(whole.rotation[v])
            start = next((i for i, d in enumerate(around) if d in wide or (not down[around[i - 1]] and down[d])), 0)
            for d in reversed(around[start:] + around[:start]):
                if down[d]:
                    stack.append((whole.origin[d ^ 1], d >> 1))
                    stack += [(source, None) for source in reversed(hanging.get(d, ()))]
    return nodes, pieces
