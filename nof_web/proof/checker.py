"""Checks the certificate of a nof drawing. It needs only Python 3.11: `python checker.py DRAWING.json...`

F is the set of faces with a slanted side. An edge is *residual* if a face beside it is not in F. It is then horizontal
or vertical, so a vertex has at most four of them. A certificate shows that no such F has fewer than `bound` faces.
The format and the proofs are in docs/theory/certificates.md of nof. All arithmetic is exact.
"""

import json
import sys
from bisect import bisect_left
from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise, product
from typing import Any

Point = tuple[Any, Any]  # integers, or fractions at a crossing
Table = tuple[frozenset[int], dict[frozenset[int], int]]  # some faces, and a cost by which of them are not in F
States = dict[tuple[int, bool], int]  # a number of faces, by a vertex's residual edges and whether F touches it

STEPS, STEPS_PER_EDGE = 3_000_000, 600  # the work allowed; a step takes less than a microsecond
MOST_FACES = 32  # at a hub whose choices are listed


class RefusedError(ValueError):
    """The certificate proves nothing about this drawing. The message says why."""


class Budget:
    def __init__(self, steps: int) -> None:
        self.left = steps

    def spend(self, steps: int) -> None:
        self.left -= steps
        require(self.left >= 0, "it would take too long to check")


def require(condition: object, cause: str) -> None:
    if not condition:
        raise RefusedError(cause)


def whole(numbers: Any, least: int = 0, below: int = 2**53) -> list[int]:
    require(all(type(n) is int and least <= n < below for n in numbers), "a number is not whole, or out of range")
    return list(numbers)


def turn(a: Point, b: Point, c: Point) -> Any:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def clockwise(centre: Point, p: Point) -> tuple[bool, Fraction]:
    dx, dy = p[0] - centre[0], p[1] - centre[1]
    return dy <= 0, Fraction(dx if dy <= 0 else -dx, abs(dx) + abs(dy))


def pieces_of(lines: list[list[Point]]) -> list[tuple[Point, Point]]:
    """The straight pieces of the polylines, in order, cut wherever two meet."""
    segments = sorted((min(s), max(s)) for line in lines for s in pairwise(line))
    cuts, spans = {s: set(s) for s in segments}, [(*sorted((a[1], b[1])), a, b) for a, b in segments]
    for i, (top, bottom, a, b) in enumerate(spans):
        for _, _, c, d in [s for s in spans[i + 1 : bisect_left(segments, (b,))] if s[0] <= bottom and top <= s[1]]:
            ta, tb, across = turn(c, d, a), turn(c, d, b), turn(a, b, c) * turn(a, b, d)
            require(ta or tb, "edges of the drawing overlap")
            if max(ta * tb, across) <= 0 and (ta * tb or across):
                point = Fraction(a[0] * tb - b[0] * ta, tb - ta), Fraction(a[1] * tb - b[1] * ta, tb - ta)
                cuts[a, b].add(point)
                cuts[c, d].add(point)
    along = [sorted(cuts[min(s), max(s)], reverse=s[1] < s[0]) for line in lines for s in pairwise(line)]
    return [piece for points in along for piece in pairwise(points)]


