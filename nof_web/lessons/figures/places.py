"""Plain geometry for figures. Points are complex numbers here, with the imaginary part growing downward."""

from __future__ import annotations

from cmath import phase, rect
from collections.abc import Iterable, Sequence
from math import tau

from nof_web.graph.model import Position
from nof_web.layout.boxes import Box

Segment = tuple[complex, complex]
GRID = 7  # places tried along each side of a face


def position(point: complex) -> Position:
    return point.real, point.imag


def cross(a: complex, b: complex, c: complex) -> float:
    """Positive if a, b, c turns right on screen."""
    return ((b - a).conjugate() * (c - a)).imag


def nearest_on(point: complex, a: complex, b: complex) -> complex:
    share = ((point - a) / (b - a)).real if a != b else 0.0
    return a if share <= 0 else b if share >= 1 else a + (b - a) * share


def clearance(point: complex, segments: Iterable[Segment]) -> float:
    return min((abs(point - nearest_on(point, a, b)) for a, b in segments), default=float("inf"))


def sides(ring: Sequence[complex]) -> list[Segment]:
    return list(zip(ring, [*ring[1:], *ring[:1]]))


def is_inside(point: complex, walls: Iterable[Segment]) -> bool:
    """By the even-odd rule."""
    x, y = position(point)
    passed = [(a, b) for a, b in walls if (a.imag > y) != (b.imag > y)]
    return sum(x < a.real + (y - a.imag) * (b.real - a.real) / (b.imag - a.imag) for a, b in passed) % 2 == 1


def roomiest_point(walls: Sequence[Segment]) -> tuple[complex, float]:
    """A point of a polygon that is far from its walls, and how far."""
    xs, ys = zip(*(position(a) for a, _ in walls))
    corner, width, height = complex(min(xs), min(ys)), max(xs) - min(xs), max(ys) - min(ys)
    shares = [(i + 0.5) / GRID for i in range(GRID)]
    middle = corner + complex(width, height) / 2
    tries = [corner + complex(width * x, height * y) for x in shares for y in shares]
    tries += [(a + b) / 2 - 0.01j * (b - a) for a, b in walls]

    def room(point: complex) -> float:
        return clearance(point, walls) - 0.01 * abs(point - middle) if is_inside(point, walls) else -width - height

    best, stride = max(tries, key=room), max(width, height) / GRID
    for _ in range(10):
        best = max([best, *(best + rect(stride, tau * i / 6) for i in range(6))], key=room)
        stride *= 0.65
    return best, clearance(best, walls)


def open_directions(rays: Iterable[complex]) -> list[complex]:
    """The middle of each angle between the rays, the widest first. There are at least two."""
    angles = sorted(phase(ray) for ray in rays) or [tau / 4]
    gaps = sorted(((b - a, a) for a, b in zip(angles, [*angles[1:], angles[0] + tau])), key=lambda g: -round(g[0], 3))
    if len(gaps) == 1:
        return [rect(1, angles[0] + tau / 2), rect(1, angles[0] + tau / 4)]
    return [rect(1, start + width / 2) for width, start in gaps]


def halfway(line: Sequence[complex]) -> complex:
    """The middle bend of a polyline, or the middle of its middle segment."""
    return (line[(len(line) - 1) // 2] + line[len(line) // 2]) / 2


def box_at(centre: complex, size: complex) -> Box:
    return (*position(centre - size / 2), *position(centre + size / 2))


def place_beside(
    point: complex, gap: float, size: complex, ways: Sequence[complex], taken: Sequence[Box], frame: Box
) -> complex:
    """The centre of a label within `frame`: in the first of the `ways` from a point where it covers the least."""

    def centre(way: complex) -> complex:
        reach = min(size.real / 2 / max(abs(way.real), 1e-9), size.imag / 2 / max(abs(way.imag), 1e-9))
        x, y = position(point + way * (gap + reach))
        return complex(
            max(frame[0] + size.real / 2, min(x, frame[2] - size.real / 2)),
            max(frame[1] + size.imag / 2, min(y, frame[3] - size.imag / 2)),
        )

    def covered(at: complex) -> int:
        left, top, right, bottom = box_at(at, size)
        areas = (max(0, min(right, r) - max(left, x)) * max(0, min(bottom, b) - max(top, y)) for x, y, r, b in taken)
        return int(sum(areas) / 30)  # a touch at a corner does not count

    return min(map(centre, [*ways, -1j, 1j, 1, -1]), key=covered)
