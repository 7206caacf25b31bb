"""A horizontal line that moves down a drawing, and knows the segments that it cuts from left to right."""

from __future__ import annotations

from bisect import bisect_left, insort


class SweepLine:
    """Horizontal segments are left out. Unless the others `may_cross`, they keep their order."""

    def __init__(self, xs: list[float], ys: list[float], segments: list[tuple[int, int]], may_cross: bool) -> None:
        # Per segment: x and y of its top, x per y, y of its bottom, and the points at its top and its bottom.
        self.lines: dict[int, tuple[float, float, float, float, int, int]] = {}
        for s, ends in enumerate(segments):
            a, b = ends if ys[ends[0]] < ys[ends[1]] else ends[::-1]
            if ys[a] != ys[b]:
                self.lines[s] = xs[a], ys[a], (xs[b] - xs[a]) / (ys[b] - ys[a]), ys[b], a, b
        self.active: list[int] = []
        self._may_cross, self._y = may_cross, min(ys)
        self._starting = sorted(((line[1], s) for s, line in self.lines.items()), reverse=True)
        self._ending = sorted(((line[3], s) for s, line in self.lines.items()), reverse=True)

    def x_here(self, segment: int) -> float:
        line = self.lines[segment]
        return line[0] + (self._y - line[1]) * line[2]

    def x_near(self, segment: int, y: float) -> float:
        """The x of the segment's point that is nearest to the height `y`."""
        x, top, slope, bottom, _, _ = self.lines[segment]
        return x + ((bottom if y > bottom else y) - top) * slope if y > top else x

    def move_to(self, y: float) -> None:
        active, starting, ending, x_here = self.active, self._starting, self._ending, self.x_here
        while ending and ending[-1][0] <= y:
            s = ending.pop()[1]
            if self.lines[s][1] < self._y:
                i = bisect_left(active, x_here(s), key=x_here)
                del active[i if active[i : i + 1] == [s] else active.index(s)]
        self._y = y
        if self._may_cross:
            active.sort(key=x_here)
        while starting and starting[-1][0] < y:
            s = starting.pop()[1]
            if self.lines[s][3] > y:
                insort(active, s, key=x_here)
