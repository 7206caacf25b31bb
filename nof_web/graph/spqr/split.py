"""Splitting a biconnected multigraph at its separation pairs, in linear time.

This is the path search of Hopcroft and Tarjan (1973) with the corrections of Gutwenger and Mutzel (2000), on explicit
stacks. Each split cuts off a set of edges, and puts one new *virtual* edge into both halves. What remains at the end
are bonds, triangles and 3-connected graphs.

The search walks a *palm tree*: a depth-first tree whose *arcs* point down, while the other edges, the *fronds*, point
up. Its vertices are numbered so that the descendants of v are v, ..., v + size[v] - 1, later children first.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

BOTTOM = (0, -1, 0)  # parts the candidate pairs of one path from those of the paths before it


def split_components(
    vertex_count: int, ends: Sequence[tuple[int, int]]
) -> tuple[list[list[int]], list[tuple[int, int]]]:
    """The edges of each split component, and the ends of all edges: the given ones, then the virtual ones."""
    all_ends = list(ends)
    bundles: dict[tuple[int, int], list[int]] = {}
    for e, (u, v) in enumerate(ends):
        bundles.setdefault((u, v) if u < v else (v, u), []).append(e)
    if len(bundles) == 1:
        return list(bundles.values()), all_ends
    bonds = []
    for pair, bundle in bundles.items():
        if len(bundle) > 1:
            bundle.append(len(all_ends))
            all_ends.append(pair)
            bonds.append(bundle)
    tree = _palm_tree(vertex_count, all_ends, [bundle[-1] for bundle in bundles.values()])
    components = _PathSearch(tree).run()
    known, name = len(all_ends), tree.name
    all_ends += [(name[u], name[v]) for u, v in zip(tree.source[known:], tree.target[known:])]
    return bonds + components, all_ends


@dataclass(slots=True)
class _PalmTree:
    name: list[int]  # the caller's number for each vertex
    source: list[int]  # per edge
    target: list[int]
    out: list[list[int]]  # per vertex, its arcs and fronds in the order of the search
    parent: list[int]
    arc: list[int]  # from the parent
    size: list[int]
    low1: list[int]  # the lowest vertex that a frond from the subtree reaches, or the vertex itself
    low2: list[int]  # the second lowest
    degree: list[int]
    fronds_to: list[list[int]]  # the one that the search meets first is last


def _palm_tree(n: int, ends: Sequence[tuple[int, int]], edges: Sequence[int]) -> _PalmTree:
    """Search once for the low points, sort the edges by them, and search again for the numbers."""
    around: list[list[tuple[int, int]]] = [[] for _ in range(n)]
    for e in edges:
        u, v = ends[e]
        around[u].append((e, v))
        around[v].append((e, u))
    preorder, out, size, low1, low2 = _low_points(around)
    source, target = [0] * len(ends), [0] * len(ends)
    number, name, parent, arc = [0] * n, [0] * n, [-1] * n, [-1] * n
    fronds_to: list[list[int]] = [[] for _ in range(n)]
    unused = n  # the numbers from here up are given out
    path = [(0, iter(out[0]))]
    while path:
        v, rest = path[-1]
        for _, e, w in rest:
            source[e] = number[v]
            if w > v:
                target[e] = number[w] = child = unused - size[w]
                name[child], parent[child], arc[child] = w, number[v], e
                path.append((w, iter(out[w])))
                break
            target[e] = number[w]
            fronds_to[number[w]].append(e)
        else:
            path.pop()
            unused -= 1
    return _PalmTree(
        name=[preorder[v] for v in name],
        source=source,
        target=target,
        out=[[e for _, e, _ in out[v]] for v in name],
        parent=parent,
        arc=arc,
        size=[size[v] for v in name],
        low1=[number[low1[v]] for v in name],
        low2=[number[low2[v]] for v in name],
        degree=[len(around[preorder[v]]) for v in name],
        fronds_to=[fronds[::-1] for fronds in fronds_to],
    )


def _low_points(
    around: Sequence[Sequence[tuple[int, int]]],
) -> tuple[list[int], list[list[tuple[int, int, int]]], list[int], list[int], list[int]]:
    """The vertices in preorder; then, in preorder numbers, their sorted (rank, edge, target), sizes and low points."""
    n = len(around)
    preorder, number = [0], [0] + [-1] * (n - 1)
    out: list[list[tuple[int, int, int]]] = [[] for _ in range(n)]
    size, low1, low2 = [1] * n, list(range(n)), list(range(n))

    def reach(v: int, first: int, second: int) -> None:
        if first < low1[v]:
            low1[v], low2[v] = first, min(low1[v], second)
        else:
            low2[v] = min(low2[v], second if first == low1[v] else first)

    path = [(0, -1, iter(around[0]))]
    while path:
        v, arc, rest = path[-1]
        for e, neighbour in rest:
            w = number[neighbour]
            if w < 0:
                number[neighbour] = len(preorder)
                path.append((len(preorder), e, iter(around[neighbour])))
                preorder.append(neighbour)
                break
            if w < v and e != arc:
                out[v].append((3 * w + 1, e, w))
                reach(v, w, n)
        else:
            path.pop()
            out[v].sort()
            if path:
                parent = path[-1][0]
                out[parent].append((3 * low1[v] + (0 if low2[v] < parent else 2), arc, v))
                size[parent] += size[v]
                reach(parent, low1[v], low2[v])
    return preorder, out, size, low1, low2


class _PathSearch:
    """Walks the palm tree path by path, and cuts a component off whenever it backs over a separation pair."""

    def __init__(self, tree: _PalmTree) -> None:
        self.tree = tree
        self.components: list[list[int]] = []
        self.edges: list[int] = []  # walked, and in no component yet
        self.candidates = [BOTTOM]  # (h, a, b): {a, b} may separate the vertices between a and h from the rest
        self.gone = [False] * len(tree.source)

    def run(self) -> list[list[int]]:
        calls = [self._visit(0)]
        while calls:
            child = next(calls[-1], None)
            if child is None:
                calls.pop()
            else:
                calls.append(self._visit(child))
        return [*self.components, self.edges]

    def _visit(self, v: int) -> Iterator[int]:
        """Yield each child of v when its turn has come."""
        tree, candidates = self.tree, self.candidates
        out = tree.out[v]
        for i, e in enumerate(out):
            w = tree.target[e]
            starts_path = i > 0 or v == 0
            if w < v:
                if starts_path:
                    self._start_path(v, w, v)
                self.edges.append(e)
                continue
            if starts_path:
                self._start_path(w + tree.size[w] - 1, tree.low1[w], v)
                candidates.append(BOTTOM)
            yield w
            self.edges.append(tree.arc[w])
            if v:
                w = self._split_stretches(v, w)
            if tree.low1[w] < v <= tree.low2[w] and (tree.parent[v] != 0 or i + 1 < len(out)):
                self._split_subtree(v, w)
            if starts_path:
                while candidates.pop() is not BOTTOM:
                    pass
            while (top := candidates[-1]) is not BOTTOM and v != top[1] and v != top[2] and self._high(v) > top[0]:
                candidates.pop()

    def _start_path(self, highest: int, end: int, start: int) -> None:
        """A new path leads from `start` down to `end`. The candidates that it jumps over become one."""
        candidates = self.candidates
        while candidates[-1][1] > end:
            h, _, start = candidates.pop()
            highest = max(highest, h)
        candidates.append((highest, end, start))

    def _high(self, v: int) -> int:
        """The source of the first frond into v that is still there."""
        fronds = self.tree.fronds_to[v]
        while fronds and self.gone[fronds[-1]]:
            fronds.pop()
        return self.tree.source[fronds[-1]] if fronds else 0

    def _split_stretches(self, v: int, w: int) -> int:
        """Cut off what lies between v and a descendant (pairs of type 2). Return the child that replaces w."""
        tree, edges, candidates = self.tree, self.edges, self.candidates
        while True:
            h, a, b = candidates[-1]
            if a == v and tree.parent[b] == v:
                candidates.pop()
                continue
            if tree.degree[w] == 2 and tree.target[edges[-2]] > w:
                b = tree.target[edges[-2]]
                cut = [edges.pop(), edges.pop()]
                twins = [edges.pop()] if edges and tree.source[edges[-1]] == b and tree.target[edges[-1]] == v else []
            elif a == v:
                candidates.pop()
                cut, twins = [], []
                while edges and v <= (x := tree.source[edges[-1]]) <= h and v <= (y := tree.target[edges[-1]]) <= h:
                    (twins if (x == v and y == b) or (x == b and y == v) else cut).append(edges.pop())
            else:
                return w
            virtual = self._cut_off(cut, v, b)
            if twins:
                virtual = self._cut_off([*twins, virtual], v, b)
            edges.append(virtual)
            tree.parent[b], tree.arc[b], w = v, virtual, b

    def _split_subtree(self, v: int, w: int) -> None:
        """Cut off the subtree of w, which only v and one vertex above it hold (a pair of type 1)."""
        tree, edges = self.tree, self.edges
        source, target = tree.source, tree.target
        low, beyond, cut = tree.low1[w], w + tree.size[w], []
        while edges and (w <= source[edges[-1]] < beyond or w <= target[edges[-1]] < beyond):
            cut.append(edges.pop())
        virtual = self._cut_off(cut, v, low)
        if edges and source[edges[-1]] == v and target[edges[-1]] == low:
            virtual = self._cut_off([edges.pop(), virtual], v, low)
        if low == tree.parent[v]:
            tree.arc[v] = self._cut_off([virtual, tree.arc[v]], low, v)
        else:
            edges.append(virtual)
            if self._high(low) < v:
                tree.fronds_to[low].append(virtual)

    def _cut_off(self, cut: list[int], u: int, v: int) -> int:
        """Make `cut` a component, and return the virtual edge from u to v that stands for it."""
        source, target, degree = self.tree.source, self.tree.target, self.tree.degree
        for e in cut:
            self.gone[e] = True
            degree[source[e]] -= 1
            degree[target[e]] -= 1
        virtual = len(source)
        source.append(u)
        target.append(v)
        self.gone.append(False)
        degree[u] += 1
        degree[v] += 1
        cut.append(virtual)
        self.components.append(cut)
        return virtual
