"""A noose as a closed curve: through its vertices, and in between by an *arc* inside a face.

An arc starts out hugging the rim of its face, which is right however the face is shaped. Then it is relaxed like a
rubber band that the walls push away. A point only moves if the band sweeps over nothing on the way, so the arc stays
inside its face and clear of itself and the other arcs there.
"""

from __future__ import annotations

from cmath import phase, rect
from collections.abc import Collection, Sequence
from itertools import accumulate, pairwise, product
from math import ceil, inf, pi, tau

from nof_web.graph.plane import OUTER_FACE
from nof_web.lessons.figures.board import Board
from nof_web.lessons.figures.places import Segment, cross, nearest_on, position, sides
from nof_web.solve.decompositions.spherecut import Noose

Arc = list[complex]

HUG = 0.01  # in points, the distance from the rim at the start
REACH = 46.0  # a wall that is further away does not push
PUSH = 0.5  # against the band's tension
AT_REST = 0.1  # a point that would move less stays
DISC_PUSH = 4  # of a vertex against that of a wall: the noose must not seem to pass through it
# The longest piece of an arc, and the number of sweeps. The first rounds only pull the band tight.
ROUNDS = ((inf, 0), (inf, 0), (inf, 0), (100, 8), (45, 10), (22, 10), (11, 4))


def noose_arcs(board: Board, noose: Noose, enclosed: Collection[int]) -> list[Arc]:
    """The arcs of the noose around the edges `enclosed`, in its order. The graph is connected and has no loop."""
    plane = board.plane
    leaving, entering = dict[int, int](), dict[int, int]()
    for vertex, _ in noose:
        for dart in plane.rotation[vertex]:
            after = plane.next_around[dart]
            if (dart >> 1 in enclosed) != (after >> 1 in enclosed):
                (leaving if after >> 1 in enclosed else entering)[vertex] = after
    corners = [(leaving[v], entering[w]) for (v, _), (w, _) in zip(noose, [*noose[1:], *noose[:1]])]
    arcs: dict[tuple[int, int], Arc] = {}
    for face in dict.fromkeys(face for _, face in noose):
        here = [pair for pair in corners if plane.face[pair[0]] == face]
        arcs.update(zip(here, _arcs_in(board, face, here, enclosed)))
    return [arcs[pair] for pair in corners]


def _arcs_in(board: Board, face: int, corners: Sequence[tuple[int, int]], enclosed: Collection[int]) -> list[Arc]:
    """The rim is cut open at an edge that is not enclosed, so that an arc in the outer face goes around the others."""
    walk = board.plane.walks[face][0]

    def spans(darts: list[int]) -> list[tuple[int, int]]:
        place = dict(zip(darts, accumulate([0, *(len(board.lines[d >> 1]) - 1 for d in darts)])))
        return [(place[start], place[end]) for start, end in corners]

    cuts = [walk[i + 1 :] + walk[: i + 1] for i, dart in enumerate(walk) if dart >> 1 not in enclosed]
    darts = min(cuts, key=lambda cut: sum(abs(a - b) for a, b in spans(cut)))
    rim = [point for dart in darts for point in board.dart_line(dart)[:-1]]
    arcs = []
    for a, b in spans(darts):
        low, high = sorted((a, b))
        level = sum(low <= other <= high for other, _ in spans(darts))
        arcs.append(_hugging(rim[low : high + 1], HUG * level)[:: 1 if a < b else -1])
    left, top, right, bottom = board.bounds
    frame = sides([complex(left, top), complex(right, top), complex(right, bottom), complex(left, bottom)])
    fixed = sides(rim) + frame * (face == OUTER_FACE)
    rim_vertices = {board.points[board.plane.origin[dart]] for dart in walk}
    for spacing, sweeps in ROUNDS:
        for arc in arcs:
            walls = fixed + [piece for other in arcs if other is not arc for piece in pairwise(other)]
            discs = [(at, board.radius) for at in sorted(rim_vertices - {arc[0], arc[-1]}, key=position)]
            _respace(arc, walls, spacing)
            for _, i in product(range(sweeps), range(1, len(arc) - 1)):
                arc[i] = _balanced(arc, i, walls, discs)
    return arcs