class Plane:
    """The plane graph that the given edges of a drawing form. Its points are the vertices, bends and crossings."""

    def __init__(self, drawing: Any, edges: list[int]) -> None:
        self.place = {str(node["id"]): tuple(whole([node["x"], node["y"]], -(2**53))) for node in drawing["nodes"]}
        chosen = [drawing["edges"][e] for e in edges]
        self.origin = [str(edge[end]) for edge in chosen for end in ("source", "target")]  # of the darts 2i and 2i + 1
        lines: list[list[Any]] = [[tuple(whole(p, -(2**53))) for p in edge["points"]] for edge in chosen]
        ends, pieces = [line[i] for line in lines for i in (0, -1)], pieces_of(lines)
        darts = [dart for a, b in pieces for dart in ((a, b), (b, a))]
        self.around: dict[Any, list[Point]] = {}
        for a, b in darts:
            self.around.setdefault(a, []).append(b)
        degree = Counter(self.origin)
        require(ends == [self.place[name] for name in self.origin], "an edge does not run from source to target")
        require(all(len(self.around[self.place[v]]) == degree[v] for v in degree), "an edge meets a foreign vertex")
        require(len(set(ends)) == len(degree), "two vertices share a point")
        self.crossings = len({p for p, near in self.around.items() if len(near) > 2}.difference(ends))
        for p, near in self.around.items():
            near[:] = sorted(near, key=lambda q: clockwise(p, q)) if len(near) > 2 else near
        after = {(a, p): (p, b) for p, near in self.around.items() for a, b in pairwise(near + near[:1])}
        self.walks: list[list[tuple[Point, Point]]] = []  # each with its face on the left, as seen with y downward
        for dart in filter(after.__contains__, darts):
            self.walks.append([])
            while dart in after:
                self.walks[-1].append(dart)
                dart = after.pop(dart)
        # A walk runs inside a face, or around a component. That one belongs to the smallest face that encloses it.
        areas = [-sum(turn((0, 0), a, b) for a, b in walk) for walk in self.walks]
        rims = sorted((areas[w], w, min(walk)[0], max(walk)[0]) for w, walk in enumerate(self.walks) if areas[w] > 0)
        self.outlines = [w for w, area in enumerate(areas) if area <= 0]
        self.face = {dart: w for w, walk in enumerate(self.walks) for dart in walk}
        for w in self.outlines:
            p = min(self.walks[w])[0]
            hosts = (rim for _, rim, first, last in rims if first < p < last and self.encloses(rim, p))
            self.face.update(dict.fromkeys(self.walks[w], next(hosts, -1)))

    def encloses(self, walk: int, p: Point) -> bool:
        return sum((a < p) != (b < p) and (turn(a, b, p) > 0) == (a < b) for a, b in self.walks[walk]) % 2 == 1

    def corners(self, p: Any) -> list[int]:
        """The faces around a point, clockwise. Corner i lies between the edges i - 1 and i."""
        return [self.face[p, q] for q in self.around[p]]

    def is_peripheral(self, face: int, budget: Budget) -> bool:
        """Whether the face is a cycle that no other face meets twice. It is then a face in every embedding."""
        walk = self.walks[face if face >= 0 else self.outlines[0]]
        budget.spend(sum(len(self.around[a]) for a, _ in walk))
        contacts = Counter(f for a, _ in walk for f in self.corners(a))
        contacts.subtract(self.face[b, a] for a, b in walk)
        return len({a for a, _ in walk}) == contacts.pop(face) == len(walk) and max(contacts.values(), default=0) <= 1


def hub_table(corners: list[int], shares: dict[int, int], budget: Budget) -> Table:
    """What a vertex pays for its faces in F, for each choice of the others that leaves it four residual edges."""
    if len(shares) > MOST_FACES:  # it is enough to know that at most three faces are not in F
        return frozenset(), {frozenset(): sum(sorted(shares.values())[:-3])}
    sides = {f: {e % len(corners) for i, g in enumerate(corners) if g == f for e in (i - 1, i)} for f in shares}
    rows = [(frozenset[int](), set[int](), sum(shares.values()))]
    for f, edges in sides.items():
        budget.spend(len(rows) + len(corners))
        rows += [(kept | {f}, both, cost - shares[f]) for kept, used, cost in rows if len(both := used | edges) <= 4]
    return frozenset(shares), {kept: cost for kept, _, cost in rows}


