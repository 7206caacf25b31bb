"""The left-right planarity test of de Fraysseix and Rosenstiehl, on flat arrays and without recursion.

A depth-first search splits the edges into tree edges and back edges. The graph is planar exactly when each back edge
can be put left or right of the tree so that no two conflict. Parallel edges need no special care: they are back edges
of length one. Darts are numbered as in `PlaneGraph`.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

Ends = Sequence[tuple[int, int]]
NONE = -1


@dataclass(slots=True)
class _Search:
    """A depth-first search. It orients each edge: tree edges away from the root, back edges towards it."""

    head: list[int]  # per dart
    height: list[int]  # per vertex
    parent: list[int]  # per vertex, the tree dart that enters it
    out: list[list[int]]  # per vertex, its oriented darts, outermost first
    low: list[int]  # per oriented dart, the least height that it returns to
    roots: list[int]


def darts_around(n: int, ends: Ends) -> list[list[int]]:
    """The darts that leave each vertex, in the order of their edges."""
    around: list[list[int]] = [[] for _ in range(n)]
    for edge, (u, v) in enumerate(ends):
        around[u].append(2 * edge)
        around[v].append(2 * edge + 1)
    return around


def is_planar(n: int, ends: Ends) -> bool:
    """Whether the multigraph on `n` vertices with these edges is planar."""
    return _Sides(_search(n, ends)).settle()


def planar_rotation(n: int, ends: Ends) -> list[list[int]] | None:
    """The darts around each vertex in some planar embedding, or None if there is none. Linear but for one sort.

    >>> planar_rotation(2, [(0, 1), (1, 1)])
    [[0], [1, 2, 3]]
    >>> planar_rotation(6, [(u, v) for u in (0, 1, 2) for v in (3, 4, 5)]) is None
    True
    """
    search = _search(n, ends)
    sides = _Sides(search)
    if not sides.settle():
        return None
    rotation = _rotation(search, sides.flipped())
    for edge, (u, v) in enumerate(ends):
        if u == v:
            rotation[u] += (2 * edge, 2 * edge + 1)
    return rotation


def _search(n: int, ends: Ends) -> _Search:
    head = [v for pair in ends for v in pair[::-1]]
    around = darts_around(n, ends)
    height, parent = [NONE] * n, [NONE] * n
    out: list[list[int]] = [[] for _ in range(n)]
    low, second_low, nesting = [0] * len(head), [0] * len(head), [0] * len(head)
    roots = []
    for v in range(n):
        if height[v] != NONE:
            continue
        roots.append(v)
        height[v] = 0
        while around[v] or parent[v] != NONE:
            if around[v]:
                d = around[v].pop()
                w = head[d]
                if height[w] == NONE:
                    low[d] = second_low[d] = height[v]
                    height[w], parent[w] = height[v] + 1, d
                    v = w
                    continue
                if height[w] >= height[v] or d ^ 1 == parent[v]:
                    continue
                low[d], second_low[d] = height[w], height[v]
            else:
                d = parent[v]
                v = head[d ^ 1]
            # Dart d, which leaves v, is finished: hand its two lowest returns to the tree dart above it.
            out[v].append(d)
            nesting[d] = 2 * low[d] + (second_low[d] < height[v])
            above = parent[v]
            if above == NONE:
                continue
            if low[d] < low[above]:
                low[above], second_low[above] = low[d], min(low[above], second_low[d])
            else:
                second_low[above] = min(second_low[above], low[d] if low[d] > low[above] else second_low[d])
    for darts in out:
        darts.sort(key=nesting.__getitem__)
    return _Search(head, height, parent, out, low, roots)


class _Sides:
    """The side of each back edge, relative to another edge's.

    A conflict pair is a list [left low, left high, right low, right high]: two runs of back edges that must lie on
    different sides. A run is chained from its highest edge to its lowest through `ref`.
    """

    def __init__(self, search: _Search) -> None:
        self.search = search
        self.ref = [NONE] * (len(search.head) + 1)  # the last slot takes the writes to NONE
        self.opposite = [False] * (len(search.head) + 1)  # whether a dart is on the other side than its `ref`
        self.lowest = list(range(len(search.head)))  # the back edge that gives a dart its `low`
        self.pairs: list[list[int]] = []

    def settle(self) -> bool:
        """Collect all constraints. False if they contradict each other."""
        search, pairs, lowest = self.search, self.pairs, self.lowest
        head, height, parent, out, low = search.head, search.height, search.parent, search.out, search.low
        done, bottom = [0] * len(out), [0] * len(head)
        for v in search.roots:
            while done[v] < len(out[v]) or parent[v] != NONE:
                if done[v] < len(out[v]):
                    d = out[v][done[v]]
                    bottom[d] = len(pairs)
                    if parent[head[d]] == d:
                        v = head[d]
                        continue
                    pairs.append([NONE, NONE, d, d])
                else:
                    d = parent[v]
                    v = head[d ^ 1]
                    self._retreat(d, v)
                if low[d] < height[v]:
                    if done[v] == 0:
                        lowest[parent[v]] = lowest[d]
                    elif not self._constrain(d, parent[v], bottom[d]):
                        return False
                done[v] += 1
        return True

    def flipped(self) -> list[bool]:
        """Per oriented dart, whether it lies on the left."""
        ref, opposite = self.ref, self.opposite
        for start in range(len(ref) - 1):
            if ref[start] != NONE:
                chain = [start]
                while ref[ref[chain[-1]]] != NONE and ref[chain[-1]] != NONE:
                    chain.append(ref[chain[-1]])
                for d in reversed(chain):
                    if ref[d] != NONE:
                        opposite[d] ^= opposite[ref[d]]
                        ref[d] = NONE
        return opposite

    def _constrain(self, d: int, above: int, bottom: int) -> bool:
        """Put the returns of dart d on one side, and the higher returns of its elder siblings on the other."""
        pairs, ref, low = self.pairs, self.ref, self.search.low
        left_low = left_high = right_low = right_high = NONE
        while len(pairs) > bottom:
            a, _, b, b_high = pair = pairs.pop()
            if a != NONE:
                if b != NONE:
                    return False
                b, b_high = pair[:2]
            if low[b] <= low[above]:
                ref[b] = self.lowest[above]
                continue
            if right_low == NONE:
                right_high = b_high
            ref[right_low], right_low = b_high, b
        level = low[d]
        while pairs:
            a, a_high, b, b_high = pairs[-1]
            if b != NONE and low[b_high] > level:
                if a != NONE and low[a_high] > level:
                    return False
                a, a_high, b, b_high = b, b_high, a, a_high
            elif a == NONE or low[a_high] <= level:
                break
            pairs.pop()
            if b != NONE:
                if right_low == NONE:
                    right_high = b_high
                ref[right_low], right_low = b_high, b
            if left_low == NONE:
                left_high = a_high
            ref[left_low], left_low = a_high, a
        if left_low != NONE or right_low != NONE:
            pairs.append([left_low, left_high, right_low, right_high])
        return True

    def _retreat(self, d: int, v: int) -> None:
        """Go back along tree dart d to v, and drop the back edges that end there."""
        pairs, ref, head, low = self.pairs, self.ref, self.search.head, self.search.low
        level = self.search.height[v]
        while pairs:
            pair = pairs[-1]
            if (pair[0] != NONE and low[pair[0]] < level) or (pair[2] != NONE and low[pair[2]] < level):
                break
            self.opposite[pairs.pop()[0]] = True
        else:
            return
        for side in (0, 2):
            high = pair[side + 1]
            while high != NONE and head[high] == v:
                high = ref[high]
            pair[side + 1] = high
            if high == NONE and pair[side] != NONE:
                ref[pair[side]], self.opposite[pair[side]] = pair[2 - side], True
                pair[side] = NONE
        if low[d] < level:
            left, right = pair[1], pair[3]
            ref[d] = left if left != NONE and (right == NONE or low[left] > low[right]) else right


def _rotation(search: _Search, flipped: list[bool]) -> list[list[int]]:
    """Order each vertex's oriented darts from left to right, and set each back edge beside the branch it comes from."""
    head, parent = search.head, search.parent
    out = [[d for d in darts[::-1] if flipped[d]] + [d for d in darts if not flipped[d]] for darts in search.out]
    rotation = [[] if d == NONE else [d ^ 1] for d in parent]
    left: list[list[int]] = [[] for _ in out]  # back edges that have come to a vertex from its current branch
    right: list[list[int]] = [[] for _ in out]
    todo = [iter(darts) for darts in out]
    for v in search.roots:
        while (d := next(todo[v], NONE)) != NONE or parent[v] != NONE:
            if d == NONE:
                d = parent[v]
                v = head[d ^ 1]
                rotation[v] += (*left[v][::-1], d, *right[v][::-1])
                left[v], right[v] = [], []
            elif parent[head[d]] == d:
                v = head[d]
            else:
                rotation[v].append(d)
                (left if flipped[d] else right)[head[d]].append(d ^ 1)
    return rotation
