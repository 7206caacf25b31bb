"""A sphere-cut decomposition of least width, which is the branchwidth, in polynomial time.

Each edge starts as a *region*, bounded by its four corners. Merging regions two at a time, so that each boundary stays
a noose, builds a decomposition: a bond carving of the medial graph, of twice the width. Seymour and Thomas showed that
some optimal carving is of this kind, and their game tells whether the regions at hand can still be merged within a
given width. So merges are tried, and kept if the ratcatcher still wins. Whole runs of greedy merges are tried at once,
and most games are therefore played on few regions.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import islice

from nof_web.errors import TooWideError
from nof_web.graph.plane import PlaneGraph
from nof_web.monitor import Monitor
from nof_web.solve.decompositions.ratcatcher_game import Corner, Game
from nof_web.solve.decompositions.spherecut import MergeTree, SphereCut
from nof_web.solve.tables.engine import Stopped
from nof_web.solve.tables.plan import BETWEEN_LOOKS

MOST_REGIONS = 2_500  # a game takes time and memory quadratic in them
ANY_LENGTH = 1 << 30
Merge = tuple[int, int]


def ratcatcher_decomposition(plane: PlaneGraph, monitor: Monitor | None = None) -> SphereCut:
    """An optimal sphere-cut decomposition of any plane multigraph, in O(m⁴) time at worst.

    Raises `Stopped` if the monitor says so, and `TooWideError` if the graph is too large for the game.

    >>> k4 = PlaneGraph([[0, 2, 4], [6, 1, 11], [8, 3, 7], [10, 5, 9]])
    >>> ratcatcher_decomposition(k4).width()
    3
    """
    return _decomposition(plane, _optimal_merges, monitor or Monitor())


def greedy_decomposition(plane: PlaneGraph, monitor: Monitor | None = None) -> SphereCut:
    """The greedy merges alone, with no game: fast and often narrow, but with no guarantee."""
    return _decomposition(plane, _greedy_merges, monitor or Monitor())


def _decomposition(plane: PlaneGraph, merges_of: Callable[[_Regions], list[Merge]], monitor: Monitor) -> SphereCut:
    tree, tops = MergeTree(plane.edge_count), []
    for members in plane.components:
        if plane.rotation[members[0]]:
            bridgeless, nodes = _bridgeless(plane, members)
            for a, b in merges_of(_Regions.of(bridgeless, len(members), monitor)):
                nodes.append(tree.merge(nodes[a], nodes[b]))
            tops.append(nodes[-1])
    tree.merge(*tops)
    return SphereCut(plane, tree.merges)


def _bridgeless(plane: PlaneGraph, members: list[int]) -> tuple[PlaneGraph, list[int]]:
    """A component with each bridge doubled and each loop subdivided, so that each edge has a noose of its own.

    Also, for each of its edges, the edge of `plane` that it stands for, or -1 for the second of two.
    """
    edges: list[int] = []
    darts: dict[int, list[int]] = {}
    loops = []
    for d in (d for v in members for d in plane.rotation[v] if not d & 1):
        new = 2 * len(edges)
        if plane.origin[d] == plane.origin[d + 1]:
            darts[d], darts[d + 1] = [new], [new + 3]
            loops.append([new + 1, new + 2])
        elif plane.face[d] == plane.face[d + 1]:
            darts[d], darts[d + 1] = [new, new + 2], [new + 3, new + 1]
        else:
            darts[d], darts[d + 1] = [new], [new + 1]
        edges += [d >> 1] if darts[d + 1] == [new + 1] else [d >> 1, -1]
    return PlaneGraph([[new for d in plane.rotation[v] for new in darts[d]] for v in members] + loops), edges


def _greedy_merges(regions: _Regions) -> list[Merge]:
    regions.merge_safely()
    list(regions.greedy(ANY_LENGTH))
    return regions.merges


def _optimal_merges(regions: _Regions) -> list[Merge]:
    """Find the least width at which the ratcatcher wins, and then merges that keep it."""
    regions.merge_safely()
    if len(regions.boundary) == 1:
        return regions.merges
    if len(regions.boundary) > MOST_REGIONS:
        raise TooWideError(
            f"the ratcatcher takes up to {MOST_REGIONS:,} edges, and this graph has {len(regions.boundary):,} "
            "outside series-parallel parts; use another decomposition"
        )
    game = regions.game()
    width = max(regions.copy().greedy(ANY_LENGTH))
    widths = range(game.longest, width, 2)  # boundaries alternate between vertices and faces
    width = [*widths, width][bisect_left(widths, True, key=game.ratcatcher_wins)]
    return _merges_within(regions, width)


def _merges_within(regions: _Regions, width: int) -> list[Merge]:
    refuted: set[Merge] = set()
    run = len(regions.boundary) // 2
    while True:
        trial = regions.copy()
        possible = list(trial.greedy(width, refuted))
        if len(trial.boundary) == 1:
            return trial.merges
        assert possible, "some merge keeps the width"
        trial = regions.copy()
        run = len(list(islice(trial.greedy(width, refuted), run)))
        first = trial.merges[len(regions.merges)]
        trial.merge_safely()
        if trial.game().ratcatcher_wins(width):
            regions, run = trial, 2 * run
        elif run == 1:
            refuted.add(first)  # for good: further merges only take choices away
        else:
            run //= 2


def _rooms(plane: PlaneGraph, first_loop: int) -> tuple[dict[int, int], list[int]]:
    """The room of each face, and the room around each room, which has a lower number."""
    room, outer_room, faces = {0: 0}, [0], [0]
    for face in faces:
        for d in plane.walks[face][0]:
            if (beyond := plane.face[d ^ 1]) not in room:
                faces.append(beyond)
                room[beyond] = room[face]
                if max(plane.ends(d >> 1)) >= first_loop:
                    room[beyond] = len(outer_room)
                    outer_room.append(room[face])
    return room, outer_room


@dataclass(slots=True)
class _Regions:
    """The regions so far. Region e is edge e, and each merge makes the next number.

    A noose cannot cross a loop. So a loop and what it encloses are a *room*, which becomes one region before it merges
    with anything outside. That costs no width, as the room hangs on one vertex.
    """

    monitor: Monitor
    corners: list[Corner]
    outer_room: list[int]  # per room; room 0 is outside all loops
    sides: list[int]  # per corner on a boundary, the sum of its two regions
    boundary: dict[int, frozenset[int]]
    room: list[int]  # per region
    parts: Counter[int]  # per room, its regions and its unfinished inner rooms
    merges: list[Merge]

    @classmethod
    def of(cls, plane: PlaneGraph, first_loop: int, monitor: Monitor) -> _Regions:
        """One region per edge. The vertices from `first_loop` on subdivide loops."""
        after, darts = plane.next_around, range(0, len(plane.origin), 2)
        corners = [(v, plane.vertex_count + face) for v, face in zip(plane.origin, plane.face)]
        boundary = {d >> 1: frozenset((d, d + 1, after[d], after[d + 1])) for d in darts}
        sides = [0] * len(corners)
        for d, following in enumerate(after):
            sides[following] = (d >> 1) + (following >> 1)
        room_of_face, outer_room = _rooms(plane, first_loop)
        room = [max(room_of_face[face] for face in plane.face[d : d + 2]) for d in darts]
        return cls(monitor, corners, outer_room, sides, boundary, room, Counter(room + outer_room[1:]), [])

    def copy(self) -> _Regions:
        changing = self.sides.copy(), self.boundary.copy(), self.room.copy(), self.parts.copy(), self.merges.copy()
        return _Regions(self.monitor, self.corners, self.outer_room, *changing)

    def game(self) -> Game:
        return Game(list(self.boundary.values()), self.corners, self.monitor)

    def merge_safely(self) -> None:
        list(self.greedy(ANY_LENGTH, safe_only=True))

    def greedy(self, width: int, refuted: Container[Merge] = (), safe_only: bool = False) -> Iterator[int]:
        """Merge as long as boundaries stay within `width`, and yield the length of each new one.

        Safe merges come first: where the boundary gets no longer than one of the two, submodularity shows that the
        width cannot rise. Then come those around vertices at which few regions meet.
        """
        heap: list[tuple[int, int, int, int]] = []
        degree = Counter(self.corners[corner][0] for own in self.boundary.values() for corner in own)

        def offer(b: int) -> None:
            shared_with: dict[int, list[int]] = {}
            for corner in self.boundary[b]:
                shared_with.setdefault(self.sides[corner] - b, []).append(self.corners[corner][0])
            for a, shared in shared_with.items():
                lengths = len(self.boundary[a]), len(self.boundary[b])
                length = sum(lengths) - 2 * len(shared)
                if a < b and length <= width and self.room[a] == self.room[b] and (a, b) not in refuted:
                    if length <= max(lengths):
                        heappush(heap, (0, length, a, b))
                    elif not safe_only:
                        heappush(heap, (min(degree[v] for v in shared), length, a, b))

        for region in self.boundary:
            offer(region)
        while heap:
            _, length, a, b = heappop(heap)
            if a in self.boundary and b in self.boundary and self._form_a_noose(a, b):
                offer(self._merge(a, b))
                yield length

    def _form_a_noose(self, a: int, b: int) -> bool:
        """Whether two neighbours meet in just one path. The last two have all of their boundary in common."""
        one, other = ({node for corner in self.boundary[x] for node in self.corners[corner]} for x in (a, b))
        return len(self.boundary) == 2 or len(one & other) == len(self.boundary[a] & self.boundary[b]) + 1

    def _merge(self, a: int, b: int) -> int:
        new, room = len(self.room), self.room[a]
        if new % BETWEEN_LOOKS == 0 and self.monitor.should_stop():
            raise Stopped
        self.parts[room] -= 1
        self.room.append(room if self.parts[room] > 1 else self.outer_room[room])
        self.merges.append((a, b))
        for old in (a, b):
            for corner in self.boundary[old]:
                self.sides[corner] += new - old
        self.boundary[new] = self.boundary.pop(a) ^ self.boundary.pop(b)
        return new
