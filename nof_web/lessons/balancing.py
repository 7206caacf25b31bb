"""Making a sphere-cut decomposition easy to read, without changing its nooses."""

from __future__ import annotations

from dataclasses import replace

from nof_web.solve.decompositions.spherecut import MergeTree, SphereCut, subtree


def balanced(decomposition: SphereCut) -> SphereCut:
    """The same nooses, with the root moved to where it halves the edges best. The paper lets it be anywhere."""
    leaves = decomposition.plane.edge_count
    children = dict(enumerate(decomposition.merges, leaves))
    sizes, tree = [1] * leaves, MergeTree(leaves)
    for one, other in decomposition.merges:
        sizes.append(sizes[one] + sizes[other])

    def copied(node: int) -> int:
        number: dict[int, int] = {}
        for old in sorted(subtree(node, leaves, decomposition.merges)):
            number[old] = tree.merge(*(number[child] for child in children[old])) if old in children else old
        return number[node]

    light, heavy = sorted(decomposition.merges[-1], key=sizes.__getitem__)
    rest = copied(light)
    while heavy in children and sizes[heavy] + max(sizes[child] for child in children[heavy]) > leaves:
        light, heavy = sorted(children[heavy], key=sizes.__getitem__)
        rest = tree.merge(rest, copied(light))
    tree.merge(copied(heavy), rest)
    return replace(decomposition, merges=tree.merges)


def width_and_height(decomposition: SphereCut) -> tuple[int, int]:
    """Of equally narrow trees, the lowest is the easiest to read."""
    heights = [0] * decomposition.plane.edge_count
    for one, other in decomposition.merges:
        heights.append(1 + max(heights[one], heights[other]))
    return decomposition.width(), heights[-1]
