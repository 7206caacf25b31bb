"""A picture that can be changed, and that tells what a segment or a text would run into."""

from __future__ import annotations

from itertools import pairwise
from math import sqrt

from nof_web.graph.spatial_index import Cell, SpatialIndex
from nof_web.layout.diagram.picture import Picture, centred
from nof_web.layout.diagram.spacing import BESIDE_TEXT
from nof_web.layout.direct import without_straight_bends
from nof_web.layout.geometry import Point, Rectangle
from nof_web.measure.sizes import LabelKey

# Costs, in bends.
INVALID = 1e9  # an overlap, three edges through one point, or an edge through a box
_CROSSING = 2.5
_FRAME_CROSSING = 1.5
_SHORT = 0.3  # an arrowhead that has only just room
_TOO_CLOSE = 4.0  # a near miss, of the closest kind

_CLEAR = 7  # pixels between an edge and anything that it does not cross
_APART = 8  # between two edges where they leave a box
_ARROW = 10  # from a box to the first bend of its edge
_ROOMY_ARROW = 18
_BETWEEN_TEXTS = 5
_CELL = 72  # the least side of a cell of the index. It grows so that all edges together pass few cells
_MOST_CELLS, _CELLS_PER_EDGE = 100_000, 16
_FRAME = -1  # in place of an edge's number

Segment = tuple[int, int, int, int, int]  # both ends, and the edge