def _hugging(line: Sequence[complex], gap: float) -> Arc:
    """A line with the same ends, just to the left of this one."""
    arc = [line[0]]
    for i, (a, b) in enumerate(pairwise(line)):
        left = -1j * (b - a) / abs(b - a)
        arc.append((a + b) / 2 + gap * left)
        if i + 2 < len(line):
            angle = tau if line[i + 2] == a else phase((line[i + 2] - b) / (a - b)) % tau  # within the face
            if angle < pi:
                middle = rect(1, phase(a - b) + angle / 2)
                arc.append(b + gap * middle / (middle / left).real)
            else:
                arc += [b + gap * left * rect(1, (angle - pi) * share) for share in (0, 0.5, 1)]
    return [*arc, line[-1]]


def _respace(arc: Arc, walls: Sequence[Segment], spacing: float) -> None:
    """Drop the points that crowd, where that is safe, and divide the long pieces."""
    for i in range(len(arc) - 2, 0, -1):
        a, b, c = arc[i - 1 : i + 2]
        if len(arc) > 4 and abs(c - a) < 0.7 * spacing and _is_clear(a, b, c, [*walls, *_rest(arc, i)]):
            del arc[i]
    for i in range(len(arc) - 1, 0, -1):
        start, end = arc[i - 1 : i + 1]
        pieces = ceil(abs(end - start) / spacing)
        arc[i:i] = [start + (end - start) * k / pieces for k in range(1, pieces)]


def _rest(arc: Arc, i: int) -> list[Segment]:
    """The pieces that do not end at point i."""
    return [*pairwise(arc[:i]), *pairwise(arc[i + 1 :])]


def _balanced(arc: Arc, i: int, walls: Sequence[Segment], discs: Sequence[tuple[complex, float]]) -> complex:
    """Point i, moved towards the balance of tension and push by one step of Newton's method, if that is safe."""
    before, point, after = arc[i - 1 : i + 2]
    span = max(abs(point - before), abs(after - point))
    weight, move, stiffness = PUSH * span * span / 2, (before + after) / 2 - point, 1.0
    horizon, ahead = span + REACH, after - before
    own = [(a, b) for a, b in _rest(arc, i) if abs(point - a) <= horizon + abs(b - a)]
    oncoming = [(a, b) for a, b in own if ((b - a) * ahead.conjugate()).real < 0]
    near = [(a, b) for a, b in walls if abs(point - a) <= horizon + abs(b - a)]
    pushes = [(point - nearest_on(point, a, b), 0.0, weight) for a, b in near + oncoming]
    pushes += [(point - centre, radius, DISC_PUSH * weight) for centre, radius in discs]
    for away, radius, strength in pushes:
        if (distance := max(abs(away) - radius, radius / 4, HUG)) < REACH:
            move += strength * away / (abs(away) or 1) * (1 / distance - 1 / REACH)
            stiffness += strength / distance / max(distance, span / 4)
    move /= max(stiffness, abs(move) / REACH)
    if abs(move) < AT_REST:
        return point
    close = [(a, b) for a, b in near + own if abs(point - nearest_on(point, a, b)) <= span + abs(move)]
    for moved in (point + move, point + move / 3, point + move / 10):
        if _is_clear(before, point, moved, close) and _is_clear(after, point, moved, close):
            return moved
    return point


def _is_clear(pivot: complex, old: complex, new: complex, walls: Sequence[Segment]) -> bool:
    """Whether a piece can swing about `pivot` from `old` to `new` and meet no wall."""
    way, triangle = cross(pivot, old, new), ((pivot, old), (old, new), (new, pivot))
    extent = max(abs(pivot - old), abs(new - old))
    for a, b in walls:
        if abs(old - nearest_on(old, a, b)) > extent:
            continue
        if _meet(old, new, a, b) or _meet(pivot, new, a, b):
            return False
        for end in (a, b):
            if end not in (pivot, new):
                is_grazed = abs(end - nearest_on(end, pivot, new)) < HUG / 4
                if is_grazed or (way and all(way * cross(p, q, end) >= 0 for p, q in triangle)):
                    return False
    return True


def _meet(p: complex, q: complex, a: complex, b: complex) -> bool:
    """Whether two segments cross. Sharing an end is no crossing."""
    return cross(a, b, p) * cross(a, b, q) < 0 and cross(p, q, a) * cross(p, q, b) < 0
