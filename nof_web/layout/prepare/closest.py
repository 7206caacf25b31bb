"""The planar embedding that is closest to a placement, whatever it costs in faces.

An embedding is a flip for each rigid node of a block's SPQR tree, an order for each parallel node, and a corner for
each block at a cut vertex. Each of these is chosen on its own, by the bearings of the darts that it concerns. If the
placement is a drawing without crossings, the result is its embedding.
"""

from __future__ import annotations

from bisect import bisect
from collections.abc import Sequence
from math import fsum

from nof_web.graph.blocks import Block, block_cut_tree
from nof_web.graph.plane import PlaneGraph
from nof_web.graph.spqr.embedding import Rotation, merged_rotation, skeleton_rotations
from nof_web.graph.spqr.tree import NO_EDGE, Node, spqr_tree
from nof_web.layout.refine.bearings import deviation, unit_vector


class Bearings:
    """Per dart the bearing that it should have, and how much that counts."""

    def __init__(self, wanted: Sequence[float], weight: Sequence[float]) -> None:
        self.wanted, self.weight = wanted, weight

    def fitted(self, darts: Sequence[int], zero: float, low: float = 0, high: float = 360) -> list[float]:
        """Rising angles for `darts`, clockwise from `zero` and within the limits. The heaviest get theirs first."""
        angles = [(self.wanted[dart] - zero) % 360 for dart in darts]
        if angles == sorted(angles) and low <= angles[0] and angles[-1] <= high:
            return angles
        done, limits = list[int](), [low, high]
        for i in sorted(range(len(darts)), key=lambda i: -self.weight[darts[i]]):
            at = bisect(done, i)
            before, after = limits[at : at + 2]
            if not before <= angles[i] <= after:
                angles[i] = before if deviation(angles[i], before) < deviation(angles[i], after) else after
            done.insert(at, i)
            limits.insert(at + 1, angles[i])
        return angles

    def from_heaviest(self, around: Sequence[int]) -> list[int]:
        first = around.index(max(around, key=self.weight.__getitem__))
        return [*around[first:], *around[:first]]

    def misfit(self, around: Sequence[int]) -> float:
        """How far the darts must turn in order to lie clockwise as in `around`, in weighted degrees."""
        if len(around) < 3:
            return 0
        around = self.from_heaviest(around)
        wanted, zero = self.wanted, self.wanted[around[0]]
        angles = self.fitted(around, zero)
        return fsum([self.weight[d] * deviation(zero + angle, wanted[d]) for d, angle in zip(around, angles)])


def closest_rotation(plane: PlaneGraph, bearings: Bearings) -> list[list[int]]:
    """Per vertex its darts, clockwise. `plane` only serves to embed the rigid nodes."""
    place = [0] * len(plane.origin)
    for around in plane.rotation:
        for i, dart in enumerate(around):
            place[dart] = i
    blocks_at: list[list[list[int]]] = [[] for _ in plane.rotation]
    for block in block_cut_tree(plane):
        for v, around in _closest_block(plane, block, place, bearings).items():
            blocks_at[v].append(around)
    return [_joined(blocks, bearings) if blocks else [] for blocks in blocks_at]


def _closest_block(plane: PlaneGraph, block: Block, place: list[int], bearings: Bearings) -> Rotation:
    darts = [2 * edge + end for edge in block.edges for end in (0, 1)]
    if len(block.edges) <= len(block.vertices):  # a bridge, a loop or a cycle
        rotation: Rotation = {}
        for dart in darts:
            rotation.setdefault(plane.origin[dart], []).append(dart)
        return rotation
    number = {v: i for i, v in enumerate(block.vertices)}
    tree = spqr_tree(len(number), [(number[u], number[v]) for u, v in map(plane.ends, block.edges)])
    nodes = tree.top_down(tree.nodes[0])
    skeletons = skeleton_rotations(tree, nodes, [place[dart] for dart in darts])
    for node, skeleton, real in zip(nodes, skeletons, _real_darts(tree.origin, nodes, skeletons, darts, bearings)):
        if node.kind == "P":
            _order_bundle(skeleton, real, bearings)
        elif node.kind == "R" and fsum(_turning([real[d] for d in ds], bearings) for ds in skeleton.values()) < 0:
            for around in skeleton.values():
                around.reverse()
    merged = merged_rotation(tree, nodes, skeletons)
    return {block.vertices[v]: [darts[dart] for dart in around] for v, around in merged.items()}


def _real_darts(
    origin: list[int], nodes: list[Node], skeletons: list[Rotation], darts: list[int], bearings: Bearings
) -> list[dict[int, int]]:
    """Per skeleton and dart, the heaviest dart of the graph that it stands for."""
    weight = bearings.weight.__getitem__
    below, above = dict(enumerate(darts)), dict[int, int]()  # as seen from a parent, and from a child
    for node, skeleton in zip(reversed(nodes), reversed(skeletons)):
        for d in () if node.parent_edge == NO_EDGE else (2 * node.parent_edge, 2 * node.parent_edge + 1):
            below[d] = max([below[other] for other in skeleton[origin[d]] if other != d], key=weight)
    found = []
    for node, skeleton in zip(nodes, skeletons):
        real = {d: (above if d >> 1 == node.parent_edge else below)[d] for around in skeleton.values() for d in around}
        for around in skeleton.values():
            first, second = sorted([real[d] for d in around], key=weight)[:-3:-1]
            above.update({d: second if real[d] == first else first for d in around})
        found.append(real)
    return found


def _turning(around: list[int], bearings: Bearings) -> float:
    """Positive if the darts lie clockwise: the area of their polygon on a circle. The least sure darts count little."""
    lightest = min(bearings.weight[dart] for dart in around)
    sure = [dart for dart in around if bearings.weight[dart] >= 1]

    def area(darts: list[int]) -> float:
        wanted = [bearings.wanted[dart] for dart in darts]
        return fsum([unit_vector(angle - wanted[i - 1])[1] for i, angle in enumerate(wanted)])

    return area(around) if lightest >= 1 else area(sure) + lightest * area(around)


def _order_bundle(skeleton: Rotation, real: dict[int, int], bearings: Bearings) -> None:
    """Order a parallel node as one of its poles would have it: the one that upsets the other least."""
    orders = []
    for v, around in skeleton.items():
        here = sorted(around, key=lambda dart: bearings.wanted[real[dart]])
        there = [dart ^ 1 for dart in reversed(here)]
        orders.append((bearings.misfit([real[dart] for dart in there]), v, here, there))
    _, pole, here, there = min(orders)
    for v in skeleton:
        skeleton[v] = here if v == pole else there


def _joined(blocks: list[list[int]], bearings: Bearings) -> list[int]:
    """The rotation of a vertex from those of its blocks, of which the first leads to the root."""
    if len(blocks) == 1:
        return blocks[0]
    order = bearings.from_heaviest(blocks[0])
    zero = bearings.wanted[order[0]]
    angles = [*bearings.fitted(order, zero), 360]

    def angle(dart: int) -> float:
        return (bearings.wanted[dart] - zero) % 360 % 360

    for block in sorted(blocks[1:], key=lambda darts: min(map(angle, darts))):  # a block before those nested in it
        first = block.index(min(block, key=angle))
        block = block[first:] + block[:first]
        at = max(1, bisect(angles, angle(max(block, key=bearings.weight.__getitem__))))
        order[at:at] = block
        angles[at:at] = bearings.fitted(block, zero, angles[at - 1], angles[at])
    return order