class Canvas:
    def __init__(self, picture: Picture, crossing_free: bool) -> None:
        self.picture = picture
        self._crossing = INVALID if crossing_free else _CROSSING
        self.homes = picture.texts.copy()  # where the texts were at first
        self.steps = 0  # the pairs that have been compared
        self.boxes = [picture.box(v) for v in range(len(picture.points))]
        self._at = {point: v for v, point in enumerate(picture.points)}
        self._keys = list(picture.part.texts)
        self._numbers = {key: i for i, key in enumerate(self._keys)}
        length = sum(abs(ax - bx) + abs(ay - by) for route in picture.routes for (ax, ay), (bx, by) in pairwise(route))
        cell = max(_CELL, length // _MOST_CELLS, length // (_CELLS_PER_EDGE * len(picture.routes) + 1))
        self._segments = SpatialIndex[Segment](cell)
        self._boxes, self._texts = SpatialIndex[int](cell), SpatialIndex[int](cell)
        for v, box in enumerate(self.boxes):
            self._boxes.add(v, self._boxes.over(*grown(box, _CLEAR)))
        for left, top, right, bottom in picture.frames:
            for a, b in pairwise([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]):
                self._segments.add((*a, *b, _FRAME), self._cells_near(a, b))
        for edge, route in enumerate(picture.routes):
            picture.routes[edge] = []
            self.set_route(edge, without_straight_bends(route))
        for key in picture.texts:
            self._texts.add(self._numbers[key], self._texts.over(*self.text_box(key)))

    def text_box(self, key: LabelKey, centre: Point | None = None) -> Rectangle:
        return centred(centre or self.picture.texts[key], self.picture.part.texts[key])

    def set_route(self, edge: int, route: list[Point]) -> None:
        for a, b in pairwise(self.picture.routes[edge]):
            self._segments.remove((*a, *b, edge), self._cells_near(a, b))
        for a, b in pairwise(route):
            self._segments.add((*a, *b, edge), self._cells_near(a, b))
        self.picture.routes[edge] = route

    def set_text(self, key: LabelKey, centre: Point) -> None:
        if key in self.picture.texts:
            self._texts.remove(self._numbers[key], self._texts.over(*self.text_box(key)))
        self.picture.texts[key] = centre
        self._texts.add(self._numbers[key], self._texts.over(*self.text_box(key)))

    def boxes_in(self, box: Rectangle) -> list[int]:
        return [v for v in self._boxes.find(self._boxes.over(*box)) if overlap(box, self.boxes[v])]

    def texts_on(self, a: Point, b: Point) -> list[LabelKey]:
        keys = [self._keys[i] for i in sorted(self._texts.find(self._cells_near(a, b)))]
        return [key for key in keys if meets(a, b, grown(self.text_box(key), BESIDE_TEXT - 2))]

    def text_conflicts(self, key: LabelKey, centre: Point) -> int:
        """How many things a text would touch there. The label of an edge may lie on one segment of it."""
        box = grown(self.text_box(key, centre), BESIDE_TEXT - (2 if key[0] != "group" else 0))
        cells, own = self._boxes.over(*box), key[1] if key[0] == "edge" else None
        count = len(self.boxes_in(box))
        wide = grown(box, _BETWEEN_TEXTS - BESIDE_TEXT + 2)
        others = (self._keys[i] for i in self._texts.find(self._texts.over(*wide)))
        count += sum(overlap(wide, self.text_box(other)) for other in others if other != key)
        near = self._segments.find(cells)
        met = [edge for ax, ay, bx, by, edge in near if meets((ax, ay), (bx, by), box)]
        self.steps += 8 + len(near)
        return count + len(met) - (own in met)

    def cost(self, edge: int, a: Point, b: Point) -> float:
        """What it costs that `edge` has a segment from `a` to `b`, among the boxes, the frames and the other edges."""
        cells = self._boxes.along(a, b)
        cost = 0.0
        near = self._boxes.find(cells)
        self.steps += len(cells) + 2 * len(near) + 8
        for v in near:
            box = self.boxes[v]
            if (centre := self.picture.points[v]) in (a, b):
                if v not in self.picture.part.ends[edge]:
                    return INVALID
                x, y = b if centre == a else a
                outside = max(box[0] - x, x - box[2], box[1] - y, y - box[3])
                cost += (
                    INVALID if outside <= 0 else _TOO_CLOSE if outside < _ARROW else _SHORT * (outside < _ROOMY_ARROW)
                )
            elif meets(a, b, grown(box, _CLEAR - 1)):
                cost += INVALID if meets(a, b, grown(box, 1)) else _TOO_CLOSE
        return cost if cost >= INVALID else cost + self._among_segments(edge, a, b, self._segments.find(cells))

    def _among_segments(self, edge: int, a: Point, b: Point, near: set[Segment]) -> float:
        """`first` and `second` are the signed distances of a segment's ends from the line ab, times `length`."""
        (ax, ay), (bx, by) = a, b
        dx, dy = bx - ax, by - ay
        length = sqrt(dx * dx + dy * dy)
        reach = _CLEAR * length
        left, top, right, bottom = (
            min(ax, bx) - _CLEAR,
            min(ay, by) - _CLEAR,
            max(ax, bx) + _CLEAR,
            max(ay, by) + _CLEAR,
        )
        cost, passed = 0.0, []
        self.steps += len(near)
        for cx, cy, ex, ey, other in near:
            first, second = dx * (cy - ay) - dy * (cx - ax), dx * (ey - ay) - dy * (ex - ax)
            if (first >= reach and second >= reach) or (first <= -reach and second <= -reach) or other == edge:
                continue
            if (cy < top and ey < top) or (cy > bottom and ey > bottom) or (cx < left > ex) or (cx > right < ex):
                continue
            c, e = (cx, cy), (ex, ey)
            shared = a if a in (c, e) else b if b in (c, e) else None
            if shared in self._at and shared:
                cost += self._in_a_fan(shared, b if shared == a else a, e if shared == c else c)
                continue
            before, after = (ex - cx) * (ay - cy) - (ey - cy) * (ax - cx), (ex - cx) * (by - cy) - (ey - cy) * (bx - cx)
            if first * second < 0 and before * after < 0:
                if other == _FRAME:
                    cost += _FRAME_CROSSING
                else:
                    passed.append(before / (before - after))
                    cost += self._crossing
            elif before * after > 0 and min(abs(before), abs(after)) >= _CLEAR * (abs(ex - cx) + abs(ey - cy)):
                self.steps += 2
            elif (gap := self._gap(a, b, c, e)) < _CLEAR:
                cost += INVALID if gap == 0 and other != _FRAME else _TOO_CLOSE * (1 - gap / _CLEAR)
        if len(set(passed)) < len(passed):
            cost += INVALID
        return cost

    def _gap(self, a: Point, b: Point, c: Point, d: Point) -> float:
        """The distance of two segments that do not cross."""
        self.steps += 8
        return min(_distance(c, a, b), _distance(d, a, b), _distance(a, c, d), _distance(b, c, d))

    def _in_a_fan(self, centre: Point, one: Point, other: Point) -> float:
        """The cost of two segments that leave a vertex towards these points."""
        self.steps += 5
        ax, ay, bx, by = one[0] - centre[0], one[1] - centre[1], other[0] - centre[0], other[1] - centre[1]
        if ax * bx + ay * by <= 0:
            return 0
        if not (area := abs(ax * by - ay * bx)):
            return INVALID
        width, height = self.picture.part.boxes[self._at[centre]]
        outside = 1 / max(abs(ax) / (width / 2 + _ARROW), abs(ay) / (height / 2 + _ARROW))
        return _TOO_CLOSE * max(0, 1 - outside * area / sqrt(bx * bx + by * by) / _APART)

    def _cells_near(self, a: Point, b: Point) -> list[Cell]:
        (ax, ay), (bx, by) = a, b
        if ax == bx or ay == by:
            return self._boxes.over(*grown((min(ax, bx), min(ay, by), max(ax, bx), max(ay, by)), _CLEAR))
        dx, dy = _CLEAR, _CLEAR if (bx > ax) != (by > ay) else -_CLEAR
        sides = [self._boxes.along((ax + k * dx, ay + k * dy), (bx + k * dx, by + k * dy)) for k in (-1, 0, 1)]
        return list({cell for cells in sides for cell in cells})


def grown(box: Rectangle, margin: int) -> Rectangle:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def overlap(a: Rectangle, b: Rectangle) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def meets(a: Point, b: Point, box: Rectangle) -> bool:
    """Whether a segment enters the inside of a box.

    >>> meets((0, 9), (9, 0), (0, 0, 5, 5)), meets((0, 10), (10, 0), (0, 0, 5, 5))
    (True, False)
    """
    (ax, ay), (bx, by), (left, top, right, bottom) = a, b, box
    if (ax <= left >= bx) or (ax >= right <= bx) or (ay <= top >= by) or (ay >= bottom <= by):
        return False
    dx, dy = bx - ax, by - ay
    off_centre = dx * (top + bottom - 2 * ay) - dy * (left + right - 2 * ax)
    return abs(off_centre) < abs(dx) * (bottom - top) + abs(dy) * (right - left)


def _distance(p: Point, a: Point, b: Point) -> float:
    """From a point to a segment. It is 0 only if the point lies exactly on it."""
    px, py, dx, dy = p[0] - a[0], p[1] - a[1], b[0] - a[0], b[1] - a[1]
    along, square = px * dx + py * dy, dx * dx + dy * dy
    if along <= 0:
        return sqrt(px * px + py * py)
    if along >= square:
        return sqrt((px - dx) * (px - dx) + (py - dy) * (py - dy))
    return abs(px * dy - py * dx) / sqrt(square)
