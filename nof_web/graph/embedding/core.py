"""The core of a graph: what is left when all that cannot matter for planarity is folded away.

Vertices of degree one go, paths shrink to one *link*, and parallel links merge. Each link stands for a
series-parallel piece of the input, and remembers a shortest path through that piece and a smallest cut across it.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from nof_web.graph.embedding.left_right import Ends


@dataclass(slots=True)
class Link:
    source: int
    target: int
    cut: list[int]  # input darts, directed like the link, in an order in which they can lie side by side
    path: list[int]  # input edges, in no order


def links_of(ends: Ends, edges: Iterable[int]) -> list[Link]:
    return [Link(*ends[edge], [2 * edge], [edge]) for edge in edges]


def reduce_to_core(links: Iterable[Link]) -> list[Link]:
    """Fold until the graph is simple and all degrees are at least three. The given links are used up.

    >>> k4 = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 4), (4, 3), (0, 5)]
    >>> sorted(sorted(link.path) for link in reduce_to_core(links_of(k4, range(8))))
    [[0], [1], [2], [3], [4], [5, 6]]
    """
    links_at: dict[int, dict[int, Link]] = {}
    for link in links:
        if link.source != link.target:
            _attach(links_at, link)
    todo = list(links_at)
    while todo:
        v = todo.pop()
        if v in links_at and len(links_at[v]) < 3:
            around = links_at.pop(v)
            for w in around:
                del links_at[w][v]
            if len(around) == 2:
                _attach(links_at, _in_series(v, *around.values()))
            todo += around
    return [link for v, around in links_at.items() for link in around.values() if link.source == v]


def numbered(links: Iterable[Link]) -> tuple[int, list[tuple[int, int]]]:
    """The links as a graph on the vertices 0 to n - 1."""
    number: dict[int, int] = {}
    ends = [(number.setdefault(x.source, len(number)), number.setdefault(x.target, len(number))) for x in links]
    return len(number), ends


def forest_edges(n: int, ends: Ends, order: Iterable[int]) -> list[int]:
    """The spanning forest that takes each edge in `order` unless it closes a cycle."""
    leader, forest = list(range(n)), []

    def find(v: int) -> int:
        while leader[v] != v:
            leader[v] = leader[leader[v]]
            v = leader[v]
        return v

    for edge in order:
        u, v = map(find, ends[edge])
        if u != v:
            leader[u] = v
            forest.append(edge)
    return forest


def _attach(links_at: dict[int, dict[int, Link]], link: Link) -> None:
    other = links_at.setdefault(link.source, {}).get(link.target)
    if other is not None:
        link = _in_parallel(other, link)
    links_at[link.source][link.target] = links_at.setdefault(link.target, {})[link.source] = link


def _in_series(v: int, a: Link, b: Link) -> Link:
    if len(b.cut) < len(a.cut):
        a, b = b, a
    far = b.source + b.target - v
    short, long = sorted((a.path, b.path), key=len)
    long += short
    return Link(far, a.target, a.cut, long) if a.source == v else Link(a.source, far, a.cut, long)


def _in_parallel(a: Link, b: Link) -> Link:
    if len(a.cut) < len(b.cut):
        a, b = b, a
    a.cut += b.cut if a.source == b.source else [d ^ 1 for d in b.cut]
    a.path = min(a.path, b.path, key=len)
    return a