def join(one: Table, other: Table, holders: Counter[int], budget: Budget) -> Table:
    """Add up the rows that agree on the common faces, and forget the faces that no further table holds."""
    common, matching, rows = one[0] & other[0], dict[frozenset[int], Any](), dict[frozenset[int], int]()
    holders.subtract(common)
    faces = frozenset(f for f in one[0] | other[0] if holders[f] > 1)
    for kept, cost in other[1].items():
        matching.setdefault(kept & common, []).append((kept & faces, cost))
    pairs = [(kept & faces, cost, matching.get(kept & common, ())) for kept, cost in one[1].items()]
    budget.spend((len(one[1]) + len(other[1]) + sum(len(pair[2]) for pair in pairs)) * (1 + len(faces) // 16))
    for kept, cost, matches in pairs:
        for more, extra in matches:
            if rows.setdefault(both := kept | more, cost + extra) > cost + extra:
                rows[both] = cost + extra
    return faces, rows


def by_shares(plane: Plane, certificate: Any, any_embedding: bool, budget: Budget) -> int:
    """Each face costs `unit`, which is split among vertices. Returns what they pay at least, whatever F is."""
    (unit,), hubs, split, refund = whole([certificate["unit"]], 1), {}, Counter[int](), 0
    for name, listed in certificate["shares"].items():
        corners = plane.corners(plane.place[name])
        require(len(listed) == len(set(corners)), f"the shares of {name} do not fit its faces")
        hubs[name] = corners, dict(zip(sorted(set(corners)), whole(listed)))
        split.update(hubs[name][1])
    require(max(split.values(), default=0) <= unit, "the shares of a face add up to more than its cost")
    tables = {v: hub_table(at, {f: own[f] for f in own if split[f]}, budget) for v, (at, own) in hubs.items()}
    if any_embedding:
        require(len(plane.outlines) == 1, "its edges are not connected")
        require(all(plane.is_peripheral(f, budget) for f in +split), "it counts a face that other embeddings lack")
    for faces, amounts_of in certificate.get("deals", []):
        budget.spend(2 ** min(len(faces), 64) * (1 + len(faces)))
        taken = {frozenset(kept): 0 for size in range(len(faces) + 1) for kept in combinations(faces, size)}
        for name, listed in amounts_of.items():
            own, amounts = [f for f in faces if f in tables[name][0]], whole(listed, -(2**53))
            budget.spend((len(tables[name][1]) + len(taken)) * (1 + len(own) // 2))
            for rows in tables[name][1], taken:
                for kept in rows:
                    rows[kept] += amounts[sum([1 << i for i, f in enumerate(own) if f in kept])]
        refund += max(taken.values())
    for group in certificate.get("groups", []):
        holders = Counter(f for name in {name for pair in group for name in pair} for f in tables[name][0])
        for name, other in group:
            tables[name] = join(tables.pop(name), tables.pop(other), holders, budget)
    return sum(min(rows.values()) for _, rows in tables.values()) - refund


def embeddings(ears: list[list[int]], origin: list[str], budget: Budget) -> list[list[list[int]]]:
    """The faces of every embedding of a block, but for mirror images. Each ear splits a face that has both its ends."""
    found: list[list[list[int]]] = []
    for count, ear in enumerate(ears):
        start, end, back = origin[ear[0]], origin[ear[-1] ^ 1], [d ^ 1 for d in reversed(ear)]
        budget.spend(len(found) * sum(map(len, ears)) * 2)
        grown = [] if count else [[ear, back] if start == end else [ear + back]]
        for faces in found:
            for k, face in enumerate(faces):
                if start in (at := [origin[d] for d in face]) and end in at:
                    i, j = at.index(start), (at.index(end) - at.index(start)) % len(at)
                    turned = face[i:] + face[:i]
                    grown.append([*faces[:k], *faces[k + 1 :], turned[:j] + back, ear + turned[j:]])
        found = grown[:1] if count == 1 else grown
    return found


def glue(one: States, other: States) -> States:
    """Two parts that meet in one vertex. If F touches it in both, they can share that face."""
    rows = [(x + y - (b and c), r + s, b or c) for ((r, b), x), ((s, c), y) in product(one.items(), other.items())]
    return {(r, b): cost for cost, r, b in sorted(rows, reverse=True) if r <= 4}


def block_states(ears: Any, origin: list[str], hanging: dict[str, States], bound: int, budget: Budget) -> States:
    """Try every embedding and every F of fewer than `bound` faces, for a block with the parts that hang from it."""
    root, darts_at, states = origin[ears[0][0]], Counter[str](), States()
    bit = {d: 1 << i for i, d in enumerate(d ^ side for ear in ears for d in ear for side in (0, 1))}
    for d in bit:
        darts_at[origin[d]] += bit[d]
    hubs, choices = [at for at in darts_at.values() if at.bit_count() > 4], set[tuple[int, int, int]]()
    for faces in embeddings(ears, origin, budget):
        rows = [(0, 0, 0)]  # the size of F, the darts on its faces, and the darts of the residual edges
        for face in faces:
            budget.spend(len(face) + len(rows) * (2 + len(hubs) + len(bit) // 256))
            own = sum(bit[d] for d in face)
            both = own | sum(bit[d ^ 1] for d in face)
            outside = [(n, on, r | both) for n, on, r in rows if all(((r | both) & h).bit_count() <= 4 for h in hubs)]
            rows = outside + [(n + 1, on | own, r) for n, on, r in rows if n + 1 < bound]
        choices.update(rows)
    cuts, every = [v for v in darts_at if v != root and v in hanging], list(product(range(5), (False, True)))
    prices = [(darts_at[v], {s: min(glue({s: 0}, hanging[v]).values(), default=bound) for s in every}) for v in cuts]
    budget.spend(len(choices) * (2 + len(cuts)))
    for size, on, residual in choices:
        cost = size + sum([price[(residual & at).bit_count(), on & at > 0] for at, price in prices])
        state = (residual & darts_at[root]).bit_count(), on & darts_at[root] > 0
        states[state] = min(cost, states.get(state, cost))
    return states


def by_witness(origin: list[str], blocks: Any, bound: int, budget: Budget) -> int:
    """The fewest faces of a subgraph over all its embeddings. Each block hangs from the first vertex of its ears."""
    used = [d >> 1 for ears in blocks for ear in ears for d in whole(ear)]
    require(len(set(used)) == len(used), "it uses an edge twice")
    seen, roots, hanging = set[str](), [], dict[str, States]()
    for ears in blocks:
        root = origin[ears[0][0]]
        if root not in seen:
            roots.append(root)
        block = {root}
        seen.add(root)
        for count, ear in enumerate(ears):
            path = [origin[ear[0]], *[origin[d ^ 1] for d in ear]]
            is_bridge = len(ears) == len(ear) == 1 and path[0] != path[1]
            new = path[1:] if is_bridge else path[1:-1]
            fits = is_bridge or ({path[0], path[-1]} <= block and (path[0] == path[-1]) == (count == 0))
            require(fits and [origin[d] for d in ear] == path[:-1], "an ear does not fit its block")
            require(seen.isdisjoint(new) and len(set(new)) == len(new), "an ear runs through an earlier vertex")
            seen.update(new)
            block.update(new)
    for ears in reversed(blocks):
        root, states = origin[ears[0][0]], block_states(ears, origin, hanging, bound, budget)
        hanging[root] = glue(states, hanging.get(root, {(0, False): 0}))
    needs = [min(hanging[root].values(), default=bound) for root in roots]
    return sum(need - 1 for need in needs if need) + any(needs)  # components can share one face


def check(drawing: Any, steps: int = STEPS) -> tuple[int, str]:
    """The bound that the drawing's certificate proves, and for which drawings. Raises a RefusedError otherwise."""
    try:
        certificate, count = drawing["certificate"], len(drawing["edges"])
        require(certificate["version"] == 1, "its version is unknown")
        (bound,), budget = whole([certificate["bound"]]), Budget(steps + STEPS_PER_EDGE * count)
        edges = whole(certificate.get("edges", range(count)), 0, count)
        require(len(set(edges)) == len(edges), "it lists an edge twice")
        plane = Plane(drawing, edges)
        scope = "this planarization" if plane.crossings else "every embedding"
        if "blocks" in certificate:
            require(not plane.crossings, "edges of its witness cross")
            proved = by_witness(plane.origin, certificate["blocks"], bound, budget)
        else:
            scope = "this embedding" if drawing.get("embedding") == "keep" and not plane.crossings else scope
            proved = -(-by_shares(plane, certificate, scope == "every embedding", budget) // certificate["unit"])
    except RefusedError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError, ZeroDivisionError) as error:
        raise RefusedError(f"it is malformed, or made for another drawing ({error!r:.60})") from None
    require(proved >= bound, f"it claims {bound} faces, and proves only {max(proved, 0)}")
    return bound, scope


if __name__ == "__main__":
    for file in sys.argv[1:] or sys.exit(__doc__):
        try:
            with open(file, "rb") as stream:
                print("{}: at least {} non-orthogonal faces in {}".format(file, *check(json.load(stream))))
        except (OSError, ValueError) as error:
            sys.exit(f"{file}: the certificate is refused: {error}")
