"""The dynamic program on the block-cut tree: tables on the way up, an embedding of each block on the way down."""

from __future__ import annotations

from collections.abc import Container
from dataclasses import dataclass, replace

from nof_web.graph.blocks import NO_VERTEX, Block, block_cut_tree
from nof_web.graph.plane import PORTS, PlaneGraph
from nof_web.graph.spqr.embedding import Rotation
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.embeddings import cut_vertices
from nof_web.solve.embeddings.block_embedding import embed_block
from nof_web.solve.embeddings.block_tables import BlockTables, watched
from nof_web.solve.embeddings.cut_vertices import FREE, NO_PART, Price
from nof_web.solve.embeddings.records import NOTHING, Step
from nof_web.solve.tables.engine import State


@dataclass(slots=True)
class Part:
    """A block with all that hangs from it. The last two fields are filled on the way back down."""

    block: Block
    size: int  # in edges
    step: Step  # its table by the state of the parent cut vertex
    tables: BlockTables | None  # None for a bridge or a loop
    rotation: Rotation  # of the block alone
    state: State = NOTHING


def solve_blocks(
    plane: PlaneGraph, constrained: Container[int] | None, options: Options, monitor: Monitor
) -> BlockCutTables:
    """Solve each component over all its embeddings. The given one only serves to embed the R-nodes."""
    tables, blocks = BlockCutTables(plane, constrained), block_cut_tree(plane)
    in_steps = replace(options, time_limit=None) if options.time_limit else options
    for block in watched(blocks[::-1], monitor):
        tables.add_part(block, options if block is blocks[0] else in_steps, monitor)  # spare time is for the largest
    tables.parts.reverse()
    for part in watched(tables.parts, monitor):
        tables.embed(part, monitor)
    return tables


class BlockCutTables:
    """The parts of a graph with their tables, and what was chosen for each."""

    def __init__(self, plane: PlaneGraph, constrained: Container[int] | None) -> None:
        self.plane = plane
        self.is_hub = [
            len(around) > PORTS and (constrained is None or v in constrained) for v, around in enumerate(plane.rotation)
        ]
        self.parts: list[Part] = []  # top-down
        self.hanging: dict[int, list[Part]] = {}  # per cut vertex, the smallest first
        self.joins: dict[int, list[Step]] = {}  # per cut vertex, its table after each of these parts
        self.weight = [0] * plane.vertex_count  # the edges that hang from each vertex
        self.optimum = [0] * len(plane.components)  # only a lower bound where an R-node was relaxed
        self.slanted = [0] * len(plane.origin)  # per dart, 1 if the face of its block on its left is in F
        self._place = [0] * len(plane.origin)
        for around in plane.rotation:
            for i, d in enumerate(around):
                self._place[d] = i

    @property
    def bound(self) -> int:
        """For the whole graph. The components that need faces can share one."""
        needs = [optimum for optimum in self.optimum if optimum]
        return sum(needs) - max(len(needs) - 1, 0)

    @property
    def gaps(self) -> list[int]:
        """For each piece of an R-node that was relaxed, how far its faces lie above its bound."""
        nodes = [work for part in self.parts if part.tables for work in part.tables.nodes]
        return [
            outcome.gap for work in nodes if work.rigid for outcome in work.rigid.outcomes if outcome.gap is not None
        ]

    def add_part(self, block: Block, options: Options, monitor: Monitor) -> None:
        """Fill the table of a block whose children have theirs."""
        parent, tables = block.parent, None
        if len(block.edges) > 1:
            tables = BlockTables(self.plane, block, self._prices(block), self._place)
            step = tables.fill(options, monitor)
        else:
            step = self._single_edge(block)
        size = len(block.edges) + sum([self.weight[v] for v in block.vertices if v != parent])
        self.optimum[self.plane.component[block.vertices[0]]] += step.shift
        self.parts.append(Part(block, size, step, tables, {}))
        if parent != NO_VERTEX:
            self.hanging.setdefault(parent, []).append(self.parts[-1])
            self.weight[parent] += size

    def _prices(self, block: Block) -> list[Price]:
        degree, origin = dict.fromkeys(block.vertices, 0), self.plane.origin
        for e in block.edges:
            degree[origin[2 * e]] += 1
            degree[origin[2 * e + 1]] += 1
        return [
            Price(NO_PART, (int(self.is_hub[v]), 1)) if v == block.parent else self._price(v, degree[v])
            for v in block.vertices
        ]

    def _price(self, vertex: int, degree: int) -> Price:
        """Join the parts that hang from a vertex, and see what they cost the block above."""
        if vertex not in self.hanging and not self.is_hub[vertex]:
            return FREE
        parts, table, shift = self.hanging.get(vertex, []), NO_PART, 0
        parts.sort(key=lambda part: part.size)
        self.joins[vertex] = []
        for part in parts:
            step = cut_vertices.side_by_side(table, part.step.table)
            self.joins[vertex].append(step)
            table, shift = step.table, shift + step.shift
        price, least = cut_vertices.price_of(table, min(degree, PORTS + 1), self.is_hub[vertex])
        self.optimum[self.plane.component[vertex]] += shift + least
        return price

    def _single_edge(self, block: Block) -> Step:
        near = block.vertices[0] if block.parent == NO_VERTEX else block.parent
        if len(block.vertices) == 1:
            step = cut_vertices.loop_part(self.is_hub[near])
        else:
            step = cut_vertices.bridge_part(self.is_hub[near], self._price(sum(block.vertices) - near, 1))
        if block.parent == NO_VERTEX:
            step = cut_vertices.at_root(step, self._price(near, 3 - len(block.vertices)))
        return step

    def embed(self, part: Part, monitor: Monitor) -> None:
        """Embed the block of a part that has its state, and give its children theirs."""
        block, slanted = part.block, self.slanted
        if part.tables:
            weights = [0 if v == block.parent else self.weight[v] for v in block.vertices]
            rotation, records = embed_block(part.tables, part.state, weights, monitor)
            for e, record in zip(block.edges, records):
                slanted[2 * e], slanted[2 * e + 1] = record[:2]
            part.rotation = {
                block.vertices[v]: [2 * block.edges[d >> 1] | d & 1 for d in around] for v, around in rotation.items()
            }
        else:
            d, origin = 2 * block.edges[0], self.plane.origin
            slanted[d] = slanted[d + 1] = part.step.sources[part.state]
            part.rotation = (
                {origin[d]: [d, d + 1]} if len(block.vertices) == 1 else {origin[d]: [d], origin[d + 1]: [d + 1]}
            )
        for v in block.vertices:
            if v != block.parent and v in self.hanging:
                self._hand_down(v, part.rotation[v])

    def _hand_down(self, vertex: int, around: list[int]) -> None:
        """Choose the states of the parts that hang from a vertex, given its darts in the block above."""
        slanted, steps = self.slanted, self.joins[vertex]
        residual = sum([1 - slanted[d] * slanted[d ^ 1] for d in around]) if self.is_hub[vertex] else 0
        touched = max([slanted[d] for d in around])
        _, state = cut_vertices.best_match(steps[-1].table, (min(residual, PORTS), touched))
        for part, step in zip(reversed(self.hanging[vertex]), reversed(steps)):
            state, part.state = step.sources[state]
