"""Finding all segments that a new one crosses, in a dozen operations on long integers.

Each coordinate of all segments is packed into one integer, a *lane* of a few bits per segment. A sum of multiples of
such integers then works on all lanes at once, and the top bit of each lane tells the sign of its value. Sets of
segments are integers with those top bits.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import compress, count

Segment = tuple[int, int, int, int]  # x and y of one end, and the step to the other


class PackedSegments:
    """Up to `capacity` segments with coordinates from 0 to `side`, each in a numbered slot."""

    def __init__(self, capacity: int, side: int) -> None:
        self.bytes = ((2 * side * side).bit_length() + 8) // 8  # of a lane
        self.width = 8 * self.bytes
        self.ones = ((1 << self.width * capacity) - 1) // ((1 << self.width) - 1)
        self.tops = self.ones << self.width - 1
        self.segments: list[Segment] = [(0, 0, 0, 0)] * capacity
        self.xs = self.ys = self.dxs = self.dys = 0
        self.offsets = self.tops  # of the segments' lines, and the bias that keeps every lane positive

    def bit(self, slot: int) -> int:
        return 1 << self.width * (slot + 1) - 1

    def members(self, bits: int) -> Iterator[Segment]:
        return compress(self.segments, self._top_bytes(bits))

    def slots(self, bits: int) -> Iterator[int]:
        return compress(count(), self._top_bytes(bits))

    def _top_bytes(self, bits: int) -> bytes:
        return bits.to_bytes((bits.bit_length() + 7) // 8, "little")[self.bytes - 1 :: self.bytes]

    def put(self, slot: int, segment: Segment) -> None:
        if segment != self.segments[slot]:
            (x, y, dx, dy), (old_x, old_y, old_dx, old_dy) = segment, self.segments[slot]
            self.segments[slot], shift = segment, self.width * slot
            self.xs += x - old_x << shift
            self.ys += y - old_y << shift
            self.dxs += dx - old_dx << shift
            self.dys += dy - old_dy << shift
            self.offsets += x * dy - y * dx - old_x * old_dy + old_y * old_dx << shift

    def sides(self, x: int, y: int) -> int:
        """On which side of each segment's line a point is. Only the top bits count."""
        return y * self.dxs - x * self.dys + self.offsets

    def straddling(self, x: int, y: int, dx: int, dy: int) -> int:
        """The segments with an end on either side of a line. Only the top bits count.

        Those that the segment from a to b crosses are `straddling(...) & (sides(a) ^ sides(b))`. One that it merely
        touches may or may not be among them.
        """
        starts = dx * self.ys - dy * self.xs + (x * dy - y * dx) * self.ones + self.tops
        return starts ^ (starts + dx * self.dys - dy * self.dxs)

    def on_line_with(self, x: int, y: int, dx: int, dy: int) -> int:
        """The segments that have an end on this line, or whose own line has an end of this segment on it."""
        starts = dx * self.ys - dy * self.xs + (x * dy - y * dx) * self.ones + self.tops
        found = 0
        for values in starts, starts + dx * self.dys - dy * self.dxs, self.sides(x, y), self.sides(x + dx, y + dy):
            found |= values ^ (values - self.ones)  # only zero changes its sign when one is taken away
        return found & self.tops

    def through(self, x: int, y: int) -> int:
        """The segments whose line runs through a point."""
        sides = self.sides(x, y)
        return (sides ^ (sides - self.ones)) & self.tops

    def places(self, bits: int, x: int, y: int, dx: int, dy: int) -> list[float]:
        """How far along a segment these others cross it. Equal numbers are three segments through one point."""
        return [((a - x) * d - (b - y) * c) / (dx * d - dy * c) for a, b, c, d in self.members(bits)]
