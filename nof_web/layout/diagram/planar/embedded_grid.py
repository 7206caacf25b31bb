"""A grid without a crossing for any planar part that has no groups: first the embedding, and then the rows."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from random import Random

from nof_web.graph.embedding.left_right import darts_around
from nof_web.graph.plane import PlaneGraph, connected_components
from nof_web.layout.diagram.differences import Differences
from nof_web.layout.diagram.parts import NO_GROUP, Part
from nof_web.layout.diagram.planar.embeddings import flowing_rotation
from nof_web.layout.diagram.planar.saturation import Downward, saturated
from nof_web.layout.diagram.planar.turns import fewest_turns
from nof_web.layout.diagram.rows.grid import Grid, Item, Link
from nof_web.layout.diagram.rows.layers import Layers
from nof_web.layout.diagram.rows.ranks import without_empty_rows
from nof_web.monitor import Monitor
from nof_web.place.layered.blocks import Block
from nof_web.place.layered.order import put_in_turn
from nof_web.place.layered.sweeps import sort_by

# The cost of one row:
_LENGTH = 2  # in the length of an edge
_BACKWARD = 5  # by which an edge with turns ends too high
_SAME_RANK = 12  # between two vertices that should share one


class PlanarLayers:
    """The layers of a part with a further vertex at each turn."""

    def __init__(self, part: Part, edges: list[int], flipped: list[bool], drawn: Downward, monitor: Monitor) -> None:
        """`edges` are those of the part that `drawn` starts with; any further ones only hold it together."""
        self.part, self.edges, self.flipped, self.paths = part, edges, flipped, drawn.paths
        count, shown = len(drawn.node_places), drawn.paths[len(edges) - 1].stop
        program = Differences(count)
        for i, (upper, lower) in enumerate(drawn.above):
            program.require(upper, lower, 1)
            if i < len(drawn.pieces):
                program.wish(lower, upper, 0, _LENGTH)
        for path in drawn.paths:
            program.wish(drawn.pieces[path[0]][0], drawn.pieces[path[-1]][1], 1, _BACKWARD)
        for same in part.same_rank:
            for v in same[1:]:
                program.pull(same[0], v, _SAME_RANK)
        with_turns = replace(part, homes=[NO_GROUP] * count, ends=drawn.pieces[:shown])
        self.layers = layers = Layers(with_turns, without_empty_rows(program.solve(monitor)))
        sort_by(
            layers.blocks,
            lambda b: (
                drawn.node_places[b.index]
                if b.kind == "vertex"
                else drawn.piece_places[layers.bundles[layers.ends[b]][0]]
            ),
        )
        put_in_turn(layers.blocks, monitor)

    def places_for(self, other: Layers) -> Callable[[Block], float]:
        """How far right this order has a block of other layers of the part."""
        vertices = self.layers.vertices

        def key(block: Block) -> float:
            ends = (block.index,) * 2 if block.kind == "vertex" else other.ends[block]
            return sum(vertices[v].first for v in ends) / 2

        return key

    def grid(self) -> Grid:
        """The grid of the part itself. A turn becomes two points that are joined along their row."""
        found, n = self.layers.grid(), len(self.part.boxes)
        grid = Grid(self.part, self.layers.ranks[:n], 0)
        grid.vertices, grid.column_count = found.vertices[:n], found.column_count
        points: dict[Item, list[Item]] = {}
        for edge, flipped, pieces in zip(self.edges, self.flipped, self.paths):
            path: list[Link] = []
            for links in (found.paths[piece] for piece in pieces):
                if path:
                    turn, before, after = links[0].start, path[-1], links[0]
                    before.end, after.start = (Item("point", edge, turn.row, grid.new_column()) for _ in range(2))
                    in_order = (turn.links[0] or turn.links[1])[0] is before
                    points[turn] = [before.end, after.start] if in_order else [after.start, before.end]
                    path.append(Link(edge, before.end, after.start))
                path += links
            for link in path:
                link.edge = edge
                link.end.index = edge if link.end.kind == "point" else link.end.index
            grid.paths[edge] = [Link(edge, link.end, link.start) for link in reversed(path)] if flipped else path
        grid.rows = [
            [new for item in row for new in points.get(item, [item]) if new.kind != "vertex" or new.index < n]
            for row in found.rows
        ]
        grid.connect()
        return grid


def planar_layers(part: Part, ranks: list[int], tries: int, kept: int, monitor: Monitor) -> list[PlanarLayers]:
    """The `kept` best of several embeddings. `ranks` say which way each edge should run."""
    n = len(part.boxes)
    edges = [edge for edge, (u, v) in enumerate(part.ends) if u != v]
    flipped = [ranks[part.ends[edge][0]] > ranks[part.ends[edge][1]] for edge in edges]
    arcs = [part.ends[edge][::-1] if flip else part.ends[edge] for edge, flip in zip(edges, flipped)]
    _, components = connected_components(darts_around(n, arcs), [v for arc in arcs for v in arc])
    tops = sorted((min(members, key=ranks.__getitem__) for members in components), key=ranks.__getitem__)
    arcs += [(tops[0], top) for top in tops[1:]]
    random, found = Random(0), []
    for _ in range(tries):
        plane = PlaneGraph(flowing_rotation(n, arcs, random, monitor))
        found.append((plane, fewest_turns(plane, monitor)))
    found.sort(key=lambda pair: pair[1].cost)
    return [PlanarLayers(part, edges, flipped, saturated(*pair), monitor) for pair in found[:kept]]
