"""The rankings that are worth a try for one part, the most promising first."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from nof_web.layout.diagram.parts import Part
from nof_web.layout.diagram.picture import pane_of
from nof_web.layout.diagram.rows.ranks import Ranker
from nof_web.layout.diagram.spacing import BETWEEN_BOXES
from nof_web.monitor import Monitor
from nof_web.place.layered.acyclic import breadth_first_places, forward_places, with_fewer_back

_MOST_LEAF_ROWS = 3
_SMALL = 150  # edges, up to which the author's own way back is tried before the one with the fewest arrows


def rankings(part: Part, flows: bool, monitor: Monitor) -> Iterator[list[int]]:
    """Distinct ones. Without a flow, the direction of an edge is only one of several ways to sort its ends."""
    seen = []
    for ranks in _all_rankings(part, flows, Ranker(part, monitor)):
        if ranks not in seen:
            seen.append(ranks)
            yield ranks


def _all_rankings(part: Part, flows: bool, ranker: Ranker) -> Iterator[list[int]]:
    count, arcs = ranker.count, ranker.arcs
    written = forward_places(count, arcs)
    sequences = [written, with_fewer_back(written, arcs)]
    if len(arcs) > _SMALL:
        sequences.reverse()
    if not flows or not any(part.directed):
        degrees = [0] * count
        for v in (v for arc in arcs for v in arc):
            degrees[v] += 1
        from_hub = breadth_first_places(count, arcs, degrees.index(max(degrees)))
        from_rim = breadth_first_places(count, arcs, from_hub.index(count - 1))
        sequences = [written, from_hub, from_rim] if flows or any(part.directed) else [from_hub, written, from_rim]
    if part.earlier:
        yield ranker.ranks(ranker.as_before(sequences[0], flows), guided=True)
    for places in sequences:
        ranks = ranker.ranks(places)
        yield ranks
        if len(part.parents) > 1:
            yield ranker.ranks(places, stacked=True)
        if flows and (branches := _side_branches(part, ranks)):
            yield ranker.ranks(places, lengths=dict.fromkeys(branches, 0))
        if lengths := _staggered_leaves(part, ranks):
            yield ranker.ranks(places, lengths=lengths)


def main_edges(part: Part, ranks: list[int]) -> set[int]:
    """Per vertex, the edge with which its longest way down starts. Of equal ones, the first in the file."""
    depth, main = [0] * len(ranks), {}
    for edge in sorted(range(len(part.ends)), key=lambda edge: -ranks[part.ends[edge][0]]):
        u, v = part.ends[edge]
        if ranks[u] < ranks[v] and depth[v] >= depth[u]:
            depth[u], main[u] = depth[v] + 1, edge
    return set(main.values())


def chain_edges(part: Part, ys: Sequence[int]) -> set[int]:
    """The edges that are the only way down from their source, and the only way down to their target."""
    down = [(edge, u, v) for edge, (u, v) in enumerate(part.ends) if ys[u] < ys[v]]
    outs, ins = Counter(u for _, u, _ in down), Counter(v for _, _, v in down)
    return {edge for edge, u, v in down if outs[u] == ins[v] == 1}


def _side_branches(part: Part, ranks: list[int]) -> set[int]:
    """The lesser answer of each decision in a flowchart, which may run sideways. A tree keeps its siblings level."""
    if len(part.ends) < len(ranks):
        return set()
    outs: list[list[int]] = [[] for _ in ranks]
    ins = [0] * len(ranks)
    for edge, (u, v) in enumerate(part.ends):
        if ranks[u] < ranks[v]:
            outs[u].append(edge)
            ins[v] += 1
    main = main_edges(part, ranks)
    decisions = [edges for v, edges in enumerate(outs) if len(edges) == 2 and v in part.diamonds]
    return {edge for edges in decisions for edge in edges if edge not in main and ins[part.ends[edge][1]] == 1}


def _staggered_leaves(part: Part, ranks: list[int]) -> dict[int, int]:
    """Lengths that deal the leaves of a hub into several rows, where one row of them would not fit the pane."""
    degrees = Counter(v for ends in part.ends for v in ends)
    fans: dict[tuple[int, bool], list[tuple[int, int]]] = {}
    for edge, ends in enumerate(part.ends):
        for hub, leaf in (ends, ends[::-1]):
            if degrees[leaf] == 1:
                fans.setdefault((hub, ranks[hub] < ranks[leaf]), []).append((edge, leaf))
    lengths = {}
    for fan in fans.values():
        width = sum(part.boxes[leaf][0] + BETWEEN_BOXES for _, leaf in fan)
        if (rows := min(_MOST_LEAF_ROWS, width // pane_of(part)[0] + 1)) > 1:
            lengths.update({edge: 1 + i % rows for i, (edge, _) in enumerate(fan)})
    return lengths
